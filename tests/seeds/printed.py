"""Reads the tables and equations out of the specifications' text, where tabs part the cells."""

import re
from typing import NamedTuple

HEADING = re.compile(r"Tables? ((?:ASTHMA|CAP|COL)-\w+)|Risk Adjustment Method")
# The scans read a 1 as an I.
MISREAD = {"ASTHMA-EI": "ASTHMA-E1", "CAP-BI": "CAP-B1", "COL-HI": "COL-H1"}
CODE_TABLE = re.compile(r"(ASTHMA-[A-E]|CAP-[A-C]|COL-[A-H])\d?")
COLUMNS = {
    "ICD-9( Codes?|-CM Diagnosis)?": "icd-9-cm",
    "ICD-9(-CM)? Procedure": "icd-9-pcs",
    "CPT( Codes|/HCPCS)?|HCPC[Ss]?": "hcpcs",
    "UB Revenue": "revenue",
    "UB Type of Bill": "bill_type",
    "POS": "place_of_service",
    "Redbook THERCLS or HCPCs": "redbook_class",
    "Medications?": "drug",
    "(Long )?Description|Class|Age Criteria": None,
}
CODE = r"[A-Z]?\d[\dxT.]*"


class Printed(NamedTuple):
    row: str  # the row's first cell
    system: str
    code: str


def tables(text):
    """The lines under each table's heading."""
    found, lines = {}, []
    for line in text.replace("\N{EN DASH}", "-").splitlines():
        if heading := HEADING.match(line):
            lines = found.setdefault(MISREAD.get(heading[1], heading[1]), [])
        else:
            lines.append(line)
    return found


def code_tables(text):
    return {name: lines for name, lines in tables(text).items() if CODE_TABLE.fullmatch(name or "")}


def cells(lines):
    """Each cell of codes or drugs, with its row's first cell and its column's system."""
    systems = []
    for row in (line.split("\t") for line in lines if "\t" in line):
        if row[0] in ("Description", "Class", "HCPC"):
            systems = [_system_of(title) for title in row]
        else:
            yield from ((row[0], *pair) for pair in zip(systems, row, strict=True) if pair[0])


def _system_of(title):
    (system,) = (system for pattern, system in COLUMNS.items() if re.fullmatch(pattern, title))
    return system


def codes(lines):
    return [
        Printed(row, "hcpcs" if code[0] == "J" else system, code)
        for row, system, cell in cells(lines)
        if system != "drug"
        for code in re.findall(f"{CODE}(?:-{CODE})?", re.sub(" *- *", "-", cell))
    ]


def equations(text):
    """Each equation as its constant and a list of (label, amount)."""
    plain = re.sub(r"\s+", " ", re.sub(r"\\\$|\\text|[{}]|(?<=\d),(?=\d{3})", "", text))
    term = r"\+ ?\(([^*]+)\* ?(-?\d+|\(\d+\))\) ?"
    return [
        (
            int(equation[1]),
            [
                (label.strip(), -int(amount[1:-1]) if amount[0] == "(" else int(amount))
                for label, amount in re.findall(term, equation[2])
            ],
        )
        for equation in re.finditer(rf"Costs = \$?(\d+) ?((?:{term})+)(?![ +])", plain)
    ]
