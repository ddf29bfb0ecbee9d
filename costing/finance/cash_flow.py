"""A plan's cash, profit and tax, period by period. docs/finance.md gives each rule."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from costing.arrays import Floats, Real, accumulate
from costing.finance.depreciation import declining_balance_left, straight_line_left
from costing.finance.discounting import period_rate, present_values
from costing.finance.learning import learning_curve_total
from costing.finance.plan import Investment, Plan, growth_factors
from costing.finance.series import balance, drop_rounding, increments, period_numbers

PARTS = (
    "revenue",
    "savings",
    "production_cost",
    "fixed_costs",
    "investment",
    "tool_replacement",
    "working_capital",
    "salvage",
    "tax",
)


@dataclass(frozen=True)
class CashFlow:
    """Series shaped (horizon + 1, 1 or draws).

    Those named in PARTS add up to `net`, and are negative where money goes out. `depreciation` is positive,
    and `profit` is before tax.
    """

    units_sold: Floats
    units_made: Floats
    stock: Floats
    revenue: Floats
    savings: Floats
    production_cost: Floats
    fixed_costs: Floats
    investment: Floats
    tool_replacement: Floats
    working_capital: Floats
    salvage: Floats
    tax: Floats
    net: Floats
    cumulative: Floats
    discounted: Floats
    discounted_cumulative: Floats
    depreciation: Floats
    profit: Floats


def cash_flow(plan: Plan) -> CashFlow:
    """Work out the plan, whose sales must never run ahead of its production."""
    stock = _stock(plan)
    production_cost = _production_cost(plan)
    cost_of_sales = _cost_of_sales(plan, production_cost, stock)
    depreciation, written_off = _capital_charges(plan)
    today, last = (_payments(plan, [(1.0, period, period)]) for period in (0, plan.horizon))
    # These count in profit just as they do in cash.
    parts = {
        "revenue": _grown(plan, plan.sales * plan.price, plan.price_growth),
        "savings": _grown(plan, plan.savings, plan.savings_growth),
        "fixed_costs": _out(_grown(plan, plan.fixed_costs, plan.cost_growth)),
        "tool_replacement": _out(_total(plan, [plan.tool_replacement])),
        "salvage": last * sum(item.salvage for item in plan.investments),
    }
    operating = _total(plan, parts.values())
    profit = operating - _total(plan, [cost_of_sales, depreciation, written_off])
    others = {
        "production_cost": _out(production_cost),
        "investment": _out(
            _payments(plan, [(item.amount, item.start, item.end) for item in plan.investments])
        ),
        "working_capital": (last - today) * plan.working_capital,
        "tax": _out(_tax(plan, profit)),
    }
    net = drop_rounding(_total(plan, [operating, *others.values()]), parts["revenue"] + parts["savings"])
    cumulative = balance(net)
    discounts = np.any(plan.discount_rate)
    discounted = (
        present_values(period_rate(plan.discount_rate, plan.periods_per_year), net) if discounts else net
    )
    return CashFlow(
        units_sold=plan.sales,
        units_made=plan.production,
        stock=stock,
        **parts,
        **others,
        net=net,
        cumulative=cumulative,
        discounted=discounted,
        discounted_cumulative=balance(discounted) if discounts else cumulative,
        depreciation=depreciation,
        profit=profit,
    )


def _out(amounts: Floats) -> Floats:
    # Negation would turn 0 into -0, which prints with its sign.
    return 0.0 - amounts


def _total(plan: Plan, series: Iterable[Floats]) -> Floats:
    """The sum, taking first the series without draws, which are cheap to add."""
    total: Floats = np.zeros((plan.horizon + 1, 1))
    for each in sorted(series, key=np.size):
        total = np.add(total, each, out=total if total.shape == each.shape else None)
    return total


def _payments(plan: Plan, payments: Sequence[tuple[Real, int, int]]) -> Floats:
    """The sum of amounts, each spread from a start to an end. Only those periods are worked on."""
    total = np.zeros((plan.horizon + 1, max((np.size(amount) for amount, _, _ in payments), default=1)))
    for amount, start, end in payments:
        total[start : end + 1] += amount * (1 / (end - start + 1))
    return total


def _grown(plan: Plan, series: Floats, rate: Real) -> Floats:
    if len(series) > plan.horizon and not np.any(rate):
        return series
    return series * growth_factors(rate, plan.periods_per_year, plan.horizon)


def _stock(plan: Plan) -> Floats:
    if plan.production is plan.sales:
        return np.zeros((plan.horizon + 1, 1))
    made = accumulate(np.add, plan.production)
    return drop_rounding(made - accumulate(np.add, plan.sales), made)


def _learns(plan: Plan) -> bool:
    return bool(np.any(plan.learning_rate != 1) and np.any(plan.labour))


def _production_cost(plan: Plan) -> Floats:
    if not _learns(plan):
        return _grown(plan, plan.production * plan.unit_cost, plan.cost_growth)
    made = accumulate(np.add, plan.production)
    labour = increments(np.asarray(learning_curve_total(plan.labour, made, plan.learning_rate)))
    return _grown(plan, plan.production * (plan.unit_cost - plan.labour) + labour, plan.cost_growth)


def _cost_of_sales(plan: Plan, production_cost: Floats, stock: Floats) -> Floats:
    """The units sold at their moving average cost, and in the last period all that stays unsold."""
    if not stock.any():
        return production_cost
    on_hand = stock + plan.sales
    share_sold = np.divide(plan.sales, on_hand, out=np.zeros(on_hand.shape), where=on_hand > 0)
    share_sold[-1] = 1.0
    cost: Floats = np.empty(np.broadcast_shapes(production_cost.shape, share_sold.shape))
    stock_value = np.zeros(cost.shape[1])
    for period in range(len(cost)):
        stock_value += production_cost[period]
        cost[period] = stock_value * share_sold[period]
        stock_value -= cost[period]
    return cost


def _capital_charges(plan: Plan) -> tuple[Floats, Floats]:
    """Depreciation; and what is written off, either when paid or as the book value left at the horizon."""
    depreciation, written_off = [], []
    for item in plan.investments:
        if item.life is None:
            written_off.append((item.amount, item.start, item.end))
        else:
            left = share_on_books(plan, item, item.life)
            depreciation.append(item.amount * increments(1 - left))
            written_off.append((item.amount * left[-1], plan.horizon, plan.horizon))
    return _total(plan, depreciation), _payments(plan, written_off)


def share_on_books(plan: Plan, item: Investment, life: float) -> Floats:
    age = period_numbers(plan.horizon + 1) - item.end
    if item.method == "straight-line":
        return straight_line_left(age, life)
    return declining_balance_left(age, life, item.factor, plan.periods_per_year)


def _tax(plan: Plan, profit: Floats) -> Floats:
    if not np.any(plan.tax_rate):
        return np.zeros((plan.horizon + 1, 1))
    if plan.tax_losses == "offset":
        return plan.tax_rate * profit
    # With losses carried forward, profit is taxed only as its running total passes its highest so far.
    taxed_so_far = accumulate(np.maximum, np.maximum(accumulate(np.add, profit), 0.0))
    return plan.tax_rate * increments(taxed_so_far)
