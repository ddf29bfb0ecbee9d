"""The two sheets that have a row for each period: Cash flow, and the Workings behind it."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from costing.arrays import Floats
from costing.finance.cash_flow import PARTS
from costing.finance.plan import growth_factors
from costing.formulas.formula import Formula
from costing.outputs import wording
from costing.outputs.workbook.cells import CASH, NUMBER, Cell, Column, Table
from costing.outputs.workbook.inputs import Inputs

# A cell, or a formula, for each period.
ByPeriod: TypeAlias = Callable[[int], str]
UNITS = "#,##0.00;-#,##0.00;0"


def before(series: ByPeriod, sign: str) -> ByPeriod:
    """The sign and the cell of the period before; nothing in period 0."""
    return lambda t: f"{sign}{series(t - 1)}" if t else ""


class Periods:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.spec = inputs.model.business.spec
        self.appraisal = inputs.model.business.appraisal
        self.plan, self.flow = self.appraisal.plan, self.appraisal.flow
        period = Column("period", wording.period_word(inputs.model).capitalize(), NUMBER)
        currency = inputs.model.project.currency
        timing = f"A period is {'' if self.spec.period[0].isdigit() else 'a '}{self.spec.period}; period 0 is today."
        self.cash = inputs.book.table(
            "Cash flow",
            [
                period,
                Column("units_made", "Units made", UNITS),
                Column("units_sold", "Units sold", UNITS),
                Column("stock", "Units in stock", UNITS),
                *(Column(key, key.replace("_", " ").capitalize(), CASH) for key in PARTS),
                Column("net", "Net cash", CASH),
                Column("cumulative", "Cumulative cash", CASH),
                Column("discounted", "Discounted cash", CASH),
                Column("discounted_cumulative", "Cumulative discounted cash", CASH),
            ],
            f"In {currency}; money out is negative. {timing} When each amount starts and ends is frozen.",
        )
        self.workings = inputs.book.table("Workings", [period], f"Steps behind the cash flow, in {currency}.")
        for t in range(self.plan.horizon + 1):
            self.cash.add(period=t)
            self.workings.add(period=t)

    def add_cash(self, key: str, formula: ByPeriod) -> ByPeriod:
        """A column that the engine's cash flow has too."""
        return self._fill(self.cash, key, formula, getattr(self.flow, key))

    def add_working(self, header: str, formula: ByPeriod, values: Floats, shown: str = CASH) -> ByPeriod:
        key = str(len(self.workings.columns))
        self.workings.columns.append(Column(key, header, shown))
        return self._fill(self.workings, key, formula, values)

    def next_working(self, later: int = 0) -> ByPeriod:
        """The cells of a column that is yet to be added."""
        key = str(len(self.workings.columns) + later)
        return lambda t: self.workings.at(key, t)

    def add_running(self, header: str, series: ByPeriod, values: Floats, shown: str = CASH) -> ByPeriod:
        last = before(self.next_working(), "+")
        return self.add_working(header, lambda t: series(t) + last(t), np.cumsum(values, axis=0), shown)

    def period(self, t: int) -> str:
        return self.workings.at("period", t)

    def is_given(self, formula: Formula) -> bool:
        """Whether the project sets it, and so wants it live even at zero."""
        return self.inputs.model.scope.in_force(formula).origin is not None

    def rate(self, formula: Formula) -> str:
        rate = str(self.inputs.term(formula.name))
        self.inputs.checks.require(f"{formula.name} is above -100 %", f"{rate}>-1")
        return rate

    def growth(self, what: str, formula: Formula) -> ByPeriod:
        """What to append to an amount for it to grow."""
        if not self.is_given(formula):
            return lambda t: ""
        rate, per_year = self.rate(formula), self.plan.periods_per_year
        factor = self.add_working(
            f"{what} index",
            lambda t: f"(1+{rate})^INT(MAX({self.period(t)}-1,0)/{per_year})",
            growth_factors(self.inputs.model.scope.number(formula), per_year, self.plan.horizon),
            "0.0000",
        )
        return lambda t: f"*{factor(t)}"

    def _fill(self, table: Table, key: str, formula: ByPeriod, values: Floats) -> ByPeriod:
        for t, value in enumerate(np.broadcast_to(values[:, 0], self.plan.horizon + 1).tolist()):
            text = formula(t)
            table.put(key, t, Cell(value + 0.0, text) if text else Cell(0.0))
        return lambda t: table.at(key, t)
