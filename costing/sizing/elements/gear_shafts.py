"""The deflection of a shaft that carries gears."""

import math
from functools import reduce
from typing import Annotated

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Condition, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.shaft_section import (
    SIZE_RESULTS,
    ShaftDiameter,
    ShaftSection,
    ShaftShape,
    ShaftWall,
)
from costing.sizing.formulas.gear_geometry import gear_radial_force
from costing.sizing.formulas.shaft_stress import shaft_deflection

_MOST_GEARS = 4
_PLANES = ("tangential", "radial")
_Loads = list[tuple[Real, Real]]


def _deflection(loads: _Loads, station: Real, span: Real) -> Real:
    """E I times the deflection in one plane."""
    return sum(shaft_deflection(force, position, station, span, 1.0) for force, position in loads)


def _reactions_and_moment(planes: list[_Loads], span: Real) -> dict[str, Real]:
    """Resultants of both planes. The moment is linear between gears, so it peaks at one of them."""
    lefts = [sum(force * (span - at) for force, at in loads) / span for loads in planes]
    rights = [sum(force * at for force, at in loads) / span for loads in planes]
    moments = []
    for _, station in planes[0]:
        tangential, radial = (
            left * station - sum(force * np.maximum(station - at, 0.0) for force, at in loads)
            for left, loads in zip(lefts, planes, strict=True)
        )
        moments.append(np.hypot(tangential, radial))
    return {
        "left_reaction": np.hypot(lefts[0], lefts[1]),
        "right_reaction": np.hypot(rights[0], rights[1]),
        "bending_moment": reduce(np.maximum, moments),
    }


@element(
    **SIZE_RESULTS,
    deflection=Output("mm", "greatest resultant at a gear"),
    bending_moment=Output("N m", "greatest resultant"),
    left_reaction=Output("N", "resultant on the left bearing"),
    right_reaction=Output("N", "resultant on the right bearing"),
    **{
        f"{plane}_deflection_{gear}": Output("mm", f"at gear {gear}, from the {plane} forces")
        for gear in range(1, _MOST_GEARS + 1)
        for plane in _PLANES
    },
)
def gear_shaft(
    *,
    span: Annotated[Real, Input("mm", "between the two bearings")],
    positions: Annotated[tuple[Real, ...], Input("mm", "of each gear, from the left bearing", many=True)],
    tangential_forces: Annotated[
        tuple[Real, ...], Input("N", "on each gear; negative the other way", low=-math.inf, many=True)
    ],
    radial_forces: Annotated[
        tuple[Real, ...] | None,
        Input("N", "on each gear; those of 20 degree teeth, if left out", low=-math.inf, many=True),
    ] = None,
    allowed_deflection: Annotated[
        Real, Input("mm", "at a gear: about 0.25 mm for modules over 2.5, 0.08 mm under 1.25")
    ],
    diameter: ShaftDiameter = None,
    wall: ShaftWall = None,
    section: ShaftShape = "round",
    modulus: Annotated[Real, Input("GPa", "Young's modulus; by default that of steel")] = 200e9,
) -> Outcome:
    """A uniform shaft with up to four gears between two bearings: deflection, moment and bearing loads.

    The tangential forces lie in one plane and the radial forces in the other. Deflections add up in each
    plane, and their resultant is checked at every gear. Shear, thrust and the stiffness of hubs are left
    out. This checks stiffness alone: pass `bending_moment` to `shaft` or `shaft_fatigue` for strength. For an
    overhung gear use `beam`.
    """
    if radial_forces is None:
        radial_forces = tuple(gear_radial_force(force) for force in tangential_forces)
    if not 1 <= len(positions) == len(tangential_forces) == len(radial_forces) <= _MOST_GEARS:
        raise MissingInputError(f"Give positions and forces for the same 1 to {_MOST_GEARS} gears.")
    shape = ShaftSection(wall, section == "square")
    planes = [list(zip(forces, positions, strict=True)) for forces in (tangential_forces, radial_forces)]
    at_gears = [[_deflection(loads, station, span) for loads in planes] for station in positions]
    greatest = reduce(np.maximum, [np.hypot(tangential, radial) for tangential, radial in at_gears])

    def checks(size: Real) -> list[Check]:
        return [
            Check("Deflection", greatest / (modulus * shape.second_moment(size)), allowed_deflection, "mm")
        ]

    results = shape.sizes(diameter, checks) | _reactions_and_moment(planes, span)
    size = results["diameter"]
    stiffness = modulus * shape.second_moment(size)
    results["deflection"] = greatest / stiffness
    for gear, in_planes in enumerate(at_gears, start=1):
        for plane, value in zip(_PLANES, in_planes, strict=True):
            results[f"{plane}_deflection_{gear}"] = value / stiffness
    between = Condition(
        reduce(np.maximum, positions) < span, "A gear is not between the bearings.", "positions"
    )
    return Outcome(results, checks(size), [between, *shape.conditions(size)])
