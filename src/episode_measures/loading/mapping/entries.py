"""Reading and checking the mapping file."""

from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from typing import Any

import yaml

from episode_measures.loading.files.decoding import open_text
from episode_measures.loading.layout import Table, user_tables
from episode_measures.loading.mapping.confined import tables_named
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import unknown_name

DEFAULT_NAMES = ("mapping.yml", "mapping.yaml")
CHOICES = {
    "date_order": ("month-first", "day-first"),
    "date_origin": ("excel", "excel-1904", "sas", "unix"),
    "decimal_mark": ("point", "comma"),
}
OPTIONS = (*CHOICES, "encoding", "sheet")


@dataclass(frozen=True)
class Entry:
    """How to read some files of a table. With no patterns, the files named after the table."""

    table: Table
    patterns: tuple[str, ...]
    name: str = ""  # As messages call it
    select: str | None = None
    selects_from: tuple[str, ...] = ()

    def lists(self, name: str) -> bool:
        return any(matches(pattern, name) for pattern in self.patterns)


def matches(pattern: str, name: str) -> bool:
    pattern, name = pattern.lower(), name.lower()
    return any(
        text == pattern or fnmatchcase(text, pattern) for text in (name, PurePosixPath(name).name)
    )


class StrictLoader(yaml.BaseLoader):
    """Keeps `NO` and `001` as text, and refuses a key that would silently replace another."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        mapping = super().construct_mapping(node, deep)
        if len(mapping) < len(node.value):
            raise yaml.MarkedYAMLError(
                problem="a name is given twice", problem_mark=node.start_mark
            )
        return mapping


def read_mapping(path: Path) -> list[Entry]:
    try:
        with open_text(path) as file:
            content = yaml.load(file, StrictLoader) or {}
        entries = []
        for name, settings in as_dict(content, "The file").items():
            if name not in user_tables():
                raise UserError(unknown_name("input table", name, user_tables()))
            listed = settings if isinstance(settings, list) else [settings]
            for number, one in enumerate(listed, start=1):
                where = f"{name}, entry {number}" if len(listed) > 1 else name
                try:
                    entry = read_entry(user_tables()[name], as_dict(one, "It"))
                except UserError as error:
                    raise UserError(f"{where}: {error}") from None
                entries.append(replace(entry, name=f"{path.name}: {where}: select"))
    except yaml.MarkedYAMLError as error:
        where = f" near line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise UserError(f"{path.name} is not valid YAML{where}: {error.problem}.") from None
    except (UserError, yaml.YAMLError) as error:
        raise UserError(f"{path.name}: {error}") from None
    return entries


def read_entry(table: Table, settings: dict[str, Any]) -> Entry:
    known = ("files", "select", "columns", "values", "constants", *OPTIONS)
    for key in settings:
        if key not in known:
            raise UserError(unknown_name("setting", key, known))
    files = settings.get("files", [])
    patterns = [as_text(one, "files") for one in (files if isinstance(files, list) else [files])]
    options = {key: as_text(settings[key], key) for key in OPTIONS if key in settings}
    for key, choices in CHOICES.items():
        if options.get(key, choices[0]) not in choices:
            raise UserError(f"{key} must be one of: {', '.join(choices)}.")
    try:
        "a".encode(options.get("encoding", "utf-8"))
    except LookupError:
        raise UserError(f"There is no encoding named {options['encoding']}.") from None
    columns = as_dict(settings.get("columns", {}), "columns")
    numbered = {name: columns[name] for name in columns if "{n}" in f"{name}{columns[name]}"}
    table = replace(
        table,
        renamed=by_column(table, {n: columns[n] for n in columns if n not in numbered}),
        numbered=dict(read_pattern(table, *pair) for pair in numbered.items()),
        translations=read_translations(table, as_dict(settings.get("values", {}), "values")),
        constants=by_column(table, as_dict(settings.get("constants", {}), "constants")),
        options=options,
    )
    if "select" not in settings:
        return Entry(table, tuple(patterns))
    if patterns or "sheet" in options:
        raise UserError("A select names its own files, so it takes neither files nor sheet.")
    select = as_text(settings["select"], "select")
    try:
        return Entry(table, (), select=select, selects_from=tuple(tables_named(select)))
    except UserError as error:
        raise UserError(f"select: {error}") from None


def by_column(table: Table, given: dict[str, Any]) -> dict[str, str]:
    for name, value in given.items():
        if name not in table.columns and as_text(value, name) in table.columns:
            raise UserError(f"Our name comes first: write `{value}: {name}`.")
        require_column(table, name)
        if isinstance(value, dict):
            raise UserError(f"{name} needs one plain value. Translations stand under `values`.")
    return {name: as_text(value, name) for name, value in given.items()}


def require_column(table: Table, name: str) -> None:
    if name not in table.columns:
        raise UserError(unknown_name(f"column of {table.name}", name, table.columns))


def read_pattern(table: Table, ours: str, theirs: object) -> tuple[str, str]:
    stems = [name.removesuffix("_2") for name in table.columns if name.endswith("_2")]
    stem, form = ours.removesuffix("_{n}"), as_text(theirs, ours)
    if stem not in stems:
        raise UserError(unknown_name("numbered column", ours, [f"{one}_{{n}}" for one in stems]))
    if form.count("{n}") != 1:
        raise UserError(f"{ours} needs a name with {{n}} for its number, such as DX{{n}}.")
    return stem, form


def read_translations(table: Table, given: dict[str, Any]) -> dict[str, dict[str, str]]:
    for name, pairs in given.items():
        require_column(table, name)
        if not all(isinstance(new, str) for new in as_dict(pairs, f"values of {name}").values()):
            raise UserError(f"Each value of {name} needs one plain value to become.")
        if len({old.strip().upper() for old in pairs}) < len(pairs):
            raise UserError(f"A value of {name} is given twice. Case does not count.")
    return {name: pairs for name, pairs in given.items() if pairs}


def as_dict(value: object, what: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise UserError(f"{what} must hold lines of the form `name: value`.")
    return value


def as_text(value: object, what: str) -> str:
    if value in (None, ""):
        raise UserError(f"{what} is blank. Fill it in, or remove the line.")
    if not isinstance(value, str):
        raise UserError(f"{what} needs one plain value.")
    return value
