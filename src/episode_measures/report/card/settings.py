"""A provider's use of each setting of care beside the peers', at standard prices."""

from collections.abc import Mapping

from episode_measures.report.measures.spending import pooled_settings
from episode_measures.report.shared.providers import UNSEEN, Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, by_size, hide
from episode_measures.results import words
from episode_measures.results.marts import Marts, Row, grouped

_OWN = ("use_rate", "cost_per_episode", "gap", "excess")
_PEERS = ("peer_use_rate", "peer_cost_per_episode", "gap", "excess")


def read_settings(
    marts: Marts, roster: Roster, cells: SmallCells, of_physicians: Mapping[str, list[Row]]
) -> dict[str, list[Row]]:
    """Each provider's rows, for the settings that their peer group uses."""
    scores = {score["provider_id"]: score for score in roster.providers}
    found = []
    for row in roster.rows(marts, "setting_drivers", "care_setting"):
        if score := scores.get(row["provider_id"]):
            told = [
                part["episodes_with_use"]
                for physician in score.get("members", ())
                for part in of_physicians.get(physician, ())
                if part["care_setting"] == row["care_setting"] and part["use_rate"] is not HIDDEN
            ]
            is_unseen = score["view"] in UNSEEN or cells.leaves_few(row["episodes_with_use"], told)
            view = "nothing" if is_unseen else score["view"]
            found.append({**row, "view": view, "peer_group": score["peer_group"]})
    whole = marts.rows_if_any("setting_costs", measure_id=roster.measure_id, stratum="all")
    pooled = pooled_settings(whole, cells)
    shown = [
        row
        for (_, setting), peers in grouped(found, "peer_group", "care_setting").items()
        for row in protect_setting(peers, cells, setting in pooled)
        if scores[row["provider_id"]]["view"] not in UNSEEN
        and scores[row["provider_id"]]["peer_oe_mean"] not in (None, HIDDEN)
    ]
    return grouped(shown, "provider_id")


def shown_settings(rows: list[Row]) -> list[Row]:
    """The rows that say something of the provider, from the first stay to prescriptions."""
    shown = [
        row
        for row in rows
        if row["cost_per_episode"] is not HIDDEN
        and (row["episodes_with_use"] or row["gap"] is not HIDDEN)
    ]
    used = [row["care_setting"] for row in rows]
    return [
        {**row, "label": words.setting(name, used), "where": words.in_setting(name, used)}
        for name in words.SETTINGS
        for row in shown
        if row["care_setting"] == name
    ]


def protect_setting(rows: list[Row], cells: SmallCells, is_pooled: bool = False) -> list[Row]:
    """One setting's rows for one peer group. Its providers' uses add up to the group's.

    Where the measure's page pools the setting, the cards must not tell its total either.
    """
    uses = {row["provider_id"]: row["episodes_with_use"] for row in rows}
    unseen = [row["provider_id"] for row in rows if row["view"] == "nothing"]
    if is_pooled:
        unseen += by_size({key: count for key, count in uses.items() if count})[:1]
    secret = cells.among(uses, unseen)
    shown = [_protect(row, row["provider_id"] in secret, cells) for row in rows]
    return [hide(row, _PEERS * is_pooled) for row in shown]


def _protect(row: Row, is_secret: bool, cells: SmallCells) -> Row:
    shown = {
        **{name: row[name] for name in ("provider_id", "care_setting", *_OWN[:2])},
        "episodes_with_use": row["episodes_with_use"],
        "excess": row.get("excess_per_episode"),
        "peer_use_rate": row["peer_use_rate"],
        "peer_cost_per_episode": row["peer_cost_per_episode"],
        "gap": row["cost_per_episode"] - (row["peer_cost_per_episode"] or 0),
    }
    has_few_peers = any(map(cells.is_small, (row["peer_episodes_with_use"], row["peer_episodes"])))
    # The peers' figures, beside the group's from another card, would tell a hidden use.
    hidden: tuple[str, ...] = _OWN * is_secret + _PEERS * (is_secret or has_few_peers)
    if row["view"] != "all":
        # Its count is hidden, which its own and its peers' figures would tell with the group's.
        hidden += ("use_rate", *_PEERS)
    return hide(shown, hidden)
