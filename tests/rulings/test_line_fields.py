"""How a line's dates, codes and amounts are read: rulings C3, C4, C6, C8 and P2's modifier."""

import duckdb
import pytest

from tests.rulings.people import ASTHMA, Plan, cases

plan = Plan("fields")


def final(build, person, columns):
    found = build.query(
        f"select {columns} from main_episode_measures_intermediate.int_feed__final_lines"
        " where person_id = ? order by claim_id, claim_line_number",
        person.id,
    )
    return [tuple(row.values()) if len(row) > 1 else next(iter(row.values())) for row in found]


def stay(**columns):
    return plan.person().stay("2013-03-01", "2013-03-04", **columns)


def delivery(code, **dates):
    return plan.person().visit("2013-01-05", code, **{"claim_end_date": "2013-09-01"} | dates)


@cases(
    claim_end=(delivery("59400"), "2013-09-01"),
    line_end=(
        delivery("59510", claim_line_start_date="2013-02-01", claim_line_end_date="2013-08-30"),
        "2013-08-30",
    ),
    own_start=(delivery("59610", claim_line_start_date="2013-08-29"), "2013-08-29"),
    no_end=(delivery("59618", claim_end_date=None), "2013-01-05"),
    delivery_alone=(delivery("59409"), "2013-01-05"),
)
def test_c4_a_global_maternity_fee_is_dated_by_its_end(built, person, expected):
    assert final(built, person, "service_date::varchar") == [expected]


@cases(
    its_own=(delivery("99213", claim_line_end_date="2013-01-06"), "2013-01-06"),
    not_the_claims=(delivery("99213"), None),
)
def test_a_line_has_only_its_own_end(built, person, expected):
    assert final(built, person, "line_end_date::varchar") == [expected]


@cases(
    fourth_digit=(stay(drg="7204", drg_code_type="APR-DRG"), ("apr-drg", "720-4")),
    leading_zero=(stay(drg="0542", drg_code_type="APR DRG v38"), ("apr-drg", "054-2")),
    dot=(stay(drg="54.2", drg_code_type="apr"), ("apr-drg", "054-2")),
    dash=(stay(drg=None, apr_drg_code="139-2"), ("apr-drg", "139-2")),
    no_severity=(stay(drg="139.0", drg_code_type="apr"), ("apr-drg", "139")),
    ungroupable=(stay(drg="9560", drg_code_type="apr"), ("apr-drg", "9560")),
    ms_padded=(stay(drg="0194"), ("ms-drg", "194")),
    ms_not_cut=(stay(drg="1194"), ("ms-drg", "1194")),
    medicaid_name=(stay(drg="470", drg_code_type="HG43"), ("ms-drg", "470")),
    versioned_name=(stay(drg="470", drg_code_type="MS-DRG v43.1"), ("ms-drg", "470")),
    before_ms_drgs=(stay(drg="89", drg_code_type="HG24"), ("hg24-drg", "089")),
)
def test_c6_drgs(built, person, expected):
    assert final(built, person, "drg_code_type, drg_code") == [expected]


def test_c6_an_unknown_type_of_drg_is_a_warning(built):
    row = built.row("data_quality", finding="unknown_drg_type", subject="hg24-drg")
    assert (row["severity"], row["affected_count"]) == ("warning", 1)


PADDED = stay(drg="0194", drg_code_type="apr-drg")


@pytest.mark.parametrize(("other", "expected"), [("0131", "019-4"), ("0139", "194")])
def test_c6_one_apr_drg_that_can_have_no_severity_shows_padding(built, tmp_path, other, expected):
    """dbt's own SQL runs on a copy, since padding would hold for every scenario."""
    (compiled,) = built.database.parent.rglob("compiled/**/stg_drg_padding.sql")
    copy = tmp_path / built.database.name
    copy.write_bytes(built.database.read_bytes())
    with duckdb.connect(copy) as connection:
        connection.execute(
            "update input.medical_claim set drg_code = ? where drg_code = '0542'", [other]
        )
        connection.execute(
            "create or replace table main_episode_measures_staging.stg_drg_padding as "
            + compiled.read_text()
        )
        assert connection.execute(
            "select drg_code from main_episode_measures_staging.stg_medical_claim"
            " where person_id = ?",
            [PADDED.id],
        ).fetchall() == [(expected,)]


@cases(
    lost_zero=(stay(facility_ccn="52001", admit_type_code="03"), ("052001", "3")),
    dash=(stay(facility_ccn="05-t001", admit_type_code="3.0"), ("05T001", "3")),
    not_cut=(stay(facility_ccn="1520011", admit_type_code="13"), ("1520011", "13")),
    placeholders=(stay(facility_ccn="~", admit_type_code="UNK"), (None, None)),
)
def test_the_ccn_and_the_admit_type(built, person, expected):
    assert final(built, person, "facility_ccn, admit_type_code") == [expected]


def unbilled(**columns):
    return stay(bill_type_code=None, **columns)


@cases(
    room=(unbilled(revenue_center_code="0120"), [(True, False)]),
    rate_line=(unbilled(revenue_center_code="22"), [(False, True)]),
    place=(unbilled(place_of_service_code="31"), [(False, True)]),
    one_line_tells=(
        unbilled(revenue_center_code="0120").line(paid=7, revenue_center_code="0022"),
        [(False, True)] * 2,
    ),
    bill_type_wins=(stay(place_of_service_code="31"), [(True, False)]),
    by_bill_type=(stay(bill_type_code="211"), [(False, True)]),
)
def test_c8_skilled_nursing_is_not_acute(built, person, expected):
    assert final(built, person, "is_acute, is_skilled_nursing") == expected


def room(revenue="0120", **columns):
    return stay(**{"bill_type_code": "211", "revenue_center_code": revenue} | columns)


@cases(
    to_the_claims_end=(room(), 3),
    to_its_own_end=(room(claim_line_end_date="2013-03-03", service_unit_quantity=0), 2),
    still_a_patient=(room(discharge_disposition_code="30"), 4),
    same_day=(room(claim_line_end_date="2013-03-01"), 1),
    has_units=(room(service_unit_quantity=2), None),
    no_room=(room("0420"), None),
    hospital=(room(bill_type_code="111"), None),
)
def test_p2_the_nights_of_a_nursing_room_with_no_units(built, person, expected):
    assert final(built, person, "room_nights") == [expected]


def modified(*modifiers):
    given = {f"hcpcs_modifier_{place}": code for place, code in enumerate(modifiers, start=1)}
    return plan.person().visit("2013-01-05", **given)


@cases(
    later_position=(modified("RT", "54"), "54"),
    listed_order=(modified("50", "52", "80"), "80"),
    component_first=(modified("80", "RT", "59", "TC", "26"), "26"),
    none_listed=(modified("RT", "59"), "RT"),
    only_second=(modified(None, "59"), None),
)
def test_p2_the_modifier_that_prices_a_line(built, person, expected):
    assert final(built, person, "modifier") == [expected]


@cases(
    blank=(plan.asthma().visit(10, dx=ASTHMA, paid=80), [80]),
    given=(plan.asthma().visit(10, dx=ASTHMA, paid=80, allowed_amount=95), [95]),
    fill=(plan.asthma().fill(10, "albuterol inhaled", paid=41), [41]),
)
def test_c3_a_blank_allowed_amount_is_the_paid_amount(other_vars, person, expected):
    assert other_vars.events(person, "payment") == expected


def test_c3_blank_allowed_amounts_are_reported_only_where_they_count(built, other_vars):
    assert not built.rows("data_quality", finding="blank_allowed_amount")
    row = other_vars.row(
        "data_quality", finding="blank_allowed_amount", subject="pharmacy_claim.allowed_amount"
    )
    (fills,) = other_vars.query(
        "select sum(paid_amount)::double as paid from"
        " main_episode_measures_intermediate.int_feed__final_fills where allowed_amount is null"
    )
    assert (row["severity"], row["affected_dollars"]) == ("warning", fills["paid"])
