"""dbt-core 1.11 gives the marts that 1.12 does."""

import os

import pytest

from scripts.compare_marts import differences
from tests.commands import run

pytestmark = pytest.mark.older_dbt


def test_same_results(plan, tmp_path):
    python = os.environ["ENGINE_PYTHON"]
    version = "from importlib.metadata import version; print(version('dbt-core'))"
    assert run([python, "-c", version]).stdout.startswith("1.11.")
    run([python, "-m", "episode_measures", "run", plan.input, "--out", tmp_path, *plan.options])
    found = differences(plan.database, tmp_path / "measures.duckdb", examples=3)
    assert not found, "\n".join(found)
