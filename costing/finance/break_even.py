"""The volume at which the margin covers the fixed costs."""

import numpy as np

from costing.arrays import Real
from costing.finance.series import ROUNDING
from costing.formulas.rules import Rule

BREAK_EVEN = Rule("break_even_units", "annual_fixed_costs / (price - unit_cost)")


def break_even_units(fixed_costs: Real, price: Real, unit_cost: Real) -> Real:
    """Fixed costs / (price - unit cost), unrounded, in the time the fixed costs cover; NaN with no margin.

    >>> float(break_even_units(100_000, 50, 30))
    5000.0
    """
    earning = np.where(price - unit_cost > ROUNDING * np.abs(price), price, np.nan)
    return BREAK_EVEN.value(
        {"annual_fixed_costs": fixed_costs, "price": earning, "unit_cost": unit_cost}.__getitem__
    )
