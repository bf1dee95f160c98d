"""One ridge model of cost for all of a measure's strata (D7), and one for each indicator (D8).

The terms and their penalties are int_risk__terms. In the result, `indicator` is null for cost. A
row has a term and its coefficient, or an episode and its prediction: dollars, or a chance.
"""

from collections.abc import Callable, Iterator
from importlib.util import find_spec
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.special import expit, logit

Floats = NDArray[np.float64]
Loss = Callable[[Floats, Floats], tuple[Floats, Floats]]

GAMMA_FLOOR = 1.0
MIN_INDICATOR_EPISODES = 200
MIN_EACH_WAY = 30
MAX_STEPS = 200
LAST_STEP = 1e-7  # Each step squares the error, so none is left after one this small.
BLOCK = 25_000  # episodes that are multiplied at once; so few stay in the processor's cache
COLUMNS = {
    "measure_id": "string",
    "indicator": "string",
    "term": "string",
    "episode_id": "string",
    "number": "double",
}


def gamma_loss(cost: Floats, eta: Floats) -> tuple[Floats, Floats]:
    """The first two derivatives of y exp(-eta) + eta."""
    ratio = cost * np.exp(-eta)
    return 1 - ratio, ratio


def logistic_loss(is_met: Floats, eta: Floats) -> tuple[Floats, Floats]:
    """The first two derivatives of log(1 + exp(eta)) - y eta."""
    chance = expit(eta)
    return chance - is_met, chance * (1 - chance)


def fit(design: Any, observed: Floats, penalties: Floats, loss: Loss, start: Floats) -> Floats:
    """The coefficients that minimize the episodes' loss plus half of sum(penalty x coefficient^2).

    This is Newton's method. A step that would move some episode's eta by d is cut to log(1 + d),
    but not below 1. That lowers either loss from any start, so the one optimum is always reached.
    """
    firsts = range(0, len(observed), BLOCK)
    blocks = [design[first : first + BLOCK] for first in firsts]
    coefficients: Floats = start.copy()
    for _ in range(MAX_STEPS):
        slope, curvature = loss(observed, design @ coefficients)
        gradient = design.T @ slope + penalties * coefficients
        hessian = sparse.diags(penalties)
        for first, block in zip(firsts, blocks, strict=True):
            hessian += block.T @ (sparse.diags(curvature[first : first + BLOCK]) @ block)
        step = spsolve(hessian.tocsc(), gradient, permc_spec="MMD_AT_PLUS_A")
        reach = np.abs(design @ step).max()
        coefficients -= step * max(1, np.log1p(reach)) / max(1, reach)
        if reach < LAST_STEP:
            return coefficients
    raise ArithmeticError(f"The pooled risk model did not converge in {MAX_STEPS} steps.")


def measure_fits(
    episodes: pd.DataFrame, terms: pd.DataFrame, outcomes: pd.DataFrame
) -> Iterator[pd.DataFrame]:
    """The coefficients and the predictions of each of one measure's models."""
    # One fixed order of episodes and terms makes every floating-point sum the same on each engine.
    episodes = episodes.sort_values(["winsorized_cost", "episode_id"])
    ids = pd.Index(episodes["episode_id"])
    row = pd.Index(episodes["episode_number"]).get_indexer(pd.Index(terms["episode_number"]))
    column, distinct = pd.factorize(terms["term"], sort=True)
    names = np.asarray(distinct, dtype=object)
    row, column = row.astype(np.int32), column.astype(np.int32)
    design = sparse.csr_array((terms["amount"].to_numpy(float), (row, column)))
    design.sort_indices()
    penalties = np.zeros(len(names))
    penalties[column] = terms["penalty"]

    cost: Floats = episodes["winsorized_cost"].clip(lower=GAMMA_FLOOR).to_numpy(float)
    intercept = np.asarray(names == "intercept", float)
    coefficients = fit(design, cost, penalties, gamma_loss, intercept * np.log(cost.mean()))
    yield pd.DataFrame({"term": names, "number": coefficients})
    yield pd.DataFrame({"episode_id": ids, "number": np.exp(design @ coefficients)})

    for indicator, counted in outcomes.groupby("indicator"):
        is_met = counted.set_index("episode_id")["is_met"].astype(float).reindex(ids).to_numpy()
        rows = np.flatnonzero(~np.isnan(is_met))
        met = is_met[rows].sum()
        if len(rows) >= MIN_INDICATOR_EPISODES and min(met, len(rows) - met) >= MIN_EACH_WAY:
            start, observed = intercept * logit(met / len(rows)), is_met[rows].astype(float)
            coefficients = fit(design[rows], observed, penalties, logistic_loss, start)
            chances = expit(design[rows] @ coefficients)
            yield pd.DataFrame({"indicator": indicator, "term": names, "number": coefficients})
            yield pd.DataFrame({"indicator": indicator, "episode_id": ids[rows], "number": chances})


def pooled_fits(
    episodes: pd.DataFrame, terms: pd.DataFrame, outcomes: pd.DataFrame
) -> pd.DataFrame:
    """The fits of every measure in `episodes`, in COLUMNS."""
    tables = [pd.DataFrame()]
    for measure, own in episodes.groupby("measure_id"):
        its_terms = terms[terms["episode_number"].isin(own["episode_number"])]
        found = measure_fits(own, its_terms, outcomes[outcomes["measure_id"] == measure])
        tables += [table.assign(measure_id=str(measure)) for table in found]
    return pd.concat(tables, ignore_index=True).reindex(columns=list(COLUMNS))


def read(relation: Any) -> pd.DataFrame:
    """Snowflake gives upper-case names. Through Arrow, DuckDB's text takes far less memory."""
    frame: pd.DataFrame
    if hasattr(relation, "toPandas"):
        frame = relation.toPandas()
    else:  # A host project on DuckDB need not have PyArrow.
        frame = relation.to_arrow_table().to_pandas() if find_spec("pyarrow") else relation.df()
    return frame.rename(columns=str.lower)


def typed_table(session: Any, frame: pd.DataFrame) -> Any:
    """The types are stated, since no engine can infer them from no rows or from nulls."""
    if hasattr(session, "createDataFrame"):
        rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
        return session.createDataFrame(rows, ", ".join(map(" ".join, COLUMNS.items())))
    casts = ", ".join(f"cast({name} as {kind}) as {name}" for name, kind in COLUMNS.items())
    return session.from_df(frame).project(casts)


def model(dbt: Any, session: Any) -> Any:
    dbt.config(packages=["numpy", "pandas>=2.1", "pyarrow", "scipy"], python_version="3.12")
    terms = dbt.ref("episode_measures", "int_risk__terms")
    outcomes = dbt.ref("episode_measures", "int_episodes__outcomes")
    # The terms name their episode by its number, since millions of ids would fill the memory.
    episodes = terms.select("measure_id", "episode_id", "episode_number", "winsorized_cost")
    fits = pooled_fits(
        read(episodes.distinct()),
        read(terms.select("episode_number", "term", "amount", "penalty")).astype(
            {"term": "category"}
        ),
        read(outcomes.select("measure_id", "episode_id", "indicator", "is_met")),
    )
    return typed_table(session, fits)
