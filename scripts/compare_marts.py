"""Say how two databases of results differ: python -m scripts.compare_marts OLD.duckdb NEW.duckdb

Rows are paired by their mart's key. The exit code is 1 when a mart differs. The output holds
counts and sums, and no member's data unless --examples asks for it.
"""

import argparse
import sys
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import duckdb

from episode_measures.messages.errors import UserError
from episode_measures.results.database import mart, mart_names, open_database
from episode_measures.sql import identifier

TOLERANCE = 1e-7  # Relative, or absolute below 1: sums depend on the order of their terms.
SIDES = ("old", "new")
# A mart that is not listed is paired by all of its columns that are not fractions.
KEYS = {
    "asthma_ed_child_months": "person_id month",
    "asthma_ed_exclusions": "person_id month",
    "asthma_ed_rates": "breakdown stratum month",
    "attrition": "measure_id reason",
    "cost_distributions": "measure_id stratum service_category",
    "data_quality": "finding subject",
    "episode_attributions": "episode_id provider_id",
    "episode_candidates": "episode_id",
    "episode_events": "episode_id event_type data_source claim_id claim_line_number service_date",
    "episode_exclusions": "episode_id reason",
    "episode_hccs": "episode_id hcc",
    "episode_outcomes": "episode_id indicator",
    "episode_risk_terms": "episode_id term",
    "episodes": "episode_id",
    "measure_definitions": "measure_id",
    "measure_spending": "measure_id breakdown part",
    "practice_spending": "measure_id stratum practice_id",
    "provider_setting_drivers": "measure_id provider_id care_setting",
    "provider_spending": "measure_id stratum provider_id",
    "setting_costs": "measure_id stratum care_setting",
    "site_outcomes": "measure_id site indicator",
    "practice_category_drivers": "measure_id practice_id service_category",
    "practice_code_drivers": "measure_id practice_id service_category code_type code_system code",
    "practice_outcomes": "measure_id practice_id indicator",
    "practice_scores": "measure_id stratum practice_id",
    "practice_summaries": "measure_id stratum practice_id comparison_group",
    "provider_category_drivers": "measure_id provider_id service_category",
    "provider_code_drivers": "measure_id provider_id service_category code_type code_system code",
    "provider_outcomes": "measure_id provider_id indicator",
    "provider_scores": "measure_id stratum provider_id",
    "provider_summaries": "measure_id stratum provider_id comparison_group",
    "region_summaries": "measure_id stratum geography region state",
    "risk_model_calibration": "measure_id stratum model_number cohort decile",
    "risk_model_coefficients": "measure_id stratum model_number term",
    "risk_model_comparison": "measure_id stratum model_number",
    "row_counts": "table_name",
    "run_settings": "name",
    "specialty_summaries": "measure_id stratum specialty",
    "standard_prices": "price_method price_key",
    "top_codes": "measure_id is_related service_category code_type ranked_by code_system code",
}


@dataclass
class Difference:
    """How one mart differs. It is false when the mart is equal."""

    removed: list[str] = field(default_factory=list)  # "table", or columns
    added: list[str] = field(default_factory=list)
    retyped: list[str] = field(default_factory=list)
    rows_gone: int = 0
    rows_new: int = 0
    moved: dict[str, str] = field(default_factory=dict)  # by column, over the rows of both
    examples: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.lines())

    def lines(self) -> list[str]:
        shape = {"removed": self.removed, "added": self.added, "retyped": self.retyped}
        lines = [f"{what}: {', '.join(names)}" for what, names in shape.items() if names]
        if self.rows_gone or self.rows_new:
            lines.append(f"rows: {self.rows_gone:,} went, {self.rows_new:,} came")
        return lines + [f"{name}: {how}" for name, how in self.moved.items()] + self.examples


def compare(
    old: Path,
    new: Path,
    *,
    ignore: Collection[str] = (),
    tolerance: float = TOLERANCE,
    examples: int = 0,
) -> dict[str, Difference]:
    """Every mart of either database. `ignore` takes marts, and columns as `mart.column`."""
    found = {}
    with open_database(old) as before, open_database(new) as after, duckdb.connect() as work:
        in_old, in_new = set(mart_names(before)), set(mart_names(after))
        for name in sorted((in_old | in_new) - set(ignore)):
            if name not in in_old:
                found[name] = Difference(added=["table"])
            elif name not in in_new:
                found[name] = Difference(removed=["table"])
            else:
                types = []
                for side, source in zip(SIDES, (before, after), strict=True):
                    rows = source.cursor().sql(f"from {mart(source, name)}")
                    named = zip(rows.columns, map(str, rows.types), strict=True)
                    types.append({c: kind for c, kind in named if f"{name}.{c}" not in ignore})
                    work.register(f"{side}_rows", rows.to_arrow_table())
                found[name] = _compare_mart(work, name, types[0], types[1], tolerance, examples)
    return found


def differences(old: Path, new: Path, **options: Any) -> list[str]:
    """For a test to assert empty: a line for each way in which a mart differs."""
    found = compare(old, new, **options)
    return [f"{name}: {line}" for name in found for line in found[name].lines()]


def _compare_mart(
    work: duckdb.DuckDBPyConnection,
    name: str,
    old: dict[str, str],
    new: dict[str, str],
    tolerance: float,
    examples: int,
) -> Difference:
    shared = [column for column in old if column in new]
    found = Difference(
        removed=[column for column in old if column not in new],
        added=[column for column in new if column not in old],
        retyped=[f"{c} ({old[c]} to {new[c]})" for c in shared if old[c] != new[c]],
    )
    numbers = [c for c in shared if _is_number(old[c]) and _is_number(new[c])]
    key = [c for c in KEYS.get(name, "").split() if c in shared]
    key = key or [c for c in shared if c not in numbers or "INT" in old[c]]
    _pair_rows(work, shared, numbers, key)

    def show(condition: str, *columns: str) -> None:
        chosen = ", ".join(["row_key", *columns])
        query = f"select {chosen} from pairs where {condition} order by all limit {examples}"
        found.examples += [f"  {' | '.join(map(str, row))}" for row in work.sql(query).fetchall()]

    found.rows_gone, found.rows_new = work.sql(
        "select count(*) - count(new), count(*) - count(old) from pairs"
    ).fetchall()[0]
    show("new is null", "'went'")
    show("old is null", "'came'")
    for column in shared:
        was, now = (f"pairs.{side}.{identifier(column)}" for side in SIDES)
        differs = f"old is not null and new is not null and {was} is distinct from {now}"
        figures = "null, null, null"
        if column in numbers:
            differs += (
                f" and not coalesce(isfinite({now} - {was}) and abs({now} - {was})"
                f" <= {tolerance} * greatest(1, abs({was})), false)"
            )
            figures = f"avg({was}), avg({now}), max(abs({now} - {was}))"
        query = f"select count(*), {figures} from pairs where {differs}"
        rows, mean_was, mean_now, largest = work.sql(query).fetchall()[0]
        if rows:
            found.moved[column] = f"{rows:,} changed"
            if largest is not None:
                found.moved[column] += (
                    f", their mean from {mean_was:,.6g} to {mean_now:,.6g},"
                    f" by at most {largest:,.6g}"
                )
            show(differs, f"'{column}'", was, now)
    return found


def _is_number(kind: str) -> bool:
    return kind.endswith(("INT", "INTEGER")) or kind.startswith(("DOUBLE", "FLOAT", "DECIMAL"))


def _pair_rows(
    work: duckdb.DuckDBPyConnection, columns: list[str], numbers: list[str], key: list[str]
) -> None:
    """Makes the table `pairs`. Rows that share a key pair off in the order of their values."""
    values = {c: f"{identifier(c)}::{'double' if c in numbers else 'varchar'}" for c in columns}
    packed = ", ".join(f"{identifier(c)} := {value}" for c, value in values.items())
    order = ", ".join(f"round({v}, 6)" if c in numbers else v for c, v in values.items())
    row_key = "[" + ", ".join(f"{identifier(c)}::varchar" for c in key) + "]::varchar"
    old, new = (
        f"(select {row_key} as row_key, struct_pack({packed}) as {side},"
        f" row_number() over (partition by {row_key} order by {order}) as turn from {side}_rows)"
        for side in SIDES
    )
    work.execute(
        f"create or replace table pairs as from {old} full join {new} using (row_key, turn)"
    )


def headlines(old: Path, new: Path) -> list[str]:
    """The figures that a changelog quotes, by measure."""
    was, now = _figures(old), _figures(new)
    rated_was, rated_now = _ratings(old), _ratings(new)
    lines = []
    for measure in sorted(was.keys() | now.keys()):
        lines.append(measure)
        before, after = was.get(measure, {}), now.get(measure, {})
        for name in before | after:
            lines.append(f"  {name}: {_movement(before.get(name), after.get(name))}")
        changes = [
            f"{rated_was.get(key, 'absent')} to {rated_now.get(key, 'absent')}"
            for key in rated_was | rated_now
            if key[0] == measure and rated_was.get(key) != rated_now.get(key)
        ]
        if any(key[0] == measure for key in rated_was | rated_now):
            lines.append(f"  ratings changed: {len(changes):,}")
            lines += [f"    {kind}: {changes.count(kind):,}" for kind in sorted(set(changes))]
    return lines


def _figures(database: Path) -> dict[str, dict[str, float | None]]:
    queries = {
        "episode_candidates": "measure_id, count(*) as candidates from {} group by all",
        "episodes": 'measure_id, count(*) as episodes, avg(total_cost) as "mean cost",'
        ' avg(expected_cost) as "mean expected cost" from {} group by all',
        "provider_scores": "measure_id, count_if(rating != 'not_rated') as \"providers rated\""
        " from {} where stratum = 'all' group by all",
        "asthma_ed_rates": "'asthma_ed', child_months as \"child-months\", ed_visits as visits,"
        " rate from {} where breakdown = 'overall'",
    }
    figures: dict[str, dict[str, float | None]] = {}
    with open_database(database) as connection:
        built = mart_names(connection)
        for name in filter(built.__contains__, queries):
            found = connection.cursor().sql(
                "select " + queries[name].format(mart(connection, name))
            )
            for measure, *values in found.fetchall():
                figures.setdefault(measure, {}).update(zip(found.columns[1:], values, strict=True))
    return figures


def _ratings(database: Path) -> dict[tuple[str, str], str]:
    with open_database(database) as connection:
        if "provider_scores" not in mart_names(connection):
            return {}
        rows = connection.execute(
            f"select measure_id, provider_id, rating from {mart(connection, 'provider_scores')}"
            " where stratum = 'all'"
        ).fetchall()
    return {(measure, provider): rating for measure, provider, rating in rows}


def _movement(was: float | None, now: float | None) -> str:
    before, after = ("none" if v is None else f"{v:,.2f}".removesuffix(".00") for v in (was, now))
    if before == after:
        return before
    return f"{before} to {after}" + (f" ({now / was - 1:+.1%})" if was and now else "")


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", type=Path)
    parser.add_argument("new", type=Path)
    parser.add_argument("--ignore", nargs="+", default=[], metavar="MART[.COLUMN]")
    parser.add_argument("--tolerance", type=float, default=TOLERANCE, help="default: %(default)s")
    parser.add_argument("--examples", type=int, default=0, metavar="N", help="rows to show of each")
    options = vars(parser.parse_args(argv))
    try:
        found = compare(**options)
    except UserError as error:
        parser.error(str(error))
    for name, difference in found.items():
        print(f"{name}: {'DIFFERS' if difference else 'equal'}", *difference.lines(), sep="\n  ")
    print("", *headlines(options["old"], options["new"]), sep="\n")
    print(f"\n{sum(not difference for difference in found.values())} of {len(found)} marts equal")
    return int(any(found.values()))


if __name__ == "__main__":
    sys.exit(main())
