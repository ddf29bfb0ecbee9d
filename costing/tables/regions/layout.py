"""Finds a table on a sheet: its header row, and which columns belong to it."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from itertools import islice

from costing.problems import Origin, bad_input
from costing.tables.cells.currencies import SIGN
from costing.tables.cells.headers import COUNTS, FIGURES, MONEY, NAMES, Header, Match, read_header
from costing.tables.cells.numerals import is_unit, read_numeral
from costing.tables.grid import Grid, cell_text, letter
from costing.tables.regions.region import Region
from costing.tables.table import TableSource
from costing.tables.vocabulary import key, word_classes

_ROWS_SEARCHED = 100  # of those that are not blank
Headers = Mapping[int, Header]
Marks = tuple[int, ...]
Score = Callable[[Headers], Marks]
FULL_LIST_MARKS = (3, 3)


def completeness(headers: Headers) -> int:
    """How many of a name, a quantity and a price a row of headers has."""
    kinds = {header.kind for header in headers.values()}
    return sum(bool(kinds & group) for group in (NAMES, COUNTS, MONEY))


def list_score(headers: Headers) -> Marks:
    """How much a row looks like the header of a BOM or a price list; empty if not at all."""
    known = [header for header in headers.values() if header.kind]
    sure = sum(header.is_sure for header in known)
    lone = len(headers) == 1 and any(header.match == Match.OWN and header.kind == "part" for header in known)
    if not completeness(headers) or not (lone or (sure and len(headers) > 1) or completeness(headers) == 3):
        return ()
    return completeness(headers), min(sure, 3)


def find_region(
    source: TableSource, grid: Grid, score: Score, full_marks: Marks, named: Mapping[str, str]
) -> Region | None:
    """The table under the first of the best-scoring rows. `named` is the user's kind for a header or letter."""
    if source.header_row is not None and not 0 < source.header_row <= grid.height:
        message = f"--header-row {source.header_row} is outside the sheet, which has {grid.height} rows."
        raise bad_input("no-header", message, Origin(source.label, grid.name))
    rows = [source.header_row - 1] if source.header_row else list(islice(_filled_rows(grid), _ROWS_SEARCHED))
    options = []
    readings = ((row, *each) for row in rows for each in _readings(grid, row, named))
    for row, start, headers in readings:
        options.append((marks := score(_trusted(headers)), row, start, headers))
        if marks == full_marks:
            break
    if not options:
        return None
    marks, row, start, headers = max(options, key=lambda option: option[0])
    if not source.header_row and not marks:
        lettered = named and all(re.fullmatch("[A-Z]{1,2}", wanted) for wanted in named)
        return region_under(source, grid, -1, 0, {}) if lettered else None
    return region_under(source, grid, row, start, headers)


def region_under(source: TableSource, grid: Grid, row: int, start: int, headers: Headers) -> Region:
    used = [i for i, column in enumerate(grid.columns) if i in headers or column.count("") < len(column)]
    return Region(source, grid, row, start, grid.height, {i: headers.get(i, Header("")) for i in used})


def unknown_region(source: TableSource, grid: Grid) -> Region:
    """The table of a sheet on which no header is known: under the last row of words before the first figures."""
    row = -1
    for each in islice(_filled_rows(grid), _ROWS_SEARCHED):
        texts = _texts(grid, each).values()
        if len(texts) > 2 and any(map(read_numeral, texts)):
            break
        row = each if len(texts) > 2 else row
    return region_under(source, grid, row, row + 1, headers_in(grid, row) if row >= 0 else {})


def headers_in(grid: Grid, row: int) -> dict[int, Header]:
    return {index: read_header(text) for index, text in _texts(grid, row).items()}


def _filled_rows(grid: Grid) -> Iterator[int]:
    return (row for row, cells in enumerate(zip(*grid.columns, strict=True)) if any(cells))


def _texts(grid: Grid, row: int) -> dict[int, str]:
    cells = grid.row(row) if row < grid.height else []
    return {index: text for index, cell in enumerate(cells) if cell != "" and (text := cell_text(cell))}


def _trusted(headers: Headers) -> Headers:
    """A row that is half numbers is data, or a label and its value, whatever its words."""
    numbers = sum(read_numeral(header.text) is not None for header in headers.values())
    if not numbers:
        return headers
    sure = {index: header for index, header in headers.items() if header.is_sure}
    return sure if len(sure) > 1 and (len(sure) > numbers or completeness(sure) > 1) else {}


def _readings(grid: Grid, row: int, named: Mapping[str, str]) -> Iterator[tuple[int, Headers]]:
    """The first row of the body, and the headers: of this row with the next if that continues it, or alone."""
    upper, lower = _texts(grid, row), _texts(grid, row + 1)
    merges = [merge for merge in grid.merged if merge.top == row and merge.left in upper]
    spanned = {
        index: upper[merge.left]
        for merge in merges
        for index in range(merge.left, min(merge.right + 1, len(grid.columns)))
        if merge.right > merge.left
    }
    if len(upper) > 1 and _continues(upper, lower, spanned):
        upper |= spanned
        both = sorted({*upper, *lower})
        yield row + 2, _named({i: _joined(upper.get(i, ""), lower.get(i, "")) for i in both}, named)
    elif upper:
        yield row + 1, _named({index: read_header(text) for index, text in upper.items()}, named)


def _is_measure(text: str) -> bool:
    bare = text.strip("[]() ")
    return is_unit(SIGN.sub("", bare).strip() or "each") and not bare.isdigit()


def _continues(upper: Mapping[int, str], lower: Mapping[int, str], spanned: Collection[int]) -> bool:
    """Whether a row holds units, or the second halves of headers, and leaves the names' header alone.

    Under a header that is merged across the `spanned` columns, any words are second halves.
    """
    names = [index for index, text in upper.items() if read_header(text).kind in NAMES]
    said = [text for text in lower.values() if key(text) or _is_measure(text)]  # a dash stands for no unit
    if not names:  # as in a rate card, whose first column is the name
        return bool(said) and min(upper) not in lower and all(map(_is_measure, said))
    halves = all(_is_measure(text) or read_header(text).is_sure for text in said)
    halves |= all(index in spanned and not read_numeral(text) for index, text in lower.items())
    telling = len(said) > 1 or any(map(_is_measure, said))
    return halves and telling and not any(key(lower.get(index, "")) for index in names)


def _joined(upper: str, lower: str) -> Header:
    if not key(lower) and not (lower and _is_measure(lower)):
        return read_header(upper)
    if _is_measure(lower) and upper:
        return read_header(f"{upper} [{lower.strip('[]() ')}]")
    whole = read_header(f"{upper} {lower}")
    return whole if whole.is_sure else read_header(lower)


def _named(headers: dict[int, Header], named: Mapping[str, str]) -> Headers:
    """The user's word makes a header known. A letter does so only in a row with text under every letter."""
    for wanted, kind in named.items():
        for index, header in headers.items():
            by_letter = wanted == letter(index) and not read_numeral(header.text)
            if (by_letter or key(wanted) == key(header.text)) and not header.kind:
                headers[index] = replace(header, kind=kind, match=Match.KNOWN)
    return headers


def without_side_blocks(region: Region, chosen: Collection[int]) -> Region:
    """Leave out the summaries and other tables that stand beside the table, past an empty column."""
    blocks = _blocks(region)
    if len(blocks) < 2:
        return region
    main = max(blocks, key=lambda block: (len(set(chosen) & set(block)), completeness(block)))
    kept = [b for b in blocks if b is main or set(chosen) & set(b) or not _is_beside(region, b, main)]
    return replace(region, headers={index: header for block in kept for index, header in block.items()})


def tables_side_by_side(region: Region) -> list[str]:
    """If several whole tables stand beside each other, the letter of the names in each."""
    rivals = [block for block in _blocks(region) if completeness(block) == 3]
    return [letter(_first(block, NAMES)) for block in rivals] if len(rivals) > 1 else []


def _blocks(region: Region) -> list[dict[int, Header]]:
    """The columns, cut at each empty one."""
    blocks: list[dict[int, Header]] = []
    for index, header in region.headers.items():
        if index - 1 not in region.headers:
            blocks.append({})
        blocks[-1][index] = header
    return blocks


def _first(block: Headers, kinds: Collection[str]) -> int:
    return next((index for index, header in block.items() if header.kind in kinds), next(iter(block)))


def _is_beside(region: Region, block: Headers, main: Headers) -> bool:
    if completeness(main) < 2:
        return False
    if completeness(block) == 3 or not any(header.text for header in block.values()):
        return True

    def depth(columns: Headers) -> int:
        bodies = (region.grid.columns[index][region.start :] for index in columns)
        return max(len(body) - body.count("") for body in bodies)

    labelled = any(
        read_numeral(header.text) or "total" in word_classes(header.text) for header in block.values()
    )
    kinds = {header.kind for header in block.values()}
    summary = bool(kinds & FIGURES) and bool(kinds - FIGURES)
    return (labelled or summary) and depth(block) < 0.7 * depth(main)
