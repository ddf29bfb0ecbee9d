"""Finds the price break that holds for an item, and what it comes to."""

from functools import cached_property

import numpy as np

from costing.arrays import SLACK, Floats, Ints, Real, assign_rows, distinct, gathered
from costing.formulas.formula import Formula
from costing.formulas.rules import Rule
from costing.formulas.scope import Override, Scope
from costing.formulas.units import PLAIN, Quantity, describe
from costing.problems import Problem, bad_input
from costing.project.columns import is_remark
from costing.project.project import Project
from costing.project.remarks import why_no_number
from costing.project.unit_of_measure import UnitOfMeasure, unit_named

# Overrides under these prefixes, followed by a part's name in lower case, replace or scale its price.
PRICES, PRICE_FACTORS = "prices.", "price_factors."
UNIT_PRICE = Rule("unit_price", "listed_price * exchange_rate / pack_size")


class Prices:
    """The catalogue's prices for one evaluation: in the project's currency, with any overrides."""

    def __init__(self, project: Project, scope: Scope) -> None:
        self.catalogue = project.catalogue
        self._problems = project.price_problems
        self.quoted: list[Ints] = []  # the offers that have been asked for
        self.applied: set[str] = set()  # the parts whose overrides have met a price
        self._scope = scope
        self._overrides = {
            name: o for name, o in scope.overrides.items() if name.startswith((PRICES, PRICE_FACTORS))
        }

    def problems_of(self, items: Ints) -> list[Problem]:
        """What is unclear in the rows of some items. A price that is set for this run settles its warnings."""
        problems, remarks = self._problems, self._remarks
        return [
            problem
            for item in (distinct(items)[0].tolist() if (problems or remarks) and items.size else ())
            for problem in (*problems.get(item, ()), *remarks.get(item, ()))
            if problem.severity == "error" or not self.is_replaced(self.catalogue.names[item])
        ]

    @cached_property
    def _remarks(self) -> dict[int, list[Problem]]:
        """By item, the cells of its prices and ranges that hold words. Only a scope tells these from formulas."""
        catalogue, found = self.catalogue, dict[int, list[Problem]]()
        prices = ((start, columns.counted("price")) for start, columns in catalogue.numbered)
        for start, column in (*prices, *catalogue.ranges):
            remarks = {text for text in column.texts if is_remark(text, self._scope)}
            for row, text in column.numbers.texts.items() if remarks else ():
                if text in remarks and not catalogue.superseded[start + row]:
                    message = f'"{text}" {why_no_number(text) or "is not a number."}'
                    problem = Problem(
                        "price-remark", message, column.table.origin(row, column.name), "warning"
                    )
                    found.setdefault(int(catalogue.item_of[start + row]), []).append(problem)
        return found

    def offers(self, items: Ints, demand: Real) -> Ints:
        """The price break that holds for each item (rows, 1 or draws) at a demand in its unit; -1 for none."""
        catalogue = self.catalogue
        first = np.append(catalogue.first_break, -1)[items]
        count = np.append(catalogue.break_count, 0)[items]
        offers: Ints = catalogue.breaks[first]
        for step in range(1, int(count.max(initial=0))):
            higher = catalogue.breaks[np.where(step < count, first + step, first)]
            reached = (step < count) & (demand >= catalogue.min_qty[higher] * (1 - SLACK))
            offers = np.where(reached, higher, offers)
        return offers

    def unit_prices(self, items: Ints, offers: Ints) -> Floats:
        """The price of one of each item's unit, with NaN where there is none."""
        used, places = distinct(offers)
        self.quoted.append(used)
        prices = gathered(self._listed(used), places)
        if not self._overrides:
            return prices
        varies = (items != items[:, :1]).any(axis=1)
        varying, steady = np.flatnonzero(varies), np.where(varies, -1, items[:, 0])
        among = items[varying]
        for item in sorted({*self._overridden_items} & {*steady.tolist(), *distinct(among)[0].tolist()}):
            name, unit = self._overridden_items[item], self.catalogue.unit_of(item)
            if len(rows := np.flatnonzero(steady == item)):
                prices = assign_rows(prices, rows, self.overridden(name, prices[rows], unit))
            if len(rows := varying[(among == item).any(axis=1)]):
                new = self.overridden(name, prices[rows], unit)
                prices = assign_rows(prices, rows, np.where(items[rows] == item, new, prices[rows]))
        return prices

    @cached_property
    def _overridden_items(self) -> dict[int, str]:
        found = ((self.catalogue.find(name), name) for name in self.overridden_names())
        return {item: name for item, name in found if item is not None}

    def at(self, items: Ints, demand: Real) -> Floats:
        return self.unit_prices(items, self.offers(items, demand))

    def overridden_names(self) -> list[str]:
        return list(dict.fromkeys(name.partition(".")[2] for name in self._overrides))

    def is_replaced(self, name: str) -> bool:
        return PRICES + name.casefold() in self._overrides

    def overridden(self, name: str, price: Real, unit: UnitOfMeasure) -> Real:
        """A part's price for one `unit`, after the overrides that name it."""
        self.applied.add(name)
        if new := self._overrides.get(PRICES + name):
            price = self._value(new, unit)
        if factor := self._overrides.get(PRICE_FACTORS + name):
            price = price * self._value(factor, unit_named(""))
        return price

    def _value(self, override: Override, unit: UnitOfMeasure) -> Real:
        quantity = override if isinstance(override, Quantity) else self._scope.evaluate(override)
        where = override.origin if isinstance(override, Formula) else None
        if np.any(quantity.value < 0):
            raise bad_input("out-of-range", "a price cannot be below zero.", where)
        if quantity.dimension == PLAIN:
            return quantity.value
        if PLAIN.times(quantity.dimension, -1) == unit.kind:
            return quantity.value * unit.factor
        message = (
            f"this price is for one {unit.label or 'piece'}, so it cannot be {describe(quantity.dimension)}."
        )
        raise bad_input("wrong-unit", message, where)

    def _listed(self, offers: Ints) -> Floats:
        catalogue = self.catalogue
        prices: Floats = np.full((len(offers), 1), np.nan)
        for columns, here, rows in catalogue.by_list(offers):
            column = columns.counted("price")
            typed = column.numbers.values[rows, None]
            for at in np.flatnonzero(column.places[rows] >= 0):
                text = column.text(rows[at]) or ""
                if not is_remark(text, self._scope):
                    formula = Formula.read(text, columns.table.origin(rows[at], "price"))
                    value = self._value(formula, catalogue.units[catalogue.offer_units[offers[here[at]]]])
                    typed = assign_rows(typed, np.array([at]), value)
            rates, packs = column.exchange_rates(rows, self._scope), catalogue.pack_size[offers[here], None]
            each = UNIT_PRICE(listed_price=typed, exchange_rate=rates, pack_size=packs)
            prices = assign_rows(prices, here, each)
        return prices
