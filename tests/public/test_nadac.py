"""Drugs by name against drugs by NDC, on CMS's NADAC file. `pytest -s` prints the figures."""

import shutil

import duckdb
import pytest

from episode_measures.loading import load_inputs
from episode_measures.results.database import find_table
from tests.commands import ROOT, dbt

pytestmark = pytest.mark.public_data

# Each NDC once as on a claim with no name, and once as a name with no NDC.
FILLS = """
    create table input.pharmacy_claim as
    select 'c' as claim_id, 'p' as person_id, date '2026-05-06' as dispensing_date,
        30 as days_supply, 1 as paid_amount, *
    from (
        select ndc_code, null as drug_name from input.drug
        union all
        select null, drug_name from input.drug
    )
"""
BOTH_WAYS = """
    with classed as (
        select
            drugs.*,
            (
                select list_sort(list(distinct measure_id || '.' || code_set))
                from {drug_matches} where drug_key = drugs.drug_key
            ) as sets,
            exists (
                from {ingredient_matches}
                where generic_name = drugs.generic_name and routes = drugs.routes and not is_certain
            ) as is_open
        from {drugs} as drugs
    )
    select
        by_name.drug_name,
        by_ndc.generic_name is not null and not by_ndc.is_classed_by_name as is_listed,
        by_name.generic_name is not null as is_read,
        by_name.is_open,
        by_ndc.sets is not distinct from by_name.sets as agrees,
        coalesce(by_ndc.sets, []) as sets
    from classed as by_ndc
    join classed as by_name on by_name.drug_key = 'name:' || by_ndc.drug_name
    where by_ndc.ndc_code is not null
"""


@pytest.fixture(scope="module")
def ndcs(public_data, tmp_path_factory):
    work = tmp_path_factory.mktemp("nadac")
    folder = shutil.copytree(ROOT / "tests" / "cases" / "input", work / "input")
    shutil.copy(public_data / "publishers" / "nadac_2026-05-06.xlsx", folder)
    database = work / "measures.duckdb"
    with duckdb.connect(database) as connection:
        load_inputs(connection, folder, work / "loading", copy=True)
        connection.execute(f"drop table input.pharmacy_claim; {FILLS}")
    dbt(database, "build", "--indirect-selection", "empty", "--select", "+int_codes__drug_matches")
    with duckdb.connect(database, read_only=True) as connection:
        models = ("drugs", "drug_matches", "ingredient_matches")
        tables = {name: find_table(connection, f"int_codes__{name}") for name in models}
        return connection.execute(BOTH_WAYS.format(**tables)).df()


def test_a_name_that_we_read_gives_the_sets_of_its_ndc(ndcs):
    listed = ndcs.query("is_listed")
    settled = listed.query("is_read and not is_open")
    print(
        f"\nOf {len(listed):,} listed NDCs, {len(settled):,} have a name that settles their sets,"
        f" {listed.is_open.sum():,} an open route, and {(~listed.is_read).sum():,} no name that we"
        f" read; {len(listed.query('not is_read and not agrees')):,} of those are in a set"
    )
    assert sorted(set(settled.query("not agrees").drug_name)) == []
    assert len(settled) >= 0.9 * len(listed)


def test_the_file_classes_most_of_what_the_bundled_list_lacks(ndcs):
    known = ndcs.is_listed | ndcs.is_read
    print(f"\nOf {len(ndcs):,} NDCs, {ndcs.is_listed.sum():,} are listed, {known.sum():,} known")
    assert known.mean() >= 0.9
    assert ndcs.query("not is_listed").agrees.all()


def test_every_fluticasone_inhaler_qualifies_for_asthma(ndcs):
    inhalers = ndcs[ndcs.drug_name.str.match("FLUTICASONE.*(HFA|DISKUS|ELLIPTA|SALMETEROL)")]
    assert len(inhalers.query("not is_listed")) >= 9
    assert all("asthma.qualifying_drug" in sets for sets in inhalers.sets)
