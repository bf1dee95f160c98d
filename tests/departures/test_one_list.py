"""The switches and the manual's list come from the seed departure_list."""

import re

from scripts.departures_page import PAGE, listed, read_departures
from tests.commands import ROOT


def test_the_models_and_code_sets_switch_on_just_the_listed_departures():
    sql = "".join(p.read_text() for f in ("models", "macros") for p in (ROOT / f).rglob("*.sql"))
    codes = "".join(path.read_text() for path in (ROOT / "seeds/code_sets").glob("code_sets_*.csv"))
    used = {*re.findall(r"departs\('(\w+)'\)", sql), *re.findall(r",([a-z]\w+)$", codes, re.M)}
    assert used - {"departure"} == {row["departure_id"] for row in read_departures()}


def test_the_manual_lists_what_the_seed_does():
    assert listed() in PAGE.read_text(), "Run: python -m scripts.departures_page"
