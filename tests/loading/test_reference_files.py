"""Publishers' files in the input folder. The small ones here are made up in their layouts."""

import zipfile

import pytest

from episode_measures.messages.errors import UserError
from tests.loading.savings import write_workbook

PRODUCTS = (
    "PRODUCTNDC\tNONPROPRIETARYNAME\tDOSAGEFORMNAME\tROUTENAME\tSUBSTANCENAME\n"
    "1111-2222\tprednisone\tTABLET\tORAL\tPREDNISONE\n"
    "33333-444\tbudesonide\tTABLET\tORAL\tBUDESONIDE\n"
)
PACKAGES = "PRODUCTNDC\tNDCPACKAGECODE\n1111-2222\t1111-2222-01\n"
NPPES = """\
"NPI","Provider Organization Name (Legal Business Name)","Provider Last Name (Legal Name)",\
"Provider First Name","Healthcare Provider Taxonomy Code_1",\
"Healthcare Provider Primary Taxonomy Switch_1","Healthcare Provider Taxonomy Code_2",\
"Healthcare Provider Primary Taxonomy Switch_2"
"1","","0001","PHYSICIAN","207R00000X","N","207RG0100X","Y"
"2","HOSPITAL 0002","","","282N00000X","X","",""
"3","","0003","PHYSICIAN","999Z00000X","Y","",""
"4","","0004","PHYSICIAN","207Q00000X","Y","",""
"""
CLAIMS = """\
claim_id,claim_line_number,claim_type,person_id,claim_start_date,paid_amount,diagnosis_code_1,\
rendering_npi,facility_npi
A,1,professional,P,2009-01-31,1,486,1,2
B,1,professional,P,2009-01-31,1,486,3,
"""


def rows(loaded, table, columns):
    return loaded.query(f"select {columns} from input.{table} order by all")


def counties(loaded):
    return rows(loaded, "county", "county_fips, urban_influence_code::int, poverty_percent::double")


def test_cms_hcc_map_gives_way_to_the_users_own_for_its_code_type(load, folder_of):
    files = {"2009_icd9hcc.txt": "0031   2   \r\nV568   130 \r\n\x1a"}
    columns = "diagnosis_code_type, diagnosis_code, hcc::int"
    cms = [("icd-9-cm", "0031", 2), ("icd-9-cm", "V568", 130)]
    assert rows(load(folder_of(files)), "hcc_diagnosis", columns) == cms
    for own, others in ((("icd-10-cm", "J44", 108), cms), (("ICD9", "496", 108), [])):
        files["hcc_diagnosis.csv"] = "diagnosis_code_type,diagnosis_code,hcc\n{},{},{}".format(*own)
        assert rows(load(folder_of(files)), "hcc_diagnosis", columns) == [own, *others]


@pytest.mark.parametrize(
    ("text", "message"), [("0031 2\n042 6\n", "it has HCC 6"), ("0031 2\nsee note\n", "line 2")]
)
def test_another_versions_or_a_damaged_hcc_map_is_refused(text, message, load, folder_of):
    with pytest.raises(UserError, match=message):
        load(folder_of({"2014_icd9hcc.txt": text}))


def test_the_usda_workbook_gives_counties_and_its_latest_year(load, folder_of):
    folder = folder_of({"county.csv": "county_fips,poverty_percent\n1003,9.5\n"})
    header = [
        "FIPS_Code",
        "Urban_Influence_Code_2003",
        "Urban_Influence_Code_ 2013",
        "PCTPOVALL_2021",
        "PCTPOVALL_2019",
    ]
    data = [["01000", "", "", 16.3, 1], [1001, 1, 2, 10.7, 1], ["01003", 5, 3, 10.8, 1]]
    sheets = {"Data": [dict(zip(header, row, strict=True)) for row in data], "Notes": [{"a": "b"}]}
    write_workbook(folder / "PovertyEstimates.xlsx", sheets, above=[["Poverty, 2021"], []])
    loaded = load(folder)
    assert counties(loaded) == [("01001", 2, 10.7), ("1003", 3, 9.5)]
    assert loaded.warnings == []


def test_the_usdas_long_layout_joins_its_urban_influence_file(load, folder_of):
    files = {
        "PovertyEstimates.csv": "FIPS_Code,Stabr,Attribute,Value\n"
        "1001,AL,POVALL_2023,7004\n1001,AL,PCTPOVALL_2023,11.7\n1003,AL,PCTPOVALL_2023,10\n",
        "UrbanInfluenceCodes2013.csv": "FIPS,State,UIC_2013\n01001,AL,2\n",
    }
    assert counties(load(folder_of(files))) == [("01001", 2, 11.7), ("01003", None, 10)]


def test_the_urban_influence_codes_of_2024_are_refused(load, folder_of):
    with pytest.raises(UserError, match="another scheme"):
        load(folder_of({"UrbanInfluenceCodes2024.csv": "FIPS,UIC_2024\n01001,4\n"}))


def test_the_fda_directory_gives_packages_and_bare_products(load, folder_of):
    files = {"product.txt": PRODUCTS, "package.txt": PACKAGES}
    assert rows(load(folder_of(files)), "drug", "ndc_code, generic_name") == [
        ("01111222201", "prednisone"),
        ("33333-0444", "budesonide"),
    ]
    files["drug.csv"] = "ndc_code,generic_name,route\n1111-2222,ours,oral\n"
    assert rows(load(folder_of(files)), "drug", "generic_name") == [("budesonide",), ("ours",)]


NADAC = """\
NDC Description,NDC,NADAC Per Unit,As of Date
BREYNA 160-4.5 MCG,378750332,20.1,01/07/2026
BREYNA 160-4.5 MCG INHALER,00378750332,20.2,01/14/2026
PREDNISONE 5 MG TABLET,01111222201,0.04,01/14/2026
"""


def test_nadac_names_each_ndc_once_and_gives_way_to_the_fda(load, folder_of):
    files = {"weekly-nadac-2026.csv": NADAC, "product.txt": PRODUCTS, "package.txt": PACKAGES}
    assert rows(load(folder_of(files)), "drug", "ndc_code, generic_name, drug_name") == [
        ("00378750332", None, "BREYNA 160-4.5 MCG INHALER"),
        ("01111222201", "prednisone", None),
        ("33333-0444", "budesonide", None),
    ]


@pytest.mark.parametrize("text", ["NDC Description,NDC\nA TABLET,none\n", "NDC,Price\n1,2\n"])
def test_a_nadac_file_that_names_no_ndc_is_refused(text, load, folder_of):
    with pytest.raises(UserError, match=r"nadac\.csv"):
        load(folder_of({"nadac.csv": text}))


def test_packages_without_their_products_are_refused(load, folder_of):
    with pytest.raises(UserError, match=r"needs the FDA's product\.txt"):
        load(folder_of({"package.txt": PACKAGES}))


def test_a_later_betos_file_wins(load, folder_of):
    files = {"betpuf13.txt": "99213 M1A\n45378 P8D\n", "betpuf14.txt": "99213 M1B\n"}
    assert rows(load(folder_of(files)), "betos", "*") == [("45378", "P8D"), ("99213", "M1B")]


def test_nppes_gives_the_primary_specialty_of_providers_on_claims(load, folder_of):
    files = {
        "npidata_pfile_20050523-20240107.csv": NPPES,
        "medical_claim.csv": CLAIMS,
        "provider.csv": "npi,name,peer_group\n2,Our name,rural\n",
    }
    assert rows(load(folder_of(files)), "provider", "npi, name, specialty, peer_group") == [
        ("1", "PHYSICIAN 0001", "Gastroenterology", None),
        ("2", "Our name", "Acute care hospital", "rural"),
        ("3", "PHYSICIAN 0003", "999Z00000X", None),
    ]


def test_the_publishers_real_files(load, folder_of, public_data):
    files = {path.name: path.read_bytes() for path in (public_data / "reference").iterdir()}
    loaded = load(folder_of(files))
    lines = len(files["2009_icd9hcc.txt"].splitlines())
    assert rows(loaded, "hcc_diagnosis", "count(*), count(distinct hcc)") == [(lines, 70)]
    assert counties(loaded)[0] == ("01001", 2, 13.5)
    assert 3_100 < len(counties(loaded)) < 3_200
    assert loaded.warnings == []


def test_the_usdas_present_files_are_read_and_connecticut_has_both_figures(
    load, folder_of, public_data
):
    names = ("Poverty2023.csv", "UrbanInfluenceCodes2013.xls")
    loaded = load(
        folder_of({name: (public_data / "publishers" / name).read_bytes() for name in names})
    )
    found = {fips: figures for fips, *figures in counties(loaded)}
    assert len(found) == len(counties(loaded))
    assert found["01001"] == [2, 11.7]
    assert found["09003"] == found["09110"] == [1, 9.8]
    assert [None in figures for fips, figures in found.items() if fips[:2] == "09"] == [False] * 17
    assert loaded.warnings == []


def test_connecticuts_counties_and_regions_lend_each_other_what_they_lack(load, folder_of):
    files = {
        "Poverty2023.csv": "FIPS_Code,Attribute,Value\n9110,PCTPOVALL_2023,9.8\n",
        "UrbanInfluenceCodes2013.csv": "FIPS,UIC_2013\n09003,1\n09013,2\n",
    }
    assert counties(load(folder_of(files))) == [
        ("09003", 1, 9.8),
        ("09013", 2, 9.8),
        ("09110", 1, 9.8),
    ]


def test_the_other_members_of_the_nppes_zip_file_need_no_warning(load, folder_of):
    folder = folder_of({"medical_claim.csv": CLAIMS})
    with zipfile.ZipFile(folder / "NPPES_Data_Dissemination_January_2024.zip", "w") as archive:
        archive.writestr("NPPES_Data_Dissemination_Readme.pdf", "%PDF")
        for kind in ("npidata", "othername", "pl", "endpoint"):
            text = NPPES if kind == "npidata" else '"NPI","Other"\n"1","x"\n'
            archive.writestr(f"{kind}_pfile_20050523-20240107.csv", text)
            archive.writestr(f"{kind}_pfile_20050523-20240107_fileheader.csv", text.split("\n")[0])
    loaded = load(folder)
    assert (loaded.column("provider", "npi"), loaded.warnings) == (["1", "2", "3"], [])


def zipped(folder, name, members, day=(2020, 1, 1)):
    with zipfile.ZipFile(folder / name, "w") as archive:
        for member, text in members.items():
            archive.writestr(zipfile.ZipInfo(member, (*day, 0, 0, 0)), text)


@pytest.mark.parametrize("count", [2, 3, 4])
def test_the_latest_edition_of_nppes_wins(count, load, folder_of):
    editions = [
        ("March_2024", "20050523-20240310"),
        ("April_2024", "20050523-20240407"),
        ("122324_122924_Weekly", "20241223-20241229"),
        ("010625_011225_Weekly", "20250106-20250112"),
    ][:count]
    folder = folder_of({"medical_claim.csv": CLAIMS})
    for name, days in editions:
        members = {f"npidata_pfile_{days}.csv": NPPES.replace("HOSPITAL 0002", name)}
        zipped(folder, f"NPPES_Data_Dissemination_{name}.zip", members)
    assert load(folder).column("provider", "name")[1] == editions[-1][0]


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        ("nadac-12-31-2025.csv", "nadac-01-07-2026.csv"),
        ("nadac_2025-12-31.csv", "NADAC 01072026.csv"),
        ("NADAC March 2026.csv", "NADAC April 2026.csv"),
        ("nadac_123125.csv", "nadac_010726.csv"),
        ("weekly_nadac.csv", "nadac_2026.csv"),
        ("nadac_9.csv", "nadac_10.csv"),
    ],
)
def test_a_date_in_a_name_is_read_as_a_date(earlier, later, load, folder_of):
    files = {name: f"NDC Description,NDC\n{name},00378750332\n" for name in (earlier, later)}
    assert load(folder_of(files)).column("drug", "drug_name") == [later]


def test_the_other_publishers_latest_editions_win(load, folder_of):
    poverty = "FIPS_Code,Attribute,Value\n1001,PCTPOVALL_{},{}\n".format
    files = {
        "Poverty2021.csv": poverty(2021, 1),
        "poverty-estimates-2023.csv": poverty(2023, 3),
        "PovertyEstimates.csv": poverty(2022, 2),
        "betpuf99.txt": "99213 M1A\n",
        "betpuf14.txt": "99213 M1B\n",
        "icd9_hcc_2009.txt": "0031 1\n",
        "F1210H1Y.TXT": "0031 2\n",
    }
    folder = folder_of(files)
    zipped(folder, "ndctext_old.zip", {"product.txt": PRODUCTS.replace("prednisone", "old")})
    zipped(folder, "ndctext.zip", {"product.txt": PRODUCTS}, (2025, 1, 1))
    loaded = load(folder)
    assert counties(loaded) == [("01001", None, 3)]
    assert loaded.column("betos", "betos_code") == ["M1B"]
    assert loaded.column("hcc_diagnosis", "hcc") == ["2"]
    assert loaded.column("drug", "generic_name") == ["prednisone", "budesonide"]


def test_the_deactivation_report_is_passed_over(load, folder_of):
    folder = folder_of({"medical_claim.csv": CLAIMS, "npidata_pfile_20050523-20240310.csv": NPPES})
    report = folder / "NPPES Deactivated NPI Report 20240311.xlsx"
    write_workbook(report, {"Report": [{"NPI": "1", "NPPES Deactivation Date": "03/01/2024"}]})
    zipped(folder, "NPPES_Deactivated_NPI_Report_031124.zip", {report.name: report.read_bytes()})
    loaded = load(folder)
    assert (loaded.column("provider", "npi"), loaded.warnings) == (["1", "2", "3"], [])


def test_a_name_that_is_spelled_like_a_missing_value_stays(load, folder_of):
    nppes = NPPES.replace('"0001","PHYSICIAN"', '"NA","NAN"').replace('"0003"', '"Na"')
    files = {
        "npidata_pfile_20050523-20240107.csv": nppes,
        "medical_claim.csv": CLAIMS,
        "provider.csv": "npi,name\n5,Na\n6,Null\n7,NULL\n8,NA\n9,NaN\n",
    }
    assert load(folder_of(files)).column("provider", "name") == [
        *("NAN NA", "HOSPITAL 0002", "PHYSICIAN Na", "Na", "Null", None, None, None)
    ]
