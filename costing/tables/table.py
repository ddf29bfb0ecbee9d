"""A table as the rest of the product sees it: columns by meaning, and the cell behind each value."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, Protocol

from costing.arrays import Floats
from costing.formulas.display import fixed
from costing.problems import Origin
from costing.tables.grid import Grid


@dataclass(frozen=True)
class TableSource:
    """A file, and the user's word on how to read it."""

    path: Path
    label: str  # the file as messages name it
    sheets: tuple[str, ...] = ()  # several are read as one table
    columns: Mapping[str, str] = field(default_factory=dict)  # meaning -> header, letter or "none"
    decimal: Literal[".", ","] | None = None
    header_row: int | None = None
    encoding: str | None = None
    rows: tuple[range, ...] = ()  # the only ones that hold a BOM's lines, as the user numbers them
    currency: str | None = None  # the project's: decides what a sign such as $ or kr stands for
    where: Origin | None = None  # the line of the project file that names the file
    in_project: bool = False  # so its cells may hold formulas, and its lines get prices from catalogues
    written: str = ""  # how that line names it, if not as `label` does
    grid: Grid | None = None  # the cells, if they are in memory and in no file


@dataclass(frozen=True)
class Numbers:
    """A column read as numbers. Rows are counted from 0, over the rows that the table kept."""

    values: Floats  # as typed, but 5 % is 0.05; NaN where the cell is blank or in `texts`
    unit: str = ""  # the header's brackets less any currency: "g" of "Mass [g]", "/kg" of "Price [EUR/kg]"
    units: Mapping[int, str] = field(default_factory=dict)  # typed after the number: "m" of "0,5 m"
    texts: Mapping[int, str] = field(default_factory=dict)  # cells that hold no number: formulas, remarks
    currencies: Sequence[str] | None = None  # a code or "" a row, from the cell, its format or the header


@dataclass(frozen=True)
class ColumnReading:
    """How one column was read."""

    letter: str
    header: str
    meaning: str | None  # None: not one of the table's own columns


@dataclass(frozen=True)
class Reading:
    """How one sheet was read."""

    file: str
    sheet: str | None
    header_row: int
    columns: Sequence[ColumnReading]
    left_out: Sequence[tuple[int, str]]  # the sheet's row number, and the reason; blank rows are not listed


@dataclass(frozen=True)
class FileTotal:
    """The grand total that a file gives for its own lines."""

    value: float
    where: Origin
    rounding: float = 0.0  # the difference that showing each line to the cent can make
    cause: str = ""  # the likeliest reason why the lines, as they are written, do not add up to it


@dataclass(frozen=True)
class OtherReading:
    """A plausible reading of a BOM that was not taken, and that the file does not rule out."""

    options: str  # as they are typed on the command line
    meaning: str
    total: float

    def after(self, options: str) -> "OtherReading":
        """The same, where further options must be given with it."""
        return OtherReading(f"{options} {self.options}", self.meaning, self.total)

    def __str__(self) -> str:
        return f"{self.options} ({self.meaning}) gives {fixed(self.total)}"


class Table(Protocol):
    """The rows of a BOM, a catalogue or a rate card, as the rest of the product reads them.

    Columns go by their meaning (`unit_price`), or else by their header as a name (`rated_torque`).
    A column that the table lacks reads as blank.
    """

    @property
    def size(self) -> int: ...

    @property
    def names(self) -> Sequence[str]: ...

    @property
    def readings(self) -> Sequence[Reading]: ...

    @property
    def file_total(self) -> FileTotal | None: ...

    @property
    def other_readings(self) -> Sequence[OtherReading]: ...

    def text(self, name: str) -> Sequence[str]:
        """Trimmed text, "" for a blank; the number 12345 is "12345"."""

    def numbers(self, name: str) -> Numbers:
        """Raises InputError for error cells, formulas never calculated and an undecided decimal mark."""

    def dates(self, name: str) -> Sequence[datetime.date | None]: ...

    def origin(self, row: int, name: str | None = None) -> Origin:
        """The cell of a row in a column, or the whole row if the table has no such column."""

    def header(self, name: str) -> Origin:
        """The header cell of a column, or the header row."""
