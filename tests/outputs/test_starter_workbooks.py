import openpyxl
import pytest

from tests.builders import ROOT, new_project


@pytest.fixture(scope="module")
def starter(tmp_path_factory):
    return new_project(tmp_path_factory.mktemp("starter"))


def test_every_workbook_to_edit_has_a_frozen_header_and_instructions(starter):
    paths = [*starter.glob("*.xlsx"), *ROOT.glob("catalogues/[!~]*.xlsx"), *ROOT.glob("projects/*/bom.xlsx")]
    assert len(paths) > 15
    for path in paths:
        *tables, last = openpyxl.load_workbook(path).worksheets
        assert last.title == "Instructions", path
        assert all(table.freeze_panes.endswith("2") for table in tables), path
        assert any(table.data_validations.dataValidation for table in tables), path


def test_the_starters_cells_have_their_types(starter):
    sheet = openpyxl.load_workbook(starter / "parts.xlsx")["Parts"]
    row = {head.value: cell for head, cell in zip(sheet[1], sheet[2], strict=True)}
    assert [row[header].data_type for header in ("Part", "Price", "Price date")] == ["s", "n", "d"]
