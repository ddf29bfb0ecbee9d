import numpy as np
import pytest
from pytest import approx

from costing.finance import payback_time


@pytest.mark.parametrize(
    ("flows", "expected"),
    [
        ([-100, 80, 80], 1.25),
        ([-100, 150, -100, 200], 2.25),
        ([0, 0, -30, 60], 2.5),
        ([-100, 100, 0, 0], 1),
        ([-1] + [0.1] * 10, 10),
        ([-0.3, 0.1, 0.2, 0.1], 2),
        ([0.3, -0.1, -0.2], 0),
        ([0, 0], 0),
        ([-1, 2, 1e20], 0.5),
    ],
)
def test_payback_is_the_last_crossing_of_zero(flows, expected):
    assert payback_time(flows) == expected


@pytest.mark.parametrize("flows", [[-100, 50], [-100, 150, -51], [-1], [-1e7, 1e7 - 0.01], [-1, np.nan]])
def test_no_payback(flows):
    assert np.isnan(payback_time(flows))


def test_draws():
    assert payback_time([[-100, -100, 1], [200, 50, 1]]) == approx([0.5, np.nan, 0], nan_ok=True)
