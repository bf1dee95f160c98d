"""The page of one cost measure."""

from collections import Counter
from typing import Any

from episode_measures.report.measures.attrition import funnel
from episode_measures.report.measures.ranking import read_ranking
from episode_measures.report.measures.spending import read_spending
from episode_measures.report.shared import charts
from episode_measures.report.shared.expected import adjusted_strata, basis
from episode_measures.report.shared.provider_charts import cost_against_outcome, funnels
from episode_measures.report.shared.providers import GROUP_FIGURES, Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.report.shared.strata import Titles, read_titles, stratum_label, stratum_order
from episode_measures.results.marts import Marts, Row, grouped

RATINGS = ("higher", "as_expected", "lower", "not_rated")
_MOST_FUNNELS = 6
_FEWEST_MARKS = 3

_DISTRIBUTION = (
    "share_of_cost",
    "cost_mean",
    "cost_sd",
    "cost_p25",
    "cost_median",
    "cost_p75",
    "cost_p95",
)


def measure_page(
    marts: Marts,
    measure: Row,
    attrition: list[Row],
    roster: Roster,
    practices: Roster,
    outcomes: list[Row],
    cells: SmallCells,
) -> dict[str, Any]:
    """Everything on the page. With too few episodes, only the funnel and the names are left."""
    measure_id, total = roster.measure_id, attrition[-1]["remaining"]
    page = {
        "episodes": cells.count(total),
        "funnel": funnel(attrition, cells),
        "providers": sorted(roster.providers, key=_largest_first),
        "ratings": _ratings(roster),
        "practices": sorted(practices.providers, key=_largest_first),
        "practice_ratings": _ratings(practices),
        "overrides": _overrides(marts, measure_id),
        "has_figures": total > 0 and not cells.is_small(total),
    }
    if not page["has_figures"]:
        return page
    titles = read_titles(marts, measure_id)
    distributions = marts.rows("cost_distributions", "sort_order", measure_id=measure_id)
    strata = _strata(distributions, titles, cells)
    hidden_strata = {row["stratum"] for row in strata if row["episodes"] is HIDDEN}
    spending = read_spending(marts, roster, practices, outcomes, cells)
    used = {row["stratum"] for row in strata[1:]}
    return {
        **page,
        "basis": basis(used, adjusted_strata(marts, measure)),
        "ranking": spending
        and read_ranking(
            marts, measure_id, used - hidden_strata, spending["pooled_settings"], cells
        ),
        "cost": strata[0]["rows"][-1],
        "strata": strata,
        "cost_chart": charts.category_costs(strata),
        "funnel_plots": _funnel_plots(roster),
        "outcome_plots": [
            {**rows[0], "chart": cost_against_outcome(rows, roster.providers)}
            for rows in grouped(outcomes, "indicator").values()
        ],
        "spending": spending,
        "specialties": roster.specialties,
        "regions": _regions(marts, measure_id, total, cells),
        "risk_groups": _risk_groups(marts, measure_id, hidden_strata, titles, cells),
        "top_lists": _top_lists(marts, measure_id, cells),
    }


def _ratings(roster: Roster) -> dict[str, int]:
    counts = Counter(provider["rating"] for provider in roster.providers)
    return {rating: counts[rating] for rating in RATINGS}


def _overrides(marts: Marts, measure_id: str) -> Counter[str]:
    """How many overrides had each effect. They count the plan's decisions, so none is hidden."""
    if not marts.has_table("episode_overrides"):
        return Counter()
    return Counter(row["effect"] for row in marts.rows("episode_overrides", measure_id=measure_id))


def _funnel_plots(roster: Roster) -> dict[str, charts.Figure]:
    """The funnels of the largest peer groups."""
    largest = sorted(funnels(roster).items(), key=lambda pair: -len(pair[1].marks))[:_MOST_FUNNELS]
    return {name: plot.for_plan() for name, plot in largest if len(plot.marks) >= _FEWEST_MARKS}


def _largest_first(provider: Row) -> tuple[int, str]:
    """Providers with a hidden count go by name, so that their order tells nothing."""
    return 0 if provider["episodes"] is HIDDEN else -provider["episodes"], provider["name"]


def _strata(distributions: list[Row], titles: Titles, cells: SmallCells) -> list[Row]:
    """Cost by category for all episodes, then for each stratum."""
    by_stratum = grouped(distributions, "stratum")
    counts = {stratum: rows[0]["episodes"] for stratum, rows in by_stratum.items()}
    parts = {stratum: n for stratum, n in counts.items() if stratum != "all"}
    # A definition can leave some of its triggers in no stratum.
    hidden = cells.among({**parts, "": counts["all"] - sum(parts.values())})
    return [
        {
            "stratum": stratum,
            "label": stratum_label(stratum, titles),
            "episodes": HIDDEN if stratum in hidden else counts[stratum],
            "rows": [
                hide(row, _DISTRIBUTION) if cells.is_small(row["episodes_with_use"]) else row
                for row in by_stratum[stratum]
                if stratum not in hidden
                and (row["episodes_with_use"] or row["service_category"] == "total")
            ],
        }
        for stratum in sorted(by_stratum, key=stratum_order)
        if counts[stratum]
    ]


def _regions(marts: Marts, measure_id: str, total: int, cells: SmallCells) -> list[Row]:
    """Each Census region, followed by its states."""
    rows = marts.rows(
        "region_summaries", "region, state nulls first", measure_id=measure_id, stratum="all"
    )
    counts = {(row["region"], row["state"]): row["episodes"] for row in rows}
    regions = [key for key in counts if key[1] is None]
    states = [key for key in counts if key[1] is not None]
    everywhere = (None, None)
    sums = [(region, [state for state in states if state[0] == region[0]]) for region in regions]
    sums += [(everywhere, regions), (everywhere, states)]
    secret = cells.across({**counts, everywhere: total}, sums, withheld=set())
    return [
        hide(row, GROUP_FIGURES) if (row["region"], row["state"]) in secret else row
        for row in rows
        if row["state"] != row["region"]  # An unknown region has only the unknown state.
    ]


def _risk_groups(
    marts: Marts, measure_id: str, hidden_strata: set[str], titles: Titles, cells: SmallCells
) -> list[Row]:
    """For each group with its own model: the comparison, and the calibration of the one in use."""
    models, deciles, terms = (
        grouped(marts.rows(mart, order, measure_id=measure_id), "stratum")
        for mart, order in (
            ("risk_model_comparison", "model_number"),
            ("risk_model_calibration", "decile"),
            ("risk_model_coefficients", "hcc nulls first, term"),
        )
    )
    groups = []
    for stratum in sorted(models, key=stratum_order):
        used = next((row for row in models[stratum] if row["is_used"]), None)
        if not used or not used["episodes"]:
            continue
        is_hidden = stratum in hidden_strata or cells.is_small(used["validation_episodes"])
        own = grouped(deciles[stratum], "model_number", "cohort")[used["model_number"], "full"]
        is_scaled = used["risk_model_source"] == "published_scaled"
        slope = used.get("equation_slope")
        points = calibration_points(own, is_scaled, cells, 1 if slope is None else slope)
        groups.append(
            {
                "label": stratum_label(stratum, titles),
                "used": used,
                "slope": slope,
                "r_squared": HIDDEN
                if cells.is_small(used["episodes"])
                else used.get("expected_cost_r_squared"),
                "models": [] if is_hidden else models[stratum],
                "chart": None if is_hidden else charts.calibration(points),
                "terms": [t for t in terms[stratum] if t["model_number"] == used["model_number"]],
            }
        )
    return groups


def calibration_points(
    deciles: list[Row], is_scaled: bool, cells: SmallCells, slope: float = 1
) -> list[Row]:
    """Mean observed and predicted cost by decile. A small decile joins its neighbour.

    The mart holds the published equation as printed, so it is scaled here as its use is (R5).
    """
    pools: list[list[Row]] = []
    for row in deciles:
        if pools and cells.is_small(_episodes(pools[-1])):
            pools[-1].append(row)
        else:
            pools.append([row])
    if len(pools) > 1 and cells.is_small(_episodes(pools[-1])):
        pools[-2:] = [pools[-2] + pools[-1]]
    if len(pools) <= 1:
        return []
    observed, predicted = _mean(deciles, "observed_mean"), _mean(deciles, "predicted_mean")
    scale = observed / predicted if is_scaled and predicted else 1
    return [
        {
            "observed_mean": _mean(pool, "observed_mean"),
            "predicted_mean": slope * _mean(pool, "predicted_mean") * scale
            + (1 - slope) * observed,
        }
        for pool in pools
    ]


def _episodes(rows: list[Row]) -> int:
    return sum(row["episodes"] for row in rows)


def _mean(rows: list[Row], name: str) -> float:
    return float(sum(row[name] * row["episodes"] for row in rows) / _episodes(rows))


def _top_lists(marts: Marts, measure_id: str, cells: SmallCells) -> dict[bool, list[Row]]:
    """The top-20 lists of related and of unrelated services, less the codes of few episodes."""
    rows = marts.rows("top_codes", "sort_order, code_type, code_rank", measure_id=measure_id)
    lists: dict[bool, list[Row]] = {True: [], False: []}
    for (is_related, label, code_type), found in grouped(
        rows, "is_related", "category_label", "code_type"
    ).items():
        common = [row for row in found if not cells.is_small(row["episodes"])]
        if common:
            rankings = grouped(common, "ranked_by")
            lists[is_related].append({"label": label, "code_type": code_type, "rankings": rankings})
    return lists
