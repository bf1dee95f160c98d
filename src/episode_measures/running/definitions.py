"""How `episodes check` shows each definition back, in sentences."""

import re
from collections.abc import Iterator

import duckdb

from episode_measures.messages.wording import counted
from episode_measures.results.database import find_table
from episode_measures.results.marts import Marts, Row
from episode_measures.running.summary import describe_findings, wrapped

FINDINGS = "int_quality__definition_findings"
RULE_COUNTS = "int_quality__rule_counts"
MODELS = (FINDINGS, RULE_COUNTS)
TABLES = ("episode_definition", "episode_code", "episode_stratum")
RULES_SHOWN, CODES_SHOWN = 40, 12
ROLES = {
    "trigger": "Starts an episode",
    "qualifier": "A stay also needs",
    "exclusion": "Excludes",
    "related": "Counts",
    "unrelated": "Does not count",
    "risk": "Risk factor",
    "outcome": "Outcome",
}
SIGNS = ("exclusion", "risk", "outcome")
SYSTEMS = {
    "icd-9-cm": "ICD-9 diagnosis",
    "icd-10-cm": "diagnosis",
    "icd-9-pcs": "ICD-9 procedure",
    "icd-10-pcs": "ICD procedure",
    "hcpcs": "procedure code",
    "ms-drg": "MS-DRG",
    "apr-drg": "APR-DRG",
    "ndc": "NDC",
    "revenue": "revenue code",
    "redbook_class": "Red Book class",
}
DOT_AFTER = {"icd-10-cm": r"\w{3}", "icd-9-cm": r"E\d{3}|[V\d]\d\d", "icd-9-pcs": r"\d\d"}
SETTINGS = {
    "stay": "a stay",
    "emergency": "an emergency visit",
    "observation": "observation",
    "office": "an office visit",
}


def has_definitions(connection: duckdb.DuckDBPyConnection) -> bool:
    tables = (find_table(connection, name) for name in TABLES)
    return any(connection.execute(f"from {table} limit 1").fetchall() for table in tables if table)


def describe_definitions(connection: duckdb.DuckDBPyConnection) -> str:
    """Each definition that would be built, its rules with their counts, and their findings."""
    marts = Marts(connection)
    lines: list[str] = []
    for found in marts.rows(FINDINGS, "subject", finding="anchors_found"):
        measure_id = found["subject"]
        (definition,) = marts.rows("stg_episode_definition", measure_id=measure_id)
        lines += ["", f"Definition {measure_id}: {definition['title']}"]
        lines.append(wrapped(" ".join(_settings(definition))))
        size = counted(found["affected_count"], "candidate")
        lines.append(wrapped(f"The measurement year has {size}."))
        if not definition["is_shipped"]:
            lines += _rules(marts.rows(RULE_COUNTS, measure_id=measure_id), definition)
    for severity, heading in (("warning", "Warnings"), ("info", "Notes")):
        findings = describe_findings(connection, FINDINGS, severity, but=["anchors_found"])
        if findings and lines:
            lines += ["", f"{heading} about the definitions", *findings]
    return "\n".join(lines)


def _settings(definition: Row) -> Iterator[str]:
    if definition["anchor"] == "year":
        days = counted(definition["min_visits"], "day")
        yield "An episode is the measurement year of someone who met a trigger in it or the year"
        yield f"before, by a stay or by paid lines on {days}."
    else:
        before, after = (counted(definition[n], "day") for n in ("days_before", "days_after"))
        start = f"{before} before" if definition["days_before"] else "the first day of"
        yield f"An episode runs from {start} the triggering care, day 0, to {after} after it."
        if (longest := definition["max_anchor_days"]) is not None:
            yield f"A stay may last {counted(longest, 'day')}."
    low, high = definition["min_age"], definition["max_age"]
    ages = "of any age" if low is None and high is None else f"aged {low or 0}"
    ages += f" to {high}" if high is not None else " or more" if low is not None else ""
    payers = _either((definition["payer_types"] or "").strip(",").split(","))
    gap = definition["max_gap_days"]
    yield f"It takes people {ages}{f' with payer type {payers}' if payers else ''},"
    lookback = definition["lookback_days"]
    yield (
        "who were covered in the window"
        + f" and the {counted(lookback, 'day')} before day 0" * bool(lookback)
        + f", but for {counted(gap, 'day')}" * bool(gap)
        + "."
    )
    yield f"It counts {'all' if definition['counts_all'] else 'only related'} care,"
    yield f"{'with' if definition['with_pharmacy'] else 'without'} pharmacy fills,"
    yield f"and rates the {'physician' if definition['goes_to_physician'] else 'facility'}."


def _rules(rules: list[Row], definition: Row) -> Iterator[str]:
    rules.sort(key=lambda r: (list(ROLES).index(r["role"]), r["name"] or "", r["stratum"] or ""))
    for role in ROLES:
        own = [rule for rule in rules if rule["role"] == role]
        for rule in own[:RULES_SHOWN]:
            yield wrapped(f"- {_meaning(rule, definition)}. {_counts(rule)}.")
        if len(own) > RULES_SHOWN:
            yield wrapped(f"- and {counted(len(own) - RULES_SHOWN, f'more {role} rule')}.")
    if any(rule["role"] != "trigger" for rule in rules):
        yield wrapped("Beyond the triggers, only the claims of people with a trigger are counted.")


def _meaning(rule: Row, definition: Row) -> str:
    head = ROLES[rule["role"]]
    if rule["name"]:
        better = f", where {rule['better']} is better" if rule["better"] else ""
        head += f" {'as ' if rule['role'] == 'exclusion' else ''}{rule['name']}{better}"
    if rule["stratum"] not in (None, "all"):
        head += f" {'of' if rule['role'] == 'trigger' else 'in'} type {rule['stratum']}"
    system = rule["code_system"]
    codes = [_as_written(code, system) for code in rule["codes"].rstrip(",").split(", ")]
    more = f" and {len(codes) - CODES_SHOWN:,} more" if len(codes) > CODES_SHOWN else ""
    parts = [
        f"{SYSTEMS.get(system, system.replace('_', ' '))} {', '.join(codes[:CODES_SHOWN])}{more}"
    ]
    if system.endswith("-cm") and rule["role"] in ("trigger", *SIGNS):
        parts.append("as the principal one" if rule["needs_principal"] else "in any position")
    if rule["setting"]:
        parts.append(f"at {_either([SETTINGS[name] for name in rule['setting'].split()])}")
    if system == "hcpcs" and rule["role"] == "trigger":
        parts.append("whatever the diagnosis")
    parts += _days(rule, definition)
    if rule["from_date"].year > 1900:
        parts.append(f"from {rule['from_date']}")
    if rule["to_date"].year < 9000:
        parts.append(f"through {rule['to_date']}")
    return f"{head}: {', '.join(parts)}"


def _as_written(codes: str, system: str) -> str:
    """A code or range with its dots, or with an x for each digit that is left open."""
    if system in DOT_AFTER:
        return re.sub(rf"\b({DOT_AFTER[system]})(?=\w)", r"\1.", codes)
    width = {"revenue": 4, "bill_type": 3}.get(system, 0)
    return "-".join(code.ljust(width, "x") for code in codes.split("-"))


def _days(rule: Row, definition: Row) -> list[str]:
    first, last = rule["from_day"], rule["to_day"]
    if rule["role"] not in SIGNS:
        first = max(first, -definition["days_before"])
        last = min(last, definition["days_after"])
        if (first, last) == (-definition["days_before"], definition["days_after"]):
            return []
    if first > last:
        return [f"on no day, since day {first} is after day {last}"]
    day_0 = " (the year)" if definition["anchor"] == "year" and last == 0 else ""
    return [f"on day {first}{day_0}" if first == last else f"from day {first} to day {last}{day_0}"]


def _counts(rule: Row) -> str:
    text = counted(rule["claims"], "claim") if rule["claims"] else "No claim has it"
    if rule["role"] == "trigger" and rule["claims"]:
        text += f" of {rule['people']:,} {'person' if rule['people'] == 1 else 'people'}"
        if share := rule["share_of_emergencies"]:
            text += f", with {share:.{0 if share >= 0.01 else 2}%} of all emergency visit lines"
    if rule["role"] in SIGNS:
        who = counted(rule["candidates"], "candidate") if rule["candidates"] else "no one"
        text += f"; it {'excludes' if rule['role'] == 'exclusion' else 'holds for'} {who}"
    return text


def _either(names: list[str]) -> str:
    return " or ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
