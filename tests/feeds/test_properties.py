"""What must hold for any claims. EPISODE_MEASURES_SEED tries others."""

import os
import random
from collections import Counter

import pytest

from scripts.compare_marts import differences
from tests.feeds.random_claims import final_claims, raw_feed
from tests.rulings.builds import MODELS, Build

SEED = int(os.environ.get("EPISODE_MEASURES_SEED", "0"))
YEAR = {"measurement_start": "2015-01-01"}
WORKING = "main_episode_measures_intermediate"
CLAIMS = {"medical_claim": "int_feed__final_lines", "pharmacy_claim": "int_feed__final_fills"}
GUESSES = {"twins", "payment_habit", "two_payers", "newborns", "centres"}


def closed(build):
    build.connection.close()
    return build


@pytest.fixture(scope="module")
def raw(tmp_path_factory):
    build = Build(tmp_path_factory.mktemp("raw")).load(raw_feed(SEED))
    return closed(build.build(*MODELS, "resource_type:seed", **YEAR))


@pytest.fixture(scope="module")
def rebuilt(raw, tmp_path_factory):
    def rebuild(tables, *selection, **variables):
        build = Build(tmp_path_factory.mktemp("rebuilt"), over=raw).load(tables)
        return build.build(*(selection or MODELS), **YEAR, **variables)

    return rebuild


def guesses_made(build):
    found = build.query(f"from {WORKING}.int_quality__input_findings where severity = 'warning'")
    return {row["finding"].removeprefix("guessed_") for row in found} & GUESSES


def check(rebuilt, tables, guesses):
    """As far as `episodes check` builds."""
    selection = ("--select", "+int_quality__input_findings,resource_type:model")
    return rebuilt(tables, *selection, "--indirect-selection", "empty", feed_guesses=guesses)


def test_final_claims_keep_every_row_and_dollar_when_nothing_is_guessed(rebuilt):
    tables = final_claims(SEED)
    build = check(rebuilt, tables, "none")
    key = ("person_id", "data_source", "claim_id", "claim_line_number", "paid_amount")
    for table, final in CLAIMS.items():
        kept = Counter(tuple(row[c] for c in key) for row in build.query(f"from {WORKING}.{final}"))
        assert kept == Counter(tuple(row.get(c) for c in key) for row in tables[table])
    assert not build.query(f"from {WORKING}.int_counts__ledger")


def test_only_the_guesses_that_the_var_names_are_made(raw, rebuilt):
    assert guesses_made(raw.open()) == GUESSES
    closed(raw)
    assert guesses_made(check(rebuilt, raw_feed(SEED), ["twins", "centres"])) == {
        "twins",
        "centres",
    }


@pytest.mark.slow
def test_shuffled_rows_give_the_same_marts(raw, rebuilt):
    tables = raw_feed(SEED)
    for rows in tables.values():
        random.Random(SEED).shuffle(rows)
    assert not differences(raw.database, closed(rebuilt(tables)).database)


def test_reviewing_every_claim_gives_the_same_marts_as_the_shortcut(raw, rebuilt):
    """A pending row sends its claim through the feed rules, which first leave that row out."""
    tables = raw_feed(SEED)
    for table in CLAIMS:
        tables[table] += [row | {"claim_status": "pending"} for row in tables[table]]
    reviewed = rebuilt(tables)

    def passed_by(build):
        return len(build.query(f"from {WORKING}.int_feed__final_lines where not is_reviewed"))

    def removed(build):
        return [row for row in build.rows("cancelled_rows") if row["reason"] != "not_adjudicated"]

    assert passed_by(reviewed) == 0
    assert passed_by(raw.open()) > 100
    assert removed(reviewed) == removed(raw)
    counts = ["cancelled_rows", "data_quality", "dollar_counts", "row_counts"]
    assert not differences(closed(raw).database, closed(reviewed).database, ignore=counts)
