"""The outcomes beside cost, under the small-cell rule."""

from collections.abc import Iterable

from episode_measures.report.shared.providers import UNSEEN, Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results.marts import Marts, Row, grouped

_COUNTS = ("episodes", "wilson_low", "wilson_high")


def read_outcomes(
    marts: Marts, roster: Roster, cells: SmallCells, of_physicians: Iterable[Row] = ()
) -> list[Row]:
    """Each provider's indicators, in their order. For practices, give their physicians' too.

    An indicator that no episode meets is left out.
    """
    scores = {score["provider_id"]: score for score in roster.providers}
    told = grouped((row for row in of_physicians if row["share_met"] is not HIDDEN), "provider_id")
    found = roster.rows(marts, "outcomes", "sort_order, indicator, peer_group, episodes")
    is_met = {row["indicator"] for row in found if row["episodes_met"] or row["peer_episodes_met"]}
    rows = []
    for row in found:
        # A hospital whose only patient died has an outcome, and no card.
        score = scores.get(row["provider_id"], {"view": "nothing", "episodes": HIDDEN})
        parts = [
            part["episodes_met"]
            for physician in score.get("members", ())
            for part in told[physician]
            if part["indicator"] == row["indicator"]
        ]
        rows.append(
            {
                "expected_share": None,
                **row,
                "view": score["view"],
                "tells_few": cells.leaves_few(row["episodes_met"], parts),
                # The share's own denominator is worth saying only where it is not the card's count.
                "says_count": score["episodes"] is not HIDDEN
                and score["episodes"] != row["episodes"]
                and not cells.is_small(abs(score["episodes"] - row["episodes"])),
            }
        )
    return [
        row
        for (indicator, _), peers in grouped(rows, "indicator", "peer_group").items()
        for row in protect_outcomes(peers, cells)
        if row["provider_id"] in scores and indicator in is_met
    ]


def protect_outcomes(rows: list[Row], cells: SmallCells) -> list[Row]:
    """One indicator's rows for one peer group."""
    unseen = {
        r["provider_id"] for r in rows if r["view"] in UNSEEN or cells.is_small(r["episodes"])
    }
    telling = {row["provider_id"] for row in rows if row["tells_few"]}
    secret = cells.among({r["provider_id"]: r["episodes_met"] for r in rows}, unseen | telling)
    return [
        {
            **hide(_protect(row, key in secret, cells), ["expected_share"] * (key in unseen)),
            "is_rare": cells.is_small(row["episodes_met"]) and key not in unseen,
        }
        for row in rows
        for key in [row["provider_id"]]
    ]


def _protect(row: Row, is_secret: bool, cells: SmallCells) -> Row:
    episodes, met = row["peer_episodes"], row["peer_episodes_met"]
    if is_secret:
        # The peers' share, beside the whole group's from another card, would tell the provider's.
        episodes, met = episodes + row["episodes"], met + row["episodes_met"]
        row = {**hide(row, (*_COUNTS, "episodes_met", "share_met")), "peer_share": met / episodes}
    elif row["view"] != "all":
        row = {**hide(row, _COUNTS), "share_met": round(row["share_met"], 2)}
    if cells.is_small(episodes) or cells.is_small(met):
        row = {**row, "peer_share": HIDDEN}
    return {**row, "is_among_peers": is_secret}
