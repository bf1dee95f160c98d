"""How the expected costs were made, and how well they predict."""

from math import exp

from episode_measures.report.shared import charts
from episode_measures.report.shared.expected import POOLED_MODEL
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells
from episode_measures.report.shared.strata import stratum_order
from episode_measures.results.marts import Marts, Row, grouped
from episode_measures.results.words import Titles, stratum_label


def risk_groups(
    marts: Marts, measure_id: str, hidden_strata: set[str], titles: Titles, cells: SmallCells
) -> list[Row]:
    """For each group with its own model: the comparison, and the calibration of the one in use."""
    models, deciles, terms = (
        grouped(marts.rows(mart, order, measure_id=measure_id), "stratum")
        for mart, order in (
            ("risk_model_comparison", "model_number"),
            ("risk_model_calibration", "decile"),
            ("risk_model_coefficients", "hcc nulls first, term"),
        )
    )
    groups = []
    for stratum in sorted(models, key=stratum_order):
        used = next((row for row in models[stratum] if row["is_used"]), None)
        if not used or not used["episodes"]:
            continue
        is_hidden = stratum in hidden_strata or cells.is_small(used["validation_episodes"])
        is_pooled = used["model_number"] == POOLED_MODEL
        own = grouped(deciles[stratum], "model_number", "cohort")[used["model_number"], "full"]
        own_terms = [row for row in terms[stratum] if row["model_number"] == used["model_number"]]
        groups.append(
            {
                "label": stratum_label(stratum, titles),
                "used": used,
                "is_pooled": is_pooled,
                "slope": used.get("equation_slope"),
                "r_squared": HIDDEN
                if cells.is_small(used["episodes"])
                else used.get("expected_cost_r_squared"),
                "models": [] if is_hidden else models[stratum],
                "chart": None if is_hidden else _calibration(own, used, cells),
                "terms": effects(own_terms, cells) if is_pooled else own_terms,
            }
        )
    return groups


def effects(terms: list[Row], cells: SmallCells) -> list[Row]:
    """The pooled model's terms, each as a change in cost. That of a few patients tells theirs."""
    shown = [
        {"label": row["label"], "kind": row["term_kind"], "effect": exp(row["estimate"]) - 1}
        for row in terms
        if row["term_kind"] != "intercept" and not cells.is_small(row["episodes"])
    ]
    return sorted(shown, key=lambda row: (row["kind"] in ("stratum", "trigger"), -row["effect"]))


def _calibration(deciles: list[Row], used: Row, cells: SmallCells) -> charts.Figure | None:
    """Formats 1 to 3 hold a scaled equation only as it was printed, which was not what was used."""
    if deciles and deciles[0].get("expected_mean") is not None:
        deciles = [{**row, "predicted_mean": row["expected_mean"]} for row in deciles]
    elif used["risk_model_source"] == "published_scaled":
        return None
    return charts.calibration(calibration_points(deciles, cells))


def calibration_points(deciles: list[Row], cells: SmallCells) -> list[Row]:
    """Mean observed and predicted cost by decile. A small decile joins its neighbor."""
    pools: list[list[Row]] = []
    for row in deciles:
        if pools and cells.is_small(_episodes(pools[-1])):
            pools[-1].append(row)
        else:
            pools.append([row])
    if len(pools) > 1 and cells.is_small(_episodes(pools[-1])):
        pools[-2:] = [pools[-2] + pools[-1]]
    if len(pools) <= 1:
        return []
    names = ("observed_mean", "predicted_mean")
    return [{name: _mean(pool, name) for name in names} for pool in pools]


def _episodes(rows: list[Row]) -> int:
    return sum(row["episodes"] for row in rows)


def _mean(rows: list[Row], name: str) -> float:
    return float(sum(row[name] * row["episodes"] for row in rows) / _episodes(rows))
