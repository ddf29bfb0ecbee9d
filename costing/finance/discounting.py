"""The time value of money: rates, present values, NPV and MIRR."""

import numpy as np
import numpy_financial as npf
from numpy.typing import ArrayLike

from costing.arrays import Floats, Real
from costing.finance.series import as_given, as_series, period_numbers


def period_rate(rate: Real, periods_per_year: float) -> Real:
    """The rate a period that compounds to an effective annual rate, (1 + rate)^(1 / periods) - 1.

    >>> round(float(period_rate(0.21, 2)), 6)
    0.1
    """
    return _compound(rate, 1 / periods_per_year)


def annual_rate(rate: Real, periods_per_year: float) -> Real:
    """The effective annual rate of a rate a period, (1 + rate)^periods - 1.

    >>> round(float(annual_rate(0.01, 12)), 6)
    0.126825
    """
    return _compound(rate, periods_per_year)


def npv(rate: Real, flows: ArrayLike) -> Real:
    """Net present value, the sum of flow / (1 + rate)^period.

    The first flow is today's and is not discounted; a spreadsheet's NPV discounts it by one period.

    >>> round(npv(0.08, [-40000, 5000, 8000, 12000, 30000]), 2)
    3065.22
    """
    return as_given(present_values(rate, as_series(flows)).sum(axis=0), flows, rate)


def mirr(flows: ArrayLike, finance_rate: Real, reinvestment_rate: Real) -> Real:
    """Modified internal rate of return a period; NaN unless money goes both out and in.

    It is the rate at which the outflows, discounted to today at the finance rate, grow into the inflows,
    compounded to the last period at the reinvestment rate.

    >>> round(mirr([-120000, 39000, 30000, 21000, 37000, 46000], 0.10, 0.12), 6)
    0.126094
    """
    series = as_series(flows)
    inflows = npv(reinvestment_rate, np.maximum(series, 0.0))
    outflows = -npv(finance_rate, np.minimum(series, 0.0))
    exists = (inflows > 0) & (outflows > 0)
    growth = (inflows / np.where(exists, outflows, np.nan)) ** (1 / max(len(series) - 1, 1))
    return as_given(growth * (1 + reinvestment_rate) - 1, flows, finance_rate, reinvestment_rate)


def present_values(rate: Real, series: Floats) -> Floats:
    """Each period's flow discounted to today."""
    if np.any(rate <= -1):
        raise ValueError("a rate to discount at must be above -1 (-100 %)")
    # npf.npv and npf.mirr take one series only, and npf.pv overflows on long ones: so compound backwards.
    # At a rate of zero npf.fv divides by it, in a branch that it then discards.
    with np.errstate(divide="ignore", invalid="ignore"):
        factors: Floats = npf.fv(rate, -period_numbers(len(series)), 0.0, -1.0)
    return series * factors


def _compound(rate: Real, periods: float) -> Real:
    if np.any(rate < -1):
        raise ValueError("a rate cannot be below -1 (-100 %)")
    with np.errstate(divide="ignore", over="ignore"):
        return np.expm1(np.log1p(rate) * periods)
