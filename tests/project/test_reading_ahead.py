"""A BOM that is parsed ahead gives the same answers and errors as one that is not."""

import pytest

import costing
from costing.project import reading_ahead
from tests.builders import set_cell, write_project, write_workbook

pytestmark = pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")


@pytest.fixture
def bom(tmp_path, monkeypatch):
    monkeypatch.setattr(reading_ahead, "_LONG_BYTES", 0)
    write_project(tmp_path, "bom: bom.xlsx")
    return write_workbook(tmp_path / "bom.xlsx", bom="Part,Qty,Unit price\nBody,2,100")


def test_a_changed_price_shows_at_the_next_load(bom):
    assert costing.evaluate(costing.load(bom.parent)).unit_cost == 2 * 100
    set_cell(bom, "Body", "Unit price", 150)
    assert costing.evaluate(costing.load(bom.parent)).unit_cost == 2 * 150


def test_damage_is_reported_once(bom):
    bom.write_bytes(bom.read_bytes()[:-100])
    with pytest.raises(costing.InputError) as caught:
        costing.load(bom.parent)
    assert [problem.code for problem in caught.value.problems] == ["damaged-file"]
