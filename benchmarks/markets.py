"""The rating on simulated markets, in which it is known who differs from their peers."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import ndtri

from python_models.int_providers__statistics import MIN_DIFFERENCE, Z_TO_RATE, compare, rate

# Log-normal spreads that give about the sample reports' median over mean ratio.
SPREADS = {"asthma": 1.03, "pneumonia": 0.86, "colonoscopy": 0.48}
MIN_EPISODES = 20


@dataclass(frozen=True)
class Market:
    """A peer group: each provider's episodes. The first `watched` providers are counted."""

    volumes: tuple[int, ...]
    watched: int = 1
    shared: float = 0  # the share of episodes that also go to the next provider
    own_spread: float = 1  # the first provider's spread, as a multiple of the others'


MARKETS = {
    "6 providers with 20 each": Market((20,) * 6, watched=6),
    "20 providers with 50 each": Market((50,) * 20, watched=20),
    "20 providers with 200 each": Market((200,) * 20, watched=20),
    "uneven: 30 providers with 2 to 300": Market(
        tuple(round(n) for n in np.geomspace(300, 2, 30)), watched=16
    ),
    "20 against 5 peers with 20 in all": Market((20, 4, 4, 4, 4, 4)),
    "25 against 5 peers with 32 in all": Market((25, 12, 8, 6, 4, 2)),
    "dominant: 200 against 5 peers with 25 in all": Market((200, 5, 5, 5, 5, 5)),
    "20 beside a dominant peer with 300": Market((20, 20, 20, 20, 20, 300), watched=5),
    "shared: 10 with 30 each, 30% also another's": Market((30,) * 10, watched=10, shared=0.3),
}
# At one mean, the mean root falls as the spread grows. The gap's interval is there for this.
UNEQUAL_SPREADS = {
    f"{size} against 200, spread x {spread}": Market((size, *(20,) * 10), own_spread=spread)
    for size in (20, 50, 200)
    for spread in (0.8, 0.9, 1.1, 1.25)
}


def equal_level(market: Market, spread: float) -> float:
    """The first provider's cost level at which their mean winsorized cost is the peers'."""
    if market.own_spread == 1:
        return 1
    first, *others = market.volumes

    def quantiles(sigma: float, episodes: int) -> np.ndarray:
        count = 500 * episodes
        return np.asarray(np.exp(sigma * ndtri((np.arange(count) + 0.5) / count) - sigma**2 / 2))

    own, peers = quantiles(spread * market.own_spread, first), quantiles(spread, sum(others))

    def gap(level: float) -> float:
        limits = np.percentile(np.concatenate([level * own, peers]), [2, 98])
        return float(np.clip(level * own, *limits).mean() - np.clip(peers, *limits).mean())

    return float(brentq(gap, 0.5, 2, xtol=1e-6))


def simulate(
    random: np.random.Generator, market: Market, spread: float, count: int, level: float = 1
) -> pd.DataFrame:
    """The scores of `count` watched providers. The first of a market costs `level` times more."""
    level *= equal_level(market, spread)
    size, copies = len(market.volumes), -(-count // market.watched)
    provider = np.repeat(np.arange(size * copies), market.volumes * copies)
    is_first = provider % size == 0
    spreads = spread * np.where(is_first, market.own_spread, 1)
    cost = random.lognormal(-(spreads**2) / 2, spreads) * np.where(is_first, level, 1)
    cost = np.clip(cost, *np.percentile(cost, [2, 98]))
    shared = np.flatnonzero(random.random(len(cost)) < market.shared)
    partner = provider[shared] // size * size + (provider[shared] + 1) % size
    ratios = compare(
        cost / cost.mean(),
        np.concatenate([np.arange(len(cost)), shared]),
        np.concatenate([provider, partner]),
        np.arange(size * copies) // size,
    )
    scores = pd.DataFrame(rate(ratios, MIN_EPISODES))
    return scores[scores.index % size < market.watched]


def verdicts(scores: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """+1 for higher and -1 for lower: by the rating, and by the rating with no interval."""
    assert (scores["rating"] != "not_rated").all()
    z, gap = scores["z_score"], scores["relative_ratio"] - 1
    return (
        (scores["rating"] == "higher") * 1 - (scores["rating"] == "lower"),
        ((z > Z_TO_RATE) & (gap >= MIN_DIFFERENCE)) * 1
        - ((z < -Z_TO_RATE) & (gap <= -MIN_DIFFERENCE)),
    )


def false_ratings(
    random: np.random.Generator, providers: int, markets: dict[str, Market] = MARKETS
) -> pd.DataFrame:
    """No provider's mean winsorized cost differs."""
    rows = []
    for name, market in markets.items():
        row: dict[str, object] = {"market": name}
        worst = 0.0
        for measure, spread in SPREADS.items():
            rating, no_interval = verdicts(simulate(random, market, spread, providers))
            higher, lower = 100 * np.mean(rating > 0), 100 * np.mean(rating < 0)
            row[measure] = f"{higher + lower:.1f} ({higher:.1f} + {lower:.1f})"
            worst = max(worst, 100 * float(np.mean(no_interval != 0)))
        rows.append({**row, "most with no interval": worst})
    return pd.DataFrame(rows)


def unequal_spreads(random: np.random.Generator, providers: int) -> pd.DataFrame:
    return false_ratings(random, providers, UNEQUAL_SPREADS)


def against_peers(size: int) -> Market:
    return Market((size, *(20,) * 10))


def power(random: np.random.Generator, providers: int) -> pd.DataFrame:
    """One provider costs 30% more, or 30% less, than ten peers with 20 episodes each."""
    rows = []
    for measure, spread in SPREADS.items():
        for size in (20, 50, 200):
            row: dict[str, object] = {"costs like": measure, "episodes": size}
            for name, sign in (("+30%", 1), ("-30%", -1)):
                scores = simulate(random, against_peers(size), spread, providers, 1 + sign * 0.3)
                rating, no_interval = verdicts(scores)
                row[name] = 100 * np.mean(rating == sign)
                row[f"{name}, no interval"] = 100 * np.mean(no_interval == sign)
            rows.append(row)
    return pd.DataFrame(rows)


def stated_power(random: np.random.Generator, providers: int) -> pd.DataFrame:
    """A provider costs more than their peers by the typical `detectable_difference`."""
    markets = {f"{size} against 200": against_peers(size) for size in (20, 50, 200)}
    markets["25 against 32"] = MARKETS["25 against 5 peers with 32 in all"]
    rows = []
    for measure, spread in SPREADS.items():
        for name, market in markets.items():
            stated = simulate(random, market, spread, providers)["detectable_difference"].median()
            rating, _ = verdicts(simulate(random, market, spread, providers, 1 + stated))
            found = {"stated": 100 * stated, "found": 100 * np.mean(rating > 0)}
            rows.append({"costs like": measure, "episodes": name, **found})
    return pd.DataFrame(rows)
