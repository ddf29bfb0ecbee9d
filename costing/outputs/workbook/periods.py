"""The two sheets that have a row for each period: Cash flow, and the Workings behind it."""

from collections.abc import Callable

from costing.arrays import Floats
from costing.finance.cash_flow import PREVIOUS, CashFlow
from costing.finance.cash_flow_rules import PARTS, UNITS, cash_columns
from costing.finance.series import Series
from costing.formulas.excel import ZERO, Term, constant
from costing.formulas.rules import Rule
from costing.formulas.units import YEAR
from costing.outputs import wording
from costing.outputs.workbook.cells import CASH, NUMBER, Cell, Column, Table
from costing.outputs.workbook.inputs import Inputs
from costing.outputs.workbook.summary import Summary
from costing.outputs.workbook.unit_cost import UnitCost

_FORMATS = {"money": CASH, "units": "#,##0.00;-#,##0.00;0", "factor": "0.0000"}


class Periods:
    """The rules of the cash flow as columns. A series gets its column when a formula first needs it."""

    def __init__(self, inputs: Inputs, summary: Summary, cost: UnitCost) -> None:
        self.inputs, self._summary, self._cost = inputs, summary, cost
        model = inputs.model
        self.spec, self.plan = model.business.spec, model.business.appraisal.plan
        # What the project sets is wanted live even at zero, and so are the figures that every plan has.
        given = (name for name, each in model.project.formulas.items() if model.scope.in_force(each).origin)
        always = ("price", "unit_cost", "tooling_cost", self.spec.discount_rate.name)
        self.flow = CashFlow(self.plan, live={*given, *always})
        self.used: set[str] = set()  # the project's names that the columns have needed
        period = Column("period", wording.period_word(model).capitalize(), NUMBER)
        currency = model.project.currency
        timing = f"A period is {'' if self.spec.period[0].isdigit() else 'a '}{self.spec.period}; period 0 is today."
        self.cash = inputs.book.table(
            "Cash flow",
            [period, *map(_column, cash_columns())],
            f"In {currency}; money out is negative. {timing} When each amount starts and ends is frozen.",
        )
        self.workings = inputs.book.table("Workings", [period], f"Steps behind the cash flow, in {currency}.")
        self._tables: dict[str, Table] = {}  # of each series that has a column
        for t in range(self.plan.horizon + 1):
            self.cash.add(period=t)
            self.workings.add(period=t)

    def add_cash_flow(self) -> None:
        """A part that the project has not is left out."""
        for series in cash_columns():
            if self.flow.left_out(series.name) is None or series not in (*UNITS, *PARTS):
                self.term(series.name, 0, self.cash)

    def add_totals(self) -> None:
        self.cash.add_total(
            "period", ("units_made", "units_sold", *(part.name for part in PARTS), "net", "discounted")
        )

    def span(self, name: str) -> str:
        return self._table(name).span(name, 0, self.plan.horizon)

    def term(self, name: str, t: int, home: Table) -> Term:
        """What a name of the rules stands for in one period, in a formula on the table `home`."""
        flow = self.flow
        if name.startswith(PREVIOUS):
            return self.term(name.removeprefix(PREVIOUS), t - 1, home) if t else ZERO
        if name == "period":
            return Term(home.at(name, t))
        if name in flow.schedules:
            return self._due(name, t)
        if name in flow.series and self._is_alias(name):
            return self.term(flow.formula(name).text, t, home)
        if name in flow.series or name == "tools_replaced":
            return Term(self._table(name).at(name, t))
        if name in flow.sources:
            return Term(self._summary.name(name)) if name == "price" else self._input(flow.sources[name])
        return constant(float(flow[name][t, 0] if flow[name].ndim else flow[name]))

    def add_column(self, column: Column, formula: Callable[[int], Term], values: Floats) -> None:
        """It stands after those that it uses."""
        table = self._tables[column.key] = self.cash if column in self.cash.columns else self.workings
        for t, value in enumerate(values[:, 0].tolist()):
            text = formula(t).text
            table.put(column.key, t, Cell(value + 0.0, "" if text == "0" else text))
        if table is self.workings:
            table.columns.append(column)

    def _is_alias(self, name: str) -> bool:
        """Whether it just repeats another column, as the units made do where they are made to order."""
        is_cash = self.flow.series[name] in PARTS or name == "net"
        return self.flow.formula(name).text in self.flow.series and not is_cash

    def _table(self, name: str) -> Table:
        if name == "tools_replaced" and name not in self._tables:
            self.add_column(
                Column(name, "Tools replaced so far", CASH), self._tools_replaced, self.flow[name]
            )
        elif name not in self._tables:
            rule, column = Rule(name, self.flow.formula(name).text), _column(self.flow.series[name])
            self.add_column(
                column,
                lambda t: rule.term(lambda used: self.term(used, t, self._tables[name])),
                self.flow[name],
            )
        return self._tables[name]

    def _tools_replaced(self, t: int) -> Term:
        made = self.term("made_so_far", t, self.workings).text
        return Term(self._cost.tooling.replaced_by(made)) if self._cost.tooling.wears else ZERO

    def _due(self, schedule: str, t: int) -> Term:
        amounts = [
            rule.term({"amount": self._input(entry.source)}.__getitem__)
            for entry in self.flow.schedules[schedule]
            if (rule := entry.due(range(t, t + 1)))
        ]
        return sum(amounts[1:], amounts[0]) if amounts else ZERO

    def _input(self, name: str) -> Term:
        """A time in periods, and a rate as so much a period."""
        self.used.add(name)
        time = self.inputs.model.scope.figure(name).quantity.dimension.s
        return self.inputs.term(name).number_of((YEAR / self.plan.periods_per_year) ** time)


def _column(series: Series) -> Column:
    return Column(series.name, series.header, _FORMATS[series.kind])
