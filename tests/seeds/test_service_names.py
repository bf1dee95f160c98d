"""The services that drive the measures each have one plain name."""

from itertools import pairwise

import pytest

from scripts.reference_seeds.paths import ROOT, SEEDS, read_text_table

TRIGGERS_AND_VISITS = [
    "colonoscopy",
    "colectomy",
    "office_visit",
    "clinic_visit",
    "emergency_visit",
    "hospitalization",
    "visit",
]
RELATED_CARE = [
    "related_procedure",
    "related_drug",
    "imaging",
    "pathology",
    "anesthesia",
    "antibiotic",
    "injected_steroid",
    "epinephrine",
    "proton_pump_inhibitor",
]


@pytest.fixture(scope="module")
def names():
    return read_text_table(SEEDS / "reference" / "service_names.csv")


@pytest.fixture(scope="module")
def betos():
    return read_text_table(SEEDS / "reference" / "betos_codes.csv")


def ranges(names, code_type):
    rows = names[names["code_type"] == code_type]
    return sorted(zip(rows["code_from"], rows["code_to"], strict=True))


def unnamed(names, code_type, codes):
    named = ranges(names, code_type)
    return {code for code in codes if not any(first <= code <= last for first, last in named)}


@pytest.mark.parametrize(("code_type", "length"), [("hcpcs", 5), ("revenue", 4)])
def test_ranges_are_well_formed_and_do_not_overlap(names, code_type, length):
    found = ranges(names, code_type)
    assert all(len(first) == len(last) == length and first <= last for first, last in found)
    assert not [(one, other) for one, other in pairwise(found) if one[1] >= other[0]]


def test_names_are_lower_case_words(names):
    assert set(names["code_type"]) == {"hcpcs", "revenue"}
    assert names["name"].str.fullmatch(r"[a-z][a-z ,'-]*[a-z]").all()


def test_every_betos_code_has_one_name(betos):
    groups = read_text_table(SEEDS / "reference" / "betos_groups.csv")
    assert sorted(groups["betos_code"]) == sorted(set(betos["betos_code"]))
    assert groups["name"].str.fullmatch(r"[a-z][a-z ,'-]*[a-z]").all()


@pytest.mark.parametrize("code_set", TRIGGERS_AND_VISITS + RELATED_CARE)
def test_the_measures_codes_have_names(names, code_sets, betos, code_set):
    rows = code_sets[(code_sets["code_set"] == code_set) & (code_sets["code_system"] == "hcpcs")]
    known = betos["hcpcs_code"][betos["hcpcs_code"].str[-1].str.isdigit()]
    codes = set()
    for listed in set(rows["code"]):
        first, _, last = listed.partition("-")
        codes.update(known[known.between(first, last)] if last else [first])
    assert codes
    assert not unnamed(names, "hcpcs", codes)


def test_the_synthetic_plans_services_have_names(names):
    services = read_text_table(ROOT / "src/episode_measures/synth/data/services.csv")
    assert not unnamed(names, "hcpcs", {*services["hcpcs_code"], *services["successor"]} - {""})
    assert not unnamed(names, "revenue", set(services["revenue_code"]) - {""})


def test_a_code_that_ends_in_a_letter_takes_no_name_from_its_numeric_neighbours(names, betos):
    """As text, the quality code 3150F lies between the throat procedures 31505 and 31579."""
    lettered = {code for code in betos["hcpcs_code"] if code[-1].isalpha()}
    assert unnamed(names[names["code_from"].str.isdigit()], "hcpcs", lettered) == lettered
