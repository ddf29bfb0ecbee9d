"""Whether amounts agree, and which run of lines an amount is the sum of."""

from typing import NamedTuple

import numpy as np

from costing.arrays import Flags, Floats, Ints

HALF_A_CENT = 0.0051  # what rounding for display can hide, and a little more


def agree(first: Floats, second: Floats, pieces: Floats | float = 1.0) -> Flags:
    """Whether amounts are equal but for the rounding of a price that is paid `pieces` times."""
    slack = np.minimum(HALF_A_CENT * (1 + np.abs(pieces)), HALF_A_CENT + 0.03 * np.abs(second))
    close: Flags = np.abs(first - second) <= slack + 1e-9 * np.abs(second)
    return close


def rounding(amount: float, lines: Ints | int) -> Floats:
    """How far a sum may be from that of its lines, if each of them is shown rounded to the cent."""
    slack: Floats = HALF_A_CENT * (1 + np.minimum(lines, np.sqrt(lines))) + 1e-9 * abs(amount)
    return slack


class Run(NamedTuple):
    """The neighbouring lines that an amount is the sum of."""

    lines: int  # how many, of those with an amount
    above: bool
    to_edge: bool  # it reaches the top of the table, or the bottom if it is below the amount


class Sums:
    """The running sum of the lines that count. A run of lines begins and ends at a break, or at an edge."""

    def __init__(self, amounts: Floats, counted: Flags, breaks: Flags) -> None:
        is_line = counted & np.isfinite(amounts) & (amounts != 0)
        self._sums = np.append(0.0, np.cumsum(amounts[is_line]))  # of the first so many lines
        self._before = np.append(0, np.cumsum(is_line))  # for each row, how many lines are above it
        self._cuts = np.unique(self._before[:-1][breaks])  # after how many lines a break stands
        self.total, self.lines = float(self._sums[-1]), int(self._before[-1])

    def above(self, row: int) -> float:
        return float(self._sums[self._before[row]])

    def lines_between(self, start: int, stop: int) -> int:
        return int(self._before[stop] - self._before[start])

    def lines_below(self, row: int) -> int:
        return self.lines - int(self._before[row + 1])

    def is_sum_of_first_lines(self, amount: float) -> bool:
        """As a sum is when lines have been added below its range."""
        return bool((np.abs(self._sums[2:] - amount) < HALF_A_CENT).any())

    def section_above(self, row: int) -> float:
        """The sum of the nearest run above a row."""
        return self.above(row) - float(self._sums[self._starts(self._before[row], 1)[-1]])

    def find(self, row: int, amount: float, reach: int = 200) -> Run | None:
        """`reach` is the number of breaks tried each way: the more there are, the likelier a chance match."""
        above, below = self._before[row], self._before[row + 1]
        for here, ends in ((above, self._starts(above, reach)), (below, self._stops(below, reach))):
            lines, sums = np.abs(ends - here), (self._sums[ends] - self._sums[here]) * np.sign(ends - here)
            if len(found := np.flatnonzero((np.abs(sums - amount) <= rounding(amount, lines)) & (lines > 0))):
                return Run(int(lines[found[0]]), bool(ends[found[0]] < here), to_edge=found[0] == 0)
        return None

    def _starts(self, line: int, reach: int) -> Ints:
        """Where a run that ends after so many lines may start: at the top, or at a break, from near to far."""
        place = np.searchsorted(self._cuts, line)
        return np.append(0, self._cuts[max(place - reach, 0) : place][::-1])

    def _stops(self, line: int, reach: int) -> Ints:
        place = np.searchsorted(self._cuts, line, "right")
        return np.append(self.lines, self._cuts[place : place + reach])
