"""The manual's `dbt show` of why a person is out."""

import json
import shutil

import pytest

from tests.commands import dbt


@pytest.mark.slow
@pytest.mark.parametrize(("person", "reason"), [("A01", "included"), ("NOBODY", "unknown_person")])
def test_why_a_person_is_out(worked_cases, tmp_path, person, reason):
    database = shutil.copy(worked_cases / "measures.duckdb", tmp_path)
    shown = dbt(
        database,
        *("show", "--quiet", "--select", "why_is_this_person_out", "--output", "json"),
        *("--vars", f"{{person_id: {person}}}", "--limit", 100),
    )
    rows = json.loads(shown.stdout)["show"]
    assert [row["reason"] for row in rows if row["measure_id"] == "asthma"] == [reason]
