"""An extract with no pharmacy claims, asked about a year in which it has no claims at all."""

import csv
import shutil

import pytest

from tests.commands import episodes
from tests.worked_cases import CASES


@pytest.fixture(scope="module")
def extract(tmp_path_factory):
    folder = shutil.copytree(CASES / "input", tmp_path_factory.mktemp("thin") / "input")
    fills = folder / "pharmacy_claim.csv"
    fills.write_text(fills.read_text().splitlines()[0])
    (folder / "claims_2012.csv").write_text("claim_id\n")
    return folder


def unwrapped(done):
    return " ".join(done.stdout.split())


def test_check_gives_the_findings_and_writes_nothing(extract, digests, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    before = digests(extract)
    printed = unwrapped(episodes("check", extract, "--year", 2012))
    assert "The measurement year has no medical claims" in printed
    assert "There are no fills" in printed
    assert "claims_2012.csv: The file was not read" in printed
    assert (digests(extract), list(tmp_path.iterdir())) == (before, [])


@pytest.mark.slow
def test_run_and_report_say_why_each_measure_is_empty(extract, worked_cases, tmp_path):
    out = tmp_path / "out"
    printed = unwrapped(episodes("run", extract, "--year", 2012, "--out", out))
    assert printed.count("no episodes, because") == 3
    assert "no rate, because" in printed
    with (out / "tables" / "data_quality.csv").open() as file:
        findings = [row["finding"] for row in csv.DictReader(file) if row["severity"] == "warning"]
    assert {"no_claims_in_year", "no_pharmacy_data"} <= set(findings)
    assert findings.count("empty_measure") == 4
    header = (worked_cases / "tables" / "episodes.csv").read_text().splitlines()[0]
    assert (out / "tables" / "episodes.csv").read_text().splitlines() == [header]

    episodes("report", out / "measures.duckdb", "--out", tmp_path / "again")
    for site in (out / "report", tmp_path / "again"):
        assert "The measurement year has no medical claims" in (site / "index.html").read_text()
