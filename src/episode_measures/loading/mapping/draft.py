"""A mapping file to start from. It holds names of files, columns and claim forms, and no data."""

import glob
import json
import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace

from episode_measures.loading.files.archives import InputFile
from episode_measures.loading.files.samples import is_header
from episode_measures.loading.layout import name_key, user_tables
from episode_measures.loading.mapping.guessing import Sample, Sampled, guess_columns, holds, mapped
from episode_measures.loading.mapping.joins import find_joins, select_of
from episode_measures.loading.reading import sample_of
from episode_measures.loading.workspace import Workspace

# A file is of the first table of whose columns it seems to have all of one set.
SIGNS = (
    ("pharmacy_claim", ["ndc_code days_supply", "ndc_code dispensing_date quantity"]),
    ("medical_claim", ["claim_id hcpcs_code", "claim_id diagnosis_code_1", "claim_id claim_type"]),
    ("pharmacy_claim", ["ndc_code claim_id", "ndc_code person_id"]),
    ("medical_claim", ["claim_id", "paid_amount"]),
    ("eligibility", ["person_id birth_date", "person_id enrollment_start_date"]),
    ("provider", ["npi name", "npi specialty"]),
)
OF_FACILITIES = {"bill_type_code", "revenue_center_code", "drg_code"}
# The names of claim forms. They are the only values from a row that a draft shows.
FORMS = {
    "professional": r"(cms|hcfa)?1500|hcfa|837p",
    "institutional": r"ub(04|92)?|(cms|hcfa)?1450|837i",
}
READ_AS_IS = re.compile(r"prof.*|inst.*|p|i|facility", re.IGNORECASE)


def draft(workspace: Workspace, files: Sequence[InputFile]) -> str | None:
    """None when no file looks like any table."""
    read: list[Sampled] = []
    lines = ["# A draft. Check each line marked `guess`, and fill in each one marked `needed`."]
    for file in files:
        header, *rows = sample_of(workspace, file) or [[]]
        sample = {
            name.strip(): [row[at].strip() for row in rows if at < len(row) and row[at].strip()]
            for at, name in enumerate(header)
            if name_key(name)
        }
        if twin := next((one for one in read if list(one.sample) == list(sample)), None):
            read.append(replace(twin, label=file.label, sample=sample))
        elif is_header(header) and (known := recognised(file.label, sample)):
            read.append(known)
        else:
            why = "looks like no table" if is_header(header) else "has no header that can be read"
            lines.append(f"# {quoted(file.label)} {why}.")
    for name in user_tables():
        own = [one for one in read if one.table.name == name]
        if own:
            lines += [f"{name}:", *(line for entry in entries(own) for line in entry)]
    return "\n".join(lines) if read else None


def recognised(label: str, sample: Sample) -> Sampled | None:
    for name, sets in SIGNS:
        table = user_tables()[name]
        files = Sampled(label, sample, table, guess_columns(table, sample))
        if any(files.found.keys() >= set(names.split()) for names in sets):
            return files
    return None


def entries(files: Sequence[Sampled]) -> Iterator[list[str]]:
    """Claims that come as headers, lines and diagnoses are an entry with a select."""
    joins = find_joins(files)
    for join in joins:
        select, result = select_of(join)
        yield ["  - select: |  # guess", textwrap.indent("\n".join(select), " " * 6)]
        yield columns(result) + claim_types(result, join.lines + join.headers)
    alike: dict[tuple[str, ...], list[Sampled]] = {}
    for file in files:
        if not any(file in join.files for join in joins):
            alike.setdefault(tuple(file.sample), []).append(file)
    for group in alike.values():
        names = ", ".join(quoted(glob.escape(file.label)) for file in group)
        yield [f"  - files: [{names}]  # guess", *columns(group[0]), *claim_types(group[0], group)]


def claim_types(result: Sampled, files: Sequence[Sampled]) -> list[str]:
    """A stub of `values`, where the claim types are not ours."""
    name = result.found.get("claim_type", "")
    seen = {value.upper() for file in files for value in file.sample.get(name, [])}
    odd = sorted(value for value in seen if not READ_AS_IS.fullmatch(value))
    pairs = [
        f"{quoted(value)}: {kind}"
        for value in odd
        for kind, form in FORMS.items()
        if re.fullmatch(form, name_key(value))
    ]
    if pairs:
        stub = f"      claim_type: {{{', '.join(pairs)}}}  # guess; add your other values"
        return ["    values:", stub]
    stub = "    # values: {claim_type: {YOUR_CODE: professional, YOUR_OTHER_CODE: institutional}}"
    return [stub] if odd else []


def columns(files: Sampled) -> list[str]:
    found = files.found
    named = [
        f"      {ours}: {quoted(guess.theirs)}  # guess, from {guess.why}"
        for ours, guess in files.guesses.items()
        if guess.why
    ]
    lines = ["    columns:", *named] if named else []
    spare = [name for name in files.sample if name not in found.values()]
    constants = []
    for name in mapped(files.table, files.guesses).missing_columns(list(files.sample)):
        if name == "claim_type":
            kind = "institutional" if OF_FACILITIES & found.keys() else "professional"
            constants.append(f"      claim_type: {kind}  # guess; the file may hold both kinds")
        elif name == "paid_amount" and "claim_paid_amount" in found:
            constants.append("      paid_amount: 0  # guess; the lines share the claim's payment")
        elif name == "claim_line_number":
            constants.append("      claim_line_number: 1  # guess; right only with one row a claim")
        else:
            fitting = [n for n in spare if holds(files.sample[n], files.table.columns[name].kind)]
            maybe = f"; it may be {' or '.join(map(quoted, fitting))}" * (0 < len(fitting) <= 5)
            lines += ["    columns:"] * (not lines) + [f"      {name}:  # needed{maybe}"]
    if spare:
        text = f"Not read: {', '.join(map(quoted, spare))}"
        lines += textwrap.wrap(text, 100, initial_indent="    # ", subsequent_indent="    #   ")
    return [*lines, "    constants:", *constants] if constants else lines


def quoted(name: str) -> str:
    """A name as YAML."""
    return name if re.fullmatch(r"\w[\w./-]*", name) else json.dumps(name)
