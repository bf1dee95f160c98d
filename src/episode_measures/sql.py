"""Names, values and paths as DuckDB SQL, so that none of them can act as SQL."""

import glob
from pathlib import Path


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(value: str | Path) -> str:
    return "'" + str(value).replace("'", "''") + "'"


def one_file(path: Path) -> str:
    """A path for DuckDB's readers, which would take `*`, `?` and `[` as a pattern."""
    return literal(glob.escape(str(path)))


def parquet_scan(path: Path) -> str:
    # A folder named `plan=x` must not become a column.
    return f"read_parquet({one_file(path)}, hive_partitioning = false)"
