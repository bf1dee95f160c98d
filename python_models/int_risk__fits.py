"""The twelve risk models of table RA1, fitted and compared for each risk group (R4).

The result is one long table of facts. `part` says what a row is about, `item` which one, and
`name` which fact: a model (no item), a term, a cohort, a decile of a cohort, or an episode.
The published equation and the pooled model are fitted elsewhere, and only judged here.
"""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Fact = tuple[int, str, str | None, str, float | None, str | None]

MIN_PREVALENCE = 0.01
MIN_TRAINING_EPISODES = 10
MAX_P_VALUE = 0.1
NEAR_TIE = 1.01
GAMMA_FLOOR = 1.0
MAX_ITERATIONS = 100
PUBLISHED, POOLED = 13, 14
COLUMNS = {
    "measure_id": "string",
    "risk_group": "string",
    "model_number": "integer",
    "part": "string",
    "item": "string",
    "name": "string",
    "number": "double",
    "words": "string",
}


@dataclass
class Group:
    """A risk group's episodes. Those alike in all terms share a row of `patterns`."""

    patterns: pd.DataFrame
    pattern: NDArray[np.intp]
    cost: Floats
    is_training: Flags


@dataclass
class Fit:
    """A model's coefficients by term and its prediction for each pattern, or why it failed."""

    distribution: str
    coefficients: pd.DataFrame = field(default_factory=pd.DataFrame)
    predictions: Floats | None = None
    failure: str | None = None


def make_group(episodes: pd.DataFrame, hccs: pd.DataFrame) -> Group:
    """Fitting one weighted row per pattern gives the same estimates from far fewer rows."""
    rows = pd.Index(episodes["episode_id"]).get_indexer(pd.Index(hccs["episode_id"]))
    present, columns = np.unique(hccs["hcc"].to_numpy()[rows >= 0], return_inverse=True)
    design = np.zeros((len(episodes), 3 + len(present)), dtype=np.int16)
    design[:, 0], design[:, 1], design[:, 2] = 1, episodes["age"], episodes["is_male"]
    design[rows[rows >= 0], 3 + columns] = 1
    as_bytes = design.view(f"V{design.itemsize * design.shape[1]}").ravel()
    _, first, pattern = np.unique(as_bytes, return_index=True, return_inverse=True)
    terms = ["intercept", "age", "male", *(f"hcc_{hcc}" for hcc in present)]
    return Group(
        pd.DataFrame(design[first], columns=terms),
        pattern,
        episodes["winsorized_cost"].to_numpy(dtype=float),
        episodes["is_training"].to_numpy(dtype=bool),
    )


def constant_terms(group: Group, rows: Flags) -> list[str]:
    """Age and sex are in every model, unless everyone has the same."""
    seen = group.patterns[["age", "male"]].iloc[group.pattern[rows]]
    return [term for term in seen.columns if seen[term].nunique() == 1]


def collinear_terms(design: Floats, terms: list[str]) -> list[str]:
    """The terms that have a share in an exact linear dependence."""
    products = design.T @ design
    lengths = np.sqrt(np.maximum(np.diag(products), 1))
    sizes, directions = np.linalg.eigh(products / np.outer(lengths, lengths))
    shares = np.square(directions[:, sizes < 1e-10]).sum(axis=1)
    return [term for term, share in zip(terms, shares, strict=True) if share > 1e-10]


def solve(distribution: str, means: Floats, design: Floats, counts: Floats) -> Any:
    """The statsmodels result, or None when it does not converge."""
    # Imported here, so that a build with nothing to fit does not wait for it.
    from statsmodels.genmod import families
    from statsmodels.genmod.generalized_linear_model import GLM

    is_gamma = distribution == "gamma"
    family = families.Gamma(families.links.Log()) if is_gamma else families.Gaussian()
    weighted = design.T * counts
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")  # every outcome that it warns of is checked
        try:
            # Newton's method is several times faster than the default. It starts from least
            # squares on the link's scale: for gamma a little too low, which is its safe side.
            result = GLM(means, design, family, var_weights=counts, hasconst=True).fit(
                start_params=np.linalg.solve(weighted @ design, weighted @ family.link(means)),
                method="newton",
                maxiter=MAX_ITERATIONS,
                scale=1.0,
                cov_type="eim",
            )
        except (ValueError, np.linalg.LinAlgError):
            return None
    return result if result.mle_retvals["converged"] and np.isfinite(result.params).all() else None


def coefficient_table(terms: list[str], result: Any, residuals: Floats) -> pd.DataFrame:
    """The dispersion comes from the episodes' Pearson residuals, which the patterns hide."""
    from scipy.special import stdtr, stdtrit

    freedom = len(residuals) - len(terms)
    dispersion = np.square(residuals).sum() / freedom
    estimate = result.params
    error = np.sqrt(np.diag(result.normalized_cov_params) * dispersion)
    margin = stdtrit(freedom, 0.975) * error
    with np.errstate(all="ignore"):
        p_value = 2 * stdtr(freedom, -np.abs(estimate / error))
    columns = {"estimate": estimate, "std_error": error, "p_value": p_value}
    limits = {"estimate_low": estimate - margin, "estimate_high": estimate + margin}
    return pd.DataFrame(columns | limits, index=terms)


def fit_model(group: Group, distribution: str, hccs: list[str], rows: Flags) -> Fit:
    """Fit one model to the episodes in `rows`, and predict for everyone."""
    is_gamma = distribution == "gamma"
    constant = constant_terms(group, rows)
    terms = [term for term in ["intercept", "age", "male", *hccs] if term not in constant]
    cost = np.maximum(group.cost[rows], GAMMA_FLOOR) if is_gamma else group.cost[rows]
    if len(cost) <= len(terms):
        return Fit(distribution, failure=f"Too few training episodes for {len(terms)} terms.")
    if np.ptp(cost) == 0:
        return Fit(distribution, failure="All training episodes cost the same.")

    design = group.patterns[terms].to_numpy(dtype=float)
    seen, pattern = np.unique(group.pattern[rows], return_inverse=True)
    if collinear := collinear_terms(design[seen], terms):
        return Fit(distribution, failure=f"These terms are collinear: {', '.join(collinear)}.")
    counts = np.bincount(pattern).astype(float)
    result = solve(distribution, np.bincount(pattern, cost) / counts, design[seen], counts)
    if result is None:
        return Fit(distribution, failure="The fit did not converge.")

    with np.errstate(all="ignore"):
        predictions = np.exp(design @ result.params) if is_gamma else design @ result.params
        fitted = predictions[seen][pattern]
        residuals = cost / fitted - 1 if is_gamma else cost - fitted
    # Least squares gives a true 0 as, say, 1e-13, which must not pass for a cost above 0.
    predictions[np.abs(predictions) <= 1e-9 * cost.max()] = 0
    is_sound = np.isfinite(predictions).all() and (predictions > 0).all()
    failure = None if is_sound else "Some predictions are not finite and above 0."
    return Fit(distribution, coefficient_table(terms, result, residuals), predictions, failure)


def group_failure(group: Group) -> str | None:
    """Why no model at all can be fitted and compared."""
    if len(group.cost) < 2:
        return "There is only one episode." if len(group.cost) else "There are no episodes."
    if np.ptp(group.cost) == 0:
        return "All episodes cost the same." if group.cost[0] else "All costs are zero."
    if group.is_training.all() or not group.is_training.any():
        return "Too few people to split into training and validation."
    return None


def hcc_sets(group: Group, roles: pd.DataFrame) -> dict[str, list[str]]:
    """The HCCs that are frequent enough for the include, test and all-HCC sets."""
    patterns = group.patterns
    in_all = np.bincount(group.pattern, minlength=len(patterns))
    in_training = np.bincount(group.pattern[group.is_training], minlength=len(patterns))
    sets: dict[str, list[str]] = {"include": [], "test": [], "all": []}
    for role in roles.sort_values("hcc").to_dict("records"):
        term = f"hcc_{role['hcc']}"
        if term not in patterns or in_training[patterns[term] == 1].sum() < MIN_TRAINING_EPISODES:
            continue
        prevalence = in_all[patterns[term] == 1].sum() / len(group.cost)
        if role["hcc_group"] != "exclude" and prevalence >= MIN_PREVALENCE:
            sets[role["hcc_group"]].append(term)
        if not role["is_own_condition"]:
            sets["all"].append(term)
    return sets


def fit_specifications(group: Group, roles: pd.DataFrame) -> dict[int, Fit]:
    """Table RA1. A model that builds on the one before keeps that one's HCCs with p < 0.1."""
    sets, failure = hcc_sets(group, roles), group_failure(group)
    fits: dict[int, Fit] = {}
    known: dict[tuple[str, ...], Fit] = {}

    def add(number: int, distribution: str, hccs: list[str], builds_on: int | None = None) -> None:
        if failure or (builds_on and fits[builds_on].predictions is None):
            reason = failure or f"It builds on model {builds_on}, which could not be fitted."
            fits[number] = Fit(distribution, failure=reason)
            return
        key = (distribution, *(term for term in group.patterns.columns if term in hccs))
        if key not in known:
            known[key] = fit_model(group, distribution, list(key[1:]), group.is_training)
        fits[number] = known[key]

    def significant(number: int) -> list[str]:
        p_values = fits[number].coefficients.get("p_value", pd.Series()).filter(like="hcc_")
        return list(p_values.index[p_values < MAX_P_VALUE])

    for distribution, first, first_of_all in [("gamma", 1, 9), ("normal", 5, 11)]:
        add(first, distribution, sets["include"])
        add(first + 1, distribution, significant(first), first)
        add(first + 2, distribution, significant(first) + sets["test"], first)
        add(first + 3, distribution, significant(first + 2), first + 2)
        add(first_of_all, distribution, sets["all"])
        add(first_of_all + 1, distribution, significant(first_of_all), first_of_all)
    return dict(sorted(fits.items()))


def judge(fits: dict[int, Fit], errors: dict[int, float]) -> tuple[int, dict[int, str]]:
    """The winner among the sound models in `errors`, and why each of them won or lost."""
    lowest = min(errors.values())
    near = [number for number, error in errors.items() if error <= lowest * NEAR_TIE]
    order = {
        n: (fits[n].distribution != "normal", len(fits[n].coefficients), errors[n], n) for n in near
    }
    winner = min(near, key=order.__getitem__)
    merits = ["is normal", "has fewer terms", "has a lower error", "is as good and comes first"]
    reasons = dict.fromkeys(errors, "Its validation error is more than 1% above the lowest.")
    decided_by = {
        number: next(i for i in range(len(merits)) if order[number][i] != order[winner][i])
        for number in near
        if number != winner
    }
    for number, step in decided_by.items():
        reasons[number] = f"Within 1% of the lowest error, but model {winner} {merits[step]}."
    if errors[winner] == lowest:
        reasons[winner] = "It has the lowest validation mean squared error."
    else:
        merit = merits[decided_by[min(near, key=errors.__getitem__)]]
        reasons[winner] = f"It is within 1% of the lowest validation error, and {merit}."
    return winner, reasons


def choose(group: Group, fits: dict[int, Fit]) -> tuple[dict[int, Fit], dict[int, str]]:
    """The winner refitted on everyone, by its number, and why each sound model won or lost.

    A winner whose refit is not sound is marked so in `fits`, and the rest are judged again.
    """
    cost, pattern = group.cost[~group.is_training], group.pattern[~group.is_training]
    errors = {
        number: float(np.square(cost - fit.predictions[pattern]).mean())
        for number, fit in fits.items()
        if fit.predictions is not None and not fit.failure
    }
    while errors:
        winner, reasons = judge(fits, errors)
        fit = fits[winner]
        hccs = [term for term in fit.coefficients.index if term.startswith("hcc_")]
        refit = fit_model(group, fit.distribution, hccs, np.ones(len(group.cost), dtype=bool))
        if not refit.failure:
            return {winner: refit}, reasons
        fit.failure = f"Its refit on all episodes is not sound. {refit.failure}"
        errors = {number: error for number, error in errors.items() if not fits[number].failure}
    return {}, {}


def calibration(observed: Floats, predicted: Floats) -> pd.DataFrame:
    """Means by decile of the prediction. Equal predictions share the decile of the first."""
    _, place, ties = np.unique(predicted, return_inverse=True, return_counts=True)
    decile = (1 + 10 * (np.cumsum(ties) - ties) // len(predicted))[place]
    deciles = pd.DataFrame({"observed_mean": observed, "predicted_mean": predicted}).groupby(decile)
    return deciles.mean().assign(episodes=deciles.size())


def metrics(observed: Floats, predicted: Floats, deciles: pd.DataFrame) -> dict[str, float]:
    """Section 6's comparisons of observed and predicted costs."""
    residual = observed - predicted
    gaps = (deciles["observed_mean"] - deciles["predicted_mean"]).abs() * deciles["episodes"]
    found = {"mse": np.square(residual).mean()}
    if np.ptp(observed) > 0:
        found["r_squared"] = 1 - found["mse"] / observed.var()
    if observed.sum() > 0:
        found["calibration_error"] = gaps.sum() / observed.sum()
    quantities = {"observed": observed, "predicted": predicted, "residual": residual}
    quantities["absolute_error"] = np.abs(residual)
    if (predicted > 0).all():
        quantities["ratio"] = observed / predicted
    for name, values in quantities.items():
        found[f"{name}_mean"], found[f"{name}_median"] = values.mean(), np.median(values)
        found[f"{name}_min"], found[f"{name}_max"] = values.min(), values.max()
        if len(values) > 1:
            found[f"{name}_sd"] = values.std(ddof=1)
    return found


def table_facts(number: int, part: str, table: pd.DataFrame) -> Iterator[Fact]:
    for item, row in table.to_dict("index").items():
        for name, value in row.items():
            if np.isfinite(value):
                yield number, part, str(item), str(name), float(value), None


def performance_facts(number: int, episodes: pd.DataFrame, predicted: Floats) -> Iterator[Fact]:
    cost = episodes["winsorized_cost"].to_numpy(dtype=float)
    is_held_out = ~episodes["is_training"].to_numpy(dtype=bool)
    for cohort, rows in [("validation", is_held_out), ("full", np.isfinite(cost))]:
        if rows.any() and np.isfinite(predicted).all():
            with np.errstate(all="ignore"):  # an unsound model's errors can overflow
                deciles = calibration(cost[rows], predicted[rows])
                found = metrics(cost[rows], predicted[rows], deciles)
            yield from table_facts(number, "cohort", pd.DataFrame(found, index=[cohort]))
            yield from table_facts(number, f"{cohort}_decile", deciles)


def group_facts(episodes: pd.DataFrame, hccs: pd.DataFrame, roles: pd.DataFrame) -> Iterator[Fact]:
    group = make_group(episodes, hccs)
    fits = fit_specifications(group, roles)
    refits, reasons = choose(group, fits)
    constant = " and ".join(constant_terms(group, group.is_training)).replace("male", "sex")
    for number, fit in fits.items():
        yield number, "model", None, "distribution", None, fit.distribution
        yield number, "model", None, "failure_reason", None, fit.failure
        yield number, "model", None, "selection_reason", None, reasons.get(number)
        yield number, "model", None, "is_selected", float(number in refits), None
        if fit.predictions is None:
            continue
        yield number, "model", None, "terms", float(len(fit.coefficients)), None
        if constant:
            note = f"The training fit leaves out {constant}, in which its episodes do not differ."
            yield number, "model", None, "note", None, note
        training = fit.coefficients[["estimate", "p_value"]].add_prefix("training_")
        yield from table_facts(number, "term", refits.get(number, fit).coefficients.join(training))
        yield from performance_facts(number, episodes, fit.predictions[group.pattern])

    published = episodes["expected_cost_published"].to_numpy(dtype=float)
    failure = None if (published > 0).all() else "Some predictions are not finite and above 0."
    yield PUBLISHED, "model", None, "failure_reason", None, failure
    yield from performance_facts(PUBLISHED, episodes, published)
    for number, refit in refits.items():
        costs = np.asarray(refit.predictions)[group.pattern]
        for episode_id, cost in zip(episodes["episode_id"].tolist(), costs.tolist(), strict=True):
            yield number, "episode", episode_id, "predicted", cost, None


def fit_risk_models(
    episodes: pd.DataFrame, hccs: pd.DataFrame, roles: pd.DataFrame
) -> list[tuple[Any, ...]]:
    """The facts of every risk group in `roles`, as rows of COLUMNS."""
    # One fixed order makes every floating-point sum the same from run to run.
    episodes = episodes.sort_values(["winsorized_cost", "episode_id"])
    facts: list[tuple[Any, ...]] = []
    for (measure, risk_group), its_roles in roles.groupby(["measure_id", "risk_group"]):
        is_member = (episodes["measure_id"] == measure) & (episodes["risk_group"] == risk_group)
        found = group_facts(episodes[is_member], hccs[hccs["measure_id"] == measure], its_roles)
        facts.extend((measure, risk_group, *fact) for fact in found)
    return facts


def judge_pooled_models(episodes: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    """The facts of D7's model, whose figures are those of the expected costs in use."""
    episodes = episodes[episodes["is_fitted"].astype(bool)].assign(is_training=True)
    note = "It is judged on the episodes that it was fitted to, which flatters it a little."
    for measure, own in episodes.sort_values(["winsorized_cost", "expected_cost"]).groupby(
        "measure_id"
    ):
        yield measure, "all", POOLED, "model", None, "distribution", None, "gamma"
        yield measure, "all", POOLED, "model", None, "note", None, note
        # Rounded, so that costs that are equal on paper share a decile.
        expected = own["expected_cost"].to_numpy(dtype=float).round(6)
        yield from ((measure, "all", *fact) for fact in performance_facts(POOLED, own, expected))


def read(relation: Any, *columns: str) -> pd.DataFrame:
    """Snowflake gives upper-case names, and the narrowest integers that hold the values."""
    chosen = relation.select(*columns)
    frame: pd.DataFrame = chosen.toPandas() if hasattr(chosen, "toPandas") else chosen.df()
    frame = frame.rename(columns=str.lower)
    return frame.astype(dict.fromkeys(frame.select_dtypes(["int8", "int16"]), "int64"))


def typed_table(session: Any, rows: list[tuple[Any, ...]]) -> Any:
    """The types are stated, since no engine can infer them from no rows or from nulls."""
    if hasattr(session, "createDataFrame"):
        return session.createDataFrame(rows, ", ".join(map(" ".join, COLUMNS.items())))
    casts = ", ".join(f"cast({name} as {kind}) as {name}" for name, kind in COLUMNS.items())
    frame = pd.DataFrame(rows, columns=list(COLUMNS)).astype({"number": float})
    return session.from_df(frame).project(casts)


def model(dbt: Any, session: Any) -> Any:
    dbt.config(
        packages=["numpy", "pandas>=2.1", "pyarrow", "statsmodels>=0.14"], python_version="3.12"
    )
    episodes = read(dbt.ref("episode_measures", "int_risk__published"), "*")
    hccs = read(dbt.ref("episode_measures", "int_risk__hccs"), "measure_id", "episode_id", "hcc")
    roles = read(dbt.ref("episode_measures", "int_risk__hcc_groups"), "*")
    judged = ("measure_id", "is_fitted", "winsorized_cost", "expected_cost")
    pooled = read(dbt.ref("episode_measures", "int_risk__pooled"), *judged)
    facts = [*fit_risk_models(episodes, hccs, roles), *judge_pooled_models(pooled)]
    return typed_table(session, facts)
