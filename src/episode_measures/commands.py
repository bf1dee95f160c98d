"""What each subcommand of `episodes` does."""

import re
import tempfile
from argparse import Namespace
from pathlib import Path

from episode_measures import database
from episode_measures.csv_export import export_marts
from episode_measures.errors import UserError
from episode_measures.running import summary
from episode_measures.running.build import Build, build_on_duckdb, detach_inputs, load
from episode_measures.running.output import DATABASE, MANIFEST, OutputFolder
from episode_measures.running.spark import build_on_spark, require_spark
from episode_measures.running.variables import parse_vars
from episode_measures.sql import is_awkward
from episode_measures.wording import counted


def plan_build(arguments: Namespace, dbt_vars: dict[str, str], work_dir: Path) -> Build:
    return Build(work_dir, dbt_vars, arguments.memory_limit, arguments.debug)


def run(arguments: Namespace) -> None:
    from episode_measures.loading import require_input
    from episode_measures.report import write_report

    dbt_vars = parse_vars(arguments.var, arguments.year)
    require_input(arguments.input_dir)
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
        build = plan_build(arguments, dbt_vars, out.work_dir)
        warnings = load(build, arguments.input_dir, arguments.mapping, keep=arguments.keep_input)
        with summary.warnings_on_failure(warnings):
            if arguments.engine == "spark":
                build_on_spark(build, arguments.master)
            else:
                build_on_duckdb(build)

        print("Writing the tables and the report")
        with build.connect() as connection:
            if not arguments.keep_input:
                detach_inputs(connection)
            export_marts(connection, out.staged / "tables")
            results = summary.describe_results(connection)
        (out.staged / "report").mkdir()
        write_report(build.database, out.staged / "report", arguments.min_cell)
        build.database.rename(out.staged / DATABASE)
        out.publish(replacing=["tables", "report"])
    print(f"\n{results}\n")
    print(f"Report:   {arguments.out / 'report' / 'index.html'}")
    print(f"Tables:   {arguments.out / 'tables'}")
    print(f"Database: {arguments.out / DATABASE}")


def check(arguments: Namespace) -> None:
    dbt_vars = parse_vars(arguments.var, arguments.year)
    with tempfile.TemporaryDirectory(prefix="episodes-") as work_dir:
        build = plan_build(arguments, dbt_vars, Path(work_dir))
        warnings = load(build, arguments.input_dir, arguments.mapping)
        with summary.warnings_on_failure(warnings):
            build_on_duckdb(build, select=f"+{summary.INPUT_FINDINGS}")
        with build.connect() as connection:
            print(f"\n{summary.describe_input(connection)}")


def synth(arguments: Namespace) -> None:
    from episode_measures.synth import write_plan

    with OutputFolder(arguments.out_dir) as out:
        out.require_replaceable(["medical_claim.parquet"])
        rows = write_plan(
            out.staged, arguments.members, arguments.year, arguments.seed, arguments.code_system
        )
        out.publish(replacing=["*.parquet"])
    for table, count in rows.items():
        print(f"{table}: {counted(count, 'row')}")
    print(f"Wrote a synthetic plan to {arguments.out_dir}")


def report(arguments: Namespace) -> None:
    database.open_database(arguments.database).close()
    if arguments.episodes_for is not None:
        episode_list(arguments)
        return
    from episode_measures.report import write_report

    site = arguments.out or arguments.database.parent / "report"
    # The report of an `episodes run` is listed in that run's manifest, one folder up.
    is_of_a_run = site.name == "report" and (site.parent / MANIFEST).exists()
    with OutputFolder(site.parent if is_of_a_run else site) as out:
        staged = out.staged / "report" if is_of_a_run else out.staged
        staged.mkdir(exist_ok=True)
        write_report(arguments.database, staged, arguments.min_cell)
        out.publish(replacing=["report"] if is_of_a_run else [p.name for p in staged.iterdir()])
    print(f"Report: {site / 'index.html'}")


def episode_list(arguments: Namespace) -> None:
    from episode_measures.report import write_episode_list

    folder = arguments.out or arguments.database.parent
    name = f"episodes_for_{re.sub(r'[^A-Za-z0-9-]', '_', arguments.episodes_for)[:100]}.csv"
    with OutputFolder(folder) as out:
        count = write_episode_list(arguments.database, arguments.episodes_for, out.staged / name)
        out.publish(replacing=[])
    print(f"Wrote {counted(count, 'row')} to {folder / name}. The file holds member ids.")


def explain(arguments: Namespace) -> None:
    from episode_measures.explain import explain as explain_person

    print(explain_person(arguments.database, arguments.person_id))
