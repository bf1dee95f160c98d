"""Compares a built database with the worked cases in tests/cases."""

import csv
from pathlib import Path

import duckdb

CASES = Path(__file__).parent / "cases"
FEEDS, FINAL, OUTCOMES = CASES / "feeds", CASES / "final", CASES / "outcomes"
PRINTED = CASES / "printed"
DEFINITIONS, HOSPITAL, RULES = CASES / "definitions", CASES / "hospital", CASES / "rules"
# The year and the vars of the cases for episodes by definition.
DEFINED_RUNS = {
    DEFINITIONS: (2023, {"measures": "bundles,gallbladder,kidney_stone", "stay_price": "per_diem"}),
    HOSPITAL: (2026, {"measures": "bundles,kidney_stone,birth,cataract,depression,lung_infection"}),
    RULES: (2024, {"measures": "bundles,attack,perinatal,diabetes"}),
}
CASE_COUNTS = {DEFINITIONS: 93, HOSPITAL: 63, RULES: 72}
CASE_COUNTS |= {PRINTED: 23, CASES: 77, FEEDS: 64, FINAL: 47, OUTCOMES: 21}

EPISODE = """
    select
        count(*) as episodes,
        sum(total_cost) as total_cost,
        min(stratum) as stratum,
        min(published_equation_cost) as published_equation_cost,
        sum(paid_cost) as paid_cost,
        coalesce(string_agg(distinct site, ' ' order by site), 'none') as site,
        coalesce((
            select string_agg(distinct reason, ' ' order by reason)
            from episode_exclusions inner join episode_candidates using (measure_id, episode_id)
            where person_id = $person_id and measure_id = $measure_id
        ), 'none') as reason,
        coalesce((
            select string_agg(distinct provider_id, ' ' order by provider_id)
            from episode_attributions inner join episodes using (measure_id, episode_id)
            where person_id = $person_id and measure_id = $measure_id
        ), 'none') as providers,
        coalesce((
            select string_agg(distinct practice_id, ' ' order by practice_id)
            from episode_attributions inner join episodes using (measure_id, episode_id)
            where person_id = $person_id and measure_id = $measure_id
        ), 'none') as practice
    from episodes where person_id = $person_id and measure_id = $measure_id
"""
CHILD = """
    select count(*) as child_months, coalesce(sum(ed_visits), 0) as ed_visits
    from asthma_ed_child_months where person_id = $person_id
"""
OUTCOME = """
    select coalesce(string_agg(cast(is_met as integer), ' '), 'none') as is_met
    from episode_outcomes inner join episode_candidates using (measure_id, episode_id)
    where person_id = $person_id and measure_id = $measure_id and indicator = $indicator
"""
SETTING = """
    select coalesce(sum(standard_cost), 0) as standard_cost
    from episode_events inner join episodes using (measure_id, episode_id)
    where person_id = $person_id and measure_id = $measure_id and care_setting = $care_setting
"""
QUERIES = {
    "expected_settings.csv": SETTING,
    "expected_episodes.csv": EPISODE,
    "expected_child_months.csv": CHILD,
    "expected_outcomes.csv": OUTCOME,
}


def read_cases(folder=CASES):
    """Each case with the query that gives the product's answer to it."""
    cases = []
    for name, query in QUERIES.items():
        if (folder / name).exists():
            with (folder / name).open() as file:
                cases += [(case, query) for case in csv.DictReader(file)]
    return cases


def open_marts(database):
    """A read-only connection on which marts need no schema."""
    connection = duckdb.connect(str(database), read_only=True)
    (schema,) = connection.execute(
        "select table_schema from information_schema.tables where table_name = 'episodes'"
    ).fetchone()
    connection.execute("set schema = ?", [schema])
    return connection


def differences(connection, case, query):
    keys = {
        key: case[key]
        for key in ("person_id", "measure_id", "indicator", "care_setting")
        if key in case
    }
    result = connection.execute(query, keys)
    found = zip([column[0] for column in result.description], result.fetchone(), strict=True)
    return [
        f"{case['person_id']}: {name} is {value}, not {case[name]} [{case['why']}]"
        for name, value in found
        if case.get(name) and not _agrees(value, case[name])
    ]


def failures(database, folder=CASES):
    """One line for each expected value that the database does not have."""
    cases = read_cases(folder)
    assert len(cases) == CASE_COUNTS[folder]
    with open_marts(database) as connection:
        return [line for case, query in cases for line in differences(connection, case, query)]


def _agrees(value, expected):
    if value is None or isinstance(value, str):
        return value == expected
    return abs(float(value) - float(expected)) < 0.005
