"""Rulings S1 to S8, against arithmetic and against listing every provider's peers."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from benchmarks.markets import MARKETS, SPREADS, UNEQUAL_SPREADS, simulate
from python_models import int_providers__statistics as providers
from tests.statistics.brute_force import comparison_groups, report_rows


def tables_of(ratios, groups=None):
    """`ratios` maps a provider to their episodes' ratios. All are peers unless `groups` says."""
    rows = [(name, ratio) for name, values in ratios.items() for ratio in values]
    frame = pd.DataFrame(rows, columns=["provider_id", "oe_ratio"])
    frame = frame.assign(
        measure_id="asthma",
        episode_id=[f"e{row}" for row in frame.index],
        stratum="all",
        expected_cost=100.0,
        winsorized_cost=100 * frame["oe_ratio"].fillna(0),
        peer_group=[(groups or {}).get(name, "one") for name in frame["provider_id"]],
    )
    return frame, frame


def scores(ratios, groups=None, min_episodes=20):
    found = providers.provider_statistics(*tables_of(ratios, groups), min_episodes)
    return found[found["comparison_group"] == "provider"].set_index("provider_id")


def even_peers(count=5):
    """Peers with the ratios 0.01 to 1.00: the 75th percentile is 0.7525, and a quarter reach it."""
    return {f"peer{i}": np.arange(i + 1, 101, count) / 100 for i in range(count)}


def with_high(high, of):
    return [2.0] * high + [0.1] * (of - high)


def tangled_plan(seed):
    """Ties, strata, unattributed episodes, and episodes shared within and across specialties."""
    random = np.random.default_rng(seed)
    count = int(random.integers(5, 150))
    cost = random.integers(0, 12, count) * 75.0
    expected = random.choice([150.0, 300.0, 333.0], count)
    episodes = pd.DataFrame(
        {
            "measure_id": random.choice(["asthma", "colonoscopy"], count),
            "episode_id": [f"e{row}" for row in range(count)],
            "stratum": random.choice(["young", "old"], count),
            "winsorized_cost": cost,
            "expected_cost": expected,
            "oe_ratio": np.where(random.random(count) < 0.05, np.nan, (cost / expected).round(12)),
        }
    )
    rows = [
        (episode.measure_id, episode.episode_id, f"p{provider}", "aaaabbc"[provider])
        for episode in episodes.itertuples()
        for provider in random.choice(7, random.integers(0, 4), replace=False)
    ]
    columns = ["measure_id", "episode_id", "provider_id", "peer_group"]
    return episodes, pd.DataFrame(rows, columns=columns)


@pytest.mark.parametrize("seed", range(6))
def test_every_statistic_equals_brute_force(seed):
    episodes, attributions = tangled_plan(seed)
    found = providers.provider_statistics(episodes, attributions, 20)
    keys = ["measure_id", "stratum", "provider_id", "comparison_group"]
    found = found.set_index(keys).to_dict("index")
    for key, groups in comparison_groups(episodes, attributions):
        wanted = {name: report_rows(group) for name, group in groups.items()}
        own, peers = (groups[name]["oe_ratio"].dropna() for name in ("provider", "peer"))
        if len(own) and len(peers):
            limit = np.percentile(peers, 75)
            wanted["provider"] |= {
                "peer_p75": limit,
                "high_cost_episodes": (own >= limit - 1e-9).sum(),
                "peer_high_cost_share": (peers >= limit - 1e-9).mean(),
            }
            error = np.sqrt(pd.concat([own, peers])).std() * (1 / len(own) + 1 / len(peers)) ** 0.5
            if error > 1e-9:
                difference = np.sqrt(own).mean() - np.sqrt(peers).mean()
                wanted["provider"]["z_score"] = round(difference / error, 9)
            if len(own) > 1 and len(peers) > 1 and own.mean() > 0 and peers.mean() > 0:
                gap = own.mean() / peers.mean()
                variance = sum(x.var() / x.mean() ** 2 / len(x) for x in (own, peers))
                t = stats.t.ppf(0.975, min(len(own), len(peers)) - 1)
                wanted["provider"] |= {
                    "relative_ratio": gap,
                    "relative_low": gap * np.exp(-t * (variance + 0.03**2) ** 0.5),
                    "relative_high": gap * np.exp(t * (variance + 0.03**2) ** 0.5),
                }
        for name, statistics in wanted.items():
            row = found.pop((*key, name))
            assert {k: row[k] for k in statistics} == pytest.approx(statistics, nan_ok=True)
    assert not found


def test_row_order_and_ids_change_no_bit():
    tables = tangled_plan(0)
    rename = {f"p{i}": f"p{6 - i}" for i in range(7)}
    episodes, attributions = (
        table.sample(frac=1, random_state=1).assign(episode_id=lambda t: t["episode_id"].str[::-1])
        for table in tables
    )
    changed = providers.provider_statistics(episodes, attributions.replace(rename), 5)
    keys = ["measure_id", "stratum", "provider_id", "comparison_group"]
    pd.testing.assert_frame_equal(
        providers.provider_statistics(*tables, 5).set_index(keys).sort_index(),
        changed.replace(rename).set_index(keys).sort_index(),
        check_exact=True,
    )


def test_s4_15_of_33_gives_the_sample_reports_intervals():
    row = scores({"me": with_high(15, 33), **even_peers()}).loc["me"]
    assert (row["peer_p75"], row["high_cost_episodes"]) == (0.7525, 15)
    limits = ["high_cost_share", "wilson_low", "wilson_high", "exact_low", "exact_high"]
    assert [round(100 * row[name], 1) for name in limits] == [45.5, 29.8, 62.0, 28.1, 63.6]


@pytest.mark.parametrize(("hits", "trials"), [(0, 1), (1, 1), (0, 20), (7, 20), (20, 20)])
def test_s4_intervals_agree_with_scipy_at_the_ends(hits, trials):
    test, counts = stats.binomtest(hits, trials), (np.array(hits), np.array(trials))
    assert providers.wilson_interval(*counts) == pytest.approx(test.proportion_ci(method="wilson"))
    assert providers.exact_interval(*counts) == pytest.approx(test.proportion_ci(method="exact"))


@pytest.mark.parametrize(
    ("own", "peers", "high"),
    [
        ([0.3, 0.2999], [0.1 + 0.2] * 4, 1),  # 0.1 + 0.2 is one bit above 0.3
        ([0.15, 0.1499], [0.1, 0.1, 0.1, 0.3], 1),
        ([0.825, 0.8249], [0.1, 0.1, 0.8, 0.9], 1),  # the interpolation is one bit above 0.825
    ],
)
def test_s4_a_ratio_at_the_75th_percentile_is_high(own, peers, high):
    assert scores({"me": own, "peer": peers}).loc["me", "high_cost_episodes"] == high


def peers_with(ratios):
    return {f"peer{i}": ratios[i::5] for i in range(5)}


@pytest.mark.parametrize(
    ("fours", "z", "rating"),
    [
        (3, -2.333, "lower"),
        (4, -1.964, "as_expected"),
        (16, 1.964, "as_expected"),
        (17, 2.333, "higher"),
    ],
)
def test_s5_z_must_pass_2(fours, z, rating):
    # The roots are 1 and 2, and half of the peers' 20 are 2. With 16, 26 of all 40 are:
    # z = (0.8 - 0.5) / sqrt(26 * 14 / (40 * 39) * (1 / 20 + 1 / 20)).
    own = [4.0] * fours + [1.0] * (20 - fours)
    row = scores({"me": own, **peers_with([4.0, 1.0] * 10)}).loc["me"]
    assert (round(row["z_score"], 3), row["rating"]) == (z, rating)


@pytest.mark.parametrize(
    ("gap", "rating"),
    [(1.0633, "higher"), (1.0632, "as_expected"), (0.9405, "as_expected"), (0.9404, "lower")],
)
def test_s5_a_gap_with_no_spread_must_pass_the_allowance_for_hidden_illness(gap, rating):
    # Student's t with 29 degrees of freedom is 2.0452, and exp(2.0452 x 0.03) is 1.06328.
    row = scores({"me": [1.1 * gap] * 30, **peers_with([1.1] * 30)}).loc["me"]
    assert row["detectable_difference"] == pytest.approx(0.06328, abs=1e-5)
    assert abs(row["z_score"]) > 7
    assert row["rating"] == rating


def test_s5_the_roots_and_the_mean_must_point_the_same_way():
    # Most episodes cost less than the peers', and the mean is 35% more.
    row = scores({"me": [0.1] * 90 + [12.6] * 10, **peers_with([1.0] * 100)}).loc["me"]
    assert row["z_score"] < -2
    assert row["rating"] == "as_expected"


def test_s5_the_gaps_interval_by_hand():
    # Own: mean 3 and variance 20 / 19. Peers: mean 2 and variance 40 / 39.
    row = scores({"me": [2.0, 4.0] * 10, **peers_with([1.0, 3.0] * 20)}).loc["me"]
    margin = np.exp(2.093024 * (1 / (19 * 9) + 1 / (39 * 4) + 0.03**2) ** 0.5)
    found = [row[f"relative_{name}"] for name in ("low", "ratio", "high")]
    assert found == pytest.approx([1.5 / margin, 1.5, 1.5 * margin])
    assert row["rating"] == "higher"


@pytest.mark.parametrize(
    ("own", "side", "rating"),
    [
        # The peers have no spread, so the margin is exp(2.093 x sqrt((sd / mean)² / 20 + 0.03²)).
        ([0.5] * 19 + [6.5], -1, "as_expected"),  # 0.8 x 2.20 is above 1
        ([0.7, 0.9] * 10, -1, "lower"),  # 0.8 x 1.09 is not
        ([1.1] * 19 + [9.1], 1, "as_expected"),  # 1.5 / 1.75 is below 1
        ([1.4, 1.6] * 10, 1, "higher"),  # 1.5 / 1.07 is not
    ],
)
def test_s5_the_interval_must_leave_out_1(own, side, rating):
    row = scores({"me": own, **peers_with([1.0] * 200)}).loc["me"]
    assert side * row["z_score"] > 2
    assert row["relative_ratio"] == pytest.approx(1.5 if side > 0 else 0.8)
    assert row["rating"] == rating


@pytest.mark.parametrize("spread", [0.8, 1.25])
def test_s5_another_spread_at_the_same_mean_is_seldom_rated(spread):
    market = UNEQUAL_SPREADS[f"200 against 200, spread x {spread}"]
    found = simulate(np.random.default_rng(0), market, SPREADS["asthma"], 1000)
    assert found["relative_ratio"].mean() == pytest.approx(1, abs=0.02)
    assert found["rating"].isin(["higher", "lower"]).mean() < 0.055


def test_s5_the_difference_that_could_have_shown():
    # Roots of 1 and 2 in equal numbers: the mean is 1.5, and the variance of all 40 is 10 / 39.
    row = scores({"me": [4.0, 1.0] * 10, **peers_with([4.0, 1.0] * 10)}).loc["me"]
    error = (10 / 39 * (1 / 20 + 1 / 20)) ** 0.5
    assert row["detectable_difference"] == pytest.approx((1 + 2.8416 * error / 1.5) ** 2 - 1)


@pytest.mark.parametrize(("episodes", "rating"), [(19, "not_rated"), (20, "higher")])
def test_s5_the_peers_together_need_enough_episodes(episodes, rating):
    assert scores({"me": [2.0] * 50, **peers_with([1.0] * episodes)}).loc["me", "rating"] == rating


@pytest.mark.parametrize("name", [name for name in MARKETS if "against 5" in name])
def test_s5_few_peer_episodes_bring_no_more_false_ratings(name):
    found = simulate(np.random.default_rng(0), MARKETS[name], SPREADS["asthma"], 3000)
    assert 0.02 < found["rating"].isin(["higher", "lower"]).mean() < 0.06


def test_s6_practices_are_compared_only_with_practices():
    episodes, physicians = tables_of({"a": [1.0], "b": [2.0, 3.0], "c": [6.0]})
    practices = physicians.replace({"b": "a"}).assign(rated_as="practice")
    both = pd.concat([physicians.assign(rated_as="provider"), practices])
    found = providers.provider_statistics(episodes, both, 20)
    means = found.set_index(["rated_as", "provider_id", "comparison_group"])["oe_mean"].to_dict()
    assert (means["practice", "a", "provider"], means["practice", "a", "peer"]) == (2, 6)
    assert (means["provider", "a", "provider"], means["provider", "b", "peer"]) == (1, 3.5)


def test_s4_ties_lift_the_peers_share():
    peers = {f"peer{i}": with_high(10, 20) for i in range(5)}
    row = scores({"me": with_high(12, 20), **peers}).loc["me"]
    assert (row["peer_high_cost_share"], row["rating"]) == (0.5, "as_expected")


def test_s5_equal_ratios_rate_no_one_higher_or_lower():
    found = scores({f"p{i}": [1.1] * (20 + 7 * i) for i in range(8)})
    assert set(found["rating"]) == {"as_expected"}
    assert found[["reliability", "z_score"]].isna().all(axis=None)


@pytest.mark.parametrize(
    ("episodes", "peers", "min_episodes", "outcome"),
    [
        (20, 5, 20, "higher"),
        (19, 5, 20, "too_few_episodes"),
        (19, 5, 19, "higher"),
        (20, 4, 20, "too_few_peers"),
    ],
)
def test_s5_a_rating_needs_enough_episodes_and_five_peers(episodes, peers, min_episodes, outcome):
    ratios = {"me": [2.0] * episodes, "stranger": [1.0], **even_peers(peers)}
    row = scores(ratios, {"stranger": "other"}, min_episodes).loc["me"]
    assert row["peer_providers"] == peers
    assert row["not_rated_reason" if row["rating"] == "not_rated" else "rating"] == outcome


def test_s8_by_hand():
    # Over their groups' means of 10 and 100, the providers average 0.5, 1, 1.5 and 0.8, 1, 1.2, and
    # each ratio lies 0.1 from that. W = 12 x 0.01 / 6, and tau² = (1.16 - 4 W) / (4 + 4) = 0.135.
    ratios = {"a": [4, 6], "b": [9, 11], "c": [14, 16], "x": [70, 90], "y": [90, 110]}
    found = scores(ratios | {"z": [110, 130]}, dict.fromkeys("xyz", "other"))
    reliability = 0.135 / (0.135 + 0.02 / 2)
    assert list(found["reliability"]) == pytest.approx([reliability] * 6)
    for name, centre, distance in [("c", 10, 0.5), ("x", 100, -0.2)]:
        row = found.loc[name]
        assert row["shrunk_ratio"] == pytest.approx(centre * (1 + reliability * distance))
        assert row["within_sd"] == pytest.approx(centre * 0.02**0.5)
        assert row["between_sd"] == pytest.approx(centre * 0.135**0.5)
        assert row["shrunk_low"] < row["shrunk_ratio"] < row["shrunk_high"]


@pytest.mark.parametrize("seed", range(6))
def test_s8_equals_its_formula(seed):
    episodes, attributions = (table.assign(measure_id="m") for table in tangled_plan(seed))
    found = providers.provider_statistics(episodes, attributions, 20)
    found = found.query("stratum == 'all' and comparison_group == 'provider'")
    rows = attributions.merge(episodes).dropna()
    centre = rows.drop_duplicates(["peer_group", "episode_id"]).groupby("peer_group")["oe_ratio"]
    u = rows["oe_ratio"] / rows["peer_group"].map(centre.mean())
    own = u.groupby([rows["peer_group"], rows["provider_id"]])
    n, mean = own.size(), own.mean()
    within = np.square(u - own.transform("mean")).sum() / (len(u) - len(n))
    spread = sum(part.sum() - (part**2).sum() / part.sum() for _, part in n.groupby(level=0))
    between = max(0, ((n * (mean - 1) ** 2).sum() - (len(n) - centre.ngroups) * within) / spread)
    reliability = between / (between + within / n)
    assert list(found["reliability"]) == pytest.approx(list(reliability))
    shrunk = centre.mean() * (1 + reliability * (mean - 1))
    assert list(found["shrunk_ratio"]) == pytest.approx(list(shrunk))


@pytest.mark.parametrize(
    ("ratios", "groups"),
    [
        ({name: [1, 2 + i] for i, name in enumerate("abcde")}, {"e": "other"}),  # K - G is 3
        ({name: [1 + i] for i, name in enumerate("abcdef")}, {}),  # N is K
    ],
)
def test_s8_too_few_providers_or_episodes_give_no_estimate(ratios, groups):
    assert scores(ratios, groups)[["reliability", "shrunk_ratio"]].isna().all(axis=None)


def test_s8_providers_who_differ_less_than_chance_shrink_to_the_same_ratio():
    found = scores({"a": [1, 3], "b": [1, 4], "c": [0, 3], "d": [1, 3], "e": [0, 4]})
    assert list(found["reliability"]) == [0] * 5
    assert list(found["shrunk_ratio"]) == [2] * 5
    assert (found["shrunk_high"] > 2.5).all()


def test_episodes_without_a_ratio_are_counted_and_not_rated():
    row = scores({f"p{i}": [np.nan] * 25 for i in range(7)}).loc["p0"]
    assert (row["episodes"], row["scored_episodes"], row["rating"]) == (25, 0, "not_rated")
    assert row[["oe_mean", "high_cost_episodes", "wilson_low", "share_oe_ge_2"]].isna().all()


def test_a_provider_with_100000_episodes_among_5000_others():
    ratios = {"big": np.arange(100_000) / 1000, **{f"p{i}": [200.0 + i] for i in range(5001)}}
    found = scores(ratios)
    assert found.loc["big", "peer_p75"] == 200 + 3750
    assert found.loc["p0", "peer_p75"] == pytest.approx(104_999 * 0.75 / 1000)


@pytest.mark.parametrize("count", [0, 1])
def test_column_types_hold_without_rows_or_values(count):
    frame = providers.provider_statistics(*tables_of({"me": [np.nan] * count}), 20)
    table = providers.typed_table(duckdb.connect(), frame)
    kinds = [kind.replace("string", "varchar").upper() for kind in providers.COLUMNS.values()]
    assert [str(kind) for kind in table.types] == kinds
    assert table.select("peer_p75", "high_cost_episodes").fetchall() == [(None, None)] * 4 * count
