import shutil

import duckdb
import pytest

from episode_measures.explain import explain
from tests.commands import dbt
from tests.worked_cases import (
    CASES,
    DEFINITIONS,
    FEEDS,
    FINAL,
    HOSPITAL,
    OUTCOMES,
    PRINTED,
    RULES,
    differences,
    open_marts,
    read_cases,
)

BUILDS = {
    CASES: "worked_cases",
    DEFINITIONS: "defined_cases",
    FEEDS: "feed_cases",
    FINAL: "final_cases",
    HOSPITAL: "hospital_cases",
    RULES: "rule_cases",
    OUTCOMES: "outcome_cases",
    PRINTED: "printed_cases",
}


@pytest.fixture(scope="module")
def feed_cases(made_once):
    return made_once("feeds", "run", FEEDS / "input", "--year", 2023, "--out")


@pytest.fixture(scope="module")
def final_cases(made_once):
    return made_once("final", "run", FINAL / "input", "--year", 2023, "--out")


@pytest.fixture(scope="module")
def outcome_cases(made_once):
    return made_once("outcomes", "run", OUTCOMES / "input", "--year", 2023, "--out")


@pytest.mark.parametrize(
    ("build", "case", "query"),
    [
        pytest.param(build, case, query, id=case["person_id"])
        for folder, build in BUILDS.items()
        for case, query in read_cases(folder)
    ],
)
def test_worked_case(request, build, case, query):
    with open_marts(request.getfixturevalue(build) / "measures.duckdb") as marts:
        assert differences(marts, case, query) == []


def test_explain_names_the_rows_that_were_removed(feed_cases):
    text = " ".join(explain(feed_cases / "measures.duckdb", "F01").split())
    assert (
        "2023-02-01 medical_claim C0004 1 in medical_claim_1.csv $100.00"
        " rule: F3, restated by C0004 1 in medical_claim_2.csv"
    ) in text
    assert "removed" not in explain(feed_cases / "measures.duckdb", "F19")


def test_a_guess_says_what_it_moved_and_how_to_turn_it_off(final_cases):
    """G17's baby has a stay of $1,500 and G28's two claims of $100. Each mother has an episode."""
    with open_marts(final_cases / "measures.duckdb") as marts:
        found = marts.execute(
            "select severity, affected_count, affected_dollars, affected_episodes, remedy"
            " from data_quality where subject = 'feed_guesses: newborns'"
        ).fetchall()
    assert [row[:4] for row in found] == [("warning", 3, 1700, 2)]
    switch = "feed_guesses=centres,payment_habit,twins,two_payers"
    assert switch in found[0][4]
    assert switch in (final_cases / "report" / "the-data.html").read_text()
    assert "(the guess newborns)" in explain(final_cases / "measures.duckdb", "G28")


@pytest.mark.slow
def test_under_plain_dbt_staging_cleans_a_row_that_comes_after_the_build(worked_cases, tmp_path):
    database = shutil.copy(worked_cases / "measures.duckdb", tmp_path)
    change = "update input.medical_claim set diagnosis_code_1 = ?, rendering_npi = ?"
    with duckdb.connect(database) as connection:
        connection.execute(change, ["J4540", "1234567893"])
    dbt(database, "run", "--select", "stg_spellings", "stg_medical_claim")
    with duckdb.connect(database) as connection:
        connection.execute(change, ["j45.40", "UNK"])
        assert connection.execute(
            "select distinct diagnosis_code_1, rendering_npi"
            " from main_episode_measures_staging.stg_medical_claim"
        ).fetchall() == [("J4540", None)]
