"""The project as a package of a host project, which has none of our Python."""

import json

import duckdb
import pytest

from tests.commands import episodes
from tests.engines.overrides import remove_macro
from tests.packaging.host import TABLES, VARS, Host, write_claims
from tests.worked_cases import failures

pytestmark = [pytest.mark.installs, pytest.mark.xdist_group("host")]
DUCKDB = {"type": "duckdb", "path": "warehouse.duckdb", "threads": 2}
# An adapter that we do not support: DuckDB's under another name.
OTHER_ADAPTER = """
from dataclasses import dataclass
from dbt.adapters import duckdb
from dbt.adapters.base import AdapterPlugin

@dataclass
class Credentials(duckdb.DuckDBCredentials):
    type = property(lambda _: "otherdb")

class Connections(duckdb.DuckDBConnectionManager):
    TYPE = "otherdb"

class Adapter(duckdb.DuckDBAdapter):
    ConnectionManager = Connections

Plugin = AdapterPlugin(Adapter, Credentials, __path__[0], ["duckdb"])
"""


@pytest.fixture(scope="module")
def host_python(environment_with):
    scripts, site_packages = environment_with(["dbt-core", "dbt-duckdb", "pandas", "statsmodels"])
    assert not {"episode_measures", "pyarrow"} & {path.name for path in site_packages.iterdir()}
    return scripts / "python"


@pytest.fixture(scope="module")
def host(host_python, repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    write_claims(folder / "warehouse.duckdb")
    return Host(folder, repository, DUCKDB, host_python)


def query(folder, sql):
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        return connection.sql(sql).fetchall()


def test_a_host_with_sources_and_vars_of_our_names(host_python, repository, tmp_path):
    write_claims(tmp_path / "warehouse.duckdb")
    ours = {"input_schema": "raw", "input_tables": {t: f"feed_{t}" for t in TABLES}}
    ours |= {"measurement_start": "2007-01-01", "risk_model": "auto", "input_ignored": ["drug"]}
    dbt_vars = {"input_schema": "other", "risk_model": "in-house", "episode_measures": ours}
    files = {"models/data_quality.sql": "select 'the host' as owner"}
    host = Host(tmp_path, repository, DUCKDB, host_python, files, dbt_vars)

    output = host.dbt("build")
    assert "Left out" not in output
    assert "PASS data_quality_has_sound_rows" in output

    assert failures(tmp_path / "warehouse.duckdb") == []
    assert query(tmp_path, "from main.data_quality") == [("the host",)]
    assert query(tmp_path, "select finding from main_episode_measures.data_quality")
    # The claims are from 2007.
    assert "ERROR STALE freshness of episode_measures_input.medical_claim" in host.dbt(
        "source", "freshness", check=False
    )


def test_a_host_with_one_schema_and_our_names(host):
    output = host.dbt("build", "--selector", "asthma", "--show-all-deprecations")
    assert "Left out: the table drug lacks the required column" in output
    assert "Deprecat" not in output
    assert failures(host.folder / "warehouse.duckdb") == []
    assert query(host.folder, "from main.states") == [("the host",)]
    assert query(host.folder, "from data_quality where finding = 'unusable_table'")
    assert query(host.folder, "from duckdb_columns where table_name = 'episodes' and comment > ''")

    host.dbt("build", "--selector", "pneumonia", "--exclude-resource-type", "seed")
    host.dbt("run", "--select", "int_episodes__candidates", "episode_candidates")
    assert query(host.folder, "select distinct measure_id from episode_candidates") == [
        ("pneumonia",)
    ]


def test_that_host_fails_without_our_form_of_generate_alias_name(host_python, repository, tmp_path):
    host = Host(tmp_path, repository, DUCKDB, host_python)
    remove_macro(tmp_path / "dbt_packages" / "episode_measures", "generate_alias_name")
    assert "two resources with the database representation" in host.dbt("parse", check=False)


def test_the_report_through_the_hosts_profile(host, monkeypatch):
    host.dbt("build", "--vars", "{measures: [colonoscopy, asthma_ed]}")
    assert query(host.folder, "select value from run_settings where name = 'measures'") == [
        ("colonoscopy asthma_ed",)
    ]
    assert query(host.folder, "select distinct measure_id from episodes") == [("colonoscopy",)]
    monkeypatch.chdir(host.folder)
    episodes("report", "--profiles-dir", ".", "--target", "test")
    assert "olonoscopy" in (host.folder / "report" / "index.html").read_text()


def test_sources_that_models_replace_have_no_freshness(host):
    models = VARS["input_models"] | {"pharmacy_claim": "our_claims"}
    host.dbt("source", "freshness", "--vars", json.dumps({"input_models": models}))


@pytest.mark.parametrize(
    ("dbt_vars", "message"),
    [
        ({"input_tables": {"medical_claims": "x"}}, "unknown. Did you mean medical_claim?"),
        ({"input_models": {"elegibility": "our_claims"}}, "unknown. Did you mean eligibility?"),
        ({"input_models": {"drug": "fleeting"}}, "fleeting in input_models is ephemeral"),
    ],
)
def test_a_wrong_var_is_explained(host, dbt_vars, message):
    arguments = ("--select", "stg_drug", "--vars", json.dumps(dbt_vars))
    assert message in host.dbt("run", *arguments, check=False)


def test_a_wrong_measure_is_explained_once_the_definitions_are_read(host):
    arguments = ("--select", "+int_codes__rules", "--vars", "{measures: pnuemonia}")
    assert "unknown. Did you mean pneumonia?" in host.dbt("build", *arguments, check=False)


def test_another_adapter_stops_at_once_unless_we_are_turned_off(host_python, repository, tmp_path):
    adapter = tmp_path / "python" / "dbt" / "adapters" / "otherdb"
    adapter.mkdir(parents=True)
    (adapter / "__init__.py").write_text(OTHER_ADAPTER)
    (adapter / "dbt_project.yml").write_text("name: dbt_otherdb")
    (adapter / "__version__.py").write_text("version = '1.11.0'")
    target, path = DUCKDB | {"type": "otherdb"}, str(tmp_path / "python")
    host = Host(tmp_path, repository, target, host_python, PYTHONPATH=path)

    message = "does not run on otherdb. Its adapters are duckdb, snowflake, databricks, postgres"
    assert message in host.dbt("parse", check=False)

    with (tmp_path / "dbt_project.yml").open("a") as project:
        project.write("  episode_measures_enabled: false\n")
    assert "WARNING" not in host.dbt("parse")
    manifest = json.loads((tmp_path / "target" / "manifest.json").read_text())
    kinds = ("nodes", "sources", "exposures", "unit_tests")
    enabled = [
        key for kind in kinds for key, node in manifest[kind].items() if node["config"]["enabled"]
    ]
    assert [key for key in enabled if key.split(".")[1] != "host"] == []
