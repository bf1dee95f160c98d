"""Keeps the module paths of earlier releases importing, from where their names now are."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

FILES = "archives cells decoding headers parquet_files sas_files text_files workbooks"
VALUES = "cleaning codes dates ids numbers"
REFERENCE = "directories hcc_map nppes usda"
REPORT = {
    "shared": "answers charts expected filters outcomes provider_charts providers quality"
    " small_cells strata",
    "overview": "directory",
    "measures": "attrition emergency ranking spending spending_charts",
    "card": "cards drivers history summary_table",
}
HOMES: dict[str, list[str]] = {
    "commands": ["cli.run", "cli.check", "cli.synth", "cli.report", "cli.explain"],
    "csv_export": ["results.csv_export"],
    "database": ["results.database"],
    "errors": ["messages.errors"],
    "faults": ["messages.faults"],
    "wording": ["messages.wording"],
    "publishers": [],
    "publishers.betos": ["loading.reference.betos"],
    "publishers.fda": ["loading.reference.fda"],
    "report.formats": ["results.formats", "report.shared.filters"],
    "report.measure": ["report.measures.measure", "report.measures.risk"],
    "report.marts": ["results.marts"],
    **{f"report.{n}": [f"report.{page}.{n}"] for page in REPORT for n in REPORT[page].split()},
    "report.after_discharge": ["report.card.settings"],
    "loading.desynpuf": ["loading.connectors.desynpuf"],
    "loading.reference_files": ["loading.reference"],
    **{f"loading.reference_files.{n}": [f"loading.reference.{n}"] for n in REFERENCE.split()},
    **{f"loading.{name}": [f"loading.files.{name}"] for name in FILES.split()},
    **{f"loading.{name}": [f"loading.values.{name}"] for name in VALUES.split()},
}
PREFIX = "episode_measures."


class MovedModules(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname.startswith(PREFIX) and fullname.removeprefix(PREFIX) in HOMES:
            return ModuleSpec(fullname, self, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        for home in HOMES[module.__name__.removeprefix(PREFIX)]:
            names = vars(import_module(PREFIX + home))
            vars(module).update({name: names[name] for name in names if name[0] != "_"})


def keep_old_paths() -> None:
    # First, or a folder of bytecode that an upgrade left behind would be taken for the package.
    sys.meta_path.insert(0, MovedModules())
