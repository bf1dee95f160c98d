"""What a run, `check` and `explain` say about definitions."""

import re
import shutil

import duckdb
import pytest

from episode_measures.explain import explain
from episode_measures.running.definitions import describe_definitions
from tests.commands import episodes
from tests.manual import flat
from tests.worked_cases import DEFINITIONS, open_marts


def test_a_long_list_of_unused_triggers_ends_after_twenty_whole_codes(synthetic_plan):
    with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
        ((count, words),) = connection.execute(
            "select affected_count, description from main_episode_measures.data_quality"
            " where finding = 'unused_triggers'"
        ).fetchall()
    assert count > 20
    listed = re.fullmatch(r"No claim has these trigger codes: (.+) and others\.", words)
    assert [len(code) in (3, 5) for code in listed[1].split(", ")] == [True] * 20


def finding(out, name):
    with open_marts(out / "measures.duckdb") as marts:
        query = "select subject, severity, affected_count, description from data_quality"
        return marts.execute(f"{query} where finding = ? order by all", [name]).fetchall()


def test_facility_lines_at_a_price_with_no_side_are_a_warning(hospital_cases):
    """O11's X-ray is the only such line. A24's echo has a facility price of its own."""
    ((_, severity, count, _),) = finding(hospital_cases, "facility_at_common_price")
    assert (severity, count) == ("warning", 1)


def test_a_code_that_no_claim_has_is_a_note(rule_cases):
    notes = {row[0]: row[3] for row in finding(rule_cases, "unused_codes")}
    assert notes["perinatal"].endswith(": O24.")


def test_explain_gives_a_case_price_and_what_it_rests_on(hospital_cases):
    def told(person):
        return flat(explain(hospital_cases / "measures.duckdb", person))

    assert "a case price of $5,000.00 by case_average over 5 stays" in told("A19")
    assert "a case price of $4,000.00 by case_by_usual_days over 5 stays" in told("A18")
    assert "2 of 6 days of a case price of $2,400.00 by case_rate" in told("A20")
    assert "post-acute: its CCN is a long-term hospital's, so it starts no episode" in told("A01")
    assert "post-acute: it follows a discharge with status 62" in told("A03")
    assert "planned: its hospital billed it as elective, so it is no readmission" in told("A26")
    assert "planned: it was for chemotherapy or radiation" in told("A26")
    assert "planned:" not in told("O12")


def test_explain_speaks_of_visits_years_and_a_definition_s_own_outcomes(rule_cases):
    text = flat(explain(rule_cases / "measures.duckdb", "Y01"))
    assert "Outcomes: a1c_test yes, crisis no, eye_exam no" in text
    assert "The measure needs a paid stay, procedure or visit" in text
    assert "paid visits on 2 or more days" in flat(explain(rule_cases / "measures.duckdb", "Y02"))


def test_check_shows_each_definition_back(rule_cases):
    with duckdb.connect(rule_cases / "measures.duckdb", read_only=True) as connection:
        text = flat(describe_definitions(connection))
    for sentence in [
        "An episode runs from 280 days before the triggering care, day 0, to 60 days after it."
        " It takes people aged 12 to 55 with payer type medicaid",
        "Starts an episode of type emergency: diagnosis J45, as the principal one,"
        " at an emergency visit or observation.",
        "Excludes as copd: diagnosis J44, as the principal one, at a stay, from day -90 to day 30.",
        "Excludes as intubated: procedure code 31500, on day 0.",
        "it excludes 1 candidate.",
        "Does not count: procedure code 71046, from day 8 to day 30.",
        "from day -280 to day -1. No claim has it; it holds for no one.",
        "Outcome crisis, where lower is better: diagnosis E10.1, E11.0, E11.1,",
        "by a stay or by paid lines on 2 days.",
    ]:
        assert sentence in text


@pytest.mark.slow
def test_with_the_bundles_alone_no_finding_names_another_measure_or_warns_of_fills(tmp_path):
    folder = shutil.copytree(DEFINITIONS / "input", tmp_path / "input")
    (folder / "pharmacy_claim.csv").write_text(
        "claim_id,person_id,dispensing_date,ndc_code,paid_amount\n"
    )
    said = episodes("check", folder, "--year", 2023, "--var", "measures=bundles").stdout
    warnings, notes = map(flat, re.split(r"^(?:Warnings|Notes)$", said, flags=re.M)[1:3])
    assert "no fills" in notes
    assert "pharmacy_claim" not in warnings
    assert not re.search("asthma|pneumonia|colonoscop|emergency rate", warnings + notes, re.I)
