"""Spark gives the marts, tables and report that DuckDB does."""

import pytest

from scripts.compare_marts import differences
from tests.commands import episodes

pytestmark = pytest.mark.spark


def files(folder):
    return {path.relative_to(folder) for path in folder.glob("[!.]*/**/*")}


def test_same_results(plan, tmp_path):
    options = ["--year", plan.year] if plan.year else []
    options += [f"--var={name}={value}" for name, value in plan.chosen.items()]
    if plan.name == "synthetic":
        options += ["--master", "local-cluster[2,1,3072]"]  # Executors in processes of their own.
    episodes("run", plan.input, "--out", tmp_path, "--engine", "spark", *options)
    found = differences(plan.database, tmp_path / "measures.duckdb", examples=3)
    assert not found, "\n".join(found)
    assert files(tmp_path) == files(plan.out)
