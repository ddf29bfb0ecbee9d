"""Puts other readings to the user: each with the options that choose it, and the total that it gives."""

from collections.abc import Mapping
from typing import NamedTuple

from costing.problems import InputError, Origin, bad_input
from costing.tables.bom.readings import Candidate, SheetReadings
from costing.tables.bom.rival_lists import choices_of_lists, rival_lists
from costing.tables.columns.roles import Roles, Standing
from costing.tables.regions.layout import tables_side_by_side
from costing.tables.table import OtherReading


class Question(NamedTuple):
    """What the file's evidence leaves undecided. No answer leads to a second question."""

    code: str
    text: str
    answers: list[OtherReading]
    where: Origin

    def as_error(self) -> InputError:
        return bad_input(
            self.code, f"{self.text} Choose one: {'; '.join(map(str, self.answers))}.", self.where
        )


def open_question(sheet: SheetReadings) -> Question | None:
    if not sheet.wanted and (letters := tables_side_by_side(sheet.whole)):
        text = f"there are {len(letters)} tables side by side. To add them, put them one under another."
        answers = [each for at in letters for each in tried(sheet, {"part": at}, f"from column {at}")]
        return Question("ambiguous-table", text, answers, sheet.whole.origin())
    best = sheet.best
    if sheet.is_tied:
        text = "the columns can be read in several ways, and nothing in the file shows which is meant."
        plausible = [
            best.roles,
            *(each.roles for each in sheet.rivals if each.tally.agrees >= best.tally.agrees),
        ]
        answers = [
            each for roles in plausible for each in tried(sheet, _options(sheet, roles), in_words(roles))
        ]
        return Question("ambiguous-column", text, answers, sheet.origin)
    if lists := rival_lists(best.tally):
        text = (
            f"there are {len(lists)} lists here, and nothing in the file shows whether they are to be added."
        )
        answers = choices_of_lists(best.tally, lists)
        if sheet.rivals and not sheet.wanted:  # one list alone may not show how its columns are meant
            answers = [each.after(_typed(_options(sheet, best.roles))) for each in answers]
        return Question("ambiguous-table", text, answers, best.tally.sheet.origin(int(lists[1].argmax())))
    return None


def answers_given(sheet: SheetReadings, options: str, meaning: str) -> list[OtherReading]:
    """What a sheet that is read with some options gives: one total, or one for each answer that it then needs."""
    if question := open_question(sheet):
        return [each.after(options) for each in question.answers]
    return [OtherReading(options, meaning, sheet.best.tally.total)]


def as_answer(sheet: SheetReadings, candidate: Candidate) -> OtherReading:
    roles = candidate.roles
    return OtherReading(_typed(_options(sheet, roles)), in_words(roles), candidate.tally.total)


def in_words(roles: Roles) -> str:
    quantity, price, pack, total = (
        column and (f'"{column.header.text[:40]}"' if column.header.text else str(column))
        for column in (roles.quantity, roles.price, roles.pack, roles.total)
    )
    if total or not price:
        return f"{total} for the whole line" if total else f"{quantity or 'nothing'} as the quantity"
    return f"{quantity or 'one piece'} x {price}" + (f" / {pack}" if pack else "")


def tried(sheet: SheetReadings, columns: Mapping[str, str], meaning: str) -> list[OtherReading]:
    """The sheet is read again as the user would have it read, so that the total is the one that they will get."""
    new = {name: column for name, column in columns.items() if name not in sheet.wanted}
    return (
        answers_given(SheetReadings(sheet.whole, {**sheet.wanted, **new}), _typed(new), meaning)
        if new
        else []
    )


def _options(sheet: SheetReadings, roles: Roles) -> dict[str, str]:
    """The columns that must be named to leave no other reading."""
    others = [sheet.best.roles, *(way for way in sheet.ways if way.standing == Standing.PLAUSIBLE)]
    alike = [way for way in others if way.money is roles.money and bool(way.total) == bool(roles.total)]
    has_totals = any(
        way.total not in (None, roles.price) and (way.price or way is others[0]) for way in others
    )
    needed = {
        "unit_price": roles.price and not roles.total,
        "total": roles.total or (roles.price and has_totals),
        "quantity": any(way.quantity is not roles.quantity for way in alike),
        "pack_size": not roles.total and any(way.pack is not roles.pack for way in alike),
    }
    letters = {meaning: column.letter for meaning, column in roles.columns.items()}
    return {meaning: letters.get(meaning, "none") for meaning, is_needed in needed.items() if is_needed}


def _typed(columns: Mapping[str, str]) -> str:
    return " ".join(f"--column {meaning}={column}" for meaning, column in columns.items())
