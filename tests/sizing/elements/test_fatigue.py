import pytest
from pytest import approx

from costing.sizing.elements.shaft_fatigue import shaft_fatigue

INCH, LBF_IN, KPSI = 0.0254, 0.112984829, 6.894757e6
BED_LIFT = {"edition": "10th", "endurance_ratio": 0.504}
ARM = {"notch_factor": 2.5, "diameter": 0.05, "size_factor": 0.81, **BED_LIFT}
GROOVED = {"notch_factor": 1 / 0.45, "torque_cycle": "reversed", **BED_LIFT}


def broken(outcome):
    return [(condition.input, condition.fatal) for condition in outcome.conditions if not condition.holds]


def test_shigley_10th_edition_example_7_1():
    found = shaft_fatigue(
        1260 * LBF_IN, 1100 * LBF_IN, 105 * KPSI, 82 * KPSI, 1.58, 1.37, 1.1 * INCH, edition="10th"
    ).results
    assert (found["surface_factor"], found["size_factor"]) == approx((0.787, 0.870), abs=1e-3)
    assert found["endurance_limit"] / KPSI == approx(29.3, abs=0.05)
    assert (found["alternating_stress"] / KPSI, found["mean_stress"] / KPSI) == approx(
        (15.235, 9.988), abs=5e-4
    )
    # The book's ASME figure, 1.88, recomputes to 1.872.
    safeties = [found[f"{name}_safety"] for name in ("goodman", "asme", "yield")]
    assert safeties == approx([1.63, 1.872, 4.50], abs=5e-3)


def test_shigley_11th_edition_example_7_2():
    found = shaft_fatigue(
        3651 * LBF_IN, 3240 * LBF_IN, 68 * KPSI, 57 * KPSI, 1.49, 1.3, 1.625 * INCH, reliability=0.5
    ).results
    assert (found["surface_factor"], found["size_factor"]) == approx((0.801, 0.835), abs=5e-4)
    assert found["endurance_limit"] / KPSI == approx(22.7, abs=0.05)
    assert (found["alternating_stress"] / KPSI, found["mean_stress"] / KPSI) == approx(
        (12.91, 8.659), abs=5e-3
    )
    assert found["goodman_safety"] == approx(1.44, abs=5e-3)


def test_bed_lift_arm_of_izquierdo_conde_passes_solid_and_fails_as_the_tube_it_is():
    solid = shaft_fatigue(177.66, 316.83, 390e6, 320e6, **ARM)
    assert solid.results["required_tensile_strength"] == approx(337.8e6, rel=1e-3)
    assert solid.checks[0].passed
    tube = shaft_fatigue(177.66, 316.83, 390e6, 320e6, wall=0.004, **ARM)
    assert tube.results["goodman_safety"] == approx(1.13, abs=5e-3)
    assert not tube.checks[0].passed


@pytest.mark.parametrize(
    ("moment", "torque", "required", "standard"), [(142.95, 300, 48.97, 50), (144.603, 462, 54.05, 55)]
)
def test_bed_lift_shafts_of_izquierdo_conde(moment, torque, required, standard):
    found = shaft_fatigue(
        moment, torque, 1030e6, 910e6, size_factor=0.87, coupling_arm=0.16, **GROOVED
    ).results
    assert found["notched_endurance_limit"] == approx(118.68e6, abs=1e4)
    assert (found["required_diameter"] * 1e3, found["diameter"] * 1e3) == approx(
        (required, standard), abs=0.01
    )


def test_leg_pusher_shaft_of_izquierdo_conde():
    outcome = shaft_fatigue(1.2, 0.2, 830e6, 460e6, diameter=0.006, size_factor=1.023, **GROOVED)
    found = outcome.results
    assert (found["bending_stress"], found["shear_stress"]) == approx((56.58e6, 4.71e6), abs=1e4)
    assert found["required_tensile_strength"] == approx(785e6, abs=1e6)
    assert all(check.passed for check in outcome.checks)


def test_a_pulsating_moment_is_half_mean():
    found = shaft_fatigue(100, 0, 600e6, 400e6, 1, diameter=0.02, bending_cycle="pulsating").results
    assert (found["alternating_stress"], found["mean_stress"]) == approx((63.662e6, 63.662e6), rel=1e-5)


@pytest.mark.parametrize("wall", [None, 0.002])
@pytest.mark.parametrize("moment", [0.5, 40, 3000])
def test_the_required_diameter_and_strength_use_the_shaft_fully(moment, wall):
    steel = {
        "torque": moment,
        "tensile_strength": 700e6,
        "yield_strength": 600e6,
        "notch_factor": 2,
        "wall": wall,
    }
    least = shaft_fatigue(moment, **steel).results["required_diameter"]
    found = shaft_fatigue(moment, diameter=least, **steel).results
    assert (found["goodman_safety"], found["required_tensile_strength"]) == approx((2, 700e6))


def test_aluminium_needs_its_own_endurance_limit():
    alloy = {"tensile_strength": 310e6, "yield_strength": 275e6, "notch_factor": 1, "modulus": 69e9}
    assert broken(shaft_fatigue(10, 0, **alloy)) == [("modulus", True)]
    given = shaft_fatigue(100, 0, diameter=0.02, endurance_limit=90e6, **alloy)
    assert not broken(given)
    assert given.results["goodman_safety"] == approx(90 / 127.324)


def test_a_shaft_that_no_steel_saves_says_so():
    assert broken(shaft_fatigue(1000, 0, 600e6, 400e6, 2, diameter=0.01)) == [("diameter", False)]


def test_swapped_strengths_are_refused():
    assert broken(shaft_fatigue(10, 0, 400e6, 600e6, 2)) == [("yield_strength", True)]
