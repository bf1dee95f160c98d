"""The seeds' codes against CMS's code lists, and against each other."""

import re

import pytest

from scripts.reference_seeds.icd import backward_gem, bounds, code_titles, covers, procedure_gem
from scripts.reference_seeds.paths import SEEDS, read_text_table
from scripts.reference_seeds.procedures import expand

ICD_SYSTEMS = ["icd-9-cm", "icd-9-pcs", "icd-10-cm", "icd-10-pcs"]
CODE_FORMS = {
    "hcpcs": r"\d{5}|[A-Z]\d{4}|\d{4}T",
    "revenue": r"0\d\d[\dx]",
    "bill_type": r"\d\dx",
    "place_of_service": r"\d\d",
    "ms-drg": r"\d{3}",
    "discharge_status": r"\d\d",
    "modifier": r"\w\w",
    "redbook_class": r"\d{1,3}",
}


@pytest.fixture(scope="module")
def real(packages):
    """Every code and heading. The GEMs hold the ICD-10 codes that have been retired since 2015."""
    codes = {system: set(code_titles(packages, system)) for system in ICD_SYSTEMS}
    codes["icd-10-cm"].update(backward_gem(packages)["icd10cm"])
    codes["icd-10-pcs"].update(new for _, new in procedure_gem(packages))
    return {
        system: {code[:length] for code in listed for length in range(2, len(code) + 1)}
        for system, listed in codes.items()
    }


@pytest.mark.parametrize("system", ICD_SYSTEMS)
def test_every_icd_code_in_a_seed_is_a_real_code_or_category(system, real, code_sets):
    ranges = read_text_table(SEEDS / "pricing" / "adsc_ranges.csv")
    listed = [
        *code_sets.query("code_system == @system")["code"],
        *ranges.query("diagnosis_code_type == @system")["code"],
    ]
    if system == "icd-9-cm":
        listed += list(read_text_table(SEEDS / "risk" / "hcc_icd9_ranges.csv")["code"])
    if system == "icd-10-cm":
        listed += list(read_text_table(SEEDS / "risk" / "hcc_icd10_codes.csv")["diagnosis_code"])
    assert listed
    assert [code for code in listed if not set(bounds(code)) <= real[system]] == []


def test_every_other_code_has_its_system_s_form(code_sets):
    others = code_sets[~code_sets["code_system"].isin(ICD_SYSTEMS)]
    assert [
        (system, code)
        for system, code in others[["code_system", "code"]].to_numpy()
        if not all(re.fullmatch(CODE_FORMS[system], end) for end in code.split("-"))
    ] == []


def test_every_successor_code_has_a_betos_category(code_sets):
    rows = code_sets.query("code_system == 'hcpcs' and origin == 'model_labelled'")
    listed = {code for row in rows.query("measure_id != 'shared'")["code"] for code in expand(row)}
    mapped = set(read_text_table(SEEDS / "reference" / "betos_codes.csv")["hcpcs_code"])
    assert sorted(listed - mapped) == []


def test_no_range_runs_backwards(code_sets):
    listed = [*code_sets["code"], *read_text_table(SEEDS / "risk" / "hcc_icd9_ranges.csv")["code"]]
    assert [code for code in listed if bounds(code)[0] > bounds(code)[1]] == []


def test_every_icd_9_set_has_an_icd_10_twin(code_sets):
    held = set(code_sets[["measure_id", "code_set", "code_system"]].itertuples(index=False))
    twins = {(measure, name, system.replace("icd-9", "icd-10")) for measure, name, system in held}
    assert twins - held == set()


def test_a_row_that_is_not_printed_says_why(code_sets):
    for seed in (code_sets, read_text_table(SEEDS / "code_sets" / "drug_sets.csv")):
        assert set(seed["origin"]) <= {"printed", "ruling", "gem", "model_labelled"}
        assert seed.query("source_table == '' or (origin != 'printed' and note == '')").empty


@pytest.mark.parametrize("name", ["cancer_treatment", "esrd", "transplant", "hiv"])
def test_an_exclusion_that_three_texts_print_alike_is_extended_alike(name, code_sets):
    asthma, pneumonia, colonoscopy = (
        set(rows[["code_system", "code", "last_year"]].itertuples(index=False))
        for _, rows in code_sets.query("code_set == @name").groupby("measure_id", sort=False)
    )
    assert asthma == pneumonia == colonoscopy


def test_every_diagnosis_category_has_one_adsc():
    ranges = read_text_table(SEEDS / "pricing" / "adsc_ranges.csv").to_numpy()
    ends = [(system, bounds(code)) for system, code, _ in ranges]
    categories = read_text_table(SEEDS / "reference" / "diagnosis_categories.csv").to_numpy()
    assert [
        (system, category)
        for system, category, _ in categories
        if sum(system == its and covers(pair, category) for its, pair in ends) != 1
    ] == []


@pytest.mark.parametrize(
    ("measure", "name", "inside", "outside"),
    [
        ("asthma", "asthma", "J4540 J45909 J8283", "J449 J4489"),
        ("asthma", "cancer_diagnosis", "C50911 C49A0 C9100 D45", "C439 C4A9 C61 C6290 C7A00 C9110"),
        ("asthma", "hiv", "B20", "Z21"),
        ("asthma_ed", "bronchitis", "J209 J40 J42", "J219 J441"),
        ("pneumonia", "pneumonia", "J189 J1282 J1100 A481", "J182 J690 J17 U071 J95851"),
        ("pneumonia", "complication", "A419 J9601 J90", "J9610 J440"),
        ("colonoscopy", "cancer_diagnosis", "C189 C6290 C9190", "C439 C4491 C61 C9110 D039"),
        ("colonoscopy", "complication", "R112 I97131 I639", "R110 I609"),
        ("colonoscopy", "colonoscopy", "0DJD8ZZ 0DBN8ZZ", "0DBN8ZX 0DBE4ZZ"),
        ("colonoscopy", "esrd", "N186 Z992 5A1D70Z", "N184 05HY33Z"),
    ],
)
def test_the_documented_icd_10_judgements(measure, name, inside, outside, code_sets):
    rows = code_sets.query("measure_id == @measure and code_set == @name")
    rows = rows[rows["code_system"].str.startswith("icd-10")]

    def is_listed(code, is_exception):
        listed = rows[rows["is_exception"] == is_exception]["code"]
        return any(covers(bounds(ends), code) for ends in listed)

    tried = [*inside.split(), *outside.split()]
    found = [code for code in tried if is_listed(code, "false") and not is_listed(code, "true")]
    assert found == inside.split()
