"""The sheet NPV profile. It also gives IRR its first guess, without which a long series often finds no root."""

from itertools import pairwise

import numpy as np

from costing.finance.discounting import npv, period_rate
from costing.outputs.workbook.cells import CASH, Cell, Column
from costing.outputs.workbook.periods import Periods

_NOTE = "The IRR is looked for where the NPV changes sign: at the lowest such rate above zero, or else the nearest."
_LOSSES = (-99, -95, -90, -80, -70, -60, -50, -40, -30, -20, -15, -10, -5)
_USUAL_PERCENTAGES = (0, 2.5, 5, 7.5, 10, 15, 20, 25)
_HIGH_PERCENTAGES = (30, 40, 50, 60, 80, 100, 150, 200, 300, 500, 1e3, 2e3, 5e3, 1e4, 3e4, 1e5, 1e6, 1e7)
_LARGEST_POWER = 250  # of ten, by which a rate may scale the last flow
_NONE = "–"


def add_npv_profile(periods: Periods) -> tuple[str, str]:
    """Gives the formulas of the IRR a year, and of the number of rates at which the NPV is zero."""
    per_year, currency = periods.plan.periods_per_year, periods.inputs.model.project.currency
    columns = [
        Column("year", "Rate a year", "#,##0.0%"),
        Column("period", "Rate a period", "#,##0.000%"),
        Column("npv", f"NPV [{currency}]", "[>=1E+12]0.00E+00;[<=-1E+12]-0.00E+00;" + CASH.partition(";")[0]),
        Column("root", "Guess for the IRR, a period", "#,##0.000%"),
    ]
    table, cash = periods.inputs.book.table("NPV profile", columns, _NOTE), periods.cash
    rates, flows = _rates(periods), periods.flow["net"][:, 0]
    steps = [float(period_rate(rate, per_year)) for rate in rates]
    values = [float(npv(step, flows)) for step in steps]
    for row, rate in enumerate(rates):
        step, value = table.at("period", row), table.at("npv", row)
        root = Cell(_NONE)
        if row:
            lower, last = table.at("period", row - 1), table.at("npv", row - 1)
            below, here = values[row - 1 : row + 1]
            crosses = (below < 0) != (here < 0)
            root = Cell(
                steps[row - 1] + (steps[row] - steps[row - 1]) * below / (below - here) if crosses else _NONE,
                f'IF(({last}<0)<>({value}<0),{lower}+({step}-{lower})*{last}/({last}-{value}),"{_NONE}")',
            )
        table.add(
            year=rate,
            period=Cell(steps[row], f"(1+{table.at('year', row)})^(1/{per_year})-1"),
            npv=Cell(
                values[row], f"{cash.at('net', 0)}+NPV({step},{cash.span('net', 1, periods.plan.horizon)})"
            ),
            root=root,
        )
    roots, above = table.span("root"), table.span("root", rates.index(0) + 1)
    guess = f"IF(COUNT({above})>0,MIN({above}),MAX({roots}))"
    irr = f"(1+IRR({cash.span('net', 0, periods.plan.horizon)},{guess}))^{per_year}-1"
    return f'IF(COUNT({roots})=0,"none",{irr})', f"COUNT({roots})"


def _rates(periods: Periods) -> list[float]:
    """Round rates, and whatever others it takes to set each of the plan's own roots apart."""
    years = periods.plan.horizon / periods.plan.periods_per_year
    rates = [percentage / 100 for percentage in (*_LOSSES, *_USUAL_PERCENTAGES, *_HIGH_PERCENTAGES)]
    roots = [root for root in periods.inputs.model.business.appraisal.irr_roots() if np.isfinite(root)]
    # On a root itself, the NPV's sign would be that of a rounding error.
    rates = [rate for rate in rates if rate == 0 or not np.isclose(rate, roots).any()]
    outside = [root for root in roots if not rates[0] < root < rates[-1]]
    rates += [(low + high) / 2 for low, high in pairwise(roots)]
    rates += [(1 + root) * factor - 1 for root in outside for factor in (0.99, 1.01)]
    return sorted({rate for rate in rates if rate > -1 and years * abs(np.log10(1 + rate)) < _LARGEST_POWER})
