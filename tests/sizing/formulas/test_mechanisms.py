from math import cos, hypot, sin, sqrt

import numpy as np
from hypothesis import given
from hypothesis.strategies import floats
from pytest import approx

from costing.sizing.formulas.mechanisms import parallelogram_forces, scissor_forces
from tests.sizing.trials import CHAIR_LINKS


def assert_balanced(*forces):
    """Each force is (x, y, fx, fy)."""
    x, y, fx, fy = np.array(forces, float).T
    assert [fx.sum(), fy.sum(), (x * fy - y * fx).sum()] == approx([0, 0, 0], abs=1e-9 * np.abs(fy).max())


@given(floats(-0.5, 1.2), floats(-0.4, 0.4), floats(-0.1, 0.1))
def test_every_link_of_a_parallelogram_balances(angle, offset, reach):
    forces = parallelogram_forces(1000.0, angle, **CHAIR_LINKS | {"foot_reach": reach}, load_offset=offset)
    along = np.array([cos(angle), sin(angle)])
    eye, tip = 0.28 * along, 0.48 * along
    line = eye - (reach, -0.2072)
    push = forces.actuator * line / hypot(*line)
    assert_balanced((0, 0, *forces.base_pin), (*eye, *push), (*tip, *-np.array(forces.carrier_pin)))
    assert_balanced(
        (0, 0, *forces.carrier_pin), (offset, 0, 0, -1000), (0.03, -0.105, *forces.lower_arm * along)
    )
    assert forces.arm_moment == approx(abs(eye[0] * forces.base_pin[1] - eye[1] * forces.base_pin[0]))


@given(floats(-0.5, 1.2), floats(-0.4, 0.4))
def test_parallelogram_agrees_with_virtual_work(angle, offset):
    def length(at):
        return hypot(0.28 * cos(at) - 0.0631, 0.28 * sin(at) + 0.2072)

    low, high = angle - 1e-6, angle + 1e-6
    push = parallelogram_forces(1000.0, angle, **CHAIR_LINKS, load_offset=offset).actuator
    assert push == approx(1000 * 0.48 * (sin(high) - sin(low)) / (length(high) - length(low)))


@given(floats(0.1, 1.2), floats(0.3, 2), floats(0, 0.3), floats(0, 1.3))
def test_every_body_of_a_scissor_balances(height, reach, drop, position):
    f = scissor_forces(
        1000.0, height, bar_length=1.3, foot_reach=reach, foot_drop=drop, load_position=position
    )
    span = sqrt(1.3**2 - height**2)
    centre = np.array([span, height]) / 2
    line = centre - (reach, -drop)
    push = f.cylinder * line / hypot(*line)
    assert_balanced((0, 0, 0, f.deck_pin), (position, 0, 0, -1000), (span, 0, 0, f.deck_roller))
    assert_balanced((0, 0, *f.base_pin), (*centre, *f.centre_pin), (span, height, 0, -f.deck_roller))
    other_bar = [(span, 0, 0, f.floor_roller), (*centre, 0, 2 * f.deck_pin), (0, height, 0, -f.deck_pin)]
    assert_balanced(*other_bar)
    assert push == approx(np.add(f.centre_pin, (0, 2 * f.deck_pin)), abs=1e-6)
    assert_balanced((0, 0, *f.base_pin), other_bar[0], (reach, -drop, *push), (position, height, 0, -1000))


@given(floats(0.1, 1.2), floats(0.3, 2), floats(0, 0.3))
def test_scissor_agrees_with_virtual_work(height, reach, drop):
    def length(at):
        return hypot(reach - sqrt(1.3**2 - at**2) / 2, at / 2 + drop)

    forces = scissor_forces(
        1000.0, height, bar_length=1.3, foot_reach=reach, foot_drop=drop, load_position=0.4
    )
    assert forces.cylinder == approx(1000 * 2e-6 / (length(height + 1e-6) - length(height - 1e-6)))
