"""What must be said of the units in which lines are counted and bought."""

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.estimate.context import EstimateContext
from costing.estimate.masses import Masses
from costing.estimate.quantities import Quantities, unit_origin
from costing.formulas.units import PLAIN
from costing.problems import Origin
from costing.project.unit_of_measure import AREA, LENGTH, MASS, VOLUME, UnitOfMeasure, currency_clash

_SIZE_NEEDED = {
    MASS: "a Mass, Volume or Shape",
    LENGTH: "a Length",
    AREA: "a Length and Width",
    VOLUME: "a Volume",
}


def _by_units(
    context: EstimateContext, quantities: Quantities, items: Ints
) -> dict[tuple[UnitOfMeasure, UnitOfMeasure], Ints]:
    """The lines that buy a catalogue's `items`, by their own unit and that of the price."""
    catalogue = context.catalogue
    places = np.append(catalogue.item_units, -1)[items]
    pairs = np.where(places >= 0, quantities.unit_places * len(catalogue.units) + places, -1)
    found: dict[tuple[UnitOfMeasure, UnitOfMeasure], Ints] = {}
    for pair in np.unique(pairs[pairs >= 0]).tolist():
        units = quantities.units[pair // len(catalogue.units)], catalogue.units[pair % len(catalogue.units)]
        found[units] = np.union1d(found.get(units, pairs[:0]), np.flatnonzero(pairs == pair))
    return found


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
    for (own, priced), lines in _by_units(context, quantities, items).items():
        if own.kind != priced.kind and not own.is_same_pack(priced):
            unsettled[lines] = bool(own.question or priced.question)
        if not own.label and priced.kind != MASS:
            counts_as_one = (amount[lines, 0] == 1) | (priced.kind == PLAIN)
            by_piece[lines] = as_material[lines] & counts_as_one & ~np.isnan(masses.bought[lines, 0])
            half_pairs[lines] = (priced.measure == (2, PLAIN)) & (quantities.needed[lines, 0] % 2 == 1)

    def describe_unsettled(line: int) -> tuple[str, Origin]:
        return why_no_conversion(context, quantities, int(items[line]), masses, line)

    def describe_by_piece(line: int) -> tuple[str, Origin]:
        item = int(items[line])
        message = (
            f'the price of "{catalogue.names[item]}" is by "{catalogue.unit_of(item).label}", so the mass of '
            f'"{context.bom.names[line]}" does not count. If the price is by weight, write kg. '
            "If it is not, give the BOM line the same Unit."
        )
        return message, catalogue.unit_origin(item)

    def describe_half_pair(line: int) -> tuple[str, Origin]:
        message = (
            f'"{context.bom.names[line]}" is priced by the pair, and this quantity is taken as single pieces. '
            "To settle it, write pair or each as the line's Unit."
        )
        return message, context.bom.origin(line, "quantity")

    unconverted = (items >= 0) & np.isnan(amount[:, 0]) & ~as_material
    context.report("wrong-unit", unsettled | unconverted, describe_unsettled, "error")
    context.report("unit-unclear", by_piece & ~unsettled, describe_by_piece)
    context.report("unit-unclear", half_pairs, describe_half_pair)


def why_no_conversion(
    context: EstimateContext, quantities: Quantities, item: int, masses: Masses, line: int
) -> tuple[str, Origin]:
    catalogue = context.catalogue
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
    context.report(
        "conflicting-currency",
        has_own_price & np.array(clashes, bool),
        lambda line: (clashes[line], bom.origin(line, "unit")),
        "warning" if context.project.bom_alone else "error",
    )
