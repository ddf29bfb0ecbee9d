"""The time at which the money is back for good."""

import numpy as np
from numpy.typing import ArrayLike

from costing.arrays import Floats, Real
from costing.finance.series import as_given, as_series, balance
from costing.formulas.rules import Rule

# When cash rises through zero: from `before`, at the end of the period `last_short`, to `after`.
CROSSING = Rule("payback", "last_short - before / (after - before)")


def payback_time(flows: ArrayLike) -> Real:
    """Periods after which cumulative cash never again falls below zero, interpolated within the period.

    It is 0 if cumulative cash is never negative, and NaN if it ends negative.

    >>> payback_time([-100, 40, 40, 40])
    2.5
    """
    return as_given(recovery_time(balance(as_series(flows))), flows)


def recovery_time(cumulative: Floats) -> Floats:
    """The payback time of each column of cumulative cash."""
    horizon = len(cumulative) - 1
    draws = np.arange(cumulative.shape[1])
    short = cumulative < 0
    last_short = horizon - short[::-1].argmax(axis=0)
    before = cumulative[last_short, draws]
    after = cumulative[np.minimum(last_short + 1, horizon), draws]
    time = CROSSING(last_short=last_short, before=before, after=after)
    never_short = (before >= 0) & np.isfinite(cumulative[-1])
    return np.where(never_short, 0.0, np.where(after > before, time, np.nan))
