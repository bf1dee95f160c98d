"""How figures are written, on the pages and in `episodes explain`."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from enum import Enum
from math import floor, log10
from typing import Any

MISSING = "\N{EN DASH}"
MINUS = "\N{MINUS SIGN}"


class Hidden(Enum):
    """Stands in for a figure. A small count and one hidden to protect it look the same."""

    HIDDEN = "hidden"


HIDDEN = Hidden.HIDDEN


def _figure(write: Callable[[float], str]) -> Callable[[Any], str]:
    def written(value: Any) -> str:
        if value is HIDDEN:
            return "hidden"
        if isinstance(value, str):  # Already written, as a range or with fewer digits.
            return value
        return MISSING if value is None or value != value else write(value)

    return written


def _dollars(value: float, decimals: int = 0, plus: str = "") -> str:
    rounded = round(value, decimals)
    sign = MINUS if rounded < 0 else plus if rounded > 0 else ""
    return f"{sign}${abs(rounded):,.{decimals}f}"


def _difference(share: float) -> str:
    """A whole percentage, but one just under the rating's 5% is not rounded up to it."""
    size = abs(100 * share)
    text = f"{min(size, 4.9):.1f}" if 4.5 <= size < 5 - 1e-7 else f"{size:,.0f}"
    return f"{'' if text == '0' else '+' if share > 0 else MINUS}{text}%"


def roughly(value: float, digits: int = 2) -> str:
    """Dollars to a few digits: $890,000 or $1.3 million."""
    size = round(abs(value), min(0, digits - 1 - floor(log10(abs(value) or 1))))
    for unit, name in ((1e9, "billion"), (1e6, "million")):
        if size >= unit:
            return f"{MINUS * (value < 0)}${size / unit:g} {name}"
    return _dollars(size if value > 0 else -size)


def _share(value: float) -> str:
    """A whole percentage, but for a rare event."""
    return f"{value:.1%}" if 0 < value < 0.0195 else f"{value:.0%}"


share = _figure(_share)
difference = _figure(_difference)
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


def short_title(measure: Mapping[str, Any]) -> str:
    """A row of measure_definitions, as menus name it. Formats 1 and 2 have only its id."""
    return measure.get("short_title") or words(measure["measure_id"])


def rating(name: str, is_by_share: bool = False) -> str:
    """Alone, "higher" might be read as "better". Format 1 rated by the high-cost share."""
    if name not in ("higher", "lower"):
        return words(name)
    if is_by_share:
        return f"{'More' if name == 'higher' else 'Fewer'} high-cost episodes"
    return f"{words(name)} cost"


def service(code_type: str, code: str) -> str:
    """A code with its kind, or a drug's name."""
    prefix = {"hcpcs": "CPT/HCPCS ", "revenue": "revenue code ", "drg": "DRG "}.get(code_type, "")
    return prefix + code


def title(text: str) -> str:
    """A service's name. CMS writes those of DRGs in capitals, of which only abbreviations stay."""
    if not text.isupper():
        return text
    return re.sub(r"\b(m?cc|mv|tpa|hiv|ami|ecmo)\b", lambda word: word[0].upper(), text.lower())


def month(day: date | str) -> str:
    """A date's month and year. Pages name no single day, so none can be a date of service."""
    return f"{date.fromisoformat(str(day)):%B %Y}"


def months(first: date | str, last: date | str) -> str:
    """A span of months, with the year once if it is one."""
    start, end = month(first), month(last)
    return end if start == end else f"{start.removesuffix(end[-5:])} to {end}"
