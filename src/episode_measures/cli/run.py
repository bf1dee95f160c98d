"""`episodes run`."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import nullcontext
from functools import partial
from pathlib import Path

from episode_measures.cli.arguments import add_earlier, add_input_arguments, add_min_cell
from episode_measures.messages.errors import UserError
from episode_measures.results.folder import DATABASE
from episode_measures.sql import is_awkward

PURPOSE = "build the measures, tables and report from a folder of claims"


def add_arguments(command: ArgumentParser) -> None:
    add_input_arguments(command)
    command.add_argument("--out", type=Path, required=True, help="folder for the results")
    command.add_argument(
        "--engine", choices=["duckdb", "spark"], default="duckdb", help="what runs the models"
    )
    command.add_argument(
        "--master",
        type=spark_master,
        metavar="URL",
        help="Spark's master; default: on this machine",
    )
    command.add_argument(
        "--prices-from",
        type=Path,
        metavar="DATABASE",
        help="price this run at that run's rates, so that their dollars compare",
    )
    add_min_cell(command)
    add_earlier(command)
    command.add_argument(
        "--keep-input",
        action="store_true",
        help="copy the inputs into the database, so that plain `dbt build` can run on it",
    )


def spark_master(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9_.,:/*\[\]-]+", text):
        raise ArgumentTypeError("give a master such as local[4] or spark://HOST:7077")
    return text


def run(arguments: Namespace) -> None:
    from episode_measures.loading import require_input
    from episode_measures.report import read_earlier, write_report
    from episode_measures.results.csv_export import export_marts
    from episode_measures.running import summary
    from episode_measures.running.build import Build, detach_inputs, duckdb_engine, load
    from episode_measures.running.earlier_prices import load_prices, price_warnings, require_prices
    from episode_measures.running.output import OutputFolder
    from episode_measures.running.progress import next_steps
    from episode_measures.running.spark import build_on_spark, require_spark
    from episode_measures.running.variables import parse_vars

    dbt_vars = parse_vars(arguments.var, arguments.year)
    require_input(arguments.input_dir)
    earlier = read_earlier(arguments.earlier)
    if arguments.prices_from:
        require_prices(arguments.prices_from, dbt_vars)
    if "?" in str(arguments.out.absolute()) or is_awkward(arguments.out):
        raise UserError(
            "DuckDB cannot write under a path with a ?, a backslash or bytes that are not UTF-8."
            " Choose another --out."
        )
    if arguments.engine == "spark":
        require_spark(arguments.out)
    elif arguments.master:
        raise UserError("--master needs --engine spark.")
    with OutputFolder(arguments.out) as out:
        out.require_replaceable([DATABASE, "report/index.html", "tables/episodes.csv"])
        build = Build(out.work_dir, dbt_vars, arguments.memory_limit, arguments.debug)
        on_spark = nullcontext(partial(build_on_spark, build, arguments.master))
        with on_spark if arguments.engine == "spark" else duckdb_engine(build) as run_models:
            warnings = load(
                build, arguments.input_dir, arguments.mapping, keep=arguments.keep_input
            )
            if arguments.prices_from:
                load_prices(build, arguments.prices_from)
            with summary.warnings_on_failure(warnings):
                run_models()

        print("Writing the tables and the report")
        with build.connect() as connection:
            if not arguments.keep_input:
                detach_inputs(connection)
            export_marts(connection, out.staged / "tables")
            results = summary.describe_results(connection)
            advice = next_steps(connection, arguments.out, arguments.min_cell)
            if arguments.prices_from:
                for warning in price_warnings(connection, arguments.prices_from):
                    print(f"Warning: {warning}")
        (out.staged / "report").mkdir()
        site = out.staged / "report"
        for warning in write_report(build.database, site, arguments.min_cell, earlier):
            print(f"Warning: {warning}")
        build.database.rename(out.staged / DATABASE)
        out.publish(replacing=["tables", "report"])
    print(f"\n{results}\n")
    print(f"Report:   {arguments.out / 'report' / 'index.html'}")
    print(f"Tables:   {arguments.out / 'tables'}")
    print(f"Database: {arguments.out / DATABASE}")
    print(f"\n{advice}")
