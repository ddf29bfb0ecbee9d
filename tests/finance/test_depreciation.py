import numpy as np
import pytest
from pytest import approx

from costing.finance import declining_balance, straight_line


def test_straight_line_as_in_apples_help_for_sln():
    assert straight_line(10_000, 6, 1_000) == approx([1500] * 6)


def test_straight_line_ends_with_a_part_period():
    assert straight_line(100, 2.5) == approx([40, 40, 20])


def test_declining_balance_stops_at_the_salvage_value():
    # 40 % of 1,000, 600 and 360; then only 16 is left above the salvage value.
    assert declining_balance(1000, 5, salvage=200) == approx([400, 240, 144, 16, 0])


def test_declining_balance_never_takes_more_than_the_cost():
    assert declining_balance(100, 2, factor=3) == approx([100, 0])


def test_draws_are_columns():
    assert straight_line(np.array([100, 200]), 2).tolist() == [[50, 100], [50, 100]]
    assert declining_balance(100, 2, np.array([0, 40]), factor=1).tolist() == [[50, 50], [25, 10]]


def test_a_life_must_be_positive():
    with pytest.raises(ValueError, match="life"):
        straight_line(100, 0)
