"""Turn events into claims, lines and fills, by the steps in steps.csv."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import NONE, Floats, Ints, pools, records
from episode_measures.synth.events import Rule
from episode_measures.synth.ledger import Ledger
from episode_measures.synth.stays import admit

# A mark after a chance, and the powers of the columns by which it multiplies the odds. Intensity
# over style is the member's illness.
_MARKS = {
    "*": {"intensity": 3},
    "+": {"diligence": 2},
    "-": {"diligence": -2, "intensity": 1, "style": -1},
}
_AT_HOSPITAL, _AT_CENTRE, _AT_OFFICE = 0.5, 0.35, 0.2


def give_care(ledger: Ledger, rule: Rule, events: pd.DataFrame, rng: np.random.Generator) -> None:
    """Take every step that follows from one kind of event."""
    if rule["stay"]:
        events = admit(ledger, rule["stay"], events, rng)
    for recovery in records("recoveries"):
        if rule["event"] in recovery["day_surgery"].split():
            ledger.add_discharges(events.assign(claim=NONE, recovery=recovery["recovery"]))
    site = _sites(events, rng)
    for step in records("steps"):
        if rule["event"] not in step["events"].split():
            continue
        is_taken = rng.random(len(events)) < _chance(step["chance"], events)
        settings = step["setting"].split("|")
        for number, setting in enumerate(settings):
            if setting:
                taken = events[is_taken & (site == number) if len(settings) > 1 else is_taken]
                _take(ledger, rule, step | {"setting": setting}, taken, rng)


def _sites(events: pd.DataFrame, rng: np.random.Generator) -> Ints:
    """Which of a step's `hospital|centre|office` settings is used. Lean physicians stay home."""
    total = _AT_HOSPITAL + _AT_CENTRE + _AT_OFFICE / events["style"].to_numpy() ** 2
    draws = rng.random(len(events)) * total
    return np.searchsorted([_AT_HOSPITAL, _AT_HOSPITAL + _AT_CENTRE], draws).astype(np.int64)


def _take(
    ledger: Ledger, rule: Rule, step: Rule, events: pd.DataFrame, rng: np.random.Generator
) -> None:
    offset = rng.integers(step["from_day"], step["to_day"] + 1, len(events))
    # Days after a stay count from its discharge.
    day = np.where(offset > 0, events["last_day"], events["day"]) + offset
    events = events.assign(day=day, last_day=day)
    if "latest_day" in events:  # A recovery ends at the next admission.
        is_in_time = day < events["latest_day"].to_numpy()
        events, day = events[is_in_time], day[is_in_time]
    if step["setting"] == "stay":
        events = events.drop(columns="latest_day", errors="ignore")
        admit(ledger, step["items"], events.assign(luck=rng.random(len(events))), rng)
    elif step["setting"] == "pharmacy":
        person = events["person"].to_numpy()
        for given, drug, _ in _items(step, "drugs", events, rule["timing"] == "regular", rng):
            ledger.add_fills(person[given], drug, day[given])
    else:
        if step["diagnosis"]:
            luck = events["luck"].to_numpy()
            events = events.assign(diagnosis=pools("diagnoses").draw(step["diagnosis"], luck))
        claim = ledger.add_claims(events, step["setting"], step["provider"] or rule["lead"])
        for given, service, units in _items(step, "services", events, False, rng):
            ledger.add_lines(claim[given], service, day[given], units)


def _chance(text: str | float, events: pd.DataFrame) -> Floats:
    """Read a chance. Style raises `*`, illness `*` and `-`; diligence raises `+`, lowers `-`."""
    text = str(text) or "1"
    if text[-1] not in _MARKS:
        return np.full(len(events), float(text))
    odds: Floats = np.full(len(events), float(text[:-1]) / (1 - float(text[:-1])))
    for column, power in _MARKS[text[-1]].items():
        odds *= events[column].to_numpy(float) ** power
    return odds / (1 + odds)


def _items(
    step: Rule, catalog: str, events: pd.DataFrame, is_habit: bool, rng: np.random.Generator
) -> Iterator[tuple[Ints, Ints, Ints | int]]:
    """For each pool:chance:extra units of a step: the events that get it, its rows and units."""
    luck = events["luck"].to_numpy()
    turns: Counter[str] = Counter()
    for position, item in enumerate(step["items"].split()):
        pool, chance, extra = f"{item}::".split(":")[:3]
        # A member who takes a second drug takes it at every refill.
        draws = (luck * (577 + 131.7 * position)) % 1 if is_habit else rng.random(len(luck))
        given = np.flatnonzero(draws < _chance(chance, events))
        units = 1 + rng.poisson(float(extra) * events["style"].to_numpy()[given]) if extra else 1
        yield given, pools(catalog).draw(pool, luck[given], turns[pool]), units
        turns[pool] += 1
