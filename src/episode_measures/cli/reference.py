"""`episodes reference`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

PURPOSE = "download the FDA's drug directory and the USDA's county files into an input folder"
# For each file: its address, its name in the folder, and the table and column that it fills.
FILES = {
    "fda": ("https://www.accessdata.fda.gov/cder/ndctext.zip", "ndctext.zip", "drug", "ndc_code"),
    "poverty": (
        "https://www.ers.usda.gov/media/5496/"
        "poverty-estimates-for-the-united-states-states-and-counties-2023.csv",
        "PovertyEstimates.csv",
        "county",
        "poverty_percent",
    ),
    "urban": (
        "https://www.ers.usda.gov/media/6183/2013-urban-influence-codes.xls",
        "UrbanInfluenceCodes2013.xls",
        "county",
        "urban_influence_code",
    ),
}


def add_arguments(command: ArgumentParser) -> None:
    command.add_argument("input_dir", type=Path, metavar="INPUT_DIR", help="folder of input files")
    command.add_argument("--only", nargs="+", choices=FILES, help="default: all three")
    for key, (address, *_) in FILES.items():
        command.add_argument(
            f"--{key}-url", default=address, metavar="URL", help=f"default: {address}"
        )


def reference(arguments: Namespace) -> None:
    from episode_measures.loading.reference.download import Download, download_all

    downloads = {
        key: Download(getattr(arguments, f"{key}_url"), *facts)
        for key, (_, *facts) in FILES.items()
        if key in (arguments.only or FILES)
    }
    download_all(downloads, arguments.input_dir, print)
    print(f"The files are in {arguments.input_dir}, where `episodes run` reads them.")
