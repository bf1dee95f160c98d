"""Public reference files, known by the names that their publishers give them.

A row of the user's own table wins over a publisher's, and a later edition over an earlier one.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from episode_measures.loading.files.archives import InputFile
from episode_measures.loading.layout import name_key, user_tables
from episode_measures.loading.reference.connecticut import borrowed_figures
from episode_measures.loading.reference.directories import read_betos, read_fda
from episode_measures.loading.reference.editions import edition
from episode_measures.loading.reference.hcc_map import read_hcc_map
from episode_measures.loading.reference.nadac import read_nadac
from episode_measures.loading.reference.nppes import read_nppes
from episode_measures.loading.reference.usda import read_usda
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.messages.wording import counted

NADAC = r".*(nadac|nationalaveragedrugacquisitioncost).*"
# The table that each kind of file fills, and its name without case or punctuation.
NAMES = {
    "hcc_diagnosis": r".*icd(9|10).*hcc.*txt|f12\d\d[a-z][0-9a-z][a-z]txt",
    "county": r".*(povertyestimates|urbaninfluencecodes).*|poverty(19|20)\d\d.*",
    "drug": f"(product|package)txt|{NADAC}",
    "betos": r".*betpuf.*",
    "provider": r"(?!.*fileheader).*(npidata|nppes).*",
}
# SQL for what a row is about. An HCC map is taken whole for each version of ICD.
KEYS = {
    "hcc_diagnosis": "regexp_extract({0}.diagnosis_code_type, '9|10')",
    "county": "ltrim({0}.county_fips, '0')",
    "betos": "lpad(upper({0}.hcpcs_code), 5, '0')",
    "provider": "{0}.npi",
    "drug": """
        case when contains({0}.ndc_code, '-') then
            lpad(split_part({0}.ndc_code, '-', 1), 5, '0')
            || lpad(split_part({0}.ndc_code, '-', 2), 4, '0')
            || if({0}.ndc_code like '%-%-%', lpad(split_part({0}.ndc_code, '-', 3), 2, '0'), '')
        else lpad({0}.ndc_code, 11, '0') end
    """,
}
# In these tables a winning row's empty columns are filled from the row that it beats.
FILLED = {"county": ("urban_influence_code", "poverty_percent"), "provider": ("name", "specialty")}


def table_filled_by(file_name: str) -> str | None:
    key = name_key(file_name)
    return next((table for table, pattern in NAMES.items() if re.fullmatch(pattern, key)), None)


def is_companion(file_name: str) -> bool:
    """What NPPES ships beside its main file, such as locations, deactivations and bare headers."""
    pattern = (
        r"(othername|pl|endpoint)pfile.*|npidata.*fileheader.*"
        r"|.*nppes.*(deactiv|readme|codevalues).*"
    )
    return bool(re.fullmatch(pattern, name_key(file_name)))


def add_reference_files(
    workspace: Workspace,
    files: Sequence[tuple[InputFile, str]],
    given: Sequence[Part],
    progress: Callable[[str], None],
) -> list[Part]:
    """The given parts, and the publishers' rows that they leave room for."""
    parts = [part for part in given if not part.is_fallback]
    for part in given:
        if part.is_fallback:
            add_beneath(workspace, parts, part)
    nadac = [file for file, _ in files if re.fullmatch(NADAC, name_key(file.name.name))]
    fda = [file for file, table in files if table == "drug" and file not in nadac]
    # NADAC gives only names, so it comes after the FDA's directory.
    for file, table in sorted(
        files, key=lambda found: (found[0] not in nadac, edition(workspace, *found)), reverse=True
    ):
        if file in nadac:
            source: str | None = read_nadac(workspace, file)
        elif table == "drug":
            source = read_fda(workspace, file, fda)
        elif table == "provider":
            source = read_nppes(workspace, file, given)
        else:
            readers = {"hcc_diagnosis": read_hcc_map, "county": read_usda, "betos": read_betos}
            source = readers[table](workspace, file)
        if source is None:
            continue
        add_beneath(workspace, parts, Part(file.label, user_tables()[table], source))
        rows = workspace.value(f"select count(*) from {parts[-1].source}")
        detail = f"It gives {counted(rows, 'row')} of {table} that no other file overrides."
        workspace.note("publisher_file_read", file.label, rows, detail)
        progress(f"{file.label}: {counted(rows, 'row')} of {table}")
    if any(table == "county" for _, table in files) and (
        more := borrowed_figures(workspace, parts)
    ):
        add_beneath(workspace, parts, more)
    return parts


def add_beneath(workspace: Workspace, parts: list[Part], new: Part) -> None:
    """Adds the rows that the earlier parts of the table lack, and fills their gaps."""
    for index, winner in enumerate(parts):
        if winner.table.name == new.table.name:
            parts[index] = filled_from(workspace, winner, new.source)
            new = replace(new, source=without_rows_of(workspace, winner, new.source))
    parts.append(new)


def without_rows_of(workspace: Workspace, winner: Part, source: str) -> str:
    ours, theirs = (KEYS[winner.table.name].format(side) for side in ("ours", "theirs"))
    # A product's row covers its packages.
    keys = [theirs, f"left({theirs}, 9)"] if winner.table.name == "drug" else [theirs]
    joins = " ".join(f"anti join {winner.source} as ours on {ours} = {key}" for key in keys)
    return workspace.store(f"select theirs.* from {source} as theirs {joins}")


def filled_from(workspace: Workspace, winner: Part, source: str) -> Part:
    table = winner.table.name
    if table not in FILLED:
        return winner
    ours, theirs = (KEYS[table].format(side) for side in ("ours", "theirs"))
    own = workspace.column_types(winner.source)
    columns = [f"ours.{name}" for name in own if name not in FILLED[table]]
    for name in FILLED[table]:
        sides = ("ours", "theirs") if name in own else ("theirs",)
        values = ", ".join(f"cast({side}.{name} as varchar)" for side in sides)
        columns.append(f"coalesce({values}) as {name}")
    query = f"""
        select {", ".join(columns)}
        from {winner.source} as ours
        left join {source} as theirs on {ours} = {theirs}
    """
    return replace(winner, source=workspace.store(query))
