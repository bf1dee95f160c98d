"""Write the seeds of the measure `bundles` from CMS's shadow bundles workbooks.

    python -m scripts.bundle_seeds FOLDER

Only code numbers and category ids are taken from the workbooks. The words are model-labelled.
"""

import argparse
import csv
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import openpyxl

SEEDS = Path(__file__).resolve().parents[1] / "seeds" / "definitions"
MEASURE = "bundles"
TRIGGER_LIST = "2025_01_21_trigger_list.xlsx"
CODE_LISTS = "2025_01_21_medical_code_lists.xlsx"


class Sheet(NamedTuple):
    workbook: str
    title: str

    @property
    def source(self) -> str:
        return f"CMS {self.workbook}, sheet {self.title}"


class Code(NamedTuple):
    role: str
    name: str
    code_system: str
    code: str
    # CMS bounds none of these codes, and has given no DRG's number to other care since 2008.
    from_date: str = ""
    to_date: str = ""
    from_day: str = ""
    to_day: str = ""
    position: str = ""
    stratum: str = ""
    source: str = ""
    origin: str = "cms"


STAYS = Sheet(TRIGGER_LIST, "IP_Anchor_Episode_List")
PROCEDURES = Sheet(TRIGGER_LIST, "OP_Anchor_Episode_List")
VALVES = Sheet(TRIGGER_LIST, "TAVR Procedure Codes")
UPPER_LIMB = Sheet(TRIGGER_LIST, "MJRUE_Trigger_Procedure_Codes")
CATEGORIES = Sheet(TRIGGER_LIST, "Service_Line")
READMISSIONS = Sheet(CODE_LISTS, "Excluded_Readmissions")
DIAGNOSTIC_CATEGORIES = Sheet(CODE_LISTS, "Excluded_MDC")
DRUGS = Sheet(CODE_LISTS, "Excluded_Part_B_Drugs")
CLOTTING_FACTORS = Sheet(CODE_LISTS, "Hemophilia_Codes")
CARDIAC_REHABILITATION = Sheet(CODE_LISTS, "Excluded_HCPCS_Cardiac_Rehab")
BOWEL_DRUGS = Sheet(CODE_LISTS, "Excluded_IBD_PartB")

DEFINITION = {
    "measure_id": MEASURE,
    "title": "Hospital stays and procedures, with 90 days of care (after CMS's bundles)",
    "days_before": "0",
    "days_after": "89",  # CMS's 90 days begin with the day of discharge
    "lookback_days": "180",
    "min_age": "",
    "max_age": "",
    "max_anchor_days": "60",
    "max_gap_days": "",
    "min_visits": "",
    "counts": "all",
    "with_pharmacy": "no",
    "attributed_to": "facility",
    "drgs_through": "2027-09-30",  # MS-DRG version 44
    "procedures_through": "2026-12-31",
    "source": Sheet(TRIGGER_LIST, "Overview").source,
}
SERVICE_LINES = {
    "Heart conditions": {
        "ip_a0001": "Heart attack",
        "ip_a0003": "Irregular heartbeat",
        "ip_a0010": "Heart failure",
    },
    "Heart procedures": {
        "ip_p0004": "Defibrillator implant, inpatient",
        "op_p0004": "Defibrillator implant, outpatient",
        "ip_p0005": "Heart valve surgery",
        "ip_p0011": "Heart bypass surgery",
        "ip_p0022": "Pacemaker implant",
        "ip_p0023": "Heart stent or angioplasty, inpatient",
        "op_p0023": "Heart stent or angioplasty, outpatient",
        "ip_a0031": "Aortic valve replacement by catheter",
    },
    "General medicine": {
        "ip_a0006": "Skin infection",
        "ip_a0008": "COPD, asthma or bronchitis",
        "ip_a0024": "Kidney failure",
        "ip_a0025": "Bloodstream infection (sepsis)",
        "ip_a0026": "Pneumonia or other lung infection",
        "ip_a0029": "Kidney or bladder infection",
    },
    "Digestive conditions": {
        "ip_a0015": "Digestive bleeding",
        "ip_a0016": "Blocked bowel",
        "ip_a0032": "Crohn's disease or ulcerative colitis",
        "ip_a0012": "Liver disease, not from cancer, cirrhosis or alcohol",
    },
    "Digestive surgery": {
        "ip_a0030": "Weight-loss surgery",
        "ip_p0019": "Major bowel surgery",
    },
    "Bones and joints": {
        "ip_p0013": "Replacement of two leg joints",
        "ip_a0014": "Broken hip, thigh or pelvis, without surgery",
        "ip_p0017": "Hip or thigh surgery, not replacement",
        "ip_p0018": "Lower leg or upper arm surgery",
        "ms_p0021": "Shoulder replacement",
        "ms_p0020": "Hip, knee or ankle replacement",
    },
    "Brain and nerves": {
        "ip_a0033": "Seizure",
        "ip_a0028": "Stroke",
    },
    "Spine surgery": {
        "ip_p0002": "Back or neck surgery without fusion, inpatient",
        "op_p0002": "Back or neck surgery without fusion, outpatient",
        "ip_p0007": "Spine fusion surgery",
    },
}
GIVES_WAY_TO = {"ms_p0020": "ms_p0020", "ip_p0023": "ip_a0031", "op_p0023": "ip_a0031"}
# The trigger list has the DRGs of fiscal year 2024. These are the same care in other years.
OTHER_YEARS_TRIGGERS = {
    "ip_p0004": "222 223 224 225 226 227",
    "ip_p0023": "246 247 248 249 318 359 360",
    "ip_p0007": "402 426 427 428 429 430 447 448 450 451 523 524 525",
}
NEWER_PROCEDURES = {"op_p0023": "92930 92945"}
NEWER_UPPER_LIMB = "0RRJ008 0RRJ0J8 0RRK008 0RRK0J8"
NEWER_READMISSIONS = ["850", "731-733"]
# Claims carry no diagnostic category. The range 765-798 holds the newborns' DRGs, 789-795.
DRGS_OF_CATEGORY = {
    "02": ["113-125"],
    "14": ["765-798", "805-807", "817-819", "831-833"],
    "15": ["765-798"],
    "25": ["969-977"],
}
KIDNEY_FAILURE = {"icd-9-cm": ["585.6", "V42.0"], "icd-10-cm": ["N18.6", "Z94.0"]}


def read(folder: Path, sheet: Sheet, columns: str) -> list[list[str]]:
    """The cells in these lettered columns, of the rows that have a sort order in column B."""
    path = folder / sheet.workbook
    with closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as workbook:
        return [
            [str(row[ord(column) - ord("A")]).strip() for column in columns]
            for row in workbook[sheet.title].iter_rows(max_col=8, values_only=True)
            if str(row[1]).strip().isdigit()
        ]


def stratum_of(category_name: str, category_id: str) -> str:
    """A category's name starts with its setting: IP, OP or MS."""
    return f"{category_name[:2]}_{category_id}".lower()


def cms(role: str, name: str, code_system: str, code: str, sheet: Sheet) -> Code:
    code = code.zfill(3) if code_system == "ms-drg" else code
    return Code(role, name, code_system, code, source=sheet.source)


def ours(role: str, name: str, code_system: str, code: str, source: str) -> Code:
    return Code(role, name, code_system, code, source=source, origin="model_labelled")


def triggers(folder: Path) -> Iterator[Code]:
    for name, category, drg in read(folder, STAYS, "CDE"):
        yield cms("trigger", stratum_of(name, category), "ms-drg", drg, STAYS)
    for name, category, code in read(folder, PROCEDURES, "CDG"):
        yield cms("trigger", stratum_of(name, category), "hcpcs", code, PROCEDURES)
    for stratum, drgs in OTHER_YEARS_TRIGGERS.items():
        for drg in drgs.split():
            yield ours("trigger", stratum, "ms-drg", drg, f"Added to {STAYS.source}")
    for stratum, codes in NEWER_PROCEDURES.items():
        for code in codes.split():
            yield ours("trigger", stratum, "hcpcs", code, f"Added to {PROCEDURES.source}")


def qualifiers(folder: Path) -> Iterator[Code]:
    for code, version in read(folder, VALVES, "CD"):
        yield cms("qualifier", "ip_a0031", f"{version.lower()}-pcs", code, VALVES)
    for (code,) in read(folder, UPPER_LIMB, "C"):
        yield cms("qualifier", "ms_p0021", "icd-10-pcs", code, UPPER_LIMB)
    for code in NEWER_UPPER_LIMB.split():
        yield ours("qualifier", "ms_p0021", "icd-10-pcs", code, f"Added to {UPPER_LIMB.source}")


def exclusions() -> Iterator[Code]:
    source = "Diagnoses in place of CMS's records of end-stage kidney disease"
    for code_system, codes in KIDNEY_FAILURE.items():
        for code in codes:
            yield ours("exclusion", "esrd", code_system, code, source)
    source = "In place of CMS's ranking of outpatient procedures"
    fusion = ours("exclusion", "fusion", "hcpcs", "22532-22634", source)
    yield fusion._replace(from_day="0", to_day="0", stratum="op_p0002")


def risk_factors() -> Iterator[Code]:
    source = "In place of CMS's risk model"
    for name, bill_types in {"nursing_home": "18x, 21x-23x, 28x", "recent_stay": "11x"}.items():
        yield ours("risk", name, "bill_type", bill_types, source)._replace(
            from_day="-90", to_day="-1"
        )
    for name, code_system, code, position in [
        ("hip_fracture", "icd-9-cm", "820", "principal"),
        ("hip_fracture", "icd-10-cm", "S72.0-S72.2", "principal"),
        ("both_sides", "modifier", "50", ""),
    ]:
        yield ours("risk", name, code_system, code, source)._replace(
            from_day="0", to_day="0", position=position, stratum="ms_p0020"
        )


def unrelated(folder: Path) -> Iterator[Code]:
    for (drg,) in read(folder, READMISSIONS, "D"):
        yield cms("unrelated", "", "ms-drg", drg, READMISSIONS)
    for drgs in NEWER_READMISSIONS:
        yield ours("unrelated", "", "ms-drg", drgs, f"Added to {READMISSIONS.source}")
    for (category,) in read(folder, DIAGNOSTIC_CATEGORIES, "C"):
        for drgs in DRGS_OF_CATEGORY[category]:
            yield ours("unrelated", "", "ms-drg", drgs, f"DRGs for {DIAGNOSTIC_CATEGORIES.source}")
    for sheet, column in [(DRUGS, "C"), (CLOTTING_FACTORS, "D"), (CARDIAC_REHABILITATION, "C")]:
        for (code,) in read(folder, sheet, column):
            yield cms("unrelated", "", "hcpcs", code, sheet)
    for (code,) in read(folder, BOWEL_DRUGS, "D"):
        yield cms("unrelated", "ip_a0032", "hcpcs", code, BOWEL_DRUGS)


def code_rows(folder: Path) -> list[tuple[str, ...]]:
    """A code that CMS lists twice for one purpose cites the first sheet that has it."""
    rows: dict[tuple[str, ...], Code] = {}
    signs = [*exclusions(), *risk_factors()]
    for row in [*triggers(folder), *qualifiers(folder), *signs, *unrelated(folder)]:
        rows.setdefault((row.role, row.name, row.code_system, row.code), row)
    return [(MEASURE, *row) for row in rows.values()]


def stratum_rows(folder: Path) -> list[tuple[str, ...]]:
    words = {
        stratum: (title, service_line)
        for service_line, titles in SERVICE_LINES.items()
        for stratum, title in titles.items()
    }
    strata = [stratum_of(name, category) for name, category in read(folder, CATEGORIES, "DE")]
    return [
        (MEASURE, stratum, *words[stratum], GIVES_WAY_TO.get(stratum, ""), CATEGORIES.source)
        for stratum in strata
    ]


def write(path: Path, header: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Write the seeds of the measure bundles.")
    parser.add_argument("folder", type=Path, help="the folder that holds CMS's two workbooks")
    parser.add_argument("--output", type=Path, default=SEEDS, help="the folder to write to")
    options = parser.parse_args(arguments)
    for workbook in (TRIGGER_LIST, CODE_LISTS):
        if not (options.folder / workbook).is_file():
            parser.error(f"{options.folder} has no {workbook}")

    codes, strata = code_rows(options.folder), stratum_rows(options.folder)
    options.output.mkdir(parents=True, exist_ok=True)
    write(options.output / "bundle_definition.csv", DEFINITION, [DEFINITION.values()])
    write(options.output / "bundle_codes.csv", ["measure_id", *Code._fields], codes)
    write(
        options.output / "bundle_strata.csv",
        ["measure_id", "stratum", "title", "service_line", "gives_way_to", "source"],
        strata,
    )


if __name__ == "__main__":
    main()
