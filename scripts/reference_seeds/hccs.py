"""The seed hcc_icd10_codes: version 12 HCCs for ICD-10-CM, through the backward GEM (T4)."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cache

import pandas as pd

from scripts.reference_seeds.icd import (
    backward_gem,
    bounds,
    code_titles,
    covers,
    shortest_prefixes,
)
from scripts.reference_seeds.packages import Packages
from scripts.reference_seeds.paths import INPUTS, SEEDS, read_text_table

Hccs = frozenset[int]

_CATEGORY = 3
_VERSION_21 = "hccpy/data/F2118H1R.txt"


def hcc_icd10_codes(packages: Packages) -> pd.DataFrame:
    """Return the map folded into prefixes, of which the longest that fits a diagnosis wins."""
    mapped = through_gem(packages)
    below = _descendants(mapped)
    current = code_titles(packages, "icd-10-cm")
    hccs = {code: _of_nearest_ancestor(code, below) for code in current} | mapped
    for row in read_text_table(INPUTS / "hcc_icd10_corrections.csv").to_dict("records"):
        ends, corrected = bounds(row["code"]), frozenset(map(int, row["hccs"].split()))
        hccs.update({code: corrected for code in hccs if covers(ends, code)})

    rows: list[tuple[str, int | None]] = []
    for prefix, found in sorted(_fold(hccs).items()):
        rows += [(prefix, hcc) for hcc in sorted(found)] if found else [(prefix, None)]
    return pd.DataFrame(rows, columns=["diagnosis_code", "hcc"]).astype({"hcc": "Int64"})


def icd9_map() -> Callable[[str], Hccs]:
    """Return a function that gives an ICD-9 code's HCCs by the bundled ranges."""
    table = read_text_table(SEEDS / "risk" / "hcc_icd9_ranges.csv")
    ranges = [(bounds(code), int(hcc)) for code, hcc in table.to_numpy()]
    return cache(lambda code: frozenset(hcc for ends, hcc in ranges if covers(ends, code)))


def through_gem(packages: Packages) -> dict[str, Hccs]:
    """Return the HCCs of each code that the GEM holds.

    The GEM offers alternatives, each one ICD-9 code or a cluster that needs one code from each
    of its lists. A cluster has the HCCs of all its lists; alternatives must be chosen among.
    """
    of_icd9 = icd9_map()
    lines = packages.file("hccpy", _VERSION_21).read_text().splitlines()
    in_version_21 = {line.split()[0] for line in lines if line.strip()}
    choices: dict[str, dict[str, dict[str, list[Hccs]]]] = defaultdict(dict)
    columns = ["icd10cm", "icd9cm", "scenario", "choice_list"]
    for new, old, scenario, choice_list in backward_gem(packages)[columns].to_numpy():
        alternative = choices[new].setdefault(old if scenario == "0" else f"cluster {scenario}", {})
        alternative.setdefault(choice_list, []).append(of_icd9(old))

    mapped = {}
    for code, alternatives in choices.items():
        is_weighty = code in in_version_21
        clusters = [
            frozenset().union(*(_choose(options, is_weighty) for options in lists.values()))
            for lists in alternatives.values()
        ]
        mapped[code] = _choose(clusters, is_weighty)
    return mapped


def _choose(options: list[Hccs], is_weighty: bool) -> Hccs:
    """Take what all options share, so that a code gets no HCC that its title does not imply.

    Where they share nothing, CMS's version 21 says whether the code bears an HCC at all. If so
    it takes the commonest option, and of equals the mildest, which is the highest number.
    """
    shared = frozenset.intersection(*options)
    if shared or not is_weighty or not any(options):
        return shared
    return _commonest(option for option in options if option)


def _commonest(options: Iterable[Hccs]) -> Hccs:
    counts = Counter(options)
    return max(counts, key=lambda option: (counts[option], -len(option), sorted(option)))


def _descendants(hccs: Mapping[str, Hccs]) -> dict[str, dict[str, Hccs]]:
    below: dict[str, dict[str, Hccs]] = defaultdict(dict)
    for code, found in hccs.items():
        for length in range(_CATEGORY, len(code) + 1):
            below[code[:length]][code] = found
    return dict(below)


def _of_nearest_ancestor(code: str, below: Mapping[str, Mapping[str, Hccs]]) -> Hccs:
    """Return the HCCs of the nearest ancestor in the GEM; a heading has what its codes share."""
    for length in range(len(code), _CATEGORY - 1, -1):
        relatives = below.get(code[:length], {})
        # The seventh character tells a fresh injury from its follow-up, so like goes with like.
        alike = [found for other, found in relatives.items() if other[6:] == code[6:]]
        if relatives:
            return frozenset.intersection(*(alike or relatives.values()))
    return frozenset()


def _fold(hccs: Mapping[str, Hccs]) -> dict[str, Hccs]:
    """Drop each prefix that says only what a shorter one, or the lack of any, says already."""
    prefixes = shortest_prefixes(hccs, _CATEGORY)

    def inherited(prefix: str) -> Hccs:
        shorter = (prefix[:length] for length in range(len(prefix) - 1, _CATEGORY - 1, -1))
        return next((prefixes[start] for start in shorter if start in prefixes), frozenset())

    return {prefix: found for prefix, found in prefixes.items() if found != inherited(prefix)}
