"""The files that ERP systems call .xls: HTML, MHTML and XML Spreadsheet 2003."""

import base64
import datetime
import quopri

import pytest

from costing.tables.formats.files import open_book
from costing.tables.grid import UNCALCULATED, Fault, Merge
from costing.tables.table import TableSource
from tests.tables.sheets import cells_of, grid_of, read, refusal, rows_in_style, write_csv

TABLE = (
    "<table><tr><td>Part</td><td>Qty</td><td>Unit price</td></tr><tr><td>Kühler</td><td>2</td><td>10</td></tr>"
    "<tr><td>Motor</td><td>4</td><td>250</td></tr></table>"
)
ROWS = [["Part", "Qty", "Unit price"], ["Kühler", "2", "10"], ["Motor", "4", "250"]]


def export(folder, text, encoding="utf-8"):
    return write_csv(folder, text, encoding).rename(folder / "bom.xls")


def page(folder, text, encoding="utf-8"):
    return grid_of(export(folder, text, encoding))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        f"<html><head><title>Parts</title><script>x = '<table><tr><td>1'</script></head><body>{TABLE}",
        f"\n<style> .text {{ mso-number-format:\\@; }} </style><div>{TABLE}</div>",
        f"<!--[if gte mso 9]><xml><x:Name>A</x:Name></xml><![endif]--><![if !excel]>{TABLE}<![endif]>",
        TABLE.replace("</td>", "").replace("</tr>", "").replace("<td>", "<TD title='a>b'>\n  "),
        f"<table><tr><td></td><td><table><tr><td>{TABLE}</td></tr></table></td></tr></table>",
        TABLE.replace("Motor", "<table><tr><td><img src=m.png><td>Motor</table>"),
    ],
)
def test_html(tmp_path, text, encoding):
    path = export(tmp_path, text, encoding)
    assert (cells_of(grid_of(path)), grid_of(path).prose, read(path).total) == (ROWS, {}, 1020)


@pytest.mark.parametrize(
    ("declared", "encoding", "part"),
    [("windows-1253", "cp1253", "Άξονας"), ("iso-8859-1", "cp1252", "5 €"), ("windows-1252", "utf-8", "Öl")],
)
def test_declared_charset(tmp_path, declared, encoding, part):
    meta = f'<meta http-equiv=Content-Type content="text/html; charset={declared}">'
    grid = page(tmp_path, f"{meta}<table><tr><td>{part}", encoding)
    assert (cells_of(grid), grid.dialect.guessed) == ([[part]], False)


def test_spans_are_merged_ranges(tmp_path):
    grid = page(
        tmp_path,
        "<table><thead><tr><th colspan=2>Part<th rowspan=9>Price</thead>"
        "<tr><td rowspan='2'>Frame<td>Bolt<td>1<tr><td>Nut<td>2<tr><td colspan=2></td><td rowspan=0>3</table>",
    )
    assert cells_of(grid) == [["Part", "", "Price"], ["Frame", "Bolt", "1"], ["", "Nut", "2"], ["", "", "3"]]
    assert [each for each in grid.merged if each[:2] != each[2:]] == [Merge(0, 0, 0, 1), Merge(1, 0, 2, 0)]


def test_looks(tmp_path):
    rows = [
        "<tr><th>Part",
        "<tr><td><b>Big</b> motor",
        "<tr><td class=xl65>Total",
        "<tr style='text-decoration: line-through'><td><font>Gone</font>",
        "<tr style='display:none'><td><span style='display:none'>009</span>9",
        "<tr><td><strong>Never closed",
        "<tr><td>Plain",
    ]
    grid = page(tmp_path, "<style><!-- td.xl65 {font-weight:700} --></style><table>" + "".join(rows))
    assert (rows_in_style(grid, 0, "bold"), rows_in_style(grid, 0, "struck")) == ([0, 2, 5], [3])
    assert (set(grid.hidden_rows), grid.row(4)) == ({4}, ["9"])


@pytest.mark.parametrize(
    ("cell", "value", "code"),
    [
        ('x:num="1234.567">1.234,57&nbsp;€', 1234.567, '0"€"'),
        ('sdval="-1234" sdnum="1033;">-$1,234', -1234.0, '"$"0'),
        ('x:num="0.19">19%', 0.19, "0%"),
        ('x:num="123456">####', 123456.0, ""),
        ('x:num="45376">25.03.2024', "25.03.2024", ""),
        ('x:num="42">0042', "0042", ""),
        ("x:num>12", "12", ""),
    ],
)
def test_stored_numbers(tmp_path, cell, value, code):
    grid = page(tmp_path, f"<table><tr><td {cell}</td>")
    assert (grid.row(0), grid.styles[grid.style_numbers(0)[0]].number_format) == ([value], code)


def test_tables_are_stacked_with_their_prose(tmp_path):
    second = TABLE.replace("<table>", "<table><caption>Spares</caption>")
    grid = page(tmp_path, f"<h2>Frame &amp; <i>drive</i></h2>{TABLE}{TABLE}<p>Total: 5<br>net</p>{second}")
    assert cells_of(grid) == [[], *ROWS, [], *ROWS, [], [], [], [], *ROWS]
    assert grid.prose == {0: "# Frame & drive", 9: "Total: 5", 10: "net", 11: "# Spares"}
    assert list(grid.table_starts) == [1, 5, 12]


def test_layout_table_gives_prose(tmp_path):
    grid = page(tmp_path, f"<table><tr><td>Acme<tr><td>Menu<td>{TABLE}<td>Help<tr><td>Page 1</table>")
    assert [row for row in cells_of(grid) if row] == ROWS
    assert list(grid.prose.values()) == ["Acme", "Menu", "Help", "Page 1"]


def test_table_in_a_line_of_a_list_is_one_cell(tmp_path):
    inner = "<table><tr><td>Motor<td>24 V<tr><td>Speed<td>3000</table>"
    assert page(tmp_path, TABLE.replace("Motor", inner)).row(2) == ["Motor 24 V\nSpeed 3000", "4", "250"]


def test_sheets_of_a_page_from_libreoffice(tmp_path):
    title = '<A NAME="table{0}"><h1>Sheet {0}: <em>{1}</em></h1></A>'.format
    path = export(tmp_path, f"<html>{title(0, 'Old')}{TABLE}<hr>{title(1, 'New')}{TABLE}")
    assert (grid_of(path, 1).name, cells_of(grid_of(path, 1))) == ("New", ROWS)


def test_page_that_only_points_to_other_files(tmp_path):
    (tmp_path / "sheet001.htm").write_text(TABLE)
    text = (
        "<html><script>w('<table><tr><td>1')</script><frameset><frame src='sheet001.htm'></frameset></html>"
    )
    problem = refusal(export(tmp_path, text))
    assert problem.code == "unsupported-file"
    assert "only points to other files" in problem.message


def mhtml(parts, transfer="quoted-printable", end="--edge--\n"):
    encode = {"quoted-printable": quopri.encodestring, "base64": base64.encodebytes}[transfer]
    text = 'MIME-Version: 1.0\nContent-Type: multipart/related;\n boundary="edge"\n\nA web archive.\n'
    for name, content in parts.items():
        kind = {"htm": "text/html", "css": "text/css", "png": "image/png"}[name[-3:]]
        text += f"--edge\nContent-Location: file:///C:/a/{name}\nContent-Transfer-Encoding: {transfer}\n"
        text += f"Content-Type: {kind}; charset=cp850\n\n{encode(content.encode('cp850')).decode()}\n"
    return (text + end).replace("\n", "\r\n")


@pytest.mark.parametrize("transfer", ["quoted-printable", "base64"])
def test_mhtml(tmp_path, transfer):
    parts = {"logo.png": TABLE, "a.htm": TABLE, "b.htm": TABLE}
    grid = page(tmp_path, mhtml(parts, transfer))
    assert (cells_of(grid), list(grid.table_starts)) == ([*ROWS, [], *ROWS], [0, 4])


def test_mhtml_with_sheets(tmp_path):
    listed = '<x:Name>{}</x:Name>\n<x:WorksheetSource HRef="bom_files/{}"/>'.format
    parts = {
        "bom.htm": f"<xml>{listed('Notes', 'sheet001.htm')}{listed('R&amp;D', 'sheet002.htm')}</xml><frameset>",
        "bom_files/stylesheet.css": ".xl1 {font-weight:700}",
        "bom_files/tabstrip.htm": "<table><tr><td>Notes<td>R&amp;D</table>",
        "bom_files/sheet001.htm": "<table><tr><td class=xl1>None</table>",
        "bom_files/sheet002.htm": TABLE,
    }
    path = export(tmp_path, mhtml(parts))
    assert (grid_of(path, 1).name, cells_of(grid_of(path, 1))) == ("R&D", ROWS)
    assert rows_in_style(grid_of(path), 0, "bold") == [0]


def test_mhtml_cut_short(tmp_path):
    assert refusal(export(tmp_path, mhtml({"a.htm": TABLE}, end=""))).code == "damaged-file"


def workbook(rows, more="", prologue='<?xml version="1.0"?>'):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f"""{prologue}<Workbook xmlns="{space}" xmlns:ss="{space}"><Styles>
        <Style ss:ID="bold"><Font ss:Bold="1"/></Style>
        <Style ss:ID="gone" ss:Parent="bold"><Font ss:StrikeThrough="1"/></Style>
        <Style ss:ID="euro"><NumberFormat ss:Format="Euro Currency"/></Style></Styles>
        <Worksheet ss:Name="BOM"><Table><Column ss:Index="3" ss:StyleID="euro"/>{rows}</Table></Worksheet>
        {more}</Workbook>"""


def cell(value, given="", kind=None):
    kind = kind or ("String" if isinstance(value, str) else "Number")
    return f'<Cell {given}><Data ss:Type="{kind}">{value}</Data></Cell>'


def row(*cells, given=""):
    return f"<Row {given}>{''.join(cells)}</Row>"


HEADER = row(cell("Part"), cell("Qty"), cell("Unit price"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1253"])
def test_xml_2003(tmp_path, encoding):
    prologue = f'\n<?xml version="1.0" encoding="{encoding}"?>'
    text = workbook(HEADER + row(cell("Άξονας"), cell(4), cell(2.5)), prologue=prologue)
    bom = read(export(tmp_path, text, encoding))
    assert (bom.total, bom.text("part"), bom.table.numbers("unit_price").currencies) == (
        10,
        ["Άξονας"],
        ["EUR"],
    )


def test_places_and_looks_in_xml_2003(tmp_path):
    note = "<Cell><Comment><Data>Ask</Data></Comment></Cell>"
    rows = [
        row(cell("<B>Fr</B>ame", 'ss:MergeAcross="1" ss:MergeDown="1"'), cell(1), given='ss:StyleID="bold"'),
        row(cell(2, 'ss:Index="3"'), note, given='ss:Hidden="1"'),
        row(given='ss:Span="1"'),
        row(cell("Old", 'ss:StyleID="gone"')),
        row(cell(3, 'ss:Index="3" ss:Formula="=SUM(R1C:R[-5]C)"'), given='ss:Index="7"'),
    ]
    grid = page(tmp_path, workbook("".join(rows)))
    assert cells_of(grid) == [["Frame", "", 1], ["", "", 2], [], [], ["Old"], [], ["", "", 3]]
    assert (grid.merged, set(grid.hidden_rows), grid.formula(6, 2)) == (
        [Merge(0, 0, 1, 1)],
        {1},
        "SUM(C$1:C2)",
    )
    assert (rows_in_style(grid, 0, "bold"), rows_in_style(grid, 0, "struck")) == ([0, 4], [4])


def test_kinds_of_value_in_xml_2003(tmp_path):
    kinds = {"2024-03-25T00:00:00.000": "DateTime", "1": "Boolean", "#REF!": "Error", "1,5": "Number"}
    cells = [cell(value, kind=kind) for value, kind in kinds.items()]
    grid = page(tmp_path, workbook(row(*cells, '<Cell ss:Formula="=RC[-1]*2"/>')))
    assert grid.row(0) == [
        datetime.date(2024, 3, 25),
        True,
        Fault("#REF!"),
        "1,5",
        Fault(UNCALCULATED, "D1*2"),
    ]


def test_formula_from_libreoffice_in_xml_2003(tmp_path):
    grid = page(tmp_path, workbook(row(cell(1, 'ss:Formula="of:=SUM([.C3:.C10])"'))))
    assert grid.formula(0, 0) == "SUM(C3:C10)"


def test_sheets_in_xml_2003(tmp_path):
    far = row(cell(1), given='ss:Index="900000"')
    options = (
        '<WorksheetOptions xmlns="urn:schemas-microsoft-com:office:excel"><Visible>SheetHidden</Visible>'
    )
    more = f'<Worksheet ss:Name="Old"><Table>{far}</Table>{options}</WorksheetOptions></Worksheet>'
    path = export(tmp_path, workbook(HEADER + row(cell("Nut"), cell(2), cell(3)), more))
    book = open_book(TableSource(path, path.name))
    assert (book.sheets, book.hidden, read(path).total) == (["BOM", "Old"], {"Old"}, 6)
    assert str(refusal(path, sheets=["Old"]).where).endswith("A900000")


@pytest.mark.parametrize("meaning", ['"Bolt"', 'SYSTEM "name.txt"'])
def test_entities_are_not_expanded(tmp_path, meaning):
    text = workbook(HEADER + row(cell("&a;")), prologue=f"<!DOCTYPE Workbook [<!ENTITY a {meaning}>]>")
    assert refusal(export(tmp_path, text)).code == "damaged-file"


def test_other_xml_and_xml_cut_short(tmp_path):
    assert refusal(export(tmp_path, '<?xml version="1.0"?><parts/>')).code == "unsupported-file"
    assert refusal(export(tmp_path, workbook(HEADER)[:-60])).code == "damaged-file"
