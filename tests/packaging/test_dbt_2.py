"""dbt 2's parser, which comes with dbt-core 1.12, parses the project. It gets no network."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from tests.commands import ROOT, run, users_environment
from tests.packaging.host import Host

pytestmark = [pytest.mark.installs, pytest.mark.xdist_group("dbt_2")]
PARSER = Path(sys.executable).with_name("dbt-core-experimental-parser")
PUBLISHED = {"asthma", "pneumonia", "colonoscopy", "asthma_ed"}
# Each value of the var `measures`, and the published measures whose models it leaves on.
MEASURES = {
    None: PUBLISHED,
    **{name: {name} for name in sorted(PUBLISHED)},
    "pneumonia,asthma_ed": {"pneumonia", "asthma_ed"},
    "bundles": set(),
    "asthma,gallbladder": {"asthma"},
}


@pytest.fixture(scope="module")
def alone(repository, tmp_path_factory):
    """A copy, since the parser writes to the project's .gitignore."""
    folder = shutil.copytree(repository, tmp_path_factory.mktemp("alone") / "project")
    shutil.copy(folder / "profiles.example.yml", folder / "profiles.yml")
    return folder


@pytest.fixture(scope="module")
def in_a_host(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    Host(folder, repository, {"type": "duckdb", "path": "warehouse.duckdb"}, sys.executable)
    return folder


def our_sql_models(project, **dbt_vars):
    shutil.rmtree(project / "target", ignore_errors=True)
    command = [ROOT / "scripts" / "without_network", PARSER, "parse", "--profiles-dir", "."]
    run([*command, "--vars", json.dumps(dbt_vars)], cwd=project, env=users_environment())
    nodes = json.loads((project / "target" / "manifest.json").read_text())["nodes"]
    return {
        node["name"]
        for key, node in nodes.items()
        if key.startswith("model.episode_measures.") and node["language"] == "sql"
    }


@pytest.mark.parametrize("measures", MEASURES)
@pytest.mark.parametrize("place", ["alone", "in_a_host"])
def test_only_the_chosen_measures_have_models(place, measures, request):
    chosen = {"measures": measures} if measures else {}
    models = our_sql_models(request.getfixturevalue(place), **chosen)
    folders = {name.removeprefix("int_").split("__")[0] for name in models if "__" in name}
    assert "episodes" in models
    assert folders & PUBLISHED == MEASURES[measures]


def test_a_host_can_turn_the_package_off(in_a_host):
    assert our_sql_models(in_a_host, episode_measures_enabled=False) == set()
