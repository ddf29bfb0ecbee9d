"""Types for values that are one number, or one number a draw. Internal.

Draws run along the last axis. A table's column has the shape (rows, 1), so it broadcasts against them.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
Real: TypeAlias = float | Floats
Mask: TypeAlias = bool | np.bool_ | Flags

# Relative slack that keeps a rounding error from tipping a comparison or buying one more pack.
SLACK = 1e-9


def round_up(value: Real) -> Floats:
    """The next whole number, where 3.0000000000000004 counts as 3.

    >>> float(round_up(0.1 * 3 * 10)), float(round_up(3.01))
    (3.0, 4.0)
    """
    return np.ceil(value - SLACK * np.minimum(np.abs(value), 1e3)) + 0.0


def first(value: Real) -> float:
    """The value itself, or that of the first draw."""
    return float(np.asarray(value).flat[0])
