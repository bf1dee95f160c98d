"""Public reference files, known by the names that their publishers give them."""

import re
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from episode_measures.errors import UserError
from episode_measures.loading.archives import InputFile, unpacked
from episode_measures.loading.layout import name_key, user_tables
from episode_measures.loading.workspace import Part, Workspace
from episode_measures.wording import counted

if TYPE_CHECKING:
    import pandas as pd

# Each kind of file: its name without case or punctuation, and the table that it fills.
KINDS = {
    "hcc_map": (r".*icd(9|10).*hcc.*txt|f12\d\d[a-z]\d[a-z]txt", "hcc_diagnosis"),
    "poverty": (r"povertyestimates.*", "county"),
    "urban_influence": (r"urbaninfluencecodes.*", "county"),
    "product": (r"producttxt", "drug"),
    "package": (r"packagetxt", "drug"),
    "betos": (r"betpuf.*", "betos"),
    "nppes": (r"(npidata|nppes)(?!.*fileheader).*", "provider"),
}
# The column for which a user's row wins over the publisher's.
KEYS = {
    "hcc_diagnosis": "regexp_extract(diagnosis_code_type, '9|10')",
    "county": "ltrim(county_fips, '0')",
    "drug": "ndc_code",
    "betos": "lpad(upper(hcpcs_code), 5, '0')",
    "provider": "npi",
}

Files = Sequence[tuple[InputFile, str]]


def kind_of(name: PurePosixPath) -> str | None:
    key = name_key(name.name)
    return next((kind for kind, (pattern, _) in KINDS.items() if re.fullmatch(pattern, key)), None)


def read_reference_files(
    workspace: Workspace, files: Files, parts: Sequence[Part], progress: Callable[[str], None]
) -> list[Part]:
    return []
