"""The seeds' CPT and HCPCS codes against CMS's list, and their BETOS categories."""

import re

import pytest

from scripts.reference_seeds.hcpcs import hcpcs_codes
from scripts.reference_seeds.paths import SEEDS, read_text_table
from scripts.reference_seeds.procedures import expand

FIRST_DAY = 20190701  # of CMS's list
RETIRED_BEFORE = """
    36147 36148 88343 99301 G0461 G0462 G6024 J0530 J0540 J0550 J0559 J0560 J0580 J0704 J1590 J7506
    J7602 K0741 97001 97002
"""
ONLY_ENDS_OF_RANGES = "00100 J7673 J7675"
# Codes that name an ingredient of the measure's drug sets, and stay out: most for their route.
OTHER_ROUTES = "C9122 J1596 J1597 J1598 J2711 J7401 J7402"
LEFT_OUT = {
    "asthma": f"{OTHER_ROUTES} C9057 J1201",  # its table has no code for any antihistamine
    "pneumonia": f"{OTHER_ROUTES} J2004 J2371 J2516 {' '.join(expand('J0162-J0169'))} J0173",
    "colonoscopy": "Q0155",  # its table has no code for any swallowed drug
}


@pytest.fixture(scope="module")
def betos():
    table = read_text_table(SEEDS / "reference" / "betos_codes.csv")
    return dict(table[["hcpcs_code", "betos_code"]].to_numpy())


def codes_of(rows):
    return {code for row in rows.query("code_system == 'hcpcs'")["code"] for code in expand(row)}


@pytest.mark.public_data
def test_every_code_that_we_added_is_in_cms_s_list(packages, code_sets):
    rows = code_sets.query("code_system == 'hcpcs' and origin != 'printed'")
    ours = rows.query("code_set != 'major_surgery'")["code"]
    ends = {end for code in ours for end in code.split("-")}
    known = {*hcpcs_codes(packages), *RETIRED_BEFORE.split(), *ONLY_ENDS_OF_RANGES.split()}
    assert sorted(ends - known) == []


@pytest.mark.public_data
@pytest.mark.parametrize("measure", LEFT_OUT)
def test_a_newer_code_for_a_measure_s_drug_is_in_its_sets(measure, packages, code_sets):
    drugs = read_text_table(SEEDS / "code_sets" / "drug_sets.csv")
    drugs = drugs.query("measure_id == @measure and is_exception == 'false'")
    if measure == "colonoscopy":  # its table has codes for these classes alone
        drugs = drugs[
            (drugs["code_set"] == "anesthetic") | drugs["note"].str.contains("benzodia|antiemetic")
        ]
    # CMS cuts its descriptions short.
    starts = {name[:10] for name in drugs["ingredient"] if " " not in name}
    naming = {
        code
        for code, listing in hcpcs_codes(packages).items()
        if code[0] in "CJQS"
        and listing.first_day > FIRST_DAY
        and any(word[:10] in starts for word in re.findall("[a-z]+", listing.description.lower()))
    }
    listed = codes_of(code_sets.query("measure_id == @measure"))
    assert naming & listed
    assert sorted(naming - listed) == sorted(LEFT_OUT[measure].split())


@pytest.mark.parametrize(
    ("measure", "name", "codes"),
    [
        ("asthma", "epinephrine", "J0162"),
        ("asthma", "proton_pump_inhibitor", "J1370"),
        ("asthma", "antibiotic", "J0458 J2291"),
        ("pneumonia", "related_drug", "J0458 J1837 J2291 J7601"),
        ("colonoscopy", "related_drug", "J0184 J2249"),
    ],
)
def test_a_newer_drug_code_is_in_its_class(measure, name, codes, code_sets):
    rows = code_sets.query("measure_id == @measure and code_set == @name")
    assert set(codes.split()) <= codes_of(rows)


@pytest.mark.parametrize(
    ("name", "categories"),
    [
        ("colonoscopy", "P8D"),
        ("colectomy", "P1"),
        ("imaging", "I"),
        ("pathology", "T"),
        ("anesthesia", "P"),
        ("visit", "M"),
        ("clinic_visit", "M1B"),
        ("office_visit", "M"),
        ("antibiotic", "O1E"),
        ("proton_pump_inhibitor", "O1E"),
        ("related_drug", "D|O1[DE]"),
        ("related_procedure", "[^YZ]"),
        ("cancer_treatment", "P|O1D"),
        ("transplant", "P"),
    ],
)
def test_a_set_s_codes_have_the_category_of_its_kind(name, categories, code_sets, betos):
    listed = codes_of(code_sets.query("code_set == @name and measure_id != 'shared'"))
    found = {code: betos[code] for code in listed & betos.keys()}
    assert found
    assert {code: its for code, its in found.items() if not re.match(categories, its)} == {}


def test_cms_s_category_can_be_corrected(betos):
    assert [betos[code] for code in ("G0121", "74263", "T1015")] == ["P8D", "I2B", "M1B"]
