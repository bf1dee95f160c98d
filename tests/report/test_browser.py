"""The site in real Chromium, opened from its files."""

import re
import shutil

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


def column(page, number):
    return page.locator(f"#provider-table tbody tr > :nth-child({number})").all_text_contents()


def test_the_provider_table_sorts_by_value_with_hidden_figures_last(page, synthetic_plan):
    page.goto((synthetic_plan / "report/asthma.html").as_uri())
    for is_descending in (True, False):
        page.locator("#providers").get_by_role("button", name="Observed").click()
        cells = column(page, 4)
        costs = [int(re.sub(r"\D", "", cell)) for cell in cells if cell != "hidden"]
        assert costs == sorted(costs, reverse=is_descending)
        assert len(costs) > 5
        assert set(cells[len(costs) :]) == {"hidden"}
    page.locator("#providers").get_by_role("button", name="Physician").click()
    assert column(page, 1) == sorted(column(page, 1))


def test_a_search_leads_to_a_card_with_the_marts_numbers(page, synthetic_plan, ask):
    ((_, name, episodes, observed, expected, ratio, share, low, high),) = ask(BUSIEST)
    page.goto((synthetic_plan / "report/index.html").as_uri())
    page.get_by_role("navigation").get_by_role("link", name="Colonoscopy").click()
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
            for t in ("provider_scores", "practice_scores", "practice_summaries")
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
    expect(page.locator("#costs summary:visible")).to_have_count(2)
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
