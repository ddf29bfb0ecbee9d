"""The formulas of depreciation, cost of sales, profit and tax."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from costing.arrays import Floats
from costing.finance.cash_flow import share_on_books
from costing.finance.plan import Investment
from costing.formulas.units import PLAIN, YEAR
from costing.outputs.workbook.periods import ByPeriod, Periods, before
from costing.project.spec import InvestmentSpec

_IN_PROFIT_AS_IN_CASH = ("revenue", "savings", "fixed_costs", "tool_replacement", "salvage")


def _investments(periods: Periods) -> list[tuple[Investment, InvestmentSpec]]:
    return list(zip(periods.plan.investments, periods.spec.investments.values(), strict=True))


def payments(periods: Periods, depreciated_too: bool) -> Callable[[int], list[str]]:
    """What is paid for investments in each period."""
    amounts = [
        (item, f"{periods.inputs.term(entry.amount.name)}/{item.end - item.start + 1}".removesuffix("/1"))
        for item, entry in _investments(periods)
        if depreciated_too or item.life is None
    ]
    return lambda t: [amount for item, amount in amounts if item.start <= t <= item.end]


class Profit:
    def __init__(self, periods: Periods) -> None:
        self._periods, self._inputs, self._plan = periods, periods.inputs, periods.plan

    @cached_property
    def _book_values(self) -> list[tuple[ByPeriod, float]]:
        """Of each investment that is depreciated: its column, and what is left at the horizon."""
        found = []
        for item, entry in _investments(self._periods):
            if item.life is not None:
                left = item.amount * share_on_books(self._plan, item, item.life)
                column = self._periods.add_working(
                    f"Not yet depreciated: {item.name}", self._left(item, entry), left
                )
                found.append((column, float(left[-1, 0])))
        return found

    @cached_property
    def depreciation(self) -> ByPeriod | None:
        if not (books := [column for column, _ in self._book_values]):
            return None
        return self._periods.add_working(
            "Depreciation",
            lambda t: "+".join(f"{book(t - 1)}-{book(t)}" for book in books if t),
            self._periods.flow.depreciation,
        )

    def add_tax(self) -> None:
        periods, flow = self._periods, self._periods.flow
        rate, profit = str(self._inputs.term(periods.spec.tax_rate.name)), self._add_profit()
        self._inputs.checks.require("The tax rate is from 0 to 100 %", f"AND({rate}>=0,{rate}<=1)")
        if self._plan.tax_losses == "offset":
            periods.add_cash("tax", lambda t: f"-{rate}*{profit(t)}")
            return
        so_far, highest = periods.add_running("Profit so far", profit, flow.profit), periods.next_working()
        taxed = periods.add_working(
            "Profit taxed so far",
            lambda t: f"MAX({so_far(t)},{highest(t - 1) if t else 0})",
            np.maximum.accumulate(np.maximum(np.cumsum(flow.profit, axis=0), 0.0)),
        )
        last = before(taxed, "-")
        periods.add_cash("tax", lambda t: f"-{rate}*({taxed(t)}{last(t)})")

    def _left(self, item: Investment, entry: InvestmentSpec) -> ByPeriod:
        inputs, per_year = self._inputs, self._plan.periods_per_year
        assert entry.depreciation is not None
        amount, term = inputs.term(entry.amount.name), inputs.term(entry.depreciation.name)
        in_periods = inputs.model.scope.figure(entry.depreciation.name).quantity.dimension == PLAIN
        life = f"({term.to(1.0 if in_periods else YEAR / per_year).text})"
        inputs.checks.require(f"{entry.depreciation.name} is above zero", f"{life}>0")

        def age(t: int) -> str:
            return f"MIN(MAX({self._periods.period(t)}-{item.end},0),{life})"

        if item.method == "straight-line":
            return lambda t: f"{amount}*(1-{age(t)}/{life})"
        factor, step = inputs.term(entry.factor.name) if entry.factor else 2, f"MIN({per_year},{life})"
        if entry.factor:
            inputs.checks.require(f"{entry.factor.name} is above zero", f"{factor}>0")
        ages = np.clip(np.arange(self._plan.horizon + 1.0)[:, None] - item.end, 0, item.life)
        years = self._periods.add_working(
            f"Years depreciated: {item.name}",
            lambda t: f"{age(t)}/{step}",
            ages / min(per_year, item.life or per_year),
            "0.000",
        )
        rate = f"MIN({factor}*{step}/{life},1)"
        # Excel has no value for 0^0.
        return lambda t: (
            f"{amount}*IF({years(t)}<1,1,(1-{rate})^INT({years(t)}))*(1-{rate}*MOD({years(t)},1))"
        )

    def _add_profit(self) -> ByPeriod:
        periods, flow = self._periods, self._periods.flow
        earned = [key for key in _IN_PROFIT_AS_IN_CASH if key in periods.cash.cells]
        charges = [self.depreciation] if self.depreciation else []
        written_off = self._written_off_values()
        if periods.spec.investments:
            charges.append(self._add_written_off(written_off))
        if "stock" in periods.cash.cells:
            operating = sum(getattr(flow, key) for key in _IN_PROFIT_AS_IN_CASH)
            charges.append(self._add_cost_of_sales(operating - flow.profit - flow.depreciation - written_off))
        elif "production_cost" in periods.cash.cells:
            earned.append("production_cost")
        return periods.add_working(
            "Profit before tax",
            lambda t: (
                "+".join(periods.cash.at(key, t) for key in earned) + "".join(f"-{c(t)}" for c in charges)
            ),
            flow.profit,
        )

    def _written_off_values(self) -> Floats:
        values = np.zeros((self._plan.horizon + 1, 1))
        for item in self._plan.investments:
            if item.life is None:
                values[item.start : item.end + 1] += item.amount / (item.end - item.start + 1)
        values[-1] += sum(left for _, left in self._book_values)
        return values

    def _add_written_off(self, values: Floats) -> ByPeriod:
        """Investments with no life as they are paid, and the others' book value at the horizon."""
        paid, last = payments(self._periods, depreciated_too=False), self._plan.horizon
        books = [column for column, _ in self._book_values]
        return self._periods.add_working(
            "Written off", lambda t: "+".join([*paid(t), *(book(t) for book in books if t == last)]), values
        )

    def _add_cost_of_sales(self, values: Floats) -> ByPeriod:
        """At the moving average cost. The last period takes all that is unsold too."""
        periods, at = self._periods, self._periods.cash.at
        opening = before(periods.next_working(1), "+")

        def on_hand(t: int) -> str:
            return f"-{at('production_cost', t)}{opening(t)}"

        def sold(t: int) -> str:
            units = f"({at('stock', t)}+{at('units_sold', t)})"
            share = f"IF({units}>1E-9,{at('units_sold', t)}/{units},0)"
            return on_hand(t) if t == self._plan.horizon else f"({on_hand(t)})*{share}"

        cost = periods.add_working("Cost of sales", sold, values)
        left = np.cumsum(-periods.flow.production_cost - values, axis=0)
        periods.add_working("Value of stock", lambda t: f"{on_hand(t)}-{cost(t)}", left)
        return cost
