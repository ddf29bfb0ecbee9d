"""A steel shaft under repeated loads."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Choice, Condition, Input, Outcome, Output, element
from costing.sizing.elements.shared.shaft_section import SIZE_RESULTS, ShaftDiameter, ShaftSection, ShaftWall
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR, SafetyFactor
from costing.sizing.formulas import fatigue
from costing.sizing.formulas.shaft_stress import von_mises_stress

# The share of a load's peak that alternates; the rest is its mean.
_SWING = {"steady": 0.0, "pulsating": 0.5, "reversed": 1.0}
_EDITIONS = {"10th": 10, "11th": 11}
# Keeps the safety factor of an unloaded shaft finite, in Pa.
_LEAST_STRESS = 1e-3
_LEAST_STEEL_MODULUS = 180e9


@dataclass(frozen=True)
class _Steel:
    """How the endurance limit follows from the tensile strength, size aside."""

    finish: str
    edition: int
    ratio: Real
    other_factors: Real

    def surface_factor(self, strength: Real) -> Real:
        return fatigue.marin_surface_factor(strength, self.finish, self.edition)

    def endurance_limit(self, strength: Real) -> Real:
        specimen = fatigue.specimen_endurance_limit(strength, self.ratio)
        return specimen * self.surface_factor(strength) * self.other_factors

    def required_strength(self, alternating: Real, mean: Real) -> Real:
        """The tensile strength that puts these stresses on Goodman's line; `STRONGEST`, if none does."""
        low: Real = 0.0
        span = fatigue.STRONGEST
        for _ in range(24):
            span /= 2
            trial = low + span
            safety = fatigue.goodman_safety(alternating, mean, self.endurance_limit(trial), trial)
            low = low + span * (safety < 1)
        return low + span


def _stresses(bending: Real, shear: Real, bending_cycle: str, torque_cycle: str) -> dict[str, Real]:
    """Von Mises stresses from the peaks of bending and shear."""
    swing, twist = _SWING[bending_cycle], _SWING[torque_cycle]
    alternating = von_mises_stress(bending * swing, shear * twist)
    return {
        "alternating_stress": np.maximum(alternating, _LEAST_STRESS),
        "mean_stress": von_mises_stress(bending * (1 - swing), shear * (1 - twist)),
        "peak_stress": np.maximum(von_mises_stress(bending, shear), _LEAST_STRESS),
    }


def _estimate_limits(size: Real, modulus: Real | None) -> list[Condition]:
    large = "The size factor is fitted only up to 254 mm. Give endurance_limit."
    limits = [Condition(size <= fatigue.LARGEST_DIAMETER, large, "diameter", fatal=False)]
    if modulus is not None:
        other = "The endurance limit is estimated for steel, and this material is none. Give endurance_limit."
        limits.append(Condition(modulus >= _LEAST_STEEL_MODULUS, other, "modulus"))
    return limits


@element(
    **SIZE_RESULTS,
    bending_stress=Output("MPa", "nominal peak"),
    shear_stress=Output("MPa", "nominal peak"),
    alternating_stress=Output("MPa", "von Mises, at the notch"),
    mean_stress=Output("MPa", "von Mises, at the notch"),
    peak_stress=Output("MPa", "von Mises, at the notch"),
    surface_factor=Output("", "ka"),
    size_factor=Output("", "kb"),
    endurance_limit=Output("MPa", "Se of the part without its notch"),
    notched_endurance_limit=Output("MPa", "Se over Kf"),
    goodman_safety=Output("", "safety factor reached on Goodman's line"),
    asme_safety=Output("", "the same on the ASME ellipse, for comparison"),
    yield_safety=Output("", "the same against yield in the first cycle"),
    required_tensile_strength=Output("MPa", "the least that passes at this diameter, up to 1,400 MPa"),
)
def shaft_fatigue(
    bending_moment: Annotated[Real, Input("N m", "peak, at the notch", closed=True)],
    torque: Annotated[Real, Input("N m", "peak, at the notch", closed=True)],
    tensile_strength: Annotated[Real, Input("MPa", "of the material")],
    yield_strength: Annotated[Real, Input("MPa", "of the material")],
    notch_factor: Annotated[
        Real, Input("", "Kf: about 1.7 at a round shoulder, 2.2 at a keyway, 1 if plain", low=1, closed=True)
    ],
    torsion_notch_factor: Annotated[
        Real | None, Input("", "Kfs; the same as Kf, if left out", low=1, closed=True)
    ] = None,
    diameter: ShaftDiameter = None,
    wall: ShaftWall = None,
    bending_cycle: Annotated[
        str, Choice(tuple(_SWING), "reversed if the shaft turns; pulsating is from zero to the peak")
    ] = "reversed",
    torque_cycle: Annotated[
        str, Choice(tuple(_SWING), "reversed if it drives both ways under load")
    ] = "steady",
    coupling_arm: Annotated[
        Real, Input("mm", "from the notch to a coupling that pushes sideways with T / 2d", closed=True)
    ] = 0.0,
    finish: Annotated[
        str, Choice(tuple(fatigue.SURFACE_FITS[11]), "of the surface; cold-drawn counts as machined")
    ] = "machined",
    edition: Annotated[
        str, Choice(tuple(_EDITIONS), "of Shigley, for the fit of the surface factor")
    ] = "11th",
    reliability: Annotated[
        Real, Input("", "share of shafts that must survive", low=0.5, high=0.999999, closed=True)
    ] = 0.99,
    temperature_factor: Annotated[
        Real, Input("", "kd, with any other factor on the endurance limit", high=1.1)
    ] = 1.0,
    size_factor: Annotated[
        Real | None, Input("", "kb, in place of the one for the diameter", high=1.2)
    ] = None,
    endurance_ratio: Annotated[
        Real, Input("", "a specimen's endurance limit over its tensile strength", high=0.6)
    ] = 0.5,
    endurance_limit: Annotated[
        Real | None, Input("MPa", "of the part without its notch, in place of the estimate")
    ] = None,
    modulus: Annotated[
        Real | None, Input("GPa", "of the material, only to tell whether it is a steel")
    ] = None,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
) -> Outcome:
    """A round or hollow steel shaft or arm, at a notch, for infinite life.

    Von Mises stresses, alternating and mean, are held against Goodman's line, and their peak against yield
    (Shigley, section 7-4). The endurance limit is half the tensile strength times Marin's factors for
    surface, size, reliability and temperature. That estimate holds for steel alone, without corrosion or
    welds; for anything else give `endurance_limit`. Axial force is left out.
    """
    shape = ShaftSection(wall)
    other_factors = fatigue.marin_reliability_factor(reliability) * temperature_factor
    steel = _Steel(finish, _EDITIONS[edition], endurance_ratio, other_factors)
    unsized_limit = steel.endurance_limit(tensile_strength)
    shear_notch = notch_factor if torsion_notch_factor is None else torsion_notch_factor

    def rate(size: Real) -> Outcome:
        bending = shape.bending_stress(bending_moment + torque / (2 * size) * coupling_arm, size)
        shear = shape.shear_stress(torque, size)
        found = _stresses(bending * notch_factor, shear * shear_notch, bending_cycle, torque_cycle)
        limit = endurance_limit
        if limit is None:
            found["size_factor"] = fatigue.marin_size_factor(size) if size_factor is None else size_factor
            limit = unsized_limit * found["size_factor"]
        safety = fatigue.goodman_safety(
            found["alternating_stress"], found["mean_stress"], limit, tensile_strength
        )
        found |= {
            "bending_stress": bending,
            "shear_stress": shear,
            "endurance_limit": limit,
            "goodman_safety": safety,
        }
        checks = [
            Check("Fatigue", safety_factor * limit / safety, limit, "MPa"),
            Check("Yield", safety_factor * found["peak_stress"], yield_strength, "MPa"),
        ]
        return Outcome(found, checks)

    results = shape.sizes(diameter, lambda size: rate(size).checks)
    rated, conditions = rate(results["diameter"]), shape.conditions(results["diameter"])
    results |= rated.results
    alternating, mean = results["alternating_stress"], results["mean_stress"]
    limit = results["endurance_limit"]
    results["notched_endurance_limit"] = limit / notch_factor
    results["asme_safety"] = fatigue.asme_elliptic_safety(alternating, mean, limit, yield_strength)
    results["yield_safety"] = yield_strength / results["peak_stress"]
    if endurance_limit is None:
        needed = steel.required_strength(
            safety_factor * alternating / results["size_factor"], safety_factor * mean
        )
        results |= {
            "surface_factor": steel.surface_factor(tensile_strength),
            "required_tensile_strength": needed,
        }
        weak = "No steel is strong enough at this diameter: the tensile strength shown is only a lower bound."
        conditions += _estimate_limits(results["diameter"], modulus)
        conditions.append(Condition(needed < fatigue.STRONGEST, weak, "diameter", fatal=False))
    swapped = "The yield strength is above the tensile strength."
    conditions.append(Condition(yield_strength <= tensile_strength, swapped, "yield_strength"))
    return Outcome(results, rated.checks, conditions)
