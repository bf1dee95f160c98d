"""One run on the worked cases as a plan might send them, in a folder with an awkward name."""

import csv
import os
import random
import re
import stat
from types import SimpleNamespace

import duckdb
import pytest

from episode_measures import __version__
from tests.commands import episodes
from tests.loading import savings
from tests.loading.savings import save, worked_case_tables
from tests.worked_cases import failures, open_marts

PRIVATE = {"Last Name": "Muñoz-Quixley", "Address": "1 Quixley Lane", "SSN": "987-65-4320"}
MAPPING = """
eligibility:
  files: members.txt
  columns: {person_id: Member No}
"""
NUMBERS = ("revenue_center_code", "discharge_disposition_code", "drg_code", "ndc_code")
# These describe the files, and not the care.
ABOUT_THE_INPUT = {"cancelled_rows", "data_quality", "dollar_counts", "row_counts", "run_settings"}


def write_extract(folder):
    tables = worked_case_tables()
    for rows in tables.values():
        random.Random(6).shuffle(rows)
    people = [
        {"Member No": row.pop("person_id"), **PRIVATE, **row, "sex": row["sex"][:1].upper()}
        for row in savings.with_dates(tables["eligibility"], lambda day: f"{day:%d%b%Y}".upper())
    ]
    savings.write_text(
        folder / "members.txt",
        people,
        "cp1252",
        lambda text: "Members\n\n" + text,
        delimiter="|",
        header=str.upper,
        missing=".",
    )
    (folder / "mapping.yml").write_text(MAPPING)

    def as_numbers(rows):
        return savings.restyled(rows, NUMBERS.__contains__, lambda code: f"{int(code)}.0")

    # A person's lines stay together, because equal lines in two files count once.
    lines = [
        [row for row in as_numbers(tables["medical_claim"]) if int(row["person_id"][-1]) % 3 == n]
        for n in range(3)
    ]
    spreadsheet = savings.with_dates(lines[0], lambda day: f"{day.month}/{day.day}/{day.year}")
    save(folder, "Medical Claim 1", savings.with_money(spreadsheet, savings.accounting), "utf_16")
    save(folder, "Medical Claim 2", lines[1], "xlsx")
    save(folder, "Medical Claim 2 (again)", lines[1], "zip")
    save(folder, "Medical Claim 3", lines[2], "sas7bdat")
    save(folder, "pharmacy_claim", as_numbers(tables["pharmacy_claim"]), "integer_dates_parquet")
    save(folder, "drg_price", tables["drg_price"], "decimal_commas")
    save(folder, "adsc_price", tables["adsc_price"], "gzip")
    save(folder, "adsc_diagnosis", tables["adsc_diagnosis"], "byte_order_mark")
    return len(lines[1])


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("messy") / 'O\'Neil "plan" {{ x }} [1]; -- é'
    folder.mkdir()
    repeated = write_extract(folder)
    out = folder / "our 'results' #1"
    arguments = ("--year", 2007, "--var", "max_rejected_share=0", "--keep-input")
    umask = os.umask(0)
    try:
        done = episodes("run", folder, "--out", out, *arguments)
    finally:
        os.umask(umask)
    return SimpleNamespace(
        out=out,
        database=out / "measures.duckdb",
        printed=done.stdout + done.stderr,
        repeated=repeated,
    )


def test_every_worked_case_passes(run):
    assert failures(run.database) == []


def test_the_tables_are_those_of_the_clean_files(run, worked_cases):
    names = {path.stem for path in (worked_cases / "tables").glob("*.csv")} - ABOUT_THE_INPUT
    assert "episode_events" in names
    for name in sorted(names):
        messy, clean = (out / "tables" / f"{name}.csv" for out in (run.out, worked_cases))
        assert messy.read_text() == clean.read_text(), name


def test_the_database_records_versions_vars_and_row_counts(run):
    with open_marts(run.database) as marts:
        settings = dict(marts.execute("select name, value from run_settings").fetchall())
        rows_in = dict(marts.execute("select table_name, rows_in from row_counts").fetchall())
    assert (settings["format_version"], settings["product_version"]) == ("4", __version__)
    assert (settings["measurement_start"], settings["min_episodes"]) == ("2007-01-01", "20")
    assert float(settings["max_rejected_share"]) == 0
    given = {table: len(rows) for table, rows in worked_case_tables().items()}
    given["medical_claim"] += run.repeated
    assert {table: count for table, count in rows_in.items() if count} == given


def test_only_the_owner_can_read_the_output(run):
    modes = {stat.S_IMODE(path.stat().st_mode) for path in [run.out, *run.out.rglob("*")]}
    assert modes == {0o600, 0o700}


def test_no_log_or_work_file_is_left(run):
    assert {path.name for path in run.out.iterdir()} == {
        *("measures.duckdb", "report", "tables", ".episodes-lock", ".episodes-manifest.json")
    }


def test_member_ids_stay_out_of_messages(run):
    people = {row["person_id"] for row in worked_case_tables()["eligibility"]}
    with (run.out / "tables" / "data_quality.csv").open() as file:
        findings = " ".join(" ".join(row) for row in csv.reader(file))
    assert "members.txt" in run.printed
    assert not people & set(re.findall(r"\w+", f"{run.printed} {findings}"))


def test_names_addresses_and_social_security_numbers_are_never_loaded(run):
    # The database is compressed, so its tables are searched and not its bytes.
    with duckdb.connect(run.database, read_only=True) as connection:
        tables = connection.execute(
            "select schema_name, table_name from duckdb_tables()"
        ).fetchall()
        assert ("input", "eligibility") in tables
        for schema, table in tables:
            found = f"regexp_matches(row::varchar, 'Quixley|{PRIVATE['SSN']}')"
            query = f"select count(*) from {schema}.{table} as row where {found}"
            assert connection.execute(query).fetchall() == [(0,)], table
    for path in run.out.rglob("*.*"):
        assert b"Quixley" not in path.read_bytes()
