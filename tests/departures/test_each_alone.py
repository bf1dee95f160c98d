"""With one departure in force, its own cases change and every other stays as printed."""

import json
import shutil

import pytest

from tests.commands import dbt
from tests.rulings.builds import MODELS
from tests.worked_cases import PRINTED, differences, open_marts, read_cases

NO_EPISODE = {"episodes": "0", "total_cost": ""}
CHANGES = {
    "enrollment_gap": {"P01": {"episodes": "1", "total_cost": 5 * 1000}},
    "comorbidity_lookback": {
        "P03": {"published_equation_cost": 14391 - 6477},
        "P04": {"published_equation_cost": 1105},
    },
    "days_past_year_end": {
        "P05": {"total_cost": 36 * 1000},
        "P06": {"total_cost": 500 + 200},
        "P07": {"total_cost": 500 + 9 * 800},
    },
    "same_day_stays": {"P08": NO_EPISODE, "P09": {"total_cost": 500 + 3 * 800}},
    "incomplete_windows": {"P10": NO_EPISODE, "P11": NO_EPISODE},
    "unpaid_care": {
        "P12": {"total_cost": 3 * 100, "providers": "DR1 DR2"},
        "P13": {"episodes": "1", "total_cost": 500},
    },
    "line_prices": {
        "P14": {"total_cost": 30},
        "P15": {"total_cost": 500 + (120 + 200) / 2},
        "P16": {"total_cost": 500 + 150},
        "P17": {"total_cost": 20},
    },
    "changed_codes": {
        "P18": NO_EPISODE,
        "P19": {"total_cost": 500 + 4 * 800},
        "P20": {"providers": "CL1 CL2"},
        "P23": {"episodes": "1", "total_cost": 5 * 1000},
    },
    "scaled_equation": {},
    "any_plan": {"P21": {"child_months": 12}},
}


def expected_costs(marts):
    return marts.execute(
        "select distinct risk_model_source, abs(expected_cost - expected_cost_published) < 1e-6"
        " from episodes"
    ).fetchall()


def test_as_printed_the_expected_cost_is_the_equation_times_its_factor(printed_cases):
    with open_marts(printed_cases / "measures.duckdb") as marts:
        assert expected_costs(marts) == [("published", True)]


def test_as_printed_a_clinic_visit_still_counts_for_the_outcomes(printed_cases):
    with open_marts(printed_cases / "measures.duckdb") as marts:
        found = marts.execute(
            "select measure_id, code_set from main_episode_measures_intermediate.int_codes__matches"
            " where code = 'G0463' order by all"
        ).fetchall()
    assert found == [("pneumonia", "office_visit"), ("shared", "office_visit")]


def test_every_departure_has_cases_here(printed_cases):
    with open_marts(printed_cases / "measures.duckdb") as marts:
        off = marts.execute("select departure_id from departures where not is_in_force").fetchall()
    assert {name for (name,) in off} == CHANGES.keys()


@pytest.mark.slow
@pytest.mark.sweep
@pytest.mark.parametrize("departure", CHANGES)
def test_a_departure_alone(departure, printed_cases, tmp_path):
    database = shutil.copy(printed_cases / "measures.duckdb", tmp_path)
    variables = {"measurement_start": "2023-01-01", "departures": [departure]}
    dbt(database, "build", *MODELS, "--vars", json.dumps(variables))
    changes = CHANGES[departure]
    with open_marts(database) as marts:
        assert not [
            line
            for case, query in read_cases(PRINTED)
            for line in differences(marts, case | changes.get(case["person_id"], {}), query)
        ]
        sources = {source for source, _ in expected_costs(marts)}
    assert sources == {"published_scaled" if departure == "scaled_equation" else "published"}
