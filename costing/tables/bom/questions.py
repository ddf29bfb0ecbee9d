"""Puts other readings to the user: each with the options that choose it, and the total that it gives."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from costing.arrays import Flags
from costing.problems import InputError, Origin, bad_input
from costing.tables.bom.readings import Candidate, SheetReadings
from costing.tables.columns.roles import Roles, Standing
from costing.tables.regions.layout import tables_side_by_side
from costing.tables.regions.region import Column
from costing.tables.rows.labels import FINAL, Label, is_extra, names_a_bom
from costing.tables.table import OtherReading
from costing.tables.totals.tally import Tally
from costing.tables.vocabulary import words

_MOST_LISTS = 6  # more are the sections of one machine


def ask(code: str, question: str, answers: Sequence[OtherReading], where: Origin) -> InputError:
    return bad_input(code, f"{question} Choose one: {'; '.join(map(str, answers))}.", where)


def open_question(sheet: SheetReadings) -> tuple[str, str, list[OtherReading], Origin] | None:
    """What the sheet's evidence leaves undecided, as the arguments of `ask`."""
    if not sheet.wanted and (letters := tables_side_by_side(sheet.whole)):
        tables = {each: SheetReadings(sheet.whole, {"part": each}).best.tally for each in letters}
        answers = [
            OtherReading(f"--column part={at}", f"from column {at}", each.total)
            for at, each in tables.items()
        ]
        question = f"there are {len(letters)} tables side by side. To add them, put them one under another."
        return "ambiguous-table", question, answers, sheet.whole.origin()
    if sheet.is_tied:
        best = sheet.best
        plausible = [best, *(each for each in sheet.rivals if each.tally.agrees >= best.tally.agrees)]
        column = best.roles.money or best.roles.quantity
        question = "the columns can be read in several ways, and nothing in the file shows which is meant."
        where = column.origin() if column else sheet.whole.origin()
        return (
            "ambiguous-column",
            question,
            [answer for each in plausible for answer in _answers(sheet, each)],
            where,
        )
    if lists := _rival_lists(tally := sheet.best.tally):
        question = (
            f"there are {len(lists)} lists here, and nothing in the file shows whether they are to be added."
        )
        return (
            "ambiguous-table",
            question,
            _answers(sheet, sheet.best) if sheet.rivals else _choices_of_lists(tally, lists),
            tally.sheet.origin(int(lists[1].argmax())),
        )
    return None


def _answers(sheet: SheetReadings, candidate: Candidate) -> list[OtherReading]:
    """No answer leads to a second question."""
    answer, lists = as_answer(sheet, candidate), _rival_lists(candidate.tally)
    return (
        [each.after(answer.options) for each in _choices_of_lists(candidate.tally, lists)]
        if lists
        else [answer]
    )


def as_answer(sheet: SheetReadings, candidate: Candidate) -> OtherReading:
    """A reading of the columns, with the options that leave no other."""
    roles = candidate.roles
    others = [way for way in (sheet.best.roles, *sheet.ways) if way.standing == Standing.PLAUSIBLE]
    options: dict[str, Column | None] = (
        {"total" if roles.total else "unit_price": roles.money} if roles.money else {}
    )
    if (
        roles.price
        and not roles.total
        and any(way.total not in (None, roles.price) and way.price for way in others)
    ):
        options["total"] = None
    alike = [way for way in (*others, sheet.best.roles) if way.money is roles.money]
    alike = [way for way in alike if bool(way.total) == bool(roles.total)]
    if any(way.quantity is not roles.quantity for way in alike):
        options["quantity"] = roles.quantity
    if not roles.total and any(way.pack is not roles.pack for way in alike):
        options["pack_size"] = roles.pack
    typed = " ".join(
        f"--column {meaning}={column.letter if column else 'none'}" for meaning, column in options.items()
    )
    return OtherReading(typed, in_words(roles), candidate.tally.total)


def in_words(roles: Roles) -> str:
    quantity, price, pack, total = (
        column and (f'"{column.header.text[:40]}"' if column.header.text else str(column))
        for column in (roles.quantity, roles.price, roles.pack, roles.total)
    )
    if total or not price:
        return f"{total} for the whole line" if total else f"{quantity or 'nothing'} as the quantity"
    return f"{quantity or 'one piece'} x {price}" + (f" / {pack}" if pack else "")


def list_choices(tally: Tally) -> list[OtherReading]:
    """Each of a few lists on its own, where they are all counted although no total joins them."""
    lists = [] if tally.own_total or tally.sheet.source.rows else list(_lists(tally))
    return _choices_of_lists(tally, lists)[:-1] if 1 < len(lists) <= _MOST_LISTS else []


def _choices_of_lists(tally: Tally, lists: Sequence[Flags]) -> list[OtherReading]:
    choices = [*((rows, _title(tally, rows)) for rows in lists), (np.logical_or.reduce(lists), "all of them")]
    return [
        OtherReading(tally.sheet.rows_option(rows), name, tally.sheet.sum_of(rows)) for rows, name in choices
    ]


def _title(tally: Tally, rows: Flags) -> str:
    first, sheet = int(rows.argmax()), tally.sheet
    before = int(np.flatnonzero(np.append(True, sheet.listed[:first]))[-1])
    titles = [title for row, title in sheet.titles.items() if before <= row < first]
    return f'"{titles[-1] if titles else sheet.name(first)}"' + " and what follows" * (not titles)


def _rival_lists(tally: Tally) -> list[Flags]:
    """The lists of a sheet, if no total joins them and they may be different machines, or one machine twice."""
    sheet = tally.sheet
    if sheet.source.in_project or sheet.source.rows or (tally.own_total and not tally.closing):
        return []
    lists = list(_lists(tally))
    if len(sheet.main.region.records) > 1 and len(lists) > 1:
        return lists
    if not 1 < len(lists) <= _MOST_LISTS:
        return []
    titles = [_title(tally, rows) for rows in lists]
    if tally.closing:  # a "Total" under the first of several tables may be that table's alone
        below = [title for title, rows in zip(titles, lists, strict=True) if (rows & tally.below_total).any()]
        is_new_table = any(row > tally.closing.row for row in sheet.headers)
        only_first = len(below) == len(lists) - 1 and tally.closing.label is not Label.GRAND_TOTAL
        return lists if is_new_table and only_first and not all(map(is_extra, below)) else []
    names = [
        {" ".join(words(sheet.name(row))) for row in np.flatnonzero(rows)[:200].tolist()} for rows in lists
    ]
    repeated = any(
        len(one & other) * 2 > max(len(one), len(other), 3) for one, other in combinations(names, 2)
    )
    closed = sum(each.label in FINAL for each in tally.found.runs) >= len(lists)
    named = closed and any(map(names_a_bom, titles[1:]))
    return lists if named or (repeated and len(sheet.tables) > 1) else []


def _lists(tally: Tally) -> Iterator[Flags]:
    """The lines, cut where a table starts or a final total ends one."""
    sheet, lines = tally.sheet, tally.counted | tally.below_total
    ends = [each.row for each in tally.found.totals if each.in_list and each.label in FINAL]
    for start, stop in pairwise(sorted({0, *sheet.headers, *ends, len(lines)})):
        if np.nansum(sheet.amounts[start:stop][lines[start:stop]]):
            yield lines & sheet.flags(slice(start, stop))
