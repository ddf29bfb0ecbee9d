import numpy as np
import pytest
from pytest import approx

from costing.finance import learning_curve_total


def test_each_doubling_takes_the_average_to_80_percent():
    # Averages of 100, 80, 64, 51.2 and 40.96 hours.
    totals = learning_curve_total(100, np.array([0, 1, 2, 4, 8, 16]), 0.8)
    assert totals == approx([0, 100, 160, 256, 409.6, 655.36])


def test_a_rate_that_would_make_units_free_is_refused():
    with pytest.raises(ValueError, match="learning rate"):
        learning_curve_total(100, 4, 0.2)
