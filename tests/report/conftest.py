import shutil

import duckdb
import pytest

from episode_measures.report import write_report

MARTS = "main_episode_measures"


@pytest.fixture(scope="session")
def ask(synthetic_plan):
    """Runs a query on the demo's marts, and returns its rows."""

    def rows(query, *parameters):
        with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
            connection.execute(f"use {MARTS}")
            return connection.execute(query, parameters).fetchall()

    return rows


@pytest.fixture(scope="session")
def open_site(synthetic_plan, tmp_path_factory):
    """The demo's report with nothing hidden."""
    folder = tmp_path_factory.mktemp("open_site")
    write_report(synthetic_plan / "measures.duckdb", folder, min_cell=1)
    return folder


@pytest.fixture
def changed_marts(synthetic_plan, tmp_path):
    """Changes a copy of the demo's marts with SQL, and returns the copy."""

    def build(*statements):
        database = shutil.copyfile(synthetic_plan / "measures.duckdb", tmp_path / "measures.duckdb")
        with duckdb.connect(database) as connection:
            connection.execute(f"use {MARTS}")
            for statement in statements:
                connection.execute(statement)
        return database

    return build


@pytest.fixture
def changed_report(changed_marts, tmp_path):
    """The folder of such a copy's report."""

    def build(*statements):
        write_report(changed_marts(*statements), tmp_path / "report")
        return tmp_path / "report"

    return build
