"""What the first page's search looks through."""

from episode_measures.report.shared.pages import Page
from episode_measures.results import formats
from episode_measures.results.marts import Row


def directory(pages: list[Page]) -> list[Row]:
    """Each physician, practice and facility once, with their card in each measure.

    A practice's id can be a tax id, so it is found by name alone.
    """
    entries: dict[tuple[bool, str], Row] = {}
    for page in pages:
        for score in (*page.content["providers"], *page.content["practices"]):
            is_practice = score["provider_kind"] == "practice"
            entry = entries.setdefault(
                (is_practice, score["practice_id" if is_practice else "provider_id"]),
                {
                    "name": score["name"],
                    "id": "" if is_practice else score["provider_id"],
                    "kind": score["noun"],
                    "cards": [],
                },
            )
            rating = formats.rating(score["rating"], score["is_by_share"]).lower()
            entry["cards"].append([page.label, score["link"], score["peer_group"], rating])
    return sorted(entries.values(), key=lambda entry: (entry["name"], entry["cards"]))
