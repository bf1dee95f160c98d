"""The synthetic plan's files, before any measure reads them."""

from datetime import date

import duckdb
import pandas as pd
import pytest
import yaml

from episode_measures.messages.errors import UserError
from episode_measures.synth import plan, write_plan
from tests.commands import ROOT

PLANTED = (
    "practice_style",
    "price_tier",
    *("nursing_home_use", "paid_by", "patients", "extra_nights"),
)


@pytest.fixture(scope="module")
def ask(synthetic_input):
    """Runs a query on the demo's files, and returns its first row."""
    with duckdb.connect() as connection:
        for path in synthetic_input.glob("*.parquet"):
            connection.read_parquet(str(path)).create_view(path.stem)
        yield lambda query: connection.execute(query).fetchone()


def claims(folder):
    return pd.concat(map(pd.read_parquet, sorted(folder.glob("medical_claim*"))))


@pytest.mark.parametrize("feed", ["final", "raw"])
def test_a_seed_gives_the_same_bytes_and_another_seed_other_claims(tmp_path, feed):
    for name, seed in (("first", 1), ("again", 1), ("other", 2)):
        write_plan(tmp_path / name, 200, 2024, seed, feed=feed)
    for path in (tmp_path / "first").iterdir():
        assert path.read_bytes() == (tmp_path / "again" / path.name).read_bytes()
    assert not claims(tmp_path / "first").equals(claims(tmp_path / "other"))


def test_ids_do_not_repeat_between_chunks(tmp_path, monkeypatch):
    monkeypatch.setattr(plan, "CHUNK_MEMBERS", 100)
    counts = write_plan(tmp_path, 201, 2024)
    lines = claims(tmp_path)
    assert counts["medical_claim"] == len(lines)
    assert pd.read_parquet(tmp_path / "eligibility.parquet")["person_id"].nunique() == 201
    assert lines.groupby("claim_id")["person_id"].nunique().max() == 1


def test_codes_change_on_the_first_of_october_2015(tmp_path):
    write_plan(tmp_path, 500, 2015)
    lines = claims(tmp_path)
    is_late = lines["claim_end_date"] >= date(2015, 10, 1)
    assert set(lines["diagnosis_code_type"][is_late]) == {"icd-10-cm"}
    assert set(lines["diagnosis_code_type"][~is_late]) == {"icd-9-cm"}
    assert "I10" in set(lines["diagnosis_code_1"][is_late]) - set(
        lines["diagnosis_code_1"][~is_late]
    )


def test_a_retired_procedure_code_gives_way_to_its_successor(tmp_path):
    write_plan(tmp_path, 1000, 2018)
    days = claims(tmp_path).groupby("hcpcs_code")["claim_line_start_date"]
    assert days.max()["71020"] < date(2018, 1, 1) <= days.min()["71046"]


def test_the_code_system_changes_the_icd_codes_and_nothing_else(tmp_path):
    for system in ("icd-9", "icd-10"):
        write_plan(tmp_path / system, 500, 2024, code_system=system)
    old, new = claims(tmp_path / "icd-9"), claims(tmp_path / "icd-10")
    differing = [name for name in old if not old[name].equals(new[name])]
    assert "diagnosis_code_1" in differing
    assert all(name.startswith(("diagnosis_code", "procedure_code")) for name in differing)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0, 2024), "one member"),
        ((5, 24), "year"),
        ((5, 2024, -1), "seed"),
        ((5, 2024, 0, "auto", "cooked"), "feed"),
    ],
)
def test_impossible_plans_are_refused(tmp_path, arguments, message):
    with pytest.raises(UserError, match=message):
        write_plan(tmp_path, *arguments)


def test_the_files_are_in_the_input_layout(synthetic_input):
    source = yaml.safe_load((ROOT / "models/staging/_sources.yml").read_text())["sources"][0]
    tables = {table["name"]: table["columns"] for table in source["tables"]}
    for path in synthetic_input.glob("*.parquet"):
        found = set(duckdb.read_parquet(str(path)).columns) - {"note", *PLANTED}
        columns = tables[path.stem]
        assert found <= {column["name"] for column in columns}
        assert found >= {c["name"] for c in columns if c["config"]["meta"].get("required")}


def test_a_member_year_has_about_25_lines_and_10_fills(ask):
    (years,) = ask(
        "select sum(least(enrollment_end_date, date '2026-03-31') - enrollment_start_date) / 365"
        " from eligibility"
    )
    assert ask("select count(*) from medical_claim")[0] / years == pytest.approx(25, rel=0.1)
    assert ask("select count(*) from pharmacy_claim")[0] / years == pytest.approx(10, rel=0.1)


@pytest.mark.parametrize(
    "rows",
    [
        "eligibility group by person_id having count(*) > 1",
        "medical_claim where paid_amount < 0",
        "pharmacy_claim where paid_amount < 0",
        "medical_claim where bill_type_code = '112' and discharge_disposition_code = '30'",
        "medical_claim where paid_amount = 0 and allowed_amount > 0",
        "medical_claim where allowed_amount = 0 and not encounter_flag",
        "medical_claim where encounter_flag",
        "medical_claim where hcpcs_code = '00812' and service_unit_quantity >= 20",
        "medical_claim where hcpcs_code = '00812' and service_unit_quantity between 2 and 5",
        "medical_claim join provider on rendering_npi = npi where specialty like 'Ambulatory s%'",
        "medical_claim where discharge_disposition_code = '20'",
        "medical_claim where bill_type_code = '211' and service_unit_quantity > 20",
        "medical_claim where bill_type_code = '329' and hcpcs_code = 'G0151'",
        "medical_claim where revenue_center_code = '0128'",
        "medical_claim where hcpcs_code = '27130' and place_of_service_code = '24'",
        "medical_claim group by billing_tin having count(distinct billing_npi) > 1",
        "medical_claim where facility_ccn like '__T___' and drg_code = '945'",
        "medical_claim where admit_type_code = '3' and drg_code = '470'",
        "medical_claim where drg_code = '788' and diagnosis_code_2 = 'Z370'",
        "medical_claim where hcpcs_code = '99213' and diagnosis_code_1 = 'Z392'",
        "medical_claim where hcpcs_code = '83036' and diagnosis_code_1 = 'E119'",
        "eligibility where death_date = enrollment_end_date",
        "medical_claim group by claim_id, claim_line_number having count(distinct file_name) > 1",
    ],
)
def test_the_plan_has_what_real_feeds_have(ask, rows):
    assert ask(f"select count(*) from (select 1 from {rows})")[0] > 10


@pytest.mark.parametrize(("paid_by", "rise"), [("case", 1), ("day", 2)])
def test_twice_the_nights_are_paid_twice_only_by_the_day(ask, paid_by, rise):
    (power,) = ask(
        f"""
        with rooms as (
            select
                ln(allowed_amount) - avg(ln(allowed_amount)) over alike as paid,
                ln(service_unit_quantity) - avg(ln(service_unit_quantity)) over alike as nights
            from medical_claim inner join provider on facility_npi = npi
            where paid_by = '{paid_by}' and bill_type_code = '111' and drg_code = '807'
                and revenue_center_code = '0120' and allowed_amount > 0
            window alike as (partition by npi, data_source)
        )
        select regr_slope(paid, nights) from rooms
        """
    )
    assert 2**power == pytest.approx(rise, rel=0.05)


def test_no_one_has_care_after_death(ask):
    for table, day in (("medical_claim", "claim_end_date"), ("pharmacy_claim", "dispensing_date")):
        late = f"from {table} join eligibility using (person_id) where {day} > death_date"
        assert ask(f"select count(*) {late}") == (0,)


@pytest.mark.parametrize(
    ("status", "care", "days"),
    [
        ("03", "bill_type_code = '211'", 0),
        ("62", "revenue_center_code = '0128'", 0),
        ("06", "bill_type_code = '329'", 1),
    ],
)
def test_people_go_where_their_discharge_status_says(ask, status, care, days):
    (share,) = ask(
        f"""
        select avg(
            ((person_id, discharge_date + {days}) in (
                select (person_id, claim_start_date) from medical_claim where {care}
            ))::int
        )
        from medical_claim
        where discharge_disposition_code = '{status}' and claim_line_number = 1
        """
    )
    assert share > 0.97  # A few lose their coverage in between.


def test_no_one_is_in_a_nursing_home_and_a_hospital_at_once(ask):
    assert ask(
        """
        select count(*)
        from medical_claim as nursing inner join medical_claim as stay using (person_id)
        where nursing.bill_type_code = '211' and stay.bill_type_code like '11_'
            and stay.claim_start_date < nursing.claim_end_date
            and nursing.claim_start_date < stay.claim_end_date
        """
    ) == (0,)


def test_every_ndc_is_in_the_fda_directory(synthetic_input):
    listed = pd.read_csv(ROOT / "seeds/reference/ndc_products.csv", dtype=str)["product_ndc"]
    used = pd.read_parquet(synthetic_input / "pharmacy_claim.parquet")["ndc_code"].unique()
    assert {ndc[:9] for ndc in used} <= set(listed)
