"""The mapping file's translations, patterns and selects, and the draft of one."""

import re
import socket
import textwrap

import duckdb
import pytest

from episode_measures.loading import draft_mapping
from episode_measures.loading.mapping import confined
from episode_measures.messages.errors import UserError
from tests.commands import ROOT
from tests.loading.savings import write_parquet

CLAIM = "claim_id,claim_line_number,claim_type,person_id,claim_start_date,paid_amount"
ROW = "C1,1,professional,P1,2009-01-31,10"
SPLIT = {
    "medical_claim.csv": None,
    "MEMBERS.txt": "MBR_NO|DOB|GENDER|EFF_DT|TERM_DT\nQ77001|3/24/1970|F|1/1/2009|12/31/2009\n",
    "eligibility.csv": None,
    "headers.csv": (
        "CLM_NO,MBR_NO,FROM_DT,TOB\nK55001,Q77001,1/31/2009,131\nK55002,Q77001,2/1/2009,131\n"
    ),
    "lines_1.csv": "CLM_NO,LINE_NO,X7,PAID_AMT,SSN\nK55001 ,1,99284,$1.50,987-65-4320\nragged\n",
    "lines_2.csv": "CLM_NO,LINE_NO,X7,PAID_AMT,SSN\nK55002,1,99285,2,987-65-4320\n",
    "diagnoses.csv": "CLM_NO|SEQ|DX_CD\nK55001|2|4019\nK55001|1|0389\nK55002|1|486\n",
}
MAPPING = """
eligibility:
  files: MEMBERS.txt
  columns: {person_id: MBR_NO, birth_date: DOB,
            enrollment_start_date: EFF_DT, enrollment_end_date: TERM_DT}
medical_claim:
  select: |
    with codes as (
      pivot diagnoses on seq in (1 as dx1, 2 as dx2) using min(dx_cd) group by clm_no
    )
    select *, lines.source_file as file_name
    from 'lines_*.csv' as lines
    inner join "headers.csv" as headers on lines.clm_no = headers.clm_no
    left join codes on lines.clm_no = codes.clm_no
  columns:
    claim_id: CLM_NO
    claim_line_number: LINE_NO
    person_id: MBR_NO
    claim_start_date: FROM_DT
    paid_amount: PAID_AMT
    diagnosis_code_{n}: DX{n}
  constants: {claim_type: institutional}
"""
JOINED = (
    "select claim_id, claim_start_date::varchar, paid_amount, diagnosis_code_1,"
    " diagnosis_code_2 from input.medical_claim order by 1"
)
CLAIMS = [("K55001", "2009-01-31", 1.5, "0389", "4019"), ("K55002", "2009-02-01", 2, "486", None)]


def test_values_are_translated_before_they_are_read(load_columns):
    loaded = load_columns(
        "medical_claim",
        mapping="values: {claim_status: {D: denied, 1: paid, '': pending, X: ''},"
        " paid_date: {never: ''}}",
        claim_status=["D", " d ", "1.0", "", "X", "void"],
        paid_date=["never"] * 6,
    )
    assert loaded.column("medical_claim", "claim_status") == [
        "denied",
        "denied",
        "paid",
        "pending",
        None,
        "void",
    ]
    assert loaded.warnings == []


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("DX1,DX2,DX3", ""),
        ("dx_01,dx_02,dx_03", ""),
        ("DX0,DX1,DX2", ""),
        ("PDX,DX1,DX2", "diagnosis_code_1: PDX"),
        ("diagnosis_code_1,DX2,DX3", ""),
    ],
)
def test_a_pattern_names_numbered_columns(header, columns, load, folder_of):
    mapping = f"medical_claim:\n  columns:\n    diagnosis_code_{{n}}: DX{{n}}\n    {columns}"
    files = {
        "mapping.yml": mapping,
        "medical_claim.csv": f"{CLAIM},{header}\n{ROW},486,4019,2500\n",
    }
    loaded = load(folder_of(files))
    assert loaded.query("select columns('diagnosis') from input.medical_claim") == [
        ("486", "4019", "2500")
    ]


def test_numbered_columns_past_the_last_are_reported(load, folder_of):
    files = {
        "mapping.yml": "medical_claim: {columns: {diagnosis_code: 'DX{n}'}}",
        "medical_claim.csv": f"{CLAIM},DX1,DX26\n{ROW},486,4019\n",
    }
    assert load(folder_of(files)).warnings == [
        ("numbered_columns_not_read", "medical_claim.csv: diagnosis_code")
    ]


def test_a_select_joins_and_pivots_the_folders_files(load, folder_of, tmp_path):
    loaded = load(folder_of(SPLIT | {"mapping.yml": MAPPING}), tmp_path / "scratch")
    assert loaded.query(JOINED) == CLAIMS
    assert loaded.column("medical_claim", "file_order") == ["1", "2"]
    assert loaded.warnings == [("ragged_lines", "lines_1.csv")]
    assert loaded.rejections == [("medical_claim", "lines_1.csv line 3", "too_few_fields")]
    assert not any(b"987-65" in path.read_bytes() for path in (tmp_path / "scratch").iterdir())


def test_a_file_that_a_select_looks_into_is_still_its_own_table(load, folder_of):
    select = "from medical_claim semi join eligibility using (person_id)"
    folder = folder_of(
        {"mapping.yml": f"medical_claim:\n  select: {select}", "medical_claim.parquet": None}
    )
    (folder / "eligibility.csv").write_text(
        "person_id,birth_date,sex,year_month\nP1,1970-01-01,f,200901\n"
    )
    row = dict(zip(CLAIM.split(","), ROW.split(","), strict=True)) | {"diagnosis_code_1": "486"}
    write_parquet(folder / "medical_claim.parquet", [row, row | {"person_id": "P2"}])
    loaded = load(folder)
    assert (
        loaded.column("medical_claim", "person_id")
        == loaded.column("eligibility", "person_id")
        == ["P1"]
    )


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("values: {claim_stat: {D: denied}}", "Did you mean claim_status?"),
        ("values: {claim_status: denied}", "values of claim_status must hold"),
        ("values: {claim_status: {d: a, D: b}}", "given twice"),
        ("columns: {claim_status: {D: denied}}", "Translations stand under `values`"),
        ("columns: {'diagnosis_{n}': 'DX{n}'}", "Did you mean diagnosis_code_{n}?"),
        ("columns: {'diagnosis_code_{n}': DX}", "needs a name with {n}"),
        ("select: selec 1", "not valid SQL"),
        ("select: from header.csv", "Name a file of the folder in quotes"),
        ("select: from 'header.csv'", "Did you mean headers.csv?"),
        ("select: select clm_num from headers", 'column "clm_num"'),
        ("select: from headers", "lacks the required columns"),
        ("select: pivot diagnoses on seq using min(dx_cd)", "A pivot lists its values"),
        ("{select: from headers, files: x}", "names its own files"),
        ("select: select mbr_no::int from headers", "Conversion Error"),
    ],
)
def test_an_error_names_its_entry_and_no_member(entry, message, load, folder_of):
    mapping = f"medical_claim:\n  - files: medical_claim.csv\n  - {entry}"
    files = {name: SPLIT[name] for name in ("headers.csv", "diagnoses.csv")}
    with pytest.raises(UserError) as refusal:
        load(folder_of(files | {"mapping.yml": mapping}))
    assert str(refusal.value).startswith("mapping.yml: medical_claim, entry 2: ")
    assert message in str(refusal.value)
    assert "Q77001" not in str(refusal.value)


@pytest.fixture
def outside(tmp_path):
    """Things that a select must not reach: a file, a place to write, and a port of this test's."""
    (tmp_path / "secret.csv").write_text("npi\n1\n")
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield {"dir": tmp_path, "url": f"http://127.0.0.1:{server.getsockname()[1]}"}
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert not (tmp_path / "written").exists()


ESCAPES = [
    "from '{dir}/secret.csv'",
    "from read_csv('{dir}/secret.csv')",
    "select (select content from read_text('{dir}/secret.csv')) as npi",
    "from glob('{dir}/*')",
    "from query('from ''{dir}/secret.csv''')",
    "from (describe '{dir}/secret.csv')",
    "copy (select 1) to '{dir}/written'",
    "with x as (copy (select 1) to '{dir}/written') select 1 as npi",
    "select 1 as npi; copy (select 1) to '{dir}/written'",
    "attach '{dir}/written' as other",
    "install httpfs from '{url}'",
    "load '{dir}/secret.duckdb_extension'",
    "from '{url}/secret.csv'",
    "from read_parquet('{url}/secret.parquet')",
    "set enable_external_access = true",
]


@pytest.mark.parametrize("query", [*ESCAPES, "from '../secret.csv'"])
def test_a_select_reads_the_folders_files_and_does_nothing_else(query, outside, load, folder_of):
    mapping = "provider:\n  select: |\n" + textwrap.indent(query.format(**outside), "    ")
    with pytest.raises(UserError, match=r"mapping\.yml: provider: select: (It m|.* is no file of)"):
        load(folder_of({"mapping.yml": mapping}))


@pytest.mark.parametrize("query", ESCAPES)
def test_the_connection_alone_would_stop_it_too(query, outside):
    with (
        confined.connect({}) as connection,
        pytest.raises(duckdb.Error, match=r"Permission|locked|disabled|requires the extension"),
    ):
        connection.execute(query.format(**outside)).fetchall()


def test_a_draft_marks_its_guesses_holds_no_data_and_loads(load, folder_of, tmp_path):
    files = SPLIT | {"no_header.csv": "Q77001,K55001,Zed\n", "notes.csv": "topic,text\na,b\n"}
    folder = folder_of(files)
    draft = draft_mapping(duckdb.connect(), folder, tmp_path / "scratch")
    assert "person_id: MBR_NO  # guess, from its name" in draft
    assert "hcpcs_code: X7  # guess, from its values" in draft
    assert "no_header.csv has no header" in draft
    assert not [
        v for v in ("Q77001", "K5500", "1970", "987-65", "4019", "99284", "Zed") if v in draft
    ]
    (folder / "mapping.yml").write_text(draft)
    loaded = load(folder)
    assert loaded.query(JOINED) == CLAIMS
    assert loaded.column("eligibility", "birth_date") == ["1970-03-24"]


def test_a_draft_says_what_it_could_not_guess(load, folder_of, tmp_path):
    folder = folder_of(
        {"pharmacy_claim.csv": "RX_NO,MBR_ID,NDC,WHEN_X,PAID\n1,P,00173068220,1/31/2009,3\n"}
    )
    draft = draft_mapping(duckdb.connect(), folder, tmp_path / "scratch")
    assert "dispensing_date:  # needed; it may be WHEN_X" in draft
    (folder / "mapping.yml").write_text(draft)
    with pytest.raises(UserError, match="dispensing_date is blank"):
        load(folder)


@pytest.mark.parametrize("zero", ["", "0"])
def test_the_manuals_select_loads_split_tables(zero, load, folder_of):
    manual = (ROOT / "docs/how-to/mapping.md").read_text()
    files = {
        name: SPLIT[name]
        for name in ("medical_claim.csv", "lines_1.csv", "lines_2.csv", "diagnoses.csv")
    }
    files["diagnoses.csv"] = re.sub(r"\|(\d)\|", rf"|{zero}\1|", SPLIT["diagnoses.csv"])
    files["headers.csv"] = SPLIT["headers.csv"].replace("TOB", "FORM").replace("131", "UB")
    loaded = load(
        folder_of(files | {"mapping.yml": re.findall(r"```yaml(.*?)```", manual, re.DOTALL)[1]})
    )
    assert loaded.query(JOINED) == CLAIMS
    assert loaded.column("medical_claim", "claim_type") == ["institutional"] * 2
