import numpy as np
import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.bolts import bolt
from costing.sizing.elements.pins import cotter_joint, pin
from tests.sizing.structures import MM, MPA, assert_declared, assert_draws_match_a_loop, broken, failed

PIN_AND_PLATES = {"yield_strength": 350e6, "plate_yield_strength": 350e6}


def test_navarro_bueno_scissor_pin():
    outcome = pin(force=32e3, diameter=0.025, thickness=0.01, **PIN_AND_PLATES)
    # Printed 21.5 and 7.3: sqrt(4 x 32,000 / (87.5 pi)) = 21.58 and 32,000 / (175 x 25) = 7.31.
    assert outcome.results["shear_diameter"] / MM == approx(21.58, abs=0.005)
    assert outcome.results["required_thickness"] / MM == approx(7.31, abs=0.005)
    assert not failed(outcome)


def test_navarro_bueno_bracket_pin_holds_in_bending_only_if_tight():
    bracket = {"diameter": 0.025, "thickness": 0.02, "fork_thickness": 0.01, **PIN_AND_PLATES}
    loose = pin(force=64.5e3, joint="fork", **bracket)
    assert loose.results["shear_diameter"] / MM == approx(21.7, abs=0.05)
    assert loose.results["required_fork_thickness"] / MM == approx(64500 / 2 / 175 / 25)
    # 64,500 x (20 + 2 x 10) / 8 = 322.5 N m on 1,534 mm3
    assert loose.results["bending_stress"] / MPA == approx(210.2, abs=0.05)
    assert failed(loose) == ["Bending"]
    assert not failed(pin(force=64.5e3, joint="tight fork", **bracket))
    assert_declared("pin", loose)


def test_abebe_fulcrum_pin():
    outcome = pin(force=2524.6, yield_strength=170e6, diameter=0.02, safety_factor=3.0)
    assert outcome.results["shear_stress"] / MPA == approx(8.036, abs=5e-4)
    assert not failed(outcome)


def test_a_free_pin_and_plate_take_the_least_stock_sizes():
    # 21.58 needs 22; the plate 32,000 / (175 x 22) = 8.3 needs 10; bending 160 N m / 1,045 mm3 = 153 MPa.
    results = pin(force=32e3, **PIN_AND_PLATES).results
    assert (results["diameter"], results["thickness"], results["grip"]) == (0.022, 0.01, 0.02)


def test_a_hard_pin_does_not_strengthen_a_soft_plate():
    assert failed(
        pin(force=32e3, yield_strength=900e6, diameter=0.02, thickness=0.01, plate_yield_strength=235e6)
    ) == ["Bearing"]


def test_abebe_cotter_joint_in_eleven_modes():
    outcome = cotter_joint(force=2471.5, yield_strength=320e6, diameter=0.043)
    printed = {
        "rod_tension": 1.70,
        "spigot_tension": 1.725,
        "spigot_crushing": 3.56,
        "socket_tension": 1.228,
        "cotter_shear": 1.658,
        "socket_collar_crushing": 3.623,
        "socket_end_shear": 0.75,
        "spigot_end_shear": 0.736,
        "spigot_collar_crushing": 2.166,
        "spigot_collar_shear": 0.781,
        # Printed 3.77, with a misread collar and cotter.
        "cotter_bending": 3.83,
    }
    assert {mode: outcome.results[mode] / MPA for mode in printed} == approx(printed, rel=2e-3)
    assert len(outcome.checks) == 11
    assert not failed(outcome) + broken(outcome)
    assert_declared("cotter_joint", outcome)


def test_a_cotter_joints_own_dimensions_replace_the_usual_ones():
    outcome = cotter_joint(force=50e3, yield_strength=320e6, diameter=0.043, socket_end=0.004)
    # 50,000 / (2 x 51.17 x 4) = 122 MPa, over 320 / 2 / 2.
    assert failed(outcome) == ["Socket end shear"]
    assert broken(cotter_joint(force=50e3, yield_strength=320e6, diameter=0.043, socket_diameter=0.05)) == [
        "socket_diameter"
    ]


@pytest.mark.parametrize(
    ("thread", "area"), [(3, 5.03), (6, 20.1), (10, 58.0), (16, 157), (24, 353), (39, 976)]
)
def test_stress_areas_of_iso_898(thread, area):
    outcome = bolt(yield_strength=640e6, tension=1.0, diameter=thread * MM)
    assert float(f"{outcome.results['stress_area'] / MM**2:.3g}") == area
    assert not broken(outcome)


def test_a_free_bolt_takes_the_least_coarse_thread():
    # Each of four takes 10 and 5 kN: 2 x sqrt(10^2 + 3 x 5^2) kN / 640 MPa = 41.3 mm2, over M8's 36.6.
    results = bolt(yield_strength=640e6, tension=40e3, shear=20e3, count=4).results
    assert results["required_stress_area"] / MM**2 == approx(41.34, abs=0.005)
    assert results["diameter"] == 0.01


def test_a_preloaded_joint_must_stay_closed_and_not_slip():
    joint = {"yield_strength": 640e6, "diameter": 0.01, "preload": 20e3, "friction": 0.2}
    outcome = bolt(tension=4e3, shear=1e3, **joint)
    assert outcome.results["bolt_force"] == approx(21e3)
    assert outcome.results["tightening_torque"] == approx(40)
    assert not failed(outcome)
    assert_declared("bolt", outcome)
    # The clamp left is 20 - 2 x 0.75 x 4 = 14 kN, which grips 2.8 kN, or 1.4 with the factor.
    assert failed(bolt(tension=4e3, shear=1.5e3, **joint)) == ["Slip"]
    assert failed(bolt(tension=14e3, **joint)) == ["Separation", "Slip"]


def test_a_tabulated_stress_area_is_used_if_the_shank_can_hold_it():
    assert bolt(yield_strength=640e6, tension=5800.0, diameter=0.01, stress_area=58e-6).results[
        "stress"
    ] == approx(100e6)
    assert broken(bolt(yield_strength=640e6, tension=1.0, diameter=0.008, stress_area=58e-6)) == [
        "stress_area"
    ]


def test_a_thread_that_is_not_coarse_needs_its_pitch():
    assert broken(bolt(yield_strength=640e6, tension=1.0, diameter=0.007)) == ["diameter"]
    fine = bolt(yield_strength=640e6, tension=1.0, diameter=0.01, pitch=0.00125)
    assert fine.results["stress_area"] / MM**2 == approx(61.2, abs=0.05)


@pytest.mark.parametrize(
    ("design", "message"),
    [
        (lambda: pin(force=1.0, yield_strength=350e6, thickness=0.01), "plate_yield_strength"),
        (lambda: pin(force=1.0, fork_thickness=0.01, **PIN_AND_PLATES), "joint: fork"),
        (lambda: cotter_joint(force=1.0, yield_strength=350e6, cotter_width=0.05), "diameter too"),
        (lambda: bolt(yield_strength=640e6), "Give the tension"),
        (lambda: bolt(yield_strength=640e6, shear=1.0, friction=0.2), "preload"),
        (lambda: bolt(yield_strength=640e6, shear=1.0, pitch=0.001), "Give the diameter"),
    ],
)
def test_inputs_that_do_not_go_together_are_refused(design, message):
    with pytest.raises(MissingInputError, match=message):
        design()


@pytest.mark.parametrize(
    "design",
    [
        lambda force: pin(force=force, **PIN_AND_PLATES),
        lambda force: pin(force=force, joint="fork", gap=0.001, **PIN_AND_PLATES),
        lambda force: cotter_joint(force=force, yield_strength=320e6),
        lambda force: bolt(yield_strength=640e6, tension=force, shear=force / 3, count=2),
    ],
)
def test_draws_match_a_loop_and_more_load_never_gives_a_smaller_size(design):
    assert_draws_match_a_loop(design, [100.0, 20e3, 200e3])
    outcome = design(np.geomspace(100, 2e5, 300))
    assert (np.diff(outcome.results["diameter"]) >= 0).all()
    assert not failed(outcome)
