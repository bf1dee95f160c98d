"""Opening a database of results, and finding its tables."""

from pathlib import Path

import duckdb

from episode_measures.messages.errors import UserError
from episode_measures.sql import identifier

FORMAT_VERSION = 4
MART_SCHEMA_SUFFIX = "episode_measures"
# DuckDB would otherwise fetch an extension from the network when a query wants one.
OFFLINE: dict[str, str | bool | int | float | list[str]] = {"autoinstall_known_extensions": False}


class DatabaseInUseError(UserError):
    """Another program holds the database's lock."""


def connect(path: Path, *, read_only: bool = True) -> duckdb.DuckDBPyConnection:
    """Connects to an existing DuckDB file, whatever it holds."""
    if not path.is_file():
        raise UserError(f"There is no database at {path}. `episodes run` writes measures.duckdb.")
    with path.open("rb") as file:
        if file.read(12)[8:] != b"DUCK":
            raise UserError(f"{path} is not a DuckDB database.")
    try:
        connection = duckdb.connect(path.resolve(), read_only=read_only, config=OFFLINE)
    except duckdb.Error as error:
        if isinstance(error, duckdb.ConnectionException) or any(
            sign in str(error) for sign in ("Could not set lock", "another process")
        ):
            raise DatabaseInUseError(
                f"{path} is open in another program. Close it there and try again."
                " The last results are intact."
            ) from None
        raise UserError(f"{path} cannot be opened: {error}") from None
    connection.execute("set enable_progress_bar = false")
    return connection


def open_database(path: Path) -> duckdb.DuckDBPyConnection:
    """A read-only connection to results of this or any older format. Use it in a `with`."""
    connection = connect(path)
    try:
        version = format_version(connection)
        if version is None:
            raise UserError(
                f"{path} holds no results. Build them with `episodes run` or `dbt build`."
            )
        refuse_newer_format(path, version)
    except BaseException:
        connection.close()
        raise
    return connection


def format_version(connection: duckdb.DuckDBPyConnection) -> int | None:
    """None when the database holds no results."""
    if find_table(connection, "run_settings") is None:
        return None
    version = run_settings(connection).get("format_version") or ""
    return int(version) if version.isdigit() else None


def refuse_newer_format(path: Path | str, version: int) -> None:
    if version > FORMAT_VERSION:
        raise UserError(
            f"{path} was written by a newer version of Episode Measures (format {version};"
            f" this version knows {FORMAT_VERSION}). Upgrade, or use another folder."
        )


def run_settings(connection: duckdb.DuckDBPyConnection) -> dict[str, str | None]:
    query = f"select name, value from {mart(connection, 'run_settings')}"
    return dict(connection.execute(query).fetchall())


def find_table(connection: duckdb.DuckDBPyConnection, name: str) -> str | None:
    """The quoted name of a model's table. Our schemas win over a host project's."""
    row = connection.execute(
        """
        select table_schema from information_schema.tables
        where table_name = $name and table_catalog = current_database()
        order by not ends_with(table_schema, $ours), not contains(table_schema, $ours), table_schema
        """,
        {"name": name, "ours": MART_SCHEMA_SUFFIX},
    ).fetchone()
    return f"{identifier(row[0])}.{identifier(name)}" if row else None


def mart(connection: duckdb.DuckDBPyConnection, name: str) -> str:
    """Like `find_table`, for a table that must exist."""
    table = find_table(connection, name)
    if table is None:
        raise UserError(f"The database has no table {name}. Run a full build first.")
    return table


def mart_names(connection: duckdb.DuckDBPyConnection) -> list[str]:
    rows = connection.execute(
        "select distinct table_name from information_schema.tables"
        " where ends_with(table_schema, ?) order by table_name",
        [MART_SCHEMA_SUFFIX],
    ).fetchall()
    return [name for (name,) in rows]
