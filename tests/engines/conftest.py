"""The plans that every engine must build as DuckDB does."""

import pytest

from tests.conftest import SYNTHETIC_YEAR
from tests.contracts import scenario
from tests.engines.plans import Plan
from tests.rulings.scenarios import write_input
from tests.worked_cases import CASES, DEFINED_RUNS

WORKED_CASES = {"worked_cases": CASES} | {
    f"worked_cases_{folder.parent.name}": folder.parent for folder in sorted(CASES.glob("*/input"))
}
VARS = {
    "worked_cases_printed": {"departures": "none"},
    "synthetic": {"measures": "asthma,pneumonia,colonoscopy,asthma_ed,bundles"},
    "synthetic_printed": {"departures": "none"},
} | {f"worked_cases_{folder.name}": chosen for folder, (_, chosen) in DEFINED_RUNS.items()}
YEARS = {CASES: 2007} | {folder: year for folder, (year, _) in DEFINED_RUNS.items()}


@pytest.fixture(scope="session")
def plan_named(request, made_once, tmp_path_factory):
    def plan(name):
        if name.startswith("synthetic"):
            folder, year = request.getfixturevalue("synthetic_input"), SYNTHETIC_YEAR
        elif name == "boundaries":
            folder, year = tmp_path_factory.mktemp("boundaries"), None
            write_input(folder)
        elif name == "contracts":
            folder, year = tmp_path_factory.mktemp("contracts"), None
            write_input(folder, scenario.plan.tables())
        else:
            folder, year = WORKED_CASES[name] / "input", YEARS.get(WORKED_CASES[name], 2023)
        chosen = VARS.get(name, {})
        options = [
            *(("--year", year) if year else ()),
            *(f"--var={k}={v}" for k, v in chosen.items()),
        ]
        out = made_once(f"engines_{name}", "run", folder, *options, "--keep-input", "--out")
        return Plan(name, folder, year, out, chosen)

    return plan


@pytest.fixture(scope="session", params=[*WORKED_CASES, "boundaries", "contracts", "synthetic"])
def plan(request, plan_named):
    plan = plan_named(request.param)
    assert plan.query("from episodes")
    if plan.name == "synthetic":
        fitted = "select distinct measure_id from episodes where risk_model_source = 'fitted'"
        assert {("bundles",), ("colonoscopy",)} <= set(plan.query(fitted))
    return plan
