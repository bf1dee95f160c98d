"""Physicians and facilities, with skewed volumes, practices, planted styles and price tiers."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import Ints, pick, read, records

STYLES = {"lean": 0.65, "typical": 1.0, "intensive": 1.5}
"""How much of the care that is left to judgement a provider orders, against the usual."""

# Styles follow this cycle down each specialty's practices, so that even a small plan has busy
# providers of every style.
_CYCLE = ["intensive", "typical", "lean", "typical", "typical", "typical", "typical"]
# Diligence moves outcomes. Its cycle has another length, so that it does not go with style.
_DILIGENCE = [1.0, 1.4, 0.8, 0.7, 1.2]
# So has the cycle of prices (contracts.csv). It makes each specialty's first intensive practice
# cheap and its first lean one dear, so that even a small plan has both.
_PRICE_TIERS = ["cheap", "usual", "dear", "usual", "usual", "usual"]
_PRACTICE_SIZE = 4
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
    rows = pd.concat(_specialty(kind, members) for kind in records("providers"))
    rows = rows.iloc[rng.permutation(len(rows))].reset_index(drop=True)
    number = (rows.groupby("title").cumcount() + 1).astype(str).str.zfill(4)
    rows["name"] = rows["title"] + " " + number
    rows["npi"] = (_FIRST_NPI + rows.index).astype(str)
    rows["style"] = rows["practice_style"].map(STYLES)
    rows["price_within_tier"] = rng.lognormal(0, 0.03, len(rows))
    # Hospitals take the rows of hospitals.csv in turn, from the busiest down.
    traits = read("hospitals")
    hospitals = rows[rows["role"] == "hospital"]
    rows = rows.join(traits.iloc[hospitals["practice"] % len(traits)].set_axis(hospitals.index))
    rows.loc[hospitals.index, "diligence"] **= 0.5  # They differ less than practices do.
    rows["bills_minutes"] = rows.groupby("role").cumcount() % 3 != 2
    practice = rows.groupby(["specialty", "practice"], sort=False).ngroup() + 1
    rows["tin"] = practice.astype(str).str.zfill(9)  # No real tax id starts with 000.
    # The directory lacks some practices, which only their tax id then holds together.
    is_listed = (rows["title"] == "Physician") & (rows["practice"] % 5 != 4)
    label = practice.astype(str).str.zfill(4).where(is_listed)
    return Network(rows.assign(practice_id="P" + label, practice_name="Practice " + label))


def _specialty(kind: dict[Hashable, Any], members: int) -> pd.DataFrame:
    """Providers from the busiest down, dealt in turn to practices, so that each has small ones."""
    count = max(kind["at_least"], members // kind["members_each"])
    rank = np.arange(count)
    if kind["role"] == "hospital":
        volume = 1 / (rank + 4) ** 0.8
    else:
        # Evenly spaced quantiles of an exponential distribution, largest first.
        volume = 0.1 - np.log((rank + 0.5) / count)
    practices = max(len(_CYCLE), count // _PRACTICE_SIZE) if kind["title"] == "Physician" else count
    practice = rank % practices
    return pd.DataFrame(
        {
            **{name: kind[name] for name in ("role", "title", "specialty", "comorbidity_coding")},
            "volume": volume,
            "practice": practice,
            "practice_style": np.take(_CYCLE, practice, mode="wrap"),
            "diligence": np.take(_DILIGENCE, practice, mode="wrap"),
            "price_tier": np.take(_PRICE_TIERS, practice, mode="wrap"),
        }
    )
