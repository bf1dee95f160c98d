"""Write the manual's lists of departures from their seeds: python -m scripts.departures_page"""

import csv
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs/measures/departures.md"
BUNDLES_PAGE = ROOT / "docs/measures/bundles.md"
MARK = "<!-- From here on, `python -m scripts.departures_page` writes this page. -->\n"


def read_departures() -> list[dict[str, str]]:
    with (ROOT / "seeds/rules/departure_list.csv").open(encoding="utf-8", newline="") as file:
        return [row for row in csv.DictReader(file) if row["kind"] == "departure"]


def listed() -> str:
    lines = [MARK, "## The departures", ""]
    lines += ["| departure | the text says | we do | why |", "|---|---|---|---|"]
    lines += [
        f"| `{row['departure_id']}` ({row['rule']}) | {row['section']}: {row['text_says']}"
        f" | {row['we_do']} | {row['why']} |"
        for row in read_departures()
    ]
    return "\n".join(lines) + "\n"


def bundles_listed() -> str:
    seed = ROOT / "seeds/definitions/bundle_differences.csv"
    with seed.open(encoding="utf-8", newline="") as file:
        lines = [f"- {row['difference']}" for row in csv.DictReader(file)]
    return "\n".join([MARK, "## How it differs from CMS's figure", "", *lines]) + "\n"


if __name__ == "__main__":
    for page, ending in ((PAGE, listed()), (BUNDLES_PAGE, bundles_listed())):
        written = page.read_text(encoding="utf-8").partition(MARK)[0]
        page.write_text(written + ending, encoding="utf-8")
