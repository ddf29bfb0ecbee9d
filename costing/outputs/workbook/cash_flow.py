"""The formulas of the cash flow. docs/finance.md gives each rule. A part that the project has not is left out."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np

from costing.arrays import first
from costing.finance.cash_flow import PARTS
from costing.finance.learning import learning_curve_total
from costing.formulas.formula import Formula
from costing.formulas.units import PLAIN, YEAR
from costing.outputs.workbook.periods import UNITS, ByPeriod, Periods, before
from costing.outputs.workbook.profit import Profit, payments
from costing.outputs.workbook.tooling import Tooling
from costing.project.document import Text
from costing.project.spec import RecurringSpec

_TIMING = "The timing of the cash flow"


class CashFlowSheet:
    def __init__(self, periods: Periods, price: str, tooling: Callable[[], Tooling]) -> None:
        self._periods, self._inputs, self._spec = periods, periods.inputs, periods.spec
        self._plan, self._scope = periods.plan, periods.inputs.model.scope
        self.profit = Profit(periods)
        if self._spec.sales or self._spec.production:
            self._add_units()
            self._add_trade(price)
            self._add_tool_replacement(tooling())
        self._add_recurring()
        self._add_capital()
        if periods.is_given(self._spec.tax_rate):
            self.profit.add_tax()
        self._add_totals()
        self._watch_timing()

    def _cell(self, key: str) -> ByPeriod:
        return lambda t: self._periods.cash.at(key, t)

    def _per_period(self, formula: Formula) -> str:
        term = self._inputs.term(formula.name)
        if self._scope.figure(formula.name).quantity.dimension == PLAIN:
            return str(term)
        return term.to(self._plan.periods_per_year / YEAR).text

    def _schedule(self, steps: Mapping[int, Formula], growth: ByPeriod) -> ByPeriod:
        def units(t: int) -> str:
            started = [formula for start, formula in steps.items() if start <= t]
            return self._per_period(started[-1]) + growth(t) if started else ""

        return units

    def _add_units(self) -> None:
        periods, spec, checks = self._periods, self._spec, self._inputs.checks
        growth = periods.growth("Volume", spec.growth.volume)
        sold = periods.add_cash("units_sold", self._schedule(spec.sales, growth))
        checks.require("No sales are below zero", f"MIN({periods.cash.span('units_sold')})>=0")
        if not spec.production:
            return
        made = periods.add_cash("units_made", self._schedule(spec.production, growth))
        last = before(self._cell("stock"), "+")
        periods.add_cash("stock", lambda t: f"{made(t)}-{sold(t)}{last(t)}")
        checks.require("No production is below zero", f"MIN({periods.cash.span('units_made')})>=0")
        checks.require(
            "No more is sold than has been made",
            f"MIN({periods.cash.span('stock')})>=-1E-9*SUM({periods.cash.span('units_made')})",
            "Raise production, or sell later",
        )

    @cached_property
    def _made(self) -> ByPeriod:
        return self._cell("units_made" if self._spec.production else "units_sold")

    @cached_property
    def _made_so_far(self) -> ByPeriod:
        return self._periods.add_running("Units made so far", self._made, self._plan.production, UNITS)

    @cached_property
    def _cost_growth(self) -> ByPeriod:
        return self._periods.growth("Cost", self._spec.growth.costs)

    def _add_trade(self, price: str) -> None:
        periods, sold, made = self._periods, self._cell("units_sold"), self._made
        if self._spec.sales:
            growth = periods.growth("Price", self._spec.growth.price)
            periods.add_cash("revenue", lambda t: f"{sold(t)}*{price}{growth(t)}")
            self._inputs.checks.require("The price is not below zero", f"{price}>=0")
        cost, index = self._inputs.term("unit_cost"), self._cost_growth
        if (curve := self._spec.learning_curve) is None:
            periods.add_cash("production_cost", lambda t: f"-{made(t)}*{cost}{index(t)}")
            return
        labour, rate, so_far = (
            self._inputs.term(curve.labour.name),
            periods.rate(curve.rate),
            self._made_so_far,
        )
        worked = periods.add_working(
            "Labour so far",
            lambda t: f"{labour}*{so_far(t)}^(1+LOG({rate},2))",
            np.asarray(
                learning_curve_total(
                    self._plan.labour, np.cumsum(self._plan.production, axis=0), self._plan.learning_rate
                )
            ),
        )
        last = before(worked, "-")
        periods.add_cash(
            "production_cost", lambda t: f"-({made(t)}*({cost}-{labour})+{worked(t)}{last(t)}){index(t)}"
        )
        require = self._inputs.checks.require
        require("The learning rate is above 50 % and at most 100 %", f"AND({rate}>0.5,{rate}<=1)")
        require(
            "The labour that learns is a part of the unit cost", f"AND({labour}>=0,{labour}<={cost}*(1+1E-9))"
        )

    def _add_tool_replacement(self, tooling: Tooling) -> None:
        if tooling.wears:
            so_far = self._made_so_far
            spent = self._periods.add_working(
                "Tools replaced so far",
                lambda t: tooling.replaced_by(so_far(t)),
                np.cumsum(self._plan.tool_replacement, axis=0),
            )
            last = before(spent, "+")
            self._periods.add_cash("tool_replacement", lambda t: f"-{spent(t)}{last(t)}")

    def _add_recurring(self) -> None:
        periods, spec = self._periods, self._spec
        if spec.savings:
            growth = periods.growth("Savings", spec.growth.savings)
            periods.add_cash("savings", self._recurring(spec.savings, "", growth))
        if spec.fixed_costs:
            periods.add_cash("fixed_costs", self._recurring(spec.fixed_costs, "-", self._cost_growth))

    def _recurring(self, entries: Mapping[Text, RecurringSpec], sign: str, growth: ByPeriod) -> ByPeriod:
        def period(formula: Formula | None, default: int) -> int:
            return round(first(self._scope.number(formula))) if formula else default

        spans = [
            (e.amount, period(e.start, 1), period(e.until, self._plan.horizon)) for e in entries.values()
        ]

        def amount(t: int) -> str:
            due = [self._per_period(formula) for formula, start, end in spans if start <= t <= end]
            return sign + (f"({'+'.join(due)})" if due[1:] else due[0]) + growth(t) if due else ""

        return amount

    def _add_capital(self) -> None:
        periods, spec, last = self._periods, self._spec, self._plan.horizon
        if spec.investments:
            paid = payments(periods, depreciated_too=True)
            periods.add_cash("investment", lambda t: "".join(f"-{amount}" for amount in paid(t)))
        if periods.is_given(spec.working_capital):
            capital = str(self._inputs.term(spec.working_capital.name))
            periods.add_cash("working_capital", lambda t: {0: f"-{capital}", last: capital}.get(t, ""))
        if salvage := [
            str(self._inputs.term(e.salvage.name)) for e in spec.investments.values() if e.salvage
        ]:
            periods.add_cash("salvage", lambda t: "+".join(salvage) if t == last else "")

    def _add_totals(self) -> None:
        periods = self._periods
        parts = [key for key in PARTS if key in periods.cash.cells]
        net = periods.add_cash("net", lambda t: "+".join(periods.cash.at(key, t) for key in parts))
        rate, per_year = periods.rate(self._spec.discount_rate), self._plan.periods_per_year
        discounted = periods.add_cash(
            "discounted", lambda t: f"{net(t)}/(1+{rate})^({periods.cash.at('period', t)}/{per_year})"
        )
        self._add_cumulative("cumulative", net)
        self._add_cumulative("discounted_cumulative", discounted)

    def _add_cumulative(self, key: str, flows: ByPeriod) -> None:
        last = before(self._cell(key), "+")
        self._periods.add_cash(key, lambda t: flows(t) + last(t))

    def _watch_timing(self) -> None:
        spec = self._spec
        entries = (*spec.investments.values(), *spec.fixed_costs.values(), *spec.savings.values())
        starts = (entry.period for entry in spec.investments.values())
        for formula in (spec.horizon, *starts, *(f for entry in entries for f in (entry.start, entry.until))):
            if formula:
                self._inputs.watch(formula.name, self._scope, _TIMING)
