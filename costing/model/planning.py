"""Turns the `business` section of a project into a plan in plain numbers."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from costing.arrays import SLACK, Floats, Real, first
from costing.estimate.estimate import Estimate
from costing.finance.cash_flow import CashFlow
from costing.finance.plan import Entry, Investment, Plan
from costing.formulas.display import percent, significant
from costing.formulas.formula import Formula
from costing.formulas.rules import Rule
from costing.formulas.scope import Figure, measured
from costing.formulas.units import PLAIN, YEAR, Dimension, describe
from costing.model.money_checks import check_amount, lacks_percent_sign, require_value
from costing.problems import InputError, Origin, Problems, bad_input
from costing.problems.failures import attempt, attempt_each
from costing.project.document import Text
from costing.project.spec import PERIODS_PER_YEAR, BusinessSpec, InvestmentSpec, RecurringSpec

MOST_PERIODS = 5200
MARKED_UP = Rule("price", "unit_cost * (1 + business.markup)")
_TIME, _RATE = Dimension(s=1), Dimension(s=-1)


class Planner:
    """The reader of a `business` section: it works out and checks each formula, and gives the Plan."""

    def __init__(self, spec: BusinessSpec, estimate: Estimate, problems: Problems) -> None:
        self.spec = spec
        self.periods_per_year = PERIODS_PER_YEAR[spec.period]
        self._estimate = estimate
        self._scope = estimate.scope
        self._problems = problems

    def plan(self) -> Plan:
        """Raises InputError with the mistakes of all its parts together."""
        spec, errors = self.spec, Problems()
        terms: dict[str, Any] = {
            "unit_cost": attempt(errors, lambda: self._estimate.unit_cost),
            **{name: attempt(errors, self._fraction, formula, -1.0) for name, formula in self.rates.items()},
            "investments": attempt(errors, attempt_each, self._investment, spec.investments.items()),
        }
        volumes = attempt(errors, self.volumes)
        terms["fixed_costs"] = attempt(errors, attempt_each, self._recurring, spec.fixed_costs.items())
        terms["savings"] = attempt(errors, attempt_each, self._recurring, spec.savings.items())
        terms["tax_rate"] = attempt(errors, self._fraction, spec.tax_rate, -SLACK, 1.0)
        learning = attempt(errors, self._learning)
        terms["price"] = attempt(errors, self.price)
        terms["working_capital"] = attempt(errors, self._money, spec.working_capital)
        errors.raise_errors()
        terms |= learning | {"tools_replaced": self._tools_replaced(volumes), "tax_losses": spec.tax_losses}
        return replace(volumes.plan, **terms, sources=self._sources())

    @property
    def rates(self) -> dict[str, Formula]:
        """The yearly rates, which may be anything above -100 %, by their names in the Plan."""
        return {
            "discount_rate": self.spec.discount_rate,
            "finance_rate": self.spec.finance_rate,
            "reinvestment_rate": self.spec.reinvestment_rate,
            "price_growth": self.spec.growth.price,
            "cost_growth": self.spec.growth.costs,
            "savings_growth": self.spec.growth.savings,
            "volume_growth": self.spec.growth.volume,
        }

    def _sources(self) -> dict[str, str]:
        spec, curve = self.spec, self.spec.learning_curve
        formulas = self.rates | {"tax_rate": spec.tax_rate, "working_capital": spec.working_capital}
        formulas |= {"learning_rate": curve.rate, "labour": curve.labour} if curve else {}
        price = {"price": spec.price.name} if spec.price else {"price": "price"} if spec.markup else {}
        return _names(**formulas) | price | {"unit_cost": "unit_cost", "tools_replaced": "tooling_cost"}

    @property
    def horizon(self) -> int:
        return self._period(self.spec.horizon, 1, MOST_PERIODS, time_allowed=True)

    def price(self) -> Real:
        spec = self.spec
        if spec.price and spec.markup:
            raise bad_input("bad-value", "give a price or a markup, not both.", spec.markup.origin)
        if spec.markup:
            given = {
                "business.markup": self._fraction(spec.markup, -1.0),
                "unit_cost": self._estimate.unit_cost,
            }
            return MARKED_UP.value(given.__getitem__)
        if spec.price:
            return _not_negative(self._figure(spec.price), self._money(spec.price))
        if spec.sales:
            where = next(iter(spec.sales.values())).origin
            raise bad_input("missing-key", "there are sales, so business needs a price or a markup.", where)
        return 0.0

    def volumes(self) -> CashFlow:
        """The flow of units alone. It needs no cost, so a cost may depend on it."""
        spec, growth = self.spec, self._fraction(self.spec.growth.volume, -1.0)
        sales, production = self._schedule(spec.sales), self._schedule(spec.production)
        flow = CashFlow(
            Plan(
                self.periods_per_year, self.horizon, sales=sales, production=production, volume_growth=growth
            )
        )
        if production:
            self._require_made_before_sold(flow)
        return flow

    def _require_made_before_sold(self, flow: CashFlow) -> None:
        sold, made = np.broadcast_arrays(flow["sold_so_far"], flow["made_so_far"])
        if (short := sold > made * (1 + SLACK)).any():
            period, draw = np.argwhere(short)[0]
            formula = next(f for start, f in reversed(self.spec.sales.items()) if start <= period)
            message = (
                f"by the end of period {period}, {significant(sold[period, draw])} units are sold but only "
                f"{significant(made[period, draw])} are made. Raise production, or sell later."
            )
            raise bad_input("oversold", message, self._figure(formula).origin)

    def _tools_replaced(self, volumes: CashFlow) -> Floats | None:
        lines = self._estimate.lines
        wears = any(np.isfinite(charge.cost.life).any() for charge in lines.charges)
        if not (wears and (self.spec.sales or self.spec.production)):
            return None
        return lines.tooling_for(volumes["made_so_far"]) - self._estimate.tooling_cost

    def _recurring(self, label: Text, entry: RecurringSpec) -> Entry:
        start = self._period(entry.start, 0) if entry.start else 1
        end = self._period(entry.until, start) if entry.until else self.horizon
        figure = self._figure(entry.amount)
        check_amount(figure, self._problems)
        self._warn_if_after_horizon(start, label.origin)
        return Entry(str(label), self._per_period(figure), start, end, entry.amount.name)

    def _figure(self, formula: Formula) -> Figure:
        return require_value(self._scope.figure(formula.name, formula.origin))

    def _plain(self, formula: Formula) -> Figure:
        """The figure of a formula that must give a plain number."""
        figure = self._figure(formula)
        measured(figure.quantity, "", formula.name, figure.origin)
        return figure

    def _schedule(self, steps: Mapping[int, Formula]) -> list[Entry]:
        """Each step lasts until the next begins."""
        found = []
        for (start, formula), following in zip(steps.items(), [*steps, self.horizon + 1][1:], strict=True):
            figure = self._figure(formula)
            units = _not_negative(figure, self._per_period(figure))
            found.append(Entry(f"from period {start}", units, start, following - 1, formula.name))
            self._warn_if_after_horizon(start, figure.origin)
        return found

    def _warn_if_after_horizon(self, start: int, where: Origin | None) -> None:
        if start > self.horizon:
            message = (
                f"period {start} is after the horizon of {self.horizon} periods, so this does not count."
            )
            self._problems.warn("after-horizon", message, where)

    def _money(self, formula: Formula) -> Real:
        check_amount(self._figure(formula), self._problems)
        return self._plain(formula).value

    def _per_period(self, figure: Figure) -> Real:
        if figure.quantity.dimension == _RATE:
            return figure.value * YEAR / self.periods_per_year
        if figure.quantity.dimension == PLAIN:
            return figure.value
        message = f"{figure.name} must be so much a period, or a rate such as 2000 / month, but it is"
        raise bad_input("wrong-unit", f"{message} {describe(figure.quantity.dimension)}.", figure.origin)

    def _fraction(self, formula: Formula, above: float, most: float = np.inf) -> Real:
        """A rate. One of 100 % or more must be written with its sign, as `10` is more likely a slip for 10 %."""
        figure = self._figure(formula)
        if figure.formula and figure.origin is None and figure.uses == (self.spec.discount_rate.name,):
            # A default has no line to name.
            return self._fraction(self.spec.discount_rate, above, most)
        value = self._plain(formula).value
        formulas = [used.formula for used in figure.reach()]
        if np.any(value >= 1) and all(each and "%" not in each.text for each in formulas):
            raise lacks_percent_sign(figure, float(np.max(value)))
        if np.any(value <= above) or np.any(value > most):
            limit = f"from 0 % to {percent(most, 0)}" if np.isfinite(most) else f"above {percent(above, 0)}"
            raise _out_of_range(figure, f"must be {limit}")
        return value

    def _periods(self, figure: Figure, time_allowed: bool) -> float:
        if time_allowed and figure.quantity.dimension == _TIME:
            return _fixed(figure) * self.periods_per_year / YEAR
        measured(figure.quantity, "", f"{figure.name}, a period's number,", figure.origin)
        return _fixed(figure)

    def _period(
        self, formula: Formula, least: int, most: int = MOST_PERIODS, time_allowed: bool = False
    ) -> int:
        figure = self._figure(formula)
        periods = self._periods(figure, time_allowed)
        if not least - SLACK <= periods <= most + SLACK or abs(periods - round(periods)) > 1e-6:
            whole = f"a whole number from {least} to {most}"
            raise _out_of_range(figure, f"is {significant(periods)} periods, not {whole}")
        return round(periods)

    def _investment(self, label: Text, entry: InvestmentSpec) -> Investment:
        if entry.period and (entry.start or entry.until):
            raise bad_input(
                "bad-value", f'"{label}" takes a period, or from and until, not both.', label.origin
            )
        if entry.until and not entry.start:
            raise bad_input("missing-key", f'"{label}" has until, so it needs from.', label.origin)
        begins = entry.period or entry.start
        start = self._period(begins, 0, self.horizon) if begins else 0
        return Investment(
            str(label),
            self._money(entry.amount),
            start,
            self._period(entry.until, start, self.horizon) if entry.until else start,
            self._life(label, entry),
            entry.method,
            self._factor(entry.factor) if entry.factor else Investment.factor,
            self._money(entry.salvage) if entry.salvage else 0.0,
            _names(amount=entry.amount, life=entry.depreciation, factor=entry.factor, salvage=entry.salvage),
        )

    def _factor(self, formula: Formula) -> float:
        figure = self._plain(formula)
        return _positive(figure, _fixed(figure))

    def _life(self, label: Text, entry: InvestmentSpec) -> float | None:
        if entry.depreciation is None:
            if {"method", "factor"} & entry.model_fields_set:
                raise bad_input(
                    "missing-key", f'"{label}" has a method, so it needs a depreciation time.', label.origin
                )
            return None
        figure = self._figure(entry.depreciation)
        life = _positive(figure, self._periods(figure, time_allowed=True))
        if figure.quantity.dimension == PLAIN and self.periods_per_year > 1:
            message = f"this is taken as {life:g} periods, not years. Write the unit, as in 5 years."
            self._problems.warn("unit-unclear", message, figure.origin)
        return life

    def _learning(self) -> dict[str, Real]:
        if (curve := self.spec.learning_curve) is None:
            return {}
        rate, labour = self._plain(curve.rate).value, self._plain(curve.labour).value
        errors = Problems()
        if np.any(rate <= 0.5) or np.any(rate > 1):
            message = "a learning rate is above 50 % and at most 100 %: at 90 %, each doubling saves a tenth."
            errors.error("out-of-range", message, curve.rate.origin)
        if np.any(labour < 0) or np.any(labour > self._estimate.unit_cost * (1 + SLACK)):
            errors.error(
                "out-of-range", "the labour that learns must be a part of the unit cost.", curve.labour.origin
            )
        errors.raise_errors()
        return {"learning_rate": rate, "labour": labour}


def _out_of_range(figure: Figure, why: str) -> InputError:
    return bad_input("out-of-range", f"{figure.name} {why}.", figure.origin)


def _not_negative(figure: Figure, value: Real) -> Real:
    if np.any(value < 0):
        raise _out_of_range(figure, "cannot be below zero")
    return value


def _positive(figure: Figure, value: float) -> float:
    if value <= 0:
        raise _out_of_range(figure, "must be above zero")
    return value


def _fixed(figure: Figure) -> float:
    if np.ptp(figure.value) > 0:
        message = f"{figure.name} sets the plan's timing, so it cannot vary by draw."
        raise bad_input("bad-value", message, figure.origin)
    return first(figure.value)


def _names(**formulas: Formula | None) -> dict[str, str]:
    return {field: formula.name for field, formula in formulas.items() if formula}
