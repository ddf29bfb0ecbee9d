"""The rules of the cash flow, each stated once. docs/finance.md gives them in words.

A formula may use another rule's name, a number or a schedule of the Plan, `period`, and these, which are 1 or 0:
`today` and `last` (of the period), and `made_to_order` and `offsets_losses` (of the plan).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from costing.arrays import Floats, accumulate
from costing.finance.learning import LEARNING_CURVE
from costing.finance.series import Kind, Series, balance, drop_rounding


@dataclass(frozen=True, kw_only=True)
class Part(Series):
    """A part of net cash, negative where money goes out. `cashflow` sums the parts of a `group` in one column.

    One that is `taxed` counts in profit as it is paid. Another may be `charged` to profit by other series.
    """

    group: str
    taxed: bool
    charged: tuple[str, ...] = ()


PARTS = [
    Part(
        "revenue",
        "units_sold * price * price_index",
        "Revenue",
        "units_sold at the price, as it changes over time",
        group="Income",
        taxed=True,
    ),
    Part(
        "savings",
        "savings_due * savings_index",
        "Savings",
        "each, in the periods that it runs",
        group="Income",
        taxed=True,
    ),
    Part(
        "production_cost",
        "-(units_made * (unit_cost - labour) + labour_so_far - previous.labour_so_far) * cost_index",
        "Production cost",
        "units_made at unit_cost, as it changes over time",
        group="Costs",
        taxed=False,
        charged=("cost_of_sales",),
    ),
    Part(
        "fixed_costs",
        "-fixed_costs_due * cost_index",
        "Fixed costs",
        "each, in the periods that it runs",
        group="Costs",
        taxed=True,
    ),
    Part(
        "investment",
        "-investments_due",
        "Investment",
        group="Capital",
        taxed=False,
        charged=("depreciation", "written_off"),
    ),
    Part(
        "tool_replacement",
        "previous.tools_replaced - tools_replaced",
        "Tool replacement",
        "tools bought again as production wears them out",
        group="Capital",
        taxed=True,
    ),
    Part("working_capital", "working_capital_due", "Working capital", group="Capital", taxed=False),
    Part("salvage", "salvage_due", "Salvage", group="Capital", taxed=True),
    Part("tax", "-tax_rate * taxable_profit", "Tax", group="Tax", taxed=False),
]


def _running(name: str, of: str, label: str, kind: Kind = "money") -> Series:
    return Series(
        name, f"previous.{name} + {of}", label, kind=kind, code=lambda flow: accumulate(np.add, flow(of))
    )


def _index(of: str) -> Series:
    return Series(f"{of}_index", f"(1 + {of}_growth)^years_passed", f"{of.capitalize()} index", kind="factor")


def _stock(flow: Callable[[str], Floats]) -> Floats:
    return drop_rounding(flow("made_so_far") - flow("sold_so_far"), flow("made_so_far"))


def _net(flow: Callable[[str], Floats]) -> Floats:
    """Parts without draws are added first, as that is cheap. Parts that cancel leave no rounding error."""
    parts = sorted((flow(part.name) for part in PARTS), key=np.size)
    return drop_rounding(sum(parts, np.zeros((1, 1))), flow("revenue") + flow("savings"))


def _discounted_cumulative(flow: Callable[[str], Floats]) -> Floats:
    return flow("cumulative") if flow("discounted") is flow("net") else balance(flow("discounted"))


GROWTH = [
    Series("years_passed", "floor(max(period - 1, 0) / periods_per_year)", "Years of growth", kind="units"),
    *map(_index, ("volume", "price", "cost", "savings")),
]
UNITS = [
    Series(
        "units_made",
        "if(made_to_order, units_sold, production_due * volume_index)",
        "Units made",
        kind="units",
    ),
    Series("units_sold", "sales_due * volume_index", "Units sold", kind="units"),
    Series(
        "stock",
        "if(made_to_order, 0, previous.stock + units_made - units_sold)",
        "Units in stock",
        kind="units",
        code=_stock,
    ),
]
WORKINGS = [
    _running("made_so_far", "units_made", "Units made so far", "units"),
    _running("sold_so_far", "units_sold", "Units sold so far", "units"),
    Series("labour_so_far", LEARNING_CURVE.text, "Labour so far"),
    Series("overheads", "depreciation - fixed_costs", "Fixed costs and depreciation"),
    # Stock is valued at its moving average cost. The last period writes off all that is unsold.
    Series(
        "share_sold",
        "if(last, 1, if(units_sold, units_sold / (stock + units_sold), 0))",
        "Share of stock sold",
        kind="factor",
    ),
    Series("stock_value", "(previous.stock_value - production_cost) * (1 - share_sold)", "Value of stock"),
    Series(
        "cost_of_sales",
        "if(made_to_order, -production_cost, (previous.stock_value - production_cost) * share_sold)",
        "Cost of sales",
        "the units sold at their moving average cost, and at the horizon those left",
    ),
    # With losses carried forward, profit is taxed only as its running total passes its highest so far.
    _running("profit_so_far", "profit", "Profit so far"),
    Series(
        "taxed_so_far",
        "max(previous.taxed_so_far, profit_so_far)",
        "Profit taxed so far",
        code=lambda flow: accumulate(np.maximum, np.maximum(flow("profit_so_far"), 0.0)),
    ),
    Series(
        "taxable_profit",
        "if(offsets_losses, profit, taxed_so_far - previous.taxed_so_far)",
        "Taxable profit",
        "the profit after depreciation, less the losses carried forward",
    ),
]


def totals() -> list[Series]:
    return [
        Series("net", " + ".join(part.name for part in PARTS), "Net cash", code=_net),
        Series(
            "cumulative",
            "previous.cumulative + net",
            "Cumulative cash",
            code=lambda flow: balance(flow("net")),
        ),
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
        Series(
            "depreciation", " + ".join(depreciation) or "0", "Depreciation", "each investment over its life"
        ),
        Series("written_off", " + ".join(written_off), "Written off", "investments that are not depreciated"),
        Series("profit", " - ".join([earned, *charges]), "Profit before tax"),
    ]


def cash_columns() -> list[Series]:
    """The table of the cash flow, as JSON, CSV and the export show it."""
    return [*UNITS, *PARTS, *totals()]
