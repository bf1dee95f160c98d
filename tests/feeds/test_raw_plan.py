"""The synthetic plan's raw feed gives the results of its final claims."""

import duckdb
import pytest

from scripts.compare_marts import differences
from tests.commands import episodes
from tests.conftest import SYNTHETIC_MEMBERS, SYNTHETIC_YEAR, WITH_BUNDLES

pytestmark = pytest.mark.slow

# What tells of the delivery and not of the care. A denied claim can be cited as evidence.
OF_THE_DELIVERY = [
    *("cancelled_rows", "data_quality", "dollar_counts", "row_counts"),
    *("episode_events.stay_claim_ids", "episode_exclusions.claim_id", "episode_hccs.claim_id"),
]


def test_every_mart_is_that_of_the_final_claims(synthetic_plan, tmp_path):
    plan = ("--members", SYNTHETIC_MEMBERS, "--year", SYNTHETIC_YEAR)
    episodes("synth", tmp_path / "raw", *plan, "--feed", "raw")
    episodes("run", tmp_path / "raw", "--year", SYNTHETIC_YEAR, *WITH_BUNDLES, "--out", tmp_path)
    final, raw = synthetic_plan / "measures.duckdb", tmp_path / "measures.duckdb"
    assert not differences(final, raw, ignore=OF_THE_DELIVERY)

    def removed(database):
        with duckdb.connect(database, read_only=True) as connection:
            query = "select distinct reason from main_episode_measures.cancelled_rows"
            return {reason for (reason,) in connection.execute(query).fetchall()}

    # Final claims lose only the reversals and repeats that the plan puts there.
    assert removed(final) == {"reversed", "repeated_in_another_file"} < removed(raw)
