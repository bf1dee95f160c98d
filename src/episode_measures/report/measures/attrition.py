"""The funnel from candidates to episodes, with no small count in a step or between two steps."""

from dataclasses import dataclass

from episode_measures.report.shared.small_cells import HIDDEN, Hidden, SmallCells
from episode_measures.results.marts import Row


@dataclass(frozen=True)
class Step:
    """One line of the funnel. A pooled step lists the reasons that it stands for."""

    label: str
    removed: int | Hidden | None
    remaining: int | Hidden
    reasons: tuple[str, ...] = ()


def funnel(attrition: list[Row], cells: SmallCells) -> list[Step]:
    """Pool the steps that remove few people, and put the pool last."""
    first, *steps = attrition
    candidates, included = first["remaining"], attrition[-1]["remaining"]
    if cells.splits_small(included, candidates):
        # Any two of candidates, removed and included would tell the third.
        return [
            Step(first["description"], None, HIDDEN),
            Step("All exclusions", HIDDEN, cells.count(included) or 0),
        ]
    pooled = cells.among({step["step"]: step["removed"] for step in steps})
    lines, remaining = [Step(first["description"], None, candidates)], candidates
    rest = []
    for step in steps:
        # Steps that remove no one join the pool, so it does not tell which reasons occur.
        if step["step"] in pooled or (pooled and not step["removed"]):
            rest.append(step["description"])
        else:
            remaining -= step["removed"]
            lines.append(Step(step["description"], step["removed"], remaining))
    if rest:
        lines.append(Step("Other reasons, pooled", remaining - included, included, tuple(rest)))
    return lines
