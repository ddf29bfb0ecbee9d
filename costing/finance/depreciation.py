"""Depreciation: the share of a cost still on the books at each age, and the schedules that follow."""

import math

import numpy as np

from costing.arrays import Floats, Real, round_up
from costing.finance.series import period_numbers


def straight_line(cost: Real, life: float, salvage: Real = 0.0) -> Floats:
    """The charge in each period of the life, (cost - salvage) / life, and pro rata in a last part period.

    >>> straight_line(10_000, 4, salvage=1_000).tolist()
    [2250.0, 2250.0, 2250.0, 2250.0]
    """
    return _charges((cost - salvage) * straight_line_left(_ages(life), life), cost, salvage)


def declining_balance(cost: Real, life: float, salvage: Real = 0.0, factor: float = 2.0) -> Floats:
    """The charge in each period of the life, factor / life of the book value, as a spreadsheet's DDB.

    The book value never falls below the salvage value, and may end above it.

    >>> declining_balance(1_000, 4).tolist()
    [500.0, 250.0, 125.0, 62.5]
    """
    book = cost * declining_balance_left(_ages(life), life, factor, 1)
    return _charges(np.maximum(book, np.minimum(salvage, cost)), cost, salvage)


def straight_line_left(age: Floats, life: float) -> Floats:
    """The share of the cost not yet depreciated after `age` periods."""
    left: Floats = 1 - np.clip(age / life, 0, 1)
    return left


def declining_balance_left(age: Floats, life: float, factor: float, periods_per_year: int) -> Floats:
    """The share not yet depreciated, where each year's charge is spread evenly over its periods."""
    step = min(periods_per_year, life)
    rate = min(factor * step / life, 1.0)
    years, part_year = np.divmod(np.clip(age, 0, life), step)
    left: Floats = (1 - rate) ** years * (1 - rate * part_year / step)
    return left


def _ages(life: float) -> Floats:
    if not 0 < life < math.inf:
        raise ValueError(f"a life must be a positive number of periods, not {life}")
    return period_numbers(int(round_up(life)) + 1)


def _charges(book: Floats, cost: Real, salvage: Real) -> Floats:
    charges = book[:-1] - book[1:]
    return charges if np.ndim(cost) or np.ndim(salvage) else charges[:, 0]
