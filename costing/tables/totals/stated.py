"""Finds the figures on a sheet that may be totals of its lines, wherever they stand."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from costing.tables.cells.currencies import SIGN, sign_in
from costing.tables.cells.headers import MONEY, Header
from costing.tables.cells.numerals import read_numeral
from costing.tables.grid import Cell, cell_text
from costing.tables.regions.region import Column
from costing.tables.rows.labels import Label, has_total_word, label_of
from costing.tables.rows.lines import Kind
from costing.tables.rows.sheet import SheetRows, SortedTable
from costing.tables.totals.formulas import added_rows
from costing.tables.totals.sums import Sums, rounding

_DIGITS = r"\d(?:[\d.,']|\s(?=\d{3}\b))*"
_AMOUNT = re.compile(rf"(?:{SIGN.pattern})\s*{_DIGITS}|{_DIGITS}\s*(?:{SIGN.pattern})")
_AFTER_COLON = re.compile(rf"[:=]\s*~?({_DIGITS})(?![\d.,]|\s*%)")
_ROUGHLY = re.compile(r"[~≈]|\b(?:approx|about|around|ca\.)", re.IGNORECASE)
_MOST_ROWS_OUTSIDE = 300
_FEW_CELLS = 3  # a column with no more holds no figure of the lines
_LONGEST_LABEL = 12  # words


class Stated(NamedTuple):
    """A figure that may be the sum of lines."""

    value: float
    row: int
    column: int | None  # None in a sentence
    label: Label
    is_total: bool  # by its label, its formula or its place; any other figure is evidence only if it agrees
    in_list: bool  # it has a row of its own in a table, or a sentence between tables
    is_rough: bool = False  # as "~$177" is

    def slack(self, lines: int) -> float:
        """How far it may be from the sum of so many lines, and still agree."""
        is_whole = self.is_total and abs(self.value) >= 100 and not self.value % 1
        rounded = min(0.01 * abs(self.value), 1.0) if self.is_rough else 0.499 * is_whole
        return max(float(rounding(self.value, lines)), rounded)

    def is_sum_of(self, sums: Sums) -> bool:
        return sums.lines > 0 and abs(self.value - sums.total) <= self.slack(sums.lines)


def stated_figures(sheet: SheetRows) -> list[Stated]:
    """From the top of the sheet down."""
    if not sheet.main.lines.roles.money and sheet.source.in_project:
        return []
    inside = [stated for table in sheet.tables for stated in _in_rows(table)]
    found = {(each.row, each.column): each for each in (*_outside(sheet), *inside)}
    figures = [_as_written(sheet, each) for each in (*found.values(), *_in_prose(sheet))]
    return sorted(figures, key=lambda each: each.row)


def _as_written(sheet: SheetRows, figure: Stated) -> Stated:
    """A "Total weight" is no total of the costs, but a "Total budget" may turn out to be."""
    row, column = figure.row, figure.column
    text = sheet.grid.prose[row] if column is None else cell_text(sheet.grid.columns[column][row])
    is_total = figure.is_total and figure.label is not Label.OTHER_TOTAL
    return figure._replace(is_total=is_total, is_rough=bool(_ROUGHLY.search(text)))


def amounts_in(text: str, mark: str | None) -> list[float]:
    """The sums of money in a sentence.

    >>> amounts_in("Total for 2 arms: ~ ₹7,160 (1.50 € each)", None), amounts_in("Sum = 12,50", ",")
    ([7160.0, 1.5], [12.5])
    """
    pieces = [found[0] for found in _AMOUNT.finditer(text[:300])] or _AFTER_COLON.findall(text[:300])
    return [numeral.value(mark) for piece in pieces if (numeral := read_numeral(piece.strip(" .,")))]


def _figure(cell: Cell, mark: str | None) -> float | None:
    """The number in a cell, or the amount in one such as "Total: $12"."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    if numeral := read_numeral(text := cell_text(cell)):
        return None if numeral.unit == "%" else numeral.value(mark)
    return next(iter(amounts_in(text, mark)), None) if has_total_word(text) or _AMOUNT.match(text) else None


def _figure_in(column: Column, row: int, mark: str | None) -> float | None:
    """A number is read as the others of its column are."""
    return _figure(column.cells[row], mark) if np.isnan(column.values[row]) else float(column.values[row])


def _may_hold_money(header: Header) -> bool:
    return header.kind in MONEY or not (header.kind or header.unit or "other" in header.classes)


def _mark(table: SortedTable) -> str | None:
    return table.region.source.decimal or table.region.decimal_mark


def _in_rows(table: SortedTable) -> Iterator[Stated]:
    """The figures on the rows that are totals, or that have no name and may be."""
    lines, region = table.lines, table.region
    nameless = ~lines.of_kind(Kind.BLANK, Kind.TOTAL) & ~lines.named & np.isnan(lines.quantity)
    for row in np.flatnonzero(lines.of_kind(Kind.TOTAL) | nameless).tolist():
        label, at = lines.labels.get(row, Label.NONE), region.start + row
        if label is Label.NONE and lines.named[row]:
            label = Label.PERHAPS_TOTAL  # the sum of the section that it names, which does not end the list
        found = ((column, _figure_in(column, row, _mark(table))) for column in region.entries(row))
        figures = {column: value for column, value in found if value}
        spare = (
            column
            for column in figures
            if column is not lines.roles.price and (label is not Label.NONE or not column.header.text)
            if sign_in(column.texts[row]) or column in lines.name_columns or _may_hold_money(column.header)
        )
        own = lines.roles.money if lines.roles.money in figures else next(spare, None)
        for column, value in figures.items():
            yield Stated(value, at, column.index, label, column is own and not nameless[row], True)


def _outside(sheet: SheetRows) -> Iterator[Stated]:
    """The figures above and between the tables, in their header rows, and beside them."""
    grid, between = sheet.grid, np.ones(sheet.grid.height, dtype=bool)
    cells: dict[tuple[int, int], bool] = {}  # whether the figure must have a label to be looked at
    for table in sheet.tables:
        between[table.rows] = False
        for index, column in enumerate(grid.columns):
            header, body = table.region.headers.get(index), column[table.rows]
            if any(index == each.index for each in table.lines.columns.values()):
                continue
            filled = len(body) - body.count("")
            is_sparse = filled <= min(_FEW_CELLS, np.count_nonzero(sheet.listed[table.rows]) / 2)
            if filled and (is_sparse or (not (header and header.text) and filled <= _MOST_ROWS_OUTSIDE)):
                rows = (row for row, cell in enumerate(body, table.region.start) if cell != "")
                cells |= {
                    (row, index): bool(sheet.listed[row]) and not (is_sparse and filled == 1) for row in rows
                }
    for row in np.flatnonzero(between)[:_MOST_ROWS_OUTSIDE].tolist():
        cells |= {(row, index): False for index, cell in enumerate(grid.row(row)) if cell != ""}
    for (row, index), needs_label in cells.items():
        table = sheet.table_of(row)
        if value := _figure(grid.columns[index][row], _mark(table)):
            label, money = _label_beside(sheet, row, index), table.lines.roles.money
            is_total = label >= Label.TOTAL or bool(money and added_rows(grid, row, index, money.index))
            if is_total or not needs_label:
                yield Stated(value, row, index, label, is_total, False)


def _label_beside(sheet: SheetRows, row: int, column: int) -> Label:
    """What a figure's own cell calls it, or the words just left of it, or else those over it."""
    cells = sheet.grid.columns
    left = [cells[index][row] for index in range(column, max(column - 4, -1), -1) if cells[index][row] != ""]
    # Left of a figure in a header row stands a column's header, and left of one beside a line, that line's words.
    beside = left[: 1 if row in sheet.headers or (sheet.listed[row] and len(left) > 2) else 2]
    above = [cells[column][row - 1]] if row else []
    texts = [
        text
        for cell in (*beside, *above)
        if isinstance(cell, str) and not read_numeral(text := cell_text(cell))
    ]
    return label_of(texts[0]) if texts else Label.NONE


def _in_prose(sheet: SheetRows) -> Iterator[Stated]:
    """The amounts in a document's sentences. One on a line of its own has its label on the line before."""
    before = ""
    for row, text in sorted(sheet.grid.prose.items()):
        words = _AMOUNT.sub(" ", text.removeprefix("# "))
        words = words if any(map(str.isalpha, words)) else before
        short = len(words.split()) <= _LONGEST_LABEL
        label = label_of(re.split("[:(=]", words)[0]) if short else Label.NONE
        is_total = short and has_total_word(words)
        for place, value in enumerate(amounts_in(text, _mark(sheet.table_of(row)))):
            yield Stated(value, row, None, label, is_total and not place, True)
        before = text.removeprefix("# ")
