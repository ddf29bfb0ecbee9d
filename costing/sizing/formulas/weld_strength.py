"""Fillet welds treated as lines, in SI.

Reference: Budynas and Nisbett, Shigley's Mechanical Engineering Design, chapter 9.
"""

import math
from typing import NamedTuple

import numpy as np

from costing.arrays import Real

THROAT_PER_LEG = math.sqrt(0.5)
PATTERNS = ("line", "sides", "top and bottom", "all round", "ring")
# Each criterion's stress at yield, as a share of the yield strength.
CRITERIA = {"directional": 1.0, "resultant": 1 / math.sqrt(3), "maximum shear": 0.5}


def fillet_throat(leg: Real) -> Real:
    """Throat of a flat fillet with equal legs, leg / sqrt(2), in m (from m).

    Valid for plates at a right angle. Reference: Shigley, chapter 9.

    >>> round(fillet_throat(0.006) * 1e3, 2)
    4.24
    """
    return THROAT_PER_LEG * leg


def fillet_weld_capacity(leg: Real, length: Real, allowable_shear: Real) -> Real:
    """Force that fillets of a total length carry through their centroid, 0.707 h l tau, in N (m, m, Pa).

    Valid for a static load. Reference: Shigley, chapter 9.

    >>> round(fillet_weld_capacity(0.006, 0.1, 100e6))
    42426
    """
    return fillet_throat(leg) * length * allowable_shear


class WeldGroup(NamedTuple):
    """A pattern's properties for a throat of one: its length, its section modulus, and its polar moment."""

    length: Real
    section_modulus: Real
    polar_moment: Real


def weld_group(pattern: str, depth: Real, width: Real) -> WeldGroup:
    """`depth` lies along the shear force and in the plane of bending. It is a ring's diameter."""
    if pattern == "line":
        return WeldGroup(depth, depth**2 / 6, depth**3 / 12)
    if pattern == "sides":
        return WeldGroup(2 * depth, depth**2 / 3, depth * (3 * width**2 + depth**2) / 6)
    if pattern == "top and bottom":
        return WeldGroup(2 * width, width * depth, width * (3 * depth**2 + width**2) / 6)
    if pattern == "all round":
        return WeldGroup(2 * (width + depth), width * depth + depth**2 / 3, (width + depth) ** 3 / 6)
    return WeldGroup(np.pi * depth, np.pi * depth**2 / 4, np.pi * depth**3 / 4)


def weld_in_plane_loads(
    pattern: str, depth: Real, width: Real, shear: Real, torque: Real
) -> tuple[Real, Real]:
    """Load per length in the joint's plane at the worst point: in all, and the part across the weld."""
    group = weld_group(pattern, depth, width)
    direct, twist = shear / group.length, torque / group.polar_moment
    if pattern == "ring":
        return direct + twist * depth / 2, direct
    along_depth, along_width = direct + twist * width / 2, twist * depth / 2
    across = {"top and bottom": along_depth, "all round": np.maximum(along_depth, along_width)}
    return np.hypot(along_depth, along_width), across.get(pattern, along_width)


def weld_equivalent_load(criterion: str, normal: Real, in_plane: Real, across: Real) -> Real:
    """The criterion's stress times the throat, from loads per length normal to the joint and in its plane.

    The directional criterion is von Mises on the 45 degree throat. It is exact where the load in the plane
    runs along the weld, and errs on the safe side where it does not.
    """
    if criterion == "directional":
        return np.sqrt(2 * normal**2 + 2 * normal * across + 3 * in_plane**2)
    return np.hypot(normal / 2 if criterion == "maximum shear" else normal, in_plane)
