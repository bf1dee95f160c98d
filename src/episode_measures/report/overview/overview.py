"""The first page: where the money goes, and where to look first."""

from episode_measures.report.overview.directory import directory
from episode_measures.report.shared.pages import Page, Source
from episode_measures.results.marts import Row

_MOST_OPPORTUNITIES = 10
_MOST_TYPES = 4


def overview_page(source: Source, measures: list[Page], emergency: list[Page]) -> Page:
    """It repeats only what the measures' pages show, so it needs to hide nothing itself."""
    plan = source.marts.rows_if_any("plan_spending")
    is_whole = all(page.content["has_figures"] or not page.content["episodes"] for page in measures)
    # Beside the other measures' totals, the sum would tell what a measure's few episodes were paid.
    in_episodes = plan[0]["paid_in_episodes"] if plan and is_whole else None
    shown = [_linked(row, page) for page in measures for row in page.content["opportunities"]]
    content = {
        "paid": plan[0]["paid"] if plan else None,
        "paid_in_episodes": in_episodes,
        "bars": _bars(measures),
        "opportunities": sorted(shown, key=lambda row: row["dollar_rank"])[:_MOST_OPPORTUNITIES],
        "is_ranked": source.marts.has_table("opportunities"),
        "measures": measures,
        "emergency": emergency,
        "directory": directory(measures),
    }
    return Page("index.html", "Overview", "overview/overview.html", content)


def _linked(row: Row, page: Page) -> Row:
    """The evidence for use is on the provider's card. Prices are on no card."""
    is_use = row["kind"] == "use"
    return {
        **row,
        "link": row["card"] if is_use else f"{page.link}#opportunity-{row['dollar_rank']}",
        "is_unadjusted": is_use and page.content["basis"]["caution"] is not None,
    }


def _bars(measures: list[Page]) -> list[Row]:
    """The measures by what was paid. Beneath the largest stand its largest types of episode."""
    paid = [page for page in measures if page.content.get("spending")]
    paid.sort(key=lambda page: -page.content["spending"]["whole"]["paid_total"])
    bars = []
    for page in paid:
        total = page.content["spending"]["whole"]["paid_total"]
        bars.append({"label": page.label, "link": page.link, "paid": total, "is_part": False})
        if page is paid[0] and page.content["ranking"]:
            link = f"{page.link}#ranking"
            bars += [
                {"label": row["title"], "link": link, "paid": row["paid_total"], "is_part": True}
                for row in page.content["ranking"]["ranked"][:_MOST_TYPES]
            ]
    return bars
