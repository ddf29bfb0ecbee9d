"""Rolling bearings by ISO 281 and ISO 76, and plain bushes by pressure and pv.

Reference: Budynas and Nisbett, Shigley's Mechanical Engineering Design, chapters 11 and 12.
"""

import numpy as np

from costing.arrays import Real
from costing.sizing.formulas.standard_sizes import metres

LIFE_EXPONENTS = {"ball": 3.0, "roller": 10 / 3}
DEEP_GROOVE_RADIAL_FACTOR = 0.56
BUSH_LENGTHS = metres("4 6 8 10 12 15 20 25 30 40 50 60 80 100 120 150")

_RATED_REVOLUTIONS = 1e6
_AXIAL_OVER_STATIC = (0.014, 0.028, 0.056, 0.084, 0.11, 0.17, 0.28, 0.42, 0.56)
_AXIAL_FACTORS = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)


def deep_groove_axial_factor(axial_load: Real, static_rating: Real) -> Real:
    """The factor Y of a deep-groove ball bearing with normal clearance, interpolated on Fa / C0 (N and N).

    It is tabulated from Fa / C0 = 0.014 to 0.56, and held at its end values outside.

    Valid for a single row of balls. Reference: Shigley, table 11-1.

    >>> float(deep_groove_axial_factor(1100.0, 10000.0))
    1.45
    """
    return np.interp(axial_load / static_rating, _AXIAL_OVER_STATIC, _AXIAL_FACTORS)


def bearing_equivalent_load(
    radial_load: Real, axial_load: Real, radial_factor: Real, axial_factor: Real
) -> Real:
    """Equivalent dynamic load of a single-row radial bearing, X Fr + Y Fa but at least Fr, in N.

    Valid for steady loads, with the inner ring turning. Reference: ISO 281.

    >>> round(float(bearing_equivalent_load(2000.0, 1100.0, 0.56, 1.45)))
    2715
    """
    return np.maximum(radial_load, radial_factor * radial_load + axial_factor * axial_load)


def bearing_static_load(
    radial_load: Real, axial_load: Real, radial_factor: Real = 0.6, axial_factor: Real = 0.5
) -> Real:
    """Equivalent static load, X0 Fr + Y0 Fa but at least Fr, in N. The defaults are for deep grooves.

    Valid for single-row radial bearings. Reference: ISO 76.

    >>> round(float(bearing_static_load(1000.0, 2000.0)))
    1600
    """
    return bearing_equivalent_load(radial_load, axial_load, radial_factor, axial_factor)


def bearing_life(dynamic_rating: Real, load: Real, exponent: Real = 3.0) -> Real:
    """Revolutions that 90 % of bearings outlast, L10 = 10^6 (C / P)^p (from N and N).

    The exponent is 3 for balls and 10/3 for rollers. Valid for clean, lubricated bearings.

    Reference: ISO 281.

    >>> bearing_life(10000.0, 2000.0)
    125000000.0
    """
    life: Real = _RATED_REVOLUTIONS * (dynamic_rating / load) ** exponent
    return life


def bearing_rating_needed(load: Real, revolutions: Real, exponent: Real = 3.0) -> Real:
    """Dynamic rating for an L10 life, C = P (L / 10^6)^(1/p), in N (from N and revolutions, not hours).

    Under a million revolutions this is less than the load, and the static rating usually governs.

    Valid for a steady load on a clean, lubricated bearing. Reference: ISO 281.

    >>> round(bearing_rating_needed(2000.0, 125e6))
    10000
    """
    rating: Real = load * (revolutions / _RATED_REVOLUTIONS) ** (1 / exponent)
    return rating


def bearing_reliability_factor(reliability: Real) -> Real:
    """The life factor a1 of ISO 281, 0.95 (ln R / ln 0.9)^(2/3) + 0.05, for R from 0.9 to 0.9995.

    Valid for rolling fatigue, as a factor on the L10 life.

    >>> round(float(bearing_reliability_factor(0.99)), 2)
    0.25
    """
    factor: Real = 0.95 * (np.log(reliability) / np.log(0.9)) ** (2 / 3) + 0.05
    return factor


def bush_pressure(load: Real, bore: Real, length: Real) -> Real:
    """Mean pressure on a plain bush's projected area, F / (d L), in Pa (from N, m and m).

    Valid for an aligned bush up to about twice as long as its bore. Reference: Shigley, chapter 12.

    >>> round(bush_pressure(8000.0, 0.02, 0.02) / 1e6)
    20
    """
    return load / (bore * length)


def bush_sliding_speed(bore: Real, speed: Real) -> Real:
    """Speed at which a shaft slides in its bush, w d / 2, in m/s (from m and rad/s).

    >>> bush_sliding_speed(0.02, 100.0)
    1.0
    """
    return speed * bore / 2
