"""The ways in which people and programs save a table again. Rows are dicts of text."""

import bz2
import csv
import gzip
import io
import zipfile
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat

from tests.loading.sas7bdat import write_sas7bdat
from tests.worked_cases import CASES


def worked_case_tables():
    tables = {}
    for path in sorted((CASES / "input").glob("*.csv")):
        with path.open(newline="") as file:
            tables[path.stem] = list(csv.DictReader(file))
    return tables


def is_date(name):
    return name.endswith("_date")


def is_money(name):
    return name.endswith("_amount") or name == "per_diem"


def restyled(rows, applies, style):
    return [{k: style(v) if v and applies(k) else v for k, v in row.items()} for row in rows]


def with_dates(rows, style):
    return restyled(rows, is_date, lambda text: style(date.fromisoformat(text)))


def with_money(rows, style):
    return restyled(rows, is_money, lambda text: style(Decimal(text)))


def typed(rows):
    return with_money(with_dates(rows, lambda day: day), float)


def as_text(rows, header=str, missing="", **dialect):
    text = io.StringIO()
    writer = csv.writer(text, **{"lineterminator": "\n", **dialect})
    writer.writerow(map(header, rows[0]))
    writer.writerows([missing if value == "" else value for value in row.values()] for row in rows)
    return text.getvalue()


def write_text(path, rows, encoding="utf-8", edit=str, **style):
    path.write_bytes(edit(as_text(rows, **style)).encode(encoding))


def write_zip(path, rows):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("export/data.csv", as_text(rows))
        archive.writestr("__MACOSX/export/._data.csv", "resource fork")


def write_parquet(path, rows):
    cells = [{k: None if v == "" else v for k, v in row.items()} for row in rows]
    pq.write_table(pa.Table.from_pylist(cells), path)


def write_workbook(path, sheets, above=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in [*above, list(rows[0]), *(row.values() for row in rows)]:
            sheet.append([None if value == "" else value for value in row])
    book.save(path)


def write_transport(path, rows):
    frame = pd.DataFrame(typed(rows))
    for name in frame:
        if is_date(name) or is_money(name):
            frame[name] = [None if value == "" else value for value in frame[name]]
    pyreadstat.write_xport(frame, path)


def text(suffix=".csv", **style):
    return suffix, lambda path, rows: write_text(path, rows, **style)


def dates(style):
    return ".csv", lambda path, rows: write_text(path, with_dates(rows, style))


def money(style, **dialect):
    return ".csv", lambda path, rows: write_text(path, with_money(rows, style), **dialect)


def accounting(amount):
    return f"(${-amount:,.2f})" if amount < 0 else f"${amount:,.2f} "


def continental(amount):
    return f"{amount:,.2f}".translate(str.maketrans(",.", ".,"))


def excel_serial(day):
    return (day - date(1899, 12, 30)).days


def with_names(rows):
    return [{**row, "last_name": 'Muñoz, "Zoë"'} for row in rows]


# name: (the file's suffix, a function that writes rows to a path)
SAVINGS = {
    "tabs": text(".tsv", delimiter="\t"),
    "pipes": text(".txt", delimiter="|"),
    "semicolons": text(delimiter=";"),
    "quoted": text(quoting=csv.QUOTE_ALL),
    "byte_order_mark": text(encoding="utf-8-sig", lineterminator="\r\n"),
    "utf_16": text(".txt", encoding="utf-16", delimiter="\t", lineterminator="\r\n"),
    "utf_16_unmarked": text(encoding="utf-16-be"),
    "windows_1252": (".csv", lambda path, rows: write_text(path, with_names(rows), "cp1252")),
    "mac_line_ends": text(lineterminator="\r"),
    "mixed_line_ends": text(edit=lambda text: text.replace("\n", "\r\n", 2)),
    "header_in_words": text(header=lambda name: f" {name.replace('_', ' ').upper()} "),
    "columns_reversed": (
        ".csv",
        lambda path, rows: write_text(path, [dict(reversed(r.items())) for r in rows]),
    ),
    "title_rows": text(edit=lambda text: "Extract for 2007\nRun on,2008-04-01\n\n" + text),
    "blank_rows": text(edit=lambda text: text.replace("\n", "\n\n,,,\n  \n", 2)),
    "database_client": text(
        edit=lambda text: text.replace("\n", "\n---,---\n", 1) + "\n(9 rows affected)\n"
    ),
    "header_repeated": text(edit=lambda text: text + text.splitlines()[0]),
    "rows_end_in_separator": text(
        edit=lambda text: text.replace("\n", ",\n").replace(",\n", "\n", 1)
    ),
    "spaces_after_separator": text(edit=lambda text: text.replace(",", ", ")),
    "null": text(missing="NULL"),
    "na": text(missing="NA"),
    "dot": text(missing="."),
    "gzip": (".csv.gz", lambda path, rows: path.write_bytes(gzip.compress(as_text(rows).encode()))),
    "bzip2": (
        ".csv.bz2",
        lambda path, rows: path.write_bytes(bz2.compress(as_text(rows).encode())),
    ),
    "zip": (".zip", write_zip),
    "text_parquet": (".parquet", write_parquet),
    "typed_parquet": (".parquet", lambda path, rows: write_parquet(path, typed(rows))),
    "integer_dates_parquet": (
        ".parquet",
        lambda path, rows: write_parquet(path, with_dates(rows, lambda day: int(f"{day:%Y%m%d}"))),
    ),
    "xlsx": (
        ".xlsx",
        lambda path, rows: write_workbook(path, {"Sheet1": typed(rows)}, [["Extract"], []]),
    ),
    "sas7bdat": (".sas7bdat", lambda path, rows: write_sas7bdat(path, typed(rows))),
    "sas_transport": (".xpt", write_transport),
    "iso_with_time": dates(
        lambda day: datetime(day.year, day.month, day.day, 23, 30).isoformat() + "-05:00"
    ),
    "compact_dates": dates(lambda day: f"{day:%Y%m%d}"),
    "us_dates": dates(lambda day: f"{day.month}/{day.day}/{day.year}"),
    "us_dates_with_time": dates(lambda day: f"{day:%m/%d/%Y} 12:00:00 AM"),
    "day_first_dates": dates(lambda day: f"{day:%d.%m.%Y}"),
    "sas_dates": dates(lambda day: f"{day:%d%b%Y}".upper()),
    "named_months": dates(lambda day: f"{day:%d-%b-%Y}"),
    "excel_serials": dates(excel_serial),
    "dollars": money(accounting),
    "decimal_commas": money(continental, delimiter=";"),
}


def save(folder, table, rows, saving):
    suffix, write = SAVINGS[saving]
    write(folder / f"{table}{suffix}", rows)
