"""One sheet's cells and looks, the same for every file format. Rows and columns are counted from 0."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, zip_longest
from typing import NamedTuple, TypeAlias

import numpy as np

from costing.arrays import Flags, Ints

UNCALCULATED = "a formula that was never calculated"
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
_ODD_SPACE = re.compile("[\xa0\u2007\u2009\u202f\u3000]")


@dataclass(frozen=True, slots=True)
class Fault:
    """A cell that has no value: an error such as #REF!, or a formula that was never calculated."""

    text: str
    formula: str = ""

    def __str__(self) -> str:
        return self.text


Cell: TypeAlias = str | float | datetime.date | datetime.time | datetime.timedelta | Fault


class Style(NamedTuple):
    """How a cell looks."""

    number_format: str = ""
    bold: bool = False
    struck: bool = False


class Merge(NamedTuple):
    """A merged range; all four edges are inside it."""

    top: int
    left: int
    bottom: int
    right: int


class Dialect(NamedTuple):
    """How a text file is written."""

    delimiter: str  # "" for Markdown and web pages
    encoding: str
    guessed: bool  # nothing in the file confirms the encoding
    widths: Sequence[int]  # the number of fields in each row


def _no_formula(row: int, column: int) -> str:
    return ""


@dataclass(frozen=True)
class Grid:
    """The cells of one sheet, with what the file says of their looks and their formulas."""

    name: str | None
    columns: Sequence[Sequence[Cell]]  # all of one length; a blank is ""
    hidden_rows: Collection[int] = ()
    outline: Mapping[int, int] = field(default_factory=dict)  # row -> depth of grouping, where not 0
    merged: Sequence[Merge] = ()
    styles: Sequence[Style] = (Style(),)
    style_numbers: Callable[[int], Ints] | None = None  # for a column, each row's place in `styles`
    dialect: Dialect | None = None
    formula: Callable[[int, int], str] = (
        _no_formula  # of a row and a column: in A1 notation with no "=", or ""
    )
    # A document, unlike a sheet, has text between its tables and says where each of them starts.
    prose: Mapping[int, str] = field(default_factory=dict)  # row -> its text; a heading starts with "# "
    table_starts: Collection[int] = ()  # the first row of each table
    index: Sequence[str] = ()  # of a DataFrame: each row's label

    def labels(self, row: int, column: int | None) -> str:
        """A place as the user of a DataFrame knows it; nothing in a file."""
        if not self.index:
            return ""
        header = "" if column is None else self.columns[column][0]
        return ", ".join([f"index {self.index[row]}"] * (row > 0) + [f'column "{header}"'] * bool(header))

    @property
    def height(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    def row(self, row: int) -> list[Cell]:
        return [column[row] for column in self.columns]

    def styled(self, column: int, test: Callable[[Style], object]) -> Flags:
        """The rows of a column that have a value, in a style that passes a test."""
        passing = np.array([bool(test(style)) for style in self.styles])
        if self.style_numbers is None or not passing.any():
            return np.zeros(self.height, dtype=bool)
        rows = passing.take(self.style_numbers(column), mode="clip")
        if "" in (cells := self.columns[column]):
            rows &= np.array([cell != "" for cell in cells])
        return rows


class Book(NamedTuple):
    """A file's sheets. A text file has one, named None."""

    sheets: Sequence[str | None]
    hidden: Collection[str | None]
    grid: Callable[[str | None], Grid]


def by_column(rows: Sequence[Sequence[Cell]]) -> list[Sequence[Cell]]:
    if len(widths := set(map(len, rows))) != 1:
        return list(zip_longest(*rows, fillvalue=""))
    # Slices of one list are several times quicker than zipping very many rows.
    cells, width = list(chain.from_iterable(rows)), widths.pop()
    return [cells[column::width] for column in range(width)]


def letter(column: int) -> str:
    """
    >>> letter(0), letter(27)
    ('A', 'AB')
    """
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(letters: str) -> int:
    """
    >>> column_number("AB")
    27
    """
    return sum((ord(char) - 64) * 26**place for place, char in enumerate(reversed(letters))) - 1


def cell_text(cell: Cell) -> str:
    """A cell as trimmed text.

    >>> cell_text(12345.0), cell_text(" M8\\xa0nut ")
    ('12345', 'M8 nut')
    """
    if isinstance(cell, str):
        if not cell.isascii():
            cell = _ODD_SPACE.sub(" ", unicodedata.normalize("NFC", cell).translate(_INVISIBLE))
        return cell.strip()
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def indent(cell: Cell) -> int:
    """The spaces before a text."""
    return len(cell) - len(cell.lstrip()) if isinstance(cell, str) else 0
