"""D7 and S5 together, on simulated plans and on real costs."""

import numpy as np
import pandas as pd
import pytest

from benchmarks import real_costs
from benchmarks.illness import DIFFERENCES, PLANS, simulate
from benchmarks.pooled import with_expected_costs


@pytest.mark.parametrize("plan", ["commercial", "Medicare"])
def test_hospitals_with_much_sicker_patients_are_seldom_rated_higher(plan):
    difference = DIFFERENCES["much sicker patients"]
    found = simulate(np.random.default_rng(0), PLANS[plan], difference, 60)
    assert (found["unadjusted"] == "higher").mean() > 0.2
    assert (found["rating"] == "higher").mean() <= 0.055


@pytest.mark.parametrize(("count", "is_adjusted"), [(199, False), (200, True)])
def test_a_measure_needs_200_episodes_in_all_its_strata(count, is_adjusted):
    age = np.arange(count) % 50 + 20
    episodes = pd.DataFrame({"episode_id": range(count), "age": age, "cost": 100.0 * age})
    episodes = episodes.assign(measure_id="m", trigger_code="1", sex="male")
    episodes["stratum"] = np.resize(["a", "b", "c"], count)
    found = with_expected_costs(episodes, pd.DataFrame({"episode_id": [0], "hcc": [1]}))
    assert (found["expected_cost"].nunique() > 3) == is_adjusted
    sums = found.groupby("stratum")[["expected_cost", "winsorized_cost"]].sum()
    assert list(sums["expected_cost"]) == pytest.approx(list(sums["winsorized_cost"]))


def test_real_costs_dealt_at_random_are_seldom_labelled(public_data):
    episodes = real_costs.read_episodes(public_data / "sparcs_hips/hips.csv.gz")
    assert (real_costs.dealt(episodes, 20) != "as_expected").mean() <= 0.055
