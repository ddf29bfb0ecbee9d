"""A sheet's values, from calamine.

Calamine is given a workbook made for it, in which each piece of the sheet is a sheet. So it finds every part
under the usual name, and holds only one piece's cells at a time.
"""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook

from costing.arrays import Ints
from costing.tables.formats.limits import MEGABYTE, MOST_CELLS, MOST_IN_ALL, Extent, too_many
from costing.tables.formats.package import Package
from costing.tables.formats.xlsx_spelling import PIECE_BYTES, pieces
from costing.tables.grid import Cell, by_column

_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_LARGE = 100 * MEGABYTE  # from here on, saving memory is worth the time that it takes
_STRING = re.compile(rb"<(?:\w+:)?si[\s/>]")
_STRING_USE = re.compile(rb"""t=["']s["'][^>]*+>\s*+<(?:\w+:)?v>\s*+(\d{1,9})""")
_VALUE = re.compile(rb'(<c r="\w+")([^>]*+)(?<!/)(>\s*(?:<f[^>]*>(?:[^<]*</f>)?\s*)?<v>([^<]+))')
_KIND = re.compile(rb"""\st=["'](\w*)""")
# As a date, such a number makes calamine panic, which prints on the terminal even when it is caught.
_FAR_BELOW_ZERO = re.compile(rb"<v>-(?:\d{9}|[\d.]+[eE](?!-)|[iI])")
_LAST_DATE = 2_958_466  # the end of the year 9999


class ValueReader:
    """A reader of the values of one workbook's sheets."""

    def __init__(self, package: Package, styles: str, strings: str, from_1904: bool, sheets: int) -> None:
        self._package, self._styles, self._strings = package, styles, strings
        self._from_1904, self._sheets = from_1904, sheets

    def columns(self, xml: bytes, text_size: int, extent: Extent) -> list[list[Cell]]:
        """Each column as far as it goes. `xml` is in the usual spelling."""
        large = max(len(xml), text_size) > _LARGE
        if not _FAR_BELOW_ZERO.search(xml):
            with suppress(CalamineError, ArithmeticError, ValueError):
                return _columns(self._workbook(pieces(xml), len(xml)), extent, large)
        try:
            mended = (_VALUE.sub(_convertible, piece) for piece in pieces(xml))
            return _columns(self._workbook(mended, len(xml)), extent, large)
        except (CalamineError, ArithmeticError) as error:
            raise ValueError(error) from error

    def _part(self, name: str) -> bytes:
        return self._package.read(name) if name in self._package else b""

    @cached_property
    def _string_sizes(self) -> Ints:
        strings = self._part(self._strings)
        starts = np.fromiter(map(re.Match.start, islice(_STRING.finditer(strings), MOST_CELLS + 1)), np.intp)
        sizes: Ints = np.diff(starts, append=strings.rfind(b"<")) - len("<si><t></t></si>")
        return sizes.clip(0)

    def text_size(self, xml: bytes, extent: Extent) -> int:
        """The most that a sheet's shared texts can come to, as one of them can stand in any number of cells.

        They are counted against the limit only if they could pass it.
        """
        sizes = self._string_sizes
        if len(sizes) > MOST_CELLS:
            raise too_many(MOST_CELLS, "texts", extent.origin)
        most = (xml.count(b't="s"') or xml.count(b"t='s'")) * int(sizes.max(initial=0))
        if most * self._sheets > MOST_IN_ALL["characters of text"]:
            for start in range(0, len(xml), PIECE_BYTES):
                used = np.fromiter(map(int, _STRING_USE.findall(xml, start, start + PIECE_BYTES)), np.intp)
                extent.spend(int(sizes.take(used, mode="clip").sum()), "characters of text")
        return most

    def _workbook(self, rows: Iterable[bytes], size: int) -> CalamineWorkbook:
        # Calamine sets memory aside for as many texts as the file claims to have.
        strings = self._part(self._strings).replace(b"uniqueCount", b"claimed", 1)
        packing = ZIP_DEFLATED if size + len(strings) > _LARGE else ZIP_STORED
        file, sheets, links = io.BytesIO(), "", ""
        with ZipFile(file, "w", packing, compresslevel=1) as archive:
            for name, content in (("sharedStrings", strings), ("styles", self._part(self._styles))):
                if content:
                    archive.writestr(f"xl/{name}.xml", content)
            for number, piece in enumerate(rows, 1):
                target = f"worksheets/sheet{number}.xml"
                archive.writestr("xl/" + target, b"<worksheet><sheetData>%b</sheetData></worksheet>" % piece)
                sheets += f'<sheet name="{number}" sheetId="{number}" r:id="r{number}"/>'
                links += _link(f"r{number}", "worksheet", target)
            epoch = f'<workbookPr date1904="{self._from_1904:d}"/>'
            workbook = f'<workbook xmlns:r="{_RELATIONSHIPS}">{epoch}<sheets>{sheets}</sheets></workbook>'
            archive.writestr("xl/workbook.xml", workbook)
            main = _link("main", "officeDocument", "xl/workbook.xml")
            for name, listed in (("_rels/.rels", main), ("xl/_rels/workbook.xml.rels", links)):
                archive.writestr(name, f"<Relationships>{listed}</Relationships>")
        file.seek(0)
        return CalamineWorkbook.from_filelike(file)


def _link(name: str, kind: str, target: str) -> str:
    return f'<Relationship Id="{name}" Type="{_RELATIONSHIPS}/{kind}" Target="{target}"/>'


def _convertible(cell: re.Match[bytes]) -> bytes:
    """A number that can be no date loses its format, and a value that is not of its kind becomes text."""
    address, attributes, content, value = cell.groups()
    kind = found[1] if (found := _KIND.search(attributes)) else b"n"
    if kind in (b"s", b"str", b"inlineStr", b"e") or (kind == b"b" and value in (b"0", b"1")):
        return cell[0]
    if kind == b"n" and re.fullmatch(rb"\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?\s*", value):
        return cell[0] if 0 <= float(value) < _LAST_DATE else address + content
    return address + b' t="str"' + content


def _columns(workbook: CalamineWorkbook, extent: Extent, large: bool) -> list[list[Cell]]:
    columns: list[list[Cell]] = []
    filled = 0
    for top, left, block in _blocks(workbook):
        extent.include(top + len(block[0]) - 1, left + len(block) - 1)
        filled += sum(len(cells) - cells.count("") for cells in block)
        extent.check(filled, "filled cells")
        columns += [[] for _ in range(len(columns), left + len(block))]
        texts: dict[Cell, Cell] = {}  # calamine makes a new text for each cell
        for column, cells in zip(columns[left:], block, strict=False):
            _lay(
                column,
                top,
                [texts.setdefault(c, c) if type(c) is str else c for c in cells] if large else cells,
            )
    extent.spend(filled, "filled cells")
    return columns


def _blocks(workbook: CalamineWorkbook) -> Iterator[tuple[int, int, list[Sequence[Cell]]]]:
    for name in workbook.sheet_names:
        sheet = workbook.get_sheet_by_name(name)
        if sheet.start and (block := by_column(sheet.to_python())):
            yield *sheet.start, block


def _lay(column: list[Cell], top: int, cells: Sequence[Cell]) -> None:
    """Write cells into a column from a row down. Their blanks leave what is there already."""
    column += [""] * (top - len(column))
    overlap = len(column) - top
    for row, cell in enumerate(cells[:overlap], top):
        if cell != "":
            column[row] = cell
    column += cells[overlap:]
