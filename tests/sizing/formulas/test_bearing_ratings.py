import pytest
from pytest import approx

from costing.sizing.formulas.bearing_ratings import bearing_reliability_factor


@pytest.mark.parametrize(("reliability", "factor"), [(0.9, 1), (0.95, 0.64), (0.98, 0.37), (0.999, 0.093)])
def test_reliability_factors_of_iso_281(reliability, factor):
    assert bearing_reliability_factor(reliability) == approx(factor, rel=0.015)
