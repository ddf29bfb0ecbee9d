"""Pins, bolts and cotter joints under static load, in SI."""

from typing import NamedTuple

import numpy as np

from costing.arrays import Real
from costing.sizing.formulas.sections import round_area


def pin_shear_stress(force: Real, diameter: Real, shear_planes: Real = 1.0) -> Real:
    """Mean shear stress of a solid pin, 4 F / (n pi d^2), in Pa (from N and m).

    Valid for a close-fitting pin; check its bending apart. Reference: Shigley, chapter 8.

    >>> round(pin_shear_stress(2524.6, 0.02) / 1e6, 3)
    8.036
    """
    return force / (shear_planes * round_area(diameter))


def pin_bearing_stress(force: Real, diameter: Real, thickness: Real) -> Real:
    """Mean pressure between a pin and its hole, F / (d t), in Pa (from N and m).

    Valid for a close-fitting pin under a static load. Reference: Shigley, chapter 8.

    >>> round(pin_bearing_stress(32e3, 0.025, 0.01) / 1e6)
    128
    """
    return force / (diameter * thickness)


def clevis_pin_moment(force: Real, eye_thickness: Real, fork_thickness: Real, gap: Real = 0.0) -> Real:
    """Moment at the middle of a loose pin in a fork, F (b + 2 a + 4 c) / 8, in N m (from N and m).

    The eye is b thick, each cheek a, with a gap c on either side; the pressure is even (EN 1993-1-8).

    Valid for an eye in the middle of its fork.

    >>> round(clevis_pin_moment(8000, 0.02, 0.01), 6)
    40.0
    """
    return force * (eye_thickness + 2 * fork_thickness + 4 * gap) / 8


def bolt_stress_area(diameter: Real, pitch: Real) -> Real:
    """Stress area of an ISO metric thread, pi / 4 (d - 0.938194 P)^2, in m^2 (from m). ISO 898-1.

    Valid for coarse and fine external threads.

    >>> round(bolt_stress_area(0.01, 0.0015) * 1e6, 1)
    58.0
    """
    return round_area(diameter - 0.938194 * pitch)


class CotterJoint(NamedTuple):
    """The dimensions of a socket and spigot joint. The defaults are the usual multiples of the rod's."""

    diameter: Real = 1.0
    spigot_diameter: Real = 1.21
    socket_diameter: Real = 1.75
    spigot_collar_diameter: Real = 1.5
    socket_collar_diameter: Real = 2.4
    spigot_collar_thickness: Real = 0.45
    spigot_end: Real = 0.75
    socket_end: Real = 0.75
    cotter_width: Real = 1.3
    cotter_thickness: Real = 0.31

    def resisting_areas(self) -> dict[str, Real]:
        """For each of the eleven modes of failure, the area that the force is divided by to give its stress.

        Reference: Khurmi and Gupta, A Textbook of Machine Design, chapter 12.
        """
        spigot, slot, width = self.spigot_diameter, self.cotter_thickness, self.cotter_width
        socket, collar = self.socket_diameter, self.socket_collar_diameter
        return {
            "rod_tension": round_area(self.diameter),
            "spigot_tension": round_area(spigot) - spigot * slot,
            "spigot_crushing": spigot * slot,
            "socket_tension": round_area(socket, spigot) - (socket - spigot) * slot,
            "cotter_shear": 2 * width * slot,
            "socket_collar_crushing": (collar - spigot) * slot,
            "socket_end_shear": 2 * (collar - spigot) * self.socket_end,
            "spigot_end_shear": 2 * spigot * self.spigot_end,
            "spigot_collar_crushing": round_area(self.spigot_collar_diameter, spigot),
            "spigot_collar_shear": np.pi * spigot * self.spigot_collar_thickness,
            "cotter_bending": 2 * slot * width**2 / (collar + spigot / 2),
        }
