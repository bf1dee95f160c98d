"""What the first page's search looks through."""

from episode_measures.results.marts import Row


def directory(pages: list[Row]) -> list[Row]:
    """Each physician, practice and hospital once, with their card in each measure.

    A practice's id can be a tax id, so it is found by name alone.
    """
    entries: dict[tuple[str, str], Row] = {}
    for page in pages:
        for score in (*page["providers"], *page["practices"]):
            kind = score["provider_kind"]
            is_practice = kind == "practice"
            entry = entries.setdefault(
                (kind, score["practice_id" if is_practice else "provider_id"]),
                {
                    "name": score["name"],
                    "id": "" if is_practice else score["provider_id"],
                    "kind": kind,
                    "cards": [],
                },
            )
            entry["cards"].append([page["label"], score["link"]])
    return sorted(entries.values(), key=lambda entry: (entry["name"], entry["cards"]))
