"""A business plan in plain numbers, ready for its cash flow to be worked out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from costing.arrays import Floats, Real
from costing.formulas.rules import Rule


@dataclass(frozen=True)
class Entry:
    """An amount that is due in each period from `start` to `end`, or once, `spread` evenly over them.

    `source` is the project's name for the amount, by which `explain` and the export find it.
    """

    name: str
    amount: Real
    start: int
    end: int
    source: str = ""
    spread: bool = False
    sign: int = 1

    def due(self, periods: range) -> Rule | None:
        """What is due in some periods together, as a formula of `amount`."""
        count = len(range(max(self.start, periods.start), min(self.end + 1, periods.stop)))
        instalments = self.end - self.start + 1 if self.spread else 1
        share = "" if count == instalments else f" * {count} / {instalments}"
        return Rule(self.name, f"{'-' if self.sign < 0 else ''}amount{share}") if count else None


@dataclass(frozen=True)
class Investment:
    """An amount paid evenly over the periods `start` to `end`, both included.

    `life` is the depreciation life in periods; with none, the amount is expensed when paid. `sources` has
    the project's name for each field that it sets.
    """

    name: str
    amount: Real
    start: int = 0
    end: int = 0
    life: float | None = None
    method: Literal["straight-line", "declining-balance"] = "straight-line"
    factor: float = 2.0
    salvage: Real = 0.0
    sources: Mapping[str, str] = field(default_factory=dict)

    @property
    def payments(self) -> Entry:
        return Entry(
            self.name, self.amount, self.start, self.end, self.sources.get("amount", ""), spread=True
        )


@dataclass(frozen=True)
class Plan:
    """What is made, sold, spent and saved. The rules of the cash flow know each number by its name here.

    Amounts are positive, and rates are effective, a year. With no `production`, units are made as they are
    sold. `sources` has the project's name for each number.
    """

    periods_per_year: int
    horizon: int
    price: Real = 0.0
    unit_cost: Real = 0.0
    sales: Sequence[Entry] = ()
    production: Sequence[Entry] = ()
    investments: Sequence[Investment] = ()
    fixed_costs: Sequence[Entry] = ()
    savings: Sequence[Entry] = ()
    tools_replaced: Floats | None = None  # the cost so far, a row a period, of tools after the first set
    working_capital: Real = 0.0
    discount_rate: Real = 0.0
    finance_rate: Real = 0.0
    reinvestment_rate: Real = 0.0
    tax_rate: Real = 0.0
    tax_losses: Literal["carry-forward", "offset"] = "carry-forward"
    volume_growth: Real = 0.0
    price_growth: Real = 0.0
    cost_growth: Real = 0.0  # of the unit cost and the fixed costs
    savings_growth: Real = 0.0
    learning_rate: Real = 1.0
    labour: Real = 0.0  # the part of the unit cost that learns, as it is for the first unit
    sources: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for investment in self.investments:
            if not 0 <= investment.start <= investment.end <= self.horizon:
                raise ValueError(f"{investment.name} must start, then end, in periods 0 to {self.horizon}")
            if investment.life is not None and investment.life <= 0:
                raise ValueError(f"{investment.name} must have a positive depreciation life, or none")

    def schedules(self) -> dict[str, Sequence[Entry]]:
        """Each list of entries, by the name under which the rules know what is due of it in a period."""
        last, capital = self.horizon, self.sources.get("working_capital", "")
        return {
            "sales_due": self.sales,
            "production_due": self.production,
            "fixed_costs_due": self.fixed_costs,
            "savings_due": self.savings,
            "investments_due": [item.payments for item in self.investments],
            "expensed": [item.payments for item in self.investments if item.life is None],
            "salvage_due": [
                Entry(item.name, item.salvage, last, last, item.sources.get("salvage", ""))
                for item in self.investments
            ],
            "working_capital_due": [
                Entry("tied up", self.working_capital, 0, 0, capital, sign=-1),
                Entry("released", self.working_capital, last, last, capital),
            ],
        }
