"""Store an earlier release's results in tests/stored: python -m scripts.store_results 0.2.0

The archive holds the manifest and the database. Every table is there; to keep it small, the large
working tables have no rows. Make it only with the DuckDB version that the release pinned.
"""

import argparse
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import duckdb

from scripts.releases import COMMITS, FORMATS, unpack

FOLDER = Path(__file__).parents[1] / "tests/stored"
MEMBERS, YEAR, MIN_EPISODES = 6000, 2024, 8
BUNDLES = "--var measures=asthma,pneumonia,colonoscopy,asthma_ed,bundles"
LARGE_TABLES = """
    select schema_name, table_name from duckdb_tables()
    where
        schema_name != 'main_episode_measures' and estimated_size > 200
        and table_name != 'int_claims__members'  -- In format 1, `explain` knows members by it.
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release", choices=COMMITS)
    release = parser.parse_args().release
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        environment = os.environ | unpack(release, work / "release")
        chosen = BUNDLES if FORMATS[release] >= 3 else ""
        for arguments in (
            f"synth input --members {MEMBERS} --year {YEAR}",
            f"run input --year {YEAR} --var min_episodes={MIN_EPISODES} {chosen} --out out",
        ):
            command = [sys.executable, "-m", "episode_measures", *arguments.split()]
            subprocess.run(command, cwd=work, env=environment, check=True)
        with duckdb.connect(work / "out/measures.duckdb") as connection:
            for schema, table in connection.execute(LARGE_TABLES).fetchall():
                connection.execute(f"truncate {schema}.{table}")
            # Only a copy gives the space back.
            connection.execute(
                f"attach '{work}/small.duckdb'; copy from database measures to small"
            )
        with tarfile.open(
            FOLDER / f"format_{FORMATS[release]}.tar.xz", "w:xz", preset=9
        ) as archive:
            archive.add(work / "small.duckdb", "measures.duckdb")
            archive.add(work / "out/.episodes-manifest.json", ".episodes-manifest.json")


if __name__ == "__main__":
    main()
