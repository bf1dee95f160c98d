"""The worked cases give their results as CCLF, as RIF, and as header, line and diagnosis tables."""

import calendar
import shutil
from decimal import Decimal
from itertools import groupby
from operator import itemgetter

import pytest

from tests.commands import episodes
from tests.loading.medicare import delimited, deliver
from tests.loading.savings import worked_case_tables
from tests.worked_cases import CASES, failures

pytestmark = [pytest.mark.formats, pytest.mark.sweep]

TABLES = worked_case_tables()
DIAGNOSES = [f"diagnosis_code_{n}" for n in (1, 2, 3)]
# What a format cannot carry, and whose results that changes.
NO_FLAG = {"A18"}  # Its stay's price needs major_surgery_flag.
WHOLE_MONTHS = {"A06", "A07", "N17"}  # They gain or lose coverage within a month.


def claims():
    """Each claim's first line, and its lines."""
    by_claim = groupby(
        sorted(TABLES["medical_claim"], key=itemgetter("claim_id")), itemgetter("claim_id")
    )
    return [(lines[0], lines) for lines in (list(lines) for _, lines in by_claim)]


def diagnoses(line):
    return list(enumerate(filter(None, (line[name] for name in DIAGNOSES)), start=1))


def is_reversed(lines):
    return any(Decimal(line["paid_amount"]) < 0 for line in lines)


def cclf_facility(files, first, lines):
    key = {"cur_clm_uniq_id": first["claim_id"]}
    facility, classification, frequency = first["bill_type_code"]
    files[1].append(
        key
        | {
            "prvdr_oscar_num": first["facility_npi"],
            "bene_mbi_id": first["person_id"],
            "clm_from_dt": first["claim_start_date"],
            "clm_thru_dt": first["claim_end_date"],
            "clm_bill_fac_type_cd": facility,
            "clm_bill_clsfctn_cd": classification,
            "clm_bill_freq_cd": frequency,
            "prncpl_dgns_cd": first["diagnosis_code_1"],
            "clm_pmt_amt": first["paid_amount"],  # A stay's lines repeat it.
            "bene_ptnt_stus_cd": first["discharge_disposition_code"],
            "dgns_drg_cd": first["drg_code"].zfill(4),
            "dgns_prcdr_icd_ind": "9",
        }
    )
    for line in lines:
        files[2].append(
            key
            | {
                "clm_line_num": line["claim_line_number"],
                "clm_line_prod_rev_ctr_cd": line["revenue_center_code"],
                "clm_line_hcpcs_cd": line["hcpcs_code"],
                "clm_line_srvc_unit_qty": line["service_unit_quantity"],
                "clm_line_cvrd_pd_amt": "0.00",
            }
        )
    files[4] += [key | {"clm_val_sqnc_num": n, "clm_dgns_cd": code} for n, code in diagnoses(first)]


def cclf_line(line):
    is_reversal = line["paid_amount"].startswith("-")
    return {
        "cur_clm_uniq_id": line["claim_id"] + "X" * is_reversal,
        "clm_cntl_num": line["claim_id"],
        "clm_adjsmt_type_cd": int(is_reversal),
        "clm_line_num": line["claim_line_number"],
        "bene_mbi_id": line["person_id"],
        "clm_from_dt": line["claim_start_date"],
        "clm_thru_dt": line["claim_end_date"],
        "clm_pos_cd": line["place_of_service_code"],
        "clm_line_hcpcs_cd": line["hcpcs_code"],
        "hcpcs_1_mdfr_cd": line["hcpcs_modifier_1"],
        "clm_line_cvrd_pd_amt": line["paid_amount"].lstrip("-"),
        "clm_line_alowd_chrg_amt": line["allowed_amount"],
        "clm_line_srvc_unit_qty": line["service_unit_quantity"],
        "rndrg_prvdr_npi_num": line["rendering_npi"],
        "dgns_prcdr_icd_ind": "9" if "9" in line["diagnosis_code_type"] else "0",
    } | {f"clm_dgns_{n}_cd": code for n, code in diagnoses(line)}


def write_cclf(folder):
    """Every claim comes in two deliveries. Spans of coverage need the plan's own table."""
    files = {kind: [] for kind in (1, 2, 4, 5, 7)}
    for first, lines in claims():
        if first["claim_type"] == "institutional":
            cclf_facility(files, first, lines)
        else:
            files[5] += map(cclf_line, lines)
    for number, fill in enumerate(TABLES["pharmacy_claim"], start=1):
        files[7].append(
            {
                "cur_clm_uniq_id": fill["claim_id"],
                "bene_mbi_id": fill["person_id"],
                "clm_line_ndc_cd": fill["ndc_code"],
                "clm_line_from_dt": fill["dispensing_date"],
                "clm_line_days_suply_qty": fill["days_supply"].zfill(9),
                "clm_line_bene_pmt_amt": fill["paid_amount"],
                "clm_line_rx_srvc_rfrnc_num": number,
            }
        )
    for day in ("080205", "080305"):
        deliver(folder, day, files)
    shutil.copy(CASES / "input" / "eligibility.csv", folder)
    return NO_FLAG


def rif_row(first, line):
    row = {
        "bene_id": line["person_id"],
        "clm_id": line["claim_id"],
        "clm_from_dt": line["claim_start_date"].replace("-", ""),
        "clm_thru_dt": line["claim_end_date"].replace("-", ""),
        "clm_pmt_amt": first["paid_amount"],
        "prncpal_dgns_cd": line["diagnosis_code_1"],
        "prncpal_dgns_vrsn_cd": "9" if "9" in line["diagnosis_code_type"] else "0",
        "hcpcs_cd": line["hcpcs_code"],
        "hcpcs_1st_mdfr_cd": line["hcpcs_modifier_1"],
    } | {f"icd_dgns_cd{n}": code for n, code in diagnoses(line)}
    if line["claim_type"] == "professional":
        return row | {
            "nch_clm_type_cd": "71",
            "line_num": line["claim_line_number"],
            "line_place_of_srvc_cd": line["place_of_service_code"],
            "line_srvc_cnt": line["service_unit_quantity"],
            "prf_physn_npi": line["rendering_npi"],
            "line_nch_pmt_amt": line["paid_amount"],
            "line_alowd_chrg_amt": line["allowed_amount"],
        }
    bill_type = ("clm_fac_type_cd", "clm_srvc_clsfctn_type_cd", "clm_freq_cd")
    return (
        row
        | dict(zip(bill_type, line["bill_type_code"], strict=True))
        | {
            "nch_clm_type_cd": "60" if line["admission_date"] else "40",
            "org_npi_num": line["facility_npi"],
            "clm_admsn_dt": line["admission_date"],
            "nch_bene_dschrg_dt": line["discharge_date"],
            "ptnt_dschrg_stus_cd": line["discharge_disposition_code"],
            "clm_drg_cd": line["drg_code"],
            "clm_line_num": line["claim_line_number"],
            "rev_cntr": line["revenue_center_code"],
            "rev_cntr_unit_cnt": line["service_unit_quantity"],
        }
    )


def rif_year(spans, year):
    row = {"bene_id": spans[0]["person_id"], "bene_enrollmt_ref_yr": year}
    row |= {
        "bene_birth_dt": spans[0]["birth_date"],
        "sex_ident_cd": 1 if spans[0]["sex"] == "male" else 2,
    }
    for month in range(1, 13):
        day = f"{year}-{month:02}-{calendar.monthrange(year, month)[1]}"
        own = [
            s
            for s in spans
            if s["enrollment_start_date"] <= day <= (s["enrollment_end_date"] or day)
        ]
        row[f"mdcr_entlmt_buyin_ind_{month:02}"] = 3 * any(s["medical_benefit"] == "1" for s in own)
        row[f"ptd_cntrct_id_{month:02}"] = (
            "S1" if any(s["pharmacy_benefit"] == "1" for s in own) else "N"
        )
    return row


def write_rif(folder):
    """RIF is final action, so a reversed claim is not in it."""
    for name, kind in (("carrier", "professional"), ("facility", "institutional")):
        kept = [c for c in claims() if c[0]["claim_type"] == kind and not is_reversed(c[1])]
        rows = [rif_row(first, line) for first, lines in kept for line in lines]
        (folder / f"{name}.csv").write_text(delimited(rows))
    ours = ("claim_id", "person_id", "dispensing_date", "ndc_code", "days_supply", "paid_amount")
    theirs = ("pde_id", "bene_id", "srvc_dt", "prod_srvc_id", "days_suply_num", "tot_rx_cst_amt")
    fills = [
        dict(zip(theirs, itemgetter(*ours)(fill), strict=True)) for fill in TABLES["pharmacy_claim"]
    ]
    (folder / "pde.csv").write_text(delimited(fills))
    people = [list(spans) for _, spans in groupby(TABLES["eligibility"], itemgetter("person_id"))]
    for year in range(2005, 2009):
        (folder / f"mbsf_{year}.csv").write_text(
            delimited([rif_year(spans, year) for spans in people])
        )
    return NO_FLAG | WHOLE_MONTHS


SPLIT_MAPPING = """
medical_claim:
  select: |
    with codes as (
      pivot diagnoses on seq in (1 as dx1, 2 as dx2, 3 as dx3) using min(code) group by claim_id
    )
    from lines inner join headers using (claim_id) left join codes using (claim_id)
  columns:
    diagnosis_code_{n}: DX{n}
  values:
    claim_type: {HCFA: professional, UB: institutional}
"""


def write_split(folder):
    of_line = ["claim_line_number", "revenue_center_code", "service_unit_quantity", "hcpcs_code"]
    of_line += ["hcpcs_modifier_1", "rendering_npi", "paid_amount", "allowed_amount"]
    tables = {"headers": [], "lines": [], "diagnoses": []}
    for first, lines in claims():
        key = {"claim_id": first["claim_id"]}
        header = {name: first[name] for name in first if name not in of_line + DIAGNOSES}
        tables["headers"].append(
            header | {"claim_type": "UB" if first["bill_type_code"] else "HCFA"}
        )
        tables["lines"] += [key | {name: line[name] for name in of_line} for line in lines]
        tables["diagnoses"] += [key | {"seq": n, "code": code} for n, code in diagnoses(first)]
    for name, rows in tables.items():
        (folder / f"{name}.txt").write_text(delimited(rows))
    (folder / "mapping.yml").write_text(SPLIT_MAPPING)
    for name in ("eligibility", "pharmacy_claim"):
        shutil.copy(CASES / "input" / f"{name}.csv", folder)
    return set()


@pytest.mark.parametrize("write", [write_cclf, write_rif, write_split])
def test_the_worked_cases(write, tmp_path):
    (folder := tmp_path / "input").mkdir()
    not_carried = write(folder)
    for name in ("adsc_diagnosis", "adsc_price", "drg_price"):
        shutil.copy(CASES / "input" / f"{name}.csv", folder)
    episodes("run", folder, "--year", 2007, "--out", tmp_path / "out")
    found = failures(tmp_path / "out" / "measures.duckdb")
    assert [line for line in found if line.split(":")[0] not in not_carried] == []
