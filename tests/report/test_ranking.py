"""A defined measure's strata by dollars and setting."""

import random

import pytest

from episode_measures.report import write_report
from episode_measures.report.measures.ranking import COLUMNS, secret_amounts
from episode_measures.report.shared.small_cells import SmallCells
from tests.report.reading import charts, section, table_rows, text

NAMED = ("anchor_stay", "other_stay", "rehabilitation", "skilled_nursing", "home_health")
STRATA = """
    select replace(title, ',', ''), service_line, count(*), sum(paid_cost)
    from episodes inner join measure_strata using (measure_id, stratum)
    group by all order by 4 desc
"""
BY_SETTING = """
    select replace(strata.title, ',', ''), care_setting, count(distinct episode_id),
        sum(events.paid_cost)
    from episodes inner join measure_strata as strata using (measure_id, stratum)
    inner join episode_events as events using (episode_id) group by all
"""


def dollars(cell):
    return int(cell.replace("$", ""))


def ranking(site):
    """The section, and by title each stratum's rank, service line and cells."""
    source = section((site / "bundles.html").read_text("utf-8"), 'id="ranking"')
    strata, line = {}, None
    for name, *figures in table_rows(source, 'id="strata-spending"'):
        if figures[-1] == "":
            line = name
        else:
            rank, title = name.split(" ", 1)
            strata[text(title)] = rank, line, figures
    return source, strata


def test_strata_are_ranked_by_dollars_and_split_by_setting(open_site, ask):
    source, strata = ranking(open_site)
    paid = {(title, setting): amount for title, setting, _, amount in ask(BY_SETTING)}
    expected, lines = ask(STRATA), {}
    assert len(strata) == len(expected) > 5
    (chart,) = charts(source)
    for position, (title, line, count, total) in enumerate(expected):
        rank, found_line, (in_all, _, episodes, _, *settings) = strata[title]
        assert (int(rank), found_line, int(episodes)) == (position + 1, line, count)
        assert dollars(in_all) == pytest.approx(total, abs=1)
        each = [paid.get((title, setting), 0) / count for setting in NAMED]
        assert [dollars(cell) for cell in settings[:5]] == pytest.approx(each, abs=1)
        assert sum(map(dollars, settings)) == pytest.approx(total / count, abs=4)
        if position < 12:
            assert sum(bars["x"][position] for bars in chart["data"]) == pytest.approx(total, abs=4)
        lines[line] = lines.get(line, 0) + total
    bands = [row for row in table_rows(source, 'id="strata-spending"') if row[-1] == ""]
    assert [row[0] for row in bands] == sorted(lines, key=lines.get, reverse=True)
    assert {row[0]: dollars(row[1]) for row in bands} == pytest.approx(lines, abs=1)


def test_no_small_stratum_or_setting_is_shown_or_left_to_subtraction(synthetic_plan, ask):
    source, strata = ranking(synthetic_plan / "report")
    counts = {title: count for title, _, count, _ in ask(STRATA)}
    pooled = set(counts) - set(strata)
    assert {title for title, count in counts.items() if count < 11} <= pooled
    assert len(pooled) > 1
    assert int(strata["Other types*"][2][2]) == sum(counts[title] for title in pooled) > 10
    drawn = {bars["name"]: bars["x"] for bars in charts(source)[0]["data"]}
    uses, hidden_cells = ask(BY_SETTING), 0
    shown = [setting for setting in NAMED if f">{COLUMNS[setting]}</th>" in source]
    assert 2 < len(shown) < len(NAMED)  # A column that is nearly all hidden joins the rest.
    for position, setting in enumerate(shown, 4):
        users = dict.fromkeys(strata, 0)
        for title, name, count, _ in uses:
            users[title if title in strata else "Other types*"] += count * (name == setting)
        hidden = [title for title in strata if strata[title][2][position] == "hidden"]
        assert {title for title, count in users.items() if 0 < count < 11} <= set(hidden)
        assert not hidden or (len(hidden) > 1 and sum(users[title] for title in hidden) > 10)
        for title in set(hidden) - {"Other types*"}:
            bars = drawn.get(COLUMNS[setting], [])
            assert bars[int(strata[title][0]) - 1 :][:1] in ([], [0])
        hidden_cells += len(hidden)
    assert hidden_cells
    # A row adds up without its hidden amounts, so its total says nothing of them.
    for _, _, (_, _, _, mean, *settings) in strata.values():
        shown = [dollars(cell) for cell in settings if cell != "hidden"]
        assert sum(shown) == pytest.approx(dollars(mean), abs=4)


@pytest.mark.parametrize("seed", range(20))
def test_every_hidden_amount_has_company_in_its_row_and_its_column(seed):
    draw = random.Random(seed)
    uses = {
        row: {column: draw.choice((0, 3, 15, 40, 40, 90)) for column in COLUMNS}
        | {"anchor_stay": 100}
        for row in "abcde"
    }
    secret = secret_amounts(uses, set(), SmallCells(11))
    assert {(r, c) for r in uses for c in COLUMNS if uses[r][c] == 3} <= secret
    for row, column in secret:
        in_row = [uses[r][c] for r, c in secret if r == row and uses[r][c]]
        assert len(in_row) > 1
        assert max(in_row) > 10
        in_column = [uses[r][c] for r, c in secret if c == column and uses[r][c]]
        is_all = len(in_column) == sum(bool(own[column]) for own in uses.values())
        assert not in_column or is_all or (len(in_column) > 1 and sum(in_column) > 10)


def test_a_setting_that_covers_a_rare_one_on_the_page_does_not_add_up():
    uses = {
        row: dict.fromkeys(COLUMNS, 0) | {"anchor_stay": 99, "rest": 99, "rehabilitation": count}
        for row, count in {"a": 12, "b": 20, "c": 30}.items()
    }
    assert secret_amounts(uses, set(), SmallCells(11)) == set()
    assert secret_amounts(uses, {"rehabilitation"}, SmallCells(11)) == {
        (row, column) for row in "ab" for column in ("rehabilitation", "rest")
    }


def test_only_a_measure_with_strata_of_its_own_has_a_ranking(defined_cases, tmp_path):
    write_report(defined_cases / "measures.duckdb", tmp_path, min_cell=1)
    ranked = {p.stem for p in tmp_path.glob("*.html") if 'id="ranking"' in p.read_text("utf-8")}
    assert ranked == {"bundles", "gallbladder"}
