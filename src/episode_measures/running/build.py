"""One build, in a private work folder: load the inputs, run the models, cut the inputs loose."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import duckdb

from episode_measures.results.database import OFFLINE
from episode_measures.results.folder import DATABASE
from episode_measures.running.dbt import Dbt
from episode_measures.running.parse_cache import SEEDS_FILE
from episode_measures.running.seed_copies import keep_seeds, restore_seeds
from episode_measures.sql import identifier


@dataclass(frozen=True)
class Build:
    work_dir: Path
    dbt_vars: dict[str, str]
    memory_limit: str | None = None
    debug: bool = False

    @property
    def database(self) -> Path:
        return self.work_dir / DATABASE

    @property
    def duckdb_settings(self) -> dict[str, str | bool | int | float | list[str]]:
        settings = OFFLINE | {
            "preserve_insertion_order": False,
            "parquet_metadata_cache": True,
            # Many tools embed DuckDB 1.4.
            "storage_compatibility_version": "v1.4.0",
        }
        return settings | {"memory_limit": self.memory_limit} if self.memory_limit else settings

    def connect(self) -> duckdb.DuckDBPyConnection:
        connection = duckdb.connect(self.database, config=self.duckdb_settings)
        connection.execute("set enable_progress_bar = false")
        return connection


def load(build: Build, input_dir: Path, mapping: Path | None, *, keep: bool = False) -> list[str]:
    """Fills the schema `input` of the build's database. Returns the loader's warnings."""
    from episode_measures.loading import load_inputs

    print(f"Reading {input_dir}")
    with build.connect() as connection:
        findings = load_inputs(
            connection,
            input_dir,
            build.work_dir / "input",
            mapping_file=mapping,
            copy=keep,
            progress=lambda line: print(f"  {line}"),
        )
    return [str(finding) for finding in findings if finding.severity == "warning"]


@contextmanager
def duckdb_engine(build: Build) -> Iterator[Callable[..., None]]:
    """Starts dbt. Yields what runs the models, once the database holds the inputs."""
    target = {
        "type": "duckdb",
        # Relative, because dbt would read a full path as a URL and as Jinja.
        "path": DATABASE,
        "threads": 2,
        "config_options": build.duckdb_settings,
        # A failed build's database is thrown away.
        "disable_transactions": True,
    }
    with Dbt(build.work_dir, target, build.dbt_vars, debug=build.debug) as dbt:

        def run_models(select: str | None = None) -> None:
            print("Checking the input" if select else "Building the measures")
            seeds = build.work_dir / "target" / SEEDS_FILE
            with build.connect() as connection:
                has_seeds = restore_seeds(connection, seeds)
            dbt.build(select, has_seeds=has_seeds)
            if not has_seeds and not select:
                with build.connect() as connection:
                    keep_seeds(connection, seeds)
                dbt.cache.save()

        yield run_models


def detach_inputs(connection: duckdb.DuckDBPyConnection) -> None:
    """Drops the input views and the views built on them, which would point at outside files."""
    connection.execute("drop schema input cascade")
    views = connection.execute(
        "select schema_name, view_name from duckdb_views() where not internal"
    ).fetchall()
    for schema, name in views:
        view = f"{identifier(schema)}.{identifier(name)}"
        try:
            connection.execute(f"select * from {view} limit 0")
        except duckdb.CatalogException:
            connection.execute(f"drop view {view}")
