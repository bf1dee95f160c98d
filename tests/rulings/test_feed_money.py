"""Where the money belongs: rulings F7 to F9 and F11, and the units of P2."""

import pytest

from tests.rulings.people import ASTHMA, Plan, cases
from tests.rulings.scenarios import input_tables

plan = Plan("money")
CODES = ["97110", "97140", "97530"]
TOTAL = {"revenue_center_code": "0001"}


def claim(*payments, charges=(), codes=CODES, **columns):
    """A hospital's claim with a line for each payment."""
    person = plan.asthma().facility(10, codes[0], ASTHMA, payments[0], **columns)
    for code, paid in zip(codes[1:], payments[1:], strict=False):
        person.line(code, paid)
    for line, charge in zip(person.lines[-len(payments) :], charges, strict=False):
        line["charge_amount"] = charge
    return person


def feed(name, shaped, others, *payments):
    """The last of a feed's claims with these payments. The others are paid line by line."""
    for _ in range(others):
        claim(30, 40, data_source=name)
    return [claim(*payments, charges=(3, 1), data_source=name) for _ in range(shaped)][-1]


# What one procedure is paid elsewhere: 90 a line, and nothing is known about the other.
plan.person().facility(10, "97012", paid=80).facility(11, "97012", paid=100)


@cases(
    total_repeats=(claim(30, 40).line(None, 70, **TOTAL), [30, 40]),
    total_alone=(claim(0, 0, charges=(3, 1)).line(None, 80, **TOTAL), [60, 20]),
    no_other_line=(plan.asthma().facility(10, dx=ASTHMA, paid=80, revenue="0001"), [80]),
    total_of_a_deductible=(
        claim(0, 0, allowed_amount=40).line(None, 0, allowed_amount=80, **TOTAL),
        [0, 0],
    ),
    header_alone=(claim(None, None, charges=(1, 3), claim_paid_amount=80), [20, 60]),
    thirds=(claim(0, 0, 0, charges=(1, 1, 4), claim_paid_amount=200), [33.3333, 33.3334, 133.3333]),
    denied_line=(
        claim(0, 0, charges=(1, 3), claim_paid_amount=80).line("97530", 0, claim_status="denied"),
        [20, 60],
    ),
    by_average=(claim(0, 0, codes=["97012", "97016"], claim_paid_amount=120), [72, 48]),
    header_taken_back=(claim(80, 0, claim_paid_amount=80).line("97110", -90), []),
    header_repeated=(claim(80, 80, charges=(3, 1), claim_paid_amount=80), [60, 20]),
    five_repeat=(feed("five", 5, 0, 80, 80), [60, 20]),
    four_repeat=(feed("four", 4, 0, 80, 80), [80, 80]),
    four_in_five=(feed("most", 8, 2, 80, 80), [60, 20]),
    under_four_in_five=(feed("fewer", 7, 2, 80, 80), [80, 80]),
    five_on_line_1=(feed("first", 5, 1, 80, 0), [60, 20]),
    five_on_line_2=(feed("second", 5, 0, 0, 80), [80]),
    adds_up_in_such_a_feed=(claim(80, 80, data_source="five", claim_paid_amount=160.02), [80, 80]),
    other_kind_of_claim=(claim(80, 80, data_source="five", bill_type_code="851"), [80, 80]),
    stay_with_a_total=(
        plan.asthma().stay(10, 12, ASTHMA).line(paid=500).line(paid=3500, **TOTAL),
        [3500],
    ),
    stay_that_adds_up=(
        plan.asthma().stay(10, 12, ASTHMA, claim_paid_amount=6000).line(paid=3000),
        [6000],
    ),
)
def test_f7_payments_for_a_whole_claim(built, person, expected):
    assert built.events(person, "payment") == expected


def test_f7_a_total_line_has_no_rate(built):
    assert not built.rows("standard_prices", price_key="revenue 0001")
    assert built.rows("standard_prices", price_key="revenue 0510")


def test_f7_a_note_names_the_feed_that_pays_whole_claims(built):
    subject = "medical_claim: five institutional 13x"
    row = built.row("data_quality", finding="feed_repeats_payment", subject=subject)
    assert (row["affected_count"], row["affected_dollars"]) == (10, 400)
    assert "claim_paid_amount" in row["remedy"]


def two_payers(first, second, **columns):
    person = plan.asthma().visit(10, dx=ASTHMA, paid=first, data_source="a")
    return person.visit(10, dx=ASTHMA, paid=second, data_source="b", **columns)


@cases(
    unequal_add=(two_payers(20, 80), [("b", 100)]),
    equal_count_once=(two_payers(80, 80), [("a", 80)]),
    up_to_allowed=(two_payers(80, 50, allowed_amount=100), [("a", 100)]),
    other_units=(two_payers(80, 20, service_unit_quantity=2), [("a", 80), ("b", 20)]),
    twice_on_one_day=(
        two_payers(80, 20).visit(10, dx=ASTHMA, paid=70, data_source="a"),
        [("a", 100), ("a", 70)],
    ),
    facility_and_physician=(
        two_payers(80, 20, claim_type="institutional", bill_type_code="131"),
        [("a", 80), ("b", 20)],
    ),
    fill=(
        plan.asthma()
        .fill(10, "albuterol inhaled", paid=45, data_source="a")
        .fill(10, "albuterol inhaled", paid=15, data_source="b"),
        [("a", 60)],
    ),
    supply_0_and_blank=(
        plan.asthma()
        .fill(10, "albuterol inhaled", days=0, paid=50, data_source="a")
        .fill(10, "albuterol inhaled", days=None, paid=50, data_source="b"),
        [("a", 50)],
    ),
)
def test_f8_two_payers(built, person, expected):
    assert built.events(person, "data_source", "payment") == expected


def supplies(person, paid=25, revenue="0272", **columns):
    return person.line(None, paid, revenue_center_code=revenue, **columns)


@cases(
    best_paid_line=(supplies(claim(30, 40)), [30, 65]),
    lowest_number=(supplies(claim(0, 0)), [25]),
    other_revenue_code=(supplies(claim(30, 40), revenue="0280"), [30, 40, 25]),
    other_day=(supplies(claim(30), claim_line_start_date=11), [30, 25]),
    with_its_own_code=(claim(30).line("A4550", 25, revenue_center_code="0272"), [30, 25]),
    no_procedure_that_day=(supplies(claim(30, codes=[None])), [30, 25]),
    only_the_total_has_a_code=(
        plan.asthma()
        .facility(10, dx=ASTHMA, paid=25, revenue="0272")
        .line("94010", 25, revenue_center_code="0001"),
        [25],
    ),
    encounter_flag=(supplies(claim(0), 0, encounter_flag=1), [0]),
)
def test_f9_packaged_lines(built, person, expected):
    assert built.events(person, "payment") == expected


for npi, specialty in {
    "by-code": "49",
    "by-taxonomy": "261QA1903X",
    "by-words": "Ambulatory Surgical Center",
    "surgeon": "General surgery",
}.items():
    plan.add("provider", npi=npi, specialty=specialty)


def beside(other, paid=400, place="11", **columns):
    """A colonoscopy that a physician bills for 100, and someone else too."""
    person = plan.colonoscopy()
    person.lines[-1]["place_of_service_code"] = place
    return person.visit(0, "45378", paid=paid, by=other, place_of_service_code=place, **columns)


CENTRE = ({"endoscopist"}, ["outpatient_facility"])


@cases(
    modifier=(beside("other", hcpcs_modifier_1="PT", hcpcs_modifier_3="SG"), CENTRE),
    code=(beside("by-code"), CENTRE),
    taxonomy=(beside("by-taxonomy"), CENTRE),
    words=(beside("by-words"), CENTRE),
    on_the_claim=(beside("other", rendering_specialty="49"), CENTRE),
    table_wins=(beside("surgeon", rendering_specialty="49"), ({"surgeon"}, ["procedures"])),
    better_paid_at_a_centre=(beside("other", place="24"), CENTRE),
    better_paid_over_two_codes=(
        beside("other", place="24")
        .line("45380", 10)
        .visit(0, "45380", paid=50, by="endoscopist", place_of_service_code="24"),
        ({"endoscopist"}, ["outpatient_facility", "outpatient_facility", "procedures"]),
    ),
    its_second_claim=(
        beside("other", place="24").visit(0, "88305", by="other"),
        ({"endoscopist"}, ["outpatient_facility", "outpatient_facility"]),
    ),
    co_surgeon=(beside("other", place="24", hcpcs_modifier_1="62"), ({"other"}, ["procedures"])),
    better_paid_elsewhere=(beside("other", place="22"), ({"other"}, ["procedures"])),
    equally_paid=(beside("other", 100, "24"), ({"endoscopist"}, ["procedures"])),
    assistant=(
        beside("other", 20, "24", hcpcs_modifier_2="80"),
        ({"endoscopist"}, ["procedures"]),
    ),
    centre_alone=(plan.colonoscopy(by="by-code"), (set(), [])),
    k6_centre_on_a_facility_claim=(
        plan.person("colonoscopy").facility(100, "45378", rendering_npi="by-words").ready(),
        (set(), []),
    ),
    k6_modifier_on_a_facility_claim=(
        plan.person("colonoscopy")
        .facility(100, "45378", rendering_npi="endoscopist", hcpcs_modifier_2="SG")
        .ready(),
        ({"endoscopist"}, []),
    ),
    k6_only_the_colonoscopy_line=(
        plan.person("colonoscopy")
        .facility(100, "45378", rendering_npi="endoscopist")
        .line("88305", 900, rendering_npi="pathologist")
        .ready(),
        ({"endoscopist"}, []),
    ),
)
def test_f11_surgery_centres(built, person, expected):
    assert (built.providers(person), built.events(person, "service_category")) == expected


def unusual(code, usual_units, units, paid):
    """One line beside two that are paid 100 a unit."""
    for day in (10, 11):
        plan.person().visit(day, code, paid=100 * usual_units, service_unit_quantity=usual_units)
    return plan.asthma().visit(10, code, ASTHMA, paid, service_unit_quantity=units)


@cases(
    a_fifth=(unusual("97022", 1, 10, 200), [(1, 133.3333)]),
    above_a_fifth=(unusual("97024", 1, 10, 208), [(10, 34)]),
    five_times=(unusual("97026", 4, 1, 500), [(4, 108.3333)]),
    under_five_times=(unusual("97028", 4, 1, 496), [(1, 144)]),
    more_units_paid_better=(unusual("97032", 1, 2, 1000), [(2, 300)]),
    anesthesia=(unusual("00100", 1, 45, 4000), [(1, 1400)]),
)
def test_p2_units_follow_the_money(built, person, expected):
    assert built.events(person, "units", "unit_price") == expected


@cases(
    first=(
        plan.asthma().visit(10, "73560", ASTHMA, hcpcs_modifier_1="LT", hcpcs_modifier_2="59"),
        ["LT"],
    ),
    part=(
        plan.asthma().visit(10, "73560", ASTHMA, hcpcs_modifier_1="LT", hcpcs_modifier_5="tc"),
        ["TC"],
    ),
)
def test_p2_a_part_of_a_service_counts_in_any_position(built, person, expected):
    assert built.events(person, "modifier") == expected


@pytest.mark.parametrize("table", ["medical_claim", "pharmacy_claim"])
def test_dollar_counts_lead_from_the_files_to_the_final_lines(built, table):
    rows = input_tables()[table]
    delivered = sum(
        row["paid_amount"] for row in rows if isinstance(row["paid_amount"], int | float)
    )
    first, *changes, last = built.rows("dollar_counts", table_name=table)
    assert (first["rows"], first["payments"]) == (len(rows), pytest.approx(delivered))
    assert last["rows"] == built.row("row_counts", table_name=table)["rows_used"]
    assert len(changes) > 5
    for column in ("rows", "payments"):
        assert sum(step[column] for step in [first, *changes]) == pytest.approx(last[column])
