"""Running `episodes` and dbt as a user does."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
# Arguments that make Python run dbt, about a fifth faster for collecting its garbage less often.
DBT = ["-c", "import gc; gc.set_threshold(200_000); from dbt.cli.main import cli; cli()"]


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


def episodes(*arguments, check=True):
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "src")}
    return run([sys.executable, "-m", "episode_measures", *arguments], check, env=environment)


def dbt(database, *arguments, check=True):
    """Plain dbt in the checkout, on that database. Its working files go beside the database."""
    work = Path(database).parent / "dbt"
    work.mkdir(exist_ok=True)
    (work / "profiles.yml").write_text((ROOT / "profiles.example.yml").read_text())
    environment = {
        **os.environ,
        "PYTHONPATH": str(ROOT / "src"),
        "EPISODE_MEASURES_DATABASE": str(database),
        "DBT_PROJECT_DIR": str(ROOT),
        "DBT_PROFILES_DIR": str(work),
        "DBT_TARGET_PATH": str(work / "target"),
        "DBT_LOG_PATH": str(work / "logs"),
    }
    return run([sys.executable, *DBT, *arguments], check, env=environment, cwd=work)
