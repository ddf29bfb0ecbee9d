"""The figures of the business case as formulas, and the cells behind their names."""

import math

import numpy as np

from costing.arrays import Floats, first, ratio
from costing.finance.cash_flow import PARTS
from costing.formulas.excel import ZERO, Term
from costing.formulas.scope import Figure
from costing.model.business import NEVER as MAY_NEVER_COME
from costing.outputs.workbook.cash_flow import CashFlowSheet
from costing.outputs.workbook.cells import Cell, Chart
from costing.outputs.workbook.inputs import NEVER, Inputs
from costing.outputs.workbook.npv_profile import add_npv_profile
from costing.outputs.workbook.periods import UNITS, Periods
from costing.outputs.workbook.summary import Summary
from costing.outputs.workbook.unit_cost import UnitCost

_SERIES = {"net_cash": "net", "cumulative_cash": "cumulative"}


class BusinessCase:
    """Other formulas may use a figure's name before `add_sheets` has given it its cell on the Summary."""

    def __init__(self, inputs: Inputs, summary: Summary, cost: UnitCost) -> None:
        self._inputs, self._summary, self._cost = inputs, summary, cost
        self._periods = Periods(inputs)
        self._spec, self._appraisal = self._periods.spec, self._periods.appraisal

    def term(self, figure: Figure) -> Term:
        head, _, period = figure.name.partition(".")
        cash, spec = self._periods.cash, self._spec
        if head in _SERIES:
            return Term(cash.at(_SERIES[head], int(period)))
        if head == "planned_volume":
            key = "units_made" if spec.production else "units_sold"
            units = f"SUM({cash.span(key, 0, self._periods.plan.horizon)})"
            return self._inputs.worked_out(figure, units if spec.production or spec.sales else "0")
        if head == "price":
            return self._inputs.worked_out(figure, self._price) if spec.markup else ZERO
        name = self._summary.name(head)
        return Term(f"IF(ISNUMBER({name}),{name},{NEVER:G})" if head in MAY_NEVER_COME else name)

    @property
    def _price(self) -> str:
        if self._spec.markup:
            return f"{self._inputs.term('unit_cost')}*(1+{self._periods.rate(self._spec.markup)})"
        return str(self._inputs.term(self._spec.price.name)) if self._spec.price else "0"

    def add_sheets(self) -> None:
        periods, cash, spec = self._periods, self._periods.cash, self._spec
        if self._inputs.model.business.is_sold:
            self._summary.put("price", Cell(first(periods.plan.price), self._price))
        sheet = CashFlowSheet(periods, self._summary.name("price"), lambda: self._cost.tooling)
        amounts = (str(self._inputs.term(entry.amount.name)) for entry in spec.investments.values())
        self._put("investment", "+".join(amounts) or "0")
        self._put("peak_funding", f"-MIN({cash.span('cumulative')},0)")
        self._put("npv", cash.at("discounted_cumulative", periods.plan.horizon))
        self._add_paybacks()
        self._add_returns()
        self._add_break_even(sheet)
        self._add_chart()
        cash.add_total("period", ("units_made", "units_sold", *PARTS, "net", "discounted"))

    def _put(self, name: str, formula: str, none: str = "none") -> None:
        value = first(getattr(self._appraisal, name))
        self._summary.put(name, Cell(value + 0.0 if math.isfinite(value) else none, formula))

    def _add_paybacks(self) -> None:
        flow, per_year = self._periods.flow, self._periods.plan.periods_per_year
        time, ends_short = self._recovery("cumulative", "Cash is back at", flow.cumulative)
        self._put("payback_months", f'IF({ends_short},"never",{time}*12/{per_year})', "never")
        self._put("payback_period", f'IF({ends_short},"never",ROUNDUP(ROUND({time},9),0))', "never")
        time, ends_short = self._recovery(
            "discounted_cumulative", "Discounted cash is back at", flow.discounted_cumulative
        )
        self._put("discounted_payback_months", f'IF({ends_short},"never",{time}*12/{per_year})', "never")

    def _recovery(self, key: str, header: str, cumulative: Floats) -> tuple[str, str]:
        """The last time at which a running total rises through zero, and whether it ends below."""
        periods, at = self._periods, self._periods.cash.at

        def short(t: int) -> str:
            return f"ROUND({at(key, t)},6)<0"

        def crossing(t: int) -> str:
            share = f"MIN({at(key, t - 1)}/({at(key, t - 1)}-{at(key, t)}),1)"
            return f"IF(AND({short(t - 1)},NOT({short(t)})),{periods.period(t - 1)}+{share},0)" if t else ""

        was, now = np.vstack([[0.0], cumulative[:-1]]), cumulative
        times = np.arange(len(now))[:, None] - 1 + ratio(was, was - now)
        periods.add_working(header, crossing, np.where((was < 0) & (now >= 0), times, 0.0), '0.000;;"–"')
        return f"MAX({periods.workings.span(periods.workings.columns[-1].key)})", short(periods.plan.horizon)

    def _add_returns(self) -> None:
        periods, per_year = self._periods, self._periods.plan.periods_per_year
        irr, roots = add_npv_profile(periods)
        self._put("irr", irr)
        self._summary.doubt_irr(f"{roots}>1", len(self._appraisal.irr_roots()) > 1)
        finance, reinvestment = (
            f"(1+{periods.rate(rate)})^(1/{per_year})-1"
            for rate in (self._spec.finance_rate, self._spec.reinvestment_rate)
        )
        net = periods.cash.span("net")
        mirr = f"(1+MIRR({net},{finance},{reinvestment}))^{per_year}-1"
        self._put("mirr", f'IF(AND(MIN({net})<0,MAX({net})>0),{mirr},"none")')

    def _add_break_even(self, sheet: CashFlowSheet) -> None:
        periods, cash, name = self._periods, self._periods.cash, self._summary.name
        if not self._spec.sales:
            self._summary.put_if_named("annual_fixed_costs", Cell("none"))
            self._summary.put_if_named("break_even_units", Cell("never"))
            return
        depreciation = sheet.profit.depreciation
        periods.add_working(
            "Fixed costs and depreciation",
            lambda t: (
                (depreciation(t) if depreciation else "")
                + (f"-{cash.at('fixed_costs', t)}" if self._spec.fixed_costs else "")
            ),
            periods.flow.depreciation - periods.flow.fixed_costs,
        )
        periods.add_running(
            "Units sold so far", lambda t: cash.at("units_sold", t), periods.plan.sales, UNITS
        )
        overheads, sold = (periods.workings.span(column.key) for column in periods.workings.columns[-2:])
        yearly = f"INDEX({overheads},COUNTIF({sold},0)+1)*{periods.plan.periods_per_year}"
        self._put("annual_fixed_costs", f'IF(MAX({sold})>0,{yearly},"none")')
        fixed, margin = name("annual_fixed_costs"), f"{name('price')}-{self._inputs.term('unit_cost')}"
        earns = f"AND(ISNUMBER({fixed}),{margin}>1E-12*{name('price')})"
        self._put("break_even_units", f'IF({earns},{fixed}/({margin}),"never")', "never")

    def _add_chart(self) -> None:
        cash = self._periods.cash
        series = {"As it flows": cash.span("cumulative")}
        if first(self._periods.plan.discount_rate):
            series["Discounted"] = cash.span("discounted_cumulative")
        currency, period = self._inputs.model.project.currency, self._spec.period
        along = period.capitalize() if period.isalpha() else f"Period of {period}"
        chart = Chart("lines", "Cumulative cash", cash.span("period"), series, along, currency, cash.size)
        self._inputs.book.charts.insert(0, chart)
