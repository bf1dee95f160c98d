"""CMS's CCLF layout, on rows made up for these tests. Each claim's id says what it shows."""

import csv
from datetime import date
from decimal import Decimal

import pytest

from episode_measures.loading.connectors.cclf.layouts import LAYOUTS, LENGTHS
from episode_measures.messages.errors import UserError
from tests.loading.conftest import HEADERS
from tests.loading.medicare import cclf_name, delimited, deliver, record


def person(mbi="A", buy_in="3", **more):
    row = {"bene_mbi_id": mbi, "bene_dob": "1950-03-04", "bene_sex_cd": "2", "bene_race_cd": "2"}
    return row | {"bene_entlmt_buyin_ind": buy_in, "bene_death_dt": "1000-01-01"} | more


def header(claim, paid, ccn=None, kind="0", on="2024-01-20", **more):
    return {
        "cur_clm_uniq_id": claim,
        "prvdr_oscar_num": ccn or claim[-6:],
        "bene_mbi_id": "A",
        "clm_from_dt": "2024-01-02",
        "clm_thru_dt": "2024-01-05",
        "clm_bill_fac_type_cd": "1",
        "clm_bill_clsfctn_cd": "3",
        "clm_bill_freq_cd": "7",
        "prncpl_dgns_cd": "J189",
        "clm_mdcr_npmt_rsn_cd": "~",
        "clm_pmt_amt": f"{paid:.2f}",
        "clm_adjsmt_type_cd": kind,
        "clm_efctv_dt": on,
        "dgns_prcdr_icd_ind": "0",
    } | more


def revenue(claim, *lines):
    return [
        {
            "cur_clm_uniq_id": claim,
            "clm_line_num": f"{number:010}",
            "clm_line_from_dt": "2024-01-03",
            "clm_line_prod_rev_ctr_cd": code,
            "clm_line_cvrd_pd_amt": f"{paid:.2f}",
        }
        for number, (code, paid) in enumerate(lines, start=1)
    ]


def line(claim, paid=10, number=1, **more):
    row = {"cur_clm_uniq_id": claim, "clm_line_num": number, "bene_mbi_id": "A"}
    return row | {"clm_from_dt": "2024-01-02", "clm_line_cvrd_pd_amt": f"{paid:.2f}"} | more


def fill(claim, prescription, kind="0", on="2024-01-10", **more):
    return {
        "cur_clm_uniq_id": claim,
        "bene_mbi_id": "A",
        "clm_line_ndc_cd": "" if kind == "1" else "00173068220",
        "clm_line_from_dt": "2024-01-02",
        "clm_line_days_suply_qty": "000000030",
        "clm_line_bene_pmt_amt": "4.00",
        "clm_adjsmt_type_cd": kind,
        "clm_efctv_dt": on,
        "clm_line_rx_srvc_rfrnc_num": prescription,
    } | more


def code(claim, place, text, **more):
    return {"cur_clm_uniq_id": claim, "clm_val_sqnc_num": place, "clm_dgns_cd": text} | more


STAY = {"clm_bill_clsfctn_cd": "1", "dgns_drg_cd": "0194", "fac_prvdr_npi_num": "0000000000"}
FEBRUARY = {
    1: [
        header("by_line", 30, fac_prvdr_npi_num="1", clm_blg_prvdr_npi_num="2"),
        header("by_total", 50),
        header("stay", 900, "360001", atndg_prvdr_npi_num="7", oprtg_prvdr_npi_num="~", **STAY),
        header("unpaid", 0),
        header("denied", 40, clm_mdcr_npmt_rsn_cd="N"),
        header("again", 1),
        header("original", 100, "X"),
        header("adjusted", 80, "X", "2", "2024-01-25", bene_mbi_id="OLD"),
        header("early", 5, "Y", on="2024-01-10"),
        header("same_money", 6, "Y"),
        header("early_2", 5, "Z", on="2024-01-10"),
        header("late_2", 6, "Z"),
    ],
    2: [
        *revenue("by_line", ("0450", 20), ("0300", 10), ("0001", 30)),
        *revenue("by_total", ("0450", 20), ("0001", 0), ("0300", 10)),
        *revenue("stay", ("0120", 0)),
        *revenue("unpaid", ("0300", 0)),
        *revenue("again", ("0300", 1), ("0301", 0)),
        *revenue("orphan", ("0300", 12)),
    ],
    3: [
        {"cur_clm_uniq_id": "stay", "clm_val_sqnc_num": n, "clm_prcdr_cd": text}
        | {"clm_prcdr_prfrm_dt": f"2024-01-0{n % 8}"}
        for n, text in ((10, "0BH17EZ"), (3, "0DJD8ZZ"))
    ],
    4: [
        code("stay", 1, "W19XXXA", clm_prod_type_cd="E"),
        code("stay", 10, "I10"),
        code("stay", 2, "E119"),
        code("stay", 1, "J189"),
    ],
    5: [
        line("visit", clm_dgns_1_cd="J45909", clm_dgns_9_cd="I10", clm_line_dgns_cd="R05")
        | {"rndrg_prvdr_npi_num": "8", "clm_rndrg_prvdr_npi_num": "9", "clm_prvdr_spclty_cd": "10"},
        line("codes", 1, 1, clm_carr_pmt_dnl_cd="1", clm_prcsg_ind_cd="A"),
        line("codes", 2, 2, clm_prcsg_ind_cd="R", clm_line_alowd_chrg_amt="3.00"),
        line("codes", 4, 3, clm_prcsg_ind_cd="S", clm_line_alowd_chrg_amt="0.00"),
        line("codes", 8, 4, clm_prcsg_ind_cd="N"),
        line("code_0", clm_carr_pmt_dnl_cd="0"),
        line("b_original", clm_cntl_num="77"),
        *(line("history", number=n, clm_from_dt="2021-06-01") for n in (1, 2, 3)),
    ],
    6: [line("oxygen", payto_prvdr_npi_num="5")],
    7: [
        fill("kept", 1),
        fill("replaced", 2),
        fill("deleted", 3),
        fill("no_rx", ""),
        fill("no_rx_2", "", clm_line_days_suply_qty="0"),
    ],
    8: [person("OLD"), person("LEFT"), person("A_ONLY", "1"), person("DIED")],
    9: [{"crnt_num": "MIDDLE", "prvs_num": "OLD"}],
}
MARCH = {
    1: [
        header("again", 2),
        header("cancels", 100, "X", "1", "2024-02-20"),
        header("cancels_6", 6, "Y", "1"),
        header("cancels_7", 7, "Z", "1"),
        header("cancels_none", 9, kind="1"),
    ],
    2: revenue("again", ("0300", 2)),
    5: [line("b_cancels", clm_cntl_num="77", clm_adjsmt_type_cd="1")],
    7: [fill("replaces", 2, "2", "2024-02-10"), fill("deletes", 3, "1", "2024-02-10")],
    8: [
        person("A", bene_fips_state_cd="09", bene_fips_cnty_cd="003"),
        person("DIED", bene_death_dt="2024-02-10"),
        person(
            "NEW",
            "C",
            bene_part_a_enrlmt_bgn_dt="2022-01-01",
            bene_part_b_enrlmt_bgn_dt="2023-07-01",
        ),
    ],
    9: [{"crnt_num": new, "prvs_num": old} for old, new in ("PQ", "QP", ("MIDDLE", "A"), "AA")],
}


@pytest.fixture(scope="module")
def months(load, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cclf")
    deliver(folder, "240205", FEBRUARY)
    deliver(folder / "march", "240305", MARCH, suffix="")
    return load(folder)


def lines(loaded, claim, columns):
    return loaded.query(
        f"select {columns} from input.medical_claim where claim_id = '{claim}'"
        " order by claim_line_number"
    )


def counts(loaded, finding):
    return {f.subject: f.affected_count for f in loaded.findings if f.finding == finding}


def test_lines_keep_their_payments_only_when_they_add_up_to_the_header(months):
    columns = "revenue_center_code, paid_amount, claim_paid_amount"
    assert lines(months, "by_line", columns) == [
        ("0450", 20, 30),
        ("0300", 10, 30),
        ("0001", 0, 30),
    ]
    assert lines(months, "by_total", columns) == [
        ("0450", 0, 50),
        ("0001", 50, 50),
        ("0300", 0, 50),
    ]
    assert lines(months, "stay", columns) == [("0120", 0, 900), ("0001", 900, 900)]


def test_a_denied_claim_keeps_its_amount_and_an_unpaid_one_is_an_encounter(months):
    columns = "claim_status, paid_amount, encounter_flag"
    assert lines(months, "denied", columns) == [("denied", 40, False)]
    assert lines(months, "unpaid", columns) == [("paid", 0, True)]
    assert lines(months, "codes", "claim_status, paid_amount") == [
        *[("paid", 1), ("paid", 2), ("denied", 4), ("denied", 8)]
    ]
    assert lines(months, "code_0", "claim_status") == [("denied",)]


def test_a_stay_has_its_headers_dates_codes_and_providers(months):
    columns = "admission_date, discharge_date, claim_line_start_date, drg_code, bill_type_code"
    assert lines(months, "stay", f"{columns}, claim_frequency_code, facility_npi, rendering_npi")[
        0
    ] == (date(2024, 1, 2), date(2024, 1, 5), None, "194", "117", "1", "360001", "7")
    assert lines(months, "stay", "columns('diagnosis_code')")[0] == (
        "icd-10-cm",
        "J189",
        "E119",
        "I10",
        "W19XXXA",
    )
    assert lines(months, "stay", "procedure_code_1, procedure_date_1, procedure_code_2")[0] == (
        "0DJD8ZZ",
        date(2024, 1, 3),
        "0BH17EZ",
    )
    assert lines(months, "by_line", "admission_date, claim_line_start_date, facility_npi")[0] == (
        None,
        date(2024, 1, 3),
        "1",
    )


def test_part_b_gives_diagnoses_providers_and_specialties(months):
    columns = "diagnosis_code_1, diagnosis_code_2, diagnosis_code_3, rendering_npi, billing_npi"
    assert lines(months, "visit", columns) == [("J45909", "I10", "R05", "8", None)]
    assert lines(months, "oxygen", columns) == [(None, None, None, None, "5")]
    assert months.query("select npi, specialty from input.provider") == [("8", "Gastroenterology")]


def test_a_claim_that_is_sent_again_counts_as_last_delivered(months):
    assert lines(months, "again", "revenue_center_code, paid_amount") == [("0300", 2)]


def test_a_cancellation_takes_the_claim_of_its_payment_or_else_the_earliest(months):
    claims = {claim for (claim,) in months.query("select claim_id from input.medical_claim")}
    assert claims == {
        *("by_line", "by_total", "stay", "unpaid", "denied", "again", "visit", "codes", "code_0"),
        *("oxygen", "adjusted", "early", "late_2", "history"),
    }
    assert counts(months, "cancelled_claims") == {"CCLF file 1": 3, "CCLF file 5": 1}
    assert counts(months, "cancellations_of_nothing") == {"CCLF file 1": 1}
    assert lines(months, "adjusted", "person_id") == [("A",)]


def test_the_latest_record_of_a_fill_stands(months):
    assert months.query(
        "select claim_id, days_supply, paid_amount, encounter_flag from"
        " input.pharmacy_claim order by 1"
    ) == [
        ("kept", 30, 4, True),
        ("no_rx", 30, 4, True),
        ("no_rx_2", None, 4, True),
        ("replaces", 30, 4, True),
    ]


def test_coverage_runs_from_36_months_before_the_first_delivery_to_the_last(months):
    assert months.query(
        "select person_id, enrollment_start_date::varchar, enrollment_end_date::varchar,"
        " medical_benefit, county_fips from input.eligibility order by 1"
    ) == [
        ("A", "2021-02-05", "2024-03-05", True, "09003"),
        ("A_ONLY", "2024-02-05", "2024-02-05", False, None),
        ("DIED", "2021-02-05", "2024-02-10", True, None),
        ("LEFT", "2021-02-05", "2024-02-05", True, None),
        ("NEW", "2023-07-01", "2024-03-05", True, None),
    ]


def test_the_warnings_are_those_that_a_user_can_act_on(months):
    assert sorted(months.warnings) == [
        ("drug_costs_understated", "CCLF file 7"),
        ("part_d_assumed", "CCLF file 8"),
        ("rows_without_a_header", "CCLF file 2"),
        ("substance_use_withheld", "CCLF"),
    ]
    assert months.rejections == []


def test_delimited_copies_load_the_same(months, load, tmp_path):
    for day, files in (("240205", FEBRUARY), ("240305", MARCH)):
        for kind, rows in files.items():
            blank = dict.fromkeys(["clm_prcsg_ind_cd"] * (kind == 5), "")
            text = delimited([blank | row for row in rows])
            (tmp_path / f"{'_abcdefghi'[kind]}.D{day}.txt").write_text(text)
    assert load(tmp_path).contents() == months.contents()


def test_the_users_own_tables_win(load, tmp_path):
    deliver(tmp_path, "240205", {key: FEBRUARY[key] for key in (5, 7, 8, 9)})
    files = {
        "eligibility": "person_id,birth_date,sex,year_month\nOLD,1950-03-04,f,202401\n",
        "provider": "npi,name\n8,PHYSICIAN 8\n",
        "fill_price": "ndc_code,price_year,unit_price,unit\n00173068220,2024,1,day\n",
    }
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text)
    loaded = load(tmp_path)
    assert loaded.column("eligibility", "person_id") == ["MIDDLE"]
    assert loaded.query("select name, specialty from input.provider") == [
        ("PHYSICIAN 8", "Gastroenterology")
    ]
    assert [name for name, _ in loaded.warnings] == ["substance_use_withheld", "history_missing"]


def load_headers(load, folder, records):
    (folder / cclf_name(8, "240205")).write_text(record("8", person()))
    (folder / cclf_name(1, "240205")).write_text("\n".join(records))
    return load(folder)


def test_a_short_or_shifted_record_is_rejected_with_its_line(load, tmp_path):
    good = [record("1", header(f"c{n}", 10)) for n in range(9)]
    faulty = [good[3][:60], good[4][:200], " " + good[5][:-1], good[6][:170] + "X" + good[6][170:]]
    loaded = load_headers(load, tmp_path, [*good[:3], "", *faulty, good[7][:292], good[8]])
    name = cclf_name(1, "240205")
    assert [(key.removeprefix(name), reason) for _, key, reason in loaded.rejections] == [
        (" line 5", "short_record"),
        (" line 6", "short_record"),
        (" line 7", "shifted_record"),
        (" line 8", "shifted_record"),
    ]
    assert loaded.column("medical_claim", "claim_id") == ["c0", "c1", "c2", "c7", "c8"]
    missing = [subject for finding, subject in loaded.warnings if finding == "file_kind_missing"]
    assert missing == [f"CCLF file {kind}" for kind in "2345679"]


def test_records_may_lack_their_trailing_blanks(load, tmp_path):
    rows = [header("c1", 10), header("c2", 10, dgns_prcdr_icd_ind=""), header("c3", 10)]
    loaded = load_headers(load, tmp_path, [record("1", row).rstrip() for row in rows])
    assert (loaded.column("medical_claim", "claim_id"), loaded.rejections) == (
        ["c1", "c2", "c3"],
        [],
    )


def test_a_table_that_was_made_from_a_delivery_stays_a_table(load, folder_of):
    files = {"medical_claim_ZC5Y24.csv": HEADERS["medical_claim"], "broken.parquet": "PAR1 x"}
    assert load(folder_of(files)).warnings == [("file_not_read", "broken.parquet")]


def test_claims_without_people_are_refused(load, tmp_path):
    (tmp_path / cclf_name(1, "240205")).write_text(record("1", header("c", 1)))
    with pytest.raises(UserError, match="required table eligibility"):
        load(tmp_path)


def test_the_positions_are_those_of_cms(public_data):
    with (public_data / "publishers" / "cclf_layout.csv").open() as file:
        theirs = {
            (row["file"][-1], row["field"].lower()): (int(row["start"]), int(row["end"]))
            for row in csv.DictReader(file)
        }
    ours = {
        (k, n): c.span for k, table in LAYOUTS.items() for n, c in table.columns.items() if c.span
    }
    assert ours.items() <= theirs.items()
    for kind, (_, whole) in LENGTHS.items():
        ends = {end for (its, _), (_, end) in theirs.items() if its == kind}
        assert whole <= ends
        assert max(whole) == max(ends)


def test_the_public_sample_gives_its_totals(load, public_data):
    loaded = load(public_data / "cclf_syntegra")
    assert loaded.query(
        "select count(*), sum(paid_amount), count(*) filter (paid_amount < 0)"
        " from input.medical_claim group by claim_type order by claim_type"
    ) == [(8626, Decimal("6964795.03"), 19), (2775, Decimal("124479.07"), 0)]
    assert list(counts(loaded, "file_kind_missing")) == [f"CCLF file {kind}" for kind in "2579"]


def test_a_facility_claim_has_its_ccn_its_admit_type_and_its_whole_drg(load, tmp_path):
    rows = [
        header("a", 1, "05T001", clm_admsn_type_cd="3", dgns_drg_cd="0470", fac_prvdr_npi_num="1"),
        header("b", 1, "052001", clm_admsn_type_cd="~", dgns_drg_cd="1470"),
    ]
    loaded = load_headers(load, tmp_path, [record("1", row) for row in rows])
    columns = "facility_npi, facility_ccn, admit_type_code, drg_code"
    assert lines(loaded, "a", columns) == [("1", "05T001", "3", "470")]
    assert lines(loaded, "b", columns) == [("052001", "052001", None, "1470")]


def test_part_a_is_grouped_by_the_billing_ccn_where_the_file_has_it(load, tmp_path):
    billed = {"clm_blg_prvdr_oscar_num": "360001"}
    rows = [
        header("original", 100, "X", **billed),
        header("other_biller", 100, "Y", on="2024-01-10", clm_blg_prvdr_oscar_num="360002"),
        header("cancels", 100, "Y", "1", **billed),
        header("before_2022", 7, "Z"),
        header("cancels_7", 7, "Z", "1", clm_blg_prvdr_oscar_num="360003"),
    ]
    loaded = load_headers(load, tmp_path, [record("1", row) for row in rows])
    assert loaded.column("medical_claim", "claim_id") == ["other_biller"]


@pytest.mark.parametrize(
    ("name", "text", "count"),
    [
        (cclf_name("A", "240205"), "0000000000001A          40\n", 1),
        ("enhancements.csv", "CUR_CLM_UNIQ_ID,CLM_PBP_RDCTN_AMT\n1,20.00\n", 1),
        (cclf_name("B", "240205"), "", None),
    ],
)
def test_files_a_and_b_warn_of_withheld_payments(name, text, count, load, tmp_path):
    (tmp_path / name).write_text(text)
    loaded = load_headers(load, tmp_path, [record("1", header("c", 1))])
    assert counts(loaded, "payments_withheld").get("CCLF files A and B") == count
    assert ("substance_use_withheld", "CCLF") in loaded.warnings
