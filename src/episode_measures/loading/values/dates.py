"""Reading the dates of one file. Its values together decide what each ambiguous one means."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.errors import UserError

MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
TIME = re.compile(r"(?<=\d)(t|,? +|:|-)\d{1,2}(:\d\d|\.\d\d\.\d\d).*")
YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})")
COMPACT = re.compile(r"((?:18|19|2[0-9]|99)\d\d)(0\d|1[0-2])([0-3]\d)(?:t?\d{6}z?|\.0+)?")
YEAR_LAST = re.compile(r"(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4}|\d\d)")
COMPACT_YEAR_LAST = re.compile(r"(\d{1,2})(\d\d)((?:19|20)\d\d|9999)")
DAY_THEN_NAME = re.compile(
    r"(?P<day>\d{1,2})[-/. ]*(?P<month>[a-z]{3,9})[-/., ]*(?P<year>\d{4}|\d\d)"
)
NAME_THEN_DAY = re.compile(
    r"(?P<month>[a-z]{3,9})[-/. ]*(?P<day>\d{1,2})[-/., ]+(?P<year>\d{4}|\d\d)"
)
YEAR_THEN_NAME = re.compile(r"(?P<year>\d{4})[-/. ]*(?P<month>[a-z]{3,9})[-/. ]*(?P<day>\d{1,2})")
NAMED_MONTHS = (DAY_THEN_NAME, NAME_THEN_DAY, YEAR_THEN_NAME)
YEAR_MONTHS = (
    re.compile(r"(?P<year>(19|20)\d\d)([-/. m]|(?=..$))(?P<month>[0-9]{1,2}|[a-z]{3,9})"),
    re.compile(r"(?P<month>[0-9]{1,2}(?=\D)|[a-z]{3,9})[-/. ]*(?P<year>(19|20)\d\d)"),
)
WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +")
# With a leading zero it is no count, but a date such as 090131 whose order cannot be told.
SERIAL = re.compile(r"(0|-?[1-9]\d{0,11})(?:[.,]\d+)?")
# 1/0/1900 is how Excel shows a zero. 00:00.0 is not here: it is a real date that Excel cut off.
NO_DATE = re.compile(r"[-0/. ]+(:00:00(\.0+)?)?|0?1/00?/1900( 0?0:00(:00)?)?")
NINES = re.compile(r"9999-?99-?99|99/99/9999")

ORIGINS = {
    "excel": date(1899, 12, 30),
    "excel-1904": date(1904, 1, 1),
    "sas": date(1960, 1, 1),
    "unix": date(1970, 1, 1),
}
# Below this an Excel serial is before 1982, which no claim is. SAS and Unix days are all below it.
LOWEST_EXCEL_CLAIM = 30_000
LARGEST_DAY_COUNT = 3_000_000
LAST_YEAR_OF_THE_2000S = 68
# When fewer than this share of the telling dates disagree with the rest, they are typing errors.
STRAY_SHARE = 0.02
BIRTH, START, END = "birth_date", "enrollment_start_date", "enrollment_end_date"
OPEN_ENDED = (END, "to_date")


@dataclass(frozen=True)
class Written:
    """A date's parts. When `is_open_order`, the month and day may be the other way round."""

    year: str
    month: int
    day: int
    is_open_order: bool = False


def parse(text: str) -> Written | int | None:
    """The parts of a date, or a count of days, or None."""
    text = TIME.sub("", WEEKDAY.sub("", text.lower()))
    if NINES.fullmatch(text):
        return Written("9999", 12, 31)
    if match := YEAR_FIRST.fullmatch(text) or COMPACT.fullmatch(text):
        return Written(match[1], int(match[2]), int(match[3]))
    if match := YEAR_LAST.fullmatch(text) or COMPACT_YEAR_LAST.fullmatch(text):
        return Written(match[3], int(match[1]), int(match[2]), is_open_order=True)
    if match := next(filter(None, (form.fullmatch(text) for form in NAMED_MONTHS)), None):
        months = [n for n, name in enumerate(MONTHS, start=1) if name.startswith(match["month"])]
        return Written(match["year"], months[0], int(match["day"])) if months else None
    if match := SERIAL.fullmatch(text):
        return int(match[1])
    return None


def year_month(text: str) -> str | None:
    """A month as 202401. A date stands for its month, where that can be told."""
    day = parse(text)
    if match := next(filter(None, (form.fullmatch(text.lower()) for form in YEAR_MONTHS)), None):
        year, name = match["year"], match["month"]
        named = [n for n, known in enumerate(MONTHS, start=1) if known.startswith(name)]
        month = int(name) if name.isdigit() else next(iter(named), 0)
    elif isinstance(day, Written) and not day.is_open_order:
        year, month = day.year, day.month
    elif isinstance(day, Written) and 1 in (day.month, day.day) and day.month * day.day <= 12:
        year, month = day.year, day.month * day.day  # The first of a month, in either order
    else:
        return None
    return f"{year}{month:02}" if len(year) == 4 and 1 <= month <= 12 else None


def read_dates(
    workspace: Workspace, part: Part, columns: Mapping[str, Counter[str]]
) -> dict[str, dict[str, str | None]]:
    """ISO text for each readable value of each column, or None for one that means no date.

    Each lenient column is read alone, so that it can neither sway nor refuse the others.
    """
    strict = {name: columns[name] for name in columns if not part.table.columns[name].lenient}
    read, is_day_first = read_together(workspace, part, strict, None)
    for name in columns:
        if name not in strict:
            try:
                read |= read_together(workspace, part, {name: columns[name]}, is_day_first)[0]
            except UserError:
                read[name] = {}
    return read


def read_together(
    workspace: Workspace, part: Part, columns: Mapping[str, Counter[str]], usual: bool | None
) -> tuple[dict[str, dict[str, str | None]], bool | None]:
    """The dates, and whether the day came first. `usual` says that of the file's other dates."""
    parsed = {text: parse(text) for texts in columns.values() for text in texts}
    written: dict[str, Counter[Written]] = {name: Counter() for name in columns}
    serials: dict[str, Counter[int]] = {name: Counter() for name in columns}
    for name, texts in columns.items():
        for text, count in texts.items():
            value = None if NO_DATE.fullmatch(text) else parsed[text]
            if isinstance(value, Written):
                written[name][value] += count
            elif value:
                serials[name][value] += count
    refuse_damaged_dates(part, written)
    is_day_first = decide_order(workspace, part, sum(written.values(), Counter()), usual)
    origin = decide_origin(workspace, part, serials, written)

    read: dict[str, dict[str, str | None]] = {name: {} for name in columns}
    # Births come last, because the enrollment starts give their century.
    for name in sorted(columns, key=lambda name: name == BIRTH):
        starts = [int(day[:4]) for day in read.get(START, {}).values() if day and day < "9"]
        last_year = max(starts, default=0) if name == BIRTH else 0
        is_serial_birth = name == BIRTH and holds_serial_births(serials[name], written[name])
        for text in columns[name]:
            value, day = parsed[text], None
            if NO_DATE.fullmatch(text) and not (origin == "sas" and is_serial_birth and value == 0):
                read[name][text] = None
            elif isinstance(value, Written):
                day = written_date(value, bool(is_day_first), last_year, is_end=name in OPEN_ENDED)
            elif value is not None:
                years = range(
                    1800 if is_serial_birth else 1950, 2200 if name in OPEN_ENDED else 2080
                )
                day = serial_date(value, origin, years)
            if day:
                read[name][text] = day.isoformat()
        if short := sum(count for value, count in written[name].items() if len(value.year) == 2):
            finding = "two_digit_birth_years" if name == BIRTH else "two_digit_years"
            workspace.note(finding, f"{part.label}: {name}", short)
    return read, is_day_first


def written_date(
    value: Written, is_day_first: bool, last_year: int, *, is_end: bool
) -> date | None:
    month, day, year = value.month, value.day, int(value.year)
    if value.is_open_order and is_day_first:
        month, day = day, month
    if len(value.year) == 2:
        last_year = last_year or 2000 + LAST_YEAR_OF_THE_2000S
        is_open_end = is_end and (year, month, day) == (99, 12, 31)
        year = 9999 if is_open_end else last_year - (last_year - year) % 100
    try:
        return date(year, month, day)
    except ValueError:
        return None


def serial_date(serial: int, origin: str, years: range) -> date | None:
    """None for a number that gives no believable date, such as a bare year or 200901."""
    if origin in ("sas", "unix") and abs(serial) > 10 * LARGEST_DAY_COUNT:
        serial //= 24 * 60 * 60
    try:
        day = ORIGINS[origin] + timedelta(days=serial)
    except OverflowError:
        return None
    return day if day.year in years or day.year == 9999 else None


def holds_serial_births(serials: Counter[int], written: Counter[Written]) -> bool:
    """As a count of days, the birth year 1975 would be a day in 1905."""
    years = sum(count for serial, count in serials.items() if 1880 <= serial <= 2100)
    return serials.total() - years > years + written.total()


def decide_order(
    workspace: Workspace, part: Part, values: Counter[Written], usual: bool | None
) -> bool | None:
    """Whether the day comes first. None when no date could be read either way."""
    if order := part.table.options.get("date_order"):
        return order == "day-first"
    day_first = month_first = unsure = 0
    for value, count in values.items():
        if value.is_open_order and value.month != value.day:
            if value.day <= 12 < value.month <= 31:
                day_first += count
            elif value.month <= 12 < value.day <= 31:
                month_first += count
            elif max(value.month, value.day) <= 12:
                unsure += count
    if min(day_first, month_first) > STRAY_SHARE * (day_first + month_first):
        raise UserError(
            f"{part.label} mixes dates with the day first ({day_first:,}) and the month first"
            f" ({month_first:,}), so the others cannot be told. Export it in one order."
        )
    if not day_first and not month_first and (usual is not None or not unsure):
        return usual
    if day_first > month_first:
        workspace.note("day_first_dates", part.label)
    elif unsure and not month_first:
        workspace.note("date_order_assumed", part.label, unsure)
    return day_first > month_first


def decide_origin(
    workspace: Workspace,
    part: Part,
    serials: Mapping[str, Counter[int]],
    written: Mapping[str, Counter[Written]],
) -> str:
    """The day that counts of days start from. Births are too spread out to tell it."""
    origin = part.table.options.get("date_origin")
    if origin or not any(serials.values()):
        return origin or "excel"
    origin = "sas" if part.is_sas else "excel"
    for name, values in serials.items():
        low = sum(count for serial, count in values.items() if 3_000 < serial < LOWEST_EXCEL_CLAIM)
        is_mostly_low = 2 * low > values.total() + written[name].total()
        if origin == "excel" and (is_mostly_low if name != BIRTH else min(values, default=0) < -1):
            raise UserError(
                f"{part.label}: {name} holds counts of days that are too low for Excel's. They may"
                " be SAS dates (from 1960) or Unix days (from 1970)."
                " Say which with date_origin in mapping.yml."
            )
    if not part.is_sas:
        count = sum(values.total() for values in serials.values())
        workspace.note("serial_dates", part.label, count, "They were read as Excel's.")
    return origin


def refuse_damaged_dates(part: Part, written: Mapping[str, Counter[Written]]) -> None:
    for name, values in written.items():
        fixed = [value for value in values if not value.is_open_order and value.year < "9"]
        loose = [value for value in values if value.is_open_order]
        # Excel in another locale converts the dates that it can, with day and month swapped.
        if (
            min(len(fixed), len(loose)) >= 5
            and all(value.day <= 12 for value in fixed)
            and all(max(value.month, value.day) > 12 for value in loose)
        ):
            raise UserError(
                f"{part.label}: {name} was half converted by a spreadsheet, which probably swapped"
                " day and month wherever both are 12 or less. Use the original export."
            )
        short = [value for value in loose if len(value.year) == 2]
        years, firsts = {value.year for value in short}, {value.month for value in short}
        is_year_first = len(years) >= 20 and max(years) <= "31" and len(firsts) <= 6
        if name != BIRTH and is_year_first and "date_order" not in part.table.options:
            raise UserError(
                f"{part.label}: {name} seems to start with a two-digit year."
                " Export dates with four-digit years."
            )
