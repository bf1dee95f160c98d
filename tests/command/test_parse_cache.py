import os
import re
import shutil

import duckdb
import pytest

from episode_measures.running.parse_cache import ENTRIES_KEPT, PARSE_FILE, ParseCache, project_key
from scripts.compare_marts import differences
from tests.commands import ROOT, episodes
from tests.worked_cases import CASES


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("EPISODE_MEASURES_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def parse(target, *settings, result=None):
    """Stands in for a run. Returns what dbt would find, and leaves `result` as dbt's parse."""
    shutil.rmtree(target, ignore_errors=True)
    entry = ParseCache(target, *settings)
    entry.restore()
    found = (target / PARSE_FILE).read_text() if (target / PARSE_FILE).exists() else None
    if result:
        target.mkdir(exist_ok=True)
        (target / PARSE_FILE).write_text(result)
    entry.save()
    return found


def test_a_parse_is_found_again_under_its_own_settings_only(cache, tmp_path):
    assert parse(tmp_path / "target", "duckdb", result="first") is None
    assert parse(tmp_path / "target", "spark") is None
    assert parse(tmp_path / "target", "duckdb", result="mended by dbt") == "first"
    assert parse(tmp_path / "target", "duckdb") == "mended by dbt"


def test_a_cache_that_cannot_be_written_does_no_harm(cache, tmp_path):
    cache.write_text("a file in the folder's place")
    assert parse(tmp_path / "target", result="first") is None
    assert parse(tmp_path / "target") is None


def test_another_users_entry_is_not_used(cache, tmp_path, monkeypatch):
    parse(tmp_path / "target", result="theirs")
    monkeypatch.setattr(os, "getuid", lambda: cache.stat().st_uid + 1)
    assert parse(tmp_path / "target") is None


def test_only_our_oldest_entries_are_removed(cache, tmp_path):
    cache.mkdir()
    for name in ["notes", *(f"{number:064}" for number in range(ENTRIES_KEPT))]:
        (cache / f"{name}.msgpack").touch()
        os.utime(cache / f"{name}.msgpack", (0, int(name) if name.isdigit() else 0))
    parse(tmp_path / "target", result="new")
    assert len(list(cache.iterdir())) == ENTRIES_KEPT + 1
    assert (cache / "notes.msgpack").exists()
    assert not (cache / f"{0:064}.msgpack").exists()


def test_the_key_follows_the_projects_files(tmp_path):
    (tmp_path / "models").mkdir()
    keys = set()
    for name, text in [("a", "select 1"), ("a", "select 2"), ("b", "select 2")]:
        (tmp_path / "models" / f"{name}.sql").write_text(text)
        keys.add(project_key(tmp_path))
    assert len(keys) == 3


def test_no_setting_steers_a_ref_or_a_config():
    """The command parses without them, so such a model would be built as for their defaults."""
    steered = re.compile(
        r"\b(config|ref)\([^}]*\bsetting\(|{%-? *if [^%]*\bsetting\((?:(?!endif).)*\bref\(",
        re.DOTALL,
    )
    assert steered.search("{% if setting('x') %} {{ ref('y') }} {% endif %}")
    files = [*ROOT.glob("models/**/*.sql"), *ROOT.glob("macros/**/*.sql")]
    assert [path.name for path in files if steered.search(path.read_text())] == []


@pytest.mark.slow
def test_a_cache_changes_no_mart_even_if_damaged(worked_cases, cache, tmp_path, monkeypatch):
    def run():
        episodes("run", CASES / "input", "--year", 2007, "--out", tmp_path / "out")
        assert not differences(worked_cases / "measures.duckdb", tmp_path / "out/measures.duckdb")
        return {path: path.read_bytes() for path in cache.iterdir()}

    first = run()
    assert len(first) == 2
    person = (CASES / "input" / "eligibility.csv").read_text().splitlines()[1].split(",")[0]
    assert not any(f"'{person}'".encode() in content for content in first.values())
    (seeds,) = cache.glob("*.duckdb")
    with duckdb.connect(seeds, read_only=True) as connection:
        tables = {
            name for (name,) in connection.sql("select table_name from duckdb_tables").fetchall()
        }
    assert tables == {path.stem for path in ROOT.glob("seeds/**/*.csv")}
    monkeypatch.setenv("EPISODE_MEASURES_PLAIN_DBT", "1")  # Schedules may still set it.
    assert run() == first  # A new parse would have a new time in it.
    for path, content in first.items():
        path.write_bytes(content[: len(content) // 2])
    assert all(len(content) > len(first[path]) * 0.9 for path, content in run().items())
