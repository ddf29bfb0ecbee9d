"""XML Spreadsheet 2003, which many ERP systems write under the name .xls."""

import datetime
from xml.etree.ElementTree import Element

from costing.tables.formats.builder import PLAIN, Row, SheetBuilder, book_of
from costing.tables.formats.limits import MOST_COLUMNS, Allowance, Extent
from costing.tables.formats.notations import from_open_formula, from_r1c1
from costing.tables.formats.xml_stream import chunks_of_text, local_name, walk
from costing.tables.grid import UNCALCULATED, Book, Cell, Fault, Style

_NAMED_FORMATS = {"Percent": "0.00%", "Euro Currency": "[$€]#,##0.00"}


class _Sheet(SheetBuilder):
    """A sheet that is read from its Column and Row elements."""

    def __init__(self, extent: Extent, styles: dict[str, Style]) -> None:
        super().__init__(extent, self._in_a1)
        self._styles = styles
        self._column_styles: dict[int, str] = {}
        self._next_row = self._next_column = 0
        self.style_name = "Default"

    def _in_a1(self, formula: str, row: int, column: int) -> str:
        if formula.startswith("of:"):  # LibreOffice keeps its own notation
            return from_open_formula(formula, self.extent.sheet or "")
        return from_r1c1(formula, row, column)

    def read_column(self, element: Element) -> None:
        given = _attributes(element)
        first = _place(given, self._next_column)
        self._next_column = first + 1 + int(given.get("Span", 0))
        if name := given.get("StyleID"):
            self._column_styles |= dict.fromkeys(range(first, min(self._next_column, MOST_COLUMNS)), name)

    def read_row(self, element: Element) -> None:
        of_row = _attributes(element)
        number = _place(of_row, self._next_row)
        self._next_row = number + 1 + int(of_row.get("Span", 0))
        row, column = Row(), 0
        for cell in element.iterfind("{*}Cell"):
            given = _attributes(cell)
            column, width = _place(given, column), 1 + int(given.get("MergeAcross", 0))
            value, formula = _value(cell.find("{*}Data")), given.get("Formula", "")
            if value is None and formula:
                value = Fault(UNCALCULATED, self._in_a1(formula, number, column))
            if value is not None and value != "":
                self.extent.include(number, column)
                name = given.get("StyleID") or of_row.get("StyleID") or self._column_styles.get(column)
                row.put(column, value, self._styles.get(name or self.style_name, PLAIN), formula)
                self.merge(number, column, 1 + int(given.get("MergeDown", 0)), width)
            column += width
        self.add(number, row, hidden=of_row.get("Hidden") == "1")


def open_spreadsheet_xml(text: str, label: str) -> Book:
    styles: dict[str, Style] = {}
    sheets: dict[str | None, SheetBuilder] = {}
    hidden = set()
    allowance = Allowance(label)
    sheet = _Sheet(Extent(allowance, ""), styles)
    for event, name, element in walk(chunks_of_text(text.lstrip()), {"Row", "Column", "Style", "Visible"}):
        if name == "Row" and not sheet.refusal:
            with sheet.deferring_refusal():
                sheet.read_row(element)
        elif name == "Column":
            sheet.read_column(element)
        elif name == "Style":
            styles[_attributes(element).get("ID", "")] = _style(element, styles)
        elif name == "Table":
            sheet.style_name = _attributes(element).get("StyleID", "Default")
        elif name == "Worksheet" and event == "start":
            title = _attributes(element).get("Name") or f"Sheet{len(sheets) + 1}"
            title += f" ({len(sheets) + 1})" if title in sheets else ""
            sheets[title] = sheet = _Sheet(allowance.sheet(title), styles)
        elif name == "Worksheet":
            sheet.close()
        elif name == "Visible" and "Hidden" in (element.text or ""):
            hidden.add(sheet.extent.sheet)
    return book_of(sheets, hidden)


def _attributes(element: Element | None) -> dict[str, str]:
    """Some writers leave out the prefix that each should have."""
    return {} if element is None else {local_name(key): value for key, value in element.items()}


def _place(given: dict[str, str], following: int) -> int:
    return max(int(given["Index"]) - 1, 0) if "Index" in given else following


def _style(element: Element, styles: dict[str, Style]) -> Style:
    style = styles.get(_attributes(element).get("Parent", "Default"), PLAIN)
    font = _attributes(element.find("{*}Font"))
    code = _attributes(element.find("{*}NumberFormat")).get("Format", style.number_format)
    bold, struck = (font["Bold"] == "1" if "Bold" in font else style.bold), font.get("StrikeThrough")
    return Style(_NAMED_FORMATS.get(code, code), bold, struck == "1" if struck else style.struck)


def _value(data: Element | None) -> Cell | None:
    if data is None:
        return None
    kind, text = _attributes(data).get("Type"), "".join(data.itertext())
    try:
        if kind == "Number":
            return float(text) if text.strip() else None
        if kind == "DateTime":
            return datetime.date.fromisoformat(text.strip()[:10])
    except ValueError:
        return text
    if kind == "Boolean":
        return text.strip().lower() in ("1", "true")
    return Fault(text.strip() or "#VALUE!") if kind == "Error" else text
