"""The shapes of stock, and the volume of a piece cut from each."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from costing.arrays import Floats, Ints, assign_rows
from costing.estimate.context import EstimateContext
from costing.estimate.quantities import Quantities
from costing.formulas.names import slug
from costing.problems import bad_input, nearest_or_all
from costing.project.unit_of_measure import AREA, LENGTH, VOLUME

# Each volume's arguments are the BOM columns that the shape needs. The export calls them on a
# spreadsheet's terms, so they are written out here and not taken from `sizing.sections`.
VOLUMES: dict[str, Callable[..., Floats]] = {
    "round_bar": lambda diameter, length: np.pi / 4 * diameter**2 * length,
    "square_bar": lambda width, length: width**2 * length,
    "hex_bar": lambda width, length: np.sqrt(3) / 2 * width**2 * length,
    "flat_bar": lambda width, thickness, length: width * thickness * length,
    "disc": lambda diameter, thickness: np.pi / 4 * diameter**2 * thickness,
    "tube": lambda diameter, wall, length: np.pi * (diameter - wall) * wall * length,
    "box_tube": lambda width, height, wall, length: 2 * (width + height - 2 * wall) * wall * length,
}
_SAME_AS = {"bar": "round_bar", "rod": "round_bar", "pipe": "tube", "round_tube": "tube"}
_SAME_AS |= dict.fromkeys(("plate", "sheet", "block"), "flat_bar")


@dataclass(frozen=True)
class Stock:
    """The stock of some lines of one shape, with their dimensions in m."""

    shape: str
    lines: Ints
    dimensions: dict[str, Floats]
    volume: Floats


def read_stock(context: EstimateContext, quantities: Quantities, among: Ints) -> list[Stock]:
    """The stock of those of the lines that give a Shape."""
    found: list[Stock] = []
    for text, shaped in context.bom.groups("shape").items():
        if len(lines := np.intersect1d(shaped, among, assume_unique=True)):
            with context.problems.collecting():
                found.append(_stock(context, quantities, text, lines))
    return found


def _stock(context: EstimateContext, quantities: Quantities, text: str, lines: Ints) -> Stock:
    shape = _SAME_AS.get(slug(text), slug(text))
    if shape not in VOLUMES:
        known = [name.replace("_", " ") for name in (*VOLUMES, "plate")]
        hint = nearest_or_all(text, known)
        raise bad_input(
            "unknown-shape", f'there is no shape "{text}".{hint}', context.bom.origin(lines[0], "shape")
        )
    sizes = {
        name: context.measure(name, "mm", lines) for name in inspect.signature(VOLUMES[shape]).parameters
    }
    if "length" in sizes:  # stock that is counted in metres is one of them long
        counted = quantities.sizes(LENGTH)[lines]
        by_length = np.flatnonzero(~np.isnan(counted[:, 0]))
        sizes["length"] = assign_rows(sizes["length"], by_length, counted[by_length])
    for name, size in sizes.items():
        if len(wrong := np.flatnonzero(~(size > 0).all(axis=1))):
            message = f"a {text} needs a {name.capitalize()} above zero."
            raise bad_input("missing-value", message, context.bom.origin(lines[wrong[0]], name))
    for name in sizes.keys() & {"diameter", "width", "height"} if "wall" in sizes else ():
        if len(wrong := np.flatnonzero((2 * sizes["wall"] > sizes[name]).any(axis=1))):
            message = f"the wall is thicker than half the {name}."
            raise bad_input("impossible-design", message, context.bom.origin(lines[wrong[0]], "wall"))
    stock = Stock(shape, lines, sizes, VOLUMES[shape](**sizes))
    _warn_unless_one_unit(context, quantities, stock)
    return stock


def _warn_unless_one_unit(context: EstimateContext, quantities: Quantities, stock: Stock) -> None:
    """The sizes are those of one of the line's unit. In a line counted in m2, people give those of the piece."""
    face = stock.dimensions.get("width", np.nan) * stock.dimensions.get("length", np.nan)
    message = (
        "each {unit} of this line is taken as one piece of the Shape, whose sizes do not make 1 {unit}. "
        "Give the number of pieces instead, and clear this cell."
    )
    for kind, size in ((AREA, face), (VOLUME, stock.volume)):
        unit = quantities.sizes(kind)[stock.lines]
        unlike = ~np.isnan(unit) & ~np.isclose(size, unit, rtol=1e-3, atol=0)
        lines = stock.lines[unlike.any(axis=1)]
        context.report("unit-unclear", lines, "unit", message, unit=lambda line: quantities.unit(line).label)
