"""The outcomes beside cost, under the small-cell rule.

A share of routine care points at no patient. Others can know of an emergency, an admission or a
death, so small counts of those are hidden.
"""

from collections import Counter
from collections.abc import Iterable

from episode_measures.report.shared.providers import Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results.marts import Marts, Row, grouped

_COUNTS = ("episodes", "wilson_low", "wilson_high")


def read_outcomes(
    marts: Marts, roster: Roster, cells: SmallCells, of_physicians: Iterable[Row] = ()
) -> list[Row]:
    """Each provider's indicators, in their order. For practices, give their physicians' too."""
    scores = {score["provider_id"]: score for score in roster.providers}
    told: Counter[tuple[str, str]] = Counter()
    for row in of_physicians:
        if row["share_met"] is not HIDDEN:
            told[row["practice_id"], row["indicator"]] += row["episodes_met"]
    rows = []
    for row in roster.rows(marts, "outcomes", "sort_order, peer_group, episodes, episodes_met"):
        # A hospital whose only patient died has an outcome, and no card.
        score = scores.get(row["provider_id"], {"view": "nothing", "practice_id": None})
        untold = row["episodes_met"] - told[score["practice_id"], row["indicator"]]
        rows.append(
            {
                **row,
                "view": score["view"],
                "practice_id": score["practice_id"],
                "tells_few": cells.is_small(untold),
            }
        )
    return [
        row
        for peers in grouped(rows, "sort_order", "peer_group").values()
        for row in protect_outcomes(peers, cells)
        if row["provider_id"] in scores
    ]


def protect_outcomes(rows: list[Row], cells: SmallCells) -> list[Row]:
    """One indicator's rows for one peer group."""
    unseen = {
        r["provider_id"] for r in rows if r["view"] == "nothing" or cells.is_small(r["episodes"])
    }
    secret = unseen
    if rows[0]["is_acute_event"]:
        telling = {row["provider_id"] for row in rows if row["tells_few"]}
        secret = cells.among({r["provider_id"]: r["episodes_met"] for r in rows}, unseen | telling)
    few = {r["provider_id"] for r in rows if cells.is_small(r["episodes_met"])} & secret - unseen
    return [
        {**_protect(row, row["provider_id"] in secret, cells), "is_rare": row["provider_id"] in few}
        for row in rows
    ]


def _protect(row: Row, is_secret: bool, cells: SmallCells) -> Row:
    episodes, met = row["peer_episodes"], row["peer_episodes_met"]
    if is_secret:
        # The peers' share, beside the whole group's from another card, would tell the provider's.
        episodes, met = episodes + row["episodes"], met + row["episodes_met"]
        row = {**hide(row, (*_COUNTS, "episodes_met", "share_met")), "peer_share": met / episodes}
    elif row["view"] != "all":
        row = {**hide(row, _COUNTS), "share_met": round(row["share_met"], 2)}
    if cells.is_small(episodes) or (row["is_acute_event"] and cells.is_small(met)):
        row = {**row, "peer_share": HIDDEN}
    return {**row, "is_among_peers": is_secret}
