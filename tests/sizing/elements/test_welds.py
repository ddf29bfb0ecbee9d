import numpy as np
import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.welds import fillet_weld
from costing.sizing.formulas.weld_strength import fillet_weld_capacity, weld_group
from tests.sizing.structures import INCH, LBF, MM, PSI, assert_declared, assert_draws_match_a_loop, failed


def test_shigley_example_9_2():
    capacity = fillet_weld_capacity(0.375 * INCH, 4 * INCH, 0.3 * 70e3 * PSI)
    # The book multiplies a rounded 5.57 kip/in.
    assert capacity / LBF == approx(22280, abs=10)
    limit = {"criterion": "resultant", "allowable_stress": 21e3 * PSI}
    outcome = fillet_weld("sides", 2 * INCH, shear=22280 * LBF, **limit)
    assert outcome.results["required_leg"] / INCH == approx(0.375, abs=5e-4)


def test_navarro_bueno_bracket_weld_is_just_too_small():
    loads = {"shear": 31850.0, "tension": 4905.0, "bending_moment": 31850 * 0.09}
    outcome = fillet_weld("sides", 0.11, throat=0.006, yield_strength=350e6, **loads)
    assert outcome.results["required_throat"] / MM == approx(6.09, abs=0.005)
    assert failed(outcome) == ["Throat stress"]
    assert_declared("fillet_weld", outcome)


def test_abebe_ring_weld():
    loads = {"shear": 2471.5, "bending_moment": 2471.5 * 0.075}
    results = fillet_weld("ring", 0.043, criterion="maximum shear", allowable_stress=70e6, **loads).results
    assert results["required_leg"] / MM == approx(1.34, abs=0.005)
    assert results["leg"] == 0.002


def test_abebe_plate_weld():
    # The study prints 3.76 mm from a modulus of 450 mm2 for a unit throat, but its b l + b^2 / 3 is 433.3:
    # hypot(296,580 / 433.3 / 2, 1,235.75 / 100) / 0.7071 / 124 = 3.905.
    loads = {"shear": 1235.75, "bending_moment": 296.58}
    outcome = fillet_weld("all round", 0.01, 0.04, criterion="maximum shear", allowable_stress=124e6, **loads)
    assert outcome.results["required_leg"] / MM == approx(3.905, abs=0.001)


def points(pattern, depth, width, count=4000):
    """Points along the welds, as width + depth i, each one's length of weld, and the weld's direction."""
    share = (np.arange(count) + 0.5) / count - 0.5
    if pattern == "ring":
        turn = np.exp(2j * np.pi * share)
        return depth / 2 * turn, np.full(count, np.pi * depth / count), 1j * turn
    sides, ends = (
        [(x, 1j * depth) for x in (-width / 2, width / 2)],
        [(y * 1j, width) for y in (-depth / 2, depth / 2)],
    )
    lines = {"line": [(0, 1j * depth)], "sides": sides, "top and bottom": ends, "all round": sides + ends}
    runs = np.repeat([run for _, run in lines[pattern]], count)
    return (
        np.concatenate([at + run * share for at, run in lines[pattern]]),
        abs(runs) / count,
        runs / abs(runs),
    )


@pytest.mark.parametrize(
    ("pattern", "width"),
    [("line", None), ("sides", 0.06), ("top and bottom", 0.06), ("all round", 0.06), ("ring", None)],
)
def test_patterns_agree_with_a_sum_along_the_welds(pattern, width):
    at, lengths, direction = points(pattern, 0.1, width or 0.0)
    total, second_moment, polar = lengths.sum(), (at.imag**2 * lengths).sum(), (abs(at) ** 2 * lengths).sum()
    assert weld_group(pattern, 0.1, width or 0.0) == approx((total, second_moment / 0.05, polar), rel=1e-6)

    in_plane = 1j * (9e3 / total + 400 * at / polar)
    weld = {"width": width, "throat": 0.005, "yield_strength": 350e6, "shear": 9e3, "torque": 400.0}
    resultant = fillet_weld(pattern, 0.1, criterion="resultant", **weld).results["stress"]
    assert resultant == approx(abs(in_plane).max() / 0.005, rel=1e-3)

    normal = 5e3 / total + 300 * abs(at.imag) / second_moment
    along, across = (in_plane / direction).real, abs((in_plane / direction).imag)
    exact = np.sqrt((normal - across) ** 2 / 2 + 3 * ((normal + across) ** 2 / 2 + along**2)).max() / 0.005
    directional = fillet_weld(pattern, 0.1, tension=5e3, bending_moment=300.0, **weld).results["stress"]
    assert exact <= directional <= 1.25 * exact


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"shear": None}, "Give a load"),
        ({"leg": 0.004, "throat": 0.003}, "not both"),
        ({"pattern": "all round"}, "needs a width"),
        ({"width": 0.05}, "no width"),
        ({"allowable_stress": 70e6, "safety_factor": 2.0}, "leave safety_factor out"),
        ({"yield_strength": None}, "Give a material"),
    ],
)
def test_inputs_that_do_not_go_together_are_refused(inputs, message):
    with pytest.raises(MissingInputError, match=message):
        fillet_weld(**{"pattern": "ring", "depth": 0.05, "shear": 1.0, "yield_strength": 350e6} | inputs)


def test_draws_match_a_loop_and_more_load_never_gives_a_smaller_size():
    def weld(force):
        return fillet_weld("all round", 0.1, 0.05, shear=force, torque=force / 20, yield_strength=350e6)

    assert_draws_match_a_loop(weld, [100.0, 20e3, 100e3])
    outcome = weld(np.geomspace(100, 1e5, 300))
    assert (np.diff(outcome.results["leg"]) >= 0).all()
    assert not failed(outcome)
