"""The limits that keep a reading within memory, lowered so that small files pass them."""

import re

import pytest
import xlsxwriter

from costing.problems import InputError
from costing.tables.formats import limits
from costing.tables.grid import Merge
from tests.tables.sheets import (
    PLAIN,
    WRITERS,
    grid_of,
    read,
    refusal,
    rewrite_sheet,
    write_csv,
    write_ods,
    write_xlsx,
)


def test_cells_with_no_address_are_counted(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_CELLS", 8)
    problem = refusal(rewrite_sheet(write_xlsx(tmp_path, PLAIN), lambda xml: re.sub(r' r="\w+"', "", xml)))
    assert (problem.code, problem.where.row) == ("too-large", 3)


@pytest.mark.parametrize("write", WRITERS)
def test_filled_cells(tmp_path, monkeypatch, write):
    monkeypatch.setitem(limits.MOST_IN_ALL, "filled cells", 8)
    assert "8 filled cells" in refusal(write(tmp_path, PLAIN.replace("80", "81"))).message


@pytest.mark.parametrize(("what", "most"), [("rows", 7), ("cells", 20), ("filled cells", 20), ("sheets", 2)])
def test_sheets_that_are_read_count_together(tmp_path, monkeypatch, what, most):
    monkeypatch.setitem(limits.MOST_IN_ALL, what, most)
    path = write_xlsx(tmp_path, {f"{what} {number}": PLAIN for number in range(3)})
    assert [grid_of(path, sheet).height for sheet in (2, 0, 2)] == [3, 3, 3]
    with pytest.raises(InputError, match=f"{most} {what}"):
        grid_of(path, 1)


def test_shared_text_counts_in_each_of_its_cells(tmp_path, monkeypatch):
    monkeypatch.setitem(limits.MOST_IN_ALL, "characters of text", 5_000)
    with xlsxwriter.Workbook(path := tmp_path / "bom.xlsx") as book:
        book.add_worksheet().write_column(0, 0, ["x" * 1000] + ["y"] * 100)
        book.add_worksheet().write_column(0, 0, ["x" * 1000] * 5)
    assert grid_of(path).height == 101
    with pytest.raises(InputError, match="characters of text"):
        grid_of(path, 1)


def test_repeated_text_counts_in_each_of_its_cells(tmp_path):
    cell = f'<t:table-cell t:number-columns-repeated="20"><x:p>{"x" * 1000}</x:p></t:table-cell>'
    path = write_ods(
        tmp_path, PLAIN, tail=f'<t:table-row t:number-rows-repeated="400000">{cell}</t:table-row>'
    )
    assert "characters of text" in refusal(path).message


def merging(*ranges):
    merges = "".join(f'<mergeCell ref="{each}"/>' for each in ranges)
    return lambda xml: xml.replace("</sheetData>", f"</sheetData><mergeCells>{merges}</mergeCells>")


def test_merged_range_ends_with_the_sheet(tmp_path):
    path = rewrite_sheet(write_xlsx(tmp_path, PLAIN + " | Note"), merging("D3:XFD1048576", "A9:B9"))
    assert (grid_of(path).merged, read(path).total) == ([Merge(2, 3, 2, 999)], 82)


def test_merged_rows_are_counted(tmp_path, monkeypatch):
    monkeypatch.setitem(limits.MOST_IN_ALL, "rows of merged ranges", 5)
    assert "merged" in refusal(rewrite_sheet(write_xlsx(tmp_path, PLAIN), merging("A1:A9", "B1:B9"))).message


def test_html_spans(tmp_path):
    wide = "<table><tr><td>a<td colspan=999999999 rowspan=999999999>b"
    assert grid_of(write_csv(tmp_path, wide)).merged == [Merge(0, 1, 0, 999)]
    assert refusal(write_csv(tmp_path, wide + "<td>c")).code == "too-large"
