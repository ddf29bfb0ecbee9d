"""Short ways to write a plan in a test."""

import numpy as np

from costing.finance.plan import Plan


def series(*values):
    return np.array(values, dtype=float).reshape(len(values), -1)


def plan_selling(*units, **changes):
    """Yearly sales from period 0, made to order at 6 and sold at 10."""
    sales = series(*units)
    usual = {"periods_per_year": 1, "price": 10.0, "unit_cost": 6.0, "sales": sales, "production": sales}
    return Plan(horizon=len(units) - 1, **(usual | changes))
