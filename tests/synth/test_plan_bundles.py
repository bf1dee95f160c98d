"""The hospitals' planted differences, as CMS's bundles find them."""

import duckdb
import pytest


@pytest.fixture
def marts(synthetic_plan):
    with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
        yield connection.execute("use main_episode_measures")


@pytest.fixture
def hospitals(marts, synthetic_input):
    """Each hospital's planted traits, with its scores and its share of post-acute care."""
    return marts.execute(
        """
        select *
        from read_parquet(?) as planted
        inner join provider_scores on npi = provider_id and measure_id = 'bundles'
        inner join provider_outcomes using (measure_id, provider_id)
        where paid_by is not null and stratum = 'all' and indicator = 'post_acute'
        """,
        [str(synthetic_input / "provider.parquet")],
    ).df()


def test_exactly_the_heavy_users_of_nursing_homes_are_rated_higher(hospitals):
    is_heavy = hospitals["nursing_home_use"] == "heavy"
    assert (len(hospitals), is_heavy.sum()) == (7, 2)
    assert list(hospitals["rating"] == "higher") == list(is_heavy)
    assert list(hospitals["share_met"] > 1.3 * hospitals["expected_share"]) == list(is_heavy)


def test_most_hospitals_get_no_label(hospitals):
    assert (hospitals["rating"] == "as_expected").sum() >= 4
    assert hospitals["relative_ratio"].between(0.8, 1.35).all()


def test_the_hospital_with_sicker_patients_is_expected_to_cost_more_and_not_rated_higher(hospitals):
    (sicker,) = hospitals[hospitals["patients"] == "sicker"].itertuples()
    assert list(hospitals["case_mix"] == "sicker") == list(hospitals["patients"] == "sicker")
    assert sicker.age_mean > sicker.peer_age_mean
    assert sicker.hccs_mean > 1.5 * sicker.peer_hccs_mean
    assert sicker.relative_risk > 1.1
    assert sicker.expected_share > sicker.peer_share
    assert sicker.rating == "as_expected"


def test_long_stays_on_a_case_rate_are_not_rated_higher(marts, hospitals):
    (slow,) = hospitals[hospitals["extra_nights"] > 0].itertuples()
    ((own, others),) = marts.execute(
        """
        select median(units) filter (provider_id = $1), median(units) filter (provider_id != $1)
        from episode_events inner join episode_attributions using (measure_id, episode_id)
        where measure_id = 'bundles' and care_setting = 'anchor_stay'
        """,
        [slow.npi],
    ).fetchall()
    assert own >= others + 1
    assert (slow.paid_by, slow.rating) == ("case", "as_expected")


def test_joints_heart_failure_and_sepsis_have_episodes(marts):
    strata = marts.execute(
        "select stratum from episodes where measure_id = 'bundles' group by 1 having count(*) >= 30"
    ).fetchall()
    assert {stratum for (stratum,) in strata} >= {"ms_p0020", "ip_a0010", "ip_a0025"}


def test_the_episodes_hold_every_kind_of_later_care(marts):
    settings = marts.execute(
        "select distinct care_setting from episode_events where measure_id = 'bundles'"
    ).fetchall()
    assert {setting for (setting,) in settings} >= {
        *("anchor_stay", "other_stay", "rehabilitation", "skilled_nursing", "home_health"),
        *("emergency", "hospital_outpatient", "surgery_centre", "professional"),
    }
