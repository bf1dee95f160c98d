"""A provider's ratio and rating in the results of earlier periods."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from episode_measures.report.shared.providers import COMPARISON, compared
from episode_measures.report.shared.small_cells import SmallCells, hide
from episode_measures.results import formats
from episode_measures.results.marts import Row, open_marts
from episode_measures.results.method import Method, Settings, read_method


@dataclass(frozen=True)
class Earlier:
    """What cards show of an earlier database: its scores by measure, level and id."""

    path: Path
    settings: Settings
    scores: dict[tuple[str, str, str], Row]
    method: Method

    @property
    def start(self) -> str:
        return str(self.settings["measurement_start"])


def read_earlier(databases: Iterable[Path]) -> list[Earlier]:
    """Reads each database once, and gives the latest period first."""
    found = []
    for path in {path.resolve(): path for path in databases}.values():
        with open_marts(path) as marts:
            scores = {
                (row["measure_id"], level, row[f"{level}_id"]): row
                for level in ("provider", "practice")
                if marts.has_table(f"{level}_scores")
                for row in marts.rows(f"{level}_scores", stratum="all")
            }
            found.append(Earlier(path, marts.settings(), scores, read_method(marts)))
    return sorted(found, key=lambda earlier: earlier.start, reverse=True)


def period(settings: Settings) -> str:
    return formats.months(str(settings["measurement_start"]), str(settings["measurement_end"]))


def _short_period(settings: Settings) -> str:
    return period(settings).removeprefix("January to December ")


class History:
    """The earlier results that go with one report."""

    def __init__(self, earlier: Iterable[Earlier], method: Method, cells: SmallCells) -> None:
        settings = method.settings
        self._method, self._settings, self._cells = method, settings, cells
        self._other_methods: dict[tuple[Path, str], list[str]] = {}
        self._earlier: list[Earlier] = []
        self.warnings: list[str] = []
        for each in earlier:
            if each.start <= str(settings["measurement_start"]):
                self._earlier.append(each)
                if differences := each.method.differences(method):
                    self.warnings.append(
                        f"--earlier {each.path} differs from this run: {'; '.join(differences)}."
                    )
            else:
                self.warnings.append(
                    f"--earlier {each.path} is left out: it is for {period(each.settings)},"
                    f" which is later than {period(settings)}."
                )

    def rows(self, score: Row) -> list[Row]:
        """This period and the earlier ones in which the provider had episodes, if any are given."""
        if not self._earlier:
            return []
        level = "practice" if score["provider_kind"] == "practice" else "provider"
        rows = [{**score, "period": _short_period(self._settings), "differences": []}]
        for earlier in self._earlier:
            then = earlier.scores.get((score["measure_id"], level, score[f"{level}_id"]))
            if then is None:
                continue
            row = compared(then)
            if self._cells.is_small(then["episodes"]):
                row = {**hide(row, ("oe_mean", *COMPARISON)), "rating": "not_rated"}
            if self._cells.is_small(then["peer_episodes"]):
                row = hide(row, COMPARISON)
            differences = self._differences(earlier, row, score)
            rows.append(
                {**row, "period": _short_period(earlier.settings), "differences": differences}
            )
        return rows

    def _differences(self, earlier: Earlier, then: Row, now: Row) -> list[str]:
        settings, found = earlier.settings, []
        if then["is_by_share"] != now["is_by_share"]:
            basis = "the share of high-cost episodes" if then["is_by_share"] else "mean cost"
            found.append(f"rated by {basis}, with other rules for claims and expected costs")
        if settings["product_version"] != self._settings["product_version"]:
            found.append(f"made by release {settings['product_version']}")
        key = earlier.path, now["measure_id"]
        if key not in self._other_methods:
            self._other_methods[key] = earlier.method.differences(
                self._method, now["measure_id"], is_plain=True
            )
        found += self._other_methods[key]
        if then["peer_group"].lower() != now["peer_group"].lower():
            found.append(f"the peer group was {then['peer_group']}")
        if settings["measurement_start"] == self._settings["measurement_start"]:
            found.append("another run of the same period")
        return found
