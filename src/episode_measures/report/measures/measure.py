"""The page of one cost measure."""

from collections import Counter
from typing import Any

from episode_measures.report.measures.attrition import funnel
from episode_measures.report.measures.ranking import read_ranking
from episode_measures.report.measures.risk import risk_groups
from episode_measures.report.measures.spending import read_spending
from episode_measures.report.shared import charts
from episode_measures.report.shared.expected import adjusted_strata, basis
from episode_measures.report.shared.pages import Measure, Page, Source
from episode_measures.report.shared.provider_charts import cost_against_outcome, funnels
from episode_measures.report.shared.providers import GROUP_FIGURES, UNSEEN, Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.report.shared.strata import read_titles, stratum_order
from episode_measures.results import formats
from episode_measures.results.marts import Marts, Row, grouped
from episode_measures.results.words import Titles, stratum_label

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


def measure_page(source: Source, measure: Measure) -> Page:
    """With too few episodes, only the funnel and the names are left."""
    cells, definition, total = source.cells, measure.definition, measure.attrition[-1]["remaining"]
    measure_id, roster, practices = definition["measure_id"], measure.providers, measure.practices
    content = {
        "measure": definition,
        "noun": _noun(definition, roster),
        "episodes": cells.count(total),
        "funnel": funnel(measure.attrition, cells),
        "providers": sorted(roster.providers, key=_largest_first),
        "ratings": _ratings(roster),
        "practices": sorted(practices.providers, key=_largest_first),
        "practice_ratings": _ratings(practices),
        "overrides": measure.overrides,
        "opportunities": [],
        "cms_differences": source.marts.rows_if_any("cms_differences", "sort_order"),
        "has_figures": total > 0 and not cells.is_small(total),
    }
    if content["has_figures"]:
        content |= _figures(source, measure, total)
    label = formats.short_title(definition)
    return Page(f"{measure_id}.html", label, "measures/measure.html", content)


def _figures(source: Source, measure: Measure, total: int) -> dict[str, Any]:
    marts, cells, roster = source.marts, source.cells, measure.providers
    measure_id, titles = roster.measure_id, read_titles(marts, roster.measure_id)
    distributions = marts.rows("cost_distributions", "sort_order", measure_id=measure_id)
    strata = _strata(distributions, titles, cells)
    hidden_strata = {row["stratum"] for row in strata if row["episodes"] is HIDDEN}
    used = {row["stratum"] for row in strata[1:]}
    own_basis = basis(used, adjusted_strata(marts, measure.definition))
    spending = read_spending(marts, measure, cells, not own_basis["caution"])
    return {
        "basis": own_basis,
        "opportunities": _opportunities(source.opportunities, roster),
        "ranking": spending
        and read_ranking(
            marts, measure_id, used - hidden_strata, spending["pooled_settings"], cells
        ),
        "cost": strata[0]["rows"][-1],
        "strata": [row for row in strata if row["rows"]],
        "hidden_strata": [row["label"] for row in strata if not row["rows"]],
        "cost_chart": None if measure.definition["is_defined"] else charts.category_costs(strata),
        "funnel_plots": _funnel_plots(roster),
        "indicators": [
            _indicator(rows, roster) for rows in grouped(measure.outcomes, "indicator").values()
        ],
        "has_expected_shares": any(
            row["expected_share"] not in (None, HIDDEN) for row in measure.outcomes
        ),
        "spending": spending,
        "specialties": roster.specialties,
        "regions": _regions(marts, measure_id, total, cells),
        "risk_groups": risk_groups(marts, measure_id, hidden_strata, titles, cells),
        "top_lists": _top_lists(marts, measure_id, cells),
    }


def _noun(definition: Row, roster: Roster) -> str:
    """What the measure rates. Hospitals and surgery centers together are facilities."""
    nouns = {score["noun"] for score in roster.providers} or {definition["provider_kind"]}
    return str(nouns.pop()) if len(nouns) == 1 else "facility"


def _opportunities(rows: list[Row], roster: Roster) -> list[Row]:
    """The measure's own, each with its provider's card."""
    cards = {score["provider_id"]: score["link"] for score in roster.providers}
    return [
        {**row, "card": cards.get(row["provider_id"])}
        for row in rows
        if row["measure_id"] == roster.measure_id
    ]


def _indicator(rows: list[Row], roster: Roster) -> Row:
    """One outcome, with each provider's share. Where all are hidden, it gets no column."""
    listed = {score["provider_id"] for score in roster.providers if score["view"] not in UNSEEN}
    shares = {row["provider_id"]: row for row in rows if row["provider_id"] in listed}
    hidden = sum(row["share_met"] is HIDDEN for row in shares.values())
    return {
        **{name: rows[0][name] for name in ("indicator", "label", "better")},
        "shares": shares,
        "has_hidden": hidden > 0,
        "is_shown": hidden < len(shares),
        "chart": cost_against_outcome(rows, roster.providers),
    }


def _ratings(roster: Roster) -> dict[str, int]:
    counts = Counter(provider["rating"] for provider in roster.providers)
    return {rating: counts[rating] for rating in RATINGS}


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
