"""The learning curve."""

import numpy as np

from costing.arrays import Real
from costing.formulas.rules import Rule

LEARNING_CURVE = Rule("labour_so_far", "labour * made_so_far^(1 + ln(learning_rate) / ln(2))")


def learning_curve_total(first_unit: Real, units: Real, learning_rate: Real) -> Real:
    """Time or cost of the first `units` together, first unit x units^(1 + log2(learning rate)).

    This is Wright's cumulative-average curve: each doubling of the units multiplies their average by the
    learning rate. A rate of 1 is no learning.

    >>> round(float(learning_curve_total(100, 8, 0.8)), 1)
    409.6
    """
    if np.any(learning_rate <= 0.5):
        raise ValueError("a learning rate must be above 0.5, or further units would cost nothing or less")
    if np.any(units < 0):
        raise ValueError("the number of units cannot be negative")
    given = {"labour": first_unit, "made_so_far": units, "learning_rate": learning_rate}
    return LEARNING_CURVE.value(given.__getitem__)
