"""Warns where the reading that was taken is a guess."""

from collections.abc import Iterator

import numpy as np

from costing.arrays import Floats
from costing.problems import Problem, Problems
from costing.tables.bom.questions import as_answer, in_words, tried
from costing.tables.bom.readings import Candidate, SheetReadings
from costing.tables.bom.rival_lists import list_choices
from costing.tables.rows.labels import Label
from costing.tables.rows.line_costs import may_be_line_costs
from costing.tables.rows.sheet import SortedTable
from costing.tables.table import OtherReading
from costing.tables.totals.tally import Tally


def open_readings(sheet: SheetReadings) -> list[OtherReading]:
    """The other readings that the file does not rule out."""
    return [as_answer(sheet, rival) for rival in sheet.rivals if _is_open(sheet, rival)]


def warnings_of_rivals(sheet: SheetReadings) -> Iterator[Problem]:
    """One message for all the other readings that should be heard."""
    best, where = sheet.best, sheet.origin
    likelier = [each for each in sheet.rivals if sheet.ways.index(each.roles) < sheet.ways.index(best.roles)]
    if likelier and not best.roles.multiplies:
        message = (
            f"a line is taken to cost {in_words(best.roles)}, as that fits the file's own figures best. Confirm it "
            f"with {as_answer(sheet, best).options}. By the headers, {as_answer(sheet, likelier[0])}."
        )
        yield Problem("guessed-column", message, where, "warning")
    elif rivals := [each for each in sheet.rivals if _is_open(sheet, each)]:
        used = best.roles.columns.values()
        unused = [column for each in rivals for column in each.roles.columns.values() if column not in used]
        grave = (
            bool(unused)
            or any(each.roles.price for each in rivals)
            or may_be_line_costs(best.tally.sheet.main.lines)
        )
        start = f"{unused[0]} is not used." if unused else f"a line is taken to cost {in_words(best.roles)}."
        answers = "; ".join(str(as_answer(sheet, each)) for each in rivals[:4])
        message = (
            f"{start} If that is right, confirm it with {as_answer(sheet, best).options}. If not, {answers}."
        )
        code, where = ("unused-column", unused[0].origin()) if unused else ("guessed-column", where)
        yield Problem(code, message, where, "warning" if grave else "note")


def warnings_of_batch(sheet: SheetReadings) -> Iterator[Problem]:
    """Quantities that are all the same multiple of those in another column may be for several machines."""
    taken = sheet.best.roles
    if not (taken.quantity and taken.price) or {"quantity", "total"} & sheet.meanings.chosen:
        return
    for other in (column for column in sheet.meanings.region.columns if column.header.kind == "quantity"):
        if times := _common_multiple(taken.quantity.values, other.values):
            message = (
                f"{taken.quantity} is {times} times {other} on every line, so the total may be for "
                f"{times} machines."
            )
            columns = {"quantity": other.letter, "unit_price": taken.price.letter, "total": "none"}
            if answers := tried(sheet, columns, "the smaller quantities"):
                message += f" For one, {answers[0]}."
            yield Problem("guessed-column", message, taken.quantity.origin(), "warning")
            return


def _common_multiple(many: Floats, few: Floats) -> int | None:
    both = (many > 0) & (few > 0)
    ratios = many[both] / few[both]
    is_common = len(ratios) > 1 and ratios[0] >= 2 and np.allclose(ratios, round(ratios[0]))
    return round(ratios[0]) if is_common else None


def warn_of_tables(sheet: SheetReadings, read: list[SortedTable], problems: Problems) -> None:
    tally = sheet.best.tally
    for region in sheet.unread_tables:
        message = "another table starts here, and is not read, as it has no prices."
        problems.warn("unread-table", message, region.origin())
    totals = [each for each in tally.found.totals if each.in_list]
    finals = [each for each in totals if each.label is Label.TOTAL]
    if finals and len(totals) > 1 and not tally.own_total:
        rows = ", ".join(str(each.row + 1) for each in totals[:10])
        message = f"the file has totals in rows {rows} but no grand total. The lines of them all are counted."
        where = tally.sheet.origin(finals[-1].row, finals[-1].column)
        problems.warn("no-grand-total", f"{message} {_how_to_choose(tally)}", where)
    elif len(read) > 1 and not tally.agrees:
        message = f"another table starts here. The lines of {len(read)} tables are counted."
        problems.warn("second-table", f"{message} {_how_to_choose(tally)}", read[1].region.origin())


def _how_to_choose(tally: Tally) -> str:
    choices = "; ".join(map(str, list_choices(tally)))
    return f"If they are not all for one machine, choose: {choices or 'use --rows'}."


def _is_open(sheet: SheetReadings, rival: Candidate) -> bool:
    """Whether neither the user nor the file has ruled a reading out."""
    taken, other = sheet.best.roles, rival.roles
    if other.money is not taken.money and {"unit_price", "total"} & sheet.meanings.chosen:
        return False
    is_fuller = sheet.evidence(rival).prices_all_lines > sheet.evidence(sheet.best).prices_all_lines
    if rival.tally.agrees < sheet.best.tally.agrees and not (is_fuller and other.multiplies):
        return False
    if not other.total:
        return not taken.total  # lines whose totals are not quantity x price are named one by one
    is_headed_total = other.total.header.kind == "total" and other.total.header.is_sure
    return other.multiplies or is_headed_total or not taken.multiplies
