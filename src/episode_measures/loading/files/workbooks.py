"""Reading Excel workbooks. Every sheet that has the table's header is a part of the table."""

import io
import re
import zipfile
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import Any
from warnings import catch_warnings

from episode_measures.loading import limits
from episode_measures.loading.files.cells import cell_text, is_number
from episode_measures.loading.files.headers import LaterHeaders, accept_header, best_header
from episode_measures.loading.layout import Table, name_key, rules_named
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import unknown_name

FULL_SHEET_ROWS = (65_536, 1_048_576)
# A formula that a program wrote and no spreadsheet has worked out would read as empty.
UNCALCULATED = re.compile(rb'<c (?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(<v ?/>|<v></v>)?</c>')
# A format such as 00000 or 000.00 shows the zeros that a code's number lacks.
ZERO_FORMAT = re.compile(r"(0+)(?:\.(0+))?")

Cell = tuple[object, str]  # A value and its number format


@dataclass(frozen=True)
class Sheet:
    name: str
    is_hidden: bool
    rows: Iterator[list[Cell]]


def read_workbook(workspace: Workspace, path: Path, label: str, table: Table) -> list[Part]:
    with workbook_damage_reported(label), closing(sheets_of(path, label)) as sheets:
        return read_sheets(workspace, sheets, label, table)


def sheets_of(path: Path, label: str) -> Generator[Sheet]:
    return xlsx_sheets(path, label) if zipfile.is_zipfile(path) else xls_sheets(path, label)


@contextmanager
def workbook_damage_reported(label: str) -> Iterator[None]:
    from xlrd import XLRDError
    from xlrd.compdoc import CompDocError

    try:
        with catch_warnings(action="ignore"):
            yield
    except (zipfile.BadZipFile, XLRDError, CompDocError, SyntaxError, LookupError, ValueError):
        raise UserError(
            f"{label} cannot be read as a workbook. It is damaged or has a password."
        ) from None


def read_sheets(
    workspace: Workspace, sheets: Iterator[Sheet], file: str, table: Table
) -> list[Part]:
    chosen = table.options.get("sheet")
    parts, names, closest = [], [], list[str]()
    for sheet in sheets:
        names.append(sheet.name)
        if chosen and name_key(chosen) != name_key(sheet.name):
            continue
        if table.takes_other_sheets and rules_named(sheet.name) and not sheet.is_hidden:
            continue
        label = f"{file} [{sheet.name}]"
        head = list(islice(sheet.rows, limits.MAX_TITLE_ROWS + 1))
        texts = [[cell_text(value) for value, _ in row[: limits.MAX_COLUMNS + 1]] for row in head]
        if not any(map(any, texts)):
            continue
        index = best_header(table, texts)
        header = texts[index]
        if sheet.is_hidden and not chosen:
            workspace.note("sheet_not_read", label, detail="It is hidden.")
        elif table.missing_columns(header) or (
            table.has_notes and len(table.find_columns(header)) < 2
        ):
            if not table.has_notes:
                detail = f"It lacks the columns of {table.name}."
                workspace.note("sheet_not_read", label, detail=detail)
            closest = max(header, closest, key=lambda row: len(table.find_columns(row)))
        else:
            positions = accept_header(workspace, table, label, header, texts[:index])
            rows = enumerate(chain(head[index + 1 :], sheet.rows), start=index + 2)
            later = LaterHeaders(table, label, header)
            part = read_rows(workspace, without_headers(rows, later), label, table, positions)
            parts.append(replace(part, source=later.without_moved(workspace, part.source)))
    if chosen and name_key(chosen) not in map(name_key, names):
        raise UserError(f"{file}: {unknown_name('sheet', chosen, names)}")
    if not parts and not table.takes_other_sheets:
        table.require_columns(file, closest)
    return parts


def without_headers(
    rows: Iterator[tuple[int, list[Cell]]], later: LaterHeaders
) -> Iterator[tuple[int, list[Cell]]]:
    for number, row in rows:
        if not later.is_one(number, [value if isinstance(value, str) else "" for value, _ in row]):
            yield number, row


def read_rows(
    workspace: Workspace,
    rows: Iterator[tuple[int, list[Cell]]],
    label: str,
    table: Table,
    positions: dict[str, int],
) -> Part:
    numbers = set()
    doubtful_codes = 0

    def text_of(name: str, value: object, number_format: str) -> str | None:
        if table.columns[name].kind in ("text", "code") and is_number(value):
            zeros = ZERO_FORMAT.fullmatch(number_format)
            if zeros and len(zeros[1]) > 1 and "E" not in cell_text(value):
                return f"{value:0{len(number_format)}.{len(zeros[2] or '')}f}"
            numbers.add(name)
        return cell_text(value) or None

    def texts() -> Iterator[list[str | None]]:
        nonlocal doubtful_codes
        last = 0
        for number, row in rows:
            if any(value is not None and str(value).strip() for value, _ in row):
                last = number
                cells = {name: row[at] for name, at in positions.items() if at < len(row)}
                doubtful_codes += is_icd_9_number(cells)
                yield [text_of(name, *cells[name]) if name in cells else None for name in positions]
        if last in FULL_SHEET_ROWS:
            workspace.note("sheet_is_full", label)

    source = workspace.store_rows(list(positions), texts())
    if doubtful_codes:
        workspace.note("codes_saved_as_numbers", f"{label}: code", doubtful_codes)
    return Part(label, table, source, saved_as_numbers=frozenset(numbers))


def is_icd_9_number(cells: dict[str, Cell]) -> bool:
    """Whether a row of typed codes has 428.0 as the number 428, which is a wider code."""
    (system, _), (code, shown_as) = (cells.get(n, (None, "")) for n in ("code_system", "code"))
    return "icd9" in name_key(str(system)) and is_number(code) and not shown_as.startswith("00")


def xlsx_sheets(path: Path, label: str) -> Generator[Sheet]:
    import openpyxl

    check_xlsx(path, label)
    with path.open("rb") as file:
        for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # Some writers record too small a size.
            rows = (
                [(cell.value, cell.number_format or "") for cell in row]
                for row in sheet.iter_rows()
            )
            yield Sheet(sheet.title, sheet.sheet_state != "visible", rows)


def check_xlsx(path: Path, label: str) -> None:
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
        limits.check_expansion(label, path.stat().st_size, sum(m.file_size for m in members))
        for member in members:
            if "worksheets/" not in member.filename:
                limits.check_held_in_memory(label, member.file_size)
                continue
            with archive.open(member) as xml:
                tail = b""
                while chunk := xml.read(1 << 20):
                    if b"</f>" in chunk and UNCALCULATED.search(tail + chunk):
                        raise UserError(
                            f"{label} has formulas with no saved result."
                            " Open it in a spreadsheet program and save it."
                        )
                    tail = chunk[-1000:]


def xls_sheets(path: Path, label: str) -> Generator[Sheet]:
    import xlrd

    limits.check_held_in_memory(label, path.stat().st_size)
    with xlrd.open_workbook(str(path), formatting_info=True, logfile=io.StringIO()) as book:

        def typed(cell: Any) -> Cell:
            if cell.ctype == xlrd.XL_CELL_DATE:
                return xlrd.xldate_as_datetime(cell.value, book.datemode), ""
            if cell.ctype == xlrd.XL_CELL_ERROR:
                return xlrd.error_text_from_code[cell.value], ""
            if cell.ctype == xlrd.XL_CELL_NUMBER:
                return cell.value, book.format_map[
                    book.xf_list[cell.xf_index].format_key
                ].format_str
            return cell.value, ""

        for sheet in book.sheets():
            rows = ([typed(cell) for cell in row] for row in sheet.get_rows())
            yield Sheet(sheet.name, bool(sheet.visibility), rows)
