"""What cards, pages, `explain` and episode lists say of a measure by definition."""

import csv
import re

import duckdb
import pytest

from episode_measures.explain import explain
from episode_measures.report import write_episode_list, write_report
from episode_measures.report.card.settings import protect_setting
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells
from tests.commands import ROOT
from tests.report.reading import card, cells, charts, pages, section, table_rows, text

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
OF_A_TEXT = re.compile("specification|published|Adapted from|Medical Specialties")


def ask_cases(folder, query):
    with duckdb.connect(folder / "measures.duckdb", read_only=True) as connection:
        return connection.execute(f"use main_episode_measures; {query}").fetchall()


def test_a_card_shows_that_a_hospital_sends_more_to_nursing_homes(synthetic_plan, ask):
    ((hospital,),) = ask(
        "select arg_max(provider_id, excess_per_episode) from provider_setting_drivers"
        " where measure_id = 'bundles' and care_setting = 'skilled_nursing' and episodes > 100"
    )
    (own, cost), (peers, peer_cost) = ask(NURSING, hospital)
    assert own > 1.5 * peers
    page = card(synthetic_plan / "report", "bundles", hospital)
    assert cells(page, "skilled_nursing")[:5] == [
        *(f"{own:.0%}", f"{peers:.0%}", f"${cost:,.0f}", f"${peer_cost:,.0f}"),
        f"+${cost - peer_cost:,.0f}",
    ]
    verdict = text(section(page, 'class="verdict'))
    assert "Higher cost than peers" in verdict
    assert f"{own:.0%} of episodes use nursing homes, against {peers:.0%}" in verdict
    assert "outpatient facility" not in page.lower()
    largest = ask(
        "select replace(title, ',', ''), count(*)::text from episode_attributions"
        " inner join episodes using (measure_id, episode_id)"
        " inner join measure_strata using (measure_id, stratum)"
        " where provider_id = ? group by stratum, title order by count(*) desc, stratum limit 2",
        hospital,
    )
    assert [tuple(row[:2]) for row in table_rows(page, 'id="strata"')[:2]] == largest


def test_no_card_shows_a_small_use_of_a_setting(synthetic_plan, ask):
    found = ask(
        "select provider_id, care_setting from provider_setting_drivers"
        " where measure_id = 'bundles' and episodes > 20 and episodes_with_use between 1 and 10"
    )
    assert found
    for hospital, setting in found:
        assert f'data-row="{setting}"' not in card(synthetic_plan / "report", "bundles", hospital)


@pytest.mark.parametrize(("is_pooled", "peers"), [(False, 25 / 200), (True, HIDDEN)])
def test_a_small_use_cannot_be_had_from_the_other_cards(is_pooled, peers):
    rows = [
        {"provider_id": name, "care_setting": "home_health", "view": "all"}
        | {"episodes": 100, "episodes_with_use": n, "use_rate": n / 100, "cost_per_episode": n}
        | {"peer_episodes": 200, "peer_episodes_with_use": 65 - n}
        | {"peer_use_rate": (65 - n) / 200, "peer_cost_per_episode": (65 - n) / 2}
        for name, n in {"a": 5, "b": 20, "c": 40}.items()
    ]
    found = protect_setting(rows, SmallCells(11), is_pooled)
    assert [row["cost_per_episode"] for row in found] == [HIDDEN, HIDDEN, 40]
    assert [row["peer_use_rate"] for row in found] == [HIDDEN, HIDDEN, peers]


def test_a_small_measure_says_first_that_illness_was_not_allowed_for(defined_cases, tmp_path):
    write_report(defined_cases / "measures.duckdb", tmp_path, min_cell=1)
    found = {
        path: page
        for path, page in pages(tmp_path).items()
        if {path.stem, path.parent.name} & {"bundles", "gallbladder", "kidney_stone"}
    }
    assert len(found) > 8
    for path, source in found.items():
        page = text(source)
        assert "Illness was not allowed for" in section(source, "<section"), path
        assert not OF_A_TEXT.search(page), path
        assert not re.search("(allows|[Aa]llowing) for [^.]*age, sex|From illness", page), path
        assert ("not CMS's figure" in page) == ("bundles" in (path.stem, path.parent.name)), path


def test_card_and_page_say_whose_patients_are_sicker(open_site, ask):
    ((hospital, name, age, hccs, risk),) = ask(
        "select provider_id, provider_name, age_mean, hccs_mean, relative_risk - 1"
        " from provider_scores where measure_id = 'bundles' and stratum = 'all'"
        " and rating != 'not_rated' order by relative_risk desc limit 1"
    )
    ((met, low, high, expected),) = ask(
        "select share_met, wilson_low, wilson_high, expected_share from provider_outcomes"
        " where measure_id = 'bundles' and provider_id = ? and indicator = 'post_acute'",
        hospital,
    )
    share = f"{met:.0%} ({low:.0%} to {high:.0%})"
    source = card(open_site, "bundles", hospital)
    assert "not allowed for" not in source
    assert f"Yes. They average {age:.0f} years" in text(source)
    assert f"expected to cost {risk:.0%} more than" in text(source)
    assert cells(source, "post_acute")[0] == f"{share}; {expected:.0%} expected for these patients"
    page = (open_site / "bundles.html").read_text("utf-8")
    (row,) = (r for r in table_rows(page, 'id="patients"') if r[0].startswith(name))
    assert [cell.split()[0] for cell in row[1:4]] == [f"{age:.0f}", f"{hccs:.1f}", f"+{risk:.0%}"]
    assert f"{share} {expected:.0%} expected" in row


def test_the_page_gives_the_pooled_models_coefficients_and_calibration(open_site, ask):
    risk = section((open_site / "bundles.html").read_text("utf-8"), 'id="risk"')
    terms = ask(
        "select exp(estimate) - 1 from risk_model_coefficients"
        " where model_number = 14 and term_kind != 'intercept'"
    )
    shown = [row[1].replace("\N{MINUS SIGN}", "-") for row in table_rows(risk, 'id="coefficients"')]
    assert sorted(float(cell[:-1]) / 100 for cell in shown) == pytest.approx(
        sorted(effect for (effect,) in terms), abs=0.0051
    )
    deciles = ask(
        "select expected_mean from risk_model_calibration where model_number = 14 order by decile"
    )
    assert charts(risk)[0]["data"][1]["x"] == pytest.approx([mean for (mean,) in deciles], abs=1)


def test_an_indicator_that_no_episode_meets_is_left_out(changed_report, open_site):
    site = changed_report(
        "update provider_outcomes set episodes_met = 0, peer_episodes_met = 0"
        " where indicator = 'emergency_visit'",
        "update provider_outcomes set label = 'Had a cesarean' where indicator = 'post_acute'",
    )
    for folder, is_shown in ((open_site, True), (site, False)):
        cards = "".join(pages(folder / "cards/bundles").values())
        assert ('data-row="emergency_visit"' in cards) == is_shown
    assert "Had a cesarean" in cards


def test_a_surgery_center_is_not_called_a_hospital(open_site, ask):
    centers = ask(
        "select provider_id from provider_scores"
        " where measure_id = 'bundles' and stratum = 'all' and provider_name like 'Surgery%'"
    )
    assert centers
    for (center,) in centers:
        page = text(card(open_site, "bundles", center))
        assert "This surgery center" in page
        assert "this hospital" not in page.lower()
    assert "Hospitals and surgery centers" in (open_site / "bundles.html").read_text("utf-8")


def test_the_differences_from_cms_are_the_seeds(synthetic_plan, changed_report):
    listed = text(
        section((synthetic_plan / "report/bundles.html").read_text("utf-8"), 'id="not-cms"')
    )
    with (ROOT / "seeds/definitions/bundle_differences.csv").open(encoding="utf-8") as file:
        assert listed.endswith("".join(row["difference"] for row in csv.DictReader(file)))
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
    assert "rule: anchor (on a day of the care that started the episode)" in told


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
        assert f"(overlap) [the other one starts on {day}]" in told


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
