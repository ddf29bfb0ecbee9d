import math

import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.loads import (
    bending_die,
    body_segments,
    lever,
    sliding_friction,
    support_arm,
    tube_bending,
)


def test_bed_lift_loads_of_izquierdo_conde():
    body = body_segments(86.8, gravity=9.8).results
    assert (body["upper_mass"], body["upper_weight"]) == approx((55.12, 540.14), rel=1e-4)
    arm = support_arm(body["upper_weight"] + 52.0631, 0.5, gap=0.05, offset=0.535).results
    assert (arm["bending_moment"], arm["torque"]) == approx((177.66, 316.83), rel=1e-4)
    assert sliding_friction(body["leg_weight"], 0.1).results["force"] == approx(31.05, abs=0.005)


def test_shares_beyond_the_whole_body_are_refused():
    assert not body_segments(80, trunk_share=0.9).conditions[0].holds


def test_a_slope_adds_its_share_of_the_weight():
    # 100 (0.2 x 0.8660 + 0.5)
    assert sliding_friction(100, 0.2, math.radians(30)).results["force"] == approx(67.32, abs=0.005)


def test_tire_changer_lever_of_abebe():
    bar = lever(0.34, 0.223, effort=1000, hub_radius=0.02, thickness=0.01, height=0.04, yield_strength=170e6)
    found = bar.results
    assert (found["load"], found["fulcrum_force"]) == approx((1524.6, 2524.6), abs=0.1)
    assert (found["bending_moment"], found["bending_stress"]) == approx((320, 120e6))
    assert bar.checks[0].utilisation == approx(2 * 120 / 170)


def test_a_lever_finds_the_effort_and_bends_most_on_its_long_side():
    found = lever(0.1, 0.4, load=100, hub_radius=0.02).results
    assert (found["effort"], found["bending_moment"]) == approx((400, 100 * 0.38))


@pytest.mark.parametrize("given", [{}, {"effort": 1, "load": 1}, {"effort": 1, "thickness": 0.01}])
def test_a_lever_refuses_inputs_that_do_not_go_together(given):
    with pytest.raises(MissingInputError):
        lever(0.3, 0.2, **given)


def test_pipe_of_mofokeng_is_not_bent_by_its_yield_moment():
    pipe = tube_bending(0.006, 0.0015, 650e6, available_moment=12.922)
    assert pipe.results["section_modulus"] == approx(19.88e-9, rel=1e-4)
    assert (pipe.results["yield_moment"], pipe.results["plastic_moment"]) == approx(
        (12.922, 20.475), abs=5e-4
    )
    assert not pipe.checks[0].passed


def test_a_solid_bar_has_the_shape_factor_16_over_3_pi():
    bar = tube_bending(0.01, 0.005, 300e6)
    assert bar.results["plastic_moment"] / bar.results["yield_moment"] == approx(16 / (3 * math.pi))
    assert all(condition.holds for condition in bar.conditions)


@pytest.mark.parametrize(("wall", "fatal"), [(0.006, True), (0.0001, False)])
def test_a_wall_out_of_range_is_named(wall, fatal):
    broken = [(c.input, c.fatal) for c in tube_bending(0.01, wall, 300e6).conditions if not c.holds]
    assert broken == [("wall", fatal)]


def test_bending_die_of_mofokeng():
    assert bending_die(12.922, 0.01, 75.4e-6, 250e6).results["stress"] == approx(17.138e6, abs=500)
