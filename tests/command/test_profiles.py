"""`report` and `explain` through a dbt profile. The tests of each engine read real marts so."""

import shutil

import pytest

from tests.commands import episodes

PROFILE = "plan: {target: prod, outputs: {prod: {type: duckdb, %s}}}"


def test_explain_says_the_same_through_a_profile(worked_cases, tmp_path):
    database = shutil.copy(worked_cases / "measures.duckdb", tmp_path)
    (tmp_path / "profiles.yml").write_text(PROFILE % f"path: '{database}'")
    person = (worked_cases / "tables" / "episodes.csv").read_text().splitlines()[1].split(",")[2]
    direct = episodes("explain", database, "--debug", person).stdout
    assert "Person" in direct
    assert (
        episodes("explain", "--profiles-dir", tmp_path, "--target", "prod", person).stdout == direct
    )


@pytest.mark.parametrize(
    ("profile", "target", "message"),
    [
        (None, "prod", "There is no profiles.yml"),
        (PROFILE % "token: SECRET", "prd", "Did you mean prod?"),
        (PROFILE % "token: [SECRET", "prod", "is not valid YAML at line 1"),
        (PROFILE % "token: SECRET" + "\nother: {outputs: {}}", "prod", "--profile: plan, other"),
        (PROFILE % "path: SECRET.duckdb", "prod", "`path` names does not exist"),
        (PROFILE % "threads: SECRET", "prod", "The profile cannot be read"),
        (PROFILE % "path: \"{{ env_var('UNSET') }}\"", "prod", "environment variable UNSET"),
        (PROFILE % "path: ':memory:'", "prod", "No results can be seen in the schema"),
    ],
)
def test_a_fault_is_told_without_a_credential(profile, target, message, command, tmp_path):
    if profile:
        (tmp_path / "profiles.yml").write_text(profile)
    code, output = command("explain", "--profiles-dir", tmp_path, "--target", target, "P1")
    assert (code, message in output, "SECRET" in output) == (2, True, False), output


@pytest.mark.parametrize("arguments", [["report"], ["report", "a.duckdb", "--target", "prod"]])
def test_results_are_named_in_one_way(arguments, command):
    code, output = command(*arguments)
    assert (code, "Give either a DATABASE" in output) == (2, True)


def test_explain_through_a_profile_asks_for_the_person(tmp_path):
    done = episodes("explain", "--profiles-dir", tmp_path, "--target", "prod", check=False)
    assert (done.returncode, done.stderr) == (2, "Error: Give a PERSON_ID.\n")
