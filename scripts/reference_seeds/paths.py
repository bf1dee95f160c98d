"""Where the script reads our own tables and writes the seeds."""

from pathlib import Path

import pandas as pd

ROOT = Path(__file__).resolve().parents[2]
SEEDS = ROOT / "seeds"
INPUTS = Path(__file__).with_name("inputs")
DOWNLOADS = ROOT / "build" / "reference-packages"


def read_text_table(path: Path) -> pd.DataFrame:
    """Read a CSV file with every value as text, so that codes keep their zeros."""
    return pd.read_csv(path, dtype=str, keep_default_na=False)
