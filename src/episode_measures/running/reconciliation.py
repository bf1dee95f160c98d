"""The table that leads from the dollars in the files to those in final lines."""

from itertools import groupby

import duckdb

from episode_measures.results.database import mart

DOLLAR_COUNTS = "int_counts__dollar_counts"


def describe_dollars(connection: duckdb.DuckDBPyConnection) -> list[str]:
    steps = connection.execute(
        "select table_name, rule, description, row_count, payments, is_total"
        f" from {mart(connection, DOLLAR_COUNTS)} order by table_name, step"
    ).fetchall()
    lines = []
    for table, rows in groupby(steps, key=lambda step: step[0]):
        lines += ["", f"{table:<62}{'Rows':>14}{'Payments':>22}"]
        for _, rule, description, count, payments, is_total in rows:
            sign = "" if is_total else "+"
            shown = format(count, f"{sign},") if count or is_total else ""
            label = f"{description} ({rule})" if rule else description
            lines.append(f"  {label:<60}{shown:>14}{payments:>{sign}z22,.2f}")
    return lines
