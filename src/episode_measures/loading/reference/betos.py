"""CMS's Berenson-Eggers Type of Service file (betpufYY.txt), read as CMS ships it."""

import re
from pathlib import Path

import pandas as pd

from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import MOVE_IT

# Columns 1-5 hold the procedure code, 7-9 its category and 10-17 the day the code was retired.
# CMS leaves the category of a few codes blank.
_RECORD = re.compile(r"([0-9A-Z]{5})(?:[ \t]+([DIMOPTYZ]\d[A-Z]?))?[ \t]*(?:\d{8})?")
_PADDING = " \t\x00\x1a"  # the last is the end-of-file mark of old Windows tools


def read_betos(path: Path) -> pd.DataFrame:
    """Return hcpcs_code and betos_code, one row a code; of two rows for a code the later wins."""
    categories: dict[str, str] = {}
    for number, line in enumerate(_lines(path), start=1):
        text = line.strip(_PADDING).upper()
        if not text:
            continue
        record = _RECORD.fullmatch(text)
        if record is None:
            raise UserError(
                f"{path.name}, line {number}, is not a BETOS record such as '99213 M1B'. "
                "Use CMS's original BETOS file: BETOS 2.0 and the Restructured BETOS "
                f"have other categories, which the measures do not use. {MOVE_IT}"
            )
        if record[2]:
            categories[record[1]] = record[2]
    if not categories:
        raise UserError(f"{path.name} holds no BETOS records.")
    return pd.DataFrame(sorted(categories.items()), columns=["hcpcs_code", "betos_code"])


def _lines(path: Path) -> list[str]:
    content = path.read_bytes()
    encoding = "utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return content.decode(encoding, errors="replace").splitlines()
