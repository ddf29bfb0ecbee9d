"""Hydraulic and air cylinders. Internal."""

from typing import NamedTuple

import numpy as np

from costing.arrays import Real
from costing.sizing.element import (
    Check,
    Choice,
    Condition,
    Input,
    Outcome,
    Output,
    element,
    next_size,
    smallest_passing,
)
from costing.sizing.elements.shared.ratings import missing_ratings, rated
from costing.sizing.formulas import fluid_power
from costing.sizing.formulas.buckling import buckling_load, slenderness_ratio
from costing.sizing.formulas.fluid_power import cylinder_bore_needed, cylinder_force
from costing.sizing.formulas.sections import round_area, round_second_moment
from costing.sizing.formulas.standard_sizes import AIR_BORES, AIR_RODS, BORES, RODS, WALLS

# Makers' thickest rods are about 0.71 of the bore, which halves the piston's area.
_THICKEST_ROD = 0.75

_INPUTS = {
    "force": Input("kN", "peak push"),
    "pressure": Input("bar", "supply pressure, gauge"),
    "stroke": Input("mm", "travel needed"),
    "pull_force": Input("kN", "peak pull", closed=True),
    "bore": Input("mm", "piston's diameter; found if not given"),
    "rod": Input("mm", "rod's diameter; found if not given"),
    "buckling_length": Input("mm", "rod's effective length; by default twice the stroke"),
    "buckling_safety_factor": Input("", "on the rod's buckling; makers use 3.5", low=1, closed=True),
    "safety_factor": Input("", "on the yield strength", low=1, closed=True),
    "yield_strength": Input("MPa", "of rod and barrel; by default that of E355 steel"),
    "modulus": Input("GPa", "of the rod; by default that of steel"),
    "rated_pressure": Input("bar", "the cylinder's highest pressure"),
    "rated_stroke": Input("mm", "the cylinder's stroke"),
}
_RESULTS = {
    "required_bore": Output("mm", "bore needed for the push and the pull"),
    "bore": Output("mm", "piston's diameter"),
    "required_rod": Output("mm", "rod needed against buckling and yield"),
    "euler_rod": Output("mm", "rod that Euler's formula alone would give; too thin if it is stocky"),
    "rod": Output("mm", "rod's diameter"),
    "slenderness": Output("", "of the rod"),
    "buckling_load": Output("kN", "rod's critical load"),
    "buckling_factor": Output("", "critical load over the push"),
    "available_push": Output("kN", "push at the supply pressure, after losses"),
    "available_pull": Output("kN", "pull at the supply pressure, after losses"),
    "hoop_stress": Output("MPa", "mean hoop stress in the barrel"),
}


class _Duty(NamedTuple):
    """What piston and rod must do. `pressure` is the share of the supply that is left to move the load."""

    push: Real
    pull: Real
    pressure: Real
    buckling_length: Real
    buckling_safety_factor: Real
    safety_factor: Real
    yield_strength: Real
    modulus: Real

    def required_rod(self) -> Real:
        critical = self.buckling_safety_factor * self.push
        buckling = fluid_power.piston_rod_needed(
            critical, self.buckling_length, self.modulus, self.yield_strength
        )
        return np.maximum(buckling, np.sqrt(self.rod_load() / self.yield_strength / round_area(1.0)))

    def rod_load(self) -> Real:
        return self.safety_factor * np.maximum(self.push, self.pull)

    def required_bore(self, rod: Real) -> Real:
        pulling = np.where(self.pull > 0, cylinder_bore_needed(self.pull, self.pressure, rod), 0)
        return np.maximum(cylinder_bore_needed(self.push, self.pressure), pulling)

    def critical_load(self, rod: Real) -> Real:
        return buckling_load(
            self.modulus, round_second_moment(rod), self.buckling_length, round_area(rod), self.yield_strength
        )

    def available_pull(self, bore: Real, rod: Real) -> Real:
        return np.maximum(cylinder_force(self.pressure, bore, rod), 0)

    def checks(self, bore: Real, rod: Real) -> list[Check]:
        return [
            Check("Push", self.push, cylinder_force(self.pressure, bore), "kN"),
            Check("Pull", self.pull, self.available_pull(bore, rod), "kN"),
            Check("Rod buckling", self.buckling_safety_factor * self.push, self.critical_load(rod), "kN"),
            Check("Rod stress", self.rod_load() / round_area(rod), self.yield_strength, "MPa"),
            Check("Rod fits the bore", rod, _THICKEST_ROD * bore, "mm"),
        ]

    def results(self, bore: Real, rod: Real) -> dict[str, Real]:
        critical = self.critical_load(rod)
        return {
            "required_bore": self.required_bore(rod),
            "bore": bore,
            "required_rod": self.required_rod(),
            "euler_rod": fluid_power.euler_rod(
                self.buckling_safety_factor * self.push, self.buckling_length, self.modulus
            ),
            "rod": rod,
            "slenderness": slenderness_ratio(round_second_moment(rod), self.buckling_length, round_area(rod)),
            "buckling_load": critical,
            "buckling_factor": critical / self.push,
            "available_push": cylinder_force(self.pressure, bore),
            "available_pull": self.available_pull(bore, rod),
        }


@element(
    inputs={
        **_INPUTS,
        "efficiency": Input("%", "share of the force left after seals and back pressure", high=1),
        "wall": Input("mm", "barrel's wall; found if not given"),
        "wall_pressure": Choice(("supply", "working"), "the pressure that the barrel is sized for"),
        "speed": Input("mm/s", "speed of the piston, going out"),
    },
    results={
        **_RESULTS,
        "working_pressure": Output("bar", "pressure that the load needs"),
        "required_wall": Output("mm", "wall needed"),
        "wall": Output("mm", "barrel's wall"),
        "swept_volume": Output("l", "oil for one stroke out"),
        "flow": Output("l/min", "oil flow for the speed"),
        "stroke_time": Output("s", "time of one stroke out"),
    },
)
def hydraulic_cylinder(
    force: Real,
    pressure: Real,
    stroke: Real,
    pull_force: Real = 0.0,
    efficiency: Real = 1.0,
    bore: Real | None = None,
    rod: Real | None = None,
    wall: Real | None = None,
    wall_pressure: str = "supply",
    speed: Real | None = None,
    buckling_length: Real | None = None,
    buckling_safety_factor: Real = 3.5,
    safety_factor: Real = 2.0,
    yield_strength: Real = 355e6,
    modulus: Real = 210e9,
    rated_pressure: Real | None = None,
    rated_stroke: Real | None = None,
) -> Outcome:
    """A hydraulic cylinder: bore and rod from ISO 3320, and the barrel's wall.

    The rod must not buckle under the load (Euler or Johnson); the bore gives the push and the pull and has
    room for the rod. Seals usually take 5 to 10 % of the force, which counts only if `efficiency` is given.
    The wall follows the maximum shear theory, thin or by Lame, at the supply pressure, which the barrel meets
    at the end of its stroke. Side loads, fatigue, pressure peaks and a rod that is blocked are left out.
    """
    length = 2 * stroke if buckling_length is None else buckling_length
    duty = _Duty(
        force,
        pull_force,
        efficiency * pressure,
        length,
        buckling_safety_factor,
        safety_factor,
        yield_strength,
        modulus,
    )
    conditions = _rod_inside_bore(bore, rod)
    conditions += _missing_pressure(rated_pressure, rated_stroke)
    if rod is None:
        rod = next_size(duty.required_rod(), RODS)
    if bore is None:
        bore = next_size(np.maximum(duty.required_bore(rod), rod / _THICKEST_ROD), BORES)
    area = round_area(bore)
    annulus = np.where(bore > rod, round_area(bore, rod), np.inf)
    working = np.maximum(force / area, pull_force / annulus) / efficiency
    inside = pressure if wall_pressure == "supply" else working
    required_wall = fluid_power.barrel_wall_needed(inside, bore, yield_strength / safety_factor)
    if wall is None:
        wall = next_size(required_wall, WALLS)
    results = duty.results(bore, rod) | {
        "working_pressure": working,
        "required_wall": required_wall,
        "wall": wall,
        "hoop_stress": fluid_power.barrel_hoop_stress(inside, bore, wall),
        "swept_volume": area * stroke,
    }
    if speed is not None:
        results |= {"flow": area * speed, "stroke_time": stroke / speed}
    checks = [
        *duty.checks(bore, rod),
        Check("Barrel wall", required_wall, wall, "mm"),
        *rated("Pressure", pressure, rated_pressure, "bar"),
        *rated("Stroke", stroke, rated_stroke, "mm"),
    ]
    bursts = "No wall of this material holds such a pressure. Lower it, or take a stronger material."
    conditions.append(Condition(2 * safety_factor * inside < yield_strength, bursts, "pressure"))
    return Outcome(results, checks, conditions)


@element(
    inputs={
        **_INPUTS,
        "load_ratio": Input("%", "share of the static force that may be used; makers advise 70 %", high=1),
        "wall": Input("mm", "barrel's wall, if it is to be checked"),
        "cycle_time": Input("s", "time from one stroke out to the next"),
        "reference_pressure": Input("bar", "absolute pressure of free air; 1 bar in ISO 8778"),
    },
    results={
        **_RESULTS,
        "air_out": Output("l", "free air for the stroke out"),
        "air_back": Output("l", "free air for the stroke back"),
        "air_per_cycle": Output("l", "free air for both"),
        "air_flow": Output("l/min", "mean use of free air"),
    },
)
def air_cylinder(
    force: Real,
    pressure: Real,
    stroke: Real,
    pull_force: Real = 0.0,
    load_ratio: Real = 0.7,
    bore: Real | None = None,
    rod: Real | None = None,
    wall: Real | None = None,
    cycle_time: Real | None = None,
    reference_pressure: Real = fluid_power.REFERENCE_PRESSURE,
    buckling_length: Real | None = None,
    buckling_safety_factor: Real = 3.5,
    safety_factor: Real = 2.0,
    yield_strength: Real = 355e6,
    modulus: Real = 210e9,
    rated_pressure: Real | None = None,
    rated_stroke: Real | None = None,
) -> Outcome:
    """A double-acting air cylinder of ISO 6432 or ISO 15552, with its use of air.

    It is the smallest bore that, with its usual rod, gives the push and the pull and does not buckle (Euler
    or Johnson). Part of the static force is kept back for friction and acceleration. Free air is the volume
    swept in `stroke`, expanded to the reference pressure; hoses, dead space and leaks come on top.
    """
    length = 2 * stroke if buckling_length is None else buckling_length
    duty = _Duty(
        force,
        pull_force,
        load_ratio * pressure,
        length,
        buckling_safety_factor,
        safety_factor,
        yield_strength,
        modulus,
    )
    conditions = _rod_inside_bore(bore, rod)
    conditions += _missing_pressure(rated_pressure, rated_stroke)
    if bore is None:
        bore = smallest_passing(AIR_BORES, lambda size: duty.checks(size, _air_rod(size, rod)))
    rod = _air_rod(bore, rod)
    out, back = (
        fluid_power.free_air_volume(area * stroke, pressure, reference_pressure)
        for area in (round_area(bore), np.maximum(round_area(bore, rod), 0))
    )
    results = duty.results(bore, rod) | {"air_out": out, "air_back": back, "air_per_cycle": out + back}
    checks = [
        *duty.checks(bore, rod),
        *rated("Pressure", pressure, rated_pressure, "bar"),
        *rated("Stroke", stroke, rated_stroke, "mm"),
    ]
    if cycle_time is not None:
        results["air_flow"] = (out + back) / cycle_time
    if wall is not None:
        results["hoop_stress"] = fluid_power.barrel_hoop_stress(pressure, bore, wall)
        required_wall = fluid_power.barrel_wall_needed(pressure, bore, yield_strength / safety_factor)
        checks.append(Check("Barrel wall", required_wall, wall, "mm"))
    return Outcome(results, checks, conditions)


def _missing_pressure(rated_pressure: Real | None, rated_stroke: Real | None) -> list[Condition]:
    """A catalogue need not list strokes, since cylinders are also cut to length."""
    return missing_ratings(
        {"rated_pressure": rated_pressure, "rated_stroke": rated_stroke}, rated_stroke=True
    )


def _air_rod(bore: Real, given: Real | None) -> Real:
    return np.interp(next_size(bore, AIR_BORES), AIR_BORES, AIR_RODS) if given is None else given


def _rod_inside_bore(bore: Real | None, rod: Real | None) -> list[Condition]:
    """Only for sizes that are both given: a rod that was found, and is too thick, fails its check."""
    if bore is None or rod is None:
        return []
    return [Condition(rod < bore, "The rod must be thinner than the bore.", "rod")]
