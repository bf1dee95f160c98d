"""A small plan of 2021 with its own code_set table, codes that nobody knows, and ZIP codes."""

import pandas as pd
import pytest

from episode_measures.results.database import mart
from tests.commands import episodes
from tests.worked_cases import open_marts

pytestmark = pytest.mark.slow

OUT = None  # in place of a cost: the person has no episode
# Each person has a $500 colonoscopy on June 15 and then this $100 line on June 16.
NEXT_DAY = {
    "nothing_related": ({}, 500),
    "kidney_transplant": ({"dx": "V42.0", "system": "icd-9-cm"}, OUT),
    "car_crash": ({"dx": "V42.0XXA"}, 500),
    "fall_on_stairs": ({"dx": "E880.9", "system": "icd-9-cm"}, 600),
    "plasma_protein_disorder": ({"dx": "E88.09"}, 500),
    "dialysis": ({"hcpcs": "90935"}, OUT),
    "dialysis_code_given_out_again": ({"hcpcs": "G0327"}, 500),
    "added_exclusion": ({"dx": "Z21"}, OUT),
    "removed_exclusion": ({"dx": "K51.40"}, 500),
    "beside_the_removed_exclusion": ({"dx": "K51.90"}, OUT),
    "inside_an_added_range": ({"dx": "K57.32"}, 600),
    "past_an_added_range": ({"dx": "K57.40"}, 500),
    "added_over_a_bundled_exception": ({"dx": "787.02", "system": "icd-9-cm"}, 600),
    "added_to_another_measure": ({"dx": "B18.2"}, 500),
}
CODE_SET = """measure_id,code_set,code_system,code,action,note
colonoscopy,colonoscopy,hcpcs,LOC01,add,our bundled colonoscopy
colonoscopy,colonoscopy,cpt,G0121,remove,
colonoscopy,hiv,icd-10-cm,z21,add,
colonoscopy,inflammatory_bowel_disease,icd-10-cm,K51.4,remove,
colonoscopy,related_diagnosis,icd-10-cm,K57.2-K57.3,add,
colonoscopy,complication,icd-9-cm,787.02,add,
colonoscopy,bowel_preparation,ndc,99999-0001-01,add,
pneumonia,hiv,icd-10-cm,B18.2,add,
"""
# 43215 lies in Franklin County, Ohio (39049), and 02139 in Middlesex, Massachusetts (25017).
COUNTY = """county_fips,urban_influence_code,poverty_percent
39049,1,17
25017,2,8
39001,6,26
"""
HOMES = {
    "zip": ({"zip_code": "43215"}, ("1", "third_quartile")),
    "zip_plus_4": ({"zip_code": "02139-4307"}, ("2", "lowest_quartile")),
    "fips_over_zip": ({"zip_code": "43215", "county_fips": "39001"}, ("6", "above_percentile_90")),
    "no_such_zip": ({"zip_code": "00000"}, ("unknown", "unknown")),
}
# Categories with a letter for their third character sort after the digits.
ADSCS = {
    "C4A9": "NEOP",
    "D3A00": "NEOP",
    "D509": "BLOO",
    "I5A": "CIRC",
    "I639": "NERV",
    "J4A9": "RESP",
    "M1A9XX0": "MUSC",
    "O9A111": "PREG",
    "Z3A20": "PREG",
    "Z3800": "NEWB",
    "V420XXA": "INJU",
    "E8809": "ENDO",
}
MEDICAL_DOLLARS = 100_000


def line(person, day, paid, hcpcs="99213", dx="I10", system="icd-10-cm", provider="GI1"):
    return {
        "person_id": person,
        "claim_type": "professional",
        "claim_start_date": day,
        "paid_amount": paid,
        "hcpcs_code": hcpcs,
        "diagnosis_code_type": system,
        "diagnosis_code_1": dx,
        "rendering_npi": provider,
    }


def medical_lines():
    triggers = dict.fromkeys([*NEXT_DAY, "added_drug", "new_diagnosis"], "45378")
    triggers |= {"added_trigger": "LOC01", "removed_trigger": "G0121"}
    lines = [
        *(line(person, "2021-06-15", 500, code) for person, code in triggers.items()),
        *(line(person, "2021-06-16", 100, **codes) for person, (codes, _) in NEXT_DAY.items()),
        line("new_diagnosis", "2021-01-15", 100, dx="I50.97"),
        *(line(child, "2020-03-01", 100, dx="J45.909") for child in HOMES),
        *(line("baby", "2021-02-01", 100, dx=code) for code in ADSCS),
        line("other", "2021-03-01", 9_500, "ZZ999"),
        line("other", "2021-03-02", 10_001, "99215", dx="493.90"),
        line("other", "2021-03-03", 20_000, "99215", provider="STRANGER"),
    ]
    rest = MEDICAL_DOLLARS - sum(row["paid_amount"] for row in lines)
    return [*lines, line("other", "2021-12-31", rest, "99215")]


def write_input(folder):
    lines = pd.DataFrame(medical_lines())
    fills = pd.DataFrame(
        [("added_drug", "99999000101", 25), ("other", "00173068220", 75)],
        columns=["person_id", "ndc_code", "paid_amount"],
    ).assign(dispensing_date="2021-06-14", days_supply=1)
    people = pd.DataFrame(
        {"person_id": person, "birth_date": "2010-01-01", **HOMES[person][0]}
        if person in HOMES
        else {"person_id": person, "birth_date": "2021-01-31" if person == "baby" else "1960-01-01"}
        for person in lines["person_id"].unique()
    ).assign(sex="female", enrollment_start_date="2020-01-01", enrollment_end_date="2021-12-31")
    people.to_csv(folder / "eligibility.csv", index=False)
    for name, table in {"medical_claim": lines, "pharmacy_claim": fills}.items():
        table.assign(claim_line_number=1).to_csv(folder / f"{name}.csv", index_label="claim_id")
    (folder / "code_set.csv").write_text(CODE_SET)
    (folder / "county.csv").write_text(COUNTY)
    (folder / "provider.csv").write_text("npi,name,specialty\nGI1,Physician 1,gastroenterology\n")


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder, out = tmp_path_factory.mktemp("input"), tmp_path_factory.mktemp("local_codes") / "out"
    write_input(folder)
    done = episodes("run", folder, "--year", 2021, "--out", out, "--keep-input")
    return out, " ".join(done.stdout.split())


@pytest.fixture(scope="module")
def marts(run):
    with open_marts(run[0] / "measures.duckdb") as connection:
        yield connection


@pytest.mark.parametrize(
    ("person", "cost"),
    [
        *((person, cost) for person, (_, cost) in NEXT_DAY.items()),
        ("added_trigger", 500),
        ("removed_trigger", OUT),
        ("added_drug", 525),
    ],
)
def test_episode_cost(person, cost, marts):
    query = "select sum(total_cost) from episodes where person_id = ?"
    assert marts.execute(query, [person]).fetchall() == [(cost,)]


def test_icd_10_codes_that_look_like_icd_9_are_in_no_set(marts):
    query = f"""
        select distinct code from {mart(marts, "int_codes__matches")}
        where code_system = 'icd-10-cm' and code in ('V420XXA', 'E8809', 'J45909')
    """
    assert marts.execute(query).fetchall() == [("J45909",)]


def test_each_change_to_a_code_set_is_named(run, marts):
    query = "select severity from data_quality where finding = 'code_set_change'"
    assert marts.execute(query).fetchall() == [("warning",)] * (len(CODE_SET.splitlines()) - 1)
    pages = "".join(page.read_text() for page in (run[0] / "report").glob("*.html"))
    assert "add hcpcs LOC01" in pages
    assert "remove hcpcs G0121" in pages


def test_a_code_newer_than_the_map_takes_its_ancestor_s_hcc(marts):
    query = """
        select hcc from episode_hccs join episodes using (episode_id)
        where person_id = 'new_diagnosis'
    """
    assert marts.execute(query).fetchall() == [(80,)]


def test_icd_10_ranges_of_the_adsc_map(marts):
    query = f"""
        select diagnosis_code, adsc from {mart(marts, "int_codes__diagnosis_adscs")}
        where diagnosis_code_type = 'icd-10-cm' and diagnosis_code in ?
    """
    assert dict(marts.execute(query, [list(ADSCS)]).fetchall()) == ADSCS


@pytest.mark.parametrize("child", HOMES)
def test_zip_gives_the_county_when_no_fips_code_does(child, marts):
    query = """
        select distinct urban_influence, poverty_level from asthma_ed_child_months
        where person_id = ?
    """
    assert marts.execute(query, [child]).fetchall() == [HOMES[child][1]]


@pytest.mark.parametrize(
    ("kind", "codes", "of_dollars", "severity"),
    [
        ("ndc", {"99999000101"}, 0.25, "warning"),
        ("procedure_code", {"LOC01", "ZZ999"}, 0.10, "info"),
        ("diagnosis", {"49390"}, 0.10001, "warning"),
        ("specialty", {"STRANGER"}, 0.20, "warning"),
    ],
)
def test_unknown_codes_warn_above_a_tenth_of_dollars(kind, codes, of_dollars, severity, run, marts):
    def finding(name, columns):
        query = f"select {columns} from data_quality where finding = ?"
        return marts.execute(query, [f"{name}_{kind}"]).fetchall()

    of_rows = len(codes) / (2 if kind == "ndc" else len(medical_lines()))
    assert finding("unknown", "severity, share_of_rows, share_of_dollars") == [
        (severity, pytest.approx(of_rows), pytest.approx(of_dollars))
    ]
    assert {code for (code,) in finding("largest_unknown", "subject")} == codes
    ((remedy,),) = finding("unknown", "remedy")
    assert (remedy in run[1]) == (severity == "warning")


def test_the_summary_gives_the_age_of_the_bundled_ndc_list(run):
    assert "April 2019" in run[1]
