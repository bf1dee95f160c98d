"""What a page is, and what every page is made from."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from episode_measures.report.shared.outcomes import read_outcomes
from episode_measures.report.shared.providers import Roster, read_rosters
from episode_measures.report.shared.quality import read_findings
from episode_measures.report.shared.small_cells import SmallCells
from episode_measures.results.marts import Marts, Row
from episode_measures.results.method import Method, read_method
from episode_measures.results.opportunities import read_opportunities


@dataclass(frozen=True)
class Page:
    link: str
    """Its path in the site. A measure's page is named by its id, which has no hyphen."""
    label: str
    template: str
    content: dict[str, Any]


@dataclass(frozen=True)
class Measure:
    """One cost measure. Its page and its cards hide the same figures, since both read this."""

    definition: Row
    attrition: list[Row]
    providers: Roster
    practices: Roster
    outcomes: list[Row]
    overrides: Counter[str]
    """How many had each effect. They count the plan's decisions, so none is hidden."""


@dataclass(frozen=True)
class Source:
    marts: Marts
    cells: SmallCells
    method: Method
    findings: list[Row]
    measures: list[Measure]
    opportunities: list[Row]


def read_source(marts: Marts, cells: SmallCells) -> Source:
    return Source(
        marts,
        cells,
        read_method(marts),
        read_findings(marts, cells),
        [_read_measure(marts, definition, cells) for definition in marts.measures()],
        read_opportunities(marts, cells.is_small),
    )


def _read_measure(marts: Marts, definition: Row, cells: SmallCells) -> Measure:
    measure_id = definition["measure_id"]
    attrition = marts.rows("attrition", "step", measure_id=measure_id)
    providers, practices = read_rosters(marts, measure_id, attrition[-1]["remaining"], cells)
    overrides = marts.rows_if_any("episode_overrides", measure_id=measure_id)
    return Measure(
        definition,
        attrition,
        providers,
        practices,
        read_outcomes(marts, providers, cells),
        Counter(row["effect"] for row in overrides),
    )
