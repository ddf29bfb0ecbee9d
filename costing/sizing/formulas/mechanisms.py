"""Statics of three lifting mechanisms at one position, with rigid links and no friction.

x runs away from the fixed pin and y upwards. A pin force is the pair (x, y), in N.
Reference: free bodies as in Norton, Design of Machinery, chapters 2 and 11.
"""

from typing import NamedTuple

import numpy as np

from costing.arrays import Real

Force = tuple[Real, Real]

# Keeps an actuator that cannot reach just short of its dead centre, where its force is still finite.
_ALMOST_ONE = 1 - 1e-12


def planar_mobility(links: int, joints: int) -> int:
    """Degrees of freedom of a plane linkage of pins and sliders, 3 (links - 1) - 2 joints (Gruebler).

    The frame counts as a link.

    Valid for linkages without redundant links. Reference: Norton, Design of Machinery.

    >>> planar_mobility(links=4, joints=4)
    1
    """
    return 3 * (links - 1) - 2 * joints


def back_rest_torque(weight: Real, distance: Real, angle: Real) -> Real:
    """Torque that holds a weight on a pivoted rest, W r cos(angle), in N m (from N, m and rad above level).

    Valid for slow motion without friction. Reference: Norton, Design of Machinery.

    >>> round(float(back_rest_torque(500.0, 0.4, np.radians(60))))
    100
    """
    return weight * distance * np.cos(angle)


def parallelogram_arm_angle(
    actuator_length: Real, actuator_radius: Real, foot_reach: Real, foot_drop: Real
) -> Real:
    """Angle above level of an arm that an actuator pushes from below, in rad, by the law of cosines.

    The actuator meets the arm `actuator_radius` from the fixed pin; its foot is `foot_reach` along from
    that pin and `foot_drop` below it, all in m. Valid while the three lengths make a triangle.

    Reference: Norton, Design of Machinery.

    >>> round(float(np.degrees(parallelogram_arm_angle(0.45, 0.28, 0.0631, 0.2072))), 1)
    56.5
    """
    foot = np.hypot(foot_reach, foot_drop)
    cosine = (actuator_radius**2 + foot**2 - actuator_length**2) / (2 * actuator_radius * foot)
    angle: Real = np.arccos(np.clip(cosine, -_ALMOST_ONE, _ALMOST_ONE)) - np.arctan2(foot_drop, foot_reach)
    return angle


def lower_arm_lever(angle: Real, lower_pin_reach: Real, lower_pin_drop: Real) -> Real:
    """Distance between a parallelogram's arms, in m."""
    return lower_pin_drop * np.cos(angle) + lower_pin_reach * np.sin(angle)


class ParallelogramForces(NamedTuple):
    """The forces in a parallelogram lift at one position.

    `actuator` and `lower_arm` are positive in compression; `actuator_angle` is measured from the arm.
    `base_pin` acts on the upper arm and `carrier_pin` on the carrier. `arm_moment` is the upper arm's
    bending moment where the actuator meets it.
    """

    actuator: Real
    actuator_angle: Real
    lower_arm: Real
    base_pin: Force
    carrier_pin: Force
    arm_moment: Real


def parallelogram_forces(
    load: Real,
    angle: Real,
    *,
    arm_length: Real,
    actuator_radius: Real,
    foot_reach: Real,
    foot_drop: Real,
    lower_pin_reach: Real,
    lower_pin_drop: Real,
    load_offset: Real = 0.0,
) -> ParallelogramForces:
    """Forces in a parallelogram lift whose upper arm is pushed by an actuator, in N (from N, rad and m).

    The actuator gives W L cos(angle) / (r sin(actuator angle)) wherever the load stands. A load
    `load_offset` beyond the upper arm's moving pin puts W e / (distance between the arms) in the lower arm.
    Reaches and drops are measured from the upper arm's fixed pin. Valid away from the dead centres.

    Reference: Norton, Design of Machinery.

    >>> forces = parallelogram_forces(2550.6, 0.0, arm_length=0.48, actuator_radius=0.28, foot_reach=0.0631,
    ...     foot_drop=0.2072, lower_pin_reach=0.03, lower_pin_drop=0.105, load_offset=0.3)
    >>> round(float(forces.actuator)), round(float(forces.lower_arm))
    (6330, 7287)
    """
    cos, sin = np.cos(angle), np.sin(angle)
    direction = np.arctan2(actuator_radius * sin + foot_drop, actuator_radius * cos - foot_reach)
    actuator = load * arm_length * cos / (actuator_radius * np.sin(direction - angle))
    lower_arm = load * load_offset / lower_arm_lever(angle, lower_pin_reach, lower_pin_drop)
    carrier_x, carrier_y = -lower_arm * cos, load - lower_arm * sin
    return ParallelogramForces(
        actuator=actuator,
        actuator_angle=direction - angle,
        lower_arm=lower_arm,
        base_pin=(carrier_x - actuator * np.cos(direction), carrier_y - actuator * np.sin(direction)),
        carrier_pin=(carrier_x, carrier_y),
        arm_moment=load * cos * (arm_length - actuator_radius),
    )


class ScissorForces(NamedTuple):
    """The forces in a scissor lift at one height, as totals over all frames.

    The driven bar is pinned to the floor, and the other bar to the deck.
    `deck_pin` and `deck_roller` act upwards on the deck, `floor_roller` upwards on the other bar,
    `base_pin` and `centre_pin` on the driven bar. The centre pin lifts the other bar with twice `deck_pin`.
    `bar_moment` is the larger of the bars' bending moments at the centre pin, and `bar_compression` is the
    axial force in the driven bar's lower half.
    """

    cylinder: Real
    cylinder_angle: Real
    cylinder_length: Real
    base_pin: Force
    centre_pin: Force
    deck_pin: Real
    deck_roller: Real
    floor_roller: Real
    bar_moment: Real
    bar_compression: Real


def scissor_forces(
    load: Real,
    height: Real,
    *,
    bar_length: Real,
    foot_reach: Real,
    load_position: Real,
    foot_drop: Real = 0.0,
) -> ScissorForces:
    """Forces in a one-stage scissor whose cylinder pushes on the centre pin, in N (from N and m).

    With the centre pin a along and b up from the floor pin, and the cylinder at u above level, the cylinder
    gives 2 W a / (b cos u + a sin u). `height` lies between floor and deck pins, and between 0 and
    `bar_length`. The cylinder's foot is measured from the floor pin, `load_position` from the deck pin.

    Valid for rigid, weightless bars in slow motion without friction. Reference: Norton, Design of Machinery.

    >>> forces = scissor_forces(9810.0, 0.2, bar_length=1.3153, foot_reach=1.3, load_position=0.65)
    >>> round(float(forces.cylinder), -2)
    64500.0
    """
    up = height / 2
    along = np.sqrt((bar_length / 2) ** 2 - up**2)
    angle = np.arctan2(up + foot_drop, foot_reach - along)
    cylinder = 2 * load * along / (up * np.cos(angle) + along * np.sin(angle))
    deck_roller = load * load_position / (2 * along)
    deck_pin = load - deck_roller
    centre_x, centre_y = -cylinder * np.cos(angle), cylinder * np.sin(angle) - 2 * deck_pin
    base_x, base_y = -centre_x, deck_roller - centre_y
    return ScissorForces(
        cylinder=cylinder,
        cylinder_angle=angle,
        cylinder_length=np.hypot(up + foot_drop, foot_reach - along),
        base_pin=(base_x, base_y),
        centre_pin=(centre_x, centre_y),
        deck_pin=deck_pin,
        deck_roller=deck_roller,
        floor_roller=-deck_pin,
        bar_moment=np.maximum(np.abs(deck_roller), np.abs(deck_pin)) * along,
        bar_compression=(base_x * along + base_y * up) / (bar_length / 2),
    )
