"""Ties, blanks and findings that the worked cases do not reach, under plain dbt."""

import pytest

from tests.rulings.builds import IN, MODELS, Build
from tests.rulings.people import Plan

pytestmark = pytest.mark.slow

plan = Plan("edge")
plan.add("episode_definition", measure_id="knee", lookback="10")
plan.add("episode_definition", measure_id="daily", days_after=29, payer_type="medicare; medcaid")
for rule in [
    {"role": "trigger", "code_system": "ms-drg", "code": "469, 470", "to_date": "2015-06-30"},
    {"role": "trigger", "code_system": "hcpcs", "code": "27447"},
    {"role": "unrelated", "code_system": "ms-drg", "code": "846"},
    {"role": "outcome", "name": "late", "code_system": "hcpcs", "code": "97110", "from_day": 31},
    {"role": "risk", "name": "frail", "code_system": "icd-9-cm", "code": "797"},
]:
    plan.add("episode_code", measure_id="knee", **rule)
plan.add("episode_code", measure_id="daily", role="trigger", code_system="hcpcs", code="90935")
plan.add("drg_price", drg_code_type="ms-drg", drg_code="470", price_year=2015, case_rate=9000)
plan.add("drg_price", drg_code_type="ms-drg", drg_code="MS-DRG 469", price_year=2015, per_diem=1)
plan.add("line_price", hcpcs_code="27447, 27130", price_year=2015, unit_price=1)
plan.add("line_price", hcpcs_code="97530", side="facility", price_year=2015, unit_price=70)
plan.add("provider", npi="long", specialty="Long-term care hospital")
plan.add("provider", npi="ungrouped", name="Hospital 9")


def person(day_0="2015-03-10"):
    return plan.person("knee", day_0)


def knee(day_0="2015-03-10", **columns):
    return person(day_0).stay(0, 2, drg="470", **columns)


# A row's dates look at the last stay, even when the first gives the DRG.
late_transfer = knee("2015-06-27").stay(2, 6, at="ungrouped", drg=None)
early_transfer = knee().stay(2, 6, at="ungrouped", drg=None)
# The reference files write a taxonomy in words.
long_term = knee(at="long")
blank_facility = person().facility(-2, "27447", facility_npi=None).stay(0, 2, drg="470")
too_early = person().facility(-4, "27447").stay(0, 2, drg="470")
in_another_stay = person().stay(-5, -2, at="other").visit(-2, "27447").stay(0, 2, drg="470")
unrelated_before = person().stay(-3, 5, drg="846", paid=0).facility(0, "27447").ready().visit(4)
unrelated_before.visit(6)
reversed_days = knee().visit(33, "97110")
frail_before, frail_during = knee().visit(-1, dx="797"), knee().visit(0, dx="797")
dialysis = plan.person("daily", payer_type="Medicare")
dialysis.each(range(365), "facility", "90935")
colonoscopy = plan.colonoscopy().facility(1, "97530", dx="578.9").visit(1, "97530", dx="578.9")
person("2027-01-01").visit(0).fill(0, "albuterol inhaled")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    chosen = {"measures": "knee,daily,bundles,colonoscopy", "measurement_start": "2015-01-01"}
    build = Build(tmp_path_factory.mktemp("edges")).load(plan.tables())
    return build.build(*MODELS, "resource_type:seed", max_rejected_share=0.5, **chosen)


@pytest.mark.parametrize(
    ("who", "outcome", "first_days"),
    [
        (late_transfer, "no candidate", []),
        (early_transfer, IN, [0]),
        (long_term, "no candidate", []),
        (blank_facility, IN, [-2]),
        (too_early, f"{IN}, overlap", [-4, 0]),
        (in_another_stay, IN, [0]),
    ],
)
def test_anchors(built, who, outcome, first_days):
    assert built.outcome(who) == outcome
    assert [(row["trigger_date"] - who.day_0).days for row in built.candidates(who)] == first_days


def test_an_unrelated_stay_from_before_the_window_takes_out_its_physicians(built):
    assert built.event_days(unrelated_before) == [6]


def test_days_that_a_blank_end_reverses_are_met_by_nothing(built):
    episode_id = built.episode(reversed_days)["episode_id"]
    assert not built.row("episode_outcomes", episode_id=episode_id, indicator="late")["is_met"]


def test_a_risk_factor_is_looked_for_before_the_anchor(built):
    found = built.query(
        "select episode_id from main_episode_measures_intermediate.int_defined__risk_factors"
        " where risk_factor = 'frail'"
    )
    assert found == [{"episode_id": built.episode(frail_before)["episode_id"]}]


def test_no_events_are_built_for_excluded_candidates(built):
    """Of 365 daily anchors every thirtieth is kept, and each line is in one of the 13."""
    assert built.query(
        "select count(distinct episode_id) as kept, count(*) as events"
        " from main_episode_measures_intermediate.int_defined__related_events"
        " where measure_id = 'daily'"
    ) == [{"kept": 13, "events": 365}]


def test_a_price_with_a_side_holds_for_that_side_in_a_published_measure(built):
    """The physician's line costs the two lines' average."""
    assert built.events(colonoscopy, "standard_cost") == [70, 100]


@pytest.mark.parametrize(
    ("finding", "subject", "words"),
    [
        ("unknown_column", "episode_definition.lookback", "The nearest is lookback_days."),
        ("unused_payer_type", "daily", "medcaid."),
        ("stays_without_drg", "medical_claim.drg_code", "Most are at: 1. Hospital 9 (2)."),
        ("code_lists_outdated", "bundles", "through 2026-12-31, and DRGs through 2027-09-30."),
    ],
)
def test_warnings(built, finding, subject, words):
    found = built.row("data_quality", finding=finding)
    assert (found["subject"], found["severity"]) == (subject, "warning")
    assert found["description"].endswith(words)


def test_a_price_for_several_codes_or_with_words_is_rejected(built):
    found = built.rows("rejected_rows", reason="not_one_code")
    assert [row["table_name"] for row in found] == ["drg_price", "line_price"]
