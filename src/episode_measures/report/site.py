"""Write the site. To add a page, add a `Page` to `_menu`, or to `_unlisted`."""

import shutil
from collections.abc import Iterable, Iterator
from functools import partial
from importlib import resources
from itertools import chain
from pathlib import Path

import jinja2

from episode_measures.messages.errors import UserError
from episode_measures.report.card.cards import card_pages
from episode_measures.report.card.history import Earlier, History, period
from episode_measures.report.contracts.plan import contracts_pages
from episode_measures.report.contracts.statements import statement_pages
from episode_measures.report.data.pages import data_page, method_pages
from episode_measures.report.measures.emergency import emergency_pages
from episode_measures.report.measures.measure import measure_page
from episode_measures.report.overview.overview import overview_page
from episode_measures.report.shared.answers import against_peers, share_met
from episode_measures.report.shared.filters import FILTERS
from episode_measures.report.shared.pages import Page, Source, read_source
from episode_measures.report.shared.quality import by_topic, code_set_changes
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells
from episode_measures.results.marts import Results, open_marts

_HERE = Path(__file__).parent


def write_report(
    database: Results, out_dir: Path, min_cell: int = 11, earlier: Iterable[Earlier] = ()
) -> list[str]:
    """Write index.html and the rest into an empty folder. Counts under `min_cell` are hidden.

    `earlier` comes from `read_earlier`. Returns a warning for each one that is left out, or that
    was made with other definitions, departures, code sets, overrides or vars.
    """
    if min_cell < 0:
        raise UserError(f"The smallest count to show must be 0 or more, not {min_cell}.")
    with open_marts(database) as marts:
        source = read_source(marts, SmallCells(min_cell))
        history = History(earlier, source.method, source.cells)
        menu = _menu(source)
        templates = _templates(source, menu)
        _copy_assets(out_dir / "assets")
        for page in chain(menu, _unlisted(source, history)):
            path = out_dir / page.link
            path.parent.mkdir(parents=True, exist_ok=True)
            text = templates.get_template(page.template).render(
                page.content,
                content=page.content,
                root="../" * page.link.count("/"),
                link=page.link,
                label=page.label,
            )
            path.write_text(text, encoding="utf-8")
    return history.warnings


def _menu(source: Source) -> list[Page]:
    """The pages that the menu lists, in its order."""
    measures = [measure_page(source, measure) for measure in source.measures]
    emergency = emergency_pages(source)
    return [
        overview_page(source, measures, emergency),
        *measures,
        *emergency,
        *contracts_pages(source),
        data_page(source),
        *method_pages(source),
    ]


def _unlisted(source: Source, history: History) -> Iterator[Page]:
    """The pages that only links lead to. There can be thousands, so they come one at a time."""
    for measure in source.measures:
        yield from card_pages(source, measure, history)
        yield from statement_pages(source, measure)


def _templates(source: Source, menu: list[Page]) -> jinja2.Environment:
    """Each template lies beside the code that fills it."""
    findings = source.findings
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters.update(
        FILTERS, by_topic=by_topic, against_peers=against_peers, share_met=share_met
    )
    templates.globals.update(
        HIDDEN=HIDDEN,
        min_cell=source.cells.threshold,
        settings=source.method.settings,
        method=source.method,
        period=period(source.method.settings),
        menu={page.link: page.label for page in menu},
        findings=findings,
        warnings=[row for row in findings if row["severity"] == "warning"],
        changes_to=partial(code_set_changes, findings),
        why_empty={r["subject"]: r["effect"] for r in findings if r["finding"] == "empty_measure"},
    )
    return templates


def _copy_assets(assets: Path) -> None:
    """Plotly's script comes from its installed package, so the site needs no network."""
    assets.mkdir(parents=True, exist_ok=True)
    for path in (_HERE / "static").iterdir():
        shutil.copyfile(path, assets / path.name)
    script = resources.files("plotly") / "package_data" / "plotly.min.js"
    (assets / script.name).write_bytes(script.read_bytes())
