"""Medicare's research files (RIF, CCW), put in the input layout by the SQL beside this."""

from collections.abc import Collection, Sequence

from episode_measures.loading.connectors import medicare
from episode_measures.loading.connectors.medicare import note_rows
from episode_measures.loading.connectors.rif import layouts
from episode_measures.loading.connectors.rif.layouts import LAYOUTS
from episode_measures.loading.connectors.steps import (
    Files,
    Progress,
    gathered,
    has_table,
    lookup,
    sql,
    with_fills,
)
from episode_measures.loading.deliveries import natural_order
from episode_measures.loading.layout import Table, name_key
from episode_measures.loading.reading import read_file
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.wording import counted

NOT_NEEDED = "not needed"
# A Medicare Advantage plan paid, and the bill only informs Medicare. Type 62 asks for a teaching
# hospital's add-on, and type 63 for nothing.
IS_INFORMATION_ONLY = "coalesce(clm_mco_pd_sw = '1' or nch_clm_type_cd in ('62', '63'), false)"


def kind_headed(keys: Collection[str]) -> str | None:
    def has(names: str) -> bool:
        """Any one of them."""
        return any(name_key(name) in keys for name in names.split())

    if not has("bene_id"):
        return None
    if has("pde_id"):
        return "fills"
    if has("mdcr_entlmt_buyin_ind_01 mdcr_entlmt_buyin_1_ind"):
        return "beneficiaries"
    if not has("clm_id"):
        is_history = has("efctv_bgn_dt") and has("bene_birth_dt")
        return NOT_NEEDED if is_history else None
    if has("rev_cntr line_nch_pmt_amt"):
        return "claims" if has("clm_pmt_amt") else "lines"
    if has("clm_pmt_amt"):
        return "headers"
    return NOT_NEEDED if has(layouts.OTHER_CODES) else None


def tables_from(kinds: Collection[str]) -> set[str]:
    tables = {LAYOUTS[kind].name for kind in kinds if kind not in ("lines", NOT_NEEDED)}
    return tables | {"pharmacy_claim"} if "medical_claim" in tables else tables


def read_rif(
    workspace: Workspace, files: Files, given: Sequence[Part], progress: Progress
) -> list[Part]:
    read: dict[str, list[Part]] = {kind: [] for kind in LAYOUTS}
    has_own = has_table(given, "eligibility")
    if has_own and any(kind == "beneficiaries" for _, kind in files):
        workspace.note("own_eligibility_used", "RIF beneficiaries")
    for file, kind in sorted(files, key=lambda found: natural_order(found[0].label)):
        if kind == NOT_NEEDED:
            workspace.note("file_kind_not_needed", file.label)
        elif not (kind == "beneficiaries" and has_own):
            for part in read_file(workspace, file, LAYOUTS[kind], typed=True):
                rows = workspace.value(f"select count(*) from {part.source}")
                progress(f"{part.label}: {counted(rows, 'row')} of RIF {kind}")
                read[kind].append(medicare.with_keys(workspace, part))

    parts = list(given)
    if read["beneficiaries"]:
        parts.append(enrollment(workspace, read["beneficiaries"], progress))
    if has_claims := read["claims"] + read["headers"] + read["lines"]:
        parts += claims(workspace, read, progress)
    if read["fills"]:
        rows = final_rows(workspace, "fills", LAYOUTS["fills"], read["fills"], "pde_id")
        query = sql("rif/fills", fills=rows)
        parts.append(medicare.part_of(workspace, "RIF fills", "pharmacy_claim", query, progress))
    elif has_claims and not has_table(given, "pharmacy_claim"):
        effect = "There are no fills, so no one qualifies for the asthma measure."
        workspace.note("file_kind_missing", "RIF part D events", detail=effect)
        parts = with_fills(workspace, parts)
    return parts


def together(workspace: Workspace, layout: Table, parts: Sequence[Part]) -> str:
    selects = []
    for number, part in enumerate(parts):
        names = [name for name in workspace.column_types(part.source) if name in layout.columns]
        selects.append(f"select {', '.join(names)}, {number} as file_number from {part.source}")
    return gathered(layout, selects, {"file_number": "integer"})


def final_rows(
    workspace: Workspace, what: str, layout: Table, parts: Sequence[Part], *key: str
) -> str:
    """The rows of final action. Of those with one key, the last file's."""
    rows = together(workspace, layout, parts)
    is_final = "coalesce(upper(final_action), 'F') = 'F'"
    final = f"(select * from {rows} where {is_final})"
    kept = workspace.store(
        sql("medicare/once", rows=final, key=["bene_id", *key], is_line=layout is layouts.LINES)
    )
    # The header of a flat file stands on each of its lines, so it is the lines that are counted.
    if layout is not layouts.HEADERS or any(part.table is layout for part in parts):
        note_rows(
            workspace, "not_final_action", f"RIF {what}", f"{rows} where not {is_final}", "null"
        )
    if layout is not layouts.HEADERS:
        count = workspace.value(f"select (select count(*) from {final}) - count(*) from {kept}")
        if count:
            workspace.note("rows_sent_again", f"RIF {what}", count)
    return kept


def enrollment(workspace: Workspace, parts: Sequence[Part], progress: Progress) -> Part:
    without_part_d = []
    for number, part in enumerate(parts):
        if "ptd_cntrct_id_01" not in workspace.column_types(part.source):
            people = workspace.value(f"select count(*) from {part.source}")
            workspace.note("part_d_assumed", part.label, people)
            without_part_d.append(number)
    years = final_rows(
        workspace, "beneficiaries", LAYOUTS["beneficiaries"], parts, "bene_enrollmt_ref_yr"
    )
    query = sql(
        "rif/enrollment",
        beneficiaries=years,
        without_part_d=without_part_d,
        states=lookup("medicare/ssa_states"),
    )
    return medicare.part_of(workspace, "RIF beneficiaries", "eligibility", query, progress)


def claims(workspace: Workspace, read: dict[str, list[Part]], progress: Progress) -> list[Part]:
    headers = final_rows(
        workspace, "headers", layouts.HEADERS, read["claims"] + read["headers"], "clm_id"
    )
    line = ("clm_id", "line_num")
    lines = final_rows(workspace, "lines", layouts.LINES, read["claims"] + read["lines"], *line)
    types = {code for (code,) in workspace.rows(f"select distinct nch_clm_type_cd from {headers}")}
    for name, codes, effect in () if None in types else layouts.CLAIM_TYPES:
        if types.isdisjoint(codes.split()):
            workspace.note("file_kind_missing", f"RIF {name} claims", detail=effect)
    orphans = f"{lines} as lines anti join {headers} using (bene_id, clm_id)"
    paid = "coalesce(line_nch_pmt_amt, rev_cntr_pmt_amt_amt)"
    note_rows(workspace, "rows_without_a_header", "RIF lines", orphans, paid)
    informing = f"{headers} where {IS_INFORMATION_ONLY}"
    note_rows(workspace, "medicare_advantage_bills", "RIF headers", informing, "clm_pmt_amt")
    headers = f"(select * from {headers} where not {IS_INFORMATION_ONLY})"
    bare = f"{headers} as headers anti join {lines} using (bene_id, clm_id)"
    note_rows(workspace, "claims_without_lines", "RIF headers", bare, "clm_pmt_amt")

    values = {"headers": f"({sql('rif/headers', headers=headers, lines=lines)})", "lines": lines}
    facility = sql("rif/facility_claims", **values), sql("rif/facility_lines", **values)
    return [
        medicare.facility_part(workspace, "RIF", *facility, progress),
        *medicare.professional_parts(workspace, "RIF", sql("rif/professional", **values), progress),
    ]
