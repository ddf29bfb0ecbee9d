"""Straight beams and members, and plain direct stress."""

import math
from collections.abc import Sequence
from typing import Annotated

from costing.arrays import SLACK, Real
from costing.sizing.element import (
    Check,
    Choice,
    Condition,
    Input,
    MissingInputError,
    Outcome,
    Output,
    element,
)
from costing.sizing.elements.shared.profile import PROFILE_RESULTS, Profile, Section
from costing.sizing.elements.shared.strength import (
    DEFAULT_SAFETY_FACTOR,
    Modulus,
    SafetyFactor,
    YieldStrength,
)
from costing.sizing.formulas import bending

_AxialForce = Annotated[
    Real, Input("N", "Size of the force along the member, in tension or compression", closed=True)
]
_STRESS_RESULTS = {
    "stress": Output("MPa", "Largest normal stress, bending and axial together"),
    "required_section_modulus": Output("cm3", "Section modulus that the bending moment alone needs"),
}
# Beyond this share of its length a cantilever's linear deflection is more than 1 % out.
_SMALL_DEFLECTION = 0.1


def _stress(section: Section, bending_moment: Real, axial_force: Real) -> Real:
    return bending.member_stress(bending_moment, section.section_modulus, axial_force, section.area)


@element(
    left_reaction=Output("N", "Upward force of the left support, or of a cantilever's root"),
    right_reaction=Output("N", "Upward force of the right support"),
    shear_force=Output("N", "Largest shear force"),
    bending_moment=Output("N m", "Largest bending moment"),
    deflection=Output("mm", "Largest deflection"),
    **_STRESS_RESULTS,
    **PROFILE_RESULTS,
)
def beam(
    *,
    span: Annotated[Real, Input("mm", "Distance between the supports; a cantilever's length")],
    support: Annotated[
        str,
        Choice(
            bending.SUPPORTS, "Simple, a cantilever, fixed at both ends, or fixed at the left and propped"
        ),
    ] = "simple",
    loads: Annotated[
        Sequence[Real], Input("N", "Point loads, downward positive", low=-math.inf, many=True)
    ] = (),
    positions: Annotated[
        Sequence[Real],
        Input(
            "mm",
            "Each load's distance from the beam's left end; a lone load defaults to mid-span or the free end",
            closed=True,
            many=True,
        ),
    ] = (),
    spread_load: Annotated[
        Real | None, Input("N/mm", "Even load along the whole beam, downward positive", low=-math.inf)
    ] = None,
    left_overhang: Annotated[
        Real | None, Input("mm", "Length beyond the left one of two simple supports", closed=True)
    ] = None,
    right_overhang: Annotated[
        Real | None, Input("mm", "Length beyond the right one of two simple supports", closed=True)
    ] = None,
    axial_force: _AxialForce = 0.0,
    deflection_limit: Annotated[
        Real | None, Input("mm", "Largest deflection allowed, with no safety factor")
    ] = None,
    yield_strength: YieldStrength,
    modulus: Modulus,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
    profile: Profile,
) -> Outcome:
    """A straight beam, lever arm or strip of plate under point loads and a spread load.

    Elastic beam theory (Shigley, chapters 3 and 4) gives the reactions, moment and deflection. The normal
    stress is held to yield, and the peak shear stress, where the shape is known, to half of it. A cantilever
    is fixed at its left end. The beam's own weight counts only if it is part of the spread load. Twisting,
    holes, fatigue and sideways or local buckling are not covered; check a compressed beam as a `column` too.
    """
    if not loads and spread_load is None:
        raise MissingInputError("Give loads, a spread_load or both.")
    if support != "simple" and (left_overhang is not None or right_overhang is not None):
        raise MissingInputError("Only a beam with support: simple can have an overhang.")
    left, right, spread = (0.0 if x is None else x for x in (left_overhang, right_overhang, spread_load))
    length = left + span + right
    if len(loads) == 1 and not positions:
        positions = (span if support == "cantilever" else left + span / 2,)
    if len(loads) != len(positions):
        raise MissingInputError(f"Give one position for each load, not {len(positions)} for {len(loads)}.")
    # Solved once for a stiffness of one, because the section only scales the deflection.
    unit = bending.beam_response(
        span, 1.0, list(zip(loads, positions, strict=True)), spread, support, (left, right)
    )

    def judge(section: Section) -> list[Check]:
        stress = _stress(section, unit.bending_moment, axial_force)
        checks = [Check("Stress", safety_factor * stress, yield_strength, "MPa")]
        if section.shear_area is not None:
            shear = unit.shear_force / section.shear_area
            checks.append(Check("Shear", safety_factor * shear, yield_strength / 2, "MPa"))
        if deflection_limit is not None:
            deflection = unit.deflection / (modulus * section.second_moment)
            checks.append(Check("Deflection", deflection, deflection_limit, "mm"))
        return checks

    section, sizes, conditions = profile.fit(judge)
    deflection = unit.deflection / (modulus * section.second_moment)
    results = unit._replace(deflection=deflection)._asdict() | {
        "stress": _stress(section, unit.bending_moment, axial_force),
        "required_section_modulus": safety_factor * unit.bending_moment / yield_strength,
    }
    conditions += _beam_conditions(positions, length, deflection)
    return Outcome(results | sizes, judge(section), conditions)


def _beam_conditions(positions: Sequence[Real], length: Real, deflection: Real) -> list[Condition]:
    on_the_beam = [
        Condition(x <= length * (1 + SLACK), f"Load {number} lies beyond the end of the beam.", "positions")
        for number, x in enumerate(positions, 1)
    ]
    message = "The beam deflects by over a tenth of its length, which is beyond linear beam theory."
    return [*on_the_beam, Condition(deflection <= _SMALL_DEFLECTION * length, message, "span", fatal=False)]


@element(**_STRESS_RESULTS, **PROFILE_RESULTS)
def member(
    *,
    bending_moment: Annotated[Real, Input("N m", "Size of the bending moment at the section", closed=True)],
    axial_force: _AxialForce = 0.0,
    yield_strength: YieldStrength,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
    profile: Profile,
) -> Outcome:
    """A section of a link, arm or bracket whose bending moment and axial force are known.

    The stress M / Z + N / A is held to yield (Shigley, chapter 3). Shear, holes and fatigue are not covered,
    and neither is buckling: check a member in compression as a `column` too.
    """

    def judge(section: Section) -> list[Check]:
        stress = _stress(section, bending_moment, axial_force)
        return [Check("Stress", safety_factor * stress, yield_strength, "MPa")]

    section, sizes, conditions = profile.fit(judge)
    results = {
        "stress": _stress(section, bending_moment, axial_force),
        "required_section_modulus": safety_factor * bending_moment / yield_strength,
    }
    return Outcome(results | sizes, judge(section), conditions)


@element(
    stress=Output("MPa", "Force over area"),
    required_area=Output("mm2", "The area that just passes"),
)
def direct_stress(
    *,
    force: Annotated[Real, Input("N", "Force spread evenly over the area", closed=True)],
    area: Annotated[Real | None, Input("mm2", "Area that carries it; leave out to be told the least")] = None,
    loading: Annotated[
        str, Choice(("normal", "shear"), "Normal to the area (pull, push or crushing), or along it")
    ] = "normal",
    yield_strength: YieldStrength,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
) -> Outcome:
    """A force spread evenly over an area: a tie, a die's face, a stop.

    The stress F / A is held to yield, or in shear to half of it (maximum shear theory; Shigley, chapter 5).
    Stress concentration and buckling are not covered.
    """
    strength = yield_strength / 2 if loading == "shear" else yield_strength
    results = {"required_area": safety_factor * force / strength}
    if area is None:
        return Outcome(results)
    check = Check("Stress", safety_factor * force / area, strength, "MPa")
    return Outcome({"stress": force / area} | results, [check])
