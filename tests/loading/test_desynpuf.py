"""CMS's DE-SynPUF layout, on rows made up for these tests."""

import shutil
from datetime import date
from decimal import Decimal

import pytest

from episode_measures.messages.errors import UserError

PEOPLE = """\
DESYNPUF_ID,BENE_BIRTH_DT,BENE_DEATH_DT,BENE_SEX_IDENT_CD,BENE_RACE_CD,SP_STATE_CODE,\
BENE_HI_CVRAGE_TOT_MONS,BENE_SMI_CVRAGE_TOT_MONS,BENE_HMO_CVRAGE_TOT_MONS,PLAN_CVRG_MOS_NUM
A,19400101,,2,5,05,12,10,4,12
B,19400101,20090301,1,1,54,12,12,0,00
C,19400101,,1,2,36,12,12,12,00
"""
CARRIER = """\
DESYNPUF_ID,CLM_ID,CLM_FROM_DT,CLM_THRU_DT,ICD9_DGNS_CD_1,ICD9_DGNS_CD_2,\
HCPCS_CD_1,LINE_NCH_PMT_AMT_1,LINE_ALOWD_CHRG_AMT_1,LINE_PRCSG_IND_CD_1,LINE_ICD9_DGNS_CD_1,\
HCPCS_CD_2,LINE_NCH_PMT_AMT_2,LINE_ALOWD_CHRG_AMT_2,LINE_PRCSG_IND_CD_2,LINE_ICD9_DGNS_CD_2
A,1,20090201,20090201,486,,99213,50,60,A,486,71020,20,30,C,7862
A,2,20090202,20090202,XX000,4019,99213,40,0,R,,,10,15,S,
A,3,20090203,20090203,486,,99213,40,50,A,,,0,0,,
A,4,20090204,20090204,486,,99213,forty,50,A,,,0,0,,
"""
OUTPATIENT = """\
DESYNPUF_ID,CLM_ID,SEGMENT,CLM_FROM_DT,CLM_THRU_DT,PRVDR_NUM,CLM_PMT_AMT,NCH_BENE_PTB_COINSRNC_AMT,\
ICD9_DGNS_CD_1,HCPCS_CD_1,HCPCS_CD_2
A,5,1,20090301,20090301,0100AB,70,20,V7651,45378,88305
A,5,2,,,0100AB,30,0,2113,88305,
A,6,2,,,0100AB,30,0,2113,88305,
A,7,1,20090302,20090302,0100AB,40,0,2113,,
"""
INPATIENT = """\
DESYNPUF_ID,CLM_ID,SEGMENT,CLM_FROM_DT,CLM_THRU_DT,PRVDR_NUM,CLM_PMT_AMT,NCH_BENE_IP_DDCTBL_AMT,\
CLM_ADMSN_DT,NCH_BENE_DSCHRG_DT,CLM_DRG_CD,ICD9_DGNS_CD_1,ICD9_PRCDR_CD_1,ICD9_PRCDR_CD_2
A,8,1,20090402,20090405,0100AB,4000,1068,20090401,20090406,OTH,486,4523,4019
"""
FILES = {
    "DE1_0_2009_Beneficiary_Summary_File_Sample_1": PEOPLE,
    "DE1_0_2008_to_2010_Carrier_Claims_Sample_1A": CARRIER,
    "DE1_0_2008_to_2010_Outpatient_Claims_Sample_1": OUTPATIENT,
    "DE1_0_2008_to_2010_Inpatient_Claims_Sample_1": INPATIENT,
}


@pytest.fixture(scope="module")
def sample(load, tmp_path_factory):
    """Each file in its own zip, as CMS ships them."""
    plain, folder = tmp_path_factory.mktemp("plain"), tmp_path_factory.mktemp("sample")
    for name, text in FILES.items():
        (plain / f"{name}.csv").write_text(text)
        shutil.make_archive(folder / name, "zip", plain, f"{name}.csv")
    return load(folder)


def lines(sample, columns, claims):
    return sample.query(
        f"select {columns} from input.medical_claim where claim_id::int in ({claims})"
        " order by claim_id, claim_line_number"
    )


def test_months_are_laid_from_january_and_end_at_death(sample):
    assert sample.query(
        "select person_id, enrollment_end_date, medical_benefit, pharmacy_benefit, state, race"
        " from input.eligibility where enrollment_start_date = '2009-01-01' order by all"
    ) == [
        ("A", date(2009, 6, 30), True, False, "CA", "hispanic"),
        ("A", date(2009, 12, 31), False, True, "CA", "hispanic"),
        ("B", date(2009, 3, 1), True, False, None, "white"),
        ("C", date(2009, 12, 31), False, False, "OH", "black"),
    ]


def test_a_carrier_line_is_paid_by_its_indicator(sample):
    assert lines(sample, "hcpcs_code, paid_amount, allowed_amount", "1, 2, 3") == [
        ("99213", 50, 60),
        ("71020", 0, 0),
        ("99213", 0, 0),
        (None, 10, 15),
        ("99213", 40, 50),
    ]


def test_diagnoses_are_the_headers_then_the_lines(sample):
    diagnoses = lines(sample, "diagnosis_code_1, diagnosis_code_2, diagnosis_code_3", "1, 2")
    assert diagnoses == [("486", "7862", None)] * 2 + [(None, "4019", None)] * 2


def test_an_outpatient_payment_is_spread_over_both_segments_and_keeps_its_sum(sample):
    assert lines(sample, "hcpcs_code, paid_amount, allowed_amount, diagnosis_code_2", "5, 7") == [
        ("45378", Decimal("33.3333"), 40, "2113"),
        ("88305", Decimal("33.3334"), 40, "2113"),
        ("88305", Decimal("33.3333"), 40, "2113"),
        (None, 40, 40, None),
    ]


def test_a_facility_claim_gives_its_whole_payment_and_a_person_their_death(sample):
    assert lines(sample, "claim_paid_amount", "1, 5, 8") == [(None,)] * 2 + [(100,)] * 3 + [(4000,)]
    assert sample.query(
        "select person_id, death_date from input.eligibility where death_date notnull"
    ) == [("B", date(2009, 3, 1))]


def test_a_stay_has_its_own_dates_and_only_its_first_procedure(sample):
    columns = "admission_date, discharge_date, drg_code, procedure_code_1, procedure_code_2"
    assert lines(sample, f"{columns}, bill_type_code, allowed_amount", "8") == [
        (date(2009, 4, 1), date(2009, 4, 6), None, "4523", None, "111", 5068)
    ]


def test_rows_that_cannot_be_used_are_rejected(sample):
    reasons = sorted(reason for *_, reason in sample.rejections)
    assert reasons == ["segment_without_its_first", "unreadable_line_nch_pmt_amt_1"]
    assert lines(sample, "claim_id", "4, 6") == []


def test_without_drug_events_the_pharmacy_table_is_empty(sample):
    assert sample.query("select ndc_code from input.pharmacy_claim") == []


def test_claims_without_beneficiaries_are_refused(load, tmp_path):
    (tmp_path / "DE1_0_2008_to_2010_Inpatient_Claims_Sample_1.csv").write_text(INPATIENT)
    with pytest.raises(UserError, match="required table eligibility"):
        load(tmp_path)


def test_carrier_payments_add_up_to_cms_own_yearly_totals(load, public_data):
    loaded = load(public_data / "desynpuf_500")
    files = public_data / "desynpuf_500"
    paid = "select sum(paid_amount) from input.medical_claim where data_source = '{}'"
    assert loaded.query(paid.format("carrier")) == [(1_765_030,)]
    assert loaded.query(paid.format("outpatient")) == loaded.query(f"""
        select sum(clm_pmt_amt) from '{files}/*Outpatient*.csv'
        where clm_id in (select clm_id from '{files}/*Outpatient*.csv' where segment = 1)
    """)
