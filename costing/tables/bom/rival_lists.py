"""The lists on one sheet that no total joins, and that may not be meant to be added."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from costing.arrays import Flags
from costing.tables.rows.labels import FINAL, Label, is_extra, names_a_bom
from costing.tables.table import OtherReading
from costing.tables.totals.tally import Tally
from costing.tables.vocabulary import words

_MOST_LISTS = 6  # more are the sections of one machine


def list_choices(tally: Tally) -> list[OtherReading]:
    """Each of a few lists on its own, where they are all counted although no total joins them."""
    lists = [] if tally.own_total or tally.sheet.source.rows else list(_lists(tally))
    return choices_of_lists(tally, lists)[:-1] if 1 < len(lists) <= _MOST_LISTS else []


def choices_of_lists(tally: Tally, lists: Sequence[Flags]) -> list[OtherReading]:
    choices = [*((rows, _title(tally, rows)) for rows in lists), (np.logical_or.reduce(lists), "all of them")]
    return [
        OtherReading(tally.sheet.rows_option(rows), name, tally.sheet.sum_of(rows)) for rows, name in choices
    ]


def _title(tally: Tally, rows: Flags) -> str:
    first, sheet = int(rows.argmax()), tally.sheet
    before = int(np.flatnonzero(np.append(True, sheet.listed[:first]))[-1])
    titles = [title for row, title in sheet.titles.items() if before <= row < first]
    return f'"{titles[-1] if titles else sheet.name(first)}"' + " and what follows" * (not titles)


def rival_lists(tally: Tally) -> list[Flags]:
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
