"""How figures are written, on the pages and in `episodes explain`."""

from collections.abc import Callable
from datetime import date
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from episode_measures.report.small_cells import HIDDEN
from episode_measures.wording import counted

MISSING = "\N{EN DASH}"
MINUS = "\N{MINUS SIGN}"


def _figure(write: Callable[[float], str]) -> Callable[[Any], str]:
    def written(value: Any) -> str:
        if value is HIDDEN:
            return "hidden"
        return MISSING if value is None or value != value else write(value)

    return written


def _dollars(value: float, decimals: int = 0, plus: str = "") -> str:
    rounded = round(value, decimals)
    sign = MINUS if rounded < 0 else plus if rounded > 0 else ""
    return f"{sign}${abs(rounded):,.{decimals}f}"


number = _figure("{:,.0f}".format)
money = _figure(_dollars)
cents = _figure(lambda value: _dollars(value, 2))
gap = _figure(lambda value: _dollars(value, plus="+"))
ratio = _figure("{:z,.2f}".format)
decimal = _figure("{:z,.3f}".format)
rate = _figure("{:,.1f}".format)
percent = _figure("{:.1%}".format)
whole_percent = _figure("{:.0%}".format)
p_value = _figure(lambda value: "<0.001" if value < 0.001 else f"{value:.3f}")


def label(text: str) -> str:
    """The text with a capital first letter."""
    return text[:1].upper() + text[1:]


def words(name: str) -> str:
    """A snake_case name as a label."""
    return label(name.replace("_", " "))


def rating(name: str) -> str:
    """Alone, "higher" might be read as "better"."""
    return words(name) + (" cost" if name in ("higher", "lower") else "")


def month(day: date | str) -> str:
    """A date's month and year. Pages name no single day, so none can be a date of service."""
    return f"{date.fromisoformat(str(day)):%B %Y}"


def months(first: date | str, last: date | str) -> str:
    """A span of months, with the year once if it is one."""
    start, end = month(first), month(last)
    return end if start == end else f"{start.removesuffix(end[-5:])} to {end}"


@lru_cache(maxsize=2**16)
def cell(text: str, style: str = "") -> Markup:
    """A table cell for a written figure. A card has over a hundred, which a macro makes slowly."""
    classes = " ".join(filter(None, ("num", "withheld" * (text == "hidden"), style)))
    return Markup('<td class="{}">{}</td>').format(classes, text)


FILTERS: dict[str, Callable[..., str]] = {
    "cell": cell,
    "number": number,
    "money": money,
    "gap": gap,
    "ratio": ratio,
    "decimal": decimal,
    "rate": rate,
    "percent": percent,
    "whole_percent": whole_percent,
    "p_value": p_value,
    "label": label,
    "words": words,
    "month": month,
    "plural": counted,
    "rating": rating,
}
