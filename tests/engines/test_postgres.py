"""A real PostgreSQL server gives the marts and the report that DuckDB does."""

import re
import sys

import pytest

from tests.commands import ROOT
from tests.engines.overrides import remove_macro, small_project
from tests.engines.plans import Profile, assert_same_marts, assert_same_report_and_explanation
from tests.engines.values import assert_same_values
from tests.packaging.host import Host, write_claims

pytestmark = pytest.mark.postgres


def test_same_results(plan, postgres, tmp_path):
    postgres.load(plan.name, plan.database)
    profile = Profile(tmp_path, postgres.target(plan.name))
    profile.dbt("build", "--vars", plan.vars)
    assert_same_marts(profile, plan)
    if plan.name in ("worked_cases", "worked_cases_final", "synthetic"):
        assert_same_report_and_explanation(profile, plan)


def test_same_results_for_the_synthetic_plan_as_printed(plan_named, postgres, tmp_path):
    test_same_results(plan_named("synthetic_printed"), postgres, tmp_path)


@pytest.mark.parametrize(
    ("macro", "node"), [("load_agate_table", "probes"), ("get_assert_columns_equivalent", "probe")]
)
def test_it_fails_without_our_form_of_a_macro(macro, node, postgres, tmp_path):
    with postgres.cursor() as cursor:
        cursor.execute(f"create database {node} owner dbt")
    profile = Profile(tmp_path, postgres.target(node), project=small_project(tmp_path))
    profile.dbt("build", "--select", node)
    remove_macro(tmp_path / "project", macro)
    failed = profile.dbt("build", "--select", node, check=False)
    assert re.search('type "(string|double)" does not exist', failed.stdout)


@pytest.fixture(scope="module")
def host(postgres, repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    write_claims(folder / "claims.duckdb")
    postgres.load("host", folder / "claims.duckdb", "raw")
    path = str(ROOT / "src")
    return Host(folder, repository, postgres.target("host"), sys.executable, PYTHONPATH=path)


def test_a_host_with_one_schema_our_names_and_claims_as_text(host, postgres, plan_named):
    output = host.dbt("build", "--selector", "asthma", "--show-all-deprecations")
    assert "Deprecat" not in output
    episodes = "select episode_id, total_cost, expected_cost from {} order by 1"
    with postgres.cursor("host") as cursor:
        cursor.execute("select * from main.states")
        assert cursor.fetchall() == [("the host",)]
        cursor.execute(episodes.format("main.episodes"))
        expected = plan_named("worked_cases").query(episodes.format("episodes"))
        assert cursor.fetchall() == [pytest.approx(row) for row in expected]


def test_the_dialect_macros(postgres, tmp_path):
    assert_same_values(Profile(tmp_path, postgres.target("postgres")))


@pytest.mark.parametrize("fault", [{"password": "wrong-SECRET"}, {"port": "SECRET"}])
def test_a_credential_appears_in_no_message(fault, postgres, tmp_path):
    target = postgres.target("postgres") | {"user": "SECRET_user"} | fault
    done = Profile(tmp_path, target).episodes("report", "--debug", check=False)
    assert done.returncode == 2
    assert "dbt debug" in done.stderr
    assert "SECRET" not in done.stdout + done.stderr
    assert postgres.password not in done.stdout + done.stderr
