"""The figures of the business case as formulas, and the cells behind their names."""

import math

import numpy as np

from costing.arrays import first
from costing.finance.appraisal import FIGURES
from costing.finance.break_even import BREAK_EVEN
from costing.finance.payback import CROSSING
from costing.formulas.excel import ZERO, Term
from costing.formulas.scope import Figure
from costing.model.business import FAMILIES
from costing.model.planning import MARKED_UP
from costing.outputs.workbook.cells import Cell, Chart, Column
from costing.outputs.workbook.inputs import NEVER, Inputs
from costing.outputs.workbook.npv_profile import add_npv_profile
from costing.outputs.workbook.periods import Periods
from costing.outputs.workbook.plan_checks import add_plan_checks
from costing.outputs.workbook.ruled import ruled
from costing.outputs.workbook.summary import Summary
from costing.outputs.workbook.unit_cost import UnitCost


class BusinessCase:
    """The business figures on the Summary. Other formulas may use their names before `add_sheets` has run."""

    def __init__(self, inputs: Inputs, summary: Summary, cost: UnitCost) -> None:
        self._inputs, self._summary = inputs, summary
        self._spec, self._appraisal = inputs.model.business.spec, inputs.model.business.appraisal
        self._periods = Periods(inputs, summary, cost)

    def term(self, figure: Figure) -> Term:
        head, _, period = figure.name.partition(".")
        cash, spec = self._periods.cash, self._spec
        if head in FAMILIES:
            return Term(cash.at(FAMILIES[head], int(period)))
        if head == "planned_volume":
            key = "units_made" if spec.production else "units_sold"
            units = f"SUM({cash.span(key, 0, self._periods.plan.horizon)})"
            return self._inputs.worked_out(figure, units if spec.production or spec.sales else "0")
        if head == "price":
            return self._inputs.worked_out(figure, self._price) if spec.markup else ZERO
        name = self._summary.name(head)
        return Term(f"IF(ISNUMBER({name}),{name},{NEVER:G})" if FIGURES[head].may_never_come else name)

    @property
    def _price(self) -> str:
        return str(
            self._inputs.term(self._spec.price.name)
            if self._spec.price
            else MARKED_UP.term(self._inputs.term)
        )

    def add_sheets(self) -> None:
        periods, cash, spec = self._periods, self._periods.cash, self._spec
        if self._inputs.model.business.is_sold:
            self._summary.put("price", Cell(first(periods.plan.price), self._price))
        periods.add_cash_flow()
        amounts = (str(self._inputs.term(entry.amount.name)) for entry in spec.investments.values())
        self._put("investment", "+".join(amounts) or "0")
        self._put("peak_funding", f"-MIN({cash.span('cumulative')},0)")
        self._put("npv", cash.at("discounted_cumulative", periods.plan.horizon))
        self._add_paybacks()
        self._add_returns()
        self._add_break_even()
        self._add_chart()
        add_plan_checks(periods)
        periods.add_totals()

    def _put(self, name: str, formula: str, none: str = "none") -> None:
        value = first(getattr(self._appraisal, name))
        self._summary.put(name, Cell(value + 0.0 if math.isfinite(value) else none, formula))

    def _add_paybacks(self) -> None:
        per_year = self._periods.plan.periods_per_year
        time, ends_short = self._recovery("cumulative", "Cash is back at")
        self._put("payback_months", f'IF({ends_short},"never",{time}*12/{per_year})', "never")
        self._put("payback_period", f'IF({ends_short},"never",ROUNDUP(ROUND({time},9),0))', "never")
        time, ends_short = self._recovery("discounted_cumulative", "Discounted cash is back at")
        self._put("discounted_payback_months", f'IF({ends_short},"never",{time}*12/{per_year})', "never")

    def _recovery(self, name: str, header: str) -> tuple[str, str]:
        """The last time at which a running total rises through zero, and whether it ends below."""
        periods, flow, key = self._periods, self._periods.flow, f"{name}_back"
        operands = {"last_short": "previous.period", "before": f"previous.{name}", "after": name}

        def short(t: int) -> str:
            return f"ROUND({periods.cash.at(name, t)},6)<0"

        def crossing(t: int) -> Term:
            if not t:
                return ZERO
            time = CROSSING.term(lambda operand: periods.term(operands[operand], t, periods.workings))
            return Term(
                f"IF(AND({short(t - 1)},NOT({short(t)})),MIN({time.text},{periods.workings.at('period', t)}),0)"
            )

        rises = (flow[operands["before"]] < 0) & (flow[name] >= 0)
        times = np.where(rises, CROSSING(**{name: flow[of] for name, of in operands.items()}), 0.0)
        periods.add_column(Column(key, header, '0.000;;"–"'), crossing, times)
        return f"MAX({periods.workings.span(key)})", short(periods.plan.horizon)

    def _add_returns(self) -> None:
        periods, per_year = self._periods, self._periods.plan.periods_per_year
        irr, roots = add_npv_profile(periods)
        self._put("irr", irr)
        self._summary.doubt_irr(f"{roots}>1", len(self._appraisal.irr_roots()) > 1)
        finance, reinvestment = (
            f"(1+{self._inputs.term(rate.name)})^(1/{per_year})-1"
            for rate in (self._spec.finance_rate, self._spec.reinvestment_rate)
        )
        net = periods.cash.span("net")
        mirr = f"(1+MIRR({net},{finance},{reinvestment}))^{per_year}-1"
        self._put("mirr", f'IF(AND(MIN({net})<0,MAX({net})>0),{mirr},"none")')

    def _add_break_even(self) -> None:
        periods, name = self._periods, self._summary.name
        if not self._spec.sales:
            for figure, none in (("annual_fixed_costs", "none"), ("break_even_units", "never")):
                if self._inputs.model.scope.worked_out(figure):  # one of the project's formulas asks for it
                    self._summary.put(figure, Cell(none))
            return
        overheads, sold = periods.span("overheads"), periods.span("sold_so_far")
        yearly = f"INDEX({overheads},COUNTIF({sold},0)+1)*{periods.plan.periods_per_year}"
        self._put("annual_fixed_costs", f'IF(MAX({sold})>0,{yearly},"none")')
        fixed, price, cost = name("annual_fixed_costs"), name("price"), self._inputs.term("unit_cost")
        units = ruled(BREAK_EVEN, annual_fixed_costs=fixed, price=price, unit_cost=cost)
        earns = f"AND(ISNUMBER({fixed}),{price}-{cost}>1E-12*{price})"
        self._put("break_even_units", f'IF({earns},{units.text},"never")', "never")

    def _add_chart(self) -> None:
        cash = self._periods.cash
        series = {"As it flows": cash.span("cumulative")}
        if first(self._periods.plan.discount_rate):
            series["Discounted"] = cash.span("discounted_cumulative")
        currency, period = self._inputs.model.project.currency, self._spec.period
        along = period.capitalize() if period.isalpha() else f"Period of {period}"
        chart = Chart("lines", "Cumulative cash", cash.span("period"), series, along, currency, cash.size)
        self._inputs.book.charts.insert(0, chart)
