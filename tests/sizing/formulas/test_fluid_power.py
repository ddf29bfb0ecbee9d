from math import pi

from hypothesis import given
from hypothesis.strategies import floats
from pytest import approx

from costing.sizing.formulas.buckling import buckling_load
from costing.sizing.formulas.fluid_power import barrel_wall_needed, free_air_volume, piston_rod_needed
from tests.sizing.trials import BAR

INCH, PSI = 0.0254, 6894.757


@given(floats(1e2, 1e7), floats(0.02, 5))
def test_the_rod_needed_buckles_at_just_its_load(load, length):
    rod = piston_rod_needed(load, length, 210e9, 350e6)
    assert buckling_load(210e9, pi * rod**4 / 64, length, pi * rod**2 / 4, 350e6) == approx(load)


def test_a_thick_barrel_follows_lame():
    inner, outer = 0.05, 0.05 + barrel_wall_needed(400 * BAR, 0.1, 175e6)
    hoop = 400 * BAR * (outer**2 + inner**2) / (outer**2 - inner**2)
    assert hoop + 400 * BAR == approx(175e6)


def test_free_air_of_the_mead_example():
    # A 2 x 4 inch cylinder, 30 cycles a minute at 80 psi, rod ignored: 2.81 scfm (Mead Fluid Dynamics).
    swept = 2 * 30 * pi * INCH**2 * 4 * INCH
    assert free_air_volume(swept, 80 * PSI, 14.7 * PSI) / (12 * INCH) ** 3 == approx(2.81, abs=0.005)
