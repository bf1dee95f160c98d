"""Drafts of mapping files, loaded as they are printed."""

import duckdb
import pytest

from episode_measures.loading import draft_mapping

START = "K1,Q1,2009-01-31"


@pytest.fixture
def drafted(load, folder_of, tmp_path):
    def drafted(files):
        folder = folder_of({"medical_claim.csv": None} | files)
        draft = draft_mapping(duckdb.connect(), folder, tmp_path / "scratch")
        (folder / "mapping.yml").write_text(draft)
        return load(folder)

    return drafted


def claims(loaded, columns):
    return loaded.query(f"select {columns} from input.medical_claim order by all")


def test_a_repeat_of_the_first_diagnosis_takes_no_position(drafted):
    rows = ["J18.9,j189,J45909,I10", "J189,J45909,J189,I10", "J189,J45909,I10,", "J189,,I10,"]
    text = "CLM_NO,MBR_NO,FROM_DT,LINE_NO,PAID,PRIN_DX,DX1,DX2,DX3\n"
    text += "".join(f"{START},{n},1,{row}\n" for n, row in enumerate(rows))
    loaded = drafted({"claims.csv": text})
    assert claims(loaded, "claim_line_number, columns('diagnosis_code_[234]')") == [
        (0, "J45909", "I10", None),
        (1, "J45909", "I10", None),
        (2, "J45909", "I10", None),
        (3, None, "I10", None),
    ]
    assert [f.affected_count for f in loaded.findings if "repeated" in f.finding] == [2]


@pytest.mark.parametrize("first", [0, 1])
def test_a_table_of_diagnoses_may_repeat_the_headers_and_start_from_0(first, drafted):
    codes = "".join(f"K1,0{n},{code}\n" for n, code in enumerate(["J189", "J45909"], first))
    for more, value in (("", ""), (",PRIN_DX", ",J189")):
        files = {
            "headers.csv": f"CLM_NO,MBR_NO,FROM_DT,PAID{more}\n{START},1{value}\n",
            "codes.csv": f"CLM_NO,SEQ,DX_CD\n{codes}",
        }
        assert claims(drafted(files), "diagnosis_code_1, diagnosis_code_2") == [("J189", "J45909")]


@pytest.mark.parametrize("name", ["PAID_AMT", "TOTAL_PAID", "paid_amount", "CLM_PAID_AMT"])
@pytest.mark.parametrize("own", [None, "PAID_AMT", "LINE_PAID"])
def test_a_headers_amounts_are_not_its_lines(name, own, drafted):
    files = {
        "headers.csv": f"CLM_NO,MBR_NO,FROM_DT,DX1,{name},ALLOWED\n{START},J189,150,200\n",
        "lines.csv": f"CLM_NO,LINE_NO,CPT,{own or 'X'}\nK1,1,99213,100\nK1,2,94010,50\n",
    }
    loaded = drafted(files)
    paid = [(50, 150), (100, 150)] if own else [(0, 150), (0, 150)]
    assert claims(loaded, "paid_amount, claim_paid_amount") == paid
    assert "allowed_amount" not in loaded.connection.sql("from input.medical_claim").columns


@pytest.mark.parametrize(
    ("amounts", "columns", "paid"),
    [
        ((150, 150), "paid_amount, claim_paid_amount", [(0, 150), (0, 150)]),
        ((50, 100), "paid_amount", [(50,), (100,)]),
    ],
)
def test_a_total_is_the_claims_only_if_its_lines_repeat_it(amounts, columns, paid, drafted):
    text = "CLM_NO,MBR_NO,FROM_DT,LINE_NO,DX1,TOTAL_PAID\n"
    text += "".join(f"{START},{n},J189,{amount}\n" for n, amount in enumerate(amounts, start=1))
    assert claims(drafted({"claims.csv": text}), columns) == paid


@pytest.mark.parametrize("of_header", [("", ""), (",TOB", ",131")])
@pytest.mark.parametrize("of_line", [("", ""), (",REV_CD", ",0450")])
def test_each_pair_of_header_and_line_files_is_joined(of_header, of_line, drafted):
    header, line = "CLM_NO,MBR_NO,FROM_DT,CLM_TYPE,DX1", "CLM_NO,LINE_NO,CPT,PAID"
    files = {
        "a.csv": f"{header}\n{START},1500,J45909\n",
        "b.csv": f"{header}{of_header[0]}\nK2,Q2,2009-02-01,UB04,J189{of_header[1]}\n",
        "c.csv": f"{line}{of_line[0]}\nK2,1,99284,300{of_line[1]}\n",
        "d.csv": f"{line}\nK1,1,99213,80\nK1,2,94010,20\n",
    }
    assert claims(drafted(files), "person_id, claim_type, diagnosis_code_1, paid_amount") == [
        ("Q1", "professional", "J45909", 20),
        ("Q1", "professional", "J45909", 80),
        ("Q2", "institutional", "J189", 300),
    ]


def test_pairs_that_number_their_claims_alike_are_told_apart_by_name(drafted):
    files = {
        "fac_hdr.csv": "CLM_NO,MBR_NO,FROM_DT,TOB\nK1,Q2,2009-02-01,131\n",
        "fac_line.csv": "CLM_NO,LINE_NO,REV_CD,PAID\nK1,1,0450,300\n",
        "fac_dx.csv": "CLM_NO,SEQ,DX_CD\nK1,1,J189\n",
        "prof_hdr.csv": f"CLM_NO,MBR_NO,FROM_DT\n{START}\n",
        "prof_line.csv": "CLM_NO,LINE_NO,CPT,PAID\nK1,1,99213,80\n",
        "prof_dx.csv": "CLM_NO,SEQ,DX_CD\nK1,1,J45909\n",
    }
    assert claims(drafted(files), "person_id, claim_type, diagnosis_code_1, paid_amount") == [
        ("Q1", "professional", "J45909", 80),
        ("Q2", "institutional", "J189", 300),
    ]


def test_unknown_claim_types_get_a_stub_that_does_not_quote_them(folder_of, tmp_path):
    text = f"CLM_NO,MBR_NO,FROM_DT,CLM_TYPE,DX1,PAID\n{START},ZQ7,J189,1\n"
    draft = draft_mapping(duckdb.connect(), folder_of({"claims.csv": text}), tmp_path / "scratch")
    assert ("# values: {claim_type:" in draft, "ZQ7" in draft) == (True, False)


@pytest.mark.parametrize(("person", "expected"), [("Q1", [(80,)]), ("Q2", [(80,), (900,)])])
def test_lines_that_name_their_person_join_only_that_persons_header(person, expected, drafted):
    files = {
        "a.csv": f"CLM_NO,MBR_NO,FROM_DT,LINE_NO,DX1,PAID\n{START},1,J45909,80\n",
        "b.csv": f"CLM_NO,MBR_NO,FROM_DT,DX1,PAID\nK1,{person},2009-01-31,J189,900\n",
    }
    assert claims(drafted(files), "paid_amount") == expected
