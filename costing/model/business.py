"""A project's business case: its appraisal, and the names of its figures."""

from collections.abc import Iterable

import numpy as np

from costing.arrays import LARGEST, Floats, narrowed
from costing.estimate.estimate import Estimate
from costing.finance.appraisal import FIGURES, Appraisal
from costing.finance.plan import Plan
from costing.formulas.agenda import Task
from costing.formulas.scope import Figure
from costing.formulas.units import Quantity
from costing.model.planning import MARKED_UP, Planner
from costing.problems import Origin, Problems, bad_input
from costing.project.spec import BusinessSpec

NAMES = (*FIGURES, "price", "planned_volume")
# The names that take a period, as in `net_cash.12`, and the series that each stands for.
FAMILIES = {"net_cash": "net", "cumulative_cash": "cumulative"}


class Business:
    """A project's business case. It defines the names: `price`, `planned_volume` and the appraisal's."""

    def __init__(self, spec: BusinessSpec, estimate: Estimate) -> None:
        self.spec = spec
        self.where = Origin(str(estimate.project.files[0]))
        self.problems = Problems()
        self.planner = Planner(spec, estimate, self.problems)
        self.estimate = estimate
        self._scope = estimate.scope

    @property
    def plan(self) -> Plan:
        names = (name for name in self.estimate.project.formulas if name.startswith("business."))
        task = Task("the plan", self.planner.plan, self._scope.tasks(names))
        with np.errstate(all="ignore"):
            return self._scope.agenda.result(task, self.where)

    @property
    def appraisal(self) -> Appraisal:
        return self._scope.once("the cash flow", self._appraise, self.where)

    def _appraise(self) -> Appraisal:
        with np.errstate(all="ignore"):
            appraisal = Appraisal(self.plan)
            ends = [appraisal.flow[name][-1] for name in ("cumulative", "discounted_cumulative")]
        if not all(np.all(np.abs(end) < LARGEST) for end in ends):
            message = "the cash flow is too large to work with. Check the volumes, the growth and the rates."
            raise bad_input("too-large", message, self.where)
        return appraisal

    @property
    def is_sold(self) -> bool:
        """Whether it earns by sales, and not by savings alone."""
        return bool(self.spec.price or self.spec.markup)

    @property
    def yearly_sales(self) -> Floats:
        """Units sold in the first year of sales, scaled to a whole year if the horizon cuts it short."""
        sold, per_year = self.appraisal.flow["units_sold"], self.appraisal.plan.periods_per_year
        start = int(np.argmax(sold.any(axis=1)))
        return np.asarray(sold[start : start + per_year].mean(axis=0) * per_year)

    @property
    def horizon_months(self) -> float:
        plan = self.appraisal.plan
        return plan.horizon * 12 / plan.periods_per_year

    @property
    def yearly_savings(self) -> Floats:
        """Those of the first period that has any, for a year."""
        savings = self.appraisal.flow["savings"]
        return np.asarray(savings[np.argmax(savings.any(axis=1))] * self.appraisal.plan.periods_per_year)

    @property
    def undepreciated_investment(self) -> Floats:
        """What is expensed when paid, and so is no part of the break-even."""
        return np.zeros(1) + sum(item.amount for item in self.appraisal.plan.investments if item.life is None)

    @property
    def unit_margin(self) -> Floats:
        return np.asarray(self.appraisal.plan.price - self.appraisal.plan.unit_cost)

    @property
    def break_even_revenue(self) -> Floats:
        return np.asarray(self.appraisal.break_even_units * self.appraisal.plan.price)

    @property
    def margin_of_safety(self) -> Floats:
        """The share by which the first year's sales could fall and still break even."""
        return np.asarray(1 - self.appraisal.break_even_units / self.yearly_sales)

    def _figure(
        self, name: str, value: Floats, rule: str, uses: Iterable[str], unit: str | None = None
    ) -> Figure:
        quantity = Quantity(narrowed(np.atleast_1d(value)))
        return Figure(name, quantity, self._scope, unit, rule=rule, uses=tuple(uses))

    def appraised(self, name: str) -> Figure:
        value, definition = getattr(self.appraisal, name), FIGURES[name]
        if definition.may_never_come:
            value = np.where(np.isnan(value), np.inf, value)
        behind = self.appraisal.flow.sources_behind
        uses = (each for used in definition.uses for each in ([used] if used in FIGURES else behind(used)))
        return self._figure(name, value, definition.meaning, uses, "%" if name.endswith("irr") else None)

    def price(self) -> Figure:
        if self.spec.price:
            return self._scope.figure(self.spec.price.name)
        rule, uses = (
            (MARKED_UP.text, MARKED_UP.formula().names) if self.spec.markup else ("nothing is sold", ())
        )
        return self._figure("price", np.asarray(self.planner.price()), rule, uses)

    def planned_volume(self) -> Figure:
        uses = (formula.name for formula in (self.spec.production or self.spec.sales).values())
        made = self.planner.volumes()["units_made"].sum(axis=0)
        return self._figure("planned_volume", made, "the units made up to the horizon", uses)

    def cash(self, head: str, period: str) -> Figure | None:
        flow, series = self.appraisal.flow, FAMILIES[head]
        if not period.isdecimal() or int(period) > flow.plan.horizon:
            return None
        rule = f"{series} cash of period {period}"
        return self._figure(f"{head}.{period}", flow[series][int(period)], rule, flow.sources_behind("net"))
