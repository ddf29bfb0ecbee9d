"""Why a file's own total is not the sum of its lines."""

from collections.abc import Callable, Iterator

import numpy as np

from costing.arrays import Flags
from costing.formulas.display import fixed
from costing.tables.rows.labels import is_extra
from costing.tables.rows.lines import Kind, Lines
from costing.tables.totals.formulas import times_added
from costing.tables.totals.stated import Stated
from costing.tables.totals.sums import HALF_A_CENT, rounding
from costing.tables.totals.tally import Tally

_MOST_NAMES = 1000


def likeliest_cause(tally: Tally, total: Stated, other_reading: Callable[[], str]) -> str:
    """One or two sentences. `other_reading` names the columns that would give the total, if any do."""
    for cause in (_by_formula, lambda *_: iter([other_reading()]), _by_amounts):
        if found := next(cause(tally, total), ""):
            return found
    sheet = tally.sheet
    unread = (table.region.start + row for table in sheet.tables for row in _unread_prices(table.lines))
    if total.value > tally.total and (rows := tally.counted & sheet.flags(np.fromiter(unread, int))).any():
        return f"It may include the prices that are not numbers, in row{'s' * int(rows.sum() > 1)} {sheet.spans(rows)}."
    if total.column is not None and sheet.grid.formula(total.row, total.column):
        return "Its formula is not a plain sum of the lines."
    return "No line accounts for that, so the total may be out of date. Check the lines."


def _unread_prices(lines: Lines) -> list[int]:
    texts = lines.roles.money.figures.texts if lines.roles.money else {}
    return [row for row, text in texts.items() if any(map(str.isdigit, text))]


def _by_formula(tally: Tally, total: Stated) -> Iterator[str]:
    sheet, money = tally.sheet, tally.sheet.table_of(total.row).lines.roles.money
    if total.column is None or money is None:
        return
    sums = set(np.flatnonzero(sheet.kinds == Kind.TOTAL).tolist())
    times = np.zeros(len(sheet.kinds))
    added = times_added(sheet.grid, total.row, total.column, money.index, sums)
    times[list(added)] = list(added.values())
    priced = tally.counted & (np.nan_to_num(sheet.amounts) != 0)
    if (
        added
        and _is(sheet.sum_of(priced & (times > 0)), total.value, tally)
        and (priced & (times == 0)).any()
    ):
        yield f"Its formula leaves out {_rows(tally, priced & (times == 0))}, {_without(tally, priced & (times == 0))}"
    elif (priced & (times > 1)).any():
        yield f"Its formula adds {_rows(tally, priced & (times > 1))} twice, so the file's total is too high."


def _by_amounts(tally: Tally, total: Stated) -> Iterator[str]:
    """The rows or the column that the difference is the sum of."""
    sheet, gap = tally.sheet, tally.total - total.value
    if (charges := sheet.kinds == Kind.CHARGE).any() and _is(sheet.sum_of(charges), -gap, tally):
        yield "It includes the shipping or tax that follows a total, which is not counted."
    if _is(sheet.sum_of(uncounted := sheet.listed & ~tally.counted), -gap, tally):
        yield f"It includes {_rows(tally, uncounted)}: {sheet.rows_option(sheet.listed)} counts them too."
    for table in sheet.tables:
        for column in table.region.columns:
            is_other = column.header.text and column not in table.lines.columns.values()
            if is_other and _is(float(np.nansum(column.values[tally.counted[table.rows]])), -gap, tally):
                yield f"It includes {column}, which is not counted. To count it, work it into the prices."
    wrong = tally.found.wrong_subtotals
    if wrong and _is(sum(tally.found.section_of(each) - each.value for each in wrong), gap, tally):
        yield f"It adds the subtotal in row {wrong[0].row + 1}, which is wrong, so the file's total is wrong too."
    for rows in _likely_left_out(tally, gap):
        yield f"It seems to leave out {_rows(tally, rows)}, {_without(tally, rows)}"


def _likely_left_out(tally: Tally, gap: float) -> Iterator[Flags]:
    """The last lines, the first lines, the optional ones, a section or a single line that comes to `gap`."""
    sheet = tally.sheet
    lines = np.flatnonzero(tally.counted & (np.nan_to_num(sheet.amounts) != 0))
    sections = np.split(lines, np.flatnonzero(np.diff(np.cumsum(~sheet.listed)[lines])) + 1)
    extras = np.array([row for row in lines[:_MOST_NAMES].tolist() if is_extra(sheet.name(row))], dtype=int)
    for rows in (lines[::-1], lines, extras):
        if len(ends := np.flatnonzero(np.abs(np.cumsum(sheet.amounts[rows]) - gap) < HALF_A_CENT)):
            yield sheet.flags(rows[: ends[0] + 1])
    yield from (sheet.flags(rows) for rows in sections if abs(sheet.amounts[rows].sum() - gap) < HALF_A_CENT)
    if len(alone := lines[np.abs(sheet.amounts[lines] - gap) < HALF_A_CENT]):
        yield sheet.flags(alone[-1:])


def _is(amount: float, other: float, tally: Tally) -> bool:
    return amount != 0 and bool(abs(amount - other) <= rounding(other, tally.sums.lines))


def _rows(tally: Tally, rows: Flags) -> str:
    if np.count_nonzero(rows) == 1:
        row = int(rows.argmax())
        return f'row {row + 1}, "{tally.sheet.name(row)}" ({fixed(tally.sheet.amounts[row])})'
    return f"rows {tally.sheet.spans(rows)}"


def _without(tally: Tally, rows: Flags) -> str:
    option = tally.sheet.rows_option(tally.counted & ~rows)
    return f"so the file's total is too low. If that is meant, {option} gives it."
