"""A defined measure's strata by what was paid, and the settings that each one's money goes to.

The page also gives each row's total and each setting's total. So a hidden amount is left in its
row's "rest", and has company in both its row and its column.
"""

from collections.abc import Collection
from typing import Any

from episode_measures.report.measures import spending_charts
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells, by_size
from episode_measures.results import words
from episode_measures.results.marts import Marts, Row, grouped

COLUMNS = {
    **{name: words.setting(name) for name in list(words.SETTINGS)[:5]},
    "outpatient": "Hospital outpatient or surgery center",
    **{name: words.setting(name) for name in ("emergency", "pharmacy")},
    "rest": "The rest",
}
_OUTPATIENT = ("hospital_outpatient", "surgery_centre")
_LEAST_SHOWN = 1 / 3
_POOL = ""  # No stratum has a blank name.

Uses = dict[str, dict[str, int]]


def read_ranking(
    marts: Marts, measure_id: str, shown: set[str], pooled_settings: list[str], cells: SmallCells
) -> dict[str, Any] | None:
    """Strata that are not `shown` make one last row. None when there are not two rows to rank.

    `pooled_settings` are those whose own totals the page withholds.
    """
    strata = marts.rows_if_any("measure_strata", "title, stratum", measure_id=measure_id)
    named = [row for row in strata if row["stratum"] in shown]
    if not named:
        return None
    spending = grouped(marts.rows("measure_spending", measure_id=measure_id), "breakdown", "part")
    settings = grouped(marts.rows("setting_costs", measure_id=measure_id), "stratum")
    (whole,) = spending["all", "all"]
    rows = [
        {**row, **_amounts(spending["stratum", row["stratum"]][0], settings[row["stratum"]])}
        for row in named
    ]
    rows.sort(key=lambda row: -row["paid_total"])
    pool = _remainder(_amounts(whole, settings["all"]), rows)
    every = [*rows, pool] if pool["episodes"] else rows
    if len(every) < 2:
        return None
    columns, secret = _columns(every, pooled_settings, cells)
    if "other_stay" in columns:
        columns["other_stay"] = words.setting("other_stay", pool["uses"])
    ranked = [
        {"rank": rank, **_protect(row, columns, secret, whole["paid_total"])}
        for rank, row in enumerate(every, 1)
    ]
    pooled = [r["title"] for r in strata if r not in named and spending["stratum", r["stratum"]]]
    return {
        "columns": columns,
        "ranked": ranked[: len(rows)],
        "lines": _service_lines(ranked[: len(rows)]),
        "pool": {**ranked[-1], "rank": None, "titles": pooled} if pool["episodes"] else None,
        "chart": spending_charts.strata_by_setting(ranked[: len(rows)], columns),
        "has_hidden": bool(secret),
    }


def _columns(
    rows: list[Row], pooled_settings: list[str], cells: SmallCells
) -> tuple[dict[str, str], set[tuple[str, str]]]:
    """The columns to show and their hidden amounts. One that is mostly hidden joins the rest."""
    columns = dict(COLUMNS)
    while True:
        uses = {row["stratum"]: _by_column(row["uses"], columns) for row in rows}
        secret = secret_amounts(uses, {_column(name, columns) for name in pooled_settings}, cells)
        shown = {
            column: [(row, column) not in secret for row in uses if uses[row][column]]
            for column in columns
            if column != "rest"
        }
        shares = {column: sum(each) / max(len(each), 1) for column, each in shown.items()}
        worst = min(shares, key=shares.__getitem__, default=None)
        if worst is None or shares[worst] >= _LEAST_SHOWN:
            return columns, secret
        del columns[worst]


def secret_amounts(uses: Uses, covering: set[str], cells: SmallCells) -> set[tuple[str, str]]:
    """The rows and columns of the amounts to hide, given the episodes behind each.

    A `covering` column must not add up, or the page's pooled settings could be told apart.
    """
    secret = set()
    for column in covering - {"rest"}:
        users = {row: own[column] for row, own in uses.items() if own[column]}
        if users:
            secret.add((by_size(users)[0], column))
    while True:
        before = len(secret)
        # An episode is in one stratum, so the counts of a column add up.
        for column in next(iter(uses.values())):
            counts = {row: own[column] for row, own in uses.items()}
            found = cells.among(counts, (row for row in uses if (row, column) in secret))
            secret |= {(row, column) for row in found}
        # It can use several settings, so a row's pool is only known to be as large as its largest.
        for row in {row for row, _ in secret}:
            secret.add((row, "rest"))
            used = {column: count for column, count in uses[row].items() if count}
            pool = [count for column, count in used.items() if (row, column) in secret]
            spare = [column for column in used if (row, column) not in secret]
            if spare and (len(pool) < 2 or cells.is_small(max(pool))):
                secret.add((row, by_size({column: used[column] for column in spare})[0]))
        if len(secret) == before:
            return secret


def _column(setting: str, columns: Collection[str]) -> str:
    column = "outpatient" if setting in _OUTPATIENT else setting
    return column if column in columns else "rest"


def _by_column(uses: dict[str, int], columns: Collection[str]) -> dict[str, int]:
    """The fewest episodes that can be behind each column."""
    return {
        column: max((n for name, n in uses.items() if _column(name, columns) == column), default=0)
        for column in columns
    }


def _amounts(spending: Row, settings: list[Row]) -> Row:
    return {
        "episodes": spending["episodes"],
        "paid_total": spending["paid_total"],
        "uses": {row["care_setting"]: row["episodes_with_use"] for row in settings},
        "paid": {
            row["care_setting"]: row["paid_per_episode"] * row["episodes"] for row in settings
        },
    }


def _remainder(whole: Row, rows: list[Row]) -> Row:
    left = {"stratum": _POOL, "title": "Other types", "service_line": None}
    totals = {n: whole[n] - sum(row[n] for row in rows) for n in ("episodes", "paid_total")}
    parts = {
        n: {key: all_ - sum(row[n].get(key, 0) for row in rows) for key, all_ in whole[n].items()}
        for n in ("uses", "paid")
    }
    return {**left, **totals, **parts}


def _protect(row: Row, columns: Collection[str], secret: set[tuple[str, str]], whole: float) -> Row:
    """The row as the page may have it, with each column's dollars per episode."""
    count, mean = row["episodes"], row["paid_total"] / row["episodes"]
    own: dict[str, Any] = {
        column: HIDDEN
        if (row["stratum"], column) in secret
        else sum(paid for name, paid in row["paid"].items() if _column(name, columns) == column)
        / count
        for column in columns
        if column != "rest"
    }
    own["rest"] = mean - sum(amount for amount in own.values() if amount is not HIDDEN)
    return {
        **{name: row[name] for name in ("title", "service_line", "episodes", "paid_total")},
        "paid_mean": mean,
        "share": row["paid_total"] / whole if whole else None,
        "settings": own,
    }


def _service_lines(ranked: list[Row]) -> list[Row]:
    """Each line with its listed strata and their sums, the dearest first."""
    lines = [
        {
            "title": title,
            "rows": rows,
            "episodes": sum(row["episodes"] for row in rows),
            "paid_total": sum(row["paid_total"] for row in rows),
            "share": None if rows[0]["share"] is None else sum(row["share"] for row in rows),
        }
        for title, rows in grouped(ranked, "service_line").items()
    ]
    return sorted(lines, key=lambda line: -line["paid_total"])
