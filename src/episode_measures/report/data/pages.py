"""The page about the data, and the page on how the published measures were adapted."""

from episode_measures.report.shared.pages import Page, Source
from episode_measures.report.shared.quality import read_dollars, read_inputs


def data_page(source: Source) -> Page:
    content = {
        "inputs": read_inputs(source.marts, source.cells),
        "dollars": read_dollars(source.marts, source.cells),
    }
    return Page("the-data.html", "Data", "data/data.html", content)


def method_pages(source: Source) -> list[Page]:
    """None for formats 1 and 2, which do not list their departures."""
    page = Page("as-printed.html", "Method", "data/as_printed.html", {})
    return [page] if source.method.listed else []
