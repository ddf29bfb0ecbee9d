"""Buckling of straight, centrally loaded columns, in SI.

Reference: Budynas and Nisbett, Shigley's Mechanical Engineering Design, chapter 4.
"""

import numpy as np

from costing.arrays import Real
from costing.sizing.formulas.sections import radius_of_gyration

# Effective length over length, for ideal ends. 0.6992 is pi over the first root of tan x = x.
LENGTH_FACTORS = {"pinned-pinned": 1.0, "fixed-free": 2.0, "fixed-pinned": 0.6992, "fixed-fixed": 0.5}


def slenderness_ratio(second_moment: Real, effective_length: Real, area: Real) -> Real:
    """Effective length over radius of gyration, Le / sqrt(I / A) (from m^4, m and m^2).

    Valid for a uniform column, with I about the axis of buckling. Reference: Shigley, chapter 4.

    >>> round(slenderness_ratio(7.5e-9, 0.655, 9e-4))
    227
    """
    return effective_length / radius_of_gyration(second_moment, area)


def transition_slenderness(modulus: Real, yield_strength: Real) -> Real:
    """The slenderness above which Euler's load holds and below which Johnson's does, pi sqrt(2 E / Sy).

    Valid for a ductile material, with E and Sy in Pa. Reference: Shigley, chapter 4.

    >>> round(transition_slenderness(210e9, 350e6))
    109
    """
    slenderness: Real = np.pi * (2 * modulus / yield_strength) ** 0.5
    return slenderness


def euler_load(modulus: Real, second_moment: Real, effective_length: Real) -> Real:
    """Critical load of a slender column, pi^2 E I / Le^2, in N (from Pa, m^4 and m).

    It is too high below the transition slenderness.

    Valid for a straight column under a central load. Reference: Shigley, chapter 4.

    >>> round(euler_load(210e9, 7.5e-9, 0.655))
    36232
    """
    return np.pi**2 * modulus * second_moment / effective_length**2


def johnson_load(
    modulus: Real, second_moment: Real, effective_length: Real, area: Real, yield_strength: Real
) -> Real:
    """Critical load of a stocky column, A Sy (1 - Sy s^2 / (4 pi^2 E)), in N (from Pa, m^4, m, m^2, Pa).

    It holds for a slenderness s up to the transition.

    Valid for a straight, ductile column under a central load. Reference: Shigley, chapter 4.

    >>> round(johnson_load(210e9, 7.366e-8, 0.696, 9.621e-4, 350e6), -2)
    246800.0
    """
    squash = area * yield_strength
    return squash * (1 - squash / (4 * euler_load(modulus, second_moment, effective_length)))


def buckling_load(
    modulus: Real, second_moment: Real, effective_length: Real, area: Real, yield_strength: Real
) -> Real:
    """Critical load at any slenderness, Euler's or Johnson's, in N (from Pa, m^4, m, m^2 and Pa).

    Valid for a straight, ductile column under a central load; Euler's holds up to A Sy / 2. Reference:
    Shigley, chapter 4.

    >>> round(buckling_load(210e9, 7.5e-9, 0.655, 9e-4, 350e6))
    36232
    """
    euler = euler_load(modulus, second_moment, effective_length)
    johnson = johnson_load(modulus, second_moment, effective_length, area, yield_strength)
    load: Real = np.where(euler <= area * yield_strength / 2, euler, johnson)[()]
    return load
