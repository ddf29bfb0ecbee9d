"""Each format's formulas, in Excel's A1 notation."""

import re

import pytest
import xlsxwriter

from costing.tables.formats.notations import copied, from_open_formula, from_r1c1
from tests.tables.sheets import grid_of, rewrite_sheet, write_csv, write_ods, write_xls, write_xlsx


def without_addresses(xml):
    return re.sub(r' r="\w+"', "", xml)


def test_formulas_of_a_workbook(tmp_path):
    grid = grid_of(write_xlsx(tmp_path, 'Part | Qty | Total\nA | 2 | =IF(B2<3,"a&b",0)\n | | =SUM(C2:C2)'))
    assert [grid.formula(row, 2) for row in range(4)] == ["", 'IF(B2<3,"a&b",0)', "SUM(C2:C2)", ""]
    assert [grid.formula(2, column) for column in (0, 1, 3)] == ["", "", ""]


@pytest.mark.parametrize("spelling", [str, without_addresses])
@pytest.mark.parametrize("follower", ['<f t="shared" si="7"/>', '<f si="7" t="shared"></f>'])
def test_shared_formula_is_moved_to_its_cell(tmp_path, spelling, follower):
    def share(xml):
        xml = xml.replace("<f>1</f>", '<f t="shared" ref="B1:C2000" si="7">A1*$A$1</f>', 1)
        return spelling(xml.replace("<f>1</f>", follower))

    grid = grid_of(rewrite_sheet(write_xlsx(tmp_path, [[1, "=1", "=1"]] * 2000), share))
    assert [grid.formula(*cell) for cell in [(1999, 2), (0, 1), (4, 1)]] == [
        "B2000*$A$1",
        "A1*$A$1",
        "A5*$A$1",
    ]


@pytest.mark.parametrize(
    ("formula", "plain"),
    [
        ("SUBTOTAL(109,Parts[Unit price])", "SUBTOTAL(109,D3:D5)"),
        ("SUM([Qty])", "SUM(C3:C5)"),
        ("[@Qty]*[@[Unit price]]", "C4*D4"),
        ("Parts[[#This Row],[Qty]]*parts[[#This Row],[No. '[a']]]", "C4*B4"),
        ("SUM(Parts[[Qty]:[Unit price]])", "SUM(C3:D5)"),
        ("Parts[[#Totals],[Total]]+ROWS(Parts[#All])", "E6+ROWS(B2:E6)"),
        ("SUM(Extras[Column1])", "SUM('Other parts'!A2:A3)"),
        ('"[Qty]"&Parts[Gone]&[1]Sheet1!A1', '"[Qty]"&Parts[Gone]&[1]Sheet1!A1'),
    ],
)
def test_references_to_a_table_by_name(tmp_path, formula, plain):
    with xlsxwriter.Workbook(path := tmp_path / "bom.xlsx") as book:
        sheet = book.add_worksheet()
        columns = [{"header": name} for name in ("No. [a]", "Qty", "Unit price", "Total")]
        sheet.add_table("B2:E6", {"name": "Parts", "total_row": True, "columns": columns})
        sheet.write_formula("E4", "=1", None, 1)
        book.add_worksheet("Other parts").add_table("A1:A3", {"name": "Extras"})
    rewrite_sheet(path, lambda xml: xml.replace("<f>1</f>", f"<f>{formula.replace('&', '&amp;')}</f>"))
    assert grid_of(path).formula(3, 4) == plain


def test_formulas_of_an_ods_file(tmp_path):
    cell = '<t:table-cell t:formula="of:=SUM([.B2:.B2];1)" o:value-type="float" o:value="3"/>'
    grid = grid_of(
        write_ods(tmp_path, "Part | Qty\nA | 2", tail=f"<t:table-row><t:table-cell/>{cell}</t:table-row>")
    )
    assert [grid.formula(row, 1) for row in range(4)] == ["", "", "SUM(B2:B2,1)", ""]


def test_formats_with_no_formulas(tmp_path):
    assert (
        grid_of(write_csv(tmp_path, "a,b")).formula(0, 0)
        == grid_of(write_xls(tmp_path, "a")).formula(0, 0)
        == ""
    )


def test_only_references_are_translated():
    assert (
        copied("SUM(A:A,2:3)+'Q1 A1'!A1+Q1!A1+T1[A1]+1E5", 1, 1) == "SUM(B:B,3:4)+'Q1 A1'!B2+Q1!B2+T1[A1]+1E5"
    )
    assert from_r1c1('=Frame!R2C[1]&"RC"&RATE', 0, 0) == 'Frame!B$2&"RC"&RATE'
    assert from_open_formula("of:=IF([$'It''s.a'.A1:.B2];\"a;[.b]\")", "") == "IF('It''s.a'!A1:B2,\"a;[.b]\")"
    assert from_open_formula("of:=['file:///a/b.ods'#$BOM.G3]", "BOM") == "'[b.ods]BOM'!G3"
