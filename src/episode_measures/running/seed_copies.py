"""Copying loaded seeds between a build's database and a file, which is quicker than `dbt seed`."""

from pathlib import Path

import duckdb

from episode_measures.results.folder import DATABASE
from episode_measures.sql import identifier, literal

BUILD = Path(DATABASE).stem
SEEDS = "main_episode_measures_seeds"


def restore_seeds(connection: duckdb.DuckDBPyConnection, file: Path) -> bool:
    """Copies in the seeds that dbt loaded in an earlier run. False if they are lost or damaged."""
    try:
        connection.execute(f"attach {literal(str(file))} as kept (read_only)")
        copy_seeds(connection, "kept", BUILD)
    except duckdb.Error:
        return False
    return True


def keep_seeds(connection: duckdb.DuckDBPyConnection, file: Path) -> None:
    file.unlink(missing_ok=True)
    try:
        connection.execute(f"attach {literal(str(file))} as kept")
        copy_seeds(connection, BUILD, "kept")
        connection.execute("checkpoint kept")
    except duckdb.Error:
        file.unlink(missing_ok=True)


def copy_seeds(connection: duckdb.DuckDBPyConnection, source: str, target: str) -> None:
    """All of them or, once the connection is closed, none."""
    connection.begin()
    connection.execute(f"create schema {target}.{SEEDS}")
    for (name,) in connection.execute(f"show tables from {source}.{SEEDS}").fetchall():
        table = f"{SEEDS}.{identifier(name)}"
        connection.execute(f"create table {target}.{table} as from {source}.{table}")
    connection.commit()
