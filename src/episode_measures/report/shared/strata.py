"""Strata: their names and order, and a provider's result in each."""

from collections.abc import Iterable

from episode_measures.report.shared.providers import COMPARISON, UNSEEN, compared
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results.marts import Marts, Row, grouped
from episode_measures.results.words import Titles, in_a_sentence, is_age_band, stratum_label

MIN_DIFFERENCE = 0.05
_NEARLY_ALL = 0.8
_MOST_PRINTED = 3


def read_titles(marts: Marts, measure_id: str) -> dict[str, str]:
    """The titles of a defined measure's strata."""
    rows = marts.rows_if_any("measure_strata", measure_id=measure_id)
    return {row["stratum"]: row["title"] for row in rows}


def stratum_order(stratum: str) -> tuple[bool, int, str]:
    youngest = stratum.split("-")[0].rstrip("+")
    return stratum != "all", int(youngest) if youngest.isdigit() else 0, stratum


def stratum_rows(
    rows: list[Row],
    view: str,
    cells: SmallCells,
    titles: Titles = None,
    total: int = 0,
    of_physicians: Iterable[Row] = (),
) -> list[Row]:
    """A provider's scores in each stratum that has enough episodes.

    Their counts add up to the `total`, but for episodes in no stratum.
    """
    if view in UNSEEN:
        return []
    counts = {row["stratum"]: row["episodes"] for row in rows}
    told = grouped((row for row in of_physicians if not cells.is_small(row["episodes"])), "stratum")
    unseen = {
        stratum
        for stratum, count in counts.items()
        if cells.leaves_few(count, [row["episodes"] for row in told[stratum]])
    }
    uncounted = cells.among({**counts, "": max(total - sum(counts.values()), 0)}, unseen)
    shown = []
    for score in sorted(rows, key=lambda row: stratum_order(row["stratum"])):
        if score["stratum"] in unseen:
            continue
        row = {**compared(score), "label": stratum_label(score["stratum"], titles)}
        row["is_age_band"] = is_age_band(score["stratum"])
        if cells.is_small(score["peer_episodes"]):
            row = hide(row, COMPARISON)
        shown.append(
            hide(row, ["episodes"]) if view != "all" or row["stratum"] in uncounted else row
        )
    # The order rests only on what the card shows.
    largest = sorted(shown, key=lambda r: 0 if r["episodes"] is HIDDEN else -r["episodes"])
    printed = {row["stratum"] for row in largest[:_MOST_PRINTED]}
    ordered = largest if titles else shown
    return [{**row, "is_printed": row["stratum"] in printed} for row in ordered]


def rests_on(whole: Row, rows: list[Row], titles: Titles = None) -> str | None:
    """Says so when a rating of higher or lower would not stand without one stratum."""
    side = {"higher": 1, "lower": -1}.get(whole["rating"])
    if not side or not rows:
        return None
    largest = max(rows, key=lambda row: row["scored_episodes"])
    if largest["scored_episodes"] >= _NEARLY_ALL * whole["scored_episodes"]:
        label = in_a_sentence(stratum_label(largest["stratum"], titles))
        verb = "who make" if is_age_band(largest["stratum"]) else "which makes"
        return f"The rating rests on {label}, {verb} up most of the episodes."
    left = {
        row["stratum"]: side * (_rest(whole, row, "") / peers - 1)
        for row in rows
        if (peers := _rest(whole, row, "peer_"))
    }
    weakest = min(left, key=left.__getitem__, default=None)
    if weakest is None or left[weakest] >= MIN_DIFFERENCE:
        return None
    label = in_a_sentence(stratum_label(weakest, titles))
    elsewhere = "at other ages" if is_age_band(weakest) else "in the other types of episode"
    return (
        f"The rating rests on {label}: {elsewhere}, costs are not"
        f" {MIN_DIFFERENCE:.0%} {'above' if side > 0 else 'below'} the peers'."
    )


def _rest(whole: Row, part: Row, whose: str) -> float:
    """The mean ratio of the episodes outside a stratum; 0 when there are none."""
    all_count, count = whole[f"{whose}episodes"], part[f"{whose}episodes"]
    total = all_count * (whole[f"{whose}oe_mean"] or 0) - count * (part[f"{whose}oe_mean"] or 0)
    return float(total / (all_count - count)) if all_count > count else 0
