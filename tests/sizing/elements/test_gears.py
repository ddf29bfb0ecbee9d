import math

import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.gear_trains import gear_train
from costing.sizing.elements.lewis_gears import bevel_gears
from costing.sizing.elements.shafts import shaft
from costing.sizing.elements.stock_gears import doubler_plate, rack_and_pinion, stock_gear

RPM = math.pi / 30
HOBBY_MODULE = 0.0254 / 24
BENDER = {
    "driver_teeth": (12, 24, 12, 24, 48),
    "driven_teeth": (36, 24, 36, 48, 48),
    "friction_coefficient": 0.2,
}
# Abebe et al. reckon with a bevel ratio of 2.5, which is 24 to 60; their 25 to 63 is 2.52.
TIRE_CHANGER = {"driver_teeth": (22, 15, 15, 24), "driven_teeth": (66, 60, 45, 60), "mesh_efficiency": 1}


def test_pipe_bender_train_of_mofokeng():
    found = gear_train(load_torque=12.922, drive_torque=1.211, speed=13.48, **BENDER).results
    names = ("efficiency", "torque_gain", "required_gain", "required_torque", "output_speed")
    assert [found[name] for name in names] == approx([0.767, 13.808, 10.671, 0.936, 0.749], abs=1e-3)
    torques = [found[f"torque_{n}"] for n in range(1, 7)]
    assert torques == approx([0.936, 2.611, 2.475, 6.906, 13.269, 12.922], abs=1e-3)


def test_the_benders_drive_falls_short_of_the_plastic_moment():
    assert not gear_train(load_torque=20.475, drive_torque=1.211, **BENDER).checks[0].passed


def test_tire_changer_train_of_abebe():
    motor = {"drive_power": 750, "speed": 1800 * RPM, **TIRE_CHANGER}
    found = gear_train(**motor).results
    forces = [2 * found[f"torque_{n + 1}"] / diameter for n, diameter in enumerate((0.066, 0.045, 0.045))]
    assert forces == approx([120.57, 530.5, 2122.24], rel=1e-4)
    assert (found["torque_4"], found["output_speed"] / RPM) == approx((143.239, 20), abs=1e-3)
    heavy = gear_train(load_torque=2000, **motor)
    assert heavy.results["available_torque"] == approx(358, abs=0.5)
    assert heavy.results["required_power"] == approx(4200, abs=50)
    assert not heavy.checks[0].passed


def test_bed_lift_drive_of_izquierdo_conde_cannot_lift_its_rated_user():
    outcome = gear_train((65,), (100,), load_torque=561, drive_torque=300, mesh_efficiency=1)
    assert outcome.results["available_torque"] == approx(461.5, abs=0.05)
    assert not outcome.checks[0].passed


def test_a_mesh_that_friction_locks_is_refused():
    assert not gear_train((4,), (4,), load_torque=1, friction_coefficient=0.9).conditions[0].holds


@pytest.mark.parametrize(
    "given",
    [
        {"driven_teeth": (30, 40)},
        {"drive_power": 100},
        {"drive_power": 100, "drive_torque": 1, "speed": 1},
        {"friction_coefficient": 0.1, "mesh_efficiency": 0.9},
    ],
)
def test_a_train_refuses_inputs_that_do_not_go_together(given):
    with pytest.raises(MissingInputError):
        gear_train(**{"driver_teeth": (20,), "driven_teeth": (40,), **given})


@pytest.mark.parametrize(
    ("torque", "teeth", "forces"), [(0.93582, 12, (147.37, 53.64)), (12.922, 48, (508.74, 185.17))]
)
def test_tooth_forces_of_mofokeng(torque, teeth, forces):
    found = stock_gear(torque, HOBBY_MODULE, teeth, 3).results
    assert (found["tangential_force"], found["radial_force"]) == approx(forces, abs=0.005)


def test_gears_6_to_9_of_mofokeng_are_over_their_rating():
    train = gear_train(load_torque=12.922, **BENDER).results
    shafts, teeth = (1, 2, 2, 3, 3, 4, 4, 5, 6), (12, 36, 24, 24, 12, 36, 24, 48, 48)
    ratings = (3, 3.4, 3, 3, 3, 3.4, 1, 1.2, 1.2)
    gears = [
        stock_gear(train[f"torque_{n}"], HOBBY_MODULE, z, t)
        for n, z, t in zip(shafts, teeth, ratings, strict=True)
    ]
    assert [n + 1 for n, gear in enumerate(gears) if not gear.checks[0].passed] == [6, 7, 8, 9]


def test_a_gear_that_does_not_mesh_is_ruled_out():
    gear = stock_gear(1, HOBBY_MODULE, 36, 3, needed_teeth=48, needed_module=1.058e-3)
    assert [c.input for c in gear.conditions if not c.holds] == ["needed_teeth"]
    assert not stock_gear(1, HOBBY_MODULE, 36, 3, needed_module=1e-3).conditions[0].holds


# Appendix F rates gears 8 and 9 at 1 N m, where the study's tables have 1.2.
@pytest.mark.parametrize(
    ("torque", "rated", "fitted", "required"),
    [(6.946, 3.4, 1, 5.1), (6.946, 1, 1, 17.4), (13.269, 1, 2, 33.3), (12.922, 1, 2, 32.4)],
)
def test_doubler_plates_of_mofokeng_are_too_thin(torque, rated, fitted, required):
    plate = doubler_plate(torque, rated, 0.0095, 66e6, 250e6, fitted / 1e3)
    assert plate.results["required_thickness"] * 1e3 == approx(required, abs=0.05)
    assert not plate.checks[0].passed
    assert doubler_plate(torque, rated, 0.0095, 66e6, 250e6).checks[0].passed


def test_leg_pusher_of_izquierdo_conde():
    pusher = rack_and_pinion(31.05, 1.0, 10, 0.001, 12, rated_force=30, length=1.0)
    assert pusher.results["torque"] == approx(0.186, abs=5e-4)
    assert pusher.results["turns"] == approx(26.5, abs=0.05)
    # 2.65 turns a second, which the study rounds up to 160 rpm.
    assert pusher.results["speed"] / RPM == approx(159.2, abs=0.05)
    assert [bool(check.passed) for check in pusher.checks] == [False, True]


def test_bevel_pair_of_abebe():
    pair = bevel_gears(
        torque=143.239,
        speed=50 * RPM,
        pinion_teeth=25,
        wheel_teeth=63,
        allowable_root_stress=250e6,
        module=0.005,
        face_width=0.0387,
        tooth_form="stub",
        barth_speed=3,
    ).results
    assert (pair["pinion_diameter"], pair["cone_distance"]) == approx((0.125, 0.1694), abs=5e-5)
    # 2291.8 N x 1.1091 / (38.7 x 5 mm2 x pi (0.175 - 0.841 / 26.90) x 0.7716)
    assert pair["root_stress"] == approx(37.70e6, abs=1e4)
    nominal = bevel_gears(
        torque=143.239, speed=50 * RPM, pinion_teeth=24, wheel_teeth=60, allowable_root_stress=250e6
    ).results
    cones = [math.degrees(nominal[f"{gear}_cone_angle"]) for gear in ("pinion", "wheel")]
    assert cones == approx([21.8, 68.2], abs=0.005)


def test_bevel_shafts_of_abebe_follow_from_its_116_mm_pinion():
    pair = bevel_gears(
        torque=143.239,
        speed=50 * RPM,
        pinion_teeth=25,
        wheel_teeth=63,
        allowable_root_stress=250e6,
        module=0.116 / 25,
        face_width=0.038,
        pinion_overhang=0.1,
        wheel_overhang=0.515,
    ).results
    diameters = [
        shaft(torque, pair[f"{gear}_bending_moment"], allowable_shear=100.8e6).results["required_diameter"]
        for gear, torque in (("pinion", 143.239), ("wheel", pair["wheel_torque"]))
    ]
    # The study rounds the cone angles to whole degrees.
    assert diameters == approx([0.02541, 0.04233], rel=3e-3)


def test_a_bevel_gears_thrust_is_its_mates_radial_force():
    pair = bevel_gears(
        torque=100, speed=10, pinion_teeth=15, wheel_teeth=45, allowable_root_stress=200e6
    ).results
    assert pair["pinion_axial_force"] == approx(pair["wheel_radial_force"])
    assert pair["pinion_radial_force"] == approx(3 * pair["pinion_axial_force"])


def test_a_face_past_the_apex_is_refused():
    assert (
        not bevel_gears(
            torque=1,
            speed=10,
            pinion_teeth=20,
            wheel_teeth=20,
            allowable_root_stress=200e6,
            module=0.001,
            face_width=0.02,
        )
        .conditions[0]
        .holds
    )
