"""Stresses in gear teeth: Lewis's equation, and root and contact stress by the factors of ISO 6336."""

import numpy as np

from costing.arrays import Real
from costing.sizing.formulas.gear_geometry import PRESSURE_ANGLE, involute, tip_roll_angle, transverse_angle

# Shigley, table 14-2: full-depth teeth of 20 degrees.
_LEWIS_TEETH = (*range(12, 22), *range(22, 31, 2), 34, 38, 43, 50, 60, 75, 100, 150, 300, 400)
_LEWIS_FACTORS = (
    *(0.245, 0.261, 0.277, 0.290, 0.296, 0.303, 0.309, 0.314, 0.322, 0.328, 0.331, 0.337, 0.346),
    *(0.353, 0.359, 0.371, 0.384, 0.397, 0.409, 0.422, 0.435, 0.447, 0.460, 0.472, 0.480),
)
FEWEST_LEWIS_TEETH = _LEWIS_TEETH[0]
# Shigley's constant for cut or milled teeth, in m/s.
BARTH_SPEED = 6.1
# The basic rack of ISO 53, profile A, in modules.
_DEDENDUM, _ROOT_RADIUS = 1.25, 0.38


def lewis_form_factor(teeth: Real, *, stub: bool = False) -> Real:
    """Lewis's Y for 12 or more teeth of 20 degrees.

    Full-depth teeth follow Shigley's table 14-2; stub teeth, pi (0.175 - 0.841 / z).

    Valid for 12 teeth or more: with fewer, the table gives too high a factor.

    >>> float(lewis_form_factor(16))
    0.296
    """
    if stub:
        return np.pi * (0.175 - 0.841 / teeth)
    return np.interp(teeth, _LEWIS_TEETH, _LEWIS_FACTORS)


def barth_factor(pitch_speed: Real, barth_speed: Real = BARTH_SPEED) -> Real:
    """Barth's dynamic factor, (c + v) / c, from m/s; c is 6.1 for cut teeth and 3.05 for cast. Shigley, 14-1.

    Valid for spur teeth at moderate speed, as a first estimate.

    >>> round(barth_factor(3.05), 2)
    1.5
    """
    return 1 + pitch_speed / barth_speed


def lewis_stress(force: Real, face_width: Real, module: Real, form_factor: Real) -> Real:
    """Bending stress of a tooth, F / (b m Y), in Pa (from N, load factors included, and m). Shigley, 14-1.

    Valid for spur teeth loaded at the tip, without the notch at the root.

    >>> round(lewis_stress(1.525 * 1620, 0.0381, 0.003175, 0.296) / 1e6)
    69
    """
    return force / (face_width * module * form_factor)


def gear_tip_factor(teeth: Real, shift: Real = 0.0, pressure_angle: Real = PRESSURE_ANGLE) -> Real:
    """YFa YSa: form factor times stress correction factor, with the load at the tip. DIN 3990-3, method C.

    The critical section is where a 30 degree tangent touches the fillet of an external tooth, cut by a rack
    of dedendum 1.25 m and root radius 0.38 m. For a helical gear give the virtual number of teeth.

    Valid for teeth that are not undercut, with the angle in rad.

    >>> round(float(gear_tip_factor(30)), 1)
    4.1
    """
    chord, fillet_radius, root_height = _root_section(teeth, shift, pressure_angle)
    tip_angle = np.arctan(tip_roll_angle(teeth, shift, pressure_angle, 0.0))
    half_tooth = (np.pi / 2 + 2 * shift * np.tan(pressure_angle)) / teeth
    load_angle = tip_angle - (half_tooth + involute(pressure_angle) - involute(tip_angle))
    arm = teeth / 2 * np.cos(pressure_angle) / np.cos(load_angle) - root_height
    form = 6 * arm * np.cos(load_angle) / (chord**2 * np.cos(pressure_angle))
    notch, exponent = chord / (2 * fillet_radius), 1 / (1.21 + 2.3 * arm / chord)
    correction = (1.2 + 0.13 * chord / arm) * notch**exponent
    factor: Real = form * correction
    return factor


def _root_section(teeth: Real, shift: Real, pressure_angle: Real) -> tuple[Real, Real, Real]:
    """The critical section's chord, its fillet radius and its height above the gear's axis, in modules."""
    rounding = _ROOT_RADIUS * (1 - np.sin(pressure_angle)) / np.cos(pressure_angle)
    land = np.pi / 4 - _DEDENDUM * np.tan(pressure_angle) - rounding
    centre = _ROOT_RADIUS - _DEDENDUM + shift
    angle: Real = np.pi / 6
    for _ in range(12):
        angle = 2 / teeth * (centre * np.tan(angle) - np.pi / 2 + land) + np.pi / 3
    cosine = np.cos(angle)
    reach = centre / cosine - _ROOT_RADIUS
    chord = teeth * np.sin(np.pi / 3 - angle) + np.sqrt(3) * reach
    fillet_radius = _ROOT_RADIUS + 2 * centre**2 / (cosine * (teeth * cosine**2 - 2 * centre))
    return chord, fillet_radius, (teeth * np.cos(np.pi / 3 - angle) + reach) / 2


def base_helix_angle(pressure_angle: Real, helix_angle: Real) -> Real:
    angle: Real = np.arcsin(np.sin(helix_angle) * np.cos(pressure_angle))
    return angle


def gear_root_ratio_factor(contact_ratio: Real) -> Real:
    """Y epsilon, 0.25 + 0.75 / epsilon, for a contact ratio from 1 to 2. DIN 3990-3.

    Valid for a load taken at the tip.

    >>> round(gear_root_ratio_factor(1.82), 2)
    0.66
    """
    return 0.25 + 0.75 / contact_ratio


def gear_root_stress(
    force: Real, face_width: Real, module: Real, tip_factor: Real, ratio_factor: Real
) -> Real:
    """Root stress, Ft YFa YSa Y_epsilon / (b m), in Pa (from N, load factors included, and m). DIN 3990-3.

    Valid for external spur teeth on a solid rim.

    >>> round(gear_root_stress(2307.7, 0.04, 0.004, 2.3 * 1.98, 0.661) / 1e6, 1)
    43.4
    """
    return force * tip_factor * ratio_factor / (face_width * module)


def gear_zone_factor(
    working_angle: Real, pressure_angle: Real = PRESSURE_ANGLE, helix_angle: Real = 0.0
) -> Real:
    """ZH, sqrt(2 cos(beta_b) / (cos(at)^2 tan(aw))), from angles in rad. ISO 6336-2.

    Valid for contact at the pitch point.

    >>> round(float(gear_zone_factor(PRESSURE_ANGLE)), 2)
    2.49
    """
    base = np.cos(base_helix_angle(pressure_angle, helix_angle))
    factor: Real = np.sqrt(2 * base / np.tan(working_angle)) / np.cos(
        transverse_angle(pressure_angle, helix_angle)
    )
    return factor


def gear_elasticity_factor(pinion_modulus: Real, wheel_modulus: Real, poisson_ratio: Real = 0.3) -> Real:
    """ZE, 1 / sqrt(pi (1 - nu^2) (1/E1 + 1/E2)), in Pa^0.5 (from Pa). ISO 6336-2.

    Valid for two materials of one Poisson's ratio.

    >>> round(float(gear_elasticity_factor(206e9, 206e9)) / 1e3, 1)
    189.8
    """
    return 1 / np.sqrt(np.pi * (1 - poisson_ratio**2) * (1 / pinion_modulus + 1 / wheel_modulus))


def gear_contact_ratio_factor(contact_ratio: Real, overlap_ratio: Real = 0.0) -> Real:
    """Z epsilon, sqrt((4 - ea) (1 - eb) / 3 + eb / ea), with the overlap eb counted up to 1. ISO 6336-2.

    Valid for a contact ratio ea from 1 to 2.

    >>> round(float(gear_contact_ratio_factor(1.82)), 2)
    0.85
    """
    overlap = np.minimum(overlap_ratio, 1.0)
    factor: Real = np.sqrt((4 - contact_ratio) * (1 - overlap) / 3 + overlap / contact_ratio)
    return factor


def single_contact_factor(
    teeth: Real, mate_teeth: Real, roll: Real, mate_roll: Real, contact_ratio: Real, working_angle: Real
) -> Real:
    """ISO 6336-2's M1: the stress where one pair of teeth first bears alone, over that at the pitch point."""
    curvatures = (roll - 2 * np.pi / teeth) * (mate_roll - (contact_ratio - 1) * 2 * np.pi / mate_teeth)
    return np.tan(working_angle) / np.sqrt(curvatures)


def gear_contact_stress(
    force: Real, face_width: Real, pinion_diameter: Real, ratio: Real, factors: Real
) -> Real:
    """Contact stress, Z sqrt(Ft (u + 1) / (b d1 u)), in Pa (from N, load factors included, and m).

    `factors` is the product ZH ZE Z_epsilon Z_beta, in Pa^0.5, and `ratio` is z2 / z1 of an external pair.
    ISO 6336-2.

    Valid for contact at the pitch point.

    >>> round(float(gear_contact_stress(1000, 0.02, 0.1, 1, 400e3)) / 1e6)
    400
    """
    return factors * np.sqrt(force * (ratio + 1) / (face_width * pinion_diameter * ratio))


def doubler_plate_thickness(
    torque: Real, rated_torque: Real, boss_thickness: Real, gear_strength: Real, plate_strength: Real
) -> Real:
    """Plate that carries a torque in place of a gear's boss, t_boss (T / T_rated) (Sy_gear / Sy_plate), in m.

    The rule is T = k Sy t with one k for boss and plate, so both must grip the same shaft. Mofokeng 2023.

    >>> round(doubler_plate_thickness(6.946, 3.4, 0.0095, 66e6, 250e6) * 1e3, 1)
    5.1
    """
    return boss_thickness * torque / rated_torque * gear_strength / plate_strength
