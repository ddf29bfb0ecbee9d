"""Torque, speed and losses through a train of gears."""

from itertools import accumulate
from operator import mul
from typing import Annotated

import numpy as np

from costing.arrays import SLACK, Real
from costing.sizing.element import Check, Condition, Input, MissingInputError, Outcome, Output, element
from costing.sizing.formulas.gear_geometry import gear_mesh_efficiency

_MOST_MESHES = 6
_SHAFTS = range(1, _MOST_MESHES + 2)
_OILED_STEEL_EFFICIENCY = 0.98


def _mesh_efficiencies(
    meshes: list[tuple[Real, Real]], friction: Real | None, given: Real | None
) -> list[Real]:
    if friction is None:
        return [_OILED_STEEL_EFFICIENCY if given is None else given] * len(meshes)
    if given is not None:
        raise MissingInputError("Give friction_coefficient or mesh_efficiency, not both.")
    return [gear_mesh_efficiency(driver, driven, friction) for driver, driven in meshes]


def _drive_torque(torque: Real | None, power: Real | None, speed: Real | None) -> Real | None:
    if power is None:
        return torque
    if speed is None or torque is not None:
        raise MissingInputError("Give drive_power with speed, and without drive_torque.")
    return power / speed


def _running_product(factors: list[Real]) -> list[Real]:
    return list(accumulate(factors, mul, initial=1.0))


@element(
    ratio=Output("", "input speed over output speed"),
    efficiency=Output("", "of all meshes together"),
    torque_gain=Output("", "ratio times efficiency"),
    required_gain=Output("", "load torque over drive torque"),
    available_torque=Output("N m", "what the drive gives at the output"),
    required_torque=Output("N m", "what the load needs at the input"),
    required_power=Output("W", "the same as power"),
    output_speed=Output("rpm", "speed of the output"),
    **{f"torque_{shaft}": Output("N m", f"torque of shaft {shaft}") for shaft in _SHAFTS},
    **{f"speed_{shaft}": Output("rpm", f"speed of shaft {shaft}") for shaft in _SHAFTS},
)
def gear_train(
    driver_teeth: Annotated[
        tuple[Real, ...],
        Input("", "teeth of each mesh's driving gear, from the input on", whole=True, many=True),
    ],
    driven_teeth: Annotated[
        tuple[Real, ...], Input("", "teeth of each mesh's driven gear", whole=True, many=True)
    ],
    load_torque: Annotated[Real | None, Input("N m", "torque needed at the output", closed=True)] = None,
    drive_torque: Annotated[Real | None, Input("N m", "torque that the drive offers at the input")] = None,
    drive_power: Annotated[
        Real | None, Input("W", "power that the drive offers, in place of its torque")
    ] = None,
    speed: Annotated[Real | None, Input("rpm", "speed of the input")] = None,
    friction_coefficient: Annotated[
        Real | None, Input("", "between the teeth, to work out each mesh's losses", high=1, closed=True)
    ] = None,
    mesh_efficiency: Annotated[
        Real | None, Input("", "of every mesh; 98 %, usual for oiled steel, if neither is given", high=1)
    ] = None,
) -> Outcome:
    """A train of up to six meshes: ratio, efficiency, and the torque and speed of each shaft.

    With a friction coefficient a mesh passes 1 - mu pi (1/z1 + 1/z2) of its power. Losses cut the torque,
    never the speed. Shaft 1 is the input. The shafts' torques are those under `load_torque` or, if that is
    left out, under all that the drive offers. With both, the drive is checked against the load. An idler is
    the driven gear of one mesh and the driver of the next; its torque is then that on its teeth.
    """
    if len(driver_teeth) != len(driven_teeth) or not 1 <= len(driver_teeth) <= _MOST_MESHES:
        raise MissingInputError(
            f"Give driver_teeth and driven_teeth for the same 1 to {_MOST_MESHES} meshes."
        )
    meshes = list(zip(driver_teeth, driven_teeth, strict=True))
    efficiencies = _mesh_efficiencies(meshes, friction_coefficient, mesh_efficiency)
    ratios = _running_product([driven / driver for driver, driven in meshes])
    shares = _running_product([np.maximum(efficiency, SLACK) for efficiency in efficiencies])
    gain = ratios[-1] * shares[-1]
    results = {"ratio": ratios[-1], "efficiency": shares[-1], "torque_gain": gain}
    checks = []
    torque = offered = _drive_torque(drive_torque, drive_power, speed)
    if offered is not None:
        results["available_torque"] = offered * gain
    if load_torque is not None:
        torque = results["required_torque"] = load_torque / gain
        if offered is not None:
            results["required_gain"] = load_torque / offered
            checks.append(Check("Output torque", load_torque, offered * gain, "N m"))
        if speed is not None:
            results["required_power"] = torque * speed
    if torque is not None:
        results |= {f"torque_{n + 1}": torque * ratio * shares[n] for n, ratio in enumerate(ratios)}
    if speed is not None:
        results["output_speed"] = speed / ratios[-1]
        results |= {f"speed_{n + 1}": speed / ratio for n, ratio in enumerate(ratios)}
    locked = "Friction locks mesh {}. Use more teeth or less friction."
    turns = [
        Condition(efficiency > 0, locked.format(n + 1), "friction_coefficient")
        for n, efficiency in enumerate(efficiencies)
    ]
    return Outcome(results, checks, turns)
