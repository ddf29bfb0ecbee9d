"""The largest table that is read. Each limit is checked before the memory is spent."""

from costing.problems import Origin, bad_input
from costing.tables.grid import letter

MEGABYTE = 1_000_000
MOST_FILE_BYTES = 50 * MEGABYTE
MOST_UNPACKED_BYTES = 300 * MEGABYTE
MOST_ROWS = 500_000
MOST_COLUMNS = 1_000
MOST_CELLS = 10_000_000


def check_bytes(size: int, most: int, label: str, what: str = "the file") -> None:
    if size > most:
        message = f"{what} is over the limit of {most // MEGABYTE} MB. Copy the table into a file of its own."
        raise bad_input("too-large", message, Origin(label))


class Extent:
    """The rectangle from A1 that holds every value met so far."""

    def __init__(self, label: str, sheet: str | None) -> None:
        self._label, self._sheet = label, sheet
        self.height = self.width = 0

    def include(self, row: int, column: int) -> None:
        """Take in a cell, counted from 0; refuse it if it makes the sheet too large."""
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self.height > MOST_ROWS or self.width > MOST_COLUMNS or self.height * self.width > MOST_CELLS:
            raise bad_input(
                "too-large",
                f"this cell takes the sheet past the limit of {MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns "
                f"or {MOST_CELLS:,} cells. If it is a stray entry, delete it; otherwise split the table.",
                Origin(self._label, self._sheet, letter(column), row + 1),
            )
