"""Fillet-welded joints."""

from typing import Annotated

from costing.arrays import Real
from costing.sizing.element import Check, Choice, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.free_sizes import next_size
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR
from costing.sizing.formulas import weld_strength
from costing.sizing.formulas.standard_sizes import WELD_LEGS


@element(
    leg=Output("mm", "Leg of the fillet, given or found"),
    throat=Output("mm", "Throat of the fillet"),
    required_leg=Output("mm", "The leg that just passes"),
    required_throat=Output("mm", "The throat that just passes"),
    stress=Output("MPa", "The criterion's stress at the worst point"),
    weld_length=Output("mm", "Length of all the welds"),
    weld_volume=Output("cm3", "Volume of weld metal, for a flat fillet"),
)
def fillet_weld(
    pattern: Annotated[
        str, Choice(weld_strength.PATTERNS, "One line along the depth, sides of a rectangle, or a ring")
    ],
    depth: Annotated[
        Real, Input("mm", "Size along the shear force and in the plane of bending; a ring's diameter")
    ],
    width: Annotated[
        Real | None,
        Input("mm", "Size across the depth; for sides, which need it only under torque, their spacing"),
    ] = None,
    shear: Annotated[
        Real | None, Input("N", "Force in the plane of the joint, along the depth", closed=True)
    ] = None,
    tension: Annotated[Real | None, Input("N", "Size of the force normal to the joint", closed=True)] = None,
    bending_moment: Annotated[
        Real | None, Input("N m", "Moment that lifts one end of the depth off the joint", closed=True)
    ] = None,
    torque: Annotated[
        Real | None, Input("N m", "Moment in the plane of the joint, about the pattern's centre", closed=True)
    ] = None,
    leg: Annotated[
        Real | None, Input("mm", "Leg of the fillet; leave it and the throat out to have it found")
    ] = None,
    throat: Annotated[Real | None, Input("mm", "Throat of the fillet, in place of the leg")] = None,
    criterion: Annotated[
        str, Choice(tuple(weld_strength.CRITERIA), "How normal and shear stress combine")
    ] = "directional",
    yield_strength: Annotated[
        Real | None, Input("MPa", "Yield strength of the weaker of weld and parent metal")
    ] = None,
    safety_factor: Annotated[
        Real | None, Input("", "Factor on the load against yield; 2 if left out", low=1, closed=True)
    ] = None,
    allowable_stress: Annotated[
        Real | None, Input("MPa", "A code's limit on the criterion's stress, in place of the last two")
    ] = None,
) -> Outcome:
    """A group of equal fillet welds under force, bending and torque.

    The welds are lines (Shigley, chapter 9), and the largest stresses are taken to meet at one point.
    "directional" is von Mises on the throat, held to yield; "resultant" takes the whole load as shear, held
    to 0.577 of yield; "maximum shear" is sqrt((normal / 2)^2 + shear^2), held to half of yield, and is the
    least cautious in bending. Fatigue, end craters and the least size that welding codes ask for (about a
    3 mm throat) are not covered.
    """
    loads = (shear, tension, bending_moment, torque)
    if all(load is None for load in loads):
        raise MissingInputError("Give a load: shear, tension, bending_moment or torque.")
    if leg is not None and throat is not None:
        raise MissingInputError("Give the leg or the throat, not both.")
    shear, tension, bending_moment, torque = (0.0 if load is None else load for load in loads)
    width = _width(pattern, width)
    factor, strength = _limit(criterion, yield_strength, safety_factor, allowable_stress)
    group = weld_strength.weld_group(pattern, depth, width)
    normal = tension / group.length + bending_moment / group.section_modulus
    in_plane, across = weld_strength.weld_in_plane_loads(pattern, depth, width, shear, torque)
    line_load = weld_strength.weld_equivalent_load(criterion, normal, in_plane, across)
    required_throat = factor * line_load / strength
    required_leg = required_throat / weld_strength.THROAT_PER_LEG
    if leg is None:
        leg = next_size(required_leg, WELD_LEGS) if throat is None else throat / weld_strength.THROAT_PER_LEG
    stress = line_load / weld_strength.fillet_throat(leg)
    results = {
        "leg": leg,
        "throat": weld_strength.fillet_throat(leg),
        "required_leg": required_leg,
        "required_throat": required_throat,
        "stress": stress,
        "weld_length": group.length,
        "weld_volume": group.length * leg**2 / 2,
    }
    return Outcome(results, [Check("Throat stress", factor * stress, strength, "MPa")])


def _width(pattern: str, width: Real | None) -> Real:
    if width is None and pattern in ("top and bottom", "all round"):
        raise MissingInputError(f'The pattern "{pattern}" needs a width.')
    if width is not None and pattern in ("line", "ring"):
        raise MissingInputError(f'The pattern "{pattern}" has a depth and no width.')
    return 0.0 if width is None else width


def _limit(
    criterion: str, yield_strength: Real | None, safety_factor: Real | None, allowable_stress: Real | None
) -> tuple[Real, Real]:
    """The factor on the load, and the stress that the factored load may reach."""
    if allowable_stress is not None:
        if safety_factor is not None:
            raise MissingInputError(
                "An allowable_stress includes its safety factor: leave safety_factor out."
            )
        return 1.0, allowable_stress
    if yield_strength is None:
        raise MissingInputError("Give a material, a yield_strength or an allowable_stress.")
    factor = DEFAULT_SAFETY_FACTOR if safety_factor is None else safety_factor
    return factor, weld_strength.CRITERIA[criterion] * yield_strength
