"""A definition that cannot work stops the build with the table, the row and the cause."""

import shutil

import duckdb
import pytest

from tests.commands import dbt

DEFINITIONS = {
    "'Bad Id', null": "lower-case letters",
    "'asthma', null": "another measure has this id",
    "'bundles', null": "another measure has this id",
    "'negative', -1": "days_after must be a whole number from 0 to 730",
    "'long', 731": "days_after must be a whole number from 0 to 730",
    "'idle', 730": "episode_code has no trigger for it",
}
CODES = {
    "'gallbladder', 'starts', null, 'hcpcs', '11111'": "the role must be one of",
    "'gallbladder', 'trigger', null, 'snomed', '22222'": "the role trigger takes the code systems",
    "'gallbladder', 'exclusion', 'x', 'ms-drg', '333'": "the role exclusion takes the code systems",
    "'gallblader', 'trigger', null, 'hcpcs', '44444'": "has no such measure",
    "'gallbladder', 'related', 'closed', 'hcpcs', '55555'": "no trigger has that stratum",
    "'gallbladder', 'exclusion', 'age', 'hcpcs', '66666'": "one of our own",
    "'gallbladder', 'related', null, 'hcpcs', '77779-77777'": "ends before it starts",
    "'gallbladder', 'trigger', 'open', 'hcpcs', '47563'": "also triggers laparoscopic",
}


@pytest.fixture(scope="module")
def refused(defined_cases, tmp_path_factory):
    """What dbt printed, and every problem that it found."""
    database = shutil.copy(defined_cases / "measures.duckdb", tmp_path_factory.mktemp("faulty"))
    with duckdb.connect(database) as connection:
        connection.execute(
            f"""
            insert into input.episode_definition (measure_id, days_after)
            values ({"), (".join(DEFINITIONS)});
            insert into input.episode_code (measure_id, role, name, code_system, code)
            values ({"), (".join(CODES)});
            update input.episode_definition set counts = 'related'
            where measure_id = 'kidney_stone';
            update input.episode_stratum set gives_way_to = 'open shut' where stratum = 'open';
            """
        )
    selection = ("--select", "+int_codes__rules,resource_type:model", "--indirect-selection=empty")
    done = dbt(database, "build", *selection, check=False)
    with duckdb.connect(database) as connection:
        query = "from main_episode_measures_intermediate.int_codes__definition_problems"
        return done, [problem for (problem,) in connection.execute(query).fetchall()]


def test_the_build_stops(refused):
    done, _ = refused
    assert done.returncode
    assert 'Unusable input: episode_code, row "gallbladder' in done.stdout


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        *(("episode_definition", row.split("'")[1], why) for row, why in DEFINITIONS.items()),
        *(("episode_code", row.split("'")[-2], why) for row, why in CODES.items()),
        ("episode_definition", "kidney_stone", "no related code"),
        ("episode_stratum", "gallbladder open", "gives way to shut"),
    ],
)
def test_each_problem_is_named(refused, table, row, cause):
    _, problems = refused
    assert [p for p in problems if p.startswith(f"{table}, row") and row in p and cause in p]


def test_nothing_else_is_blamed(refused):
    assert len(refused[1]) == len(DEFINITIONS) + len(CODES) + 2
