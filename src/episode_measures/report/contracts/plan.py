"""The plan's page: who gains, who owes, and how much of that chance could explain."""

from episode_measures.report.contracts.settlements import read_settlements
from episode_measures.report.shared import charts
from episode_measures.report.shared.pages import Page, Source
from episode_measures.results import formats
from episode_measures.results.marts import Row

_MOST_DRAWN = 20


def contracts_pages(source: Source) -> list[Page]:
    """None where nothing was settled."""
    rows = [row for measure in source.measures for row in read_settlements(source, measure)]
    if not rows:
        return []
    rows.sort(key=lambda r: (r["status"] == "too_few", -r["payment"], r["name"], r["link"]))
    has_measures = len({row["measure_id"] for row in rows}) > 1
    shown = [row for row in rows if not row["is_small"]]
    content = {
        "rows": rows,
        "shown": shown,
        "has_measures": has_measures,
        "gains": _side([row for row in rows if round(row["payment"], 2) > 0]),
        "losses": _side([row for row in rows if round(row["payment"], 2) < 0]),
        "chart": _savings_chart(shown, has_measures),
        "findings": [row for row in source.findings if row["is_of_contracts"]],
    }
    return [Page("the-contracts.html", "Contracts", "contracts/plan.html", content)]


def _side(rows: list[Row]) -> Row:
    """One episode has no margin, and cannot be told from chance."""
    return {
        "parties": len(rows),
        "total": sum(abs(row["payment"]) for row in rows),
        "by_chance": sum(abs(r["payment"]) for r in rows if r["is_within_chance"] is not False),
    }


def _savings_chart(rows: list[Row], has_measures: bool) -> charts.Figure | None:
    """A mark for the savings of each of the largest parties, on a band for its margin."""
    known = [row for row in rows if row["chance_margin"] is not None and row["status"] != "too_few"]
    largest = sorted(known, key=lambda row: -row["target"])[:_MOST_DRAWN]
    drawn = sorted(largest, key=lambda row: -row["savings"])
    if not drawn:
        return None
    places = list(range(len(drawn)))
    names = [charts.plain(r["name"] + f", {r['measure']}" * has_measures) for r in drawn]
    bands = {
        "type": "bar",
        "orientation": "h",
        "name": "Margin of chance",
        "y": places,
        "base": [-round(row["chance_margin"]) for row in drawn],
        "x": [2 * round(row["chance_margin"]) for row in drawn],
        "marker": {"color": "#dde2e8"},
        "hoverinfo": "skip",
    }
    marks = {
        "mode": "markers",
        "name": "Savings",
        "y": places,
        "x": [round(row["savings"]) for row in drawn],
        "text": [f"{n}: {formats.gap(r['savings'])}" for n, r in zip(names, drawn, strict=True)],
        "marker": {
            "color": [charts.BLUE if row["savings"] >= 0 else charts.VERMILION for row in drawn],
            "size": 11,
        },
        "hoverinfo": "text",
    }
    # A long name would leave a phone no room for the plot.
    labels = [charts.plain(r["name"][:21] + "…" * (len(r["name"]) > 21)) for r in drawn]
    if has_measures:
        labels = [
            f"{a}<br>{charts.plain(r['measure'][:21])}" for a, r in zip(labels, drawn, strict=True)
        ]
    whose = (
        f"the {len(drawn)} parties with the largest targets"
        if known[_MOST_DRAWN:]
        else "each party with enough episodes"
    )
    return charts.figure(
        f"The savings of {whose}, against the margin of chance",
        70 + (36 if has_measures else 28) * len(drawn),
        [bands, marks],
        showlegend=False,
        xaxis=charts.axis("Savings", tickformat="$,.0f"),
        yaxis={
            "range": [len(drawn) - 0.5, -0.5],
            "tickvals": places,
            "ticktext": labels,
            "ticklabelstandoff": 6,
            "showgrid": False,
        },
        shapes=[charts.rule("x", 0)],
    )
