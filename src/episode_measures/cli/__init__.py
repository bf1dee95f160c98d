"""The `episodes` command: its subcommands and exit codes.

A subcommand is a module with PURPOSE, add_arguments and a function of its own name. All are
imported for --help, so their heavy imports wait inside that function.
"""

import argparse
import io
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from episode_measures import __version__
from episode_measures.cli import check, explain, reference, report, run, synth
from episode_measures.messages import faults
from episode_measures.messages.errors import UserError
from episode_measures.results.folder import UNFINISHED

SUBCOMMANDS = {
    "run": run,
    "check": check,
    "reference": reference,
    "synth": synth,
    "report": report,
    "explain": explain,
}


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    old_umask = os.umask(0o077)
    # A scheduler's stop is handled like Ctrl-C, so that the work folder is cleared.
    old_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        check_folders_are_whole(arguments)
        getattr(SUBCOMMANDS[arguments.command], arguments.command)(arguments)
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # Its reader has gone, as with `| head`. Python would fail again as it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except Exception as error:
        if arguments.debug and not isinstance(error, UserError):
            raise
        return report_failure(error)
    finally:
        os.umask(old_umask)
        signal.signal(signal.SIGTERM, old_handler)
    return 0


def check_folders_are_whole(arguments: argparse.Namespace) -> None:
    database = getattr(arguments, "database", None)
    if database and (notice := Path(database).parent / UNFINISHED).exists():
        print(
            "Warning: a run has not finished replacing this folder's files. The database is whole,"
            f" but may be that of the run before. See {notice}.",
            file=sys.stderr,
        )
    folder = getattr(arguments, "input_dir", None)
    if folder and folder != getattr(arguments, "out", None) and (folder / UNFINISHED).exists():
        raise UserError(f"Files are missing from {folder}. See {folder / UNFINISHED}.")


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


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="episodes",
        description="Episode costs and provider report cards from health plan claims.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in SUBCOMMANDS.items():
        command = subparsers.add_parser(name, help=module.PURPOSE, description=module.PURPOSE)
        command.add_argument(
            "--debug", action="store_true", help="show errors in full; they may quote your data"
        )
        module.add_arguments(command)
    return parser
