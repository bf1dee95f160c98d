"""Choosing a file's reader by its first bytes, since names often lie."""

from contextlib import closing, nullcontext, suppress

from episode_measures.loading.files import samples
from episode_measures.loading.files.archives import InputFile, first_bytes, unpacked
from episode_measures.loading.files.parquet_files import parquet_damage_reported, read_parquet
from episode_measures.loading.files.sas_files import TRANSPORT_START, read_sas
from episode_measures.loading.files.text_files import read_text
from episode_measures.loading.files.workbooks import (
    read_workbook,
    sheets_of,
    workbook_damage_reported,
)
from episode_measures.loading.layout import Table, UnknownNamesError
from episode_measures.loading.values.cleaning import clean
from episode_measures.loading.values.diagnoses import without_repeats
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import MOVE_IT

READERS = {
    b"PAR1": read_parquet,
    b"PK\x03\x04": read_workbook,
    b"\xd0\xcf\x11\xe0": read_workbook,
    bytes(12) + b"\xc2\xea\x81\x60": read_sas,
    TRANSPORT_START: read_sas,
}
SAMPLERS = {
    read_parquet: samples.sample_parquet,
    read_workbook: samples.sample_workbook,
    read_sas: samples.sample_sas,
}
SAMPLE_BYTES = 1 << 19


def read_file(
    workspace: Workspace, file: InputFile, table: Table, *, typed: bool = False
) -> list[Part]:
    """The table's columns in a file, cleaned. `typed` is explained at `clean`."""
    parts = []
    for part in read_uncleaned(workspace, file, table):
        with parquet_damage_reported(part.label) if part.is_parquet else nullcontext():
            parts.append(without_repeats(workspace, clean(workspace, part, typed=typed)))
    return parts


def read_uncleaned(workspace: Workspace, file: InputFile, table: Table) -> list[Part]:
    with unpacked(workspace, file) as path:
        with path.open("rb") as stream:
            start = stream.read(32)
        reader = next((read for sign, read in READERS.items() if start.startswith(sign)), read_text)
        try:
            return reader(workspace, path, file.label, table)
        except UnknownNamesError as error:
            raise UnknownNamesError(f"{error} {MOVE_IT}") from None


def sample_of(workspace: Workspace, file: InputFile, encoding: str | None = None) -> samples.Rows:
    """What looks like the header, then some rows. None of them if the file cannot be read."""
    with suppress(UserError, UnicodeError, OSError), parquet_damage_reported(file.label):
        start = first_bytes(file, SAMPLE_BYTES) if file.path.is_file() else b""
        for sign, reader in READERS.items():
            if start.startswith(sign):
                with unpacked(workspace, file) as path, workbook_damage_reported(file.label):
                    return SAMPLERS[reader](workspace, path, encoding)
        path = workspace.new_file()
        try:
            path.write_bytes(start)
            return samples.sample_text(workspace, path, encoding)
        finally:
            path.unlink(missing_ok=True)
    return []


def header_of(workspace: Workspace, file: InputFile, encoding: str | None = None) -> list[str]:
    return next(iter(sample_of(workspace, file, encoding)), [])


def sheet_names(workspace: Workspace, file: InputFile) -> list[str]:
    """A workbook's visible sheets. None of them if it is no workbook, or cannot be read."""
    if file.name.suffix.lower() in (".xlsx", ".xlsm", ".xls"):
        with (
            suppress(UserError, OSError),
            unpacked(workspace, file) as path,
            workbook_damage_reported(file.label),
            closing(sheets_of(path, file.label)) as sheets,
        ):
            return [sheet.name for sheet in sheets if not sheet.is_hidden]
    return []
