"""Showing that each of dbt's macros that we override is needed, by doing without it."""

import json
import shutil

from tests.commands import ROOT

COST = {"name": "cost", "data_type": "double"}
FILES = {
    "dbt_project.yml": {"name": "episode_measures", "profile": "episode_measures"},
    "seeds/probes.csv": "id,label\n1,\n",
    "seeds/probes.yml": {
        "seeds": [
            {"name": "probes", "config": {"column_types": {"id": "integer", "label": "string"}}}
        ]
    },
    "tests/probes_are_as_written.sql": "select * from {{ ref('probes') }} where label is not null",
    "models/probe.sql": "select {{ to_double(1) }} as cost",
    "models/probe.yml": {
        "models": [{"name": "probe", "config": {"contract": {"enforced": True}}, "columns": [COST]}]
    },
}


def small_project(folder):
    """Our macros, with one seed and one contract that are typed as ours are."""
    project = folder / "project"
    shutil.copytree(ROOT / "macros", project / "macros", ignore=shutil.ignore_patterns("*.yml"))
    for name, content in FILES.items():
        (project / name).parent.mkdir(exist_ok=True)
        (project / name).write_text(content if isinstance(content, str) else json.dumps(content))
    return project


def remove_macro(project, name):
    start = f"{{% macro {name}("
    (file,) = [path for path in project.glob("macros/**/*.sql") if start in path.read_text()]
    file.write_text(file.read_text().replace(start, f"{{% macro unused_{name}("))
