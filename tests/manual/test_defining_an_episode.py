"""Follows the how-to, with its own files and commands, from a spreadsheet to a card."""

import duckdb
import pytest

from tests.commands import episodes
from tests.manual import blocks, commands, flat, page


@pytest.mark.slow
def test_the_how_to_ends_at_a_card(synthetic_input, tmp_path):
    text = page("how-to/defining-an-episode.md")
    claims = tmp_path / "demo/input"
    claims.mkdir(parents=True)
    for file in synthetic_input.glob("*.parquet"):
        (claims / file.name).symlink_to(file)
    for name, rows in zip(("episode_definition", "episode_code"), blocks(text, "csv"), strict=True):
        # As a spreadsheet saves it.
        (claims / f"{name}.csv").write_text(rows, "utf-8-sig", newline="\r\n")

    for command, shown in zip(commands(text), blocks(text, "text"), strict=True):
        assert flat(shown) in flat(episodes(*command, cwd=tmp_path).stdout)

    out = tmp_path / "demo/heart"
    with duckdb.connect(out / "measures.duckdb", read_only=True) as connection:
        connection.execute("use main_episode_measures")
        ((hospital, count),) = connection.execute(
            "select provider_id, count(*) as n from episode_attributions group by 1 having n >= 20"
        ).fetchall()
        anchors = connection.execute(
            "select distinct code from episode_events where care_setting = 'anchor_stay'"
        ).fetchall()
    assert {drg for (drg,) in anchors} == {"291", "292", "293"}
    (card,) = out.glob(f"report/cards/heart_failure/*{hospital}*")
    assert "Heart failure and its 30 days" in card.read_text("utf-8")
    assert f"{count} episodes" in flat(card.read_text("utf-8"))
