"""A card's copy of the sample report's table, under the small-cell rule."""

from episode_measures.report.shared.providers import Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results import formats
from episode_measures.results.marts import Row, grouped

_GROUPS = ("provider", "peer", "non_peer", "all")
# A share's decimals tell its denominator.
_COUNTS = ("episodes", "share_oe_ge_2", "share_oe_ge_2_5")
_STATISTICS = (
    *(f"{c}_{s}" for c in ("observed", "expected", "oe") for s in ("mean", "min", "median", "max")),
    "oe_ratio_of_sums",
)


def summary_tables(rows: list[Row], roster: Roster, cells: SmallCells) -> dict[str, list[Row]]:
    """Each provider's columns."""
    summaries = grouped(rows, "provider_id")
    return {
        score["provider_id"]: summary_columns(
            summaries[score["provider_id"]],
            score["view"],
            score["peer_group"] in roster.hidden_groups,
            cells,
        )
        for score in roster.providers
    }


def summary_columns(
    rows: list[Row], view: str, is_group_hidden: bool, cells: SmallCells
) -> list[Row]:
    """The sample report's four columns. The first three add up to the last.

    A column with nothing to show is left out.
    """
    by_group = {row["comparison_group"]: row for row in rows}
    uncounted = {group for group in _GROUPS if cells.is_small(by_group[group]["episodes"])}
    blank = dict.fromkeys(uncounted, _STATISTICS)
    if view != "all":
        # With the peer group's own figures, the peers' dollars would tell the provider's count.
        in_dollars = tuple(name for name in _STATISTICS if not name.startswith("oe_"))
        blank.setdefault("peer", in_dollars if view == "averages" else _STATISTICS)
        uncounted |= {"provider", "peer"}
    if is_group_hidden:
        uncounted |= {"peer", "non_peer"}
        if "peer" not in blank:
            # The two averages and that of all episodes would tell the two counts.
            blank["non_peer"] = _STATISTICS
    columns = {
        group: hide(by_group[group], [*blank.get(group, ()), *_COUNTS * (group in uncounted)])
        for group in _GROUPS
    }
    if view == "all" and "peer" not in blank and cells.is_small(by_group["non_peer"]["episodes"]):
        columns["peer"] |= _roughly(by_group, cells)
    return [
        column
        for group, column in columns.items()
        # Hospitals of one peer group have no non-peers, and their sample report no such column.
        if group == "provider"
        or (column["oe_mean"] is not HIDDEN and (group != "non_peer" or column["episodes"]))
    ]


def _roughly(by_group: dict[str, Row], cells: SmallCells) -> Row:
    """The peers' count as the range that the others' counts allow, given that few are non-peers."""
    others = by_group["all"]["episodes"] - by_group["provider"]["episodes"]
    shares = {name: formats.whole_percent(by_group["peer"][name]) for name in _COUNTS[1:]}
    return {**shares, "episodes": f"{others - cells.threshold + 1:,} to {others - 1:,}"}
