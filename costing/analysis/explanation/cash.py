"""The figures of the business case, down to the cash of its periods."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from costing.analysis.explanation.cells import Cells
from costing.analysis.explanation.nodes import Node, as_sum, by_formula, by_rule, each_of, money
from costing.arrays import first
from costing.finance.cash_flow import CashFlow
from costing.finance.cash_flow_rules import PARTS
from costing.finance.payback import CROSSING
from costing.formulas.formula import Formula, written
from costing.formulas.tree import Chain, Name, Negation, walk
from costing.formulas.units import PLAIN
from costing.model.model import Model

_PAYBACKS = {"payback_months": "cumulative_cash", "discounted_payback_months": "discounted_cash"}


@dataclass(frozen=True)
class CashTracer:
    """The explainer of the business case. It reads the rules of the cash flow, and has none of its own."""

    model: Model
    cells: Cells

    @property
    def _flow(self) -> CashFlow:
        return self.model.business.appraisal.flow

    def figure(self, node: Node, head: str, rest: str) -> Node | None:
        """None for a figure that is told well enough by its rule."""
        if head in _PAYBACKS:
            return self._payback(node, _PAYBACKS[head])
        if head in ("net_cash", "cumulative_cash"):
            return self._cash(node, range(int(rest) if head == "net_cash" else 0, int(rest) + 1))
        if head == "npv":
            return self._discounted(node, self._flow.plan.horizon)
        if head == "peak_funding" and node.value:
            name = f"cumulative_cash.{first(self.model.business.appraisal.peak_funding_period):.0f}"
            return by_formula(node, f"-{name}", each_of(self.cells.named, [name])).noting("the lowest point")
        if head in ("irr", "mirr", "payback_period", "annual_fixed_costs"):
            self.model.require_priced_business()
        return None

    def _payback(self, node: Node, series: str) -> Node:
        plan = self._flow.plan
        balances = self._flow["cumulative" if series == "cumulative_cash" else "discounted_cumulative"][:, 0]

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
        text = CROSSING.formula().filled_in(
            {"last_short": str(last), "before": before, "after": after}.__getitem__
        )
        text = text if plan.periods_per_year == 12 else f"({text}) * 12 / {plan.periods_per_year}"
        rule = f"between period {last}, the last with cash below zero, and period {last + 1}"
        return by_formula(node, text, each_of(balance, [before, after])).noting(rule)

    def _discounted(self, node: Node, end: int) -> Node:
        flow, step = self._flow, self._flow.plan.periods_per_year
        if flow.left_out("discount_rate") == 0:
            return self._cash(node, range(end + 1)).noting("the discount rate is 0 %")
        amounts = flow["discounted"][:, 0]

        def period(at: int) -> Node:
            names = {
                **flow.sources,
                "net": f"net_cash.{at}",
                "period": str(at),
                "periods_per_year": str(step),
            }
            text = flow.formula("discounted").filled_in(names.__getitem__)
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

    def _cash(self, node: Node, periods: range) -> Node:
        parts = [self._series(part.name, periods) for part in PARTS if self._sum(part.name, periods)]
        if not parts:
            return replace(node, rule="no cash moves", where=self.model.business.where)
        return as_sum(node, lambda: parts)

    def _sum(self, name: str, periods: range) -> float:
        return float(self._flow[name][periods.start : periods.stop, 0].sum())

    def _series(self, name: str, periods: range) -> Node:
        """A series summed over some periods, or else the project's figure of that name."""
        flow = self._flow
        if not self._varies(name):
            return self.cells.named(name)
        node = money(name.replace("_", " "), self._sum(name, periods))
        if name in flow.schedules:
            return self._entries(node, name, periods)
        series, formula = flow.series[name], flow.formula(name)
        node = replace(node, is_money=series.kind == "money")
        if formula.text.removeprefix("-") in flow.schedules and node.is_money:
            return self._entries(node, formula.text, periods)
        if series.kind != "units" and self._holds(formula, periods):
            formula = Formula.read(
                formula.filled_in(lambda used: used if self._varies(used) else flow.sources[used])
            )
            return by_formula(node, formula, each_of(partial(self._series, periods=periods), formula.names))
        span = f"periods {periods.start} to" if len(periods) > 1 else "period"
        each = f"{series.meaning or formula.text}, " if node.is_money else ""
        behind = each_of(self.cells.named, flow.sources_behind(name))
        node = node if behind else replace(node, where=self.model.business.where)
        return by_rule(node, f"{each}in {span} {periods[-1]}", behind)

    def _entries(self, node: Node, schedule: str, periods: range) -> Node:
        """The sum of what is due of a schedule, whose name may have a minus before it."""
        terms, period = [], self.model.business.spec.period
        for entry in self._flow.schedules[schedule.removeprefix("-")]:
            entry = replace(entry, sign=-entry.sign) if schedule.startswith("-") else entry
            if rule := entry.due(periods):
                amount = partial(self.cells.named, entry.source)
                is_rate = self.cells.scope.figure(entry.source).quantity.dimension != PLAIN
                text = rule.formula().text + (f" * {'1 ' * period.isalpha()}{period}" if is_rate else "")
                due = money(entry.name, rule(amount=entry.amount))
                terms.append(by_formula(due, text, {"amount": amount}))
        if not terms:
            return replace(node, rule="none is due", where=self.model.business.where)
        return as_sum(node, lambda: terms)

    def _varies(self, name: str) -> bool:
        return name in self._flow.series or name in self._flow.schedules

    def _holds(self, formula: Formula, periods: range) -> bool:
        """Whether a period's formula is also true of sums over these periods: it is, if it only scales one series."""
        if not all(self._varies(name) or name in self._flow.sources for name in formula.names):
            return False
        product = formula.tree.operand if isinstance(formula.tree, Negation) else formula.tree
        factors = (
            product.operands if isinstance(product, Chain) and {*product.operators} == {"*"} else [product]
        )
        varying = [each for each in factors if any(self._varies(written(leaf)) for leaf in walk(each))]
        return len(periods) == 1 or (len(varying) == 1 and isinstance(varying[0], Name))
