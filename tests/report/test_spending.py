"""What was paid: on the plan's pages, under the small-cell rule, and nowhere that providers see."""

import re

import pytest

from episode_measures.explain import explain
from episode_measures.report import write_episode_list, write_report
from episode_measures.report.measures.spending import (
    facility_rows,
    part_rows,
    setting_rows,
    site_shares,
    telling_practices,
)
from episode_measures.report.shared.providers import Roster
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells
from tests.report.reading import card, charts, pages, section, table_rows, text

CELLS = SmallCells(11)
SPENDING = ("measure_spending", "provider_spending", "practice_spending", "setting_costs")
NEWER = ("opportunities", "plan_spending", "site_outcomes", "departures", "measure_strata")


def dollars(cell):
    return int(cell.replace("\N{MINUS SIGN}", "-").replace("$", ""))


def page_of(folder, measure_id):
    return (folder / f"{measure_id}.html").read_text("utf-8")


@pytest.mark.parametrize("measure_id", ["asthma", "colonoscopy", "pneumonia"])
def test_the_pages_figures_add_up_to_the_episodes_payments(synthetic_plan, ask, measure_id):
    page = page_of(synthetic_plan / "report", measure_id)
    ((total, mean),) = ask(
        "select sum(paid_cost), avg(paid_cost) from episodes where measure_id = ?", measure_id
    )
    assert f"Paid in all${total:,.0f}" in text(section(page, 'id="answers"'))
    for table, expected in (("payers", total), ("settings", mean)):
        rows = table_rows(page, f'id="{table}"')
        assert sum(dollars(row[2]) for row in rows) == pytest.approx(expected, abs=len(rows))
    assert ('id="sites"' in page) == (measure_id == "colonoscopy")
    assert "no forecast of savings" in page

    counts = {row[0].split()[1]: row[4:5] for row in table_rows(page, 'id="provider-table"')}
    rows = table_rows(page, 'id="provider-spending"')
    shown = [row for row in rows if "hidden" not in row]
    assert len(shown) > 2
    assert all([row[1]] == counts[row[0].split()[1]] for row in shown)
    assert all(counts[row[0].split()[1]] == ["hidden"] for row in rows if row not in shown)
    figures = [[dollars(cell) for cell in row[1:-1]] for row in shown]
    assert figures == sorted(figures, key=lambda row: -row[-3])
    for count, each, gap, illness, use, price, _, *totals in figures:
        assert count > 10
        assert totals == pytest.approx([count * each, count * gap, count * price], abs=count)
        assert illness + use + price == pytest.approx(gap, abs=2)


def test_no_card_or_episode_list_depends_on_what_was_paid(changed_marts, ask, tmp_path):
    """Other payments, and warnings about them, change the plan's pages alone."""
    paid = ask(
        "select table_name, column_name from duckdb_columns() where data_type = 'DOUBLE'"
        " and schema_name = current_schema() and regexp_matches(column_name, 'paid|payment|^from_')"
    )
    ((provider,),) = ask("select arg_max(provider_id, episodes) from provider_scores")
    changes = [
        *(f"update {table} set {column} = 3 * {column} + 7" for table, column in paid),
        "insert into data_quality (finding, subject, severity, description) values"
        " ('paid_nothing', 'asthma', 'warning', 'Paid 0.'),"
        " ('mixed_payers', 'colonoscopy', 'warning', 'Mixed.')",
    ]
    site, made = tmp_path / "report", []
    for statements in ([], changes):
        database = changed_marts("delete from data_quality", *statements)
        write_report(database, site, min_cell=1)
        write_episode_list(database, provider, tmp_path / "list.csv")
        cards = pages(site / "cards") | pages(site / "practices")
        made.append((cards, (tmp_path / "list.csv").read_text()))
    assert len(made[0][0]) > 20
    assert made[0] == made[1]
    assert "paid" not in made[0][1].splitlines()[0]
    for measure_id in ("asthma", "colonoscopy", "pneumonia"):
        gaps = section(page_of(site, measure_id), 'id="gaps"')
        assert ("payment_basis=allowed" in gaps) == (measure_id == "asthma")
        assert ("mix of payers" in text(gaps)) == (measure_id == "colonoscopy")


def parts(**counts):
    figures = {"paid_total": 1, "paid_mean": 9}
    rows = [{"part": part, "episodes": count, **figures} for part, count in counts.items()]
    return part_rows(rows, sum(counts.values()), CELLS)


def test_a_small_site_takes_the_next_ones_total_with_it():
    found = parts(office=40, inpatient=3, surgery_centre=90)
    assert [(r["part"], r["episodes"], r["paid_total"], r["paid_mean"]) for r in found] == [
        ("surgery_centre", 90, 1, 9),
        ("inpatient", HIDDEN, HIDDEN, HIDDEN),
        ("office", HIDDEN, HIDDEN, 9),
    ]


def test_a_facility_with_few_episodes_takes_the_next_with_it():
    rows = [
        {"care_setting": "skilled_nursing", "billed_by": name, "episodes": n, "paid_total": paid}
        for name, n, paid in (("a", 3, 9), ("b", 12, 1), ("c", 20, 5), ("d", 30, 4), (None, 40, 7))
    ]
    assert [row["billed_by"] for row in facility_rows(rows, [], CELLS)] == ["c", "d"]
    assert facility_rows(rows, ["skilled_nursing"], CELLS) == []


def test_the_page_names_who_was_paid_most_after_discharge(open_site, ask):
    expected = ask(
        "select billed_by, count(distinct episode_id), sum(paid_cost) from episode_events"
        " where measure_id = 'bundles'"
        " and care_setting in ('skilled_nursing', 'rehabilitation', 'home_health')"
        " group by billed_by, care_setting order by 3 desc"
    )
    rows = table_rows(page_of(open_site, "bundles"), 'id="facilities"')
    assert len(expected) > 2
    assert [(row[0].split()[-1], int(row[2]), dollars(row[3])) for row in rows] == [
        (name, count, pytest.approx(paid, abs=1)) for name, count, paid in expected
    ]


def test_the_chart_says_that_it_lacks_those_who_are_hidden(synthetic_plan, open_site):
    for site, is_said in ((synthetic_plan / "report", True), (open_site, False)):
        assert ("may have been paid more" in page_of(site, "colonoscopy")) == is_said


def test_a_practices_total_does_not_tell_what_a_small_physician_was_paid():
    listed = {"a": 40, "b": 30, "c": 20, "d": 20}
    totals = {"a": 43, "b": 30, "c": 35, "d": 90}
    physicians = [{"provider_id": p, "episodes": n, "view": "all"} for p, n in listed.items()]
    practices = {
        p: {"provider_id": p, "members": [p], "episodes": n, "peer_group": "one"}
        for p, n in totals.items()
    }
    rosters = Roster(physicians, [], set()), Roster([], [], set(), unprotected=practices)
    # 3 of a's episodes are unlisted, and c's 15 cover them.
    assert telling_practices(*rosters, CELLS) == {"a", "c"}


def test_rare_settings_are_pooled_with_one_that_enough_episodes_use():
    # The same six episodes may be in both rare settings, so their twelve uses cover nothing.
    uses = {"hospice": 6, "home_health": 6, "emergency": 30, "pharmacy": 50, "professional": 97}
    rows = [
        {"care_setting": name, "episodes": 100, "episodes_with_use": n, "use_rate": n / 100}
        | {"paid_per_episode": n, "standard_per_episode": n}
        for name, n in uses.items()
    ]
    assert [(r["use_rate"], r["paid_per_episode"]) for r in setting_rows(rows, [], CELLS)] == [
        *((HIDDEN, 97), (0.5, 50), (HIDDEN, 42))
    ]


def test_few_events_at_a_site_are_hidden_with_their_complement():
    rows = [
        {"site": site, "episodes": 100, "episodes_met": met, "share_met": met / 100}
        | {"wilson_low": 0, "wilson_high": 1}
        for site, met in {"a": 2, "b": 15, "c": 30}.items()
    ]
    found = site_shares(rows, parts(a=100, b=100, c=100), CELLS)
    assert [row["share_met"] for row in found.values()] == [HIDDEN, HIDDEN, 0.3]


def test_a_card_gives_the_gaps_interval_and_names_its_codes(synthetic_plan, ask):
    site, named = synthetic_plan / "report", 0
    for measure_id, provider_id, gap, low, high in ask(
        "select measure_id, provider_id, relative_ratio - 1, relative_low - 1, relative_high - 1"
        " from provider_scores where stratum = 'all' and rating = 'higher' and relative_low > 1.05"
    ):
        page = card(site, measure_id, provider_id)
        assert f"{gap:.0%} above the peers ({low:.0%} to {high:.0%})" in text(page)
        (plot,) = charts(section(page, 'id="peers"'))
        drawn = [trace["y"][:2] for trace in plot["data"] if trace["name"] == "95% interval"]
        drawn += [[shape["y0"], shape["y1"]] for shape in plot["layout"]["shapes"][1:]]
        assert drawn == [pytest.approx([low, high], abs=0.001)]
    titles = dict(ask("select distinct code, title from provider_code_drivers"))
    for page in pages(site / "cards/colonoscopy").values():
        listed = re.findall(r'"row">CPT/HCPCS (\w{5})(.*?) <small>(.*?)<', page)
        assert len(listed) == len({(code, bill) for code, bill, _ in listed})
        for code, _, title in listed:
            assert text(title) == titles[code]
            named += 1
    assert named


def test_format_2_leaves_out_only_what_it_never_held(changed_report):
    site = changed_report(
        *(f"drop table {name}" for name in (*SPENDING, *NEWER, "settlements")),
        "delete from run_settings where name in ('departures', 'feed_guesses')",
        *(
            f"create or replace table {name} as"
            f" select * exclude (relative_ratio, relative_low, relative_high) from {name}"
            for name in ("provider_scores", "practice_scores")
        ),
    )
    page = page_of(site, "colonoscopy")
    assert 'id="practices"' in page
    assert "in all the ways of release" in page
    for source in pages(site).values():
        assert not any(
            word in source for word in ('id="paid"', "as-printed", "interval, in parentheses")
        )


def test_a_measure_that_the_report_has_never_heard_of(changed_marts, ask, tmp_path):
    tables = ask(
        "select table_name from duckdb_columns()"
        " where column_name = 'measure_id' and schema_name = current_schema()"
    )
    ((person,),) = ask("select min(person_id) from episodes where measure_id = 'colonoscopy'")
    database = changed_marts(
        *(
            f"update {t} set measure_id = 'knees' where measure_id = 'colonoscopy'"
            for (t,) in tables
        ),
        "update run_settings set value = replace(value, 'colonoscopy', 'knees')",
        "update provider_scores set stratum = 'ip_' || stratum where stratum != 'all'",
        *(
            f"update {name} set risk_model_source = 'trigger_means' where measure_id = 'knees'"
            for name in ("episodes", "risk_model_comparison")
        ),
    )
    write_report(database, tmp_path / "report")
    page = page_of(tmp_path / "report", "knees")
    assert "Adapted from" not in page
    assert "same first code" in page
    assert not any("By age" in p.read_text("utf-8") for p in tmp_path.glob("report/cards/knees/*"))
    assert "same trigger code" in " ".join(explain(database, person).split())


def test_a_defined_measures_strata_go_by_their_titles(synthetic_plan, ask):
    page = page_of(synthetic_plan / "report", "bundles")
    used = ask(
        "select distinct stratum, title from measure_strata"
        " inner join episodes using (measure_id, stratum)"
    )
    assert used
    for stratum, title in used:
        assert title in text(page)
        assert f">{stratum}" not in page
