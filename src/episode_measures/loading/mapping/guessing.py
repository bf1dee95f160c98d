"""Guessing which of a file's columns are ours, from their names and the shapes of their values.

guesses.csv has, for a column of ours, a pattern of the names that extracts give it (without case or
punctuation), and for a few a pattern of their values.
"""

import csv
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

from episode_measures.loading.layout import Table, name_key
from episode_measures.loading.values import dates, numbers

Sample = Mapping[str, Sequence[str]]  # The filled values under each name of a header


@dataclass(frozen=True)
class Guess:
    theirs: str
    why: str | None  # None when it already has our name


@dataclass(eq=False)
class Sampled:
    """A file's first rows and our guesses about them, or those of a join's result."""

    label: str
    sample: Sample
    table: Table
    guesses: dict[str, Guess]

    @cached_property
    def found(self) -> dict[str, str]:
        """Their name for each column of ours."""
        header = list(self.sample)
        places = mapped(self.table, self.guesses).find_columns(header)
        return {name: header[at] for name, at in places.items()}

    def values(self, ours: str) -> Sequence[str]:
        return self.sample.get(self.found.get(ours, ""), [])


@cache
def patterns() -> list[dict[str, str]]:
    with Path(__file__).with_name("guesses.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def mostly(values: Sequence[str], fits: Callable[[str], object]) -> bool:
    return bool(values) and sum(bool(fits(value)) for value in values) >= 0.8 * len(values)


def holds(values: Sequence[str], kind: str) -> bool:
    """Whether a column may be of that kind. An empty one may be of any."""
    if kind == "date":
        return not values or mostly(values, lambda v: len(v) > 4 and dates.parse(v))
    if kind in ("money", "number"):
        return not values or mostly(
            values, lambda v: numbers.parse(v, "point") is not None or numbers.parse(v, "comma")
        )
    return True


def guess_columns(table: Table, sample: Sample) -> dict[str, Guess]:
    """By our names, then by the usual ones, then by the one spare column that has the values."""
    header = list(sample)
    found = {name: Guess(header[at], None) for name, at in table.find_columns(header).items()}
    rows = [row for row in patterns() if row["column"].replace("{n}", "1") in table.columns]

    def spare() -> list[str]:
        return [name for name in header if name not in {g.theirs for g in found.values()}]

    for row in rows:
        ours = row["column"]
        kind = table.columns[ours.replace("{n}", "1")].kind
        named = [
            n for n in spare() if re.fullmatch(row["name"], name_key(n)) and holds(sample[n], kind)
        ]
        if named and ours not in found:
            theirs = re.sub(r"[0-9]+(?=\D*$)", "{n}", named[0]) if "{n}" in ours else named[0]
            found[ours] = Guess(theirs, "its name")
    for row in rows:
        if row["values"] and row["column"] not in mapped(table, found).find_columns(header):
            shaped = [
                name
                for name in mapped(table, found).spare_names(header)
                if mostly(sample[name], re.compile(row["values"]).fullmatch)
            ]
            if len(shaped) == 1:
                found[row["column"]] = Guess(shaped[0], "its values")
    total = found.get("claim_paid_amount")
    if total and total.why and "paid_amount" not in found and not repeats(sample, found):
        found["paid_amount"] = found.pop("claim_paid_amount")
    return found


def repeats(sample: Sample, found: Mapping[str, Guess]) -> bool:
    """Whether the rows are lines that repeat their claim's total. TOTAL_PAID can be a line's."""
    if "claim_id" not in found:
        return False
    ids, totals = (sample[found[name].theirs] for name in ("claim_id", "claim_paid_amount"))
    if len(ids) == len(totals) and len(set(zip(ids, totals, strict=True))) > len(set(ids)):
        return False
    return "claim_line_number" in found or len(set(ids)) < len(ids)


def mapped(table: Table, guesses: Mapping[str, Guess]) -> Table:
    """The table as a mapping file with these guesses would make it."""
    theirs = {ours: guess.theirs for ours, guess in guesses.items() if guess.why}
    return replace(
        table,
        renamed={ours: name for ours, name in theirs.items() if "{n}" not in ours},
        numbered={ours[:-4]: name for ours, name in theirs.items() if "{n}" in ours},
    )
