"""What a release wrote opens in every later release. Expected values are the stored ones."""

import csv
import json

import duckdb
import pytest

from episode_measures.cli import main
from episode_measures.results import database as databases
from episode_measures.results.folder import MANIFEST
from scripts.releases import FORMATS
from tests.commands import episodes
from tests.stored import stored_results
from tests.worked_cases import CASES, failures


@pytest.fixture(params=FORMATS)
def release(request):
    return request.param


@pytest.fixture
def database(release, tmp_path):
    return stored_results(FORMATS[release], tmp_path)


def ask(database, query):
    with duckdb.connect(database, read_only=True) as connection:
        return connection.execute(f"use main_episode_measures; {query}").fetchall()


def test_it_opens_when_later_formats_exist(database, release, monkeypatch):
    monkeypatch.setattr(databases, "FORMAT_VERSION", 9)
    with databases.open_database(database) as connection:
        assert databases.run_settings(connection)["product_version"] == release


def test_the_report_has_every_card_with_its_stored_rating(database):
    stored = database.read_bytes()
    assert main(["report", str(database), "--min-cell", "0"]) == 0
    scores = ask(
        database,
        "select measure_id, provider_id, rating, oe_mean from provider_scores"
        " where stratum = 'all'",
    )
    assert {rating for _, _, rating, _ in scores} >= {"higher", "as_expected", "not_rated"}
    for measure_id, provider, rating, ratio in scores:
        (card,) = database.parent.glob(f"report/cards/{measure_id}/*{provider}*")
        page = card.read_text("utf-8")
        assert f"{ratio:.2f}" in page
        assert rating != "higher" or "Higher cost" in page
    assert database.read_bytes() == stored


def test_an_episode_list_has_the_providers_episodes(database):
    ((provider, attributed),) = ask(
        database,
        "select provider_id, list(episode_id) from episode_attributions"
        " group by 1 order by count(*) desc limit 1",
    )
    assert main(["report", str(database), "--episodes-for", provider]) == 0
    with (database.parent / f"episodes_for_{provider}.csv").open(newline="") as file:
        assert sorted(row["episode_id"] for row in csv.DictReader(file)) == sorted(attributed)


@pytest.mark.parametrize(
    "person_and_words",
    [
        *(
            f"person_id, format('${{:,.2f}}', total_cost) from episodes where measure_id = '{name}'"
            for name in ("asthma", "colonoscopy", "pneumonia")
        ),
        "person_id, reason from episode_exclusions join episode_candidates using (episode_id)",
        "person_id, 'child-month' from asthma_ed_child_months",
        "person_id, 'not a candidate' from {members}"
        " anti join episode_candidates using (person_id)"
        " anti join asthma_ed_child_months using (person_id)",
    ],
)
def test_explain(database, release, person_and_words, capsys):
    members = "main_episode_measures_intermediate.int_claims__members"
    person_and_words = person_and_words.replace(
        "{members}", members if release == "0.1.0" else "enrolled_people"
    )
    ((person, words),) = ask(database, f"select {person_and_words} order by all limit 1")
    assert main(["explain", str(database), person]) == 0
    assert words in capsys.readouterr().out


def test_explain_knows_a_wrong_id(database, capsys):
    assert main(["explain", str(database), "no one"]) == 2
    assert "eligibility" in capsys.readouterr().err


@pytest.mark.slow
def test_a_run_replaces_it_and_every_file_beside_it(database):
    folder = database.parent
    beside = [folder / name for name in json.loads((folder / MANIFEST).read_text())]
    beside.remove(database)
    for path in beside:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("earlier")
    episodes("run", CASES / "input", "--year", 2007, "--out", folder)
    assert failures(database) == []
    assert not [path for path in beside if path.exists() and path.read_bytes() == b"earlier"]
