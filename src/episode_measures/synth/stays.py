"""Hospital stays: the facility's bills, the daily rounds and the operation (stays.csv)."""

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import NONE, Ints, pools
from episode_measures.synth.ledger import Ledger

_DAILY_SERVICES = ("stay_pharmacy", "stay_lab", "stay_imaging", "stay_supplies")
_INTERIM_FROM_NIGHTS = 8
_UNITS = ("rehabilitation", "psychiatric")  # Every hospital is paid by the day for these.


def admit(
    ledger: Ledger, pool: str, events: pd.DataFrame, rng: np.random.Generator
) -> pd.DataFrame:
    """Bill a stay for each event, and return the events with their diagnosis and discharge.

    Where the events have a `latest_day`, no stay lasts beyond it.
    """
    stays = pools("stays")
    luck = events["luck"].to_numpy()
    stay = stays.draw(pool, luck)
    mean = stays.take("mean_nights", stay) * events["intensity"].to_numpy() ** 0.9 * 0.8
    mean *= np.sqrt(events["style"].to_numpy())
    nights = 1 + rng.poisson(np.maximum(mean - 1, 0.2) * rng.gamma(4, 1 / 4, len(stay)))
    member = ledger.members.rows[["extra_nights", "is_paid_by_case"]].iloc[events["person"]]
    is_acute = pool not in _UNITS
    nights += is_acute * member["extra_nights"].to_numpy()
    if "latest_day" in events:
        nights = np.minimum(nights, (events["latest_day"] - events["day"]).to_numpy())
    # A case rate is the price of the usual stay, spread over the nights that this one took.
    by_case = is_acute & member["is_paid_by_case"].to_numpy()
    share = np.where(by_case, stays.take("mean_nights", stay) / np.maximum(nights, 1), 1)
    events = events.assign(
        stay=stay,
        price_of_night=stays.take("price_level", stay) * share,
        last_day=events["day"] + nights,
        admitted=events["day"],
        discharged=events["day"] + nights,
        diagnosis=_draw_by_stay("diagnoses", "diagnosis", stay, events),
        second_diagnosis=_draw_by_stay("diagnoses", "second_diagnosis", stay, events),
    )
    # No one is admitted for the same reason while still in hospital.
    events = events.sort_values(["person", "day"], kind="stable")
    events = events[~(events["day"] <= events.groupby("person")["last_day"].shift())]
    _deaths(ledger, events, rng)
    is_long = events["last_day"] - events["day"] >= _INTERIM_FROM_NIGHTS
    in_two = is_long & (rng.random(len(events)) < 0.5)
    split, cut = events[in_two], events["day"][in_two] + _INTERIM_FROM_NIGHTS // 2
    claim = np.full(len(events), NONE)
    claim[~in_two] = _bill(ledger, events[~in_two], "inpatient", rng)
    _bill(ledger, split.assign(last_day=cut, discharged=NONE), "first_interim_bill", rng)
    claim[in_two] = _bill(ledger, split.assign(day=cut + 1), "last_interim_bill", rng)
    recovery = stays.rows["recovery"].to_numpy()[events["stay"]]
    ledger.add_discharges(events.assign(claim=claim, recovery=recovery))
    _rounds(ledger, events, rng)
    _operate(ledger, events)
    return events


def _deaths(ledger: Ledger, events: pd.DataFrame, rng: np.random.Generator) -> None:
    """Some die on their last day in hospital, and as many in the three weeks after."""
    chance = pools("stays").take("mortality", events["stay"].to_numpy()) / events["diligence"]
    dead = events[rng.random(len(events)) < chance]
    later = np.maximum(rng.integers(-20, 22, len(dead)), 0)
    ledger.members.die(dead["person"].to_numpy(), dead["last_day"].to_numpy() + later)


def _draw_by_stay(catalog: str, column: str, stay: Ints, events: pd.DataFrame) -> Ints:
    """Draw from the pool that each stay's row names in the column, where it names one."""
    names = pools("stays").rows[column].to_numpy()[stay]
    rows = np.full(len(stay), NONE)
    for name in set(names) - {""}:
        rows[names == name] = pools(catalog).draw(name, events["luck"].to_numpy()[names == name])
    return rows


def _bill(ledger: Ledger, events: pd.DataFrame, setting: str, rng: np.random.Generator) -> Ints:
    header = {
        name: events[name].to_numpy()
        for name in ("stay", "admitted", "discharged", "second_diagnosis")
    }
    claim = ledger.add_claims(events, setting, "hospitalist", **header)
    day, luck = events["day"].to_numpy(), events["luck"].to_numpy()
    nights = events["last_day"].to_numpy() - day + (setting == "first_interim_bill")
    size = events["price_of_night"].to_numpy()
    room = _draw_by_stay("services", "room", header["stay"], events)
    ledger.add_lines(claim, room, day, nights, size)
    for pool in _DAILY_SERVICES:
        ledger.add_lines(claim, pools("services").draw(pool, luck), day, nights, size)
    ill = rng.random(len(claim)) < pools("stays").take("intensive_care", header["stay"])
    ledger.add_lines(claim[ill], pools("services").draw("intensive_care", luck[ill]), day[ill])
    return claim


def _rounds(ledger: Ledger, events: pd.DataFrame, rng: np.random.Generator) -> None:
    """One physician's claim for the stay, with a line for each day."""
    claim = ledger.add_claims(events, "inpatient_visit", "hospitalist")
    first, last = events["day"].to_numpy(), events["last_day"].to_numpy()
    services = pools("services")
    ledger.add_lines(claim, services.draw("admitting_visit", rng.random(len(claim))), first)
    between = last - first - 1
    which = np.repeat(np.arange(len(claim)), between)
    day = (
        first[which] + 1 + np.arange(len(which)) - np.repeat(np.cumsum(between) - between, between)
    )
    ledger.add_lines(claim[which], services.draw("rounds", rng.random(len(which))), day)
    ledger.add_lines(claim, services.draw("discharge_visit", rng.random(len(claim))), last)


def _operate(ledger: Ledger, events: pd.DataFrame) -> None:
    stay = events["stay"].to_numpy()
    service = _draw_by_stay("services", "operation", stay, events)
    operator = pools("stays").rows["operator"].to_numpy()[stay]
    for role in sorted(set(operator) - {""}):
        operated = events[operator == role].assign(last_day=lambda rows: rows["day"])
        claim = ledger.add_claims(operated, "inpatient_visit", role)
        ledger.add_lines(claim, service[operator == role], operated["day"].to_numpy())
