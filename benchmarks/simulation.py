"""How often the ratings and intervals are right, on data whose truth is known.

Run from the checkout: python -m benchmarks.simulation
It calls the product's own risk model, provider statistics and SQL for the emergency rate.
"""

import argparse
from collections.abc import Callable
from typing import Any

import duckdb
import numpy as np
import pandas as pd

from benchmarks.illness import illness
from benchmarks.markets import SPREADS, false_ratings, power, stated_power, unequal_spreads
from benchmarks.pooled import macros
from python_models.int_asthma_ed__poisson_limits import poisson_limits
from python_models.int_providers__statistics import provider_statistics

SIZES = (20, 50, 200)


def score_groups(
    random: np.random.Generator, styles: Any, size: int, spread: float
) -> pd.DataFrame:
    """Scores for a matrix of true cost levels: a row is a peer group, a cell is a provider."""
    provider = np.repeat(np.arange(styles.size), size)
    cost = styles.ravel()[provider] * random.lognormal(0, spread, len(provider))
    cost = np.clip(cost, *np.percentile(cost, [2, 98]))
    episodes = pd.DataFrame(
        {
            "measure_id": "simulated",
            "stratum": "all",
            "episode_id": np.arange(len(cost)),
            "winsorized_cost": cost,
            "expected_cost": cost.mean(),
            "oe_ratio": cost / cost.mean(),
            "provider_id": provider,
            "peer_group": provider // styles.shape[1],
        }
    )
    found = provider_statistics(episodes, episodes, min_episodes=20)
    scores = found[found["comparison_group"] == "provider"].reset_index(drop=True)
    # The true mean ratio of each provider: their level times a common draw, winsorized alike.
    draws = np.exp(spread * np.sort(random.standard_normal(200_000))[50::100])
    levels, level_of = np.unique(styles.ravel(), return_inverse=True)
    truth = [np.clip(level * draws, cost.min(), cost.max()).mean() for level in levels]
    return scores.assign(true_ratio=np.array(truth)[level_of] / cost.mean())


def shrunk_coverage(random: np.random.Generator, providers: int) -> pd.DataFrame:
    """True cost levels vary by 15% between providers."""
    rows = []
    for peers in (5, 49):
        row: dict[str, float] = {"peers": peers}
        for size in SIZES:
            styles = random.lognormal(0, 0.15, (providers // (peers + 1), peers + 1))
            scores = score_groups(random, styles, size, SPREADS["asthma"])
            is_covered = scores["true_ratio"].between(scores["shrunk_low"], scores["shrunk_high"])
            row[f"{size} episodes"] = 100 * is_covered.mean()
        rows.append(row)
    return pd.DataFrame(rows)


def rate_coverage(
    random: np.random.Generator, plans: int, children: int, shape: float
) -> dict[str, float]:
    """30 visits per 100 child-years; children's own rates are gamma with that shape."""
    rate, dimensions = 30 / 1200, (plans, children)
    months = np.minimum(random.integers(1, 25, dimensions), 12)
    visits = random.poisson(rate * months * random.gamma(shape, 1 / shape, dimensions))
    totals = pd.DataFrame(
        {
            "children": children,
            "ed_visits": visits.sum(axis=1),
            "child_months": months.sum(axis=1),
            "visits_squared": (visits**2).sum(axis=1),
            "visits_by_months": (visits * months).sum(axis=1),
            "months_squared": (months**2).sum(axis=1),
        }
    )
    totals = totals.merge(poisson_limits(sorted(set(totals["ed_visits"]))))
    limit = macros().clustered_rate_limit
    low, high = "visits_low / child_months", "visits_high / child_months"
    clustered = f"""coalesce({limit(-1)}, {low})
        and coalesce({limit(1)}, {high})"""
    covered = duckdb.from_df(totals).aggregate(
        f"""100 * avg(cast({rate} between {clustered} as integer)) as clustered,
        100 * avg(cast({rate} between {low} and {high} as integer)) as poisson"""
    )
    return {"children": children, "shape": shape, **covered.df().iloc[0]}


def emergency_coverage(random: np.random.Generator, plans: int) -> pd.DataFrame:
    cases = [(children, shape) for shape in (1000, 0.5, 0.1) for children in (110, 500, 2000)]
    return pd.DataFrame([rate_coverage(random, plans, *case) for case in cases])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--rated", type=int, default=10_000, help="providers for each false rate")
    parser.add_argument("--providers", type=int, default=20_000, help="for each shrunk interval")
    parser.add_argument("--plans", type=int, default=10_000, help="for each emergency rate")
    parser.add_argument("--hospitals", type=int, default=400, help="for each plan and difference")
    options = parser.parse_args()
    few = max(options.rated // 5, 1)
    studies: list[tuple[str, Callable[[np.random.Generator, int], pd.DataFrame], int]] = [
        ("Hospitals with sicker patients, or more use, %", illness, options.hospitals),
        ("Rated higher or lower with no true difference, %", false_ratings, options.rated),
        ("Rated with the same mean and another spread, %", unequal_spreads, options.rated),
        ("Rated in the right direction, %", power, few),
        ("Rated higher at the difference that a card names, %", stated_power, few),
        ("Shrunk ratio's interval holds the truth, %", shrunk_coverage, options.providers),
        ("Emergency rate's interval holds the truth, %", emergency_coverage, options.plans),
    ]
    for title, study, count in studies:
        table = study(np.random.default_rng(options.seed), count)
        print(f"\n{title}\n{table.round(1).to_string(index=False)}", flush=True)


if __name__ == "__main__":
    main()
