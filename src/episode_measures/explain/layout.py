"""The lines of an explanation."""

import re
import textwrap

_WIDTH, _LABEL_WIDTH = 100, 16


def heading(title: str) -> list[str]:
    return ["", title, "=" * len(title)]


def wrap(line: str) -> str:
    """A long line goes on under its value, if it has a label."""
    labelled = re.match(r" +[A-Za-z -]{1,15}: +", line)
    indent = " " * (labelled.end() if labelled else len(line) - len(line.lstrip()))
    return textwrap.fill(
        line, _WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def field(name: str, value: object) -> str:
    return f"  {name + ':':<{_LABEL_WIDTH}}{value}"


def amount(text: str, amount: str) -> str:
    return f"{text} {amount:>{max(_WIDTH - len(text) - 1, 0)}}"
