import math

import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.lewis_gears import lewis_gear
from costing.sizing.elements.spur_gears import spur_gears

RPM = math.pi / 30
STEEL = {"allowable_root_stress": 400e6, "allowable_contact_stress": 550e6}


def test_bed_lift_gears_of_izquierdo_conde():
    charts = {"pinion_tip_factor": 2.3 * 1.98, "wheel_tip_factor": 2.2 * 2.05}
    found = spur_gears(
        300, 65, 100, module=0.004, face_width=0.04, speed=1.5 * RPM, **charts, **STEEL
    ).results
    factors = [
        found[name] for name in ("contact_ratio", "root_ratio_factor", "contact_ratio_factor", "zone_factor")
    ]
    assert factors == approx([1.82, 0.66, 0.85, 2.49], abs=0.005)
    assert found["centre_distance"] == approx(0.33)
    loads = (found["power"], found["tangential_force"], found["root_stress"] / 1e6)
    assert loads == approx((47.1, 2307.7, 43.4), abs=0.05)


@pytest.mark.parametrize(("teeth", "distance"), [((22, 66), 0.132), ((15, 60), 0.1125)])
def test_centre_distances_of_abebe(teeth, distance):
    assert spur_gears(4, *teeth, module=0.003, **STEEL).results["centre_distance"] == approx(distance)


def test_helical_pair_of_iso_tr_6336_30_example_1():
    helical = {"helix_angle": math.radians(15.8), "pinion_shift": 0.145, "module": 0.008, "face_width": 0.1}
    found = spur_gears(9000, 17, 103, load_factor=1.003 * 1.16, **helical, **STEEL).results
    # The shift and the load factors are printed rounded.
    names = ("centre_distance", "tangential_force", "zone_factor", "contact_stress")
    assert [found[name] for name in names] == approx([0.5, 127352, 2.39533, 1301.35e6], rel=1e-4)
    assert found["contact_ratio_factor"] == approx(0.803, abs=5e-4)
    assert spur_gears(9000, 17, 103, **helical, **STEEL).results["contact_stress"] == approx(
        1206.58e6, rel=2e-4
    )


def test_a_small_spur_pinion_is_rated_where_one_tooth_first_bears_alone():
    # Hertz, from the flanks' radii one base pitch before the end of contact, in mm.
    cos, sin = math.cos(math.radians(20)), math.sin(math.radians(20))
    pinion = math.sqrt(25.5**2 - (22.5 * cos) ** 2) - 3 * math.pi * cos
    curvature = 1 / pinion + 1 / (90 * sin - pinion)
    hertz = 189.81 * math.sqrt(2000 / cos / 30 * curvature)
    found = spur_gears(45, 15, 45, module=0.003, **STEEL).results
    assert found["contact_stress"] / 1e6 == approx(hertz * found["contact_ratio_factor"], rel=1e-4)


def test_the_module_found_is_the_smallest_that_passes():
    found = spur_gears(300, 20, 60, **STEEL)
    assert found.results["module"] == 0.006
    assert all(check.passed for check in found.checks)
    assert not all(check.passed for check in spur_gears(300, 20, 60, module=0.005, **STEEL).checks)


@pytest.mark.parametrize(("teeth", "shift", "warns"), [(12, 0, True), (12, 0.3, False), (14, 0, False)])
def test_undercut_warns(teeth, shift, warns):
    conditions = spur_gears(10, teeth, 40, pinion_shift=shift, **STEEL).conditions
    assert [(c.input, c.fatal) for c in conditions if not c.holds] == [("pinion_teeth", False)] * warns


def test_shigley_example_14_1():
    gear = {"force": 1000, "speed": 1200 * RPM, "face_width": 0.0381, "safety_factor": 1}
    found = lewis_gear(
        module=0.003175, teeth=16, allowable_root_stress=69e6, dynamic_factor=1.525, **gear
    ).results
    assert (found["allowed_force"], found["allowed_power"]) == approx((1620, 5171), abs=0.5)
    # The book rounds the pitch speed on the way to Kv.
    assert lewis_gear(module=0.003175, teeth=16, allowable_root_stress=69e6, **gear).results[
        "dynamic_factor"
    ] == approx(1.525, abs=0.002)


@pytest.mark.parametrize(
    ("teeth", "force", "width"), [(22, 120.57, 1.14), (15, 530.5, 5.03), (15, 2122.24, 20.12)]
)
def test_face_widths_of_abebe(teeth, force, width):
    factors = {"form_factor": 0.225, "dynamic_factor": 1.602, "load_factor": 1.2, "safety_factor": 1}
    found = lewis_gear(module=0.003, teeth=teeth, allowable_root_stress=300e6, force=force, **factors).results
    # The study takes 1 / 3 as 0.333.
    assert found["required_face_width"] * 1e3 == approx(width, rel=5e-3)
    assert found["face_width"] * 1e3 == approx(math.ceil(width))


def test_bevel_stress_of_abebe_from_its_own_force_and_factors():
    form = math.pi * (0.175 - 0.841 / 26.963) * 0.75
    gear = lewis_gear(
        module=0.005,
        teeth=25,
        allowable_root_stress=250e6,
        force=2471.5,
        face_width=0.0387,
        form_factor=form,
        dynamic_factor=3.3037 / 3,
    )
    assert gear.results["root_stress"] == approx(41.5e6, abs=5e4)


def test_a_face_too_wide_for_its_module_warns():
    assert (
        not lewis_gear(module=0.001, teeth=20, allowable_root_stress=100e6, torque=50, speed=1)
        .conditions[0]
        .holds
    )


@pytest.mark.parametrize("given", [{"speed": 1}, {"torque": 1}, {"torque": 1, "force": 1, "speed": 1}])
def test_lewis_refuses_inputs_that_do_not_go_together(given):
    with pytest.raises(MissingInputError):
        lewis_gear(module=0.003, teeth=20, allowable_root_stress=100e6, **given)
