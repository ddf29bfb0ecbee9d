"""The brushed DC motor and its battery."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Condition, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.ratings import rated
from costing.sizing.formulas import motors

# A stalled motor never arrives. Its travel is timed at this share of its free speed, to stay finite.
_CREEP = 1e-3


class _Motor(NamedTuple):
    """A motor with its own gearbox, on its supply."""

    voltage: Real
    torque_constant: Real
    gearbox: tuple[Real, Real, Real]
    winding: tuple[Real, Real, Real]

    def current(self, torque: Real) -> Real:
        return motors.dc_motor_current(torque, self.torque_constant, *self.gearbox)

    def torque(self, current: Real) -> Real:
        return np.maximum(motors.dc_motor_torque(current, self.torque_constant, *self.gearbox), 0)

    def speed(self, current: Real) -> Real:
        resistance = motors.dc_motor_resistance(current, *self.winding)
        speed = motors.dc_motor_speed(
            self.voltage, current, resistance, self.torque_constant, self.gearbox[0]
        )
        return np.maximum(speed, 0)


@element(
    cells=Output("", "cells in series"),
    voltage=Output("V", "of the supply"),
    stall_current=Output("A", "current at standstill"),
    stall_torque=Output("N m", "torque at standstill"),
    limit_torque=Output("N m", "the share of the stall torque that may be used"),
    limit_current=Output("A", "current at that torque"),
    limit_speed=Output("rad/s", "speed at that torque"),
    limit_trip_time=Output("s", "time to trip at that torque"),
    required_gain=Output("", "ratio x efficiency needed to stay within that torque"),
    motor_torque=Output("N m", "torque at the operating point"),
    current=Output("A", "current at the operating point"),
    motor_speed=Output("rad/s", "speed at the operating point"),
    trip_time=Output("s", "time to trip at the operating point"),
    output_speed=Output("rad/s", "speed of the load"),
    travel_time=Output("s", "time of one run"),
)
def dc_motor(
    torque: Annotated[Real, Input("N m", "torque at the load")],
    torque_constant: Annotated[Real, Input("mNm/A", "of the bare motor, before its gearbox")],
    resistance: Annotated[Real, Input("ohm", "of the armature, below saturation")],
    voltage: Annotated[Real | None, Input("V", "of the supply; or give cell_voltage")] = None,
    cell_voltage: Annotated[Real | None, Input("V", "nominal voltage of one cell")] = None,
    cells: Annotated[
        Real | None, Input("", "cells in series; by default the most within max_voltage", whole=True)
    ] = None,
    cell_resistance: Annotated[Real, Input("ohm", "internal resistance of one cell", closed=True)] = 0.0,
    max_voltage: Annotated[Real | None, Input("V", "highest supply that the motor takes")] = None,
    gearbox_ratio: Annotated[Real, Input("", "reduction of the motor's own gearbox")] = 1.0,
    gearbox_efficiency: Annotated[Real, Input("%", "of the motor's own gearbox", high=1)] = 1.0,
    drag_torque: Annotated[Real, Input("N m", "friction at the shaft of that gearbox", closed=True)] = 0.0,
    saturation_current: Annotated[
        Real, Input("A", "current above which the resistance rises", closed=True)
    ] = 0.0,
    resistance_slope: Annotated[
        Real, Input("ohm/A", "rise of the resistance above that current", closed=True)
    ] = 0.0,
    trip_constant: Annotated[
        Real | None, Input("s", "t1 in the cut-out's law, time = t1 (I / 1 A)^-n")
    ] = None,
    trip_exponent: Annotated[Real, Input("", "n in that law", high=10)] = 2.0,
    ratio: Annotated[Real, Input("", "further reduction between the motor's gearbox and the load")] = 1.0,
    efficiency: Annotated[Real, Input("%", "of that further reduction", high=1)] = 1.0,
    travel: Annotated[Real | None, Input("deg", "angle that the load turns in one run")] = None,
    stall_share: Annotated[
        Real, Input("%", "share of the stall torque that may be used; power peaks at half", high=1)
    ] = 0.5,
) -> Outcome:
    """A brushed DC gear motor on a battery or a fixed supply, at the operating point that its load sets.

    Torque is proportional to current, less the drag; speed follows from the voltage that the resistance
    leaves (Hughes and Drury, Electric Motors and Drives). Gear losses cut torque, not speed. The run must end
    before the thermal cut-out trips; its default exponent, 2, is heating by I^2 t. The load is steady, the
    motor starts cold, and cells hold their nominal voltage. Half the stall torque suits short runs only.
    """
    supply = _supply(voltage, cell_voltage, cells, max_voltage)
    winding = (resistance + supply.get("cells", 0.0) * cell_resistance, saturation_current, resistance_slope)
    motor = _Motor(
        supply["voltage"], torque_constant, (gearbox_ratio, gearbox_efficiency, drag_torque), winding
    )
    needed = motors.motor_torque_needed(torque, ratio, efficiency)
    results = supply | _operating_points(motor, needed, stall_share)
    results["output_speed"] = results["motor_speed"] / ratio
    results["required_gain"] = torque / np.where(
        results["limit_torque"] > 0, results["limit_torque"], math.inf
    )
    if trip_constant is not None:
        for point in ("", "limit_"):
            current = results[f"{point}current"]
            results[f"{point}trip_time"] = motors.motor_trip_time(current, trip_constant, trip_exponent)
    if travel is not None:
        results["travel_time"] = (
            travel * ratio / np.maximum(results["motor_speed"], _CREEP * motor.speed(0.0))
        )
    checks = [
        Check("Torque", needed, results["limit_torque"], "N m"),
        *rated("Run ends before the trip", results.get("travel_time"), results.get("trip_time"), "s"),
        *rated("Voltage", motor.voltage, max_voltage, "V"),
    ]
    stalls = "The motor stalls under this load and never finishes its travel, whatever time is shown."
    untimed = "No travel is given, so it is not checked that the run ends before the cut-out trips."
    conditions = [
        Condition(results["stall_torque"] > 0, "The motor cannot overcome its own drag.", "drag_torque"),
        Condition(needed < results["stall_torque"], stalls, "torque", fatal=False),
        Condition(trip_constant is None or travel is not None, untimed, "travel", fatal=False),
    ]
    return Outcome(results, checks, conditions)


def _supply(
    voltage: Real | None, cell_voltage: Real | None, cells: Real | None, max_voltage: Real | None
) -> dict[str, Real]:
    if voltage is not None and cell_voltage is None and cells is None:
        return {"voltage": voltage}
    if voltage is not None or cell_voltage is None:
        raise MissingInputError("Give either voltage, or cell_voltage with cells or max_voltage.")
    if cells is None:
        if max_voltage is None:
            raise MissingInputError("Give cells, or max_voltage so that their number can be found.")
        cells = np.maximum(motors.cells_in_series(max_voltage, cell_voltage), 1)
    return {"cells": cells, "voltage": cells * cell_voltage}


def _operating_points(motor: _Motor, torque: Real, stall_share: Real) -> dict[str, Real]:
    stall_current = motors.dc_motor_stall_current(motor.voltage, *motor.winding)
    stall_torque = motor.torque(stall_current)
    limit_current = motor.current(stall_share * stall_torque)
    current = np.minimum(motor.current(torque), stall_current)
    return {
        "stall_current": stall_current,
        "stall_torque": stall_torque,
        "limit_torque": stall_share * stall_torque,
        "limit_current": limit_current,
        "limit_speed": motor.speed(limit_current),
        "motor_torque": np.minimum(torque, stall_torque),
        "current": current,
        "motor_speed": motor.speed(current),
    }


@element(
    voltage=Output("V", "of the battery"),
    cell_count=Output("", "cells to buy"),
    energy=Output("Wh", "usable energy"),
    endurance=Output("min", "running time on one charge"),
    runs_per_charge=Output("", "runs on one charge"),
)
def battery(
    current: Annotated[Real, Input("A", "current that the load draws")],
    cells: Annotated[Real, Input("", "cells in series", whole=True)],
    cell_voltage: Annotated[Real, Input("V", "nominal voltage of one cell")],
    capacity: Annotated[Real, Input("Ah", "charge of one cell")],
    rated_current: Annotated[Real | None, Input("A", "highest continuous current of one cell")] = None,
    strings: Annotated[Real, Input("", "such series side by side", whole=True)] = 1.0,
    usable_share: Annotated[
        Real, Input("%", "share of the capacity that is used between charges", high=1)
    ] = 0.8,
    run_time: Annotated[Real | None, Input("s", "time of one run")] = None,
    runs: Annotated[Real | None, Input("", "runs that one charge must last; one if not given")] = None,
) -> Outcome:
    """A battery of like cells, checked for current and for the runs that one charge lasts.

    Endurance is usable charge over current. By default a fifth of the capacity is kept back, the loss at
    which a cell is usually called worn out. The loss of capacity in the cold or at high current is left out.
    """
    if runs is not None and run_time is None:
        raise MissingInputError("Give run_time with runs.")
    charge = usable_share * capacity * strings
    results = {
        "voltage": cells * cell_voltage,
        "cell_count": cells * strings,
        "energy": charge * cells * cell_voltage,
        "endurance": charge / current,
    }
    checks = rated("Current", current / strings, rated_current, "A")
    if run_time is not None:
        results["runs_per_charge"] = charge / (current * run_time)
        checks.append(Check("Charge", (1 if runs is None else runs) * current * run_time, charge, "Ah"))
    return Outcome(results, checks)
