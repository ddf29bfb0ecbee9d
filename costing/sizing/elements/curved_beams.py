"""Hooks and other curved beams."""

from typing import Annotated, NamedTuple

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Choice, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.free_sizes import smallest_passing
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR, SafetyFactor, YieldStrength
from costing.sizing.formulas import bending
from costing.sizing.formulas.sections import round_area
from costing.sizing.formulas.standard_sizes import BAR_DIAMETERS, FLAT_SIZES


class _Hook(NamedTuple):
    """A curved section, and its stresses under a pull of 1 N."""

    area: Real
    centroid_radius: Real
    neutral_radius: Real
    inner_stress: Real
    outer_stress: Real

    @property
    def peak_stress(self) -> Real:
        return np.maximum(self.inner_stress, np.abs(self.outer_stress))


def _hook(inner_radius: Real, depth: Real, widths: tuple[Real, Real] | None, offset: Real) -> _Hook:
    if widths is None:
        area, centroid = round_area(depth), inner_radius + depth / 2
        neutral = bending.round_neutral_radius(inner_radius, depth)
    else:
        area = (widths[0] + widths[1]) * depth / 2
        centroid = bending.trapezoid_centroid_radius(inner_radius, depth, *widths)
        neutral = bending.trapezoid_neutral_radius(inner_radius, depth, *widths)
    inner, outer = (
        1 / area + bending.curved_beam_stress(centroid + offset, area, centroid, neutral, radius)
        for radius in (inner_radius, inner_radius + depth)
    )
    return _Hook(area, centroid, neutral, inner, outer)


@element(
    depth=Output("mm", "Radial size of the section, given or found"),
    area=Output("cm2", "Area of the section"),
    centroid_radius=Output("mm", "Radius of the centroid"),
    neutral_radius=Output("mm", "Radius of the neutral axis in pure bending"),
    inner_stress=Output("MPa", "Stress at the inside of the curve, tension positive"),
    outer_stress=Output("MPa", "Stress at the outside of the curve"),
    allowed_force=Output("kN", "The force that just passes"),
)
def curved_beam(
    *,
    force: Annotated[Real, Input("N", "Pull that opens the curve")],
    inner_radius: Annotated[Real, Input("mm", "Radius of the inside of the curve")],
    shape: Annotated[
        str, Choice(("trapezoid", "round"), "The section; a rectangle is a trapezoid with one width")
    ] = "trapezoid",
    depth: Annotated[
        Real | None, Input("mm", "Radial size of the section, a round's diameter; leave out to have it found")
    ] = None,
    inner_width: Annotated[Real | None, Input("mm", "A trapezoid's width at the inside of the curve")] = None,
    outer_width: Annotated[
        Real | None, Input("mm", "Its width at the outside; the inner width if left out", closed=True)
    ] = None,
    offset: Annotated[
        Real, Input("mm", "How far the force's line lies beyond the centre of the curve", closed=True)
    ] = 0.0,
    yield_strength: YieldStrength,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
) -> Outcome:
    """A hook or a C-frame of solid section, pulled open.

    Winkler's theory (Shigley, chapter 3) shifts the neutral axis inward and raises the stress at the inside
    of the curve; the direct stress F / A is added, and the larger fibre stress is held to yield. It is a
    static check: lifting hooks have standards of their own.
    """
    if shape == "round" and (inner_width is not None or outer_width is not None):
        raise MissingInputError("A round section has no widths: its diameter is the depth.")
    if shape == "trapezoid" and inner_width is None:
        raise MissingInputError("Give the trapezoid's inner_width, or shape: round.")
    widths = None
    if inner_width is not None:
        widths = (inner_width, inner_width if outer_width is None else outer_width)

    def checks(size: Real) -> list[Check]:
        stress = force * _hook(inner_radius, size, widths, offset).peak_stress
        return [Check("Stress", safety_factor * stress, yield_strength, "MPa")]

    if depth is None:
        depth = smallest_passing(BAR_DIAMETERS if widths is None else FLAT_SIZES, checks)
    hook = _hook(inner_radius, depth, widths, offset)
    results = hook._asdict() | {
        "depth": depth,
        "inner_stress": force * hook.inner_stress,
        "outer_stress": force * hook.outer_stress,
        "allowed_force": yield_strength / (safety_factor * hook.peak_stress),
    }
    return Outcome(results, checks(depth))
