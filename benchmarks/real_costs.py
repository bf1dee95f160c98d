"""How often surgeons are labelled when real episodes are dealt to them at random.

    python -m benchmarks.real_costs HIPS.csv

The file has New York's SPARCS hip replacements, with the columns surgeon, age_band, sex, severity
and cost. Each surgeon keeps their number of cases, so any label after a deal is false.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.pooled import ratings, with_expected_costs


def read_episodes(path: Path) -> pd.DataFrame:
    """The severity stands for the trigger code, and an age band's first year for the age."""
    rows = pd.read_csv(path).dropna(subset=["surgeon", "cost"])
    episodes = pd.DataFrame(
        {
            "measure_id": "hips",
            "episode_id": rows.index,
            "surgeon": pd.factorize(rows["surgeon"])[0],
            "stratum": "all",
            "trigger_code": rows["severity"].astype(str),
            "age": rows["age_band"].str.extract(r"(\d+)", expand=False).astype(int),
            "sex": rows["sex"].map({"M": "male", "F": "female"}),
            "cost": rows["cost"],
        }
    )
    return with_expected_costs(episodes, pd.DataFrame({"episode_id": [], "hcc": []}, dtype=int))


def rated(episodes: pd.DataFrame, surgeon: np.ndarray) -> pd.Series:
    """The ratings of the surgeons who have enough episodes, all in one peer group."""
    ratios = episodes["winsorized_cost"] / episodes["expected_cost"]
    found = ratings(ratios, surgeon, np.zeros(surgeon.max() + 1, dtype=np.int64))
    return found.loc[found != "not_rated"]


def dealt(episodes: pd.DataFrame, deals: int, seed: int = 0) -> pd.Series:
    random, surgeon = np.random.default_rng(seed), episodes["surgeon"].to_numpy()
    found: pd.Series = pd.concat(rated(episodes, random.permutation(surgeon)) for _ in range(deals))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--deals", type=int, default=200)
    options = parser.parse_args()
    episodes = read_episodes(options.file)
    real = rated(episodes, episodes["surgeon"].to_numpy())
    print(f"{len(episodes):,} episodes, {len(real)} surgeons rated")
    for name, found in (("As they are", real), ("Dealt at random", dealt(episodes, options.deals))):
        higher, lower = (found == "higher").mean(), (found == "lower").mean()
        print(f"{name}: {higher:.1%} higher, {lower:.1%} lower")


if __name__ == "__main__":
    main()
