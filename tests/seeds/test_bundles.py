"""The rows of the measure `bundles` are CMS's, with the additions that we name."""

from itertools import combinations

import pytest

from scripts import bundle_seeds
from scripts.departures_page import BUNDLES_PAGE, bundles_listed
from scripts.reference_seeds.paths import SEEDS, read_text_table

FOLDER = SEEDS / "definitions"
CODE_SHAPES = {
    "ms-drg": r"\d{3}",
    "hcpcs": r"[A-Z\d]\d{3}[A-Z\d]",
    "bill_type": r"\d\dx",
    "modifier": r"\d\d",
    "icd-9-cm": r"[V\d]\d\d(\.\d)?",
    "icd-10-cm": r"[A-Z]\d\d\.\d",
    "icd-9-pcs": r"\d{4}",
    "icd-10-pcs": r"[A-Z\d]{7}",
}


@pytest.fixture(scope="module")
def codes():
    rows = read_text_table(FOLDER / "bundle_codes.csv")
    rows = rows.assign(code=rows["code"].str.split(", ")).explode("code")
    ends = rows["code"].str.split("-")
    return rows.assign(first_code=ends.str[0], last_code=ends.str[-1])


@pytest.fixture(scope="module")
def strata():
    return read_text_table(FOLDER / "bundle_strata.csv").set_index("stratum")


def test_the_definition_is_90_days_of_all_medical_care():
    (row,) = read_text_table(FOLDER / "bundle_definition.csv").to_dict("records")
    expected = {
        "measure_id": "bundles",
        "days_before": "0",
        "days_after": "89",
        "lookback_days": "180",
        "min_age": "",
        "max_age": "",
        "max_anchor_days": "60",
        "counts": "all",
        "with_pharmacy": "no",
        "attributed_to": "facility",
    }
    assert {column: row[column] for column in expected} == expected


def test_there_are_34_strata_in_8_service_lines_and_each_has_a_trigger(codes, strata):
    assert len(strata) == strata.index.nunique() == strata["title"].nunique() == 34
    assert strata["service_line"].nunique() == 8
    assert set(codes[codes["role"] == "trigger"]["name"]) == set(strata.index)
    assert set(codes["name"]) - set(strata.index) == {
        *("", "esrd", "fusion", "nursing_home", "recent_stay", "hip_fracture", "both_sides")
    }


def test_cms_gives_109_drgs_and_31_procedure_codes(codes):
    triggers = codes[(codes["role"] == "trigger") & (codes["origin"] == "cms")]
    assert triggers["code_system"].value_counts().to_dict() == {"ms-drg": 109, "hcpcs": 31}


def test_other_years_drgs_are_marked_as_ours(codes):
    added = codes[(codes["role"] == "trigger") & (codes["origin"] == "model_labelled")]
    assert {name: set(rows["code"].astype(int)) for name, rows in added.groupby("name")} == {
        "ip_p0004": set(range(222, 228)),
        "ip_p0023": {*range(246, 250), 318, 359, 360},
        "ip_p0007": {402, *range(426, 431), 447, 448, 450, 451, 523, 524, 525},
        "op_p0023": {92930, 92945},
    }


def test_no_code_triggers_twice_on_one_date(codes):
    triggers = codes[codes["role"] == "trigger"].replace({"to_date": {"": "9999-12-31"}})
    assert not [
        (one.code, other.code)
        for one, other in combinations(triggers.itertuples(), 2)
        if one.code_system == other.code_system
        and max(one.first_code, other.first_code) <= min(one.last_code, other.last_code)
        and max(one.from_date, other.from_date) <= min(one.to_date, other.to_date)
    ]


def test_codes_are_well_formed_and_listed_once(codes):
    for code_system, rows in codes.groupby("code_system"):
        assert rows["code"].str.split("-").explode().str.fullmatch(CODE_SHAPES[code_system]).all()
    assert not codes.duplicated(["role", "name", "code_system", "code"]).any()
    assert set(codes["origin"]) == {"cms", "model_labelled"}
    assert (codes["source"] != "").all()


@pytest.mark.parametrize(
    ("code_system", "code", "expected"),
    [
        ("ms-drg", "291", {("trigger", "ip_a0010")}),
        ("ms-drg", "064", {("trigger", "ip_a0028")}),
        ("ms-drg", "470", {("trigger", "ms_p0020")}),
        ("hcpcs", "27447", {("trigger", "ms_p0020")}),
        ("hcpcs", "C9600", {("trigger", "op_p0023")}),
        ("icd-10-pcs", "02RF38Z", {("qualifier", "ip_a0031")}),
        ("icd-9-pcs", "3505", {("qualifier", "ip_a0031")}),
        ("icd-10-pcs", "0RRJ00Z", {("qualifier", "ms_p0021")}),
        ("icd-10-pcs", "02UG3JZ", set()),
        ("icd-10-cm", "N18.6", {("exclusion", "esrd")}),
        ("hcpcs", "90935", set()),
        ("ms-drg", "846", {("unrelated", "")}),
        ("ms-drg", "850", {("unrelated", "")}),
        ("ms-drg", "732", {("unrelated", "")}),
        ("icd-10-pcs", "0RRK0J8", {("qualifier", "ms_p0021")}),
        ("icd-10-cm", "S72.1", {("risk", "hip_fracture")}),
        ("bill_type", "22x", {("risk", "nursing_home")}),
        ("ms-drg", "795", {("unrelated", "")}),
        ("ms-drg", "799", set()),
        ("hcpcs", "J9271", {("unrelated", "")}),
        ("hcpcs", "J7177", {("unrelated", "")}),
        ("hcpcs", "93798", {("unrelated", "")}),
        ("hcpcs", "J1745", {("unrelated", "ip_a0032")}),
    ],
)
def test_a_code_has_its_role(codes, code_system, code, expected):
    rows = codes[codes["code_system"] == code_system]
    rows = rows[(rows["first_code"] <= code) & (rows["last_code"] >= code)]
    assert set(zip(rows["role"], rows["name"], strict=True)) == expected


def test_a_joint_gives_way_to_another_and_a_stent_to_a_valve(strata):
    assert strata["gives_way_to"][strata["gives_way_to"] != ""].to_dict() == {
        "ms_p0020": "ms_p0020",
        "ip_p0023": "ip_a0031",
        "op_p0023": "ip_a0031",
    }


def test_each_of_our_added_drgs_has_a_title(codes):
    titled = set(read_text_table(SEEDS / "reference" / "drg_titles.csv")["drg_code"])
    added = codes[(codes["code_system"] == "ms-drg") & codes["source"].str.startswith("Added")]
    assert {*added["first_code"], *added["last_code"]} <= titled


def test_the_manual_prints_the_one_list_of_differences():
    assert bundles_listed() in BUNDLES_PAGE.read_text("utf-8")


def test_a_folder_without_the_workbooks_is_refused(tmp_path, capsys):
    with pytest.raises(SystemExit):
        bundle_seeds.main([str(tmp_path), "--output", str(tmp_path)])
    assert "has no 2025_01_21_trigger_list.xlsx" in capsys.readouterr().err


@pytest.mark.public_data
def test_the_script_rebuilds_the_seeds_byte_for_byte(public_data, tmp_path):
    bundle_seeds.main([str(public_data / "bundles"), "--output", str(tmp_path)])
    for seed in ["bundle_definition.csv", "bundle_codes.csv", "bundle_strata.csv"]:
        assert (tmp_path / seed).read_bytes() == (FOLDER / seed).read_bytes()
