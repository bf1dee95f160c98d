"""One measure's providers or practices, with the small-cell rule applied once for all pages."""

import hashlib
import re
from dataclasses import dataclass, field

from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results.marts import Marts, Row, grouped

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

    Format 1 has no roots: it rated by the high-cost share. Formats 1 and 2 have no interval.
    """
    is_by_share = "z_score" not in score
    difference = typical = None
    if score["peer_oe_mean"] and score["oe_mean"] is not None:
        difference = typical = score["oe_mean"] / score["peer_oe_mean"] - 1
        if not is_by_share:
            typical = (score["root_mean"] / score["peer_root_mean"]) ** 2 - 1
    found = {"is_by_share": is_by_share, "difference": difference, "typical_difference": typical}
    for end in ("low", "high"):
        limit = score.get(f"relative_{end}")
        found[f"difference_{end}"] = None if limit is None or difference is None else limit - 1
    return {**score, **found}


def read_rosters(
    marts: Marts, measure_id: str, total: int, cells: SmallCells
) -> tuple[Roster, Roster]:
    """The providers and the practices of a measure with `total` episodes."""
    whole = {"measure_id": measure_id, "stratum": "all"}
    scores = [
        {
            "practice_id": None,
            **compared(row),
            "name": row["provider_name"]
            or f"{row['provider_kind'].capitalize()} {row['provider_id']}",
            "link": f"cards/{measure_id}/{file_stem(row['provider_id'])}.html",
        }
        for row in marts.rows("provider_scores", "provider_id", **whole)
    ]
    members = grouped(scores, "practice_id")
    found = marts.rows("practice_scores", **whole) if marts.has_table("practice_scores") else []
    practices = sorted(
        (
            _practice(row, members[row["practice_id"]])
            for row in found
            if members[row["practice_id"]]
        ),
        key=lambda row: str(row["provider_id"]),
    )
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


def _practice(score: Row, physicians: list[Row]) -> Row:
    """A practice with no name of its own is named after its first physician."""
    first, name = physicians[0], score["practice_name"]
    if name and _TAX_ID.search(name):
        name = None
    others = " and others" if len(physicians) > 1 else ""
    return {
        **compared(score),
        "provider_id": first["provider_id"],
        "provider_kind": "practice",
        "practice_name": name,
        "name": name or f"Practice of {first['name']}{others}",
        "link": f"practices/{score['measure_id']}/{_digest(first['provider_id'])}.html",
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
    return cells.across(counts, sums, withheld)


def _protect(score: Row, is_secret: bool, is_group_hidden: bool, cells: SmallCells) -> Row:
    """`view` says how much a card shows: all, averages without counts, or nothing of its own."""
    if cells.is_small(score["episodes"]):
        hidden = hide(score, _TELLING + _AVERAGES + COMPARISON)
        return {**hidden, "view": "nothing", "rating": "not_rated"}
    if cells.is_small(score["peer_episodes"]):
        return {**hide(score, _TELLING + COMPARISON), "view": "averages"}
    if is_secret:
        return {**hide(score, _TELLING), "view": "averages"}
    # The peers' share is the next fraction above a quarter, which would tell their number.
    telling = {"peer_high_cost_share": HIDDEN} if is_group_hidden else {}
    return {**score, **telling, "view": "all"}
