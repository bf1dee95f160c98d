"""Physicians and facilities, with skewed volumes and planted practice styles."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import Ints, pick, read

STYLES = {"lean": 0.7, "typical": 1.0, "intensive": 1.5}
"""How much of the care that is left to judgement a provider orders, against the usual."""

# Styles follow this cycle down each specialty's ranking by volume, so that even a small plan has
# busy providers of every style.
_CYCLE = ["intensive", "typical", "lean", "typical", "typical", "typical", "typical"]
_FIRST_NPI = 9_000_000_001  # Real NPIs start with 1 or 2.


@dataclass(frozen=True)
class Network:
    """The plan's providers, one row each."""

    rows: pd.DataFrame

    def assign(self, role: str, count: int, rng: np.random.Generator) -> Ints:
        """Choose a provider of the role for each of `count` members."""
        among = self.rows[self.rows["role"] == role]
        return among.index.to_numpy(np.int64)[pick(among["volume"], rng.random(count))]


def make_network(members: int, rng: np.random.Generator) -> Network:
    """Size each specialty to the plan."""
    groups = []
    for kind in read("providers").to_dict("records"):
        count = max(kind["at_least"], members // kind["members_each"])
        rank = np.arange(count)
        if kind["role"] == "hospital":
            volume = 1 / (rank + 1) ** 1.25
        else:
            # Evenly spaced quantiles of an exponential distribution, largest first.
            volume = 0.1 - np.log((rank + 0.5) / count)
        group = {name: kind[name] for name in ("role", "title", "specialty", "comorbidity_coding")}
        style = np.resize(_CYCLE, count)
        groups.append(pd.DataFrame({**group, "volume": volume, "practice_style": style}))
    rows = pd.concat(groups)
    rows = rows.iloc[rng.permutation(len(rows))].reset_index(drop=True)
    number = (rows.groupby("title").cumcount() + 1).astype(str).str.zfill(4)
    rows["name"] = rows["title"] + " " + number
    rows["npi"] = (_FIRST_NPI + rows.index).astype(str)
    rows["style"] = rows["practice_style"].map(STYLES)
    rows["price_level"] = rng.lognormal(0, 0.12, len(rows))
    return Network(rows)
