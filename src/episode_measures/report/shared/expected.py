"""What expected costs allow for. A small measure by definition knows only the kind of episode."""

from collections.abc import Iterable

from episode_measures.results.marts import Marts, Row

BY_ILLNESS = "patients' age, sex and illness"
POOLED_MODEL = 14
_BY_KIND = "the kind of episode"
_EFFECT = "Sicker patients will look like more care."


def adjusted_strata(marts: Marts, measure: Row) -> set[str] | None:
    """The strata whose expected costs allow for illness, or None when all do.

    Only format 3 has measures in which some do and some do not.
    """
    if not measure["is_defined"]:
        return None
    models = marts.rows("risk_model_comparison", measure_id=measure["measure_id"])
    used = [row for row in models if row["is_used"] and row["risk_model_source"] == "fitted"]
    if any(row["model_number"] == POOLED_MODEL for row in used):
        return None
    return {row["stratum"] for row in used}


def basis(strata: Iterable[str], adjusted: set[str] | None) -> Row:
    """Words for the expected costs of episodes in these strata. A `caution` must be said first."""
    own = set(strata) or {"all"}
    if adjusted is None or own <= adjusted:
        note = "The predicted, or expected, cost allows for each patient's age, sex and illness."
        return {"allows_for": BY_ILLNESS, "note": note, "caution": None}
    if own & adjusted:
        return {
            "allows_for": f"{_BY_KIND} (and, in the largest kinds, {BY_ILLNESS})",
            "note": "In the smaller kinds of episode, the predicted cost is the kind's average.",
            "caution": f"Illness was allowed for only in the largest kinds of episode. {_EFFECT}",
        }
    return {
        "allows_for": _BY_KIND,
        "note": "The predicted, or expected, cost rests on the kind of episode alone.",
        "caution": "Illness was not allowed for, because the plan has too few of these episodes."
        f" {_EFFECT}",
    }
