"""Decides which of a sheet's doubtful rows count: those that make most of its own totals add up."""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations

import numpy as np

from costing.arrays import Flags
from costing.tables.rows.doubts import Doubt
from costing.tables.rows.scope import doubtful_sections
from costing.tables.rows.sheet import SheetRows
from costing.tables.totals.comparison import Comparison
from costing.tables.totals.stated import Stated, stated_figures
from costing.tables.totals.sums import Sums

_MOST_TURNS, _MOST_DOUBTS = 3, 10  # with more, some choice of rows would add up by chance


class Tally:
    """The lines of a sheet that count. A doubt is `turned` if the totals overrule its usual answer."""

    def __init__(self, sheet: SheetRows) -> None:
        self.sheet = sheet
        self.listed, stated = _asked_for(sheet, stated_figures(sheet))
        doubts = [doubt for table in sheet.tables for doubt in table.doubts]
        doubts += [] if sheet.source.rows else doubtful_sections(sheet)
        self.doubts = [doubt for doubt in doubts if self.listed[doubt.rows].any()]
        self.turned = max(self._turns(), key=lambda turn: self._agreement(stated, turn)) if stated else ()
        self.found = self._compare(stated, self._counted(self.turned))
        self.closing = None if self.found.agreeing or sheet.source.rows else self.found.closing_total()
        end = self.closing.row if self.closing else len(self.listed)
        self.below_total = self.found.counted & sheet.flags(slice(end, None))
        if self.closing:
            stated = [each._replace(is_total=each.is_total and each.row <= end) for each in stated]
            self.found = self._compare(stated, self.found.counted & ~self.below_total)
        self.counted, self.sums, self.total = self.found.counted, self.found.sums, self.found.sums.total
        self.own_total, self.agrees = self.found.own_total, bool(self.found.agreeing)

    def counts(self, doubt: Doubt) -> bool:
        return doubt.counted != (doubt in self.turned)

    def _turns(self) -> Iterator[tuple[Doubt, ...]]:
        """The sets of doubts that may be answered the unusual way, the smallest first."""
        doubts = [doubt for doubt in self.doubts if not doubt.firm][:_MOST_DOUBTS]
        return chain.from_iterable(combinations(doubts, size) for size in range(_MOST_TURNS + 1))

    def _counted(self, turned: Sequence[Doubt]) -> Flags:
        counted = self.listed.copy()
        for doubt in self.doubts:
            counted[doubt.rows] &= doubt.counted != (doubt in turned)
        return counted

    def _compare(self, stated: Sequence[Stated], counted: Flags) -> Comparison:
        breaks = ~self.sheet.listed
        for doubt in self.doubts:
            breaks[doubt.rows] |= not doubt.counted
        return Comparison(stated, self.listed, counted, Sums(self.sheet.amounts, counted, breaks))

    def _agreement(self, stated: Sequence[Stated], turned: Sequence[Doubt]) -> tuple[bool, int]:
        """Whether a grand total agrees, and how many totals add up."""
        found = self._compare(stated, self._counted(turned))
        return bool(found.agreeing), len(found.runs)


def _asked_for(sheet: SheetRows, stated: list[Stated]) -> tuple[Flags, list[Stated]]:
    """The lines in the user's rows. The totals of the other lines say nothing of these."""
    asked = sheet.flags(slice(0 if sheet.source.rows else None))
    for rows in sheet.source.rows:
        asked[rows.start - 1 : rows.stop - 1] = True
    if (sheet.listed & ~asked).any():
        last_line = np.maximum.accumulate(np.where(sheet.listed, np.arange(len(asked)), 0))
        stated = [each._replace(is_total=each.is_total and asked[last_line[each.row]]) for each in stated]
    return sheet.listed & asked, stated
