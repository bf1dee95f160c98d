"""Building an input with plain dbt, and reading what it says about one person."""

import json
import shutil

import duckdb

from tests.commands import dbt
from tests.rulings.scenarios import write_input

MARTS = "main_episode_measures"
IN, NO_CANDIDATE = "included", "no candidate"
# For rebuilds, whose seeds are loaded and whose SQL has had its unit tests.
MODELS_AND_TESTS = ("--exclude-resource-type", "seed", "--exclude-resource-type", "unit_test")
MODELS = ("--indirect-selection", "empty", "--select", "resource_type:model")


class Build:
    def __init__(self, folder, over=None):
        """A new database, or a copy of another build's."""
        self.database = folder / "measures.duckdb"
        if over:
            shutil.copytree(over.database.parent, folder, dirs_exist_ok=True)

    def load(self, tables, *statements):
        """Loads every column as text, and then runs the statements."""
        folder = self.database.parent / "input"
        write_input(folder, tables)
        with duckdb.connect(self.database) as connection:
            connection.execute("drop schema if exists input cascade; create schema input")
            for name in tables:
                connection.execute(
                    f"create table input.{name} as from read_csv(?, header=true, all_varchar=true)",
                    [str(folder / f"{name}.csv")],
                )
            for statement in statements:
                connection.execute(statement)
        return self

    def build(self, *arguments, check=True, **variables):
        settings = ("--vars", json.dumps(variables)) if variables else ()
        self.run = dbt(self.database, "build", *arguments, *settings, check=check)
        return self.open()

    def open(self):
        self.connection = duckdb.connect(self.database, read_only=True)
        self.connection.execute(f"use {MARTS}")
        return self

    def query(self, sql, *parameters):
        cursor = self.connection.execute(sql, parameters)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    def rows(self, mart, **equal):
        conditions = "".join(f" and {column} = ?" for column in equal)
        return self.query(f"from {mart} where true{conditions} order by all", *equal.values())

    def row(self, mart, **equal):
        (row,) = self.rows(mart, **equal)
        return row

    def setting(self, name):
        return self.row("run_settings", name=name)["value"]

    def candidates(self, person):
        found = self.rows("episode_candidates", person_id=person.id, measure_id=person.measure)
        return sorted(found, key=lambda candidate: candidate["trigger_date"])

    def outcome(self, person):
        """For each of the person's candidates, every reason that it is out; or that it is in."""
        outcomes = []
        for candidate in self.candidates(person):
            found = self.rows("episode_exclusions", episode_id=candidate["episode_id"])
            assert candidate["is_included"] == (not found)
            outcomes.append(" ".join(sorted(row["reason"] for row in found)) or IN)
        return ", ".join(outcomes) or NO_CANDIDATE

    def episode(self, person):
        return self.row("episodes", person_id=person.id, measure_id=person.measure)

    def of_episode(self, person, mart, column):
        found = self.rows(mart, episode_id=self.episode(person)["episode_id"])
        return {row[column] for row in found}

    def events(self, person, *columns):
        """The episode's events but for those that made it: one column's values, or tuples."""
        found = self.query(
            "from episode_events where episode_id = ?"
            " order by claim_id, claim_line_number, data_source",
            self.episode(person)["episode_id"],
        )
        values = [
            tuple(round(row[c], 4) if isinstance(row[c], float) else row[c] for c in columns)
            for row in found
            if row["claim_id"] not in person.base_claims
        ]
        return values if len(columns) > 1 else [value for (value,) in values]

    def event_days(self, person):
        return [(day - person.day_0).days for day in self.events(person, "service_date")]

    def providers(self, person):
        return self.of_episode(person, "episode_attributions", "provider_id")

    def child_months(self, person):
        found = self.rows("asthma_ed_child_months", person_id=person.id)
        return {row["month"].month: row for row in found}

    def left_out(self, person, mart="cancelled_rows"):
        found = self.query(f"from {mart} where contains(row_key, ?)", person.id)
        return sorted(row["reason"] for row in found)
