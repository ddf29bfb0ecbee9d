"""Bought drives that are chosen by their ratings: gear motors, AC motors and linear actuators."""

from typing import Annotated

from costing.arrays import Real
from costing.sizing.element import Check, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.free_sizes import next_size
from costing.sizing.elements.shared.ratings import missing_ratings, rated
from costing.sizing.formulas.motors import AC_MOTOR_POWERS, motor_torque_needed

_ServiceFactor = Annotated[
    Real, Input("", "multiplies the load, for starts, shocks and long duty", low=1, closed=True)
]
_Efficiency = Annotated[Real, Input("%", "of the transmission between motor and load", high=1)]


@element(
    required_torque=Output("N m", "torque needed at the gear motor's shaft, with the service factor"),
    required_speed=Output("rpm", "speed needed at that shaft"),
    required_power=Output("W", "power needed at that shaft"),
    available_torque=Output("N m", "torque that the rated torque gives at the load"),
    output_speed=Output("rpm", "speed that the rated speed gives at the load"),
    shaft_power=Output("W", "rated torque x rated speed"),
)
def gear_motor(
    torque: Annotated[Real, Input("N m", "torque at the load")],
    speed: Annotated[Real, Input("rpm", "lowest acceptable speed of the load")],
    ratio: Annotated[Real, Input("", "reduction between the gear motor's shaft and the load")] = 1.0,
    efficiency: _Efficiency = 1.0,
    service_factor: _ServiceFactor = 1.0,
    speed_limit: Annotated[Real | None, Input("rpm", "highest acceptable speed of the load")] = None,
    rated_torque: Annotated[
        Real | None, Input("N m", "torque that the gear motor gives at its rated speed")
    ] = None,
    rated_speed: Annotated[Real | None, Input("rpm", "speed of its shaft at that torque")] = None,
) -> Outcome:
    """A gear motor that drives a load, directly or through a further reduction.

    The load's torque is divided by ratio x efficiency and its speed multiplied by the ratio; both must be
    within the ratings. A faster motor passes unless `speed_limit` is given. Running is steady: starting
    torque, heating and the overhung load on the shaft are not checked.
    """
    required_torque = service_factor * motor_torque_needed(torque, ratio, efficiency)
    results = {
        "required_torque": required_torque,
        "required_speed": speed * ratio,
        "required_power": required_torque * speed * ratio,
    }
    if rated_torque is not None:
        results["available_torque"] = rated_torque * ratio * efficiency
    if rated_speed is not None:
        results["output_speed"] = rated_speed / ratio
    if rated_torque is not None and rated_speed is not None:
        results["shaft_power"] = rated_torque * rated_speed
    checks = [
        *rated("Torque", required_torque, rated_torque, "N m"),
        *rated("Speed", speed * ratio, rated_speed, "rpm"),
        *rated("Speed limit", results.get("output_speed"), speed_limit, "rpm"),
    ]
    return Outcome(
        results, checks, missing_ratings({"rated_torque": rated_torque, "rated_speed": rated_speed})
    )


@element(
    required_rated_power=Output("kW", "output needed, with the service factor"),
    rated_power=Output("kW", "the motor's rated output"),
    available_torque=Output("N m", "torque that the rated output gives at the load's speed"),
    motor_torque=Output("N m", "rated torque at the motor's shaft"),
    required_ratio=Output("", "reduction from the motor's speed to the load's"),
)
def ac_motor(
    power: Annotated[Real | None, Input("kW", "power that the load takes; or give torque and speed")] = None,
    torque: Annotated[Real | None, Input("N m", "torque at the load")] = None,
    speed: Annotated[Real | None, Input("rpm", "speed of the load")] = None,
    efficiency: _Efficiency = 1.0,
    service_factor: _ServiceFactor = 1.0,
    rated_power: Annotated[Real | None, Input("kW", "the motor's rated output; found if not given")] = None,
    rated_speed: Annotated[Real | None, Input("rpm", "the motor's speed at that output")] = None,
) -> Outcome:
    """An induction motor, sized by power from the outputs of IEC 60072-1, 0.06 to 110 kW.

    The load's power, or its torque x speed, is divided by the transmission's efficiency. The transmission
    is taken to have the ratio that gives the load its speed. Duty is continuous; starting is not checked.
    """
    if power is None and torque is not None and speed is not None:
        power = torque * speed
    elif power is None or torque is not None:
        raise MissingInputError("Give either power, or torque and speed.")
    needed = service_factor * power / efficiency
    if rated_power is None:
        rated_power = next_size(needed, AC_MOTOR_POWERS)
    results = {"required_rated_power": needed, "rated_power": rated_power}
    if speed is not None:
        results["available_torque"] = rated_power * efficiency / speed
    if rated_speed is not None:
        results["motor_torque"] = rated_power / rated_speed
    if speed is not None and rated_speed is not None:
        results["required_ratio"] = rated_speed / speed
    return Outcome(results, [Check("Power", needed, rated_power, "kW")])


@element(
    required_push=Output("N", "push needed, with the service factor"),
    required_pull=Output("N", "pull needed, with the service factor"),
    required_speed=Output("mm/s", "speed that meets the time limit"),
    travel_time=Output("s", "time for the travel at the rod's speed"),
)
def linear_actuator(
    force: Annotated[Real, Input("N", "peak push", closed=True)],
    stroke: Annotated[Real, Input("mm", "travel needed")],
    pull_force: Annotated[Real, Input("N", "peak pull", closed=True)] = 0.0,
    time_limit: Annotated[Real | None, Input("s", "longest acceptable time for the travel")] = None,
    duty: Annotated[Real | None, Input("%", "share of the time that it runs", high=1)] = None,
    service_factor: _ServiceFactor = 1.0,
    rated_push: Annotated[Real | None, Input("N", "the actuator's greatest push")] = None,
    rated_pull: Annotated[Real | None, Input("N", "the actuator's greatest pull")] = None,
    rated_stroke: Annotated[Real | None, Input("mm", "the actuator's stroke")] = None,
    rod_speed: Annotated[Real | None, Input("mm/s", "the actuator's speed at full load")] = None,
    rated_duty: Annotated[Real | None, Input("%", "share of the time that it may run", high=1)] = None,
) -> Outcome:
    """An electric linear actuator, checked for push, pull, stroke, travel time and duty.

    The time is the stroke over the speed at full load. The force acts along the rod, and the maker's push
    rating is taken to cover buckling. Whether the closed length fits the mechanism is not checked here.
    """
    results = {"required_push": service_factor * force, "required_pull": service_factor * pull_force}
    if time_limit is not None:
        results["required_speed"] = stroke / time_limit
    if rod_speed is not None:
        results["travel_time"] = stroke / rod_speed
    checks = [
        *rated("Push", results["required_push"], rated_push, "N"),
        *rated("Pull", results["required_pull"], rated_pull, "N"),
        *rated("Stroke", stroke, rated_stroke, "mm"),
        *rated("Travel time", results.get("travel_time"), time_limit, "s"),
        *rated("Duty", duty, rated_duty, "%"),
    ]
    ratings = {
        "rated_push": rated_push,
        "rated_pull": rated_pull,
        "rated_stroke": rated_stroke,
        "rod_speed": rod_speed,
        "rated_duty": rated_duty,
    }
    unchecked = missing_ratings(
        ratings,
        rated_push=force == 0,
        rated_pull=pull_force == 0,
        rod_speed=time_limit is None,
        rated_duty=duty is None,
    )
    return Outcome(results, checks, unchecked)
