"""The CSV files in data/, which hold every code, rate and price of the synthetic plan."""

from collections.abc import Hashable
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

NONE = -1
"""Stands for "no row" wherever an array holds row numbers."""


@cache
def read(name: str) -> pd.DataFrame:
    """Read one data file. Codes stay text, and an empty cell is an empty string."""
    path = Path(__file__).parent / "data" / f"{name}.csv"
    names = pd.read_csv(path, nrows=0).columns
    codes = {
        n: str for n in names if n.endswith(("_code", "_fips")) or n.startswith(("icd", "suc"))
    }
    return pd.read_csv(path, dtype=codes, keep_default_na=False)


@cache
def records(name: str) -> list[dict[Hashable, Any]]:
    """The rows of one data file."""
    return read(name).to_dict("records")


def day_number(year: int, month: int, day: int) -> int:
    """Days since 1970, which is how every date is held until it is written."""
    return (date(year, month, day) - date(1970, 1, 1)).days


def pick(weights: Floats | pd.Series, draws: Floats) -> Ints:
    """Turn uniform draws into positions, in proportion to the weights."""
    edges = np.cumsum(np.asarray(weights, dtype=float))
    return np.searchsorted(edges[:-1] / edges[-1], draws, side="right").astype(np.int64)


class Pools:
    """A data file whose rows fall into named pools of weighted alternatives."""

    def __init__(self, name: str) -> None:
        self.rows = read(name)
        self._weights = self.rows["weight"].to_numpy(float)
        self._members = {
            str(k): np.asarray(v) for k, v in self.rows.groupby("pool").indices.items()
        }
        # In the file's order, so that a pool added at its end changes no other pool's draws.
        self._numbers = {pool: number for number, pool in enumerate(self.rows["pool"].unique())}

    def draw(self, pool: str, luck: Floats, turn: int = 0) -> Ints:
        """Choose a row of the pool for each draw.

        The same luck and turn give the same row, so a surgeon and a hospital bill one procedure
        and a member refills one drug. Each pool and turn stretches the luck differently.
        """
        rows = self._members[pool]
        stretch = 1009.0 + 97.3 * self._numbers[pool] + 7919.7 * turn
        return rows[pick(self._weights[rows], (luck * stretch) % 1)].astype(np.int64)

    def take(self, column: str, rows: Ints) -> Floats:
        """The numbers of one column at the given rows."""
        return self.rows[column].to_numpy(float)[rows]


@cache
def pools(name: str) -> Pools:
    """The pools of diagnoses, services, drugs or stays."""
    return Pools(name)


def setting_number(name: str) -> int:
    """The row of a place of care in settings.csv."""
    return read("settings")["setting"].tolist().index(name)


@dataclass(frozen=True)
class Period:
    """The prior year, the measurement year and three months of run-out."""

    year: int

    @property
    def first(self) -> int:
        return day_number(self.year - 1, 1, 1)

    @property
    def new_year(self) -> int:
        return day_number(self.year, 1, 1)

    @property
    def last(self) -> int:
        return day_number(self.year + 1, 3, 31)

    @property
    def days(self) -> int:
        return self.last - self.first + 1
