"""The marts of where to look first, against the same rules worked out episode by episode."""

from collections import defaultdict
from math import sqrt
from statistics import stdev

import pytest

from episode_measures.results.marts import grouped, open_marts

FEWEST = 20


@pytest.fixture(scope="module")
def marts(synthetic_plan):
    with open_marts(synthetic_plan / "measures.duckdb") as opened:
        names = ("episodes", "episode_attributions", "provider_scores", "provider_spending")
        return {name: opened.rows(name) for name in (*names, "opportunities")}


@pytest.fixture(scope="module")
def compared(marts):
    """Each row of provider_scores, with the provider's episodes and the peers'."""
    episodes = {row["episode_id"]: row for row in marts["episodes"]}
    owned = grouped(marts["episode_attributions"], "measure_id", "provider_id")
    groups = grouped(marts["provider_scores"], "measure_id", "stratum", "peer_group")

    def episodes_of(*scores):
        return {
            row["episode_id"]
            for score in scores
            for row in owned[score["measure_id"], score["provider_id"]]
            if score["stratum"] in ("all", episodes[row["episode_id"]]["stratum"])
        }

    found = []
    for group in groups.values():
        everyone = episodes_of(*group)
        for score in group:
            own = episodes_of(score)
            found.append((score, *([episodes[k] for k in keys] for keys in (own, everyone - own))))
    return found


def total(rows, name):
    return sum(row[name] for row in rows)


def level(rows, of="total_cost"):
    return total(rows, "paid_cost") / total(rows, of)


def payer_mix(own, peers):
    levels = {
        payer: level(rows)
        for payer, rows in grouped(peers, "payer_type").items()
        if total(rows, "total_cost")
    }
    whole = level(peers)
    return sum(e["total_cost"] * (levels.get(e["payer_type"], whole) - whole) for e in own)


def key(row):
    return row["measure_id"], row["stratum"], row.get("provider_id")


def built(marts, kind):
    return {key(row): row["dollars"] for row in marts["opportunities"] if row["kind"] == kind}


def finest(marts):
    strata = {(row["measure_id"], row["stratum"]) for row in marts["episodes"]}
    return strata - {(measure, "all") for measure, stratum in strata if stratum != "all"}


def test_payer_mix(marts, compared):
    expected = {
        key(score): payer_mix(own, peers) / len(own) if peers else None
        for score, own, peers in compared
    }
    assert any(abs(value or 0) > 100 for value in expected.values())
    found = {key(row): row["from_payer_mix"] for row in marts["provider_spending"]}
    assert found == pytest.approx(expected, abs=1e-4)


def test_use_counts_only_what_is_likely_to_be_real(marts, compared):
    expected = {
        key(score): total(own, "expected_cost")
        * level(peers, "expected_cost")
        * (score["shrunk_ratio"] / score["group_oe_mean"] - 1)
        for score, own, peers in compared
        if (score["stratum"], score["rating"]) == ("all", "higher") and score["reliability"]
    }
    assert expected
    assert built(marts, "use") == pytest.approx(expected)


def test_price_must_be_large_and_more_than_chance(marts, compared):
    expected, passed_over, strata = {}, 0, finest(marts)
    for score, own, peers in compared:
        if min(len(own), len(peers)) >= FEWEST and key(score)[:2] in strata:
            whole = level(peers)
            above = [row["paid_cost"] - row["total_cost"] * whole for row in own]
            dollars = sum(above) - payer_mix(own, peers)
            chance = 2 * sqrt(len(own)) * stdev(above)
            if dollars >= 0.05 * total(own, "paid_cost") and dollars > chance:
                expected[key(score)] = dollars
            else:
                passed_over += dollars > 0
    assert expected and passed_over
    assert built(marts, "price") == pytest.approx(expected)


def test_sites_are_compared_within_payer_types(marts):
    expected, counts = defaultdict(float), defaultdict(int)
    for (measure, stratum), rows in grouped(marts["episodes"], "measure_id", "stratum").items():
        sites = grouped(rows, "site")
        hospitals, centers = sites["hospital_outpatient"], sites["surgery_centre"]
        if min(len(hospitals), len(centers)) < FEWEST:
            continue
        for payer, own in grouped(hospitals, "payer_type").items():
            if others := grouped(centers, "payer_type")[payer]:
                at_centers = total(own, "expected_cost") * level(others, "expected_cost")
                expected[measure, stratum, None] += total(own, "paid_cost") - at_centers
                counts[measure, stratum, None] += len(own)
    assert expected
    assert built(marts, "site") == pytest.approx({k: v for k, v in expected.items() if v > 0})
    assert all(r["episodes"] == counts[key(r)] for r in marts["opportunities"] if key(r) in counts)


def test_the_rank_runs_across_measures(marts):
    ranked = sorted(marts["opportunities"], key=lambda row: -row["dollars"])
    assert [row["dollar_rank"] for row in ranked] == list(range(1, len(ranked) + 1))
    assert len({row["measure_id"] for row in ranked}) > 1


def test_an_event_in_two_measures_counts_once(ask):
    ((once, each),) = ask(
        "select sum(most), sum(together) from (select max(paid_cost) as most,"
        " sum(paid_cost) as together from episode_events where year(service_date) = 2025"
        " group by event_type, data_source, claim_id, claim_line_number, service_date)"
    )
    ((paid, in_episodes),) = ask("select paid, paid_in_episodes from plan_spending")
    assert in_episodes == pytest.approx(once)
    assert once < each
    for measure_paid, share in ask("select paid_total, share_of_year from measure_spending"):
        assert measure_paid / paid == pytest.approx(share)


@pytest.fixture(scope="module")
def in_settings(ask):
    """Each episode's standard cost by setting."""
    costs = defaultdict(dict)
    for episode, setting, cost in ask(
        "select episode_id, care_setting, sum(standard_cost) from episode_events group by all"
    ):
        costs[episode][setting] = cost
    return costs


def test_the_leading_setting_allows_for_strata_and_illness(marts, compared, in_settings):
    rows = {key(row): row for row in marts["opportunities"] if row["kind"] == "use"}
    for score, own, peers in (each for each in compared if key(each[0]) in rows):
        excess = defaultdict(float)
        for stratum, mine in grouped(own, "stratum").items():
            if theirs := grouped(peers, "stratum")[stratum]:
                weight = total(mine, "expected_cost") / total(theirs, "expected_cost")
                for episodes, factor in ((mine, 1), (theirs, -weight)):
                    for episode in episodes:
                        for setting, cost in in_settings[episode["episode_id"]].items():
                            excess[setting] += factor * cost
        row, leading = rows[key(score)], max(excess, key=excess.get)
        share = excess[leading] / sum(amount for amount in excess.values() if amount > 0)
        assert (row["leading_setting"], row["leading_share"]) == (leading, pytest.approx(share))
