"""Finds the run of lines that an amount is the sum of."""

from typing import NamedTuple

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.tables.columns.prices import HALF_A_CENT


class Run(NamedTuple):
    lines: int  # how many, of those with an amount
    above: bool
    whole: bool  # it reaches the table's edge


class Sums:
    """A run begins or ends at a row that is not counted, or at the table's edge."""

    def __init__(self, amounts: Floats, counted: Flags, breaks: Flags) -> None:
        added = np.where(counted & np.isfinite(amounts), amounts, 0.0)
        self._sums = np.concatenate([[0.0], np.cumsum(added)])
        self._counts = np.concatenate([[0], np.cumsum(added != 0)])
        self._breaks = np.flatnonzero(breaks)

    def above(self, row: int) -> float:
        return float(self._sums[row])

    def lines_between(self, start: int, stop: int) -> int:
        return int(self._counts[stop] - self._counts[start])

    def is_sum_of_first_lines(self, amount: float) -> bool:
        """As a sum is when lines have been added below its range."""
        return bool(((np.abs(self._sums - amount) < HALF_A_CENT) & (self._counts > 1)).any())

    def section_above(self, row: int) -> float:
        """The sum of the nearest run above a row."""
        starts = [*self._nearest(row, 10)[0].tolist()[1:], 0]
        return next((self.above(row) - self.above(s) for s in starts if self.lines_between(s, row)), 0.0)

    def find(self, row: int, amount: float, reach: int = 200) -> Run | None:
        """`reach` is the number of breaks tried each way: the more there are, the likelier a chance match."""
        starts, stops = self._nearest(row, reach)
        for above, ends, here in ((True, starts, row), (False, stops, min(row + 1, stops[0]))):
            counts = np.abs(self._counts[ends] - self._counts[here])
            sums = (self._sums[here] - self._sums[ends]) * (1 if above else -1)
            # Each line may be shown rounded to the cent.
            slack = HALF_A_CENT * (1 + np.minimum(counts, 2 * np.sqrt(counts))) + 1e-9 * abs(amount)
            if len(found := np.flatnonzero((np.abs(sums - amount) <= slack) & (counts > 0))):
                return Run(int(counts[found[0]]), above, whole=found[0] == 0)
        return None

    def _nearest(self, row: int, reach: int) -> tuple[Ints, Ints]:
        """Where runs may start and stop: the table's edge first, then the breaks from near to far."""
        before, after = np.searchsorted(self._breaks, [row, row + 1])
        starts = np.append(0, self._breaks[max(before - reach, 0) : before][::-1] + 1)
        return starts, np.append(len(self._sums) - 1, self._breaks[after : after + reach])
