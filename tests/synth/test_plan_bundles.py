"""The hospitals that lean on nursing homes, as CMS's bundles find them."""

import duckdb
import pytest


@pytest.fixture
def marts(synthetic_plan):
    with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
        yield connection.execute("use main_episode_measures")


@pytest.fixture
def hospitals(synthetic_input):
    """The ids of the hospitals, by their planted use of nursing homes."""
    providers = duckdb.read_parquet(str(synthetic_input / "provider.parquet")).df()
    found = {use: set(rows["npi"]) for use, rows in providers.groupby("nursing_home_use")}
    assert (len(found["heavy"]), len(found["usual"])) == (2, 5)
    return found


def scores(marts, column):
    query = f"""
        select provider_id, {column} from provider_scores
        where measure_id = 'bundles' and stratum = 'all' and rating != 'not_rated'
    """
    return dict(marts.execute(query).fetchall())


def test_every_hospital_is_rated(marts, hospitals):
    assert set(scores(marts, "rating")) == hospitals["heavy"] | hospitals["usual"]


def test_exactly_the_heavy_users_of_nursing_homes_are_rated_higher(marts, hospitals):
    higher = {npi for npi, rating in scores(marts, "rating").items() if rating == "higher"}
    assert higher == hospitals["heavy"]


def test_no_hospital_is_near_the_line(marts, hospitals):
    z_scores = scores(marts, "z_score")
    assert min(z_scores[npi] for npi in hospitals["heavy"]) > 2.5
    assert max(z_scores[npi] for npi in hospitals["usual"]) < 1


def test_exactly_they_send_more_people_to_post_acute_care(marts, hospitals):
    above_peers = marts.execute(
        """
        select provider_id from provider_outcomes
        where measure_id = 'bundles' and indicator = 'post_acute'
            and episodes >= 20 and wilson_low > peer_share
        """
    ).fetchall()
    assert {npi for (npi,) in above_peers} == hospitals["heavy"]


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
