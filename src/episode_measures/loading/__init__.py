"""Reads a folder of files into the schema `input`, which the dbt project takes as its sources."""

from collections.abc import Callable, Sequence
from dataclasses import astuple, fields
from itertools import chain
from pathlib import Path

import duckdb

from episode_measures.loading.findings import Finding
from episode_measures.loading.folder import files_to_map, require_input, sort_files
from episode_measures.loading.gathering import gather
from episode_measures.loading.layout import UnknownNamesError, user_tables
from episode_measures.loading.mapping import DEFAULT_NAMES, read_mapping
from episode_measures.loading.mapping.draft import draft
from episode_measures.loading.mapping.selects import read_select
from episode_measures.loading.reading import read_file
from episode_measures.loading.reference import add_reference_files
from episode_measures.loading.uneven import note_uneven_columns
from episode_measures.loading.values.ids import restore_zeros
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.wording import counted
from episode_measures.sql import identifier, union

__all__ = ["Finding", "UnknownNamesError", "draft_mapping", "load_inputs", "require_input"]
CLAIM_TABLES = ("medical_claim", "pharmacy_claim")


def load_inputs(
    connection: duckdb.DuckDBPyConnection,
    input_dir: Path,
    scratch_dir: Path,
    *,
    mapping_file: Path | None = None,
    copy: bool = False,
    progress: Callable[[str], None] = lambda line: None,
) -> list[Finding]:
    """Makes `input.<table>` for each table that has files, and returns what it noticed.

    They are views on Parquet files, in `input_dir` or written to `scratch_dir`, unless `copy` asks
    for tables.
    """
    require_input(input_dir)
    workspace = Workspace(connection, scratch_dir)
    defaults = [input_dir / name for name in DEFAULT_NAMES if (input_dir / name).is_file()]
    mapping_file = mapping_file or next(iter(defaults), None)
    contents = sort_files(workspace, input_dir, read_mapping(mapping_file) if mapping_file else [])

    parts: list[Part] = []
    for read in chain(
        (read_file(workspace, file, table) for file, table in contents.tables),
        (read_select(workspace, entry, files, progress) for entry, files in contents.selects),
    ):
        for part in read:
            rows = workspace.value(f"select count(*) from {part.source}")
            progress(f"{part.label}: {counted(rows, 'row')} of {part.table.name}")
            parts.append(part)
    note_uneven_columns(workspace, parts)
    if contents.connected and not any(part.table.name in CLAIM_TABLES for part in parts):
        # The project reads this finding, and then makes no guess unless the user asks for one.
        workspace.note("final_format", "feed_guesses")
    for connector, files in contents.connected.items():
        parts = connector.read(workspace, files, parts, progress)
    parts = restore_zeros(workspace, parts)
    parts = add_reference_files(workspace, contents.reference, parts, progress)

    connection.execute("create schema if not exists input")
    for name in user_tables():
        if own := [part for part in parts if part.table.name == name]:
            create(workspace, name, [gather(workspace, own)], copy=copy)
    write_notes(workspace, copy=copy)
    return workspace.findings


def draft_mapping(
    connection: duckdb.DuckDBPyConnection, input_dir: Path, scratch_dir: Path
) -> str | None:
    """A mapping file for the folder's files, with its guesses marked. None if it has no guess."""
    workspace = Workspace(connection, scratch_dir)
    return draft(workspace, files_to_map(workspace, input_dir))


def create(workspace: Workspace, name: str, selects: Sequence[str], *, copy: bool) -> None:
    workspace.connection.execute(
        f"create {'table' if copy else 'view'} input.{identifier(name)} as {union(selects)}"
    )


def write_notes(workspace: Workspace, *, copy: bool) -> None:
    rows = (
        [None if value is None else str(value) for value in astuple(finding)]
        for finding in workspace.findings
    )
    findings = workspace.store_rows([field.name for field in fields(Finding)], rows)
    create(workspace, "load_finding", [f"select * from {findings}"], copy=copy)
    sources = workspace.rejections or [
        workspace.store_rows(["table_name", "row_key", "reason"], [])
    ]
    create(
        workspace, "load_rejection", [f"select * from {source}" for source in sources], copy=copy
    )
