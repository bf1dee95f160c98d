"""Another release of dbt-core gives the marts that the pinned one does."""

import os
from importlib.metadata import version

import pytest

from scripts.compare_marts import differences
from tests.commands import run

pytestmark = pytest.mark.other_dbt


def test_same_results(plan, tmp_path):
    python = os.environ["ENGINE_PYTHON"]
    asked = "from importlib.metadata import version; print(version('dbt-core'))"
    assert run([python, "-c", asked]).stdout.strip() != version("dbt-core")
    run([python, "-m", "episode_measures", "run", plan.input, "--out", tmp_path, *plan.options])
    found = differences(plan.database, tmp_path / "measures.duckdb", examples=3)
    assert not found, "\n".join(found)
