"""The small-cell rule, on tables small enough to check by hand."""

from hypothesis import given, settings
from hypothesis import strategies as st

from episode_measures.report.attrition import funnel
from episode_measures.report.cards import category_rows, summary_columns
from episode_measures.report.emergency import protect
from episode_measures.report.small_cells import HIDDEN, SmallCells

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


def shown_shares(provider, peer, non_peer):
    """Each group is (episodes, those with a ratio of 2 or more). Returns who shows the share."""
    everyone = tuple(map(sum, zip(provider, peer, non_peer, strict=True)))
    groups = {"provider": provider, "peer": peer, "non_peer": non_peer, "all": everyone}
    rows = [
        {"comparison_group": name, "episodes": n, "share_oe_ge_2": k / n, "share_oe_ge_2_5": 0}
        for name, (n, k) in groups.items()
    ]
    columns = summary_columns(rows, "all", False, CELLS)
    return [row["comparison_group"] for row in columns if row["share_oe_ge_2"] is not HIDDEN]


def test_shares_show_when_every_count_behind_them_is_large():
    assert shown_shares((100, 20), (500, 60), (900, 80)) == ["provider", "peer", "non_peer", "all"]


def test_a_share_of_few_episodes_cannot_be_had_from_the_other_columns():
    assert shown_shares((100, 3), (500, 60), (900, 80)) == ["non_peer", "all"]
    assert shown_shares((100, 20), (500, 60), (900, 2)) == ["provider", "all"]


def test_a_share_of_nearly_all_episodes_is_hidden_too():
    assert "provider" not in shown_shares((100, 97), (500, 60), (900, 80))


def category(label, users, cost):
    return {
        "category_label": label,
        "episodes": 40,
        "peer_episodes": 400,
        "episodes_with_use": users,
        "peer_episodes_with_use": 200,
        "use_rate": users / 40,
        "cost_per_episode": cost,
        "peer_cost_per_episode": 10,
        "gap": cost - 10,
    }


def test_categories_hide_few_users_and_few_who_go_without():
    rows = [category("half", 20, 50), category("most", 38, 30), category("rare", 2, 700)]
    found = [(r["category_label"], r["use_rate"], r["gap"]) for r in category_rows(rows, CELLS)]
    assert found == [
        ("half", 0.5, 40),
        ("most", HIDDEN, 20),
        ("Rarely used categories", HIDDEN, 690),
        ("All categories", None, 750),
    ]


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
