"""`episodes report`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from episode_measures.cli.arguments import add_earlier, add_min_cell
from episode_measures.cli.results import add_profile_arguments, find_results
from episode_measures.messages.wording import counted
from episode_measures.results.folder import MANIFEST

PURPOSE = "write the report from a built database"


def add_arguments(command: ArgumentParser) -> None:
    command.add_argument("database", type=Path, nargs="?", metavar="DATABASE")
    command.add_argument("--out", type=Path, help="folder; default: beside the database, or here")
    add_min_cell(command)
    add_earlier(command)
    command.add_argument(
        "--episodes-for",
        metavar="PROVIDER_ID",
        help="write this provider's or practice's episode list instead; it holds member ids",
    )
    add_profile_arguments(command)


def report(arguments: Namespace) -> None:
    from episode_measures.results.database import open_database
    from episode_measures.running.output import OutputFolder

    results = find_results(arguments.database, arguments)
    if isinstance(results, Path):
        open_database(results).close()
    if arguments.episodes_for is not None:
        episode_list(arguments)
        return
    from episode_measures.report import read_earlier, write_report

    earlier = read_earlier(arguments.earlier)
    site = arguments.out or home(arguments) / "report"
    # The report of an `episodes run` is listed in that run's manifest, one folder up.
    is_of_a_run = site.name == "report" and (site.parent / MANIFEST).exists()
    with OutputFolder(site.parent if is_of_a_run else site) as out:
        staged = out.staged / "report" if is_of_a_run else out.staged
        staged.mkdir(exist_ok=True)
        for warning in write_report(results, staged, arguments.min_cell, earlier):
            print(f"Warning: {warning}")
        out.publish(replacing=["report"] if is_of_a_run else [p.name for p in staged.iterdir()])
    print(f"Report: {site / 'index.html'}")
    if arguments.min_cell > 1:
        print(f"Counts under {arguments.min_cell} are hidden. Inside the plan, add --min-cell 1.")


def home(arguments: Namespace) -> Path:
    return Path(arguments.database).parent if arguments.database else Path()


def episode_list(arguments: Namespace) -> None:
    from episode_measures.report.episode_list import episode_list_name, write_episode_list
    from episode_measures.running.output import OutputFolder

    folder = arguments.out or home(arguments)
    with OutputFolder(folder) as out:
        results = find_results(arguments.database, arguments)
        name = episode_list_name(results, arguments.episodes_for)
        count = write_episode_list(results, arguments.episodes_for, out.staged / name)
        out.publish(replacing=[])
    print(f"Wrote {counted(count, 'row')} to {folder / name}. The file holds member ids.")
