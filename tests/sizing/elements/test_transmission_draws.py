"""Shafts, keys and gears on arrays of draws, and under rising loads."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from costing.sizing.elements.gear_shafts import gear_shaft
from costing.sizing.elements.gear_trains import gear_train
from costing.sizing.elements.keys import parallel_key
from costing.sizing.elements.lewis_gears import bevel_gears, lewis_gear
from costing.sizing.elements.loads import lever, tube_bending
from costing.sizing.elements.shaft_fatigue import shaft_fatigue
from costing.sizing.elements.shafts import shaft
from costing.sizing.elements.spur_gears import spur_gears
from costing.sizing.elements.stock_gears import doubler_plate, rack_and_pinion, stock_gear

# Each design as a function of its load and a strength, with the result that must not fall as the load rises.
DESIGNS = {
    "shaft": (lambda t, s: shaft(t, 20, 500, yield_strength=s), "diameter"),
    "tube": (lambda t, s: shaft(t, wall=0.004, yield_strength=s), "diameter"),
    "square": (lambda t, s: shaft(t, section="square", yield_strength=s), "diameter"),
    "fatigue": (lambda t, s: shaft_fatigue(t, t, 1.3 * s, s, 2, coupling_arm=0.1), "diameter"),
    "gear shaft": (
        lambda t, s: gear_shaft(
            span=0.3,
            positions=(0.1, 0.2),
            tangential_forces=(t, 50),
            allowed_deflection=1e-4,
            modulus=500 * s,
        ),
        "diameter",
    ),
    "key": (lambda t, s: parallel_key(t, 0.05, yield_strength=s), "length"),
    "spur": (lambda t, s: spur_gears(t, 20, 50, s, 2 * s, helix_angle=0.2), "module"),
    "lewis": (
        lambda t, s: lewis_gear(module=0.003, teeth=20, allowable_root_stress=s, torque=t, speed=10),
        "face_width",
    ),
    "bevel": (
        lambda t, s: bevel_gears(
            torque=t, speed=10, pinion_teeth=20, wheel_teeth=50, allowable_root_stress=s, pinion_overhang=0.05
        ),
        "module",
    ),
    "doubler": (lambda t, s: doubler_plate(t, 300, 0.01, 66e6, s), "thickness"),
    "stock": (lambda t, s: stock_gear(t, 0.003, 20, s / 1e6, needed_teeth=20), "force"),
    "rack": (lambda t, s: rack_and_pinion(t, 1, 10, 0.001, 12, rated_force=s / 1e6), "torque"),
    "train": (lambda t, s: gear_train((12, 20), (36, 40), t, s / 1e7, speed=10), "required_power"),
    "lever": (lambda t, s: lever(0.3, 0.2, t, thickness=0.01, height=0.04, yield_strength=s), "load"),
    "bending": (lambda t, s: tube_bending(0.01 + t / 1e5, 0.002, s), "plastic_moment"),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_candidates_and_draws_together_agree_with_a_loop(name):
    design, _ = DESIGNS[name]
    loads, strengths = np.array([0.0, 3, 250, 9000]), np.array([[250e6], [700e6]])
    together = design(loads, strengths)
    for row, draw in np.ndindex(2, 4):
        alone = design(float(loads[draw]), float(strengths[row, 0]))
        for result, value in alone.results.items():
            assert np.isfinite(value)
            assert np.broadcast_to(together.results[result], (2, 4))[row, draw] == approx(value), result
        for many, one in zip(together.checks, alone.checks, strict=True):
            assert np.broadcast_to(many.passed, (2, 4))[row, draw] == one.passed


@pytest.mark.parametrize("name", DESIGNS)
@settings(max_examples=15)
@given(loads=st.lists(st.floats(0, 2e4), min_size=2, max_size=30), strength=st.floats(150e6, 1000e6))
def test_more_load_never_gives_a_smaller_size(name, loads, strength):
    design, size = DESIGNS[name]
    assert (np.diff(design(np.sort(loads), strength).results[size]) >= 0).all()
