"""Excel workbooks: values from calamine, and from the sheet's XML all that calamine drops.

The XML is searched with patterns, since parsing it a second time would take several times as long as
reading the values.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from html import unescape
from xml.etree.ElementTree import Element

import numpy as np

from costing.arrays import Ints
from costing.tables.formats.limits import Allowance
from costing.tables.formats.package import Package
from costing.tables.formats.xlsx_formulas import SheetFormulas, named_tables
from costing.tables.formats.xlsx_spelling import in_usual_spelling
from costing.tables.formats.xlsx_values import ValueReader
from costing.tables.formats.xml_stream import local_name
from costing.tables.grid import UNCALCULATED, Book, Fault, Grid, Merge, Style, column_number, letter

_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"([^>]*)>')
_FIRST_CELL = rb'[^>]*(?<!/)>\s*<c r="[A-Z]+(\d+)'
_HIDDEN = re.compile(rb'hidden="(?:1|true)"' + _FIRST_CELL)
_OUTLINE = re.compile(rb'outlineLevel="([1-9])"' + _FIRST_CELL)
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)""")
_ERROR = re.compile(rb't="e"[^>]*>\s*(?:<f[^>]*>(?:[^<]*</f>)?\s*)?<v>([^<]+)')
_FORMULA = rb"<f(?:\s[^>]*)?(?:/>|(?<!/)>([^<]*)</f>)\s*+"
_NO_RESULT = re.compile(_FORMULA + rb"(?!<v[^>/]*>[^<]|<is>)(<v)?")
_ZERO_RESULT = re.compile(_FORMULA + rb"(<v)>0<")
_OTHER_RESULT = re.compile(_FORMULA + rb"<v>(?!0?<)")
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


def open_xlsx(package: Package, workbook: str, label: str) -> Book:
    targets = package.related(workbook, "worksheet")
    parts: dict[str | None, str] = {}
    hidden = set()
    provisional = from_1904 = False
    for element in package.elements(workbook, "sheet", "calcPr", "workbookPr"):
        provisional |= element.get("fullCalcOnLoad") in ("1", "true")
        from_1904 |= element.get("date1904") in ("1", "true")
        link = next((value for key, value in element.items() if key.endswith("}id")), "")
        if link in targets:
            parts[element.attrib["name"]] = targets.pop(link)
            if element.get("state", "visible") != "visible":
                hidden.add(element.attrib["name"])
    if len(set(parts.values())) < len(parts):
        raise ValueError("two sheets are one part")
    styles_part = package.find(workbook, "styles", "xl/styles.xml")
    strings_part = package.find(workbook, "sharedStrings", "xl/sharedStrings.xml")
    styles = _styles(package.elements(styles_part, "numFmts", "fonts", "cellXfs"))
    values = ValueReader(package, styles_part, strings_part, from_1904, len(parts))
    tables = cache(partial(named_tables, package, parts))
    allowance = Allowance(label)

    def grid(name: str | None) -> Grid:
        extent = allowance.sheet(name)
        xml = package.read(parts[name])
        text_size = values.text_size(xml, extent)
        xml = in_usual_spelling(xml, extent)
        columns = values.columns(xml, text_size, extent)
        for row, column, fault in _faults(xml, provisional):
            extent.include(row, column)
            columns += [[] for _ in range(len(columns), column + 1)]
            columns[column] += [""] * (row + 1 - len(columns[column]))
            columns[column][row] = fault
        merged = extent.clipped(_merged(xml))
        extent.close()
        for cells in columns:
            cells += [""] * (extent.height - len(cells))
        hidden_rows = {int(row) - 1 for row in _HIDDEN.findall(xml)}
        outline = {int(row) - 1: int(depth) for depth, row in _OUTLINE.findall(xml)}
        numbers = cache(partial(_style_numbers, xml, extent.height))
        formula = SheetFormulas(xml, name, tables)
        return Grid(name, columns, hidden_rows, outline, merged, styles, numbers, formula=formula)

    return Book(list(parts), hidden, grid)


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


def _merged(xml: bytes) -> Iterator[Merge]:
    for found in _MERGE.finditer(xml, max(xml.rfind(b"</sheetData>"), 0)):
        left, top, right, bottom = map(bytes.decode, found.groups())
        yield Merge(int(top) - 1, column_number(left), int(bottom) - 1, column_number(right))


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


def _styles(lists: Iterable[Element]) -> list[Style]:
    formats = dict(_BUILT_IN_FORMATS)
    fonts: dict[str, tuple[bool, bool]] = {}
    uses: list[tuple[str, str]] = []
    for items in lists:
        if local_name(items.tag) == "numFmts":
            formats |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in items}
        elif local_name(items.tag) == "fonts":
            fonts = {
                str(place): (_is_on(font, "b"), _is_on(font, "strike")) for place, font in enumerate(items)
            }
        else:
            uses = [(each.get("numFmtId", ""), each.get("fontId", "")) for each in items.iterfind("{*}xf")]
    return [Style(formats.get(code, ""), *fonts.get(font, (False, False))) for code, font in uses] or [
        Style()
    ]


def _is_on(font: Element, feature: str) -> bool:
    return any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}" + feature))
