"""The people of every test file here, as one input."""

import csv
from collections import defaultdict
from importlib import import_module
from pathlib import Path


def input_tables():
    """Each input table's rows, as dictionaries."""
    tables = defaultdict(list)
    for file in sorted(Path(__file__).parent.glob("test_*.py")):
        plan = getattr(import_module(f"tests.rulings.{file.stem}"), "plan", None)
        for name, rows in plan.tables().items() if plan else ():
            is_reference = name in plan.reference
            tables[name] += [row for row in rows if not (is_reference and row in tables[name])]
    return dict(tables)


def write_input(folder, tables=None):
    """Writes one CSV file for each input table. The measurement year is 2015."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, rows in (tables or input_tables()).items():
        with (Path(folder) / f"{name}.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, sorted({column for row in rows for column in row}))
            writer.writeheader()
            writer.writerows(rows)
