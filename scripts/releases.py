"""Earlier releases, unpacked from git, for scripts and benchmarks that run them beside today's.

python -m scripts.releases 0.1.0 FOLDER
"""

import argparse
import io
import subprocess
import sys
import zipfile
from pathlib import Path

COMMITS = {"0.1.0": "a8141e1", "0.2.0": "6337258", "0.3.0": "da62f6a"}
FORMATS = {"0.1.0": 1, "0.2.0": 2, "0.3.0": 3}
_ROOT = Path(__file__).parents[1]


def unpack(version: str, folder: Path) -> dict[str, str]:
    """Writes the release into the folder, and returns what to add to the environment to run it.

    With that, `python -m episode_measures` is the release's command, on today's dependencies.
    """
    commit = COMMITS[version]
    done = subprocess.run(
        ["git", "-C", _ROOT, "archive", "--format=zip", commit], capture_output=True, check=False
    )
    if done.returncode:
        sys.exit(
            f"Release {version} is commit {commit}, which this checkout lacks. Use a full clone,"
            f" or `git fetch --unshallow`.\n{done.stderr.decode(errors='replace')}"
        )
    with zipfile.ZipFile(io.BytesIO(done.stdout)) as archive:
        archive.extractall(folder)
    return {"PYTHONPATH": str(folder.resolve() / "src")}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("version", choices=COMMITS)
    parser.add_argument("folder", type=Path)
    source = unpack(**vars(parser.parse_args()))["PYTHONPATH"]
    print(f"Run it with: PYTHONPATH={source} python -m episode_measures")
