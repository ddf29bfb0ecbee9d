"""Text files whose fields are set apart by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from costing.problems import Origin, bad_input
from costing.tables.cells.headers import read_header
from costing.tables.formats.encodings import decode
from costing.tables.formats.limits import MOST_CELLS, Extent
from costing.tables.grid import Book, Dialect, Grid, by_column

_DELIMITERS = "\t;,|"
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|meta|head)", re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'^="(.*)"$')  # how exports keep Excel from dropping leading zeros


def open_delimited(content: bytes, label: str, encoding: str | None) -> Book:
    text, encoding, guessed = decode(content, label, encoding)
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\r\n", "\r\n")
    if "\0" in text or _MARKUP.match(text):
        message = "this is neither a workbook nor a table in plain text. Save it as xlsx, ods or csv."
        raise bad_input("unsupported-file", message, Origin(label))
    if declared := _DECLARATION.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(text[:50_000], candidate))
    # Excel can end a file with a million rows of nothing but delimiters.
    last_row_end = len(text.rstrip(delimiter + "\r\n"))
    rows = _rows(text[: last_row_end + 1], delimiter, label)
    if '="' in text:
        rows = [[_KEPT_AS_TEXT.sub(r"\1", cell) for cell in row] for row in rows]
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
        message = f"the file is over the limit of {MOST_CELLS:,} cells. Split the table."
        raise bad_input("too-large", message, Origin(label))
    rows: list[list[str]] = []
    extent, quoted = Extent(label, None), '"' in text
    try:
        for row in _records(text, delimiter, strict):
            extent.include(len(rows), max(len(row) - 1, 0))
            if quoted and _swallows_rows(row, delimiter, strict):
                raise csv.Error
            rows.append(row)
    except csv.Error:
        if strict:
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
