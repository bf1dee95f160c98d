"""The report card of each physician, practice and facility."""

from collections.abc import Iterator
from dataclasses import dataclass

from episode_measures.report.card.drivers import category_rows, code_rows, protect_use
from episode_measures.report.card.history import History
from episode_measures.report.card.settings import read_settings, shown_settings
from episode_measures.report.card.summary_table import summary_tables
from episode_measures.report.shared import answers
from episode_measures.report.shared.expected import adjusted_strata, basis
from episode_measures.report.shared.outcomes import read_outcomes
from episode_measures.report.shared.pages import Measure, Page, Source
from episode_measures.report.shared.provider_charts import funnels
from episode_measures.report.shared.providers import UNSEEN, Roster
from episode_measures.report.shared.strata import read_titles, rests_on, stratum_rows
from episode_measures.results import formats
from episode_measures.results.marts import Row, grouped

ByProvider = dict[str, list[Row]]


@dataclass(frozen=True)
class _Tables:
    """The rows of a roster's cards, by provider. Those of `strata` are not yet protected."""

    strata: ByProvider
    settings: ByProvider
    categories: ByProvider
    codes: ByProvider


def card_pages(source: Source, measure: Measure, history: History) -> Iterator[Page]:
    """None of a card names a peer. A practice's must not tell more than its physicians' do."""
    providers, practices = measure.providers, measure.practices
    of_providers = _read_tables(source, measure.definition, providers)
    of_practices = _read_tables(source, measure.definition, practices, of_providers)
    outcomes = read_outcomes(source.marts, practices, source.cells, measure.outcomes)
    physicians = {score["provider_id"]: score for score in providers.providers}
    # A physician's card names their main practice, or else one in which they have episodes.
    practice_of = {
        key: practice
        for is_main in (False, True)
        for practice in practices.providers
        for key in practice["members"]
        if (physicians[key]["practice_id"] == practice["practice_id"]) == is_main
    }
    for cards in (
        _cards(source, measure, providers, measure.outcomes, of_providers, of_providers.strata),
        _cards(source, measure, practices, outcomes, of_practices, of_providers.strata),
    ):
        for card in cards:
            score = card["score"]
            card |= {
                "measure": measure.definition,
                "overrides": measure.overrides,
                "history": history.rows(score),
                "practice": None if "members" in score else practice_of.get(score["provider_id"]),
                "physicians": [physicians[key] for key in score.get("members", ())],
            }
            label = formats.short_title(measure.definition)
            yield Page(score["link"], label, "card/card.html", card)


def _read_tables(
    source: Source, definition: Row, roster: Roster, of_physicians: _Tables | None = None
) -> _Tables:
    """A measure by definition speaks of settings, and a published one of its text's categories."""
    marts, cells, told = source.marts, source.cells, of_physicians or _Tables({}, {}, {}, {})
    scores = roster.rows(marts, "scores", "stratum")
    codes = roster.rows(marts, "code_drivers", "gap desc, code, service_category")
    is_defined = definition["is_defined"]
    categories = [] if is_defined else roster.rows(marts, "category_drivers", "sort_order")
    return _Tables(
        grouped((row for row in scores if row["stratum"] != "all"), "provider_id"),
        read_settings(marts, roster, cells, told.settings) if is_defined else {},
        protect_use(categories, roster, cells, told.categories),
        protect_use(codes, roster, cells, told.codes),
    )


def _cards(
    source: Source,
    measure: Measure,
    roster: Roster,
    outcomes: list[Row],
    tables: _Tables,
    physicians_strata: ByProvider,
) -> Iterator[Row]:
    marts, cells = source.marts, source.cells
    summaries = roster.rows(marts, "summaries", "comparison_group", stratum="all")
    columns, own_outcomes = (
        summary_tables(summaries, roster, cells),
        grouped(outcomes, "provider_id"),
    )
    plots, titles = funnels(roster), read_titles(marts, roster.measure_id)
    adjusted = adjusted_strata(marts, measure.definition)
    for score in roster.providers:
        key, is_shown = score["provider_id"], score["view"] not in UNSEEN
        whole, strata = roster.unprotected[key], tables.strata[key]
        categories = category_rows(tables.categories[key], cells)
        codes = code_rows(tables.codes[key], cells)
        settings = shown_settings(tables.settings.get(key, []))
        own_basis = basis((row["stratum"] for row in strata), adjusted)
        parts = [row for member in score.get("members", ()) for row in physicians_strata[member]]
        yield {
            "score": score,
            "basis": own_basis,
            "compares": answers.how_it_compares(score, own_basis["allows_for"]),
            "sure": answers.how_sure(score, source.method.settings["min_episodes"]),
            "sicker": answers.how_sick(score),
            "rests_on": rests_on(whole, strata, titles) if is_shown else None,
            "drives": answers.what_drives_it(
                score, categories, codes, own_basis["allows_for"], settings
            ),
            "funnel": plots[score["peer_group"]].for_card(score),
            "outcomes": own_outcomes[key] if is_shown else [],
            "strata": stratum_rows(strata, score["view"], cells, titles, whole["episodes"], parts),
            "columns": columns[key] if is_shown else [],
            "care_settings": settings,
            "categories": categories,
            "codes": codes,
        }
