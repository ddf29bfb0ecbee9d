"""Parallel keys: their standard sizes, and the lengths that shear and crushing call for."""

import numpy as np

from costing.arrays import SLACK, Real
from costing.sizing.formulas.standard_sizes import metres

# DIN 6885-1, in mm: largest shaft, width, height.
_KEYS = (
    *((8, 2, 2), (10, 3, 3), (12, 4, 4), (17, 5, 5), (22, 6, 6), (30, 8, 7), (38, 10, 8), (44, 12, 8)),
    *((50, 14, 9), (58, 16, 10), (65, 18, 11), (75, 20, 12), (85, 22, 14), (95, 25, 14), (110, 28, 16)),
    *((130, 32, 18), (150, 36, 20), (170, 40, 22), (200, 45, 25), (230, 50, 28)),
)
_SHAFTS, _WIDTHS, _HEIGHTS = np.array(_KEYS).T / 1e3
SMALLEST_SHAFT, LARGEST_SHAFT = 0.006, float(_SHAFTS[-1])
KEY_LENGTHS = metres(
    "6 8 10 12 14 16 18 20 22 25 28 32 36 40 45 50 56 63 70 80 90 100 110 125 140 160 180 200 220 250 280 "
    "320 360 400"
)


def key_section(shaft_diameter: Real) -> tuple[Real, Real]:
    """Width and height of the key that DIN 6885-1 gives a shaft of 6 to 230 mm, in m (from m).

    Valid for that range alone: outside it the nearest key is returned.

    >>> [float(side) for side in key_section(0.055)]
    [0.016, 0.01]
    """
    row = np.searchsorted(_SHAFTS[:-1], np.asarray(shaft_diameter) * (1 - SLACK))
    return _WIDTHS[row], _HEIGHTS[row]


def key_shear_length(torque: Real, shaft_diameter: Real, width: Real, allowable_shear: Real) -> Real:
    """Bearing length against shear, 2 T / (d b tau), in m (from N m, m and Pa). Shigley, section 7-7.

    Valid for a key up to about 1.5 shaft diameters long.

    >>> round(key_shear_length(8.24668, 0.01, 0.004, 42e6) * 1e3, 1)
    9.8
    """
    return 2 * torque / (shaft_diameter * width * allowable_shear)


def key_crushing_length(torque: Real, shaft_diameter: Real, height: Real, allowable_pressure: Real) -> Real:
    """Bearing length against crushing on half the height, 4 T / (d h p), in m. Shigley, section 7-7.

    Valid for a key up to about 1.5 shaft diameters long, with T in N m, d and h in m and p in Pa.

    >>> round(key_crushing_length(8.24668, 0.01, 0.004, 70e6) * 1e3, 2)
    11.78
    """
    return 4 * torque / (shaft_diameter * height * allowable_pressure)
