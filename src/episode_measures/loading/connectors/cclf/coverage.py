"""The days for which CCLF holds a person's claims: from file 8, or within the user's roster."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from episode_measures.loading.connectors import medicare
from episode_measures.loading.connectors.steps import Progress, sql
from episode_measures.loading.workspace import Part, Workspace

Rows = Mapping[str, str]  # The rows of each kind of file


def inferred(workspace: Workspace, rows: Rows, ids: str, progress: Progress) -> Part:
    undated = f"{rows['8']} where bene_member_month is null and delivered is null"
    last_day = None
    if count := workspace.value(f"select count(*) from {undated}"):
        days = " union all ".join(f"select clm_thru_dt from {rows[kind]}" for kind in "156")
        last_day = workspace.value(f"select max(clm_thru_dt) from ({days})")
        workspace.note("delivery_date_assumed", "CCLF file 8", count)
    listed = f"({sql('cclf/listed', file_8=rows['8'], ids=ids, last_day=last_day)})"
    query = sql("cclf/enrollment", listed=listed, history=history(workspace, listed, rows, ids))
    part = medicare.part_of(workspace, "CCLF beneficiaries", "eligibility", query, progress)
    people = workspace.value(f"select count(distinct person_id) from {part.source}")
    workspace.note("part_d_assumed", "CCLF file 8", people)
    if workspace.value(f"select count(*) from {rows['8']} where bene_member_month is null"):
        workspace.note("coverage_inferred", "CCLF file 8", people)
    return part


def history(workspace: Workspace, listed: str, rows: Rows, ids: str) -> str:
    """The day from which the folder holds each person's claims."""
    claims = [rows[kind] for kind in "156"]
    starts = workspace.store(sql("cclf/history", listed=listed, claims=claims, ids=ids))
    for day, people in workspace.rows(
        f"select first_delivery, count(*) from {starts} where is_late group by 1 order by 1"
    ):
        workspace.note("history_missing", f"CCLF delivery of {day}", people)
    return starts


def with_rosters_cut(
    workspace: Workspace, parts: Sequence[Part], rows: Rows, ids: str
) -> list[Part]:
    """CMS sends no more claims once file 8 stops listing a person, whatever the roster says."""
    workspace.note("own_eligibility_used", "CCLF file 8")
    listed = f"({sql('cclf/listed', file_8=rows['8'], ids=ids, last_day=None)})"
    ends = workspace.store(f"""
        select person_id, max(listed_through) as last_listed
        from {listed} group by person_id having last_listed is not null
    """)
    if not workspace.value(f"select count(*) from {ends}"):
        return list(parts)
    history(workspace, listed, rows, ids)  # For its warning. The roster's starts stand.
    return [cut(workspace, p, ends) if p.table.name == "eligibility" else p for p in parts]


def cut(workspace: Workspace, roster: Part, ends: str) -> Part:
    types = workspace.column_types(roster.source)
    marked = workspace.store(sql("cclf/roster", roster=roster.source, types=types, ends=ends))
    latest = f"(select max(last_listed) from {ends})"
    people = "count(distinct person_id) filter"
    counts = {
        "no_longer_listed": f"{people} (is_cut and last_listed < {latest})",
        "covered_past_last_delivery": f"{people} (is_cut and last_listed = {latest})",
        "never_listed": f"{people} (last_listed is null)",
        "rows_past_last_delivery": "count(*) filter (is_past)",
    }
    (found,) = workspace.rows(f"select {', '.join(counts.values())} from {marked}")
    for finding, count in zip(counts, found, strict=True):
        if count:
            workspace.note(finding, roster.label, count)
    kept = f"select * exclude (last_listed, is_cut, is_past) from {marked} where not is_past"
    return replace(roster, source=workspace.store(kept))
