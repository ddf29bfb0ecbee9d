"""Decides which of a sheet's doubtful rows count: those that make most of its own totals add up."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import chain, combinations

import numpy as np

from costing.arrays import Flags
from costing.tables.rows.doubts import Doubt
from costing.tables.rows.labels import Label
from costing.tables.rows.scope import doubtful_sections
from costing.tables.rows.sheet import SheetRows
from costing.tables.totals.stated import Stated, stated_figures
from costing.tables.totals.sums import Run, Sums

_MOST_TURNS, _MOST_DOUBTS = 3, 10  # with more, some choice of rows would add up by chance
_NEAR = 0.1
FINAL = (Label.NONE, Label.TOTAL, Label.GRAND_TOTAL)  # the labels of a total that may end the list


class Tally:
    """The lines of a sheet that count, and how they stand to the totals that the sheet states."""

    def __init__(self, sheet: SheetRows) -> None:
        self.sheet, self.stated = sheet, stated_figures(sheet)
        self.listed = sheet.listed.copy()
        doubts = [doubt for table in sheet.tables for doubt in table.doubts]
        if sheet.source.rows:
            self._keep_rows_asked_for()
        else:
            doubts += doubtful_sections(sheet)
        self.doubts = [doubt for doubt in doubts if self.listed[doubt.rows].any()]
        self.totals = [each for each in self.stated if each.is_total]
        self._total_rows = [each.row for each in self.totals if each.in_list]
        self.turned: Sequence[Doubt] = max(self._turns(), key=self._agreement) if self.stated else ()
        self._count(self._counted(self.turned))
        self.below_total = sheet.flags(slice(0))
        self.closing = (
            None if self._agreeing(self.sums, self.counted) or sheet.source.rows else self._closing()
        )
        if self.closing:
            self.below_total = self.counted & sheet.flags(slice(self.closing.row, None))
            self.totals = [each for each in self.totals if each.row <= self.closing.row]
            self._count(self.counted & ~self.below_total)
        agreeing = self._agreeing(self.sums, self.counted)
        self.agrees = bool(agreeing)
        self.own_total = agreeing or self._nearest_grand_total()

    @property
    def total(self) -> float:
        return self.sums.total

    @property
    def is_near(self) -> bool:
        """Whether the file's total, if it is not that of the lines, could be an old one."""
        return bool(self.own_total and abs(self.own_total.value - self.total) <= _NEAR * abs(self.total))

    def counts(self, doubt: Doubt) -> bool:
        return doubt.counted != (doubt in self.turned)

    def follows_lines(self, total: Stated) -> bool:
        """Whether any line stands between a total and the total before it."""
        return self.sums.lines_between(self._section_start(total), total.row) > 0

    def section_of(self, total: Stated) -> float:
        """What the lines since the total before come to."""
        return self.sums.above(total.row) - self.sums.above(self._section_start(total))

    def _section_start(self, total: Stated) -> int:
        place = bisect_left(self._total_rows, total.row)
        return self._total_rows[place - 1] if place else 0

    def _keep_rows_asked_for(self) -> None:
        """The totals of the other lines say nothing of these."""
        asked = self.sheet.flags(slice(0))
        for rows in self.sheet.source.rows:
            asked[rows.start - 1 : rows.stop - 1] = True
        last_line = np.maximum.accumulate(np.where(self.listed, np.arange(len(asked)), 0))
        if (self.listed & ~asked).any():
            self.stated = [
                each._replace(is_total=each.is_total and asked[last_line[each.row]]) for each in self.stated
            ]
        self.listed &= asked

    def _count(self, counted: Flags) -> None:
        self.counted, self.sums = counted, self._sums(counted)
        self.runs = self._runs(self.sums)

    def _turns(self) -> Iterator[tuple[Doubt, ...]]:
        """The sets of doubts that may be answered the unusual way, the smallest first."""
        doubts = self.doubts[:_MOST_DOUBTS]
        return chain.from_iterable(combinations(doubts, size) for size in range(_MOST_TURNS + 1))

    def _counted(self, turned: Sequence[Doubt]) -> Flags:
        counted = self.listed.copy()
        for doubt in self.doubts:
            counted[doubt.rows] &= doubt.counted != (doubt in turned)
        return counted

    def _agreement(self, turned: Sequence[Doubt]) -> tuple[bool, int]:
        sums = self._sums(counted := self._counted(turned))
        agreeing = self._agreeing(sums, counted)
        # One section's subtotal is the sum of all lines once the other sections are left out.
        is_grand = agreeing and (
            agreeing.label is not Label.SUBTOTAL or not self.listed[agreeing.row :].any()
        )
        return bool(is_grand), len(self._runs(sums))

    def _sums(self, counted: Flags) -> Sums:
        breaks = ~self.sheet.listed
        for doubt in self.doubts:
            breaks[doubt.rows] |= not doubt.counted
        return Sums(self.sheet.amounts, counted, breaks)

    def _runs(self, sums: Sums) -> dict[Stated, Run]:
        """For each total that adds up, the lines that it sums."""
        return {each: run for each in self.totals if (run := sums.find(each.row, each.value))}

    def _agreeing(self, sums: Sums, counted: Flags) -> Stated | None:
        """The figure that is the sum of all the lines. It cannot be one of them, nor equal a lone one by chance."""
        found = [
            each
            for each in self.stated
            if each.is_sum_of(sums) and not (each.in_list and counted[each.row])
            if each.is_total or sums.lines > 1
        ]
        return max(reversed(found), key=lambda each: (each.is_total, each.label in FINAL), default=None)

    def _closing(self) -> Stated | None:
        """The total that ends the list although lines follow it."""
        sums, totals = self.sums, [each for each in self.totals if each.in_list]
        for each in reversed(totals):
            if (
                not sums.lines_below(each.row)
                or not sums.lines_between(0, each.row)
                or each.label not in FINAL
            ):
                continue
            run = self.runs.get(each)
            if (
                (run.above and run.to_edge)
                if run
                else each.label is not Label.NONE and self._is_for_all(each)
            ):
                later = any(other.row > each.row and self.follows_lines(other) for other in totals)
                in_sections = self._has_sections(each)
                return each if each.label is Label.GRAND_TOTAL or in_sections or not later else None
        return None

    def _has_sections(self, total: Stated) -> bool:
        """Whether another total stands amid the lines above this one."""
        between = self.sums.lines_between
        others = (each.row for each in self.totals if each.in_list and each.row < total.row)
        return any(between(0, row) and between(row, total.row) for row in others)

    def _is_for_all(self, total: Stated) -> bool:
        """Whether a total that does not add up is meant for all the lines above it, and not for a section."""
        sums = self.sums
        whole, section = sums.above(total.row), sums.section_above(total.row)
        alone = not self._has_sections(total)
        return (
            total.label is Label.GRAND_TOTAL or alone or abs(total.value - whole) < abs(total.value - section)
        )

    def _nearest_grand_total(self) -> Stated | None:
        """Of the totals that are meant for all the lines, the one that comes nearest to them."""
        sums, totals = self.sums, self.totals

        def is_grand(each: Stated) -> bool:
            is_only = all(other is each or not other.in_list for other in totals)
            if each in self.runs and len(self.runs) > 1 and not self.runs[each].to_edge:
                return False
            if not each.in_list:
                return each.label is not Label.SUBTOTAL and (each not in self.runs or len(self.runs) == 1)
            if not sums.lines_between(0, each.row):
                return each.label >= Label.TOTAL and (is_only or each not in self.runs)
            return not sums.lines_below(each.row) and self._is_for_all(each)

        found = [each for each in totals if is_grand(each)] if sums.lines else []
        return min(found, key=lambda each: abs(each.value - self.total), default=None)
