"""The figures and names that the walkthrough quotes are those of the demo."""

import html
import re

import duckdb
import pytest

from episode_measures.cli import main
from episode_measures.running.summary import describe_results
from tests.manual import blocks, commands, flat, page

TEXT = page("walkthrough.md")
HOSPITAL = "9000000199"
OWN = f"measure_id = 'bundles' and provider_id = '{HOSPITAL}'"


@pytest.fixture
def results(synthetic_plan):
    with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
        connection.execute("use main_episode_measures")
        yield connection


def words_of(path):
    return flat(html.unescape(re.sub("<[^>]+>", " ", path.read_text("utf-8"))))


def test_the_summary(results):
    assert flat(blocks(TEXT, "text")[0]) in flat(describe_results(results))


@pytest.mark.parametrize(
    ("words", "query"),
    [
        (
            "--episodes-for {}",
            "select provider_id from opportunities where dollar_rank = 1",
        ),
        (
            "costs the plan ${:,.0f} more than the peers', and its prices ${:,.0f} less",
            f"select from_use, -from_price from provider_spending where {OWN} and stratum = 'all'",
        ),
        (
            "One nursing home took {} of them",
            "select count(distinct episode_id) as n from episode_events"
            " inner join episode_attributions using (measure_id, episode_id)"
            f" where {OWN} and care_setting = 'skilled_nursing' group by billed_by order by n desc",
        ),
    ],
)
def test_a_figure(results, words, query):
    assert words.format(*results.execute(query).fetchone()) in flat(TEXT)


def test_the_card_and_the_headings(synthetic_plan):
    (card,) = synthetic_plan.glob(f"report/cards/bundles/*{HOSPITAL}*")
    quotes = re.findall(r"^> (.+)", TEXT, re.MULTILINE)
    assert quotes
    assert [quote for quote in quotes if quote not in words_of(card)] == []
    heading = "Illness, use or price?"
    assert heading in TEXT
    assert heading in words_of(synthetic_plan / "report/bundles.html")


def test_the_episode(synthetic_plan, tmp_path, capsys):
    listing, explanation = (
        [word.replace("demo/out", str(synthetic_plan)) for word in command]
        for command in commands(TEXT)
    )
    assert main([*listing, "--out", str(tmp_path)]) == main(explanation) == 0
    assert explanation[-1] in (tmp_path / f"episodes_for_{HOSPITAL}.csv").read_text("utf-8")
    shown = capsys.readouterr().out
    assert [line for line in blocks(TEXT, "text")[1].splitlines() if line not in shown] == []


def test_the_claims(synthetic_input):
    with duckdb.connect() as connection:
        connection.execute("create schema input")
        files = synthetic_input / "medical_claim*.parquet"
        connection.execute(f"create view input.medical_claim as from '{files}'")
        rows = connection.execute(blocks(TEXT, "sql")[0]).fetchall()
    table = "".join(f"| {code} | {units} | {paid:.2f} |\n" for code, units, paid in rows)
    assert f"--:|\n{table}\n" in TEXT
