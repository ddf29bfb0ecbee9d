import numpy as np
import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.beams import beam, direct_stress, member
from costing.sizing.elements.curved_beams import curved_beam
from tests.sizing.structures import (
    INCH,
    LBF,
    MM,
    MPA,
    PSI,
    STEEL,
    assert_declared,
    assert_draws_match_a_loop,
    broken,
    failed,
)

TIRE_CHANGER_STEEL = {"yield_strength": 450e6, "modulus": 200e9}


def test_engineering_toolbox_beam_given_by_its_properties():
    properties = {"area": 10 * INCH**2, "second_moment": 285 * INCH**4, "section_modulus": 45.6 * INCH**3}
    results = beam(
        span=100 * INCH, spread_load=100 * LBF / INCH, modulus=29e6 * PSI, yield_strength=250e6, **properties
    ).results
    assert results["stress"] / PSI == approx(2741, abs=0.5)
    assert results["deflection"] / INCH == approx(0.016, abs=5e-4)


def test_navarro_bueno_scissor_bar_height():
    results = member(
        bending_moment=1590.0, axial_force=32e3, yield_strength=350e6, section="rectangle", width=0.01
    ).results
    # The study rounds 10 / 6 to 1.66. Unrounded, 175 h^2 - 3200 h - 954,000 = 0 gives 83.54.
    assert results["required_height"] / MM == approx(83.54, abs=0.005)
    assert results["height"] == 0.09


@pytest.mark.parametrize(("height", "stress", "failures"), [(0.1, 177, ["Stress"]), (0.11, 147, [])])
def test_navarro_bueno_cylinder_bracket(height, stress, failures):
    loads = {"bending_moment": 2870.0, "axial_force": 4910.0}
    outcome = member(**loads, yield_strength=350e6, section="rectangle", width=0.01, height=height)
    assert outcome.results["stress"] / MPA == approx(stress, abs=0.5)
    assert failed(outcome) == failures


def test_navarro_bueno_deck_sheet():
    outcome = beam(span=0.4, spread_load=19.7e3, section="rectangle", width=1.5, height=0.005, **STEEL)
    assert outcome.results["bending_moment"] == approx(394)
    assert outcome.results["required_height"] / MM == approx(3, abs=0.005)
    assert not failed(outcome)
    assert_declared("beam", outcome)


def test_navarro_bueno_stiffeners():
    stiffener = {"span": 0.4, "spread_load": 4910.0, "deflection_limit": 0.001, **STEEL}
    results = beam(**stiffener, section="rectangle", width=0.005).results
    assert results["required_height"] / MM == approx(26.5, abs=0.05)
    assert results["height"] == 0.03
    assert failed(beam(**stiffener, section="rectangle", width=0.005, height=0.026)) == ["Deflection"]


def test_navarro_bueno_deck_channels():
    upn_100 = {"area": 13.5e-4, "second_moment": 206e-8, "section_modulus": 41.2e-6}
    outcome = beam(span=1.3, left_overhang=0.1, right_overhang=0.1, spread_load=3280.0, **upn_100, **STEEL)
    assert outcome.results["left_reaction"] == approx(2460)
    assert outcome.results["bending_moment"] == approx(677, rel=1e-3)
    assert outcome.results["required_section_modulus"] == approx(3.87e-6, abs=0.005e-6)


@pytest.mark.parametrize(
    ("loading", "width", "height", "moment", "stress"),
    [
        pytest.param({"span": 0.15, "spread_load": 2471.5}, 0.15, 0.01, 27.8, 11.12, id="turntable"),
        pytest.param({"span": 0.32, "loads": (1262.3,)}, 0.01, 0.04, 403.84, 151.5, id="arm"),
        pytest.param({"span": 0.32, "loads": (1000.0,)}, 0.01, 0.04, 320, 120, id="lever"),
    ],
)
def test_abebe_cantilevers(loading, width, height, moment, stress):
    section = {"section": "rectangle", "width": width, "height": height}
    results = beam(support="cantilever", **loading, **section, **TIRE_CHANGER_STEEL).results
    assert results["bending_moment"] == approx(moment, rel=5e-4)
    assert results["stress"] / MPA == approx(stress, rel=5e-4)


def test_abebe_support_plate():
    plate = {"section": "rectangle", "width": 0.48, "height": 0.01}
    results = beam(span=1.08, loads=(2471.5,), **plate, **TIRE_CHANGER_STEEL).results
    assert results["bending_moment"] == approx(667.3, abs=0.05)
    assert results["stress"] / MPA == approx(83.4, abs=0.05)
    assert results["deflection"] / MM == approx(8.1, abs=0.05)


def test_a_stubby_beam_fails_in_shear():
    # 1.5 x 30 kN / 400 mm2 = 112.5 MPa, against 87.5; bending is 30 kN x 10 mm / 2,667 mm3 = 112.5 of 175.
    bar = {"section": "rectangle", "width": 0.01, "height": 0.04}
    assert failed(beam(span=0.01, support="cantilever", loads=(30e3,), **bar, **STEEL)) == ["Shear"]


def test_a_load_off_the_beam_or_a_large_deflection_breaks_a_condition():
    rod = {"section": "round", "diameter": 0.005, **STEEL}
    assert broken(beam(span=1.0, loads=(1.0,), positions=(1.2,), **rod)) == ["positions"]
    assert broken(beam(span=1.0, loads=(5.0,), support="cantilever", **rod)) == ["span"]


@pytest.mark.parametrize(
    ("loading", "message"),
    [
        ({}, "Give loads"),
        ({"loads": (1.0, 2.0)}, "one position for each load"),
        ({"loads": (1.0,), "support": "fixed", "left_overhang": 0.1}, "overhang"),
    ],
)
def test_loads_that_do_not_go_together_are_refused(loading, message):
    with pytest.raises(MissingInputError, match=message):
        beam(span=1.0, section="round", **loading, **STEEL)


def test_mofokeng_bending_die():
    outcome = direct_stress(force=12.922 / 0.01, area=75.4e-6, yield_strength=250e6)
    assert outcome.results["stress"] / MPA == approx(17.138, abs=5e-4)
    assert not failed(outcome)


def test_shear_needs_twice_the_area():
    assert direct_stress(force=1000.0, yield_strength=200e6).results == {"required_area": approx(10e-6)}
    assert failed(direct_stress(force=1000.0, yield_strength=200e6, area=19e-6, loading="shear")) == [
        "Stress"
    ]


def test_abebe_pulling_hook():
    hook = {"inner_radius": 0.025, "depth": 0.07, "inner_width": 0.06, "outer_width": 0.02}
    outcome = curved_beam(force=62.96e3, yield_strength=380e6, safety_factor=3.0, **hook)
    assert outcome.results["neutral_radius"] / MM == approx(47.32, abs=0.005)
    assert outcome.results["allowed_force"] == approx(43.98e3, abs=5)
    assert failed(outcome) == ["Stress"]
    assert_declared("curved_beam", outcome)


def test_rectangular_hook_by_hand():
    # 5,000 lbf on 0.75 x 4 in at a radius of 2 in: rn = 4 / ln 3 = 3.641, e = 0.359, M = 20,000 lbf in.
    # Inside 1,667 + 20,000 x 1.641 / (3 x 0.359 x 2) = 16,900 psi; outside 1,667 - 7,300 = -5,630.
    results = curved_beam(
        force=5000 * LBF, inner_radius=2 * INCH, yield_strength=400e6, depth=4 * INCH, inner_width=0.75 * INCH
    ).results
    assert results["inner_stress"] / PSI == approx(16900, abs=10)
    assert results["outer_stress"] / PSI == approx(-5630, abs=10)


def test_a_gently_curved_round_bar_is_stressed_like_a_straight_one():
    results = curved_beam(
        force=10.0, inner_radius=9.99, yield_strength=350e6, shape="round", depth=0.02, offset=5.0
    ).results
    assert results["inner_stress"] == approx(32 * 150 / (np.pi * 0.02**3), rel=2e-3)


def loaded_beam(load):
    loading = {"loads": (load, -300.0), "positions": (0.3, 1.1), "spread_load": 200.0, "right_overhang": 0.2}
    return beam(span=1.0, deflection_limit=0.002, section="tube", wall=0.003, **loading, **STEEL)


DESIGNS = [
    (loaded_beam, "diameter"),
    (lambda load: beam(span=1.0, loads=(load,), support="fixed", section="square", **STEEL), "width"),
    (lambda load: member(bending_moment=load / 10, yield_strength=350e6, section="round"), "diameter"),
    (lambda load: curved_beam(force=load, inner_radius=0.025, yield_strength=380e6, shape="round"), "depth"),
    (lambda load: direct_stress(force=load, yield_strength=250e6, area=1e-4), "required_area"),
]


@pytest.mark.parametrize(("design", "size"), DESIGNS)
def test_draws_match_a_loop_and_more_load_never_gives_a_smaller_size(design, size):
    assert_draws_match_a_loop(design, [100.0, 2500.0, 60e3])
    sizes = design(np.geomspace(100, 1e5, 300)).results[size]
    assert (np.diff(sizes) >= 0).all()
    assert sizes[-1] > sizes[0]


def test_candidates_broadcast_against_draws():
    widths, loads = np.array([[0.01], [0.02]]), np.array([100.0, 200.0, 300.0])
    results = beam(span=1.0, loads=(loads,), section="square", width=widths, **STEEL).results
    assert results["stress"] == approx(loads / 4 / (widths**3 / 6))
