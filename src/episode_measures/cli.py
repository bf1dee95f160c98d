"""The `episodes` command: its arguments and exit codes. Heavy imports wait until they are used."""

import argparse
import io
import os
import re
import signal
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from episode_measures import __version__, faults
from episode_measures.errors import UserError


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    old_umask = os.umask(0o077)
    # A scheduler's stop is handled like Ctrl-C, so that the work folder is cleared.
    old_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        from episode_measures import commands

        getattr(commands, arguments.command)(arguments)
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
        return 130
    except Exception as error:
        if arguments.debug and not isinstance(error, UserError):
            raise
        return report_failure(error)
    finally:
        os.umask(old_umask)
        signal.signal(signal.SIGTERM, old_handler)
    return 0


def report_failure(error: Exception) -> int:
    if not isinstance(error, UserError):
        error = faults.lack_of_resources(f"{type(error).__name__}: {error}") or error
    if isinstance(error, UserError):
        message, code = str(error), 2
    elif isinstance(error, OSError) and error.filename:
        message, code = f"{error.filename}: {error.strerror}.", 2
    elif isinstance(error, faults.BuildError):
        message, code = str(error), 1
    elif isinstance(error.__cause__, KeyboardInterrupt):  # DuckDB wraps one that stops a query.
        message, code = "Stopped.", 130
    else:
        message, code = f"This is a fault in the program.\n{faults.describe_crash(error)}", 1
    print(f"Error: {message}", file=sys.stderr)
    return code


def whole_number(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"give a whole number from {low} to {high}")
        return int(text)

    return parse


def memory_size(text: str) -> str:
    if not re.fullmatch(r"[0-9]+(\.[0-9]+)? ?[MGT]i?B", text, re.IGNORECASE):
        raise argparse.ArgumentTypeError("give a size such as 8GB or 500MB")
    return text


def spark_master(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9_.,:/*\[\]-]+", text):
        raise argparse.ArgumentTypeError("give a master such as local[4] or spark://HOST:7077")
    return text


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="episodes",
        description="Episode costs and provider report cards from health plan claims.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add_command(name: str, purpose: str) -> argparse.ArgumentParser:
        command = subparsers.add_parser(name, help=purpose, description=purpose)
        command.add_argument(
            "--debug", action="store_true", help="show errors in full; they may quote your data"
        )
        return command

    run = add_command("run", "build the measures, tables and report from a folder of claims")
    add_input_arguments(run)
    run.add_argument("--out", type=Path, required=True, help="folder for the results")
    run.add_argument(
        "--engine", choices=["duckdb", "spark"], default="duckdb", help="what runs the models"
    )
    run.add_argument(
        "--master",
        type=spark_master,
        metavar="URL",
        help="Spark's master; default: on this machine",
    )
    add_min_cell(run)
    run.add_argument(
        "--keep-input",
        action="store_true",
        help="copy the inputs into the database, so that plain `dbt build` can run on it",
    )

    add_input_arguments(add_command("check", "say whether a folder of claims is fit to use"))

    synth = add_command("synth", "make a synthetic health plan")
    synth.add_argument("out_dir", type=Path, metavar="OUT_DIR", help="folder for its Parquet files")
    synth.add_argument("--members", type=whole_number(1, 10**8), required=True, help="its size")
    synth.add_argument("--year", type=whole_number(1901, 2999), required=True, help="last year")
    synth.add_argument("--seed", type=whole_number(0, 2**63), default=0, help="default: 0")
    synth.add_argument(
        "--code-system",
        choices=["auto", "icd-9", "icd-10"],
        default="auto",
        help="default: auto, by date of service",
    )

    report = add_command("report", "write the report from a built database")
    report.add_argument("database", type=Path, metavar="DATABASE")
    report.add_argument("--out", type=Path, help="folder; default: beside the database")
    add_min_cell(report)
    report.add_argument(
        "--episodes-for",
        metavar="PROVIDER_ID",
        help="write this provider's episode list instead; it holds member ids",
    )

    explain = add_command("explain", "say why a person is in or out of each measure")
    explain.add_argument("database", type=Path, metavar="DATABASE")
    explain.add_argument("person_id", metavar="PERSON_ID")
    return parser


def add_input_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("input_dir", type=Path, metavar="INPUT_DIR", help="folder of input files")
    command.add_argument(
        "--year",
        type=whole_number(1900, 2999),
        help="measurement year; default: the latest with claims in every month",
    )
    command.add_argument(
        "--var", action="append", default=[], metavar="NAME=VALUE", help="set a var; may repeat"
    )
    command.add_argument(
        "--mapping", type=Path, help="your names for files and columns; default: mapping.yml"
    )
    command.add_argument(
        "--memory-limit",
        type=memory_size,
        metavar="SIZE",
        help="such as 8GB; DuckDB spills to disk beyond it; default: 80%% of the machine's",
    )


def add_min_cell(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--min-cell",
        type=whole_number(0, 10**6),
        default=11,
        metavar="N",
        help="the report hides counts from 1 to N - 1; default: 11",
    )
