"""Which rows stand: rulings F1 to F6, F10 and F12, with C2 (docs/measures/feeds.md)."""

from itertools import permutations

from episode_measures.explain import explain
from tests.rulings.builds import IN, NO_CANDIDATE
from tests.rulings.people import ASTHMA, PNEUMONIA, Plan, cases

plan = Plan("feed")
HIV = "042"
SECOND, THIRD = {"file_name": "second"}, {"file_name": "third"}


def visit(paid=100, **columns):
    return plan.asthma().visit(10, dx=ASTHMA, paid=paid, **columns)


def inhaler(**columns):
    return plan.asthma().fill(10, "albuterol inhaled", **columns)


def refilled(person, **columns):
    """The last fill once more, with these changes."""
    person.fills.append(person.fills[-1] | columns)
    return person


@cases(
    zeros=(visit(by="0000000000"), set()),
    nines=(visit(by="9999999999"), set()),
    nine_nines=(visit(by="999999999"), {"999999999"}),
    tilde=(visit(by="~"), set()),
    marks=(visit(by="-?-"), set()),
    unknown=(visit(by="Unknown"), set()),
    unk=(visit(by="UNK"), set()),
    longer_word=(visit(by="UNKEL"), {"UNKEL"}),
)
def test_f1_a_placeholder_is_no_provider(built, person, expected):
    assert built.providers(person) == expected


@cases(
    zeros=(plan.asthma().facility(10, "00000", ASTHMA), ["0510"]),
    revenue=(plan.asthma().facility(10, dx=ASTHMA, revenue="0"), [None]),
)
def test_f1_a_placeholder_is_no_code(built, person, expected):
    assert built.events(person, "code") == expected


@cases(
    days_365=(plan.asthma().fill(0, "prednisone oral", days=365), "oral_steroids"),
    days_366=(plan.asthma().fill(0, "prednisone oral", days=366), IN),
    days_99999=(plan.asthma().fill(0, "prednisone oral", days=99999), IN),
)
def test_f1_a_supply_above_365_days_is_unknown(built, person, expected):
    assert built.outcome(person) == expected


def capitated(units=1):
    return visit(0, code="97035", encounter_flag=1, service_unit_quantity=units)


@cases(
    denied=(visit(claim_status="Denied", allowed_amount=100, encounter_flag=1), []),
    pending=(visit(claim_status="pending"), []),
    rejected=(visit(claim_status="rejected"), []),
    other_word=(visit(claim_status="settled"), [100]),
    unsigned_reversal=(visit().again(claim_status="reversal"), []),
    signed_reversal=(visit().again(claim_status="reversal", paid_amount=-100), []),
    void_takes_its_line=(visit().line("99214", 70).again(claim_status="void"), [100]),
    cancelled_has_no_twin=(visit().visit(10, dx=ASTHMA, claim_status="cancelled"), [100]),
    paid_after_void=(visit(claim_status="reversed").again(claim_status="paid", **SECOND), [100]),
    units_cancel=(capitated().again(service_unit_quantity=-1), []),
    units_cancel_no_money=(visit().again(paid_amount=0, service_unit_quantity=-1), [100]),
    fill_denied=(inhaler(claim_status="denied"), []),
    fill_void=(refilled(inhaler(), claim_status="void"), []),
    fill_days_cancel=(refilled(inhaler(paid=0, encounter_flag=1), days_supply=-30), []),
)
def test_f2_status(built, person, expected):
    assert built.events(person, "payment") == expected


@cases(reduced=(capitated(3).again(service_unit_quantity=-1), [2]))
def test_f2_negative_units_reduce_a_line_with_no_money(built, person, expected):
    assert built.events(person, "units") == expected


@cases(
    denied=(plan.asthma().visit(10, dx=HIV, claim_status="denied"), "hiv"),
    pending=(plan.asthma().visit(10, dx=HIV, claim_status="pending"), IN),
    unpaid_line_goes=(
        visit().again(paid_amount=-100).line("80050", 0, diagnosis_code_1=HIV),
        IN,
    ),
    unpaid_line_stays=(
        visit().again(paid_amount=-100).line("80050", 0, diagnosis_code_1=HIV).line("85025"),
        "hiv",
    ),
    conflicting_row=(visit().again(diagnosis_code_1=HIV, paid_amount=50), "hiv"),
)
def test_which_unpaid_rows_are_still_evidence(built, person, expected):
    assert built.outcome(person) == expected


@cases(
    comes_back=(visit().again(paid_amount=80, **SECOND).again(paid_amount=100, **THIRD), [100]),
    history_sent_again=(
        visit()
        .again(paid_amount=80, **SECOND)
        .again(paid_amount=100, **THIRD)
        .again(paid_amount=80),
        [80],
    ),
    paid_again=(visit().again(paid_amount=-100, **SECOND).again(paid_amount=100, **THIRD), [100]),
    earliest_is_cancelled=(
        visit(**SECOND).visit(10, dx=HIV).visit(10, dx=ASTHMA, paid=-100, **THIRD),
        [100],
    ),
)
def test_c2_copies_and_the_order_of_files(built, person, expected):
    assert built.events(person, "payment") == expected


def topped_up(**columns):
    return visit(service_unit_quantity=1).again(paid_amount=10, service_unit_quantity=0, **columns)


@cases(
    later_file=(visit().again(paid_amount=110, **SECOND), [110]),
    later_file_date=(
        visit(file_date=40, **SECOND).again(paid_amount=110, file_date=70, file_name="first"),
        [110],
    ),
    paid_date_first=(
        visit(paid_date=50, file_date=60).again(paid_amount=110, paid_date=40, file_date=70),
        [100],
    ),
    paid_date_on_one=(visit(paid_date=50).again(paid_amount=90, paid_date=None, **SECOND), [90]),
    unreadable_date=(visit(paid_date="soon").again(paid_amount=90, paid_date=40, **SECOND), [90]),
    to_nothing=(visit().again(paid_amount=0, **SECOND), []),
    other_line_stays=(visit().line("99214", 70).again(paid_amount=75, **SECOND), [100, 75]),
    version_10_after_9=(visit(claim_version=9).again(paid_amount=90, claim_version=10), [90]),
    lines_have_own_versions=(visit(claim_version=2).line("99214", 70, claim_version=1), [100, 70]),
    version_drops_a_line=(
        visit(claim_version=1)
        .line("99214", 70)
        .line("99213", 90, claim_line_number=1, claim_version=2),
        [90],
    ),
    versions_with_a_negative=(
        visit(claim_version=1).line("99214", 70).again(paid_amount=-70, claim_version=2),
        [100],
    ),
    top_up=(topped_up(**SECOND), [110]),
    top_up_in_one_file=(topped_up(), [110]),
    top_up_as_a_version=(
        visit(service_unit_quantity=1, claim_version=1).again(
            paid_amount=10, service_unit_quantity=0, claim_version=2
        ),
        [110],
    ),
    top_up_restated=(
        topped_up(**SECOND).again(paid_amount=115, service_unit_quantity=1, **THIRD),
        [115],
    ),
    fill_version=(refilled(inhaler(claim_version=1), paid_amount=50, claim_version=2), [50]),
    blank_line_number_is_lowest=(
        refilled(
            refilled(inhaler(claim_version=9), claim_line_number=None, paid_amount=5),
            claim_version=10,
            paid_amount=7,
        ),
        [7],
    ),
    refill_is_no_version=(
        refilled(inhaler(claim_version=1), dispensing_date="2015-03-01", claim_version=2),
        [60, 60],
    ),
)
def test_f3_versions(built, person, expected):
    assert built.events(person, "payment") == expected


renumbered = visit(137, claim_version=1).again(claim_line_number=2, claim_version=2)


def test_f3_a_version_that_renumbers_a_service_is_a_warning(built):
    assert built.events(renumbered, "payment") == [137, 137]
    row = built.row("data_quality", finding="renumbered_lines", subject="medical_claim")
    assert (row["severity"], row["affected_count"], row["affected_dollars"]) == ("warning", 1, 137)


def bills(*claims):
    """A hospital's claims on one day, each as (bill type, payment) and perhaps other columns."""
    person = plan.asthma()
    for bill_type, paid, *more in claims:
        columns = {"code": "80050", "dx": ASTHMA} | (more[0] if more else {})
        person.facility(10, paid=paid, bill_type_code=bill_type, **columns)
    return person


def naming(person, *claims):
    """More claims, a week later, each as (frequency, payment, which earlier claim it names)."""
    first = len(person.lines) - 1
    for frequency, paid, named in claims:
        original = person.lines[first + named]["claim_id"]
        person.visit(17, dx=ASTHMA, paid=paid, claim_frequency_code=frequency)
        person.lines[-1]["original_claim_id"] = original
    return person


def denied_replacement():
    person = naming(visit(), (7, 0, 0))
    person.lines[-1]["claim_status"] = "denied"
    return person


@cases(
    denied_replacement=(denied_replacement(), [100]),
    twin=(bills(("131", 100), ("137", 90)), [90]),
    never_a_later_row=(bills(("131", 100, SECOND), ("137", 90)), [100, 90]),
    other_code=(bills(("131", 100), ("137", 90, {"code": "85025"})), [100, 90]),
    other_facility=(bills(("131", 100), ("137", 90, {"facility_npi": "other"})), [100, 90]),
    other_setting=(bills(("141", 100), ("137", 90)), [100, 90]),
    other_source=(
        bills(("131", 100, {"data_source": "a", "hcpcs_modifier_1": "59"}), ("137", 90)),
        [100, 90],
    ),
    revenue_codes_only=(bills(("211", 100, {"code": None}), ("217", 90, {"code": None})), [90]),
    frequency_code_wins=(bills(("131", 100), ("137", 90, {"claim_frequency_code": 1})), [100, 90]),
    latest_replacement=(bills(("137", 80, THIRD), ("131", 100), ("137", 90, SECOND)), [80]),
    own_claim=(bills(("131", 100)).line("85025", 30, bill_type_code="137", **SECOND), [30]),
    own_claim_before_twins=(
        bills(("131", 70), ("131", 100)).again(bill_type_code="137", paid_amount=90, **SECOND),
        [70, 90],
    ),
    void_takes_same_total=(bills(("131", 100), ("131", 90), ("138", 90)), [100]),
    two_voids=(bills(("131", 100), ("131", 100), ("131", 100), ("138", 100), ("138", 100)), [100]),
    void_of_a_replacement=(bills(("131", 100), ("137", 90), ("138", 90)), []),
    void_before_the_claim=(bills(("138", 100), ("131", 100, SECOND)), [100]),
    named=(naming(visit(), (7, 90, 0)), [90]),
    chain=(naming(visit(), (7, 90, 0), (7, 80, 1)), [80]),
    named_void=(naming(visit(), (8, 100, 0)), []),
    void_after_a_denied_replacement=(
        denied_replacement().again(claim_id="feed-void", claim_frequency_code=8, claim_status=None),
        [],
    ),
    void_after_replacement=(naming(visit(), (7, 90, 0), (8, 90, 0)), []),
    naming_has_no_twins=(
        visit().visit(10, dx=ASTHMA, paid=90, claim_frequency_code=7, original_claim_id="gone"),
        [100, 90],
    ),
)
def test_f4_replacements_and_voids(built, person, expected):
    assert built.events(person, "payment") == expected


def test_f4_a_denied_replacement_is_a_warning(built):
    """The claim that the void took afterwards counts too."""
    row = built.row("data_quality", finding="denied_correction")
    assert (row["severity"], row["affected_count"], row["affected_dollars"]) == ("warning", 2, 200)


def in_the_header(*amounts):
    person = visit(0, claim_paid_amount=amounts[0])
    for amount in amounts[1:]:
        person.again(claim_paid_amount=amount)
    return person


@cases(
    **{str(order): (in_the_header(*order), [80]) for order in permutations([100, -100, 80])},
    reduced=(in_the_header(100, -20), [80]),
    reversed=(in_the_header(100, -100), []),
)
def test_c2_payments_in_the_header_alone(built, person, expected):
    assert built.events(person, "payment") == expected


@cases(
    best_paid=(visit().again(diagnosis_code_1="493.00", paid_amount=90), [(100, "49390")]),
    lowest_diagnosis=(visit().again(diagnosis_code_1="401.9"), [(100, "4019")]),
)
def test_f5_the_best_paid_row_is_the_line(built, person, expected):
    assert built.events(person, "payment", "principal_diagnosis") == expected


BLANK = dict.fromkeys(
    ["bill_type_code", "drg_code", "facility_npi", "admission_date", "discharge_date"]
) | {"diagnosis_code_1": None}


@cases(
    blank_line=(plan.asthma().stay(10, 12, ASTHMA).line(paid=200, **BLANK), [("stay", 3200)]),
    blank_late_line=(
        plan.asthma().stay(10, 12, ASTHMA).line(paid=200, **BLANK, **SECOND),
        [("stay", 3200)],
    ),
    other_bill_type=(
        plan.asthma().stay(10, 12, ASTHMA).line(paid=200, bill_type_code="121"),
        [("stay", 3200)],
    ),
    replacement_marked_once=(
        bills(("131", 100), ("137", 90)).line("85025", 30, bill_type_code=None),
        [("line", 90), ("line", 30)],
    ),
)
def test_f6_a_line_takes_its_claims_header(built, person, expected):
    assert built.events(person, "event_type", "payment") == expected


@cases(
    not_the_biller=(
        plan.person("pneumonia")
        .stay(100, 103, PNEUMONIA, billing_npi="a-system")
        .line(paid=200, facility_npi=None),
        {"hospital"},
    )
)
def test_f6_the_facility_of_the_first_line_goes_before_the_biller(built, person, expected):
    assert built.providers(person) == expected


def mother(born="1984-03-10"):
    return plan.asthma(born).visit(10, dx="V27.0")


@cases(
    birth=(plan.asthma().visit(10, dx=f"V30.00,{ASTHMA}"), []),
    birth_second=(plan.asthma().visit(10, dx=f"{ASTHMA},V30.00"), [10]),
    pregnancy=(mother().visit(11, dx=f"{ASTHMA},770.89,648.91"), [11]),
    day_90=(mother().visit(100, dx=f"{ASTHMA},770.89"), []),
    day_91=(mother().visit(101, dx=f"{ASTHMA},770.89"), [101]),
    day_before=(mother().visit(9, dx=f"{ASTHMA},770.89"), [9]),
    no_delivery=(plan.asthma().visit(10, dx=f"{ASTHMA},770.89"), [10]),
    aged_10=(plan.asthma("2005-01-11").visit(10, dx=f"V30.00,{ASTHMA}"), []),
    aged_9=(plan.asthma("2005-01-12").visit(10, dx=f"V30.00,{ASTHMA}"), [10]),
    whole_claim=(visit().line("99460", diagnosis_code_1="V30.00"), []),
)
def test_f10_newborns(built, person, expected):
    assert built.event_days(person) == expected


def corrected(**columns):
    """A second row for the span, which ends it in January."""
    return plan.asthma(file_name="a").also_covered("2010-01-01", 30, **columns)


def by_month(months, **columns):
    person = plan.asthma()
    person.spans = []
    for number in months:
        month = f"{2014 + number // 12}-{number % 12 + 1:02}"
        if columns:
            person.also_covered(f"{month}-01", None, **columns)
        else:
            person.also_covered(None, None, year_month=month)
    return person


@cases(
    later_file=(corrected(file_name="b"), "enrollment"),
    same_file=(corrected(), IN),
    cancelled=(
        plan.asthma(file_name="a")
        .also_covered("2010-01-01", "2009-12-31", file_name="b")
        .also_covered("2005-01-01", "2014-12-31"),
        "enrollment",
    ),
    cancelled_in_its_file=(
        plan.asthma()
        .also_covered("2010-01-01", "2009-12-31")
        .also_covered("2005-01-01", "2014-12-31"),
        "enrollment",
    ),
    cancelled_and_renewed=(
        plan.asthma(file_name="b").also_covered("2010-01-01", "2009-12-31", file_name="a"),
        IN,
    ),
    other_plan=(corrected(file_name="b", plan="other"), IN),
    other_source=(corrected(file_name="b", data_source="other"), IN),
    no_shared_benefit=(
        plan.asthma(file_name="a", pharmacy_benefit=0).also_covered(
            "2010-01-01", None, file_name="b", medical_benefit=0, pharmacy_benefit=1
        ),
        IN,
    ),
    file_date_first=(
        plan.asthma(file_name="a", file_date="2016-02-01").also_covered(
            "2010-01-01", 30, file_name="b", file_date="2016-01-01"
        ),
        IN,
    ),
    months_23=(by_month(range(23)), IN),
    months_22=(by_month(range(22)), "enrollment"),
    open_months_23=(by_month(range(23), file_name="months"), IN),
    open_months_22=(by_month(range(22), file_name="months"), "enrollment"),
    died_on_day_30=(plan.pneumonia(death_date="2015-07-15"), IN),
    died_on_day_29=(plan.pneumonia(death_date="2015-07-14"), "enrollment"),
    status_20=(plan.pneumonia().stay(20, 29, discharge_disposition_code=20), "enrollment"),
    death_date_wins=(
        plan.pneumonia(death_date="2015-12-01").stay(20, 29, discharge_disposition_code=20),
        IN,
    ),
    replaced_by_no_pneumonia=(
        plan.pneumonia().stay(0, 3, "507.0", bill_type_code="117"),
        NO_CANDIDATE,
    ),
    pneumonia_replaced=(plan.pneumonia().stay(0, 4, PNEUMONIA, bill_type_code="117"), IN),
)
def test_f12_enrollment_and_replaced_stays(built, person, expected):
    assert built.outcome(person) == expected


restated = visit().again(paid_amount=110, **SECOND)


def test_a_removed_row_names_its_rule_and_the_row_that_replaced_it(built):
    row = built.row("cancelled_rows", person_id=restated.id)
    key = f"{restated.lines[-1]['claim_id']} 1"
    assert (row["row_key"], row["file_name"], row["payment"]) == (key, "first", 100)
    assert (row["reason"], row["rule"], row["replaced_by"]) == (
        "restated",
        "F3",
        f"{key} in second",
    )


def test_when_names_decide_a_warning_gives_their_order(built):
    row = built.row("data_quality", finding="ordered_by_file_name", subject="medical_claim")
    assert row["severity"] == "warning"
    assert row["description"].index("first") < row["description"].index("second")


def test_what_could_not_be_read_is_reported(built):
    for finding, subject in [
        ("unknown_status", "medical_claim: settled"),
        ("ignored_value", "medical_claim: paid_date"),
    ]:
        row = built.row("data_quality", finding=finding, subject=subject)
        assert (row["severity"], row["affected_count"], row["affected_dollars"]) == (
            "warning",
            1,
            100,
        )


buried = plan.pneumonia().stay(20, 25, discharge_disposition_code=20).visit(40, paid=123)


def test_f12_a_status_20_that_later_care_belies_is_explained_and_reported(built):
    built.connection.close()
    text = " ".join(explain(built.database, buried.id).split())
    built.open()
    assert f"Coverage ends on 2015-07-10: the stay of claim {buried.id}-01 has discharge" in text
    row = built.row("data_quality", finding="care_after_death")
    assert (row["severity"], row["affected_count"], row["affected_dollars"]) == ("warning", 1, 123)
