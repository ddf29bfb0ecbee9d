"""Hydraulic and air cylinders."""

from typing import Annotated, NamedTuple

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Choice, Condition, Input, Outcome, Output, element
from costing.sizing.elements.shared.free_sizes import next_size, smallest_passing
from costing.sizing.elements.shared.ratings import missing_ratings, rated
from costing.sizing.formulas import fluid_power
from costing.sizing.formulas.buckling import buckling_load, slenderness_ratio
from costing.sizing.formulas.fluid_power import cylinder_bore_needed, cylinder_force, piston_rod_needed
from costing.sizing.formulas.sections import round_area, round_second_moment
from costing.sizing.formulas.standard_sizes import AIR_BORES, AIR_RODS, BORES, RODS, WALLS

# Makers' thickest rods are about 0.71 of the bore, which halves the piston's area.
_THICKEST_ROD = 0.75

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


class _Cylinder(NamedTuple):
    """The inputs of any cylinder. In its methods, `useful` is the pressure that is left to move the load."""

    force: Annotated[Real, Input("kN", "peak push")]
    pressure: Annotated[Real, Input("bar", "supply pressure, gauge")]
    stroke: Annotated[Real, Input("mm", "travel needed")]
    pull_force: Annotated[Real, Input("kN", "peak pull", closed=True)] = 0.0
    bore: Annotated[Real | None, Input("mm", "piston's diameter; found if not given")] = None
    rod: Annotated[Real | None, Input("mm", "rod's diameter; found if not given")] = None
    buckling_length: Annotated[
        Real | None, Input("mm", "rod's effective length; by default twice the stroke")
    ] = None
    buckling_safety_factor: Annotated[
        Real, Input("", "on the rod's buckling; makers use 3.5", low=1, closed=True)
    ] = 3.5
    safety_factor: Annotated[Real, Input("", "on the yield strength", low=1, closed=True)] = 2.0
    yield_strength: Annotated[Real, Input("MPa", "of rod and barrel; by default that of E355 steel")] = 355e6
    modulus: Annotated[Real, Input("GPa", "of the rod; by default that of steel")] = 210e9
    rated_pressure: Annotated[Real | None, Input("bar", "the cylinder's highest pressure")] = None
    rated_stroke: Annotated[Real | None, Input("mm", "the cylinder's stroke")] = None

    @property
    def rod_length(self) -> Real:
        return 2 * self.stroke if self.buckling_length is None else self.buckling_length

    @property
    def buckling_demand(self) -> Real:
        return self.buckling_safety_factor * self.force

    @property
    def rod_load(self) -> Real:
        return self.safety_factor * np.maximum(self.force, self.pull_force)

    def required_rod(self) -> Real:
        buckling = piston_rod_needed(self.buckling_demand, self.rod_length, self.modulus, self.yield_strength)
        return np.maximum(buckling, np.sqrt(self.rod_load / self.yield_strength / round_area(1.0)))

    def required_bore(self, useful: Real, rod: Real) -> Real:
        pulling = np.where(self.pull_force > 0, cylinder_bore_needed(self.pull_force, useful, rod), 0)
        return np.maximum(cylinder_bore_needed(self.force, useful), pulling)

    def required_wall(self, inside: Real, bore: Real) -> Real:
        return fluid_power.barrel_wall_needed(inside, bore, self.yield_strength / self.safety_factor)

    def critical_load(self, rod: Real) -> Real:
        second_moment, area = round_second_moment(rod), round_area(rod)
        return buckling_load(self.modulus, second_moment, self.rod_length, area, self.yield_strength)

    def checks(self, useful: Real, bore: Real, rod: Real) -> list[Check]:
        return [
            Check("Push", self.force, cylinder_force(useful, bore), "kN"),
            Check("Pull", self.pull_force, _available_pull(useful, bore, rod), "kN"),
            Check("Rod buckling", self.buckling_demand, self.critical_load(rod), "kN"),
            Check("Rod stress", self.rod_load / round_area(rod), self.yield_strength, "MPa"),
            Check("Rod fits the bore", rod, _THICKEST_ROD * bore, "mm"),
        ]

    def rating_checks(self) -> list[Check]:
        pressure = rated("Pressure", self.pressure, self.rated_pressure, "bar")
        return pressure + rated("Stroke", self.stroke, self.rated_stroke, "mm")

    def conditions(self) -> list[Condition]:
        found = []
        # A rod that was found, not given, fails its check if it is too thick.
        if self.bore is not None and self.rod is not None:
            found.append(Condition(self.rod < self.bore, "The rod must be thinner than the bore.", "rod"))
        # A catalogue need not list strokes, since cylinders are also cut to length.
        ratings = {"rated_pressure": self.rated_pressure, "rated_stroke": self.rated_stroke}
        return found + missing_ratings(ratings, rated_stroke=True)

    def results(self, useful: Real, bore: Real, rod: Real) -> dict[str, Real]:
        critical = self.critical_load(rod)
        return {
            "required_bore": self.required_bore(useful, rod),
            "bore": bore,
            "required_rod": self.required_rod(),
            "euler_rod": fluid_power.euler_rod(self.buckling_demand, self.rod_length, self.modulus),
            "rod": rod,
            "slenderness": slenderness_ratio(round_second_moment(rod), self.rod_length, round_area(rod)),
            "buckling_load": critical,
            "buckling_factor": critical / self.force,
            "available_push": cylinder_force(useful, bore),
            "available_pull": _available_pull(useful, bore, rod),
        }


def _available_pull(pressure: Real, bore: Real, rod: Real) -> Real:
    return np.maximum(cylinder_force(pressure, bore, rod), 0)


@element(
    **_RESULTS,
    working_pressure=Output("bar", "pressure that the load needs"),
    required_wall=Output("mm", "wall needed"),
    wall=Output("mm", "barrel's wall"),
    swept_volume=Output("l", "oil for one stroke out"),
    flow=Output("l/min", "oil flow for the speed"),
    stroke_time=Output("s", "time of one stroke out"),
)
def hydraulic_cylinder(
    cylinder: _Cylinder,
    efficiency: Annotated[
        Real, Input("%", "share of the force left after seals and back pressure", high=1)
    ] = 1.0,
    wall: Annotated[Real | None, Input("mm", "barrel's wall; found if not given")] = None,
    wall_pressure: Annotated[
        str, Choice(("supply", "working"), "the pressure that the barrel is sized for")
    ] = "supply",
    speed: Annotated[Real | None, Input("mm/s", "speed of the piston, going out")] = None,
) -> Outcome:
    """A hydraulic cylinder: bore and rod from ISO 3320, and the barrel's wall.

    The rod must not buckle under the load (Euler or Johnson); the bore gives the push and the pull and has
    room for the rod. Seals usually take 5 to 10 % of the force, which counts only if `efficiency` is given.
    The wall follows the maximum shear theory, thin or by Lame, at the supply pressure, which the barrel meets
    at the end of its stroke. Side loads, fatigue, pressure peaks and a rod that is blocked are left out.
    """
    useful, bore, rod = efficiency * cylinder.pressure, cylinder.bore, cylinder.rod
    if rod is None:
        rod = next_size(cylinder.required_rod(), RODS)
    if bore is None:
        bore = next_size(np.maximum(cylinder.required_bore(useful, rod), rod / _THICKEST_ROD), BORES)
    area = round_area(bore)
    annulus = np.where(bore > rod, round_area(bore, rod), np.inf)
    working = np.maximum(cylinder.force / area, cylinder.pull_force / annulus) / efficiency
    inside = cylinder.pressure if wall_pressure == "supply" else working
    required_wall = cylinder.required_wall(inside, bore)
    if wall is None:
        wall = next_size(required_wall, WALLS)
    results = cylinder.results(useful, bore, rod) | {
        "working_pressure": working,
        "required_wall": required_wall,
        "wall": wall,
        "hoop_stress": fluid_power.barrel_hoop_stress(inside, bore, wall),
        "swept_volume": area * cylinder.stroke,
    }
    if speed is not None:
        results |= {"flow": area * speed, "stroke_time": cylinder.stroke / speed}
    barrel = Check("Barrel wall", required_wall, wall, "mm")
    checks = [*cylinder.checks(useful, bore, rod), barrel, *cylinder.rating_checks()]
    bursts = "No wall of this material holds such a pressure. Lower it, or take a stronger material."
    holds = Condition(2 * cylinder.safety_factor * inside < cylinder.yield_strength, bursts, "pressure")
    return Outcome(results, checks, [*cylinder.conditions(), holds])


@element(
    **_RESULTS,
    air_out=Output("l", "free air for the stroke out"),
    air_back=Output("l", "free air for the stroke back"),
    air_per_cycle=Output("l", "free air for both"),
    air_flow=Output("l/min", "mean use of free air"),
)
def air_cylinder(
    cylinder: _Cylinder,
    load_ratio: Annotated[
        Real, Input("%", "share of the static force that may be used; makers advise 70 %", high=1)
    ] = 0.7,
    wall: Annotated[Real | None, Input("mm", "barrel's wall, if it is to be checked")] = None,
    cycle_time: Annotated[Real | None, Input("s", "time from one stroke out to the next")] = None,
    reference_pressure: Annotated[
        Real, Input("bar", "absolute pressure of free air; 1 bar in ISO 8778")
    ] = fluid_power.REFERENCE_PRESSURE,
) -> Outcome:
    """A double-acting air cylinder of ISO 6432 or ISO 15552, with its use of air.

    It is the smallest bore that, with its usual rod, gives the push and the pull and does not buckle (Euler
    or Johnson). Part of the static force is kept back for friction and acceleration. Free air is the volume
    swept in `stroke`, expanded to the reference pressure; hoses, dead space and leaks come on top.
    """
    useful, bore = load_ratio * cylinder.pressure, cylinder.bore

    def rod_of(size: Real) -> Real:
        if cylinder.rod is not None:
            return cylinder.rod
        return np.interp(next_size(size, AIR_BORES), AIR_BORES, AIR_RODS)

    if bore is None:
        bore = smallest_passing(AIR_BORES, lambda size: cylinder.checks(useful, size, rod_of(size)))
    rod = rod_of(bore)
    out, back = (
        fluid_power.free_air_volume(area * cylinder.stroke, cylinder.pressure, reference_pressure)
        for area in (round_area(bore), np.maximum(round_area(bore, rod), 0))
    )
    results = cylinder.results(useful, bore, rod)
    results |= {"air_out": out, "air_back": back, "air_per_cycle": out + back}
    checks = cylinder.checks(useful, bore, rod) + cylinder.rating_checks()
    if cycle_time is not None:
        results["air_flow"] = (out + back) / cycle_time
    if wall is not None:
        results["hoop_stress"] = fluid_power.barrel_hoop_stress(cylinder.pressure, bore, wall)
        checks.append(Check("Barrel wall", cylinder.required_wall(cylinder.pressure, bore), wall, "mm"))
    return Outcome(results, checks, cylinder.conditions())
