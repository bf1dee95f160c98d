"""The site in real Chromium, opened from its files."""

import re
import shutil
from itertools import groupby

import pytest
from playwright.sync_api import expect, sync_playwright

from episode_measures.report import read_earlier, write_report
from episode_measures.report.shared.providers import file_stem

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
BUSIEST = """
    select provider_id, provider_name, episodes, observed_mean, expected_mean, oe_mean,
        high_cost_share, wilson_low, wilson_high
    from provider_scores where measure_id = 'colonoscopy' and stratum = 'all' and peer_rank > 0
    order by episodes desc limit 1
"""

IS_FOCUS_SEEN = """() => {
    const box = document.activeElement.getClientRects()[0];
    return document.elementFromPoint(box.x + 2, box.y + box.height / 2) === document.activeElement;
}"""
OVERPRINTED = """() => [...document.querySelectorAll(".xtick + .xtick")].filter((tick) =>
    tick.checkVisibility() && tick.getBoundingClientRect().left
    < tick.previousSibling.getBoundingClientRect().right).map((tick) => tick.textContent)"""

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="Chromium is not on PATH")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def page(browser):
    """A page that fails its test on any console error or network request."""
    page, faults = browser.new_page(offline=True), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
    page.on("requestfailed", lambda request: faults.append(request.url))
    yield page
    page.close()
    assert faults == []


def go_back(page):
    """Leaving a page before it has loaded would count as a failed request."""
    page.wait_for_load_state()
    page.go_back()


def column(page, number, table="provider-table"):
    """The visible rows' cells. A row with too few episodes has only its first four."""
    rows = page.locator(f"#{table} tbody tr:visible")
    return rows.evaluate_all(
        "(rows, n) => rows.map(r => r.cells[n - 1]?.textContent ?? '')", number
    )


def test_the_provider_table_sorts_by_value_with_hidden_figures_last(page, synthetic_plan):
    page.goto((synthetic_plan / "report/asthma.html").as_uri())
    for is_descending in (True, False):
        page.locator("#providers").get_by_role("button", name="Observed").click()
        cells = column(page, 6)
        costs = [int(re.sub(r"\D", "", cell)) for cell in cells if cell]
        assert costs == sorted(costs, reverse=is_descending)
        assert len(costs) > 5
        assert set(cells[len(costs) :]) == {""}
    page.locator("#providers").get_by_role("button", name="Physician").click()
    assert column(page, 1) == sorted(column(page, 1))


def test_ratings_sort_from_higher_to_lower(page, open_site):
    page.goto((open_site / "asthma.html").as_uri())
    page.locator("#providers").get_by_role("button", name="Rating").click()
    order = ["Higher cost", "As expected", "Lower cost", "Not rated"]
    assert [rating for rating, _ in groupby(column(page, 3))] == order


@pytest.mark.parametrize(
    ("table", "heading", "number"),
    [
        ("provider-spending", "Total from price", 11),
        ("strata-spending", "Episodes", 4),
        ("settings", "At standard prices", 4),
        ("payers", "Paid per episode", 4),
        ("site-costs", "Paid per episode", 4),
        ("facilities", "Episodes", 3),
        ("patients", "Average age", 2),
    ],
)
def test_every_table_of_spending_sorts_and_searches(page, open_site, table, heading, number):
    page.goto((open_site / "bundles.html").as_uri())
    for is_descending in (True, False):
        page.locator(f"#{table}").get_by_role("button", name=heading).click()
        written = (
            re.sub("[$,+]", "", c).replace("\N{MINUS SIGN}", "-")
            for c in column(page, number, table)
        )
        values = [int(cell.split()[0]) for cell in written]
        assert values == sorted(values, reverse=is_descending)
    names = column(page, 1, table)
    page.locator(f".search:has(+ * > #{table}) input").fill(names[0])
    assert names[0] in column(page, 1, table)
    assert len(column(page, 1, table)) < len(names)


def test_words_in_any_order_and_enter_and_back(page, open_site, ask):
    higher = ask(
        "select provider_name from provider_scores where measure_id = 'colonoscopy'"
        " and stratum = 'all' and rating = 'higher' and peer_group ilike 'gastro%'"
    )
    name = higher[0][0]
    assert name.startswith("Physician 0")
    for file, box, found in (
        ("colonoscopy", "Search physicians", "#provider-table tbody tr:visible"),
        ("index", "Find a provider", "#find li"),
    ):
        page.goto((open_site / f"{file}.html").as_uri())
        search = page.get_by_role("searchbox", name=box)
        search.fill("higher gastro physician")
        expect(page.locator(found)).to_have_count(len(higher))
        typed = f"Physician {int(name.split()[1])} gastro higher"
        search.fill(typed)
        search.press("Enter")
        expect(page.locator("h1")).to_have_text(name)
        go_back(page)
        expect(search).to_have_value(typed)
        expect(page.locator(found)).to_have_count(1)


def test_back_keeps_the_order_and_what_was_unfolded(page, open_site):
    page.goto((open_site / "colonoscopy.html").as_uri())
    page.locator("#providers").get_by_role("button", name="Mean ratio").click()
    page.get_by_text("Who is counted").click()
    order = column(page, 1)
    page.locator("#provider-table a").first.click()
    page.wait_for_url(re.compile("/cards/"))
    go_back(page)
    expect(page.locator("#attrition table")).to_be_visible()
    assert column(page, 1) == order


def test_the_keyboard_sorts_unfolds_and_never_loses_its_place(page, open_site):
    page.goto((open_site / "asthma.html").as_uri())
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip the menu")).to_be_in_viewport()
    page.get_by_role("searchbox", name="Search physicians").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert column(page, 1) == sorted(column(page, 1))
    page.locator("#provider-table a").nth(40).focus()
    for _ in range(30):
        page.keyboard.press("Shift+Tab")
        assert page.evaluate(IS_FOCUS_SEEN)
    page.locator("#risk summary").first.press("Enter")
    expect(page.locator("#r-squared")).to_be_visible()


def test_the_first_screen_holds_the_answers_and_each_leads_to_its_evidence(page, open_site, ask):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto((open_site / "index.html").as_uri())
    for part in page.locator("h1, #money li, #opportunities li").all():
        expect(part).to_be_in_viewport(ratio=1)
    kinds = ask("select kind from opportunities order by dollar_rank limit 10")
    for position, (kind,) in enumerate(kinds):
        item = page.locator("#opportunities li").nth(position)
        sentence, who = item.inner_text(), item.locator("a").inner_text()
        item.locator("a").click()
        page.wait_for_url(lambda url: "index.html" not in url)
        if kind == "use":
            expect(page.locator("h1")).to_have_text(who)
        else:
            expect(page.locator(":target")).to_contain_text(sentence)
        go_back(page)
    page.goto((open_site / "bundles.html").as_uri())
    page.get_by_role("link", name="How it differs").click()
    expect(page.locator("#not-cms li").first).to_be_visible()


def test_on_a_phone_names_stay_in_view_and_no_labels_overprint(page, open_site):
    page.set_viewport_size({"width": 380, "height": 700})
    page.goto((open_site / "bundles.html").as_uri())
    for table in ("provider-table", "provider-spending", "strata-spending"):
        page.locator(f"#{table}").evaluate("table => table.parentElement.scrollLeft = 999")
        assert page.locator(f"#{table} th[scope=row]").first.bounding_box()["x"] > 0
    assert page.evaluate(OVERPRINTED) == []


def test_a_search_leads_to_a_card_with_the_marts_numbers(page, synthetic_plan, ask):
    ((_, name, episodes, observed, expected, ratio, share, low, high),) = ask(BUSIEST)
    page.goto((synthetic_plan / "report/index.html").as_uri())
    page.get_by_role("navigation", name="Pages").get_by_role("link", name="Colonoscopy").click()
    page.wait_for_load_state()
    page.get_by_role("searchbox", name="Search physicians").fill(name.upper())
    expect(page.locator("#provider-table tbody tr:visible")).to_have_count(1)
    page.locator("#providers").get_by_role("link", name=name, exact=True).click()
    expect(page.locator("h1")).to_have_text(name)
    for row, text in {
        "episodes": f"{episodes:,}",
        "observed_mean": f"${observed:,.0f}",
        "expected_mean": f"${expected:,.0f}",
        "oe_mean": f"{ratio:.2f}",
        "high_cost_share": f"{share:.1%}",
    }.items():
        expect(page.locator(f"[data-row={row}] td").first).to_have_text(text)
    expect(page.locator("#high-cost")).to_contain_text(f"{low:.1%} to {high:.1%}")


def test_the_first_page_finds_providers_and_no_tax_id(page, changed_report, ask):
    provider = ask(BUSIEST)[0][0]
    ((practice,),) = ask("select min(practice_id) from practice_scores")
    ((hospital,),) = ask(
        "select min(provider_name) from provider_scores where provider_kind = 'hospital'"
    )
    site = changed_report(
        "update provider_scores set provider_name = 'José <b>Ruiz'"
        f" where provider_id = '{provider}'",
        f"update practice_scores set practice_name = 'Elm Group' where practice_id = '{practice}'",
        *(
            f"update {t} set practice_id = '123456789' where practice_id = '{practice}'"
            for t in (
                "provider_scores",
                "practice_scores",
                "practice_summaries",
                "practice_physicians",
            )
        ),
    )
    for typed, name in {
        "ruiz JOSE": "José <b>Ruiz",
        provider: "José <b>Ruiz",
        "elm": "Elm Group",
        hospital: hospital,
    }.items():
        page.goto((site / "index.html").as_uri())
        page.get_by_role("searchbox").fill(typed)
        expect(page.locator("#find li")).to_have_count(1)
        page.locator("#find li a").first.click()
        page.wait_for_url(re.compile("/(cards|practices)/"))
        expect(page.locator("h1")).to_have_text(name)
    page.goto((site / "index.html").as_uri())
    page.get_by_role("searchbox").fill("123456789")
    expect(page.locator("#find output")).to_have_text("0 found")
    assert "123456789" not in page.content()


def test_every_kind_of_page_draws_its_charts_and_fits_a_phone(page, synthetic_plan, ask):
    card = f"cards/colonoscopy/{file_stem(ask(BUSIEST)[0][0])}"
    practices = synthetic_plan.glob("report/practices/asthma/*")
    practice = f"practices/asthma/{max(practices, key=lambda path: path.stat().st_size).stem}"
    page.set_viewport_size({"width": 380, "height": 700})
    for name, least in {
        "index": 0,
        "as-printed": 0,
        "the-data": 0,
        "colonoscopy": 5,
        "bundles": 4,
        "asthma": 3,
        "asthma_ed": 3,
        card: 1,
        practice: 1,
    }.items():
        page.goto((synthetic_plan / f"report/{name}.html").as_uri())
        assert page.locator(".chart").count() >= least
        expect(page.locator(".chart:not(:has(.trace))")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") <= 380, name


def test_the_fullest_card_prints_on_two_pages(page, changed_marts, ask, tmp_path):
    """Nothing is hidden, so every category and service is listed, under every kind of caution."""
    database = changed_marts(
        "insert into data_quality (finding, subject, severity, description) select"
        " 'code_set_change', 'asthma.related_procedure: remove hcpcs ' || (94000 + range),"
        " 'warning', 'Changed.' from range(40)"
        " union all select 'short_history', 'medical_claim', 'warning', 'Short.'",
        "update provider_scores set provider_name = repeat('A long name ', 6)",
        "update run_settings set value = case name when 'payment_basis' then 'allowed'"
        " when 'risk_model' then 'published' when 'feed_guesses' then 'twins newborns'"
        " when 'price_facility_separately' then 'true' else value end",
    )
    write_report(database, tmp_path / "report", min_cell=1, earlier=read_earlier([database]) * 3)
    for measure, least in {"asthma": 20, "bundles": 15}.items():
        provider = ask(BUSIEST.replace("colonoscopy", measure))[0][0]
        page.goto((tmp_path / f"report/cards/{measure}/{file_stem(provider)}.html").as_uri())
        assert page.locator(".drivers tbody tr").count() >= least
        page.emulate_media(media="print")
        assert page.locator("#strata").evaluate("e => e.scrollWidth <= e.clientWidth"), measure
        for paper in ("A4", "Letter"):
            assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 2, measure


def test_a_name_with_markup_stays_text(page, changed_report, ask):
    name, provider = "<b>A&B</b></script>", ask(BUSIEST)[0][0]
    site = changed_report(
        f"update provider_scores set provider_name = '{name}' where provider_id = '{provider}'"
    )
    page.goto((site / "colonoscopy.html").as_uri())
    expect(page.locator("#providers").get_by_role("link", name=name, exact=True)).to_have_count(1)
    page.get_by_text("Cost against chance").click()
    marks = page.locator("#providers .chart").first.locator(".point")
    busiest = max(marks.all(), key=lambda mark: mark.bounding_box()["x"])
    busiest.hover(force=True)
    expect(page.locator("#providers .hovertext")).to_contain_text(name)
    busiest.click(force=True)
    expect(page.locator("h1")).to_have_text(name)


def test_a_page_with_all_34_bundles_stays_short(page, changed_report):
    """Each unused stratum gets the figures of joint replacement."""
    unused = "(select stratum as other from measure_strata anti join episodes using (stratum))"
    site = changed_report(
        *(
            f"insert into {name} select copied.* replace (other as {column})"
            f" from {name} as copied, {unused} where {column} = 'ms_p0020'"
            for name, column in (
                ("measure_spending", "part"),
                ("setting_costs", "stratum"),
                ("cost_distributions", "stratum"),
            )
        ),
        "update cost_distributions set episodes = episodes + 20 where measure_id = 'bundles'",
        *(
            f"update {name} set episodes = (select sum(episodes) from {name}"
            f" where measure_id = 'bundles' and {parts}) where measure_id = 'bundles' and {whole}"
            for name, parts, whole in (
                ("measure_spending", "breakdown = 'stratum'", "breakdown = 'all'"),
                (
                    "cost_distributions",
                    "stratum != 'all' and service_category = 'total'",
                    "stratum = 'all'",
                ),
            )
        ),
    )
    page.set_viewport_size({"width": 380, "height": 700})
    page.goto((site / "bundles.html").as_uri())
    expect(page.locator("#strata-spending tbody tr:not(.band)")).to_have_count(34)
    expect(page.locator("#ranking .ytick")).to_have_count(12)
    page.locator("#costs summary").first.click()
    expect(page.locator("#costs summary:visible")).to_have_count(3)
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
