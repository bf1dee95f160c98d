"""Builds that every test shares, and outside material that tests may skip without."""

import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock

from tests.commands import ROOT, episodes, run
from tests.worked_cases import CASES, DEFINED_RUNS, DEFINITIONS, HOSPITAL, PRINTED, RULES

SYNTHETIC_MEMBERS = 30_000
SYNTHETIC_YEAR = 2025
WITH_BUNDLES = ("--var", "measures=asthma,pneumonia,colonoscopy,asthma_ed,bundles")
# These folders build the most. Started last, one of them would leave the other worker idle.
LONGEST_FOLDERS = ("feeds", "rulings", "command", "report", "departures", "codes")


def pytest_configure(config):
    """The tests keep their parses of the project out of the user's cache."""
    os.environ.setdefault("EPISODE_MEASURES_CACHE", str(config.rootpath / ".pytest_cache/parses"))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A folder's tests go to one worker, so that its own builds are made once.

    The packaging tests share no build, and are left free to even out the workers' loads.
    """
    items.sort(key=lambda item: item.path.parent.name not in LONGEST_FOLDERS)
    for item in items:
        if item.path.parent.name != "packaging":
            item.add_marker(pytest.mark.xdist_group(item.path.parent.name))


@pytest.fixture(scope="session")
def made_once(tmp_path_factory):
    """Runs an `episodes` command that ends in its output folder, once for all workers."""
    own = tmp_path_factory.getbasetemp()
    common = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own

    def make(name, *arguments):
        out, done = common / name / "out", common / f"{name}.done"
        with FileLock(common / f"{name}.lock"):
            if not done.exists():
                episodes(*arguments, out)
                done.touch()
        return out

    return make


@pytest.fixture(scope="session")
def worked_cases(made_once):
    """The output folder of the worked cases, with the inputs kept. Copy it before changing it."""
    return made_once("cases", "run", CASES / "input", "--year", 2007, "--keep-input", "--out")


@pytest.fixture(scope="session")
def printed_cases(made_once):
    """The output folder of the worked cases for the measures as printed."""
    options = ("--year", 2023, "--var", "departures=none", "--keep-input")
    return made_once("printed", "run", PRINTED / "input", *options, "--out")


def _defined(made_once, folder):
    year, chosen = DEFINED_RUNS[folder]
    options = ("--year", year, *(f"--var={name}={value}" for name, value in chosen.items()))
    return made_once(folder.name, "run", folder / "input", *options, "--keep-input", "--out")


@pytest.fixture(scope="session")
def defined_cases(made_once):
    """The output folder of the worked cases for episodes by definition, priced by the day."""
    return _defined(made_once, DEFINITIONS)


@pytest.fixture(scope="session")
def hospital_cases(made_once):
    """The same for transfers, post-acute stays and case prices."""
    return _defined(made_once, HOSPITAL)


@pytest.fixture(scope="session")
def rule_cases(made_once):
    """The same for visits, years and signs."""
    return _defined(made_once, RULES)


@pytest.fixture(scope="session")
def synthetic_input(made_once):
    return made_once("input", "synth", "--members", SYNTHETIC_MEMBERS, "--year", SYNTHETIC_YEAR)


@pytest.fixture(scope="session")
def synthetic_plan(synthetic_input, made_once):
    """The output folder of the demo's plan."""
    return made_once(
        "plan", "run", synthetic_input, "--year", SYNTHETIC_YEAR, *WITH_BUNDLES, "--out"
    )


def _outside_folder(variable, what):
    folder = os.environ.get(variable)
    if not folder or not Path(folder).is_dir():
        pytest.skip(f"set {variable} to the folder of {what}")
    return Path(folder)


@pytest.fixture(scope="session")
def public_data():
    return _outside_folder("EPISODE_MEASURES_DATA", "public test data")


@pytest.fixture(scope="session")
def specifications():
    return _outside_folder("EPISODE_MEASURES_SPECS", "the four specifications as text")


@pytest.fixture(scope="session")
def postgres():
    from scripts.postgres_server import running_server

    with running_server(fsync="off", work_mem="64MB") as server:
        yield server


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """The project as a user clones it, with changes that are not yet committed."""
    folder = tmp_path_factory.mktemp("repository")
    listed = run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=ROOT)
    for name in listed.stdout.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.com"]
    for words in (["init", "-b", "main"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        run([*git, *words], cwd=folder)
    return folder
