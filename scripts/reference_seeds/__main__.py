"""Rebuild the generated seeds from the packages that scripts/reference_seeds/packages.txt pins.

pip downloads those (about 85 MB) into build/reference-packages, and installs none. Do not edit a
generated seed. Change scripts/reference_seeds/inputs/, seeds/risk/hcc_icd9_ranges.csv or
seeds/code_sets/drug_sets.csv, and rebuild.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from episode_measures.messages.errors import UserError
from scripts.reference_seeds import drug_words, drugs, hccs, lookups, procedures
from scripts.reference_seeds.packages import Packages
from scripts.reference_seeds.paths import DOWNLOADS, SEEDS


def generated_seeds(packages: Packages) -> Iterator[tuple[str, pd.DataFrame]]:
    """Yield each generated seed with its path under seeds/."""
    directory = drugs.dispensed_products(packages)
    products, distinct_drugs = drugs.drug_tables(directory)
    yield "reference/ndc_products.csv", products
    yield "reference/drugs.csv", distinct_drugs
    yield "reference/drug_words.csv", drug_words.drug_words(directory)
    betos = procedures.betos_codes(packages)
    yield "reference/betos_codes.csv", betos
    yield "code_sets/code_sets_shared.csv", procedures.shared_code_sets(packages, betos)
    yield "reference/diagnosis_categories.csv", lookups.diagnosis_categories(packages)
    yield "reference/drg_titles.csv", lookups.drg_titles(packages)
    yield "reference/zip_counties.csv", lookups.zip_counties(packages)
    yield "pricing/medical_cpi.csv", lookups.medical_cpi(packages)
    yield "risk/hcc_icd10_codes.csv", hccs.hcc_icd10_codes(packages)


def rebuild(packages: Packages, seeds: Path, check: bool) -> list[str]:
    """Return the seeds that differ from their sources, and unless `check`, write them anew."""
    stale = []
    for name, table in generated_seeds(packages):
        path = seeds / name
        content = table.to_csv(index=False, lineterminator="\n").encode()
        is_same = path.exists() and path.read_bytes() == content
        if not is_same:
            stale.append(name)
            if not check:
                path.write_bytes(content)
        state = "same" if is_same else "differs" if check else "written"
        print(f"{state:8}{name} ({len(table):,} rows)")
    return stale


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m scripts.reference_seeds", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if one differs")
    parser.add_argument(
        "--packages",
        type=Path,
        default=DOWNLOADS,
        metavar="DIR",
        help="folder of the pinned wheels; those missing are downloaded into it",
    )
    arguments = parser.parse_args()
    try:
        stale = rebuild(Packages(arguments.packages), SEEDS, arguments.check)
    except UserError as error:
        print(error, file=sys.stderr)
        return 2
    return 1 if stale and arguments.check else 0


if __name__ == "__main__":
    sys.exit(main())
