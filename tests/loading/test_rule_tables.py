"""The three tables of a definition, as people type and save them."""

import shutil

import openpyxl
import pytest

from episode_measures.loading.layout import user_tables
from tests.commands import ROOT

CODE_HEADER = ["measure_id", "role", "code_system", "code"]
SHEETS = {
    "Episode definition": [["measure_id", "days_after"], ["knee", 30]],
    "episode_code": [CODE_HEADER, ["knee", "trigger", "ms-drg", 470]],
    "episode_stratum": [["measure_id", "stratum"], ["knee", "all"]],
}


def save(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def codes(*cells, system="ms-drg"):
    return ",".join(CODE_HEADER) + "".join(f'\nm,trigger,{system},"{cell}"' for cell in cells)


@pytest.mark.parametrize("name", ["episode_definition.xlsx", "episode_code.xlsx", "Ours.xlsx"])
def test_each_sheet_is_the_table_that_it_is_named_after(load, folder_of, name):
    folder = folder_of({})
    save(folder / name, SHEETS)
    loaded = load(folder)
    assert loaded.column("episode_definition", "days_after") == ["30"]
    assert loaded.column("episode_code", "code") == ["470"]
    assert loaded.column("episode_stratum", "stratum") == ["all"]
    assert loaded.warnings == []


def test_another_sheet_is_the_file_s_own_table_or_is_reported(load, folder_of):
    more = SHEETS | {"More": [CODE_HEADER, ["later", "trigger", "ms-drg", 469]]}
    named, unnamed = folder_of({}), folder_of({})
    save(named / "episode_code.xlsx", more)
    save(unnamed / "ours.xlsx", more)
    assert load(named).column("episode_code", "code") == ["470", "469"]
    assert load(unnamed).warnings == [("sheet_not_read", "ours.xlsx [More]")]


def test_the_template_is_three_empty_tables_with_every_column(load, folder_of):
    folder = folder_of({})
    shutil.copy(ROOT / "examples/definitions/template.xlsx", folder)
    loaded = load(folder)
    assert loaded.warnings == []
    for table in ("episode_definition", "episode_code", "episode_stratum"):
        assert loaded.query(f"from input.{table}") == []
        columns = [row[0] for row in loaded.query(f"describe input.{table}")]
        assert columns == list(user_tables()[table].columns)


def test_a_cell_reaches_the_project_as_typed(load, folder_of):
    cells = ["250.00", "291 470", "291,470", "428.0"]
    loaded = load(folder_of({"episode_code.csv": codes(*cells, system="icd-9-cm")}))
    assert loaded.column("episode_code", "code") == cells
    assert loaded.warnings == []


@pytest.mark.parametrize(("cell", "is_doubtful"), [(428.0, True), ("428.0", False)])
def test_an_icd_9_code_in_a_number_cell_is_a_warning(load, folder_of, cell, is_doubtful):
    folder = folder_of({})
    rows = [*SHEETS["episode_code"], ["knee", "exclusion", "icd-9-cm", cell]]
    save(folder / "episode_code.xlsx", {"Sheet": rows})
    warning = ("codes_saved_as_numbers", "episode_code.xlsx [Sheet]: code")
    assert load(folder).warnings == [warning] * is_doubtful


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("lookback", "lookback_days"), ("attribution", "attributed_to"), ("window_days", "_days")],
)
def test_an_unknown_column_is_a_warning_that_names_the_nearest(load, folder_of, typed, meant):
    (finding,) = load(folder_of({"episode_definition.csv": f"measure_id,{typed}\nm,1"})).findings
    assert (finding.severity, finding.subject) == ("warning", f"episode_definition.csv: {typed}")
    assert finding.description.endswith(f"{meant}.")


def test_a_rule_that_ends_on_12_31_99_is_open(load, folder_of):
    text = "measure_id,role,code_system,code,to_date\nm,trigger,ms-drg,470,12/31/99"
    loaded = load(folder_of({"episode_code.csv": text}))
    assert loaded.column("episode_code", "to_date") == ["9999-12-31"]


def test_a_stratum_may_be_called_none(load, folder_of):
    text = "measure_id,role,name,code_system,code\nm,trigger,none,ms-drg,470"
    assert load(folder_of({"episode_code.csv": text})).column("episode_code", "name") == ["none"]


def test_a_failed_lookup_is_not_every_party(load, folder_of):
    loaded = load(folder_of({"contract.csv": "measure_id,party_id,gain_share\nm,#N/A,none"}))
    assert loaded.query("select party_id, gain_share from input.contract") == [("#N/A", "none")]
