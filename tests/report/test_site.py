"""What the pages' source holds, and what it must not."""

import html
import re

import pytest

from episode_measures.messages.errors import UserError
from episode_measures.report import write_report
from episode_measures.report.shared.providers import file_stem
from tests.commands import episodes
from tests.report.reading import card, cells, pages, table_rows

SCORES = "provider_scores where stratum = 'all'"


def test_every_provider_has_a_card_that_names_no_other(synthetic_plan, ask):
    providers = ask(f"select measure_id, provider_id, provider_name from {SCORES}")
    assert len(list(synthetic_plan.glob("report/cards/*/*"))) == len(providers) > 20
    for measure_id, provider_id, name in providers:
        page = card(synthetic_plan / "report", measure_id, provider_id)
        assert set(re.findall(r"(?:Physician|Clinician|Hospital|Surgery center) \d{4}", page)) == {
            name
        }
        assert set(re.findall(r"(?<![\d.])9\d{9}\b", page)) == {provider_id}


def test_pages_hold_no_member_id_and_no_date(synthetic_plan, ask):
    assert ask("select bool_and(person_id like 'SYN%') from episode_candidates") == [(True,)]
    for path, page in pages(synthetic_plan / "report").items():
        assert not re.search(r"SYN\d|\d{4}-\d\d-\d\d", page), path


def test_every_link_leads_to_a_file(synthetic_plan):
    for path, page in pages(synthetic_plan / "report").items():
        for link in re.findall(r'(?:href|src)="(?!data:)([^"#]+)', page):
            assert (path.parent / link).is_file(), (path, link)


def test_a_card_with_few_episodes_tells_neither_their_number_nor_their_cost(synthetic_plan, ask):
    small = ask(f"select measure_id, provider_id from {SCORES} and episodes <= 10")
    assert small
    for measure_id, provider_id in small:
        page = card(synthetic_plan / "report", measure_id, provider_id)
        assert "too few episodes to say" in page
        assert "$" not in page
        assert "application/json" not in page


@pytest.mark.parametrize("measure_id", ["asthma", "colonoscopy", "pneumonia"])
def test_no_peer_group_or_place_leaves_a_small_count_to_subtraction(synthetic_plan, measure_id):
    page = (synthetic_plan / f"report/{measure_id}.html").read_text("utf-8")
    providers = table_rows(page, 'id="provider-table"')
    groups = {row[0]: int(row[1]) for row in table_rows(page, 'id="peer-groups"')}
    assert groups
    for name, count in groups.items():
        shown = [int(row[4]) for row in providers if row[1] == name and "".join(row[4:5]).isdigit()]
        assert not any(1 <= n <= 10 for n in (count, *shown, count - sum(shown))), name
    total = int(table_rows(page, 'id="attrition"')[-1][2])
    places = table_rows(page, 'id="places"') if 'id="places"' in page else []
    for is_state in (True, False):
        shown = [int(row[1]) for row in places if (len(row[0]) == 2) == is_state]
        assert not any(1 <= n <= 10 for n in (*shown, total - sum(shown)))


def test_a_cards_table_has_the_sample_reports_rows_in_order(synthetic_plan, ask):
    ((provider,),) = ask(
        f"select arg_max(provider_id, episodes) from {SCORES} and measure_id = 'colonoscopy'"
    )
    rows = table_rows(card(synthetic_plan / "report", "colonoscopy", provider), 'class="summary"')
    four = ["Average", "Min", "Median", "Max"]
    assert [html.unescape(row[0]) for row in rows] == [
        *("Episodes", "Observed costs*", *four, "Predicted costs", *four),
        *("Observed-to-expected ratio", *four, "% ≥ 2.0", "% ≥ 2.5", "% ≥ 75th percentile peers"),
        "Ratio of total costs",
    ]
    figures = ask(
        "select observed_mean, observed_min, observed_median, observed_max, expected_mean,"
        " expected_min, expected_median, expected_max, oe_mean, oe_min, oe_median, oe_max"
        " from provider_summaries where stratum = 'all' and provider_id = ?"
        " and measure_id = 'colonoscopy'"
        " order by list_position(['provider', 'peer', 'non_peer', 'all'], comparison_group)",
        provider,
    )
    assert [row[1:] for row in rows if row[0] in four] == [
        [f"${value:.0f}" if number < 8 else f"{value:.2f}" for value in values]
        for number, values in enumerate(zip(*figures, strict=True))
    ]


def test_a_lone_small_hospital_takes_the_next_smallest_with_it(changed_report, ask):
    first, second, third = (
        row[0]
        for row in ask(f"select provider_id from {SCORES} and measure_id = 'pneumonia' limit 3")
    )
    pneumonia = "where measure_id = 'pneumonia'"
    site = changed_report(
        f"delete from provider_scores {pneumonia} and provider_id not in {first, second, third}",
        f"update provider_scores set peer_episodes = 50, episodes = case provider_id"
        f" when '{first}' then 3 when '{second}' then 37 else 60 end {pneumonia}",
        f"update specialty_summaries set episodes = 100 {pneumonia}",
        f"update attrition set remaining = 100, removed = 0 {pneumonia}",
    )
    table = table_rows((site / "pneumonia.html").read_text("utf-8"), 'id="provider-table"')
    assert sorted(row[3:5][-1] for row in table) == ["60", "hidden", "too few episodes"]
    assert not re.search(r'"x": \[[^]]*\b37[],]', card(site, "pneumonia", second))
    assert cells(card(site, "pneumonia", second), "episodes")[:2] == ["hidden", "hidden"]


def test_the_threshold_is_the_users_to_set(synthetic_plan, ask, tmp_path):
    write_report(synthetic_plan / "measures.duckdb", tmp_path, min_cell=1)
    assert not any('withheld">hidden' in page for page in pages(tmp_path).values())
    for measure_id, provider_id, count in ask(
        f"select measure_id, provider_id, episodes from {SCORES}"
    ):
        assert cells(card(tmp_path, measure_id, provider_id), "episodes")[0] == f"{count:,}"
    with pytest.raises(UserError, match="0 or more"):
        write_report(synthetic_plan / "measures.duckdb", tmp_path, min_cell=-1)


def test_suppressed_strata_are_shown_as_suppressed(synthetic_plan, ask):
    ((suppressed,),) = ask("select count(*) from asthma_ed_rates where is_suppressed")
    ((rate, low, high),) = ask(
        "select rate, rate_low, rate_high from asthma_ed_rates where breakdown = 'overall'"
    )
    page = (synthetic_plan / "report/asthma_ed.html").read_text("utf-8")
    assert page.count(">suppressed</td>") == suppressed > 0
    assert f"{rate:.1f}<small>95% interval {low:.1f} to {high:.1f}" in page


def test_any_id_gives_a_plain_file_name_of_its_own():
    ids = ["../x", "x", "X", "/x", "..", "", "CON", "a" * 300, "a" * 301, "é", "è"]
    stems = [file_stem(identifier) for identifier in ids]
    assert len(set(stems)) == len(ids)
    assert all(re.fullmatch("[a-z0-9-]{13,60}", stem) for stem in stems)


def test_a_card_for_an_id_like_a_path_stays_in_its_folder(changed_report, ask):
    ((provider,),) = ask(f"select provider_id from {SCORES} and measure_id = 'pneumonia' limit 1")
    site = changed_report(
        "delete from settlements",
        *(
            f"update {table} set provider_id = '../x' where provider_id = '{provider}'"
            for table in (
                "provider_scores",
                "provider_summaries",
                "provider_category_drivers",
                "provider_code_drivers",
                "provider_outcomes",
            )
        ),
    )
    assert "Id ../x" in card(site, "pneumonia", "../x")
    assert all(path.is_dir() for path in (site / "cards").iterdir())


def test_warnings_come_first_and_code_changes_reach_the_cards(changed_report, ask):
    change = "asthma.visit: add hcpcs X1234"
    site = changed_report(
        "insert into data_quality (finding, subject, severity, affected_count, share_of_rows,"
        f" description) values ('code_set_change', '{change}', 'warning', 1, null, 'Changed.'),"
        " ('rejected_rows', 'eligibility', 'warning', 7, 0.123, 'Rejected at A (3).')"
    )
    overview = (site / "index.html").read_text("utf-8")
    assert overview.index("Changed.") < overview.index("Where the money goes")
    data = (site / "the-data.html").read_text("utf-8")
    assert change in data
    assert "count: hidden" in data
    assert "12.3%" not in data
    assert "Rejected at A." in data
    for measure_id, provider_id in ask(f"select measure_id, provider_id from {SCORES}"):
        assert (change in card(site, measure_id, provider_id)) == (measure_id == "asthma")


def test_the_data_page_ranks_warnings_and_leads_from_the_files_to_the_final_dollars(changed_report):
    site = changed_report(
        "insert into data_quality (finding, severity, affected_count, affected_dollars,"
        " description) values ('a', 'warning', 900, null, 'Third.'),"
        " ('b', 'warning', 50, 10, 'Second.'), ('c', 'warning', 20, 7000, 'First.')",
        "delete from dollar_counts",
        "insert into dollar_counts by name select 'medical_claim' as table_name, 'x' as action,"
        " step % 4 = 0 as is_total, 'Step' as description, * from (values (0, 500, 9000),"
        ' (1, -3, -60), (2, -20, -40), (3, -77, 0), (4, 400, 8900)) as t (step, "rows", payments)',
    )
    for name in ("index", "the-data"):
        page = (site / f"{name}.html").read_text("utf-8").replace("\N{MINUS SIGN}", "-")
        assert re.findall(r"(First|Second|Third)[. ]", page) == ["First", "Second", "Third"]
    assert [row[1:] for row in table_rows(page, 'id="dollars"')] == [
        ["500", "$9000"],
        ["hidden", "-$60"],
        ["hidden", "-$40"],
        ["-77", "$0"],
        ["400", "$8900"],
    ]


def test_the_data_page_names_every_code_change_and_a_card_the_first_few(changed_report, ask):
    site = changed_report(
        "insert into data_quality (finding, subject, severity, description) select"
        " 'code_set_change', 'shared.major_surgery: add hcpcs X' || (1000 + range), 'warning',"
        " 'Changed.' from range(40)"
    )
    for name in ("the-data", "asthma", "pneumonia", "colonoscopy", "asthma_ed"):
        assert (
            len(set(re.findall(r"hcpcs X\d{4}", (site / f"{name}.html").read_text("utf-8")))) == 40
        )
    assert "and 34 more" in card(site, *ask(f"select measure_id, provider_id from {SCORES}")[0])


@pytest.mark.parametrize(
    ("measure_id", "missing"),
    [
        ("asthma", ["asthma_ed_rates", "asthma_ed_child_months", "asthma_ed_exclusions"]),
        ("asthma_ed", []),
    ],
)
def test_a_build_of_one_measure_gives_that_measures_pages(
    changed_marts, tmp_path, measure_id, missing
):
    """The marts as `dbt build --selector` leaves them."""
    database = changed_marts(
        f"update run_settings set value = '{measure_id}' where name = 'measures'",
        f"delete from measure_definitions where measure_id != '{measure_id}'",
        f"delete from opportunities where measure_id != '{measure_id}'",
        "delete from settlements",
        *(f"drop table {table}" for table in missing),
    )
    episodes("report", database)
    site = tmp_path / "report"
    assert {path.stem for path in site.glob("*.html")} == {
        "index",
        "the-data",
        "as-printed",
        measure_id,
    }
    assert "Pneumonia" not in (site / "index.html").read_text("utf-8")


def test_measures_with_no_one_in_them_say_so(changed_report):
    site = changed_report(
        "update attrition set removed = 0, remaining = 0",
        *(
            f"delete from {name}"
            for name in ("provider_scores", "specialty_summaries", "settlements")
        ),
        "delete from asthma_ed_rates where breakdown != 'overall'",
        "update asthma_ed_rates set children = 0, child_months = 0, ed_visits = 0, rate = null",
    )
    overview = (site / "index.html").read_text("utf-8")
    assert (overview.count("No episodes."), overview.count("No eligible children.")) == (4, 1)
    assert len(pages(site)) == 8
    assert not any("application/json" in page for page in pages(site).values())


def test_every_page_states_the_drug_lists_age_and_that_no_one_endorses_it(worked_cases):
    found = pages(worked_cases / "report")
    assert len(found) > 5
    assert all("April 2019" in page and "unendorsed" in page for page in found.values())
    assert all("ICD-10 lists are model-labelled" in page for page in found.values())
