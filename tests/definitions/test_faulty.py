"""A definition that cannot work stops the build with the table, the row and the cause."""

import shutil

import duckdb
import pytest

from tests.commands import dbt

DEFINITIONS = [
    ({"measure_id": "Bad Id"}, "lower-case letters"),
    ({"measure_id": "a" * 260}, "200 at most"),
    ({"measure_id": "asthma"}, "another measure has this id"),
    ({"measure_id": "bundles"}, "another measure has this id"),
    ({"measure_id": "index"}, "a meaning of its own"),
    ({"measure_id": "none"}, "a meaning of its own"),
    ({"measure_id": "negative", "days_after": -1}, "days_after must be a whole number from 0 to"),
    ({"measure_id": "long", "days_after": 731}, "days_after must be a whole number from 0 to 730"),
    ({"measure_id": "idle", "days_after": 730}, "episode_code has no trigger for it"),
    ({"measure_id": "monthly", "anchor": "month"}, "anchor must be event or year"),
    ({"measure_id": "padded", "anchor": "year", "days_after": 30}, "a year is its own window"),
    ({"measure_id": "housed", "anchor": "year", "attributed_to": "facility"}, "cannot be facility"),
    ({"measure_id": "unseen", "anchor": "year", "min_visits": 0}, "from 1 to"),
    ({"measure_id": "visited", "min_visits": 3}, "min_visits is for a year"),
]
SIGN = {"role": "outcome", "name": "x"}
DIAGNOSIS = SIGN | {"code_system": "icd-10-cm"}
CODES = [
    ({"role": "starts", "code": "11111"}, "the role must be one of"),
    ({"role": "trigger", "code_system": "snomed", "code": "22222"}, "trigger takes the code sys"),
    ({"role": "related", "code_system": "revenue", "code": "0333"}, "related takes the code sys"),
    ({"measure_id": "atack", "role": "trigger", "code": "44444"}, "has no such measure"),
    ({"role": "related", "name": "closed", "code": "55555"}, "no trigger has that stratum"),
    (SIGN | {"stratum": "closed", "code": "55556"}, "no trigger has that stratum"),
    ({"role": "exclusion", "name": "age", "code": "66666"}, "one of our own"),
    ({"role": "related", "code": "77779-77777"}, "ends before it starts"),
    ({"role": "related", "code": "99213 - Office visit"}, "is no code or range of hcpcs"),
    ({"role": "risk", "code": "10001"}, "needs a name"),
    (SIGN | {"from_day": 3, "to_day": 2, "code": "10002"}, "from_day is after to_day"),
    (SIGN | {"from_day": -731, "code": "10003"}, "from -730 to 730"),
    (SIGN | {"setting": "office", "code": "10004"}, "setting and position are for a diagnosis"),
    (SIGN | {"better": "more", "code": "10005"}, "better must be"),
    ({"role": "related", "better": "lower", "code": "10006"}, "better is for an outcome"),
    ({"role": "trigger", "to_day": 0, "code": "10007"}, "takes no from_day or to_day"),
    ({"role": "related", "stratum": "admitted", "code": "10008"}, "stratum in the column name"),
    (SIGN | {"name": "follow_up", "better": "lower", "code": "10009"}, "higher is better"),
    (DIAGNOSIS | {"setting": "office, clinic", "code": "A01"}, "setting must be a list"),
    (DIAGNOSIS | {"position": "first", "code": "A02"}, "position must be"),
    (
        DIAGNOSIS | {"role": "trigger", "name": "bad", "setting": "observation", "code": "J455"},
        "also triggers emergency",
    ),
    (
        {"measure_id": "diabetes", "role": "qualifier", "code_system": "icd-10-pcs", "code": "0Y6"},
        "a year takes no qualifier",
    ),
]
SOUND_CODES = [
    DIAGNOSIS | {"role": "trigger", "name": "Seen in Office", "setting": "office", "code": "J45"},
    {"role": "exclusion", "name": "payer_type", "code_system": "ms-drg", "code": "3"},
]


def insert(connection, table, row):
    for column in row:
        connection.execute(f"alter table input.{table} add column if not exists {column} text")
    marks = ", ".join("?" * len(row))
    connection.execute(
        f"insert into input.{table} ({', '.join(row)}) values ({marks})", list(row.values())
    )


def build_rules(database):
    selection = ("--select", "+int_codes__rules,resource_type:model", "--indirect-selection=empty")
    return dbt(database, "build", *selection, check=False)


@pytest.fixture(scope="module")
def refused(rule_cases, tmp_path_factory):
    """What dbt printed, and every problem that it found."""
    database = shutil.copy(rule_cases / "measures.duckdb", tmp_path_factory.mktemp("faulty"))
    with duckdb.connect(database) as connection:
        for row, _ in DEFINITIONS:
            insert(connection, "episode_definition", row)
        for row in [*(row for row, _ in CODES), *SOUND_CODES]:
            usual = {"measure_id": "attack", "code_system": "hcpcs"}
            insert(connection, "episode_code", usual | row)
        connection.execute(
            """
            delete from input.episode_code where measure_id = 'perinatal' and role = 'related';
            create table input.episode_stratum as from (values
                ('attack', 'emergency', 'Seen in Office; admitted shut'),
                ('attack', 'admitted', 'seen in office')
            ) as given(measure_id, stratum, gives_way_to)
            """
        )
    done = build_rules(database)
    with duckdb.connect(database) as connection:
        query = "from main_episode_measures_intermediate.int_codes__definition_problems"
        return done, [problem for (problem,) in connection.execute(query).fetchall()]


def test_the_build_stops(refused):
    done, _ = refused
    assert done.returncode
    assert 'Unusable input: episode_code, row "atack trigger hcpcs 44444"' in done.stdout


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        *(("episode_definition", row["measure_id"][:50], why) for row, why in DEFINITIONS),
        *(("episode_code", row["code"], why) for row, why in CODES),
        ("episode_definition", "perinatal", "no related code"),
        ("episode_stratum", "attack emergency", "gives way to shut"),
    ],
)
def test_each_problem_is_named(refused, table, row, cause):
    _, problems = refused
    assert [p for p in problems if p.startswith(f"{table}, row") and row in p and cause in p]


def test_nothing_else_is_blamed(refused):
    assert len(refused[1]) == len(DEFINITIONS) + len(CODES) + 2


@pytest.mark.slow
def test_too_many_rows_are_refused_before_any_cell_is_read(rule_cases, tmp_path):
    database = shutil.copy(rule_cases / "measures.duckdb", tmp_path)
    with duckdb.connect(database) as connection:
        connection.execute(
            "delete from input.episode_code;"
            " insert into input.episode_code (measure_id, role, code_system, code)"
            " select 'attack', 'trigger', 'hcpcs', 10000 + range from range(50001)"
        )
    printed = build_rules(database).stdout
    assert "episode_code has 50,001 rows, and the limit is 50,000." in printed
    assert "Compilation Error in model stg_code_items" in printed
