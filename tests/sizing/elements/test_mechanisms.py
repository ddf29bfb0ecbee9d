from math import cos, hypot, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.back_rest import back_rest
from costing.sizing.elements.parallelogram_lift import parallelogram_lift
from costing.sizing.elements.scissor_lift import scissor_lift
from tests.sizing.trials import CHAIR_LINKS, assert_draws_match_a_loop, assert_results, blamed, failed

# Izquierdo Conde 2020, section 3.6.
BED = {
    "load": 540.14,
    "load_distance": 0.51091,
    "own_weights": (52.0631, 2 * 28.97),
    "own_distances": (0.5115, 0.445),
    "end_angle": radians(85),
}
CHAIR = CHAIR_LINKS | {"load": 2550.6, "closed_length": 0.3, "stroke": 0.15}
# Navarro Bueno 2010, section 2.2.
TABLE = {"load": 9810.0, "bar_length": hypot(1.3, 0.2), "closed_height": 0.2, "open_height": 1.0}


def area_under(x, y):
    return np.sum(np.diff(x) * (y[1:] + y[:-1]) / 2)


def test_bed_lift_lifting_moment():
    # The study's own weights and distances add up to 328.38.
    assert_results(back_rest(**BED), torque=328.66, pivot_force=540.14 + 52.0631 + 57.94)


def test_bed_lift_cannot_raise_its_rated_160_kg():
    upper_body = 0.635 * 9.8
    outcome = back_rest(**BED | {"load": 160 * upper_body}, drive_torque=300 * 100 / 65)
    assert_results(outcome, torque=561, largest_load=128.7 * upper_body)
    assert failed(outcome) == ["Drive torque"]
    assert not failed(back_rest(**BED, drive_torque=300 * 100 / 65))


@pytest.mark.parametrize(("start", "end", "torque"), [(-20, 40, 50), (60, 80, 25), (-80, -60, 25)])
def test_back_rest_peaks_nearest_to_level_and_does_the_work_of_the_lift(start, end, torque):
    outcome = back_rest(100.0, 0.5, start_angle=radians(start), end_angle=radians(end), speed=0.1)
    work = 100 * 0.5 * (sin(radians(end)) - sin(radians(start)))
    assert_results(outcome, torque=torque, work=work, power=torque / 10, lift_time=radians(end - start) * 10)
    assert area_under(outcome.curves[0].x, outcome.curves[0].y) == approx(work, rel=1e-5)


def test_back_rest_refuses_inputs_that_do_not_go_together():
    assert blamed(back_rest(**BED, start_angle=radians(88))) == ["end_angle"]
    with pytest.raises(MissingInputError, match="own_distances"):
        back_rest(100.0, 0.5, own_weights=(10.0,))


def test_dental_chair_with_the_load_on_the_carrier_pin():
    outcome = parallelogram_lift(**CHAIR)
    assert not blamed(outcome)
    assert_results(
        outcome,
        degrees_of_freedom=1,
        actuator_angle_closed=radians(43.687),
        actuator_angle_open=radians(21.79),
        arm_angle_open=radians(56.46),
        lift=0.4,
        actuator_force_closed=6330.28,
        actuator_force_open=6506.29,
        actuator_force=7022.15,
        arm_moment=510.11,
        base_pin_force_closed=4926,
        base_pin_force=4981,
        base_pin_force_open=4043,
        carrier_pin_force=2550.6,
        lower_arm_force=0,
    )
    assert outcome.results["arm_angle_closed"] == approx(0, abs=radians(0.02))
    assert outcome.results["actuator_peak_position"] == approx(0.1, abs=0.0025)
    assert outcome.results["base_pin_peak_position"] == approx(0.046, abs=0.001)
    assert 8000 / outcome.results["force_ratio"] / 9.81 - 20 - 80 == approx(196, abs=0.5)


def test_dental_chair_with_the_load_away_from_the_base():
    assert_results(
        parallelogram_lift(**CHAIR, load_offset=0.3),
        actuator_force=7022.15,
        lower_arm_force_closed=7286.89,
        lower_arm_force_open=9216.93,
        lower_arm_compression=9216.93,
        base_pin_force=13171,
        base_pin_force_open=13171,
        carrier_pin_force_closed=7719.77,
        carrier_pin_force_open=7229.67,
    )


def test_dental_chair_with_the_load_towards_the_base():
    assert_results(
        parallelogram_lift(**CHAIR, load_offset=-0.3),
        actuator_force=7022.15,
        lower_arm_force=9216.93,
        lower_arm_compression=0,
        carrier_pin_force=11430,
        carrier_pin_force_open=11430,
    )


def test_dental_chair_with_the_load_on_either_side():
    assert_results(
        parallelogram_lift(**CHAIR, load_shift=0.3),
        base_pin_force=13171,
        carrier_pin_force=11430,
        lower_arm_compression=9216.93,
        carrier_moment=2550.6 * 0.3,
        # Open: the lower arm's force, and the actuator's and the load's components along the arm.
        arm_axial_force=9216.93 + 6506.29 * cos(radians(21.79)) - 2550.6 * sin(radians(56.46)),
    )


def test_parallelogram_curve_does_the_work_of_the_lift():
    outcome = parallelogram_lift(**CHAIR)
    curve = outcome.curves[0]
    assert area_under(curve.x, curve.y) == approx(2550.6 * outcome.results["lift"], rel=1e-4)


@pytest.mark.parametrize(
    ("change", "culprit"),
    [
        ({"stroke": 0.25}, "stroke"),
        ({"closed_length": 0.05}, "closed_length"),
        ({"arm_length": 0.2}, "actuator_radius"),
        ({"stroke": 0.195}, "stroke"),
        ({"lower_pin_reach": -0.1}, "lower_pin_reach"),
    ],
)
def test_impossible_parallelograms_name_their_input(change, culprit):
    assert blamed(parallelogram_lift(**CHAIR | change, load_shift=0.3)) == [culprit]


def test_scissor_lift_of_the_study():
    outcome = scissor_lift(**TABLE)
    assert not blamed(outcome)
    assert_results(
        outcome,
        stroke=0.348,
        closed_length=0.658,
        open_length=1.006,
        cylinder_angle_closed=radians(8.75),
        cylinder_force=64500,
        base_pin_force=32000,
        centre_pin_force=31900,
        bar_compression=31900,
        deck_pin_force=2450,
        floor_roller_uplift=2450,
        bar_moment=1590,
        # The study rounds to three figures.
        rel=3e-3,
    )


def test_scissor_deck_roller_carries_most_when_open():
    span = sqrt(1.3**2 + 0.2**2 - 1.0**2)
    assert_results(scissor_lift(**TABLE), deck_roller_force=9810 / 2 * 0.65 / span)


def test_scissor_force_over_the_stroke_as_in_appendix_4():
    # The appendix takes the bars as 1,310 mm long.
    printed = [64508.00, 43570.41, 33193.14, 26980.26, 22786.77, 19680.18, 17177.86, 14987.47, 12891.83]
    curve = scissor_lift(**TABLE | {"bar_length": 1.31}, foot_reach=1.3).curves[0]
    assert np.interp(np.linspace(0.2, 1.0, 9), curve.x, curve.y) == approx(printed, rel=1e-3)


@pytest.mark.parametrize("change", [{"open_height": 1.4}, {"open_height": 0.1}, {"closed_height": 2.0}])
def test_impossible_scissors_name_their_input(change):
    assert blamed(scissor_lift(**TABLE | change)) == ["open_height"]


def test_draws_match_a_loop():
    assert_draws_match_a_loop(
        back_rest,
        BED | {"speed": 0.1, "drive_torque": 400.0},
        load=[300.0, 900.0],
        start_angle=[-0.2, 0.0, 0.4],
        end_angle=[0.3, 1.5],
    )
    assert_draws_match_a_loop(
        parallelogram_lift,
        CHAIR | {"load_shift": 0.1},
        load=[1e3, 3e3],
        stroke=[0.1, 0.15, 0.3],
        load_offset=[-0.3, 0.2],
        arm_length=[0.4, 0.5],
        lower_pin_reach=[-0.1, 0.0, 0.05],
    )
    assert_draws_match_a_loop(
        scissor_lift,
        TABLE,
        load=[5e3, 2e4],
        bar_length=[0.9, 1.3, 1.6],
        load_position=[0.0, 1.0],
        open_height=[0.8, 1.1],
        foot_reach=[1.0, 1.5],
    )
