"""`episodes check`."""

import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path

from episode_measures.cli.arguments import add_input_arguments
from episode_measures.messages.errors import UserError

PURPOSE = "say whether a folder of claims is fit to use"


def add_arguments(command: ArgumentParser) -> None:
    add_input_arguments(command)


def check(arguments: Namespace) -> None:
    from episode_measures.loading import UnknownNamesError, draft_mapping
    from episode_measures.running import definitions, summary
    from episode_measures.running.build import Build, duckdb_engine, load
    from episode_measures.running.variables import parse_vars

    dbt_vars = parse_vars(arguments.var, arguments.year)
    with tempfile.TemporaryDirectory(prefix="episodes-") as work_dir:
        build = Build(Path(work_dir), dbt_vars, arguments.memory_limit, arguments.debug)
        with duckdb_engine(build) as run_models:
            try:
                warnings = load(build, arguments.input_dir, arguments.mapping)
            except UnknownNamesError as error:
                with build.connect() as connection:
                    draft = draft_mapping(connection, arguments.input_dir, build.work_dir / "draft")
                if not draft:
                    raise
                print(f"\n{draft}\n")
                raise UserError(
                    f"{error}\nA draft of a mapping file is printed above. Save it in the folder as"
                    " mapping.yml, mend it, and check again."
                ) from None
            # Finding anchors takes longer than the rest, so only those who ask for them wait.
            models = [summary.INPUT_FINDINGS]
            with build.connect() as connection:
                is_defined = "measures" in dbt_vars or definitions.has_definitions(connection)
            models += definitions.MODELS if is_defined else ()
            with summary.warnings_on_failure(warnings):
                run_models(" ".join(f"+{model}" for model in models))
        with build.connect() as connection:
            print(f"\n{summary.describe_input(connection)}")
            if is_defined and (shown := definitions.describe_definitions(connection)):
                print(shown)
