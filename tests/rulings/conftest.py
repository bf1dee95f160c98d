"""The builds that these tests share."""

import pytest

from tests.rulings.builds import MODELS, Build
from tests.rulings.scenarios import input_tables
from tests.rulings.test_overrides import OVERRIDES


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Every scenario, with no var set."""
    return Build(tmp_path_factory.mktemp("rulings")).load(input_tables()).build()


@pytest.fixture(scope="session")
def other_vars(built, tmp_path_factory):
    """The same with another value of each var, over a database that an older version left."""
    older_version = (
        "alter table main_episode_measures_seeds.findings drop column remedy",
        "alter table main_episode_measures.episodes drop column is_floored",
    )
    # Only the stays that have an allowed amount of their own set the average of all stays.
    unpriced_stays = (
        "update input.medical_claim set allowed_amount = '0'"
        " where allowed_amount is null and claim_id in"
        " (select claim_id from input.medical_claim where coalesce(admission_date, drg_code) > '')"
    )
    half_faulty = [{"measure_id": "asthma", "hcc": hcc, "hcc_group": "test"} for hcc in (19, 999)]
    added = {"hcc_group": half_faulty, "episode_override": OVERRIDES}
    build = Build(tmp_path_factory.mktemp("other_vars"), over=built)
    return build.load(input_tables() | added, *older_version, unpriced_stays).build(
        *MODELS,
        "findings",
        measurement_start="2014-10-01",
        data_through="2015-09-20",
        payment_basis="allowed",
        price_facility_separately=True,
        price_reference_year=2017,
        risk_model="published",
        min_episodes=2,
        asthma_ed_diagnosis_positions=3,
        max_rejected_share=0.5,
    )
