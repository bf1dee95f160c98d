"""The figures and names that the walkthrough quotes are those of the demo."""

import html
import re

import duckdb
import pytest

from episode_measures.cli import main
from episode_measures.running.summary import describe_results
from tests.manual import blocks, commands, flat, page

TEXT = page("walkthrough.md")
PHYSICIAN = "9000000205"
OWN = f"measure_id = 'colonoscopy' and provider_id = '{PHYSICIAN}'"
BY_SITE = "episodes inner join episode_attributions using (measure_id, episode_id)"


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
            "paid ${:,.0f} for these episodes",
            "select sum(paid_cost) from episodes where measure_id = 'colonoscopy'",
        ),
        *(
            (
                f"| {site.replace('_', ' ')} | {{}} | ${{:,.0f}} | ${{:,.0f}} | {{:.1%}} |",
                "select count(*), avg(total_cost), avg(paid_cost), avg(is_met::int) from episodes"
                " inner join episode_outcomes using (measure_id, episode_id)"
                f" where site = '{site}' and indicator = 'hospital_visit'",
            )
            for site in ("hospital_outpatient", "surgery_centre")
        ),
        (
            "for {}, who did {} of",
            f"select (select min(provider_name) from provider_scores where {OWN}), count(*)"
            f" from {BY_SITE} where {OWN} and site = 'hospital_outpatient'",
        ),
        (
            "paid ${:.0f} more for each of this physician's {} episodes than for the peers':"
            " ${:.0f} for more care and ${:.0f} for higher prices",
            "select paid_mean - peer_paid_mean, episodes, from_use, from_price"
            f" from provider_spending where {OWN} and stratum = 'all'",
        ),
        (
            "paid ${:,.0f} for an episode at a hospital and ${:,.0f} at a centre",
            "select avg(paid_cost) filter (site = 'hospital_outpatient'),"
            f" avg(paid_cost) filter (site = 'surgery_centre') from {BY_SITE} where {OWN}",
        ),
    ],
)
def test_a_figure(results, words, query):
    assert words.format(*results.execute(query).fetchone()) in flat(TEXT)


def test_the_card_and_the_headings(synthetic_plan):
    (card,) = synthetic_plan.glob(f"report/cards/colonoscopy/*{PHYSICIAN}*")
    quotes = re.findall(r"^> (.+)", TEXT, re.MULTILINE)
    assert quotes
    assert [quote for quote in quotes if quote not in words_of(card)] == []
    for heading in ("Where the procedure was done", "Illness, use or price?"):
        assert heading in TEXT
        assert heading in words_of(synthetic_plan / "report/colonoscopy.html")


def test_the_episode(synthetic_plan, tmp_path, capsys):
    listing, explanation = (
        [word.replace("demo/out", str(synthetic_plan)) for word in command]
        for command in commands(TEXT)
    )
    assert main([*listing, "--out", str(tmp_path)]) == main(explanation) == 0
    assert explanation[-1] in (tmp_path / f"episodes_for_{PHYSICIAN}.csv").read_text("utf-8")
    shown = capsys.readouterr().out
    assert [line for line in blocks(TEXT, "text")[1].splitlines() if line not in shown] == []


def test_the_claims(synthetic_input):
    with duckdb.connect() as connection:
        connection.execute("create schema input")
        for table in ("medical_claim", "provider"):
            files = synthetic_input / f"{table}*.parquet"
            connection.execute(f"create view input.{table} as from '{files}'")
        rows = connection.execute(blocks(TEXT, "sql")[0]).fetchall()
    assert (
        "".join(f"| {claim} | {who} | {paid:.2f} |\n" for claim, who, paid in rows) + "\n" in TEXT
    )
    assert len(rows) == 3
