"""Pieces of messages."""

import difflib
from collections.abc import Iterable

# For a file that only its name made an input, such as medical_claim_layout.csv.
MOVE_IT = "If it is not an input, move it out of the folder."


def nearest(name: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    found = difflib.get_close_matches(name.lower(), by_lower_case, n=1, cutoff=cutoff)
    return by_lower_case[found[0]] if found else None


def unknown_name(what: str, name: str, known: Iterable[str]) -> str:
    """Says that a name is unknown, with the nearest known one or else all of them."""
    names = list(known)
    match = nearest(name, names)
    hint = f"Did you mean {match}?" if match else f"Choose from: {', '.join(names)}."
    return f"There is no {what} named {name}. {hint}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
