"""Depreciation: the share of a cost still on the books at each age, and the schedules that follow."""

import math

import numpy as np

from costing.arrays import Floats, Real, round_up
from costing.finance.series import Series, period_numbers
from costing.formulas.rules import Calculation

_AGE = "min(max(period - asset.end, 0), asset.life)"
_STEP = "min(periods_per_year, asset.life)"  # a life under a year is one step of that length
_LEFT = "Share not yet depreciated"
# The rules by which each method comes to `asset.left`. An asset has the fields of its Investment.
METHODS = {
    "straight-line": [Series("asset.left", f"1 - {_AGE} / asset.life", _LEFT, "factor")],
    "declining-balance": [
        Series("asset.rate", f"min(asset.factor * {_STEP} / asset.life, 1)", "Yearly rate", "factor"),
        Series("asset.age", f"{_AGE} / {_STEP}", "Years depreciated", "factor"),
        Series("asset.whole", "floor(asset.age)", "Whole years", "units"),
        Series(
            "asset.left",
            # Each year's charge is spread evenly over its periods. The `if` is for Excel, which has no 0^0.
            "if(asset.whole, (1 - asset.rate)^asset.whole, 1) * (1 - asset.rate * (asset.age - asset.whole))",
            _LEFT,
            "factor",
        ),
    ],
}


def straight_line(cost: Real, life: float, salvage: Real = 0.0) -> Floats:
    """The charge in each period of the life, (cost - salvage) / life, and pro rata in a last part period.

    >>> straight_line(10_000, 4, salvage=1_000).tolist()
    [2250.0, 2250.0, 2250.0, 2250.0]
    """
    return _charges((cost - salvage) * _share_left("straight-line", life), cost, salvage)


def declining_balance(cost: Real, life: float, salvage: Real = 0.0, factor: float = 2.0) -> Floats:
    """The charge in each period of the life, factor / life of the book value, as a spreadsheet's DDB.

    The book value never falls below the salvage value, and may end above it.

    >>> declining_balance(1_000, 4).tolist()
    [500.0, 250.0, 125.0, 62.5]
    """
    book = cost * _share_left("declining-balance", life, factor)
    return _charges(np.maximum(book, np.minimum(salvage, cost)), cost, salvage)


def _share_left(method: str, life: float, factor: float = 1.0) -> Real:
    if not 0 < life < math.inf:
        raise ValueError(f"a life must be a positive number of periods, not {life}")
    periods = period_numbers(int(round_up(life)) + 1)
    given: dict[str, Real] = {
        "period": periods,
        "periods_per_year": 1,
        "asset.life": life,
        "asset.factor": factor,
    }
    return Calculation(METHODS[method], given, {"asset.end": 0})["asset.left"]


def _charges(book: Real, cost: Real, salvage: Real) -> Floats:
    charges = 0.0 - np.diff(book, axis=0)
    return charges if np.ndim(cost) or np.ndim(salvage) else charges[:, 0]
