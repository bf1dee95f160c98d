"""Whole runs on public claims. The counts come from an independent reading of the rulings."""

from functools import cache

import pytest

from tests.commands import episodes
from tests.conftest import WITH_BUNDLES
from tests.worked_cases import open_marts

pytestmark = pytest.mark.public_data

YEARS = {"desynpuf_500": 2009, "desynpuf_inpatient_30k": 2009, "tuva_2023": 2018, "tuva_2026": 2018}
YEARS["mimic_iv_demo/claims"] = 2024


@pytest.fixture(scope="module")
def query(public_data, tmp_path_factory):
    """Runs SQL on the results of a folder, which is built when it is first asked for."""

    @cache
    def database(folder):
        out = tmp_path_factory.mktemp(folder.split("/")[0]) / "out"
        options = ("--year", YEARS[folder], *WITH_BUNDLES, "--keep-input")
        episodes("run", public_data / folder, *options, "--out", out)
        return out / "measures.duckdb"

    def rows(folder, sql):
        with open_marts(database(folder)) as marts:
            return marts.sql(sql).fetchall()

    return rows


@pytest.mark.parametrize(
    ("folder", "measure", "candidates", "included"),
    [
        ("desynpuf_500", "colonoscopy", 44, 1),
        ("desynpuf_500", "pneumonia", 4, 1),
        ("desynpuf_inpatient_30k", "colonoscopy", 45, 14),
        ("desynpuf_inpatient_30k", "pneumonia", 315, 88),
    ],
)
def test_cohorts_of_2009(folder, measure, candidates, included, query):
    sql = f"""
        select count(*), count(episodes.episode_id)
        from episode_candidates left join episodes using (measure_id, episode_id)
        where measure_id = '{measure}'
    """
    assert query(folder, sql) == [(candidates, included)]


def test_those_with_a_paid_stay_for_heart_failure_are_its_bundle_s_candidates(query):
    in_claims = query(
        "desynpuf_inpatient_30k",
        "select person_id from input.medical_claim"
        " where drg_code in ('291', '292', '293') and year(discharge_date::date) = 2009"
        " and greatest(paid_amount::double, allowed_amount::double) > 0",
    )
    candidates = query(
        "desynpuf_inpatient_30k",
        "select person_id from episode_candidates inner join measure_strata"
        " using (measure_id, stratum) where title ilike '%heart failure%'",
    )
    assert set(candidates) == set(in_claims) != set()


def test_a_real_elective_stay_is_planned_unless_it_is_for_a_complication(query):
    elective = query(
        "mimic_iv_demo/claims",
        "select distinct claim_id from input.medical_claim where admit_type_code = '3'"
        " and not regexp_matches(diagnosis_code_1, '^(T8[0-8]|99[6-9])')",
    )
    planned = query(
        "mimic_iv_demo/claims",
        "select claim_id from set_apart_stays where planned_reason is not null",
    )
    for_cancer_care = query(
        "mimic_iv_demo/claims",
        "select claim_id from input.medical_claim"
        " where drg_code is not null and regexp_matches(diagnosis_code_1, '^(Z51|V58)[01]')",
    )
    assert set(planned) == {*elective, *for_cancer_care} != set()
    assert query("mimic_iv_demo/claims", "from episodes where measure_id = 'bundles'")


def test_carrier_payments_equal_the_total_of_the_beneficiary_files(query):
    sql = (
        "select sum(paid_amount::double) from input.medical_claim where claim_type = 'professional'"
    )
    assert query("desynpuf_500", sql) == [(1_765_030,)]


@pytest.mark.parametrize("folder", ["desynpuf_500", "desynpuf_inpatient_30k"])
def test_final_claims_lose_no_dollar_to_a_feed_rule(folder, query):
    sql = "select action, payments from dollar_counts where rule like 'F%' and payments != 0"
    assert query(folder, sql) == []


@pytest.mark.parametrize("folder", ["tuva_2023", "tuva_2026"])
def test_every_row_of_a_tuva_folder_is_read(folder, query, public_data):
    expected = {
        (path.stem.removesuffix("_seed"), len(path.read_text().splitlines()) - 1, 0)
        for path in (public_data / folder).glob("*.csv")
    }
    sql = "select table_name, rows_in, rows_rejected from row_counts where rows_in > 0"
    assert set(query(folder, sql)) == expected


def test_tuva_s_diagnoses_labelled_as_procedures_are_reported(query):
    sql = "select affected_count from data_quality where finding = 'mislabelled_diagnosis_type'"
    assert query("tuva_2026", sql) == [(1462,)]


def test_medicare_s_files_turn_the_guesses_off(query):
    sql = "select value from run_settings where name = 'feed_guesses'"
    assert query("desynpuf_500", sql) == [("none",)]
    assert query("tuva_2026", sql) == [("all",)]


def test_equal_charges_do_not_give_a_venipuncture_an_even_share(query):
    """Tuva's lines all bear their claim's charge. Medicare pays $3 for drawing blood."""
    sql = "select rate from standard_prices where price_key = '36415'"
    assert query("tuva_2026", sql)[0][0] < 6
