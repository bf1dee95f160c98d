"""CMS's Claim and Claim Line Feed (CCLF), put in the input layout by the SQL beside this."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import datetime

from episode_measures.loading.connectors import medicare
from episode_measures.loading.connectors.cclf import coverage
from episode_measures.loading.connectors.cclf.layouts import LAYOUTS, LENGTHS, SIGNS, WITHOUT
from episode_measures.loading.connectors.medicare import note_rows
from episode_measures.loading.connectors.steps import (
    Files,
    Progress,
    gathered,
    has_table,
    sql,
    with_fills,
)
from episode_measures.loading.deliveries import natural_order
from episode_measures.loading.files.fixed_width import read_fixed_width
from episode_measures.loading.layout import name_key
from episode_measures.loading.reading import header_of, read_file
from episode_measures.loading.values.cleaning import clean
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import counted

# P.A1234.ACO.ZC5Y24.D240205.T1200000 is file 5, delivered on 2024-02-05. Run-out has R for Y.
NAME = re.compile(r"(?<![0-9A-Z])ZC([0-9AB])?W?([YR])(\d\d)(?![0-9A-Z])", re.IGNORECASE)
PLAIN_NAME = re.compile(r"CCLF[ _-]?([0-9AB])(?![0-9A-Z])", re.IGNORECASE)
DELIVERED = re.compile(r"(?<![0-9A-Z])D(\d{6})(?!\d)(?:[._]T(\d{6}))?", re.IGNORECASE)


def kind_named(file_name: str) -> str | None:
    match = NAME.search(file_name) or PLAIN_NAME.match(file_name)
    return match[1].upper() if match and match[1] else None


def is_delivery(file_name: str) -> bool:
    """Whether it has one of CMS's names, for a file or for a month's zip file."""
    return bool(NAME.search(file_name))


def kind_headed(keys: Collection[str]) -> str | None:
    found = (kind for kind, names in SIGNS if all(name_key(n) in keys for n in names.split()))
    return next(found, None)


def tables_from(kinds: Collection[str]) -> set[str]:
    tables = {"medical_claim", "pharmacy_claim"} if set(kinds) & set("156") else set()
    return tables | {LAYOUTS[kind].name for kind in kinds if kind in "78"}


def read_cclf(
    workspace: Workspace, files: Files, given: Sequence[Part], progress: Progress
) -> list[Part]:
    kinds = {kind for _, kind in files}
    for kind, effect in WITHOUT.items():
        if kind not in kinds and not (kind == "7" and has_table(given, "pharmacy_claim")):
            workspace.note("file_kind_missing", f"CCLF file {kind}", detail=effect)
    note_withheld(workspace, files)
    rows = {kind: read_kind(workspace, files, kind, progress) for kind in LAYOUTS}
    ids = workspace.store(sql("cclf/current_ids", file_9=rows["9"]))

    parts = [with_current_ids(workspace, part, ids) for part in given]
    if "8" in kinds and has_table(given, "eligibility"):
        parts = coverage.with_rosters_cut(workspace, parts, rows, ids)
    elif "8" in kinds:
        parts.append(coverage.inferred(workspace, rows, ids, progress))
    if kinds & set("1234"):
        parts.append(part_a(workspace, rows, ids, progress))
    if kinds & set("56"):
        parts += part_b(workspace, rows, ids, progress)
    if "7" not in kinds:
        return with_fills(workspace, parts)
    parts.append(fills(workspace, rows["7"], ids, progress))
    if not has_table(given, "fill_price"):
        note_rows(
            workspace, "drug_costs_understated", "CCLF file 7", parts[-1].source, "paid_amount"
        )
    return parts


def note_withheld(workspace: Workspace, files: Files) -> None:
    """What CMS leaves out of the files that are read."""
    workspace.note("substance_use_withheld", "CCLF")
    if summaries := sum(kind == "0" for _, kind in files):
        workspace.note("file_kind_not_needed", "CCLF file 0", summaries)
    if filled := sum(any(header_of(workspace, file)) for file, kind in files if kind in "AB"):
        workspace.note("payments_withheld", "CCLF files A and B", filled)


def read_kind(workspace: Workspace, files: Files, kind: str, progress: Progress) -> str:
    """The rows of all files of one kind, with when and in which file each was delivered."""
    layout, selects = LAYOUTS[kind], []
    own = sorted((f for f, its in files if its == kind), key=lambda f: natural_order(f.label))
    for number, file in enumerate(own):
        if kind_headed(set(map(name_key, header_of(workspace, file)))):
            parts = read_file(workspace, file, layout, typed=True)
        else:
            records = read_fixed_width(workspace, file, layout, *LENGTHS[kind])
            parts = [clean(workspace, records, typed=True)]
        for part in parts:
            part = medicare.with_keys(workspace, part)
            count = workspace.value(f"select count(*) from {part.source}")
            progress(f"{part.label}: {counted(count, 'row')} of CCLF file {kind}")
            selects.append(
                f"select *, {delivered(file.label)} as delivered, {number} as file_number,"
                f" {run_out_end(file.label)} as run_out_end from {part.source}"
            )
    about = {"delivered": "timestamp", "file_number": "integer", "run_out_end": "date"}
    return gathered(layout, selects, about)


def run_out_end(label: str) -> str:
    """SQL for the last day of the year that a run-out file, or its zip file, is for."""
    _, letter, year = (NAME.findall(label) or [("", "", "")])[-1]
    return f"date '20{year}-12-31'" if letter.upper() == "R" else "null::date"


def delivered(label: str) -> str:
    """SQL for the time in a file's name, or else in its zip file's or folder's."""
    for day, time in reversed(DELIVERED.findall(label)):
        try:
            moment = datetime.strptime(day + (time or "000000"), "%y%m%d%H%M%S")
        except ValueError:
            raise UserError(f"{label} has no real date and time of delivery in its name.") from None
        return f"timestamp '{moment}'"
    return "null::timestamp"


def with_current_ids(workspace: Workspace, part: Part, ids: str) -> Part:
    """The user's own enrollment may know a person by an earlier MBI too."""
    if part.table.name != "eligibility" or not workspace.value(f"select count(*) from {ids}"):
        return part
    query = f"""
        select given.* replace (coalesce(ids.current_id, given.person_id) as person_id)
        from {part.source} as given left join {ids} as ids on given.person_id = ids.previous_id
    """
    return replace(part, source=workspace.store(query))


def last_delivered(workspace: Workspace, kind: str, rows: str, *line: str) -> str:
    """Step 2 of final action: a claim that is sent again counts once."""
    latest = f"({sql('cclf/last_delivered', rows=rows)})"
    kept = workspace.store(
        sql("medicare/once", rows=latest, key=["cur_clm_uniq_id", *line], is_line=bool(line))
    )
    count = workspace.value(f"select (select count(*) from {rows}) - count(*) from {kept}")
    if count:
        workspace.note("rows_sent_again", f"CCLF file {kind}", count)
    return kept


def standing(workspace: Workspace, kind: str, rows: str, ids: str) -> str:
    """Steps 3 and 4: the claims that no cancellation removes, each with its current person."""
    fates = workspace.store(sql("cclf/final_action", rows=rows, ids=ids, is_part_a=kind == "1"))
    for fate in ("cancellations", "cancelled_claims", "cancellations_of_nothing"):
        note_rows(workspace, fate, f"CCLF file {kind}", f"{fates} where fate = '{fate}'", "paid")
    return f"(select * from {fates} where fate = 'stands')"


def part_a(workspace: Workspace, rows: dict[str, str], ids: str, progress: Progress) -> Part:
    keys = {
        "1": "",
        "2": "clm_line_num",
        "3": "clm_val_sqnc_num clm_prcdr_cd",
        "4": "clm_val_sqnc_num clm_dgns_cd",
    }
    last = {
        kind: last_delivered(workspace, kind, rows[kind], *key.split())
        for kind, key in keys.items()
    }
    for kind in "234":
        orphans = f"{last[kind]} as given anti join {last['1']} using (cur_clm_uniq_id)"
        paid = "clm_line_cvrd_pd_amt" if kind == "2" else "null"
        note_rows(workspace, "rows_without_a_header", f"CCLF file {kind}", orphans, paid)
    values = {f"file_{kind}": source for kind, source in last.items()}
    values["standing"] = standing(workspace, "1", last["1"], ids)
    claims, lines = sql("cclf/part_a_claims", **values), sql("cclf/part_a_lines", **values)
    return medicare.facility_part(workspace, "CCLF", claims, lines, progress)


def part_b(workspace: Workspace, rows: dict[str, str], ids: str, progress: Progress) -> list[Part]:
    values: dict[str, str] = {}
    for kind in "56":
        last = last_delivered(workspace, kind, rows[kind], "clm_line_num")
        values |= {f"file_{kind}": last, f"standing_{kind}": standing(workspace, kind, last, ids)}
    return medicare.professional_parts(workspace, "CCLF", sql("cclf/part_b", **values), progress)


def fills(workspace: Workspace, rows: str, ids: str, progress: Progress) -> Part:
    last = last_delivered(workspace, "7", rows)
    fates = workspace.store(sql("cclf/fills", file_7=last, ids=ids))
    note_rows(
        workspace, "fills_replaced", "CCLF file 7", f"{fates} where not stands", "paid_amount"
    )
    query = f"select * exclude (stands) from {fates} where stands"
    return medicare.part_of(workspace, "CCLF fills", "pharmacy_claim", query, progress)
