"""Turn events into claims, lines and fills, by the steps in steps.csv."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import NONE, Floats, Ints, pools, read, setting_number
from episode_measures.synth.events import Rule
from episode_measures.synth.members import Members

_CLAIM_DEFAULTS = {"second_diagnosis": NONE, "stay": NONE, "admitted": NONE, "discharged": NONE}


class Ledger:
    """Collects one chunk's care as row numbers into the catalog. Codes and money come later."""

    def __init__(self, members: Members) -> None:
        self.members = members
        self._claims: list[pd.DataFrame] = []
        self._lines: list[pd.DataFrame] = []
        self._fills: list[pd.DataFrame] = []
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

    def close(self) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
        """The claims, their lines and the fills. Two draws of one service make one line."""
        claims, lines, fills = (
            pd.concat(parts, ignore_index=True)
            for parts in (self._claims, self._lines, self._fills)
        )
        return claims, lines.drop_duplicates(["claim", "service", "day"]), fills.drop_duplicates()


def give_care(ledger: Ledger, rule: Rule, events: pd.DataFrame, rng: np.random.Generator) -> None:
    """Take every step that follows from one kind of event."""
    for step in read("steps").to_dict("records"):
        if rule["event"] not in step["events"].split():
            continue
        taken = events[rng.random(len(events)) < _chance(step["chance"], events)]
        offset = rng.integers(step["from_day"], step["to_day"] + 1, len(taken))
        # Days after a stay count from its discharge.
        day = np.where(offset > 0, taken["last_day"], taken["day"]) + offset
        taken = taken.assign(day=day, last_day=day)
        if step["setting"] == "pharmacy":
            person = taken["person"].to_numpy()
            for given, drug in _items(step, "drugs", taken, rule["timing"] == "regular", rng):
                ledger.add_fills(person[given], drug, day[given])
            continue
        if step["diagnosis"]:
            luck = taken["luck"].to_numpy()
            taken = taken.assign(diagnosis=pools("diagnoses").draw(step["diagnosis"], luck))
        claim = ledger.add_claims(taken, step["setting"], step["provider"] or rule["lead"])
        for given, service in _items(step, "services", taken, False, rng):
            ledger.add_lines(claim[given], service, day[given])


def _chance(text: str | float, events: pd.DataFrame) -> Floats:
    """Read a chance. A star marks care left to judgement, which style and illness make likelier."""
    chance = np.full(len(events), float(str(text).rstrip("*") or 1))
    if not str(text).endswith("*"):
        return chance
    odds: Floats = chance / (1 - chance) * events["intensity"].to_numpy() ** 3
    return odds / (1 + odds)


def _items(
    step: Rule, catalog: str, events: pd.DataFrame, is_habit: bool, rng: np.random.Generator
) -> Iterator[tuple[Ints, Ints]]:
    """For each pool:chance of a step, yield the events that get it and the rows that they get."""
    luck = events["luck"].to_numpy()
    turns: Counter[str] = Counter()
    for position, item in enumerate(step["items"].split()):
        pool, _, chance = item.partition(":")
        # A member who takes a second drug takes it at every refill.
        draws = (luck * (577 + 131.7 * position)) % 1 if is_habit else rng.random(len(luck))
        given = np.flatnonzero(draws < _chance(chance, events))
        yield given, pools(catalog).draw(pool, luck[given], turns[pool])
        turns[pool] += 1
