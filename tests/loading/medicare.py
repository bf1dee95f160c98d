"""Writing CCLF and RIF files. Rows are dicts by CMS's names, and other fields are blank."""

import zipfile

from episode_measures.loading.connectors.cclf.layouts import LAYOUTS, LENGTHS
from tests.loading.savings import as_text


def record(kind, row, length=None):
    line = [" "] * max(LENGTHS[kind][1])
    for name, value in row.items():
        column = LAYOUTS[kind].columns[name]
        start, end = column.span
        pad = str.rjust if column.kind in ("money", "number") else str.ljust
        assert len(str(value)) <= end - start + 1, name
        line[start - 1 : end] = pad(str(value), end - start + 1)
    return "".join(line)[:length]


def cclf_name(kind, day, run_out=None):
    year = f"R{run_out}" if run_out else f"Y{day[:2]}"
    return f"P.A1234.ACO.ZC{kind}{year}.D{day}.T1200000"


def deliver(folder, day, files, suffix=".zip", run_out=None):
    """A month's zip file, delivered on a day such as 240205. A row may be a record's text."""
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(folder / (cclf_name("", day, run_out) + suffix), "w") as archive:
        archive.writestr(cclf_name("0", day), "File Number|File Description|Total Records Count\n")
        for kind in "123456789":
            lines = [r if isinstance(r, str) else record(kind, r) for r in files.get(int(kind), [])]
            text = "".join(f"{line}\r\n" for line in lines)
            archive.writestr(cclf_name(kind, day, run_out), text)


def delimited(rows, delimiter="|"):
    names = dict.fromkeys((name for row in rows for name in row), "")
    return as_text([names | row for row in rows], header=str.upper, delimiter=delimiter)
