"""Hospitals whose patients are sicker, or who use more, in simulated plans.

Costs are built as care is: a case price, then perhaps a nursing home and a readmission. So they do
not follow the risk model's own equation. The rates and prices are a language model's estimates.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from benchmarks.pooled import ratings, with_expected_costs

HOSPITALS, WATCHED = 20, 4
STRATA, CONDITIONS = 12, 30
_EPISODES_AT_ONCE = 200_000


@dataclass(frozen=True)
class Plan:
    volumes: tuple[int, int]  # the smallest and the largest hospital's episodes
    ages: tuple[int, int, int]  # the lowest, the mean and the highest
    conditions: float  # for each patient of the mean age
    case_price: float  # of a middling stratum


@dataclass(frozen=True)
class Difference:
    """How the watched hospitals differ from the rest."""

    years: float = 0
    conditions: float = 1  # times as many
    after_discharge: float = 1  # times the cost, for the same patient
    unseen_cost: float = 1  # times the cost, from illness that no claim shows
    recorded: float = 1  # the share of everyone's conditions that earlier claims show


PLANS = {
    "small commercial": Plan((20, 60), (18, 51, 64), 0.9, 26_000),
    "commercial": Plan((20, 400), (18, 51, 64), 0.9, 26_000),
    "Medicare": Plan((40, 800), (65, 77, 100), 2.5, 13_000),
}
DIFFERENCES = {
    "none": Difference(),
    "sicker patients": Difference(years=5, conditions=1.75),
    "much sicker patients": Difference(years=8, conditions=3),
    "much sicker, and claims miss a quarter of it": Difference(8, 3, recorded=0.75),
    "hidden illness adds 5% to cost": Difference(unseen_cost=1.05),
    "hidden illness adds 10% to cost": Difference(unseen_cost=1.1),
    "25% more after discharge": Difference(after_discharge=1.25),
    "50% more after discharge": Difference(after_discharge=1.5),
}


def _episodes(
    random: np.random.Generator, plan: Plan, difference: Difference, copies: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each copy of the plan is a measure, whose first hospitals are the watched ones."""
    sizes = np.tile(np.geomspace(*plan.volumes, HOSPITALS).round().astype(int), (copies, 1))
    hospital = np.repeat(np.arange(sizes.size), random.permuted(sizes, axis=1).ravel())
    count, is_watched = len(hospital), hospital % HOSPITALS < WATCHED

    def factor(value: float) -> np.ndarray:
        return np.where(is_watched, value, 1)

    youngest, mean_age, oldest = plan.ages
    age = random.normal(mean_age + is_watched * difference.years, 9).clip(youngest, oldest).round()
    # A few conditions are common. Frailty makes them go together, and rare ones weigh more.
    rank = np.arange(1, CONDITIONS + 1)
    frailty = random.gamma(3, 1 / 3, count) * np.exp((age - mean_age) / 50)
    expected = plan.conditions * factor(difference.conditions) * frailty
    chance = -np.expm1(-np.outer(expected, 1 / rank / np.sum(1 / rank)))
    has = random.random(chance.shape) < chance
    burden = has @ (np.linspace(0.7, 1.6, CONDITIONS) * np.resize([0.5, 1, 1.5], CONDITIONS))

    stratum = np.minimum(random.geometric(0.22, count), STRATA) - 1
    level = np.resize([1, 0.6, 0.8, 1.6, 0.5, 2.4], STRATA)[stratum]
    severity = random.binomial(2, expit(-1.2 + 0.2 * burden))  # the DRG's tier
    anchor = plan.case_price * level * 1.3**severity * random.lognormal(0, 0.1, count)
    need = np.resize([0.4, 0, 0.3, -0.5], STRATA)[stratum] + 0.25 * severity
    goes = random.random(count) < expit(-1.7 + need + (age - 75) / 18 + 0.2 * burden)
    nursing_home = goes * random.gamma(2.5, 16_000 / 2.5, count)
    returns = random.poisson(0.09 + 0.045 * burden)
    readmissions = returns * plan.case_price * random.lognormal(-0.2, 0.5, count)
    other = plan.case_price * (0.12 + 0.04 * burden) * random.lognormal(-0.4, 0.9, count)
    later = (nursing_home + readmissions + other) * factor(difference.after_discharge)

    episodes = pd.DataFrame(
        {
            "measure_id": (hospital // HOSPITALS).astype(str),
            "episode_id": np.arange(count),
            "hospital": hospital,
            "stratum": stratum.astype(str),
            "trigger_code": severity.astype(str),
            "age": age,
            "sex": random.choice(["male", "female"], count),
            "cost": (anchor + later) * factor(difference.unseen_cost),
        }
    )
    episode, hcc = np.nonzero(has & (random.random(has.shape) < difference.recorded))
    return episodes, pd.DataFrame({"episode_id": episode, "hcc": hcc})


def simulate(
    random: np.random.Generator, plan: Plan, difference: Difference, hospitals: int
) -> pd.DataFrame:
    """Watched hospitals, rated as the product does and against their trigger codes' mean costs."""
    copies = -(-hospitals // WATCHED)
    at_once = int(_EPISODES_AT_ONCE / np.geomspace(*plan.volumes, HOSPITALS).sum())
    tables = []
    for done in range(0, copies, at_once):
        batch = min(at_once, copies - done)
        episodes = with_expected_costs(*_episodes(random, plan, difference, batch))
        cost, hospital = episodes["winsorized_cost"], episodes["hospital"]
        of_code = episodes.groupby(["measure_id", "stratum", "trigger_code"])["winsorized_cost"]
        plain, adjusted = cost / of_code.transform("mean"), cost / episodes["expected_cost"]
        group_of = np.arange(batch * HOSPITALS) // HOSPITALS
        is_watched = hospital % HOSPITALS < WATCHED
        found = pd.DataFrame(
            {
                "episodes": hospital.value_counts().sort_index(),
                "rating": ratings(adjusted, hospital, group_of),
                "unadjusted": ratings(plain, hospital, group_of),
                "gap": adjusted[is_watched].mean() / adjusted[~is_watched].mean() - 1,
                "unadjusted_gap": plain[is_watched].mean() / plain[~is_watched].mean() - 1,
            }
        )
        tables.append(found[found.index % HOSPITALS < WATCHED])
    return pd.concat(tables)


def illness(random: np.random.Generator, hospitals: int) -> pd.DataFrame:
    rows = []
    for plan_name, plan in PLANS.items():
        for name, difference in DIFFERENCES.items():
            found = simulate(random, plan, difference, hospitals)
            is_higher = found["rating"] == "higher"
            shares = {
                "unadjusted gap": found["unadjusted_gap"].mean(),
                "gap": found["gap"].mean(),
                "higher, unadjusted": (found["unadjusted"] == "higher").mean(),
                "higher": is_higher.mean(),
                "of 200+ episodes": is_higher[found["episodes"] >= 200].mean(),
                "lower": (found["rating"] == "lower").mean(),
            }
            rows.append(
                {"plan": plan_name, "difference": name} | {k: 100 * v for k, v in shares.items()}
            )
    return pd.DataFrame(rows)
