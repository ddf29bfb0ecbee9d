"""The tables of an HTML page, one under another, with the text between them."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeAlias

from costing.tables.cells.numerals import read_numeral
from costing.tables.formats.builder import Row, SheetBuilder
from costing.tables.formats.html_text import (
    BREAKS,
    HEADINGS,
    NO_LOOK,
    Look,
    StyleSheet,
    Text,
    attributes,
    tokens,
)
from costing.tables.formats.limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Extent, too_many
from costing.tables.grid import Cell, Style, cell_text

_DEEPEST = 50
_ROW_ENDS = frozenset(("/tr", "thead", "/thead", "tbody", "/tbody", "tfoot", "/tfoot"))
_AROUND_FIGURE = re.compile(r"[(\s−-]*(\D*?)[(\s−-]*\d(?:.*\d)?[)\s-]*(\D*?)[)\s]*")


@dataclass
class Table:
    """Rows that belong together. A span is its top row, its left column, and its numbers of rows and columns."""

    rows: list[Row] = field(default_factory=list)
    hidden: set[int] = field(default_factory=set)
    spans: list[tuple[int, int, int, int]] = field(default_factory=list)


Block: TypeAlias = Table | str  # a table, or a line of prose


class _Flow:
    """What is in the page, or in one cell: text, and perhaps tables amid it."""

    def __init__(self, sheet: StyleSheet, look: Look = NO_LOOK, given: str = "") -> None:
        self._sheet, self._look, self.given = sheet, look, attributes(given)
        self.text = Text(sheet, look)
        self.blocks: list[Block] = []

    def end_text(self, mark: str = "") -> None:
        self.blocks += [mark + line.strip() for line in self.text.read()[0].splitlines()]
        self.text = Text(self._sheet, self._look)

    def value(self) -> tuple[Cell, Style]:
        """As one cell of a table."""
        text, style = self.text.read()
        if self.blocks:
            text = "\n".join(filter(None, [*(line for block in self.blocks for line in _lines(block)), text]))
        stored = self.given.get("x:num") or self.given.get("sdval")
        return _stored_number(stored, text, style) if stored else (text, style)


class _OpenTable:
    """A table element that is being read. One that only lays out other tables is taken apart."""

    def __init__(self, look: Look) -> None:
        self.look = self.row_look = look
        self.cells: list[_Flow] | None = None  # of the row that is open
        self.cell: _Flow | None = None
        self._blocks: list[Block] = []
        self._table, self._is_layout, self._has_columns = Table(), False, False
        self._taken_until: dict[int, int] = {}  # column -> the first row that no span from above covers

    def end_row(self) -> int:
        """Returns the number of places that the row takes."""
        cells, self.cells, self.cell = self.cells, None, None
        if cells is None:
            return 0
        if self._lays_out(cells):
            self._is_layout = True
            self._end_table()
            for cell in cells:
                cell.end_text()
                self._blocks += cell.blocks
            return 0
        row, number, column, filled = Row(), len(self._table.rows), 0, 0
        for cell in cells:
            while self._taken_until.get(column, 0) > number:
                column += 1
            down, across = _span(cell.given.get("rowspan")), _span(cell.given.get("colspan")) or 1
            down, across = down or MOST_ROWS, min(across, MOST_COLUMNS)
            value, style = cell.value()
            if down > 1 and column < MOST_COLUMNS:
                self._taken_until |= dict.fromkeys(range(column, column + across), number + down)
            if value != "":
                row.put(column, value, style, cell.given.get("x:fmla", "").removeprefix("="))
                filled += 1
                if down * across > 1:
                    self._table.spans.append((number, column, down, across))
            column += across
        self._has_columns |= filled > 1
        self._taken_until = {place: end for place, end in self._taken_until.items() if end > number + 1}
        self._table.rows.append(row)
        if self.row_look.hidden:
            self._table.hidden.add(number)
        return max(len(row.cells), len(cells), len(self._taken_until))

    def end_group(self) -> None:
        """No span reaches from a table's head into its body."""
        height, spans = len(self._table.rows), self._table.spans
        if self._taken_until:
            spans[:] = [(top, left, min(down, height - top), across) for top, left, down, across in spans]
        self._taken_until.clear()

    def _lays_out(self, cells: list[_Flow]) -> bool:
        """A table in a cell is part of that cell if it is one value, or if the row is one of a list."""
        inner = [block for cell in cells for block in cell.blocks if isinstance(block, Table)]
        if not inner or all(_is_one_value(table) for table in inner):
            return False
        others = sum(not cell.blocks and cell.value()[0] != "" for cell in cells)
        return not (self._has_columns and others > 1)

    def _end_table(self) -> None:
        self.end_group()
        if self._is_layout and not self._has_columns:
            self._blocks += _lines(self._table)
        elif any(row.cells for row in self._table.rows):
            self._blocks.append(self._table)
        self._table = Table()

    def close(self) -> list[Block]:
        self._end_table()
        return self._blocks


class _Page:
    """A web page, sorted into tables and prose. A cell or a row that is not closed ends at the next."""

    def __init__(self, sheet: StyleSheet, extent: Extent) -> None:
        self._sheet, self._extent = sheet, extent
        self._body, self._mark = _Flow(sheet), ""
        self._tables: list[_OpenTable] = []
        self._places = 0

    def add(self, tag: str, content: str) -> None:
        table = self._tables[-1] if self._tables else None
        if tag == "table":
            self._open_table(content)
        elif table is None:
            self._add_prose(tag, content)
        elif tag in ("td", "th"):
            self._open_cell(table, tag, content)
        elif tag in ("/td", "/th"):
            table.cell = None
        elif tag == "tr" or tag in _ROW_ENDS:
            self._end_row(table)
            if tag == "tr":
                table.cells, table.row_look = [], self._sheet.look(tag, content).within(table.look)
            elif tag != "/tr":
                table.end_group()
        elif tag == "/table":
            self._close_table()
        elif table.cell:
            table.cell.text.add(tag, content)
        elif (
            tag or not content.isspace()
        ):  # a caption, or other text that is in no cell, shows above the table
            self._add_prose(tag, content)

    def close(self) -> list[Block]:
        while self._tables:
            self._close_table()
        self._body.end_text(self._mark)
        return self._body.blocks

    def _flow(self) -> _Flow:
        return next((table.cell for table in reversed(self._tables) if table.cell), self._body)

    def _add_prose(self, tag: str, content: str) -> None:
        flow = self._flow()
        if flow is self._body and tag.lstrip("/") in BREAKS:
            flow.end_text(self._mark)
            self._mark = "# " if tag in HEADINGS or tag == "caption" else ""
            self._extent.include(len(flow.blocks) - 1, 0)
        else:
            flow.text.add(tag, content)

    def _open_table(self, content: str) -> None:
        if self._tables and not self._tables[-1].cell:
            self._close_table()
        if len(self._tables) > _DEEPEST:
            self._close_table()
        self._tables.append(_OpenTable(self._sheet.look("table", content)))

    def _close_table(self) -> None:
        self._end_row(table := self._tables.pop())
        flow = self._flow()
        flow.end_text(self._mark if flow is self._body else "")
        flow.blocks += table.close()

    def _open_cell(self, table: _OpenTable, tag: str, content: str) -> None:
        if table.cells is None:
            table.cells, table.row_look = [], table.look
        if len(table.cells) > 20 * MOST_COLUMNS:
            raise too_many(MOST_COLUMNS, "columns", self._extent.origin)
        look = self._sheet.look(tag, content).within(table.row_look)
        # A hidden row or column is read as a workbook's is.
        table.cell = _Flow(self._sheet, look._replace(hidden=False) if look.hidden else look, content)
        table.cells.append(table.cell)

    def _end_row(self, table: _OpenTable) -> None:
        self._places += table.end_row()
        if self._places > MOST_CELLS:
            raise too_many(MOST_CELLS, "cells", self._extent.origin)


def read_blocks(html: str, extent: Extent, css: str = "") -> list[Block]:
    if sum(map(html.count, ("<tr", "<TR", "<table", "<TABLE"))) > MOST_ROWS + 1:
        raise too_many(MOST_ROWS, "rows", extent.origin)
    page = _Page(StyleSheet(html, css), extent)
    for tag, content in tokens(html):
        page.add(tag, content)
    return page.close()


def stack(blocks: Iterable[Block], sheet: SheetBuilder, top: int = 0) -> int:
    """Write blocks one under another, with a blank row after each table. Returns the first row left free."""
    gap = 0
    for block in blocks:
        top += gap
        if isinstance(block, str):
            sheet.add_prose(top, block)
            top, gap = top + 1, 0
            continue
        filled = [number for number, row in enumerate(block.rows) if row.cells]
        sheet.table_starts.append(top + filled[0])
        for number in filled:
            sheet.add(top + number, block.rows[number], hidden=number in block.hidden)
        for row, column, down, across in block.spans:
            sheet.merge(top + row, column, down, across)
        top, gap = top + filled[-1] + 1, 1
    return top


def _lines(block: Block) -> list[str]:
    if isinstance(block, str):
        return [block]
    return [" ".join(cell_text(cell) for cell in row.cells if cell != "") for row in block.rows if row.cells]


def _is_one_value(table: Table) -> bool:
    return len(table.rows) < 10 and sum(cell != "" for row in table.rows for cell in row.cells) == 1


@lru_cache(maxsize=100)
def _span(given: str | None) -> int:
    return int(found[0]) if (found := re.match(r"\s*\d{1,9}", given or "")) else 1


def _stored_number(stored: str, shown: str, style: Style) -> tuple[Cell, Style]:
    """The exact value, in a format that keeps what is shown around it. A date or a code stays as shown."""
    try:
        number = float(stored)
    except ValueError:
        return shown, style
    if not math.isfinite(number) or re.fullmatch(r"0\d+", shown):
        return shown, style
    if not shown.strip("#-– "):
        return number, style
    if not read_numeral(cell_text(shown)) or not (around := _AROUND_FIGURE.fullmatch(shown[:100])):
        return shown, style
    return number, _formatted(style, around[1].strip(), around[2].strip())


@lru_cache(maxsize=1_000)
def _formatted(style: Style, before: str, after: str) -> Style:
    code = "0%" if after == "%" else f'"{before}"0"{after}"'.replace('""', "")
    return style._replace(number_format=code)
