"""Where each table stands on its sheet, and so the address behind each mark."""

import re
from dataclasses import dataclass
from functools import partial

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from costing.outputs.workbook.cells import MARK, SHEETS, Book, Table
from costing.problems import bad_input

_MOST_ROWS, _MOST_CHARACTERS, _MOST_NESTING = 1_048_576, 8192, 64


@dataclass(frozen=True)
class Place:
    """Where a table stands. `top` is the sheet's row, from 0, of its first. `shown_at` is for a sorted table."""

    table: Table
    prefix: str
    top: int
    size: int
    letters: dict[str, str]
    shown_at: dict[int, int]

    def row(self, row: int) -> int:
        return self.top + self.shown_at.get(row, row)


class Layout:
    """The place of every table, once all are full."""

    def __init__(self, book: Book) -> None:
        self.sheets: dict[str, list[Place]] = {}
        self._places: dict[str, Place] = {}
        for sheet in SHEETS:
            row = 2 + len(book.notes.get(sheet, ()))
            for table in (table for table in book.tables if table.sheet == sheet and table.size):
                place = _place(table, row + 1 + bool(table.heading))
                self.sheets.setdefault(sheet, []).append(place)
                self._places[str(table.number)] = place
                row = place.top + place.size + 1
            if row > _MOST_ROWS:
                raise bad_input("too-large", f"the sheet {sheet} would have more rows than Excel takes.")

    def formula(self, text: str, place: Place | None = None) -> str:
        """With addresses for marks. Those within `place` are relative, as if the formula were filled down."""
        formula = MARK.sub(partial(self._address, place), text)
        if len(formula) > _MOST_CHARACTERS or (len(formula) > 200 and _nesting(formula) > _MOST_NESTING):
            message = f'the formula "{formula[:60]}..." is too long for Excel. Make a part of it an input.'
            raise bad_input("too-large", message)
        return f"={formula}"

    def is_placed(self, mark: str) -> bool:
        """A name may have been kept for a figure that the project turns out not to have."""
        return all(self._places[n].table.has(key, int(row)) for n, key, row, _ in MARK.findall(mark))

    def _address(self, home: Place | None, mark: re.Match[str]) -> str:
        number, key, start, end = mark.groups()
        place = self._places[number]
        letter = place.letters[key]
        prefix = "" if home and home.prefix == place.prefix else place.prefix
        if end is not None:
            return f"{prefix}${letter}${place.top + int(start) + 1}:${letter}${place.top + int(end) + 1}"
        row = place.row(int(start)) + 1
        return f"{letter}{row}" if place is home else f"{prefix}${letter}${row}"


def _place(table: Table, top: int) -> Place:
    letters = {column.key: xl_col_to_name(at) for at, column in enumerate(table.shown)}
    shown_at = {row: at for at, row in enumerate(table.rows)} if table.order else {}
    return Place(
        table, f"{quote_sheetname(table.sheet)}!", top, len(shown_at) or table.size, letters, shown_at
    )


def _nesting(formula: str) -> int:
    """How deep its functions go. Plain brackets do not count."""
    calls: list[bool] = []
    deepest = 0
    for bracket in re.finditer(r"(\w)?\(|\)", formula):
        calls = calls[:-1] if bracket[0] == ")" else [*calls, bool(bracket[1])]
        deepest = max(deepest, sum(calls))
    return deepest
