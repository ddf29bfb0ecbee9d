"""Text files whose fields are set apart by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from costing.problems import Origin, bad_input
from costing.tables.cells.headers import read_header
from costing.tables.formats.encodings import Decoded
from costing.tables.formats.limits import MOST_CELLS, Allowance, too_many
from costing.tables.grid import Book, Dialect, Grid, by_column

_DELIMITERS = "\t;,|"
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'^="(.*)"$')  # how exports keep Excel from dropping leading zeros


def open_delimited(decoded: Decoded, label: str) -> Book:
    text, encoding, guessed = decoded
    if declared := _DECLARATION.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(text[:50_000], candidate))
    # Excel can end a file with a million rows of nothing but delimiters.
    last_row_end = len(text.rstrip(delimiter + "\r\n"))
    rows = _rows(text[: last_row_end + 1], delimiter, label)
    dialect = Dialect(delimiter, encoding, guessed, list(map(len, rows)))
    grid = Grid(None, by_column(rows), dialect=dialect)
    return Book([None], (), lambda _: grid)


def _records(text: str, delimiter: str, strict: bool = False) -> Iterator[list[str]]:
    padded = f'{delimiter} "' in text  # else leading spaces are kept, as they may show an assembly's parts
    return csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=padded, strict=strict
    )


def _fit(sample: str, delimiter: str) -> tuple[int, int]:
    """How many headers a delimiter brings out, then how many rows it cuts to one width."""
    rows = [row for row in islice(_records(sample, delimiter), 100) if len(row) > 1]
    headers = (sum(read_header(cell).is_sure for cell in row[:50]) for row in rows[:30])
    return max(headers, default=0), max(Counter(map(len, rows)).values(), default=0)


def _rows(text: str, delimiter: str, label: str, strict: bool = True) -> list[list[str]]:
    """Stray quotation marks are tolerated, unless one swallows the lines that follow it."""
    if text.count(delimiter) > MOST_CELLS:
        raise too_many(MOST_CELLS, "cells", Origin(label))
    rows: list[list[str]] = []
    extent, quoted, kept_as_text = Allowance(label).sheet(None), '"' in text, '="' in text
    try:
        for row in _records(text, delimiter, strict):
            extent.include(len(rows), max(len(row) - 1, 0))
            if quoted and _swallows_rows(row, delimiter, strict):
                raise csv.Error
            rows.append([_KEPT_AS_TEXT.sub(r"\1", cell) for cell in row] if kept_as_text else row)
    except csv.Error:
        if strict:
            rows.clear()
            return _rows(text, delimiter, label, strict=False)
        message = 'a quotation mark (") opens a field and is not closed, or the field is far too long.'
        raise bad_input("unclosed-quote", message, Origin(label, row=len(rows) + 1)) from None
    return rows


def _swallows_rows(row: list[str], delimiter: str, strict: bool) -> bool:
    """An inch mark on a later line can close a stray quote, which leaves a row's figures inside one field."""
    folded = [cell for cell in row if delimiter in cell and ("\n" in cell or "\r" in cell)]
    if not strict or not folded:
        return bool(folded)
    mark = re.escape(delimiter)
    figures = re.compile(rf"{mark}[0-9.]+{mark}[^\w\s]?[0-9]")
    return any(cell.count(delimiter) >= len(row) - 1 and figures.search(cell) for cell in folded)
