"""Formulas of investment appraisal. The functions listed here are public; the modules are internal.

A series has its periods on the first axis, from period 0, and any draws on the last: (periods,) or
(periods, draws). Rates are fractions, and are a period unless named annual. NaN means "there is none".
"""

from costing.finance.break_even import break_even_units
from costing.finance.depreciation import declining_balance, straight_line
from costing.finance.discounting import annual_rate, mirr, npv, period_rate
from costing.finance.internal_rate import irr, irr_roots
from costing.finance.learning import learning_curve_total
from costing.finance.payback import payback_time

__all__ = [
    "annual_rate",
    "break_even_units",
    "declining_balance",
    "irr",
    "irr_roots",
    "learning_curve_total",
    "mirr",
    "npv",
    "payback_time",
    "period_rate",
    "straight_line",
]
