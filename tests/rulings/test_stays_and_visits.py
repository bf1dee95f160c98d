"""How stays and visits are told apart on untidy claims: rulings C8, C12, A9, E3 and E8."""

import pytest

from tests.rulings.builds import IN, NO_CANDIDATE
from tests.rulings.people import ASTHMA, CHECKUP, PER_DIEM, PNEUMONIA, Plan, cases

plan = Plan("untidy")
SEPSIS = "038.9"


@cases(
    overlapping=(plan.pneumonia().stay(1, 3, PNEUMONIA, at=None), IN),
    on_the_day_of_transfer=(
        plan.pneumonia().stay(3, 6, "250.00", at="other").stay(3, 6, PNEUMONIA, paid=50, at=None),
        IN,
    ),
    later=(plan.pneumonia().stay(4, 6, PNEUMONIA, at=None), f"{IN}, recent_stay"),
    denied_first=(
        plan.person("pneumonia").stay(99, 103, "507.0", paid=0).stay(100, 103, PNEUMONIA),
        IN,
    ),
    denied_as_pneumonia=(
        plan.person("pneumonia").stay(99, 103, PNEUMONIA, paid=0).stay(100, 103, "507.0"),
        NO_CANDIDATE,
    ),
    secondary_on_the_first_line=(
        plan.person("pneumonia").stay(100, 103, f"{SEPSIS},{PNEUMONIA}"),
        IN,
    ),
    secondary_on_another_line=(
        plan.person("pneumonia").stay(100, 103, SEPSIS).line(diagnosis_code_2=PNEUMONIA),
        NO_CANDIDATE,
    ),
    principal_on_the_visit=(
        plan.pneumonia().visit(-9, dx=PNEUMONIA).line("80050"),
        "earlier_visit",
    ),
    principal_on_another_line=(
        plan.pneumonia().visit(-9).line("80050", diagnosis_code_1=PNEUMONIA),
        IN,
    ),
)
def test_c8_c12_which_claim_and_line_speak(built, person, expected):
    assert built.outcome(person) == expected


@cases(
    denied_drg=(plan.asthma().stay(10, 12, ASTHMA).stay(11, 13, paid=0, drg="004"), [4 * PER_DIEM]),
    denied_days=(
        plan.asthma().stay(10, 13, ASTHMA, paid_days=2).stay(10, 13, paid=0, paid_days=4),
        [2 * PER_DIEM],
    ),
)
def test_c8_only_paid_claims_give_the_drg_and_paid_days(built, person, expected):
    assert built.events(person, "standard_cost") == expected


def transferred(*days):
    """Three office visits, and a hospitalist's visits around a transfer on day 12."""
    person = plan.asthma().stay(10, 12, ASTHMA).stay(12, 15, ASTHMA, at="other")
    person.each([50, 60, 70], "visit", dx=ASTHMA)
    return person.each(days, "visit", "99232", ASTHMA, by="hospitalist")


@cases(
    with_the_first=(transferred(11, 12), {"doctor"}),
    with_the_second=(transferred(12, 13), {"doctor"}),
    both_stays=(transferred(11, 12, 13), {"doctor", "hospitalist"}),
)
def test_a9_a_day_of_transfer_makes_the_count_smaller(built, person, expected):
    assert built.providers(person) == expected


def emergency(day=10, dx=ASTHMA):
    return plan.asthmatic_child().facility(day, dx=dx, revenue="0450")


@cases(
    claim_over_midnight=(emergency().line(claim_line_start_date=11), {1: 1}),
    physician_next_day=(emergency(30).visit(31, "99284", ASTHMA), {1: 1}),
    physician_day_before=(emergency(31).visit(30, "99284", ASTHMA), {2: 1}),
    physician_names_asthma=(emergency(30, CHECKUP).visit(31, "99284", ASTHMA), {1: 1}),
    physician_two_days_later=(emergency().visit(12, "99284", ASTHMA), {1: 2}),
    another_facility_claim=(
        emergency(30, CHECKUP).facility(31, revenue="0450").visit(31, "99284", ASTHMA),
        {2: 1},
    ),
)
def test_e3_a_visit_across_midnight_is_one(built, person, expected):
    months = built.child_months(person)
    assert {
        month: row["ed_visits"] for month, row in months.items() if row["ed_visits"]
    } == expected


insured = plan.asthmatic_child().covered("2010-01-01", None, plan="Untidy Gold")


def test_e8_plan_is_a_breakdown(built):
    row = built.row("asthma_ed_rates", breakdown="plan", stratum="Untidy Gold")
    assert (row["plan"], row["child_months"], row["is_suppressed"]) == ("Untidy Gold", 12, True)


moved = (
    plan.asthmatic_child()
    .covered("2010-01-01", "2015-06-30", plan="Before")
    .also_covered("2015-07-01", None, plan="After")
)


def test_e8_the_plan_is_that_of_the_months_first_day(built):
    assert [built.child_months(moved)[month]["plan"] for month in (6, 7)] == ["Before", "After"]


@cases(
    two_digits=(plan.asthma(state="39"), "OH"),
    lost_zero=(plan.asthma(state="6"), "CA"),
)
def test_a_state_may_be_its_fips_number(built, person, expected):
    assert built.episode(person)["state"] == expected


@cases(
    repeated_first=(
        plan.asthmatic_child().facility(10, dx=f"786.2,786.2,{ASTHMA}", revenue="0450"),
        1,
    ),
    third=(plan.asthmatic_child().facility(10, dx=f"786.2,780.60,{ASTHMA}", revenue="0450"), 0),
)
def test_e2_a_repeat_of_the_first_diagnosis_takes_no_position(built, person, expected):
    assert built.child_months(person)[1]["ed_visits"] == expected


treated = plan.pneumonia().visit(5, "98941", PNEUMONIA, 41).visit(6, "97116", PNEUMONIA, 33)


def test_p6_chiropractic_and_therapy_stand_beside_the_categories(built):
    episode = built.episode(treated)
    assert (episode["chiropractic_cost"], episode["physical_therapy_cost"]) == (41, 33)
    assert episode["total_cost"] == 4 * PER_DIEM + 41 + 33


def test_pneumonias_service_reports_set_chiropractic_and_therapy_apart(built):
    costs = {
        row["service_category"]: row["total_cost"]
        for row in built.rows("cost_distributions", measure_id="pneumonia", stratum="all")
    }
    assert (costs["chiropractic"], costs["physical_therapy"]) == (41, 33)
    assert costs.pop("total") == pytest.approx(sum(costs.values()))
    assert {r["category_label"] for r in built.rows("top_codes", code="97116")} == {
        "Physical therapy"
    }
    assert not built.rows(
        "cost_distributions", measure_id="asthma", service_category="chiropractic"
    )
