"""What expected costs allow for. A stratum with no fitted model knows only the trigger code."""

from collections.abc import Iterable

from episode_measures.results.marts import Marts, Row

BY_ILLNESS = "patients' age, sex and illness"
_BY_CODE = "the kind of stay or procedure"
_MODEL = "The predicted, or expected, cost allows for each patient's age, sex and other illness."
_MEANS = (
    "the mean of the episodes with the same trigger code, drawn toward the stratum's mean."
    " It does not allow for a patient's age, sex or other illness."
)


def adjusted_strata(marts: Marts, measure: Row) -> set[str] | None:
    """The strata whose expected costs allow for illness. None in a published measure: all do."""
    if not measure["is_defined"]:
        return None
    models = marts.rows("risk_model_comparison", measure_id=measure["measure_id"])
    return {r["stratum"] for r in models if r["is_used"] and r["risk_model_source"] == "fitted"}


def basis(strata: Iterable[str], adjusted: set[str] | None) -> Row:
    """Words for the expected costs of episodes in these strata."""
    own = set(strata) or {"all"}
    if adjusted is None or own <= adjusted:
        return {"allows_for": BY_ILLNESS, "note": _MODEL, "has_means": False}
    if own & adjusted:
        return {
            "allows_for": f"{_BY_CODE} (and, in some strata, {BY_ILLNESS})",
            "note": f"In a stratum with no fitted model, the predicted cost is {_MEANS}",
            "has_means": True,
        }
    note = f"The predicted, or expected, cost is {_MEANS}"
    return {"allows_for": _BY_CODE, "note": note, "has_means": True}
