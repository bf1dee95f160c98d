"""An episode list that comes back as the table episode_override."""

import csv

import duckdb

from episode_measures.loading import load_inputs
from episode_measures.report import write_episode_list
from tests.loading.conftest import HEADERS
from tests.stored import format_1


def test_a_row_that_is_returned_unchanged_names_no_provider(tmp_path):
    database = format_1(tmp_path)
    with duckdb.connect(database, read_only=True) as stored:
        query = "select min(provider_id) from main_episode_measures.episode_attributions"
        ((objector,),) = stored.execute(query).fetchall()
    (folder := tmp_path / "claims").mkdir()
    for table, header in HEADERS.items():
        (folder / f"{table}.csv").write_text(header)

    count = write_episode_list(database, objector, folder / "episode_override.csv")

    with (folder / "episode_override.csv").open() as file:
        assert {row["attributed_provider_id"] for row in csv.DictReader(file)} == {objector}
    connection = duckdb.connect()
    findings = load_inputs(connection, folder, tmp_path / "scratch")
    answers = connection.execute("select provider_id from input.episode_override").fetchall()
    assert (answers, findings) == ([(None,)] * count, [])
