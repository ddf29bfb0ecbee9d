import numpy as np
from pytest import approx

from costing.finance import break_even_units


def test_fixed_costs_over_margin():
    assert break_even_units(100_000, np.array([50, 30, 20]), 30) == approx(
        [5000, np.nan, np.nan], nan_ok=True
    )


def test_rounding_is_no_margin():
    assert np.isnan(break_even_units(100, 0.1 + 0.2, 0.3))
