"""The plain words for what the marts name in code: settings, sites, strata and vars."""

import re
from collections.abc import Container, Mapping

from episode_measures.results import formats

Titles = Mapping[str, str] | None

# Each setting as a label, and as it follows "in" or "to" in a sentence.
SETTINGS = {
    "anchor_stay": ("First hospital stay", "the first hospital stay"),
    "other_stay": ("Other hospital stays", "other hospital stays"),
    "rehabilitation": ("Rehabilitation hospitals", "rehabilitation hospitals"),
    "skilled_nursing": ("Nursing homes", "nursing homes"),
    "home_health": ("Home health", "home health"),
    "hospice": ("Hospice", "hospice care"),
    "emergency": ("Emergency visits", "emergency visits"),
    "surgery_centre": ("Surgery centers", "surgery centers"),
    "hospital_outpatient": ("Hospital outpatient", "hospital outpatient care"),
    "professional": ("Professional services", "professional services"),
    "pharmacy": ("Prescriptions", "prescriptions"),
}
_PARTS = {"surgery_centre": "Surgery center", "chip": "CHIP"}
_VARS = {
    "payment_basis": "prices from {} amounts",
    "price_reference_year": "prices of the year {}",
    "min_episodes": "{} episodes needed for a rating",
    "asthma_ed_diagnosis_positions": "the first {} of a visit's diagnoses",
    "data_through": "another last day of claims",
    "feed_guesses": "other rules for cleaning claims",
}
_VALUES = {
    ("price_facility_separately", "true"): "separate prices for facilities",
    ("price_facility_separately", "false"): "one price for facilities and physicians",
    ("risk_model", "auto"): "the risk model that suits the plan's size",
    ("risk_model", "published"): "the published risk equation",
    ("risk_model", "fitted"): "a risk model fitted to the plan",
    ("stay_price", "per_diem"): "hospital stays priced by the day",
    ("stay_price", "case"): "hospital stays priced by the case",
}


def setting(name: str, used: Container[str] = SETTINGS) -> str:
    """`used` are the settings of the measure. Where no episode starts at a stay, none is other."""
    return _setting(name, used)[0]


def in_setting(name: str, used: Container[str] = SETTINGS) -> str:
    return _setting(name, used)[1]


def _setting(name: str, used: Container[str]) -> tuple[str, str]:
    if name == "other_stay" and "anchor_stay" not in used:
        return "Hospital stays", "hospital stays"
    return SETTINGS[name]


def part(name: str) -> str:
    """A site or a payer type."""
    return _PARTS.get(name) or formats.words(name)


def var(name: str, value: str | None) -> str:
    """What a var's value means, for a reader who has never set one."""
    return _VALUES.get((name, str(value))) or _VARS[name].format(value)


def is_age_band(stratum: str) -> bool:
    return re.fullmatch(r"\d+(-\d+|\+)", stratum) is not None


def stratum_label(stratum: str, titles: Titles = None) -> str:
    if stratum == "all":
        return "All episodes"
    if titles and stratum in titles:
        return titles[stratum]
    if not is_age_band(stratum):
        return stratum
    return f"Ages {stratum.replace('-', ' to ').replace('+', ' and over')}"


def in_a_sentence(label: str) -> str:
    """An abbreviation such as COPD keeps its capitals."""
    return label[:1].lower() + label[1:] if label[1:2].islower() else label
