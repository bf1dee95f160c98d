"""Time and memory of `episodes run` on synthetic plans, beside the time to copy their claims once.

Run from the checkout: make bench. The plans are kept in bench/ for the next run.
"""

import argparse
import re
import shutil
import sys
from pathlib import Path

from benchmarks.measuring import ROOT, Measured, measure
from benchmarks.skew import SKEWS, write_skewed

YEAR = 2025
TINY = 100
EPISODES = [sys.executable, "-m", "episode_measures"]
SLOW_MODEL = re.compile(r"(\w+) \(([\d.]+) s\)$", re.MULTILINE)
COPY = """
import sys, duckdb
database, plan, limit = sys.argv[1:]
settings = {"memory_limit": limit, "preserve_insertion_order": False}
with duckdb.connect(database, config=settings) as db:
    db.execute("set enable_progress_bar = false")
    for table in ["eligibility", "medical_claim", "pharmacy_claim"]:
        db.execute(f"create table {table} as from read_parquet(?)", [f"{plan}/{table}.parquet"])
"""


def plan_of(folder: Path, members: int) -> Path:
    plan = folder / f"plan_{members}"
    if not (plan / "medical_claim.parquet").exists():
        print(f"Making a plan of {members:,} members", flush=True)
        measure([*EPISODES, "synth", plan, "--members", members, "--year", YEAR])
    return plan


def floor(plan: Path, memory_limit: str) -> float:
    database = plan.with_name("floor.duckdb")
    database.unlink(missing_ok=True)
    seconds = measure([sys.executable, "-c", COPY, database, plan, memory_limit]).seconds
    database.unlink()
    return seconds


def run(plan: Path, memory_limit: str) -> Measured:
    out = plan.with_name("out")
    shutil.rmtree(out, ignore_errors=True)
    options = ["--year", YEAR, "--out", out, "--memory-limit", memory_limit]
    return measure([*EPISODES, "run", plan, *options])


def show(title: str, result: Measured, remark: str = "") -> None:
    print(f"\n{title}: {result.seconds:.1f} s, {result.peak_gigabytes:.1f} GB at the peak{remark}")
    slowest = sorted(SLOW_MODEL.findall(result.output), key=lambda found: -float(found[1]))
    for model, seconds in slowest[:8]:
        print(f"  {seconds:>6} s  {model}")
    sys.stdout.flush()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, nargs="+", default=[100_000, 1_000_000])
    parser.add_argument("--memory-limit", default="8GB")
    parser.add_argument("--folder", type=Path, default=ROOT / "bench")
    parser.add_argument("--no-skew", action="store_true", help="leave out the skewed plans")
    options = parser.parse_args()
    folder, limit = options.folder.resolve(), options.memory_limit

    fixed = run(plan_of(folder, TINY), limit)
    show(f"Fixed cost ({TINY} members)", fixed)
    results: list[float] = []
    for members in sorted(options.members):
        plan = plan_of(folder, members)
        copy, result = floor(plan, limit), run(plan, limit)
        times = (result.seconds - fixed.seconds) / copy
        remark = f"\n  floor {copy:.1f} s; less its fixed cost the run takes {times:.1f} times that"
        if results:
            remark += f"\n  {result.seconds / results[0]:.1f} times as long as the smallest plan"
        show(f"{members:,} members", result, remark)
        results.append(result.seconds)

    smallest = min(options.members)
    for title in {} if options.no_skew else SKEWS:
        write_skewed(plan_of(folder, smallest), folder / "skewed", title, YEAR)
        show(f"{smallest:,} members and {title}", run(folder / "skewed", limit))


if __name__ == "__main__":
    main()
