"""What CCLF and RIF share: their missing values, payment rules and specialties.

specialties.csv gives our own, model-labelled words for CMS's specialty codes.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from episode_measures.loading.connectors.steps import Progress, lookup, sql
from episode_measures.loading.layout import Column, Table, user_tables
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.wording import counted
from episode_measures.sql import literal

PLACEHOLDER = re.compile(r"[0~?-]+|9{10}|UNK|UNKNOWN", re.IGNORECASE)
NO_DATE = re.compile(r"1000-?01-?01|9999-?12-?31")
KEYS = ("clm_line_num", "line_num", "bene_enrollmt_ref_yr")  # Beside the ids
CODE_SLOTS = 25


def is_missing(value: str, kind: str) -> bool:
    """A code in which 0 means something is declared as text."""
    form = {"code": PLACEHOLDER, "date": NO_DATE}.get(kind)
    return not value.strip("~") or bool(form and form.fullmatch(value))


def layout(table: str, columns: Sequence[Column]) -> Table:
    return Table.of(table, columns, is_published=True, is_missing=is_missing)


def with_keys(workspace: Workspace, part: Part) -> Part:
    """Rejects the rows that lack a key, since no join would keep them."""
    keys = [
        name
        for name, column in part.table.columns.items()
        if column.required and (column.is_id or name in KEYS)
    ]
    reason = "case " + " ".join(f"when {k} is null then 'missing_{k}'" for k in keys) + " end"
    keyless = f"{part.source} where {reason} is not null"
    if not workspace.value(f"select count(*) from {keyless}"):
        return part
    key = f"concat_ws(' ', {literal(part.label)}, {keys[0]})"
    workspace.reject(part.table, f"select {key} as row_key, {reason} as reason from {keyless}")
    return replace(part, source=f"(select * from {part.source} where {reason} is null)")


def part_of(workspace: Workspace, label: str, table: str, query: str, progress: Progress) -> Part:
    part = Part(label, user_tables()[table], workspace.store(query))
    rows = workspace.value(f"select count(*) from {part.source}")
    progress(f"{label}: {counted(rows, 'row')} of {table}")
    return part


def facility_part(
    workspace: Workspace, name: str, claims: str, lines: str, progress: Progress
) -> Part:
    """`claims` and `lines` are queries for the columns that facility.sql names."""
    label, claims = f"{name} facility claims", workspace.store(claims)
    query = sql(
        "medicare/facility",
        claims=claims,
        lines=workspace.store(lines),
        data_source=name.lower(),
        diagnoses=slots(workspace, label, claims, "diagnoses"),
        procedures=slots(workspace, label, claims, "procedures"),
    )
    return part_of(workspace, label, "medical_claim", query, progress)


def professional_parts(
    workspace: Workspace, name: str, lines: str, progress: Progress
) -> list[Part]:
    """The lines, and the providers whose specialty they give."""
    label, lines = f"{name} professional claims", workspace.store(lines)
    query = sql(
        "medicare/professional",
        lines=lines,
        data_source=name.lower(),
        diagnoses=slots(workspace, label, lines, "diagnoses"),
    )
    claims = part_of(workspace, label, "medical_claim", query, progress)
    providers = workspace.store(
        sql("medicare/providers", lines=lines, specialties=lookup("medicare/specialties"))
    )
    if not workspace.value(f"select count(*) from {providers}"):
        return [claims]
    return [claims, Part(label, user_tables()["provider"], providers, is_fallback=True)]


def slots(workspace: Workspace, label: str, source: str, codes: str) -> int:
    """How many numbered columns a list of codes needs."""
    ((most, over),) = workspace.rows(
        f"select max(len({codes})), count(*) filter (len({codes}) > {CODE_SLOTS}) from {source}"
    )
    if over:
        workspace.note("codes_past_the_last_column", f"{label}: {codes}", over)
    return min(max(most or 0, 2), CODE_SLOTS)


def note_rows(workspace: Workspace, finding: str, subject: str, rows: str, paid: str) -> None:
    """Counts the rows of a `from` clause and their payments, if there are any."""
    ((count, dollars),) = workspace.rows(f"select count(*), sum(abs({paid})) from {rows}")
    if count:
        workspace.note(finding, subject, count, dollars=dollars)
