"""The example definitions, as a user copies them."""

import shutil

import pytest

from scripts.reference_seeds.paths import SEEDS, read_text_table
from tests.commands import ROOT, episodes
from tests.conftest import SYNTHETIC_YEAR
from tests.worked_cases import open_marts

EXAMPLES = ROOT / "examples/definitions"


def test_team_borrows_the_bundles_unrelated_care():
    def unrelated(path):
        rows = read_text_table(path).query("role == 'unrelated' and name == ''")
        rows = rows.assign(code=rows["code"].str.split(", ")).explode("code")
        return set(zip(rows["code_system"], rows["code"], strict=True))

    borrowed = unrelated(EXAMPLES / "episode_code_team.csv")
    assert borrowed == unrelated(SEEDS / "definitions/bundle_codes.csv")


@pytest.mark.slow
def test_each_example_has_episodes_in_the_synthetic_plan(synthetic_input, tmp_path):
    folder = shutil.copytree(EXAMPLES, tmp_path / "input")
    for file in synthetic_input.glob("*.parquet"):
        (folder / file.name).symlink_to(file)
    measures = "measures=asthma_attack,pregnancy,diabetes,team"
    episodes("run", folder, "--year", SYNTHETIC_YEAR, "--var", measures, "--out", tmp_path / "out")

    with open_marts(tmp_path / "out/measures.duckdb") as marts:
        counts = dict(marts.sql("select measure_id, count(*) from episodes group by 1").fetchall())
        shares = marts.sql(
            "select measure_id || ' ' || indicator, avg(is_met::int)"
            " from episode_outcomes group by 1"
        ).fetchall()
        sites = marts.sql("select distinct site from episodes where measure_id = 'team'").fetchall()
        unknown = marts.sql("from data_quality where finding = 'unknown_column'").fetchall()
    assert set(counts) == {"asthma_attack", "pregnancy", "diabetes", "team"}
    assert min(counts.values()) >= 50
    assert sorted(sites) == [("hospital_outpatient",), ("inpatient",)]
    assert unknown == []
    shares = dict(shares)
    # The plan is made with 32 cesareans in 100 births.
    assert shares["pregnancy cesarean"] == pytest.approx(0.32, abs=0.1)
    for name in ("asthma_attack follow_up_visit", "diabetes blood_sugar_test"):
        assert 0 < shares[name] <= 1
