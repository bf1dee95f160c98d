"""The filters that templates write figures with."""

from collections.abc import Callable
from functools import lru_cache

from markupsafe import Markup

from episode_measures.messages.wording import counted
from episode_measures.results import formats


@lru_cache(maxsize=2**16)
def cell(text: str, style: str = "") -> Markup:
    """A table cell for a written figure. A card has over a hundred, which a macro makes slowly."""
    classes = " ".join(filter(None, ("num", "withheld" * (text == "hidden"), style)))
    return Markup('<td class="{}">{}</td>').format(classes, text)


FILTERS: dict[str, Callable[..., str]] = {
    "cell": cell,
    "number": formats.number,
    "money": formats.money,
    "cents": formats.cents,
    "gap": formats.gap,
    "difference": formats.difference,
    "service": formats.service,
    "service_title": formats.title,
    "ratio": formats.ratio,
    "decimal": formats.decimal,
    "rate": formats.rate,
    "percent": formats.percent,
    "share": formats.share,
    "roughly": formats.roughly,
    "whole_percent": formats.whole_percent,
    "p_value": formats.p_value,
    "label": formats.label,
    "words": formats.words,
    "month": formats.month,
    "plural": counted,
    "rating": formats.rating,
}
