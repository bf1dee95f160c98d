"""The seeds against the four texts, both ways."""

import re

import pytest

from scripts.reference_seeds.paths import SEEDS, read_text_table
from tests.seeds import printed

COST_MEASURES = ["asthma", "pneumonia", "colonoscopy"]
# Printed as a copy of another table, whose rows serve both.
COPIES = {"CAP-B3": "CAP-A"}
# Printed, but written otherwise in the seeds.
REWRITTEN = {("ASTHMA-D3", "hcpcs", "95086-95807"), ("COL-B", "icd-9-cm", "410.x2")}
# Where one table feeds several sets: the row at which each set's codes start.
SETS_BY_ROW = {
    "ASTHMA-D2": {
        "J2357": "related_drug",
        "J0702": "injected_steroid",
        "J0200": "antibiotic",
        "C9113": "proton_pump_inhibitor",
    },
    "ASTHMA-E2": {"Cancer": "cancer_diagnosis", "Treatment": "cancer_treatment"},
    "ASTHMA-E5": {
        "HIV": "hiv",
        "CF": "cystic_fibrosis",
        "Interstitial lung disease": "interstitial_lung_disease",
        "Vocal cord dysfunction": "vocal_cord_dysfunction",
        "Eosinophilic esophagitis": "eosinophilic_esophagitis",
        "Bronchiectasis": "bronchiectasis",
        "Common variable immune deficiency": "immune_deficiency",
        "CHF": "heart_failure",
        "COPD": "copd",
        "Chronic bronchitis": "chronic_bronchitis",
        "Emphysema": "emphysema",
        "Hypersensitivity pneumonitis": "hypersensitivity_pneumonitis",
    },
    "CAP-A": {"Viral pneumonia": "pneumonia", "Bacteremia": "complication"},
    "CAP-C4": {"Cancer": "cancer_diagnosis", "Treatment": "cancer_treatment"},
    "CAP-C8": {"CF": "cystic_fibrosis", "Lung Cancer": "lung_cancer"},
    "COL-B": {
        "Vomiting ^a": "complication",
        "Dehydration": "related_diagnosis",
        "Perforation of intestine ^a": "complication",
        "Pulmonary embolism": "coagulation",
        "Fall on or from stairs or steps": "fall",
        "Unspecified adverse effect of anesthesia": "related_diagnosis",
    },
    "COL-H1": {"Cancer": "cancer_diagnosis", "Treatment": "cancer_treatment"},
}
SPELLINGS = {
    "beclamethasone": "beclomethasone",
    "diprivan": "propofol",
    "tmp/smz": "sulfamethoxazole + trimethoprim",
}
# Plural nouns in a column of drugs. Their members are model-labelled.
DRUG_CLASSES = {"penicillins", "cephalosporins", "macrolides", "quinolones", "all"}


@pytest.fixture(scope="module")
def texts(specifications):
    names = [*COST_MEASURES, "asthma_ed"]
    return {name: (specifications / f"{name}.txt").read_text("utf-8") for name in names}


@pytest.fixture(scope="module")
def tables(texts):
    return {
        name: lines
        for measure in COST_MEASURES
        for name, lines in printed.code_tables(texts[measure]).items()
    }


@pytest.fixture(scope="module")
def transcribed(code_sets):
    return code_sets.query("origin == 'printed' and is_exception == 'false'")


def rows_of(table, *columns):
    return set(table[list(columns)].itertuples(index=False, name=None))


@pytest.mark.parametrize("measure", COST_MEASURES)
def test_the_seed_holds_each_printed_code_under_its_table_and_no_other(measure, texts, transcribed):
    in_text = {
        (COPIES.get(name, name), code.system, code.code)
        for name, lines in printed.code_tables(texts[measure]).items()
        for code in printed.codes(lines)
    }
    rows = transcribed.query("measure_id == @measure and source_table != 'ASTHMA section 2'")
    assert rows_of(rows, "source_table", "code_system", "code") == in_text - REWRITTEN


@pytest.mark.parametrize("table", SETS_BY_ROW)
def test_a_table_of_several_sets_gives_each_its_own_rows(table, tables, transcribed):
    expected, code_set = set(), None
    for row, system, code in printed.codes(tables[table]):
        code_set = SETS_BY_ROW[table].get(row, code_set)
        if (table, system, code) not in REWRITTEN:
            expected.add((code_set, code))
    assert rows_of(transcribed.query("source_table == @table"), "code_set", "code") == expected


def test_the_rewritten_codes_keep_their_meaning(code_sets):
    excepted = code_sets.query("origin == 'printed' and is_exception == 'true'")
    assert rows_of(excepted, "source_table", "code") == {("COL-B", f"410.{n}2") for n in range(10)}
    assert ("ASTHMA-D3", "95806-95807") in rows_of(code_sets, "source_table", "code")


def test_related_asthma_stays_are_those_of_section_2(texts, transcribed):
    listed = transcribed.query("source_table == 'ASTHMA section 2'")["code"]
    section = re.search(r"^Section 2\b(.*?)^Section 3\b", texts["asthma"], re.DOTALL | re.MULTILINE)
    assert set(listed) == set(re.findall(r"\d{3}\.x", section[1]))


def test_the_emergency_measure_holds_the_codes_of_its_table_and_exclusions(texts, transcribed):
    text = texts["asthma_ed"]
    rows = dict(line.split("\t") for line in text.splitlines() if "\t" in line)
    in_text = {("asthma", "icd-9-cm", rows["Diagnoses of asthma"].split()[-1])}
    for code_set, row in {
        "hospitalization": "Hospitalization",
        "office_visit": "Office visits",
        "emergency_visit": "Previous ED Visits",
    }.items():
        for code in re.findall(r"\b\d{3,5}\b", rows[row]):
            in_text.add((code_set, "hcpcs" if len(code) == 5 else "revenue", code.zfill(4)))
    for code_set, listed in zip(
        ["copd", "cystic_fibrosis", "emphysema"],
        re.findall(r"diagnosis \(ICD.9 [Cc]ode:? ([^)]+)\)", text),
        strict=True,
    ):
        in_text |= {(code_set, "icd-9-cm", code.strip(",.")) for code in listed.split()}
    in_text.remove(("emergency_visit", "revenue", "0453"))  # E3: no such revenue code
    seed = transcribed.query("measure_id == 'asthma_ed'")
    assert rows_of(seed, "code_set", "code_system", "code") == in_text


def test_the_drug_seed_holds_each_printed_ingredient_under_its_table_and_no_other(tables):
    in_text = {
        ("CAP-B4", name)
        for name in re.findall(r"Do not include (\w+)", "\n".join(tables["CAP-B4"]))
    }
    for table, lines in tables.items():
        for _, system, cell in printed.cells(lines):
            if system == "drug":
                # Brands are matched by their ingredients.
                names = re.sub(r"\(.*\)|\[.*\]|product names.*", "", cell.lower())
                for name in re.split("[,;]|(?<=droperidol)/", names):
                    if name.strip() not in {"", *DRUG_CLASSES}:
                        in_text.add((table, SPELLINGS.get(name.strip(), name.strip())))
    seed = read_text_table(SEEDS / "code_sets" / "drug_sets.csv").query("origin == 'printed'")
    assert rows_of(seed, "source_table", "ingredient") == in_text


@pytest.mark.parametrize(("measure", "table"), [("asthma", "ASTHMA-F"), ("colonoscopy", "COL-I")])
def test_length_of_stay_groups(measure, table, texts):
    pattern = r"^(\d+)(?:-(\d+)|( or more))?\t([A-G])$"
    rows = re.findall(pattern, "\n".join(printed.tables(texts[measure])[table]), re.MULTILINE)
    in_text = {(group, low, "" if is_open else high or low) for low, high, is_open, group in rows}
    seed = read_text_table(SEEDS / "pricing" / "los_groups.csv")
    assert rows_of(seed, "los_group", "min_days", "max_days") == in_text


def letters(label):
    # The texts write emphysema for the empyema of HCC 112.
    return re.sub(r"\W", "", label.lower().replace("emphysema", "empyema"))


@pytest.mark.parametrize(
    ("measure", "groups"),
    [("asthma", ["5-12", "13-50", "51+"]), ("pneumonia", ["all"]), ("colonoscopy", ["all"])],
)
def test_the_published_equations_term_by_term(measure, groups, texts):
    labels = dict(read_text_table(SEEDS / "risk" / "hcc_labels.csv").to_numpy())
    seed = read_text_table(SEEDS / "risk" / "published_equations.csv")

    def name(row):
        """From the columns that the models read, not from the row's own label."""
        if row.term == "age_band":
            return f"age {row.age_from}-{row.age_to}"
        return labels[row.hcc] if row.term == "hcc" else row.term

    in_seed = {
        group: sorted((letters(name(row)), int(row.coefficient)) for row in rows.itertuples())
        for group, rows in seed.query("measure_id == @measure").groupby("risk_group")
    }
    assert in_seed == {
        group: sorted([("intercept", constant), *((letters(label), n) for label, n in terms)])
        for group, (constant, terms) in zip(groups, printed.equations(texts[measure]), strict=True)
    }
