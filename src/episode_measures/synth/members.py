"""Families, their coverage, their chronic conditions and their usual providers."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from episode_measures.synth.catalog import NONE, Flags, Ints, Period, pick, pools, read
from episode_measures.synth.network import Network

OPEN = 10**6
"""The end of a span that has not ended, and the start of a gap that never comes."""

_MEDICAID_SHARE = 0.34
_COLONOSCOPIES_BY_SURGEONS = 0.18
_CHRONIC_DIAGNOSES = 7
# A hospital with `sicker` patients draws this share of the frail, and loses this share of the rest.
_REFERRED, _TURNED_AWAY = 0.25, 0.8
_FRAIL_BURDEN, _FRAIL_AGE = 1.5, 60
_DEATHS_AT_30 = 0.0003
# Race, ethnicity, and the weight among commercial and among Medicaid families.
_ORIGINS = pd.DataFrame(
    [
        ("white", "not hispanic", 64, 42),
        ("black or african american", "not hispanic", 10, 27),
        ("white", "hispanic", 6, 12),
        ("other race", "hispanic", 3, 6),
        ("asian", "not hispanic", 7, 4),
        ("other race", "not hispanic", 3, 4),
        (None, None, 7, 5),
    ],
    columns=["race", "ethnicity", "commercial", "medicaid"],
)


@dataclass(frozen=True)
class Members:
    """One chunk of the plan. Every array has a row for each member."""

    rows: pd.DataFrame
    conditions: dict[str, Flags]
    chronic_diagnoses: Ints
    providers: dict[str, Ints]
    death: Ints  # The day, or OPEN.

    def die(self, person: Ints, day: Ints) -> None:
        """Record the deaths that fall in coverage, but for the examples'. The earliest stands."""
        dies = self.is_covered(person, day) & ~self.rows["is_example"].to_numpy()[person]
        np.minimum.at(self.death, person[dies], day[dies])

    def is_covered(self, person: Ints, day: Ints) -> Flags:
        """Whether each person is alive and enrolled on the day beside it."""
        start, end, gap_start, gap_end = (
            self.rows[name].to_numpy()[person] for name in ("start", "end", "gap_start", "gap_end")
        )
        end = np.minimum(end, self.death[person])
        covered: Flags = (day >= start) & (day <= end) & ((day < gap_start) | (day > gap_end))
        return covered


def make_members(
    count: int, examples: pd.DataFrame, period: Period, network: Network, rng: np.random.Generator
) -> Members:
    """Make a chunk of members. The first ones play the parts in `examples`."""
    rows = _people(_families(count, period, rng), count, rng)
    rows["is_example"] = rows.index < len(examples)
    rows.loc[rows["is_example"], "age"] = examples["age"].to_numpy()
    whole = {"start": period.first, "end": OPEN, "gap_start": OPEN, "gap_end": OPEN}
    for name, value in {**whole, "pharmacy_benefit": True}.items():
        rows.loc[rows["is_example"], name] = value
    rows["birth"] = period.new_year - (
        (rows["age"] + rng.uniform(0.01, 0.99, count)) * 365.25
    ).astype(int)
    rows["start"] = np.maximum(rows["start"], rows["birth"])
    rows["end"] = np.maximum(rows["end"], rows["start"] + 30)
    rows.loc[rows["gap_start"] <= rows["start"], ["gap_start", "gap_end"]] = OPEN
    rows["habit"] = rng.random(count)
    rows["appetite"] = rng.gamma(1.5, 1 / 1.5, count)
    # Most children never need the emergency room, and a few return often.
    rows["flare"] = rng.gamma(0.6, 1 / 0.6, count) * np.where(rows["is_medicaid"], 1.45, 0.7)
    conditions = _conditions(rows["age"].to_numpy(), examples, rng)
    extra_use = read("conditions").set_index("condition")["extra_use"]
    rows["burden"] = 1 + sum(has * extra_use[name] for name, has in conditions.items())
    diagnoses = _chronic_diagnoses(rows, conditions)
    providers = _providers(rows, network, rng)
    hospital = network.rows.iloc[providers["hospital"]]
    rows["is_paid_by_case"] = hospital["paid_by"].to_numpy() == "case"
    rows["extra_nights"] = hospital["extra_nights"].to_numpy(np.int64)
    rows["flare"] /= network.rows["diligence"].to_numpy()[providers["asthma"]]
    members = Members(rows, conditions, diagnoses, providers, np.full(count, OPEN))
    yearly_deaths = _DEATHS_AT_30 * np.exp((rows["age"] - 30) / 12) * rows["burden"]
    last_day = period.first + (rng.exponential(365.25 / yearly_deaths)).astype(np.int64)
    members.die(np.flatnonzero(last_day <= period.last), last_day[last_day <= period.last])
    return members


def _families(count: int, period: Period, rng: np.random.Generator) -> pd.DataFrame:
    """What a family shares: payer, home, origin and coverage. There are more than enough."""
    medicaid = rng.random(count) < _MEDICAID_SHARE
    senior = rng.random(count) < 0.11
    head_age = np.where(senior, 65 + np.minimum(rng.exponential(8, count), 29), 0)
    head_age = np.where(senior, head_age, 21 + 44 * rng.random(count) ** (0.85 + 0.45 * medicaid))
    has_children = (
        (head_age >= 25) & (head_age < 57) & (rng.random(count) < np.where(medicaid, 0.68, 0.46))
    )
    origin = np.where(
        medicaid,
        pick(_ORIGINS["medicaid"], rng.random(count)),
        pick(_ORIGINS["commercial"], rng.random(count)),
    )
    benefit = np.where(
        medicaid,
        rng.choice(["HMO", "PCCM", "FFS"], count, p=[0.68, 0.17, 0.15]),
        rng.choice(["PPO", "HMO", "EPO"], count, p=[0.62, 0.31, 0.07]),
    )
    return pd.DataFrame(
        {
            "is_medicaid": medicaid,
            "head_age": head_age.astype(int),
            "adults": 1 + (rng.random(count) < np.where(medicaid, 0.25, 0.55)),
            "children": has_children * (1 + np.minimum(rng.poisson(0.9, count), 4)),
            "head_is_female": rng.random(count) < np.where(medicaid, 0.68, 0.48),
            "race": _ORIGINS["race"].to_numpy()[origin],
            "ethnicity": _ORIGINS["ethnicity"].to_numpy()[origin],
            "place": pick(read("places")["weight"], rng.random(count)),
            "benefit_type": benefit,
            "pharmacy_benefit": medicaid | (rng.random(count) > 0.03),
            **_coverage(medicaid, period, rng),
        }
    )


def _coverage(medicaid: Flags, period: Period, rng: np.random.Generator) -> dict[str, Ints]:
    """Whole months of coverage: some join late, some leave, and some lapse for a while."""
    count = len(medicaid)
    months = np.datetime64(f"{period.year - 1}-01") + np.arange(32)
    firsts = months.astype("datetime64[D]").astype(np.int64)
    churn = np.where(medicaid, 1.4, 0.8)
    fate = rng.random(count) / churn
    month = rng.integers(1, 27, count)
    lapses = (fate >= 0.2) & (fate < 0.28)
    return {
        "start": np.where(fate < 0.1, firsts[month], period.first),
        "end": np.where((fate >= 0.1) & (fate < 0.2), firsts[month] - 1, OPEN),
        "gap_start": np.where(lapses, firsts[month], OPEN),
        "gap_end": np.where(lapses, firsts[month + rng.integers(1, 5, count)] - 1, OPEN),
    }


def _people(families: pd.DataFrame, count: int, rng: np.random.Generator) -> pd.DataFrame:
    """One row for each member, with the age on the first day of the measurement year."""
    sizes = families["adults"] + families["children"]
    rows = families.loc[families.index.repeat(sizes)[:count]].reset_index(names="family")
    rows["position"] = rows.groupby("family").cumcount()
    is_child = rows["position"] >= rows["adults"]
    partner_age = np.maximum(rows["head_age"] + rng.integers(-4, 5, count), 19)
    # An age of -1 is a birth during the measurement year.
    youngest, oldest = np.maximum(rows["head_age"] - 38, -1), np.minimum(rows["head_age"] - 19, 23)
    child_age = rng.integers(np.minimum(youngest, oldest), oldest + 1)
    adult_age = np.where(rows["position"] == 0, rows["head_age"], partner_age)
    rows["age"] = np.where(is_child, child_age, adult_age)
    adult_is_female = rows["head_is_female"] == (rows["position"] == 0)
    rows["sex"] = np.where(
        np.where(is_child, rng.random(count) < 0.49, adult_is_female), "female", "male"
    )
    return rows


def _conditions(age: Ints, examples: pd.DataFrame, rng: np.random.Generator) -> dict[str, Flags]:
    """Who has each chronic condition. Shared frailty makes the costly ones go together."""
    band = np.searchsorted([18, 40, 65], age, side="right")
    frailty = rng.gamma(2, 0.5, len(age))
    found: dict[str, Flags] = {}
    for row in read("conditions").to_dict("records"):
        percents = np.array([row[name] for name in row if str(name).startswith("percent")])
        chance = percents[band] / 100 * (frailty if row["extra_use"] else 1)
        has = rng.random(len(age)) < chance
        if row["among"]:
            has &= found[row["among"]]
        has[: len(examples)] = [row["condition"] in c.split() for c in examples["conditions"]]
        found[row["condition"]] = has
    return found


def _chronic_diagnoses(rows: pd.DataFrame, conditions: dict[str, Flags]) -> Ints:
    """The diagnoses that follow each member from claim to claim."""
    habit = rows["habit"].to_numpy()
    columns = [
        np.where(conditions[name], pools("diagnoses").draw(pool, habit), NONE)
        for name, pool in read("conditions")[["condition", "diagnosis"]].to_numpy()
        if pool
    ]
    return pack_left(np.column_stack(columns))[:, :_CHRONIC_DIAGNOSES]


def pack_left(matrix: Ints) -> Ints:
    """Move each row's empty cells to its end."""
    return np.take_along_axis(matrix, np.argsort(matrix == NONE, axis=1, kind="stable"), axis=1)


def _providers(rows: pd.DataFrame, network: Network, rng: np.random.Generator) -> dict[str, Ints]:
    """Each member's usual provider in every role."""
    count = len(rows)
    usual = {role: network.assign(role, count, rng) for role in read("providers")["role"].unique()}
    is_child = rows["age"] < 17
    usual["primary"] = np.where(is_child, usual["pediatrics"], usual["adult_care"])
    usual["covering"] = np.where(
        is_child, network.assign("pediatrics", count, rng), network.assign("adult_care", count, rng)
    )
    referral = rng.random(count)
    usual["asthma"] = np.select(
        [referral < 0.16, referral < 0.27],
        [usual["allergy"], usual["pulmonology"]],
        usual["primary"],
    )
    is_by_surgeon = rng.random(count) < _COLONOSCOPIES_BY_SURGEONS
    usual["endoscopist"] = np.where(is_by_surgeon, usual["surgery"], usual["gastroenterology"])
    usual["hospital"] = _refer(usual["hospital"], rows, network, rng)
    return usual


def _refer(hospital: Ints, rows: pd.DataFrame, network: Network, rng: np.random.Generator) -> Ints:
    """Move frail members to the hospitals with sicker patients, and others away from them."""
    takes_sicker = (network.rows["patients"] == "sicker").to_numpy()
    is_frail = ((rows["burden"] >= _FRAIL_BURDEN) & (rows["age"] >= _FRAIL_AGE)).to_numpy()
    draw = rng.random(len(rows))
    moves = [
        is_frail & (draw < _REFERRED),
        ~is_frail & takes_sicker[hospital] & (draw < _TURNED_AWAY),
    ]
    others = [
        Network(network.rows[among]).assign("hospital", len(rows), rng)
        for among in (takes_sicker, ~takes_sicker)
    ]
    return np.select(moves, others, hospital)
