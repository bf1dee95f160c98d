"""Spark gives the marts, tables and report that DuckDB does."""

import pytest
import yaml

from scripts.compare_marts import differences
from tests.commands import ROOT, episodes
from tests.engines.overrides import remove_macro, small_project
from tests.engines.plans import Profile

pytestmark = pytest.mark.spark


def files(folder):
    return {path.relative_to(folder) for path in folder.glob("[!.]*/**/*")}


def test_same_results(plan, tmp_path):
    options = plan.options
    if plan.name == "synthetic":
        options += ["--master", "local-cluster[2,1,3072]"]  # Executors in processes of their own.
    episodes("run", plan.input, "--out", tmp_path, "--engine", "spark", *options)
    found = differences(plan.database, tmp_path / "measures.duckdb", examples=3)
    assert not found, "\n".join(found)
    assert files(tmp_path) == files(plan.out)


def test_seeds_are_wrong_without_our_form_of_load_csv_rows(tmp_path):
    example = yaml.safe_load((ROOT / "profiles.example.yml").read_text())
    target = example["episode_measures"]["outputs"]["spark"]
    profile = Profile(tmp_path, target, project=small_project(tmp_path))
    profile.with_our_python["SPARK_LOCAL_IP"] = "127.0.0.1"
    profile.dbt("build", "--select", "probes")
    remove_macro(tmp_path / "project", "load_csv_rows")
    failed = profile.dbt("build", "--select", "probes", check=False)
    assert "FAIL 1 probes_are_as_written" in failed.stdout
