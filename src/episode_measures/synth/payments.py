"""What the plan paid, and what a claims system adds: denials, corrections and repeated rows."""

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import (
    NONE,
    Flags,
    Floats,
    Ints,
    Period,
    day_number,
    pools,
    read,
)
from episode_measures.synth.members import Members
from episode_measures.synth.network import Network
from episode_measures.synth.prices import price_levels

_PRICE_DAY = day_number(2025, 7, 1)  # The catalog's prices are in the dollars of this day.
_YEARLY_INFLATION = 1.03
_DENIED, _CORRECTED, _REPEATED = 0.025, 0.005, 0.002


def inflation(day: Ints) -> Floats:
    """The price level of each day against the catalog's."""
    return _YEARLY_INFLATION ** ((day - _PRICE_DAY) / 365.25)


def pay_lines(
    claims: pd.DataFrame,
    lines: pd.DataFrame,
    members: Members,
    network: Network,
    period: Period,
    rng: np.random.Generator,
) -> pd.DataFrame:
    """Price the lines of the claims that fall in the period and in the member's coverage."""
    person, day = claims["person"].to_numpy(), claims["day"].to_numpy()
    billed = members.is_covered(person, day) & (
        claims["last_day"].to_numpy() <= np.minimum(members.death[person], period.last)
    )
    lines = lines[billed[lines["claim"]]].sort_values("claim", kind="stable", ignore_index=True)
    claim = lines["claim"].to_numpy()
    provider = network.rows[["role", "bills_minutes"]].iloc[claims["provider"]]
    is_timed = (provider["role"] == "anesthesia").to_numpy()[claim]
    minutes = rng.integers(20, 70, is_timed.sum())
    lines["size"] = lines["size"].astype(float)
    lines.loc[is_timed, "size"] = 0.55 + minutes / 100
    setting = read("settings").iloc[claims["setting"]]
    medicaid = members.rows["is_medicaid"].to_numpy()[person]
    level = price_levels(claims, members, network) * inflation(day)
    level *= rng.lognormal(0, 0.06, len(claims))
    is_stay = claims["stay"].to_numpy() != NONE
    is_example = members.rows["is_example"].to_numpy()[person]
    denied = (rng.random(len(claims)) < _DENIED) & ~is_stay & ~is_example
    capitated = (
        medicaid
        & (members.rows["benefit_type"] == "HMO").to_numpy()[person]
        & (setting["setting"] == "laboratory").to_numpy()
    )
    price = pools("services").take("price", lines["service"].to_numpy())
    allowed = price * lines["units"] * lines["size"] * np.where(denied | capitated, 0, level)[claim]
    # Anesthesia's time comes as minutes from some practices and as quarter hours from others.
    in_minutes = provider["bills_minutes"].to_numpy()[claim[is_timed]]
    lines.loc[is_timed, "units"] = np.where(in_minutes, minutes, -(-minutes // 15))
    share = np.where(is_stay, 0.96, _plan_share(medicaid, day, rng))
    lines = lines.assign(
        line_number=lines.groupby("claim").cumcount() + 1,
        allowed=allowed.round(2),
        paid=(allowed * share[claim]).round(2),
        is_encounter=(capitated & ~denied)[claim],
        filed=(claims["last_day"].to_numpy() + rng.integers(3, 35, len(claims)))[claim],
    )
    return _reprocess(lines, len(claims), period, rng)


def pay_fills(
    fills: pd.DataFrame, members: Members, period: Period, rng: np.random.Generator
) -> pd.DataFrame:
    """Price the fills of members who have a pharmacy benefit that day."""
    person, day = fills["person"].to_numpy(), fills["day"].to_numpy()
    has_benefit = members.rows["pharmacy_benefit"].to_numpy()[person]
    fills = fills[members.is_covered(person, day) & has_benefit & (day <= period.last)]
    fills = fills.sort_values("day", kind="stable", ignore_index=True)
    person, day = fills["person"].to_numpy(), fills["day"].to_numpy()
    price = pools("drugs").take("price", fills["drug"].to_numpy())
    allowed = price * inflation(day) * rng.lognormal(0, 0.08, len(fills))
    share = _plan_share(members.rows["is_medicaid"].to_numpy()[person], day, rng)
    fills = fills.assign(
        claim=fills.index,
        allowed=allowed.round(2),
        paid=(allowed * share).round(2),
        has_supply=rng.random(len(fills)) > 0.002,
        filed=day,
    )
    return _reprocess(fills, len(fills), period, rng)


def _plan_share(medicaid: Flags, day: Ints, rng: np.random.Generator) -> Floats:
    """The part of the allowed amount that the plan pays. Deductibles bite early in the year."""
    month = day.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64) % 12
    under_deductible = rng.random(len(day)) < 0.3 * 0.75**month
    return np.where(medicaid, 1.0, np.where(under_deductible, 0.0, 0.85))


def _reprocess(
    rows: pd.DataFrame, claims: int, period: Period, rng: np.random.Generator
) -> pd.DataFrame:
    """Reverse and repay a few claims, and send a few again in the next month's file."""
    fate = rng.random(claims)[rows["claim"]]
    rows = rows.assign(version=0, filed=np.minimum(rows["filed"], period.last))
    has_next_file = rows["filed"] + 31 <= period.last
    wrong = rows[(fate < _CORRECTED) & (rows["paid"] > 0)]
    later = np.minimum(wrong["filed"] + 31, period.last)
    reversal = wrong.assign(version=1, filed=later, paid=-wrong["paid"], allowed=-wrong["allowed"])
    repaid = wrong.assign(
        version=2,
        filed=later,
        paid=(wrong["paid"] * 0.9).round(2),
        allowed=(wrong["allowed"] * 0.9).round(2),
    )
    again = rows[(fate > 1 - _REPEATED) & has_next_file]
    parts = [rows, reversal, repaid, again.assign(filed=again["filed"] + 31)]
    return pd.concat(parts).sort_values(["filed", "claim"], kind="stable", ignore_index=True)
