"""The figures of the business case, down to the cash of its periods."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from costing.analysis.explanation.cells import Cells
from costing.analysis.explanation.nodes import Node, as_sum, by_formula, by_rule, each_of, money, number
from costing.arrays import first
from costing.finance.appraisal import Appraisal
from costing.finance.cash_flow import PARTS
from costing.formulas.formula import Formula
from costing.model.model import Model
from costing.problems import Origin

_PAYBACKS = {"payback_months": "cumulative_cash", "discounted_payback_months": "discounted_cash"}


@dataclass(frozen=True)
class CashTracer:
    model: Model
    cells: Cells

    @property
    def _appraisal(self) -> Appraisal:
        return self.model.business.appraisal

    def figure(self, node: Node, head: str, rest: str) -> Node | None:
        """None for a figure that is told well enough by its rule."""
        if head in _PAYBACKS:
            return self._payback(node, _PAYBACKS[head])
        if head in ("net_cash", "cumulative_cash"):
            return self._cash(node, int(rest) if head == "net_cash" else 0, int(rest))
        if head == "npv":
            return self._discounted(node, self._appraisal.plan.horizon)
        if head == "peak_funding" and node.value:
            name = f"cumulative_cash.{first(self._appraisal.peak_funding_period):.0f}"
            return by_formula(node, f"-{name}", each_of(self.cells.named, [name])).noting("the lowest point")
        if head in ("irr", "mirr", "payback_period", "annual_fixed_costs"):
            self.model.require_priced_business()
        return None

    def _payback(self, node: Node, series: str) -> Node:
        plan, flow = self._appraisal.plan, self._appraisal.flow
        balances = (flow.cumulative if series == "cumulative_cash" else flow.discounted_cumulative)[:, 0]

        def balance(name: str) -> Node:
            period = int(name.partition(".")[2])
            if series == "cumulative_cash":
                return self.cells.named(name)
            return self._discounted(money(name, balances[period]), period)

        if node.value == 0 or math.isinf(node.value):
            rule = (
                "cash is still below zero in the last period" if node.value else "cash never falls below zero"
            )
            return by_rule(node, rule, each_of(balance, [f"{series}.{plan.horizon}"]))
        last = max(period for period, amount in enumerate(balances) if amount < 0)
        before, after = f"{series}.{last}", f"{series}.{last + 1}"
        text = f"{last} - {before} / ({after} - {before})"
        text = text if plan.periods_per_year == 12 else f"({text}) * 12 / {plan.periods_per_year}"
        rule = f"between period {last}, the last with cash below zero, and period {last + 1}"
        return by_formula(node, text, each_of(balance, [before, after])).noting(rule)

    def _discounted(self, node: Node, end: int) -> Node:
        plan = self._appraisal.plan
        if not first(plan.discount_rate):
            return self._cash(node, 0, end).noting("the discount rate is 0 %")
        amounts, step = self._appraisal.flow.discounted[:, 0], plan.periods_per_year

        def period(at: int) -> Node:
            text = f"net_cash.{at} / (1 + business.discount_rate)^({at} / {step})"
            operands = each_of(self.cells.named, Formula.read(text).names)
            return by_formula(
                replace(money(f"period {at}", amounts[at]), key=("discounted", at)), text, operands
            )

        def years() -> Iterator[Node]:
            yield period(0)
            for year, start in enumerate(range(1, end + 1, step), 1):
                periods = range(start, min(start + step, end + 1))
                whole = replace(money(f"year {year}", amounts[periods].sum()), key=("discounted", periods))
                yield (
                    as_sum(replace(whole, in_order=True), partial(map, period, periods))
                    if step > 1
                    else period(start)
                )

        return as_sum(replace(node, in_order=True), years).noting("discounted cash")

    def _cash(self, node: Node, start: int, end: int) -> Node:
        def parts() -> Iterator[Node]:
            for name in PARTS:
                if amount := float(getattr(self._appraisal.flow, name)[start : end + 1, 0].sum()):
                    yield self._part(money(name.replace("_", " "), amount), name, slice(start, end + 1))

        if not any(True for _ in parts()):
            return replace(node, rule="no cash moves", where=Origin(str(self.model.project.files[0])))
        return as_sum(node, parts)

    def _part(self, node: Node, name: str, periods: slice) -> Node:
        named, flow = self.cells.named, self._appraisal.flow
        if name == "investment":
            return as_sum(node, partial(self._investments, periods))
        if name not in ("revenue", "production_cost"):
            rule, terms = self._terms(name)
            return by_rule(node, rule, each_of(named, terms))
        spec, sold = self.model.business.spec, name == "revenue"
        count, each, sign = ("units_sold", self._price_name, "") if sold else ("units_made", "unit_cost", "-")
        steps = (spec.sales if sold else spec.production or spec.sales).items()
        names = [
            *(step.name for start, step in steps if start < periods.stop),
            *self._given(spec.growth.volume),
        ]
        span = f"periods {periods.start} to" if periods.stop - periods.start > 1 else "period"
        units = number(count, getattr(flow, count)[periods, 0].sum())
        units = by_rule(units, f"in {span} {periods.stop - 1}", each_of(named, names))
        operands = {count: lambda: units, **each_of(named, [each])}
        if math.isclose(abs(node.value), abs(units.value * named(each).value), rel_tol=1e-9):
            return by_formula(node, f"{sign}{count} * {each}", operands)
        learning = dict(spec.learning_curve or {}).values()
        changes = self._given(spec.growth.price) if sold else self._given(spec.growth.costs, *learning)
        return by_rule(
            node, f"{count} at {each}, as it changes over time", operands | each_of(named, changes)
        )

    @property
    def _price_name(self) -> str:
        """An input may hide the result of that name."""
        return "business.price" if self.model.business.spec.price else "price"

    def _investments(self, periods: slice) -> Iterator[Node]:
        entries = self.model.business.spec.investments.values()
        for entry, item in zip(entries, self._appraisal.plan.investments, strict=True):
            count = item.end - item.start + 1
            if paid := len(range(max(item.start, periods.start), min(item.end + 1, periods.stop))):
                name, share = entry.amount.name, f" * {paid} / {count}" * (paid < count)
                node = money(item.name, -first(item.amount) * paid / count)
                yield by_formula(node, f"-amount{share}", {"amount": partial(self.cells.named, name)})

    def _terms(self, name: str) -> tuple[str, list[str]]:
        spec = self.model.business.spec
        fixed, saved = (
            [entry.amount.name for entry in each.values()] for each in (spec.fixed_costs, spec.savings)
        )
        return {
            "fixed_costs": ("each, in the periods that it runs", [*fixed, *self._given(spec.growth.costs)]),
            "savings": ("each, in the periods that it runs", [*saved, *self._given(spec.growth.savings)]),
            "tool_replacement": ("tools bought again as production wears them out", ["tooling_cost"]),
            "working_capital": ("out in period 0, back in the last", [spec.working_capital.name]),
            "salvage": (
                "in the last period",
                [each.salvage.name for each in spec.investments.values() if each.salvage],
            ),
            "tax": ("on the profit after depreciation", [spec.tax_rate.name]),
        }[name]

    def _given(self, *formulas: Formula) -> list[str]:
        return [formula.name for formula in formulas if self.cells.scope.in_force(formula).origin]
