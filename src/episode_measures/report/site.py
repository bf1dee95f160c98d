"""Write the pages: the overview, one for each measure, and the cards."""

import shutil
from collections.abc import Iterable, Sequence
from functools import partial
from importlib import resources
from pathlib import Path
from typing import Any

import jinja2

from episode_measures.messages.errors import UserError
from episode_measures.report.card.cards import cards
from episode_measures.report.card.history import Earlier, History, period
from episode_measures.report.measures import emergency
from episode_measures.report.measures.measure import measure_page
from episode_measures.report.measures.spending import PRICE_FINDINGS
from episode_measures.report.overview.directory import directory
from episode_measures.report.shared.answers import against_peers
from episode_measures.report.shared.filters import FILTERS
from episode_measures.report.shared.outcomes import read_outcomes
from episode_measures.report.shared.providers import read_rosters
from episode_measures.report.shared.quality import (
    by_topic,
    code_set_changes,
    read_dollars,
    read_findings,
    read_inputs,
)
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells
from episode_measures.results import formats
from episode_measures.results.marts import Marts, Results, Row, grouped, open_marts
from episode_measures.results.method import Method, read_method

_HERE = Path(__file__).parent


def write_report(
    database: Results, out_dir: Path, min_cell: int = 11, earlier: Iterable[Earlier] = ()
) -> list[str]:
    """Write index.html and the rest into an empty folder. Counts under `min_cell` are hidden.

    `earlier` comes from `read_earlier`. Returns a warning for each one that is left out, or that
    was made with other departures, code sets, overrides or vars.
    """
    if min_cell < 0:
        raise UserError(f"The smallest count to show must be 0 or more, not {min_cell}.")
    cells = SmallCells(min_cell)
    with open_marts(database) as marts:
        method = read_method(marts)
        history = History(earlier, method, cells)
        _Site(marts, out_dir, cells, history, method).write()
    return history.warnings


class _Site:
    def __init__(
        self, marts: Marts, out_dir: Path, cells: SmallCells, history: History, method: Method
    ) -> None:
        self._method = method
        self._marts, self._out_dir, self._cells, self._history = marts, out_dir, cells, history
        self._measures = marts.measures()
        self._has_emergency = emergency.MEASURE_ID in marts.measures_built()
        pages = {row["measure_id"]: formats.short_title(row) for row in self._measures}
        if self._has_emergency:
            pages[emergency.MEASURE_ID] = "Children's emergency visits"
        findings, settings = read_findings(marts, cells), marts.settings()
        self._templates = jinja2.Environment(
            loader=jinja2.FileSystemLoader(_HERE),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._templates.filters.update(FILTERS, by_topic=by_topic, against_peers=against_peers)
        self._templates.globals.update(
            HIDDEN=HIDDEN,
            PRICE_FINDINGS=PRICE_FINDINGS,
            min_cell=cells.threshold,
            settings=settings,
            method=method,
            period=period(settings),
            pages=pages,
            findings=findings,
            warnings=[row for row in findings if row["severity"] == "warning"],
            changes_to=partial(code_set_changes, findings),
            why_empty={
                row["subject"]: row["effect"]
                for row in findings
                if row["finding"] == "empty_measure"
            },
        )

    def write(self) -> None:
        self._copy_assets()
        headlines = [self._write_measure(measure) for measure in self._measures]
        if self._method.listed:
            # No measure's id has a hyphen.
            self._render("data/as_printed.html", "as-printed.html")
        visits = None
        if self._has_emergency:
            visits = emergency.emergency_page(self._marts, self._cells)
            self._render("measures/emergency.html", f"{emergency.MEASURE_ID}.html", **visits)
        inputs, dollars = (read(self._marts, self._cells) for read in (read_inputs, read_dollars))
        self._render(
            "overview/overview.html",
            "index.html",
            measures=headlines,
            directory=directory(headlines),
            visits=visits,
            inputs=inputs,
            dollars=dollars,
        )

    def _write_measure(self, measure: Row) -> Row:
        marts, cells, measure_id = self._marts, self._cells, measure["measure_id"]
        attrition = marts.rows("attrition", "step", measure_id=measure_id)
        providers, practices = read_rosters(marts, measure_id, attrition[-1]["remaining"], cells)
        outcomes = read_outcomes(marts, providers, cells)
        page = measure_page(marts, measure, attrition, providers, practices, outcomes, cells)
        page |= {"measure": measure, "label": formats.short_title(measure)}
        self._render("measures/measure.html", f"{measure_id}.html", headline=page, **page)

        physicians = grouped(providers.providers, "practice_id")
        practice_of = {score["practice_id"]: score for score in practices.providers}
        for card in cards(marts, measure, providers, outcomes, cells):
            self._write_card(page, card, practice=practice_of.get(card["score"]["practice_id"]))
        of_practices = read_outcomes(marts, practices, cells, outcomes)
        for card in cards(marts, measure, practices, of_practices, cells):
            self._write_card(page, card, physicians=physicians[card["score"]["practice_id"]])
        return page

    def _write_card(
        self, page: Row, card: Row, practice: Row | None = None, physicians: Sequence[Row] = ()
    ) -> None:
        self._render(
            "card/card.html",
            card["score"]["link"],
            measure=page["measure"],
            overrides=page["overrides"],
            history=self._history.rows(card["score"]),
            practice=practice,
            physicians=physicians,
            **card,
        )

    def _render(self, template: str, link: str, **content: Any) -> None:
        path = self._out_dir / link
        path.parent.mkdir(parents=True, exist_ok=True)
        root = "../" * link.count("/")
        page = self._templates.get_template(template).render(root=root, link=link, **content)
        path.write_text(page, encoding="utf-8")

    def _copy_assets(self) -> None:
        """Plotly's script comes from its installed package, so the site needs no network."""
        assets = self._out_dir / "assets"
        assets.mkdir(parents=True, exist_ok=True)
        for path in (_HERE / "static").iterdir():
            shutil.copyfile(path, assets / path.name)
        script = resources.files("plotly") / "package_data" / "plotly.min.js"
        (assets / script.name).write_bytes(script.read_bytes())
