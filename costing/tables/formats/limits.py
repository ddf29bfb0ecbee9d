"""The largest table that is read. Each limit is checked before the memory is spent."""

from collections import Counter
from collections.abc import Iterable

from costing.problems import InputError, Origin, bad_input
from costing.tables.grid import Merge, letter

MEGABYTE = 1_000_000
MOST_FILE_BYTES = 50 * MEGABYTE
MOST_UNPACKED_BYTES = 300 * MEGABYTE
# Of one sheet:
MOST_ROWS = 500_000
MOST_COLUMNS = 1_000
MOST_CELLS = 10_000_000
# Of all the sheets that are read from one file:
MOST_IN_ALL = {
    "sheets": 10_000,
    "rows": 1_000_000,
    "cells": 30_000_000,
    "filled cells": 10_000_000,
    "characters of text": 400_000_000,
    "rows of merged ranges": 2_000_000,
}


def check_bytes(size: int, most: int, label: str, what: str = "the file") -> None:
    if size > most:
        message = f"{what} is over the limit of {most // MEGABYTE} MB. Copy the table into a file of its own."
        raise bad_input("too-large", message, Origin(label))


def too_many(most: int, what: str, where: Origin) -> InputError:
    message = (
        f"the file is over the limit of {most:,} {what}. Copy the table into a file of its own, or split it."
    )
    return bad_input("too-large", message, where)


class Allowance:
    """What the sheets of one file have used of the limits that they share."""

    def __init__(self, label: str) -> None:
        self.label = label
        self.used: Counter[str] = Counter()

    def sheet(self, name: str | None) -> "Extent":
        self.used["sheets"] += 1
        if self.used["sheets"] > MOST_IN_ALL["sheets"]:
            raise too_many(MOST_IN_ALL["sheets"], "sheets", Origin(self.label))
        return Extent(self, name)


class Extent:
    """The size of a sheet so far: the rectangle from A1 that holds every value, and how much is in it."""

    def __init__(self, allowance: Allowance, sheet: str | None) -> None:
        self._allowance, self.sheet = allowance, sheet
        self._used: Counter[str] = Counter()
        self.origin = Origin(allowance.label, sheet)
        self.height = self.width = 0

    def include(self, row: int, column: int) -> None:
        """Take in a cell, counted from 0; refuse it if it makes the sheet too large."""
        if row < self.height and column < self.width:
            return
        height, width = max(self.height, row + 1), max(self.width, column + 1)
        if height > MOST_ROWS or width > MOST_COLUMNS or height * width > MOST_CELLS:
            raise bad_input(
                "too-large",
                f"this cell takes the sheet past the limit of {MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns "
                f"or {MOST_CELLS:,} cells. If it is a stray entry, delete it; otherwise split the table.",
                Origin(self._allowance.label, self.sheet, letter(column), row + 1),
            )
        self.height, self.width = height, width

    def spend(self, amount: int, what: str) -> None:
        """Count something that is in `MOST_IN_ALL`."""
        self._used[what] += amount
        self.check(self._used[what], what)

    def check(self, amount: int, what: str) -> None:
        """Refuse the sheet if the file has no room left for so much."""
        if amount + self._allowance.used.get(what, 0) > MOST_IN_ALL[what]:
            raise too_many(MOST_IN_ALL[what], what, self.origin)

    def clipped(self, merges: Iterable[Merge]) -> list[Merge]:
        """Merged ranges as far as there are rows: one may run on to the foot of the sheet."""
        kept = []
        for top, left, bottom, right in merges:
            if top <= (bottom := min(bottom, self.height - 1)) and left < self.width:
                self.spend(bottom - top + 1, "rows of merged ranges")
                kept.append(Merge(top, left, bottom, min(right, MOST_COLUMNS - 1)))
        return kept

    def close(self) -> None:
        """The sheet is whole. One that is refused before this leaves its share to the others."""
        self.spend(self.height, "rows")
        self.spend(self.height * self.width, "cells")
        self._allowance.used.update(self._used)
