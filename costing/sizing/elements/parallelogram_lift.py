"""The parallelogram lift."""

import math
from collections.abc import Sequence
from functools import reduce
from typing import Annotated

import numpy as np

from costing.arrays import Floats, Real
from costing.sizing.element import Condition, Curve, Input, Outcome, Output, element
from costing.sizing.elements.shared.stroke import at_end, at_start, held, peak, peak_fraction, sweep
from costing.sizing.formulas.mechanisms import (
    Force,
    ParallelogramForces,
    lower_arm_lever,
    parallelogram_arm_angle,
    parallelogram_forces,
    planar_mobility,
)

# Frame, two arms, carrier, and the actuator's body and rod; six pins and the actuator's slide.
_LINKS, _JOINTS = 6, 7


def _over_stroke(name: str, meaning: str) -> dict[str, Output]:
    return {
        name: Output("N", f"peak {meaning}"),
        f"{name}_closed": Output("N", f"{meaning}, closed"),
        f"{name}_open": Output("N", f"{meaning}, open"),
    }


@element(
    **_over_stroke("actuator_force", "push of the actuator"),
    actuator_peak_position=Output("mm", "extension at which the push peaks"),
    force_ratio=Output("", "peak push for each unit of load"),
    **_over_stroke("base_pin_force", "force on the upper arm's fixed pin"),
    base_pin_peak_position=Output("mm", "extension at which that force peaks"),
    **_over_stroke("carrier_pin_force", "force on the upper arm's moving pin"),
    **_over_stroke("lower_arm_force", "force along the lower arm and on its pins"),
    lower_arm_compression=Output("N", "peak compression in the lower arm, for buckling"),
    arm_moment=Output("N m", "peak bending moment in the upper arm"),
    arm_axial_force=Output("N", "peak force along the upper arm"),
    carrier_moment=Output("N m", "largest moment of the load about the carrier pin"),
    lift=Output("mm", "rise of the carrier"),
    arm_angle_closed=Output("deg", "arms above level, closed"),
    arm_angle_open=Output("deg", "arms above level, open"),
    actuator_angle_closed=Output("deg", "between actuator and upper arm, closed"),
    actuator_angle_open=Output("deg", "between actuator and upper arm, open"),
    degrees_of_freedom=Output("", "by Gruebler's count"),
)
def parallelogram_lift(
    load: Annotated[Real, Input("N", "weight on the carrier, its own included")],
    arm_length: Annotated[Real, Input("mm", "length of both arms, pin to pin")],
    actuator_radius: Annotated[
        Real, Input("mm", "from the upper arm's fixed pin to where the actuator meets it")
    ],
    foot_reach: Annotated[
        Real, Input("mm", "actuator's foot, along from the upper arm's fixed pin", low=-math.inf)
    ],
    foot_drop: Annotated[Real, Input("mm", "actuator's foot, below that pin")],
    closed_length: Annotated[Real, Input("mm", "actuator's length, closed")],
    stroke: Annotated[Real, Input("mm", "actuator's stroke")],
    lower_pin_drop: Annotated[Real, Input("mm", "lower arm's pins, below the upper arm's")],
    lower_pin_reach: Annotated[
        Real, Input("mm", "lower arm's pins, along from the upper arm's", low=-math.inf)
    ] = 0.0,
    load_offset: Annotated[
        Real, Input("mm", "load beyond the carrier pin; negative towards the base", low=-math.inf)
    ] = 0.0,
    load_shift: Annotated[
        Real, Input("mm", "how far the load may move to either side of its offset", closed=True)
    ] = 0.0,
) -> Outcome:
    """A carrier kept level by two parallel arms, with an actuator that pushes the upper arm from below.

    Each link is balanced as a free body at 151 positions of the stroke. With `load_shift`, each force is the
    worse of the load's two extreme places. Forces are totals: divide them where arms or pins come in pairs.
    Links are rigid and weightless, pins have no friction, and the motion is slow.
    """
    extension = sweep(0.0, stroke)
    radius, reach, drop = held(actuator_radius), held(foot_reach), held(foot_drop)
    angle = parallelogram_arm_angle(held(closed_length) + extension, radius, reach, drop)
    near, far = (
        parallelogram_forces(
            1.0,
            angle,
            arm_length=held(arm_length),
            actuator_radius=radius,
            foot_reach=reach,
            foot_drop=drop,
            lower_pin_reach=held(lower_pin_reach),
            lower_pin_drop=held(lower_pin_drop),
            load_offset=held(offset),
        )
        for offset in (load_offset - load_shift, load_offset + load_shift)
    )
    base_pin = _worse(near.base_pin, far.base_pin)
    unit_load = _unit_load_forces(near, far, base_pin, angle)
    results = {name: load * force for name, force in unit_load.items()} | {
        "actuator_peak_position": stroke * peak_fraction(far.actuator),
        "force_ratio": unit_load["actuator_force"],
        "base_pin_peak_position": stroke * peak_fraction(base_pin),
        "carrier_moment": load * (np.abs(load_offset) + load_shift),
        "lift": arm_length * (np.sin(at_end(angle)) - np.sin(at_start(angle))),
        "arm_angle_closed": at_start(angle),
        "arm_angle_open": at_end(angle),
        "actuator_angle_closed": at_start(far.actuator_angle),
        "actuator_angle_open": at_end(far.actuator_angle),
        "degrees_of_freedom": float(planar_mobility(_LINKS, _JOINTS)),
    }
    lever = lower_arm_lever(angle, held(lower_pin_reach), held(lower_pin_drop))
    foot = np.hypot(foot_reach, foot_drop)
    return Outcome(
        results,
        conditions=_conditions(arm_length, actuator_radius, foot, closed_length, stroke, angle, lever),
        curves=[Curve("Actuator force", extension, held(load) * far.actuator, "Extension", "mm", "N")],
    )


def _worse(one: Force, other: Force) -> Floats:
    return np.asarray(np.maximum(np.hypot(*one), np.hypot(*other)))


def _unit_load_forces(
    near: ParallelogramForces, far: ParallelogramForces, base_pin: Floats, angle: Real
) -> dict[str, Real]:
    pins = (near.base_pin, near.carrier_pin, far.base_pin, far.carrier_pin)
    cos, sin = np.cos(angle), np.sin(angle)
    forces: dict[str, Real] = {
        "lower_arm_compression": peak(np.maximum(far.lower_arm, 0)),
        "arm_moment": peak(far.arm_moment),
        "arm_axial_force": reduce(np.maximum, (peak(x * cos + y * sin) for x, y in pins)),
    }
    for name, force in (
        ("actuator_force", far.actuator),
        ("base_pin_force", base_pin),
        ("carrier_pin_force", _worse(near.carrier_pin, far.carrier_pin)),
        ("lower_arm_force", np.maximum(np.abs(near.lower_arm), np.abs(far.lower_arm))),
    ):
        forces |= {name: peak(force), f"{name}_closed": at_start(force), f"{name}_open": at_end(force)}
    return forces


def _conditions(
    arm_length: Real, radius: Real, foot: Real, closed_length: Real, stroke: Real, angle: Real, lever: Real
) -> Sequence[Condition]:
    closes = (closed_length > np.abs(radius - foot)) & (closed_length < radius + foot)
    opens = closed_length + stroke < radius + foot
    # An actuator that does not fit gives no true angles, so they are judged only when it does.
    misfit = np.logical_not(closes & opens)
    return [
        Condition(radius <= arm_length, "The actuator meets the arm beyond its end.", "actuator_radius"),
        Condition(closes, "The closed actuator does not fit between its foot and the arm.", "closed_length"),
        Condition(opens, "The actuator comes into line with the arm before the end of its stroke.", "stroke"),
        Condition(
            misfit | np.all(np.cos(angle) > 0, axis=-1),
            "The arms pass the vertical, where the load stops resting on the actuator.",
            "stroke",
        ),
        Condition(
            misfit | np.all(np.asarray(lever) > 0, axis=-1),
            "The two arms come into line, so nothing keeps the carrier level.",
            "lower_pin_reach",
        ),
    ]
