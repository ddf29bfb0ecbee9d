"""A project's business case: its appraisal, the names of its figures, and what is doubtful in it."""

from collections.abc import Callable
from functools import partial

import numpy as np

from costing.arrays import Floats, first, narrowed
from costing.finance.appraisal import Appraisal
from costing.formulas.display import fixed, percent
from costing.formulas.scope import Family, Figure
from costing.formulas.units import Quantity
from costing.model.estimate import Estimate
from costing.model.planning import Planner
from costing.problems import Origin, Problems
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
_NEVER = ("break_even_units", "payback_months", "payback_period", "discounted_payback_months")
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
        return self._scope.once("the cash flow", lambda: Appraisal(self.planner.plan()), self._where)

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
    def _where(self) -> Origin:
        return Origin(str(self._estimate.project.files[0]))

    def _names(self, group: str) -> list[str]:
        """The project's formulas that a word of the rules above stands for."""
        spec = self.spec
        if group == "price":
            return [formula.name for formula in (spec.price,) if formula] or (
                ["price"] if spec.markup else []
            )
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
        value = np.where(np.isnan(value), np.inf, value) if name in _NEVER else value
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

    def report_doubts(self) -> None:
        """Warn of what makes the figures mislead. With draws, it goes by the first."""
        plan, spec, warn = self.appraisal.plan, self.spec, self.problems.warn
        entries = (
            *spec.investments.values(),
            *spec.fixed_costs.values(),
            *spec.savings.values(),
            *self._estimate.project.spec.unit_costs.values(),
        )
        reached = {
            used.name.partition(".")[0]
            for entry in entries
            for used in self._scope.figure(entry.amount.name).reach()
        }
        if (tooling := first(self._estimate.tooling_cost)) > 0 and not reached & {"tooling_cost", "tooling"}:
            message = f"the BOM needs tools for {fixed(tooling)}, but no investment uses tooling_cost."
            warn("tooling-not-budgeted", message, self._where)
        paid_for = [
            self._scope.figure(entry.amount.name)
            for entry in (*spec.investments.values(), *spec.fixed_costs.values())
        ]
        costs = {
            used.name.removeprefix("prototype.").partition(".")[0]
            for figure in paid_for
            for used in figure.reach()
        }
        if not plan.production.any() and not costs & {"unit_cost", "bom_cost", "category", "line"}:
            message = (
                "no unit is made and no investment uses unit_cost, so the machine's own cost is not counted."
            )
            warn("machine-not-paid-for", message, self._where)
        if self.is_sold and not plan.sales.any():
            warn("no-sales", "there is a price, but nothing is sold within the horizon.", self._where)
        elif self.is_sold and first(plan.price) <= first(plan.unit_cost):
            message = f"the price is not above the unit cost of {fixed(first(plan.unit_cost))}, so sales earn nothing."
            warn("no-margin", message, (spec.price or spec.markup or spec.horizon).origin)
        if len(roots := self.appraisal.irr_roots()) > 1:
            rates = ", ".join(percent(root) for root in roots)
            warn(
                "several-irr",
                f"the NPV is zero at several yearly rates ({rates}). Judge by NPV or MIRR, not IRR.",
            )
