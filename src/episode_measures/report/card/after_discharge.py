"""A hospital's use of care after discharge beside its peers', at standard prices."""

from episode_measures.report.measures.spending import pooled_settings
from episode_measures.report.shared.providers import Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results import formats
from episode_measures.results.marts import Marts, Row, grouped

_SETTINGS = {
    "skilled_nursing": "Nursing home",
    "rehabilitation": "Rehabilitation or other post-acute hospital",
    "home_health": "Home care",
    "other_stay": "Readmission",
}
_OWN = ("use_rate", "cost_per_episode", "gap")
_PEERS = ("peer_use_rate", "peer_cost_per_episode", "gap")


def read_after_discharge(marts: Marts, roster: Roster, cells: SmallCells) -> dict[str, list[Row]]:
    """Each hospital's rows, for the settings that its peer group uses."""
    scores = {score["provider_id"]: score for score in roster.providers}
    found = [
        {**row, "view": score["view"], "peer_group": score["peer_group"]}
        for row in roster.rows(marts, "setting_drivers", "provider_id")
        if (score := scores.get(row["provider_id"])) and row["care_setting"] in _SETTINGS
    ]
    whole = marts.rows_if_any("setting_costs", measure_id=roster.measure_id, stratum="all")
    pooled = pooled_settings(whole, cells)
    shown = [
        row
        for (_, setting), peers in grouped(found, "peer_group", "care_setting").items()
        for row in protect_setting(peers, cells, setting in pooled)
        if scores[row["provider_id"]]["peer_oe_mean"] not in (None, HIDDEN)
    ]
    shown.sort(key=lambda row: list(_SETTINGS).index(row["care_setting"]))
    return grouped(shown, "provider_id")


def protect_setting(rows: list[Row], cells: SmallCells, is_pooled: bool = False) -> list[Row]:
    """One setting's rows for one peer group. Its hospitals' uses add up to the group's.

    Where the measure's page pools the setting, the cards must not tell its total either.
    """
    uses = {row["provider_id"]: row["episodes_with_use"] for row in rows}
    unseen = [row["provider_id"] for row in rows if row["view"] == "nothing"]
    if is_pooled:
        unseen += sorted(filter(uses.get, uses), key=uses.__getitem__)[:1]
    secret = cells.among(uses, unseen)
    shown = [_protect(row, row["provider_id"] in secret, cells) for row in rows]
    return [hide(row, _PEERS * is_pooled) for row in shown]


def _protect(row: Row, is_secret: bool, cells: SmallCells) -> Row:
    # On a card that hides its own use, the peers' figures are the whole group's. The peers' alone,
    # beside the group's from another card, would tell it.
    sides = ("peer_", "") if is_secret else ("peer_",)
    episodes = sum(row[f"{side}episodes"] for side in sides)
    uses = sum(row[f"{side}episodes_with_use"] for side in sides)
    cost = sum((row[f"{side}cost_per_episode"] or 0) * row[f"{side}episodes"] for side in sides)
    shown = {
        **{name: row[name] for name in ("provider_id", "care_setting", *_OWN[:2])},
        "label": _SETTINGS[row["care_setting"]],
        "is_among_peers": is_secret,
        "peer_use_rate": uses / max(episodes, 1),
        "peer_cost_per_episode": cost / max(episodes, 1),
        "gap": row["cost_per_episode"] - cost / max(episodes, 1),
    }
    hidden: tuple[str, ...] = _OWN * is_secret + _PEERS * (
        cells.is_small(uses) or cells.is_small(episodes)
    )
    if row["view"] != "all":
        # Its count is hidden, which its own and its peers' figures would tell with the group's.
        hidden += ("use_rate", *_PEERS)
    return hide(shown, hidden)


def leading_setting(score: Row, rows: list[Row]) -> str | None:
    """A sentence on the setting that leans furthest the way that the whole does."""
    if score["difference"] in (None, HIDDEN):
        return None
    side = 1 if score["difference"] > 0 else -1
    leaning = [row for row in rows if row["gap"] is not HIDDEN and side * row["gap"] >= 1]
    if not leaning:
        return None
    row = max(leaning, key=lambda row: side * row["gap"])
    own, peers = (formats.whole_percent(row[name]) for name in ("use_rate", "peer_use_rate"))
    return (
        f"After discharge, {row['label'].lower()} costs lead ({formats.gap(row['gap'])}):"
        f" {own} of episodes have them, against {peers} of the peers'."
    )
