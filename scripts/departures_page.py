"""Write the manual's list of departures from its seed: python -m scripts.departures_page"""

import csv
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs/measures/departures.md"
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


if __name__ == "__main__":
    written = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    PAGE.write_text(written + listed(), encoding="utf-8")
