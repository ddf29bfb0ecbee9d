"""How many of a price's unit one of a line's unit takes."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from costing.arrays import Floats, Ints, assign_rows
from costing.estimate.context import EstimateContext
from costing.estimate.quantities import Quantities
from costing.project.unit_of_measure import AREA, LENGTH, MASS, VOLUME, UnitOfMeasure

# The BOM's columns whose product is the size of one piece.
_SIZE_COLUMNS: dict[object, tuple[str, ...]] = {
    LENGTH: ("length",),
    AREA: ("length", "width"),
    VOLUME: ("volume",),
}


def converting_sizes(own: UnitOfMeasure, priced: UnitOfMeasure) -> tuple[str, ...]:
    """The sizes whose product is one of a line's unit in that of its price: BOM columns, or the `mass` bought."""
    if own.kind == priced.kind or own.is_same_pack(priced):
        return ()
    if priced.kind == MASS:
        return ("mass",)
    return _SIZE_COLUMNS.get(priced.kind, ()) if own.is_piece else ()


def unit_ratio(own: UnitOfMeasure, priced: UnitOfMeasure) -> float:
    """The conversion where no size gives it, or NaN. A line with no unit is counted in the price's."""
    if own.kind == priced.kind:
        return own.factor / priced.factor
    return 1.0 if own.is_same_pack(priced) or not own.label else math.nan


def unit_conversion(
    context: EstimateContext,
    quantities: Quantities,
    units: Sequence[UnitOfMeasure],
    places: Ints,
    mass: Floats | None = None,
) -> Floats:
    """For prices by `units[places[line]]`; NaN where the line cannot be converted, or its place is -1."""
    factors: Floats = np.full((len(places), 1), np.nan)
    for own, priced, lines in unit_pairs(quantities, units, places):
        factors[lines] = unit_ratio(own, priced)
        if names := converting_sizes(own, priced):
            size = _size(context, names, lines, mass) / priced.factor
            factors = assign_rows(factors, lines, np.where(np.isnan(size), factors[lines], size))
    return factors


def unit_pairs(
    quantities: Quantities, units: Sequence[UnitOfMeasure], places: Ints
) -> Iterator[tuple[UnitOfMeasure, UnitOfMeasure, Ints]]:
    """Each pair of a line's own unit and that of its price, with its lines."""
    pairs = np.where(places >= 0, quantities.unit_places * len(units) + places, -1)
    for pair in np.unique(pairs[pairs >= 0]).tolist():
        own, priced = divmod(pair, len(units))
        yield quantities.units[own], units[priced], np.flatnonzero(pairs == pair)


def _size(context: EstimateContext, names: tuple[str, ...], lines: Ints, mass: Floats | None) -> Floats:
    if names == ("mass",):
        return np.full((len(lines), 1), np.nan) if mass is None else mass[lines]
    unit = "cm3" if names == ("volume",) else "mm"
    return np.asarray(math.prod(context.measure(name, unit, lines) for name in names))
