"""What feeds a cylinder: the hydraulic pump, and valves for oil and air."""

import math
from typing import Annotated

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Condition, Input, Outcome, Output, element
from costing.sizing.elements.shared.free_sizes import next_size
from costing.sizing.elements.shared.ratings import missing_ratings, rated
from costing.sizing.formulas import fluid_power
from costing.sizing.formulas.fluid_power import ATMOSPHERE, PSI
from costing.sizing.formulas.sections import round_area
from costing.sizing.formulas.standard_sizes import DISPLACEMENTS

_FOUR_POLE_SPEED = 1450 * math.tau / 60
# Air reaches the speed of sound when the outlet falls to this share of the inlet's absolute pressure.
_CRITICAL_PRESSURE_RATIO = 0.528


@element(
    required_displacement=Output("cm3", "displacement needed"),
    displacement=Output("cm3", "volume of one revolution"),
    delivered_flow=Output("l/min", "flow that this pump gives"),
    power=Output("kW", "power that drives it"),
    torque=Output("N m", "torque that drives it"),
)
def hydraulic_pump(
    flow: Annotated[Real, Input("l/min", "flow needed")],
    pressure: Annotated[Real, Input("bar", "pressure that the pump works against")],
    speed: Annotated[
        Real, Input("rpm", "of the pump; by default that of a four-pole motor at 50 Hz")
    ] = _FOUR_POLE_SPEED,
    efficiency: Annotated[Real, Input("%", "overall; 85 % is usual for a gear pump", high=1)] = 0.85,
    volumetric_efficiency: Annotated[
        Real, Input("%", "share of the displacement delivered; 95 % is usual", high=1)
    ] = 0.95,
    displacement: Annotated[Real | None, Input("cm3", "volume of one revolution; found if not given")] = None,
    rated_pressure: Annotated[Real | None, Input("bar", "the pump's highest continuous pressure")] = None,
    limiting_speed: Annotated[Real | None, Input("rpm", "the pump's highest speed")] = None,
) -> Outcome:
    """A fixed-displacement pump, and the power that drives it.

    The displacement is the next preferred number that gives the flow. Power is pressure x flow over the
    efficiency, at the flow that the pump delivers, since it cannot give less. Losses in pipes and valves are
    left out: add them to the pressure, or give the relief valve's setting.
    """
    needed = flow / fluid_power.pump_flow(1.0, speed, volumetric_efficiency)
    if displacement is None:
        displacement = next_size(needed, DISPLACEMENTS)
    delivered = fluid_power.pump_flow(displacement, speed, volumetric_efficiency)
    power = fluid_power.pump_power(delivered, pressure, efficiency)
    results = {
        "required_displacement": needed,
        "displacement": displacement,
        "delivered_flow": delivered,
        "power": power,
        "torque": power / speed,
    }
    checks = [
        Check("Flow", flow, delivered, "l/min"),
        *rated("Pressure", pressure, rated_pressure, "bar"),
        *rated("Speed", speed, limiting_speed, "rpm"),
    ]
    too_good = "The overall efficiency is above the volumetric one, which is a part of it."
    conditions = [
        Condition(efficiency <= volumetric_efficiency, too_good, "efficiency", fatal=False),
        *missing_ratings(
            {"rated_pressure": rated_pressure, "limiting_speed": limiting_speed}, limiting_speed=True
        ),
    ]
    return Outcome(results, checks, conditions)


@element(required_cv=Output("", "flow coefficient needed"))
def hydraulic_valve(
    flow: Annotated[Real, Input("l/min", "largest flow through the valve")],
    pressure: Annotated[Real, Input("bar", "highest pressure")],
    pressure_drop: Annotated[
        Real, Input("bar", "loss allowed on one path; 5 bar is the usual rating point")
    ] = 5e5,
    oil_density: Annotated[Real, Input("kg/m3", "by default that of mineral oil")] = 870.0,
    rated_flow: Annotated[Real | None, Input("l/min", "the valve's highest flow")] = None,
    rated_pressure: Annotated[Real | None, Input("bar", "the valve's highest pressure")] = None,
    rated_cv: Annotated[Real | None, Input("", "the valve's flow coefficient")] = None,
) -> Outcome:
    """A valve for oil, checked for flow, pressure and flow coefficient.

    Cv is the flow of water, in US gallons a minute, at a drop of 1 psi; Kv is 0.865 Cv. The flow is taken as
    turbulent, so cold, thick oil loses more. A cylinder that retracts returns more oil than the pump gives.
    """
    needed = fluid_power.liquid_valve_cv(flow, pressure_drop, oil_density)
    checks = [
        *rated("Flow", flow, rated_flow, "l/min"),
        *rated("Pressure", pressure, rated_pressure, "bar"),
        *rated("Flow coefficient", needed, rated_cv, ""),
    ]
    ratings = {"rated_flow": rated_flow, "rated_pressure": rated_pressure, "rated_cv": rated_cv}
    unchecked = missing_ratings(ratings, rated_flow=rated_cv is not None, rated_cv=True)
    return Outcome({"required_cv": needed}, checks, unchecked)


@element(
    required_cv=Output("", "flow coefficient needed"),
    air_flow=Output("l/min", "free air during the stroke, at 1 bar"),
)
def air_valve(
    bore: Annotated[Real, Input("mm", "of the cylinder")],
    stroke: Annotated[Real, Input("mm", "of the cylinder")],
    stroke_time: Annotated[Real, Input("s", "time of one stroke out")],
    pressure: Annotated[Real, Input("bar", "supply pressure, gauge")],
    pressure_drop: Annotated[Real, Input("bar", "loss allowed over the valve; makers advise 5 psi")] = 5
    * PSI,
    rated_cv: Annotated[Real | None, Input("", "the valve's flow coefficient")] = None,
    rated_pressure: Annotated[Real | None, Input("bar", "the valve's highest pressure")] = None,
) -> Outcome:
    """A valve that fills an air cylinder in a given time, by its flow coefficient Cv.

    Cv is the free air in ft^3/min over the square root of drop x absolute outlet pressure in psi, the makers'
    rule for air near 20 degrees C. The flow must stay below the speed of sound. Hoses, fittings and the
    exhaust slow the stroke further.
    """
    flow = round_area(bore) * stroke / stroke_time
    largest_drop = np.minimum(pressure, (1 - _CRITICAL_PRESSURE_RATIO) * (pressure + ATMOSPHERE))
    needed = fluid_power.air_valve_cv(flow, pressure, np.minimum(pressure_drop, largest_drop))
    choked = "The drop must be below the supply pressure, and below 47 % of its absolute value."
    return Outcome(
        {"required_cv": needed, "air_flow": fluid_power.free_air_volume(flow, pressure)},
        [
            *rated("Flow coefficient", needed, rated_cv, ""),
            *rated("Pressure", pressure, rated_pressure, "bar"),
        ],
        [
            Condition(pressure_drop < largest_drop, choked, "pressure_drop"),
            *missing_ratings({"rated_cv": rated_cv, "rated_pressure": rated_pressure}),
        ],
    )
