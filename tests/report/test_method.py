"""Whether a page shows the measure as printed, and how two runs differ."""

import csv
import re
import shutil
from dataclasses import replace

import duckdb
import pytest
import yaml

from episode_measures.messages.errors import UserError
from episode_measures.results.marts import open_marts
from episode_measures.results.method import DEFAULTS, read_method
from episode_measures.running.earlier_prices import require_prices
from tests.commands import ROOT, dbt
from tests.report.reading import pages, text


def seed(name):
    with (ROOT / "seeds/rules" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def method_line(page):
    (line,) = re.findall(r'<p class="note method">(.*?)</p>', page, re.DOTALL)
    return text(line).removesuffix(".")


def method_of(folder):
    with open_marts(folder / "measures.duckdb") as marts:
        return read_method(marts)


@pytest.fixture(scope="module")
def method(worked_cases):
    return method_of(worked_cases)


def with_vars(method, **values):
    return replace(method, settings=method.settings | values)


def test_the_defaults_are_the_projects():
    project = yaml.safe_load((ROOT / "dbt_project.yml").read_text())["vars"]
    assert {name: str(project[name]).lower() for name in DEFAULTS} == DEFAULTS


def test_every_page_counts_the_departures_that_touch_its_measure(worked_cases):
    site = worked_cases / "report"
    departures = [row for row in seed("departure_list") if row["kind"] == "departure"]
    for path, page in pages(site).items():
        measure = path.stem if path.parent == site else path.parent.name
        names = [
            row["departure_id"]
            for row in departures
            if measure in ("index", "the-data", "as-printed", *row["measures"].split())
        ]
        line = f"Adapted from the published measures? in {len(names)} ways"
        assert re.fullmatch(line + r" \(see which\)" * (measure != "as-printed"), method_line(page))


def test_with_no_departures_every_page_says_as_printed(printed_cases):
    found = pages(printed_cases / "report")
    assert {method_line(page) for page in found.values()} == {"As published"}
    listed = found[printed_cases / "report/as-printed.html"]
    rows = seed("departure_list")
    assert all(" ".join(row["we_do"].split()) in text(listed) for row in rows)
    assert listed.count(">Off<") == sum(row["kind"] == "departure" for row in rows)


@pytest.mark.parametrize(
    ("name", "value", "moved"),
    [
        ("min_episodes", "30", "asthma pneumonia colonoscopy defined"),
        ("payment_basis", "allowed", "asthma pneumonia colonoscopy defined"),
        ("price_reference_year", "2010", "asthma pneumonia colonoscopy defined"),
        ("price_facility_separately", "true", "asthma pneumonia colonoscopy"),
        ("data_through", "2007-11-30", "pneumonia colonoscopy defined"),
        ("asthma_ed_diagnosis_positions", "1", "asthma_ed"),
        ("feed_guesses", "twins", "asthma pneumonia colonoscopy asthma_ed defined"),
        ("stay_price", "per_diem", "defined"),
        ("max_rejected_share", "0.5", ""),
    ],
)
def test_a_var_is_named_only_where_it_can_move_the_measure(method, name, value, moved):
    changed = with_vars(method, **{name: value})
    for measure in ("asthma", "pneumonia", "colonoscopy", "asthma_ed", "defined"):
        assert (f"{name}={value}" in changed.own_changes(measure)) == (measure in moved.split())
        plain = changed.own_changes(measure, with_days=False)
        assert (bool(plain), "_" in plain) == (measure in moved.split(), False)


def test_a_measure_with_no_text_is_not_called_printed(method):
    assert method.standing("knees") == ""


def test_two_runs_differ_only_in_what_touches_the_measure(method):
    override = {"measure_id": "asthma", "episode_id": "e", "provider_id": None}
    then = replace(
        with_vars(method, feed_guesses="none", asthma_ed_diagnosis_positions="1"),
        listed=[r | {"is_in_force": r["departure_id"] != "enrollment_gap"} for r in method.listed],
        code_changes=["colonoscopy.trigger: add hcpcs 45381"],
        overrides=[override],
    )
    assert method.differences(method) == []
    assert {name: then.differences(method, name)[:-1] for name in method.measures} == {
        "asthma": ["the overrides were not the same (1 then, 0 now)"],
        "pneumonia": ["the departure enrollment_gap was off"],
        "colonoscopy": ["the plan's code sets were not the same"],
        "asthma_ed": ["asthma_ed_diagnosis_positions was 1"],
    }
    assert then.differences(method, "asthma")[-1] == "feed_guesses was none"


def test_another_definition_or_price_of_stays_is_a_difference(method):
    def run(knees, **values):
        changed = with_vars(method, measures="asthma knees hips", **values)
        return replace(changed, definitions={"knees": knees, "hips": "same"})

    then, now = run("a", stay_price="per_diem"), run("b", stay_price="case")
    assert then.differences(now) == ["knees was defined otherwise", "stay_price was per_diem"]
    by_the_day = "it used hospital stays priced by the day"
    assert {name: then.differences(now, name, is_plain=True) for name in now.measures} == {
        "asthma": [],
        "knees": ["the episode was defined otherwise", by_the_day],
        "hips": [by_the_day],
    }
    # Format 3 has no fingerprints and no such var, and priced every stay by the day.
    settings = {name: value for name, value in now.settings.items() if name != "stay_price"}
    older = replace(now, settings=settings, definitions={})
    assert older.differences(now, "knees", is_plain=True) == [by_the_day]


def test_format_2_had_every_departure_and_guess(method, printed_cases):
    kept = {k: v for k, v in method.settings.items() if k not in ("departures", "feed_guesses")}
    old = replace(method, listed=[], settings=kept | {"format_version": "2"})
    assert old.standing("asthma").startswith("Adapted from")
    assert old.differences(method) == []
    assert old.differences(method_of(printed_cases), "asthma_ed") == [
        "the departures unpaid_care, changed_codes, any_plan were in force"
    ]


def test_rates_with_and_without_line_prices_do_not_fit(worked_cases, printed_cases):
    for folder, fitting, other in (
        (worked_cases, "any_plan,line_prices", "any_plan"),
        (printed_cases, "any_plan", "all"),
    ):
        require_prices(folder / "measures.duckdb", {"departures": fitting})
        with pytest.raises(UserError, match=r"line_prices.*do not fit each other"):
            require_prices(folder / "measures.duckdb", {"departures": other})


@pytest.mark.slow
def test_a_fingerprint_follows_the_rules_and_not_the_titles(defined_cases, tmp_path):
    database = shutil.copy(defined_cases / "measures.duckdb", tmp_path)
    with duckdb.connect(database) as connection:
        connection.execute("use main_episode_measures_staging")
        connection.execute("update stg_episode_definition set title = 'Another'")
        connection.execute("update stg_episode_stratum set title = 'Another'")
        connection.execute(
            "update stg_episode_definition set days_after = 7 where measure_id = 'gallbladder'"
        )
        connection.execute(
            "update stg_episode_code set code = code || '0' where measure_id = 'kidney_stone'"
        )
    dbt(database, "run", "--select", "measure_rules")
    assert method_of(defined_cases).differences(method_of(tmp_path)) == [
        f"{name} was defined otherwise" for name in ("gallbladder", "kidney_stone")
    ]
