"""Warns where the reading that was taken is a guess."""

from collections.abc import Iterator

from costing.problems import Problem
from costing.tables.bom.questions import as_answer, in_words
from costing.tables.bom.readings import Candidate, SheetReadings
from costing.tables.rows.line_costs import may_be_line_costs
from costing.tables.table import OtherReading


def open_readings(sheet: SheetReadings) -> list[OtherReading]:
    """The other readings that the file does not rule out."""
    return [as_answer(sheet, rival) for rival in sheet.rivals if _is_open(sheet, rival)]


def warnings_of_rivals(sheet: SheetReadings) -> Iterator[Problem]:
    """One message for all the other readings that should be heard."""
    best, where = sheet.best, sheet.origin
    likelier = [each for each in sheet.rivals if sheet.ways.index(each.roles) < sheet.ways.index(best.roles)]
    if likelier and not best.roles.multiplies and best.tally.found.stated:
        shown = "gives" if best.tally.agrees else "comes nearest to"
        message = (
            f"a line is taken to cost {in_words(best.roles)}, as that {shown} the file's own totals. Confirm it "
            f"with {as_answer(sheet, best).options}. If those totals are wrong, {as_answer(sheet, likelier[0])}."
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


def _is_open(sheet: SheetReadings, rival: Candidate) -> bool:
    best, roles = sheet.best, rival.roles
    is_users = bool({"unit_price", "total"} & sheet.meanings.chosen)
    is_fuller = (
        roles.multiplies and sheet.evidence(rival).prices_all_lines > sheet.evidence(best).prices_all_lines
    )
    if (rival.tally.agrees < best.tally.agrees and not is_fuller) or (
        is_users and roles.money is not best.roles.money
    ):
        return False
    if best.roles.total and not roles.total and roles.price is best.roles.price:
        return False  # the lines whose totals are not quantity x price are named one by one
    headed_total = bool(roles.total and roles.total.header.kind == "total" and roles.total.header.is_sure)
    return (
        roles.multiplies
        or headed_total
        or not (best.roles.multiplies or (best.roles.total and not roles.total))
    )
