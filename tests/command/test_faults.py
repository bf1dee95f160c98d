"""A run that is killed, fills the disk or fails leaves the last results whole."""

import itertools
import os
import resource
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import duckdb
import pytest

from episode_measures.results.folder import MANIFEST, UNFINISHED, WORK
from episode_measures.running import build
from episode_measures.running.dbt import explain_failure
from episode_measures.running.output import OutputFolder
from tests.commands import ROOT, episodes
from tests.worked_cases import CASES

INPUT = CASES / "input"
# Python loads this at its start, in the command and in dbt. It stops and records any network use.
NO_NETWORK = """
import pathlib, sys

def refuse_network(event, arguments):
    if event in ("socket.connect", "socket.sendto", "socket.getaddrinfo", "socket.gethostbyname"):
        pathlib.Path(__file__).with_name("network_used").write_text(event)
        raise OSError("no network")

sys.addaudithook(refuse_network)
with pathlib.Path(__file__).with_name("watched").open("a") as file:
    print(*sys.argv, file=file)
"""


def start_run(out, *python_path, **options):
    return subprocess.Popen(
        [sys.executable, "-m", "episode_measures", "run", INPUT, "--year", "2007", "--out", out],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, [ROOT / "src", *python_path]))},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )


def read_until(run, words):
    assert any(words in line for line in run.stdout), f"the run ended before {words}"


@pytest.mark.slow
def test_a_killed_run_leaves_the_old_results_and_the_next_gives_the_same_tables(
    last_results, command, digests, tmp_path
):
    for name in ("notes.txt", "tables/mine.csv", "report/cards.pdf"):
        (last_results / name).write_text("mine")
    before = digests(last_results)

    with start_run(last_results) as run:
        try:
            read_until(run, "Building the measures")
            read_until(run, " of ")  # dbt has built its first tables.
            code, output = command("run", INPUT, "--out", last_results)
        finally:
            run.kill()
    assert (code, "Another run is writing to" in output) == (2, True), output
    assert run.returncode == -signal.SIGKILL
    assert (last_results / WORK / "measures.duckdb").exists()
    assert digests(last_results).items() >= before.items()

    (watch := tmp_path / "watch").mkdir()
    (watch / "sitecustomize.py").write_text(NO_NETWORK)
    with start_run(last_results, watch) as run:
        output = run.stdout.read()
    assert run.returncode == 0, output
    after = digests(last_results)
    assert after.pop("measures.duckdb") != before.pop("measures.duckdb")
    assert after == before
    assert "dbt_process.py" in (watch / "watched").read_text()
    assert not (watch / "network_used").exists()


def test_a_run_that_is_told_to_stop_clears_its_work(last_results, digests):
    before = digests(last_results)
    with start_run(last_results) as run:
        read_until(run, "Building the measures")
        run.terminate()
        assert run.stdout.read() == "Stopped.\n"
    assert run.returncode == 130
    assert digests(last_results) == before


# A limit on the size of a file stands in for the disk: the loader meets one, and dbt the other.
@pytest.mark.slow
@pytest.mark.parametrize("largest_file", [2_000, 1_000_000])
def test_a_full_disk_leaves_the_old_results(largest_file, last_results, digests, monkeypatch):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file))

    monkeypatch.setenv(
        "PYTHONDONTWRITEBYTECODE", "1"
    )  # Python would keep bytecode that is cut off.
    before = digests(last_results)
    with start_run(last_results, preexec_fn=limit_files) as run:
        output = run.stdout.read()
    assert (run.returncode, "The disk is full" in output) == (2, True), output
    assert digests(last_results) == before


@pytest.mark.slow
def test_too_many_rejected_rows_stop_the_run_and_name_the_cause(
    cases_folder, last_results, digests
):
    rows = "".join(f"R{n},MEMBER-{n},2007-03-01,1.73E+08,30\n" for n in range(10))
    header = "claim_id,person_id,dispensing_date,ndc_code,paid_amount\n"
    (cases_folder / "pharmacy_claim_2.csv").write_text(header + rows)
    before = digests(last_results)
    done = episodes("run", cases_folder, "--year", 2007, "--out", last_results, check=False)
    assert done.returncode == 2
    assert "rows of pharmacy_claim were rejected (10 scientific_notation_in" in done.stderr
    assert "pharmacy_claim_2.csv: ndc_code" in done.stderr
    assert "MEMBER" not in done.stdout + done.stderr
    assert digests(last_results) == before


def test_an_error_that_quotes_a_row_is_not_shown(command, monkeypatch, tmp_path):
    member = "M" + str(7 * 1_234_567)

    def fail(*_, **__):
        duckdb.execute("select cast(? as integer)", [member])

    monkeypatch.setattr(build, "load", fail)
    code, output = command("run", INPUT, "--out", tmp_path)
    assert (code, "Conversion" in output, member in output) == (1, True, False)
    with pytest.raises(duckdb.Error, match=member) as raised:
        command("run", INPUT, "--out", tmp_path, "--debug")
    message = str(explain_failure([("episodes", str(raised.value))], debug=False))
    assert ("episodes: Conversion Error" in message, member in message) == (True, False)


def publish(folder, files):
    with OutputFolder(folder) as out:
        for name, text in files.items():
            (out.staged / name).parent.mkdir(exist_ok=True)
            (out.staged / name).write_text(text)
        out.publish(replacing=["tables"])


def tables(folder):
    return {path.name: path.read_text() for path in (folder / "tables").iterdir()}


def test_only_our_own_outdated_files_are_deleted(tmp_path):
    out = tmp_path / "out"
    publish(out, {"tables/a.csv": "old", "tables/b.csv": "old"})
    (out / "tables/mine.csv").write_text("mine")
    (tmp_path / "outside").write_text("mine")
    manifest = out / MANIFEST
    manifest.write_text(manifest.read_text().replace("[", '["tables/../../outside",'))
    publish(out, {"tables/a.csv": "new"})
    assert tables(out) == {"a.csv": "new", "mine.csv": "mine"}
    assert (tmp_path / "outside").exists()


def visible(folder):
    files = (path for path in folder.glob("[!.]*") for path in [path, *path.rglob("*")])
    return {p.relative_to(folder).as_posix(): p.read_text() for p in files if p.is_file()}


def test_renaming_that_is_cut_short_anywhere_shows_one_run_and_is_finished_by_the_next_command(
    tmp_path, monkeypatch
):
    both = ["measures.duckdb", "tables/a.csv", "tables/b.csv", "tables/index.html"]
    old = dict.fromkeys([*both, "tables/gone.csv"], "old")
    new = dict.fromkeys([*both, "tables/added.csv"], "new")
    seen = []
    for moves in itertools.count():
        folder, allowed = tmp_path / str(moves), iter(range(moves))
        publish(folder, old)

        def until_killed(move, allowed=allowed):
            def moving(*arguments, **options):
                next(allowed)
                return move(*arguments, **options)

            return moving

        with monkeypatch.context() as patch, suppress(StopIteration):
            for name in ("replace", "unlink"):
                patch.setattr(Path, name, until_killed(getattr(Path, name)))
            publish(folder, new)
            break
        files = visible(folder)
        is_told = files.pop(UNFINISHED, None) is not None
        assert files in (old, new) or (is_told and len(set(files.values())) == 1)
        assert "measures.duckdb" in files
        with OutputFolder(folder):
            assert visible(folder) in ([new] if is_told else [old, new])
        seen.append(files)
    assert sum(files not in (old, new) for files in seen) >= len(both)


def test_a_command_that_reads_an_unfinished_folder_says_so(command, last_results, tmp_path):
    (last_results / UNFINISHED).touch()
    code, output = command("explain", last_results / "measures.duckdb", "A01")
    assert (code, "has not finished replacing" in output) == (0, True)
    code, output = command("run", last_results, "--out", tmp_path / "other")
    assert (code, "Files are missing" in output) == (2, True)
