"""The months after a discharge: setbacks, nursing homes and home care (recoveries.csv)."""

import numpy as np
import pandas as pd

from episode_measures.synth.care import give_care
from episode_measures.synth.catalog import NONE, Floats, Ints, Period, pools, read
from episode_measures.synth.ledger import Ledger
from episode_measures.synth.members import OPEN
from episode_measures.synth.network import Network
from episode_measures.synth.stays import admit

# By a hospital's nursing_home_use: what multiplies the odds of going there, and the days spent.
_NURSING_HOME_ODDS = {"usual": 1.0, "heavy": 6.0}
_NURSING_HOME_DAYS = {"usual": 1.0, "heavy": 1.6}
_MOST_NURSING_HOME_DAYS = 100
_FEWEST_DAYS = 3
_REFERENCE_AGE, _YEARS_TO_DOUBLE = 70, 15
_DESTINATIONS = ("nursing_home", "rehabilitation", "home_health")
_NURSING_HOME_SERVICES = ("skilled_day", "skilled_therapy", "skilled_pharmacy")


def recover(ledger: Ledger, network: Network, period: Period, rng: np.random.Generator) -> None:
    """Give the care that follows the ledger's discharges."""
    # Deaths and readmissions come first, since they cut other care short.
    _late_deaths(ledger, _survivors(ledger, period), rng)
    _follow(ledger, "after", _survivors(ledger, period), rng)
    people = _survivors(ledger, period)
    hospital = network.rows.iloc[ledger.members.providers["hospital"][people["person"]]]
    people = people.assign(habit=hospital["nursing_home_use"].to_numpy())
    goes_to = _destinations(ledger, people, rng)
    at_home = [
        people[goes_to == "home"],
        _home_health(ledger, people[goes_to == "home_health"], rng),
    ]
    for stayed in (
        _nursing_home(ledger, people[goes_to == "nursing_home"], rng),
        _rehabilitation(ledger, people[goes_to == "rehabilitation"], rng),
    ):
        ledger.add_absences(stayed)
        left = stayed[stayed["last_day"] + _FEWEST_DAYS <= stayed["latest_day"]]
        left = left.assign(day=left["last_day"])
        needs_help = rng.random(len(left)) < 0.5
        at_home += [left[~needs_help], _home_health(ledger, left[needs_help], rng)]
    for destination in _DESTINATIONS:
        claim = people["claim"].to_numpy()[goes_to == destination]
        ledger.set_status(claim[claim != NONE], f"to_{destination}")
    _follow(ledger, "home_after", pd.concat(at_home, ignore_index=True), rng)


def _survivors(ledger: Ledger, period: Period) -> pd.DataFrame:
    """Discharges with a recovery, dated that day, and the `latest_day` that it can last to."""
    members = ledger.members
    rows = ledger.discharges().sort_values(["person", "day"], kind="stable", ignore_index=True)
    person = rows["person"].to_numpy()
    next_admission = rows.groupby("person")["day"].shift(-1, fill_value=OPEN).to_numpy()
    latest = np.minimum(np.minimum(next_admission, members.death[person]), period.last)
    recovers = (
        (rows["recovery"] != "")
        & (rows["last_day"] + _FEWEST_DAYS <= latest)
        & (rows["last_day"] == rows.groupby("person")["last_day"].cummax())
        & members.is_covered(person, rows["day"].to_numpy())
        & ~members.rows["is_example"].to_numpy()[person]
    )
    return rows.assign(day=rows["last_day"], latest_day=latest).iloc[np.flatnonzero(recovers)]


def _late_deaths(ledger: Ledger, people: pd.DataFrame, rng: np.random.Generator) -> None:
    """Deaths in the second and third month. Earlier ones come with the stay."""
    dead = people[rng.random(len(people)) < _rule(people, "late_mortality") / people["diligence"]]
    day = dead["day"].to_numpy() + rng.integers(31, 90, len(dead))
    ledger.members.die(dead["person"].to_numpy(), day)


def _follow(ledger: Ledger, prefix: str, people: pd.DataFrame, rng: np.random.Generator) -> None:
    """Take the steps of each kind of recovery, such as those of `after_sepsis`."""
    for kind, own in people.groupby("recovery"):
        _take_steps(ledger, f"{prefix}_{kind}", own, rng)


def _take_steps(ledger: Ledger, event: str, people: pd.DataFrame, rng: np.random.Generator) -> None:
    give_care(ledger, {"event": event, "stay": "", "lead": "primary", "timing": "any"}, people, rng)


def _rule(people: pd.DataFrame, column: str) -> Floats:
    return read("recoveries").set_index("recovery")[column][people["recovery"]].to_numpy(float)


def _destinations(ledger: Ledger, people: pd.DataFrame, rng: np.random.Generator) -> pd.Series:
    """Where each person goes. The odds against going straight home rise with age and illness."""
    rows = ledger.members.rows.iloc[people["person"]]
    frailty = 2 ** ((rows["age"] - _REFERENCE_AGE) / _YEARS_TO_DOUBLE) * rows["burden"] ** 2
    odds = {name: _rule(people, name) * frailty.to_numpy() for name in _DESTINATIONS}
    odds["nursing_home"] *= people["habit"].map(_NURSING_HOME_ODDS).to_numpy(float)
    edges = np.cumsum([*odds.values(), np.ones(len(people))], axis=0)
    chosen = (edges < rng.random(len(people)) * edges[-1]).sum(axis=0)
    return pd.Series(np.take([*odds, "home"], chosen), index=people.index)


def _nursing_home(ledger: Ledger, people: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Bill skilled nursing by the day, and a physician's weekly visits."""
    habit = people["habit"].map(_NURSING_HOME_DAYS).to_numpy(float)
    mean = _rule(people, "nursing_home_days") * habit
    days = np.clip(rng.gamma(5, mean / 5), _FEWEST_DAYS, _MOST_NURSING_HOME_DAYS)
    first, luck = people["day"].to_numpy(), people["luck"].to_numpy()
    last: Ints = np.minimum(first + days.astype(np.int64), people["latest_day"].to_numpy())
    people = people.assign(last_day=last)
    billed = people.assign(diagnosis=pools("diagnoses").draw("debility", luck))
    claim = ledger.add_claims(billed, "skilled_nursing", "nursing_home")
    for pool in _NURSING_HOME_SERVICES:
        ledger.add_lines(claim, pools("services").draw(pool, luck), first, last - first)
    weeks = billed.loc[billed.index.repeat(-(-(last - first) // 7))]
    day = weeks["day"] + 7 * weeks.groupby(level=0).cumcount().to_numpy()
    _take_steps(ledger, "nursing_home_week", weeks.assign(day=day, last_day=day), rng)
    return people


def _rehabilitation(ledger: Ledger, people: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """A stay in the hospital's rehabilitation unit, whose length owes nothing to style."""
    stayed = admit(ledger, "rehabilitation", people.assign(style=1.0, intensity=1.0), rng)
    return people.loc[stayed.index].assign(last_day=stayed["last_day"])


def _home_health(ledger: Ledger, people: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Bill a visit every third day, and return the people as of the last one."""
    first = people["day"].to_numpy() + 1
    room = (people["latest_day"].to_numpy() - 1 - first) // 3 + 1
    visits = np.minimum(1 + rng.poisson(_rule(people, "home_visits") - 1), room)
    last = first + 3 * (visits - 1)
    diagnosis = pools("diagnoses").draw("debility", people["luck"].to_numpy())
    billed = people.assign(day=first, last_day=last, diagnosis=diagnosis)
    claim = ledger.add_claims(billed, "home_health_visits", "home_health")
    which = np.repeat(np.arange(len(claim)), visits)
    turn = np.arange(len(which)) - np.repeat(np.cumsum(visits) - visits, visits)
    service = pools("services").draw("home_visit", rng.random(len(which)))
    ledger.add_lines(claim[which], service, first[which] + 3 * turn)
    return people.assign(day=last, last_day=last)
