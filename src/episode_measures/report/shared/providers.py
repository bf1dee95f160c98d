"""One measure's providers or practices, with the small-cell rule applied once for all pages."""

import hashlib
import re
from collections import Counter
from dataclasses import dataclass, field

from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results.marts import Marts, Row, grouped
from episode_measures.results.opportunities import facility_kind, provider_name

GROUP_FIGURES = ("episodes", "observed_mean", "observed_median", "expected_mean", "oe_mean")
COMPARISON = (
    "peer_oe_mean",
    "difference",
    "difference_low",
    "difference_high",
    "typical_difference",
)

# What tells the number of a provider's episodes, and what describes them without telling it.
_TELLING = (
    "high_cost_episodes",
    "high_cost_share",
    "wilson_low",
    "wilson_high",
    "exact_low",
    "exact_high",
    "episodes",
    "scored_episodes",
    "peer_episodes",
    "peer_p75",
    "peer_high_cost_share",
    "reliability",
    "shrunk_ratio",
    "shrunk_low",
    "shrunk_high",
)
_AVERAGES = ("observed_mean", "expected_mean", "oe_mean", "oe_ratio_of_sums", "peer_rank")
_PATIENTS = ("age_mean", "hccs_mean", "relative_risk", "case_mix")
_PEERS_PATIENTS = ("peer_age_mean", "peer_hccs_mean", "relative_risk", "case_mix")
UNSEEN = ("nothing", "rating")
"""The views in which a card has no figures of its own."""
_VAST = 11
_TAX_ID = re.compile(r"(\d\W?){8}")

Cell = tuple[str, str]


@dataclass(frozen=True)
class Roster:
    """The rows of provider_scores, or of practice_scores, that pages may show.

    A practice's id can be a social security number. Its rows get a `provider_id` that is made
    from one of its physicians' ids, and pages use only that.
    """

    providers: list[Row]
    specialties: list[Row]
    hidden_groups: set[str]
    measure_id: str = ""
    practice_keys: dict[str, str] | None = None
    unprotected: dict[str, Row] = field(default_factory=dict)

    def rows(self, marts: Marts, subject: str, order: str, **equal_to: str) -> list[Row]:
        """The measure's rows of provider_<subject> or practice_<subject>, if the mart exists."""
        keys = self.practice_keys
        name = f"{'provider' if keys is None else 'practice'}_{subject}"
        if not (self.providers and marts.has_table(name)):
            return []
        rows = marts.rows(name, order, measure_id=self.measure_id, **equal_to)
        if keys is None:
            return rows
        return [
            {**r, "provider_id": keys[r["practice_id"]]} for r in rows if r["practice_id"] in keys
        ]


def file_stem(identifier: str) -> str:
    """A file name for any id. The hash tells apart ids that differ in case or punctuation."""
    readable = re.sub("[^a-z0-9]+", "-", identifier.lower())[:40].strip("-")
    return f"{readable or 'id'}-{_digest(identifier)}"


def _digest(identifier: str) -> str:
    return hashlib.sha256(identifier.encode()).hexdigest()[:12]


def compared(score: Row) -> Row:
    """A row of scores with its method, and with its distance from the peers' as a share of them.

    Format 1 has no roots: it rated by the high-cost share. Formats 1 and 2 have no interval,
    and 1 to 3 say nothing of the patients.
    """
    is_by_share = "z_score" not in score
    difference = typical = None
    if score["peer_oe_mean"] and score["oe_mean"] is not None:
        difference = typical = score["oe_mean"] / score["peer_oe_mean"] - 1
        if not is_by_share:
            typical = (score["root_mean"] / score["peer_root_mean"]) ** 2 - 1
    found = {"is_by_share": is_by_share, "difference": difference, "typical_difference": typical}
    # Two or three episodes can give an interval of thousands of percent, which says nothing.
    is_vast = score["rating"] == "not_rated" and (score.get("relative_high") or 0) > _VAST
    for end in ("low", "high"):
        limit = None if is_vast else score.get(f"relative_{end}")
        found[f"difference_{end}"] = None if limit is None or difference is None else limit - 1
    return {**dict.fromkeys(_PATIENTS + _PEERS_PATIENTS), **score, **found}


def read_rosters(
    marts: Marts, measure_id: str, total: int, cells: SmallCells
) -> tuple[Roster, Roster]:
    """The providers and the practices of a measure with `total` episodes."""
    whole = {"measure_id": measure_id, "stratum": "all"}
    uses = grouped(
        marts.rows_if_any("provider_setting_drivers", measure_id=measure_id), "provider_id"
    )
    scores = [
        {
            "practice_id": None,
            **compared(row),
            "noun": facility_kind(row, uses[row["provider_id"]]),
            "name": provider_name(row, uses[row["provider_id"]]),
            "link": f"cards/{measure_id}/{file_stem(row['provider_id'])}.html",
        }
        for row in marts.rows("provider_scores", "provider_id", **whole)
    ]
    practices = _practices(marts, measure_id, scores, cells)
    groups = marts.rows("specialty_summaries", "specialty", **whole)
    sizes = {
        "provider": {row["specialty"]: row["episodes"] for row in groups},
        "practice": {
            row["peer_group"]: row["episodes"] + row["peer_episodes"] for row in practices
        },
    }
    secret = _secret_counts({"provider": scores, "practice": practices}, sizes, total, cells)

    def roster(level: str, rows: list[Row], keys: dict[str, str] | None = None) -> Roster:
        hidden = {
            name
            for name, size in sizes[level].items()
            if (f"{level} group", name) in secret or cells.is_small(total - size)
        }
        protected = [
            _protect(row, (level, row["provider_id"]) in secret, row["peer_group"] in hidden, cells)
            for row in rows
        ]
        shown = [hide(g, GROUP_FIGURES) if g["specialty"] in hidden else g for g in groups]
        raw = {row["provider_id"]: row for row in rows}
        return Roster(protected, shown if keys is None else [], hidden, measure_id, keys, raw)

    keys = {row["practice_id"]: row["provider_id"] for row in practices}
    return roster("provider", scores), roster("practice", practices, keys)


def _practices(marts: Marts, measure_id: str, scores: list[Row], cells: SmallCells) -> list[Row]:
    """Each practice, under a key that is made from its first physician's id.

    A physician can bill under several, so one that is no one's main practice is numbered.
    """
    by_id = {row["provider_id"]: row for row in scores}
    # Before format 4, a physician has only one practice.
    pairs = marts.rows_if_any("practice_physicians", "provider_id", measure_id=measure_id) or scores
    members = grouped((row for row in pairs if row["provider_id"] in by_id), "practice_id")
    found, others = [], Counter[str]()
    largest_first = "episodes desc, observed_mean, oe_mean, practice_name"
    for row in marts.rows_if_any(
        "practice_scores", largest_first, measure_id=measure_id, stratum="all"
    ):
        physicians = [by_id[pair["provider_id"]] for pair in members[row["practice_id"]]]
        if not physicians:
            continue
        main = [each for each in physicians if each["practice_id"] == row["practice_id"]]
        first = (main or physicians)[0]
        key, name = first["provider_id"], f"Practice of {first['name']}"
        name += " and others" * (len(physicians) > 1)
        if not main:
            others[key] += 1
            key, name = f"{key}\n{others[key]}", f"{name} ({others[key] + 1})"
        found.append(_practice(row, key, name, physicians, cells))
    return sorted(found, key=lambda row: str(row["provider_id"]))


def _practice(score: Row, key: str, unnamed: str, physicians: list[Row], cells: SmallCells) -> Row:
    name = score["practice_name"]
    if name and _TAX_ID.search(name):
        name = None
    counted = [row["episodes"] for row in physicians if not cells.is_small(row["episodes"])]
    return {
        **compared(score),
        "members": [row["provider_id"] for row in physicians],
        "leaves_few": cells.leaves_few(score["episodes"], counted),
        "provider_id": key,
        "provider_kind": "practice",
        "noun": "practice",
        "practice_name": name,
        "name": name or unnamed,
        "link": f"practices/{score['measure_id']}/{_digest(key)}.html",
    }


def _secret_counts(
    scores: dict[str, list[Row]], sizes: dict[str, dict[str, int]], total: int, cells: SmallCells
) -> set[Cell]:
    """Providers, or practices, add up to their peer group, and the groups to the `total`."""
    everyone = ("all", "")
    counts, withheld = {everyone: total}, set()
    sums: list[tuple[Cell, list[Cell]]] = []
    for level, rows in scores.items():
        if not rows:
            continue
        own = {(level, row["provider_id"]): row["episodes"] for row in rows}
        groups = {(f"{level} group", name): size for name, size in sizes[level].items()}
        no_one = (f"no {level}", "")
        withheld.add(no_one)
        counts |= {**own, **groups, no_one: max(total - sum(groups.values()), 0)}
        sums += [
            ((f"{level} group", name), [(level, row["provider_id"]) for row in members])
            for name, members in grouped(rows, "peer_group").items()
        ]
        sums += [(everyone, [*groups, no_one]), (everyone, [*own, no_one])]
    telling = [("practice", row["provider_id"]) for row in scores["practice"] if row["leaves_few"]]
    return cells.across(counts, sums, withheld, telling)


def _protect(score: Row, is_secret: bool, is_group_hidden: bool, cells: SmallCells) -> Row:
    """`view` says how much a card shows: all, averages without counts, the rating, or nothing.

    A practice's figures, less its physicians', can be those of another physician's few patients.
    """
    has_few_peers = cells.is_small(score["peer_episodes"])
    if cells.is_small(score["episodes"]):
        hidden = hide(score, _TELLING + _AVERAGES + COMPARISON + _PATIENTS + _PEERS_PATIENTS)
        return {**hidden, "view": "nothing", "rating": "not_rated"}
    if score.get("leaves_few"):
        gap = COMPARISON if has_few_peers or score["rating"] == "not_rated" else ()
        hidden = hide(score, _TELLING + _AVERAGES + gap + _PATIENTS + _PEERS_PATIENTS)
        return {**hidden, "view": "rating"}
    if has_few_peers:
        return {**hide(score, _TELLING + COMPARISON + _PEERS_PATIENTS), "view": "averages"}
    if is_secret:
        return {**hide(score, _TELLING), "view": "averages"}
    # The peers' share is the next fraction above a quarter, which would tell their number.
    telling = {"peer_high_cost_share": HIDDEN} if is_group_hidden else {}
    return {**score, **telling, "view": "all"}
