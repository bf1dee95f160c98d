"""An output folder whose contents are replaced only by finished results.

New files are staged in a work folder inside it, then renamed into place. A manifest lists the
files that we wrote, and no other file is replaced or deleted. The old files all go before the first
new one comes, so the folder never shows two runs at once. If the command is killed in between, a
notice says that files are missing, and a journal lets the next command finish the renaming.
"""

import json
import os
import shutil
import signal
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from typing import Self

from filelock import FileLock, Timeout

from episode_measures.messages.errors import UserError
from episode_measures.results import database
from episode_measures.results.folder import DATABASE, MANIFEST, UNFINISHED, WORK

LOCK = ".episodes-lock"
NOTICE = """\
This folder is incomplete: a command was replacing its files, and has not finished.

The files that are here are whole and come from one run, but others are missing. None is lost.
If the command was killed, run it again. For results, this is enough, in this folder:

    episodes report measures.duckdb
"""


class OutputFolder:
    """Use in a `with`: write files under `staged`, then call `publish`."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.work_dir = self.path / WORK
        self.staged = self.work_dir / "staged"
        self._journal = self.work_dir / "journal.json"
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        if self.path.exists() and not self.path.is_dir():
            raise UserError(f"{self.path} is a file. The output needs a folder.")
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        with ExitStack() as cleanup:
            try:
                cleanup.enter_context(FileLock(self.path / LOCK, timeout=0, mode=0o600))
            except Timeout:
                raise UserError(
                    f"Another run is writing to {self.path}. Wait for it, or use another folder."
                ) from None
            if self._journal.exists():
                print(f"Finishing the renaming that an earlier command began in {self.path}")
                self._move_into_place()
            self._clear_work()
            cleanup.callback(self._clear_work)
            self.work_dir.mkdir(mode=0o700)
            self.staged.mkdir()
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def require_replaceable(self, names: Sequence[str]) -> None:
        """Refuses when a file in the way is not ours, is in use, or is of a newer format."""
        written = self._written()
        # Results that were copied without their manifest are still known by their database.
        is_copy = DATABASE in names and self._holds_results() and not written
        for name in names:
            target = self.path / name
            for folder in target.parents[: name.count("/")]:
                if os.path.lexists(folder) and not self._is_folder_on_this_disk(folder):
                    raise UserError(f"{folder} is in the way. Move it, or use another folder.")
            if target.is_dir() or (target.exists() and name not in written and not is_copy):
                raise UserError(
                    f"{target} was not written by this command, so it is not replaced."
                    " Move it, or use another folder."
                )

    def publish(self, replacing: Sequence[str]) -> None:
        """Puts the staged files in place. Our older files in `replacing` (patterns) go."""
        files = sorted(path for path in self.staged.rglob("*") if path.is_file())
        new = [path.relative_to(self.staged).as_posix() for path in files]
        self.require_replaceable(new)
        others = self._written() - set(new)
        stale = {
            name
            for name in others
            if any(fnmatchcase(name.split("/")[0], pattern) for pattern in replacing)
        }
        # Whatever needs disk space happens before the first file is replaced.
        for name, path in zip(new, files, strict=True):
            path.chmod(0o600)
            (self.path / name).parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        if DATABASE in new:
            with (self.staged / DATABASE).open("rb+") as file:
                os.fsync(file.fileno())
        write_json(self.staged / MANIFEST, sorted({*new, *others} - stale))
        (self.work_dir / UNFINISHED).write_text(NOTICE, encoding="utf-8")
        with uninterrupted():
            write_json(self._journal, {"new": [*new, MANIFEST], "stale": sorted(stale)})
            self._move_into_place()

    def _move_into_place(self) -> None:
        """Safe to repeat."""
        journal = json.loads(self._journal.read_text(encoding="utf-8"))
        if (self.work_dir / UNFINISHED).exists():
            (self.work_dir / UNFINISHED).replace(self.path / UNFINISHED)
        waiting = [name for name in journal["new"] if (self.staged / name).exists()]
        # The database is never absent. The page that leads to the others goes first and comes last.
        first = [name for name in (DATABASE, MANIFEST) if name in waiting]
        rest = sorted(set(waiting) - set(first), key=lambda name: name.endswith("index.html"))
        for name in [*reversed(rest), *journal["stale"]]:
            (self.path / name).unlink(missing_ok=True)
        for name in [*first, *rest]:
            (self.path / name).parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            (self.staged / name).replace(self.path / name)
        emptied = {folder for name in journal["stale"] for folder in Path(name).parents[:-1]}
        for folder in sorted(emptied, reverse=True):
            with suppress(OSError):  # It holds other files.
                (self.path / folder).rmdir()
        (self.path / UNFINISHED).unlink(missing_ok=True)
        self._journal.unlink()

    def _clear_work(self) -> None:
        if self.work_dir.exists() and not self._journal.exists():
            shutil.rmtree(self.work_dir)

    def _written(self) -> set[str]:
        with suppress(FileNotFoundError, ValueError):
            names = json.loads((self.path / MANIFEST).read_text(encoding="utf-8"))
            return {name for name in names if not {"/", ".."} & set(PurePosixPath(name).parts)}
        return set()

    def _is_folder_on_this_disk(self, folder: Path) -> bool:
        return folder.is_dir() and folder.stat().st_dev == self.path.stat().st_dev

    def _holds_results(self) -> bool:
        """Whether the database here has results and no inputs, so that a rebuild loses nothing."""
        path = self.path / DATABASE
        try:
            # For writing, so that a program that only reads it is noticed too.
            connection = database.connect(path, read_only=False)
        except database.DatabaseInUseError:
            raise
        except UserError:
            return False
        with connection:
            version = database.format_version(connection)
            database.refuse_newer_format(path, version or 0)
            return version is not None and not database.find_table(connection, "medical_claim")


def write_json(path: Path, content: object) -> None:
    """The file appears whole or not at all."""
    partial = path.with_suffix(".partial")
    with partial.open("w", encoding="utf-8") as file:
        json.dump(content, file, indent=0)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ignores Ctrl-C and a scheduler's stop, for the moment that renaming takes."""
    stops = (signal.SIGINT, signal.SIGTERM)
    handlers = [signal.signal(stop, signal.SIG_IGN) for stop in stops]
    try:
        yield
    finally:
        for stop, handler in zip(stops, handlers, strict=True):
            signal.signal(stop, handler)
