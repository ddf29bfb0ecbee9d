"""A shaft under steady loads."""

from typing import Annotated

from costing.arrays import Real
from costing.sizing.element import Check, Choice, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.shaft_section import (
    SIZE_RESULTS,
    ShaftDiameter,
    ShaftSection,
    ShaftShape,
    ShaftWall,
)
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR, SafetyFactor
from costing.sizing.formulas import shaft_stress

# 2 (1 + Poisson's ratio), at the 0.3 of most metals.
_MODULUS_OVER_SHEAR_MODULUS = 2.6


@element(
    **SIZE_RESULTS,
    equivalent_torque=Output("N m", "root of the sum of moment and torque squared"),
    bending_stress=Output("MPa", "from the moment"),
    shear_stress=Output("MPa", "from the torque"),
    von_mises_stress=Output("MPa", "of all loads together"),
    max_shear_stress=Output("MPa", "of all loads together"),
    required_yield_strength=Output("MPa", "the least that passes at this diameter"),
    twist=Output("deg", "over the length"),
    mass=Output("kg", "of the finished shaft"),
)
def shaft(
    torque: Annotated[Real, Input("N m", "at the worst section", closed=True)],
    bending_moment: Annotated[Real, Input("N m", "at the same section", closed=True)] = 0.0,
    axial_force: Annotated[Real, Input("N", "pull or push along the shaft", closed=True)] = 0.0,
    diameter: ShaftDiameter = None,
    wall: ShaftWall = None,
    section: ShaftShape = "round",
    yield_strength: Annotated[Real | None, Input("MPa", "of the material")] = None,
    criterion: Annotated[
        str, Choice(("von Mises", "maximum shear"), "how bending and torsion combine")
    ] = "von Mises",
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
    allowable_shear: Annotated[
        Real | None, Input("MPa", "a code's limit, safety included, in place of the three above")
    ] = None,
    length: Annotated[Real | None, Input("mm", "for the twist and the mass")] = None,
    allowed_twist: Annotated[Real | None, Input("deg", "over that length")] = None,
    shear_modulus: Annotated[Real | None, Input("GPa", "Young's modulus over 2.6, if left out")] = None,
    modulus: Annotated[
        Real, Input("GPa", "Young's modulus, only for that; by default that of steel")
    ] = 206e9,
    density: Annotated[Real | None, Input("kg/m^3", "for the mass")] = None,
) -> Outcome:
    """A round, hollow or square shaft against yield and twist.

    Bending, axial force and torsion combine by von Mises or by maximum shear (Shigley, chapter 5); with
    `allowable_shear` this is the method of the equivalent torque. A square bar is bent about its diagonal,
    and its peak stresses are added as if at one point. Notches and buckling are left out. A shaft that turns
    under a bending moment usually fails by fatigue first: size that one with `shaft_fatigue`.
    """
    shape = ShaftSection(wall, section == "square")
    if allowed_twist is not None and length is None:
        raise MissingInputError("Give the length over which allowed_twist holds.")
    rigidity = modulus / _MODULUS_OVER_SHEAR_MODULUS if shear_modulus is None else shear_modulus

    def rate(size: Real) -> Outcome:
        bending, shear = shape.bending_stress(bending_moment, size), shape.shear_stress(torque, size)
        normal = bending + axial_force / shape.area(size)
        von_mises = shaft_stress.von_mises_stress(normal, shear)
        max_shear = shaft_stress.max_shear_stress(normal, shear)
        found = {
            "bending_stress": bending,
            "shear_stress": shear,
            "von_mises_stress": von_mises,
            "max_shear_stress": max_shear,
        }
        if allowable_shear is not None:
            checks = [Check("Shear", max_shear, allowable_shear, "MPa")]
        elif yield_strength is not None:
            needed = safety_factor * (von_mises if criterion == "von Mises" else 2 * max_shear)
            found["required_yield_strength"] = needed
            checks = [Check("Yield", needed, yield_strength, "MPa")]
        else:
            raise MissingInputError("Give a material, yield_strength or allowable_shear.")
        if length is not None:
            found["twist"] = shaft_stress.twist_angle(torque, length, rigidity, shape.torsion_constant(size))
        if allowed_twist is not None:
            checks.append(Check("Twist", found["twist"], allowed_twist, "deg"))
        return Outcome(found, checks)

    sizes = shape.sizes(diameter, lambda size: rate(size).checks)
    size = sizes["diameter"]
    rated = rate(size)
    results = {
        **sizes,
        **rated.results,
        "equivalent_torque": shaft_stress.equivalent_torque(bending_moment, torque),
    }
    if length is not None and density is not None:
        results["mass"] = density * shape.area(size) * length
    return Outcome(results, rated.checks, shape.conditions(size))
