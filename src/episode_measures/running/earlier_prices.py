"""`--prices-from`: an earlier run's standard prices, as the input table earlier_price."""

from pathlib import Path

import duckdb

from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import counted
from episode_measures.results.database import mart, open_database, run_settings
from episode_measures.results.marts import Marts, open_marts
from episode_measures.results.method import Settings, read_method
from episode_measures.running.build import Build
from episode_measures.sql import literal, parquet_scan

# With another value of one of these, the rates are of other dollars or under other keys.
DEFAULTS = {"payment_basis": "paid", "price_facility_separately": "false"}


def require_prices(database: Path, dbt_vars: dict[str, str]) -> None:
    """Refuses a database whose rates this run could not use."""
    with open_database(database) as earlier:
        settings = run_settings(earlier)
        rates = earlier.execute(f"from {mart(earlier, 'standard_prices')} limit 1").fetchall()
    if not rates:
        raise UserError(f"{database} holds no prices: its year had no paid claims.")
    for name, default in DEFAULTS.items():
        then = (settings.get(name) or default).lower()
        if dbt_vars.get(name, default).lower() != then:
            raise UserError(
                f"{database} was priced with {name}={then}, and its rates fit only a run that is"
                f" too. Use --var {name}={then}."
            )
    _require_same_line_prices(database, settings, dbt_vars)


def _require_same_line_prices(database: Path, settings: Settings, dbt_vars: dict[str, str]) -> None:
    """With the departure, an anesthesia rate is for a whole case; without it, often a minute."""
    had, has = (
        bool({"all", "line_prices"} & set((names or "all").lower().replace(",", " ").split()))
        for names in (settings.get("departures"), dbt_vars.get("departures"))
    )
    # Format 1 counted units as billed, and a run at its rates does so too.
    if settings["format_version"] != "1" and had != has:
        then, now = ("with", "without") if had else ("without", "with")
        raise UserError(
            f"{database} was priced {then} the departure line_prices, and this run is {now} it."
            " Such rates do not fit each other: they count modifiers and units differently."
            f" Set the var departures to a list {then} line_prices, or drop --prices-from."
        )


def price_warnings(connection: duckdb.DuckDBPyConnection, database: Path) -> list[str]:
    """How the run that gave the rates differs from the one just built."""
    with open_marts(database) as earlier:
        found = read_method(earlier).differences(read_method(Marts(connection)))
    return [f"--prices-from {database} differs from this run: {'; '.join(found)}."] if found else []


def load_prices(build: Build, database: Path) -> None:
    """Adds the rates to the build's schema `input`."""
    copy = build.work_dir / "earlier_price.parquet"
    with open_database(database) as earlier:
        earlier.execute(f"copy {mart(earlier, 'standard_prices')} to {literal(copy)}")
    with build.connect() as connection:
        if connection.execute(
            "from information_schema.tables"
            " where table_schema = 'input' and table_name = 'earlier_price'"
        ).fetchall():
            raise UserError(
                "The input folder has an earlier_price table. Take it out, or drop --prices-from."
            )
        connection.execute(f"create table input.earlier_price as from {parquet_scan(copy)}")
        ((rates,),) = connection.execute("select count(*) from input.earlier_price").fetchall()
    print(f"  {database}: {counted(rates, 'price')}")
