"""The pivoting back rest."""

import math
from typing import Annotated

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Condition, Curve, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.ratings import rated
from costing.sizing.elements.shared.stroke import held, sweep
from costing.sizing.formulas.mechanisms import back_rest_torque

_UPRIGHT = math.pi / 2


@element(
    torque=Output("N m", "peak torque at the pivot"),
    pivot_force=Output("N", "weight on all the pivot's bearings together"),
    work=Output("J", "work of one lift"),
    power=Output("W", "peak power at the pivot"),
    lift_time=Output("s", "time of one lift"),
    largest_load=Output("N", "load that the drive torque can just lift"),
)
def back_rest(
    load: Annotated[Real, Input("N", "weight that the rest carries")],
    load_distance: Annotated[
        Real, Input("mm", "from the pivot to the load's centre of mass, along the rest")
    ],
    own_weights: Annotated[
        tuple[Real, ...], Input("N", "weights of the parts that move with it", closed=True, many=True)
    ] = (),
    own_distances: Annotated[
        tuple[Real, ...], Input("mm", "from the pivot to each of those parts", closed=True, many=True)
    ] = (),
    start_angle: Annotated[
        Real, Input("deg", "lowest angle above level", low=-_UPRIGHT, high=_UPRIGHT)
    ] = 0.0,
    end_angle: Annotated[
        Real, Input("deg", "highest angle above level", low=-_UPRIGHT, high=_UPRIGHT)
    ] = _UPRIGHT,
    speed: Annotated[Real | None, Input("rpm", "speed of the rest")] = None,
    drive_torque: Annotated[Real | None, Input("N m", "torque that the drive gives at the pivot")] = None,
) -> Outcome:
    """A back rest, lid or boom that a torque at its pivot swings upwards.

    The torque is the sum of weight x distance x cos(angle), and peaks where the rest is nearest to level.
    It swings from level to upright unless told otherwise. Centres of mass lie on the line of the rest, and
    the motion is slow: friction, inertia and the drive's own force on the pivot are left out.
    """
    if len(own_weights) != len(own_distances):
        raise MissingInputError("Give one of own_distances for each of own_weights.")
    own_moment = sum((weight * at for weight, at in zip(own_weights, own_distances, strict=True)), 0.0)
    weight = load + sum(own_weights, 0.0)
    centre = (load * load_distance + own_moment) / weight
    flattest = np.clip(0.0, start_angle, end_angle)
    torque = back_rest_torque(weight, centre, flattest)
    results = {
        "torque": torque,
        "pivot_force": weight,
        "work": weight * centre * (np.sin(end_angle) - np.sin(start_angle)),
    }
    if speed is not None:
        results |= {"power": torque * speed, "lift_time": (end_angle - start_angle) / speed}
    if drive_torque is not None:
        results["largest_load"] = np.maximum(drive_torque / np.cos(flattest) - own_moment, 0) / load_distance
    angles = sweep(start_angle, end_angle)
    torques = np.asarray(back_rest_torque(held(weight), held(centre), angles))
    return Outcome(
        results,
        rated("Drive torque", torque, drive_torque, "N m"),
        [Condition(end_angle > start_angle, "The end angle must be above the start angle.", "end_angle")],
        [Curve("Torque at the pivot", angles, torques, "Angle above level", "deg", "N m")],
    )
