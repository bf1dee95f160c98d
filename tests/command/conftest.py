"""Output folders that hold earlier results, and the command run in this process."""

import hashlib
import shutil

import pytest

from episode_measures.cli import main
from tests.worked_cases import CASES


@pytest.fixture
def command(capsys):
    """For what ends before dbt starts. Returns the exit code and all that was printed."""

    def command(*arguments):
        try:
            code = main([str(word) for word in arguments])
        except SystemExit as stop:
            code = stop.code
        return code, "".join(capsys.readouterr())

    return command


@pytest.fixture
def cases_folder(tmp_path):
    return shutil.copytree(CASES / "input", tmp_path / "input")


@pytest.fixture
def last_results(worked_cases, tmp_path):
    """A copy of an earlier run's output folder."""
    return shutil.copytree(worked_cases, tmp_path / "out", ignore=shutil.ignore_patterns("dbt"))


@pytest.fixture(scope="session")
def digests():
    def digests(folder):
        return {
            path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
            for path in folder.rglob("*")
            if path.is_file()
        }

    return digests
