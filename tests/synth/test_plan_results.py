"""What the measures find in the demo's plan."""

import shutil

import duckdb
import pandas as pd
import pytest

from episode_measures.results.database import mart_names
from episode_measures.synth import write_plan
from tests.commands import ROOT, episodes
from tests.conftest import SYNTHETIC_YEAR


def open_marts(out):
    connection = duckdb.connect(out / "measures.duckdb", read_only=True)
    return connection.execute("use main_episode_measures")


@pytest.fixture
def marts(synthetic_plan):
    with open_marts(synthetic_plan) as connection:
        yield connection


def values(marts, query):
    return {value for (value,) in marts.execute(query).fetchall()}


def test_every_mart_has_rows_and_nothing_is_rejected(marts):
    empty = [name for name in mart_names(marts) if not values(marts, f"select 1 from {name}")]
    assert empty == ["episode_overrides", "rejected_rows"]


def test_the_plan_raises_no_warning_but_for_what_its_contract_leaves_out(marts):
    assert values(marts, "select finding from data_quality where severity = 'warning'") == {
        "contract_episodes_no_price",
        "contract_episodes_unpaid",
    }


def test_every_measure_rates_a_provider_and_one_fits_a_model(marts):
    rated = values(marts, "select measure_id from provider_scores where rating != 'not_rated'")
    assert rated - {"bundles"} == {"asthma", "pneumonia", "colonoscopy"}
    assert "fitted" in values(marts, "select risk_model_source from episodes")


def test_someone_meets_each_exclusion(marts):
    unmet = values(
        marts,
        f"""
        select reason from '{ROOT}/seeds/rules/exclusion_reasons.csv'
        where measure_id != 'defined' and (measure_id, reason) not in (
            select measure_id, reason from episode_exclusions
            union select 'asthma_ed', reason from asthma_ed_exclusions
        )
        """,
    )
    # The plan has no faults of an extract, and no disputes.
    assert unmet == {"unknown_age", "incomplete_window", "overridden"}


def test_every_way_to_price_a_stay_prices_some_episode(marts):
    published = "from episode_events where measure_id != 'bundles'"
    assert values(marts, f"select price_method {published}") == {
        *("procedure_rate", "ndc_rate", "own_payment"),
        *("drg_price", "adsc_price", "drg_average", "adsc_average", "overall_average"),
    }


@pytest.mark.parametrize("measure_id", ["asthma", "colonoscopy", "pneumonia"])
def test_the_planted_styles_are_found(marts, synthetic_input, measure_id):
    styles = marts.execute(
        """
        select practice_style, weighted_avg(oe_mean, episodes), list(rating)
        from provider_scores inner join read_parquet(?) on provider_id = npi
        where measure_id = ? and stratum = 'all'
        group by 1 order by 2
        """,
        [str(synthetic_input / "provider.parquet"), measure_id],
    ).fetchall()
    assert [style for style, _, _ in styles] == ["lean", "typical", "intensive"]
    assert {"lower", "higher"} & set(styles[0][2]) == {"lower"}
    assert {"lower", "higher"} & set(styles[2][2]) == {"higher"}


def test_several_hospitals_are_rated(marts):
    rated = "from provider_scores where measure_id = 'pneumonia' and rating != 'not_rated'"
    assert len(values(marts, f"select provider_id {rated}")) >= 4


def test_small_physicians_are_reached_through_their_practices(marts):
    assert values(
        marts,
        """
        select measure_id
        from provider_scores as own
        inner join practice_scores as practice using (measure_id, stratum, practice_id)
        where stratum = 'all' and own.rating = 'not_rated' and practice.rating != 'not_rated'
        """,
    ) == {"asthma", "colonoscopy"}


def test_every_outcome_varies_among_providers(marts):
    varies = "select count(distinct episodes_met / episodes) > 2 from provider_outcomes"
    assert values(marts, f"{varies} where episodes >= 20 group by indicator") == {True}


@pytest.mark.parametrize(
    ("measure_id", "printed"), [("asthma", 0.115), ("colonoscopy", 0.068), ("pneumonia", 0.098)]
)
def test_as_many_ratios_reach_2_as_in_the_sample_reports(marts, measure_id, printed):
    ((episodes, share),) = marts.execute(
        "select count(*), avg((oe_ratio >= 2)::int) from episodes where measure_id = ?",
        [measure_id],
    ).fetchall()
    assert share == pytest.approx(printed, abs=2 * (printed * (1 - printed) / episodes) ** 0.5)


def test_comorbidities_raise_cost(marts):
    ((ill, well),) = marts.execute(
        """
        select avg(total_cost) filter (is_ill), avg(total_cost) filter (not is_ill)
        from (
            select total_cost, episode_id in (select episode_id from episode_hccs) as is_ill
            from episodes where measure_id = 'asthma' and age >= 18
        )
        """
    ).fetchall()
    assert ill > well


@pytest.mark.slow
def test_the_plan_in_icd_9_and_in_icd_10_gives_the_same_cohorts_and_costs(tmp_path):
    """Each member is in one input twice, once in each code system."""
    folder = tmp_path / "input"
    for system in ("icd-9", "icd-10"):
        write_plan(tmp_path / system, 3000, SYNTHETIC_YEAR, code_system=system)
    shutil.copytree(tmp_path / "icd-10", folder)
    for table in ("eligibility", "medical_claim", "pharmacy_claim"):
        twins = pd.read_parquet(tmp_path / "icd-9" / f"{table}.parquet")
        for column in {"person_id", "claim_id"} & set(twins):
            twins[column] = "old" + twins[column]
        twins.to_parquet(folder / f"{table}_old.parquet")
    episodes("run", folder, "--year", SYNTHETIC_YEAR, "--out", tmp_path / "out")
    candidate = "person_id, measure_id, trigger_date"
    with open_marts(tmp_path / "out") as marts:
        assert values(marts, "select diagnosis_code_type from episode_events") >= {
            "icd-9-cm",
            "icd-10-cm",
        }
        for query in (
            f"select {candidate}, reason from episode_candidates"
            " left join episode_exclusions using (measure_id, episode_id)",
            f"select {candidate}, total_cost, provider_id from episodes"
            " left join episode_attributions using (measure_id, episode_id)",
            "select person_id, month, ed_visits from asthma_ed_child_months",
        ):
            rows = marts.execute(query).fetchall()
            old = {(person[3:], *rest) for person, *rest in rows if person.startswith("old")}
            assert old == {row for row in rows if not row[0].startswith("old")}, query
            assert len(old) > 100
