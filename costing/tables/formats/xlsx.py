"""Excel workbooks: values from calamine, and from the sheet's XML all that calamine drops.

The XML is searched with patterns, since parsing it a second time would take several times as long as
reading the values. A sheet in a spelling that the patterns do not know is first rewritten in the usual one.
"""

import io
import re
from collections.abc import Iterator, Sequence
from functools import cache, partial
from html import escape, unescape
from xml.etree.ElementTree import Element, iterparse

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook

from costing.arrays import Ints
from costing.tables.formats.limits import Extent
from costing.tables.formats.package import Package
from costing.tables.formats.xlsx_formulas import SheetFormulas, named_tables
from costing.tables.grid import (
    UNCALCULATED,
    Book,
    Cell,
    Fault,
    Grid,
    Merge,
    Style,
    by_column,
    column_number,
    letter,
)

_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"([^>]*)>')
_FILLED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>(?!\s*</c>)')
# Any cell but those of A1:Z299999, or of A1:BZ119999: ranges that are within the limits whatever they hold.
_FAR_OR_UNUSUAL = [
    re.compile(rb'<c(?! r="%b")[\s>/]' % address)
    for address in (rb"[A-Z][12]?\d{1,5}", rb"[AB]?[A-Z](?:1[01]\d{4}|\d{1,5})")
]
_UNUSUAL = re.compile(rb'<c(?! r="[A-Z]+\d+")[\s>/]')
_FIRST_CELL = rb'[^>]*(?<!/)>\s*<c r="[A-Z]+(\d+)'
_HIDDEN = re.compile(rb'hidden="(?:1|true)"' + _FIRST_CELL)
_OUTLINE = re.compile(rb'outlineLevel="([1-9])"' + _FIRST_CELL)
_MERGE = re.compile(rb'<mergeCell ref="([A-Z]+)(\d+):([A-Z]+)(\d+)"')
_ERROR = re.compile(rb't="e"[^>]*>\s*(?:<f[^>]*>(?:[^<]*</f>)?\s*)?<v>([^<]+)')
_FORMULA = rb"<f(?:\s[^>]*)?(?:/>|(?<!/)>([^<]*)</f>)\s*+"
_NO_RESULT = re.compile(_FORMULA + rb"(?!<v[^>/]*>[^<]|<is>)(<v)?")
_ZERO_RESULT = re.compile(_FORMULA + rb"(<v)>0<")
_OTHER_RESULT = re.compile(_FORMULA + rb"<v>(?!0?<)")
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


def open_xlsx(package: Package, main: str, content: bytes, label: str) -> Book:
    workbook, targets = package.tree(main), package.related(main, "worksheet")
    parts: dict[str | None, str] = {}
    hidden = set()
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        if link in targets:
            parts[sheet.attrib["name"]] = targets[link]
        if sheet.get("state", "visible") != "visible":
            hidden.add(sheet.attrib["name"])
    provisional = any(each.get("fullCalcOnLoad") in ("1", "true") for each in workbook.iterfind("{*}calcPr"))
    styles_part = package.find(main, "styles", "xl/styles.xml")
    styles = _styles(package.tree(styles_part)) if styles_part else [Style()]
    tables = cache(partial(named_tables, package, parts))

    def grid(name: str | None) -> Grid:
        xml = _checked(package.read(parts[name]), Extent(label, name))
        columns = _with_faults(_values(content, name or ""), list(_faults(xml, provisional)))
        hidden_rows = {int(row) - 1 for row in _HIDDEN.findall(xml)}
        outline = {int(row) - 1: int(depth) for depth, row in _OUTLINE.findall(xml)}
        numbers = cache(partial(_style_numbers, xml, len(columns[0]) if columns else 0))
        formula = SheetFormulas(xml, name, tables)
        return Grid(name, columns, hidden_rows, outline, _merged(xml), styles, numbers, formula=formula)

    return Book(list(parts), hidden, grid)


def _values(content: bytes, name: str) -> list[Sequence[Cell]]:
    try:
        sheet = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(name)
    except CalamineError as error:
        raise ValueError(error) from error
    return by_column(sheet.to_python(skip_empty_area=False))


def _checked(xml: bytes, extent: Extent) -> bytes:
    """The sheet in the usual spelling, if it is within the limits: calamine aborts on one that is not."""
    if b"<sheetData" in xml and not all(pattern.search(xml) for pattern in _FAR_OR_UNUSUAL):
        return xml
    if b"<sheetData" not in xml or _UNUSUAL.search(xml):
        xml = b"".join(piece.encode() for piece in _respelt(xml))
    number = cache(lambda letters: column_number(letters.decode()))
    for cell in _FILLED_CELL.finditer(xml):
        row, column = int(cell[2]) - 1, number(cell[1])
        if row >= extent.height or column >= extent.width:
            extent.include(row, column)
    return xml


def _respelt(xml: bytes) -> Iterator[str]:
    """The sheet with no namespace prefixes, and with each cell's address as its first attribute."""
    row = 0
    for _, element in iterparse(io.BytesIO(xml)):
        tag = element.tag.rpartition("}")[2]
        if tag == "mergeCell":
            yield f'<mergeCell ref="{element.get("ref")}"/>'
        elif tag == "row":
            row, column = int(element.get("r", row + 1)), -1
            yield f'<row hidden="{element.get("hidden")}" outlineLevel="{element.get("outlineLevel")}">'
            for cell in element.iterfind("{*}c"):
                if address := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", "").upper()):
                    row, column = int(address[2]), column_number(address[1])
                else:
                    column += 1
                yield f'<c r="{letter(column)}{row}" s="{cell.get("s", 0)}" t="{cell.get("t")}">'
                for child in cell:
                    name = child.tag.rpartition("}")[2]
                    group = f' si="{child.get("si")}"' if child.get("si") else ""
                    yield f"<{name}{group}>{escape(child.text or '')}</{name}>"
                yield "</c>"
            element.clear()


def _faults(xml: bytes, provisional: bool) -> Iterator[tuple[int, int, Fault]]:
    """`provisional`: the writer asks to be recalculated, so results that are all 0 are mere placeholders."""
    placeholders = provisional and not _OTHER_RESULT.search(xml)
    for pattern in (_ERROR, _NO_RESULT, _ZERO_RESULT) if placeholders else (_ERROR, _NO_RESULT):
        for found in pattern.finditer(xml):
            cell = _CELL.match(xml, xml.rfind(b"<c ", 0, found.start()))
            if not cell or (pattern is _NO_RESULT and found[2] and b't="str"' in cell[3]):
                continue  # the formula's result is an empty text
            text = unescape((found[1] or b"").decode())
            fault = Fault(text) if pattern is _ERROR else Fault(UNCALCULATED, text)
            yield int(cell[2]) - 1, column_number(cell[1].decode()), fault


def _with_faults(
    columns: list[Sequence[Cell]], faults: Sequence[tuple[int, int, Fault]]
) -> Sequence[Sequence[Cell]]:
    if not faults:
        return columns
    height = max(len(columns[0]) if columns else 0, *(row + 1 for row, _, _ in faults))
    columns += [()] * (max(column + 1 for _, column, _ in faults) - len(columns))
    padded: list[list[Cell]] = [[*column, *[""] * (height - len(column))] for column in columns]
    for row, column, fault in faults:
        padded[column][row] = fault
    return padded


def _merged(xml: bytes) -> list[Merge]:
    return [
        Merge(int(top) - 1, column_number(left.decode()), int(bottom) - 1, column_number(right.decode()))
        for left, top, right, bottom in _MERGE.findall(xml, max(xml.rfind(b"</sheetData>"), 0))
    ]


def _style_numbers(xml: bytes, height: int, column: int) -> Ints:
    """Most cells of a column have one style, so only the others are listed."""
    start = b'<c r="' + letter(column).encode()
    sample = re.compile(start + rb'\d+"( s="\d+")?').search(xml, len(xml) // 2)
    usual = sample and sample[1]
    other = rb"(?!%b)" % usual if usual else rb'(?=[^>]* s=")'
    numbers = np.full(height, int(usual[4:-1]) if usual else 0, dtype=np.intp)
    for row, style in re.findall(start + rb'(\d++)"' + other + rb'(?:[^>]*? s="(\d+)")?', xml):
        if 0 < int(row) <= height:
            numbers[int(row) - 1] = int(style or 0)
    return numbers


def _styles(root: Element) -> list[Style]:
    formats = _BUILT_IN_FORMATS | {
        each.attrib["numFmtId"]: each.get("formatCode", "") for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    fonts = {
        str(number): (_is_on(font, "b"), _is_on(font, "strike"))
        for number, font in enumerate(root.iterfind("{*}fonts/{*}font"))
    }
    return [
        Style(formats.get(each.get("numFmtId", ""), ""), *fonts.get(each.get("fontId", ""), (False, False)))
        for each in root.iterfind("{*}cellXfs/{*}xf")
    ] or [Style()]


def _is_on(font: Element, feature: str) -> bool:
    return any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}" + feature))
