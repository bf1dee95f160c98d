"""Builds that every test shares, and outside material that tests may skip without."""

import os
from pathlib import Path

import pytest

from tests.commands import episodes
from tests.worked_cases import CASES

SYNTHETIC_MEMBERS = 30_000
SYNTHETIC_YEAR = 2025


@pytest.fixture(scope="session")
def worked_cases(tmp_path_factory):
    """The output folder of the worked cases, with the inputs kept. Copy it before changing it."""
    out = tmp_path_factory.mktemp("worked_cases") / "out"
    episodes("run", CASES / "input", "--year", 2007, "--out", out, "--keep-input")
    return out


@pytest.fixture(scope="session")
def synthetic_input(tmp_path_factory):
    folder = tmp_path_factory.mktemp("synthetic_input")
    episodes("synth", folder, "--members", SYNTHETIC_MEMBERS, "--year", SYNTHETIC_YEAR)
    return folder


@pytest.fixture(scope="session")
def synthetic_plan(synthetic_input, tmp_path_factory):
    """The output folder of the demo's plan."""
    out = tmp_path_factory.mktemp("synthetic_plan") / "out"
    episodes("run", synthetic_input, "--year", SYNTHETIC_YEAR, "--out", out)
    return out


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
