"""The rules of the cash flow, each stated once. docs/finance.md gives them in words.

A formula may use another rule's name, a number or a schedule of the Plan, `period`, and these, which are 1 or 0:
`today` and `last` (of the period), and `made_to_order` and `offsets_losses` (of the plan).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from costing.arrays import Floats, accumulate
from costing.finance.learning import LEARNING_CURVE
from costing.finance.series import Flow, Kind, Series, balance, drop_rounding


@dataclass(frozen=True, kw_only=True)
class Part(Series):
    """A part of net cash, negative where money goes out. `cashflow` sums the parts of a `group` in one column.

    One that is `taxed` counts in profit as it is paid. Another may be `charged` to profit by other series.
    """

    group: str
    taxed: bool
    charged: tuple[str, ...] = ()


_RUNNING = "each, for as long as it runs"
PARTS = [
    Part(
        "revenue",
        "units_sold * price * price_index",
        group="Income",
        taxed=True,
        meaning="units at their price",
    ),
    Part("savings", "savings_due * savings_index", group="Income", taxed=True, meaning=_RUNNING),
    Part(
        "production_cost",
        "-(units_made * (unit_cost - labour) + labour_so_far - previous.labour_so_far) * cost_index",
        group="Costs",
        taxed=False,
        charged=("cost_of_sales",),
        meaning="units at their cost",
    ),
    Part("fixed_costs", "-fixed_costs_due * cost_index", group="Costs", taxed=True, meaning=_RUNNING),
    Part(
        "investment",
        "-investments_due",
        group="Capital",
        taxed=False,
        charged=("depreciation", "written_off"),
    ),
    Part(
        "tool_replacement",
        "previous.tools_replaced - tools_replaced",
        group="Capital",
        taxed=True,
        meaning="tools bought again as production wears them out",
    ),
    Part("working_capital", "working_capital_due", group="Capital", taxed=False),
    Part("salvage", "salvage_due", group="Capital", taxed=True),
    Part("tax", "-tax_rate * taxable_profit", group="Tax", taxed=False),
]


def _running(name: str, of: str, title: str = "", kind: Kind = "money") -> Series:
    return Series(
        name, f"previous.{name} + {of}", title, kind, code=lambda flow: accumulate(np.add, flow(of))
    )


def _stock(flow: Flow) -> Floats:
    return drop_rounding(flow("made_so_far") - flow("sold_so_far"), flow("made_so_far"))


def _net(flow: Flow) -> Floats:
    """Parts without draws are added first, as that is cheap. Parts that cancel leave no rounding error."""
    parts = sorted((flow(part.name) for part in PARTS), key=np.size)
    return drop_rounding(sum(parts, np.zeros((1, 1))), flow("revenue") + flow("savings"))


def _discounted_cumulative(flow: Flow) -> Floats:
    return flow("cumulative") if flow("discounted") is flow("net") else balance(flow("discounted"))


def _cumulative(flow: Flow) -> Floats:
    return balance(flow("net"))


def _taxed_so_far(flow: Flow) -> Floats:
    return accumulate(np.maximum, np.maximum(flow("profit_so_far"), 0.0))


UNITS = [
    Series("units_made", "if(made_to_order, units_sold, production_due * volume_index)", kind="units"),
    Series("units_sold", "sales_due * volume_index", kind="units"),
    Series(
        "stock",
        "if(made_to_order, 0, previous.stock + units_made - units_sold)",
        "Units in stock",
        "units",
        code=_stock,
    ),
]
WORKINGS = [
    Series("years_passed", "floor(max(period - 1, 0) / periods_per_year)", kind="units"),
    Series("volume_index", "(1 + volume_growth)^years_passed", kind="factor"),
    Series("price_index", "(1 + price_growth)^years_passed", kind="factor"),
    Series("cost_index", "(1 + cost_growth)^years_passed", kind="factor"),
    Series("savings_index", "(1 + savings_growth)^years_passed", kind="factor"),
    _running("made_so_far", "units_made", "Units made so far", "units"),
    _running("sold_so_far", "units_sold", "Units sold so far", "units"),
    Series("labour_so_far", LEARNING_CURVE.text),
    Series("overheads", "depreciation - fixed_costs", "Fixed costs and depreciation"),
    # Stock is valued at its moving average cost. The last period writes off all that is unsold.
    Series("share_sold", "if(last, 1, if(units_sold, units_sold / (stock + units_sold), 0))", kind="factor"),
    Series("stock_value", "(previous.stock_value - production_cost) * (1 - share_sold)"),
    Series(
        "cost_of_sales",
        "if(made_to_order, -production_cost, (previous.stock_value - production_cost) * share_sold)",
    ),
    # With losses carried forward, profit is taxed only as its running total passes its highest so far.
    _running("profit_so_far", "profit"),
    Series("taxed_so_far", "max(previous.taxed_so_far, profit_so_far)", code=_taxed_so_far),
    Series(
        "taxable_profit",
        "if(offsets_losses, profit, taxed_so_far - previous.taxed_so_far)",
        meaning="the profit after depreciation, less the losses carried forward",
    ),
]


def totals() -> list[Series]:
    return [
        Series("net", " + ".join(part.name for part in PARTS), "Net cash", code=_net),
        Series("cumulative", "previous.cumulative + net", "Cumulative cash", code=_cumulative),
        Series("discounted", "net / (1 + discount_rate)^(period / periods_per_year)", "Discounted cash"),
        Series(
            "discounted_cumulative",
            "previous.discounted_cumulative + discounted",
            "Cumulative discounted cash",
            code=_discounted_cumulative,
        ),
    ]


def profit(assets: Sequence[str]) -> list[Series]:
    """`assets` are the investments that are depreciated. What is left of them is written off at the horizon."""
    depreciation = [f"(today + previous.{asset}.left - {asset}.left) * {asset}.amount" for asset in assets]
    written_off = ["expensed", *(f"last * {asset}.left * {asset}.amount" for asset in assets)]
    earned = " + ".join(part.name for part in PARTS if part.taxed)
    charges = [name for part in PARTS for name in part.charged]
    return [
        Series("depreciation", " + ".join(depreciation) or "0", meaning="each investment over its life"),
        Series("written_off", " + ".join(written_off), meaning="investments that are not depreciated"),
        Series("profit", " - ".join([earned, *charges]), "Profit before tax"),
    ]


def cash_columns() -> list[Series]:
    """The table of the cash flow, as JSON, CSV and the export show it."""
    return [*UNITS, *PARTS, *totals()]
