"""Values over a mechanism's stroke, with the positions on an added last axis.

Forces are proportional to the load. So a mechanism is swept once, under a load of 1 N, and its peaks are
then scaled. Draws of the load need no further sweep.
"""

import numpy as np

from costing.arrays import Floats, Real

# A smooth peak that falls between two positions is missed by about one part in 100,000.
_FRACTIONS = np.linspace(0.0, 1.0, 151)


def held(value: Real) -> Floats:
    """A value that is the same at every position."""
    return np.asarray(value, float)[..., np.newaxis]


def sweep(start: Real, end: Real) -> Floats:
    """Evenly spaced positions, both ends included."""
    return held(start) + held(end - start) * _FRACTIONS


def peak(values: Real) -> Floats:
    """The largest magnitude over the stroke."""
    return np.asarray(np.max(np.abs(values), axis=-1))


def at_start(values: Real) -> Floats:
    return np.asarray(values)[..., 0]


def at_end(values: Real) -> Floats:
    return np.asarray(values)[..., -1]


def peak_fraction(values: Real) -> Floats:
    """How far along the stroke, from 0 to 1, the magnitude is largest."""
    return np.asarray(_FRACTIONS[np.argmax(np.abs(values), axis=-1)])
