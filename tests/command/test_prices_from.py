"""`episodes run --prices-from`."""

import csv
import shutil

import duckdb
import pytest

from episode_measures.cli import main
from tests.commands import episodes
from tests.stored import format_1
from tests.worked_cases import CASES, HOSPITAL

EVENTS = """
    select episode_id || claim_id || coalesce(claim_line_number, 0), price_method, standard_cost
    from episode_events
"""


def ask(database, query):
    with duckdb.connect(database, read_only=True) as connection:
        return connection.execute(f"use main_episode_measures; {query}").fetchall()


def run_changed(folder, change, earlier):
    """Runs the worked cases, with each row of each file changed, at an earlier run's rates."""
    for path in shutil.copytree(CASES / "input", folder / "input").iterdir():
        with path.open(newline="") as file:
            rows = [row | change(row) for row in csv.DictReader(file)]
        with path.open("w", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            writer.writerows(rows)
    out = folder / "out"
    episodes("run", folder / "input", "--year", 2007, "--prices-from", earlier, "--out", out)
    return out / "measures.duckdb"


@pytest.mark.slow
def test_the_same_care_costs_the_same_when_every_price_has_doubled(worked_cases, tmp_path, capsys):
    def doubled(row):
        money = {
            name: 2 * float(row[name]) for name in ("paid_amount", "per_diem") if row.get(name)
        }
        return money | ({"hcpcs_code": "00812"} if row.get("hcpcs_code") == "00810" else {})

    earlier = worked_cases / "measures.duckdb"
    later = run_changed(tmp_path, doubled, earlier)

    # Only what had no rate, and the anesthesia under its new code, cost their new payment.
    new_code = "C0219"
    expected = {
        event: (method, 2 * cost if method == "own_payment" or new_code in event else cost)
        for event, method, cost in ask(earlier, EVENTS)
    }
    assert {event: (method, cost) for event, method, cost in ask(later, EVENTS)} == expected
    assert {"procedure_rate", "ndc_rate", "drg_price", "adsc_price"} <= {
        method for method, _ in expected.values()
    }
    unmatched = [
        cost
        for event, (method, cost) in expected.items()
        if method == "own_payment" or new_code in event
    ]
    found = "select affected_count, affected_dollars from data_quality where finding = '{}'"
    assert ask(later, found.format("no_earlier_price")) == [(len(unmatched), sum(unmatched))]
    assert ask(earlier, found.format("earlier_prices")) == []

    assert main(["explain", str(later), "K01"]) == 0
    prices = [line for line in capsys.readouterr().out.splitlines() if "price:" in line]
    assert sum("of an earlier run" not in line for line in prices) == 1 < len(prices)


@pytest.mark.slow
def test_format_1_prices_stand_as_they_were_and_count_units_as_billed(tmp_path):
    def in_minutes(row):
        minutes = {"hcpcs_code": "00812", "service_unit_quantity": 40}
        return minutes if row.get("hcpcs_code") == "00810" else {}

    earlier = format_1(tmp_path / "stored")
    later = run_changed(tmp_path, in_minutes, earlier)

    prices = "select price_method, price_key, rate, price_year from standard_prices"
    stored = ask(earlier, prices)
    assert set(ask(later, f"{prices} where is_from_earlier_run")) == set(stored)
    rates = {(method, key): rate for method, key, rate, _ in stored}
    used = "select price_method, price_key, unit_price, units from episode_events where "
    stays = ask(later, used + "event_type = 'stay'")
    assert any(method.endswith("_average") for method, *_ in stays)
    assert all(rates[method, key] == rate for method, key, rate, _ in stays)
    assert ask(later, used + "code = '00812'") == [
        ("procedure_rate", "00812", rates["procedure_rate", "00812"], 40)
    ]


@pytest.mark.parametrize(
    ("earlier", "variables", "message"),
    [
        ("absent.duckdb", [], "There is no database at"),
        ("tables/episodes.csv", [], "is not a DuckDB database"),
        ("measures.duckdb", ["--var", "payment_basis=allowed"], "Use --var payment_basis=paid"),
        ("measures.duckdb", ["--var", "price_facility_separately=true"], "separately=false"),
    ],
)
def test_rates_that_cannot_fit_are_refused(earlier, variables, message, worked_cases, tmp_path):
    options = ["--prices-from", worked_cases / earlier, *variables, "--out", tmp_path / "out"]
    done = episodes("run", CASES / "input", *options, check=False)
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
@pytest.mark.parametrize("has_case_prices", [True, False])
def test_case_prices_are_carried(hospital_cases, tmp_path, has_case_prices):
    """A19's stay costs the mean of five, which is 5,000. An earlier release knew only days."""
    earlier = shutil.copy(hospital_cases / "measures.duckdb", tmp_path)
    if not has_case_prices:
        with duckdb.connect(earlier) as connection:
            connection.execute(
                "delete from main_episode_measures.standard_prices where unit='case'"
            )
    folder = shutil.copytree(HOSPITAL / "input", tmp_path / "input")
    claims = folder / "medical_claim.csv"
    claims.write_text(claims.read_text().replace(",3000,", ",33000,"))
    options = ("--year", 2026, "--var", "measures=bundles", "--prices-from", earlier)
    episodes("run", folder, *options, "--out", tmp_path / "out")

    later = tmp_path / "out/measures.duckdb"
    ((method, cost, paid),) = ask(
        later,
        "select price_method, standard_cost, payment from episode_events"
        " inner join episodes using (episode_id) where person_id = 'A19'",
    )
    warned = ask(later, "from data_quality where subject = 'stay_price' and severity = 'warning'")
    assert paid == 33000
    if has_case_prices:
        assert (method, cost, warned) == ("case_average", pytest.approx(5000), [])
    else:
        assert (method, len(warned)) == ("drg_average", 1)
