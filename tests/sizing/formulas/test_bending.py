import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from costing.sizing.formulas.bending import SUPPORTS, beam_response


@pytest.mark.parametrize(
    ("support", "point_loads", "spread", "expected"),
    [
        # Shigley table A-9 for unit load, span and stiffness: reactions, shear, moment, deflection.
        ("cantilever", [(1, 1)], 0, (1, 0, 1, 1, 1 / 3)),
        ("cantilever", [], 1, (1, 0, 1, 1 / 2, 1 / 8)),
        ("simple", [(1, 0.5)], 0, (1 / 2, 1 / 2, 1 / 2, 1 / 4, 1 / 48)),
        ("simple", [(1, 0.7)], 0, (0.3, 0.7, 0.7, 0.21, 0.3 * 0.91**1.5 / (9 * 3**0.5))),
        ("simple", [], 1, (1 / 2, 1 / 2, 1 / 2, 1 / 8, 5 / 384)),
        ("fixed", [(1, 0.5)], 0, (1 / 2, 1 / 2, 1 / 2, 1 / 8, 1 / 192)),
        ("fixed", [], 1, (1 / 2, 1 / 2, 1 / 2, 1 / 12, 1 / 384)),
        ("propped", [(1, 0.5)], 0, (11 / 16, 5 / 16, 11 / 16, 3 / 16, 1 / (48 * 5**0.5))),
        ("propped", [], 1, (5 / 8, 3 / 8, 5 / 8, 1 / 8, (39 + 55 * 33**0.5) / 65536)),
    ],
)
def test_handbook_cases(support, point_loads, spread, expected):
    assert tuple(beam_response(1.0, 1.0, point_loads, spread, support)) == approx(expected)


def test_overhanging_load():
    # Shigley table A-9: reactions -F a / l and F (l + a) / l, moment F a, tip F a^2 (l + a) / (3 E I).
    response = beam_response(2.0, 1.0, [(100.0, 2.5)], overhangs=(0.0, 0.5))
    assert tuple(response) == approx((-25, 125, 100, 50, 100 * 0.25 * 2.5 / 3))


def finite_elements(support, point_loads, spread, supports, count=100):
    """Reactions, moment and deflection of a beam of unit length and stiffness; places are node numbers."""
    h = 1 / count
    scale = np.array([1, h, 1, h])
    local = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / h**3
    local, even = local * np.outer(scale, scale), spread * h * scale * np.array([6, 1, 6, -1]) / 12
    stiffness, forces = np.zeros((2 * count + 2,) * 2), np.zeros(2 * count + 2)
    for start in range(0, 2 * count, 2):
        stiffness[start : start + 4, start : start + 4] += local
        forces[start : start + 4] += even
    for force, node in point_loads:
        forces[2 * node] += force
    left, right = (2 * node for node in supports)
    held = {"simple": [left, right], "cantilever": [0, 1], "propped": [0, 1, right]}
    free = np.delete(np.arange(forces.size), held.get(support, [0, 1, right, right + 1]))
    moves = np.zeros_like(forces)
    moves[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    ends = np.array([local @ moves[start : start + 4] - even for start in range(0, 2 * count, 2)])
    reactions = forces - stiffness @ moves
    return reactions[left], reactions[right], abs(ends[:, 1::2]).max(), abs(moves[::2]).max()


@given(
    st.sampled_from(SUPPORTS),
    st.lists(st.tuples(st.integers(-900, 900), st.integers(0, 100)), max_size=4),
    st.integers(-900, 900),
    st.tuples(st.integers(0, 30), st.integers(70, 100)),
)
def test_any_loading_agrees_with_finite_elements(support, point_loads, spread, supports):
    left, right = supports if support == "simple" else (0, 100)
    loads = [(force, node / 100) for force, node in point_loads]
    ours = beam_response((right - left) / 100, 1.0, loads, spread, support, (left / 100, 1 - right / 100))
    *reactions, moment, deflection = finite_elements(support, point_loads, spread, (left, right))
    assert ours[:2] == approx(reactions, abs=1e-3)
    # The mesh sees peaks only at its nodes, which is 0.2 % at worst.
    assert ours.bending_moment == approx(moment, rel=2e-3, abs=1e-3)
    assert ours.deflection == approx(deflection, rel=2e-3, abs=1e-6)


def test_the_formula_refuses_supports_that_it_does_not_know():
    with pytest.raises(ValueError, match="support must be"):
        beam_response(1.0, 1.0, support="pinned")
    with pytest.raises(ValueError, match="overhang"):
        beam_response(1.0, 1.0, support="fixed", overhangs=(0.1, 0.0))
