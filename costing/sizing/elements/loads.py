"""The loads that a machine starts from: a body's weight, friction, a lever, a tube to bend."""

import math
from typing import Annotated

import numpy as np

from costing.arrays import SLACK, Real
from costing.formulas.units import GRAVITY
from costing.sizing.element import Check, Condition, Input, MissingInputError, Outcome, Output, element
from costing.sizing.elements.shared.ratings import rated
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR, SafetyFactor
from costing.sizing.formulas import statics
from costing.sizing.formulas.sections import rectangle_section_modulus, round_section_modulus


@element(
    upper_mass=Output("kg", "trunk, head, neck and arms"),
    upper_weight=Output("N", "their weight"),
    leg_mass=Output("kg", "the rest of the body"),
    leg_weight=Output("N", "its weight"),
)
def body_segments(
    body_mass: Annotated[Real, Input("kg", "of the whole person")],
    trunk_share: Annotated[Real, Input("", "the trunk's share of the mass", high=1)] = 0.5,
    head_share: Annotated[Real, Input("", "that of head and neck", high=1)] = 0.084,
    arms_share: Annotated[Real, Input("", "that of both arms", high=1)] = 0.051,
    gravity: Annotated[Real, Input("m/s^2", "standard gravity by default")] = GRAVITY,
) -> Outcome:
    """A person's mass, split into the upper body and the legs.

    The default shares are those of Izquierdo Conde (2020), which put 63.5 % in the upper body. People differ,
    and other tables give the arms about 10 %, so allow for it in the safety factor.
    """
    share = trunk_share + head_share + arms_share
    upper, legs = body_mass * share, body_mass * (1 - share)
    return Outcome(
        {
            "upper_mass": upper,
            "upper_weight": upper * gravity,
            "leg_mass": legs,
            "leg_weight": legs * gravity,
        },
        conditions=[Condition(share <= 1, "The shares add up to more than the whole body.", "trunk_share")],
    )


@element(
    bending_moment=Output("N m", "at the root"),
    torque=Output("N m", "about the arm's axis"),
)
def support_arm(
    load: Annotated[Real, Input("N", "the whole load on the arm", closed=True)],
    loaded_length: Annotated[Real, Input("mm", "length over which it is spread evenly", closed=True)],
    gap: Annotated[Real, Input("mm", "from the arm's root to where the load begins", closed=True)] = 0.0,
    offset: Annotated[Real, Input("mm", "from the arm's axis, sideways, to the load", closed=True)] = 0.0,
) -> Outcome:
    """The moment and torque at the root of a level arm that carries a load to one side.

    The moment is F (gap + L / 2) and the torque F times the offset. Pass both to `shaft` or `shaft_fatigue`.
    """
    return Outcome({"bending_moment": load * (gap + loaded_length / 2), "torque": load * offset})


@element(force=Output("N", "along the surface, to keep the body moving"))
def sliding_friction(
    weight: Annotated[Real, Input("N", "of the sliding body", closed=True)],
    friction_coefficient: Annotated[Real, Input("", "between body and surface", high=2, closed=True)],
    slope: Annotated[Real, Input("deg", "of the surface, uphill", high=math.pi / 2, closed=True)] = 0.0,
) -> Outcome:
    """The force that slides a body over a level or rising surface.

    Coulomb friction: W (mu cos(a) + sin(a)). Give the static coefficient for the force that starts it.
    """
    return Outcome({"force": statics.sliding_force(weight, friction_coefficient, slope)})


@element(
    effort=Output("N", "force applied"),
    load=Output("N", "force to overcome"),
    advantage=Output("", "load over effort"),
    fulcrum_force=Output("N", "on the fulcrum's pin"),
    bending_moment=Output("N m", "in the bar, at the edge of the hub"),
    bending_stress=Output("MPa", "at the same place"),
)
def lever(
    effort_arm: Annotated[Real, Input("mm", "from the fulcrum to the effort")],
    load_arm: Annotated[Real, Input("mm", "from the fulcrum, the other way, to the load")],
    effort: Annotated[Real | None, Input("N", "force applied", closed=True)] = None,
    load: Annotated[Real | None, Input("N", "force to overcome", closed=True)] = None,
    hub_radius: Annotated[
        Real, Input("mm", "from the fulcrum to where the plain bar begins", closed=True)
    ] = 0.0,
    thickness: Annotated[Real | None, Input("mm", "of the bar, across the plane of the forces")] = None,
    height: Annotated[Real | None, Input("mm", "of the bar, in that plane")] = None,
    yield_strength: Annotated[Real | None, Input("MPa", "of the bar")] = None,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
) -> Outcome:
    """A straight lever with its fulcrum between effort and load.

    Give the effort or the load and the other follows, without friction. With a thickness, a height and a
    yield strength, the flat bar is checked in bending at the edge of its hub. The hub is taken to make up
    for the pin's hole.
    """
    if effort is not None and load is None:
        load = statics.lever_load(effort, effort_arm, load_arm)
    elif load is not None and effort is None:
        effort = statics.lever_load(load, load_arm, effort_arm)
    else:
        raise MissingInputError("Give either effort or load.")
    moment = effort * effort_arm - np.minimum(effort, load) * hub_radius
    results = {
        "effort": effort,
        "load": load,
        "advantage": effort_arm / load_arm,
        "fulcrum_force": effort + load,
        "bending_moment": moment,
    }
    checks = []
    if thickness is not None and height is not None and yield_strength is not None:
        stress = results["bending_stress"] = moment / rectangle_section_modulus(thickness, height)
        checks.append(Check("Bending", stress * safety_factor, yield_strength, "MPa"))
    elif not (thickness is None and height is None and yield_strength is None):
        raise MissingInputError(
            "To check the bar, give thickness, height and yield_strength (or a material)."
        )
    fits = hub_radius < np.minimum(effort_arm, load_arm)
    return Outcome(results, checks, [Condition(fits, "The hub is longer than an arm.", "hub_radius")])


@element(
    section_modulus=Output("mm^3", "elastic"),
    yield_moment=Output("N m", "at first yield: up to here the tube springs back"),
    plastic_moment=Output("N m", "with the whole section yielding"),
    required_moment=Output("N m", "plastic moment times the safety factor"),
)
def tube_bending(
    diameter: Annotated[Real, Input("mm", "outside diameter of the tube")],
    wall: Annotated[Real, Input("mm", "its wall thickness")],
    yield_strength: Annotated[Real, Input("MPa", "of the tube: the highest that it may have")],
    available_moment: Annotated[Real | None, Input("N m", "what the tool can apply")] = None,
    safety_factor: Annotated[
        Real, Input("", "on the moment, for hardening and friction", low=1, closed=True)
    ] = 1.0,
) -> Outcome:
    """The moment that bends a round tube for good.

    A permanent bend needs the plastic moment, Sy (D^3 - d^3) / 6, which is 1.27 to 1.7 times that of first
    yield. Strain hardening and friction on the die add to it, and count only through the safety factor.
    """
    bore = diameter - 2 * wall
    plastic = statics.tube_plastic_moment(diameter, bore, yield_strength)
    results = {
        "section_modulus": round_section_modulus(diameter, bore),
        "yield_moment": statics.tube_yield_moment(diameter, bore, yield_strength),
        "plastic_moment": plastic,
        "required_moment": plastic * safety_factor,
    }
    checks = rated("Permanent bend", results["required_moment"], available_moment, "N m")
    thin = "The wall is under a fiftieth of the diameter, so the tube will buckle rather than bend."
    conditions = [
        Condition(bore >= -SLACK, "The wall is more than half the diameter.", "wall"),
        Condition(diameter <= 50 * wall, thin, "wall", fatal=False),
    ]
    return Outcome(results, checks, conditions)


@element(force=Output("N", "on the die"), stress=Output("MPa", "mean, over the contact area"))
def bending_die(
    moment: Annotated[Real, Input("N m", "that bends the tube", closed=True)],
    arm: Annotated[Real, Input("mm", "from the die's axis to where the force acts")],
    contact_area: Annotated[Real, Input("mm^2", "of the die that carries the force")],
    yield_strength: Annotated[Real, Input("MPa", "of the die")],
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
) -> Outcome:
    """The die of a tube bender, under the force of the bend.

    The force is the moment over its arm, spread evenly over the area. Local contact pressure is higher.
    """
    force = moment / arm
    stress = force / contact_area
    return Outcome(
        {"force": force, "stress": stress},
        [Check("Die stress", stress * safety_factor, yield_strength, "MPa")],
    )
