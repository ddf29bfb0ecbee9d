"""Bought gears and racks against their ratings, and plates that reinforce a gear."""

from typing import Annotated

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Check, Condition, Input, Outcome, Output, element
from costing.sizing.elements.shared.free_sizes import next_size
from costing.sizing.elements.shared.ratings import missing_ratings, rated
from costing.sizing.formulas import gear_geometry
from costing.sizing.formulas.gear_strength import doubler_plate_thickness
from costing.sizing.formulas.standard_sizes import FLAT_SIZES

_ServiceFactor = Annotated[Real, Input("", "on the load, for shock and hours of use", low=1, closed=True)]
_NeededModule = Annotated[
    Real | None, Input("mm", "module that a selected part must have, to mesh with its mate")
]


def _matches(name: str, offered: Real, needed: Real | None) -> list[Condition]:
    if needed is None:
        return []
    # The tolerance lets 1.058 mm stand for a diametral pitch of 24.
    same = np.isclose(offered, needed, rtol=5e-4, atol=0)
    return [Condition(same, f"The part does not have the {name} needed.", f"needed_{name}")]


@element(
    pitch_diameter=Output("mm", "module times teeth"),
    tangential_force=Output("N", "tooth force along the pitch circle"),
    radial_force=Output("N", "force that parts the gears"),
    force=Output("N", "resultant of the two"),
)
def stock_gear(
    torque: Annotated[Real, Input("N m", "torque on the gear", closed=True)],
    module: Annotated[Real, Input("mm", "the part's module")],
    teeth: Annotated[Real, Input("", "the part's number of teeth", whole=True)],
    rated_torque: Annotated[Real, Input("N m", "the part's rating")],
    rated_force: Annotated[
        Real | None, Input("N", "the part's greatest tangential force, if it has such a rating")
    ] = None,
    needed_teeth: Annotated[
        Real | None, Input("", "teeth that a selected part must have", whole=True)
    ] = None,
    needed_module: _NeededModule = None,
    service_factor: _ServiceFactor = 1.0,
) -> Outcome:
    """One bought gear against its rated torque, with its tooth forces.

    To select from a catalogue, give `needed_teeth` and, unless the centres may move, `needed_module`; leave
    `teeth` and `module` to the part. The forces are those of a 20 degree spur gear at its pitch circle:
    `bevel_gears` gives a bevel gear's. A rating assumes a certain mate, so check the pair with `spur_gears`.
    """
    diameter = gear_geometry.gear_pitch_diameter(module, teeth)
    tangential = gear_geometry.gear_tangential_force(torque, diameter)
    radial = gear_geometry.gear_radial_force(tangential)
    checks = [Check("Rated torque", torque * service_factor, rated_torque, "N m")]
    checks += rated("Rated tooth force", tangential * service_factor, rated_force, "N")
    results = {
        "pitch_diameter": diameter,
        "tangential_force": tangential,
        "radial_force": radial,
        "force": np.sqrt(tangential**2 + radial**2),
    }
    fits = _matches("teeth", teeth, needed_teeth) + _matches("module", module, needed_module)
    return Outcome(results, checks, fits)


@element(
    thickness=Output("mm", "of the plate"),
    required_thickness=Output("mm", "the least that passes"),
)
def doubler_plate(
    torque: Annotated[Real, Input("N m", "torque on the gear", closed=True)],
    rated_torque: Annotated[Real, Input("N m", "rating of the gear alone")],
    boss_thickness: Annotated[Real, Input("mm", "length over which the gear grips its shaft")],
    gear_strength: Annotated[Real, Input("MPa", "yield strength of the gear")],
    yield_strength: Annotated[Real, Input("MPa", "yield strength of the plate")],
    thickness: Annotated[
        Real | None, Input("mm", "of the plate; the thinnest stock plate that passes, if left out")
    ] = None,
    safety_factor: Annotated[
        Real, Input("", "on the torque, beyond the margin in the rating", low=1, closed=True)
    ] = 1.0,
) -> Outcome:
    """A plate screwed to a gear whose boss is too weak for the torque.

    The torque that a hub can pass to its shaft is taken as proportional to its thickness and yield strength,
    scaled from the gear's own rating (Mofokeng 2023). The plate carries all the torque. It does nothing for
    the teeth, and its screws are not checked.
    """
    required = doubler_plate_thickness(
        torque * safety_factor, rated_torque, boss_thickness, gear_strength, yield_strength
    )
    if thickness is None:
        thickness = next_size(required, FLAT_SIZES)
    results = {"thickness": thickness, "required_thickness": required}
    return Outcome(results, [Check("Plate thickness", required, thickness, "mm")])


@element(
    pitch_diameter=Output("mm", "of the pinion"),
    torque=Output("N m", "torque on the pinion"),
    turns=Output("", "turns of the pinion over the travel"),
    speed=Output("rpm", "speed of the pinion"),
    power=Output("W", "power at the pinion"),
    radial_force=Output("N", "force that parts rack and pinion"),
)
def rack_and_pinion(
    force: Annotated[Real, Input("N", "force along the rack", closed=True)],
    travel: Annotated[Real, Input("mm", "how far the rack moves")],
    travel_time: Annotated[Real, Input("s", "time for that travel")],
    module: Annotated[Real, Input("mm", "of rack and pinion")],
    pinion_teeth: Annotated[Real, Input("", "teeth of the pinion", whole=True)],
    efficiency: Annotated[Real, Input("", "of the mesh and guides; no losses by default", high=1)] = 1.0,
    rated_force: Annotated[Real | None, Input("N", "the rack's rating")] = None,
    length: Annotated[Real | None, Input("mm", "the rack's length")] = None,
    needed_module: _NeededModule = None,
    service_factor: _ServiceFactor = 1.0,
) -> Outcome:
    """A rack driven by a pinion at a steady speed: torque, turns and speed.

    The torque is F m z / 2 over the efficiency, for 20 degree teeth; acceleration is left out. A selected
    rack is checked for its rated force and its length. The pinion is the weaker of the two, so check it with
    `stock_gear` or `lewis_gear`.
    """
    radius = gear_geometry.gear_pitch_diameter(module, pinion_teeth) / 2
    tooth_force, speed = force / efficiency, travel / travel_time / radius
    results = {
        "pitch_diameter": 2 * radius,
        "torque": tooth_force * radius,
        "turns": travel / (2 * np.pi * radius),
        "speed": speed,
        "power": tooth_force * radius * speed,
        "radial_force": gear_geometry.gear_radial_force(tooth_force),
    }
    checks = rated("Rated force", tooth_force * service_factor, rated_force, "N")
    checks += rated("Rack length", travel, length, "mm")
    unchecked = missing_ratings({"rated_force": rated_force, "length": length}, length=True)
    return Outcome(results, checks, _matches("module", module, needed_module) + unchecked)
