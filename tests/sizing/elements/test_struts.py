import numpy as np
import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.struts import column
from tests.sizing.structures import MM, STEEL, assert_declared, assert_draws_match_a_loop, failed


def test_shigley_example_4_16():
    outcome = column(
        force=22e3, safety_factor=4.0, length=1.5, section="round", modulus=207e9, yield_strength=500e6
    )
    assert outcome.results["required_diameter"] / MM == approx(37.5, abs=0.05)
    assert outcome.results["diameter"] == 0.04
    assert outcome.results["transition_slenderness"] == approx(90.4, abs=0.05)
    assert outcome.results["buckling_load"] == outcome.results["euler_load"]
    assert_declared("column", outcome)


@pytest.mark.parametrize(
    ("thickness", "factor", "failures"), [(10, 1.13, ["Buckling"]), (12, 1.96, ["Buckling"]), (15, 3.82, [])]
)
def test_navarro_bueno_scissor_bar(thickness, factor, failures):
    outcome = column(
        force=32e3, length=0.655, section="rectangle", width=thickness * MM, height=0.09, **STEEL
    )
    assert outcome.results["buckling_factor"] == approx(factor, abs=0.005)
    assert failed(outcome) == failures


def test_navarro_bueno_scissor_bar_needs_15_mm():
    results = column(force=32e3, length=0.655, section="rectangle", height=0.09, **STEEL).results
    assert results["width"] == 0.015


def test_navarro_bueno_piston_rod_is_stocky():
    rod = {"force": 64.5e3, "length": 0.696, "section": "round", "safety_factor": 3.0, **STEEL}
    assert column(**rod, diameter=0.035).results["buckling_load"] == approx(246.8e3, abs=50)
    assert column(**rod, diameter=0.032).results["buckling_factor"] == approx(2.97, abs=0.005)


def test_abebe_upright_buckles_about_its_shallow_axis():
    section = {"section": "I", "width": 0.2, "height": 0.08, "web": 0.01, "flange": 0.01}
    upright = {"force": 2524.6, "length": 1.6, "ends": "fixed-free", "modulus": 200e9, **section}
    results = column(**upright, yield_strength=450e6).results
    assert results["least_second_moment"] / MM**4 == approx(5.11e6, abs=5e3)
    assert results["buckling_load"] == approx(986e3, abs=500)


@pytest.mark.parametrize(
    ("ends", "constant"), [("fixed-free", 0.25), ("fixed-pinned", 2.046), ("fixed-fixed", 4)]
)
def test_end_conditions_scale_eulers_load(ends, constant):
    strut = {"force": 100.0, "length": 2.0, "section": "round", "diameter": 0.01, **STEEL}
    pinned = column(**strut).results["buckling_load"]
    assert column(**strut, ends=ends).results["buckling_load"] / pinned == approx(constant, abs=1e-3)


def test_compression_amplifies_bending():
    # Square 20 mm, 1 m: Euler 27,635 N. At 10 kN, 25 MPa + M / 1,333.3 mm3 / 0.63814 = 350 at 276.5 N m.
    strut = {"force": 10e3, "length": 1.0, "section": "square", "width": 0.02, "safety_factor": 1.0, **STEEL}
    assert not failed(column(**strut, bending_moment=276.0))
    assert failed(column(**strut, bending_moment=277.0)) == ["Compression and bending"]


def test_a_tabulated_section_needs_its_weak_axis():
    upn_100 = {"area": 13.5e-4, "second_moment": 206e-8, "section_modulus": 41.2e-6}
    with pytest.raises(MissingInputError, match="weak_second_moment"):
        column(force=1e3, length=3.0, **upn_100, **STEEL)
    results = column(force=1e3, length=3.0, weak_second_moment=29.3e-8, **upn_100, **STEEL).results
    assert results["buckling_load"] == approx(np.pi**2 * 210e9 * 29.3e-8 / 9)


def test_draws_match_a_loop_and_more_load_never_gives_a_smaller_size():
    def strut(force):
        return column(force=force, length=0.7, bending_moment=20.0, section="round", **STEEL)

    assert_draws_match_a_loop(strut, [100.0, 20e3, 900e3])
    outcome = strut(np.geomspace(100, 1e6, 300))
    assert (np.diff(outcome.results["diameter"]) >= 0).all()
    assert not failed(outcome)
