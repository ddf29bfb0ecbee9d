"""Shapes and running totals of series that have a row a period and a column a draw."""

import numpy as np
from numpy.typing import ArrayLike

from costing.arrays import Floats, Real, accumulate

# A sum smaller than this share of its terms is what rounding left of zero.
ROUNDING = 1e-12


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


def increments(running: Floats) -> Floats:
    """What each period adds to a running total."""
    steps = running.copy()
    steps[1:] -= running[:-1]
    return steps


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
