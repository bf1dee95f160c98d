"""A monthly run of Episode Measures under Airflow 3.2 or later: see docs/how-to/monthly-runs.md.

Install the command in a virtual environment of its own, as Airflow's and dbt's dependencies
conflict. These environment variables say where things are:

    EPISODES_COMMAND    the `episodes` executable
    EPISODES_INPUT      the folder of extracts and frozen price tables
    EPISODES_OUTPUT     a folder that gets one subfolder for each measurement year
"""

import os
import subprocess
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Any

from airflow.sdk import dag, task
from airflow.sdk.exceptions import AirflowFailException

RUN_OUT_MONTHS = 3
UNUSABLE_INPUT = 2


def measurement_start(run_day: date) -> date:
    """The start of the latest twelve months that have had their run-out."""
    year, month = divmod(run_day.year * 12 + run_day.month - 1 - RUN_OUT_MONTHS - 12, 12)
    return date(year, month + 1, 1)


def episodes(subcommand: str, start: str, *more: str) -> None:
    command = [os.environ["EPISODES_COMMAND"], subcommand, os.environ["EPISODES_INPUT"]]
    done = subprocess.run([*command, "--var", f"measurement_start={start}", *more], check=False)
    if done.returncode == UNUSABLE_INPUT:
        raise AirflowFailException("A retry cannot help. The log says what to mend.")
    done.check_returncode()


@dag(
    schedule="0 6 10 * *",
    start_date=datetime(2026, 1, 1, tzinfo=UTC),
    catchup=False,
    max_active_runs=1,
    default_args={"retries": 1, "retry_delay": timedelta(minutes=30)},
)
def episode_measures() -> None:
    @task
    def check_input(dag_run: Any = None) -> str:
        # With create_cron_data_intervals, logical_date is the month before.
        start = measurement_start(dag_run.run_after).isoformat()
        episodes("check", start)
        return start

    @task
    def build_measures(start: Any) -> None:
        episodes("run", start, "--out", str(Path(os.environ["EPISODES_OUTPUT"]) / start))

    build_measures(check_input())


episode_measures()
