"""Fetching the publishers' files. This is the only code that uses the network."""

import http.client
import ssl
import tempfile
import urllib.error
import urllib.request
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

import duckdb

from episode_measures import __version__
from episode_measures.loading import limits
from episode_measures.loading.files.archives import InputFile, members
from episode_measures.loading.reference import add_reference_files, table_filled_by
from episode_measures.loading.workspace import Workspace
from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import MOVE_IT, counted
from episode_measures.results.database import OFFLINE

TIMEOUT_SECONDS = 60


@dataclass(frozen=True)
class Download:
    address: str
    name: str  # In the input folder
    table: str
    column: str  # A sound file fills it.

    @property
    def file_name(self) -> str:
        """A name such as Poverty2024.csv is kept, so that it replaces no other year's file."""
        theirs = PurePosixPath(unquote(urlsplit(self.address).path)).name
        is_edition = (
            theirs[:7].lower() == self.name[:7].lower() and theirs.replace(".", "").isalnum()
        )
        return theirs if is_edition and table_filled_by(theirs) == self.table else self.name


def download_all(
    downloads: Mapping[str, Download], input_dir: Path, progress: Callable[[str], None]
) -> None:
    """Each file is fetched and read before it enters the folder. One failure stops no other."""
    if not input_dir.is_dir():
        raise UserError(f"{input_dir} is not a folder. Give the folder that holds the input files.")
    failures, saved = [], []
    # A hidden folder is no input, and a rename from it is atomic.
    with tempfile.TemporaryDirectory(prefix=".episodes-download-", dir=input_dir) as work:
        for key, download in downloads.items():
            progress(f"Downloading {download.address}")
            path = Path(work) / download.file_name
            try:
                if (input_dir / path.name).is_dir():
                    raise UserError(f"{input_dir / path.name} is a folder.")
                fetch(download.address, path)
                rows = usable_rows(download, path, Path(work) / key)
            except UserError as error:
                why = str(error).removesuffix(f" {MOVE_IT}")
                failures.append(
                    f"{download.address} could not be used. {why}"
                    f" Give another address with --only {key} --{key}-url."
                )
                continue
            path.replace(input_dir / path.name)
            saved.append(path.name)
            progress(f"  {path.name}: {counted(rows, 'row')} of {download.table}")
    if failures:
        kept = f"Saved in the folder: {', '.join(saved)}." if saved else "The folder is as it was."
        raise UserError("\n".join([*failures, kept]))


class WebRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, req, fp, code, msg, headers, newurl):  # type: ignore[no-untyped-def]
        if urlsplit(newurl).scheme not in ("https", urlsplit(req.full_url).scheme):
            raise UserError("It redirects to an address that is less secure.")
        return super().redirect_request(req, fp, code, msg, headers, newurl)


def fetch(address: str, path: Path) -> None:
    try:
        if urlsplit(address).scheme not in ("http", "https"):
            raise UserError("An address starts with https:// or http://.")
        request = urllib.request.Request(
            address, headers={"User-Agent": f"episode-measures/{__version__}"}
        )
        with (
            urllib.request.build_opener(WebRedirects).open(
                request, timeout=TIMEOUT_SECONDS
            ) as reply,
            path.open("wb") as file,
        ):
            while chunk := reply.read(1 << 20):
                file.write(chunk)
                if file.tell() > limits.MAX_BYTES_IN_MEMORY:
                    raise UserError(
                        f"It is over the limit of {limits.MAX_BYTES_IN_MEMORY:,} bytes."
                    )
            if reply.length:  # What the server promised and has not sent
                raise http.client.IncompleteRead(b"")
    except urllib.error.HTTPError as error:
        error.close()
        raise UserError(f"The server answered with status {error.code}.") from None
    except urllib.error.URLError as error:
        raise UserError(f"The server cannot be reached ({error.reason}).") from None
    except (ValueError, http.client.InvalidURL):
        raise UserError("It is not a valid address.") from None
    except (http.client.HTTPException, ConnectionError, TimeoutError, ssl.SSLError):
        raise UserError("The download was cut off.") from None
    with path.open("rb") as file:
        if file.read(1024).lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
            raise UserError("The server sent a web page, so the file has probably moved.")


def usable_rows(download: Download, path: Path, scratch_dir: Path) -> int:
    """Reads the file as `episodes run` will."""
    with duckdb.connect(config=OFFLINE) as connection:
        workspace = Workspace(connection, scratch_dir)
        files = [
            (file, download.table)
            for file in members(workspace, InputFile(path.name, path))
            if table_filled_by(file.name.name) == download.table
        ]
        parts = add_reference_files(workspace, files, [], lambda _: None)[:1]
        rows = sum(
            workspace.value(f"select count({download.column}) from {p.source}") for p in parts
        )
    if not rows or workspace.rejections:
        raise UserError("It is cut off, or is not the file that was expected.")
    return int(rows)
