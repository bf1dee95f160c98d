"""The charts in which each mark is a provider: funnel plots, and cost against an outcome."""

from functools import cached_property
from math import sqrt

from episode_measures.report.shared.answers import against_peers
from episode_measures.report.shared.charts import (
    BLUE,
    GREY,
    VERMILION,
    Figure,
    axis,
    figure,
    plain,
    rule,
)
from episode_measures.report.shared.providers import Roster
from episode_measures.report.shared.small_cells import HIDDEN
from episode_measures.results import formats
from episode_measures.results.marts import Row, grouped

# Each rating has a shape, so colour never stands alone.
_MARKERS = {
    "not_rated": {"color": GREY, "symbol": "circle-open", "size": 7},
    "as_expected": {"color": "#566270", "symbol": "circle", "size": 8},
    "lower": {"color": BLUE, "symbol": "triangle-down", "size": 12},
    "higher": {"color": VERMILION, "symbol": "triangle-up", "size": 12},
}
_MOST_DOTS_ON_A_CARD = 60
_STEPS = 20
_INTERVAL = "rgba(86,98,112,0.35)"


def _has_interval(score: Row) -> bool:
    return score["difference_low"] not in (None, HIDDEN)


def _intervals(scores: list[Row], width: float) -> list[Figure]:
    """An upright bar for each gap's interval. The gap is of the means, and a mark of the roots."""
    ends = [
        point
        for score in filter(_has_interval, scores)
        for point in (
            (score["episodes"], round(score["difference_low"], 3)),
            (score["episodes"], round(score["difference_high"], 3)),
            (None, None),
        )
    ]
    bars = {
        "x": [x for x, _ in ends],
        "y": [y for _, y in ends],
        "mode": "lines",
        "name": "95% interval",
        "line": {"color": _INTERVAL, "width": width},
        "hoverinfo": "skip",
    }
    return [bars] if ends else []


def _marks(points: list[Row], x: str, y: str, hover: str) -> list[Figure]:
    """Named marks that lead to their cards, in one trace for each rating."""
    by_rating = grouped(points, "rating")
    return [
        {
            "x": [round(point[x], 3) for point in rated],
            "y": [round(point[y], 3) for point in rated],
            "text": [plain(point["name"]) for point in rated],
            "hovertext": [point.get("caption", "") for point in rated],
            "customdata": [point["link"] for point in rated],
            "mode": "markers",
            "name": formats.rating(rating, rated[0]["is_by_share"]),
            "marker": marker,
            "hovertemplate": f"%{{text}}<br>{hover}<extra></extra>",
        }
        for rating, marker in _MARKERS.items()
        if (rated := by_rating[rating])
    ]


class Funnel:
    """One peer group's distances from their peers by volume, inside the limits of chance.

    Both are on the rating's own scale, so a mark is outside the limits exactly when its z is
    beyond 2. Format 1 has no roots, and its funnel is of the mean ratios.
    """

    def __init__(self, scores: list[Row], member: Row) -> None:
        """`member` is any one of the group's rows of scores, with nothing hidden."""
        self._member = member
        self.marks = sorted(
            (
                score
                for score in scores
                if score["episodes"] is not HIDDEN and score["typical_difference"] is not None
            ),
            key=lambda score: (score["episodes"], score["typical_difference"]),
        )

    def limit(self, own: float, side: int) -> float | None:
        """The distance at which z is 2, or -2, for a provider with `own` episodes."""
        member = self._member
        whole = member["episodes"] + member["peer_episodes"]
        if member["is_by_share"]:
            centre, spread, power = member["group_oe_mean"], member["within_sd"], 1
        else:
            roots = member["episodes"] * member["root_mean"]
            centre = (roots + member["peer_episodes"] * member["peer_root_mean"]) / whole
            spread, power = member["root_sd"], 2
        if own >= whole or spread is None:
            return None
        step = side * 2 * spread * sqrt(1 / own - 1 / whole)
        peers = centre - step * own / (whole - own)
        return round((max(centre + step, 0) / peers) ** power - 1, 3) if peers > 0 else None

    @cached_property
    def _limits(self) -> Figure:
        most = self.marks[-1]["episodes"] * 1.1
        least = min(max(self.marks[0]["episodes"] * 0.8, 5), most / 2)
        volumes = [round(least * (most / least) ** (n / _STEPS), 1) for n in range(_STEPS + 1)]
        above, below = ([self.limit(own, side) for own in volumes] for side in (1, -1))
        return {
            "x": [*volumes, None, *volumes],
            "y": [*above, None, *below],
            "mode": "lines",
            "name": "Chance",
            "line": {"color": "#8e9aa8", "width": 1.3, "dash": "dash"},
            "hoverinfo": "skip",
        }

    def _figure(self, height: int, marks: list[Figure], *shapes: Figure) -> Figure:
        return figure(
            "Funnel plot of cost against peers by number of episodes",
            height,
            [self._limits, *marks],
            xaxis=axis("Episodes", rangemode="tozero"),
            yaxis=axis("Cost against peers", tickformat="+.0%"),
            shapes=[rule("y", 0), *shapes],
        )

    def for_plan(self) -> Figure:
        points = [{**mark, "caption": against_peers(mark)} for mark in self.marks]
        marks = _marks(points, "episodes", "typical_difference", "%{x} episodes<br>%{hovertext}")
        bars = _intervals([mark for mark in self.marks if mark["rating"] != "not_rated"], 2)
        return {**self._figure(340, [*bars, *marks]), "links": True}

    def for_card(self, score: Row) -> Figure | None:
        """The provider among nameless peers. One whose count is hidden is a line, not a mark."""
        if not self.marks or score["typical_difference"] in (None, HIDDEN):
            return None
        every = -(-len(self.marks) // _MOST_DOTS_ON_A_CARD)
        peers = [mark for mark in self.marks[::every] if mark is not score]
        dots = {
            "x": [mark["episodes"] for mark in peers],
            "y": [round(mark["typical_difference"], 3) for mark in peers],
            "mode": "markers",
            "name": "Peers" if every == 1 else "Some peers",
            "marker": {"color": GREY, "size": 7, "opacity": 0.6},
            "hoverinfo": "skip",
        }
        marker, level = _MARKERS[score["rating"]], round(score["typical_difference"], 3)
        own: Figure = {"name": f"This {score['noun']}", "hoverinfo": "skip"}
        if score["episodes"] is HIDDEN:
            own |= {"x": [0, self._limits["x"][-1]], "y": [level, level], "mode": "lines"}
            own["line"] = {"color": marker["color"], "width": 2.5}
            return self._figure(380, [dots, own], *_band(score))
        own |= {"x": [score["episodes"]], "y": [level], "mode": "markers"}
        own["marker"] = {**marker, "size": 14, "line": {"width": 2, "color": marker["color"]}}
        return self._figure(380, [dots, *_intervals([score], 6), own])


def _band(score: Row) -> list[Figure]:
    """The interval of a provider whose count is hidden runs across the plot."""
    if not _has_interval(score):
        return []
    ends = {"y0": round(score["difference_low"], 3), "y1": round(score["difference_high"], 3)}
    style = {"fillcolor": _INTERVAL, "opacity": 0.4, "line": {"width": 0}, "layer": "below"}
    return [{"type": "rect", "xref": "paper", "x0": 0, "x1": 1, **ends, **style}]


def funnels(roster: Roster) -> dict[str, Funnel]:
    """Each peer group's funnel."""
    found = {}
    for group, scores in grouped(roster.providers, "peer_group").items():
        members = [roster.unprotected[score["provider_id"]] for score in scores]
        found[group] = Funnel(scores, max(members, key=lambda row: row["difference"] is not None))
    return found


def cost_against_outcome(outcomes: list[Row], scores: list[Row]) -> Figure | None:
    """One indicator's share against the mean ratio, for the providers who show both.

    Where most shares are hidden for being small, the rest would give a false picture.
    """
    by_id = {score["provider_id"]: score for score in scores}
    points = [{**by_id[row["provider_id"]], "share": row["share_met"]} for row in outcomes]
    placed = [point for point in points if point["oe_mean"] not in (None, HIDDEN)]
    points = [point for point in placed if point["share"] is not HIDDEN]
    if 2 * len(points) <= len(placed):
        return None
    points.sort(key=lambda point: point["oe_mean"])
    chart = figure(
        f"{outcomes[0]['label']}, against the ratio of observed to expected cost",
        320,
        _marks(points, "oe_mean", "share", "ratio %{x:.2f}, share %{y:.1%}"),
        showlegend=True,
        xaxis=axis("Observed / expected cost", tickformat=".2f"),
        yaxis=axis("Share of episodes", tickformat=".0%"),
        shapes=[rule("x", 1)],
    )
    return {**chart, "links": True}
