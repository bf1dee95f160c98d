"""Which of a publisher's files is the later. Their names do not sort: April comes before March."""

import re
import zipfile

from episode_measures.loading.deliveries import Order, natural_order
from episode_measures.loading.files.archives import InputFile
from episode_measures.loading.layout import name_key
from episode_measures.loading.reading import sample_of
from episode_measures.loading.workspace import Workspace

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
YEAR, MONTH, DAY = r"(?P<year>(19|20)\d\d)", r"(?P<month>0[1-9]|1[0-2])", r"(?P<day>[0-3]\d)"
SHORT_YEAR, GAP = r"(?P<year>\d\d)", "[-_. ]?"
# The first form that a name has gives its date.
FORMS = (
    rf"(?<!\d){YEAR}{GAP}{MONTH}{GAP}{DAY}(?!\d)",
    rf"(?<!\d){MONTH}{GAP}{DAY}{GAP}{YEAR}(?!\d)",
    rf"(?P<month>{'|'.join(MONTHS)})[a-z]*{GAP}({DAY}[-_., ]+)?{YEAR}(?!\d)",
    rf"(?<!\d){MONTH}{DAY}{SHORT_YEAR}(?!\d)",
    rf"(betpuf|^f12){SHORT_YEAR}(?!\d)",
    rf"(?<!\d){YEAR}({GAP}{MONTH})?(?!\d)",
)

Day = tuple[int, ...]


def edition(workspace: Workspace, file: InputFile, table: str) -> tuple[Day, Order]:
    """What sorts a table's files from earliest to latest. One with no date is the earliest."""
    day = year_of_poverty(workspace, file) if table == "county" else ()
    # The file's own name says more than that of its zip file.
    named = next(filter(None, map(date_in, reversed(file.name.parts))), ())
    return day or named or packed_on(file), natural_order(file.label)


def date_in(name: str) -> Day:
    """The latest, since NPPES names a file after its first day and its last."""
    for form in FORMS:
        if days := [day_of(match.groupdict()) for match in re.finditer(form, name.lower())]:
            return max(days)
    return ()


def day_of(parts: dict[str, str | None]) -> Day:
    year, month = int(parts["year"] or 0), parts.get("month") or "0"
    if year < 100:
        year += 1900 if year >= 69 else 2000
    number = MONTHS.index(month) + 1 if month in MONTHS else int(month)
    return year, number, int(parts.get("day") or 0)


def year_of_poverty(workspace: Workspace, file: InputFile) -> Day:
    """The USDA gives PovertyEstimates one name every year, so the year of its figures counts."""
    cells = " ".join(name_key(cell) for row in sample_of(workspace, file) for cell in row)
    return max(((int(year),) for year in re.findall(r"pctpovall(\d{4})", cells)), default=())


def packed_on(file: InputFile) -> Day:
    """The FDA's names have no date, but its zip file records one."""
    if file.member is None:
        return ()
    with zipfile.ZipFile(file.path) as archive:
        return archive.getinfo(file.member).date_time
