"""CMS's synthetic Medicare files (DE-SynPUF), put in the input layout by the SQL beside this.

- Medical months are the lesser of parts A and B, less HMO months; pharmacy months are part D's.
  They run from January 1 and end at death.
- A carrier line is paid when its processing indicator is A, or R or S with an allowed amount.
- The facility is PRVDR_NUM, which is scrambled and so no CCN. Its allowed amount adds the
  deductibles, coinsurance and primary payer's amount. An outpatient payment is spread evenly.
- A second segment adds to the first. One without a first is rejected.
- Only the first procedure column is used, since the others hold diagnoses.
"""

import re
from collections.abc import Collection, Sequence

from episode_measures.loading.connectors.steps import (
    Files,
    Progress,
    columns,
    gathered,
    lookup,
    numbered,
    sql,
    with_fills,
)
from episode_measures.loading.files.archives import InputFile
from episode_measures.loading.layout import Table, name_key, user_tables
from episode_measures.loading.reading import read_file
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import counted

NAMES = {
    "beneficiarysummary": "beneficiary",
    "carrierclaims": "carrier",
    "inpatientclaims": "inpatient",
    "outpatientclaims": "outpatient",
    "prescriptiondrugevents": "fills",
}


CLAIM = [
    *columns("text", "clm_id desynpuf_id", required=True),
    *columns("date", "clm_from_dt clm_thru_dt", required=True),
]
FACILITY = Table.of(
    "medical_claim",
    [
        *CLAIM,
        *columns("money", "clm_pmt_amt", required=True),
        *columns("number", "segment"),
        *columns("code", "prvdr_num at_physn_npi clm_drg_cd icd9_prcdr_cd_1"),
        *columns("date", "clm_admsn_dt nch_bene_dschrg_dt"),
        *columns("money", "nch_prmry_pyr_clm_pd_amt nch_bene_blood_ddctbl_lblty_am"),
        *columns("money", "nch_bene_ip_ddctbl_amt nch_bene_pta_coinsrnc_lblty_am"),
        *columns("money", "nch_bene_ptb_ddctbl_amt nch_bene_ptb_coinsrnc_amt"),
        *numbered("code", "icd9_dgns_cd", 10),
        *numbered("code", "hcpcs_cd", 45),
    ],
)
# What is taken from each kind of file, named after the input table that it fills.
LAYOUTS = {
    "beneficiary": Table.of(
        "eligibility",
        [
            *columns("text", "desynpuf_id", required=True),
            *columns("date", "bene_birth_dt", required=True),
            *columns("date", "bene_death_dt"),
            *columns("code", "bene_sex_ident_cd bene_race_cd sp_state_code"),
            *columns("number", "bene_hi_cvrage_tot_mons bene_smi_cvrage_tot_mons", required=True),
            *columns("number", "bene_hmo_cvrage_tot_mons plan_cvrg_mos_num", required=True),
        ],
    ),
    "carrier": Table.of(
        "medical_claim",
        [
            *CLAIM,
            *numbered("code", "icd9_dgns_cd", 8),
            *numbered("code", "prf_physn_npi hcpcs_cd line_prcsg_ind_cd line_icd9_dgns_cd", 13),
            *numbered("money", "line_nch_pmt_amt line_alowd_chrg_amt", 13),
            *columns("money", "line_nch_pmt_amt_1", required=True),
        ],
    ),
    "inpatient": FACILITY,
    "outpatient": FACILITY,
    "fills": Table.of(
        "pharmacy_claim",
        [
            *columns("text", "pde_id desynpuf_id", required=True),
            *columns("date", "srvc_dt", required=True),
            *columns("code", "prod_srvc_id", required=True),
            *columns("number", "qty_dspnsd_num days_suply_num"),
            *columns("money", "tot_rx_cst_amt", required=True),
        ],
    ),
}


def kind_of(file_name: str) -> str | None:
    return next((kind for words, kind in NAMES.items() if is_named(file_name, words)), None)


def is_named(file_name: str, words: str) -> bool:
    key = name_key(file_name)
    return words in key and ("de10" in key or "synpuf" in key or f"{words}sample" in key)


def tables_from(kinds: Collection[str]) -> set[str]:
    """Samples often come without their drug events."""
    return {LAYOUTS[kind].name for kind in kinds} | {"pharmacy_claim"}


def read_desynpuf(
    workspace: Workspace, files: Files, given: Sequence[Part], progress: Progress
) -> list[Part]:
    parts = list(given)
    for file, kind in files:
        for part in read_file(workspace, file, LAYOUTS[kind], typed=True):
            parts.append(convert(workspace, part, kind, file))
            rows = workspace.value(f"select count(*) from {parts[-1].source}")
            progress(f"{part.label}: {counted(rows, 'row')} of {part.table.name}")
    return with_fills(workspace, parts)


def convert(workspace: Workspace, part: Part, kind: str, file: InputFile) -> Part:
    # Some extracts drop the higher numbered columns.
    source = gathered(part.table, [f"select * from {part.source}"])
    values = {"source": source, "given": workspace.column_types(part.source), "kind": kind}
    if kind == "beneficiary":
        values |= {"year": str(year_of(file)), "states": lookup("medicare/ssa_states")}
    if part.table is FACILITY:
        workspace.reject(part.table, sql("desynpuf/orphan_segments", **values))
    query = sql(f"desynpuf/{'facility' if part.table is FACILITY else kind}", **values)
    return Part(part.label, user_tables()[part.table.name], workspace.store(query))


def year_of(file: InputFile) -> int:
    """Only its name says which year a beneficiary file is for."""
    match = re.search(r"(20\d\d)beneficiary", name_key(file.name.name))
    if match is None:
        raise UserError(
            f"{file.label} needs its year in its name, as in DE1_0_2009_Beneficiary_Summary_File."
        )
    return int(match[1])
