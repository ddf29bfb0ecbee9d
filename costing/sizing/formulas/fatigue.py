"""Fatigue of steel parts at infinite life: Marin's factors and the mean stress criteria.

Reference: Budynas and Nisbett, Shigley's Mechanical Engineering Design, chapters 6 and 7.
"""

from typing import NamedTuple

import numpy as np

from costing.arrays import Real


class _Fit(NamedTuple):
    """A fit of the surface factor to the tensile strength: ka = factor (Sut / unit)^exponent."""

    factor: float
    exponent: float
    unit: float


_MPA, _KPSI = 1e6, 6.894757e6
SURFACE_FITS = {
    10: {
        "ground": _Fit(1.58, -0.085, _MPA),
        "machined": _Fit(4.51, -0.265, _MPA),
        "hot-rolled": _Fit(57.7, -0.718, _MPA),
        "forged": _Fit(272.0, -0.995, _MPA),
    },
    11: {
        "ground": _Fit(1.21, -0.067, _KPSI),
        "machined": _Fit(2.00, -0.217, _KPSI),
        "hot-rolled": _Fit(11.0, -0.650, _KPSI),
        "forged": _Fit(12.7, -0.758, _KPSI),
    },
}
# Above this tensile strength the endurance limit of steel no longer rises.
STRONGEST = 1400e6
LARGEST_DIAMETER = 0.254
_FAILURES = (1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.1, 0.5)
_RELIABILITY_FACTORS = (0.620, 0.659, 0.702, 0.753, 0.814, 0.868, 0.897, 1.0)


def specimen_endurance_limit(tensile_strength: Real, ratio: Real = 0.5) -> Real:
    """Se' of a polished steel specimen in rotating bending, ratio x Sut with Sut up to 1,400 MPa, in Pa.

    Valid for steel alone. Reference: Shigley, chapter 6.

    >>> float(specimen_endurance_limit(600e6)), float(specimen_endurance_limit(2000e6))
    (300000000.0, 700000000.0)
    """
    return ratio * np.minimum(tensile_strength, STRONGEST)


def marin_surface_factor(tensile_strength: Real, finish: str = "machined", edition: int = 11) -> Real:
    """ka = a Sut^b, at most 1 (from Pa), by the fits of Shigley's 10th or 11th edition, table 6-2.

    `finish` is "ground", "machined" (also for cold-drawn), "hot-rolled" or "forged".

    Valid for steel alone.

    >>> round(float(marin_surface_factor(1030e6, edition=10)), 3)
    0.717
    """
    fit = SURFACE_FITS.get(edition, {}).get(finish)
    if fit is None:
        raise ValueError(f"The edition is 10 or 11, and the finish one of {', '.join(SURFACE_FITS[11])}.")
    return np.minimum(fit.factor * (tensile_strength / fit.unit) ** fit.exponent, 1.0)


def marin_size_factor(diameter: Real) -> Real:
    """kb of a round bar in rotating bending or torsion, from its diameter in m, up to 254 mm.

    The lesser of (d / 7.62 mm)^-0.107 and 1.51 (d / mm)^-0.157. These cross at 49 mm, where the book changes
    over at 51 mm with a small step. Below 2.79 mm the factor is held.

    Valid for steel alone. Reference: Shigley, chapter 6.

    >>> round(float(marin_size_factor(0.02794)), 2)
    0.87
    """
    mm = np.maximum(diameter * 1e3, 2.79)
    return np.minimum((mm / 7.62) ** -0.107, 1.51 * mm**-0.157)


def marin_reliability_factor(reliability: Real) -> Real:
    """ke for the share of parts that must survive, from 0.5 to 0.999999, interpolated in Shigley's table.

    Valid for a scatter of 8 % in the endurance limit.

    >>> round(float(marin_reliability_factor(0.99)), 3)
    0.814
    """
    return np.interp(np.log(1 - reliability), np.log(_FAILURES), _RELIABILITY_FACTORS)


def fatigue_notch_factor(stress_concentration: Real, notch_sensitivity: Real) -> Real:
    """Kf = 1 + q (Kt - 1), for a notch sensitivity q from 0 to 1.

    Valid for elastic stress at the notch. Reference: Shigley, chapter 6.

    >>> round(fatigue_notch_factor(1.4, 0.95), 2)
    1.38
    """
    return 1 + notch_sensitivity * (stress_concentration - 1)


def goodman_safety(alternating: Real, mean: Real, endurance_limit: Real, tensile_strength: Real) -> Real:
    """Safety factor on Goodman's line, 1 / (sa / Se + sm / Sut), for a tensile mean stress (all in Pa).

    Valid for infinite life; check yield apart. Reference: Shigley, chapter 6.

    >>> round(goodman_safety(15235, 9988, 29300, 105000), 2)
    1.63
    """
    return 1 / (alternating / endurance_limit + mean / tensile_strength)


def asme_elliptic_safety(alternating: Real, mean: Real, endurance_limit: Real, yield_strength: Real) -> Real:
    """Safety factor on the ASME ellipse, 1 / sqrt((sa / Se)^2 + (sm / Sy)^2) (all in Pa).

    Valid for infinite life of a ductile part. Reference: Shigley, chapter 6.

    >>> round(float(asme_elliptic_safety(15235, 9988, 29300, 82000)), 2)
    1.87
    """
    return 1 / np.hypot(alternating / endurance_limit, mean / yield_strength)
