"""The volume at which the margin covers the fixed costs."""

import numpy as np

from costing.arrays import Real
from costing.finance.series import ROUNDING


def break_even_units(fixed_costs: Real, price: Real, unit_cost: Real) -> Real:
    """Fixed costs / (price - unit cost), unrounded, in the time the fixed costs cover; NaN with no margin.

    >>> float(break_even_units(100_000, 50, 30))
    5000.0
    """
    margin = price - unit_cost
    return fixed_costs / np.where(margin > ROUNDING * np.abs(price), margin, np.nan)
