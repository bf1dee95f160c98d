"""The plan's page, the statements and the episode lists of the scenario."""

import csv
import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from episode_measures.cli import main
from episode_measures.report import write_report
from episode_measures.report.shared.providers import file_stem
from tests.contracts.scenario import TAX_ID
from tests.report.reading import charts, pages, section, table_rows, text
from tests.report.test_browser import CHROMIUM, QUIET


@pytest.fixture(scope="module")
def results(settled, tmp_path_factory):
    """A copy, with a site that hides nothing and one that hides small counts."""
    folder = tmp_path_factory.mktemp("sites")
    database = folder / settled.database.name
    shutil.copy(settled.database, database)
    write_report(database, folder / "open", min_cell=1)
    write_report(database, folder / "hidden")
    return folder


def path_of(site, party_id, measure_id="knee"):
    return site / f"statements/{measure_id}/provider-{file_stem(party_id)}.html"


def statement(site, party_id, measure_id="knee"):
    return path_of(site, party_id, measure_id).read_text("utf-8")


@pytest.mark.parametrize(
    ("party_id", "steps"),
    [
        ("example", [500_000, 440_000, 60_000, 50_000, 25_000, 25_000]),
        ("loss_limited", [40_000, 60_000, -20_000, -2_000, -1_000, -1_000]),
        ("over_gate", [80_000, 72_000, 8_000, 4_000, -4_000, 0]),
        ("nineteen", [380_000, 361_000, 19_000, 9_500, -9_500, 0]),
    ],
)
def test_a_statement_goes_step_by_step_to_the_payment(results, party_id, steps):
    rows = table_rows(statement(results / "open", party_id), 'id="steps"')
    assert [float(row[1].replace("$", "").replace("\N{MINUS SIGN}", "-")) for row in rows] == steps


def test_a_statement_multiplies_out_each_price(results):
    assert table_rows(statement(results / "open", "usual", "hip"), 'id="target"') == [
        ["major", "2", "$12000", "1.000", "$24000"],
        ["All episodes", "1", "$10000", "0.500", "$5000"],
        ["All episodes (Medicaid)", "1", "$11000", "0.556", "$6111"],
    ]


@pytest.mark.parametrize(
    ("party_id", "words"),
    [
        ("example", "The plan pays you $25,000.00"),
        ("at_risk", "You owe the plan $1,000.00"),
        ("no_risk", "cost $6,000 more than their target, but you bear no share"),
        ("nineteen", "The contract needs 20 episodes"),
        ("over_gate", "Missed. Infection: 50.0% of all your episodes in this measure."),
        ("at_high_gate", "The contract asks for 75% or higher."),
        ("unlike_peers", "whole interval lies above your peers' share"),
        ("no_denominator", "Passed. None of your episodes could be judged"),
        ("lucky", "Yes. Chance alone can move a total like yours by $13,856 either way"),
        ("steady", "by $3,464 either way, and your savings lie beyond that margin"),
    ],
)
def test_a_statement_says_why(results, party_id, words):
    assert words in text(statement(results / "open", party_id))


def test_a_statement_says_when_its_targets_do_not_allow_for_illness(results):
    """The plan has fewer than 200 knees, and more spines."""
    assert "do not allow for illness" in statement(results / "open", "example")
    assert "do not allow for illness" not in statement(results / "open", "sicker", "spine")


def test_the_plans_page_adds_up_the_payments_and_those_within_chance(results, settled):
    page = (results / "hidden/the-contracts.html").read_text("utf-8")
    said, rows = text(section(page, 'id="totals"')), settled.rows("settlements")
    for sign, words in ((1, "The plan pays"), (-1, "The plan is owed")):
        side = [row for row in rows if sign * row["payment"] > 0]
        unsure = [r for r in side if r["episodes"] == 1 or abs(r["savings"]) <= r["chance_margin"]]
        assert f"{words}${sign * sum(row['payment'] for row in side):,.0f}" in said
        assert f"${sign * sum(row['payment'] for row in unsure):,.0f} (" in said
    assert len(table_rows(page, 'id="settlements"')) == len(rows)
    for link in re.findall(r'href="(statements/.*?)"', page):
        assert (results / "hidden" / link).is_file()


def test_a_small_party_shows_its_payment_and_no_cost(results):
    assert re.findall(r"\$[\d,.]+\d", statement(results / "hidden", "steady")) == ["$4,500.00"]
    page = (results / "hidden/the-contracts.html").read_text("utf-8")
    (row,) = (r for r in table_rows(page, 'id="settlements"') if "steady" in r[0])
    assert row[1:] == ["+$4500", "Gain", "hidden"]
    # The example, twenty knees, and three parties with spines.
    assert sorted(charts(page)[0]["data"][1]["x"]) == [20e3, 40e3, 40e3, 60e3, 180e3]


def test_a_statement_names_no_other_party_and_nothing_shows_a_tax_id(results):
    assert (
        re.findall(r"Physician \w+", statement(results / "open", "example"))
        == ["Physician example"] * 2
    )
    assert list(results.glob("open/statements/asthma/practice-*"))
    for path, page in pages(results / "open").items():
        assert not re.search("123.?45.?6789|987654321", f"{path.relative_to(results)} {page}")


@pytest.mark.parametrize(
    ("party_id", "target", "actual"), [("first", 2_000, 650), (TAX_ID, 2_500, 900)]
)
def test_an_episode_list_adds_up_to_the_statement(results, tmp_path, party_id, target, actual):
    database = results / "measures.duckdb"
    main(["report", str(database), "--episodes-for", party_id, "--out", str(tmp_path)])
    (path,) = tmp_path.glob("*.csv")
    assert "6789" not in path.name
    with path.open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if row["target"]]
    sums = [sum(float(row[name]) for row in rows) for name in ("target", "actual")]
    assert sums == pytest.approx([target, actual])


@pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not on PATH")
def test_a_statement_prints_on_one_page_and_fits_a_phone(results):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        page = browser.new_page(offline=True, viewport={"width": 380, "height": 800})
        page.goto(path_of(results / "open", "careless", "spine").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") == 380
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter"))) == 1
