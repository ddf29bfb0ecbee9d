"""The internal rate of return: the rates at which NPV is zero, and the one to report.

NPV is a polynomial in 1 / (1 + rate), whose roots between 0 and 1 are the positive rates. With the flows
reversed it is one in 1 + rate, whose roots between 0 and 1 are the negative rates. Neither can overflow.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from costing.arrays import Flags, Floats, Real
from costing.finance.roots import NOISE, roots_below_one
from costing.finance.series import as_given, as_series

# Flows solved together: few enough to stay in the processor's cache.
_BLOCK = 150_000


def irr(flows: ArrayLike) -> Real:
    """Internal rate of return a period: the smallest positive root, else the one nearest zero, else NaN.

    >>> round(irr([-50, -100, 600, 300, -100]), 4)
    1.8544
    >>> irr([[-100, -100], [110, -10]]).round(4).tolist()
    [0.1, nan]
    """
    series = as_series(flows)
    rates = _in_blocks(_gaining_rates, series)
    losing = np.isnan(rates)
    rates[losing] = _in_blocks(_losing_rates, series.compress(losing, axis=1))
    return as_given(rates, flows)


def irr_roots(flows: ArrayLike) -> list[float]:
    """Every rate a period above -100 % at which the NPV of one series is zero, in rising order.

    >>> [round(rate, 4) for rate in irr_roots([-2000, 10000, -10000])]
    [0.382, 2.618]
    """
    series = as_series(flows)
    if series.shape[1] != 1:
        raise ValueError(f"irr_roots takes one series, not {series.shape[1]}")
    series, at_zero = _without_zero_rate(series)
    negative = roots_below_one(series[::-1])[1] - 1
    positive = 1 / roots_below_one(series)[1] - 1
    return sorted([*negative.tolist(), *([0.0] if at_zero[0] else []), *positive.tolist()])


def _in_blocks(solve: Callable[[Floats], Floats], series: Floats) -> Floats:
    rates = np.empty(series.shape[1])
    width = max(_BLOCK // len(series), 1)
    for start in range(0, len(rates), width):
        rates[start : start + width] = solve(np.ascontiguousarray(series[:, start : start + width]))
    return rates


def _gaining_rates(series: Floats) -> Floats:
    series, at_zero = _without_zero_rate(series)
    rates = 1 / _largest_root(series) - 1
    rates[np.isnan(rates) & at_zero] = 0.0
    return rates


def _losing_rates(series: Floats) -> Floats:
    return _largest_root(_without_zero_rate(series)[0][::-1]) - 1


def _largest_root(series: Floats) -> Floats:
    largest = np.full(series.shape[1], np.nan)
    np.fmax.at(largest, *roots_below_one(series))
    return largest


def _without_zero_rate(series: Floats) -> tuple[Floats, Flags]:
    """Series with the same roots but for a rate of zero, and which draws had that root."""
    at_zero = np.zeros(series.shape[1], dtype=bool)
    while True:
        size = np.abs(series).sum(axis=0)
        if not np.isfinite(size).all():
            return _without_zero_rate(np.where(np.isfinite(size), series, 0.0))
        cancels = np.abs(series.sum(axis=0)) < NOISE * size
        if not cancels.any():
            return series, at_zero
        at_zero |= cancels
        # Dividing the polynomial by 1 - x leaves its running totals, which are zero from the last flow on.
        flows_so_far = np.cumsum(series != 0, axis=0)
        divided = np.where(flows_so_far < flows_so_far[-1], series.cumsum(axis=0), 0.0)
        series = np.where(cancels, divided, series)
