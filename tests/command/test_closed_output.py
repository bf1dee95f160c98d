import os
import subprocess
import sys

from tests.commands import ROOT


def test_a_reader_that_has_gone_is_no_fault(worked_cases):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-m", "episode_measures", "explain", "measures.duckdb", "A01"],
        cwd=worked_cases,
        env={**os.environ, "PYTHONPATH": str(ROOT / "src")},
        stdout=writer,
        stderr=subprocess.PIPE,
        check=False,
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
