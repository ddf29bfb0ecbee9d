"""What a workbook's formulas say outright: which cells a total adds up, and which a line total multiplies."""

import re
from collections import Counter

from costing.tables.grid import Grid, column_number

_REFERENCE = re.compile(r"(?<![\w!:.])([A-Z]{1,3})(?:(\d+)(?::([A-Z]{1,3})(\d+))?|:([A-Z]{1,3}))(?![\w(!])")
_ADDING = re.compile(r"SUBTOTAL\((?:10)?9,|SUM\(|[+,;()]")
_ROUNDED = re.compile(r"ROUND\((.*),\d\)")
_OTHER_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|(\w+))!")
_DEEPEST = 5  # sums of sums


def _plain(grid: Grid, row: int, column: int) -> str:
    formula = re.sub(r"[$\s]", "", grid.formula(row, column)).upper()
    return rounded[1] if (rounded := _ROUNDED.fullmatch(formula)) else formula


def _ranges(formula: str, height: int) -> list[tuple[int, range]]:
    """The column and the rows of each reference to the same sheet."""
    return [
        (column, range(int(top) - 1, min(int(bottom or top), height)) if top else range(height))
        for left, top, right, bottom, last in _REFERENCE.findall(formula)
        for column in range(column_number(left), column_number(right or last or left) + 1)[:50]
    ]


def added_rows(grid: Grid, row: int, column: int, of: int) -> list[range] | None:
    """The rows that a cell adds up, if it does nothing but add other cells of the column `of`."""
    formula = _plain(grid, row, column)
    ranges = _ranges(formula, grid.height)
    if not ranges or _ADDING.sub("", _REFERENCE.sub("", formula)):
        return None
    if any(index != of or rows == range(row, row + 1) for index, rows in ranges):
        return None
    is_copy = _REFERENCE.fullmatch(formula) and not grid.formula(ranges[0][1].start, of).upper().count("SUM")
    return None if is_copy else [rows for _, rows in ranges]


def is_sum(grid: Grid, row: int, column: int) -> bool:
    """Whether a cell adds up cells of its own column: all of them, or those that meet a condition."""
    formula = _plain(grid, row, column)
    if formula.startswith("SUMIF"):
        return any(index == column for index, _ in _ranges(formula, grid.height))
    return added_rows(grid, row, column, column) is not None


def times_added(grid: Grid, row: int, column: int, of: int, sums: set[int], depth: int = 0) -> Counter[int]:
    """How often a cell adds each row, looking through the rows that are `sums` themselves."""
    times: Counter[int] = Counter()
    skips_sums = "SUBTOTAL" in grid.formula(row, column).upper()
    for rows in added_rows(grid, row, column, of) or ():
        times.update(rows)
        for inner in sums.intersection(rows) - {row} if depth < _DEEPEST and not skips_sums else ():
            if deeper := times_added(grid, inner, of, of, sums, depth + 1):
                del times[inner]
                times.update(deeper)
    return times


def multiplied_columns(grid: Grid, row: int, column: int) -> set[int]:
    """The columns of its own row that a cell works with, if it multiplies."""
    formula = _plain(grid, row, column)
    ranges = _ranges(formula, grid.height) if "*" in formula or "PRODUCT" in formula else []
    return {index for index, rows in ranges if rows == range(row, row + 1)}


def sheets_named(grid: Grid, row: int, column: int) -> set[str]:
    """The other sheets that a cell takes figures from."""
    found = _OTHER_SHEET.findall(grid.formula(row, column))
    return {quoted.replace("''", "'") or bare for quoted, bare in found}
