"""The declared input tables, and finding their columns in a file's header."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import count
from typing import Any

import yaml

from episode_measures.loading import limits
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import nearest
from episode_measures.project import project_dir

DATE_LIKE = re.compile(r"\d{5}|\d+[-/. ]\w+[-/. ]\d|\d+[A-Za-z]{3}\d|[A-Za-z]+ +\d+,? \d")
DECLARED_FACTS = (
    "required",
    "aliases",
    "if_absent",
    "warn_if_absent",
    "stand_ins",
    "unless",
    "lenient",
)


class UnknownNamesError(UserError):
    """A table or column is missing, which a mapping file may mend."""


def name_key(name: str) -> str:
    """A name without its case, spaces and punctuation: `Claim ID` is `claim_id`."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


@dataclass(frozen=True)
class Column:
    name: str
    kind: str = "text"
    required: bool = False
    aliases: Sequence[str] = ()
    if_absent: str | None = None
    pattern: str | None = None  # For a name that ends in a year. The latest year wins.
    warn_if_absent: bool = False
    stand_ins: Sequence[str] = ()
    unless: str | None = None  # A column that takes this required one's place.
    lenient: bool = False  # What cannot be read is missing. It rejects no row and refuses no file.
    is_id: bool = False  # It has about as many values as rows.
    span: tuple[int, int] | None = None  # In a fixed-width record, counted from 1.


@dataclass(frozen=True)
class Table:
    """The columns to take from a file, and what the mapping file says about reading it."""

    name: str
    columns: Mapping[str, Column]
    required: bool = False
    holds_rules: bool = False  # People type it, so every column and sheet name means something.
    takes_other_sheets: bool = False  # Only those that are named after no table of rules, if any.
    has_notes: bool = False  # A publisher's workbook has sheets of notes, which need no warning.
    is_published: bool = False  # Its publisher named the columns, so none is misspelled.
    is_missing: Callable[[str, str], bool] | None = None  # Of a value and its kind, in this format.
    renamed: Mapping[str, str] = field(default_factory=dict)
    numbered: Mapping[str, str] = field(default_factory=dict)  # diagnosis_code: DX{n}
    translations: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    options: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, name: str, columns: Sequence[Column], **facts: Any) -> "Table":
        return cls(name, {column.name: column for column in columns}, **facts)

    @cached_property
    def _keys(self) -> dict[str, list[str]]:
        """What each column may be called, best first."""
        taken = {name_key(theirs) for theirs in self.renamed.values()}
        keys = {}
        for name, column in self.columns.items():
            if name in self.renamed:
                keys[name] = [name_key(self.renamed[name])]
            elif name not in self.constants:
                ours = map(name_key, [name, *column.aliases])
                keys[name] = [key for key in ours if key not in taken]
        return keys

    def find_columns(self, header: Sequence[str]) -> dict[str, int]:
        """The position in the header of each column that it has."""
        positions = {name_key(text): position for position, text in enumerate(header)}
        found = {}
        for name, keys in self._keys.items():
            if pattern := self.columns[name].pattern:
                keys = sorted(
                    (key for key in positions if re.fullmatch(pattern, key)), reverse=True
                )
            if present := [key for key in keys if key in positions]:
                found[name] = positions[present[0]]
        for stem in self.numbered:
            theirs = self.numbered_places(stem, header)
            others = {*self.constants, *(n for n in found if found[n] not in theirs.values())}
            # Their numbers move up when ours are taken, or when they start from 0.
            free = next(n for n in count(1) if f"{stem}_{n}" not in others)
            shift = max(0, free - min(theirs, default=free))
            for number, position in theirs.items():
                name = f"{stem}_{number + shift}"
                if name in self.columns and name not in others:
                    found[name] = position
        return found

    def numbered_places(self, stem: str, header: Sequence[str]) -> dict[int, int]:
        """The position of each number of a pattern such as DX{n}."""
        form = re.compile("([0-9]{1,4})".join(map(name_key, self.numbered[stem].split("{n}"))))
        taken = {name_key(theirs) for theirs in self.renamed.values()}
        return {
            int(match[1]): position
            for position, key in enumerate(map(name_key, header))
            if key not in taken and (match := form.fullmatch(key))
        }

    def missing_columns(self, header: Sequence[str]) -> list[str]:
        found = self.find_columns(header)
        given = {*found, *self.constants}
        return [
            name
            for name, column in self.columns.items()
            if name not in given
            and (
                name in self.renamed
                or name in self.translations
                or (column.required and column.unless not in given)
            )
        ]

    def strict(self, found: Mapping[str, int]) -> dict[str, int]:
        return {name: place for name, place in found.items() if not self.columns[name].lenient}

    def require_columns(self, label: str, header: Sequence[str]) -> dict[str, int]:
        """Like `find_columns`, for a header that must be usable. Less doubled lenient columns."""
        limits.check_columns(label, len(header))
        found = self.find_columns(header)
        for stem, form in self.numbered.items():
            if not self.numbered_places(stem, header):
                raise UserError(f"{label} has no column like {form} (mapped to {stem}_{{n}}).")
        if missing := self.missing_columns(header):
            spare = self.spare_names(header)
            listed = ", ".join(self._with_suggestion(name, spare) for name in missing)
            raise UnknownNamesError(
                f"{label} lacks the required column{'s' if len(missing) > 1 else ''} {listed}"
                f" of the table {self.name}. Check that the file has a header row."
                " If it uses other names, give them in mapping.yml."
            )
        keys = [name_key(text) for text in header]
        doubled = [name for name, position in found.items() if keys.count(keys[position]) > 1]
        for name in doubled:
            if not self.columns[name].lenient:
                raise UserError(f"{label} has two columns that could be {name}. Rename one.")
        return {name: position for name, position in found.items() if name not in doubled}

    def spare_names(self, header: Sequence[str]) -> list[str]:
        used = set(self.find_columns(header).values())
        return [text.strip() for position, text in enumerate(header) if position not in used]

    def _with_suggestion(self, name: str, spare: Sequence[str]) -> str:
        # A file without a header has a member's row here, which its dates give away.
        names = [] if any(map(DATE_LIKE.match, spare)) else spare
        wanted = self.renamed.get(name, name)
        shown = name if wanted == name else f"{wanted} (mapped to {name})"
        match = nearest(wanted, names, cutoff=0.55)
        return f"{shown} (is it {match}?)" if match else shown


@cache
def declared_tables() -> dict[str, Table]:
    sources = project_dir() / "models" / "staging" / "_sources.yml"
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    tables = {}
    for table in yaml.load(sources.read_text(encoding="utf-8"), loader)["sources"][0]["tables"]:
        columns = []
        for column in table["columns"]:
            meta = column["config"]["meta"]
            known = {key: meta[key] for key in DECLARED_FACTS if key in meta}
            columns.append(Column(column["name"], meta["kind"], **known))
        meta = table.get("config", {}).get("meta", {})
        facts = {key: meta[key] for key in ("required", "holds_rules") if key in meta}
        tables[table["name"]] = Table.of(table["name"], columns, **facts)
    return tables


def user_tables() -> dict[str, Table]:
    """The tables that files fill. The loader writes the others."""
    return {
        name: table for name, table in declared_tables().items() if not name.startswith("load_")
    }


def table_named(name: str) -> str | None:
    """The table whose name a file's, folder's or sheet's name starts with."""
    found = [table for table in user_tables() if name_key(name).startswith(name_key(table))]
    return max(found, key=len, default=None)


def rules_named(sheet: str) -> Table | None:
    """The table of rules that a workbook's sheet is named after."""
    table = user_tables().get(table_named(sheet) or "")
    return table if table and table.holds_rules else None
