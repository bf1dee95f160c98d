"""What a reader could work out from the demo's cards, read as they are written."""

import re
import shutil

import duckdb
import pytest

from episode_measures.report import write_report
from tests.report.reading import cells, pages, section, table_rows, text


def is_small(count):
    return 1 <= count <= 10


def number(cell):
    """None for a count that is hidden or given as a range."""
    return int(cell.replace(",", "")) if re.fullmatch(r"[\d,]+", cell) else None


class Card:
    def __init__(self, source):
        self.source = source
        has_table = 'data-row="episodes"' in source
        self.counts = [number(cell) for cell in cells(source, "episodes")] if has_table else [None]
        self.episodes = self.counts[0]
        rows = table_rows(source, 'id="strata"') if 'id="strata"' in source else []
        self.strata = {row[0]: int(row[1]) for row in rows if number(row[1])}

    def uses(self):
        """Each row's share of episodes, as the counts that it could stand for."""
        found = {}
        for name, rest in re.findall(r'<th scope="row">(.*?)</th>(.*?)</tr>', self.source, re.S):
            share = re.search(r'<td class="(?:num )?own">([\d.]+)%( \(.*?\))?( of \d+)?', rest)
            if share and self.episodes and 'class="rating' not in rest:
                whole = int(share[3].split()[1]) if share[3] else self.episodes
                near = 0.051 if "." in share[1] else 0.51
                found[text(name)] = [
                    n for n in range(whole + 1) if abs(100 * n / whole - float(share[1])) <= near
                ]
        return found


@pytest.fixture(scope="module")
def cards(synthetic_plan):
    site = synthetic_plan / "report"
    return {
        path.relative_to(site).as_posix(): Card(source)
        for path, source in pages(site).items()
        if path.parent != site
    }


def test_no_card_leaves_a_small_count_to_subtraction(cards):
    assert sum(card.episodes is not None for card in cards.values()) > 20
    for path, card in cards.items():
        if card.episodes is None:
            continue
        *groups, whole = card.counts
        groups = [count for count in groups if count]
        outcomes = section(
            card.source, "<h1>" if 'id="outcomes"' not in card.source else 'id="outcomes"'
        )
        denominators = [int(n) for n in re.findall(r"%\)? of (\d+)", outcomes)]
        left = [
            whole - sum(groups),
            card.episodes - sum(card.strata.values()),
            *(abs(card.episodes - count) for count in denominators),
        ]
        assert not any(map(is_small, [*groups, *card.strata.values(), *left])), path


def test_no_share_of_a_service_or_outcome_stands_for_a_small_count(cards):
    uses = [(path, *use) for path, card in cards.items() for use in card.uses().items()]
    assert len(uses) > 200
    assert not [use for use in uses if use[2] and all(map(is_small, use[2]))]


def test_a_practice_less_its_physicians_tells_of_no_few_patients(cards):
    compared = 0
    for path, practice in cards.items():
        if not path.startswith("practices/"):
            continue
        links = re.findall(r'href="../../(cards/.*?)"', section(practice.source, 'id="physicians"'))
        physicians = [cards[link] for link in links]
        tables = [
            {"all": card.episodes, **card.strata}
            | {name: counts[0] for name, counts in card.uses().items() if len(counts) == 1}
            for card in (practice, *physicians)
        ]
        for name, whole in tables[0].items():
            parts = [table[name] for table in tables[1:] if table.get(name)]
            if whole and parts:
                compared += 1
                assert not any(is_small(whole - n) for n in (*parts, sum(parts))), (path, name)
        for card in physicians:
            told = re.findall(r"Over its (\d+) episodes", text(card.source))
            assert told in ([], [str(practice.episodes)]), path
    assert compared > 20


def test_a_practice_of_few_more_episodes_than_a_physicians_shows_no_cost(cards, ask):
    ((count,),) = ask(
        "select count(distinct (measure_id, practice_id)) from practice_scores as practices"
        " inner join provider_scores as physicians using (measure_id, stratum, practice_id)"
        " where stratum = 'all' and physicians.episodes > 10"
        " and practices.episodes - physicians.episodes between 1 and 10"
    )
    bare = [card for card in cards.values() if "only a few episodes beyond" in card.source]
    assert len(bare) >= count > 0
    assert not any("$" in card.source for card in bare)


def test_two_reports_hide_the_same_whatever_the_order_of_rows(synthetic_plan, tmp_path):
    database = shutil.copyfile(synthetic_plan / "measures.duckdb", tmp_path / "measures.duckdb")
    with duckdb.connect(database) as connection:
        connection.execute("use main_episode_measures")
        for (name,) in connection.execute("show tables").fetchall():
            connection.execute(f"create or replace table {name} as from {name} t order by hash(t)")
    write_report(database, tmp_path / "report")
    first, second = (
        {path.relative_to(site): page for path, page in pages(site).items()}
        for site in (synthetic_plan / "report", tmp_path / "report")
    )
    assert [path for path in first if first[path] != second[path]] == []
