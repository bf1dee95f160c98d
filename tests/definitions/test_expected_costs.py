"""Rule D7, and that the vars for the published measures leave a definition alone."""

import json
import shutil

import numpy as np
import pytest

from tests.commands import dbt
from tests.rulings.builds import MODELS
from tests.worked_cases import DEFINITIONS, failures, open_marts


@pytest.fixture(scope="module")
def episodes(defined_cases):
    with open_marts(defined_cases / "measures.duckdb") as marts:
        return marts.sql("from episodes").df()


def test_each_stratum_is_winsorized_on_its_own(episodes):
    for _, own in episodes.groupby(["measure_id", "stratum"]):
        limits = np.percentile(own["total_cost"], [2, 98])
        assert own["winsorized_cost"].tolist() == pytest.approx(own["total_cost"].clip(*limits))


def test_without_a_fitted_model_the_trigger_code_s_mean_is_expected(episodes):
    assert set(episodes["risk_model_source"]) == {"trigger_means"}
    assert episodes.groupby(["measure_id", "stratum"])["trigger_code"].nunique().max() > 1
    for _, own in episodes.groupby(["measure_id", "stratum"]):
        cost = own["winsorized_cost"]
        of_code = cost.groupby(own["trigger_code"])
        drawn = (of_code.transform("sum") + 10 * cost.mean()) / (of_code.transform("size") + 10)
        assert own["expected_cost"].tolist() == pytest.approx(drawn * cost.sum() / drawn.sum())


@pytest.mark.slow
def test_departures_and_the_risk_model_do_not_touch_a_definition(defined_cases, tmp_path):
    database = shutil.copy(defined_cases / "measures.duckdb", tmp_path)
    variables = {"measurement_start": "2023-01-01", "departures": "none", "risk_model": "published"}
    variables["measures"] = "colonoscopy,bundles,gallbladder,kidney_stone"
    variables |= {"price_facility_separately": True, "stay_price": "per_diem"}
    dbt(database, "build", *MODELS, "--vars", json.dumps(variables))
    assert failures(database, DEFINITIONS) == []
    query = "select episode_id, expected_cost from episodes where trigger_code > '' order by 1"
    with open_marts(database) as after, open_marts(defined_cases / "measures.duckdb") as before:
        assert after.sql(query).fetchall() == before.sql(query).fetchall()


def test_a_small_measure_says_that_it_is_not_adjusted(defined_cases):
    with open_marts(defined_cases / "measures.duckdb") as marts:
        scores = marts.sql(
            "select distinct is_adjusted, relative_risk, case_mix from provider_scores"
        )
        assert scores.fetchall() == [(False, None, None)]
        assert marts.sql("from risk_model_comparison").fetchall() == []
