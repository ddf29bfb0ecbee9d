"""Excel 97-2003 workbooks, through xlrd, which also gives their errors, formats and hidden rows."""

import io
import struct
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import xlrd
from xlrd.biffh import XLRDError
from xlrd.compdoc import CompDocError

from costing.tables.formats.builder import PLAIN, Row, SheetBuilder
from costing.tables.formats.limits import Allowance, Extent
from costing.tables.grid import Book, Cell, Fault, Grid, Style


class EncryptedError(Exception):
    """The workbook needs a password."""


def open_xls(content: bytes, label: str) -> Book:
    with _translating_errors():
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            logfile=io.StringIO(),
        )
    names, allowance = book.sheet_names(), Allowance(label)
    # A sheet says whether it is hidden only once it is loaded, which may be more than the limits allow.
    hidden = {name for name, state in zip(names, vars(book)["_sheet_visibility"], strict=False) if state}
    styles = [_style(book, each) for each in book.xf_list] or [PLAIN]

    def grid(name: str | None) -> Grid:
        with _translating_errors():
            sheet = book.sheet_by_name(name or "")
        if book.on_demand:
            book.unload_sheet(sheet.name)
        return _grid(book, sheet, styles, allowance.sheet(name))

    return Book(names, hidden, grid)


@contextmanager
def _translating_errors() -> Iterator[None]:
    try:
        yield
    except (XLRDError, CompDocError, struct.error, AssertionError, TypeError) as error:
        raise (EncryptedError if "encrypted" in str(error) else ValueError)(error) from error


def _grid(book: xlrd.Book, sheet: xlrd.sheet.Sheet, styles: Sequence[Style], extent: Extent) -> Grid:
    built = SheetBuilder(extent)
    for number in range(sheet.nrows):
        row, info = Row(), sheet.rowinfo_map.get(number)
        for column in [column for column, value in enumerate(sheet.row_values(number)) if value != ""]:
            cell = sheet.cell(number, column)
            row.put(column, _value(cell, book), styles[min(cell.xf_index or 0, len(styles) - 1)])
        built.add(number, row, hidden=bool(info and info.hidden), depth=(info and info.outline_level) or 0)
    for top, below, left, beyond in sheet.merged_cells:
        built.merge(top, left, below - top, beyond - left)
    built.close()
    return built.grid()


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
