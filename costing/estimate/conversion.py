"""How many of a price's unit one of a line's unit takes."""

from collections.abc import Callable, Sequence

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
    sizes: dict[object, Callable[[Ints], Floats]] = {
        LENGTH: lambda lines: context.measure("length", "mm", lines),
        AREA: lambda lines: context.measure("length", "mm", lines) * context.measure("width", "mm", lines),
        VOLUME: lambda lines: context.measure("volume", "cm3", lines),
    }
    if mass is not None:
        sizes[MASS] = mass.__getitem__
    factors: Floats = np.full((len(places), 1), np.nan)
    pairs = np.where(places >= 0, quantities.unit_places * len(units) + places, -1)
    for pair in np.unique(pairs[pairs >= 0]).tolist():
        own, priced = quantities.units[pair // len(units)], units[pair % len(units)]
        lines = np.flatnonzero(pairs == pair)
        if own.kind == priced.kind:
            factors[lines] = own.factor / priced.factor
        elif own.is_same_pack(priced):
            factors[lines] = 1.0
        elif priced.kind in sizes and (own.is_piece or priced.kind == MASS):
            size = sizes[priced.kind](lines) / priced.factor
            factors = assign_rows(factors, lines, size if own.label else np.where(np.isnan(size), 1.0, size))
        elif not own.label:
            factors[lines] = 1.0
    return factors
