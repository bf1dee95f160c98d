"""A party's statement. It may be handed over, so it holds no other party's figures.

A party knows its own patients. So small counts are hidden, but not what would give them away.
"""

from collections import Counter
from collections.abc import Iterator

from episode_measures.report.contracts.settlements import read_settlements
from episode_measures.report.shared.expected import adjusted_strata
from episode_measures.report.shared.pages import Measure, Page, Source
from episode_measures.report.shared.small_cells import HIDDEN, SmallCells
from episode_measures.report.shared.strata import read_titles
from episode_measures.results import words
from episode_measures.results.marts import Row, grouped

_MOST_PRICES = 6


def statement_pages(source: Source, measure: Measure) -> Iterator[Page]:
    settlements = read_settlements(source, measure)
    if not settlements:
        return
    marts, measure_id = source.marts, measure.definition["measure_id"]
    rows = marts.rows("settlement_episodes", "episode_id", measure_id=measure_id)
    episodes, titles = grouped(rows, "party", "party_id"), read_titles(marts, measure_id)
    outcomes = _read_outcomes(source, measure_id)
    is_adjusted = adjusted_strata(marts, measure.definition) is None
    for row in settlements:
        key = row["party"], row["party_id"]
        content = {
            "measure": measure.definition,
            "row": row,
            "is_adjusted": is_adjusted,
            "prices": [] if row["is_small"] else _prices(episodes[key], titles, source.cells),
            "has_shared": any(episode["parties"] > 1 for episode in episodes[key]),
            "outcome": outcomes.get((*key, row["gate"])),
        }
        yield Page(row["link"], row["name"], "contracts/statement.html", content)


def _prices(episodes: list[Row], titles: words.Titles, cells: SmallCells) -> list[Row]:
    """The target at each price. Those with the fewest episodes are pooled, to fit one page."""
    groups = grouped(episodes, "price_stratum", "price_payer_type", "price")
    ranked = sorted(groups, key=lambda key: (-len(groups[key]), key))
    listed = ranked[: _MOST_PRICES - 1] if ranked[_MOST_PRICES:] else ranked
    rows = []
    for stratum, payer_type, price in listed:
        label = words.stratum_label(stratum, titles)
        label += "" if payer_type == "all" else f" ({words.part(payer_type)})"
        rows.append(_price_row(label, price, groups[stratum, payer_type, price], cells))
    if rest := [episode for key in ranked[len(listed) :] for episode in groups[key]]:
        rows.append(_price_row("At other prices", None, rest, cells))
    return rows


def _price_row(label: str, price: float | None, episodes: list[Row], cells: SmallCells) -> Row:
    count = sum(1 / episode["parties"] for episode in episodes)
    target = sum(episode["target"] for episode in episodes)
    is_small = cells.is_small(len(episodes))
    return {
        "label": label,
        "episodes": HIDDEN if is_small else f"{count:,.2f}".removesuffix(".00"),
        "price": price,
        "risk_factor": HIDDEN if is_small else price and target / price / count,
        "target": target,
    }


def _read_outcomes(source: Source, measure_id: str) -> dict[tuple[str, str, str], Row]:
    """What a statement may say of each party and indicator. One peer's share is that peer's own."""
    found, is_small = {}, source.cells.is_small
    for party in ("provider", "practice"):
        rows = source.marts.rows(f"{party}_outcomes", measure_id=measure_id)
        sizes = Counter((row["indicator"], row["peer_group"]) for row in rows)
        for row in rows:
            found[party, row[f"{party}_id"], row["indicator"]] = {
                **row,
                "is_own_shown": not (is_small(row["episodes"]) or is_small(row["episodes_met"])),
                "are_peers_shown": sizes[row["indicator"], row["peer_group"]] > 2
                and not (is_small(row["peer_episodes"]) or is_small(row["peer_episodes_met"])),
            }
    return found
