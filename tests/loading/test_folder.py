"""Which files are read, the mapping file, limits, odd paths and privacy."""

import gzip
import io
import os
import re
import shutil
import tracemalloc
import zipfile

import pytest

from episode_measures.loading.mapping import read_mapping
from episode_measures.messages.errors import UserError
from episode_measures.results.folder import MANIFEST
from tests.commands import ROOT
from tests.loading.conftest import HEADERS
from tests.loading.savings import save, worked_case_tables

HEADER = "claim_id,person_id,dispensing_date,ndc_code,paid_amount"
ROW = "R1,P1,2009-01-31,00173068220,10"
FILLS = f"{HEADER}\n{ROW}\n"


def zipped(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


def test_a_missing_table_is_named_with_the_nearest_file(load, folder_of):
    with pytest.raises(UserError, match=r"table pharmacy_claim \(is it pharmacy.csv\?\)"):
        load(folder_of({"pharmacy_claim.csv": None, "pharmacy.csv": FILLS}))


@pytest.mark.parametrize(
    "name",
    [
        *("medical_claim_layout.csv", "provider_notes.txt", "nppes_layout.csv"),
        *("nadac_fields.csv", "betpuf_notes.txt", "icd9_hcc_notes.txt"),
    ],
)
def test_a_stray_file_with_an_inputs_name_is_refused_with_advice(name, load, folder_of):
    layout = "field,type,meaning\nclaim_id,text,The claim\nperson_id,text,The member\n"
    with pytest.raises(UserError, match=f"{name}.*move it out of the folder"):
        load(folder_of({"medical_claim.csv": HEADERS["medical_claim"], name: layout}))


def test_files_that_are_not_read_are_named(load, folder_of):
    names = ["claims_2008.csv", "pharmacy_claim.csv.bak", "old/1/x.gz", "layout.pdf", ".DS_Store"]
    loaded = load(folder_of({"pharmacy_claim.csv": FILLS} | dict.fromkeys(names, FILLS)))
    assert [(finding.severity, finding.subject) for finding in loaded.findings] == [
        ("warning", "old"),
        ("warning", "claims_2008.csv"),
        ("info", "layout.pdf"),
        ("warning", "pharmacy_claim.csv.bak"),
    ]
    assert len(loaded.query("from input.load_finding")) == 4


def test_results_in_the_input_folder_are_passed_over(load, folder_of):
    names = [MANIFEST, "measures.duckdb", "tables/episodes.csv", "last/measures.duckdb"]
    assert load(folder_of(dict.fromkeys(names, "x"))).findings == []


def test_a_file_name_need_not_be_utf_8(load, folder_of):
    names = [os.fsdecode(b"pharmacy_claim_\xe9.csv"), "pharmacy_claim\\[2].csv"]
    folder = folder_of(dict.fromkeys(names, FILLS))
    assert load(folder).column("pharmacy_claim", "claim_id") == ["R1", "R1"]
    assert all((folder / name).read_text() == FILLS for name in names)


def test_part_of_a_table_in_an_unreadable_format_is_refused(load, folder_of):
    with pytest.raises(UserError, match=r"\.json files cannot be read"):
        load(folder_of({"pharmacy_claim.csv": FILLS, "pharmacy_claim_2.json": "[]"}))


def test_rows_carry_their_files_name(load, folder_of):
    files = {
        "pharmacy_claim/part-0.CSV": FILLS,
        "pharmacy_claim/_SUCCESS": "",
        "Pharmacy Claims 2.csv": f"{HEADER},file_name\n{ROW},feb\n",
    }
    names = load(folder_of(files)).column("pharmacy_claim", "file_name")
    assert names == ["Pharmacy Claims 2.csv: feb", "pharmacy_claim/part-0.CSV"]


def test_a_partition_folder_gives_its_column(load, folder_of):
    sources = ["east%3A1", "west", "__HIVE_DEFAULT_PARTITION__"]
    files = {f"pharmacy_claim/year=2009/data_source={name}/0.csv": FILLS for name in sources}
    loaded = load(folder_of(files))
    assert loaded.column("pharmacy_claim", "data_source") == ["east:1", "west", None]


def test_a_column_that_one_file_lacks_is_reported(load, folder_of):
    files = {
        "pharmacy_claim_1.csv": FILLS,
        "pharmacy_claim_2.csv": f"{HEADER},days_supply\n{ROW},30\n",
    }
    warnings = load(folder_of(files)).warnings
    assert warnings == [("column_not_in_every_file", "pharmacy_claim_1.csv: days_supply")]


def test_a_column_that_a_files_kind_of_claim_does_not_need_is_no_warning(load, folder_of):
    header = (
        "claim_id,claim_line_number,claim_type,person_id,claim_start_date,paid_amount,"
        "diagnosis_code_1"
    )
    files = {
        "medical_claim_1.csv": f"{header},rendering_npi\nA,1,professional,P,20090131,5,486,1\n",
        "medical_claim_2.csv": f"{header},bill_type_code\nB,1,institutional,P,20090131,6,486,131\n",
        "medical_claim_3.csv": f"{header}\nC,1,institutional,P,20090131,7,486\n",
    }
    assert [(f.subject, f.affected_dollars) for f in load(folder_of(files)).findings] == [
        ("medical_claim_3.csv: bill_type_code", 7)
    ]


def test_the_mapping_file_renames_files_and_columns(load, folder_of):
    mapping = """
        medical_claim:
          - files: PROF_*.txt
            columns: {person_id: MBR NO, paid_amount: PD, diagnosis_code_1: DX}
            constants: {claim_type: professional, claim_line_number: 1}
          - files: [feeds/fac.txt]
            columns: {paid_amount: allowed_amount}
    """
    files = {
        "mapping.yml": mapping,
        "medical_claim.csv": None,
        "prof_2009.txt": "claim_id|mbr_no|person_id|claim_start_date|PD|DX\nA|7|x|20090131|5|486\n",
        "feeds/fac.txt": "claim_id,claim_line_number,claim_type,person_id,claim_start_date,"
        "allowed_amount,diagnosis_code_1\nB,2,institutional,8,20090131,6,486\n",
    }
    columns = "claim_id, claim_line_number, claim_type, person_id, paid_amount"
    assert load(folder_of(files)).query(
        f"select {columns} from input.medical_claim order by 1"
    ) == [
        ("A", 1, "professional", "7", 5),
        ("B", 2, "institutional", "8", 6),
    ]


def test_the_manuals_mapping_file_is_valid(tmp_path):
    manual = (ROOT / "docs/reference/files.md").read_text()
    (tmp_path / "mapping.yml").write_text(re.search(r"```yaml(.*?)```", manual, re.DOTALL)[1])
    tables = [entry.table.name for entry in read_mapping(tmp_path / "mapping.yml")]
    assert tables == ["eligibility", "medical_claim", "medical_claim"]


def test_the_mapping_file_may_give_an_encoding(load, folder_of):
    files = {
        "mapping.yml": "provider: {encoding: cp1251}",
        "provider.csv": "npi,name\n1,Юдин\n".encode("cp1251"),
    }
    assert load(folder_of(files)).column("provider", "name") == ["Юдин"]


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ("pharmacy_claims: {}", "Did you mean pharmacy_claim?"),
        ("pharmacy_claim: {column: {}}", "Did you mean columns?"),
        ("pharmacy_claim: {columns: {day_supply: X}}", "Did you mean days_supply?"),
        ("pharmacy_claim: {columns: {DAYS: days_supply}}", "write `days_supply: DAYS`"),
        ("pharmacy_claim: {columns: {days_supply: DAYS}}", "DAYS (mapped to days_supply)"),
        ("pharmacy_claim: {files: rx*.csv}", "no file matches"),
        ("pharmacy_claim: {date_order: dmy}", "month-first, day-first"),
        ("pharmacy_claim: {encoding: hex}", "no encoding named hex"),
        ("drug: {}\ndrug: {}", "given twice"),
        ("drug: [", "not valid YAML"),
        ("- drug", "must hold lines of the form"),
    ],
)
def test_a_fault_in_the_mapping_file_is_explained(mapping, message, load, folder_of):
    with pytest.raises(UserError) as refusal:
        load(folder_of({"mapping.yml": mapping}))
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("suffix", "content", "message"),
    [
        (".csv", lambda: FILLS + "x" * 60_000_000, "line longer than the limit"),
        (
            ".csv",
            lambda: FILLS + f"{ROW}\n" * 200 + "x" * 1_000_001 + "\n",
            "line longer than the limit",
        ),
        (".csv", lambda: HEADER + ",x" * 2_000, "2,005 columns; the limit is 2,000"),
        (".gz", lambda: gzip.compress(bytes(10**7)) * 1_000, "limit of 200 times"),
        (".zip", lambda: zipped("a.csv", bytes(101_000_000)), "limit of 200 times"),
        (".xlsx", lambda: zipped("xl/sharedStrings.xml", bytes(101_000_000)), "limit of 200 times"),
        (
            ".zip",
            lambda: zipped("b.zip", zipped("c.zip", zipped("d.csv", FILLS))),
            "limit of 2 zip",
        ),
    ],
)
def test_a_file_past_a_limit_is_refused_in_little_memory(suffix, content, message, load, folder_of):
    import openpyxl, xlrd  # noqa: E401, F401, I001 - so that importing them is not measured

    folder = folder_of({f"pharmacy_claim{suffix}": content()})
    tracemalloc.start()
    try:
        with pytest.raises(UserError, match=message):
            load(folder)
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("saving", ["quoted", "typed_parquet", "gzip"])
def test_odd_paths_are_only_paths(saving, load, original, tmp_path):
    folder = tmp_path / 'o\'brien "[1]" *? {{ x }}; --' / "state=TX"
    folder.mkdir(parents=True)
    for table, rows in worked_case_tables().items():
        save(folder, f"{table} [a]'*", rows, saving)
    # The path would match this folder too, if it were taken as a pattern.
    shutil.copytree(folder, tmp_path / 'o\'brien "1" xy {{ x }}; --' / "state=TX")
    assert load(folder, folder.parent / "scratch").contents() == original


@pytest.mark.parametrize("saving", ["quoted", "utf_16", "blank_rows", "zip", "xlsx", "sas7bdat"])
def test_undeclared_columns_are_never_loaded(saving, load, original, cases_folder, tmp_path):
    rows = [row | {"ssn": "987-65-4320"} for row in worked_case_tables()["eligibility"]]
    (cases_folder / "eligibility.csv").unlink()
    save(cases_folder, "eligibility", rows, saving)
    loaded = load(cases_folder, tmp_path / "scratch")
    assert loaded.contents() == original
    for path in (tmp_path / "scratch").iterdir():
        assert path.suffix == ".parquet"
        assert b"987-65-4320" not in path.read_bytes()
