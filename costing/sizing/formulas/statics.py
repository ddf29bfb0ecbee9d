"""Loads from weight, friction, levers and the bending of tube."""

import numpy as np

from costing.arrays import Real
from costing.sizing.formulas.sections import round_section_modulus


def sliding_force(weight: Real, friction_coefficient: Real, slope: Real = 0.0) -> Real:
    """Force along a slope that slides a body up it, W (mu cos(a) + sin(a)), in N (from N and rad). Coulomb.

    Valid for dry friction at a steady speed.

    >>> round(float(sliding_force(310.5, 0.1)), 2)
    31.05
    """
    return weight * (friction_coefficient * np.cos(slope) + np.sin(slope))


def lever_load(effort: Real, effort_arm: Real, load_arm: Real) -> Real:
    """Load that an effort balances on a frictionless lever, F a / b, in N (arms square to the forces, in m).

    Valid for a rigid lever at rest. Reference: the balance of moments.

    >>> round(lever_load(1000, 0.34, 0.223))
    1525
    """
    return effort * effort_arm / load_arm


def tube_yield_moment(diameter: Real, bore: Real, yield_strength: Real) -> Real:
    """Moment at which a round tube first yields, Sy pi (D^4 - d^4) / (32 D), in N m (from m and Pa).

    Valid for pure bending of a tube that stays round. Reference: Shigley, chapter 3.

    >>> round(tube_yield_moment(0.006, 0.003, 650e6), 3)
    12.922
    """
    return yield_strength * round_section_modulus(diameter, bore)


def tube_plastic_moment(diameter: Real, bore: Real, yield_strength: Real) -> Real:
    """Moment at which all of a round tube yields, Sy (D^3 - d^3) / 6, in N m (from m and Pa).

    The material does not harden and the section stays round.

    Valid for pure bending, with a wall too thick to buckle. Reference: the theory of the plastic hinge.

    >>> round(tube_plastic_moment(0.006, 0.003, 650e6), 3)
    20.475
    """
    return yield_strength * (diameter**3 - bore**3) / 6
