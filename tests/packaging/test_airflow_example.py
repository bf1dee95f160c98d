"""The example DAG, with stand-ins for Airflow's decorators and for the command."""

import runpy
import subprocess
import sys
from datetime import UTC, datetime
from types import SimpleNamespace

from tests.commands import ROOT


def test_the_year_follows_the_day_of_the_run_and_not_its_data_interval(monkeypatch):
    run = SimpleNamespace(
        logical_date=datetime(2026, 3, 10, tzinfo=UTC), run_after=datetime(2026, 4, 10, tzinfo=UTC)
    )
    sdk = SimpleNamespace(
        dag=lambda **_: lambda function: function,
        task=lambda function: lambda given=run: function(given),
        AirflowFailException=RuntimeError,
    )
    for name in ("airflow", "airflow.sdk", "airflow.sdk.exceptions"):
        monkeypatch.setitem(sys.modules, name, sdk)
    for name in ("COMMAND", "INPUT", "OUTPUT"):
        monkeypatch.setenv(f"EPISODES_{name}", name)
    commands = []

    def record(command, check):
        commands.append(command)
        return subprocess.CompletedProcess(command, 0)

    monkeypatch.setattr(subprocess, "run", record)
    runpy.run_path(str(ROOT / "examples/airflow/episode_measures_dag.py"))

    # By April, 2025 has had January to March to run out.
    assert [command[1:5] for command in commands] == [
        [step, "INPUT", "--var", "measurement_start=2025-01-01"] for step in ("check", "run")
    ]
