"""The project parses and compiles with dbt-databricks. No workspace is there to run it."""

import ast
import json
import os
import sys

import pytest

from tests.commands import ROOT, run
from tests.engines.loopback import require_loopback_only
from tests.engines.plans import Profile

pytestmark = pytest.mark.databricks
TARGET = {"type": "databricks", "host": "127.0.0.1", "http_path": "/sql/1.0/warehouses/none"}
TARGET |= {"token": "not-a-secret", "catalog": "claims", "schema": "main", "threads": 1}
# dbt, with an adapter that sends no SQL and prints the job that it would submit for each model.
DRY_RUN = """
import json, sys
from unittest import mock
from dbt.adapters.databricks.connections import DatabricksConnectionManager as Connections
from dbt.adapters.databricks.impl import DatabricksAdapter as Adapter
from dbt.adapters.databricks.python_models.python_config import ParsedPythonModel
from dbt.adapters.databricks.python_models.python_submissions import PythonJobConfigCompiler
from dbt.adapters.contracts.connection import AdapterResponse
from dbt.cli.main import cli
from dbt_common.clients.agate_helper import empty_table

def submit(adapter, model, code):
    compiler = PythonJobConfigCompiler(mock.Mock(), mock.Mock(), ParsedPythonModel(**model), {})
    compiler.permission_builder.build_job_permissions.return_value = []
    job = compiler.compile("notebook")
    found = {"method": model["config"]["submission_method"], "task": job.job_spec, "code": code}
    print("JOB", json.dumps(found | job.additional_job_config))
    return AdapterResponse("OK")

Adapter.submit_python_job = submit
Adapter.list_schemas = Adapter.list_relations_without_caching = lambda *_, **__: []
Connections.execute = lambda *_, **__: (AdapterResponse("OK"), empty_table())
Connections.open = classmethod(lambda _, connection: connection)
cli()
"""


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    require_loopback_only()
    return Profile(tmp_path_factory.mktemp("databricks"), TARGET, os.environ["ENGINE_PYTHON"])


@pytest.fixture(scope="module")
def compiled(profile):
    # To compile a Python model, dbt asks the workspace whether its table exists.
    python_models = [path.stem for path in ROOT.glob("python_models/*.py")]
    options = ["--no-populate-cache", "--no-introspect", "--show-all-deprecations"]
    done = profile.dbt("compile", *options, "--exclude", *python_models)
    assert "Deprecat" not in done.stdout
    nodes = json.loads((profile.folder / "target" / "manifest.json").read_text())["nodes"]
    return [node for node in nodes.values() if node["resource_type"] == "model"]


def test_the_sql_is_sparks(compiled):
    sql = "\n".join(node["compiled_code"] for node in compiled if node["language"] == "sql")
    assert all(form in sql for form in ("as string)", "datediff(", "regexp_like("))
    assert not any(form in sql for form in ("as text)", "regexp_matches(", "string_agg("))


def test_each_python_model_is_a_serverless_job_that_names_its_packages(compiled, profile):
    names = [node["name"] for node in compiled if node["language"] == "python"]
    output = run(
        [profile.python, "-c", DRY_RUN, "run", "--select", *names, *profile.places],
        env=profile.environment,
        cwd=profile.folder,
    ).stdout
    jobs = [json.loads(line[4:]) for line in output.splitlines() if line.startswith("JOB ")]
    assert len(jobs) == len(names) >= 3
    for job in jobs:
        (environment,) = job["environments"]
        assert job["method"] == "serverless_cluster"
        assert job["task"]["environment_key"] == environment["environment_key"]
        assert not job["task"].get("libraries")
        packages = {name.split(">")[0] for name in environment["spec"]["dependencies"]}
        packages |= {"numpy", "scipy"} if "statsmodels" in packages else set()
        there = {"pyspark", "databricks", *sys.stdlib_module_names}
        assert imported(job["code"]) <= packages | there


def imported(code):
    nodes = list(ast.walk(ast.parse(code)))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [name.name for node in nodes if isinstance(node, ast.Import) for name in node.names]
    return {module.split(".")[0] for module in modules}
