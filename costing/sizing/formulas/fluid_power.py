"""Hydraulic and air cylinders, pumps and valves, in SI. Pressures are gauge pressures.

Reference: Esposito, Fluid Power with Applications; for barrels and rods, Budynas and Nisbett, Shigley's
Mechanical Engineering Design, chapters 3 and 4.
"""

import numpy as np

from costing.arrays import Real
from costing.formulas.units import parse_unit
from costing.sizing.formulas.buckling import euler_load, transition_slenderness
from costing.sizing.formulas.sections import round_area, round_second_moment

ATMOSPHERE = 101325.0
# The standard reference atmosphere of ISO 8778, in which makers quote free air.
REFERENCE_PRESSURE = 1e5

# Cv is defined in US units.
PSI = parse_unit("psi").factor
_CUBIC_FEET_A_MINUTE = parse_unit("ft3/min").factor
_GALLONS_A_MINUTE = parse_unit("gal/min").factor
_WATER_DENSITY = 999.0

_THIN_WALL = 1 / 20
# No wall holds half the allowable stress; the need is then held at 500 bores, to stay finite.
_LEAST_MARGIN = 1e-6


def cylinder_force(pressure: Real, bore: Real, rod: Real = 0.0) -> Real:
    """Force of a piston, p pi (D^2 - d^2) / 4, in N (from Pa and m): its push, or with `rod` its pull.

    Seal friction and back pressure are left out.

    Valid for a gauge pressure and a rod thinner than the bore. Reference: Esposito, Fluid Power with
    Applications.

    >>> round(cylinder_force(160e5, 0.04))
    20106
    """
    return pressure * round_area(bore, rod)


def cylinder_bore_needed(force: Real, pressure: Real, rod: Real = 0.0) -> Real:
    """Bore for a push, or with `rod` for a pull, sqrt(4 F / (pi p) + d^2), in m (from N, Pa and m).

    Valid for a gauge pressure, without seal friction or back pressure. Reference: Esposito, Fluid Power with
    Applications.

    >>> round(float(cylinder_bore_needed(1000.0, 10e5)) * 1e3, 1)
    35.7
    """
    bore: Real = np.sqrt(4 * force / (np.pi * pressure) + rod**2)
    return bore


def barrel_hoop_stress(pressure: Real, bore: Real, wall: Real) -> Real:
    """Mean hoop stress in a barrel, p D / (2 t), in Pa. Past t = D / 20 the peak is over 5 % higher.

    Valid for a thin wall, with p in Pa and D and t in m. Reference: Shigley, chapter 3.

    >>> round(barrel_hoop_stress(10e5, 0.04, 0.003) / 1e6, 2)
    6.67
    """
    return pressure * bore / (2 * wall)


def barrel_wall_needed(pressure: Real, bore: Real, allowable_stress: Real) -> Real:
    """Wall of a barrel by the maximum shear theory, in m (from Pa, m and an allowable tension S in Pa).

    Up to D / 20 it is the thin wall's p D / (2 S); beyond, Lame's D (sqrt(S / (S - 2 p)) - 1) / 2.
    Valid for p below S / 2.

    Reference: Shigley, chapter 3.

    >>> round(float(barrel_wall_needed(52.5e5, 0.125, 175e6)) * 1e3, 3)
    1.875
    """
    thin = pressure / (2 * allowable_stress)
    thick = (np.maximum(1 - 2 * pressure / allowable_stress, _LEAST_MARGIN) ** -0.5 - 1) / 2
    wall: Real = bore * np.where(thin <= _THIN_WALL, thin, thick)
    return wall


def euler_rod(critical_load: Real, effective_length: Real, modulus: Real) -> Real:
    """Diameter of the round bar that has this Euler load, in m."""
    diameter: Real = (critical_load / euler_load(modulus, round_second_moment(1.0), effective_length)) ** 0.25
    return diameter


def piston_rod_needed(
    critical_load: Real, effective_length: Real, modulus: Real, yield_strength: Real
) -> Real:
    """Diameter of the solid rod that buckles at a load, in m (from N, m, Pa and Pa).

    It is Euler's (64 P Le^2 / (pi^3 E))^(1/4) where that rod is slender, and otherwise Johnson's
    2 sqrt(P / (pi Sy) + Sy Le^2 / (pi^2 E)). Valid for a straight rod under a central load.

    Reference: Shigley, chapter 4.

    >>> round(float(piston_rod_needed(88e3, 1.5, 207e9, 500e6)) * 1e3, 1)
    37.5
    """
    euler = euler_rod(critical_load, effective_length, modulus)
    johnson = 2 * np.sqrt(
        critical_load / (np.pi * yield_strength) + yield_strength * effective_length**2 / (np.pi**2 * modulus)
    )
    slender = 4 * effective_length >= euler * transition_slenderness(modulus, yield_strength)
    diameter: Real = np.where(slender, euler, johnson)[()]
    return diameter


def pump_flow(displacement: Real, speed: Real, volumetric_efficiency: Real) -> Real:
    """Flow of a displacement pump, V n eta, in m^3/s (from m^3 a revolution and rad/s).

    Valid for a pump that does not cavitate. Reference: Esposito, Fluid Power with Applications.

    >>> round(pump_flow(20e-6, 50 * np.pi, 0.95) * 60e3, 1)
    28.5
    """
    return displacement * speed / (2 * np.pi) * volumetric_efficiency


def pump_power(flow: Real, pressure: Real, efficiency: Real) -> Real:
    """Power that drives a pump, p Q / eta, in W (from m^3/s, Pa and the overall efficiency).

    Valid for a liquid in steady flow. Reference: Esposito, Fluid Power with Applications.

    >>> round(pump_power(28.9 / 60e3, 52.5e5, 0.9))
    2810
    """
    return pressure * flow / efficiency


def free_air_volume(volume: Real, pressure: Real, reference_pressure: Real = REFERENCE_PRESSURE) -> Real:
    """Free air that fills a volume, V (p + 1.01325 bar) / p0, in m^3 (from m^3, Pa and an absolute p0 in Pa).

    The default p0 is the 1 bar of ISO 8778. The air is an ideal gas at constant temperature.

    Valid for a gauge pressure p. Reference: Boyle's law.

    >>> round(free_air_volume(1e-3, 6e5) * 1e3, 2)
    7.01
    """
    return volume * (pressure + ATMOSPHERE) / reference_pressure


def air_valve_cv(flow: Real, pressure: Real, pressure_drop: Real) -> Real:
    """Flow coefficient of an air valve, from the flow at supply pressure in m^3/s and pressures in Pa.

    The makers' rule Cv = Q / sqrt(dp p2), with free air Q in ft^3/min and the absolute outlet pressure p2 in
    psi. Valid near 20 degrees C, while p2 is above 53 % of the absolute supply.

    Reference: valve makers' catalogues.

    >>> round(float(air_valve_cv(0.3054e-3 / 2, 120 * PSI, 5 * PSI)), 3)
    0.116
    """
    free_air = free_air_volume(flow, pressure, ATMOSPHERE) / _CUBIC_FEET_A_MINUTE
    cv: Real = free_air * PSI / np.sqrt(pressure_drop * (pressure - pressure_drop + ATMOSPHERE))
    return cv


def liquid_valve_cv(flow: Real, pressure_drop: Real, density: Real) -> Real:
    """Flow coefficient of a valve for a liquid, from m^3/s, Pa and kg/m^3. Valid for turbulent flow.

    Cv = Q sqrt(SG / dp), with Q in US gallons a minute and dp in psi.

    Reference: Esposito, Fluid Power with Applications.

    >>> round(float(liquid_valve_cv(1 / 3600, 1e5, 999.0)), 3)
    1.156
    """
    cv: Real = flow / _GALLONS_A_MINUTE * np.sqrt(density / _WATER_DENSITY * PSI / pressure_drop)
    return cv
