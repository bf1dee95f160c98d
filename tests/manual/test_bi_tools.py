"""The queries and joins of the page on BI tools, on the demo."""

import re

import duckdb
import pytest

from tests.commands import ROOT

PAGE = (ROOT / "docs/how-to/bi-tools.md").read_text("utf-8")
*TOTALS, SHARE, RANKED = re.findall(r"```sql\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture(scope="module")
def ask(synthetic_plan):
    with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
        connection.execute("use main_episode_measures")
        yield lambda query: connection.execute(query).fetchall()


@pytest.mark.parametrize("query", TOTALS, ids=["settings", "payers", "providers"])
def test_each_total_counts_every_episode_once(ask, query):
    paid = dict(ask("select measure_id, sum(paid_cost) from episodes group by 1"))
    assert dict(ask(f"select measure_id, sum(paid) from ({query}) group by 1")) == pytest.approx(
        paid
    )


def test_the_plans_share_is_less_than_the_measures_together(ask):
    ((share,),) = ask(SHARE)
    shares = [
        s for (s,) in ask("select share_of_year from measure_spending where breakdown = 'all'")
    ]
    assert 0.8 * max(shares) < share < sum(shares)


def test_the_list_has_each_opportunity_once_with_its_name(ask):
    rows = ask(RANKED)
    assert [row[0] for row in rows] == list(range(1, len(ask("from opportunities")) + 1))
    assert {(kind, name is None) for _, _, kind, name, _ in rows} == {
        *(("use", False), ("price", False), ("site", True))
    }


@pytest.mark.parametrize(
    ("left", "right", "on"),
    [
        ("episodes", "measure_definitions", "measure_id"),
        ("(from episodes where measure_id = 'bundles')", "measure_strata", "measure_id, stratum"),
        ("provider_scores", "provider_spending", "measure_id, stratum, provider_id"),
        ("practice_scores", "practice_spending", "measure_id, stratum, practice_id"),
    ],
)
def test_a_join_that_finds_one_row(ask, left, right, on):
    counted = ask(f"select count(*) from {left}")
    assert ask(f"select count(*) from {left} inner join {right} using ({on})") == counted != [(0,)]
