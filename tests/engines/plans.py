"""Building a plan with plain dbt on another engine, and comparing what comes of it."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb

from scripts.compare_marts import differences
from tests.commands import DBT, ROOT, episodes, run, users_environment


@dataclass(frozen=True)
class Plan:
    name: str
    input: Path
    year: int | None
    out: Path
    """DuckDB's results, with the inputs kept."""
    chosen: dict
    """The vars other than the year."""

    @property
    def database(self):
        return self.out / "measures.duckdb"

    @property
    def vars(self):
        start = {"measurement_start": f"{self.year}-01-01"} if self.year else {}
        return json.dumps(start | self.chosen)

    @property
    def options(self):
        """The same, for the command."""
        year = ["--year", self.year] if self.year else []
        return year + [f"--var={name}={value}" for name, value in self.chosen.items()]

    def query(self, sql):
        with duckdb.connect(self.database, read_only=True) as connection:
            connection.execute("use main_episode_measures")
            return connection.sql(sql).fetchall()


class Profile:
    """A folder with a dbt profile, and the Python that has its adapter."""

    def __init__(self, folder, target, python=sys.executable, project=ROOT):
        self.folder, self.python = folder, python
        self.environment = users_environment()
        self.with_our_python = self.environment | {"PYTHONPATH": str(ROOT / "src")}
        self.places = ["--project-dir", project, "--profiles-dir", folder]
        self.places += ["--target-path", folder / "target", "--log-path", folder / "logs"]
        profile = {"episode_measures": {"target": "test", "outputs": {"test": target}}}
        (folder / "profiles.yml").write_text(json.dumps(profile))

    def dbt(self, *arguments, check=True):
        # Only the adapters that need our plugin are in the tests' own environment.
        environment = self.with_our_python if self.python == sys.executable else self.environment
        command = [self.python, *DBT, *arguments, *self.places, "--no-use-colors"]
        return run(command, check, env=environment, cwd=self.folder)

    def episodes(self, *arguments, check=True):
        command = [self.python, "-m", "episode_measures", *arguments, "--profiles-dir", self.folder]
        return run([*command, "--target", "test"], check, env=self.with_our_python, cwd=self.folder)

    def differences_from(self, plan):
        copy = self.folder / "copy.duckdb"
        script = Path(__file__).with_name("copy_marts.py")
        run([self.python, script, self.folder, plan.database, copy], env=self.with_our_python)
        return differences(plan.database, copy, examples=3)


def assert_same_marts(profile, plan):
    found = profile.differences_from(plan)
    assert not found, "\n".join(found)


def assert_same_report_and_explanation(profile, plan):
    profile.episodes("report", "--out", "site")
    pages = [path.relative_to(plan.out / "report") for path in plan.out.glob("report/**/*.html")]
    assert pages
    assert not [
        page
        for page in pages
        if (profile.folder / "site" / page).read_text() != (plan.out / "report" / page).read_text()
    ]
    ((person, provider),) = plan.query(
        "select person_id, provider_id from episodes inner join episode_attributions"
        " using (episode_id) order by all limit 1"
    )
    assert profile.episodes("explain", person).stdout == (
        episodes("explain", plan.database, person).stdout
    )
    profile.episodes("report", "--episodes-for", provider, "--out", "list")
    assert person in next((profile.folder / "list").glob("*.csv")).read_text()
    assert profile.episodes("explain", "x\\' or 'a' = 'a", check=False).returncode == 2
