"""The figures by which a plan is judged."""

from functools import cached_property

import numpy as np

from costing.arrays import Floats, Real
from costing.finance.break_even import break_even_units
from costing.finance.cash_flow import cash_flow
from costing.finance.discounting import annual_rate, mirr, period_rate
from costing.finance.internal_rate import irr, irr_roots
from costing.finance.payback import recovery_time
from costing.finance.plan import Plan


class Appraisal:
    """Each figure is worked out when first asked for. It is shaped (1 or draws,), with NaN for "none"."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.flow = cash_flow(plan)

    @cached_property
    def investment(self) -> Floats:
        return np.zeros(1) + sum(item.amount for item in self.plan.investments)

    @cached_property
    def annual_fixed_costs(self) -> Floats:
        """Fixed costs and depreciation of the first period with sales, annualised."""
        selling = self.flow.units_sold > 0
        first = selling.argmax(axis=0)[None, :]
        depreciation = np.take_along_axis(self.flow.depreciation, first, axis=0)[0]
        fixed_costs = -np.take_along_axis(self.flow.fixed_costs, first, axis=0)[0]
        return np.where(
            selling.any(axis=0), (fixed_costs + depreciation) * self.plan.periods_per_year, np.nan
        )

    @cached_property
    def break_even_units(self) -> Floats:
        """Units a year, unrounded."""
        return np.asarray(break_even_units(self.annual_fixed_costs, self.plan.price, self.plan.unit_cost))

    @cached_property
    def payback_periods(self) -> Floats:
        return recovery_time(self.flow.cumulative)

    @cached_property
    def payback_period(self) -> Floats:
        """The number of the period in which the money is back."""
        return np.ceil(self.payback_periods)

    @cached_property
    def payback_months(self) -> Floats:
        return self._months(self.payback_periods)

    @cached_property
    def discounted_payback_months(self) -> Floats:
        return self._months(recovery_time(self.flow.discounted_cumulative))

    @cached_property
    def peak_funding(self) -> Floats:
        """The furthest that cumulative cash falls below zero, as a positive amount."""
        lowest: Floats = self.flow.cumulative.min(axis=0)
        return 0.0 - np.minimum(lowest, 0.0)

    @cached_property
    def peak_funding_period(self) -> Floats:
        """The first period at the peak; none if no funding is needed."""
        return np.where(self.peak_funding > 0, self.flow.cumulative.argmin(axis=0), np.nan)

    @cached_property
    def npv(self) -> Floats:
        # A copy, so that keeping this row does not keep the whole series in memory.
        return np.array(self.flow.discounted_cumulative[-1])

    @cached_property
    def irr(self) -> Floats:
        """Effective, a year."""
        return self._a_year(irr(self.flow.net))

    @cached_property
    def mirr(self) -> Floats:
        """Effective, a year."""
        finance = period_rate(self.plan.finance_rate, self.plan.periods_per_year)
        reinvestment = period_rate(self.plan.reinvestment_rate, self.plan.periods_per_year)
        return self._a_year(mirr(self.flow.net, finance, reinvestment))

    def irr_roots(self) -> list[float]:
        """Every effective annual rate at which the NPV of the first draw is zero, in rising order."""
        return [float(self._a_year(rate)) for rate in irr_roots(self.flow.net[:, 0])]

    def _months(self, periods: Floats) -> Floats:
        return periods * (12 / self.plan.periods_per_year)

    def _a_year(self, rate: Real) -> Floats:
        return np.asarray(annual_rate(rate, self.plan.periods_per_year))
