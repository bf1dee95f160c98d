"""Medicare's research files, on rows made up for these tests."""

import zipfile
from decimal import Decimal

import pytest

from tests.loading.conftest import HEADERS
from tests.loading.medicare import delimited
from tests.loading.savings import write_parquet

MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEPT", "OCT", "NOV", "DEC"]
CLAIM = {"bene_id": "-1", "clm_from_dt": "02-Jan-2021", "clm_thru_dt": "05-Jan-2021"}
FACILITY = CLAIM | {
    "nch_clm_type_cd": "40",
    "clm_fac_type_cd": "1",
    "clm_srvc_clsfctn_type_cd": "3",
}
FACILITY |= {"clm_freq_cd": "1", "prvdr_num": "220052", "org_npi_num": " ", "at_physn_npi": "7"}
CLAIMS = {
    "outpatient": [
        (
            FACILITY | {"clm_id": "by_line", "clm_pmt_amt": "30", "nch_bene_ptb_coinsrnc_amt": "6"},
            [("0450", "20"), ("0300", "10"), ("0001", "30")],
        ),
        (
            FACILITY | {"clm_id": "deductible", "clm_pmt_amt": "0", "nch_bene_ptb_ddctbl_amt": "9"},
            [("0450", "0")],
        ),
        (FACILITY | {"clm_id": "old", "clm_pmt_amt": "5", "final_action": "N"}, [("0450", "5")]),
    ],
    "inpatient": [
        (
            FACILITY
            | {"clm_id": "stay", "nch_clm_type_cd": "60", "clm_srvc_clsfctn_type_cd": "1"}
            | {"clm_pmt_amt": "900", "nch_bene_ip_ddctbl_amt": "100", "op_physn_npi": "8"}
            | {"prncpal_dgns_cd": "J189", "prncpal_dgns_vrsn_cd": "0", "icd_dgns_e_cd1": "W19"}
            | {"icd_dgns_cd1": "J189", "icd_dgns_cd2": "I10", "clm_admsn_dt": "01-Jan-2021"}
            | {"clm_ip_admsn_type_cd": "3"},
            [("0120", ""), ("0250", "")],
        )
    ],
    "carrier": [
        (
            CLAIM
            | {
                "clm_id": "visit",
                "nch_clm_type_cd": "71",
                "clm_pmt_amt": "50",
                "icd_dgns_cd1": "J45909",
            },
            [("A", "50"), ("N", "7")],
        )
    ],
}
FILL = {"pde_id": "-5", "bene_id": "-1", "srvc_dt": "02-Jan-2021", "prod_srvc_id": "00173068220"}


def lines_of(name, header, lines):
    keys = {key: header[key] for key in ("bene_id", "clm_id", "final_action") if key in header}
    if name == "carrier":
        names = ("line_num", "line_prcsg_ind_cd", "line_nch_pmt_amt")
    else:
        names = ("clm_line_num", "rev_cntr", "rev_cntr_pmt_amt_amt")
    return [keys | dict(zip(names, (n, *line), strict=True)) for n, line in enumerate(lines, 1)]


def year(person, buy_in, hmo=" " * 12, part_d="S" * 12, death="", is_blue_button=False):
    row = {"bene_id": person, "bene_birth_dt": "04-Mar-1950", "state_code": "5"}
    names = (
        ("rfrnc_yr", "bene_sex_ident_cd", "death_dt")
        if is_blue_button
        else ("bene_enrollmt_ref_yr", "sex_ident_cd", "bene_death_dt")
    )
    row |= dict(zip(names, (2021, 2, death), strict=True))
    for n, (month, *values) in enumerate(zip(MONTHS, buy_in, hmo, part_d, strict=True), start=1):
        names = (
            f"mdcr_entlmt_buyin_ind_{n:02}",
            f"hmo_ind_{n:02}",
            f"ptd_cntrct_id_{n:02}",
            f"state_cnty_fips_cd_{n:02}",
        )
        if is_blue_button:
            names = (
                f"mdcr_entlmt_buyin_{n}_ind",
                f"hmo_{n}_ind",
                f"ptd_cntrct_{month}_id",
                f"fips_state_cnty_{month}_cd",
            )
        row |= dict(zip(names, (*values, "6001"), strict=True))
    return row


def write_rif(folder, is_flat):
    people = [
        year("-1", "3C3331033333", "04 C0      0", "SSSSSSSSSN0 ", is_blue_button=is_flat),
        year("-2", "3" * 12, death="10-Mar-2021", is_blue_button=is_flat),
        year("-3", "0" * 12, part_d="N" * 12, is_blue_button=is_flat),
    ]
    (folder / "people.csv").write_text(delimited(people))
    write_parquet(
        folder / "drug_events.parquet", [FILL | {"days_suply_num": 0, "tot_rx_cst_amt": 3}]
    )
    for name, claims in CLAIMS.items():
        if is_flat:
            rows = [head | line for head, lines in claims for line in lines_of(name, head, lines)]
            (folder / f"{name}.csv").write_text(delimited(rows))
        else:
            rows = [line for head, lines in claims for line in lines_of(name, head, lines)]
            (folder / f"{name}_base.csv").write_text(delimited([head for head, _ in claims], ","))
            (folder / f"{name}_line.csv").write_text(delimited(rows, ","))
    return folder


@pytest.fixture(scope="module")
def flat(load, tmp_path_factory):
    return load(write_rif(tmp_path_factory.mktemp("rif"), is_flat=True))


def lines(loaded, claim, columns):
    return loaded.query(
        f"select {columns} from input.medical_claim where claim_id = '{claim}' order by"
        " claim_line_number"
    )


def test_a_headers_amounts_count_once(flat):
    columns = "revenue_center_code, paid_amount, allowed_amount"
    assert lines(flat, "by_line", columns) == [("0450", 20, 24), ("0300", 10, 12), ("0001", 0, 0)]
    assert lines(flat, "deductible", columns) == [("0450", 0, 0), ("0001", 0, 9)]
    assert lines(flat, "stay", columns) == [("0120", 0, 0), ("0250", 0, 0), ("0001", 900, 1000)]
    assert lines(flat, "old", columns) == []


def test_a_facility_claim_has_its_ccn_and_admit_type(flat):
    assert set(lines(flat, "stay", "facility_ccn, admit_type_code")) == {("220052", "3")}
    assert set(lines(flat, "by_line", "facility_ccn, admit_type_code")) == {("220052", None)}


def test_claims_have_their_codes_and_providers(flat):
    columns = (
        "bill_type_code, admission_date::varchar, facility_npi, rendering_npi,"
        " columns('diagnosis_code')"
    )
    assert lines(flat, "stay", columns)[0] == (
        "111",
        "2021-01-01",
        "220052",
        "8",
        "icd-10-cm",
        "J189",
        "I10",
        "W19",
    )
    assert lines(flat, "visit", "claim_type, claim_status, paid_amount, diagnosis_code_1") == [
        ("professional", "paid", 50, "J45909"),
        ("professional", "denied", 7, "J45909"),
    ]
    assert flat.query("select claim_id, days_supply, paid_amount from input.pharmacy_claim") == [
        ("-5", None, 3)
    ]


def test_each_month_has_its_own_benefits(flat):
    assert flat.query(
        "select person_id, strftime(enrollment_start_date, '%m-%d'),"
        " strftime(enrollment_end_date, '%m-%d'),"
        " medical_benefit, pharmacy_benefit from input.eligibility order by 1, 2"
    ) == [
        ("-1", "01-01", "03-31", True, True),
        ("-1", "04-01", "04-30", False, True),
        ("-1", "05-01", "05-31", True, True),
        ("-1", "06-01", "07-31", False, True),
        ("-1", "08-01", "09-30", True, True),
        ("-1", "10-01", "12-31", True, False),
        ("-2", "01-01", "03-10", True, True),
        ("-3", "01-01", "12-31", False, False),
    ]
    assert flat.query("select distinct state, county_fips from input.eligibility") == [
        ("CA", "06001")
    ]


def test_missing_kinds_of_claim_are_named(flat):
    kinds = ("skilled nursing", "hospice", "home health", "equipment")
    assert flat.warnings == [("file_kind_missing", f"RIF {kind} claims") for kind in kinds]


def test_headers_and_lines_in_pairs_load_the_same_and_a_copy_counts_once(flat, load, tmp_path):
    write_rif(tmp_path, is_flat=False)
    for name in ("people", "outpatient_base", "outpatient_line"):
        (tmp_path / f"{name}_2.csv").write_text((tmp_path / f"{name}.csv").read_text())
    assert load(tmp_path).contents() == flat.contents()


def test_half_of_a_pair_is_reported(load, tmp_path):
    write_rif(tmp_path, is_flat=False)
    (tmp_path / "carrier_line.csv").unlink()
    (tmp_path / "outpatient_base.csv").unlink()
    loaded = load(tmp_path)
    found = {f.finding: (f.affected_count, f.affected_dollars) for f in loaded.findings}
    assert found["claims_without_lines"] == (1, 50)
    assert found["rows_without_a_header"] == (4, 60)
    assert lines(loaded, "visit", "paid_amount") == [(50,)]


def test_the_public_sample_gives_its_totals(load, public_data):
    loaded = load(public_data / "rif_synthea_20")
    paid = "select count(distinct claim_id), sum(paid_amount) from input.{}"
    assert loaded.query(paid.format("medical_claim")) == [(1359, Decimal("2480833.83"))]
    assert loaded.query(paid.format("pharmacy_claim")) == [(984, Decimal("52035.07"))]
    by_type = dict(
        loaded.query(
            "select left(bill_type_code, 2), sum(paid_amount) from input.medical_claim group by 1"
        )
    )
    assert [str(round(by_type[kind], 2)) for kind in ("13", "21", "11")] == [
        "1603706.33",
        "279304.64",
        "202896.75",
    ]
    assert (loaded.warnings, loaded.rejections) == ([], [])


def test_the_public_beneficiary_summary_gives_its_months(load, public_data, tmp_path):
    with zipfile.ZipFile(public_data / "mbsf_synthetic" / "All Beneficiary Years.zip") as archive:
        archive.extract("beneficiary_2023.csv", tmp_path)
    for table in ("medical_claim", "pharmacy_claim"):
        (tmp_path / f"{table}.csv").write_text(HEADERS[table])
    months = "sum(month(enrollment_end_date) - month(enrollment_start_date) + 1)"
    assert load(tmp_path).query(
        f"select count(distinct person_id), {months} filter (medical_benefit),"
        f" {months} filter (pharmacy_benefit) from input.eligibility"
    ) == [(9179, 103_872, 75_393)]


@pytest.mark.parametrize("mark", [{"clm_mco_pd_sw": "1"}, {"nch_clm_type_cd": "62"}])
def test_a_bill_for_a_medicare_advantage_stay_is_left_out_and_counted(mark, load, tmp_path):
    ((stay, its_lines),) = CLAIMS["inpatient"]
    own = stay | {"clm_id": "own", "clm_mco_pd_sw": "0"}
    shadow = stay | {"clm_id": "shadow", "clm_pmt_amt": "40"} | mark
    rows = [head | line for head in (own, shadow) for line in lines_of("", head, its_lines)]
    (write_rif(tmp_path, is_flat=True) / "inpatient.csv").write_text(delimited(rows))
    loaded = load(tmp_path)
    assert lines(loaded, "shadow", "paid_amount") == []
    assert lines(loaded, "own", "paid_amount") == [(0,), (0,), (900,)]
    found = {f.finding: (f.affected_count, f.affected_dollars) for f in loaded.findings}
    assert found["medicare_advantage_bills"] == (1, 40)
    assert "rows_without_a_header" not in found
