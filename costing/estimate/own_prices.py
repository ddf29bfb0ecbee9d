"""Prices that a BOM gives itself: a line's Unit price, or its total, which wins."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, assign_rows, factorised, ratio
from costing.estimate.context import EstimateContext
from costing.estimate.conversion import unit_conversion
from costing.estimate.line_totals import compare_totals
from costing.estimate.line_totals import differs as differs
from costing.estimate.masses import Masses
from costing.estimate.quantities import Quantities
from costing.formulas.display import price as shown_price
from costing.formulas.scope import measured
from costing.formulas.units import PLAIN
from costing.problems import Origin
from costing.project.columns import is_remark
from costing.project.unit_of_measure import unit_named


@dataclass(frozen=True)
class OwnPrices:
    """In the project's currency, with NaN where the BOM gives none."""

    price: Floats  # for one of the line's unit
    listed: Floats  # the same, by the Unit price alone
    total: Floats  # the line's own total, for one of its parent
    pack_size: Floats
    remarks: Flags  # words stand where the price should

    def column(self, line: int) -> str:
        """The one that gives a line's price."""
        return "unit_price" if np.isnan(self.total[line, 0]) else "total"


def read_own_prices(context: EstimateContext, quantities: Quantities, masses: Masses) -> OwnPrices:
    bom = context.bom
    listed, price_remarks = _money(context, "unit_price", quantities)
    total, total_remarks = _money(context, "total", quantities)
    pack_size = _pack_sizes(context, ~np.isnan(listed[:, 0]) & np.isnan(total[:, 0]))
    listed = listed / pack_size * _per_line_unit(context, quantities, masses, np.isnan(total[:, 0]))
    remarks = np.isnan(listed[:, 0]) & np.isnan(total[:, 0]) & (price_remarks | total_remarks)
    price: Floats = listed.copy()
    if not np.isnan(total).all():
        price = np.where(np.isnan(total), listed, ratio(total, quantities.each))
        compare_totals(context, quantities, listed, total, pack_size)
    for name in context.prices.overridden_names():
        lines = bom.lines_named(name)
        lines = lines[~bom.is_assembly[lines]]
        if context.catalogue.find(name) is not None:
            lines = lines[~np.isnan(price[lines, 0])]
        for line in lines[:, None]:
            price = assign_rows(
                price, line, context.prices.overridden(name, price[line], quantities.unit(line[0]))
            )
    asked = np.where(np.isnan(listed), price, listed)[:, 0]
    _compare_repeats(context, np.where(bom.is_assembly, np.nan, asked), quantities)
    return OwnPrices(price, listed, total, pack_size, remarks)


def _money(context: EstimateContext, name: str, quantities: Quantities) -> tuple[Floats, Flags]:
    """A column's amounts, and the lines where it has words."""
    column, rows = context.bom.columns.counted(name), context.bom.rows(name)
    amounts: Floats = column.numbers.values[rows, None]
    in_project = not context.project.bom_alone
    remarks = np.array([*(is_remark(text, context.scope, in_project) for text in column.texts), False])
    worded = remarks[column.places[rows]]
    for place, (row, quantity) in column.evaluate_texts(rows[~worded], context.scope).items():
        lines, where = np.flatnonzero(column.places[rows] == place), column.table.origin(row, name)
        sizes = quantities.sizes(PLAIN.times(quantity.dimension, -1))[lines]
        if quantity.dimension == PLAIN or np.isnan(sizes).any() or name == "total":
            amounts = assign_rows(amounts, lines, measured(quantity, "", "this price", where))
        else:
            amounts = assign_rows(amounts, lines, quantity.value * sizes)
    return amounts * column.exchange_rates(rows, context.scope, in_project), worded


def _pack_sizes(context: EstimateContext, used: Flags) -> Floats:
    column, rows = context.bom.columns.counted("pack_size"), context.bom.rows("pack_size")
    sizes = column.numbers.values[rows]
    wrong = (sizes <= 0) | (column.places[rows] >= 0)

    def describe(line: int) -> tuple[str, Origin]:
        return "a pack size must be a number above zero.", context.bom.origin(line, "pack_size")

    context.report("bad-number", wrong & used, describe, "error")
    return np.where(wrong | np.isnan(sizes), 1.0, sizes)[:, None]


def _per_line_unit(context: EstimateContext, quantities: Quantities, masses: Masses, counts: Flags) -> Floats:
    """What turns a price that names its own unit, as "4.50 /kg" does, into one for the line's unit."""
    bom = context.bom
    numbers, rows = bom.columns.counted("unit_price").numbers, bom.rows("unit_price")
    if not numbers.units and unit_named(numbers.unit).is_piece:
        return np.ones((1, 1))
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
        context.report("unit-unclear", unconverted & counts, describe)
    else:
        context.report("wrong-unit", unconverted & counts, describe, "error")
    if unit_named(numbers.unit).is_unknown and not numbers.unit.startswith("/") and (named & counts).any():
        message = f'"{numbers.unit}" in this header is not a unit that is known, so the prices are taken without it.'
        context.problems.warn("unit-unclear", message, bom.table.header("unit_price"))
    return np.where((converts & ~unconverted)[:, None], factors, 1.0)


def _compare_repeats(context: EstimateContext, prices: Floats, quantities: Quantities) -> None:
    if np.isnan(prices).all():
        return
    bom = context.bom
    others = bom.first_of_part(~np.isnan(prices))
    repeated = ~np.isnan(prices) & ~np.isclose(prices, prices[others], rtol=1e-6, atol=0)
    repeated &= quantities.unit_places == quantities.unit_places[others]

    def describe(line: int) -> tuple[str, Origin]:
        other = others[line]
        message = (
            f'"{bom.names[line]}" costs {shown_price(prices[line])} here and {shown_price(prices[other])} in '
            f"{bom.origin(other, 'unit_price')}. Each line is counted at its own price."
        )
        return message, bom.origin(line, "unit_price")

    context.report("duplicate-part", repeated, describe)
