"""What cards, pages, `explain` and episode lists say of a measure by definition."""

import csv
import re

import duckdb
import pytest

from episode_measures.explain import explain
from episode_measures.report import write_episode_list, write_report
from episode_measures.report.card.after_discharge import protect_setting
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells
from tests.report.reading import card, cells, pages, section, table_rows, text

NURSING = """
    with each_episode as (
        select provider_id, peer_group, episode_id,
            coalesce(sum(standard_cost) filter (care_setting = 'skilled_nursing'), 0) as cost,
            bool_or(care_setting = 'skilled_nursing')::int as used
        from episode_attributions inner join episode_events using (measure_id, episode_id)
        inner join (select measure_id, provider_id, peer_group from provider_scores
            where stratum = 'all') using (measure_id, provider_id)
        where measure_id = 'bundles' group by all
    )
    select avg(used), avg(cost) from each_episode
    where peer_group = (select min(peer_group) from each_episode where provider_id = $1)
    group by provider_id = $1 order by provider_id = $1 desc
"""
OF_A_TEXT = re.compile("specification|published|from the text|As printed|Medical Specialties")


def ask_cases(folder, query):
    with duckdb.connect(folder / "measures.duckdb", read_only=True) as connection:
        return connection.execute(f"use main_episode_measures; {query}").fetchall()


@pytest.mark.parametrize("hospital", ["9000000024", "9000000150"])
def test_a_card_shows_that_a_hospital_sends_more_to_nursing_homes(synthetic_plan, ask, hospital):
    (own, cost), (peers, peer_cost) = ask(NURSING, hospital)
    assert own > 1.5 * peers
    page = card(synthetic_plan / "report", "bundles", hospital)
    assert cells(page, "skilled_nursing") == [
        *(f"{own:.0%}", f"{peers:.0%}", f"${cost:,.0f}", f"${peer_cost:,.0f}"),
        f"+${cost - peer_cost:,.0f}",
    ]
    verdict = text(section(page, 'class="verdict'))
    assert "Higher cost than peers" in verdict
    assert re.search(f"nursing home costs lead .*: {own:.0%} .* against {peers:.0%}", verdict)
    largest = ask(
        "select replace(title, ',', ''), count(*)::text from episode_attributions"
        " inner join episodes using (measure_id, episode_id)"
        " inner join measure_strata using (measure_id, stratum)"
        " where provider_id = ? group by stratum, title order by count(*) desc, stratum limit 2",
        hospital,
    )
    assert [tuple(row[:2]) for row in table_rows(page, 'id="strata"')[:2]] == largest


def test_no_card_shows_a_small_use_after_discharge(synthetic_plan, ask):
    found = ask(
        "select provider_id, care_setting from provider_setting_drivers"
        " where measure_id = 'bundles' and episodes > 20 and episodes_with_use between 1 and 10"
        " and care_setting in ('skilled_nursing', 'rehabilitation', 'home_health', 'other_stay')"
    )
    assert found
    for hospital, setting in found:
        row = cells(card(synthetic_plan / "report", "bundles", hospital), setting)
        assert row[0::2] == ["hidden"] * 3


def test_no_card_shows_a_small_count_of_admissions_after_discharge(synthetic_plan, ask):
    found = ask(
        "select provider_id, label from provider_outcomes where measure_id = 'bundles'"
        " and indicator = 'post_acute' and episodes > 20 and episodes_met between 1 and 10"
    )
    assert found
    for hospital, label in found:
        page = text(card(synthetic_plan / "report", "bundles", hospital))
        assert f"{label} neither good nor bad in under 11 episodes" in page


@pytest.mark.parametrize(
    ("is_pooled", "peers"), [(False, [65 / 300, 65 / 300, 25 / 200]), (True, [HIDDEN] * 3)]
)
def test_a_small_use_cannot_be_had_from_the_other_cards(is_pooled, peers):
    rows = [
        {"provider_id": name, "care_setting": "home_health", "view": "all"}
        | {"episodes": 100, "episodes_with_use": n, "use_rate": n / 100, "cost_per_episode": n}
        | {"peer_episodes": 200, "peer_episodes_with_use": 65 - n}
        | {"peer_cost_per_episode": (65 - n) / 2}
        for name, n in {"a": 5, "b": 20, "c": 40}.items()
    ]
    found = protect_setting(rows, SmallCells(11), is_pooled)
    assert [row["cost_per_episode"] for row in found] == [HIDDEN, HIDDEN, 40]
    assert [row["peer_use_rate"] for row in found] == peers


def test_no_defined_page_claims_a_text_or_an_allowance_for_illness(
    defined_cases, synthetic_plan, tmp_path
):
    write_report(defined_cases / "measures.duckdb", tmp_path, min_cell=1)
    found = {
        path: text(page)
        for path, page in (pages(tmp_path) | pages(synthetic_plan / "report")).items()
        if {path.stem, path.parent.name} & {"bundles", "gallbladder", "kidney_stone"}
    }
    assert len(found) > 15
    for path, page in found.items():
        assert not OF_A_TEXT.search(page), path
        assert not re.search("(allows|[Aa]llowing) for [^.]*age, sex", page), path
        assert "drawn toward the stratum's mean" in page, path
        assert ("not CMS's figure" in page) == ("bundles" in (path.stem, path.parent.name)), path
    assert OF_A_TEXT.search((synthetic_plan / "report/pneumonia.html").read_text("utf-8"))


@pytest.mark.parametrize(
    ("fitted", "words"),
    [
        ("true", "Allowing for patients' age, sex and illness,"),
        ("stratum = 'ms_p0020'", "(and, in some strata, patients' age, sex and illness),"),
    ],
)
def test_a_card_allows_for_illness_where_its_strata_have_a_model(changed_report, fitted, words):
    site = changed_report(
        "insert into risk_model_comparison select model.* replace ('bundles' as measure_id,"
        " strata.stratum as stratum, 'fitted' as risk_model_source, 0 as episodes)"
        " from (from risk_model_comparison where is_used limit 1) as model,"
        f" (from measure_strata where {fitted}) as strata"
    )
    assert words in text(card(site, "bundles", "9000000024"))


def test_the_differences_from_cms_follow_is_shipped(synthetic_plan, changed_report):
    page = (synthetic_plan / "report/bundles.html").read_text("utf-8")
    assert "no target price" in section(page, 'id="not-cms"')
    site = changed_report("update measure_definitions set is_shipped = false")
    page = (site / "bundles.html").read_text("utf-8")
    assert not any(words in page for words in ("not-cms", "not CMS", "CMS has"))


def test_explain_tells_a_defined_episode(defined_cases):
    ((person, title, stratum, code, expected, days, rate),) = ask_cases(
        defined_cases,
        "select episodes.person_id, strata.title, stratum, trigger_code, expected_cost, units,"
        " unit_price from episodes inner join measure_strata as strata using (measure_id, stratum)"
        " inner join episode_events using (episode_id)"
        " where price_method = 'post_acute_average' order by all limit 1",
    )
    told = " ".join(explain(defined_cases / "measures.duckdb", person).split())
    assert f"Stratum: {title} ({stratum}) Trigger code: {code}" in told
    assert f"${expected:,.2f}, from the mean cost of episodes with the same trigger code" in told
    assert "allows for no comorbidity" in told
    assert f"{days:g} days at ${rate:,.2f} by post_acute_average" in told
    assert "post_acute_average: the plan's average per day over stays in rehabilitation" in told
    assert "rule: anchor (part of the anchor)" in told


def test_explain_names_the_anchor_that_an_episode_overlaps(defined_cases):
    found = ask_cases(
        defined_cases,
        "select lost.person_id, kept.trigger_date from episode_exclusions"
        " inner join episode_candidates as lost using (measure_id, episode_id)"
        " inner join episodes as kept"
        " on (kept.measure_id, kept.person_id) = (lost.measure_id, lost.person_id)"
        " and lost.trigger_date between kept.window_start and kept.window_end"
        " where reason = 'overlap'",
    )
    assert found
    for person, day in found:
        told = " ".join(explain(defined_cases / "measures.duckdb", person).split())
        assert f"(overlap) [the other anchor starts on {day}]" in told


def test_an_episode_list_has_a_hospitals_episodes_of_every_definition(defined_cases, tmp_path):
    expected = ask_cases(
        defined_cases,
        "select measure_id, episode_id, stratum, trigger_code from episode_attributions"
        " inner join episodes using (measure_id, episode_id) where provider_id = 'H1'",
    )
    write_episode_list(defined_cases / "measures.duckdb", "H1", tmp_path / "list.csv")
    with (tmp_path / "list.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    names = ("measure_id", "episode_id", "stratum", "trigger_code")
    assert sorted(tuple(row[name] for name in names) for row in rows) == sorted(expected)
    assert len({row["measure_id"] for row in rows}) > 1
