"""The report card of each physician and hospital."""

from collections.abc import Iterator
from typing import Any

from episode_measures.report import charts, formats
from episode_measures.report.marts import Marts, Row, grouped
from episode_measures.report.providers import Roster
from episode_measures.report.small_cells import HIDDEN, SmallCells, hide

_GROUPS = ("provider", "peer", "non_peer", "all")
_SHARES = ("share_oe_ge_2", "share_oe_ge_2_5")
_STATISTICS = (
    *(f"{c}_{s}" for c in ("observed", "expected", "oe") for s in ("mean", "min", "median", "max")),
    "oe_ratio_of_sums",
)
_USE = (
    "use_rate",
    "peer_use_rate",
    "cost_when_used",
    "peer_cost_when_used",
    "use_effect",
    "price_effect",
)
_MOST_PEER_DOTS = 60
_CERTAINTY = {
    "higher": "and high-cost episodes were more common than among peers, "
    "by more than chance would explain",
    "lower": "and high-cost episodes were less common than among peers, "
    "by more than chance would explain",
    "as_expected": "and the share of high-cost episodes differs from the peers' "
    "by no more than chance would explain",
    "too_few_episodes": "but there are too few episodes to say whether that differs from peers",
    "too_few_peers": "but there are too few peers to say whether that is unusual",
}


def cards(
    marts: Marts, measure_id: str, roster: Roster, cells: SmallCells
) -> Iterator[dict[str, Any]]:
    """What each card shows. None of it names another provider."""
    summaries, categories, codes = (
        grouped(marts.rows(mart, order=order, measure_id=measure_id, **only), "provider_id")
        for mart, order, only in (
            ("provider_summaries", "provider_id", {"stratum": "all"}),
            ("provider_category_drivers", "sort_order", {}),
            ("provider_code_drivers", "gap desc, code", {}),
        )
    )
    ratios = {
        group: sorted(round(p["oe_mean"], 3) for p in rows if p["oe_mean"] not in (None, HIDDEN))
        for group, rows in grouped(roster.providers, "peer_group").items()
    }
    for score in roster.providers:
        key, is_whole = score["provider_id"], score["view"] == "all"
        has_drivers = is_whole and score["peer_episodes"] > 0
        is_group_hidden = score["peer_group"] in roster.hidden_groups
        dots = _peer_dots(score, ratios[score["peer_group"]])
        yield {
            "score": score,
            "sentence": sentence(score),
            "columns": summary_columns(summaries[key], score["view"], is_group_hidden, cells),
            "share_chart": charts.high_cost_share(score),
            "peer_chart": charts.among_peers(score, dots),
            "peers_are_sampled": len(ratios[score["peer_group"]]) > _MOST_PEER_DOTS,
            "categories": category_rows(categories[key], cells) if has_drivers else [],
            "codes": [_protect_use(r, cells) for r in codes[key] if _is_common(r, cells)]
            if has_drivers
            else [],
        }


def sentence(score: Row) -> str:
    """What the care cost against what was expected, and how sure the comparison is."""
    kind, observed, expected = (
        score[n] for n in ("provider_kind", "observed_mean", "expected_mean")
    )
    if score["view"] == "nothing":
        return f"There are too few episodes to say how this {kind}'s costs compare with others'."
    count = (
        "episodes" if score["view"] == "averages" else formats.plural(score["episodes"], "episode")
    )
    excess = round(100 * (observed / expected - 1)) if expected else None
    if excess is None:
        against = "against"
    elif excess == 0:
        against = "about the same as"
    else:
        against = f"{abs(excess)}% {'more' if excess > 0 else 'less'} than"
    return (
        f"This {kind}'s {count} cost {formats.money(observed)} on average, "
        f"{against} the {formats.money(expected)} expected for such patients, "
        f"{_CERTAINTY[score['not_rated_reason'] or score['rating']]}."
    )


def summary_columns(
    rows: list[Row], view: str, is_group_hidden: bool, cells: SmallCells
) -> list[Row]:
    """The sample report's four columns. The first three add up to the last."""
    by_group = {row["comparison_group"]: row for row in rows}
    uncounted = {group for group in _GROUPS if cells.is_small(by_group[group]["episodes"])}
    blank = set(uncounted)
    if view != "all":
        # With the peer group's own figures, the peers' would tell the provider's count.
        blank |= {"peer"}
        uncounted |= {"provider", "peer"}
    if is_group_hidden:
        uncounted |= {"peer", "non_peer"}
    hidden_shares = _hidden_shares(by_group, uncounted, cells)
    return [
        hide(
            by_group[group],
            [
                *(_STATISTICS if group in blank else ()),
                *(["episodes"] if group in uncounted else ()),
                *(share for share in _SHARES if group in hidden_shares[share]),
            ],
        )
        for group in _GROUPS
    ]


def _hidden_shares(
    by_group: dict[str, Row], uncounted: set[str], cells: SmallCells
) -> dict[str, set[str]]:
    """The columns in which each share is hidden. A share times its count is a count."""
    found: dict[str, set[str]] = {}
    above = {group: row["episodes"] for group, row in by_group.items()}
    for share in _SHARES:
        over = {g: round((row[share] or 0) * row["episodes"]) for g, row in by_group.items()}
        hidden = uncounted | {
            group
            for group, row in by_group.items()
            if cells.splits_small(over[group], row["episodes"])
            or cells.is_small(above[group] - over[group])  # Those between the two limits.
        }
        # The provider and the peers add up to the same on every card of the peer group.
        if hidden & {"provider", "peer"}:
            hidden |= {"provider", "peer"}
            if cells.is_small(over["provider"] + over["peer"]):
                hidden |= {"non_peer"}
        if "non_peer" in hidden:
            hidden |= {"peer"}
        parts = [group for group in hidden if group != "all" and by_group[group]["episodes"]]
        if len(parts) == 1 or cells.is_small(sum(over[group] for group in parts)):
            hidden |= {"all"}
        if "all" in hidden and not parts:
            hidden |= {"provider", "peer"}
        found[share] = {group for group in hidden if by_group[group]["episodes"]}
        above = over
    return found


def category_rows(rows: list[Row], cells: SmallCells) -> list[Row]:
    """The categories by their gap, then the rarely used ones as one row, then the total."""
    used = [row for row in rows if row["episodes_with_use"] or row["peer_episodes_with_use"]]
    common = [_protect_use(row, cells) for row in used if _is_common(row, cells)]
    rare = [row for row in used if not _is_common(row, cells)]
    common.sort(key=lambda row: -abs(row["gap"]))
    pooled = [hide(_sum("Rarely used categories", rare), _USE)] if rare else []
    return [*common, *pooled, {**_sum("All categories", used), **dict.fromkeys(_USE)}]


def _sum(label: str, rows: list[Row]) -> Row:
    names = ("cost_per_episode", "peer_cost_per_episode", "gap")
    return {"category_label": label, **{name: sum(row[name] for row in rows) for name in names}}


def _is_common(row: Row, cells: SmallCells) -> bool:
    """With standard prices, what a rare service costs per episode tells how many had it."""
    return not any(cells.is_small(row[n]) for n in ("episodes_with_use", "peer_episodes_with_use"))


def _protect_use(row: Row, cells: SmallCells) -> Row:
    """Hide how often a service is used when few episodes go without it."""
    is_telling = cells.is_small(row["episodes"] - row["episodes_with_use"]) or cells.is_small(
        row["peer_episodes"] - row["peer_episodes_with_use"]
    )
    return hide(row, _USE) if is_telling else row


def _peer_dots(score: Row, ratios: list[float]) -> list[float]:
    """The other providers' ratios, or evenly spaced ones of a large group, to keep cards small."""
    if len(ratios) > _MOST_PEER_DOTS:
        step = (len(ratios) - 1) / (_MOST_PEER_DOTS - 1)
        return [ratios[round(position * step)] for position in range(_MOST_PEER_DOTS)]
    others = list(ratios)
    if score["oe_mean"] not in (None, HIDDEN):
        others.remove(round(score["oe_mean"], 3))
    return others
