"""What the plan paid (M1 to M3), under the small-cell rule.

These figures show negotiated prices. They go on a measure's page, and on no card.
"""

from typing import Any

from episode_measures.report.measures import spending_charts
from episode_measures.report.shared.pages import Measure
from episode_measures.report.shared.providers import Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results import formats, words
from episode_measures.results.marts import Marts, Row, grouped

_TELLING = ("episodes", "paid_total", "share_of_year")
_AVERAGES = ("paid_mean", "standard_mean", "unpaid_share")
_PARTS = ("from_illness", "from_use", "from_price", "from_payer_mix")
_GAP = ("peer_paid_mean", "gap", "gap_total", "price_total", "peer_unpaid_share", *_PARTS)
_MOST_FACILITIES = 10


def read_spending(
    marts: Marts, measure: Measure, cells: SmallCells, is_adjusted: bool
) -> dict[str, Any] | None:
    """None for results of formats 1 and 2, which hold no paid cost."""
    providers, practices = measure.providers, measure.practices
    key = {"measure_id": providers.measure_id}
    breakdowns = grouped(marts.rows_if_any("measure_spending", **key), "breakdown")
    if not breakdowns["all"]:
        return None
    (whole,) = breakdowns["all"]
    sites = part_rows(breakdowns["site"], whole["episodes"], cells)
    used = marts.rows("setting_costs", stratum="all", **key)
    settings, pooled = setting_rows(used, sites, cells), pooled_settings(used, cells)
    first_part = "illness" if is_adjusted else "episode mix"
    gaps = [
        gap_rows(roster.rows(marts, "spending", "all", stratum="all"), roster, secret)
        for roster, secret in (
            (providers, set()),
            (practices, telling_practices(providers, practices, cells)),
        )
    ]
    return {
        "whole": whole,
        "settings": settings,
        "pooled_settings": pooled,
        "settings_chart": spending_charts.by_setting(settings),
        "facilities": facility_rows(marts.rows_if_any("post_acute_spending", **key), pooled, cells),
        "payers": part_rows(breakdowns["payer_type"], whole["episodes"], cells),
        "sites": sites,
        "sites_chart": spending_charts.by_site(sites),
        "site_outcomes": _site_outcomes(
            marts.rows("site_outcomes", **key), measure.outcomes, sites, cells
        ),
        "first_part": first_part,
        "gaps": [
            {
                "rows": [row for row in rows if row["paid_mean"] is not HIDDEN],
                "chart": spending_charts.gap_parts(rows, first_part),
                "has_hidden": any(row["gap"] is HIDDEN for row in rows),
            }
            for rows in gaps
        ],
    }


def _site_outcomes(
    rows: list[Row], outcomes: list[Row], sites: list[Row], cells: SmallCells
) -> list[Row]:
    """The indicators of which a share above 0 may be shown."""
    described = {row["indicator"]: row for row in outcomes}
    found = []
    for indicator, by_site in grouped(rows, "indicator").items():
        shares = site_shares(by_site, sites, cells)
        if any(share["share_met"] not in (HIDDEN, 0) for share in shares.values()):
            known = described.get(indicator, {"label": formats.words(indicator), "better": None})
            found.append({"label": known["label"], "better": known["better"], "sites": shares})
    return found


def facility_rows(rows: list[Row], pooled: list[str], cells: SmallCells) -> list[Row]:
    """Those paid most in each setting after discharge. They add up to the setting's total."""
    shown = []
    for setting, billed in grouped(rows, "care_setting").items():
        secret = cells.among({row["billed_by"]: row["episodes"] for row in billed})
        named = [row for row in billed if row["billed_by"] and row["billed_by"] not in secret]
        named.sort(key=lambda row: (-row["paid_total"], row["billed_by"]))
        if setting not in pooled:
            shown += [{**row, "label": words.setting(setting)} for row in named[:_MOST_FACILITIES]]
    return sorted(shown, key=lambda row: -row["paid_total"])


def part_rows(rows: list[Row], total: int, cells: SmallCells) -> list[Row]:
    """Payer types or sites. One that is hidden only to cover another keeps its averages."""
    counts = {row["part"]: row["episodes"] for row in rows}
    secret = cells.among({**counts, None: total - sum(counts.values())})
    shown = []
    for row in rows:
        names = _TELLING * (row["part"] in secret) + _AVERAGES * cells.is_small(row["episodes"])
        shown.append({**hide(row, names), "label": words.part(row["part"])})
    return sorted(shown, key=lambda row: _largest_first(row["paid_total"], row["label"]))


def pooled_settings(rows: list[Row], cells: SmallCells) -> list[str]:
    """Rarely used settings are pooled. An episode can use several of them, so the pool is known
    to rest on enough episodes only when one of its settings does."""
    by_use = sorted(rows, key=lambda row: (row["episodes_with_use"], row["care_setting"]))
    rare = sum(cells.is_small(row["episodes_with_use"]) for row in rows)
    return [row["care_setting"] for row in by_use[: rare + 1]] if rare else []


def setting_rows(rows: list[Row], sites: list[Row], cells: SmallCells) -> list[Row]:
    """The settings by what was paid, then the pooled ones as one row."""
    in_pool, used = pooled_settings(rows, cells), [row["care_setting"] for row in rows]
    pool = [row for row in rows if row["care_setting"] in in_pool]
    own = [row for row in rows if row["care_setting"] not in in_pool]
    uncounted = {site["part"] for site in sites if site["episodes"] is HIDDEN}
    shown = []
    for row in sorted(own, key=lambda row: -row["paid_per_episode"]):
        is_telling = row["care_setting"] in uncounted or cells.splits_small(
            row["episodes_with_use"], row["episodes"]
        )
        shown.append(
            {
                **hide(row, ["use_rate"] * is_telling),
                "label": words.setting(row["care_setting"], used),
            }
        )
    if pool:
        names = ("paid_per_episode", "standard_per_episode")
        sums = {name: sum(row[name] for row in pool) for name in names}
        pooled = sorted(words.setting(row["care_setting"], used).lower() for row in pool)
        shown.append({**sums, "label": "Other settings", "use_rate": HIDDEN, "pooled": pooled})
    return shown


def site_shares(rows: list[Row], sites: list[Row], cells: SmallCells) -> dict[str, Row]:
    """One indicator at each site."""
    uncounted = {site["part"] for site in sites if site["episodes"] is HIDDEN}
    secret = {row["site"] for row in rows if cells.is_small(row["episodes"])}
    secret |= {site["part"] for site in sites if site["paid_mean"] is HIDDEN}
    met = {row["site"]: row["episodes_met"] for row in rows}
    secret = cells.among(met, secret & set(met))
    shown = {}
    for row in rows:
        share = {name: row[name] for name in ("share_met", "wilson_low", "wilson_high")}
        if row["site"] in secret:
            share = hide(share, share)
        elif row["site"] in uncounted:
            share = {**hide(share, share), "share_met": round(row["share_met"], 2)}
        shown[row["site"]] = share
    return shown


def telling_practices(providers: Roster, practices: Roster, cells: SmallCells) -> set[str]:
    """The practices whose total, less their listed physicians', is what a few episodes were paid.

    Others join them, since the peers' figures tell the sum over a peer group.
    """
    listed = {p["provider_id"]: p["episodes"] for p in providers.providers if p["view"] == "all"}
    secret: set[str] = set()
    for peers in grouped(practices.unprotected.values(), "peer_group").values():
        unlisted = {
            row["provider_id"]: max(
                row["episodes"] - sum(listed.get(key, 0) for key in row["members"]), 0
            )
            for row in peers
        }
        secret |= cells.among(unlisted)
    return secret


def gap_rows(rows: list[Row], roster: Roster, secret: set[str]) -> list[Row]:
    """Each provider's gap from peers and its parts, those who were paid most first.

    A total, or the peers' mean beside the whole group's, would tell a count that is hidden.
    """
    scores = {score["provider_id"]: score for score in roster.providers}
    shown = []
    for row in rows:
        score = scores.get(row["provider_id"])
        if score is None or score["view"] == "nothing":
            continue
        gap = None if row["peer_paid_mean"] is None else row["paid_mean"] - row["peer_paid_mean"]
        found = {
            "from_payer_mix": None,
            **row,
            **{name: score[name] for name in ("name", "link", "peer_group", "rating")},
            "paid_total": row["episodes"] * row["paid_mean"],
            "gap": gap,
            "gap_total": None if gap is None else gap * row["episodes"],
            "price_total": row["from_price"] and row["from_price"] * row["episodes"],
        }
        hidden: tuple[str, ...] = (*_TELLING, *_GAP) if score["view"] != "all" else ()
        if row["provider_id"] in secret or score["view"] == "rating":
            hidden = (*_TELLING, *_GAP, *_AVERAGES)
        shown.append(hide(found, hidden))
    return sorted(shown, key=lambda row: _largest_first(row["paid_total"], row["name"]))


def _largest_first(amount: Any, name: str) -> tuple[bool, float, str]:
    """Hidden amounts go last and by name, so that their order tells nothing."""
    return amount is HIDDEN, 0 if amount is HIDDEN else -amount, name
