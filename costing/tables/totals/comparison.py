"""Holds one choice of lines against the totals that a sheet states."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

from costing.arrays import Flags
from costing.tables.rows.labels import FINAL, Label
from costing.tables.totals.stated import Stated
from costing.tables.totals.sums import Run, Sums


class Comparison:
    """The lines that count, and which of the stated figures they add up to."""

    def __init__(self, stated: Sequence[Stated], listed: Flags, counted: Flags, sums: Sums) -> None:
        self.stated, self._listed, self.counted, self.sums = stated, listed, counted, sums
        self.totals = [each for each in stated if each.is_total]
        self._in_list = [each for each in self.totals if each.in_list]
        self._rows = [each.row for each in self._in_list]

    @cached_property
    def runs(self) -> dict[Stated, Run]:
        """For each total that adds up, the lines that it sums."""
        return {each: run for each in self.totals if (run := self.sums.find(each.row, each.value))}

    @cached_property
    def agreeing(self) -> Stated | None:
        """The figure that is the sum of all the lines. It cannot be one of them, nor equal a lone one by chance."""
        found = [
            each
            for each in self.stated
            if each.is_sum_of(self.sums) and not (each.in_list and self.counted[each.row])
            if (each.is_total or self.sums.lines > 1) and not self._is_of_a_section(each)
        ]
        return max(reversed(found), key=lambda each: (each.is_total, each.label in FINAL), default=None)

    @cached_property
    def own_total(self) -> Stated | None:
        """The figure that agrees; or else, of the totals that are meant for all the lines, the nearest."""
        grand = filter(self._is_grand, self.totals if self.sums.lines else ())
        return self.agreeing or min(grand, key=lambda each: abs(each.value - self.sums.total), default=None)

    @cached_property
    def wrong_subtotals(self) -> list[Stated]:
        return [
            each
            for each in self._in_list
            if each not in self.runs and each is not self.own_total and not each.is_sum_of(self.sums)
            if self._follows_lines(each)
        ]

    def closing_total(self) -> Stated | None:
        """The total that ends the list although lines follow it."""
        for each in reversed(self._in_list):
            # What follows a list is its spares or its extras, and so not several times as long.
            ends_most = 0 < self.sums.lines_below(each.row) <= 3 * self.sums.lines_between(0, each.row)
            if ends_most and each.label in FINAL and self._sums_all_above(each):
                last = not any(other.row > each.row and self._follows_lines(other) for other in self._in_list)
                return each if last or each.label is Label.GRAND_TOTAL or self._has_sections(each) else None
        return None

    def section_of(self, total: Stated) -> float:
        """What the lines since the total before come to."""
        return self.sums.above(total.row) - self.sums.above(self._section_start(total))

    def _is_of_a_section(self, total: Stated) -> bool:
        """Any section's subtotal is the sum of all the lines, once those below it are left out."""
        return total.label is Label.SUBTOTAL and bool(self._listed[total.row :].any())

    def _section_start(self, total: Stated) -> int:
        place = bisect_left(self._rows, total.row)
        return self._rows[place - 1] if place else 0

    def _follows_lines(self, total: Stated) -> bool:
        return self.sums.lines_between(self._section_start(total), total.row) > 0

    def _has_sections(self, total: Stated) -> bool:
        """Whether another total stands amid the lines above this one."""
        between = self.sums.lines_between
        return any(between(0, row) and between(row, total.row) for row in self._rows if row < total.row)

    def _sums_all_above(self, total: Stated) -> bool:
        if run := self.runs.get(total):
            return run.above and run.to_edge
        return total.label is not Label.NONE and self._is_meant_for_all_above(total)

    def _is_meant_for_all_above(self, total: Stated) -> bool:
        """For a total that does not add up: whether it is nearer to all the lines than to its section."""
        whole, section = self.sums.above(total.row), self.sums.section_above(total.row)
        nearer = abs(total.value - whole) < abs(total.value - section)
        return nearer or total.label is Label.GRAND_TOTAL or not self._has_sections(total)

    def _is_grand(self, total: Stated) -> bool:
        run, is_only_run = self.runs.get(total), len(self.runs) == 1
        if run and not is_only_run and not (run.to_edge and total.in_list):
            return False  # it is one of several sums of sections
        if not total.in_list:
            return total.label is not Label.SUBTOTAL
        if not self.sums.lines_between(0, total.row):
            return total.label >= Label.TOTAL and (not run or len(self._in_list) == 1)
        return not self.sums.lines_below(total.row) and self._is_meant_for_all_above(total)
