"""Running `episodes` and dbt as a user does."""

import os
import re
import subprocess
import sys
from pathlib import Path

from episode_measures.running.parse_cache import ParseCache

ROOT = Path(__file__).parents[1]
# Arguments that make Python run dbt, about a fifth faster for collecting its garbage less often.
DBT = ["-c", "import gc; gc.set_threshold(200_000); from dbt.cli.main import cli; cli()"]
# The same, but the project is parsed without the vars, so that one parse serves every build.
DBT_PARSED_ONCE = [
    "-c",
    "import gc, sys; gc.set_threshold(200_000); from dbt.cli.main import dbtRunner;"
    "parsed = dbtRunner().invoke(['parse', '--quiet', '--no-write-json']).result;"
    "sys.exit(not (parsed and dbtRunner(parsed).invoke(sys.argv[1:]).success))",
]


def run(command, check=True, **options):
    """Runs a command, and shows all of its output if it fails."""
    done = subprocess.run(
        [str(word) for word in command], capture_output=True, text=True, check=False, **options
    )
    assert not check or done.returncode == 0, done.stdout[-8000:] + done.stderr[-8000:]
    return done


def users_environment():
    """Ours, less what would lead Python or dbt back to the checkout."""
    kept = {k: v for k, v in os.environ.items() if k != "PYTHONPATH" and not k.startswith("DBT_")}
    return kept | {"DO_NOT_TRACK": "1"}


def episodes(*arguments, check=True, cwd=None):
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "src")}
    command = [sys.executable, "-m", "episode_measures", *arguments]
    return run(command, check, env=environment, cwd=cwd)


def dbt(database, *arguments, check=True):
    """Plain dbt in the checkout, on that database. Its working files go beside the database."""
    database = Path(database)
    work = database.parent / "dbt"
    work.mkdir(exist_ok=True)
    profile = (ROOT / "profiles.example.yml").read_text()
    (work / "profiles.yml").write_text(profile)
    environment = {
        **os.environ,
        "PYTHONPATH": str(ROOT / "src"),
        "EPISODE_MEASURES_DATABASE": database.name,
        "DBT_PROJECT_DIR": str(ROOT),
        "DBT_PROFILES_DIR": str(work),
        "DBT_TARGET_PATH": str(work / "target"),
        "DBT_LOG_PATH": str(work / "logs"),
    }
    steers_the_graph = any(re.search(r"\b(measures|input_\w+)\W*:", str(a)) for a in arguments)
    python = DBT if steers_the_graph or arguments[0] != "build" else DBT_PARSED_ONCE
    cache = ParseCache(work / "target", profile, database.name)
    if python is DBT_PARSED_ONCE:
        cache.restore()
    done = run([sys.executable, *python, *arguments], check, env=environment, cwd=database.parent)
    if python is DBT_PARSED_ONCE:
        cache.save()
    return done
