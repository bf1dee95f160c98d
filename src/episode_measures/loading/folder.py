"""Deciding what each file in the input folder is. Every file is either read or reported."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from episode_measures.loading import reference
from episode_measures.loading.connectors import CONNECTORS, Connector, cclf
from episode_measures.loading.files.archives import InputFile, members
from episode_measures.loading.layout import (
    Table,
    UnknownNamesError,
    name_key,
    rules_named,
    table_named,
    user_tables,
)
from episode_measures.loading.mapping import DEFAULT_NAMES, Entry, matches
from episode_measures.loading.reading import header_of, sheet_names
from episode_measures.loading.workspace import Workspace
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import nearest
from episode_measures.results.folder import DATABASE, MANIFEST, WORK

DATA_SUFFIXES = {
    *("", ".csv", ".tsv", ".tab", ".psv", ".txt", ".dat"),
    *(".parquet", ".parq", ".pq", ".xlsx", ".xlsm", ".xls", ".sas7bdat", ".xpt"),
}
UNSUPPORTED_SUFFIXES = {
    *(".json", ".jsonl", ".ndjson", ".xml", ".avro", ".orc", ".feather", ".arrow", ".dta", ".sav"),
    *(".ods", ".xlsb", ".mdb", ".accdb", ".7z", ".rar", ".tar", ".tgz", ".zst", ".gpg", ".pgp"),
}
DELIVERY_SUFFIX = re.compile(r"\.[dt]\d{6,7}")
# Hidden files, Excel's lock files, and what macOS and Spark leave beside data.
CLUTTER = (".", "~$", "__MACOSX", "_SUCCESS", "_started", "_committed", "Thumbs.db")


@dataclass
class Contents:
    tables: list[tuple[InputFile, Table]] = field(default_factory=list)
    # For each entry with a select, the files behind each name that it reads
    selects: list[tuple[Entry, dict[str, list[InputFile]]]] = field(default_factory=list)
    connected: dict[Connector, list[tuple[InputFile, str]]] = field(default_factory=dict)
    reference: list[tuple[InputFile, str]] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)


def require_input(input_dir: Path) -> None:
    if not (input_dir.is_dir() or (input_dir.is_file() and input_dir.suffix.lower() == ".zip")):
        raise UserError(f"{input_dir} is not a folder. Give the folder that holds the input files.")


def sort_files(workspace: Workspace, input_dir: Path, entries: Sequence[Entry]) -> Contents:
    files = all_files(workspace, input_dir, entries)
    contents = Contents(selects=[(e, files_selected(e, files)) for e in entries if e.select])
    for file in files:
        sort_file(workspace, file, entries, contents)
    labels = [label for file in files for label in (file.label, str(file.name))]
    for entry in entries:
        for pattern in entry.patterns:
            if not any(matches(pattern, label) for label in labels):
                raise UserError(
                    f"The mapping file lists {pattern} for {entry.table.name}, but no file matches."
                )
    require_tables(input_dir, contents)
    return contents


def all_files(workspace: Workspace, input_dir: Path, entries: Sequence[Entry]) -> list[InputFile]:
    return [
        file
        for packed in list_files(workspace, input_dir, entries)
        for file in members(workspace, packed)
        if not any(map(is_clutter, file.name.parts)) and file.label not in DEFAULT_NAMES
    ]


def files_to_map(workspace: Workspace, input_dir: Path) -> list[InputFile]:
    """The data files, in subfolders too, that are no known format and no sound table."""
    everywhere = [Entry(user_tables()["eligibility"], ("*/*",))]
    files = []
    for file in all_files(workspace, input_dir, everywhere):
        name, named = file.name.name, table_of(file)
        is_known = reference.table_filled_by(name) or reference.is_companion(name)
        if is_known or not is_data(file) or connector_of(workspace, file):
            continue
        if not named or user_tables()[named].missing_columns(header_of(workspace, file)):
            files.append(file)
    return files


def is_data(file: InputFile) -> bool:
    suffix = file.name.suffix.lower()
    is_dated = cclf.is_delivery(file.name.name) and DELIVERY_SUFFIX.fullmatch(suffix)
    return suffix in DATA_SUFFIXES or suffix[1:].isdigit() or bool(is_dated)


def table_of(file: InputFile) -> str | None:
    """The table that the file, or its folder or zip file, is named after."""
    return next(filter(None, map(table_named, reversed(file.name.parts))), None)


def files_selected(entry: Entry, files: Sequence[InputFile]) -> dict[str, list[InputFile]]:
    """A select names a file as `files` does, or without its suffix."""
    found = {}
    for name in entry.selects_from:
        found[name] = [
            file
            for file in files
            if any(matches(name, text) for text in (file.label, str(file.name), file.name.stem))
        ]
        if not found[name]:
            match = nearest(name, [file.label for file in files])
            hint = f" Did you mean {match}?" if match else ""
            raise UserError(f"{entry.name}: {name} is no file of the input folder.{hint}")
    return found


def is_clutter(name: str) -> bool:
    return name != ".." and name.startswith(CLUTTER)


def list_files(
    workspace: Workspace, input_dir: Path, entries: Sequence[Entry]
) -> Iterator[InputFile]:
    """The folder's files, and those of subfolders that are a table's, are mapped or hold CCLF."""
    if input_dir.is_file():
        yield InputFile(printable(input_dir.name), input_dir)
        return
    patterns = [pattern for entry in entries for pattern in entry.patterns + entry.selects_from]
    mapped = [pattern.split("/")[0] for pattern in patterns if "/" in pattern]
    for path in sorted(input_dir.iterdir()):
        if is_clutter(path.name) or is_result(path):
            continue
        if not path.is_dir():
            yield InputFile(printable(path.name), path)
        elif (
            table_named(path.name)
            or any(matches(folder, path.name) for folder in mapped)
            or any(cclf.is_delivery(inner.name) for inner in path.rglob("*"))
        ):
            for inner in sorted(path.rglob("*")):
                if not inner.is_dir():
                    yield InputFile(printable(inner.relative_to(input_dir).as_posix()), inner)
        elif not all(is_clutter(inner.name) for inner in path.iterdir()):
            workspace.note("file_not_read", printable(path.name), detail="It is a folder.")


def is_result(path: Path) -> bool:
    """The output may go to a folder in the input folder, or to the input folder itself."""
    if path.name in (DATABASE, "tables", "report") and (path.parent / MANIFEST).exists():
        return True
    return (path / WORK).exists() or (path / DATABASE).exists()


def printable(name: str) -> str:
    return os.fsencode(name).decode("utf-8", "replace")


def sort_file(
    workspace: Workspace, file: InputFile, entries: Sequence[Entry], contents: Contents
) -> None:
    name, suffix = file.name.name, file.name.suffix.lower()
    mapped = [e.table for e in entries if e.lists(file.label) or e.lists(str(file.name))]
    named = table_of(file)
    filled = reference.table_filled_by(name)
    general = [e.table for e in entries if e.table.name == named and not (e.patterns or e.select)]
    tables = general or ([user_tables()[named]] if named else [])
    selecting = {
        e.table.name
        for e, by_name in contents.selects
        if any(file in its for its in by_name.values())
    }
    if mapped:
        contents.tables += [(file, with_partitions(table, file)) for table in mapped]
    elif selecting:
        # A select may look something up in a file that is also a table of its own.
        for table in tables if named not in selecting else ():
            if not table.missing_columns(header_of(workspace, file)):
                contents.tables.append((file, with_partitions(table, file)))
    elif is_data(file) and any(map(rules_named, sheets := sheet_names(workspace, file))):
        contents.tables += sheets_as_tables(workspace, file, sheets, tables)
    elif connected := connector_of(workspace, file, tables):
        contents.connected.setdefault(connected[0], []).append((file, connected[1]))
    elif reference.is_companion(name):
        workspace.note("file_kind_not_needed", file.label)
    elif is_data(file) and filled and named in (None, filled):
        contents.reference.append((file, filled))
    elif is_data(file) and named:
        contents.tables += [(file, with_partitions(table, file)) for table in tables]
    elif named and suffix in UNSUPPORTED_SUFFIXES:
        raise UserError(
            f"{file.label} is named after the table {named}, but {suffix} files cannot be read."
            " Save it as CSV or Parquet, or move it out of the folder."
        )
    elif named:
        workspace.note("file_not_read", file.label, detail=f"{suffix} is no known format.")
    elif (is_data(file) or suffix in UNSUPPORTED_SUFFIXES) and not name_key(name).startswith(
        "readme"
    ):
        contents.unread.append(file.label)
        workspace.note("file_not_read", file.label, detail="Its name starts with no table's name.")
    else:
        workspace.note("other_file", file.label)


def sheets_as_tables(
    workspace: Workspace, file: InputFile, sheets: Sequence[str], own: Sequence[Table]
) -> Iterator[tuple[InputFile, Table]]:
    """A sheet that is named after a table of rules is that table. The others are the file's own."""
    others = [sheet for sheet in sheets if not rules_named(sheet)]
    for sheet in sheets:
        if table := rules_named(sheet):
            mapped = next((mine for mine in own if mine.name == table.name), table)
            yield file, replace(mapped, options={**mapped.options, "sheet": sheet})
    if not own:
        for sheet in others:
            detail = "Its name starts with no table's name."
            workspace.note("sheet_not_read", f"{file.label} [{sheet}]", detail=detail)
    elif others:
        yield from ((file, replace(table, takes_other_sheets=True)) for table in own)


def connector_of(
    workspace: Workspace, file: InputFile, tables: Sequence[Table] = ()
) -> tuple[Connector, str] | None:
    """A file's format and kind, unless it has the columns of a table that it is named after."""
    named = [(connector, connector.kind_named(file.name.name)) for connector in CONNECTORS]
    is_plain = any(table.required for table in tables) or reference.table_filled_by(file.name.name)
    if not is_data(file) or (is_plain and not any(kind for _, kind in named)):
        return None
    header = header_of(workspace, file)
    if any(not table.missing_columns(header) for table in tables):
        return None
    keys = set(map(name_key, header))
    kinds = [(connector, connector.kind_headed(keys)) for connector in CONNECTORS] + named
    return next(((connector, kind) for connector, kind in kinds if kind), None)


def with_partitions(table: Table, file: InputFile) -> Table:
    """Spark and Hive leave a column out of the files that lie in a folder named column=value."""
    folders = [folder.split("=", 1) for folder in file.name.parts[:-1] if "=" in folder]
    found = table.find_columns([name for name, _ in folders])
    values = {
        name: unquote(folders[position][1]).replace("__HIVE_DEFAULT_PARTITION__", "")
        for name, position in found.items()
    }
    return replace(table, constants={**values, **table.constants}) if values else table


def require_tables(input_dir: Path, contents: Contents) -> None:
    present = {table.name for _, table in contents.tables}
    present |= {entry.table.name for entry, _ in contents.selects}
    for connector, files in contents.connected.items():
        present |= connector.tables_from({kind for _, kind in files})
    stems = {PurePosixPath(label).stem: label for label in contents.unread}
    missing = []
    for name, table in user_tables().items():
        if table.required and name not in present:
            match = nearest(name, stems, cutoff=0.5)
            missing.append(f"{name} (is it {stems[match]}?)" if match else name)
    if missing:
        raise UnknownNamesError(
            f"{input_dir} has no file for the required table{'s' if len(missing) > 1 else ''}"
            f" {', '.join(missing)}. A table's files have names that start with its name, or are"
            " listed in mapping.yml, which `episodes check` drafts. With no pharmacy"
            " claims, give a file with only the header."
        )
