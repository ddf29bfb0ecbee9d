"""Finds a free size, which is one that the step leaves out, in a series of standard sizes."""

from collections.abc import Callable, Sequence

import numpy as np

from costing.arrays import SLACK, Floats, Mask, Real
from costing.sizing.element import Check


def next_size(required: Real, series: Sequence[float]) -> Floats:
    """The smallest size of a rising series that is at least `required`; the largest, if none is.

    >>> next_size(np.array([0.0489, 0.05, 9.0]), [0.045, 0.05, 0.055]).tolist()
    [0.05, 0.05, 0.055]
    """
    sizes = np.asarray(series, float)
    place = np.searchsorted(sizes, np.asarray(required) * (1 - SLACK))
    return np.asarray(sizes[np.minimum(place, len(sizes) - 1)])


def smallest_passing(series: Sequence[float], checks: Callable[[float], Sequence[Check]]) -> Floats:
    """The smallest size of a rising series whose checks all pass; the largest, if none does."""
    chosen: Floats = np.asarray(np.nan)
    for size in series:
        passes: Mask = True
        for check in checks(size):
            passes = passes & check.passed
        chosen = np.where(np.isnan(chosen) & passes, size, chosen)
        if not np.isnan(chosen).any():
            break
    return np.where(np.isnan(chosen), series[-1], chosen)
