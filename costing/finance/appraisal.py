"""The figures by which a plan is judged."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from costing.arrays import Floats, Real
from costing.finance.break_even import BREAK_EVEN, break_even_units
from costing.finance.cash_flow import CashFlow
from costing.finance.discounting import annual_rate, mirr, period_rate
from costing.finance.internal_rate import irr, irr_roots
from costing.finance.payback import recovery_time
from costing.finance.plan import Plan


class Definition(NamedTuple):
    """What `explain` says of a figure. It `uses` series of the cash flow, or other names."""

    meaning: str
    uses: tuple[str, ...]
    may_never_come: bool  # if so, its "none" compares as later or more than any limit


FIGURES: dict[str, Definition] = {}


def figure(
    meaning: str, *uses: str, may_never_come: bool = False
) -> Callable[[Callable[["Appraisal"], Floats]], "cached_property[Floats]"]:
    """Makes a method of Appraisal a cached property, and its name one that a project's formulas can use."""

    def listed(method: Callable[["Appraisal"], Floats]) -> "cached_property[Floats]":
        FIGURES[method.__name__] = Definition(meaning, uses, may_never_come)
        return cached_property(method)

    return listed


class Appraisal:
    """A plan's figures, each worked out when first asked for, shaped (1 or draws,) and with NaN for "none"."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.flow = CashFlow(plan)

    @figure("the sum of the investments", "investments_due")
    def investment(self) -> Floats:
        return np.zeros(1) + sum(item.amount for item in self.plan.investments)

    @figure("fixed costs and depreciation of the first period with sales, for a year", "fixed_costs_due")
    def annual_fixed_costs(self) -> Floats:
        selling = self.flow["units_sold"] > 0
        overheads = np.take_along_axis(self.flow["overheads"], selling.argmax(axis=0)[None, :], axis=0)[0]
        return np.where(selling.any(axis=0), overheads * self.plan.periods_per_year, np.nan)

    @figure(BREAK_EVEN.text, "annual_fixed_costs", "price", "unit_cost", may_never_come=True)
    def break_even_units(self) -> Floats:
        """Units a year, unrounded."""
        return np.asarray(break_even_units(self.annual_fixed_costs, self.plan.price, self.plan.unit_cost))

    @cached_property
    def payback_periods(self) -> Floats:
        return recovery_time(self.flow["cumulative"])

    @figure("the period in which the payback falls", "payback_months", may_never_come=True)
    def payback_period(self) -> Floats:
        return np.ceil(self.payback_periods)

    @figure("the time after which cumulative cash stays at or above zero", "net", may_never_come=True)
    def payback_months(self) -> Floats:
        return self._months(self.payback_periods)

    @figure("the payback of the discounted cash flow", "net", "discount_rate", may_never_come=True)
    def discounted_payback_months(self) -> Floats:
        return self._months(recovery_time(self.flow["discounted_cumulative"]))

    @figure("the furthest that cumulative cash falls below zero", "net")
    def peak_funding(self) -> Floats:
        lowest: Floats = self.flow["cumulative"].min(axis=0)
        return 0.0 - np.minimum(lowest, 0.0)

    @cached_property
    def peak_funding_period(self) -> Floats:
        """The first period at the peak; none if no funding is needed."""
        return np.where(self.peak_funding > 0, self.flow["cumulative"].argmin(axis=0), np.nan)

    @figure("the sum of the discounted cash flows", "net", "discount_rate")
    def npv(self) -> Floats:
        # A copy, so that keeping this row does not keep the whole series in memory.
        return np.array(self.flow["discounted_cumulative"][-1])

    @figure("the yearly rate at which the NPV is zero", "net")
    def irr(self) -> Floats:
        """Effective, a year."""
        return self._a_year(irr(self.flow["net"]))

    @figure(
        "the yearly return with outlays financed and income reinvested at given rates",
        "net",
        "finance_rate",
        "reinvestment_rate",
    )
    def mirr(self) -> Floats:
        """Effective, a year."""
        finance = period_rate(self.plan.finance_rate, self.plan.periods_per_year)
        reinvestment = period_rate(self.plan.reinvestment_rate, self.plan.periods_per_year)
        return self._a_year(mirr(self.flow["net"], finance, reinvestment))

    def irr_roots(self) -> list[float]:
        """Every effective annual rate at which the NPV of the first draw is zero, in rising order."""
        return [float(self._a_year(rate)) for rate in irr_roots(self.flow["net"][:, 0])]

    def _months(self, periods: Floats) -> Floats:
        return periods * (12 / self.plan.periods_per_year)

    def _a_year(self, rate: Real) -> Floats:
        return np.asarray(annual_rate(rate, self.plan.periods_per_year))
