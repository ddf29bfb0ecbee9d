"""Short ways to write a plan in a test."""

import numpy as np

from costing.finance.plan import Entry, Plan


def series(*values):
    return np.array(values, dtype=float).reshape(len(values), -1)


def plan_of(periods_per_year, horizon, **terms):
    """Its sales, production, fixed costs, savings and tool replacement are given as series."""
    for name in {"sales", "production", "fixed_costs", "savings"} & terms.keys():
        terms[name] = [Entry(name, amount, period, period) for period, amount in enumerate(terms[name])]
    if "tool_replacement" in terms:
        terms["tools_replaced"] = np.cumsum(terms.pop("tool_replacement"), axis=0)
    return Plan(periods_per_year, horizon, **terms)


def plan_selling(*units, **changes):
    """Yearly sales from period 0, made to order at 6 and sold at 10."""
    usual = {"periods_per_year": 1, "price": 10.0, "unit_cost": 6.0, "sales": series(*units)}
    return plan_of(horizon=len(units) - 1, **(usual | changes))
