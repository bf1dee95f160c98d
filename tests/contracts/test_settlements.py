"""G1 to G3. Each expected value is worked out from the scenario's claims."""

from csv import DictReader
from math import sqrt
from statistics import stdev

import pytest

from episode_measures.results.marts import open_marts
from tests.commands import ROOT
from tests.contracts.scenario import HIPS, TAX_ID

PAYMENTS = {
    "example": ("gain", 25_000),
    "twenty": ("gain", 0.5 * 20 * 1_000),
    "nineteen": ("too_few", 0),
    "under_limit": ("gain", 0.125 * 1_000),
    "no_risk": ("loss", 0),
    "at_risk": ("loss", -0.25 * 4_000),
    "loss_limited": ("loss", -0.5 * 0.05 * 40_000),
    "few_losing": ("too_few", 0),
    "capped": ("gain", 0.5 * (60_000 - 30_000 - 20_000)),
    "even": ("gain", 0),
    "cent_over": ("loss", -0.01),
    "lucky": ("gain", 1_500),
    "at_gate": ("gain", 4_000),
    "over_gate": ("gate_missed", 0),
    "at_high_gate": ("gain", 4_000),
    "under_high_gate": ("gate_missed", 0),
    "gate_and_loss": ("loss", -1_000),
    "no_denominator": ("gain", 1_000),
    # Wilson's interval starts at 30% for 3 of 4 and at 4.6% for 1 of 4, and ends at 49% for none.
    "unlike_peers": ("gate_missed", 0),
    "like_peers": ("gain", 4_000),
    "like_peers_high": ("gain", 4_000),
}


def figures(row, *names):
    return pytest.approx([row[name] for name in names], abs=1e-6)


def findings(settled, finding):
    rows = settled.rows("data_quality", finding=finding)
    return {row["subject"]: (row["severity"], row["affected_count"]) for row in rows}


@pytest.mark.parametrize("party_id", PAYMENTS)
def test_the_payment(settled, party_id):
    row = settled.row("settlements", party_id=party_id)
    assert figures(row, "status", "payment") == list(PAYMENTS[party_id])


def test_the_example(settled):
    row = settled.row("settlements", party_id="example")
    names = ("episodes", "target", "actual", "savings", "shared_savings")
    assert figures(row, *names) == [25, 500_000, 440_000, 60_000, 50_000]


@pytest.mark.parametrize(
    ("party_id", "savings", "is_within"),
    [("lucky", [5_000, 1_000, -3_000], True), ("steady", [4_000, 3_000, 2_000], False)],
)
def test_the_margin_of_chance(settled, party_id, savings, is_within):
    row = settled.row("settlements", party_id=party_id)
    assert row["chance_margin"] == pytest.approx(2 * stdev(savings) * sqrt(3))
    assert row["is_within_chance"] is is_within


def test_one_episode_has_no_margin(settled):
    assert settled.row("settlements", party_id="no_risk")["chance_margin"] is None


def test_an_open_gate_allows_for_illness(settled):
    """Against their peers' plain shares, 24 of 40 would miss 27% and 12 of 40 would pass 33%."""
    sicker, careless = (settled.row("settlements", party_id=p) for p in ("sicker", "careless"))
    assert (sicker["status"], careless["status"]) == ("gain", "gate_missed")
    assert sicker["gate_standard"] == pytest.approx(0.6, abs=0.03)
    assert careless["gate_standard"] == pytest.approx(0.15 * 72 / 78, abs=0.03)


@pytest.mark.parametrize(
    ("hip", "price", "risk_factor"),
    [
        ("plain", 10_000, 1_000 / 2_000),
        # Medicaid has three minor hips and two major ones, of which one has no provider.
        ("payer", 11_000, 1_000 / 1_800),
        ("stratum", 12_000, 1),
        ("stratum_over_payer", 12_000, 1),
        ("party_over_stratum", 13_000, 3_000 / 2_000),
        ("party_over_payer", 13_000, 1_000 / 2_000),
    ],
)
def test_the_nearest_price_holds_for_the_illness_of_those_it_names(
    settled, hip, price, risk_factor
):
    episode = settled.row("episodes", person_id=HIPS[hip].id)
    row = settled.row("settlement_episodes", episode_id=episode["episode_id"])
    assert figures(row, "risk_factor", "target") == [risk_factor, price * risk_factor]


def test_a_shared_episode_is_capped_and_then_split_and_counts_whole(settled):
    row = settled.row("settlements", party_id="first")
    assert figures(row, "episodes", "target", "actual") == [3, 2_000, 200 + 500 / 2 + 400 / 2]


def test_a_practice_has_an_episode_of_two_of_its_physicians_once(settled):
    row = settled.row("settlements", party="practice")
    assert row["party_id"] == TAX_ID
    assert figures(row, "episodes", "target", "actual") == [3, 2_500, 200 + 600 / 2 + 400]


def test_only_parties_with_a_contract_are_settled(settled):
    rows = settled.rows("settlements", measure_id="asthma")
    assert {row["party_id"] for row in rows} == {"first", TAX_ID}


def test_episodes_with_no_price_or_over_half_unpaid_are_left_out_and_counted(settled):
    assert settled.row("settlements", party_id="capitated")["episodes"] == 2
    assert findings(settled, "contract_episodes_unpaid") == {"knee": ("warning", 1)}
    assert findings(settled, "contract_episodes_no_price") == {"asthma": ("warning", 1)}


def test_overrides_change_the_settlement(settled):
    """Without them, one would be $28,000 over its target and the other $15,000 under."""
    giver, taker = (settled.row("settlements", party_id=p) for p in ("disputing", "receiving"))
    assert figures(giver, "episodes", "savings", "payment") == [1, 2_000, 1_000]
    assert figures(taker, "episodes", "savings", "payment") == [2, 5_000, 2_500]


def test_terms_that_meet_nothing_are_named_but_not_by_a_tax_id(settled):
    assert findings(settled, "contract_party_unused") == {
        "contract knee 9999999995": ("warning", 1),
        "contract knee (a tax id, not shown)": ("warning", 1),
    }
    assert findings(settled, "contract_payer_unused") == {
        "target_price hip comercial": ("warning", 1)
    }
    assert findings(settled, "contract_not_built") == {
        "contract bundles": ("info", 1),
        "target_price bundles": ("info", 1),
    }


def test_the_strata_that_a_price_may_name_are_those_of_the_published_measures(synthetic_plan):
    with open_marts(synthetic_plan / "measures.duckdb") as marts:
        rows = marts.rows("episodes")
    found = {(row["measure_id"], row["stratum"]) for row in rows if row["measure_id"] != "bundles"}
    with (ROOT / "seeds/rules/measures.csv").open() as file:
        listed = {(r["measure_id"], s) for r in DictReader(file) for s in r["strata"].split(", ")}
    assert found == listed


def test_with_no_contract_the_marts_are_empty(worked_cases):
    with open_marts(worked_cases / "measures.duckdb") as marts:
        assert marts.rows("settlements") == marts.rows("settlement_episodes") == []
        assert not [r for r in marts.rows("data_quality") if r["finding"].startswith("contract")]
    assert "Contracts" not in (worked_cases / "report/index.html").read_text("utf-8")
