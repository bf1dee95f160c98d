"""Reading marts as plain rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from operator import itemgetter
from pathlib import Path
from typing import Any

import duckdb

from episode_measures.results.database import find_table, mart, open_database, run_settings
from episode_measures.results.profile import Target
from episode_measures.results.warehouse import Warehouse, open_warehouse
from episode_measures.sql import identifier, literal

Row = dict[str, Any]
Results = Path | Target
"""A DuckDB file, or the target of a dbt profile."""
EMERGENCY_MEASURE = "asthma_ed"
RATIO_DECIMALS = 12
"""The provider statistics compare ratios to this many decimals, so that ties stay ties."""


class Marts:
    """The marts of one database."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        self._tables: dict[str, str] = {}

    def rows(self, name: str, order: str = "all", **equal_to: str) -> list[Row]:
        """The rows whose columns have the given values. `order` is SQL."""
        if name not in self._tables:
            self._tables[name] = mart(self._connection, name)
        tests = [f"{identifier(column)} = {literal(value)}" for column, value in equal_to.items()]
        result = self._connection.execute(
            f"select * from {self._tables[name]} where {' and '.join(tests) or 'true'}"
            f" order by {order}"
        )
        names = [column[0] for column in result.description]
        return [dict(zip(names, values, strict=True)) for values in result.fetchall()]

    def rows_if_any(self, name: str, order: str = "all", **equal_to: str) -> list[Row]:
        """Like `rows`, for a table that older formats lack."""
        return self.rows(name, order, **equal_to) if self.has_table(name) else []

    def has_table(self, name: str) -> bool:
        return find_table(self._connection, name) is not None

    def is_enrolled(self, person_id: str) -> bool | None:
        """None when the database cannot tell. Format 1 lists its people only in a working table."""
        for name in ("enrolled_people", "int_claims__members"):
            if self.has_table(name):
                return bool(self.rows(name, person_id=person_id))
        return None

    def settings(self) -> dict[str, str | None]:
        return dict(sorted(run_settings(self._connection).items()))

    def measures(self) -> list[Row]:
        """The cost measures. Formats 1 and 2 have only published ones, and 3 has no years."""
        older = {"is_defined": False, "is_shipped": False, "anchor": "event"}
        return [older | row for row in self.rows("measure_definitions", "measure_id")]

    def measures_built(self) -> list[str]:
        return (self.settings()["measures"] or "").split()


class WarehouseMarts(Marts):
    """Fetches the rows that are asked for. DuckDB sorts them, so every engine gives one order."""

    def __init__(self, warehouse: Warehouse) -> None:
        super().__init__(warehouse.local)
        self._warehouse = warehouse

    def rows(self, name: str, order: str = "all", **equal_to: str) -> list[Row]:
        self._warehouse.copy_matching(name, **equal_to)
        return super().rows(name, order)

    def has_table(self, name: str) -> bool:
        return name in self._warehouse.tables


@contextmanager
def open_marts(database: Results) -> Iterator[Marts]:
    if isinstance(database, Target):
        with open_warehouse(database) as warehouse:
            yield WarehouseMarts(warehouse)
    else:
        with open_database(database) as connection:
            yield Marts(connection)


@contextmanager
def open_provider(database: Results, provider_id: str) -> Iterator[duckdb.DuckDBPyConnection]:
    """A database that holds at least this party's scores, attributions and episodes."""
    if isinstance(database, Target):
        with open_warehouse(database) as warehouse:
            own = f"provider_id = {warehouse.literal(provider_id)}"
            listed = f"select episode_id from {warehouse.table('episode_attributions')} where {own}"
            warehouse.copy("provider_scores", own)
            warehouse.copy("episode_attributions", own)
            if table := warehouse.tables.get("settlement_episodes"):
                party = f"party_id = {warehouse.literal(provider_id)}"
                warehouse.copy("settlement_episodes", party)
                listed += f" union all select episode_id from {table} where {party}"
            warehouse.copy("episodes", f"episode_id in ({listed})")
            yield warehouse.local
    else:
        with open_database(database) as connection:
            yield connection


def grouped(rows: Iterable[Row], *names: str) -> dict[Any, list[Row]]:
    """The rows, in their order, by one column or by a tuple of several. Other keys give no rows."""
    key = itemgetter(*names)
    groups: dict[Any, list[Row]] = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return groups


def reach(finding: Row) -> tuple[bool, float, float]:
    """A finding with no figure, such as a missing file, is about the whole run and leads."""
    dollars, count = abs(finding.get("affected_dollars") or 0), finding["affected_count"] or 0
    return bool(dollars or count), -dollars, -count
