"""The report card of each physician, practice and hospital."""

from collections.abc import Iterator
from typing import Any

from episode_measures.report.card.after_discharge import leading_setting, read_after_discharge
from episode_measures.report.card.drivers import category_rows, common_rows, protect_use
from episode_measures.report.card.summary_table import summary_tables
from episode_measures.report.shared import answers
from episode_measures.report.shared.expected import adjusted_strata, basis
from episode_measures.report.shared.provider_charts import funnels
from episode_measures.report.shared.providers import Roster
from episode_measures.report.shared.small_cells import SmallCells
from episode_measures.report.shared.strata import read_titles, rests_on, stratum_rows
from episode_measures.results.marts import Marts, Row, grouped


def cards(
    marts: Marts, measure: Row, roster: Roster, outcomes: list[Row], cells: SmallCells
) -> Iterator[dict[str, Any]]:
    """What each card shows. None of it names a peer."""
    summaries = roster.rows(marts, "summaries", "comparison_group", stratum="all")
    tables = summary_tables(summaries, roster, cells)
    categories, codes = (
        protect_use(roster.rows(marts, subject, order), roster, cells)
        for subject, order in (
            ("category_drivers", "sort_order"),
            ("code_drivers", "gap desc, code, service_category"),
        )
    )
    scores = roster.rows(marts, "scores", "stratum")
    strata = grouped((row for row in scores if row["stratum"] != "all"), "provider_id")
    own_outcomes, min_episodes = grouped(outcomes, "provider_id"), marts.settings()["min_episodes"]
    plots, titles = funnels(roster), read_titles(marts, roster.measure_id)
    adjusted = adjusted_strata(marts, measure)
    has_discharges = measure["is_defined"] and measure["provider_kind"] == "hospital"
    settings = read_after_discharge(marts, roster, cells) if has_discharges else {}
    for score in roster.providers:
        key = score["provider_id"]
        own_categories = category_rows(categories[key], cells)
        own_codes = common_rows(codes[key], cells)
        is_shown = score["view"] != "nothing"
        own_basis = basis((row["stratum"] for row in strata[key]), adjusted)
        own_settings = settings.get(key, [])
        drives = (
            leading_setting(score, own_settings),
            answers.what_drives_it(score, own_categories, own_codes, own_basis["allows_for"]),
        )
        yield {
            "basis": own_basis,
            "after_discharge": own_settings,
            "score": score,
            "compares": answers.how_it_compares(score, own_basis["allows_for"]),
            "sure": answers.how_sure(score, min_episodes),
            "rests_on": rests_on(roster.unprotected[key], strata[key], titles)
            if is_shown
            else None,
            "drives": " ".join(filter(None, drives)),
            "funnel": plots[score["peer_group"]].for_card(score),
            "outcomes": own_outcomes[key],
            "strata": stratum_rows(strata[key], score["view"], cells, titles),
            "columns": tables[key],
            "categories": own_categories,
            "codes": own_codes,
        }
