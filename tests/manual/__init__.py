"""Reads the examples in the docs, so that tests can follow them."""

import re
import shlex

from tests.commands import ROOT


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def commands(text):
    """The arguments of each `episodes` command."""
    lines = (line for block in blocks(text, "sh") for line in block.splitlines())
    return [shlex.split(line)[1:] for line in lines if line.startswith("episodes ")]


def flat(text):
    return " ".join(text.split())
