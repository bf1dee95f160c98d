"""Results of earlier releases. `python -m scripts.store_results` made the archives."""

import tarfile
from pathlib import Path


def stored_results(version, folder):
    """Unpacks the results of this format for a plan in 2024, and returns the database."""
    with tarfile.open(Path(__file__).with_name(f"format_{version}.tar.xz")) as archive:
        archive.extractall(folder, filter="data")
    return folder / "measures.duckdb"


def format_1(folder):
    return stored_results(1, folder)
