"""What is paid to buy each line: its own price, else its catalogue part, else its material."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Ints, Real, assign_rows, factorised, first, or_zero, picked, pooled
from costing.estimate.context import EstimateContext, line_problems
from costing.estimate.conversion import unit_conversion
from costing.estimate.items import Items
from costing.estimate.line_rules import PRICE_BY_TOTAL
from costing.estimate.line_totals import compare_totals
from costing.estimate.masses import Masses
from costing.estimate.quantities import Quantities
from costing.estimate.unit_checks import check_currencies_of_units, check_units
from costing.formulas.display import price as shown_price
from costing.formulas.formula import Formula
from costing.formulas.scope import Scope, measured
from costing.formulas.units import PLAIN
from costing.problems import Origin
from costing.project.columns import Column, is_remark
from costing.project.prices import UNIT_PRICE
from costing.project.unit_of_measure import MASS, UnitOfMeasure, unit_named


@dataclass(frozen=True)
class OwnPrices:
    """The prices that a BOM gives itself, in the project's currency, with NaN where a line has none."""

    unit_price: Floats  # for one of the price's unit. It follows the line's total, and any override
    size: Floats  # of the price's unit, for one of the line's
    units: dict[int, UnitOfMeasure]  # by line, where the cell names a unit
    listed: Floats  # for one of the line's unit, by the Unit price alone
    total: Floats  # for one of the line's parent
    pack_size: Floats
    remarks: Flags  # words stand where the price should

    @property
    def price(self) -> Floats:
        """For one of the line's unit, before the line rules."""
        return self.unit_price * self.size

    def column(self, line: int) -> str:
        """The one that gives a line's price."""
        return "unit_price" if np.isnan(self.total[line, 0]) else "total"


@dataclass(frozen=True)
class PurchasePrices:
    """The price of each line, and where it is from. `items` and `offers` are the catalogue's, or -1."""

    own: OwnPrices
    has_own_price: Flags
    items: Ints
    offers: Ints
    amount: Floats  # of the price's unit, for one of the line's
    item_price: Floats  # for one of the price's unit
    price: Floats  # for one of the line's unit; NaN if there is none


def buy(context: EstimateContext, quantities: Quantities, items: Items, masses: Masses) -> PurchasePrices:
    catalogue, is_assembly = context.catalogue, context.bom.is_assembly
    own = _own_prices(context, quantities, masses)
    has_own_price = ~np.isnan(own.unit_price[:, 0]) & ~is_assembly
    bought = np.where((has_own_price | is_assembly)[:, None], -1, items.bought)
    places = picked(catalogue.item_units, bought[:, 0], -1)
    amount = unit_conversion(context, quantities, catalogue.units, places, masses.bought)
    # A made part with no size is not so many kg of its material, unless its Unit says so.
    pieces = ~np.isnan(quantities.sizes(PLAIN)[:, 0])
    by_mass = picked([unit.kind == MASS for unit in catalogue.units], places, False)
    amount[(items.parts[:, 0] < 0) & pieces & by_mass & np.isnan(masses.bought[:, 0])] = np.nan
    offers = context.prices.offers(bought, _demand(context, bought, or_zero(amount) * quantities.needed))
    item_price = context.prices.unit_prices(bought, offers)
    context.problems.extend(context.prices.problems_of(bought))
    check_units(context, quantities, bought[:, 0], items.parts[:, 0] < 0, amount, masses)
    check_currencies_of_units(context, has_own_price)
    if has_own_price.any():
        rows = np.flatnonzero(has_own_price)
        amount = assign_rows(amount, rows, own.size[rows])
        item_price = assign_rows(item_price, rows, own.unit_price[rows])
    line = context.calculation(
        qty=quantities.each, quantity=quantities.needed, size=amount, unit_price=item_price
    )
    return PurchasePrices(own, has_own_price, bought, offers, amount, item_price, np.asarray(line["price"]))


def _demand(context: EstimateContext, items: Ints, amounts: Floats) -> Floats:
    """Each line's item is bought for all its lines and the whole batch at once."""
    if picked(context.catalogue.break_count, items, 0).max() < 2:
        return amounts
    return pooled(items, amounts) * context.batch


def as_quoted(column: Column, row: int, unit: UnitOfMeasure, scope: Scope) -> tuple[float, str]:
    """The amount in a cell that prices a `unit`, and its currency. That is "" if it needs no converting."""
    amount, code = float(column.numbers.values[row]), column.currency(row)
    if text := column.text(row):
        formula = Formula.read(text)
        found = scope.evaluate(formula)
        amount = first(found.value) * (1.0 if found.dimension == PLAIN else unit.factor)
        code = "" if formula.currencies else code
    return amount, "" if code == scope.currency else code


def _own_prices(context: EstimateContext, quantities: Quantities, masses: Masses) -> OwnPrices:
    bom = context.bom
    typed, rates, price_remarks = _money(context, "unit_price", quantities)
    total, total_rates, total_remarks = _money(context, "total", quantities)
    no_price, no_total = np.isnan(typed[:, 0]), np.isnan(total[:, 0])
    pack_size = _pack_sizes(context, ~no_price & no_total)
    size, units = _priced_units(context, quantities, masses, no_total)
    price = UNIT_PRICE(listed_price=typed, exchange_rate=rates, pack_size=pack_size)
    total = UNIT_PRICE(listed_price=total, exchange_rate=total_rates, pack_size=1)
    listed = price * size
    if (replaced := ~np.isnan(total[:, :1])).any():
        price = np.where(replaced, PRICE_BY_TOTAL(line_total=total, qty=quantities.each), price)
        compare_totals(context, quantities, listed, total, pack_size)
    for name in context.prices.overridden_names():
        lines = bom.lines_named(name)
        lines = lines[~bom.is_assembly[lines]]
        if context.catalogue.find(name) is not None:
            lines = lines[~np.isnan(price[lines, 0])]
        replaced[lines] |= context.prices.is_replaced(name)
        for line in lines[:, None]:
            changed = context.prices.overridden(name, price[line], quantities.unit(line[0]))
            price = assign_rows(price, line, changed)
    asked = np.where(np.isnan(listed[:, 0]), price[:, 0], listed[:, 0])
    _compare_repeats(context, np.where(bom.is_assembly, np.nan, asked), quantities)
    size = np.where(replaced, 1.0, size)
    remarks = no_price & no_total & (price_remarks | total_remarks)
    return OwnPrices(price, size, units, listed, total, pack_size, remarks)


def _money(context: EstimateContext, name: str, quantities: Quantities) -> tuple[Floats, Real, Flags]:
    """A column's amounts, their exchange rates, and the lines where it has words."""
    column, rows = context.bom.columns.counted(name), context.bom.rows(name)
    amounts: Floats = column.numbers.values[rows, None]
    in_project = not context.project.bom_alone
    remarks = [is_remark(text, context.scope, in_project) for text in column.texts]
    worded = picked(remarks, column.places[rows], False)
    for place, (row, quantity) in column.evaluate_texts(rows[~worded], context.scope).items():
        lines, where = np.flatnonzero(column.places[rows] == place), column.table.origin(row, name)
        sizes = quantities.sizes(PLAIN.times(quantity.dimension, -1))[lines]
        if quantity.dimension == PLAIN or np.isnan(sizes).any() or name == "total":
            amounts = assign_rows(amounts, lines, measured(quantity, "", "this price", where))
        else:
            amounts = assign_rows(amounts, lines, quantity.value * sizes)
    return amounts, column.exchange_rates(rows, context.scope, in_project), worded


def _pack_sizes(context: EstimateContext, used: Flags) -> Floats:
    column, rows = context.bom.columns.counted("pack_size"), context.bom.rows("pack_size")
    sizes = column.numbers.values[rows]
    wrong = (sizes <= 0) | (column.places[rows] >= 0)
    message = "a pack size must be a number above zero."
    context.report("bad-number", wrong & used, "pack_size", message, "error")
    return np.where(wrong | np.isnan(sizes), 1.0, sizes)[:, None]


def _priced_units(
    context: EstimateContext, quantities: Quantities, masses: Masses, counts: Flags
) -> tuple[Floats, dict[int, UnitOfMeasure]]:
    """For prices that name their own unit, as "4.50 /kg" does: how many one of the line's takes, and the unit."""
    bom = context.bom
    numbers, rows = bom.columns.counted("unit_price").numbers, bom.rows("unit_price")
    if not numbers.units and unit_named(numbers.unit).is_piece:
        return np.ones((1, 1)), {}
    words, places = factorised([numbers.units.get(row, numbers.unit) for row in rows.tolist()])
    units = [unit_named(word) for word in words]
    named = np.array([not unit.is_piece for unit in units])[places] & ~np.isnan(numbers.values[rows])
    is_typed = np.isin(rows, list(numbers.units))
    converts = named & (is_typed | numbers.unit.startswith("/"))
    factors = unit_conversion(context, quantities, units, np.where(converts, places, -1), masses.bought)
    unconverted = converts & np.isnan(factors[:, 0])

    def describe(line: int) -> tuple[str, Origin]:
        priced, own = units[places[line]].label, quantities.unit(line).label
        taken = f' It is taken as the price of one "{own}".' * context.project.bom_alone
        where = bom.origin(line, "unit_price") if is_typed[line] else bom.table.header("unit_price")
        return f'this price is by the {priced}, but the line is counted in "{own}".{taken}', where

    if context.project.bom_alone:
        context.problems.extend(line_problems("unit-unclear", unconverted & counts, describe, "warning"))
    else:
        context.problems.extend(line_problems("wrong-unit", unconverted & counts, describe, "error"))
    if unit_named(numbers.unit).is_unknown and not numbers.unit.startswith("/") and (named & counts).any():
        message = f'"{numbers.unit}" in this header is not a unit that is known, so the prices are taken without it.'
        context.problems.warn("unit-unclear", message, bom.table.header("unit_price"))
    converts &= ~unconverted
    by_line = {line: units[places[line]] for line in np.flatnonzero(converts).tolist()}
    return np.where(converts[:, None], factors, 1.0), by_line


def _compare_repeats(context: EstimateContext, prices: Floats, quantities: Quantities) -> None:
    if np.isnan(prices).all():
        return
    bom = context.bom
    others = bom.first_of_part(~np.isnan(prices))
    repeated = ~np.isnan(prices) & ~np.isclose(prices, prices[others], rtol=1e-6, atol=0)
    repeated &= quantities.unit_places == quantities.unit_places[others]
    context.report(
        "duplicate-part",
        repeated,
        "unit_price",
        '"{part}" costs {here} here and {there}. Each line is counted at its own price.',
        part=bom.names,
        here=lambda line: shown_price(prices[line]),
        there=lambda line: f"{shown_price(prices[others[line]])} in {bom.origin(others[line], 'unit_price')}",
    )
