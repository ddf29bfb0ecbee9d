from math import pi

import pytest
from hypothesis import given
from hypothesis.strategies import floats
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.dc_motor import battery, dc_motor
from costing.sizing.elements.drives import ac_motor, gear_motor, linear_actuator
from costing.sizing.formulas.motors import cells_in_series
from tests.sizing.trials import HOUR, RPM, assert_draws_match_a_loop, assert_results, blamed, cheapest, failed

# Izquierdo Conde 2020, sections 3.6 and 3.7.
BED = {"torque": 328.66, "speed": 0.95 * RPM, "ratio": 100 / 65}
BED_MOTOR = {"rated_torque": 300.0, "rated_speed": 1.5 * RPM}
# Mofokeng 2023, appendices B and C.
BEND = {"torque": 12.922, "cell_voltage": 3.2, "ratio": 18.0, "efficiency": 13.808 / 18, "travel": pi / 2}
BENDER = BEND | {
    "max_voltage": 15.0,
    "torque_constant": 0.0041,
    "resistance": 1.61,
    "saturation_current": 1.2,
    "resistance_slope": 0.15,
    "gearbox_ratio": 156.8,
    "gearbox_efficiency": 0.7,
    "drag_torque": 0.11,
    "trip_constant": 140.0,
    "trip_exponent": 3.54,
}
PACK = {"current": 2.0, "cells": 4.0, "cell_voltage": 3.2, "capacity": 1.5 * HOUR}
# Krčma 2015, section 4.
CHAIR = {"force": 7022.15, "stroke": 0.15}
LA27 = {
    "rated_push": 8000.0,
    "rated_pull": 6000.0,
    "rated_stroke": 0.15,
    "rod_speed": 0.013,
    "rated_duty": 0.1,
}


def test_bed_lift_gear_motor():
    outcome = gear_motor(**BED, **BED_MOTOR)
    assert_results(outcome, shaft_power=47.12, available_torque=461.5, output_speed=0.975 * RPM)
    assert not failed(outcome)
    assert failed(gear_motor(**BED | {"torque": 561.0}, **BED_MOTOR)) == ["Torque"]


def test_losses_and_service_factor_raise_a_gear_motors_torque_only():
    outcome = gear_motor(400.0, 2.0, ratio=10.0, efficiency=0.8, service_factor=1.5, rated_torque=100.0)
    assert_results(outcome, required_torque=75, required_speed=20, required_power=1500, available_torque=800)


def test_a_gear_motor_may_be_too_slow_or_too_fast():
    assert failed(gear_motor(**BED | {"speed": 1.0 * RPM}, **BED_MOTOR)) == ["Speed"]
    assert failed(gear_motor(**BED, **BED_MOTOR, speed_limit=0.96 * RPM)) == ["Speed limit"]


def test_tire_changer_motor_is_too_weak_for_heavy_tires():
    outcome = ac_motor(torque=2000.0, speed=20 * RPM, rated_power=750.0, rated_speed=1800 * RPM)
    assert_results(
        outcome, available_torque=358, required_rated_power=4189, motor_torque=3.979, required_ratio=90
    )
    assert failed(outcome) == ["Power"]
    assert_results(ac_motor(torque=2000.0, speed=20 * RPM), rated_power=5500)


@pytest.mark.parametrize("inputs", [{}, {"torque": 1.0}, {"power": 1.0, "torque": 1.0, "speed": 1.0}])
def test_an_ac_motor_needs_one_statement_of_its_load(inputs):
    with pytest.raises(MissingInputError, match="either power"):
        ac_motor(**inputs)


@given(floats(10, 2e5), floats(1, 5))
def test_more_load_never_gives_a_smaller_motor(power, factor):
    light, heavy = ac_motor(power), ac_motor(power * factor)
    assert heavy.results["rated_power"] >= light.results["rated_power"]
    assert bool(failed(light)) == (power > 110e3)


def test_pipe_bender_operating_point():
    outcome = dc_motor(**BENDER)
    assert_results(
        outcome,
        cells=4,
        voltage=12.8,
        stall_current=5.628,
        stall_torque=2.423,
        required_gain=10.671,
        motor_torque=0.936,
        current=2.324,
        motor_speed=13.48,
        trip_time=7.07,
        output_speed=0.749,
        travel_time=2.097,
    )
    assert not failed(outcome)
    assert not blamed(outcome)


@pytest.mark.parametrize(
    ("gearbox", "printed"),
    [
        ((156.8, 0.7, 0.11), (2.936, 1.211, 11.367, 3.091)),
        ((98, 0.72, 0.085), (2.961, 0.772, 18.045, 3.001)),
        ((65.33, 0.75, 0.065), (2.976, 0.533, 26.94, 2.948)),
    ],
)
def test_pipe_bender_motors_at_half_their_stall_torque(gearbox, printed):
    motor = dict(zip(("gearbox_ratio", "gearbox_efficiency", "drag_torque"), gearbox, strict=True))
    names = ("limit_current", "limit_torque", "limit_speed", "limit_trip_time")
    assert_results(dc_motor(**BENDER | motor), **dict(zip(names, printed, strict=True)))


def test_pipe_bender_trips_before_it_makes_a_permanent_bend():
    # (20.475 / 13.808 + 0.11) / (0.0041 x 156.8 x 0.7) = 3.539 A, and 140 / 3.539^3.54 = 1.596 s.
    outcome = dc_motor(**BENDER | {"torque": 20.475})
    assert_results(outcome, current=3.539, trip_time=1.596)
    assert failed(outcome) == ["Torque", "Run ends before the trip"]


def test_a_stalled_motor_fails_and_says_so():
    outcome = dc_motor(**BENDER | {"torque": 50.0}, stall_share=1.0)
    assert_results(outcome, current=5.628, motor_speed=0, motor_torque=2.423)
    assert failed(outcome) == ["Torque", "Run ends before the trip"]
    assert blamed(outcome) == ["torque"]
    assert blamed(dc_motor(**BENDER | {"drag_torque": 3.0})) == ["drag_torque", "torque"]


def test_an_ideal_motor_turns_all_power_into_work_and_heat():
    results = dc_motor(0.1, torque_constant=0.05, resistance=2.0, voltage=12.0).results
    assert results["current"] == approx(2)
    assert 0.1 * results["motor_speed"] + 2**2 * 2 == approx(12 * 2)


def test_cells():
    assert cells_in_series(9.6, 3.2) == 3
    assert failed(dc_motor(**BENDER, cells=5.0)) == ["Voltage"]
    sagging = dc_motor(0.1, 0.05, 2.0, cell_voltage=3.0, cells=4.0, cell_resistance=0.25)
    assert_results(sagging, stall_current=12 / (2 + 4 * 0.25))


@pytest.mark.parametrize("supply", [{}, {"cell_voltage": 3.2}, {"voltage": 12.0, "cell_voltage": 3.2}])
def test_a_dc_motor_needs_one_supply(supply):
    with pytest.raises(MissingInputError, match="Give"):
        dc_motor(0.1, 0.05, 2.0, **supply)


def test_battery():
    # 80 % of 1.5 Ah at 2 A is 36 minutes, or 720 runs of 3 s.
    outcome = battery(**PACK, run_time=3.0, runs=700.0, rated_current=4.5)
    assert_results(outcome, voltage=12.8, energy=1.2 * 12.8 * HOUR, endurance=36 * 60, runs_per_charge=720)
    assert not failed(outcome)
    harder = PACK | {"run_time": 3.0, "runs": 800.0, "rated_current": 1.5}
    assert failed(battery(**harder)) == ["Current", "Charge"]
    assert not failed(battery(**harder, strings=2.0))
    with pytest.raises(MissingInputError, match="run_time"):
        battery(**PACK, runs=10.0)


def test_dental_chair_actuator_is_too_slow():
    outcome = linear_actuator(**CHAIR, **LA27, time_limit=10.0)
    assert_results(outcome, travel_time=11.53, required_speed=0.015)
    assert failed(outcome) == ["Travel time"]


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"service_factor": 1.2}, "Push"),
        ({"pull_force": 7000.0}, "Pull"),
        ({"stroke": 0.16}, "Stroke"),
        ({"duty": 0.25}, "Duty"),
    ],
)
def test_each_rating_of_an_actuator_is_checked(change, check):
    assert failed(linear_actuator(**CHAIR | change, **LA27)) == [check]


def test_draws_match_a_loop():
    assert_draws_match_a_loop(
        gear_motor, BED | BED_MOTOR, torque=[100.0, 900.0], rated_torque=[1e2, 3e2, 9e2]
    )
    assert_draws_match_a_loop(
        ac_motor, {"torque": 50.0, "speed": 2.0}, torque=[1e2, 1e3, 1e6], speed=[1.0, 9.0]
    )
    assert_draws_match_a_loop(
        dc_motor, BENDER, torque=[2.0, 13.0, 90.0], max_voltage=[2.0, 15.0], resistance_slope=[0.0, 0.3]
    )
    assert_draws_match_a_loop(battery, PACK | {"run_time": 3.0}, current=[1.0, 9.0], capacity=[1e3, 5e3, 9e3])
    assert_draws_match_a_loop(
        linear_actuator, CHAIR | LA27 | {"time_limit": 10.0}, force=[1e3, 9e3], rod_speed=[0.01, 0.02, 0.03]
    )


@pytest.mark.parametrize(
    ("element", "category", "inputs", "load", "part"),
    [
        (gear_motor, "Gear motor", BED, "torque", "Z82BLDPN24200"),
        (gear_motor, "Small gear motor", {"torque": 0.186, "speed": 159 * RPM}, "torque", "USBD1106"),
        (dc_motor, "DC gear motor", BEND, "torque", "393-100"),
        (linear_actuator, "Linear actuator", CHAIR, "force", "LA27"),
        (ac_motor, "AC motor", {"power": 2810.0}, "power", "AC50-3"),
        (ac_motor, "AC motor 60 Hz", {"torque": 2000.0, "speed": 20 * RPM}, "torque", "AC60-5.5"),
        (battery, "Cell", {"current": 2.324, "cells": 4.0}, "current", "LFP-18650"),
    ],
)
def test_the_catalogue_has_a_dearer_part_for_more_load(element, category, inputs, load, part):
    own, *heavier = (
        cheapest(element, "drives", category, **inputs | {load: factor * inputs[load]})
        for factor in (1, 2, 2.8)
    )
    assert own["part"] == part
    assert own["price"] < heavier[0]["price"] <= heavier[1]["price"]
