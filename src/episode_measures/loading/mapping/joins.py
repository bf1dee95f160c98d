"""Drafting the selects that join claims' lines to their headers and diagnoses."""

import glob
import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from episode_measures.loading.layout import name_key
from episode_measures.loading.mapping.guessing import Guess, Sampled, guess_columns
from episode_measures.sql import identifier, literal

SEQUENCE = re.compile(
    r"(dx|diag|diagnosis)?(seq|sequence|pos|position|rank|order)(no|num|nbr|number)?"
)
OF_LINES = {"claim_line_number", "hcpcs_code", "revenue_center_code"}


@dataclass
class Join:
    """The files in each part of one select. Those of one part have the same columns."""

    lines: list[Sampled]
    headers: list[Sampled]
    codes: list[Sampled]

    @property
    def files(self) -> list[Sampled]:
        return self.lines + self.headers + self.codes


def find_joins(files: Sequence[Sampled]) -> list[Join]:
    """Takes single files. Professional and facility claims may each have their own set."""
    keyed = [f for f in files if f.table.name == "medical_claim" and "claim_id" in f.found]
    codes = [
        f
        for f in keyed
        if "diagnosis_code_1" in f.found
        and sequence_of(f)
        and not {"paid_amount", "claim_paid_amount"} & f.found.keys()
    ]
    rest = [f for f in keyed if f not in codes]
    headers = [f for f in rest if "person_id" in f.found and not OF_LINES & f.found.keys()]
    found = []
    for file in rest:
        is_whole = {"person_id", "diagnosis_code_1"} <= file.found.keys()
        if file not in headers and (not is_whole or any(shared(file, h) for h in headers)):
            found.append(Join([file], closest(file, headers), []))
    taken = {tuple(header.sample) for join in found for header in join.headers}
    found += [Join([], [file], []) for file in headers if tuple(file.sample) not in taken]
    for join in found:
        has_own = any("diagnosis_code_1" in file.found for file in join.files)
        its = [c for c in codes if len(found) == 1 or not has_own or shared(join.files[0], c)]
        join.codes = closest(join.files[0], its)
    return merged([join for join in found if len(join.files) > 1], headers, codes)


def shared(one: Sampled, other: Sampled) -> int:
    """How many of their first claims are the same. Two people's claims may have one number."""
    key = [name for name in ("claim_id", "person_id") if name in one.found and name in other.found]
    ours, theirs = (set(zip(*map(file.values, key), strict=False)) for file in (one, other))
    return len(ours & theirs)


def closest(file: Sampled, others: Sequence[Sampled]) -> list[Sampled]:
    """The one with most of its first claims, and then with the most similar name."""

    def likeness(other: Sampled) -> tuple[int, float]:
        return shared(file, other), SequenceMatcher(None, file.label, other.label).ratio()

    return [max(others, key=likeness)] if others else []


def merged(
    found: Sequence[Join], headers: Sequence[Sampled], codes: Sequence[Sampled]
) -> list[Join]:
    """Files of the same columns, such as each month's, are in one join, unless another has them."""
    alike: dict[object, list[Join]] = {}
    for join in found:
        alike.setdefault(tuple(tuple(file.sample) for file in join.files), []).append(join)
    chosen = {file for join in found for file in join.files}
    joins = []
    for group in alike.values():
        own = {file for join in group for file in join.files}
        columns = {tuple(file.sample) for file in own}
        its_headers, its_codes = (
            [f for f in part if f in own or (f not in chosen and tuple(f.sample) in columns)]
            for part in (headers, codes)
        )
        joins.append(Join([f for join in group for f in join.lines], its_headers, its_codes))
    return joins


def sequence_of(files: Sampled) -> str | None:
    return next((name for name in files.sample if SEQUENCE.fullmatch(name_key(name))), None)


def select_of(join: Join) -> tuple[list[str], Sampled]:
    """The lines of the select, and its result."""
    sample: dict[str, Sequence[str]] = {}
    sources: list[str] = []
    first = join.files[0]
    for number, part in enumerate(filter(None, (join.lines, join.headers, join.codes)), start=1):
        key = identifier(part[0].found["claim_id"])
        names = [literal(glob.escape(file.label)) for file in part]
        source = names[0] if len(names) == 1 else f"(from {' union all from '.join(names)})"
        if part is join.codes:
            source = pivot(source, part[0])
        else:
            sample |= {name: its for name, its in part[0].sample.items() if name not in sample}
        on = f"t1.{identifier(first.found['claim_id'])} = t{number}.{key}"
        sources.append(
            f"left join {source} as t{number} on {on}" if sources else f"from {source} as t1"
        )
    select = "select *"
    totals: dict[str, Guess] = {}
    if join.lines and join.headers:
        select, totals = header_amounts(first, join.headers[0], sample)
    set_aside = {guess.theirs for guess in totals.values()}
    guesses = guess_columns(first.table, {n: v for n, v in sample.items() if n not in set_aside})
    guesses |= totals
    if join.codes:
        sample["1"] = []
        guesses["diagnosis_code_{n}"] = Guess("{n}", "the pivot's columns")
    return [select, *sources], Sampled("", sample, first.table, guesses)


def header_amounts(
    lines: Sampled, header: Sampled, sample: dict[str, Sequence[str]]
) -> tuple[str, dict[str, Guess]]:
    """A header's amount stands on each of its lines, so it must not pass for the line's own.

    Returns the select's first line and the guess of the payment, and mends `sample` to match.
    """
    select, totals = "select *", {}
    of_lines = set(map(name_key, lines.sample))
    allowed = header.found.get("allowed_amount")
    if allowed and name_key(allowed) not in of_lines:
        select += f" exclude (t2.{identifier(allowed)})"
        del sample[allowed]
    if paid := header.found.get("claim_paid_amount") or header.found.get("paid_amount"):
        if name_key(paid) in of_lines:
            select += f", t2.{identifier(paid)} as header_paid"
            paid, sample["header_paid"] = "header_paid", []
        totals["claim_paid_amount"] = Guess(paid, "its place on the header")
    return select, totals


def pivot(source: str, codes: Sampled) -> str:
    sequence = sequence_of(codes) or ""
    start = 0 if any(not value.strip("0") for value in codes.sample[sequence]) else 1
    code, key = (identifier(codes.found[name]) for name in ("diagnosis_code_1", "claim_id"))
    return (
        f"(\n  pivot {source} on try_cast({identifier(sequence)} as integer)"
        f"\n  in ({', '.join(map(str, range(start, start + 25)))})"
        f"\n  using min({code}) group by {key}\n)"
    )
