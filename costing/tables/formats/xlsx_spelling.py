"""Brings a sheet's XML into the one spelling that the rest relies on, and checks its extent on the way.

In that spelling the elements have no prefix, and each cell's first attribute is its address.
"""

import io
import re
from collections.abc import Iterator
from functools import lru_cache

from costing.problems import InputError
from costing.tables.formats.limits import MOST_COLUMNS, Extent
from costing.tables.grid import column_number, letter

PIECE_BYTES = 8_000_000
_FILLED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*+(?<!/)>(?!\s*</c>)')
# Any cell but those of A1:Z299999, or of A1:BZ119999: ranges that are within the limits whatever they hold.
_FAR_OR_UNUSUAL = [
    re.compile(rb'<c(?! r="%b")[\s>/]' % address)
    for address in (rb"[A-Z][12]?\d{1,5}", rb"[AB]?[A-Z](?:1[01]\d{4}|\d{1,5})")
]
_UNUSUAL = re.compile(rb'<c(?! r="[A-Z]+\d+")[\s>/]')
_DATA = re.compile(rb"<(\w+:)?sheetData\b[^>]*>")
_ROW_OR_CELL = re.compile(rb"<(?:(row)|c)\b([^>]*+)(?:(?(1)|(?<=/))>|>\s*+((?:[^<]++|<(?!/c\b))*+))")
_ATTRIBUTE = re.compile(rb"""\s(\w+)\s*=\s*["']([^"']*)""")
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)["']""")


def in_usual_spelling(xml: bytes, extent: Extent) -> bytes:
    """The sheet, if it is within the limits: calamine aborts on one that is not."""
    if not (data := _DATA.search(xml)):
        raise ValueError("the sheet has no cells")
    if prefix := data[1]:
        xml = xml.replace(b"<" + prefix, b"<")
        xml = xml.replace(b"</" + prefix, b"</")
    if not all(pattern.search(xml) for pattern in _FAR_OR_UNUSUAL):
        return xml
    if _UNUSUAL.search(xml):
        return _respelt(xml, extent)
    for piece in pieces(xml):
        _check_extent(piece, extent)
    return xml


def pieces(xml: bytes) -> Iterator[bytes]:
    """The rows of a sheet, in pieces that are each well formed. A row may be cut in two."""
    start, stop = _rows_between(xml)
    opening = b""
    while (cut := xml.find(b"</c>", start + PIECE_BYTES, stop)) >= 0:
        yield opening + xml[start:cut] + b"</c></row>"
        start, opening = cut + len(b"</c>"), b"<row>"
    yield opening + xml[start:stop]


def _rows_between(xml: bytes) -> tuple[int, int]:
    start = xml.index(b">", xml.index(b"<sheetData")) + 1
    return start, start if xml.endswith(b"/>", 0, start) else xml.rindex(b"</sheetData")


def _check_extent(piece: bytes, extent: Extent) -> None:
    if not (cells := _FILLED_CELL.findall(piece)):
        return
    columns, rows = {letters for letters, _ in cells}, {row for _, row in cells}
    try:
        extent.include(max(map(int, rows)) - 1, max(map(_column, columns)))
    except InputError:
        for letters, row in cells:  # to name the cell that is too far out
            extent.include(int(row) - 1, _column(letters))
        raise


@lru_cache(maxsize=MOST_COLUMNS)
def _column(letters: bytes) -> int:
    return column_number(letters.decode().upper())


def _respelt(xml: bytes, extent: Extent) -> bytes:
    """A row or a cell with no address follows the one before it. Cells with nothing in them are left out."""
    letters = [letter(column).encode() for column in range(MOST_COLUMNS)]
    spelt = io.BytesIO()
    spelt.write(b"<sheetData><row>")
    row, column, waiting = 0, -1, b""
    start, stop = _rows_between(xml)
    # Known ahead, the number of rows lets a sheet that is too large be refused at its first row.
    rows = xml.count(b"<row", start, max(xml.rfind(b"</v>"), xml.rfind(b"</is>"), start))
    for found in _ROW_OR_CELL.finditer(xml, start, stop):
        is_row, attributes, content = found.groups()
        if attributes and (address := _ADDRESS.search(attributes)):
            row, column = int(address[2]), _column(address[1])
            attributes = attributes.replace(address[0], b"")
        else:
            row, column = (row + 1, -1) if is_row else (row, column + 1)
        if is_row:
            waiting = attributes or b" "
        elif content:
            if waiting:
                spelt.write(b"</row><row%b>" % _quoted(waiting))
                waiting = b""
            if row > extent.height or column >= extent.width:
                extent.include(max(row, rows) - 1, column)
            spelt.write(b'<c r="%b%d"%b>%b</c>' % (letters[column], row, _quoted(attributes), content))
    spelt.write(b"</row></sheetData>" + xml[stop:].partition(b">")[2])
    return spelt.getvalue()


@lru_cache(maxsize=1_000)
def _quoted(attributes: bytes) -> bytes:
    return b"".join(b' %b="%b"' % each for each in _ATTRIBUTE.findall(attributes))
