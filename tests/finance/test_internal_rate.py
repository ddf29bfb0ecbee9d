import numpy as np
import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from costing.finance import irr, irr_roots, npv


def flows_with_roots(rates):
    """The product of the factors 1 - (1 + rate) x, each of which is zero at its rate."""
    return np.poly(1 + np.array(rates))


@pytest.mark.parametrize(
    ("flows", "expected"),
    [
        ([-40000, 5000, 8000, 12000, 30000], 0.1058225984),
        ([-161445.03, 2113.73, 7626.73, 8619.84, 8612.92], -0.43658134635),
        ([-50, -100, 600, 300, -100], 1.8544178284461061),
        ([-172545.848122807] + [787.735232517999] * 480, 0.0038401048),
    ],
)
def test_cases_published_in_pyxirrs_tests(flows, expected):
    assert irr(flows) == approx(expected, abs=1e-10)


def test_two_positive_roots():
    # r^2 - 3 r + 1 = 0
    flows = [-2000, 10000, -10000]
    assert irr_roots(flows) == approx([(3 - 5**0.5) / 2, (3 + 5**0.5) / 2])
    assert irr(flows) == approx((3 - 5**0.5) / 2)


@pytest.mark.parametrize(
    ("rates", "reported"),
    [
        ([-0.01, 0.5], 0.5),
        ([-0.6, -0.2], -0.2),
        ([0.1, 0.2, 0.3], 0.1),
        ([0.1, 0.1001], 0.1),
        ([-0.5, 0.0], 0.0),
        ([0.0, 0.5], 0.5),
        ([1.0, 3.0, 7.0], 1.0),
        ([-0.999999], -0.999999),
        ([1e12], 1e12),
    ],
)
def test_smallest_positive_root_else_nearest_zero(rates, reported):
    assert irr_roots(flows_with_roots(rates)) == approx(rates, rel=1e-8)
    assert irr(flows_with_roots(rates)) == approx(reported, rel=1e-8)


@pytest.mark.parametrize("rate", [-0.3, 0.0, 0.1, 1.0])
@pytest.mark.parametrize("times", [2, 3])
def test_a_repeated_root_counts_once(rate, times):
    # Rounding the flows alone moves a root repeated n times by about the n-th root of 1e-16.
    assert irr_roots(flows_with_roots([rate] * times)) == approx([rate], abs=1e-12 ** (1 / times))


@pytest.mark.parametrize(
    "flows", [[-1, -2, -3], [0, 0], [5], [0, 3, 0], [-100, 220, -121.001], [-1, np.nan], [-1, np.inf]]
)
def test_no_root(flows):
    assert np.isnan(irr(flows))
    assert irr_roots(flows) == []


def test_idle_periods_at_either_end_change_nothing():
    assert irr_roots([0, 0, -100, 110, 0]) == approx([0.1])
    assert irr_roots([0, -0.1, -0.2, 0.3, 0]) == [0.0]
    assert irr([[0, -100, 0], [-100, 90, 0], [120, 0, 0]]) == approx([0.2, -0.1, np.nan], nan_ok=True)


def test_a_century_of_weeks_with_three_roots():
    # A polynomial with only positive terms adds no root, but here thousands of sign changes.
    rates = [-0.001, 0.002, 0.01]
    flows = np.convolve(flows_with_roots(rates), np.random.default_rng(1).uniform(1, 2, 5198))
    assert irr_roots(flows) == approx(rates, rel=1e-6)


def test_roots_are_the_real_eigenvalues_of_the_companion_matrix():
    for flows in np.random.default_rng(2).normal(size=(60, 25)):
        expected = sorted(root.real - 1 for root in np.roots(flows) if root.imag == 0 and root.real > 0)
        assert irr_roots(flows) == approx(expected, rel=1e-8)


def test_a_batch_gives_what_each_draw_gives_alone():
    random = np.random.default_rng(3)
    flows = random.integers(-3, 4, size=(8, 20_000)).astype(float)
    chosen = random.choice(20_000, 200)
    assert irr(flows)[chosen] == approx([irr(flows[:, draw]) for draw in chosen], nan_ok=True, abs=1e-12)


@given(st.integers(100, 10**6), st.lists(st.integers(100, 10**5), min_size=1, max_size=60))
def test_npv_at_the_irr_is_zero_and_pyxirr_agrees(outlay, returns):
    flows = [-outlay, *returns]
    assert npv(irr(flows), flows) == approx(0, abs=1e-9 * outlay)
    assert irr(flows) == approx(pyxirr.irr(flows), abs=1e-7)


def test_irr_roots_refuses_draws():
    with pytest.raises(ValueError, match="one series"):
        irr_roots(np.ones((3, 2)))
