"""Which days CCLF's deliveries cover, with and without the user's roster."""

import pytest

from tests.loading.conftest import HEADERS
from tests.loading.medicare import delimited, deliver
from tests.loading.test_cclf import counts, line, person

RECENT = [line(f"new{n}", clm_from_dt="2024-01-02") for n in range(20)]
HISTORY = [line(f"old{year}", clm_from_dt=f"{year}-06-01") for year in (2021, 2022, 2023)]


def listing(names, claims=()):
    return {8: [person(name) for name in names], 5: claims}


def spans(loaded):
    return loaded.query(
        "select person_id, enrollment_start_date::varchar, enrollment_end_date::varchar"
        " from input.eligibility order by all"
    )


def test_run_out_files_cover_nothing_after_their_year(load, tmp_path):
    deliver(tmp_path, "231205", listing("AB", HISTORY))
    deliver(tmp_path, "240405", listing("AB"), run_out=23)
    deliver(tmp_path, "240205", listing("B"))
    assert spans(load(tmp_path)) == [
        ("A", "2020-12-05", "2023-12-31"),
        ("B", "2020-12-05", "2024-02-05"),
    ]


def test_a_folder_that_starts_late_gives_history_only_to_later_newcomers(load, tmp_path):
    old_adjustments = [row | {"clm_adjsmt_type_cd": 2} for row in HISTORY]
    stray = line("stray", clm_from_dt="2022-12-30")
    deliver(tmp_path, "240205", listing("A", [*RECENT, *old_adjustments, stray]))
    deliver(tmp_path, "240305", listing("AN"))
    loaded = load(tmp_path)
    # February's delivery holds the claims that were processed in January.
    assert spans(loaded) == [("A", "2024-01-01", "2024-03-05"), ("N", "2021-03-05", "2024-03-05")]
    assert counts(loaded, "history_missing") == {"CCLF delivery of 2024-02-05": 1}


def test_who_appears_after_missing_deliveries_has_no_history(load, tmp_path):
    deliver(tmp_path, "240205", listing("A", HISTORY))
    july = [line("c", bene_mbi_id="N", clm_from_dt="2024-07-09")]
    deliver(tmp_path, "240805", listing("AN", july))
    loaded = load(tmp_path)
    assert spans(loaded) == [("A", "2021-02-05", "2024-08-05"), ("N", "2024-07-01", "2024-08-05")]
    assert counts(loaded, "history_missing") == {"CCLF delivery of 2024-08-05": 1}


def test_who_is_only_in_run_out_files_is_no_newcomer(load, tmp_path):
    deliver(tmp_path, "240205", listing("A", HISTORY))
    deliver(tmp_path, "240205", listing("AR"), run_out=23)
    covered = "select person_id from input.eligibility where medical_benefit"
    assert load(tmp_path).query(covered) == [("A",)]


def test_copies_with_no_delivery_date_cover_the_months_of_their_claims(load, tmp_path):
    claims = [line(day, clm_from_dt=day, clm_thru_dt=day) for day in ("2023-03-09", "2023-12-30")]
    (tmp_path / "people.csv").write_text(delimited([person()]))
    (tmp_path / "claims.csv").write_text(delimited(claims))
    assert spans(load(tmp_path)) == [("A", "2023-03-01", "2023-12-30")]


@pytest.fixture
def with_roster(load, tmp_path):
    """B is listed in February, and opts out before March. No delivery lists C."""

    def with_roster(rows, header=HEADERS["eligibility"], claims=HISTORY):
        deliver(tmp_path, "240205", listing("AB", claims))
        deliver(tmp_path, "240305", listing("A"))
        lines = [f"{name},1950-03-04,f,{rest}" for name, rest in rows]
        (tmp_path / "eligibility.csv").write_text("\n".join([header, *lines]))
        return load(tmp_path)

    return with_roster


@pytest.mark.parametrize("end", ["2024-12-31", "", "9999-12-31", "1900-01-01"])
def test_a_rosters_coverage_ends_with_the_last_delivery_that_lists_the_person(end, with_roster):
    rows = [("A", f"2022-01-01,{end}"), ("C", "2022-01-01,2024-12-31")]
    rows += [("B", span) for span in ("2022-01-01,2022-12-31", f"2023-01-01,{end}", "2024-03-01,")]
    loaded = with_roster(rows)
    assert spans(loaded) == [
        ("A", "2022-01-01", "2024-03-05"),
        ("B", "2022-01-01", "2022-12-31"),
        ("B", "2023-01-01", "2024-02-05"),
        ("C", "2022-01-01", "2024-12-31"),
    ]
    assert counts(loaded, "no_longer_listed") == {"eligibility.csv": 1}
    assert counts(loaded, "covered_past_last_delivery") == {"eligibility.csv": 1}
    assert counts(loaded, "never_listed") == {"eligibility.csv": 1}
    assert counts(loaded, "rows_past_last_delivery") == {"eligibility.csv": 1}


def test_a_roster_of_months_loses_the_later_ones(with_roster):
    rows = [("B", f"20240{month}") for month in (1, 2, 3, 4)]
    loaded = with_roster(rows, "person_id,birth_date,sex,year_month")
    assert loaded.column("eligibility", "year_month") == ["202401", "202402"]


def test_open_rows_that_stand_for_months_gain_no_coverage(with_roster):
    rows = [("A", f"2023-0{month}-01,") for month in (1, 2, 3)]
    rows += [("B", f"2024-0{month}-01,") for month in (1, 2, 3)]
    assert [end for *_, end in spans(with_roster(rows))] == [
        *("2023-01-31", "2023-02-28", "2023-03-31", "2024-01-31", "2024-02-05")
    ]


def test_a_rosters_unreadable_date_is_left_for_staging_to_reject(with_roster):
    rows = [("A", "2022-01-01,soon"), ("B", "2022-01-01,2024-12-31")]
    assert [end for *_, end in spans(with_roster(rows))] == ["soon", "2024-02-05"]


def test_a_roster_keeps_its_starts_but_missing_history_is_a_warning(with_roster):
    loaded = with_roster([("A", "2022-01-01,2023-12-31")], claims=RECENT)
    assert spans(loaded) == [("A", "2022-01-01", "2023-12-31")]
    assert ("history_missing", "CCLF delivery of 2024-02-05") in loaded.warnings
