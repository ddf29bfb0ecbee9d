"""OpenDocument spreadsheets.

They are read here in one pass: calamine drops their errors, currencies and hidden rows, and expands a
repeated row before any limit can be checked.
"""

import datetime
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

import numpy as np

from costing.arrays import Ints
from costing.problems import InputError
from costing.tables.formats.limits import Extent
from costing.tables.formats.notations import from_open_formula
from costing.tables.grid import UNCALCULATED, Book, Cell, Fault, Grid, Merge, Style, by_column

_OFFICE, _TABLE, _TEXT, _STYLE, _FO = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style", "xsl-fo-compatible")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


class _Sheet:
    """Gathers one sheet, row by row."""

    def __init__(self, name: str, label: str, looks: dict[str | None, Style]) -> None:
        self.name, self.looks, self.extent = name, looks, Extent(label, name)
        self.rows: list[list[Cell]] = []
        self.row_styles: list[list[int]] = []
        self.palette = {Style(): 0}
        self.column_looks: list[str | None] = []
        self.hidden: set[int] = set()
        self.outline: dict[int, int] = {}
        self.merged: list[Merge] = []
        self.formulas: dict[tuple[int, int], str] = {}
        self.next_row = self.depth = 0
        self.refusal: InputError | None = None  # raised only if the sheet is wanted

    def add_column(self, element: Element) -> None:
        count = min(int(element.get(_TABLE + "number-columns-repeated", 1)), 16_384 - len(self.column_looks))
        self.column_looks += [element.get(_TABLE + "default-cell-style-name")] * count

    def add_row(self, element: Element) -> None:
        first = self.next_row
        self.next_row += int(element.get(_TABLE + "number-rows-repeated", 1))
        if self.refusal:
            return
        try:
            cells, styles = self._cells(element, first)
        except InputError as refusal:
            self.refusal = refusal
            return
        if cells:
            gap, count = first - len(self.rows), self.next_row - first
            self.rows += [[]] * gap + [cells] * count
            self.row_styles += [[]] * gap + [styles] * count
            if element.get(_TABLE + "visibility", "visible") != "visible":
                self.hidden.update(range(first, self.next_row))
            if self.depth:
                self.outline.update(dict.fromkeys(range(first, self.next_row), self.depth))

    def _cells(self, element: Element, row: int) -> tuple[list[Cell], list[int]]:
        cells: list[Cell] = []
        styles: list[int] = []
        column = 0
        for cell in element:
            count = int(cell.get(_TABLE + "number-columns-repeated", 1))
            if (value := _value(cell)) != "":
                self.extent.include(self.next_row - 1, column + count - 1)
                gap = column - len(cells)
                cells += [""] * gap + [value] * count
                styles += [0] * gap + [self._style_number(cell, column)] * count
                if formula := cell.get(_TABLE + "formula"):
                    places = product(range(row, self.next_row), range(column, column + count))
                    self.formulas.update(dict.fromkeys(places, formula))
                down, across = (int(cell.get(f"{_TABLE}number-{w}-spanned", 1)) for w in ("rows", "columns"))
                if down * across > 1:
                    self.merged.append(Merge(row, column, row + down - 1, column + across - 1))
            column += count
        return cells, styles

    def _style_number(self, cell: Element, column: int) -> int:
        default = self.column_looks[column] if column < len(self.column_looks) else None
        style = self.looks.get(cell.get(_TABLE + "style-name", default), Style())
        kind = cell.get(_OFFICE + "value-type")
        if kind == "percentage":
            style = style._replace(number_format="0%")
        elif kind == "currency" and (code := cell.get(_OFFICE + "currency")):
            style = style._replace(number_format=f"[${code}]")
        return self.palette.setdefault(style, len(self.palette))

    def _style_numbers(self, column: int) -> Ints:
        return np.array([row[column] if column < len(row) else 0 for row in self.row_styles], dtype=np.intp)

    def _formula(self, row: int, column: int) -> str:
        return from_open_formula(self.formulas.get((row, column), ""), self.name)

    def grid(self) -> Grid:
        if self.refusal:
            raise self.refusal
        columns, styles = by_column(self.rows), list(self.palette)
        return Grid(
            self.name,
            columns,
            self.hidden,
            self.outline,
            self.merged,
            styles,
            self._style_numbers,
            formula=self._formula,
        )


def open_ods(archive: ZipFile, label: str) -> Book:
    looks: dict[str | None, Style] = {}
    formats: dict[str | None, str] = {}
    hiding: set[str | None] = set()
    sheets: dict[str | None, _Sheet] = {}
    hidden: set[str | None] = set()
    sheet = _Sheet("", label, looks)
    for event, element in _events(archive):
        tag = element.tag
        if tag == _TABLE + "table-row-group":
            sheet.depth += 1 if event == "start" else -1
        elif event == "start":
            if tag == _TABLE + "table":
                sheet = _Sheet(element.get(_TABLE + "name", ""), label, looks)
                sheets[sheet.name] = sheet
                if element.get(_TABLE + "style-name") in hiding:
                    hidden.add(sheet.name)
        elif tag == _TABLE + "table-row":
            sheet.add_row(element)
            element.clear()
        elif tag == _TABLE + "table-column":
            sheet.add_column(element)
        elif tag.endswith(("}number-style", "}currency-style", "}text-style")):
            formats[element.get(_STYLE + "name")] = _number_format(element, formats)
        elif tag == _STYLE + "style":
            looks[element.get(_STYLE + "name")] = _look(element, looks, formats)
            if any(each.get(_TABLE + "display") == "false" for each in element):
                hiding.add(element.get(_STYLE + "name"))
    return Book(list(sheets), hidden, lambda name: sheets[name].grid())


def _events(archive: ZipFile) -> Iterator[tuple[str, Element]]:
    for part in ("styles.xml", "content.xml"):
        if part in archive.namelist():
            with archive.open(part) as stream:
                yield from iterparse(stream, ("start", "end"))


def _number_format(style: Element, formats: dict[str | None, str]) -> str:
    """As Excel would write it for a positive number, as far as its text and its leading zeros go."""
    if (positive := style.find(_STYLE + "map")) is not None:
        return formats.get(positive.get(_STYLE + "apply-style-name"), "")
    pieces = []
    for part in style:
        digits = next((value for key, value in part.items() if key.endswith("}min-integer-digits")), "0")
        pieces.append(f'"{part.text}"' if part.text else "0" * min(int(digits), 20))
    return "".join(pieces)


def _look(style: Element, looks: dict[str | None, Style], formats: dict[str | None, str]) -> Style:
    look = looks.get(style.get(_STYLE + "parent-style-name"), Style())
    look = look._replace(number_format=formats.get(style.get(_STYLE + "data-style-name"), look.number_format))
    for text in style.iterfind(_STYLE + "text-properties"):
        if weight := text.get(_FO + "font-weight"):
            look = look._replace(bold=weight == "bold")
        if line := text.get(_STYLE + "text-line-through-style"):
            look = look._replace(struck=line != "none")
    return look


def _value(cell: Element) -> Cell:
    kind = cell.get(_OFFICE + "value-type")
    if kind in ("float", "currency", "percentage") and cell.get(_CALC_TYPE) != "error":
        return float(cell.attrib[_OFFICE + "value"])
    if kind == "date":
        return datetime.date.fromisoformat(cell.attrib[_OFFICE + "date-value"][:10])
    paragraphs = cell.findall(_TEXT + "p")
    text = "\n".join(map(_text, paragraphs)) or cell.get(_OFFICE + "string-value", "")
    if cell.get(_CALC_TYPE) == "error":
        return Fault(text)
    if kind is None and not paragraphs and cell.get(_TABLE + "formula"):
        return Fault(UNCALCULATED)
    return text


def _text(element: Element) -> str:
    if element.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
        return " " * min(int(element.get(_TEXT + "c", 1)), 100)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
