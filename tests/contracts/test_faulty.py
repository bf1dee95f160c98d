"""Terms that cannot work stop the build with the table, the row and the cause."""

import pytest
from openpyxl import Workbook

from tests.commands import episodes
from tests.contracts.scenario import plan
from tests.rulings.builds import Build
from tests.rulings.scenarios import write_input

pytestmark = pytest.mark.slow

CONTRACTS = {
    "kne provider": ({"measure_id": "kne"}, "no cost measure has this measure_id"),
    "asthma_ed provider": ({"measure_id": "asthma_ed"}, "no cost measure"),
    "knee hospital": ({"party": "hospital"}, "party must be provider or practice"),
    "knee provider a": ({"party_id": "a", "gain_share": "50"}, "as 0.5 or 50%, not 50"),
    "knee provider b": ({"party_id": "b", "loss_share": "-0.1"}, "loss_share must be a share"),
    "knee provider c": ({"party_id": "c", "gain_limit": "101%"}, "gain_limit must be a share"),
    "knee provider d": ({"party_id": "d", "loss_limit": "half"}, "loss_limit must be a share"),
    "knee provider e": ({"party_id": "e", "episode_cap": 0}, "episode_cap must be above 0"),
    "knee provider f": ({"party_id": "f", "episode_cap": "none?"}, "episode_cap cannot be read"),
    "knee provider g": ({"party_id": "g", "min_episodes": 2.5}, "must be a whole number"),
    "knee provider h": ({"party_id": "h", "gate": "controller"}, "is no indicator of the measure"),
    "knee provider i": ({"party_id": "i", "gate": "post_acute"}, "has no better direction"),
    "knee provider j": ({"party_id": "j", "gate_share": 0.1}, "a gate_share, but no gate"),
    "knee provider": ({"gain_share": 0.4}, "another row is for the same"),
}
PRICES = {
    "kne": ({"measure_id": "kne"}, "no cost measure"),
    "knee a": ({"party_id": "a", "price": 0}, "price must be above 0"),
    "knee b": ({"party_id": "b", "price": None}, "price must be above 0"),
    "knee c": ({"party_id": "c", "price": "tbd"}, "price cannot be read"),
    "knee major": ({"stratum": "major"}, "no such stratum"),
    "asthma 5-dec": ({"measure_id": "asthma", "stratum": "5-Dec"}, "only 5-12, 13-50, 51+"),
    "knee": ({"stratum": "All"}, "another row is for the same"),
}


@pytest.fixture(scope="module")
def refused(settled, tmp_path_factory):
    tables = plan.tables()
    tables["contract"] += [{"measure_id": "knee"} | row for row, _ in CONTRACTS.values()]
    tables["target_price"] += [{"measure_id": "knee", "price": 1} | r for r, _ in PRICES.values()]
    build = Build(tmp_path_factory.mktemp("faulty"), over=settled).load(tables)
    selection = "+int_feed__sorted_claims,resource_type:model"
    return build.build("--select", selection, "--indirect-selection=empty", check=False)


def problems(build):
    rows = build.query("from main_episode_measures_intermediate.int_codes__contract_problems")
    return [row["problem"] for row in rows]


def test_the_build_stops_before_the_claims_are_sorted(refused):
    assert refused.run.returncode
    assert 'Unusable input: contract, row "asthma_ed provider"' in refused.run.stdout
    assert [
        line
        for line in refused.run.stdout.splitlines()
        if "SKIP" in line and "int_feed__sorted_claims" in line
    ]


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        *(("contract", row, cause) for row, (_, cause) in CONTRACTS.items()),
        *(("target_price", row, cause) for row, (_, cause) in PRICES.items()),
    ],
)
def test_each_problem_is_named(refused, table, row, cause):
    assert [p for p in problems(refused) if p.startswith(f'{table}, row "{row}"') and cause in p]


def test_nothing_else_is_blamed(refused):
    assert len(problems(refused)) == len(CONTRACTS) + len(PRICES)


def test_check_takes_a_spreadsheets_shares_and_dollars_and_names_the_faulty_rows(tmp_path):
    tables = plan.tables()
    del tables["contract"]
    tables["target_price"] = [
        {"measure_id": "knee", "price": "$20,000.00"},
        {"measure_id": "hip", "price": "tbd"},
    ]
    write_input(tmp_path, tables)
    book = Workbook()
    book.active.append(["Measure ID", "Gain share"])
    for row in (["knee", 0.5], ["spine", "50%"], ["hip", 1.5]):
        book.active.append(row)
        book.active.cell(book.active.max_row, 2).number_format = "0%"
    book.save(tmp_path / "contract.xlsx")

    done = episodes("check", tmp_path, check=False)

    said = " ".join(done.stderr.split())
    assert done.returncode == 2
    assert 'contract, row "hip provider": gain_share must be a share from 0 to 1' in said
    assert 'target_price, row "hip": its price cannot be read' in said
    assert said.count(', row "') == 2
