"""Writes small tables in each file format, and reads them back as the rest of the product would."""

import zipfile
from dataclasses import dataclass
from html import escape

import numpy as np
import openpyxl
import pytest
import xlwt
from openpyxl.styles import Font

from costing.problems import InputError, Problems
from costing.tables.formats.files import open_book
from costing.tables.reader import read_bom
from costing.tables.table import Table, TableSource

PLAIN = "Part | Qty | Unit price\nBolt | 4 | 0.5\nMotor | 1 | 80"  # 2 + 80


@dataclass(frozen=True)
class Styled:
    value: object
    number_format: str = "General"
    bold: bool = False
    struck: bool = False


@dataclass
class Read:
    table: Table
    problems: Problems

    def values(self, name):
        return [None if np.isnan(value) else value for value in self.table.numbers(name).values.tolist()]

    def text(self, name):
        return list(self.table.text(name))

    @property
    def total(self):
        """Of a flat list."""
        quantity, price, pack, total = (
            self.table.numbers(name).values for name in ("quantity", "unit_price", "pack_size", "total")
        )
        product = np.nan_to_num(quantity, nan=1) * price / np.nan_to_num(pack, nan=1)
        return pytest.approx(np.nansum(np.where(np.isnan(total), product, total)))

    @property
    def warnings(self):
        return [problem for problem in self.problems if problem.severity == "warning"]

    @property
    def codes(self):
        return sorted({problem.code for problem in self.warnings})

    @property
    def left_out(self):
        return [row for reading in self.table.readings for row, _ in reading.left_out]


def read(path, reader=read_bom, **options):
    problems = Problems()
    return Read(reader(TableSource(path, path.name, **options), problems), problems)


def refusal(path, reader=read_bom, **options):
    with pytest.raises(InputError) as raised:
        read(path, reader, **options)
    return raised.value.problems[0]


def grid_of(path, sheet=0, **options):
    book = open_book(TableSource(path, path.name, **options))
    return book.grid(book.sheets[sheet])


def cells_of(grid):
    """The rows of a grid, each without the blanks at its end."""
    rows = [grid.row(row) for row in range(grid.height)]
    for row in rows:
        while row and row[-1] == "":
            row.pop()
    return rows


def rows_in_style(grid, column, feature):
    return np.flatnonzero(grid.styled(column, lambda style: getattr(style, feature))).tolist()


def write_csv(folder, text, encoding="utf-8"):
    path = folder / "bom.csv"
    path.write_bytes(text.encode(encoding))
    return path


def rows_of(text):
    """Rows from lines with | between cells; what looks like a number is one."""

    def cell(entry):
        return float(entry) if entry.lstrip("-").replace(".", "", 1).isdigit() else entry

    return [[cell(entry.strip()) for entry in line.split("|")] for line in text.strip("\n").splitlines()]


def _cells(rows):
    for row, cells in enumerate(rows_of(rows) if isinstance(rows, str) else rows):
        for column, cell in enumerate(cells):
            if cell != "":
                yield row, column, cell if isinstance(cell, Styled) else Styled(cell)


def write_xlsx(folder, rows, *, hidden=(), outline=None, merged=(), hidden_sheets=()):
    """`rows` may be a dict of sheets. Rows are numbered from 1, as on the sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, content in (rows if isinstance(rows, dict) else {"Sheet1": rows}).items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden_sheets else "visible"
        for row, column, styled in _cells(content):
            cell = sheet.cell(row + 1, column + 1, styled.value)
            cell.font = Font(bold=styled.bold, strike=styled.struck)
            if styled.number_format != "General":
                cell.number_format = styled.number_format
        for row in hidden:
            sheet.row_dimensions[row].hidden = True
        for row, depth in (outline or {}).items():
            sheet.row_dimensions[row].outlineLevel = depth
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(folder / "bom.xlsx")
    return folder / "bom.xlsx"


def write_xls(folder, rows, *, hidden=(), outline=None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for row, column, cell in _cells(rows):
        style = xlwt.easyxf(f"font: bold {cell.bold}, struck_out {cell.struck}", cell.number_format)
        if cell.value == "#REF!":
            sheet.row(row).set_cell_error(column, "#REF!")
        else:
            sheet.write(row, column, cell.value, style)
    for row in hidden:
        sheet.row(row - 1).hidden = True
    for row, depth in (outline or {}).items():
        sheet.row(row - 1).level = depth
    book.save(folder / "bom.xls")
    return folder / "bom.xls"


def write_ods(folder, rows, *, hidden=(), outline=None, tail=""):
    """`tail` is XML to follow the rows."""
    body = ""
    for number, cells in enumerate(rows_of(rows) if isinstance(rows, str) else rows, 1):
        visibility = "collapse" if number in hidden else "visible"
        row = f'<t:table-row t:visibility="{visibility}">{"".join(map(_ods_cell, cells))}</t:table-row>'
        depth = (outline or {}).get(number, 0)
        body += "<t:table-row-group>" * depth + row + "</t:table-row-group>" * depth
    spaces = {"o": "office", "t": "table", "x": "text", "s": "style", "f": "xsl-fo-compatible"}
    declared = " ".join(
        f'xmlns:{p}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for p, n in spaces.items()
    )
    content = f"""<o:document-content {declared}
        xmlns:c="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"><o:automatic-styles>
        <s:style s:name="bold"><s:text-properties f:font-weight="bold"/></s:style>
        <s:style s:name="struck"><s:text-properties s:text-line-through-style="solid"/></s:style>
        </o:automatic-styles><o:body><o:spreadsheet><t:table t:name="Sheet1">{body}{tail}</t:table>
        </o:spreadsheet></o:body></o:document-content>"""
    with zipfile.ZipFile(folder / "bom.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", content)
    return folder / "bom.ods"


def _ods_cell(cell):
    cell = cell if isinstance(cell, Styled) else Styled(cell)
    kind = 'o:value-type="string"' + (' c:value-type="error"' if cell.value == "#REF!" else "")
    if not isinstance(cell.value, str):
        money = 'o:value-type="currency" o:currency="EUR"' if "€" in cell.number_format else ""
        kind = (money or 'o:value-type="float"') + f' o:value="{cell.value}"'
    style = "bold" if cell.bold else "struck" if cell.struck else "plain"
    return f'<t:table-cell t:style-name="{style}" {kind}><x:p>{escape(str(cell.value))}</x:p></t:table-cell>'


def rewrite_parts(path, change):
    """Edit a workbook's archive, as a dict of texts by name."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in change(parts).items():
            archive.writestr(name, content)
    return path


def rewrite_sheet(path, change):
    """Edit the XML of a workbook's first sheet."""
    name = "xl/worksheets/sheet1.xml"
    return rewrite_parts(path, lambda parts: parts | {name: change(parts[name])})


WRITERS = [write_xlsx, write_xls, write_ods]
