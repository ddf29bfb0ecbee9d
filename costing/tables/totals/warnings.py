"""What must be said of the rows that a tally left out, or counted in doubt."""

from collections.abc import Iterator

import numpy as np

from costing.arrays import Flags
from costing.formulas.display import fixed
from costing.problems import Problem
from costing.tables.findings import for_rows
from costing.tables.rows.doubts import Doubt
from costing.tables.totals.sums import agree
from costing.tables.totals.tally import Tally


def reasons_left_out(tally: Tally) -> dict[int, str]:
    """Why each row that looks like a line is not counted."""
    reasons = dict.fromkeys(
        np.flatnonzero(tally.sheet.listed & ~tally.listed).tolist(), "not among the rows given"
    )
    for doubt in _all_doubts(tally):
        rows = doubt.rows[tally.listed[doubt.rows]].tolist() if not tally.counts(doubt) else []
        reasons |= {row: f"{_line(tally, row)} {doubt.fact}" for row in rows}
    return reasons


def row_warnings(tally: Tally) -> Iterator[Problem]:
    said = ~tally.listed
    if tally.own_total and tally.own_total.in_list and tally.agrees:
        said[tally.own_total.row] = True
    for doubt in _all_doubts(tally):
        rows = tally.sheet.flags(doubt.rows) & ~said & (tally.counted == tally.counts(doubt))
        found = _of_doubt(tally, doubt, rows)
        said |= rows & bool(found)
        yield from found
    yield from _wrong_subtotals(tally)


def _all_doubts(tally: Tally) -> list[Doubt]:
    if not tally.closing:
        return tally.doubts
    fact = f"is below the total in row {tally.closing.row + 1}"
    return [
        Doubt(np.flatnonzero(tally.below_total), fact, False, code="row-left-out", by_rows=True),
        *tally.doubts,
    ]


def _of_doubt(tally: Tally, doubt: Doubt, rows: Flags) -> list[Problem]:
    """A line that is dropped is always named. Other doubts are settled if the file's own total agrees."""
    sheet, counts, code = tally.sheet, tally.counts(doubt), doubt.code
    advice = doubt.advice
    if doubt.by_rows and rows.any():
        other = tally.counted ^ rows
        advice = f"{sheet.rows_option(other)} gives {fixed(sheet.sum_of(other))}."
        advice = f"{'Without' if counts else 'With'} such lines, {advice}"
    is_summary = agree(np.array(sheet.sum_of(rows)), np.array(tally.total))
    always = doubt.by_rows and not counts and not is_summary
    if doubt in tally.turned and not counts:
        code, verdict = "row-left-out", "and the file's own total does not count it. It is left out."
        verdict += " If it belongs, that total is too low."
    elif advice and doubt not in tally.turned and (always or not tally.agrees):
        verdict = f"but is counted. {advice}" if counts else f"and is not counted. {advice}"
    else:
        return []
    return for_rows(
        code,
        np.flatnonzero(rows).tolist(),
        lambda row: f"{_line(tally, row)} {doubt.fact}, {verdict}",
        lambda row: sheet.origin(row, doubt.column),
    )


def _wrong_subtotals(tally: Tally) -> list[Problem]:
    wrong = {each.row: each for each in tally.found.wrong_subtotals if each.column is not None}

    def message(row: int) -> str:
        lines = fixed(tally.found.section_of(wrong[row]))
        stated = fixed(wrong[row].value)
        return f"this total is {stated}, but the lines above it come to {lines}. The lines are counted."

    return for_rows(
        "wrong-subtotal", list(wrong), message, lambda row: tally.sheet.origin(row, wrong[row].column)
    )


def _line(tally: Tally, row: int) -> str:
    name, amount = tally.sheet.name(row), tally.sheet.amounts[row]
    return (f'"{name}"' if name else "this row") + ("" if np.isnan(amount) else f" ({fixed(amount)})")
