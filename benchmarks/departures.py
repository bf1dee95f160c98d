"""What each departure moves on a plan: python -m benchmarks.departures demo/input --year 2025"""

import argparse
import tempfile
from pathlib import Path

from benchmarks.measuring import measure
from benchmarks.scale import EPISODES
from episode_measures.results.marts import EMERGENCY_MEASURE, open_marts
from scripts.departures_page import read_departures

MEASURES = ("asthma", "pneumonia", "colonoscopy")
Figures = dict[str, tuple[str, dict[str, str]]]


def figures(plan: Path, year: int, departures: str) -> Figures:
    """For each measure its headline, and each provider's rating."""
    with tempfile.TemporaryDirectory() as out:
        options = ["--year", year, "--var", f"departures={departures}", "--out", out]
        measure([*EPISODES, "run", plan.resolve(), *options])
        found: Figures = {}
        with open_marts(Path(out) / "measures.duckdb") as marts:
            for name in MEASURES:
                costs = [row["total_cost"] for row in marts.rows("episodes", measure_id=name)]
                scores = marts.rows("provider_scores", measure_id=name, stratum="all")
                headline = f"{len(costs):,} at ${sum(costs) / max(len(costs), 1):,.0f}"
                found[name] = headline, {row["provider_id"]: row["rating"] for row in scores}
            (visits,) = marts.rows("asthma_ed_rates", breakdown="overall")
        return found | {EMERGENCY_MEASURE: (f"{visits['rate'] or 0:.1f}", {})}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plan", type=Path)
    parser.add_argument("--year", type=int, required=True)
    options = parser.parse_args()
    names = [row["departure_id"] for row in read_departures()]
    runs = {f"without `{name}`": ",".join(n for n in names if n != name) for name in names}
    default = figures(options.plan, options.year, "all")
    print(f"| run | {' | '.join(MEASURES)} | emergency rate | ratings that change |")
    print("|---|--:|--:|--:|--:|--:|")
    print(f"| `all` | {' | '.join(headline for headline, _ in default.values())} | |")
    for title, departures in (runs | {"`none`": "none"}).items():
        found = figures(options.plan, options.year, departures)
        cells = [found[name][0] if found[name][0] != default[name][0] else "" for name in found]
        changed = sum(
            found[name][1].get(provider, "not_rated") != default[name][1].get(provider, "not_rated")
            for name in MEASURES
            for provider in found[name][1].keys() | default[name][1].keys()
        )
        print(f"| {title} | {' | '.join(cells)} | {changed} |", flush=True)


if __name__ == "__main__":
    main()
