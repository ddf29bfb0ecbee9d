"""Series, which have a row a period and a column a draw: their rules, shapes and running totals."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from costing.arrays import Floats, Real, accumulate
from costing.formulas.rules import Rule

# A sum smaller than this share of its terms is what rounding left of zero.
ROUNDING = 1e-12


Kind = Literal["money", "units", "factor"]
Flow = Callable[[str], Floats]  # gives the series of a name


@dataclass(frozen=True)
class Series(Rule):
    """The rule of a value that each period has. In its formula, `previous.x` is the x of the period before.

    `meaning` is what `explain` says, in place of the formula, of a sum that it does not fit. `code` gives
    what the formula does, but for all periods at once.
    """

    title: str = ""  # of its column in the export, if its name will not do
    kind: Kind = "money"
    meaning: str = ""
    code: Callable[[Flow], Floats] | None = None

    @property
    def header(self) -> str:
        return self.title or self.name.replace("_", " ").capitalize()


def as_series(flows: ArrayLike) -> Floats:
    """The flows shaped (periods, 1 or draws)."""
    series = np.asarray(flows, dtype=float)
    if series.ndim not in (1, 2) or not len(series):
        raise ValueError(f"flows must be shaped (periods,) or (periods, draws), not {series.shape}")
    return series[:, None] if series.ndim == 1 else series


def as_given(result: Floats, flows: ArrayLike, *rates: Real) -> Real:
    """A plain number for one series at single rates, else one a draw."""
    has_draws = np.ndim(flows) > 1 or any(np.ndim(rate) for rate in rates)
    return result if has_draws else float(result[0])


def period_numbers(count: int) -> Floats:
    """0, 1, 2, ... as a column."""
    return np.arange(count, dtype=float)[:, None]


def drop_rounding(total: Floats, size: Floats) -> Floats:
    """Set the total to zero, in place, wherever it is mere rounding of terms of this size."""
    total[np.abs(total) < ROUNDING * size] = 0.0
    return total


def balance(flows: Floats) -> Floats:
    """The running total, exactly zero where the flows so far cancel.

    >>> balance(as_series([-0.1, -0.2, 0.3])).item(-1)
    0.0
    """
    return drop_rounding(accumulate(np.add, flows), accumulate(np.add, np.abs(flows)))
