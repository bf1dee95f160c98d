"""Keeping dbt's parse of the project, and the seeds that it loaded, between runs.

It holds dbt's own partial-parse file, made before any input is read and without the vars that only
steer the SQL, and a database of the seeds alone. Each is checked when it is read, and made anew if
it is damaged or stale. So the cache may be missing, unwritable or shared by several runs at once.
"""

import hashlib
import json
import os
import shutil
import sys
import tempfile
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from episode_measures.project import project_dir

PARSE_FILE = "partial_parse.msgpack"
SEEDS_FILE = "seeds.duckdb"
FILES = (PARSE_FILE, SEEDS_FILE)
PROJECT_FOLDERS = (
    "analyses",
    "docs/dbt",
    "macros",
    "models",
    "python_models",
    "seeds",
    "tests/dbt",
)
ENTRIES_KEPT = 16


def cache_dir() -> Path:
    if chosen := os.environ.get("EPISODE_MEASURES_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "episode-measures"


def project_key(root: Path, *settings: object) -> str:
    """Changes with the project's place and files, dbt's version and the settings."""
    digest = hashlib.sha256(
        json.dumps([str(root), sys.version, version("dbt-core"), *settings]).encode()
    )
    files = [path for folder in PROJECT_FOLDERS for path in (root / folder).rglob("*.*")]
    for path in sorted([root / "dbt_project.yml", root / "selectors.yml", *files]):
        if path.is_file() and path.suffix != ".pyc":
            digest.update(os.fsencode(path) + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


class ParseCache:
    """The entries for one set of settings, and dbt's copies of them in `target_dir`."""

    def __init__(self, target_dir: Path, *settings: object) -> None:
        key = project_key(project_dir(), *settings)
        self._copies = {f"{key}{Path(name).suffix}": target_dir / name for name in FILES}
        self._restored: dict[str, int] = {}

    def restore(self) -> None:
        for name, copy in self._copies.items():
            with suppress(OSError, RuntimeError):  # RuntimeError: the user has no home folder.
                entry = cache_dir() / name
                # An entry holds code that dbt will run, so another user's is not trusted.
                if not hasattr(os, "getuid") or entry.stat().st_uid == os.getuid():
                    copy.parent.mkdir(exist_ok=True)
                    shutil.copy2(entry, copy)
                    self._restored[name] = copy.stat().st_mtime_ns
                    entry.touch()

    def save(self) -> None:
        """Stores what dbt made, unless it used the entry as it was."""
        for name, copy in self._copies.items():
            with suppress(OSError, RuntimeError):
                if copy.stat().st_mtime_ns != self._restored.get(name):
                    store(copy, cache_dir() / name)
                    self._restored[name] = copy.stat().st_mtime_ns


def store(file: Path, entry: Path) -> None:
    """The entry appears whole, and the least recently used of its kind go."""
    entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=entry.parent) as aside:
        Path(shutil.copy(file, aside)).replace(entry)
    entries = sorted(entry.parent.glob("?" * 64 + entry.suffix), key=os.path.getmtime)
    for old in entries[:-ENTRIES_KEPT]:
        old.unlink()
