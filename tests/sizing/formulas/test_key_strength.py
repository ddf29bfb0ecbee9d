import pytest
from pytest import approx

from costing.sizing.formulas.key_strength import key_section


@pytest.mark.parametrize(
    ("shaft", "key"),
    [(6, (2, 2)), (10, (3, 3)), (10.1, (4, 4)), (50, (14, 9)), (55, (16, 10)), (230, (50, 28))],
)
def test_din_6885_ranges_include_their_upper_end(shaft, key):
    assert [side * 1e3 for side in key_section(shaft * 1e-3)] == approx(key)
