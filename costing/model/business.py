"""A project's business case: its appraisal, and the names of its figures."""

from collections.abc import Callable
from functools import partial

import numpy as np

from costing.arrays import LARGEST, Floats, narrowed
from costing.finance.appraisal import Appraisal
from costing.formulas.scope import Family, Figure
from costing.formulas.units import Quantity
from costing.model.estimate import Estimate
from costing.model.planning import Planner
from costing.problems import Origin, Problems, bad_input
from costing.project.spec import BusinessSpec

# The appraisal's figures that formulas can use, each with its rule and the names behind it.
_RULES = {
    "investment": ("the sum of the investments", ("investments",)),
    "annual_fixed_costs": (
        "fixed costs and depreciation of the first period with sales, for a year",
        ("fixed_costs",),
    ),
    "break_even_units": (
        "annual_fixed_costs / (price - unit_cost)",
        ("annual_fixed_costs", "price", "unit_cost"),
    ),
    "payback_months": ("the time after which cumulative cash stays at or above zero", ("plan",)),
    "payback_period": ("the period in which the payback falls", ("payback_months",)),
    "discounted_payback_months": (
        "the payback of the discounted cash flow",
        ("plan", "business.discount_rate"),
    ),
    "peak_funding": ("the furthest that cumulative cash falls below zero", ("plan",)),
    "npv": ("the sum of the discounted cash flows", ("plan", "business.discount_rate")),
    "irr": ("the yearly rate at which the NPV is zero", ("plan",)),
    "mirr": (
        "the yearly return with outlays financed and income reinvested at given rates",
        ("plan", "business.finance_rate", "business.reinvestment_rate"),
    ),
}
# For these, "none" is "never", which compares as later or more than any limit.
NEVER = ("break_even_units", "payback_months", "payback_period", "discounted_payback_months")
NAMES = (*_RULES, "price", "planned_volume")
FAMILIES = ("net_cash", "cumulative_cash")


class Business:
    def __init__(self, spec: BusinessSpec, estimate: Estimate) -> None:
        self.spec = spec
        self.problems = Problems()
        self.planner = Planner(spec, estimate, self.problems)
        self._estimate = estimate
        self._scope = estimate.scope
        rules: dict[str, Callable[[], Figure]] = {name: partial(self._appraised, name) for name in _RULES}
        rules |= {"price": self._price, "planned_volume": self._planned_volume}
        self._scope.rules |= {
            name: rule for name, rule in rules.items() if name not in estimate.project.inputs
        }
        for head, series in zip(FAMILIES, ("net", "cumulative"), strict=True):
            self._scope.families[head] = Family(partial(self._cash, head, series), lambda: ["0", "1", "2"])

    @property
    def appraisal(self) -> Appraisal:
        return self._scope.once("the cash flow", self._appraise, self.where)

    def _appraise(self) -> Appraisal:
        with np.errstate(all="ignore"):
            appraisal = Appraisal(self.planner.plan())
        flow = appraisal.flow
        if not all(
            np.all(np.abs(series[-1]) < LARGEST) for series in (flow.cumulative, flow.discounted_cumulative)
        ):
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
        plan = self.appraisal.plan
        start = int(np.argmax(plan.sales.any(axis=1)))
        return np.asarray(
            plan.sales[start : start + plan.periods_per_year].mean(axis=0) * plan.periods_per_year
        )

    @property
    def horizon_months(self) -> float:
        plan = self.appraisal.plan
        return plan.horizon * 12 / plan.periods_per_year

    @property
    def yearly_savings(self) -> Floats:
        """Those of the first period that has any, for a year."""
        savings = self.appraisal.flow.savings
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

    @property
    def where(self) -> Origin:
        return Origin(str(self._estimate.project.files[0]))

    def _names(self, group: str) -> list[str]:
        """The project's formulas that a word of the rules above stands for."""
        spec = self.spec
        if group == "price":
            return [spec.price.name] if spec.price else ["price"] if spec.markup else []
        if group in ("investments", "fixed_costs", "savings"):
            return [entry.amount.name for entry in getattr(spec, group).values()]
        if group != "plan":
            return [group]
        terms = [
            spec.working_capital,
            spec.tax_rate,
            *dict(spec.growth).values(),
            *dict(spec.learning_curve or {}).values(),
        ]
        return [
            *self._names("price"),
            *(["unit_cost"] if spec.sales or spec.production else []),
            *(formula.name for formula in (*spec.sales.values(), *spec.production.values())),
            *(name for each in ("investments", "fixed_costs", "savings") for name in self._names(each)),
            *(formula.name for formula in terms if self._scope.in_force(formula).origin),
            *(entry.salvage.name for entry in spec.investments.values() if entry.salvage),
        ]

    def _figure(
        self, name: str, value: Floats, rule: str, groups: tuple[str, ...], unit: str | None = None
    ) -> Figure:
        uses = tuple(dict.fromkeys(used for group in groups for used in self._names(group)))
        return Figure(name, Quantity(narrowed(np.atleast_1d(value))), self._scope, unit, rule=rule, uses=uses)

    def _appraised(self, name: str) -> Figure:
        value = getattr(self.appraisal, name)
        value = np.where(np.isnan(value), np.inf, value) if name in NEVER else value
        return self._figure(name, value, *_RULES[name], unit="%" if name.endswith("irr") else None)

    def _price(self) -> Figure:
        if self.spec.price:
            return self._scope.figure(self.spec.price.name)
        uses = ("unit_cost", "business.markup") if self.spec.markup else ()
        rule = "unit_cost * (1 + business.markup)" if uses else "nothing is sold"
        return self._figure("price", np.asarray(self.planner.price()), rule, uses)

    def _planned_volume(self) -> Figure:
        uses = tuple(formula.name for formula in (self.spec.production or self.spec.sales).values())
        made = self.planner.volumes()[1].sum(axis=0)
        return self._figure("planned_volume", made, "the units made up to the horizon", uses)

    def _cash(self, head: str, series: str, period: str) -> Figure | None:
        values = getattr(self.appraisal.flow, series)
        if not period.isdecimal() or int(period) >= len(values):
            return None
        return self._figure(
            f"{head}.{period}", values[int(period)], f"{series} cash of period {period}", ("plan",)
        )
