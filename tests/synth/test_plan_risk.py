"""D7, D8 and the patients' illness in the demo's plan, worked out again from the marts."""

import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy.special import expit

OF_BUNDLES = "where measure_id = 'bundles'"


@pytest.fixture(scope="module")
def table(synthetic_plan):
    with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
        connection.execute("use main_episode_measures")
        yield lambda query: connection.sql(f"from {query}").df()


@pytest.fixture(scope="module")
def episodes(table):
    return table(f"episodes {OF_BUNDLES} order by episode_id").set_index("episode_id")


@pytest.fixture(scope="module")
def design(table):
    terms = table(f"episode_risk_terms {OF_BUNDLES}")
    return terms.pivot(index="episode_id", columns="term", values="amount").fillna(0)


def penalties(design):
    weights = pd.Series(0.5, design.columns).mask(design.columns.str.startswith("hcc_"), 50)
    return weights.mask(design.columns == "intercept", 0)


def test_the_terms_are_those_of_the_rule(table, episodes, design, synthetic_input):
    hccs = table(f"episode_hccs {OF_BUNDLES}")
    hccs = pd.crosstab(hccs["episode_id"], hccs["hcc"]).reindex(episodes.index, fill_value=0)
    spans = episodes.reset_index().merge(
        duckdb.read_parquet(str(synthetic_input / "eligibility.parquet")).df(), on="person_id"
    )
    day = spans["window_start"] - pd.Timedelta(days=365)
    covers = (spans["enrollment_start_date"] <= day) & ~(spans["enrollment_end_date"] < day)
    kinds = {
        "stratum": episodes["stratum"],
        "trigger": episodes["stratum"] + "_" + episodes["trigger_code"],
        "payer": episodes["payer_type"],
    }
    wanted = pd.get_dummies(pd.DataFrame(kinds)).join(hccs.add_prefix("hcc_"))
    wanted = wanted.assign(
        intercept=1,
        age_from_65=(episodes["age"] - 65) / 10,
        age_above_65=(episodes["age"] - 65).clip(lower=0) / 10,
        male=episodes["sex"] == "male",
        comorbidities=hccs.sum(axis=1).clip(upper=10),
        new_member=~covers.groupby(spans["episode_id"]).any(),
    )
    found = design.loc[:, ~design.columns.str.startswith("risk_")]
    pd.testing.assert_frame_equal(found, wanted.astype(float), check_like=True, check_names=False)


def test_the_coefficients_are_the_optimum_and_give_the_expected_costs(table, episodes, design):
    estimates = table(f"risk_model_coefficients {OF_BUNDLES}").set_index("term")["estimate"]
    cost, predicted = episodes["winsorized_cost"], np.exp(design @ estimates)
    gradient = design.T @ (1 - cost.clip(lower=1) / predicted) + penalties(design) * estimates
    assert gradient.abs().max() < 1e-8
    mean = cost.groupby(episodes["stratum"]).transform("mean")
    scaled = predicted * mean / predicted.groupby(episodes["stratum"]).transform("mean")
    assert list(episodes["expected_cost"]) == pytest.approx(list(np.maximum(scaled, mean / 10)))
    assert set(episodes["risk_model_source"]) == {"fitted"}


def test_the_pooled_model_is_the_measures_only_one(table, episodes):
    (model,) = table(f"risk_model_comparison {OF_BUNDLES}").itertuples()
    assert (model.stratum, model.model_number, model.is_used) == ("all", 14, True)
    cost = episodes["winsorized_cost"]
    left = np.square(cost - episodes["expected_cost"]).sum()
    within = np.square(cost - cost.groupby(episodes["stratum"]).transform("mean")).sum()
    assert model.r_squared_within_strata == pytest.approx(1 - left / within)
    assert model.full_mse == pytest.approx(left / len(cost))


def test_the_deciles_expected_costs_add_up_to_the_episodes(table):
    deciles = table("risk_model_calibration where expected_mean is not null")
    assert set(deciles["model_number"]) == {13, 14}
    found = (deciles["expected_mean"] * deciles["episodes"]).groupby(deciles["measure_id"]).sum()
    episodes = table("episodes where measure_id = 'bundles' or risk_model_source != 'fitted'")
    wanted = episodes.groupby("measure_id")["expected_cost"].sum()
    assert found.to_dict() == pytest.approx(wanted.to_dict())


@pytest.mark.parametrize("indicator", ["readmission", "post_acute"])
def test_the_expected_share_is_the_peers_share_for_these_patients(table, design, indicator):
    chosen = f"{OF_BUNDLES} and indicator = '{indicator}'"
    is_met = table(f"episode_outcomes {chosen}").set_index("episode_id")["is_met"] * 1.0
    rows = design.loc[is_met.index]
    fit = sm.GLM(is_met, rows, sm.families.Binomial()).fit_regularized(
        alpha=penalties(design).to_numpy() / len(rows), L1_wt=0
    )
    counted = pd.DataFrame({"is_met": is_met, "chance": expit(rows @ fit.params)}).reset_index()
    found = table(f"provider_outcomes {chosen}")
    counted = counted.merge(table("episode_attributions")).merge(
        found[["provider_id", "peer_group"]]
    )
    for row in found.itertuples():
        is_own = counted["provider_id"] == row.provider_id
        peers = counted[~is_own & (counted["peer_group"] == row.peer_group)]
        wanted = counted["chance"][is_own].mean() * peers["is_met"].sum() / peers["chance"].sum()
        assert row.expected_share == pytest.approx(wanted, abs=0.002)


def test_the_published_measures_have_no_expected_share(table):
    assert set(table("provider_outcomes where expected_share is not null")["measure_id"]) == {
        "bundles"
    }


@pytest.mark.parametrize("measure", ["asthma", "bundles"])
def test_each_providers_patients_beside_the_peers(table, measure):
    """Some asthma episodes have two physicians, and count once among their peers."""
    chosen = f"where measure_id = '{measure}'"
    episodes = table(f"episodes {chosen}").set_index("episode_id")
    expected = episodes["expected_cost"]
    episodes["risk"] = expected / expected.groupby(episodes["stratum"]).transform("mean")
    counts = table(f"episode_hccs {chosen}")["episode_id"].value_counts()
    episodes["hccs"] = counts.reindex(episodes.index, fill_value=0)
    scores = table(f"provider_scores {chosen} and peer_episodes > 0")
    links = table(f"episode_attributions {chosen}")[["episode_id", "provider_id"]]
    groups = table(f"provider_scores {chosen} and stratum = 'all'")[["provider_id", "peer_group"]]
    links = links.merge(groups)
    for row in scores.itertuples():
        rows = episodes if row.stratum == "all" else episodes[episodes["stratum"] == row.stratum]
        is_own = rows.index.isin(links["episode_id"][links["provider_id"] == row.provider_id])
        in_group = rows.index.isin(links["episode_id"][links["peer_group"] == row.peer_group])
        own, peers = (rows[["age", "hccs", "risk"]][m].mean() for m in (is_own, in_group & ~is_own))
        assert (row.age_mean, row.hccs_mean) == pytest.approx((own["age"], own["hccs"]))
        assert (row.peer_age_mean, row.peer_hccs_mean) == pytest.approx(
            (peers["age"], peers["hccs"])
        )
        if row.is_adjusted:
            assert row.relative_risk == pytest.approx(own["risk"] / peers["risk"])
    assert scores["is_adjusted"].any()
