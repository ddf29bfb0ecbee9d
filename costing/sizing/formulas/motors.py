"""Motors and the drives behind them: torque through a reduction, the brushed DC motor, and its battery.

Reference: Hughes and Drury, Electric Motors and Drives, chapter 3. The resistance that rises with current
and the trip law are those used by Mofokeng, Detail Design: Pipe bending machine, 2023.
"""

import numpy as np

from costing.arrays import SLACK, Real

# Rated outputs of IEC 60072-1.
AC_MOTOR_POWERS = (
    *(60.0, 90.0, 120.0, 180.0, 250.0, 370.0, 550.0, 750.0),
    *(1000 * kw for kw in (1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90, 110)),
)


def motor_torque_needed(load_torque: Real, ratio: Real, efficiency: Real) -> Real:
    """Torque that drives a load through a reduction, T / (i eta), in N m. Losses cut torque, not speed.

    Valid for steady running, with the motor driving the load. Reference: Hughes and Drury, Electric Motors
    and Drives.

    >>> motor_torque_needed(400.0, 10.0, 0.8)
    50.0
    """
    return load_torque / (ratio * efficiency)


def cells_in_series(voltage_limit: Real, cell_voltage: Real) -> Real:
    """The most cells whose voltages add up to no more than a limit (from V and V).

    >>> float(cells_in_series(15.0, 3.2))
    4.0
    """
    return np.floor(voltage_limit / cell_voltage * (1 + SLACK))


def dc_motor_resistance(
    current: Real, resistance: Real, saturation_current: Real = 0.0, resistance_slope: Real = 0.0
) -> Real:
    """Resistance at a current, R0 + k (I - Isat) above saturation, in ohm (from A, ohm, A and ohm/A).

    >>> round(float(dc_motor_resistance(2.936, 1.61, 1.2, 0.15)), 2)
    1.87
    """
    return resistance + resistance_slope * np.maximum(current - saturation_current, 0)


def dc_motor_stall_current(
    voltage: Real, resistance: Real, saturation_current: Real = 0.0, resistance_slope: Real = 0.0
) -> Real:
    """Current at standstill, the root of I R(I) = V, in A (from V, ohm, A and ohm/A).

    >>> round(float(dc_motor_stall_current(12.8, 1.61, 1.2, 0.15)), 3)
    5.628
    """
    linear = resistance - resistance_slope * saturation_current
    # This form of the quadratic's root holds for a slope of zero too.
    saturated = 2 * voltage / (linear + np.sqrt(linear**2 + 4 * resistance_slope * voltage))
    current: Real = np.minimum(voltage / resistance, saturated)
    return current


def dc_motor_torque(
    current: Real, torque_constant: Real, ratio: Real = 1.0, efficiency: Real = 1.0, drag: Real = 0.0
) -> Real:
    """Torque after the motor's gearbox, I Kt i eta - T0, in N m (from A, N m/A and a drag T0 in N m).

    Valid for a permanent-magnet motor, up to its stall current. Reference: Hughes and Drury, Electric Motors
    and Drives.

    >>> round(dc_motor_torque(5.628, 0.0041, 156.8, 0.7, 0.11), 3)
    2.423
    """
    return current * torque_constant * ratio * efficiency - drag


def dc_motor_current(
    torque: Real, torque_constant: Real, ratio: Real = 1.0, efficiency: Real = 1.0, drag: Real = 0.0
) -> Real:
    """Current for a torque after the gearbox, (T + T0) / (Kt i eta), in A. Valid up to the stall torque.

    Reference: Hughes and Drury, Electric Motors and Drives.

    >>> round(dc_motor_current(0.936, 0.0041, 156.8, 0.7, 0.11), 3)
    2.324
    """
    return motor_torque_needed(torque + drag, ratio, efficiency) / torque_constant


def dc_motor_speed(
    voltage: Real, current: Real, resistance: Real, torque_constant: Real, ratio: Real = 1.0
) -> Real:
    """Speed after the gearbox, (V - I R) / (Kt i), in rad/s (from V, A, ohm and N m/A). Valid up to stall.

    Reference: Hughes and Drury, Electric Motors and Drives.

    >>> round(dc_motor_speed(12.8, 2.936, 1.87, 0.0041, 156.8), 2)
    11.37
    """
    return (voltage - current * resistance) / (torque_constant * ratio)


def motor_trip_time(current: Real, trip_constant: Real, trip_exponent: Real) -> Real:
    """Time until a thermal cut-out opens, t1 (I / 1 A)^-n, in s (from A and s). Valid for a cold start.

    >>> round(motor_trip_time(2.936, 140.0, 3.54), 2)
    3.09
    """
    time: Real = trip_constant / current**trip_exponent
    return time
