"""One chunk's care, as row numbers into the catalog. Codes and money come later."""

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import NONE, Floats, Ints, setting_number
from episode_measures.synth.members import Members

_CLAIM_DEFAULTS = {"second_diagnosis": NONE, "stay": NONE, "admitted": NONE, "discharged": NONE}
_OF_A_DISCHARGE = [
    *("person", "day", "last_day", "luck", "diagnosis", "style", "diligence", "intensity"),
    *("claim", "recovery"),
]
# Settings whose care no one gets while in a nursing home or a rehabilitation unit.
_AT_HOME = ("home_health", "outpatient_therapy")


class Ledger:
    """Collects claims, their lines and fills."""

    def __init__(self, members: Members) -> None:
        self.members = members
        self._claims: list[pd.DataFrame] = []
        self._lines: list[pd.DataFrame] = []
        self._fills: list[pd.DataFrame] = []
        self._discharges: list[pd.DataFrame] = []
        self._absences: list[pd.DataFrame] = []
        self._statuses: list[tuple[Ints, int]] = []
        self._count = 0

    def add_claims(self, events: pd.DataFrame, setting: str, role: str, **more: Ints) -> Ints:
        """Open a claim for each event, from its day to its last day. Return their numbers."""
        person = events["person"].to_numpy()
        columns = {
            **_CLAIM_DEFAULTS,
            **{name: events[name].to_numpy() for name in ("day", "last_day", "diagnosis")},
            "person": person,
            "setting": setting_number(setting),
            "provider": self.members.providers[role][person],
            **more,
        }
        self._claims.append(pd.DataFrame(columns))
        self._count += len(events)
        return np.arange(self._count - len(events), self._count)

    def add_lines(
        self, claim: Ints, service: Ints, day: Ints, units: Ints | int = 1, size: Floats | int = 1
    ) -> None:
        """Add a line to each claim. `size` scales its price."""
        columns = {"claim": claim, "service": service, "day": day, "units": units, "size": size}
        self._lines.append(pd.DataFrame(columns))

    def add_fills(self, person: Ints, drug: Ints, day: Ints) -> None:
        """Dispense a drug to each person."""
        self._fills.append(pd.DataFrame({"person": person, "drug": drug, "day": day}))

    def add_discharges(self, events: pd.DataFrame) -> None:
        """Note stays or day surgery, each with its last `claim` and its kind of `recovery`."""
        self._discharges.append(events[_OF_A_DISCHARGE])

    def discharges(self) -> pd.DataFrame:
        """All that were noted so far."""
        return pd.concat(self._discharges, ignore_index=True)

    def add_absences(self, events: pd.DataFrame) -> None:
        """Note that people are away from home, from their day to their last day."""
        self._absences.append(events[["person", "day", "last_day"]])

    def set_status(self, claim: Ints, setting: str) -> None:
        """Give the claims the discharge status of another row of settings.csv."""
        self._statuses.append((claim, setting_number(setting)))

    def close(self) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
        """The claims, their lines and the fills. Two draws of one service make one line."""
        claims, lines, fills = (
            pd.concat(parts, ignore_index=True)
            for parts in (self._claims, self._lines, self._fills)
        )
        claims["status"] = claims["setting"]
        for claim, status in self._statuses:
            claims.loc[claim, "status"] = status
        lines = lines[~lines["claim"].isin(self._missed(claims))]
        return claims, lines.drop_duplicates(["claim", "service", "day"]), fills.drop_duplicates()

    def _missed(self, claims: pd.DataFrame) -> pd.Series:
        """The claims for people who live at home, on days when they did not."""
        at_home = claims[claims["setting"].isin(map(setting_number, _AT_HOME))]
        pairs = at_home.reset_index(names="claim").merge(
            pd.concat(self._absences), on="person", suffixes=("", "_away")
        )
        return pairs["claim"][pairs["day"].between(pairs["day_away"], pairs["last_day_away"])]
