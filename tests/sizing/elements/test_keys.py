import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.keys import parallel_key

INCH, LBF, KPSI = 0.0254, 4.4482216, 6.894757e6


def test_shigley_example_7_6():
    side = 0.375 * INCH
    found = parallel_key(
        4200 * LBF * INCH, 1.4375 * INCH, side, side, yield_strength=54 * KPSI, safety_factor=1.5
    ).results
    assert found["force"] / LBF == approx(5843, abs=0.5)
    assert (found["shear_length"] / INCH, found["crushing_length"] / INCH) == approx((0.75, 0.866), abs=5e-4)


def test_tire_changer_key_of_abebe():
    key = parallel_key(
        8.24668, 0.01, 0.004, 0.004, ends="square", allowable_shear=42e6, allowable_pressure=70e6
    )
    # The study cuts 11.78 off at 11.7.
    found = [key.results[name] * 1e3 for name in ("shear_length", "crushing_length", "length")]
    assert found == approx([9.82, 11.78, 12], abs=5e-3)
    assert [(c.input, c.fatal) for c in key.conditions if not c.holds] == [("width", False)]


def test_round_ends_add_a_width_and_the_hub_must_hold_the_key():
    # 4 x 300 N m / (50 mm x 9 mm x 150 MPa) = 17.8 mm, and 14 mm of ends
    key = parallel_key(300, 0.05, yield_strength=300e6, hub_length=0.03)
    assert (key.results["required_length"], key.results["length"]) == approx((0.03178, 0.032), abs=5e-6)
    assert [check.name for check in key.checks if not check.passed] == ["Room in the hub"]


def test_a_key_too_long_to_bear_evenly_warns():
    key = parallel_key(300, 0.02, yield_strength=300e6)
    assert [(c.input, c.fatal) for c in key.conditions if not c.holds] == [("shaft_diameter", False)]


def test_a_key_needs_a_strength():
    with pytest.raises(MissingInputError):
        parallel_key(300, 0.05, allowable_shear=42e6)
