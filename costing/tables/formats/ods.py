"""OpenDocument spreadsheets.

They are read here in one pass: calamine drops their errors, currencies and hidden rows, and expands a
repeated row before any limit can be checked.
"""

import datetime
import re
from itertools import chain
from xml.etree.ElementTree import Element

from costing.tables.formats.builder import PLAIN, Row, SheetBuilder, book_of
from costing.tables.formats.limits import MOST_COLUMNS, Allowance, Extent
from costing.tables.formats.notations import from_open_formula
from costing.tables.formats.package import Package
from costing.tables.formats.xml_stream import walk
from costing.tables.grid import UNCALCULATED, Book, Cell, Fault, Style

_OFFICE, _TABLE, _TEXT, _STYLE, _FO = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style", "xsl-fo-compatible")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_REPEATED, _FORMULA, _KIND = _TABLE + "number-columns-repeated", _TABLE + "formula", _OFFICE + "value-type"
_DOWN, _ACROSS = _TABLE + "number-rows-spanned", _TABLE + "number-columns-spanned"
_NUMBER_STYLES = ("number-style", "currency-style", "text-style")
_ERROR = re.compile(r"#(?:N/A|NV|\w[\w/ ]*[!?])")


class _Sheet(SheetBuilder):
    """A sheet that is read from its row and column elements."""

    def __init__(self, extent: Extent, looks: dict[str | None, Style]) -> None:
        super().__init__(extent, lambda formula, row, column: from_open_formula(formula, extent.sheet or ""))
        self._looks = looks
        self._column_looks: list[str | None] = []
        self._next_row = self.depth = 0

    def read_column(self, element: Element) -> None:
        count = min(int(element.get(_REPEATED, 1)), MOST_COLUMNS - len(self._column_looks))
        self._column_looks += [element.get(_TABLE + "default-cell-style-name")] * count

    def read_row(self, element: Element) -> None:
        first, repeats = self._next_row, int(element.get(_TABLE + "number-rows-repeated", 1))
        self._next_row += repeats
        row, column = Row(), 0
        for cell in element:
            count = int(cell.get(_REPEATED, 1))
            if (value := _value(cell)) != "":
                self.extent.include(self._next_row - 1, column + count - 1)
                row.put(column, value, self._style(cell, column), cell.get(_FORMULA, ""), count)
                self.merge(first, column, int(cell.get(_DOWN, 1)), int(cell.get(_ACROSS, 1)))
            column += count
        self.add(first, row, repeats, element.get(_TABLE + "visibility", "visible") != "visible", self.depth)

    def _style(self, cell: Element, column: int) -> Style:
        default = self._column_looks[column] if column < len(self._column_looks) else None
        style = self._looks.get(cell.get(_TABLE + "style-name", default), PLAIN)
        if (kind := cell.get(_KIND)) == "percentage":
            return style._replace(number_format="0%")
        if kind == "currency" and (code := cell.get(_OFFICE + "currency")):
            return style._replace(number_format=f"[${code}]")
        return style


def open_ods(package: Package, label: str) -> Book:
    looks: dict[str | None, Style] = {}
    formats: dict[str | None, str] = {}
    hiding: set[str | None] = set()
    sheets: dict[str | None, SheetBuilder] = {}
    hidden: set[str | None] = set()
    allowance = Allowance(label)
    sheet = _Sheet(Extent(allowance, ""), looks)
    pieces = {"table-row", "table-column", "shapes", "style", *_NUMBER_STYLES}
    parts = (walk(package.chunks(part), pieces) for part in ("styles.xml", "content.xml") if part in package)
    for event, name, element in chain.from_iterable(parts):
        if name == "table-row" and not sheet.refusal:
            with sheet.deferring_refusal():
                sheet.read_row(element)
        elif name == "table-row-group":
            sheet.depth += 1 if event == "start" else -1
        elif name == "table-column":
            sheet.read_column(element)
        elif name == "table" and event == "start":
            title = element.get(_TABLE + "name", "")
            sheets[title] = sheet = _Sheet(allowance.sheet(title), looks)
            if element.get(_TABLE + "style-name") in hiding:
                hidden.add(title)
        elif name == "table":
            sheet.close()
        elif name in _NUMBER_STYLES:
            formats[element.get(_STYLE + "name")] = _number_format(element, formats)
        elif name == "style":
            looks[element.get(_STYLE + "name")] = _look(element, looks, formats)
            if any(each.get(_TABLE + "display") == "false" for each in element):
                hiding.add(element.get(_STYLE + "name"))
    return book_of(sheets, hidden)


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
    kind, formula = cell.get(_KIND), cell.get(_FORMULA)
    paragraphs = cell.findall(_TEXT + "p")
    text = "\n".join(map(_text, paragraphs)) or cell.get(_OFFICE + "string-value", "")
    # Excel marks no error: it stores the number 0, and shows the error's name.
    if "error" in (kind, cell.get(_CALC_TYPE)) or (kind != "string" and kind and _ERROR.fullmatch(text)):
        return Fault(text or "#VALUE!")
    try:
        if kind in ("float", "currency", "percentage"):
            return float(cell.attrib[_OFFICE + "value"])
        if kind == "date":
            return datetime.date.fromisoformat(cell.attrib[_OFFICE + "date-value"][:10])
    except (KeyError, ValueError):
        return text or Fault("#VALUE!")
    return Fault(UNCALCULATED) if formula and kind is None and not paragraphs else text


def _text(element: Element) -> str:
    if element.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
        return " " * min(int(element.get(_TEXT + "c", 1)), 100)
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
