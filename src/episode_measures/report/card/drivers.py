"""The categories and services behind a provider's difference from peers."""

from collections import Counter
from collections.abc import Mapping

from episode_measures.report.shared.providers import UNSEEN, Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results.marts import Row, grouped

_ITEM = ("service_category", "code_type", "code_system", "code")
_USE = (
    "use_rate",
    "peer_use_rate",
    "cost_when_used",
    "peer_cost_when_used",
    "use_effect",
    "price_effect",
)


def protect_use(
    rows: list[Row],
    roster: Roster,
    cells: SmallCells,
    of_physicians: Mapping[str, list[Row]] | None = None,
) -> dict[str, list[Row]]:
    """The rows of the providers who show drivers, less the rates of use that tell a small count."""
    scores = {
        score["provider_id"]: score
        for score in roster.providers
        if score["peer_oe_mean"] not in (None, HIDDEN) and score["view"] not in UNSEEN
    }
    kept = []
    for row in (row for row in rows if row["provider_id"] in scores):
        score, item = scores[row["provider_id"]], tuple(row.get(name) for name in _ITEM)
        told = [
            part["episodes_with_use"]
            for physician in score.get("members", ())
            for part in (of_physicians or {}).get(physician, ())
            if part["item"][1:] == item and part["use_rate"] is not HIDDEN
        ]
        is_telling = (
            score["view"] != "all"
            or _is_rare(row, cells)
            or cells.leaves_few(row["episodes_with_use"], told)
        )
        kept.append({**hide(row, _USE * is_telling), "item": (score["peer_group"], *item)})
    for same_item in grouped(kept, "item").values():
        shown = {row["provider_id"]: row for row in same_item if row["use_rate"] is not HIDDEN}
        counts = {
            k: (r["episodes_with_use"], r["peer_episodes_with_use"]) for k, r in shown.items()
        }
        for key in cells.covers(counts):
            shown[key].update(dict.fromkeys(_USE, HIDDEN))
    return grouped(kept, "provider_id")


def category_rows(rows: list[Row], cells: SmallCells) -> list[Row]:
    """The categories by their gap, then the rarely used ones as one row, then the total."""
    used = [row for row in rows if row["episodes_with_use"] or row["peer_episodes_with_use"]]
    if not used:
        return []
    common = sorted(common_rows(used, cells), key=lambda row: -abs(row["gap"]))
    rare = [row for row in used if _is_rare(row, cells)]
    pooled = [hide(_sum("Rarely used categories", rare), _USE)] if rare else []
    return [*common, *pooled, {**_sum("All categories", used), **dict.fromkeys(_USE)}]


def common_rows(rows: list[Row], cells: SmallCells) -> list[Row]:
    """With standard prices, what a rare service costs per episode tells how many had it."""
    return [row for row in rows if not _is_rare(row, cells)]


def code_rows(rows: list[Row], cells: SmallCells) -> list[Row]:
    """The common services. Where a code is listed twice, each row says whose bill it is."""
    common = common_rows(rows, cells)
    listed = Counter((row["code_type"], row["code"]) for row in common)
    return [
        {**row, "bill": _bill(row) if listed[row["code_type"], row["code"]] > 1 else None}
        for row in common
    ]


def _bill(row: Row) -> str:
    return "facility" if row["service_category"].endswith("_facility") else "physician"


def _sum(label: str, rows: list[Row]) -> Row:
    names = ("cost_per_episode", "peer_cost_per_episode", "gap")
    return {"category_label": label, **{name: sum(row[name] for row in rows) for name in names}}


def _is_rare(row: Row, cells: SmallCells) -> bool:
    return cells.is_small(row["episodes_with_use"]) or cells.is_small(row["peer_episodes_with_use"])
