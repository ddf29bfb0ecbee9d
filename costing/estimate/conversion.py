"""How many of a price's unit one of a line's unit takes."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from costing.arrays import Floats, Ints, assign_rows
from costing.estimate.context import EstimateContext
from costing.estimate.quantities import Quantities
from costing.project.unit_of_measure import AREA, LENGTH, MASS, VOLUME, UnitOfMeasure

# The BOM's columns whose product is the size of one piece.
SIZE_COLUMNS: dict[object, tuple[str, ...]] = {
    LENGTH: ("length",),
    AREA: ("length", "width"),
    VOLUME: ("volume",),
}


def unit_conversion(
    context: EstimateContext,
    quantities: Quantities,
    units: Sequence[UnitOfMeasure],
    places: Ints,
    mass: Floats | None = None,
) -> Floats:
    """For prices by `units[places[line]]`; NaN where the line cannot be converted, or its place is -1.

    Pieces convert to a length, area, volume or mass by their own size. A line with no unit and no such size
    is counted in the price's unit.
    """
    factors: Floats = np.full((len(places), 1), np.nan)
    for own, priced, lines in unit_pairs(quantities, units, places):
        if own.kind == priced.kind:
            factors[lines] = own.factor / priced.factor
        elif own.is_same_pack(priced):
            factors[lines] = 1.0
        elif (priced.kind in SIZE_COLUMNS and own.is_piece) or (priced.kind == MASS and mass is not None):
            size = mass[lines] if mass is not None and priced.kind == MASS else _size(context, priced, lines)
            size = size / priced.factor
            factors = assign_rows(factors, lines, size if own.label else np.where(np.isnan(size), 1.0, size))
        elif not own.label:
            factors[lines] = 1.0
    return factors


def unit_pairs(
    quantities: Quantities, units: Sequence[UnitOfMeasure], places: Ints
) -> Iterator[tuple[UnitOfMeasure, UnitOfMeasure, Ints]]:
    """Each pair of a line's own unit and that of its price, with its lines."""
    pairs = np.where(places >= 0, quantities.unit_places * len(units) + places, -1)
    for pair in np.unique(pairs[pairs >= 0]).tolist():
        own, priced = divmod(pair, len(units))
        yield quantities.units[own], units[priced], np.flatnonzero(pairs == pair)


def _size(context: EstimateContext, priced: UnitOfMeasure, lines: Ints) -> Floats:
    unit = "cm3" if priced.kind == VOLUME else "mm"
    return np.asarray(math.prod(context.measure(name, unit, lines) for name in SIZE_COLUMNS[priced.kind]))
