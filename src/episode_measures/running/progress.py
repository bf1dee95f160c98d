"""How far a build is, in the words of a user, and what to do when it has finished."""

import shlex
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from time import monotonic
from typing import Any

import duckdb

from episode_measures.messages.wording import counted
from episode_measures.results.database import mart
from episode_measures.results.folder import DATABASE

STEPS = 10
QUIET_SECONDS = 15
SLOW_SECONDS = 3
# By a model's folder, in the order of the flow.
STAGES = {
    "staging": "reading the input tables",
    "codes": "matching codes",
    "enrollment": "enrollment, stays and visits",
    "feed": "finding the final claims",
    "counts": "finding the final claims",
    "settings": "judging the data",
    "care": "enrollment, stays and visits",
    "pricing": "standard prices",
    "asthma": "finding episodes",
    "pneumonia": "finding episodes",
    "colonoscopy": "finding episodes",
    "asthma_ed": "finding episodes",
    "defined": "finding episodes",
    "episodes": "episode costs",
    "risk": "risk adjustment",
    "providers": "ratings",
    "services": "service reports",
    "spending": "service reports",
    "contracts": "contracts",
}


class Progress:
    """Prints a line at each tenth of a build, and sooner where a tenth takes long.

    dbt works on several stages at once, so a line names the stage that took longest since the last.
    """

    def __init__(self, *, names_slow_models: bool = False) -> None:
        self._names_slow_models = names_slow_models
        self._started = self._shown = monotonic()
        self._finished = 0
        self._seconds: dict[str, float] = {}

    def finished(self, event: Mapping[str, Any]) -> None:
        """Takes the data of dbt's event for a finished seed, model or test."""
        self._finished += 1
        done, now = self._finished, monotonic()
        total = event.get("total") or event.get("num_models") or done
        stage = stage_of(event.get("node_info", {}))
        took = event.get("execution_time", 0)
        self._seconds[stage] = self._seconds.get(stage, 0) + took
        if self._names_slow_models and took >= SLOW_SECONDS:
            print(f"{'':21}{event['node_info']['node_name']} ({took:.1f} s)")
        is_next_step = done * STEPS // total > (done - 1) * STEPS // total
        if is_next_step or now - self._shown >= QUIET_SECONDS:
            minutes, seconds = divmod(round(now - self._started), 60)
            stage = max(self._seconds, key=self._seconds.__getitem__)
            print(f"  {done:>3} of {total}  {minutes:>2}:{seconds:02}  {stage}")
            self._shown, self._seconds = now, {}


def stage_of(node: Mapping[str, Any]) -> str:
    path = PurePosixPath(node.get("node_path", "").replace("\\", "/"))
    if node.get("resource_type") == "test":
        return "checking the results"
    if node.get("resource_type") == "seed" or "seeds" in path.parts:
        return "loading code lists"
    # A Python model lies apart, and its name says its folder.
    for folder in (path.parent.name, path.stem.removeprefix("int_").split("__")[0]):
        if folder == "quality":
            return "judging the data"
        if folder in STAGES:
            return STAGES[folder]
    return "other tables"


def next_steps(connection: duckdb.DuckDBPyConnection, out: Path, min_cell: int = 1) -> str:
    """The last lines of a run's summary."""
    ((warnings, episodes),) = connection.execute(
        f"select count(*), (select count(*) from {mart(connection, 'episodes')})"
        f" from {mart(connection, 'data_quality')} where severity = 'warning'"
    ).fetchall()
    database = shlex.quote(str(out / DATABASE))
    steps = [f"Open {out / 'report' / 'index.html'} in a browser."]
    if min_cell > 1:
        steps.append(
            f"To show counts under {min_cell} too, inside the plan:"
            f" episodes report {database} --min-cell 1"
        )
    if warnings:
        steps.append(f"Read the {counted(warnings, 'warning')} above before you share a rating.")
    if episodes:
        steps.append(
            f"A provider's episodes: episodes report {database} --episodes-for PROVIDER_ID"
        )
    else:
        steps.append(f"Where the candidates went: {out / 'tables' / 'attrition.csv'}")
    steps.append(f"Why a person is in or out: episodes explain {database} PERSON_ID")
    return "\n  ".join(["Next", *steps])
