"""A plan with episode definitions: the four examples, or any number of rules."""

import shutil
from pathlib import Path

from benchmarks.measuring import ROOT


def _linked(plan: Path, folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for file in plan.iterdir():
        (folder / file.name).symlink_to(file)
    return folder


def with_examples(plan: Path, folder: Path) -> Path:
    """Fills the folder with links to the plan's files, and the examples."""
    examples = ROOT / "examples" / "definitions"
    return shutil.copytree(examples, _linked(plan, folder), dirs_exist_ok=True)


def with_rules(plan: Path, folder: Path, count: int) -> Path:
    """The same with one definition, whose triggers are that many procedure codes in 20 strata."""
    _linked(plan, folder)
    rules = (f"many,trigger,type_{n % 20},hcpcs,{10_000 + n}\n" for n in range(count))
    header = "measure_id,role,name,code_system,code\n"
    (folder / "episode_code.csv").write_text(header + "".join(rules), "utf-8")
    (folder / "episode_definition.csv").write_text("measure_id\nmany\n", "utf-8")
    return folder
