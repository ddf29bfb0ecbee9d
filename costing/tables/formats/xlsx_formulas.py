"""Looks up the formula of one cell in a sheet's XML, without a pass over the others."""

import re
import sys
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from html import unescape
from typing import NamedTuple

from costing.tables.formats.notations import QUOTED, copied, on_sheet
from costing.tables.formats.package import Package
from costing.tables.grid import Merge, column_number, letter

_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*>')
_FORMULA = re.compile(rb"\s*<f(\s[^>]*)?(?:/>|(?<!/)>([^<]*))")
_GROUP = re.compile(rb"""\ssi=["'](\d+)""")
_BRACKETS = r"\[(?:'.|[^\[\]'])*+\]"
_STRUCTURED = re.compile(rf"{QUOTED}|(?<![\w.])([\w.\\]*+)(\[(?:'.|{_BRACKETS}|[^\[\]'])*+\])(?![\w!])")


class NamedTable(NamedTuple):
    """A range that Excel knows as a table, whose columns a formula can call by name."""

    name: str
    sheet: str | None
    area: Merge
    header_rows: int
    total_rows: int
    columns: Sequence[str]

    def reference(self, specifier: str, row: int) -> str:
        """What `[Total]`, `[@Qty]` or `[[#This Row],[Qty]]` stands for in a row."""
        inner = specifier[1:-1].strip()
        items = ["#this row"] if inner.startswith("@") else []
        inner = inner.removeprefix("@")
        names = [each[1:-1] for each in re.findall(_BRACKETS, inner)] if inner.startswith("[") else [inner]
        items += [name.casefold() for name in names if name]
        top, left, bottom, right = self.area
        first, last = top + self.header_rows, bottom - self.total_rows
        bands = {
            "#all": (top, bottom),
            "#data": (first, last),
            "#headers": (top, top),
            "#totals": (bottom, bottom),
            "#this row": (row, row),
        }
        rows = [edge for item in items for edge in bands.get(item, ())] or [first, last]
        wanted = [re.sub("'(.)", r"\1", item).strip() for item in items if item not in bands]
        columns = [left + self.columns.index(name) for name in wanted] or [left, right]
        corners = (f"{letter(edge(columns))}{edge(rows) + 1}" for edge in (min, max))
        return ":".join(dict.fromkeys(corners))


def named_tables(package: Package, sheets: Mapping[str | None, str]) -> list[NamedTable]:
    tables = []
    for sheet, sheet_part in sheets.items():
        for part in package.related(sheet_part, "table").values():
            root = next(package.elements(part, "table"), None)
            if root is not None and (area := _area(root.get("ref", ""))):
                name = root.get("displayName") or root.get("name", "")
                columns = [_column_name(each.get("name", "")) for each in root.iterfind("*/{*}tableColumn")]
                headers, totals = root.get("headerRowCount") != "0", root.get("totalsRowCount", "0") != "0"
                tables.append(NamedTable(name.casefold(), sheet, area, headers, totals, columns))
    return tables


def _area(reference: str) -> Merge | None:
    """
    >>> _area("B1:C9")
    Merge(top=0, left=1, bottom=8, right=2)
    """
    if not (found := re.fullmatch(r"([A-Z]+)(\d+):([A-Z]+)(\d+)", reference)):
        return None
    return Merge(int(found[2]) - 1, column_number(found[1]), int(found[4]) - 1, column_number(found[3]))


def _column_name(text: str) -> str:
    return re.sub("_x([0-9a-fA-F]{4})_", lambda code: chr(int(code[1], 16)), text).casefold().strip()


class SheetFormulas:
    """The formulas of a sheet whose cells each start with their address."""

    def __init__(self, xml: bytes, sheet: str | None, tables: Callable[[], Sequence[NamedTable]]) -> None:
        self._xml, self._sheet, self._tables = xml, sheet, tables
        self._shared: dict[bytes, tuple[int, int, str]] = {}

    def __call__(self, row: int, column: int) -> str:
        start = bisect_left(range(len(self._xml)), (row, column), key=self._next_address)
        cell = _CELL.search(self._xml, start)
        found = cell and _address(cell) == (row, column) and _FORMULA.match(self._xml, cell.end())
        if not found:
            return ""
        text = unescape((found[2] or b"").decode(errors="replace"))
        if not text and (group := _GROUP.search(found[1] or b"")):
            if group[1] not in self._shared:
                self._shared[group[1]] = self._first_of_group(group[1], found.start())
            top, left, text = self._shared[group[1]]
            text = copied(text, row - top, column - left)
        text = text.strip().removeprefix("=").replace("_xlfn.", "")
        return _STRUCTURED.sub(lambda each: self._resolved(each, row, column), text) if "[" in text else text

    def _next_address(self, offset: int) -> tuple[int, int]:
        cell = _CELL.search(self._xml, offset)
        return _address(cell) if cell else (sys.maxsize, 0)

    def _first_of_group(self, group: bytes, end: int) -> tuple[int, int, str]:
        """Of the cells that share a formula, only the first spells it out. It is seldom far above."""
        spelt = re.compile(rb"""<f\s[^>]*?\bsi=["']%b["'][^>]*(?<!/)>([^<]+)""" % group)
        reach = 50_000
        while not (found := spelt.search(self._xml, max(end - reach, 0), end)) and reach < end:
            reach *= 8
        cell = found and _CELL.match(self._xml, self._xml.rfind(b"<c ", 0, found.start()))
        return (
            (*_address(cell), unescape(found[1].decode(errors="replace"))) if found and cell else (0, 0, "")
        )

    def _resolved(self, found: re.Match[str], row: int, column: int) -> str:
        """A reference to a table or a column that does not exist is left as it is."""
        for table in self._tables() if found[2] else ():
            top, left, bottom, right = table.area
            inside = table.sheet == self._sheet and top <= row <= bottom and left <= column <= right
            if table.name == found[1].casefold() if found[1] else inside:
                try:
                    cells = table.reference(found[2], row)
                except ValueError:
                    break
                return cells if table.sheet == self._sheet else on_sheet(table.sheet or "", cells)
        return found[0]


def _address(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, column_number(cell[1].decode())
