"""Each provider and practice against their peers, the rest and everyone (S1 to S8).

The result has one row per measure, stratum, provider and comparison group. The provider's own
row carries the scores as well. No provider's peers are ever listed: their statistics are read
from the peer group's sorted values by stepping over the provider's own.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import betaincinv, stdtrit

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]
Columns = dict[str, NDArray[Any]]

Z = 1.959963984540054
MIN_PEER_PROVIDERS = 5
Z_TO_RATE = 2
HIDDEN_ILLNESS = 0.03  # as a standard deviation of the gap's logarithm
MIN_CONTRASTS = 4  # providers less peer groups, for an estimate of how providers differ
MIN_DIFFERENCE = 0.05
Z_OF_POWER = 0.8416  # the usual 80%
RATIO_DECIMALS = 12  # ratios that differ by less are ties
QUANTITIES = {"observed": "winsorized_cost", "expected": "expected_cost", "oe": "oe_ratio"}
TEXT_COLUMNS = "measure_id stratum rated_as provider_id comparison_group rating not_rated_reason"
COUNT_COLUMNS = "episodes scored_episodes peer_providers high_cost_episodes"
NUMBER_COLUMNS = """
    observed_mean observed_min observed_median observed_max
    expected_mean expected_min expected_median expected_max
    oe_mean oe_min oe_median oe_max share_oe_ge_2 share_oe_ge_2_5
    peer_p75 high_cost_share wilson_low wilson_high exact_low exact_high peer_high_cost_share
    root_mean peer_root_mean root_sd z_score detectable_difference
    relative_ratio relative_low relative_high
    reliability shrunk_ratio shrunk_low shrunk_high
    group_oe_mean within_sd between_sd all_oe_mean all_oe_sd
"""
COLUMNS = (
    dict.fromkeys(TEXT_COLUMNS.split(), "string")
    | dict.fromkeys(COUNT_COLUMNS.split(), "bigint")
    | dict.fromkeys(NUMBER_COLUMNS.split(), "double")
)


def divide(numerator: Any, denominator: Any) -> Floats:
    """NaN, which becomes null, where there is nothing to divide by."""
    quotient: Floats = numerator / np.where(denominator > 0, denominator, np.nan)
    return quotient


class Sets:
    """Numbered sets of episodes, laid end to end, each in the order of its values.

    Episodes are named by their rank in `ranked`, and those whose value is NaN are left out.
    Sums run in that order too, so they do not depend on the order or the ids of the rows.
    """

    def __init__(self, ranked: Floats, number: Counts, rank: Counts, count: int) -> None:
        self.ranked, self.span = ranked, len(ranked) + 1
        keys = np.sort((number * self.span + rank)[~np.isnan(ranked[rank])])
        self.keys = keys[np.diff(keys, prepend=-1) > 0]  # np.unique is many times slower
        self.number, self.rank = np.divmod(self.keys, self.span)
        self.values = ranked[self.rank]
        self.size = np.bincount(self.number, minlength=count)
        self.start = np.cumsum(self.size) - self.size
        self.total = self.add_up(self.values)

    def add_up(self, values: Any) -> Floats:
        return np.bincount(self.number, values, len(self.size)).astype(float)

    def value_at(self, place: Counts) -> Floats:
        """Each set's value at its `place`, counted from 0. It means nothing for an empty set."""
        return self.values_from(self.start + place)

    def values_from(self, position: Counts) -> Floats:
        return np.append(self.values, np.nan).take(position, mode="clip")

    def count_from(self, limit: Floats, number: Counts | None = None) -> Counts:
        """How many values are at or above `limit`, in each set or in the sets `number`."""
        number = np.arange(len(self.size)) if number is None else number
        first = np.searchsorted(self.keys, number * self.span + np.searchsorted(self.ranked, limit))
        count: Counts = self.start[number] + self.size[number] - first
        return count


class Remainders:
    """For each set of `parts`, what is left of the set `whole_of[part]` of `wholes` without it."""

    def __init__(self, wholes: Sets, parts: Sets, whole_of: Counts) -> None:
        self.wholes, self.parts, self.whole_of = wholes, parts, whole_of
        self.size = wholes.size[whole_of] - parts.size
        self.total = wholes.total[whole_of] - parts.total
        whole = whole_of[parts.number]
        in_whole = np.searchsorted(wholes.keys, whole * wholes.span + parts.rank)
        in_part = np.arange(len(parts.keys)) - parts.start[parts.number]
        self.left_below = in_whole - wholes.start[whole] - in_part

    def value_at(self, place: Counts) -> Floats:
        """A removed value moves `place` up by one if at most `place` kept values lie below it."""
        skipped = self.parts.add_up(self.left_below <= place[self.parts.number]).astype(np.int64)
        return self.wholes.values_from(self.wholes.start[self.whole_of] + place + skipped)

    def count_from(self, limit: Floats) -> Counts:
        return self.wholes.count_from(limit, self.whole_of) - self.parts.count_from(limit)


def percentile(sets: Sets | Remainders, fraction: float) -> Floats:
    """Linear interpolation between ranks (P8)."""
    place = (sets.size - 1) * fraction
    below = sets.value_at(np.floor(place).astype(np.int64))
    above = sets.value_at(np.ceil(place).astype(np.int64))
    return np.where(sets.size > 0, below + (above - below) * (place % 1), np.nan)


@dataclass
class Comparison:
    """One quantity, divided as S1 says. `own` and `peers` have a set for each provider, `groups`
    and `non_peers` for each peer group, and `everyone` has one."""

    own: Sets
    peers: Remainders
    groups: Sets
    non_peers: Remainders
    everyone: Sets


def compare(values: Floats, episode: Counts, provider: Counts, group_of: Counts) -> Comparison:
    """`episode` and `provider` are the attributions; `group_of` is each provider's peer group."""
    order = np.argsort(values, kind="stable")
    ranked, rank = values[order], np.argsort(order)
    group_count = int(group_of.max()) + 1
    own = Sets(ranked, provider, rank[episode], len(group_of))
    groups = Sets(ranked, group_of[provider], rank[episode], group_count)
    everyone = Sets(ranked, np.zeros_like(rank), rank, 1)
    non_peers = Remainders(everyone, groups, np.zeros(group_count, dtype=np.int64))
    return Comparison(own, Remainders(groups, own, group_of), groups, non_peers, everyone)


def describe(name: str, sets: Sets | Remainders) -> Columns:
    """The sample report's rows for one quantity."""
    lowest, highest = percentile(sets, 0), percentile(sets, 1)
    found: Columns = {
        # Clipping keeps the mean of equal values, such as zeros, exact.
        f"{name}_mean": np.clip(divide(sets.total, sets.size), lowest, highest),
        f"{name}_min": lowest,
        f"{name}_median": percentile(sets, 0.5),
        f"{name}_max": highest,
    }
    if name == "observed":
        found["episodes"] = sets.size
    if name == "oe":
        for column, limit in [("share_oe_ge_2", 2.0), ("share_oe_ge_2_5", 2.5)]:
            found[column] = divide(sets.count_from(np.full(len(sets.size), limit)), sets.size)
    return found


def wilson_interval(hits: Any, trials: Any) -> tuple[Floats, Floats]:
    centre = hits + Z**2 / 2
    margin = Z * np.sqrt(divide(hits * (trials - hits), trials) + Z**2 / 4)
    low, high = (centre - margin) / (trials + Z**2), (centre + margin) / (trials + Z**2)
    return np.where(hits == 0, 0.0, low), np.where(hits == trials, 1.0, high)


def exact_interval(hits: Any, trials: Any) -> tuple[Floats, Floats]:
    """Clopper and Pearson's interval."""
    low = betaincinv(hits, trials - hits + 1, 0.025)
    high = betaincinv(hits + 1, trials - hits, 0.975)
    return np.where(hits == 0, 0.0, low), np.where(hits == trials, 1.0, high)


def high_cost(ratios: Comparison) -> Columns:
    """The share of episodes at or above the peers' 75th percentile (S4)."""
    own, peers = ratios.own, ratios.peers
    peer_p75 = np.round(percentile(peers, 0.75), RATIO_DECIMALS)
    hits = np.where((own.size > 0) & (peers.size > 0), own.count_from(peer_p75), np.nan)
    wilson_low, wilson_high = wilson_interval(hits, own.size)
    exact_low, exact_high = exact_interval(hits, own.size)
    return {
        "peer_p75": peer_p75,
        "high_cost_episodes": hits,
        "high_cost_share": divide(hits, own.size),
        "wilson_low": wilson_low,
        "wilson_high": wilson_high,
        "exact_low": exact_low,
        "exact_high": exact_high,
        "peer_high_cost_share": divide(peers.count_from(peer_p75), peers.size),
    }


def compare_roots(ratios: Comparison) -> Columns:
    """S5's test. Own and peer episodes together are the peer group's, each once."""
    own, peers, groups = ratios.own, ratios.peers, ratios.groups
    roots = np.sqrt(groups.values)
    total, own_total = groups.add_up(roots), own.add_up(np.sqrt(own.values))
    squares = groups.add_up(np.square(roots - divide(total, groups.size)[groups.number]))
    # Rounding turns the floating-point noise of equal ratios into a variance of 0.
    sd = np.sqrt(np.round(divide(squares, groups.size - 1), 18))[peers.whole_of]
    mean = divide(own_total, own.size)
    peer_mean = divide(total[peers.whole_of] - own_total, peers.size)
    error = sd * np.sqrt(divide(1, own.size) + divide(1, peers.size))
    # Costs k times the peers' have roots sqrt(k) times theirs.
    detectable = np.square(1 + (Z_TO_RATE + Z_OF_POWER) * divide(error, peer_mean)) - 1
    return {
        "root_mean": mean,
        "peer_root_mean": peer_mean,
        "root_sd": sd,
        "z_score": np.round(divide(mean - peer_mean, error), 9),
        "detectable_difference": detectable,
    }


def gap(ratios: Comparison) -> Columns:
    """The mean ratio over the peers', with an interval that lets each have its own spread (S5)."""
    own, peers, groups = ratios.own, ratios.peers, ratios.groups
    own_squares = own.add_up(np.square(own.values))
    peer_squares = groups.add_up(np.square(groups.values))[peers.whole_of] - own_squares

    def squared_error(squares: Floats, sets: Sets | Remainders) -> Floats:
        """Of the mean's logarithm: the sample variance over the squared mean, over the count."""
        spread = np.maximum(divide(squares * sets.size, np.square(sets.total)) - 1, 0)
        return divide(np.round(spread, 12), sets.size - 1)

    relative = divide(divide(own.total, own.size), divide(peers.total, peers.size))
    chance = squared_error(own_squares, own) + squared_error(peer_squares, peers)
    # Episodes that all cost 0 have no spread.
    error = np.sqrt(np.where(relative == 0, 0, chance) + HIDDEN_ILLNESS**2)
    margin = np.exp(stdtrit(np.minimum(own.size, peers.size) - 1, 0.975) * error)
    return {
        "relative_ratio": relative,
        "relative_low": relative / margin,
        "relative_high": relative * margin,
    }


def rate(ratios: Comparison, min_episodes: int) -> Columns:
    """The rating (S5): a difference must be more than chance, and large enough to matter."""
    own, peers, roots = ratios.own, ratios.peers, compare_roots(ratios)
    is_scored, needed = own.size > 0, max(min_episodes, 1)
    peer_providers = np.bincount(peers.whole_of, is_scored)[peers.whole_of] - is_scored
    too_few = [own.size < needed, (peer_providers < MIN_PEER_PROVIDERS) | (peers.size < needed)]
    reason = np.select(too_few, ["too_few_episodes", "too_few_peers"], "")
    mean, peer_mean = divide(own.total, own.size), divide(peers.total, peers.size)
    is_above = np.round(mean - (1 + MIN_DIFFERENCE) * peer_mean, 9) >= 0
    is_below = np.round(mean - (1 - MIN_DIFFERENCE) * peer_mean, 9) <= 0
    z, gaps = roots["z_score"], gap(ratios)
    # Peers whose episodes all cost 0 leave no gap to draw, and anything is above them.
    is_above &= (gaps["relative_low"] > 1) | (peer_mean == 0)
    is_below &= gaps["relative_high"] < 1
    # A gap shows only when it passes both the test and its own interval.
    least_gap = np.fmax(divide(gaps["relative_high"], gaps["relative_ratio"]) - 1, MIN_DIFFERENCE)
    roots["detectable_difference"] = np.maximum(roots["detectable_difference"], least_gap)
    verdicts = [reason != "", (z > Z_TO_RATE) & is_above, (z < -Z_TO_RATE) & is_below]
    return (
        roots
        | gaps
        | {
            "scored_episodes": own.size,
            "peer_providers": peer_providers,
            "rating": np.select(verdicts, ["not_rated", "higher", "lower"], "as_expected"),
            "not_rated_reason": pd.Series(reason, dtype=object).where(reason != "").to_numpy(),
        }
    )


def shrink(ratios: Comparison) -> Columns:
    """Reliability and the shrunk ratio (S8). One analysis of variance serves all peer groups, on
    ratios that are divided by their group's mean."""
    own, group_of = ratios.own, ratios.peers.whole_of
    centre = divide(ratios.groups.total, ratios.groups.size)[group_of]
    size = np.where(centre > 0, own.size, 0).astype(float)
    mean = divide(divide(own.total, size), centre)

    def total(values: Any) -> float:
        return float(np.nansum(np.sort(values)))  # sorted, so that the ids do not matter

    episodes, squares, cubes = (np.bincount(group_of, size**power) for power in (1, 2, 3))
    providers = np.count_nonzero(size)
    contrasts = providers - np.count_nonzero(episodes)
    deviations = divide(own.values, centre[own.number]) - mean[own.number]
    spread = total(episodes - divide(squares, episodes)) if contrasts >= MIN_CONTRASTS else np.nan
    # Rounding turns the floating-point noise of equal ratios into a variance of 0.
    within = np.round(divide(total(np.square(deviations)), size.sum() - providers), 18)
    excess = total(size * np.square(mean - 1)) - contrasts * within
    between = np.round(np.maximum(excess / spread, 0), 18)
    error = divide(within, size)
    reliability = divide(between, between + error)
    shrunk = centre * (1 + reliability * (mean - 1))

    # The centre and the between-provider variance are estimates too, and both widen the interval.
    centre_variance = divide(between * squares + within * episodes, episodes**2)[group_of]
    imbalance = total(squares - 2 * divide(cubes, episodes) + divide(squares, episodes) ** 2)
    sum_variance = contrasts * within**2 + 2 * spread * within * between
    between_variance = 2 * (sum_variance + imbalance * between**2) / spread**2
    weight_variance = 2 * divide(error**2 * between_variance, (between + error) ** 3)
    margin = (
        centre
        * Z
        * np.sqrt(
            np.minimum(reliability * error + weight_variance, error)
            + (1 - reliability) ** 2 * centre_variance
        )
    )
    everyone = ratios.everyone.values
    return {
        "reliability": reliability,
        "shrunk_ratio": shrunk,
        "shrunk_low": np.maximum(shrunk - margin, 0),
        "shrunk_high": shrunk + margin,
        "group_oe_mean": centre,
        "within_sd": centre * np.sqrt(within),
        "between_sd": centre * np.sqrt(between),
        "all_oe_mean": np.full(len(size), everyone.mean() if len(everyone) else np.nan),
        "all_oe_sd": np.full(len(size), everyone.std(ddof=1) if len(everyone) > 1 else np.nan),
    }


def stratum_statistics(
    episodes: pd.DataFrame, attributions: pd.DataFrame, min_episodes: int
) -> pd.DataFrame:
    """Four rows for each provider with one of `episodes`."""
    episode = pd.Index(episodes["episode_id"]).get_indexer(pd.Index(attributions["episode_id"]))
    attributions, episode = attributions[episode >= 0], episode[episode >= 0]
    if attributions.empty:
        return pd.DataFrame()
    provider, provider_ids = pd.factorize(attributions["provider_id"], sort=True)
    group_of = np.zeros(len(provider_ids), dtype=np.int64)
    group_of[provider] = pd.factorize(attributions["peer_group"], sort=True)[0]

    each = np.arange(len(group_of))
    tables: dict[str, Columns] = {"provider": {}, "peer": {}, "non_peer": {}, "all": {}}
    for name, column in QUANTITIES.items():
        found = compare(episodes[column].to_numpy(dtype=float), episode, provider, group_of)
        views: list[tuple[Sets | Remainders, Counts]] = [
            (found.own, each),
            (found.peers, each),
            (found.non_peers, group_of),
            (found.everyone, np.zeros_like(each)),
        ]
        for table, (sets, row) in zip(tables.values(), views, strict=True):
            table.update({key: values[row] for key, values in describe(name, sets).items()})
        if name == "oe":
            tables["provider"] |= high_cost(found) | rate(found, min_episodes) | shrink(found)
    return pd.concat(
        pd.DataFrame(table).assign(provider_id=provider_ids, comparison_group=comparison_group)
        for comparison_group, table in tables.items()
    )


def provider_statistics(
    episodes: pd.DataFrame, attributions: pd.DataFrame, min_episodes: int
) -> pd.DataFrame:
    """Every measure's statistics for each stratum and for stratum `all` (S2), in COLUMNS.

    Those with one value of `rated_as`, such as practices, are compared only with each other.
    """
    episodes = episodes.assign(oe_ratio=episodes["oe_ratio"].astype(float).round(RATIO_DECIMALS))
    attributions = attributions.assign(rated_as=attributions.get("rated_as", "provider"))
    tables = [pd.DataFrame()]
    for (measure, rated_as), attributed in attributions.groupby(["measure_id", "rated_as"]):
        of_measure = episodes[episodes["measure_id"] == measure]
        strata = dict(iter(of_measure.groupby("stratum"))) | {"all": of_measure}
        for stratum, of_stratum in strata.items():
            keys = {"measure_id": str(measure), "stratum": str(stratum), "rated_as": str(rated_as)}
            tables.append(stratum_statistics(of_stratum, attributed, min_episodes).assign(**keys))
    return pd.concat(tables, ignore_index=True).reindex(columns=list(COLUMNS))


def read(relation: Any, *columns: str) -> pd.DataFrame:
    """Snowflake gives upper-case names, and the narrowest integers that hold the values."""
    chosen = relation.select(*columns)
    frame: pd.DataFrame = chosen.toPandas() if hasattr(chosen, "toPandas") else chosen.df()
    frame = frame.rename(columns=str.lower)
    return frame.astype(dict.fromkeys(frame.select_dtypes(["int8", "int16"]), "int64"))


def typed_table(session: Any, frame: pd.DataFrame) -> Any:
    """The types are stated, since no engine can infer them from no rows or from nulls."""
    frame = frame.astype(dict.fromkeys(COUNT_COLUMNS.split(), "Int64"))
    if hasattr(session, "createDataFrame"):
        rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
        return session.createDataFrame(rows, ", ".join(map(" ".join, COLUMNS.items())))
    casts = ", ".join(f"cast({name} as {kind}) as {name}" for name, kind in COLUMNS.items())
    return session.from_df(frame).project(casts)


def model(dbt: Any, session: Any) -> Any:
    dbt.config(packages=["numpy", "pandas>=2.1", "pyarrow", "scipy"], python_version="3.12")
    keys = ["measure_id", "episode_id"]
    episodes = read(
        dbt.ref("episode_measures", "int_risk__episodes"), *keys, "stratum", *QUANTITIES.values()
    )
    attributions = read(dbt.ref("episode_measures", "int_providers__attributions"), "*")
    settings = read(dbt.ref("episode_measures", "int_settings__run"), "min_episodes")
    min_episodes = int(settings["min_episodes"].sum())  # `dbt build --empty` gives no row.
    return typed_table(session, provider_statistics(episodes, attributions, min_episodes))
