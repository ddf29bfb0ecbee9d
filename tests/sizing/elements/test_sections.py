import numpy as np
import pytest
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.beams import member
from costing.sizing.elements.shared.profile import Profile
from tests.sizing.structures import MM, broken

# Each shape in mm, and which points of the plane (x across, y up, both from the middle) are steel.
SHAPES = {
    "round": ({"diameter": 60}, lambda x, y: np.hypot(x, y) < 30),
    "tube": ({"diameter": 50, "wall": 4}, lambda x, y: abs(np.hypot(x, y) - 23) < 2),
    "rectangle": ({"width": 10, "height": 90}, lambda x, y: (abs(x) < 5) & (abs(y) < 45)),
    "square": ({"width": 40}, lambda x, y: (abs(x) < 20) & (abs(y) < 20)),
    "box": (
        {"width": 40, "height": 60, "wall": 3},
        lambda x, y: (abs(x) < 20) & (abs(y) < 30) & ((abs(x) > 17) | (abs(y) > 27)),
    ),
    "I": (
        {"width": 60, "height": 100, "web": 6, "flange": 9},
        lambda x, y: (abs(x) < 30) & ((abs(x) < 3) | (abs(y) > 41)),
    ),
    "channel": (
        {"width": 50, "height": 100, "web": 6, "flange": 9},
        lambda x, y: (abs(x) < 25) & ((x < -19) | (abs(y) > 41)),
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_properties_agree_with_a_sum_over_pixels(shape):
    sizes, inside = SHAPES[shape]
    step = 0.1
    centres = np.arange(-50 + step / 2, 50, step)
    x, y = np.meshgrid(centres, centres)
    steel = inside(x, y)
    x, y = x[steel], y[steel]
    second_moment = (y**2).sum() * step**2
    first_moment, neutral_width = y[y > 0].sum() * step**2, ((y > 0) & (y < step)).sum() * step

    section, _, _ = Profile(shape, **{name: size * MM for name, size in sizes.items()}).fit(lambda _: [])

    assert section.area / MM**2 == approx(x.size * step**2, rel=1e-3)
    assert section.second_moment / MM**4 == approx(second_moment, rel=1e-3)
    assert section.section_modulus / MM**3 == approx(second_moment / (y.max() + step / 2), rel=1e-3)
    assert section.weak_second_moment / MM**4 == approx(((x - x.mean()) ** 2).sum() * step**2, rel=1e-3)
    assert section.shear_area / MM**2 == approx(second_moment * neutral_width / first_moment, rel=1e-3)


def bent(**section):
    return member(bending_moment=1000.0, yield_strength=350e6, **section)


@pytest.mark.parametrize("shape", SHAPES)
def test_any_outer_dimension_can_be_found_and_then_just_passes(shape):
    sizes = {name: size * MM for name, size in SHAPES[shape][0].items()}
    for free in sizes.keys() & {"diameter", "width", "height"}:
        others = {name: size for name, size in sizes.items() if name != free}
        design = {"bending_moment": 8e3, "yield_strength": 350e6, "section": shape, **others}
        required = member(**design).results[f"required_{free}"]
        assert member(**design, **{free: required}).checks[0].utilisation == approx(1)


def test_a_need_that_is_exactly_a_stock_size_takes_that_size():
    # 175 MPa x 10 x 60^2 / 6 mm3 = 1,050 N m
    outcome = member(bending_moment=1050.0, yield_strength=350e6, section="rectangle", width=0.01)
    assert outcome.results["height"] == 0.06
    assert outcome.checks[0].passed


def test_a_need_beyond_the_largest_stock_size_fails_its_check():
    outcome = member(bending_moment=1e7, yield_strength=350e6, section="round")
    assert outcome.results["required_diameter"] == approx((32 * 1e7 / np.pi / 175e6) ** (1 / 3))
    assert not outcome.checks[0].passed


def test_tabulated_properties_win_and_are_questioned_when_far_from_the_shape():
    upn_100 = {"section": "channel", "width": 0.05, "height": 0.1, "web": 0.006, "flange": 0.0085}
    outcome = bent(**upn_100, second_moment=206e-8, section_modulus=41.2e-6)
    assert outcome.results["stress"] == approx(1000 / 41.2e-6)
    assert not broken(outcome)
    assert broken(bent(**upn_100, second_moment=29.3e-8)) == ["second_moment"]


def test_walls_that_overlap_break_a_condition_and_give_no_nan():
    for outcome in (
        bent(section="tube", diameter=0.02, wall=0.011),
        bent(section="box", width=0.02, height=0.05, wall=0.011),
        bent(section="I", width=0.05, height=0.02, web=0.005, flange=0.011),
    ):
        assert len(broken(outcome)) == 1
        assert np.isfinite(list(outcome.results.values())).all()


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({}, "Give section"),
        ({"diameter": 0.05}, "Give section"),
        ({"section": "round", "diameter": 0.05, "wall": 0.004}, "no wall"),
        ({"section": "tube", "diameter": 0.05}, "give wall"),
        ({"section": "rectangle"}, "give width"),
        ({"section": "round", "area": 1e-3}, "none is free"),
    ],
)
def test_a_section_that_is_not_fully_described_is_refused(section, message):
    with pytest.raises(MissingInputError, match=message):
        bent(**section)
