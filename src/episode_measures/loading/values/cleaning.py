"""Bringing the text of one file to the plain forms that staging reads.

DuckDB lists each column's distinct values, Python decides what they mean, and DuckDB joins the
answers back. So the work in Python does not grow with the rows, and a clean file is not rewritten.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from episode_measures.loading.values import codes, dates, numbers
from episode_measures.loading.values.listing import MISSING_WORDS, distinct_values, is_id
from episode_measures.loading.values.rewriting import Changes, rewrite
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.sql import identifier, literal

INVISIBLE = re.compile("[\0\u200b\ufeff]")
# Two ways to make a spreadsheet keep leading zeros: ="007" and '007. And quotes left on a value.
WRAPPED = re.compile(r'=?"([^"]*)"|\'([^\']*)\'|\'([\w.-]+)')
TYPES = {"date": "date", "money": "decimal(18, 4)", "number": "decimal(18, 4)"}
# Na, Nan, Nat and Null are names too. In these columns only a program's own spelling is missing.
NAME_COLUMNS = ("name", "practice_name")
NAMES = ("Na", "Nan", "Nat", "Null")
# In these columns of rules a blank has a meaning, such as every party, that none and #N/A do not.
RULE_NAMES = ("measure_id", "name", "stratum", "party_id", "gain_share")
READ_AS = {"money": "number", "flag": "code", "month": "code"}


def tidy(text: str, kind: str, column: str) -> str | None:
    """A value without its wrapping, or None if it stands for a missing one.

    The kind `name` is for a publisher who writes names in capitals, and leaves missing ones blank.
    """
    is_words = kind in ("text", "name")
    text = unicodedata.normalize("NFC" if is_words else "NFKC", INVISIBLE.sub("", text)).strip()
    if match := WRAPPED.fullmatch(text):
        text = (match[1] or match[2] or match[3] or "").strip()
    # A missing benefit flag means covered, which is the opposite of what None or - may mean.
    if kind == "flag" and text.lower() in ("none", "-"):
        return text
    if (kind == "name" and text.isalpha()) or (column in NAME_COLUMNS and text in NAMES):
        return text
    return text if text and text.lower() not in MISSING_WORDS else None


def clean(workspace: Workspace, part: Part, *, typed: bool = False) -> Part:
    """Dates and numbers get their types, unless some are unreadable.

    Such a column stays text, so that staging rejects those rows with a reason. With `typed` they
    are rejected here, for callers that compute with the values.
    """
    if part.table.constants:
        given = (
            f"{literal(value)} as {identifier(name)}"
            for name, value in part.table.constants.items()
        )
        part = replace(part, source=f"(select *, {', '.join(given)} from {part.source})")
    part = translated(part)
    types = workspace.column_types(part.source)
    kinds = {name: part.table.columns[name].kind for name in types if types[name] == "VARCHAR"}
    found = distinct_values(workspace, part, kinds)
    tidied = {name: {text: tidy(text, kinds[name], name) for text in found[name]} for name in kinds}
    for name in RULE_NAMES if part.table.holds_rules else ():
        for word in {"none", "#N/A"}.intersection(tidied.get(name, ())):
            tidied[name][word] = word
    if is_missing := part.table.is_missing:
        for name, values in tidied.items():
            values.update({t: None for t, v in values.items() if v and is_missing(v, kinds[name])})
    meanings = interpret(workspace, part, kinds, found, tidied)

    changes: Changes = {name: {} for name in kinds}
    faults: Changes = {name: {} for name in kinds}
    casts = {name: TYPES[kind] for name, kind in kinds.items() if kind in TYPES}
    for name, kind in kinds.items():
        counts: Counter[str] = Counter()
        for text, value in tidied[name].items():
            if value is not None and name in meanings:
                if value in meanings[name]:
                    value = meanings[name][value]
                elif part.table.columns[name].lenient:
                    counts["unreadable_optional_values"] += found[name][text]
                    value = None
                elif kind in (*TYPES, "month"):
                    counts["unreadable_values"] += found[name][text]
                    if typed:
                        faults[name][text] = f"unreadable_{name}"
                    else:
                        casts.pop(name, None)
                else:
                    fault = str(codes.fault_of(value))
                    counts[fault] += found[name][text]
                    faults[name][text] = f"{fault}_in_{name}"
            changes[name][text] = value
        for finding, count in counts.items():
            detail = f"They are no {'dates' if kind == 'date' else 'numbers'}." * (kind in TYPES)
            workspace.note(finding, f"{part.label}: {name}", count, detail)
    return rewrite(workspace, part, changes, faults, casts)


def translated(part: Part) -> Part:
    """Applies the mapping's `values`. Case, padding and a trailing .0 do not count."""
    columns = []
    for name, pairs in part.table.translations.items():
        text = f"{identifier(name)}::varchar"
        key = f"regexp_replace(upper(trim(coalesce({text}, ''))), '^(-?[0-9]+)[.]0+$', '\\1')"
        cases = (
            f"when upper({literal(old.strip())}) then {literal(new)}" for old, new in pairs.items()
        )
        columns.append(f"case {key} {' '.join(cases)} else {text} end as {identifier(name)}")
    source = f"(select * replace ({', '.join(columns)}) from {part.source})"
    return replace(part, source=source) if columns else part


def interpret(
    workspace: Workspace,
    part: Part,
    kinds: Mapping[str, str],
    found: Mapping[str, Counter[str]],
    tidied: Changes,
) -> Changes:
    """What the values of dates, numbers, codes and ids mean. An unreadable one has no entry."""
    groups: dict[str, dict[str, Counter[str]]] = {"date": {}, "number": {}, "code": {}}
    for name, kind in kinds.items():
        group = "code" if is_id(part, name) else READ_AS.get(kind, kind)
        if group in groups:
            values = groups[group][name] = Counter()
            for text, value in tidied[name].items():
                if value is not None:
                    values[value] += found[name][text]
    return (
        dates.read_dates(workspace, part, groups["date"])
        | numbers.read_numbers(workspace, part, groups["number"])
        | codes.read_codes(workspace, part, groups["code"])
    )
