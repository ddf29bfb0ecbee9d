"""Properties of cross-sections, in SI. `height` lies in the plane of bending; `width` lies across it.

Corners are sharp, so a rolled section's tabulated properties differ by a few per cent.
Reference: Budynas and Nisbett, Shigley's Mechanical Engineering Design, table A-18.
"""

import numpy as np

from costing.arrays import Real


def round_area(diameter: Real, bore: Real = 0.0) -> Real:
    """Area of a round bar or tube, pi (D^2 - d^2) / 4, in m^2 (from m).

    Valid for a bore below the diameter. Reference: Shigley, table A-18.

    >>> round(round_area(0.05, 0.042) * 1e6, 1)
    578.1
    """
    return np.pi * (diameter**2 - bore**2) / 4


def round_second_moment(diameter: Real, bore: Real = 0.0) -> Real:
    """Second moment of a round bar or tube about a diameter, pi (D^4 - d^4) / 64, in m^4 (from m).

    Valid for a bore below the diameter. Reference: Shigley, table A-18.

    >>> round(round_second_moment(0.05) * 1e12)
    306796
    """
    return np.pi * (diameter**4 - bore**4) / 64


def round_section_modulus(diameter: Real, bore: Real = 0.0) -> Real:
    """Elastic section modulus of a round bar or tube, pi (D^4 - d^4) / (32 D), in m^3 (from m).

    Valid for a bore below the diameter. Reference: Shigley, table A-18.

    >>> round(round_section_modulus(0.05, 0.042) * 1e9)
    6162
    """
    return 2 * round_second_moment(diameter, bore) / diameter


def rectangle_second_moment(width: Real, height: Real) -> Real:
    """Second moment of a rectangle, b h^3 / 12, in m^4 (from m).

    Valid for bending in the plane of the height. Reference: Shigley, table A-18.

    >>> round(rectangle_second_moment(0.09, 0.01) * 1e12)
    7500
    """
    return width * height**3 / 12


def rectangle_section_modulus(width: Real, height: Real) -> Real:
    """Elastic section modulus of a rectangle, b h^2 / 6, in m^3 (from m).

    Valid for bending in the plane of the height. Reference: Shigley, table A-18.

    >>> round(rectangle_section_modulus(0.01, 0.09) * 1e9)
    13500
    """
    return width * height**2 / 6


def box_area(width: Real, height: Real, wall: Real) -> Real:
    """Area of a rectangular tube, 2 t (b + h - 2 t), in m^2 (from m), for 2 t below b and h.

    Valid for sharp corners. Reference: sums of the rectangles of Shigley, table A-18.

    >>> round(box_area(0.04, 0.06, 0.003) * 1e6)
    564
    """
    return 2 * wall * (width + height - 2 * wall)


def box_second_moment(width: Real, height: Real, wall: Real) -> Real:
    """Second moment of a rectangular tube, the outside less the hole, in m^4 (from m).

    Valid for sharp corners, and bending in the plane of the height. Reference: sums of the rectangles of
    Shigley, table A-18.

    >>> round(box_second_moment(0.04, 0.06, 0.003) * 1e12)
    273852
    """
    hole = rectangle_second_moment(width - 2 * wall, height - 2 * wall)
    return rectangle_second_moment(width, height) - hole


def flanged_area(width: Real, height: Real, web: Real, flange: Real) -> Real:
    """Area of an I or a channel, 2 b tf + (h - 2 tf) tw, in m^2 (from m).

    Valid for sharp corners and parallel flanges. Reference: sums of the rectangles of Shigley, table A-18.

    >>> round(flanged_area(0.05, 0.1, 0.006, 0.0085) * 1e6)
    1348
    """
    return 2 * width * flange + (height - 2 * flange) * web


def flanged_second_moment(width: Real, height: Real, web: Real, flange: Real) -> Real:
    """Second moment of an I or a channel bent in the plane of its web, in m^4 (from m).

    (b h^3 - (b - tw) (h - 2 tf)^3) / 12, with web thickness tw and flange thickness tf.

    Valid for sharp corners and parallel flanges. Reference: sums of the rectangles of Shigley, table A-18.

    >>> round(flanged_second_moment(0.05, 0.1, 0.006, 0.0085) * 1e8)
    207
    """
    gaps = rectangle_second_moment(width - web, height - 2 * flange)
    return rectangle_second_moment(width, height) - gaps


def i_weak_second_moment(width: Real, height: Real, web: Real, flange: Real) -> Real:
    """Second moment of an I about its web, (2 tf b^3 + (h - 2 tf) tw^3) / 12, in m^4 (from m).

    Valid for sharp corners and parallel flanges. Reference: sums of the rectangles of Shigley, table A-18.

    >>> round(i_weak_second_moment(0.1, 0.1, 0.006, 0.01) * 1e8)
    167
    """
    return 2 * rectangle_second_moment(flange, width) + rectangle_second_moment(height - 2 * flange, web)


def channel_centroid(width: Real, height: Real, web: Real, flange: Real) -> Real:
    """From the back of a channel to its centroid, (tf b^2 + (h - 2 tf) tw^2 / 2) / A, in m (from m).

    >>> round(channel_centroid(0.05, 0.1, 0.006, 0.0085) * 1e3, 2)
    16.87
    """
    first_moment = flange * width**2 + (height - 2 * flange) * web**2 / 2
    return first_moment / flanged_area(width, height, web, flange)


def channel_weak_second_moment(width: Real, height: Real, web: Real, flange: Real) -> Real:
    """Second moment of a channel about its centroidal axis parallel to the web, in m^4 (from m).

    (2 tf b^3 + (h - 2 tf) tw^3) / 3 - A e^2, for parallel flanges. Tapered ones give some 12 % less.

    Valid for sharp corners. Reference: sums of the rectangles of Shigley, table A-18.

    >>> round(channel_weak_second_moment(0.05, 0.1, 0.006, 0.0085) * 1e8, 1)
    33.1
    """
    about_back = (2 * flange * width**3 + (height - 2 * flange) * web**3) / 3
    area = flanged_area(width, height, web, flange)
    return about_back - area * channel_centroid(width, height, web, flange) ** 2


def radius_of_gyration(second_moment: Real, area: Real) -> Real:
    """Radius of gyration, sqrt(I / A), in m (from m^4 and m^2).

    Valid for any section. Reference: Shigley, chapter 4.

    >>> round(radius_of_gyration(round_second_moment(0.04), round_area(0.04)), 6)
    0.01
    """
    radius: Real = (second_moment / area) ** 0.5
    return radius
