"""What real claims feeds do, and the rows that are left out for it."""

from collections import Counter

import pytest

from tests.rulings.builds import IN
from tests.rulings.people import ASTHMA, PER_DIEM, PNEUMONIA, Plan, cases
from tests.rulings.scenarios import input_tables

plan = Plan("pitfalls")


def visited(person):
    return person.visit(10, dx=ASTHMA)


@cases(
    two_spans_in_a_month=(visited(plan.asthma().covered(-900, 9).also_covered(10, None)), [10]),
    overlapping=(visited(plan.asthma().covered(-900, 50).also_covered(-50, None)), [10]),
    the_same_span_twice=(visited(plan.asthma().also_covered("2010-01-01", None)), [10]),
    two_member_ids=(
        visited(plan.asthma(member_id="1").also_covered(-900, None, plan="b", member_id="2")),
        [10],
    ),
    no_end=(visited(plan.asthma().covered(-900, None)), [10]),
    year_9999=(
        visited(plan.asthma().covered(-900, "9999-12-31").also_covered(5, "9999-12-31")),
        [10],
    ),
    year_1900=(visited(plan.asthma().covered("0001-01-01", "1900-01-01")), [10]),
    line_date_1900=(plan.asthma().visit(10, dx=ASTHMA, claim_line_start_date="1900-01-01"), [10]),
    discharge_1753=(plan.asthma().stay(10, 12, ASTHMA, discharge_date="1753-01-01"), [10]),
    only_an_end_date=(plan.asthma().visit(10, dx=ASTHMA, claim_start_date=None), [10]),
    row_in_two_monthly_files=(visited(plan.asthma()).again(file_name="february"), [10]),
    paid_reversed_and_repaid=(
        visited(plan.asthma()).again(paid_amount=-100).again(paid_amount=80),
        [10],
    ),
)
def test_each_episode_and_claim_counts_once(built, person, expected):
    assert built.event_days(person) == expected


@cases(
    two_plans=(plan.asthmatic_child().also_covered(-900, "9999-12-31", plan="b"), 1),
    facility_and_physician=(plan.asthmatic_child().facility(10, dx=ASTHMA, revenue="450"), 1),
)
def test_each_child_month_and_emergency_visit_counts_once(built, person, expected):
    found = built.rows("asthma_ed_child_months", person_id=person.id)
    assert (len(found), sum(row["ed_visits"] for row in found)) == (12, expected)


for child in plan.people[-2:]:
    child.visit(10, "99284", ASTHMA)
plan.add("drg_price", drg_code_type="MS-DRG", drg_code="004", price_year=2015, per_diem=2000)


def admitted(first=10, last=11, **columns):
    return plan.asthma().stay(first, last, ASTHMA, **columns)


@cases(
    bill_type_0111=(admitted(bill_type_code="0111"), [(2 * PER_DIEM, 3000)]),
    drg_4=(admitted(drg="4"), [(2 * 2000, 3000)]),
    status_2_is_02=(
        admitted(discharge_disposition_code="2").again(discharge_disposition_code="02"),
        [(2 * PER_DIEM, 3000)],
    ),
    overlapping_with_no_facility=(
        admitted(10, 12, at=None).stay(11, 14, at=None),
        [(5 * PER_DIEM, 6000)],
    ),
    same_day=(admitted(10, 10), [(PER_DIEM, 3000)]),
    payment_on_each_line=(admitted().line(paid=3000).line(paid=3000), [(2 * PER_DIEM, 3000)]),
    payment_on_line_1=(admitted().line(paid=0).line(paid=0), [(2 * PER_DIEM, 3000)]),
    payment_by_line=(admitted().line(paid=200).line(paid=200), [(2 * PER_DIEM, 3400)]),
)
def test_stays(built, person, expected):
    assert built.events(person, "standard_cost", "payment") == expected


@cases(
    status=(
        plan.asthma()
        .facility(10, discharge_disposition_code="2")
        .again(discharge_disposition_code="02"),
        ["repeated_row"],
    )
)
def test_codes_that_differ_by_a_leading_zero_are_equal(built, person, expected):
    assert built.left_out(person) == expected


def test_a_repeated_stay_payment_is_reported(built):
    assert built.row("data_quality", finding="repeated_stay_payment")["affected_count"] == 1


def coded(dx, code_type="icd-10-cm"):
    return plan.asthma().visit(10, dx=dx, diagnosis_code_type=code_type)


@cases(
    dotted=(coded("J45.40"), ["J4540"]),
    lower_case=(coded("j4540"), ["J4540"]),
    trailing_space=(coded("J4540 "), ["J4540"]),
    labelled_as_a_procedure=(coded("J45.40", "icd-10-pcs"), ["J4540"]),
)
def test_spellings_of_a_diagnosis(built, person, expected):
    assert built.events(person, "principal_diagnosis") == expected


def test_spellings_are_equal_in_the_quality_checks_too(built):
    unknown = {
        row["subject"] for row in built.rows("data_quality", finding="largest_unknown_diagnosis")
    }
    assert "XYZ" in unknown
    assert not any("45" in code for code in unknown)
    assert built.row("data_quality", finding="mislabelled_diagnosis_type")["affected_count"] == 1


@cases(
    two_claims=(
        plan.asthma()
        .visit(10, dx=ASTHMA, data_source="a")
        .again(data_source="b", hcpcs_code="99214"),
        ["a", "b"],
    ),
    no_shared_diagnosis=(
        plan.asthma()
        .visit(10, dx=ASTHMA, data_source="a")
        .again(data_source="b", hcpcs_code="99214", diagnosis_code_1="V70.0"),
        ["a"],
    ),
)
def test_one_claim_id_in_two_data_sources(built, person, expected):
    assert built.events(person, "data_source") == expected


@cases(
    asthma=(plan.asthma(born=None), "unknown_age"),
    pneumonia=(plan.pneumonia(born=None), "unknown_age"),
    colonoscopy=(plan.colonoscopy(born="1899-12-30"), "unknown_age"),
    given_on_another_span=(plan.asthma().also_covered(5, None, birth_date=None), IN),
)
def test_a_missing_birth_date(built, person, expected):
    assert built.outcome(person) == expected
    assert built.row("data_quality", finding="missing_birth_date")["affected_count"] == 3


@cases(
    admitted_the_next_day=(plan.pneumonia().visit(-1, "99284", PNEUMONIA, admission_date=0), [-1]),
    follow_up=(plan.pneumonia().visit(9, dx=PNEUMONIA, discharge_date=3), [9]),
    x_ray_before_admission=(plan.pneumonia().facility(-1, "71020", admission_date=0), [-1]),
)
def test_an_outpatient_claim_may_carry_the_dates_of_a_stay(built, person, expected):
    assert built.event_days(person) == expected


@pytest.mark.parametrize(
    ("seed", "column", "code"),
    [
        ("code_sets_asthma_ed", "code", "0450"),
        ("code_sets_colonoscopy", "code", "00810"),
        ("ndc_products", "product_ndc", "001730682"),
        ("zip_counties", "county_fips", "06075"),
    ],
)
def test_seeds_keep_their_leading_zeros(built, seed, column, code):
    assert code in {row[column] for row in built.rows(f"main_episode_measures_seeds.{seed}")}


def test_a_rebuild_works_after_a_seed_and_a_mart_gained_a_column(other_vars):
    assert other_vars.row("data_quality", finding="missing_birth_date")["remedy"]
    assert "is_floored" in other_vars.rows("episodes")[0]


FAULTY = {
    "unreadable_paid_amount": plan.person().visit(10, paid="ten"),
    "unreadable_claim_start_date": plan.person().visit(10, claim_start_date="2015-02-30"),
    "missing_person_id": plan.person().visit(10, person_id=None),
    "missing_service_date": plan.person().visit(None),
    "ends_before_it_starts": plan.person().stay(10, 9),
    "missing_dispensing_date": plan.person().fill(None, "albuterol inhaled"),
    "unreadable_days_supply": plan.person().fill(10, "albuterol inhaled", days="a month"),
}
backward_span = plan.person().covered(10, 8)


@pytest.mark.parametrize(("reason", "person"), FAULTY.items(), ids=FAULTY)
def test_a_rejected_claim_has_its_key_and_reason(built, reason, person):
    row = built.row("rejected_rows", row_key=f"{person.id}-00 1")
    table = "medical_claim" if person.lines else "pharmacy_claim"
    assert (row["table_name"], row["reason"]) == (table, reason)


def test_a_rejected_span_has_its_key_and_reason(built):
    row = built.row("rejected_rows", table_name="eligibility")
    assert row["row_key"] == f"{backward_span.id} 2015-01-11"
    assert row["reason"] == "ends_before_it_starts"


def test_nothing_else_is_rejected(built):
    faulty_prices = 2  # Those of the tests of P9.
    assert len(built.rows("rejected_rows")) == len(FAULTY) + 1 + faulty_prices


def test_rows_in_are_rows_used_rejected_and_cancelled(built):
    rejected = Counter(row["table_name"] for row in built.rows("rejected_rows"))
    cancelled = Counter(row["table_name"] for row in built.rows("cancelled_rows"))
    for table, rows in input_tables().items():
        assert built.row("row_counts", table_name=table) == {
            "table_name": table,
            "rows_in": len(rows),
            "rows_used": len(rows) - rejected[table] - cancelled[table],
            "rows_rejected": rejected[table],
            "rows_cancelled": cancelled[table],
        }
