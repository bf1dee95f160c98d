"""Time the report with 5,000 cards.

    python -m benchmarks.report_speed OUT_DIR/measures.duckdb [--cards 5000]

It works on a copy of the database, in which the rated providers, whose cards are the fullest, are
repeated under new ids until there are enough.
"""

import argparse
import shutil
import sys
import tempfile
import time
from pathlib import Path

from episode_measures.report import write_report
from episode_measures.results.database import connect, mart

PROVIDER_MARTS = (
    "provider_summaries",
    "provider_category_drivers",
    "provider_code_drivers",
    "provider_setting_drivers",
    "provider_outcomes",
    "provider_scores",
)


def repeat_providers(database: Path, cards: int) -> None:
    with connect(database, read_only=False) as connection:
        scores = f"{mart(connection, 'provider_scores')} where stratum = 'all'"
        ((present, rated),) = connection.execute(
            f"select count(*), count(*) filter (where rating != 'not_rated') from {scores}"
        ).fetchall()
        if not rated:
            sys.exit("The database has no rated provider to repeat. Use the demo's.")
        connection.execute(
            f"""
            create temporary table copies as
            select measure_id, provider_id, provider_id || '-' || range as new_id
            from range({cards}), {scores} and rating != 'not_rated'
            order by range, measure_id, provider_id
            limit {max(cards - present, 0)}
            """
        )
        for name in PROVIDER_MARTS:
            table = mart(connection, name)
            connection.execute(
                f"insert into {table} select original.* replace (new_id as provider_id)"
                f" from {table} as original inner join copies using (measure_id, provider_id)"
            )


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the report with many cards.")
    parser.add_argument("database", type=Path, help="a built database, such as the demo's")
    parser.add_argument("--cards", type=int, default=5000)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        database, site = Path(scratch) / arguments.database.name, Path(scratch) / "report"
        shutil.copyfile(arguments.database, database)
        repeat_providers(database, arguments.cards)
        wall, cpu = time.perf_counter(), time.process_time()
        write_report(database, site)
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        cards = len(list(site.glob("cards/*/*.html")))
        megabytes = sum(path.stat().st_size for path in site.rglob("*")) / 1e6
    print(f"{cards:,} cards in {wall:.1f} s ({cpu:.1f} s of CPU), {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
