"""Reads a BOM, a catalogue or one sheet of a rate card."""

import csv
import datetime
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from python_calamine import CalamineWorkbook

from costing.formulas.names import slug
from costing.problems import Origin, Problems, bad_input
from costing.tables.table import ColumnReading, FileTotal, Numbers, Reading, Table, TableSource

_OWN = ("instructions", "operations", "materials", "rates", "processes", "variables", "machines")
_HEADER = re.compile(r"(.*?)\s*(?:\[(.*)\])?\s*", re.DOTALL)


@dataclass
class _PlainTable:
    cells: dict[str, tuple[str, str, list[object]]]
    rows: list[int]
    readings: Sequence[Reading]
    file_total: FileTotal | None = None

    @property
    def size(self) -> int:
        return len(self.rows)

    @property
    def names(self) -> Sequence[str]:
        return list(self.cells)

    def _cells(self, name: str) -> list[object]:
        return self.cells[name][2] if name in self.cells else [""] * self.size

    def text(self, name: str) -> Sequence[str]:
        return [f"{c:.15g}" if isinstance(c, float) else str(c).strip() for c in self._cells(name)]

    def numbers(self, name: str) -> Numbers:
        values, texts = np.full(self.size, np.nan), {}
        for row, text in enumerate(self.text(name)):
            if re.fullmatch(r"-?\d+\.?\d*(e-?\d+)?", text):
                values[row] = float(text)
            elif text:
                texts[row] = text
        return Numbers(values, self.cells[name][1] if name in self.cells else "", texts=texts)

    def dates(self, name: str) -> Sequence[datetime.date | None]:
        return [c if isinstance(c, datetime.date) else None for c in self._cells(name)]

    def origin(self, row: int, name: str | None = None) -> Origin:
        letter = self.cells[name][0] if name in self.cells else None
        return Origin(self.readings[0].file, self.readings[0].sheet, letter, self.rows[row])

    def header(self, name: str) -> Origin:
        letter = self.cells[name][0] if name in self.cells else None
        return Origin(self.readings[0].file, self.readings[0].sheet, letter, 1)


def _sheets(source: TableSource) -> dict[str | None, list[list[object]]]:
    if not source.path.is_file():
        raise bad_input("missing-file", f"there is no file {source.label}.", source.where)
    if source.path.suffix == ".csv":
        return {None: [list(row) for row in csv.reader(source.path.read_text("utf-8-sig").splitlines())]}
    book = CalamineWorkbook.from_path(source.path)
    return {n: [list(r) for r in book.get_sheet_by_name(n).to_python(False)] for n in book.sheet_names}


def _table(
    source: TableSource, sheet: str | None, rows: list[list[object]], columns: Mapping[str, Sequence[str]]
) -> Table:
    meanings = {slug(word): meaning for meaning, words in columns.items() for word in words}
    kept = [n for n, row in enumerate(rows) if n and any(cell != "" for cell in row)]
    cells, readings = {}, []
    for index, header in enumerate(rows[0]):
        if (match := _HEADER.fullmatch(str(header))) and (name := slug(match[1])):
            name, letter = meanings.get(name, name), "A" * (index // 26) + chr(65 + index % 26)
            cells[name] = (letter, match[2] or "", [[*rows[n], *[""] * 50][index] for n in kept])
            readings.append(ColumnReading(letter, str(header), name))
    return _PlainTable(cells, [n + 1 for n in kept], [Reading(source.label, sheet, 1, readings, [])])


def _first(source: TableSource, columns: Mapping[str, Sequence[str]]) -> Table:
    sheet, rows = next(item for item in _sheets(source).items() if slug(item[0] or "") not in _OWN)
    return _table(source, sheet, rows, columns)


def read_bom(source: TableSource, problems: Problems) -> Table:
    return _first(source, {"quantity": ["qty"]})


def read_catalogue(source: TableSource, problems: Problems) -> Table:
    return _first(source, {})


def read_sheet(
    source: TableSource,
    sheet_names: Sequence[str],
    columns: Mapping[str, Sequence[str]],
    key: Sequence[str],
    problems: Problems,
) -> Table | None:
    for sheet, rows in _sheets(source).items():
        if sheet is None or slug(sheet) in map(slug, sheet_names):
            table = _table(source, sheet, rows, columns)
            if sheet or set(key) <= set(table.names):
                return table
    return None
