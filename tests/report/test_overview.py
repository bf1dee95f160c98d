"""The first page, and the words of every page."""

import re

import pytest

from episode_measures.results.database import open_database
from episode_measures.results.opportunities import describe
from episode_measures.running.output import OutputFolder
from episode_measures.running.summary import describe_results
from tests.report.reading import pages, section, text

ROW = {"episodes": 100, "paid": 2_000_000, "dollars": 889_957, "provider_kind": "hospital"}
JARGON = re.compile(
    r"\b(strat(um|a)|anchors?|centres?|licence|departures?|[a-z]+_[a-z_]+|\([A-Z]\d+\))\b", re.I
)


def items(page, marker):
    return [text(item) for item in re.findall("<li.*?</li>", section(page, marker), re.DOTALL)]


@pytest.fixture(scope="module")
def overview(synthetic_plan):
    return (synthetic_plan / "report/index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        (
            {"kind": "use", "where": "nursing homes", "leading_share": 0.6},
            "H uses about $890,000 more care than its peers for knees, mostly in nursing homes.",
        ),
        (
            {"kind": "use", "where": "prescriptions", "leading_share": 0.4},
            "H uses about $890,000 more care than its peers for knees, led by prescriptions.",
        ),
        (
            {"kind": "price", "provider_kind": "physician"},
            "H costs about $890,000 more than their peers for knees, from higher prices.",
        ),
        (
            {"kind": "site"},
            "Hospital outpatient departments cost about $890,000 more than surgery centers for"
            " knees.",
        ),
    ],
)
def test_a_sentence_names_who_what_and_why(changes, sentence):
    row = describe(ROW | changes, "H", "knees")
    assert f"{row['who']} {row['rest']}" == sentence
    if row["kind"] != "use":
        assert re.findall(r"\$[\d,]+\d", row["evidence"]) == ["$20,000", "$11,100"]


def test_the_first_page_gives_the_totals_and_the_measures_by_dollars(overview, ask):
    ((paid, in_episodes),) = ask("select paid / 1e6, paid_in_episodes / 1e6 from plan_spending")
    assert (
        f"The plan paid ${paid:.3g} million; ${in_episodes:.3g} million"
        f" ({in_episodes / paid:.0%}) lies in episodes"
    ) in text(overview)
    measures = ask(
        "select short_title, sum(paid_cost) / 1e6 from episodes"
        " inner join measure_definitions using (measure_id) group by all order by 2 desc"
    )
    bars = items(re.sub('<li class="part".*', "", overview), 'id="money"')
    assert bars == [f"{title} ${total:.3g} million" for title, total in measures]


def test_the_page_has_the_ten_largest_and_the_console_three(overview, synthetic_plan, ask):
    largest = ask(
        "select coalesce(provider_name, 'Hospital outpatient') from opportunities"
        " left join provider_scores using (measure_id, stratum, provider_id)"
        " order by dollars desc limit 10"
    )
    sentences = items(overview, 'id="opportunities"')
    assert len(sentences) > 5
    assert all(line.startswith(who) for line, (who,) in zip(sentences, largest, strict=True))
    with open_database(synthetic_plan / "measures.duckdb") as connection:
        summary = " ".join(describe_results(connection).split())
    assert [sentence in summary for sentence in sentences[:4]] == [True, True, True, False]


def test_a_gap_of_few_episodes_is_not_named(changed_report):
    site = changed_report("update opportunities set episodes = 10 where dollar_rank > 1")
    assert len(items((site / "index.html").read_text("utf-8"), 'id="opportunities"')) == 1


@pytest.mark.parametrize("severity", ["info", "warning"])
def test_the_pages_agree_on_whether_there_is_a_warning(changed_report, severity):
    site = changed_report(
        "delete from data_quality",
        "insert into data_quality (finding, subject, severity, description)"
        f" values ('mixed_payers', 'asthma', '{severity}', 'Mixed.')",
    )
    for name in ("index", "the-data", "asthma"):
        page = (site / f"{name}.html").read_text("utf-8")
        assert ('class="warnings' in page) == (severity == "warning"), name


def test_only_the_analysts_pages_name_a_var_or_a_rule(open_site):
    found = set()
    for path, page in pages(open_site).items():
        if path.stem not in ("the-data", "the-contracts", "as-printed"):
            prose = re.sub("<(script|code).*?</\\1>", "", page, flags=re.DOTALL)
            found |= {
                (path.parent.name, m[0]) for m in JARGON.finditer(text(prose.replace("<", " <")))
            }
    assert found == set()


def test_the_menu_lists_every_page_but_the_cards(open_site):
    menu = (open_site / "index.html").read_text("utf-8").split("<nav")[1].split("</nav>")[0]
    assert set(re.findall('href="(.*?)"', menu)) == {p.name for p in open_site.glob("*.html")}


def test_a_second_report_leaves_no_empty_folder(tmp_path):
    for name in ("cards/asthma/a.html", "cards/knees/a.html"):
        with OutputFolder(tmp_path) as out:
            (out.staged / name).parent.mkdir(parents=True)
            (out.staged / name).touch()
            out.publish(replacing=["cards"])
    assert [path.name for path in (tmp_path / "cards").iterdir()] == ["knees"]
