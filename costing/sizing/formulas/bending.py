"""Straight and curved elastic beams, in SI.

Straight beams follow Euler-Bernoulli theory, integrated by Macaulay's method; curved ones follow Winkler's.
Reference: Budynas and Nisbett, Shigley's Mechanical Engineering Design, chapters 3 and 4.
"""

import math
from collections.abc import Iterable, Sequence
from functools import reduce
from operator import mul
from typing import NamedTuple

import numpy as np

from costing.arrays import SLACK, Real

SUPPORTS = ("simple", "cantilever", "fixed", "propped")

# How many times the bending moment is integrated along the beam to give each quantity (times E I).
_SHEAR, _MOMENT, _SLOPE, _DEFLECTION = -1, 0, 1, 2
_STATIONS = 33


class BeamResponse(NamedTuple):
    """A beam's response to its loads: the reactions, upward, and the largest magnitudes along it."""

    left_reaction: Real
    right_reaction: Real
    shear_force: Real
    bending_moment: Real
    deflection: Real


class _Term(NamedTuple):
    """One Macaulay bracket of the bending moment: size <x - start>^power / power!."""

    size: Real
    start: Real
    power: int


def member_stress(bending_moment: Real, section_modulus: Real, axial_force: Real, area: Real) -> Real:
    """Largest normal stress of a straight member, |M| / Z + |N| / A, in Pa (from N m, m^3, N and m^2).

    Valid for elastic bending about a principal axis, without buckling. Reference: Shigley, chapter 3.

    >>> round(member_stress(2870, 0.01 * 0.1**2 / 6, 4910, 0.01 * 0.1) / 1e6)
    177
    """
    stress: Real = np.abs(bending_moment) / section_modulus + np.abs(axial_force) / area
    return stress


def beam_response(
    span: Real,
    stiffness: Real,
    point_loads: Sequence[tuple[Real, Real]] = (),
    spread_load: Real = 0.0,
    support: str = "simple",
    overhangs: tuple[Real, Real] = (0.0, 0.0),
) -> BeamResponse:
    """Reactions (N) and the largest shear force (N), moment (N m) and deflection (m) of a uniform beam.

    `stiffness` is E I in N m^2. A point load is a force in N, downward, and its distance in m from the
    left end. `spread_load`, in N/m, covers the whole beam. `support` is "simple", "cantilever" (fixed at the
    left), "fixed" (at both ends) or "propped" (fixed at the left, resting at the right). Only a simply
    supported beam has `overhangs`, left and right, in m. Valid for small deflections of slender beams.

    Reference: Macaulay's method; Shigley, chapters 3 and 4.

    >>> beam = beam_response(1.08, 200e9 * 4e-8, [(2471.5, 0.54)])
    >>> round(float(beam.bending_moment), 1), round(float(beam.deflection) * 1e3, 1)
    (667.3, 8.1)
    """
    if support not in SUPPORTS:
        raise ValueError(f"support must be one of {', '.join(SUPPORTS)}, not {support!r}")
    if support != "simple" and any(np.any(overhang) for overhang in overhangs):
        raise ValueError("only a simply supported beam can overhang")
    left, right = overhangs[0], overhangs[0] + span
    length = right + overhangs[1]
    terms = [_Term(-force, position, 1) for force, position in point_loads] + [_Term(-spread_load, 0.0, 2)]
    total = sum(force for force, _ in point_loads) + spread_load * length
    reaction, fixing_moment = _left_support(terms, support, span, length, total * overhangs[1], total)
    terms += [_Term(reaction, left, 1), _Term(fixing_moment, 0.0, 0), _Term(total - reaction, right, 1)]
    if support == "simple":
        terms += _seat_on_supports(terms, left, right)
    joints = [0.0, length, left, right, *(position for _, position in point_loads)]
    hair = SLACK * length
    shear = _largest(_sum(terms, joint + side, _SHEAR) for joint in joints for side in (-hair, hair))
    moment = _largest_moment(terms, joints, spread_load, length)
    deflection = _largest_deflection(terms, length) / stiffness
    return BeamResponse(reaction, total - reaction, shear, moment, deflection)


def _sum(terms: Sequence[_Term], x: Real, integrals: int) -> Real:
    total: Real = 0.0
    for size, start, power in terms:
        order = power + integrals
        if order == 0:
            total = total + size * (x >= start)
        elif order > 0:
            # Multiplying is several times faster than numpy's general power.
            total = total + size / math.factorial(order) * reduce(mul, [np.maximum(x - start, 0.0)] * order)
    return total


def _largest(values: Iterable[Real]) -> Real:
    return reduce(np.maximum, map(np.abs, values))


def _left_support(
    loads: Sequence[_Term], support: str, span: Real, length: Real, overhang_moment: Real, total: Real
) -> tuple[Real, Real]:
    """The force and the moment at the left support that meet the conditions at the right end."""
    moment, slope, deflection = (_sum(loads, length, order) for order in (_MOMENT, _SLOPE, _DEFLECTION))
    if support == "simple":
        return -(moment + overhang_moment) / span, 0.0
    if support == "fixed":
        force = 12 * (deflection - slope * span / 2) / span**3
        return force, -force * span / 2 - slope / span
    force = total if support == "cantilever" else 3 * (deflection - moment * span**2 / 2) / span**3
    return force, -force * span - moment


def _seat_on_supports(terms: Sequence[_Term], left: Real, right: Real) -> list[_Term]:
    """The two constants of integration that leave no deflection at either support."""
    at_left, at_right = _sum(terms, left, _DEFLECTION), _sum(terms, right, _DEFLECTION)
    slope = (at_left - at_right) / (right - left)
    return [_Term(slope, 0.0, -1), _Term(-at_left - slope * left, 0.0, -2)]


def _largest_moment(terms: Sequence[_Term], joints: Sequence[Real], spread_load: Real, length: Real) -> Real:
    """The moment peaks at a joint, or where the spread load has brought the shear force to zero."""
    rate = np.where(np.abs(spread_load) < SLACK, np.inf, spread_load)
    peaks = [np.clip(joint + _sum(terms, joint, _SHEAR) / rate, 0.0, length) for joint in joints]
    return _largest(_sum(terms, x, _MOMENT) for x in (*joints, *peaks))


def _largest_deflection(terms: Sequence[_Term], length: Real) -> Real:
    """E I times the deflection: the largest of evenly spaced stations, polished by Newton's method."""
    largest: Real = 0.0
    x: Real = 0.0
    for fraction in np.linspace(0, 1, _STATIONS):
        here = np.abs(_sum(terms, fraction * length, _DEFLECTION))
        x, largest = np.where(here > largest, fraction * length, x), np.maximum(here, largest)
    for _ in range(3):
        moment = _sum(terms, x, _MOMENT)
        x = np.clip(x - _sum(terms, x, _SLOPE) / np.where(np.abs(moment) < SLACK, np.inf, moment), 0, length)
    return _largest([largest, _sum(terms, x, _DEFLECTION)])


def trapezoid_centroid_radius(inner_radius: Real, depth: Real, inner_width: Real, outer_width: Real) -> Real:
    """Radius of a curved trapezoid's centroid, ri + h (bi + 2 bo) / (3 (bi + bo)), in m (from m).

    Valid for widths that are not both zero. Reference: Shigley, chapter 3.

    >>> round(trapezoid_centroid_radius(0.025, 0.07, 0.06, 0.02) * 1e3, 2)
    54.17
    """
    return inner_radius + depth * (inner_width + 2 * outer_width) / (3 * (inner_width + outer_width))


def trapezoid_neutral_radius(inner_radius: Real, depth: Real, inner_width: Real, outer_width: Real) -> Real:
    """Radius of a curved trapezoid's neutral axis, in m (from m). Equal widths make it a rectangle.

    A / ((bi ro - bo ri) / h ln(ro / ri) - (bi - bo)), where ro = ri + h.

    Valid for elastic bending, with an inner radius above zero. Reference: Shigley, chapter 3.

    >>> round(float(trapezoid_neutral_radius(0.025, 0.07, 0.06, 0.02)) * 1e3, 2)
    47.32
    """
    taper = inner_width - outer_width
    integral: Real = (inner_width + taper * inner_radius / depth) * np.log1p(depth / inner_radius) - taper
    return (inner_width + outer_width) * depth / 2 / integral


def round_neutral_radius(inner_radius: Real, diameter: Real) -> Real:
    """Radius of a curved round bar's neutral axis, (sqrt(ri) + sqrt(ro))^2 / 4, in m (from m).

    Valid for elastic bending of a solid bar. Reference: Shigley, chapter 3.

    >>> round(round_neutral_radius(0.04, 0.05) * 1e3, 1)
    62.5
    """
    radius: Real = (inner_radius**0.5 + (inner_radius + diameter) ** 0.5) ** 2 / 4
    return radius


def curved_beam_stress(
    bending_moment: Real, area: Real, centroid_radius: Real, neutral_radius: Real, radius: Real
) -> Real:
    """Bending stress at `radius`, M (rn - r) / (A (rc - rn) r), in Pa (from N m, m^2 and m).

    A positive moment opens the curve and stretches the inner fibre. Valid for solid sections.

    Reference: Shigley, chapter 3.

    >>> round(curved_beam_stress(100.0, 1.9635e-3, 0.065, 0.0625, 0.04) / 1e6, 2)
    11.46
    """
    return bending_moment * (neutral_radius - radius) / (area * (centroid_radius - neutral_radius) * radius)
