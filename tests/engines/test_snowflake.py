"""dbt-snowflake and Snowpark, against the emulator fakesnow, give the marts that DuckDB does."""

import json
import os
import re
import socket
import subprocess
import time
from contextlib import contextmanager, suppress

import pytest

from tests.commands import ROOT, run, users_environment
from tests.engines.loopback import require_loopback_only
from tests.engines.plans import Profile, assert_same_marts, assert_same_report_and_explanation
from tests.engines.snowflake_server import USE, login
from tests.engines.values import assert_same_values

pytestmark = pytest.mark.snowflake
PORT = 8443  # The namespace is ours alone.


@pytest.fixture(scope="module")
def python():
    require_loopback_only()
    return os.environ["ENGINE_PYTHON"]


@contextmanager
def emulator(python, inputs, folder):
    command = [python, "-m", "tests.engines.snowflake_server", str(PORT), inputs, folder / "sent"]
    with subprocess.Popen(
        command, cwd=ROOT, env=users_environment(), stdin=subprocess.PIPE
    ) as server:
        for _ in range(1200):
            assert server.poll() is None
            with suppress(ConnectionError), socket.create_connection(("127.0.0.1", PORT)):
                break
            time.sleep(0.1)
        target = {"type": "snowflake", "schema": "main", "threads": 1} | login(PORT)
        yield Profile(folder, target, python)


def test_same_results(plan, python, tmp_path):
    with emulator(python, plan.database, tmp_path) as profile:
        built = profile.dbt("build", "--vars", plan.vars, "--show-all-deprecations")
        assert "Deprecat" not in built.stdout
        assert_same_marts(profile, plan)
        if plan.name in ("worked_cases", "worked_cases_final", "synthetic"):
            assert_same_report_and_explanation(profile, plan)
    sent = "\n".join(map(json.loads, (tmp_path / "sent").read_text().splitlines()))
    uses = [schema or "database" for schema, _ in USE.findall(sent)]
    assert uses == ["schema", "database"] * built.stdout.count("OK created python")
    assert uses
    assert "collate(given." in sent
    assert not re.search(r'(?<!collate\()given\."PERSON_ID"', sent)
    run(
        [python, "-m", "tests.engines.snowflake_dialect", tmp_path / "sent", plan.database],
        cwd=ROOT,
    )


def test_the_dialect_macros(plan_named, python, tmp_path):
    with emulator(python, plan_named("worked_cases").database, tmp_path) as profile:
        assert_same_values(profile)
