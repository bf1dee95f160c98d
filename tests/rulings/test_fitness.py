"""What the build says about an input that is unfit, and when it refuses one."""

import pytest

from tests.rulings.builds import MARTS, MODELS, MODELS_AND_TESTS, Build
from tests.rulings.people import ASTHMA, Plan

LINES_BY_MONTH = {3: 10, 4: 10, 5: 5, 6: 4, 7: 10, 9: 10, 10: 10, 11: 10, 12: 10}
COVID = {
    "measure_id": "pneumonia",
    "code_set": "complication",
    "code_system": "icd-10-cm",
    "code": "U07.1",
}


def thin_input(spans, faulty_spans):
    """Some months of 2014 paid in cents, and a stray line in 2041."""
    plan = Plan("thin")
    regular = plan.person().fill(0, "aspirin oral")
    for month, lines in LINES_BY_MONTH.items():
        regular.each([f"2014-{month:02}-10"] * lines, "visit", paid=10_000)
    regular.visit("2041-03-10")
    plan.person(born="2000-01-01").stay(-2, 1, procedure_code_1="45.23", procedure_date_1=0)
    plan.child(sex="0").covered(-900, -300).each([-300, -299], "visit", dx=ASTHMA)
    for specialty in ("Pediatrics", "Allergy"):
        plan.add("provider", npi="twice-listed", specialty=specialty)
    plan.add("code_set", **COVID, action="remove")
    plan.add("code_set", **COVID | {"code": "A41.9"}, action="remove")
    while len(plan.people) < spans:
        plan.person()
    for person in plan.people[-faulty_spans:]:
        person.covered(10, 8)
    return plan.tables()


def marts(build):
    names = build.query("select table_name from duckdb_tables() where schema_name = ?", MARTS)
    return {name["table_name"]: build.rows(name["table_name"]) for name in names}


@pytest.fixture(scope="module")
def refused(built, tmp_path_factory):
    build = Build(tmp_path_factory.mktemp("refused"), over=built).load(thin_input(39, 2))
    return build.build(*MODELS_AND_TESTS, check=False, measurement_start="2015-01-01")


@pytest.fixture(scope="module")
def thin(refused, tmp_path_factory):
    build = Build(tmp_path_factory.mktemp("thin"), over=refused)
    build.load(thin_input(20, 1), "delete from input.pharmacy_claim")
    return build.build(*MODELS_AND_TESTS, measurement_start="2015-01-01")


def test_above_5_percent_rejected_the_build_stops_and_replaces_no_mart(built, refused):
    assert refused.run.returncode != 0
    assert (
        "2 of 39 rows of eligibility were rejected (2 ends_before_it_starts)" in refused.run.stdout
    )
    assert built.rows("episodes")
    assert marts(refused) == marts(built)


def test_at_5_percent_rejected_the_build_goes_on(thin):
    assert thin.row("data_quality", finding="rejected_rows")["share_of_rows"] == 0.05


def test_an_optional_table_s_conflicts_never_stop_a_run(thin):
    row = thin.row("data_quality", finding="conflicting_values")
    assert (row["severity"], row["share_of_rows"]) == ("warning", 0.5)
    assert "twice-listed" in row["description"]


def test_taking_out_a_code_that_we_added_is_no_change_to_the_text(thin):
    found = thin.rows("data_quality", finding="code_set_change")
    nearer = {row["subject"].split()[-1]: "nearer to the printed" in row["effect"] for row in found}
    assert nearer == {"U07.1": True, "A41.9": False}


@pytest.mark.slow
def test_an_empty_build_gives_empty_marts(built, tmp_path):
    build = Build(tmp_path, over=built).build("--empty", *MODELS)
    assert {name for name, rows in marts(build).items() if len(rows) > 2} == set()
    assert not build.rows("provider_scores")


def test_the_var_moves_that_limit(other_vars):
    counts = other_vars.row("row_counts", table_name="hcc_group")
    assert (counts["rows_in"], counts["rows_rejected"]) == (2, 1)


@pytest.mark.parametrize(
    ("finding", "count", "words"),
    [
        ("short_history", 9, "start in 2014-03 and cover 9 of the 24 months"),
        ("missing_months", 15, ": 2014-01, 2014-02, 2014-08, 2015-01,"),
        ("collapsed_months", 1, ": 2014-06."),
        ("short_run_out", 0, "0 of the 90 days"),
        ("stray_future_dates", 1, "after the rest"),
        ("no_pharmacy_data", 0, "no fills"),
        ("no_claims_in_year", 0, "no medical claims"),
        ("unknown_sex", 1, "sex"),
        ("payments_like_cents", 83, "cents"),
    ],
)
def test_each_finding_is_a_warning_only_where_it_is_true(built, thin, finding, count, words):
    row = thin.row("data_quality", finding=finding)
    assert (row["severity"], row["affected_count"]) == ("warning", count)
    assert words in row["description"]
    assert row["effect"]
    assert row["remedy"]
    assert not built.rows("data_quality", finding=finding, subject="medical_claim")


def test_a_sound_feed_gives_no_hint(thin, built):
    hints = ("payments_like_cents", "payments_like_charges", "equal_services")
    assert not [hint for hint in hints if built.rows("data_quality", finding=hint)]
    assert not thin.rows("data_quality", finding="dollars_jump")


def test_claims_without_enrollment_start_the_day_after_coverage_ends(thin):
    assert thin.row("data_quality", finding="claims_without_enrollment")["affected_count"] == 1


def test_a_missing_optional_column_is_named_with_its_effect(thin):
    row = thin.row("data_quality", finding="missing_column", subject="medical_claim.allowed_amount")
    assert "looks unpaid" in row["effect"]


@pytest.mark.parametrize(
    ("measure", "why"),
    [
        ("asthma", "No one meets its inclusion criteria"),
        ("pneumonia", "No one meets its inclusion criteria"),
        ("colonoscopy", "Under 40"),
        ("asthma_ed", "No child with such care is eligible"),
    ],
)
def test_an_empty_measure_says_why(built, thin, measure, why):
    assert why in thin.row("data_quality", finding="empty_measure", subject=measure)["effect"]
    assert not built.rows("data_quality", finding="empty_measure")


def test_empty_marts_keep_their_types(built, thin):
    columns = (
        "select table_name, column_name, data_type from duckdb_columns()"
        " where schema_name = ? order by all"
    )
    assert not thin.rows("episodes")
    assert thin.query(columns, MARTS) == built.query(columns, MARTS)


def test_the_overall_emergency_row_is_there_with_no_children(thin):
    row = thin.row("asthma_ed_rates")
    assert (row["breakdown"], row["child_months"], row["rate"]) == ("overall", 0, None)
