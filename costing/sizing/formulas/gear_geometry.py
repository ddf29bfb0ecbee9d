"""Geometry, forces and efficiency of involute gears with an addendum of one module."""

import math

import numpy as np

from costing.arrays import Real
from costing.sizing.formulas.standard_sizes import metres

PRESSURE_ANGLE = math.radians(20)
# ISO 54 series I, and the fine modules that makers stock below it.
MODULES = metres("0.5 0.8 1 1.25 1.5 2 2.5 3 4 5 6 8 10 12 16 20 25 32 40 50")


def involute(angle: Real) -> Real:
    return np.tan(angle) - angle


def transverse_angle(pressure_angle: Real, helix_angle: Real) -> Real:
    """The pressure angle in the plane of rotation."""
    return np.arctan(np.tan(pressure_angle) / np.cos(helix_angle))


def tip_roll_angle(teeth: Real, shift: Real, pressure_angle: Real, helix_angle: Real) -> Real:
    """The tangent of the pressure angle at the tip circle."""
    tip_over_pitch = 1 + 2 * (1 + shift) * np.cos(helix_angle) / teeth
    return np.sqrt((tip_over_pitch / np.cos(transverse_angle(pressure_angle, helix_angle))) ** 2 - 1)


def gear_pitch_diameter(module: Real, teeth: Real, helix_angle: Real = 0.0) -> Real:
    """Reference diameter, m z / cos(beta), in m (from the normal module in m, and rad). ISO 21771.

    Valid for spur and helical gears.

    >>> round(float(gear_pitch_diameter(0.004, 65)), 6)
    0.26
    """
    return module * teeth / np.cos(helix_angle)


def gear_working_angle(
    teeth_sum: Real, shift_sum: Real = 0.0, pressure_angle: Real = PRESSURE_ANGLE, helix_angle: Real = 0.0
) -> Real:
    """Transverse pressure angle of an external pair without backlash, in rad. ISO 21771.

    inv(aw) = inv(at) + 2 tan(an) (x1 + x2) / (z1 + z2), for a sum of profile shifts that is not negative.

    Valid for angles in rad.

    >>> round(math.degrees(gear_working_angle(36, 0.96)), 2)
    26.09
    """
    transverse = transverse_angle(pressure_angle, helix_angle)
    target = involute(transverse) + 2 * np.tan(pressure_angle) * shift_sum / teeth_sum
    angle: Real = np.cbrt(3 * target)
    for _ in range(5):
        angle = angle - (involute(angle) - target) / np.tan(angle) ** 2
    return angle


def gear_centre_distance(
    module: Real,
    teeth_sum: Real,
    shift_sum: Real = 0.0,
    pressure_angle: Real = PRESSURE_ANGLE,
    helix_angle: Real = 0.0,
) -> Real:
    """Centre distance of an external pair, m (z1 + z2) cos(at) / (2 cos(beta) cos(aw)), in m. ISO 21771.

    Valid for a pair without backlash, with the normal module in m and angles in rad.

    >>> round(float(gear_centre_distance(0.004, 65 + 100)), 6)
    0.33
    """
    working = gear_working_angle(teeth_sum, shift_sum, pressure_angle, helix_angle)
    spread: Real = np.cos(transverse_angle(pressure_angle, helix_angle)) / np.cos(working)
    return gear_pitch_diameter(module, teeth_sum, helix_angle) / 2 * spread


def gear_contact_ratio(
    pinion_teeth: Real,
    wheel_teeth: Real,
    pinion_shift: Real = 0.0,
    wheel_shift: Real = 0.0,
    pressure_angle: Real = PRESSURE_ANGLE,
    helix_angle: Real = 0.0,
) -> Real:
    """Transverse contact ratio of an external pair, the sum of z (tan(a_tip) - tan(aw)) / 2 pi. ISO 21771.

    Undercut, which shortens the path of contact, is not taken off.

    Valid for involute teeth with an addendum of one module, with angles in rad.

    >>> round(float(gear_contact_ratio(65, 100)), 2)
    1.82
    """
    teeth_sum = pinion_teeth + wheel_teeth
    working = gear_working_angle(teeth_sum, pinion_shift + wheel_shift, pressure_angle, helix_angle)
    pinion = pinion_teeth * tip_roll_angle(pinion_teeth, pinion_shift, pressure_angle, helix_angle)
    wheel = wheel_teeth * tip_roll_angle(wheel_teeth, wheel_shift, pressure_angle, helix_angle)
    return (pinion + wheel - teeth_sum * np.tan(working)) / (2 * np.pi)


def gear_tangential_force(torque: Real, pitch_diameter: Real) -> Real:
    """Tooth force along the pitch circle, 2 T / d, in N (from N m and m).

    Valid for a torque carried by one mesh. Reference: Shigley, chapter 13.

    >>> round(gear_tangential_force(300, 0.26), 1)
    2307.7
    """
    return 2 * torque / pitch_diameter


def gear_radial_force(
    tangential_force: Real, pressure_angle: Real = PRESSURE_ANGLE, helix_angle: Real = 0.0
) -> Real:
    """Force that parts two gears, Ft tan(an) / cos(beta), in N (from N and rad). Shigley, chapter 13.

    Valid for spur and helical gears.

    >>> round(float(gear_radial_force(508.74)), 2)
    185.17
    """
    return tangential_force * np.tan(pressure_angle) / np.cos(helix_angle)


def gear_mesh_efficiency(driver_teeth: Real, driven_teeth: Real, friction_coefficient: Real) -> Real:
    """Efficiency of an external spur or straight bevel mesh, 1 - mu pi (1/z1 + 1/z2).

    It counts the sliding of the teeth alone, not bearings or oil (as in Mofokeng 2023).

    Valid for small losses, of up to about a tenth.

    >>> round(gear_mesh_efficiency(12, 36, 0.2), 3)
    0.93
    """
    return 1 - friction_coefficient * np.pi * (1 / driver_teeth + 1 / driven_teeth)


def bevel_cone_angle(teeth: Real, mate_teeth: Real) -> Real:
    """Pitch cone angle of a bevel gear on shafts at 90 degrees, atan(z / z_mate), in rad.

    Valid for shafts that intersect. Reference: Shigley, chapter 13.

    >>> round(math.degrees(bevel_cone_angle(20, 50)), 1)
    21.8
    """
    return np.arctan2(teeth, mate_teeth)


def bevel_cone_distance(module: Real, pinion_teeth: Real, wheel_teeth: Real) -> Real:
    """From the apex to the outer end of the teeth, m sqrt(z1^2 + z2^2) / 2, in m; shafts at 90 degrees.

    Valid for the module at the outer end, in m. Reference: Shigley, chapter 13.

    >>> round(float(bevel_cone_distance(0.005, 25, 63)), 4)
    0.1694
    """
    return module * np.hypot(pinion_teeth, wheel_teeth) / 2
