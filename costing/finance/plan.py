"""A business plan in plain numbers, ready for its cash flow to be worked out."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from costing.arrays import Floats, Real


@dataclass(frozen=True)
class Investment:
    """An amount paid evenly over the periods `start` to `end`, both included.

    `life` is the depreciation life in periods; with none, the amount is expensed when paid.
    """

    name: str
    amount: Real
    start: int = 0
    end: int = 0
    life: float | None = None
    method: Literal["straight-line", "declining-balance"] = "straight-line"
    factor: float = 2.0
    salvage: Real = 0.0


def _nothing() -> Floats:
    return np.zeros((1, 1))


@dataclass(frozen=True)
class Plan:
    """What is made, sold, spent and saved.

    Series are positive amounts a period, shaped (horizon + 1, 1 or draws); one left out is a single row of
    zero. Rates are effective, a year. `cost_growth` applies to the unit cost and the fixed costs. `labour` is
    the part of `unit_cost` that learns, as it is for the first unit.
    """

    periods_per_year: int
    horizon: int
    price: Real
    unit_cost: Real
    sales: Floats
    production: Floats
    investments: Sequence[Investment] = ()
    fixed_costs: Floats = field(default_factory=_nothing)
    savings: Floats = field(default_factory=_nothing)
    tool_replacement: Floats = field(default_factory=_nothing)
    working_capital: Real = 0.0
    discount_rate: Real = 0.0
    finance_rate: Real = 0.0
    reinvestment_rate: Real = 0.0
    tax_rate: Real = 0.0
    tax_losses: Literal["carry-forward", "offset"] = "carry-forward"
    price_growth: Real = 0.0
    cost_growth: Real = 0.0
    savings_growth: Real = 0.0
    learning_rate: Real = 1.0
    labour: Real = 0.0

    def __post_init__(self) -> None:
        for investment in self.investments:
            if not 0 <= investment.start <= investment.end <= self.horizon:
                raise ValueError(f"{investment.name} must start, then end, in periods 0 to {self.horizon}")
            if investment.life is not None and investment.life <= 0:
                raise ValueError(f"{investment.name} must have a positive depreciation life, or none")


def growth_factors(rate: Real, periods_per_year: int, horizon: int) -> Floats:
    """What a yearly growth multiplies each period by: 1 until the first year ends, then a step a year.

    >>> growth_factors(0.5, 2, 5)[:, 0].tolist()
    [1.0, 1.0, 1.0, 1.5, 1.5, 2.25]
    """
    year = np.maximum(np.arange(horizon + 1) - 1, 0) // periods_per_year
    by_year: Floats = (1.0 + np.atleast_1d(rate)) ** np.arange(year[-1] + 1)[:, None]
    return by_year.take(year, axis=0)
