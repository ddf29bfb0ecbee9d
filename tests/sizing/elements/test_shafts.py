import math

import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.gear_shafts import gear_shaft
from costing.sizing.elements.shafts import shaft

BENDER_BAR = {"diameter": 0.00318, "section": "square"}


@pytest.mark.parametrize(("wall", "mpa"), [(None, (14.48, 12.91, 26.65)), (0.004, (28.83, 25.71, 53.05))])
def test_bed_lift_arm_of_izquierdo_conde_solid_and_as_the_tube_it_is(wall, mpa):
    found = shaft(316.83, 177.66, diameter=0.05, wall=wall, yield_strength=320e6).results
    stresses = [found[name] / 1e6 for name in ("bending_stress", "shear_stress", "von_mises_stress")]
    # The study rounds its stresses before it combines them.
    assert stresses == approx(mpa, rel=1e-3)
    assert found["required_yield_strength"] == approx(2e6 * mpa[2], rel=1e-3)


@pytest.mark.parametrize(
    ("torque", "moment", "required", "standard"),
    [
        (3.97881, 12.934, 8.8, 10),
        (11.93625, 11.311, 9.4, 10),
        (47.7504, 79.081, 16.7, 17),
        (143.239, 291.523, 25.41, 30),
        (358.099, 1458.244, 42.33, 45),
    ],
)
def test_tire_changer_shafts_of_abebe_by_equivalent_torque(torque, moment, required, standard):
    found = shaft(torque, moment, allowable_shear=100.8e6).results
    assert found["required_diameter"] * 1e3 == approx(required, rel=2e-3)
    assert found["diameter"] * 1e3 == approx(standard)


@pytest.mark.parametrize(("torque", "mpa"), [(0.941, 141), (2.627, 393), (6.946, 1038), (13.269, 1984)])
def test_square_shafts_of_mofokeng_fail_but_for_the_first(torque, mpa):
    outcome = shaft(torque, yield_strength=450e6, safety_factor=1, **BENDER_BAR)
    assert outcome.results["shear_stress"] / 1e6 == approx(mpa, abs=0.5)
    assert outcome.checks[0].passed == (torque < 1)


def test_a_square_bar_is_bent_about_its_diagonal():
    found = shaft(0, 10, diameter=0.01, section="square", yield_strength=1e9).results
    assert found["bending_stress"] == approx(60e6 * math.sqrt(2))


@pytest.mark.parametrize(
    ("criterion", "root"), [("von Mises", 300**2 + 0.75 * 400**2), ("maximum shear", 500**2)]
)
def test_the_diameter_agrees_with_the_closed_form(criterion, root):
    found = shaft(400, 300, yield_strength=300e6, criterion=criterion).results
    assert found["required_diameter"] == approx((32 * 2 * math.sqrt(root) / (math.pi * 300e6)) ** (1 / 3))


def test_a_pull_alone_sizes_the_area_of_a_tube():
    # A = pi t (D - t) = 2 x 50 kN / 250 MPa = 400 mm2
    found = shaft(0, axial_force=50e3, wall=0.003, yield_strength=250e6).results
    assert found["required_diameter"] == approx(400e-6 / (math.pi * 0.003) + 0.003)


def test_twist_can_decide_the_diameter():
    found = shaft(
        100, yield_strength=1e9, length=2, allowed_twist=0.01, shear_modulus=80e9, density=7850
    ).results
    assert found["required_diameter"] == approx((32 * 100 * 2 / (math.pi * 80e9 * 0.01)) ** 0.25)
    assert (found["diameter"], found["mass"]) == approx((0.04, 7850 * 2 * math.pi * 0.02**2))


def test_a_load_beyond_the_largest_size_fails_and_no_load_takes_the_smallest():
    assert not shaft(1e7, yield_strength=300e6).checks[0].passed
    assert shaft(0, yield_strength=300e6).results["diameter"] == 0.003


def test_a_wall_past_the_axis_is_refused():
    assert not shaft(1, diameter=0.01, wall=0.006, yield_strength=300e6).conditions[0].holds


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"allowable_shear": 1e8, "allowed_twist": 0.1},
        {"allowable_shear": 1e8, "wall": 0.001, **BENDER_BAR},
    ],
)
def test_inputs_that_do_not_go_together_are_refused(given):
    with pytest.raises(MissingInputError):
        shaft(10, **given)


@pytest.mark.parametrize(
    ("span", "positions", "forces", "tangential", "radial"),
    [
        (0.03, (0.01727,), (148.228,), [0.047], [0.017]),
        (0.07, (0.016, 0.058), (137.879, 206.819), [0.537, 0.446], [0.196, 0.162]),
        (0.045, (0.008, 0.026), (195.99, 391.98), [0.282, 0.519], [0.103, 0.189]),
        (0.0542, (0.011,), (508.74,), [0.415], [0.151]),
    ],
)
def test_shaft_deflections_of_mofokeng(span, positions, forces, tangential, radial):
    outcome = gear_shaft(
        span=span, positions=positions, tangential_forces=forces, allowed_deflection=0.08e-3, **BENDER_BAR
    )
    for plane, printed in (("tangential", tangential), ("radial", radial)):
        found = [outcome.results[f"{plane}_deflection_{n + 1}"] * 1e3 for n in range(len(positions))]
        assert found == approx(printed, abs=5e-4)
    assert outcome.checks[0].passed == (span == 0.03)


def test_a_gear_at_mid_span_gives_the_textbook_values():
    found = gear_shaft(
        span=0.4, positions=(0.2,), tangential_forces=(3000,), allowed_deflection=1e-4, radial_forces=(4000,)
    ).results
    assert (found["left_reaction"], found["right_reaction"], found["bending_moment"]) == approx(
        (2500, 2500, 500)
    )
    second_moment = 5000 * 0.4**3 / (48 * 200e9 * 1e-4)
    assert found["required_diameter"] == approx((64 * second_moment / math.pi) ** 0.25)


def test_opposed_gears_balance():
    # Moments about the right bearing: R = (900 x 0.2 - 900 x 0.1) / 0.3
    found = gear_shaft(
        span=0.3,
        positions=(0.1, 0.2),
        tangential_forces=(900, -900),
        allowed_deflection=1e-4,
        radial_forces=(0, 0),
    ).results
    assert (found["left_reaction"], found["bending_moment"]) == approx((300, 30))


def test_gears_must_be_between_the_bearings_and_each_have_a_force():
    assert (
        not gear_shaft(span=0.1, positions=(0.15,), tangential_forces=(100,), allowed_deflection=1e-4)
        .conditions[0]
        .holds
    )
    with pytest.raises(MissingInputError):
        gear_shaft(span=0.1, positions=(0.02, 0.05), tangential_forces=(100,), allowed_deflection=1e-4)


def test_a_material_with_no_shear_modulus_does_not_twist_like_steel():
    # Aluminium: 100 N m x 1 m / (70 GPa / 2.6 x pi 20^4 / 32 mm4) = 0.2365 rad
    outcome = shaft(100.0, diameter=0.02, yield_strength=250e6, length=1.0, modulus=70e9)
    assert outcome.results["twist"] == approx(0.2365, abs=5e-5)
