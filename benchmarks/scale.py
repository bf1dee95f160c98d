"""Time and memory of `episodes run` on synthetic plans, beside the time to copy their claims once.

Run from the checkout: make bench. The plans are kept in bench/ for the next run.
"""

import argparse
import re
import shutil
import statistics
import sys
from pathlib import Path

from benchmarks.definitions import with_examples, with_rules
from benchmarks.measuring import ROOT, Measured, measure
from benchmarks.skew import SKEWS, write_skewed

YEAR = 2025
TINY = 100
PUBLISHED = "asthma,pneumonia,colonoscopy,asthma_ed"
EPISODES = [sys.executable, "-m", "episode_measures"]
VARIANTS = {
    "final claims": [],
    "final claims, with bundles": ["--var", f"measures={PUBLISHED},bundles"],
}
SLOW_MODEL = re.compile(r"(\w+) \(([\d.]+) s\)$", re.MULTILINE)
COPY = """
import sys, duckdb
database, plan, limit = sys.argv[1:]
settings = {"memory_limit": limit, "preserve_insertion_order": False}
with duckdb.connect(database, config=settings) as db:
    db.execute("set enable_progress_bar = false")
    for table in ["eligibility", "medical_claim", "pharmacy_claim"]:
        files = f"{plan}/{table}*.parquet"
        db.execute(f"create table {table} as from read_parquet(?, union_by_name = true)", [files])
"""


def plan_of(folder: Path, members: int, feed: str = "final") -> Path:
    plan = folder / f"{'plan' if feed == 'final' else feed}_{members}"
    if not any(plan.glob("medical_claim*.parquet")):
        print(f"Making a plan of {members:,} members, as {feed} claims", flush=True)
        measure([*EPISODES, "synth", plan, "--members", members, "--year", YEAR, "--feed", feed])
    return plan


def floor(plan: Path, memory_limit: str) -> float:
    database = plan.with_name("floor.duckdb")
    database.unlink(missing_ok=True)
    seconds = measure([sys.executable, "-c", COPY, database, plan, memory_limit]).seconds
    database.unlink()
    return seconds


def run(plan: Path, memory_limit: str, *more: str) -> Measured:
    out = plan.with_name("out")
    shutil.rmtree(out, ignore_errors=True)
    options = ["--year", YEAR, "--out", out, "--memory-limit", memory_limit, "--debug"]
    return measure([*EPISODES, "run", plan, *options, *more])


def show(title: str, result: Measured, remark: str = "") -> None:
    print(f"\n{title}: {result.seconds:.1f} s, {result.peak_gigabytes:.1f} GB at the peak{remark}")
    slowest = sorted(SLOW_MODEL.findall(result.output), key=lambda found: -float(found[1]))
    for model, seconds in slowest[:8]:
        print(f"  {seconds:>6} s  {model}")
    sys.stdout.flush()


def in_floors(title: str, result: Measured, fixed: Measured, copy: float) -> None:
    floors = (result.seconds - fixed.seconds) / copy
    show(title, result, f"\n  less the fixed cost, {floors:.1f} floors of {copy:.1f} s")


def middle(results: list[Measured]) -> Measured:
    return sorted(results, key=lambda result: result.seconds)[len(results) // 2]


def in_turns(plan: Path, memory_limit: str, rounds: int) -> tuple[float, dict[str, Measured]]:
    """The median floor and run of each variant. By taking turns, they share the slow moments."""
    floors = []
    runs = {name: (plan, flags) for name, flags in VARIANTS.items()}
    runs["with the four examples"] = (with_examples(plan, plan.with_name("defined")), [])
    results: dict[str, list[Measured]] = {name: [] for name in runs}
    for _ in range(rounds):
        floors.append(floor(plan, memory_limit))
        for name, (folder, flags) in runs.items():
            results[name].append(run(folder, memory_limit, *flags))
    return statistics.median(floors), {name: middle(done) for name, done in results.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, nargs="*", default=[300_000, 1_000_000])
    parser.add_argument("--raw", type=int, nargs="*", default=[300_000], help="raw feeds' members")
    parser.add_argument("--rules", type=int, nargs="*", default=[5_000, 50_000], help="how many")
    parser.add_argument("--skewed", type=int, nargs="*", default=[], help="skewed plans' members")
    parser.add_argument("--rounds", type=int, default=3, help="runs of the smallest plan")
    parser.add_argument("--memory-limit", default="6GB", help="DuckDB's share of an 8 GB machine")
    parser.add_argument("--folder", type=Path, default=ROOT / "bench")
    options = parser.parse_args()
    folder, limit = options.folder.resolve(), options.memory_limit

    tiny = plan_of(folder, TINY)
    for flags in VARIANTS.values():
        run(tiny, limit, *flags)  # Fills the cache of the parsed project.
    fixed = middle([run(tiny, limit) for _ in range(options.rounds)])
    show(f"Fixed cost ({TINY} members)", fixed)

    for count in options.rules:
        result = run(with_rules(tiny, folder / "defined", count), limit)
        show(f"{TINY} members, with {count:,} rules", result)

    sizes = sorted(options.members)
    for members in sizes[:1]:
        plan = plan_of(folder, members)
        copy, results = in_turns(plan, limit, options.rounds)
        for name, result in results.items():
            in_floors(f"{members:,} members, {name}", result, fixed, copy)

    for members in sizes[1:]:
        plan = plan_of(folder, members)
        in_floors(f"{members:,} members, final claims", run(plan, limit), fixed, floor(plan, limit))

    for members in options.raw:
        plan = plan_of(folder, members, "raw")
        in_floors(f"{members:,} members, a raw feed", run(plan, limit), fixed, floor(plan, limit))

    for members in options.skewed:
        show(f"{members:,} members", run(plan_of(folder, members), limit))
        for title in SKEWS:
            write_skewed(plan_of(folder, members), folder / "skewed", title, YEAR)
            show(f"{members:,} members and {title}", run(folder / "skewed", limit))


if __name__ == "__main__":
    main()
