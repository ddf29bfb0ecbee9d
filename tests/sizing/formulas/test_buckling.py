from pytest import approx

from costing.sizing.formulas.buckling import buckling_load, euler_load, johnson_load, transition_slenderness


def test_johnson_meets_euler_at_half_the_squash_load_and_ends_at_all_of_it():
    length = transition_slenderness(210e9, 350e6) * 0.01
    assert euler_load(210e9, 1e-7, length) == approx(175e3)
    assert johnson_load(210e9, 1e-7, length, 1e-3, 350e6) == approx(175e3)
    assert buckling_load(210e9, 1e-7, 1e-6, 1e-3, 350e6) == approx(350e3)
