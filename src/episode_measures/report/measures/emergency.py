"""The page on children's asthma emergency visits."""

from collections import defaultdict
from typing import Any

from episode_measures.report.shared import charts
from episode_measures.report.shared.pages import Page, Source
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, hide
from episode_measures.results import formats
from episode_measures.results.marts import EMERGENCY_MEASURE, Marts, Row

MEASURE_ID = EMERGENCY_MEASURE

_DIMENSIONS = {
    "month": "Month",
    "age_group": "Age",
    "race_ethnicity": "Race and ethnicity",
    "urban_influence": "Urban influence code",
    "poverty_level": "County poverty",
    "insurance_type": "Insurance",
    "benefit_type": "Benefit type",
    "plan": "Plan",
}
_NOTES = {
    "urban_influence": "The USDA's code for the child's county. 1 is the most urban.",
    "poverty_level": "The share of the county's residents who live in poverty.",
}
# In the order of display. Values that are not listed sort by their numbers, before these.
_LABELS = {
    "hispanic": "Hispanic",
    "non_hispanic_white": "Non-Hispanic White",
    "non_hispanic_black": "Non-Hispanic Black",
    "non_hispanic_asian_pacific_islander": "Non-Hispanic Asian or Pacific Islander",
    "non_hispanic_other": "Non-Hispanic other",
    "lowest_quartile": "Lowest quartile (to 12.5%)",
    "second_quartile": "Second quartile (to 16.5%)",
    "third_quartile": "Third quartile (to 20.7%)",
    "percentile_75_to_90": "75th to 90th percentile (to 25.7%)",
    "above_percentile_90": "Above the 90th percentile",
    "private": "Private",
    "public": "Public",
    "hmo": "HMO",
    "ppo": "PPO",
    "ffs": "Fee for service",
    "pccm": "Primary care case management",
    "none": "None",
    "other": "Other",
    "unknown": "Unknown",
}
_COUNTS = ("child_months", "ed_visits")
_FIGURES = (*_COUNTS, "children", "rate", "rate_low", "rate_high", "poisson_low", "poisson_high")

Cell = tuple[tuple[str, str], ...]
"""A stratum, as its dimensions and their values. The overall rate has none."""


def _cell(row: Row) -> Cell:
    return tuple((name, str(row[name])) for name in _DIMENSIONS if row.get(name) is not None)


def protect(rates: list[Row], cells: SmallCells) -> list[Row]:
    """Take the figures out of suppressed strata, small ones, and those that would tell them."""
    rows = {_cell(row): row for row in rates}
    shapes = {frozenset(name for name, _ in cell) for cell in rows}
    parts: dict[tuple[Cell, frozenset[str]], list[Cell]] = defaultdict(list)
    for cell in rows:
        shape = frozenset(name for name, _ in cell)
        for coarser in sorted((other for other in shapes if other < shape), key=sorted):
            parts[tuple(pair for pair in cell if pair[0] in coarser), shape].append(cell)
    sums = [(total, members) for (total, _), members in parts.items() if total in rows]
    unseen = {cell for cell, row in rows.items() if row["is_suppressed"]}
    for name in _COUNTS:
        unseen |= cells.across({cell: row[name] for cell, row in rows.items()}, sums, unseen)
    unseen |= {cell for cell, row in rows.items() if cells.is_small(row["children"])}
    return [hide(row, _FIGURES) if cell in unseen else row for cell, row in rows.items()]


def _order(row: Row) -> list[tuple[int, list[int], str]]:
    known = list(_LABELS)
    return [
        (known.index(value), [], "")
        if value in known
        else (-1, [int(part) for part in value.split("-") if part.isdecimal()], value)
        for _, value in _cell(row)
    ]


def _label(name: str, value: str) -> str:
    if name == "month":
        return formats.month(value)
    return _LABELS.get(value, value if name == "plan" else value.replace("-", " to "))


def emergency_pages(source: Source) -> list[Page]:
    """The page, if the measure was built."""
    if MEASURE_ID not in source.method.measures:
        return []
    content = emergency_page(source.marts, source.cells)
    label = "Children's emergency visits"
    return [Page(f"{MEASURE_ID}.html", label, "measures/emergency.html", content)]


def emergency_page(marts: Marts, cells: SmallCells) -> dict[str, Any]:
    """The overall rate, the monthly curve and every breakdown."""
    rows = protect(marts.rows("asthma_ed_rates", order="breakdown, stratum"), cells)
    overall = next(row for row in rows if row["breakdown"] == "overall")
    tables: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in sorted(rows, key=_order):
        labels = [_label(name, value) for name, value in _cell(row)]
        tables[tuple(name for name, _ in _cell(row))].append({**row, "labels": labels})
    months = tables.pop(("month",), [])
    tables.pop(())
    names = list(_DIMENSIONS)
    shapes = sorted(tables, key=lambda shape: (len(shape), [names.index(n) for n in shape]))
    highs = [row["rate_high"] for shape in shapes if len(shape) == 1 for row in tables[shape]]
    top = max((high for high in highs if high not in (None, HIDDEN)), default=0)
    breakdowns = [
        {
            "columns": [_DIMENSIONS[name] for name in shape],
            "note": _NOTES.get(shape[0]),
            "rows": tables[shape],
            "shown": sum(row["rate"] is not HIDDEN for row in tables[shape]),
            "chart": charts.rate_intervals(tables[shape], overall["rate"], top)
            if len(shape) == 1
            else None,
        }
        for shape in shapes
    ]
    return {
        "overall": overall,
        "months": months,
        "curve": charts.monthly_curve(months, overall["rate"]),
        "breakdowns": breakdowns,
    }
