"""Published cases are from the tests and docstrings of pyxirr and numpy-financial."""

import numpy as np
import numpy_financial as npf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from costing.finance import annual_rate, mirr, npv, period_rate

RATES = st.floats(-0.3, 0.5)


def test_npv_leaves_todays_flow_undiscounted():
    flows = [-40000, 5000, 8000, 12000, 30000]
    assert npv(0.08, flows) == approx(3065.222668179, abs=1e-8)
    assert npv(0.08, [0, *flows]) == approx(2838.169137203, abs=1e-8)


def test_npv_close_to_zero():
    assert npv(0.05, [-15000, 1500, 2500, 3500, 4500, 6000]) == approx(122.89, abs=0.005)


def test_npv_of_a_long_series_is_that_of_a_perpetuity():
    assert npv(0.25, [0] + [10] * 5200) == approx(10 / 0.25)


def test_as_many_draws_as_periods_are_not_confused():
    assert npv(0.1, [[-100, -50], [110, 220]]) == approx([0, 150])
    assert npv(np.array([0.0, 0.1]), [-100, 110]) == approx([10, 0])


def test_published_mirr():
    assert mirr([-120000, 39000, 30000, 21000, 37000, 46000], 0.1, 0.12) == approx(0.126094, abs=5e-7)
    assert mirr([-100, 50, -60, 70], 0.1, 0.12) == approx(-0.03909366594356467)


@pytest.mark.parametrize("flows", [[-1, -2], [1, 2], [0, 0], [5]])
def test_mirr_needs_money_both_out_and_in(flows):
    assert np.isnan(mirr(flows, 0.1, 0.1))


@given(st.lists(st.integers(-999, 999), min_size=2, max_size=30), RATES, RATES)
def test_numpy_financials_own_npv_and_mirr_agree(flows, finance, reinvestment):
    assert npv(finance, flows) == approx(npf.npv(finance, flows), abs=1e-6)
    assert mirr(flows, finance, reinvestment) == approx(npf.mirr(flows, finance, reinvestment), nan_ok=True)


def test_rates_compound():
    assert period_rate(1.01**12 - 1, 12) == approx(0.01)
    assert annual_rate(np.array([-1.0, 0.0, 0.1]), 2) == approx([-1, 0, 0.21])


def test_impossible_arguments_are_refused():
    with pytest.raises(ValueError, match="above -1"):
        npv(-1, [1, 2])
    with pytest.raises(ValueError, match="below -1"):
        period_rate(-2, 12)
    with pytest.raises(ValueError, match="shaped"):
        npv(0.1, [])
