"""Querying the database of a target in the user's dbt profile.

What dbt or a driver says of a failure can quote a credential, so none of it is passed on.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import yaml

from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import unknown_name

OUR_PROFILE = "episode_measures"


@dataclass(frozen=True)
class Target:
    """Where a dbt build put the marts. What is None is found as dbt would find it."""

    profiles_dir: Path
    name: str | None = None
    profile: str | None = None
    schema: str | None = None


@dataclass(frozen=True)
class Connection:
    engine: str
    database: str | None
    schema: str
    query: Callable[[str], tuple[list[str], list[tuple[Any, ...]]]]
    """Returns the lower-case column names and the rows."""


def read_yaml(path: Path) -> dict[str, Any]:
    try:
        content = yaml.safe_load(path.read_bytes())
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f" at line {mark.line + 1}" if mark else ""
        raise UserError(f"{path} is not valid YAML{where}.") from None
    return content if isinstance(content, dict) else {}


def choose_profile(target: Target) -> tuple[str, dict[str, Any]]:
    """The named profile, the only one, that of the dbt project in this folder, or ours."""
    path = target.profiles_dir / "profiles.yml"
    if not path.is_file():
        raise UserError(f"There is no profiles.yml in {target.profiles_dir}.")
    profiles = {
        str(name): profile
        for name, profile in read_yaml(path).items()
        if isinstance(profile, dict) and isinstance(profile.get("outputs"), dict)
    }
    if not profiles:
        raise UserError(f"{path} holds no profile with `outputs`.")
    project = Path("dbt_project.yml")
    likely = [read_yaml(project).get("profile") if project.is_file() else None, OUR_PROFILE]
    likely += [*profiles] if len(profiles) == 1 else []
    name = target.profile or next((name for name in likely if name in profiles), None)
    if name is None:
        raise UserError(f"Choose one of the profiles with --profile: {', '.join(profiles)}.")
    if name not in profiles:
        raise UserError(unknown_name("profile", name, list(profiles)))
    targets = [str(key) for key in profiles[name]["outputs"]]
    if target.name and target.name not in targets:
        raise UserError(unknown_name("target", target.name, targets))
    return name, profiles[name]


@contextmanager
def told_safely(what: str) -> Iterator[None]:
    try:
        yield
    except UserError:
        raise
    except Exception as error:
        if type(error).__name__ == "EnvVarMissingError":
            reason = f"It needs the environment variable {vars(error)['var']}."
        else:
            reason = "`dbt debug` with the same profile and target tells more."
        raise UserError(f"{what} ({type(error).__name__}). {reason}") from None


def make_adapter(target: Target) -> Any:
    from dbt.adapters.factory import get_adapter_class_by_name
    from dbt.config.profile import Profile
    from dbt.config.renderer import ProfileRenderer
    from dbt.flags import set_from_args
    from dbt.mp_context import get_mp_context
    from dbt_common.context import set_invocation_context
    from dbt_common.events.event_manager_client import cleanup_event_logger

    name, raw = choose_profile(target)
    cleanup_event_logger()
    set_invocation_context(os.environ)
    with told_safely("The profile cannot be read"):
        set_from_args(SimpleNamespace(profiles_dir=str(target.profiles_dir)), {})  # type: ignore
        renderer = ProfileRenderer({})
        _, output = Profile.render_profile(raw, name, target.name, renderer)
        require_adapter(output.get("type"))
        profile = Profile.from_raw_profile_info(raw, name, renderer, target_override=target.name)
        credentials: Any = profile.credentials
        is_file = credentials.type == "duckdb" and ":" not in credentials.path[2:]
        if is_file and not Path(credentials.path).is_file():  # DuckDB would create it.
            raise UserError(
                "The file that the target's `path` names does not exist. A relative path starts"
                " from the current folder, as it does for dbt."
            )
        config = SimpleNamespace(
            **vars(profile), project_name=OUR_PROFILE, query_comment=None, flags={}, quoting={}
        )
        return get_adapter_class_by_name(credentials.type)(config, get_mp_context())  # type: ignore


def require_adapter(engine: object) -> None:
    from importlib.util import find_spec

    engines = ["duckdb", "snowflake", "databricks", "postgres", "spark"]
    if engine not in engines:
        raise UserError(f"The target's type must be one of {', '.join(engines)}.")
    if not find_spec(f"dbt.adapters.{engine}"):
        raise UserError(f"This target needs its adapter: pip install dbt-{engine}.")


@contextmanager
def connect(target: Target) -> Iterator[Connection]:
    adapter = make_adapter(target)

    def query(sql: str) -> tuple[list[str], list[tuple[Any, ...]]]:
        with told_safely("The database refused a query, perhaps for want of a grant"):
            _, cursor = adapter.connections.add_query(sql, auto_begin=False)
            rows = [tuple(row) for row in cursor.fetchall()]
            return [column[0].lower() for column in cursor.description], rows

    with ExitStack() as cleanup:
        with told_safely("The target's database cannot be reached"):
            cleanup.callback(adapter.cleanup_connections)
            cleanup.enter_context(adapter.connection_named("episodes"))
            _ = adapter.connections.get_thread_connection().handle
        credentials = adapter.config.credentials
        yield Connection(adapter.type(), credentials.database, credentials.schema, query)
