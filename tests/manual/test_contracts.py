"""Follows the how-to, with its own query, terms and commands, from last year to a statement."""

import csv

import duckdb
import pytest

from tests.commands import episodes
from tests.manual import blocks, commands, page
from tests.report.reading import text


@pytest.mark.slow
def test_the_how_to_ends_at_a_statement(synthetic_input, tmp_path, monkeypatch):
    how_to = page("how-to/contracts.md")
    monkeypatch.chdir(tmp_path)
    (claims := tmp_path / "demo/input").mkdir(parents=True)
    for file in synthetic_input.glob("*.parquet"):
        if file.stem not in ("contract", "target_price"):
            (claims / file.name).symlink_to(file)
    last_year, this_year = commands(how_to)

    episodes(*last_year)
    with duckdb.connect("demo/2024/measures.duckdb", read_only=True) as connection:
        connection.execute(*blocks(how_to, "sql"))
    (claims / "contract.csv").write_text(*blocks(how_to, "csv"))
    episodes(*this_year)

    with (claims / "target_price.csv").open() as file:
        prices = {(row["payer_type"], float(row["price"])) for row in csv.DictReader(file)}
    with duckdb.connect("demo/2025/measures.duckdb", read_only=True) as connection:
        connection.execute("use main_episode_measures")
        used = connection.sql("select price_payer_type, price from settlement_episodes").fetchall()
        party_id, target, actual = connection.execute(
            "select party_id, sum(target), sum(least(paid_cost, 60000)) from settlement_episodes"
            " inner join episodes using (episode_id) group by 1 order by 2 desc"
        ).fetchone()
    assert set(used) == prices
    (path,) = tmp_path.glob(f"demo/2025/report/statements/bundles/*{party_id}*")
    said = text(path.read_text("utf-8"))
    assert all(f"${dollars:,.2f}" in said for dollars in (target, actual, abs(target - actual)))
