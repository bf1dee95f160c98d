"""`episodes reference`, against a server of this test's own. No test uses the real addresses."""

import io
import socket
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest

from episode_measures.cli import main
from episode_measures.cli.reference import FILES
from tests.loading.test_reference_files import PACKAGES, PRODUCTS, counties

POVERTY = b"FIPS_Code,Attribute,Value\n1001,PCTPOVALL_2023,11.7\n"


def fda_zip():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("product.txt", PRODUCTS)
        archive.writestr("package.txt", PACKAGES)
    return packed.getvalue()


# For each path: the status, the headers that differ from the usual, and the body.
REPLIES = {
    "/fda": (200, {}, fda_zip()),
    "/Poverty2023.csv": (200, {}, POVERTY),
    "/urban": (200, {}, b"FIPS,UIC_2013\n01001,2\n"),
    "/media/5496/poverty-estimates-for-the-united-states-states-and-counties-2023.csv": (
        200,
        {},
        POVERTY,
    ),
    "/media/6183/2013-urban-influence-codes.xls": (200, {}, b"FIPS,UIC_2013\n01001,2\n"),
    "/moved": (302, {"Location": "/fda"}, b""),
    "/loop": (302, {"Location": "/loop"}, b""),
    "/cut": (200, {"Content-Length": "5000"}, POVERTY),
    "/cut_chunk": (200, {"Content-Length": None, "Transfer-Encoding": "chunked"}, b"ff\r\nFIPS"),
    "/cut_unsaid": (200, {"Content-Length": None}, b"FIPS,UIC_2013,Name\n01001,2,A\n0100"),
    "/page": (200, {}, b"\n<!DOCTYPE html><title>We have moved</title>"),
    "/other": (200, {}, POVERTY),
    "/gone": (404, {}, b"<html>"),
}


class Publisher(BaseHTTPRequestHandler):
    def do_GET(self):
        status, headers, body = REPLIES[self.path]
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            if value is not None:
                self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def site():
    with ThreadingHTTPServer(("127.0.0.1", 0), Publisher) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def reference(site, capsys, monkeypatch):
    """Runs the command with every address replaced."""
    monkeypatch.setenv("no_proxy", "*")

    def reference(folder, *more, **addresses):
        usual = {"fda": "/moved", "poverty": "/Poverty2023.csv", "urban": "/urban"}
        addresses = {key: site + path for key, path in usual.items()} | addresses
        code = main(
            ["reference", str(folder), *(f"--{k}-url={addresses[k]}" for k in FILES), *more]
        )
        return code, "".join(capsys.readouterr())

    return reference


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_files_are_downloaded_and_then_read(reference, load, folder_of):
    folder = folder_of({"ndctext.zip": "an older one"})
    code, output = reference(folder)
    assert code == 0, output
    assert {"ndctext.zip", "Poverty2023.csv", "UrbanInfluenceCodes2013.xls"} < contents(
        folder
    ).keys()
    loaded = load(folder)
    assert counties(loaded) == [("01001", 2, 11.7)]
    assert loaded.column("drug", "ndc_code") == ["01111222201", "33333-0444"]
    assert loaded.warnings == []


def test_only_the_chosen_files_are_downloaded(reference, tmp_path):
    assert reference(tmp_path, "--only", "poverty")[0] == 0
    assert contents(tmp_path) == {"Poverty2023.csv": POVERTY}


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("/cut", "was cut off"),
        ("/cut_chunk", "was cut off"),
        ("/cut_unsaid", "is cut off"),
        ("/page", "sent a web page"),
        ("/other", "not the file that was expected"),
        ("/gone", "status 404"),
        ("/loop", "status 302"),
    ],
)
def test_a_failed_download_replaces_nothing(path, message, reference, site, folder_of):
    folder = folder_of({"UrbanInfluenceCodes2013.xls": "an older one"})
    before = contents(folder)
    code, output = reference(folder, "--only", "urban", urban=site + path)
    assert (code, message in output, "--urban-url" in output) == (2, True, True), output
    assert contents(folder) == before


def test_what_arrives_is_kept_and_each_failure_is_named(reference, site, tmp_path):
    code, output = reference(tmp_path, fda=f"{site}/gone", urban=f"{site}/page")
    assert (code, contents(tmp_path)) == (2, {"Poverty2023.csv": POVERTY})
    assert all(text in output for text in ("--fda-url", "--urban-url", "folder: Poverty2023.csv"))


def test_files_under_the_default_addresses_names_are_read(reference, site, load, folder_of):
    folder = folder_of({})
    addresses = {key: site + urlsplit(FILES[key][0]).path for key in ("poverty", "urban")}
    assert reference(folder, **addresses)[0] == 0
    assert counties(load(folder)) == [("01001", 2, 11.7)]


def test_no_network_is_explained(reference, tmp_path):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # Ours, and not listening
        address = f"http://127.0.0.1:{closed.getsockname()[1]}/"
        code, output = reference(tmp_path, "--only", "fda", fda=address)
    assert (code, "cannot be reached" in output, contents(tmp_path)) == (2, True, {})


def test_only_web_addresses_are_fetched(reference, tmp_path):
    code, output = reference(tmp_path, fda=(tmp_path / "x").as_uri())
    assert (code, "starts with https://" in output) == (2, True)
