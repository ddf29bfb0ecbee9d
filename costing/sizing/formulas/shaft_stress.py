"""Static stress, twist and deflection of shafts.

Reference: Budynas and Nisbett, Shigley's Mechanical Engineering Design, chapters 3 to 5.
"""

import numpy as np

from costing.arrays import Real
from costing.sizing.formulas.sections import round_section_modulus


def von_mises_stress(normal_stress: Real, shear_stress: Real) -> Real:
    """Equivalent stress of a ductile part, sqrt(sigma^2 + 3 tau^2), in Pa (from Pa).

    Valid for one normal stress with shear, as in a shaft. Reference: Shigley, chapter 5.

    >>> round(float(von_mises_stress(14.48, 12.91)), 1)
    26.6
    """
    return np.sqrt(normal_stress**2 + 3 * shear_stress**2)


def max_shear_stress(normal_stress: Real, shear_stress: Real) -> Real:
    """Greatest shear stress, sqrt((sigma / 2)^2 + tau^2), in Pa (from Pa). Yield begins at Sy / 2.

    Valid for one normal stress with shear, as in a shaft. Reference: Shigley, chapter 5.

    >>> float(max_shear_stress(60, 40))
    50.0
    """
    return np.sqrt((normal_stress / 2) ** 2 + shear_stress**2)


def equivalent_torque(bending_moment: Real, torque: Real) -> Real:
    """Torque that alone gives a round shaft the same greatest shear stress, sqrt(M^2 + T^2), in N m.

    Valid for steady loads, given in N m. Reference: Shigley, chapter 5.

    >>> float(equivalent_torque(300, 400))
    500.0
    """
    return np.hypot(bending_moment, torque)


def round_torsion_stress(torque: Real, diameter: Real, bore: Real = 0.0) -> Real:
    """Shear stress at the surface of a bar or tube, 16 T D / (pi (D^4 - d^4)), in Pa (from N m and m).

    Valid for elastic torsion, away from notches. Reference: Shigley, chapter 3.

    >>> round(round_torsion_stress(316.83, 0.05) / 1e6, 2)
    12.91
    """
    return torque / (2 * round_section_modulus(diameter, bore))


def square_torsion_stress(torque: Real, side: Real) -> Real:
    """Shear stress at the middle of a square bar's side, T / (0.208 a^3), in Pa (from N m and m).

    Valid for elastic torsion of a bar that is free to warp. Reference: Shigley, chapter 3.

    >>> round(square_torsion_stress(0.941, 0.00318) / 1e6)
    141
    """
    return torque / (0.208 * side**3)


def square_torsion_constant(side: Real) -> Real:
    """Torsion constant of a square bar, 0.1406 a^4, in m^4 (from m). Its polar moment, a^4 / 6, is too stiff.

    Valid for elastic torsion of a bar that is free to warp. Reference: Shigley, chapter 3.

    >>> round(square_torsion_constant(0.01) * 1e12)
    1406
    """
    return 0.1406 * side**4


def twist_angle(torque: Real, length: Real, shear_modulus: Real, torsion_constant: Real) -> Real:
    """Elastic twist of a uniform bar, T L / (G J), in rad (from N m, m, Pa and m^4).

    Valid for a constant torque below yield. Reference: Shigley, chapter 3.

    >>> round(twist_angle(100, 1, 80e9, 1e-8), 3)
    0.125
    """
    return torque * length / (shear_modulus * torsion_constant)


def shaft_deflection(force: Real, position: Real, station: Real, span: Real, stiffness: Real) -> Real:
    """Deflection at `station` of a uniform shaft on two bearings, from one force at `position`, in m.

    F a b (L^2 - a^2 - b^2) / (6 L E I), where a and b run from each bearing to the nearer of the two points.
    Both points lie between the bearings, in m from the first; `stiffness` is E I in N m^2.

    >>> round(float(shaft_deflection(148.228, 0.01727, 0.01727, 0.03, 200e9 * 8.522e-12)) * 1e3, 3)
    0.047
    """
    near, far = np.minimum(position, station), span - np.maximum(position, station)
    deflection: Real = force * near * far * (span**2 - near**2 - far**2) / (6 * span * stiffness)
    return deflection
