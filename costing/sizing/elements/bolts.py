"""Bolted joints."""

from typing import Annotated

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Condition, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.free_sizes import next_size
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR, SafetyFactor
from costing.sizing.formulas.joints import bolt_stress_area
from costing.sizing.formulas.sections import round_area
from costing.sizing.formulas.standard_sizes import BOLT_DIAMETERS, COARSE_PITCHES

_COARSE_AREAS = [
    float(bolt_stress_area(*thread)) for thread in zip(BOLT_DIAMETERS, COARSE_PITCHES, strict=True)
]
# Tightening torque over preload and diameter, for plain or zinc-plated steel (Shigley, chapter 8).
_NUT_FACTOR = 0.2


@element(
    diameter=Output("mm", "Nominal diameter, given or found"),
    stress_area=Output("mm2", "Stress area of the thread"),
    required_stress_area=Output("mm2", "The stress area that just passes"),
    bolt_force=Output("N", "Tension in one bolt under the working load"),
    stress=Output("MPa", "Von Mises stress in the thread under the working load"),
    tightening_torque=Output("N m", "Torque that gives the preload, 0.2 F d, to about 25 %"),
)
def bolt(
    *,
    tension: Annotated[Real | None, Input("N", "Pull on the whole joint", closed=True)] = None,
    shear: Annotated[
        Real | None, Input("N", "Force across the whole joint, in one shear plane", closed=True)
    ] = None,
    count: Annotated[
        Real, Input("", "Bolts that share the load equally", low=1, closed=True, whole=True)
    ] = 1,
    diameter: Annotated[
        Real | None, Input("mm", "Nominal diameter; leave out to have a coarse thread found")
    ] = None,
    pitch: Annotated[Real | None, Input("mm", "Pitch of the thread; the coarse one if left out")] = None,
    stress_area: Annotated[
        Real | None, Input("mm2", "Tabulated stress area, which wins over the thread's own")
    ] = None,
    preload: Annotated[Real | None, Input("N", "Tension in each bolt from tightening")] = None,
    load_share: Annotated[
        Real, Input("", "Share of the pull that a preloaded bolt feels; 0.25 suits steel", high=1)
    ] = 0.25,
    friction: Annotated[
        Real | None, Input("", "Between the clamped faces; give it if the joint must not slip", high=1)
    ] = None,
    yield_strength: Annotated[Real, Input("MPa", "Yield strength of the bolt: 640 MPa for class 8.8")],
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
) -> Outcome:
    """A group of ISO metric bolts that share a pull and a shear force equally.

    Tension and shear on the stress area of ISO 898-1 combine by von Mises and are held to yield. The safety
    factor is on the load, not the preload. A preloaded joint must stay closed and, given a friction, must not
    slip (Shigley, chapter 8); the bolts are checked for the shear even so. Turn a tipping moment into the
    pull on the worst row. Prying, stripping of threads, bearing on the plates and fatigue are not covered.
    """
    if tension is None and shear is None:
        raise MissingInputError("Give the tension, the shear or both.")
    if friction is not None and preload is None:
        raise MissingInputError("Friction holds only a tightened joint: give the preload.")
    pull, across = (0.0 if force is None else force / count for force in (tension, shear))

    def bolt_force(factor: Real) -> Real:
        return np.maximum(factor * pull, 0.0 if preload is None else preload + load_share * factor * pull)

    def equivalent_force(factor: Real) -> Real:
        return np.sqrt(bolt_force(factor) ** 2 + 3 * (factor * across) ** 2)

    required = equivalent_force(safety_factor) / yield_strength
    diameter, stress_area, conditions = _thread(required, diameter, pitch, stress_area)
    results = {
        "diameter": diameter,
        "stress_area": stress_area,
        "required_stress_area": required,
        "bolt_force": bolt_force(1.0),
        "stress": equivalent_force(1.0) / stress_area,
    }
    checks = [Check("Stress", equivalent_force(safety_factor) / stress_area, yield_strength, "MPa")]
    if preload is not None:
        results["tightening_torque"] = _NUT_FACTOR * preload * diameter
        relief = safety_factor * (1 - load_share) * pull
        checks.append(Check("Separation", relief, preload, "N"))
        if friction is not None:
            checks.append(Check("Slip", relief + safety_factor * across / friction, preload, "N"))
    return Outcome(results, checks, conditions)


def _thread(
    required_area: Real, diameter: Real | None, pitch: Real | None, stress_area: Real | None
) -> tuple[Real, Real, list[Condition]]:
    """The diameter and the stress area, each given or found."""
    if diameter is None:
        if pitch is not None or stress_area is not None:
            raise MissingInputError("Give the diameter that the pitch or the stress area belongs to.")
        area = next_size(required_area, _COARSE_AREAS)
        return np.interp(area, _COARSE_AREAS, BOLT_DIAMETERS), area, []
    if stress_area is not None:
        fits = stress_area < round_area(diameter)
        return diameter, stress_area, [Condition(fits, "The stress area exceeds the shank's.", "stress_area")]
    if pitch is not None:
        sound = Condition(pitch <= diameter / 4, "The pitch is too coarse for this diameter.", "pitch")
        return diameter, bolt_stress_area(diameter, np.minimum(pitch, diameter / 4)), [sound]
    standard = Condition(
        np.isclose(next_size(diameter, BOLT_DIAMETERS), diameter),
        "No coarse thread from M3 to M39 has this diameter. Give its pitch.",
        "diameter",
    )
    return diameter, np.interp(diameter, BOLT_DIAMETERS, _COARSE_AREAS), [standard]
