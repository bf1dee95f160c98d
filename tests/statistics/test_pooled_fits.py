"""The ridge models of D7 and D8, against statsmodels and against arithmetic."""

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit

from python_models import int_risk__pooled_fits as pooled

PENALTIES = {"intercept": 0, "a": 0.5, "b": 0.5, "c": 0.5, "age": 0.5, "hcc_1": 50, "hcc_2": 50}


def patients(count, seed=0):
    """Three strata that add up to the intercept, one of them tiny, and a common and a rare HCC."""
    random = np.random.default_rng(seed)
    stratum = np.where(np.arange(count) < 2, "c", random.choice(["a", "b"], count))
    design = pd.DataFrame(
        {
            "intercept": 1,
            **{name: stratum == name for name in "abc"},
            "age": (random.integers(20, 95, count) - 65) / 10,
            "hcc_1": random.random(count) < 0.3,
            "hcc_2": np.arange(count) % 50 == 7,
        }
    ).astype(float)
    eta = design.to_numpy() @ [0, 0, 1, 2, 0.1, 0.4, 0.8]
    cost = 10_000 * np.exp(eta) * random.gamma(2, 0.5, count)
    return design, cost, random.random(count) < expit(eta - 2)


def tables(design, cost, is_met, measure="m", first=0):
    """`is_met` is for the first episodes, which are the indicator's denominator."""
    numbers = first + np.arange(len(cost))
    episodes = pd.DataFrame({"episode_number": numbers, "winsorized_cost": cost})
    episodes = episodes.assign(measure_id=measure, episode_id=[f"e{n:05}" for n in numbers])
    terms = design.assign(episode_number=numbers).melt("episode_number", None, "term", "amount")
    terms = terms[terms["amount"] != 0].assign(penalty=lambda rows: rows["term"].map(PENALTIES))
    return episodes, terms, episodes[: len(is_met)].assign(indicator="death", is_met=is_met)


def numbers(fits, key, indicator=""):
    rows = fits[fits["indicator"].astype(object).fillna("") == indicator].dropna(subset=key)
    return rows.set_index(key)["number"].sort_index()


def penalized(design, observed, family):
    model = sm.GLM(observed, design, family)
    model.scaletype = 1.0  # D7's loss has no dispersion.
    weights = np.array(list(PENALTIES.values())) / len(design)
    return model.fit_regularized(alpha=weights, L1_wt=0).params


@pytest.mark.parametrize("seed", range(3))
def test_both_models_are_statsmodels_penalized_fits(seed):
    design, cost, is_met = patients(600, seed)
    cost[5] = 0
    fits = pooled.pooled_fits(*tables(design, cost, is_met[:500]))

    gamma = penalized(design, np.maximum(cost, 1), sm.families.Gamma(sm.families.links.Log()))
    logistic = penalized(design[:500], is_met[:500] * 1.0, sm.families.Binomial())
    # Its optimizer stops early, so the next test is the exact one.
    assert numbers(fits, "term").to_dict() == pytest.approx(gamma.to_dict(), abs=0.01)
    assert numbers(fits, "term", "death").to_dict() == pytest.approx(logistic.to_dict(), abs=0.01)
    assert list(numbers(fits, "episode_id")) == pytest.approx(np.exp(design @ gamma), rel=2e-3)
    assert list(numbers(fits, "episode_id", "death")) == pytest.approx(
        expit(design[:500] @ logistic), abs=1e-3
    )


@pytest.mark.parametrize("kind", ["ordinary", "all free", "one stratum free", "one huge"])
def test_the_gradient_is_zero_whatever_the_costs(kind):
    design, cost, _ = patients(300)
    factors = {"all free": 0, "one stratum free": 1e3 * design["b"].to_numpy()}
    cost *= factors.get(kind, 1)
    cost[0] *= 1e6 if kind == "one huge" else 1
    fits = pooled.pooled_fits(*tables(design, cost, []))
    coefficients = numbers(fits, "term")[list(PENALTIES)]
    slope = 1 - np.maximum(cost, 1) / numbers(fits, "episode_id").to_numpy()
    gradient = design.T @ slope + pd.Series(PENALTIES) * coefficients
    assert gradient.abs().max() < 1e-9


def test_the_order_and_the_numbers_of_the_rows_change_no_bit():
    given = tables(*patients(400))
    episodes, terms, outcomes = (
        table.sample(frac=1, random_state=1).assign(episode_number=lambda t: -t["episode_number"])
        for table in given
    )
    pd.testing.assert_frame_equal(
        pooled.pooled_fits(*given), pooled.pooled_fits(episodes, terms, outcomes), check_exact=True
    )


def test_one_measure_does_not_touch_another():
    own, other = tables(*patients(300)), tables(*patients(250, 1), measure="other", first=300)
    both = pooled.pooled_fits(*map(pd.concat, zip(own, other, strict=True)))
    pd.testing.assert_frame_equal(both[both["measure_id"] == "m"], pooled.pooled_fits(*own))


@pytest.mark.parametrize(
    ("counted", "met", "has_model"),
    [(200, 30, True), (200, 170, True), (199, 100, False), (200, 29, False), (200, 171, False)],
)
def test_an_indicator_needs_200_episodes_and_30_each_way(counted, met, has_model):
    design, cost, _ = patients(300)
    fits = pooled.pooled_fits(*tables(design, cost, np.arange(counted) < met))
    chances = numbers(fits, "episode_id", "death")
    # With a free intercept, the chances add up to the events.
    assert (len(chances), chances.sum()) == pytest.approx((counted, met) if has_model else (0, 0))


def test_a_term_that_decides_the_outcome_stays_finite():
    design, cost, _ = patients(300)
    fits = pooled.pooled_fits(*tables(design, cost, design["b"].to_numpy() == 1))
    assert numbers(fits, "episode_id", "death").between(1e-4, 1 - 1e-4).all()


def test_column_types_hold_without_rows():
    empty = (table[:0] for table in tables(*patients(5)))
    table = pooled.typed_table(duckdb.connect(), pooled.pooled_fits(*empty))
    assert [str(kind) for kind in table.types] == ["VARCHAR"] * 4 + ["DOUBLE"]
