"""A plan with any number of episode definitions, each of which finds about as many anchors."""

import shutil
from pathlib import Path

DRGS = ("291-293", "469-470", "870-872")


def with_definitions(plan: Path, folder: Path, count: int) -> Path:
    """Fills the folder with links to the plan's files, and the definitions."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for file in plan.iterdir():
        (folder / file.name).symlink_to(file)
    tables = {
        "episode_definition": ["measure_id,days_after"]
        + [f"defined_{n},{30 + n % 3 * 30}" for n in range(count)],
        "episode_code": ["measure_id,role,code_system,code"]
        + [f"defined_{n},trigger,ms-drg,{DRGS[n % len(DRGS)]}" for n in range(count)],
    }
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n", "utf-8")
    return folder
