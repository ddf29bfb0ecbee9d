"""Excel 97-2003 workbooks, through xlrd, which also gives their errors, formats and hidden rows."""

import io
import struct

import numpy as np
import xlrd
from xlrd.biffh import XLRDError
from xlrd.compdoc import CompDocError

from costing.arrays import Ints
from costing.tables.formats.limits import Extent
from costing.tables.grid import Book, Cell, Fault, Grid, Merge, Style, by_column


class EncryptedError(Exception):
    """The workbook needs a password."""


def open_xls(content: bytes, label: str) -> Book:
    try:
        book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except (XLRDError, CompDocError, struct.error, AssertionError, TypeError) as error:
        raise (EncryptedError if "encrypted" in str(error) else ValueError)(error) from error
    hidden = {sheet.name for sheet in book.sheets() if sheet.visibility}
    return Book(book.sheet_names(), hidden, lambda name: _grid(book, name or "", Extent(label, name)))


def _grid(book: xlrd.Book, name: str, extent: Extent) -> Grid:
    sheet = book.sheet_by_name(name)
    rows = []
    for number in range(sheet.nrows):
        row = [_value(cell, book) for cell in sheet.row(number)]
        while row and row[-1] == "":
            row.pop()
        if row:
            extent.include(number, len(row) - 1)
        rows.append(row)

    def style_numbers(column: int) -> Ints:
        numbers = [
            sheet.cell_xf_index(row, column) if column < len(rows[row]) else 0 for row in range(extent.height)
        ]
        return np.array(numbers, dtype=np.intp)

    return Grid(
        name,
        by_column(rows[: extent.height]),
        {row for row, info in sheet.rowinfo_map.items() if info.hidden},
        {row: info.outline_level for row, info in sheet.rowinfo_map.items() if info.outline_level},
        [Merge(top, left, below - 1, beyond - 1) for top, below, left, beyond in sheet.merged_cells],
        [_style(book, each) for each in book.xf_list],
        style_numbers,
    )


def _style(book: xlrd.Book, style: xlrd.formatting.XF) -> Style:
    font, number_format = book.font_list[style.font_index], book.format_map.get(style.format_key)
    code = number_format.format_str if number_format else ""
    return Style(code or "", font.weight >= 700, bool(font.struck_out))


def _value(cell: xlrd.sheet.Cell, book: xlrd.Book) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Fault(xlrd.error_text_from_code.get(int(cell.value), "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= float(cell.value) < 2_900_000:
        return xlrd.xldate_as_datetime(float(cell.value), book.datemode).date()
    return cell.value
