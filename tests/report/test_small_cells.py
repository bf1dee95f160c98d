"""The small-cell rule, on tables small enough to check by hand."""

from math import log

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from episode_measures.report.card.drivers import category_rows, protect_use
from episode_measures.report.card.summary_table import summary_columns
from episode_measures.report.measures.attrition import funnel
from episode_measures.report.measures.emergency import protect
from episode_measures.report.measures.risk import calibration_points, effects
from episode_measures.report.shared.outcomes import protect_outcomes
from episode_measures.report.shared.providers import Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells

CELLS = SmallCells(11)


def test_counts_from_1_to_10_are_small():
    assert [count for count in range(30) if CELLS.is_small(count)] == list(range(1, 11))


def test_a_threshold_of_1_hides_nothing():
    assert SmallCells(1).among({"a": 1, "b": 2, "c": 50}) == set()


def test_a_lone_small_part_takes_the_next_smallest_with_it():
    assert CELLS.among({"a": 3, "b": 90, "c": 40, "d": 0}) == {"a", "c"}


def test_small_parts_cover_each_other_once_they_reach_the_threshold():
    assert CELLS.among({"a": 5, "b": 6, "c": 40}) == {"a", "b"}
    assert CELLS.among({"a": 5, "b": 5, "c": 40, "d": 50}) == {"a", "b", "c"}


def test_two_tens_do_not_cover_each_other():
    assert CELLS.among({"a": 10, "b": 10, "c": 40, "d": 50}) == {"a", "b", "c"}


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([3, 3, 12, 12, 40]), min_size=2, max_size=6), st.randoms())
def test_what_is_hidden_does_not_depend_on_the_order_of_rows(counts, draw):
    parts = dict(zip("abcdef", counts, strict=False))
    shuffled = dict(draw.sample(list(parts.items()), len(parts)))
    assert CELLS.among(shuffled) == CELLS.among(parts)


@pytest.mark.parametrize(
    ("whole", "parts", "is_telling"),
    [
        (15, [14], True),
        (60, [30, 25], True),
        (20, [14, 12], True),
        (14, [14], False),
        (60, [30, 19], False),
    ],
)
def test_a_whole_that_its_parts_nearly_fill(whole, parts, is_telling):
    assert CELLS.leaves_few(whole, parts) == is_telling


def attrition(candidates, *removed):
    rows = [{"step": 0, "description": "start", "removed": 0, "remaining": candidates}]
    for step, count in enumerate(removed, start=1):
        remaining = rows[-1]["remaining"] - count
        rows.append(
            {"step": step, "description": f"step {step}", "removed": count, "remaining": remaining}
        )
    return rows


def test_the_funnel_pools_small_steps():
    steps = funnel(attrition(500, 4, 100, 0, 9), CELLS)
    assert [(s.removed, s.remaining) for s in steps] == [(None, 500), (100, 400), (13, 387)]
    assert steps[-1].reasons == ("step 1", "step 3", "step 4")


def test_the_funnel_hides_the_candidates_when_few_are_removed():
    steps = funnel(attrition(500, 3), CELLS)
    assert [s.remaining for s in steps] == [HIDDEN, 497]


@settings(derandomize=True, deadline=None)
@given(st.integers(0, 40), st.lists(st.integers(0, 25), max_size=6))
def test_no_two_counts_in_a_funnel_differ_by_a_small_one(included, removed):
    steps = funnel(attrition(included + sum(removed), *removed), CELLS)
    remaining = [0, *(step.remaining for step in steps if step.remaining is not HIDDEN)]
    assert not any(1 <= a - b <= 10 for a in remaining for b in remaining)
    assert not any(step.removed in range(1, 11) for step in steps)


def test_a_share_of_cost_ratios_shows_however_few_episodes_it_stands_for():
    counts = {"provider": 25, "peer": 100, "non_peer": 50, "all": 175}
    rows = [
        {"comparison_group": g, "episodes": n, "oe_mean": 1, "share_oe_ge_2": 1 / n}
        for g, n in counts.items()
    ]
    columns = summary_columns(rows, "all", False, CELLS)
    assert [row["share_oe_ge_2"] for row in columns] == [1 / 25, 1 / 100, 1 / 50, 1 / 175]


@pytest.mark.parametrize("non_peers", [1, 10])
def test_few_non_peers_cost_their_own_column_and_not_the_peers(non_peers):
    counts = {"provider": 104, "peer": 779 - non_peers, "non_peer": non_peers, "all": 883}
    figures = {"oe_mean": 1, "share_oe_ge_2": 0.031, "share_oe_ge_2_5": 0}
    rows = [{"comparison_group": name, "episodes": n, **figures} for name, n in counts.items()]
    columns = summary_columns(rows, "all", True, CELLS)
    assert [row["episodes"] for row in columns] == [104, "769 to 778", 883]
    assert columns[1]["share_oe_ge_2"] == "3%"


def outcomes(**met):
    """Each provider has 40 episodes. Returns their own and their peers' counts, as shown."""
    rows = [
        {
            "provider_id": key,
            "view": "all",
            "tells_few": False,
            "episodes": 40,
            "episodes_met": own,
            "share_met": own / 40,
            "peer_episodes": 60,
            "peer_episodes_met": sum(met.values()) - own,
            "peer_share": (sum(met.values()) - own) / 60,
        }
        for key, own in met.items()
    ]
    return [(row["share_met"], row["peer_share"]) for row in protect_outcomes(rows, CELLS)]


def test_a_small_count_of_an_outcome_cannot_be_had_from_the_peers_share():
    whole_group = (HIDDEN, 34 / 100)
    assert outcomes(a=2, b=12, c=20, d=0) == [
        *(whole_group, whole_group),
        *((20 / 40, 14 / 60), (0, 34 / 60)),
    ]
    assert outcomes(a=2, b=0) == [(HIDDEN, HIDDEN), (0, HIDDEN)]


def roster(*ids):
    score = {"peer_group": "surgery", "view": "all", "peer_oe_mean": 1}
    return Roster([{**score, "provider_id": key} for key in ids], [], set())


def test_averages_do_not_tell_the_size_of_a_hidden_peer_group():
    counts = {"provider": 50, "peer": 100, "non_peer": 300, "all": 450}
    figures = {"observed_mean": 900, "oe_mean": 1, "share_oe_ge_2": 0, "share_oe_ge_2_5": 0}
    rows = [{"comparison_group": name, "episodes": n, **figures} for name, n in counts.items()]
    columns = summary_columns(rows, "all", True, CELLS)
    assert [row["episodes"] for row in columns] == [50, HIDDEN, 450]
    assert [row["observed_mean"] for row in columns] == [900, 900, 900]


def category(label, users, cost, provider="a", peer_users=200, peers=400):
    return {
        "provider_id": provider,
        "service_category": label,
        "category_label": label,
        "episodes": 40,
        "peer_episodes": peers,
        "episodes_with_use": users,
        "peer_episodes_with_use": peer_users,
        "use_rate": users / 40,
        "cost_per_episode": cost,
        "peer_cost_per_episode": 10,
        "gap": cost - 10,
    }


def test_categories_with_few_users_are_pooled():
    rows = [category("half", 20, 50), category("most", 38, 30), category("rare", 2, 700)]
    rows = protect_use(rows, roster("a"), CELLS)["a"]
    found = [(r["category_label"], r["use_rate"], r["gap"]) for r in category_rows(rows, CELLS)]
    assert found == [
        ("half", 0.5, 40),
        ("most", 0.95, 20),
        ("Rarely used categories", HIDDEN, 690),
        ("All categories", None, 750),
    ]


@pytest.mark.parametrize(("third", "showing"), [(2, "a"), (38, "abc")])
def test_a_small_use_cannot_be_had_from_the_peers_cards(third, showing):
    """Of 40 episodes each, b has the fewer with the service."""
    users = {"a": 25, "b": 20, "c": third}
    rows = [category("tests", n, 50, key, 45 + third - n, 80) for key, n in users.items()]
    found = protect_use(rows, roster(*users), CELLS)
    assert [key for key in users if found[key][0]["use_rate"] is not HIDDEN] == list(showing)


def test_small_deciles_are_pooled():
    deciles = [
        {"episodes": n, "observed_mean": 2 * cost, "predicted_mean": cost}
        for n, cost in ((6, 100), (6, 200), (15, 300), (5, 700))
    ]
    assert calibration_points(deciles, CELLS) == [
        {"observed_mean": 300, "predicted_mean": 150},
        {"observed_mean": 800, "predicted_mean": 400},
    ]


def test_a_coefficient_of_few_patients_is_left_out():
    terms = [
        {"label": label, "term_kind": "hcc", "estimate": log(1.25), "episodes": count}
        for label, count in {"rare": 10, "common": 11}.items()
    ]
    (shown,) = effects(terms, CELLS)
    assert (shown["label"], shown["effect"]) == ("common", pytest.approx(0.25))


def rates(visits):
    """The rows of asthma_ed_rates for a table of visits by age group and race."""
    totals = {}
    for age, row in enumerate(visits):
        for race, count in enumerate(row):
            for key in ((age, race), (age, None), (None, race), (None, None)):
                totals[key] = totals.get(key, 0) + count
    others = ("month", "urban_influence", "poverty_level", "insurance_type", "benefit_type")
    return [
        {
            **dict.fromkeys(others),
            "age_group": age,
            "race_ethnicity": race,
            "children": 500,
            "child_months": 5000,
            "ed_visits": count,
            "rate": count * 0.24,
            "is_suppressed": False,
        }
        for (age, race), count in totals.items()
    ]


def test_a_small_stratum_is_covered_in_its_row_and_its_column():
    rows = protect(rates([[3, 20, 90], [30, 40, 80], [70, 95, 99]]), CELLS)
    hidden = {(r["age_group"], r["race_ethnicity"]) for r in rows if r["rate"] is HIDDEN}
    assert hidden == {(0, 0), (0, 1), (1, 0), (1, 1)}


@settings(derandomize=True, deadline=None)
@given(st.lists(st.lists(st.integers(0, 60), min_size=3, max_size=3), min_size=2, max_size=4))
def test_no_row_or_column_of_strata_leaves_a_small_remainder(visits):
    shown = {
        (row["age_group"], row["race_ethnicity"]): row["ed_visits"]
        for row in protect(rates(visits), CELLS)
        if row["ed_visits"] is not HIDDEN
    }
    assert not any(1 <= count <= 10 for count in shown.values())
    ages, races = range(len(visits)), range(3)
    lines = [((age, None), [(age, race) for race in races]) for age in [*ages, None]]
    lines += [((None, race), [(age, race) for age in ages]) for race in [*races, None]]
    for total, parts in lines:
        if total in shown:
            assert not 1 <= shown[total] - sum(shown.get(part, 0) for part in parts) <= 10
