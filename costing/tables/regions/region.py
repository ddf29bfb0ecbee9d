"""The part of a sheet that holds one table, and its columns. Rows are counted from the first below the header."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from costing.arrays import Flags, Floats, non_blank
from costing.problems import Origin
from costing.tables.cells.currencies import sign_of_format
from costing.tables.cells.figures import Figures, sort_cells
from costing.tables.cells.headers import FIGURES, MONEY, Header
from costing.tables.grid import Cell, Grid, Style, cell_text, letter
from costing.tables.table import TableSource

_PADDED = re.compile("0{2,}")


@dataclass(frozen=True, eq=False)
class Region:
    """The rectangle of a sheet that holds one table, with its headers."""

    source: TableSource
    grid: Grid
    header_row: int  # in the grid; -1 if there is none
    start: int
    stop: int
    headers: Mapping[int, Header]  # by the grid's column; one with no header has an empty one
    records: Sequence[int] = ()  # in an export of several BOMs, the row of the grid in which each starts

    @property
    def size(self) -> int:
        return self.stop - self.start

    @cached_property
    def columns(self) -> list["Column"]:
        return [Column(self, index, header) for index, header in self.headers.items()]

    def origin(self, row: int | None = None, column: int | None = None) -> Origin:
        """A cell or a row; with no row, in the header."""
        number = self.header_row + 1 if row is None else self.row_number(row)
        letters = None if column is None else letter(column)
        labels = self.grid.labels(number - 1, column)
        return Origin(self.source.label, self.grid.name, letters, number or None, labels=labels)

    def row_number(self, row: int) -> int:
        """As the user sees it."""
        return self.start + int(row) + 1

    def entries(self, row: int) -> dict["Column", str]:
        """The cells of a row that are not blank."""
        cells = ((column, column.cells[row]) for column in self.columns)
        return {column: text for column, cell in cells if cell != "" and (text := cell_text(cell))}

    def flags(self, rows: Iterable[int]) -> Flags:
        flags = np.zeros(self.size, dtype=bool)
        flags[[row for row in rows if 0 <= row < self.size]] = True
        return flags

    def in_any(self, groups: Iterable[Flags]) -> Flags:
        """The rows that one or more of `groups` flag."""
        flags = self.flags(())
        for group in groups:
            flags |= group
        return flags

    @cached_property
    def hidden(self) -> Flags:
        return self.flags(row - self.start for row in self.grid.hidden_rows)

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark of the table's other figures, for a column that does not show its own."""
        telling = (c for c in self.columns if c.header.kind in FIGURES | {"scrap"} or c.header.unit)
        marks = {mark for column in telling for mark in column.sorted_cells.marks()}
        if not marks and self.grid.dialect and self.grid.dialect.delimiter == ",":
            typed = (each for column in self.columns for each in column.sorted_cells.typed.values())
            # A writer with decimal commas would have had to quote them; points alone need no deciding.
            commas = any(abs(n.with_point or 0) > abs(n.with_comma or np.inf) for n in typed)
            money = (column for column in self.columns if column.header.kind in MONEY)
            return None if commas or any(c.sorted_cells.suggests_thousands() for c in money) else "."
        return marks.pop() if len(marks) == 1 else None


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a region, as text and as numbers."""

    region: Region
    index: int
    header: Header

    def __str__(self) -> str:
        return f'"{self.header.text}" ({self.letter})' if self.header.text else f"column {self.letter}"

    @property
    def letter(self) -> str:
        return letter(self.index)

    def origin(self, row: int | None = None) -> Origin:
        return self.region.origin(row, self.index)

    def styled(self, test: Callable[[Style], object]) -> Flags:
        return self.region.grid.styled(self.index, test)[self.region.start : self.region.stop]

    @cached_property
    def cells(self) -> Sequence[Cell]:
        return self.region.grid.columns[self.index][self.region.start : self.region.stop]

    @cached_property
    def merged_into(self) -> dict[int, int]:
        """For each row under the top one of a merged cell, that top row."""
        start, stop = self.region.start, self.region.stop
        return {
            row - start: merge.top - start
            for merge in self.region.grid.merged
            if merge.left == self.index and merge.top >= start
            for row in range(merge.top + 1, min(merge.bottom + 1, stop))
        }

    @cached_property
    def is_all_text(self) -> bool:
        return set(map(type, self.cells)) <= {str}

    @cached_property
    def texts(self) -> list[str]:
        """A merged cell's text belongs to all its rows, and a number keeps the zeros that its format adds."""
        if self.is_all_text and all(map(str.isascii, cast(Sequence[str], self.cells))):
            texts = list(map(str.strip, cast(Sequence[str], self.cells)))
        else:
            spelt = {cell: cell_text(cell) for cell in set(self.cells)}
            texts = list(map(spelt.__getitem__, self.cells))
            for code in {style.number_format for style in self.region.grid.styles}:
                for row in self.formatted(code) if _PADDED.fullmatch(code) else ():
                    if isinstance(self.cells[row], float) and texts[row].isdigit():
                        texts[row] = texts[row].zfill(len(code))
        for row, top in self.merged_into.items():
            texts[row] = texts[top]
        return texts

    def formatted(self, number_format: str) -> list[int]:
        return np.flatnonzero(self.styled(lambda style: style.number_format == number_format)).tolist()

    @cached_property
    def has_text(self) -> Flags:
        return non_blank(self.texts)

    @cached_property
    def sorted_cells(self) -> Figures:
        return sort_cells(self.cells, remarks=not self.region.source.in_project)

    @cached_property
    def figures(self) -> Figures:
        cells = self.sorted_cells
        mark: str | None = self.region.source.decimal
        if mark is None and len(marks := cells.marks()) == 1:
            mark = marks.pop()
        elif mark is None and not marks and any(each.is_ambiguous for each in cells.typed.values()):
            mark = self.region.decimal_mark or ("." if cells.suggests_point(self.header.sign) else None)
        return cells.read_with(mark)

    @property
    def values(self) -> Floats:
        return self.figures.values

    @cached_property
    def filled(self) -> Flags:
        """The rows that hold anything, when the column is read as numbers."""
        return ~np.isnan(self.values) | self.region.flags([*self.figures.texts, *self.figures.faults])

    @cached_property
    def percentages(self) -> Flags:
        typed = self.region.flags(row for row, each in self.figures.typed.items() if each.unit == "%")
        return typed | self.styled(lambda style: "%" in re.sub(r'"[^"]*"|\\.', "", style.number_format))

    @cached_property
    def number_count(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.values)))

    @cached_property
    def is_signed(self) -> bool:
        """Whether its header or its cells name a currency."""
        typed = any(each.sign for each in self.figures.typed.values())
        return bool(self.header.sign or typed or self.styled(lambda s: sign_of_format(s.number_format)).any())

    @property
    def is_numeric(self) -> bool:
        return self.number_count + len(self.figures.faults) > len(self.figures.texts)
