"""A sheet's own total, with the likeliest cause if its lines do not add up to it."""

from costing.tables.bom.questions import as_answer
from costing.tables.bom.readings import SheetReadings
from costing.tables.columns.roles import Standing
from costing.tables.table import FileTotal
from costing.tables.totals.mismatch import likeliest_cause


def own_total(sheet: SheetReadings) -> FileTotal | None:
    tally = sheet.best.tally
    if not (stated := tally.own_total):
        return None
    cause = "" if tally.agrees else likeliest_cause(tally, stated, lambda: _other_columns(sheet))
    where = tally.sheet.origin(stated.row, stated.column)
    return FileTotal(stated.value, where, stated.slack(tally.sums.lines), cause)


def _other_columns(sheet: SheetReadings) -> str:
    """The options that would give the file's total, if any do. The user's own may be what stands in the way."""
    for readings in [sheet, SheetReadings(sheet.whole, {})] if sheet.wanted else [sheet]:
        for standing in reversed(Standing):
            for found in readings.giving_own_total(standing):
                answer = as_answer(readings, found)
                cause = f"It is what {answer.options} gives ({answer.meaning})."
                if standing is Standing.RULED_OUT:
                    return f"{cause} But the table says otherwise, so the file's total is probably wrong."
                return cause
    return ""
