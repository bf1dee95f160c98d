"""The list of departures and readings is complete enough to print as it stands."""

import re

import pytest

from scripts.reference_seeds.paths import SEEDS, read_text_table

MEASURES = {"asthma", "pneumonia", "colonoscopy", "asthma_ed"}


@pytest.fixture(scope="module")
def rows():
    return read_text_table(SEEDS / "rules" / "departure_list.csv")


def test_ids_are_unique_and_in_snake_case(rows):
    assert rows["departure_id"].is_unique
    assert rows["departure_id"].str.fullmatch(r"[a-z][a-z0-9]*(_[a-z0-9]+)*").all()


def test_each_rule_that_a_row_cites_has_its_place_in_the_manual(rows):
    pages = (SEEDS.parent / "docs" / "measures").glob("*.md")
    manual = " ".join(page.read_text() for page in pages if page.name != "departures.md")
    explained = set(re.findall(r"\b[A-Z]\d+\b", manual))
    for letter, first, last in re.findall(r"# ([A-Z])(\d+) to \1(\d+)", manual):
        explained |= {f"{letter}{n}" for n in range(int(first), int(last))}
    assert set(rows["rule"].str.split(" ").explode()) <= explained
    assert set(rows["kind"]) == {"departure", "reading"}


def test_no_cell_is_blank(rows):
    assert not [column for column in rows if (rows[column].str.strip() == "").any()]


def test_measures_are_known(rows):
    assert set(rows["measures"].str.split(" ").explode()) == MEASURES


def test_no_two_rows_share_a_place(rows):
    assert rows["sort_order"].astype(int).is_unique


def test_every_rule_of_a_single_measure_is_listed(rows):
    last_rules = {"A": 9, "N": 7, "K": 6, "E": 8}
    rules = {f"{letter}{n}" for letter, last in last_rules.items() for n in range(1, last + 1)}
    assert rules <= set(rows["rule"].str.split(" ").explode())
