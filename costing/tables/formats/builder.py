"""Gathers sheets row by row, within the limits, for the formats that are read in that order."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager

import numpy as np

from costing.arrays import Ints
from costing.problems import InputError
from costing.tables.formats.encodings import Decoded
from costing.tables.formats.limits import Extent
from costing.tables.grid import Book, Cell, Dialect, Grid, Merge, Style, by_column

PLAIN = Style()
Notation = Callable[[str, int, int], str]  # a formula as the file has it, its row and its column -> in A1


class Row:
    """The cells of one row, up to its last value, with the style and the formula of each."""

    __slots__ = ("cells", "formulas", "styles")

    def __init__(self) -> None:
        self.cells: list[Cell] = []
        self.styles: list[Style] = []
        self.formulas: list[str] = []

    def put(self, column: int, value: Cell, style: Style = PLAIN, formula: str = "", count: int = 1) -> None:
        """Add a value, or `count` of them, to the right of the others."""
        if gap := column - len(self.cells):
            if gap < 0:
                raise ValueError("two cells are in one place")
            self.cells += [""] * gap
            self.styles += [PLAIN] * gap
        self.cells += [value] * count
        self.styles += [style] * count
        if formula:
            self.formulas += [""] * (column - len(self.formulas)) + [formula] * count


class SheetBuilder:
    """A sheet that is still being read."""

    def __init__(self, extent: Extent, notation: Notation = lambda formula, row, column: formula) -> None:
        self.extent, self._notation = extent, notation
        self.hidden: set[int] = set()
        self.outline: dict[int, int] = {}
        self.prose: dict[int, str] = {}
        self.table_starts: list[int] = []
        self.refusal: InputError | None = None
        self._merged: list[Merge] = []
        self._rows: list[Sequence[Cell]] = []
        self._formulas: dict[int, Sequence[str]] = {}
        self._palette = {PLAIN: 0}
        self._patterns: dict[tuple[Style, ...], Sequence[int]] = {}  # rows alike share their style numbers
        self._row_styles: list[Sequence[int]] = []
        self._columns: Sequence[Sequence[Cell]] = ()

    def add(self, first: int, row: Row, count: int = 1, hidden: bool = False, depth: int = 0) -> None:
        """Add a row, or `count` of them, below the others."""
        if not (cells := row.cells):
            return
        self.extent.include(first + count - 1, len(cells) - 1)
        self.extent.spend(count * (len(cells) - cells.count("")), "filled cells")
        self.extent.spend(
            count * sum([len(cell) for cell in cells if type(cell) is str]), "characters of text"
        )
        if (gap := first - len(self._rows)) < 0:
            raise ValueError("two rows are in one place")
        if (numbers := self._patterns.get(styles := tuple(row.styles))) is None:
            numbers = self._patterns[styles] = [
                self._palette.setdefault(s, len(self._palette)) for s in styles
            ]
        self._rows += [()] * gap + [tuple(cells)] * count
        self._row_styles += [()] * gap + [numbers] * count
        places = range(first, first + count)
        if row.formulas:
            self._formulas.update(dict.fromkeys(places, tuple(row.formulas)))
        if hidden:
            self.hidden.update(places)
        if depth:
            self.outline.update(dict.fromkeys(places, depth))

    def add_prose(self, row: int, text: str) -> None:
        self.extent.include(row, 0)
        self.prose[row] = text

    def merge(self, top: int, left: int, rows: int, columns: int) -> None:
        if rows > 1 or columns > 1:
            self.extent.check(len(self._merged), "rows of merged ranges")
            self._merged.append(Merge(top, left, top + rows - 1, left + columns - 1))

    @contextmanager
    def deferring_refusal(self) -> Iterator[None]:
        """A sheet that is too large matters only if it is wanted."""
        try:
            yield
        except InputError as refusal:
            self.refusal = refusal.with_traceback(None)
            self._rows, self._row_styles, self._merged, self._formulas, self._patterns = [], [], [], {}, {}
            self.hidden, self.outline = set(), {}

    def close(self) -> None:
        if self.refusal:
            return
        with self.deferring_refusal():
            self._merged = self.extent.clipped(self._merged)
            self.extent.close()
            below: list[tuple[()]] = [()] * (self.extent.height - len(self._rows))
            self._row_styles += below
            self._columns = by_column(self._rows + below) or ([[""] * len(below)] if below else [])
            self._rows, self._patterns = [], {}

    def grid(self, text: Decoded | None = None) -> Grid:
        """`text` is what the sheet was read from, so that a guessed encoding can be pointed out."""
        if self.refusal:
            raise self.refusal
        dialect = text and Dialect("", text.encoding, text.guessed, [self.extent.width] * self.extent.height)
        return Grid(
            self.extent.sheet,
            self._columns,
            self.hidden,
            self.outline,
            self._merged,
            list(self._palette),
            self._style_numbers,
            dialect,
            self._formula,
            self.prose,
            self.table_starts,
        )

    def _style_numbers(self, column: int) -> Ints:
        return np.array([row[column] if column < len(row) else 0 for row in self._row_styles], dtype=np.intp)

    def _formula(self, row: int, column: int) -> str:
        formulas = self._formulas.get(row, ())
        return self._notation(formulas[column], row, column) if 0 <= column < len(formulas) else ""


def book_of(sheets: Mapping[str | None, SheetBuilder], hidden: Collection[str | None] = ()) -> Book:
    return Book(list(sheets), hidden, lambda name: sheets[name].grid())
