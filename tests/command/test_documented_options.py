"""The documented vars, flags and examples, through the command. Each build tries many at once."""

import csv

import pytest

from tests.commands import episodes
from tests.report.reading import pages, text
from tests.stored import format_1
from tests.worked_cases import CASES

pytestmark = pytest.mark.slow


def rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def printed(*arguments):
    return " ".join(episodes(*arguments).stdout.split())


def run(folder, out, variables, *flags):
    """Runs through to the report and `explain`, and returns what the run printed."""
    options = [word for pair in variables.items() for word in ("--var", "=".join(pair))]
    summary = printed("run", folder, "--out", out, *options, *flags)
    settings = {row["name"]: row["value"] for row in rows(out / "tables/run_settings.csv")}
    for name, value in variables.items():
        assert set(settings[name].split()) == set(value.split(",")), name
    measures, database = set(variables["measures"].split(",")), out / "measures.duckdb"
    episodes("report", database, "--out", out.with_name("again"), "--min-cell", 1)
    for site in (out / "report", out.with_name("again")):
        assert {path.stem for path in site.glob("*.html")} == {
            "index",
            "the-data",
            "as-printed",
            *measures,
        }
    for person in ("A01", "K01"):
        assert episodes("explain", database, person).stdout.count("\n===") >= len(measures)
    return summary


def test_pneumonia_alone_as_printed_with_every_price_var(tmp_path):
    variables = {
        "measures": "pneumonia",
        "departures": "none",
        "feed_guesses": "none",
        "payment_basis": "allowed",
        "price_facility_separately": "true",
        "price_reference_year": "2010",
        "risk_model": "published",
        "data_through": "2007-11-30",
        "max_rejected_share": "0.5",
    }
    flags = ("--year", 2007, "--memory-limit", "1GB", "--keep-input", "--debug")
    summary = run(CASES / "input", tmp_path / "out", variables, *flags)
    assert "As published, but for the plan's changes." in summary
    for name in set(variables) - {"measures", "departures", "max_rejected_share"}:
        assert f"{name}={variables[name]}" in summary
    assert not any("2007-11-30" in page for page in pages(tmp_path / "out/report").values())


def test_the_emergency_measure_alone_in_a_rolling_year(tmp_path, worked_cases):
    variables = {
        "measures": "asthma_ed",
        "measurement_start": "2007-02-01",
        "asthma_ed_diagnosis_positions": "1",
        "departures": "any_plan,line_prices",
        "feed_guesses": "twins,newborns",
        "min_episodes": "30",
    }
    earlier = worked_cases / "measures.duckdb"
    flags = ("--earlier", earlier, "--prices-from", earlier)
    summary = run(CASES / "input", tmp_path / "out", variables, *flags)
    assert "Adapted from the published measure in 1 way." in summary
    assert "min_episodes" not in summary
    for flag in ("--earlier", "--prices-from"):
        assert (
            f"{flag} {earlier} differs from this run: the departures unpaid_care, changed_codes"
            " were in force; asthma_ed_diagnosis_positions was 2; feed_guesses was all."
        ) in summary


def test_a_dispute_with_own_codes_and_own_file_names(cases_folder, worked_cases, tmp_path):
    earlier = worked_cases / "measures.duckdb"
    episodes("report", earlier, "--episodes-for", "DR1", "--out", tmp_path / "dispute")
    listed = rows(tmp_path / "dispute/episodes_for_DR1.csv")
    episode_id = next(row["episode_id"] for row in listed if row["measure_id"] == "asthma")
    for name, content in {
        "episode_override.csv": f"measure_id,episode_id,provider_id\nasthma,{episode_id},\n",
        "code_set.csv": "measure_id,code_set,code_system,code,action\n"
        "asthma,asthma,icd-9-cm,786.07,add\n",
    }.items():
        (cases_folder / name).write_text(content)
    (cases_folder / "pharmacy_claim.csv").rename(cases_folder / "RX.csv")
    (tmp_path / "names.yml").write_text("pharmacy_claim:\n  - files: [RX.csv]\n")
    variables = {
        "measures": "asthma,colonoscopy,bundles",
        "risk_model": "auto",
        "min_episodes": "2",
    }
    flags = ("--mapping", tmp_path / "names.yml", "--min-cell", 0, "--year", 2007)
    summary = run(cases_folder, tmp_path / "out", variables, *flags, "--earlier", earlier)
    changes = "Changed by the plan: 1 change to code lists; 1 disputed episode;"
    assert f"{changes} min_episodes=2." in summary
    assert "code sets were not the same; the overrides were not the same (0 then, 1 now)" in summary
    site = tmp_path / "out/report"
    fewest = "2 episodes needed for a rating."
    assert f"{changes} {fewest}" in text((site / "asthma.html").read_text("utf-8"))
    assert f"by the plan: {fewest}" in text((site / "colonoscopy.html").read_text("utf-8"))


def test_a_new_users_first_run_with_fitted_models_and_the_oldest_results(tmp_path):
    folder, out, old = tmp_path / "claims", tmp_path / "out", format_1(tmp_path / "old")
    options = ("--seed", 3, "--code-system", "icd-9", "--feed", "raw")
    episodes("synth", folder, "--members", 3000, "--year", 2025, *options)
    variables = ("--var", "risk_model=fitted", "--var", "measures=colonoscopy,asthma_ed")
    summary = printed("run", folder, "--out", out, *variables, "--prices-from", old)
    assert "Measurement year 2025-01-01 to 2025-12-31" in summary
    assert "Changed by the plan: risk_model=fitted." in summary
    person = rows(out / "tables/episodes.csv")[0]["person_id"]
    assert "fitted to this plan" in printed("explain", out / "measures.duckdb", person)


def rewrite(path, change):
    changed = [change(row) for row in rows(path)]
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, changed[0])
        writer.writeheader()
        writer.writerows(changed)


def test_check_gives_each_missing_column_its_own_line(cases_folder):
    dropped = {
        "eligibility": ("state", "payer_type"),
        "medical_claim": ("allowed_amount", "facility_npi", "place_of_service_code"),
    }
    for table, names in dropped.items():
        rewrite(
            cases_folder / f"{table}.csv",
            lambda row, names=names: {k: v for k, v in row.items() if k not in names},
        )
    options = ("--var", "measurement_start=2007-02-01", "--memory-limit", "1GB")
    output = printed("check", cases_folder, *options)
    assert "can be used for the measurement year 2007-02-01 to 2008-01-31" in output
    missing = [f"{table}.{name}" for table, names in dropped.items() for name in names]
    missing += ["eligibility.race", "eligibility.ethnicity", "eligibility.benefit_type"]
    assert [name for name in missing if f"- {name}: An optional column" not in output] == []


def test_no_diagnosis_at_all_is_an_error_in_check_and_a_warning_in_run(cases_folder, tmp_path):
    folder = cases_folder
    rewrite(
        folder / "medical_claim.csv",
        lambda row: row | {name: "" for name in row if name.startswith("diagnosis_code_")},
    )
    done = episodes("check", folder, "--year", 2007, check=False)
    assert done.returncode == 2
    assert "No medical line has a diagnosis" in done.stderr
    summary = run(folder, tmp_path / "out", {"measures": "asthma"}, "--year", 2007)
    assert "No medical line has a diagnosis" in summary.partition("Warnings")[2]
