"""A part must not seem to pass because a rating is missing."""

import pytest

from costing.sizing.elements import all_elements
from tests.builders import evaluated
from tests.sizing.trials import blamed

ACTUATOR = {"force": 1000.0, "stroke": 0.1}
PUSH = ACTUATOR | {"rated_push": 2000.0, "rated_stroke": 0.1}
BEARING = {"radial_load": 1000.0, "speed": 0.1, "life": 1e7}
MOTOR = {"torque": 0.1, "torque_constant": 0.1, "resistance": 1.0, "voltage": 12.0}
OIL = {"flow": 1e-4, "pressure": 1e7}
RACK = {"force": 30.0, "travel": 1.0, "travel_time": 10.0, "module": 0.001, "pinion_teeth": 12}


@pytest.mark.parametrize(
    ("element", "inputs", "missing"),
    [
        ("linear_actuator", ACTUATOR, []),
        ("linear_actuator", PUSH, []),
        ("linear_actuator", PUSH | {"pull_force": 500.0}, ["rated_pull"]),
        ("linear_actuator", PUSH | {"time_limit": 10.0, "duty": 0.5}, ["rod_speed", "rated_duty"]),
        ("gear_motor", {"torque": 10.0, "speed": 1.0, "rated_speed": 2.0}, ["rated_torque"]),
        ("rolling_bearing", BEARING, []),
        ("rolling_bearing", BEARING | {"dynamic_rating": 5000.0}, ["static_rating"]),
        ("hydraulic_cylinder", ACTUATOR | {"pressure": 1e7, "rated_stroke": 0.1}, ["rated_pressure"]),
        ("hydraulic_pump", OIL | {"limiting_speed": 300.0}, ["rated_pressure"]),
        ("hydraulic_valve", OIL | {"rated_pressure": 2e7}, ["rated_flow"]),
        ("hydraulic_valve", OIL | {"rated_pressure": 2e7, "rated_cv": 1.0}, []),
        ("rack_and_pinion", RACK | {"length": 1.0}, ["rated_force"]),
        ("dc_motor", MOTOR | {"trip_constant": 140.0}, ["travel"]),
    ],
)
def test_a_check_that_is_left_out_is_named(element, inputs, missing):
    assert blamed(all_elements()[element].function(**inputs)) == missing


def test_a_catalogue_with_another_header_for_the_force_gets_a_warning(tmp_path):
    parts = "Part,Category,Price,Max force [N],Rated stroke [mm]\nToy,Drive,5,10,100\nStout,Drive,90,9000,100"
    yaml = "sizing: {lift: {element: linear_actuator, force: 5 kN, stroke: 100 mm, select: Drive}}"
    warnings = evaluated(tmp_path, yaml, "Part,Qty,Sized by\nLift,1,lift", parts).warnings
    warning, column = sorted(warnings, key=lambda each: each.code)
    assert (column.code, column.where.column) == ("unread-column", "D")
    assert "No rated_push is given, so that check is left out" in warning.message
