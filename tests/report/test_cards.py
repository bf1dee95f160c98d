"""The demo's cards: ratings, practices, outcomes, history and disputes."""

import csv
import re

import numpy as np
import pytest

from episode_measures.report import write_episode_list
from tests.commands import episodes
from tests.report.reading import card, cells, charts, pages, section, table_rows, text

RATED = "provider_scores where stratum = 'all' and rating != 'not_rated'"
# What release 0.1.0's tables lack.
TO_FORMAT_1 = [
    *(
        f"create or replace table {table} as select * exclude ({columns}) from {table}"
        for table, columns in {
            "provider_scores": "practice_id, root_mean, peer_root_mean, root_sd, z_score,"
            " detectable_difference, relative_ratio, relative_low, relative_high",
            "risk_model_comparison": "equation_slope, expected_cost_r_squared",
        }.items()
    ),
    *(f"drop table {t}" for t in ("practice_scores", "provider_outcomes", "episode_overrides")),
    *(f"drop table {t}" for t in ("departures", "measure_spending", "practice_spending")),
    *(f"drop table {t}" for t in ("opportunities", "plan_spending", "settlements")),
    "delete from risk_model_comparison where model_number = 14",
    "update run_settings set value = '1' where name = 'format_version'",
    "update run_settings set value = '0.1.0' where name = 'product_version'",
]


def in_year(year):
    return f"update run_settings set value = replace(value, '2025', '{year}')"


@pytest.fixture(scope="module")
def site(synthetic_plan):
    return synthetic_plan / "report"


def test_a_rated_cards_label_agrees_with_its_figures_and_its_funnel(site, ask):
    rated = ask(
        f"select measure_id, provider_id, rating, oe_mean / peer_oe_mean, z_score from {RATED}"
    )
    assert {row[2] for row in rated} == {"higher", "lower", "as_expected"}
    placed = 0
    for measure_id, provider_id, rating, ratio, z in rated:
        page = card(site, measure_id, provider_id)
        verdict = text(section(page, 'class="verdict'))
        if rating == "as_expected":
            assert "no proof of equal costs" in verdict
        else:
            side = "above" if rating == "higher" else "below"
            assert f"{rating.capitalize()} cost than peers" in verdict
            assert f"costs were {abs(ratio - 1):.0%} {side} the peers (" in verdict
        limits, *_, own = charts(section(page, 'id="peers"'))[0]["data"]
        if own["mode"] == "markers" and abs(abs(z) - 2) > 0.1:
            middle = limits["x"].index(None)
            above, below = (
                np.interp(own["x"][0], limits["x"][:middle], np.array(half, dtype=float))
                for half in (limits["y"][:middle], limits["y"][middle + 1 :])
            )
            assert (own["y"][0] > above, own["y"][0] < below) == (z > 2, z < -2), provider_id
            placed += 1
    assert placed > 0.7 * len(rated)


def test_a_small_high_cost_count_is_not_hidden(site, ask):
    few = ask(
        f"select measure_id, provider_id, high_cost_share from {RATED} and high_cost_episodes < 11"
    )
    shown = [cells(card(site, *row[:2]), "high_cost_share")[0] == f"{row[2]:.1%}" for row in few]
    assert sum(shown) > 0.8 * len(few) > 0


def test_a_physician_with_too_few_episodes_is_shown_their_practices_result(site, ask):
    found = ask(
        "select measure_id, provider_id, practices.rating from provider_scores as physicians"
        " inner join practice_scores as practices using (measure_id, stratum, practice_id)"
        " where stratum = 'all' and physicians.episodes < 20 and practices.rating != 'not_rated'"
    )
    assert found
    for measure_id, provider_id, rating in found:
        line = section(card(site, measure_id, provider_id), 'id="practice"')
        assert f'class="rating {rating}"' in line
        (link,) = re.findall(r'href="../../(.*?)"', line)
        assert f"/{provider_id}-" in section((site / link).read_text("utf-8"), 'id="physicians"')


def test_a_practice_that_is_no_ones_main_one_has_its_own_card(changed_report, site):
    found = changed_report(
        "update provider_scores set practice_id = null",
        "update practice_physicians set provider_id = (select min(provider_id)"
        " from provider_scores where measure_id = 'asthma') where measure_id = 'asthma'",
    )
    assert len(pages(found / "practices/asthma")) == len(pages(site / "practices/asthma")) > 10


def test_no_page_or_file_name_depends_on_a_tax_id(changed_report, ask):
    """Two reports that differ only in the tax ids are equal, so none can be worked back to."""
    tables = ask(
        "select table_name from duckdb_columns() where column_name = 'practice_id'"
        " and schema_name = current_schema()"
    )
    reports = []
    for salt in ("a", "b"):
        tax_id = f"(100000000 + hash(practice_id || '{salt}') % 899999999)::varchar"
        folder = changed_report(
            *(
                f"update {t} set practice_id = {tax_id} where practice_id is not null"
                for (t,) in tables
            ),
            "update practice_scores set practice_name = 'TIN ' || practice_id where episodes % 2",
        )
        reports.append(pages(folder))
    assert sum(path.parts[-3] == "practices" for path in reports[0]) > 10
    assert reports[0] == reports[1]


def test_every_card_shows_its_outcomes_and_no_small_count(site, ask):
    found = ask(
        "select measure_id, provider_id, indicator, outcomes.episodes, episodes_met"
        " from provider_outcomes as outcomes inner join provider_scores as scores"
        " using (measure_id, provider_id) where stratum = 'all' and scores.episodes > 10"
        " and (measure_id, indicator) in"
        " (select (measure_id, indicator) from episode_outcomes where is_met)"
    )
    assert len({row[2] for row in found}) == 9  # Q1 to Q3 name seven, and D8 two more.
    shown = 0
    for measure_id, provider_id, indicator, count, met in found:
        own = cells(card(site, measure_id, provider_id), indicator)[0].split(";")[0]
        if count < 11 or 0 < met < 11:
            assert "%" not in own
        elif own != "hidden":
            assert float(own.split("%")[0]) == pytest.approx(100 * met / count, abs=0.51)
            shown += 1
    assert shown > 30


@pytest.mark.parametrize("measure_id", ["asthma", "colonoscopy", "pneumonia"])
def test_a_measures_page_plots_cost_against_outcome_and_gives_r_squared(open_site, ask, measure_id):
    page = (open_site / f"{measure_id}.html").read_text("utf-8")
    ((ratio, share),) = ask(
        "select oe_mean, share_met from provider_scores as scores inner join provider_outcomes"
        " using (measure_id, provider_id) where stratum = 'all' and measure_id = ?"
        " and sort_order = 1 order by scores.episodes desc limit 1",
        measure_id,
    )
    traces = charts(section(page, '<section id="outcomes"'))[0]["data"]
    marks = [mark for trace in traces for mark in zip(trace["x"], trace["y"], strict=True)]
    assert (round(ratio, 3), round(share, 3)) in marks
    fits = ask(
        "select expected_cost_r_squared from risk_model_comparison"
        " where is_used and measure_id = ?",
        measure_id,
    )
    assert {row[2] for row in table_rows(page, 'id="r-squared"')} == {f"{r:z.3f}" for (r,) in fits}


def test_history_gives_earlier_periods_and_says_where_the_method_differed(
    changed_marts, synthetic_plan, ask, tmp_path
):
    ((provider, ratio),) = ask(
        f"select provider_id, oe_mean from {RATED} and measure_id = 'asthma' limit 1"
    )
    then = "update provider_scores set oe_mean = {}, rating = 'lower'".format
    allowed = "update run_settings set value = 'allowed' where name = 'payment_basis'"
    databases = [
        changed_marts(in_year(year), *changes).rename(tmp_path / f"{year}.duckdb")
        for year, changes in {
            2022: [then(0.22), *TO_FORMAT_1],
            2026: [],
            2024: [then(0.24)],
            2023: [then(0.23), allowed],
        }.items()
    ]
    out = tmp_path / "site"
    done = episodes(
        "report", synthetic_plan / "measures.duckdb", "--out", out, "--earlier", *databases
    )
    assert "2026.duckdb is left out" in done.stdout
    history = section(card(out, "asthma", provider), 'id="history"')
    assert [(row[0].split()[-1], row[1]) for row in table_rows(history, "<table")] == [
        *(("2025", f"{ratio:.2f}"), ("2024", "0.24"), ("2023‡", "0.23"), ("2022‡", "0.22"))
    ]
    assert [row[-1] for row in table_rows(history, "<table")][2:] == [
        *("Lower cost", "Fewer high-cost episodes")
    ]
    assert "2023 differs: it used prices from allowed amounts." in history
    assert "2022 differs: rated by the share of high-cost episodes" in history


def test_an_earlier_database_that_is_none_stops_a_run_at_once(synthetic_input, tmp_path):
    missing = tmp_path / "missing.duckdb"
    done = episodes(
        "run", synthetic_input, "--out", tmp_path / "out", "--earlier", missing, check=False
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert f"no database at {missing}" in done.stderr


def test_format_1_is_worded_by_the_method_that_rated_it(changed_report, ask):
    found = changed_report(*TO_FORMAT_1)
    page = card(
        found, *ask(f"select measure_id, provider_id from {RATED} and rating = 'higher'")[0]
    )
    assert "More high-cost episodes than peers" in text(page)
    assert charts(page)
    assert not any(
        word in source for source in pages(found).values() for word in (">Higher cost", "ractice")
    )


def test_the_report_counts_overrides_and_names_no_episode(changed_report, ask):
    ((episode_id,),) = ask("select min(episode_id) from episodes")
    found = changed_report(
        "insert into episode_overrides select 'asthma', range, null, null,"
        " ['removed', 'reassigned', 'reassigned', 'unknown_episode'][range + 1],"
        " false, null from range(4)",
        "insert into data_quality (finding, subject, severity, description) select"
        " 'override_unknown_episode', 'asthma ' || id, 'warning', 'Unknown.'"
        f" from unnest(['{episode_id}', 'SYN00001']) as ids (id)",
    )
    overview = (found / "index.html").read_text("utf-8")
    for page in (overview, (found / "asthma.html").read_text("utf-8")):
        assert page.count("overrides removed 1 episode and reassigned 2.") == 1
    data = (found / "the-data.html").read_text("utf-8")
    assert f"asthma {episode_id[:8]}…" in data
    assert "SYN0" not in overview + data


def test_the_episode_list_has_the_columns_of_an_override(synthetic_plan, ask, tmp_path):
    provider = ask(f"select provider_id from {RATED}")[0][0]
    write_episode_list(synthetic_plan / "measures.duckdb", provider, tmp_path / "list.csv")
    with (tmp_path / "list.csv").open() as file:
        names = ("measure_id", "episode_id", "provider_id", "attributed_provider_id", "note")
        listed = {tuple(row[name] for name in names) for row in csv.DictReader(file)}
    attributed = "select measure_id, episode_id, '', provider_id, '' from episode_attributions"
    assert listed == set(ask(f"{attributed} where provider_id = ?", provider))
