"""Ways to question the structural elements that their tests share."""

import numpy as np
import pytest

from costing.sizing.element import ELEMENTS

MM, MPA = 1e-3, 1e6
INCH, LBF = 0.0254, 4.4482216152605
PSI = LBF / INCH**2
# The steel of Navarro Bueno 2010.
STEEL = {"yield_strength": 350e6, "modulus": 210e9}


def failed(outcome):
    return [check.name for check in outcome.checks if not np.all(check.passed)]


def broken(outcome):
    return [condition.input for condition in outcome.conditions if not np.all(condition.holds)]


def assert_draws_match_a_loop(design, loads):
    """`design(load)` gives the same results and utilisations for an array as for each of its numbers."""
    together = design(np.array(loads))
    for draw, load in enumerate(loads):
        alone = design(load)
        pairs = [(together.results[name], value) for name, value in alone.results.items()]
        pairs += [(a.utilisation, b.utilisation) for a, b in zip(together.checks, alone.checks, strict=True)]
        for many, one in pairs:
            assert np.broadcast_to(many, len(loads))[draw] == pytest.approx(float(one), rel=1e-7)


def assert_declared(name, outcome):
    assert set(outcome.results) <= set(ELEMENTS[name].results)
