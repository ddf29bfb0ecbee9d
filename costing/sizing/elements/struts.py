"""Struts and columns."""

from typing import Annotated

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Choice, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.profile import PROFILE_RESULTS, Profile, Section
from costing.sizing.elements.shared.strength import (
    DEFAULT_SAFETY_FACTOR,
    Modulus,
    SafetyFactor,
    YieldStrength,
)
from costing.sizing.formulas import buckling


def _least_second_moment(section: Section) -> Real:
    if section.weak_second_moment is None:
        raise MissingInputError("A column buckles about its weaker axis: give weak_second_moment too.")
    return np.minimum(section.second_moment, section.weak_second_moment)


@element(
    effective_length=Output("mm", "Length of the pin-ended column that buckles at the same load"),
    least_second_moment=Output("cm4", "Second moment about the axis of buckling"),
    slenderness=Output("", "Effective length over the least radius of gyration"),
    transition_slenderness=Output("", "Euler's load holds above it, Johnson's below"),
    euler_load=Output("kN", "Euler's load, which is too high for a stocky column"),
    buckling_load=Output("kN", "The load at which it buckles"),
    buckling_factor=Output("", "Buckling load over force"),
    **PROFILE_RESULTS,
)
def column(
    *,
    force: Annotated[Real, Input("N", "Size of the compressive force")],
    length: Annotated[Real, Input("mm", "Length between the ends")],
    ends: Annotated[
        str, Choice(tuple(buckling.LENGTH_FACTORS), "How the two ends are held, in both planes")
    ] = "pinned-pinned",
    bending_moment: Annotated[
        Real | None, Input("N m", "Largest moment from side loads or an eccentric force", closed=True)
    ] = None,
    yield_strength: YieldStrength,
    modulus: Modulus,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
    profile: Profile,
) -> Outcome:
    """A straight strut or column in compression, which buckles about its weaker axis.

    Euler's load applies to a slender column and Johnson's parabola to a stocky one (Shigley, chapter 4). The
    ends are ideal, with effective lengths of 1, 2, 0.7 and 0.5; real fixed ends give a little, so prefer
    pinned ones when in doubt. With a bending moment, the stress N / A + M / Z / (1 - N / Ne) is also held to
    yield, where Ne is Euler's load in the plane of bending. Local and torsional buckling are not covered.
    """
    effective_length = buckling.LENGTH_FACTORS[ends] * length
    demand = safety_factor * force

    def capacity(section: Section) -> Real:
        least = _least_second_moment(section)
        return buckling.buckling_load(modulus, least, effective_length, section.area, yield_strength)

    def judge(section: Section) -> list[Check]:
        checks = [Check("Buckling", demand, capacity(section), "kN")]
        if bending_moment is not None:
            axial = demand / (section.area * yield_strength)
            bending = safety_factor * bending_moment / (section.section_modulus * yield_strength)
            euler = demand / buckling.euler_load(modulus, section.second_moment, effective_length)
            # axial + bending / (1 - euler) <= 1, multiplied out so that it stays finite past Euler's load.
            interaction = axial * np.maximum(1 - euler, 0.0) + bending + euler
            checks.append(Check("Compression and bending", interaction, 1.0))
        return checks

    section, sizes, conditions = profile.fit(judge)
    least, buckling_load = _least_second_moment(section), capacity(section)
    results = {
        "effective_length": effective_length,
        "least_second_moment": least,
        "slenderness": buckling.slenderness_ratio(least, effective_length, section.area),
        "transition_slenderness": buckling.transition_slenderness(modulus, yield_strength),
        "euler_load": buckling.euler_load(modulus, least, effective_length),
        "buckling_load": buckling_load,
        "buckling_factor": buckling_load / force,
    }
    return Outcome(results | sizes, judge(section), conditions)
