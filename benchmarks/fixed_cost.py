"""The time of a run on 100 members, which is nearly all dbt's, beside the last release's.

The runs take turns, so that a busy moment of the machine touches each kind alike.
"""

import argparse
import shutil
import statistics
import tempfile
from pathlib import Path

from benchmarks.measuring import ROOT, measure
from benchmarks.scale import EPISODES, TINY, YEAR, plan_of
from scripts.releases import COMMITS, unpack

LAST = max(COMMITS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--folder", type=Path, default=ROOT / "bench")
    options = parser.parse_args()
    plan = plan_of(options.folder.resolve(), TINY)
    with tempfile.TemporaryDirectory() as folder:
        out, cache = Path(folder) / "out", Path(folder) / "cache"
        today = {"EPISODE_MEASURES_CACHE": str(cache)}
        last = unpack(LAST, Path(folder) / "old") | today
        runs = {
            f"{LAST}, first run": last,
            f"{LAST}, again": last,
            "today, first run": today,
            "today, again with another var": today,
        }
        times: dict[str, list[float]] = {title: [] for title in runs}
        for _ in range(options.rounds):
            shutil.rmtree(cache, ignore_errors=True)
            for place, (title, environment) in enumerate(runs.items()):
                shutil.rmtree(out, ignore_errors=True)
                command = [*EPISODES, "run", plan, "--year", YEAR, "--out", out]
                done = measure([*command, "--var", f"min_episodes={20 + place}"], environment)
                times[title].append(done.seconds)
    before = statistics.median(times[f"{LAST}, again"])
    for title, seconds in times.items():
        median = statistics.median(seconds)
        print(f"{title}: {median:.1f} s, {median / before:.2f} of {LAST}'s later runs")


if __name__ == "__main__":
    main()
