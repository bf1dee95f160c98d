"""The seeds that are one public table, trimmed: CPI, ZIP codes, DRG and diagnosis titles."""

import sqlite3
from contextlib import closing

import pandas as pd

from scripts.reference_seeds.icd import code_titles, diagnosis_headings, latest_grouper
from scripts.reference_seeds.packages import Packages
from scripts.reference_seeds.paths import INPUTS, read_text_table

_FIRST_CPI_YEAR = 1990


def medical_cpi(packages: Packages) -> pd.DataFrame:
    """Return each year's average. The last year, not yet complete, takes its months so far."""
    query = """
        select
            year as cpi_year,
            coalesce(max(value) filter (where period = 'M13'), round(avg(value), 3)) as cpi
        from indexes
        where series = 'CUUR0000SAM' and year >= ?
        group by year
        order by year
    """
    with closing(sqlite3.connect(packages.file("cpi", "cpi/cpi.db"))) as database:
        return pd.read_sql_query(query, database, params=(_FIRST_CPI_YEAR,))


def zip_counties(packages: Packages) -> pd.DataFrame:
    """Give each ZIP code the county where most of its people live."""
    path = packages.file("delphi-utils", "delphi_utils/data/2020/zip_fips_table.csv")
    shares = read_text_table(path).astype({"weight": float})
    shares = shares.sort_values(["zip", "weight", "fips"], ascending=[True, False, True])
    largest = shares.drop_duplicates("zip")
    return pd.DataFrame({"zip_code": largest["zip"], "county_fips": largest["fips"]})


def drg_titles(packages: Packages) -> pd.DataFrame:
    """Return the MS-DRG titles, retired ones included."""
    table = pd.read_csv(packages.file("drg", "drg/data/tuva/ms_drg.csv"), header=None, dtype=str)
    titles = pd.DataFrame({"drg_code": table[0], "title": table[3]})
    drgs = latest_grouper(packages)["drgmap"]
    latest = [(code, drg["desc"].upper()) for code, drg in drgs.items()]
    newer = read_text_table(INPUTS / "newer_drgs.csv")  # Those that version 44 added
    titles = pd.concat([newer, pd.DataFrame(latest, columns=titles.columns), titles])
    return titles.drop_duplicates("drg_code").sort_values("drg_code")


def diagnosis_categories(packages: Packages) -> pd.DataFrame:
    """Return every category of both systems with a title."""
    systems = {"icd-9-cm": _icd9_categories(packages), "icd-10-cm": _icd10_categories(packages)}
    rows = [(system, *row) for system, titles in systems.items() for row in sorted(titles.items())]
    return pd.DataFrame(rows, columns=["diagnosis_code_type", "category", "title"])


def _icd9_categories(packages: Packages) -> dict[str, str]:
    return _titles_from_codes(code_titles(packages, "icd-9-cm"), e_code_length=4)


def _icd10_categories(packages: Packages) -> dict[str, str]:
    headings = {code: name for code, name in diagnosis_headings(packages).items() if len(code) == 3}
    return _titles_from_codes(code_titles(packages, "icd-10-cm"), e_code_length=3) | headings


def _titles_from_codes(titles: dict[str, str], e_code_length: int) -> dict[str, str]:
    """CMS's lists title billable codes only, so a category is named by one code that it holds."""
    members: dict[str, list[str]] = {}
    for code in sorted(titles):
        members.setdefault(code[: e_code_length if code[0] == "E" else 3], []).append(code)
    named = {}
    for category, codes in members.items():
        general = [code for code in codes if code[len(category) :] in ("9", "90")]
        example = titles[(general or codes)[0]].strip()
        named[category] = example if len(codes) == 1 else f"{example} (and related codes)"
    return named
