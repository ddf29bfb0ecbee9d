from hypothesis import given
from hypothesis.strategies import floats
from pytest import approx

from costing.sizing.formulas.motors import dc_motor_resistance, dc_motor_stall_current


@given(floats(0.1, 50), floats(0.1, 10), floats(0, 20), floats(0, 2))
def test_at_stall_the_resistance_takes_the_whole_voltage(voltage, resistance, saturation, slope):
    current = dc_motor_stall_current(voltage, resistance, saturation, slope)
    assert current * dc_motor_resistance(current, resistance, saturation, slope) == approx(voltage)
