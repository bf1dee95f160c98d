"""Calling `dbt build`, showing its progress and explaining its failures."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Self

from episode_measures.messages import faults
from episode_measures.messages.errors import UserError
from episode_measures.project import project_dir
from episode_measures.running.parse_cache import ParseCache
from episode_measures.running.progress import Progress

LAUNCHER = Path(__file__).with_name("dbt_process.py")
# The vars that decide which models exist. No other may steer a `ref` or a `config`.
GRAPH_VARS = ["measures"]
UNUSABLE_INPUT = re.compile(r"Unusable input: (.+)")
FINISHED_NODE = {"LogModelResult", "LogSeedResult", "LogTestResult", "LogNodeNoOpResult"}
FAILURE = {"RunResultError", "MainEncounteredError"}


class Dbt:
    """One build against a profile's `target`. dbt runs in, and writes to, `work_dir`.

    Use it in a `with`: dbt starts and parses at once, and touches the database only in `build`.
    """

    def __init__(
        self,
        work_dir: Path,
        target: Mapping[str, object],
        dbt_vars: Mapping[str, object],
        *,
        debug: bool = False,
        launcher: Path = LAUNCHER,
    ) -> None:
        # The command's input cannot change under it, so staging need not clean what is clean.
        self._vars, self._debug = {**dbt_vars, "input_is_fixed": True}, debug
        name = f"episodes_{target['type']}"
        profile = {"episode_measures": {"target": name, "outputs": {name: target}}}
        (work_dir / "profiles.yml").write_text(json.dumps(profile), encoding="utf-8")
        self._options = [
            *("--project-dir", str(project_dir()), "--profiles-dir", str(work_dir)),
            *("--target-path", str(work_dir / "target"), "--log-path", str(work_dir / "logs")),
            # dbt's log file would keep error texts, which can quote a row.
            *("--log-format", "json", "--log-level-file", "none", "--no-use-colors"),
            *("--no-send-anonymous-usage-stats", "--no-write-json"),
        ]
        graph_vars = json.dumps({name: dbt_vars[name] for name in GRAPH_VARS if name in dbt_vars})
        self.cache = ParseCache(work_dir / "target", target, graph_vars)
        self.cache.restore()
        self._process = subprocess.Popen(
            [sys.executable, "-P", str(launcher), "parse", *self._options, "--vars", graph_vars],
            cwd=work_dir,
            env=environment(work_dir),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(BrokenPipeError), self._process:
            self._process.kill()
            # Spark's JVM holds the same pipe, and writes to the work folder until it ends.
            with suppress(subprocess.TimeoutExpired):
                self._process.communicate(timeout=30)

    def build(self, select: str | None = None, *, has_seeds: bool = False) -> None:
        arguments = [
            *("build", *self._options, "--vars", json.dumps(self._vars)),
            # Unit tests and tests of keys check the project's SQL, and not a user's result.
            *("--exclude-resource-type", "unit_test", "--exclude", "test_type:generic"),
            *(("--exclude-resource-type", "seed") if has_seeds else ()),
            *(("--select", select, "--indirect-selection", "empty") if select else ()),
        ]
        with suppress(BrokenPipeError):  # The parse failed, and the log says why.
            print(json.dumps(arguments), file=self._process.stdin, flush=True)
        failures, other_output = follow(self._process.stdout or (), debug=self._debug)
        code = self._process.wait()
        if code < 0:
            raise faults.BuildError(
                f"dbt was ended by signal {-code}. If the machine ran out of memory, set a lower"
                " --memory-limit. The last results are intact."
            )
        self.cache.save()
        if code:
            raise explain_failure(failures or [("dbt", other_output)], debug=self._debug)


def environment(work_dir: Path) -> dict[str, str]:
    """Ours, less the DBT_ variables with which a user steers their other projects."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    return kept | {"DO_NOT_TRACK": "1", "PYTHONUTF8": "1", "TMPDIR": str(work_dir)}


def follow(lines: Iterable[str], *, debug: bool = False) -> tuple[list[tuple[str, str]], str]:
    """Prints progress. Returns each failed node with its message, and what was not dbt's log."""
    failures, other_output = [], []
    progress = Progress(names_slow_models=debug)
    for line in lines:
        try:
            event = json.loads(line)
            name, data = event["info"]["name"], event["data"]
        except (ValueError, KeyError, TypeError):
            other_output.append(line)
            continue
        node = data.get("node_info", {}).get("node_name", "dbt")
        if name in FINISHED_NODE:
            progress.finished(data)
            if data.get("status") == "fail":
                failures.append((node, ""))
        elif name in FAILURE and (node, "") not in failures:
            failures.append((node, event["info"]["msg"]))
    return failures, "".join(other_output)


def explain_failure(failures: list[tuple[str, str]], *, debug: bool) -> Exception:
    everything = "\n".join(message for _, message in failures)
    refusals = dict.fromkeys(UNUSABLE_INPUT.findall(everything))
    if refusals:
        return UserError("\n".join(f"Unusable input: {refusal}" for refusal in refusals))
    lines = ["The build failed. The last results are intact."]
    for node, message in failures:
        shown = message if debug else faults.without_values(message)
        lines.append(f"  {node}: {shown if message else 'this data test found faulty rows'}")
    return faults.lack_of_resources(everything) or faults.BuildError("\n".join(lines))
