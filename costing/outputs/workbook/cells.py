"""The workbook before it is laid out: tables of cells, whose formulas point at each other by marks.

A mark stands for an address, which is known only once every table is full. No user's text is ever put in a
formula, so nothing else can look like one.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from costing.formulas.names import slug

SHEETS = (
    "Summary",
    "Inputs",
    "Prices",
    "Unit cost",
    "BOM",
    "Sizes",
    "Processes",
    "Operations",
    "Tooling",
    "Cash flow",
    "Workings",
    "NPV profile",
    *(f"Prototype {name}" for name in ("BOM", "sizes", "processes", "operations", "tooling")),
    "Sizing",
    "Checks",
    "Subtotals",
)
MARK = re.compile("\x01(\\d+),([^,]+),(\\d+)(?:,(\\d+))?\x02")
TEXT, NUMBER, WHOLE = "@", "General", "#,##0"
MONEY, PRICE, CASH = "#,##0.00", "#,##0.00###", '#,##0.00;-#,##0.00;"–"'
MEASURE, SHARE = "#,##0.000", "0.0#%"

Kind = Literal["plain", "input", "frozen", "total", "key"]
_MOST_SUMMED = 100  # a function takes 255 arguments, and a formula 8,192 characters
_LIKE_AN_ADDRESS = re.compile(r"[a-z]{1,3}\d+$|(r\d*c?|c)\d*(_|$)|true$|false$|\d|$")


class Cell(NamedTuple):
    """One cell of a table. `value` is stored even beside a `formula`, for viewers that work nothing out."""

    value: float | str | None
    formula: str = ""
    kind: Kind = "plain"
    format: str = ""  # in place of the column's
    indent: int = 0


class Column(NamedTuple):
    """A table's column. Formulas point at it by its `key`."""

    key: str
    header: str
    format: str = TEXT


@dataclass
class Table:
    """Rows of cells on one sheet.

    A column with no cell is left out. With `order`, rows are shown sorted by their keys in it.
    """

    number: int
    sheet: str
    columns: list[Column]
    heading: str = ""
    size: int = 0
    cells: dict[str, dict[int, Cell]] = field(default_factory=dict)
    order: dict[int, tuple[str, int]] = field(default_factory=dict)

    def at(self, key: str, row: int) -> str:
        return f"\x01{self.number},{key},{row}\x02"

    def span(self, key: str, first: int = 0, last: int | None = None) -> str:
        """Rows as they are shown; by default all that there are so far."""
        return f"\x01{self.number},{key},{first},{self.size - 1 if last is None else last}\x02"

    def runs(self, key: str, rows: Iterable[int]) -> list[str]:
        """Some rows of an unsorted table, in as few ranges as will do."""
        runs: list[list[int]] = []
        for row in sorted(rows):
            if runs and runs[-1][1] == row - 1:
                runs[-1][1] = row
            else:
                runs.append([row, row])
        return [self.at(key, first) if first == last else self.span(key, first, last) for first, last in runs]

    def put(self, key: str, row: int, cell: Cell) -> str:
        self.cells.setdefault(key, {})[row] = cell
        if row >= self.size:
            self.size = row + 1
        return self.at(key, row)

    def has(self, key: str, row: int) -> bool:
        return row in self.cells.get(key, ())

    def add(self, **cells: Cell | str | float | None) -> int:
        """Append a row, and give its number."""
        row, self.size = self.size, self.size + 1
        for key, cell in cells.items():
            if cell is not None and cell != "":
                self.put(key, row, cell if isinstance(cell, Cell) else Cell(cell))
        return row

    def add_total(self, label: str, keys: Iterable[str]) -> int:
        """A last row that sums some columns, and has its title in the column `label`."""
        sums = {
            key: Cell(
                sum(cell.value for cell in self.cells[key].values() if isinstance(cell.value, float | int)),
                f"SUM({self.span(key)})",
                "total",
            )
            for key in keys
            if key in self.cells
        }
        blanks = {key: Cell(None, kind="total") for key in self.cells}
        return self.add(**blanks | {label: Cell("Total", kind="total")} | sums)

    @property
    def rows(self) -> list[int]:
        """As they are shown."""
        return sorted(self.order, key=self.order.__getitem__) or list(range(self.size))

    @property
    def shown(self) -> list[Column]:
        return [column for column in self.columns if column.key in self.cells]


class Chart(NamedTuple):
    """A chart on the Summary, with marks for its cells."""

    kind: Literal["bars", "lines"]
    title: str
    categories: str
    series: dict[str, str]  # each one's name, and its cells
    category_title: str
    value_title: str
    points: int


class Book:
    """All tables of a workbook. `notes` stand under a sheet's title, and `remarks` under the Summary's tables."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.tables: list[Table] = []
        self.notes: dict[str, list[Cell]] = {}
        self.remarks: list[Cell] = []
        self.charts: list[Chart] = []
        self.names: dict[str, str] = {}
        self._subtotals = self.table(
            "Subtotals", [Column("sum", "Subtotal", MONEY)], "Parts of sums that are too long for one cell."
        )

    def table(self, sheet: str, columns: Sequence[Column], note: str = "", heading: str = "") -> Table:
        self.tables.append(Table(len(self.tables), sheet, list(columns), heading))
        if note:
            self.notes[sheet] = [Cell(note)]
        return self.tables[-1]

    def name(self, label: str, mark: str) -> str:
        """Define a name for a cell: the label, changed as far as spreadsheets need."""
        stem = slug(label.encode("ascii", "ignore").decode())[:80]
        name = stem = f"_{stem or 'value'}" if _LIKE_AN_ADDRESS.match(stem) else stem
        count = 1
        while name in self.names:
            count += 1
            name = f"{stem}_{count}"
        self.names[name] = mark
        return name

    def total(self, marks: Sequence[str]) -> str:
        """The sum of cells and ranges, however many. SUMIF would read * and ? in a name as wildcards."""
        while len(marks) > _MOST_SUMMED:
            marks = [
                self._subtotal(marks[at : at + _MOST_SUMMED]) for at in range(0, len(marks), _MOST_SUMMED)
            ]
        if len(marks) == 1 and marks[0].count(",") == 2:
            return marks[0]
        return f"SUM({','.join(marks)})" if marks else "0"

    def sum_of(self, marks: Iterable[str]) -> float:
        """Of the values that are stored in cells and ranges."""
        values = (
            self.tables[int(number)].cells.get(key, {}).get(row, Cell(None)).value
            for mark in marks
            for number, key, first, last in MARK.findall(mark)
            for row in range(int(first), int(last or first) + 1)
        )
        return sum(value for value in values if isinstance(value, float | int))

    def _subtotal(self, marks: Sequence[str]) -> str:
        row = self._subtotals.add(sum=Cell(self.sum_of(marks), f"SUM({','.join(marks)})"))
        return self._subtotals.at("sum", row)
