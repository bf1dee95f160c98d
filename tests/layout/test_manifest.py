"""The project's shape, as dbt's manifest has it."""

import copy
import json

import pytest

from tests.commands import dbt
from tests.layout.direction import back_edges, folder_of


@pytest.fixture(scope="module")
def manifest(tmp_path_factory):
    folder = tmp_path_factory.mktemp("manifest")
    dbt(folder / "measures.duckdb", "parse")
    return json.loads((folder / "dbt" / "target" / "manifest.json").read_text())


def models(manifest):
    return [node for node in manifest["nodes"].values() if node["resource_type"] == "model"]


def test_a_folder_reads_only_folders_above_it(manifest):
    assert back_edges(manifest["nodes"]) == []


@pytest.mark.parametrize(
    ("reader", "read"),
    [
        ("stg_provider", "int_codes__matches"),
        ("int_settings__run", "int_care__members"),
        ("int_asthma__candidates", "int_pneumonia__candidates"),
        ("int_risk__fits", "int_providers__scores"),
        ("int_quality__input_findings", "episodes"),
    ],
)
def test_a_back_edge_is_found(manifest, reader, read):
    nodes = copy.deepcopy(manifest["nodes"])
    nodes[f"model.episode_measures.{reader}"]["depends_on"]["nodes"].append(
        f"model.episode_measures.{read}"
    )
    assert back_edges(nodes) == [(reader, read)]


def test_a_working_model_is_named_after_its_folder(manifest):
    assert not [
        node["name"]
        for node in models(manifest)
        if folder_of(node) not in ("staging", "marts")
        and not node["name"].startswith(f"int_{folder_of(node)}__")
    ]


def test_every_model_and_macro_is_described(manifest):
    macros = [m for m in manifest["macros"].values() if m["package_name"] == "episode_measures"]
    assert macros
    assert not [node["name"] for node in models(manifest) + macros if not node["description"]]


def test_the_var_that_turns_the_package_off_reaches_every_node(manifest):
    assert not [
        node["name"]
        for node in manifest["nodes"].values()
        if "enabled" not in node["unrendered_config"] and not node.get("test_metadata")
    ]
