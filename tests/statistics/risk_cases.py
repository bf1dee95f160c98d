"""Small risk groups with known answers, and readers of the fitted facts."""

import numpy as np
import pandas as pd

from python_models import int_risk__fits as risk

KEYS = {"measure_id": "pneumonia", "risk_group": "all"}


def population(count, seed=0):
    """Adults who cost about $1,000. Every fourth one is held out."""
    random = np.random.default_rng(seed)
    return pd.DataFrame(
        {
            **KEYS,
            "episode_id": [f"e{i}" for i in range(count)],
            "age": random.integers(18, 90, count),
            "is_male": random.random(count) < 0.5,
            "is_training": np.arange(count) % 4 != 3,
            "winsorized_cost": random.normal(1000, 100, count),
            "expected_cost_published": 1000.0,
        }
    )


def hcc_rows(episodes, holders):
    """`holders` maps an HCC to the rows of `episodes` that have it."""
    ids = episodes["episode_id"].to_numpy()
    rows = [("pneumonia", key, hcc) for hcc, held in holders.items() for key in ids[held]]
    return pd.DataFrame(rows, columns=["measure_id", "episode_id", "hcc"])


def roles(include=(), exclude=(), own=()):
    hccs = np.arange(1, 180)
    groups = np.select(
        [np.isin(hccs, include), np.isin(hccs, exclude)], ["include", "exclude"], "test"
    )
    return pd.DataFrame(
        {**KEYS, "hcc": hccs, "hcc_group": groups, "is_own_condition": np.isin(hccs, own)}
    )


class Fitted:
    """The facts of one risk group, as tables."""

    def __init__(self, episodes, holders=None, **groups):
        rows = risk.fit_risk_models(episodes, hcc_rows(episodes, holders or {}), roles(**groups))
        self.facts = pd.DataFrame(rows, columns=list(risk.COLUMNS))

    def words(self, name):
        found = self.facts[self.facts["name"] == name].dropna(subset="words")
        return dict(zip(found["model_number"], found["words"], strict=True))

    def table(self, part, number):
        found = self.facts[(self.facts["part"] == part) & (self.facts["model_number"] == number)]
        return found.pivot(index="item", columns="name", values="number")

    def hccs(self, number):
        return {int(term[4:]) for term in self.table("term", number).index if "hcc_" in term}

    @property
    def winners(self):
        selected = (self.facts["name"] == "is_selected") & (self.facts["number"] == 1)
        return list(self.facts.loc[selected, "model_number"])

    @property
    def predictions(self):
        return self.facts[self.facts["part"] == "episode"].set_index("item")["number"]
