"""The charts of what was paid. Each takes rows that the small-cell rule has been applied to."""

from textwrap import wrap

from episode_measures.report.shared.charts import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    VERMILION,
    Figure,
    axis,
    figure,
    plain,
    rule,
)
from episode_measures.report.shared.small_cells import HIDDEN
from episode_measures.results.marts import Row

_MOST_PROVIDERS = _MOST_STRATA = 12
_SETTING_COLOURS = {
    "anchor_stay": BLUE,
    "other_stay": VERMILION,
    "rehabilitation": "#cc79a7",
    "skilled_nursing": ORANGE,
    "home_health": "#009e73",
    "outpatient": "#56b4e9",
    "emergency": "#f0e442",
    "pharmacy": "#566270",
    "rest": "#c5ccd4",
}
_PARTS = {"from_illness": GREY, "from_use": BLUE, "from_price": ORANGE}


def _trace(rows: list[Row], column: str, name: str, **style: object) -> Figure:
    return {
        "name": name,
        "x": [round(row[column]) for row in rows],
        "y": list(range(len(rows))),
        "hovertemplate": "%{x:$,.0f}",
        **style,
    }


def _bars(rows: list[Row], column: str, name: str, colour: str) -> Figure:
    return _trace(rows, column, name, type="bar", orientation="h", marker={"color": colour})


def _marks(rows: list[Row], column: str, name: str) -> Figure:
    marker = {"color": INK, "symbol": "diamond", "size": 9, "line": {"color": "#fff", "width": 1}}
    return _trace(rows, column, name, mode="markers", marker=marker, cliponaxis=False)


def _figure(
    label: str, title: str, names: list[str], data: list[Figure], width: int = 19, **layout: object
) -> Figure:
    """Rows go by position, since two providers can have one name."""
    ticks = [
        wrap(name, width, max_lines=2, placeholder="\N{HORIZONTAL ELLIPSIS}") for name in names
    ]
    return figure(
        label,
        105 + 32 * len(names),
        data,
        xaxis=axis(title, tickformat="$,.0f", rangemode="tozero", nticks=5, tickangle=0),
        yaxis={
            "tickvals": list(range(len(names))),
            "ticktext": ["<br>".join(map(plain, lines)) for lines in ticks],
            "range": [len(names) - 0.5, -0.5],
            "ticklabelstandoff": 8,
            "showgrid": False,
        },
        **layout,
    )


def _paid_and_standard(label: str, rows: list[Row], paid: str, standard: str) -> Figure | None:
    rows = [row for row in rows if row[paid] is not HIDDEN]
    if len(rows) < 2:
        return None
    data = [_bars(rows, paid, "Paid", "#9cc3dd"), _marks(rows, standard, "At standard prices")]
    return _figure(label, "Per episode", [row["label"] for row in rows], data)


def by_setting(rows: list[Row]) -> Figure | None:
    label = "Paid and standard cost per episode in each setting"
    return _paid_and_standard(label, rows, "paid_per_episode", "standard_per_episode")


def by_site(rows: list[Row]) -> Figure | None:
    label = "Paid and standard cost of an episode by where it began"
    return _paid_and_standard(label, rows, "paid_mean", "standard_mean")


def gap_parts(rows: list[Row], first_part: str) -> Figure | None:
    """The gaps of those who were paid most, from the highest gap to the lowest."""
    known = [row for row in rows if all(row[name] not in (None, HIDDEN) for name in _PARTS)]
    largest = sorted(known[:_MOST_PROVIDERS], key=lambda row: -row["gap"])
    if not largest:
        return None
    names = (first_part.capitalize(), "Use", "Price")
    parts = [
        _bars(largest, column, name, _PARTS[column])
        for column, name in zip(_PARTS, names, strict=True)
    ]
    return _figure(
        f"Gap from the peers in paid cost per episode, split into {first_part}, use and price",
        "Against peers, per episode",
        [row["name"] for row in largest],
        [*parts, _marks(largest, "gap", "Whole gap")],
        barmode="relative",
        shapes=[rule("x", 0)],
    )


def strata_by_setting(ranked: list[Row], columns: dict[str, str]) -> Figure:
    """What the dearest strata were paid in all. A hidden amount is drawn as part of the rest."""
    rows = [
        {c: 0 if paid is HIDDEN else paid * row["episodes"] for c, paid in row["settings"].items()}
        for row in ranked[:_MOST_STRATA]
    ]
    bars = [
        _bars(rows, column, name, _SETTING_COLOURS[column])
        for column, name in columns.items()
        if any(round(row[column]) for row in rows)
    ]
    drawn = _figure(
        "What each type of episode was paid in all, by setting",
        "Paid in all",
        [row["title"] for row in ranked[:_MOST_STRATA]],
        bars,
        width=24,
        barmode="relative",
        showlegend=False,
    )
    drawn["layout"]["xaxis"]["tickformat"] = "$~s"
    return {**drawn, "height": drawn["height"] - 45}
