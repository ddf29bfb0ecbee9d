"""What must be said of the units in which lines are counted and bought."""

from functools import partial

import numpy as np

from costing.arrays import Flags, Floats, Ints, picked
from costing.estimate.context import EstimateContext, line_problems
from costing.estimate.conversion import unit_pairs
from costing.estimate.masses import Masses
from costing.estimate.quantities import Quantities, unit_origin
from costing.formulas.units import PLAIN
from costing.problems import Origin, Severity
from costing.project.unit_of_measure import AREA, LENGTH, MASS, VOLUME, currency_clash

_SIZE_NEEDED = {
    MASS: "a Mass, Volume or Shape",
    LENGTH: "a Length",
    AREA: "a Length and Width",
    VOLUME: "a Volume",
}


def check_units(
    context: EstimateContext,
    quantities: Quantities,
    items: Ints,
    as_material: Flags,
    amount: Floats,
    masses: Masses,
) -> None:
    """`items` are what the lines buy, and `amount` is how many of the item's unit one of the line's takes."""
    catalogue, size = context.catalogue, context.bom.size
    unsettled, by_piece, half_pairs = (np.zeros(size, bool) for _ in range(3))
    for own, priced, lines in unit_pairs(
        quantities, catalogue.units, picked(catalogue.item_units, items, -1)
    ):
        if own.kind != priced.kind and not own.is_same_pack(priced):
            unsettled[lines] = bool(own.question or priced.question)
        if not own.label and priced.kind != MASS:
            counts_as_one = (amount[lines, 0] == 1) | (priced.kind == PLAIN)
            by_piece[lines] = as_material[lines] & counts_as_one & ~np.isnan(masses.bought[lines, 0])
            half_pairs[lines] = (priced.measure == (2, PLAIN)) & (quantities.needed[lines, 0] % 2 == 1)
    wrong = unsettled | ((items >= 0) & np.isnan(amount[:, 0]) & ~as_material)
    why = partial(why_no_conversion, context, quantities, items, masses)
    context.problems.extend(line_problems("wrong-unit", wrong, why, "error"))
    context.report(
        "unit-unclear",
        by_piece & ~unsettled,
        lambda line: catalogue.unit_origin(items[line]),
        'the price of "{item}" is by "{unit}", so the mass of "{part}" does not count. '
        "If the price is by weight, write kg. If it is not, give the BOM line the same Unit.",
        item=lambda line: catalogue.names[items[line]],
        unit=lambda line: catalogue.unit_of(items[line]).label,
        part=context.bom.names,
    )
    message = (
        '"{part}" is priced by the pair, and this quantity is taken as single pieces. '
        "To settle it, write pair or each as the line's Unit."
    )
    context.report("unit-unclear", half_pairs, "quantity", message, part=context.bom.names)


def why_no_conversion(
    context: EstimateContext, quantities: Quantities, items: Ints, masses: Masses, line: int
) -> tuple[str, Origin]:
    catalogue, item = context.catalogue, int(items[line])
    name, priced, own = catalogue.names[item], catalogue.unit_of(item), quantities.unit(line)
    if priced.question:
        return (
            f'{priced.question} Or count the BOM\'s lines of "{name}" in this unit.',
            catalogue.unit_origin(item),
        )
    if own.question:
        return f'"{name}" is priced in "{priced.label}", and {own.question}', unit_origin(context, line)
    sized = context.bom.text("volume")[line] or context.bom.text("shape")[line]
    if priced.kind == MASS and sized and np.isnan(masses.density[line, 0]):
        cell = catalogue.origin(int(catalogue.describing("part")[item]), "density")
        message = (
            f'"{name}" is priced by mass, but has no Density in {cell} to turn this line\'s size into one.'
        )
        return message, context.bom.origin(line)
    if own.kind == PLAIN and isinstance(priced.kind, tuple) and priced.kind in _SIZE_NEEDED:
        message = f'"{name}" is priced by the {priced.label}, so give this line {_SIZE_NEEDED[priced.kind]}.'
    else:
        message = (
            f'"{name}" is priced in "{priced.label}", which does not convert to this line\'s "{own.label}".'
        )
    return f"{message} Its unit is in {catalogue.unit_origin(item)}.", unit_origin(context, line)


def check_currencies_of_units(context: EstimateContext, has_own_price: Flags) -> None:
    """A line's Unit may say "USD/kg" beside a price that is marked otherwise."""
    bom = context.bom
    if not any(currency_clash(word, "XXX") for word in set(bom.text("unit"))):
        return
    prices, rows = bom.columns.counted("unit_price"), bom.rows("unit_price").tolist()
    clashes = [
        currency_clash(word, prices.currency(row)) for word, row in zip(bom.text("unit"), rows, strict=True)
    ]
    severity: Severity = "warning" if context.project.bom_alone else "error"
    wrong = has_own_price & np.array(clashes, bool)
    context.report("conflicting-currency", wrong, "unit", "{clash}", severity, clash=clashes)
