"""Results do not change with row order, repeated files, other ids, or a claim and its reversal."""

import random
from collections import Counter

import pytest

from tests.rulings.builds import MODELS, Build
from tests.rulings.people import PNEUMONIA, Plan
from tests.rulings.scenarios import input_tables

pytestmark = pytest.mark.slow

SEED = 2015
CLAIM_TABLES = ("medical_claim", "pharmacy_claim")
AMOUNTS = ("paid_amount", "allowed_amount")
# The people of the feed rules, where a claim's id or status decides what another claim does.
UNTOUCHED = ("feed-", "money-")
# The relabelled claim ids, and the fitted models, which split people by their id.
IGNORED = {"claim_id", "stay_claim_ids", "expected_cost_fitted"}
MARTS = (
    "episode_candidates episode_exclusions attrition episodes episode_events episode_hccs"
    " episode_attributions standard_prices provider_summaries provider_scores specialty_summaries"
    " region_summaries provider_category_drivers provider_code_drivers cost_distributions top_codes"
    " asthma_ed_child_months asthma_ed_exclusions asthma_ed_rates run_settings"
    " episode_outcomes provider_outcomes practice_scores"
)


def reversed_claims(tables, chance):
    """Care that would change a result if it stood, and second bills of real care; each undone."""
    added = {table: [] for table in CLAIM_TABLES}
    people = {row["person_id"] for row in tables["eligibility"]}
    for person_id in chance.sample(sorted(p for p in people if not p.startswith(UNTOUCHED)), 300):
        day = chance.randrange(-300, 300)
        ghost = Plan(f"ghost-{person_id}").person().visit(day, "45378", "042,496", paid=777)
        ghost.stay(day, day + 4, PNEUMONIA, paid=7777)
        ghost.fill(day, None, 200, 77, ndc_code="00054474225")  # Prednisone.
        for table, rows in zip(CLAIM_TABLES, (ghost.lines, ghost.fills), strict=True):
            for row in rows:
                bill = row | {"person_id": person_id}
                claim_id = bill["claim_id"] + chance.choice(["", "-reversal"])
                added[table] += [bill, negated(bill) | {"claim_id": claim_id}]
    for table in CLAIM_TABLES:
        paid = [
            row
            for row in tables[table]
            if row["paid_amount"] in (60, 100, 3000) and not row["claim_id"].startswith(UNTOUCHED)
        ]
        for number, row in enumerate(chance.sample(paid, 200)):
            bill = row | {"claim_id": f"second-bill-{number}"}
            added[table] += [bill, negated(bill)]
    return added


def negated(row):
    return row | {amount: -row[amount] for amount in AMOUNTS if row.get(amount)}


def relabel(tables, column, chance):
    """Gives the ids new names in another order, and returns the old one of each."""
    old = sorted({row[column] for rows in tables.values() for row in rows if row.get(column)})
    new = dict(zip(old, (f"x{n}" for n in chance.sample(range(10**6), len(old))), strict=True))
    if column == "claim_id":
        new |= {label: label for label in old if label.startswith(UNTOUCHED)}
    for name, rows in tables.items():
        tables[name] = [
            row | {column: new[row[column]]} if row.get(column) else row for row in rows
        ]
    return {label: original for original, label in new.items()}


@pytest.fixture(scope="module")
def transformed(built, tmp_path_factory):
    chance = random.Random(SEED)
    tables = input_tables()
    for table, rows in reversed_claims(tables, chance).items():
        tables[table] += rows
        tables[table] += [
            row | {"file_name": "first-again"}
            for row in tables[table]
            if row["file_name"] == "first"
        ]
    for table in tables.keys() - CLAIM_TABLES:
        tables[table] *= 2
    relabel(tables, "claim_id", chance)
    people = relabel(tables, "person_id", chance)
    for rows in tables.values():
        chance.shuffle(rows)
    build = Build(tmp_path_factory.mktemp("transformed"), over=built).load(tables)
    return build.build(*MODELS), people


def contents(build, mart, people):
    """A mart's rows, with each person and episode under a name that relabelling keeps."""
    episodes = {
        row["episode_id"]: (
            row["measure_id"],
            people.get(row["person_id"], row["person_id"]),
            row["trigger_date"],
        )
        for row in build.rows("episode_candidates")
    }
    names = {"person_id": people, "episode_id": episodes}
    return Counter(
        tuple(
            (column, names.get(column, {}).get(value, value))
            for column, value in row.items()
            if column not in IGNORED
        )
        for row in build.rows(mart)
    )


@pytest.mark.parametrize("mart", MARTS.split())
def test_results_do_not_change(built, transformed, mart):
    build, people = transformed
    before, after = contents(built, mart, {}), contents(build, mart, people)
    assert before
    assert (list(before - after)[:3], list(after - before)[:3]) == ([], [])


def test_the_transformations_reached_the_build(built, transformed):
    build, people = transformed
    for table in CLAIM_TABLES:
        before, after = (
            Counter(row["reason"] for row in each.rows("cancelled_rows", table_name=table))
            for each in (built, build)
        )
        assert after["reversed"] - before["reversed"] > 900
        assert (
            after["repeated_in_another_file"]
            > built.row("row_counts", table_name=table)["rows_used"]
        )
    loaded = [people[row["person_id"]] for row in build.query("from input.eligibility")]
    assert loaded[:20] != [row["person_id"] for row in built.query("from input.eligibility")][:20]
    assert not people.keys() & people.values()
