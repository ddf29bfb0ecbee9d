"""A shaft under steady loads. Internal."""

from costing.arrays import Real
from costing.sizing.element import Check, Choice, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.shaft_section import DIAMETER, SECTION, SIZE_RESULTS, WALL, ShaftSection
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR, SAFETY_FACTOR
from costing.sizing.formulas import shaft_stress

# 2 (1 + Poisson's ratio), at the 0.3 of most metals.
_MODULUS_OVER_SHEAR_MODULUS = 2.6


@element(
    inputs={
        "torque": Input("N m", "at the worst section", closed=True),
        "bending_moment": Input("N m", "at the same section", closed=True),
        "axial_force": Input("N", "pull or push along the shaft", closed=True),
        "diameter": DIAMETER,
        "wall": WALL,
        "section": SECTION,
        "yield_strength": Input("MPa", "of the material"),
        "criterion": Choice(("von Mises", "maximum shear"), "how bending and torsion combine"),
        "safety_factor": SAFETY_FACTOR,
        "allowable_shear": Input("MPa", "a code's limit, safety included, in place of the three above"),
        "length": Input("mm", "for the twist and the mass"),
        "allowed_twist": Input("deg", "over that length"),
        "shear_modulus": Input("GPa", "Young's modulus over 2.6, if left out"),
        "modulus": Input("GPa", "Young's modulus, only for that; by default that of steel"),
        "density": Input("kg/m^3", "for the mass"),
    },
    results={
        **SIZE_RESULTS,
        "equivalent_torque": Output("N m", "root of the sum of moment and torque squared"),
        "bending_stress": Output("MPa", "from the moment"),
        "shear_stress": Output("MPa", "from the torque"),
        "von_mises_stress": Output("MPa", "of all loads together"),
        "max_shear_stress": Output("MPa", "of all loads together"),
        "required_yield_strength": Output("MPa", "the least that passes at this diameter"),
        "twist": Output("deg", "over the length"),
        "mass": Output("kg", "of the finished shaft"),
    },
)
def shaft(
    torque: Real,
    bending_moment: Real = 0.0,
    axial_force: Real = 0.0,
    diameter: Real | None = None,
    wall: Real | None = None,
    section: str = "round",
    yield_strength: Real | None = None,
    criterion: str = "von Mises",
    safety_factor: Real = DEFAULT_SAFETY_FACTOR,
    allowable_shear: Real | None = None,
    length: Real | None = None,
    allowed_twist: Real | None = None,
    shear_modulus: Real | None = None,
    modulus: Real = 206e9,
    density: Real | None = None,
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
