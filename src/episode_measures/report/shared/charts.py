"""Plotly figures, as the plain data that static/report.js draws.

Building them as dictionaries, not through Plotly's classes, is what makes 5,000 cards quick.
A function returns None when there is nothing to draw.
"""

from html import escape
from typing import Any

from episode_measures.report.shared.small_cells import HIDDEN
from episode_measures.results import formats
from episode_measures.results.marts import Row

Figure = dict[str, Any]

# Okabe and Ito's colours.
BLUE, ORANGE, VERMILION, GREY, INK = "#0072b2", "#e69f00", "#d55e00", "#7d8896", "#18222e"
_STRATA = (
    {"color": ORANGE, "symbol": "circle", "size": 9},
    {"color": BLUE, "symbol": "diamond", "size": 9},
    {"color": INK, "symbol": "square-open", "size": 8},
)
_RATE_TITLE = "Visits per 100 child-years"


def plain(value: object) -> str:
    """Plotly reads tags in labels, so text from the data is escaped for it too."""
    return escape(str(value), quote=False)


def figure(label: str, height: int, data: list[Figure], **layout: Any) -> Figure:
    return {"label": label, "height": height, "data": data, "layout": layout}


def axis(title: str, **options: Any) -> Figure:
    return {"title": {"text": title, "standoff": 8, "font": {"size": 12}}, **options}


def rule(name: str, at: float) -> Figure:
    """A dotted line across the plot at one value of an axis."""
    other = "y" if name == "x" else "x"
    ends = {f"{name}0": at, f"{name}1": at, f"{other}0": 0, f"{other}1": 1, f"{other}ref": "paper"}
    return {"type": "line", "line": {"color": GREY, "width": 1.2, "dash": "dot"}, **ends}


def _whiskers(values: list[float], lows: list[float], highs: list[float]) -> Figure:
    return {
        "array": [high - value for value, high in zip(values, highs, strict=True)],
        "arrayminus": [value - low for value, low in zip(values, lows, strict=True)],
        "thickness": 2,
        "width": 4,
    }


def _rate_text(row: Row) -> str:
    rate, low, high = (formats.rate(row[name]) for name in ("rate", "rate_low", "rate_high"))
    return f"{plain(row['labels'][0])}: {rate} ({low} to {high})"


def category_costs(strata: list[Row]) -> Figure | None:
    """Mean cost of each category: a bar for all episodes, which come first, and a mark by age."""
    data: list[Figure] = []
    # More strata than there are kinds of mark could not be told apart.
    for position, stratum in enumerate(strata if len(strata) <= len(_STRATA) + 1 else strata[:1]):
        rows = [
            row
            for row in stratum["rows"]
            if row["service_category"] != "total" and row["cost_mean"] not in (HIDDEN, 0)
        ]
        rows.sort(key=lambda row: -row["cost_mean"])
        marks = {"mode": "markers", "marker": _STRATA[(position - 1) % len(_STRATA)]}
        bars = {"type": "bar", "orientation": "h", "marker": {"color": "#9cc3dd"}}
        if rows:
            data.append(
                {
                    **(marks if position else bars),
                    "name": plain(stratum["label"]),
                    "x": [round(row["cost_mean"]) for row in rows],
                    "y": [plain(row["category_label"]) for row in rows],
                    "hovertemplate": "%{y}: %{x:$,.0f}",
                    "cliponaxis": False,
                }
            )
    if not data:
        return None
    return figure(
        "Mean cost per episode in each service category",
        100 + 28 * len(data[0]["y"]),
        data,
        xaxis=axis("Mean cost per episode", tickformat="$,.0f", rangemode="tozero"),
        yaxis={"autorange": "reversed", "ticklabelstandoff": 8, "showgrid": False},
    )


def calibration(deciles: list[Row]) -> Figure | None:
    """Observed against predicted cost by decile. A true model lies on the diagonal."""
    if not deciles:
        return None
    predicted = [round(row["predicted_mean"]) for row in deciles]
    observed = [round(row["observed_mean"]) for row in deciles]
    ends = [min(predicted + observed) * 0.95, max(predicted + observed) * 1.05]
    diagonal = {"color": GREY, "width": 1.2, "dash": "dot"}
    return figure(
        "Observed against predicted cost by decile",
        300,
        [
            {"x": ends, "y": ends, "mode": "lines", "line": diagonal, "hoverinfo": "skip"},
            {
                "x": predicted,
                "y": observed,
                "mode": "markers",
                "marker": {"color": BLUE, "size": 9},
                "hovertemplate": "Predicted %{x:$,}, observed %{y:$,}<extra></extra>",
            },
        ],
        showlegend=False,
        xaxis=axis("Predicted cost", tickformat="$,.0f"),
        yaxis=axis("Observed cost", tickformat="$,.0f"),
    )


def monthly_curve(months: list[Row], yearly: Any) -> Figure | None:
    """The rate of each month. A hidden month is a labelled break in the line."""
    shown = [row for row in months if row["rate"] is not HIDDEN]
    if not shown:
        return None
    names = [f"{row['month']:%b}" for row in months]
    values = {
        name: [None if row[name] is HIDDEN else round(row[name], 2) for row in months]
        for name in ("rate", "rate_low", "rate_high")
    }
    rates, lows, highs = ([value or 0 for value in column] for column in values.values())
    curve = {
        "x": names,
        "y": values["rate"],
        "text": [_rate_text(row) for row in months],
        "mode": "lines+markers",
        "line": {"color": BLUE, "width": 2.5},
        "marker": {"size": 8},
        "error_y": {**_whiskers(rates, lows, highs), "color": "#9cc3dd"},
        "hoverinfo": "text",
    }
    gap = {"y": 0, "yanchor": "bottom", "textangle": -90, "showarrow": False}
    gaps = [
        {"x": position, "text": "suppressed" if row["is_suppressed"] else "hidden", **gap}
        for position, row in enumerate(months)
        if row["rate"] is HIDDEN
    ]
    return figure(
        "Emergency visit rate by month, with 95% intervals",
        320,
        [curve],
        xaxis={"type": "category", "range": [-0.5, len(months) - 0.5], "showgrid": False},
        yaxis=axis(_RATE_TITLE, rangemode="tozero"),
        shapes=[] if yearly in (None, HIDDEN) else [rule("y", round(yearly, 2))],
        annotations=[{**note, "font": {"color": GREY}} for note in gaps],
    )


def rate_intervals(rows: list[Row], yearly: Any, top: float) -> Figure | None:
    """The rate and interval of each stratum that is shown, on a scale shared by all breakdowns."""
    shown = [row for row in rows if row["rate"] is not HIDDEN]
    if not shown:
        return None
    rates, lows, highs = (
        [round(row[name], 2) for row in shown] for name in ("rate", "rate_low", "rate_high")
    )
    points = {
        "x": rates,
        "y": [plain(row["labels"][0].split(" (")[0]) for row in shown],
        "text": [_rate_text(row) for row in shown],
        "mode": "markers",
        "marker": {"color": BLUE, "size": 9},
        "error_x": {**_whiskers(rates, lows, highs), "color": BLUE},
        "hoverinfo": "text",
    }
    return figure(
        "Emergency visit rate of each group, with 95% intervals",
        80 + 30 * len(shown),
        [points],
        margin={"l": 8, "r": 12, "t": 8, "b": 48},
        xaxis=axis(_RATE_TITLE, range=[0, round(top * 1.05, 1)]),
        yaxis={"type": "category", "range": [len(shown) - 0.5, -0.5], "ticklabelstandoff": 6},
        shapes=[] if yearly in (None, HIDDEN) else [rule("x", round(yearly, 2))],
    )
