"""CMS's map from diagnosis to HCC: a code and its category on each line, with no header."""

import csv
import re

from episode_measures.loading.files.archives import InputFile, unpacked
from episode_measures.loading.files.decoding import bounded_lines, open_text
from episode_measures.loading.workspace import Workspace
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import MOVE_IT
from episode_measures.project import project_dir

# A letter after the category marks a code's second one.
RECORD = re.compile(r"([0-9A-Z][0-9][0-9A-Z.]{1,6})[\s,]+(\d{1,3})(\s*[A-Z])?")


def read_hcc_map(workspace: Workspace, file: InputFile) -> str | None:
    pairs = []
    with unpacked(workspace, file) as path, open_text(path) as text:
        for number, line in enumerate(bounded_lines(text, file.label), start=1):
            if record := RECORD.fullmatch(line.strip().upper()):
                pairs.append((record[1], int(record[2])))
            elif number > 1 and line.strip(" \t\x1a"):
                raise UserError(
                    f"{file.label}, line {number}, is not a diagnosis code and its HCC,"
                    f" as in CMS's map. {MOVE_IT}"
                )
    if not pairs:
        raise UserError(f"{file.label} maps no diagnosis to an HCC. {MOVE_IT}")
    if others := sorted({hcc for _, hcc in pairs} - version_12_hccs()):
        raise UserError(
            f"{file.label} is not a map to the 70 HCCs of version 12: it has HCC {others[0]}."
            " Other versions give the same numbers other meanings. Take it out of the folder."
        )
    version = "icd-9-cm" if any(code[0].isdigit() for code, _ in pairs) else "icd-10-cm"
    rows = ((version, code, str(hcc)) for code, hcc in pairs)
    return workspace.store_rows(["diagnosis_code_type", "diagnosis_code", "hcc"], rows)


def version_12_hccs() -> set[int]:
    with (project_dir() / "seeds" / "risk" / "hcc_labels.csv").open(encoding="utf-8") as file:
        return {int(row["hcc"]) for row in csv.DictReader(file)}
