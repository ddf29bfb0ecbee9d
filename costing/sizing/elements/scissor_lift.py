"""The scissor lift."""

from typing import Annotated

import numpy as np

from costing.arrays import Real
from costing.sizing.element import Condition, Curve, Input, Outcome, Output, element
from costing.sizing.elements.shared.stroke import at_end, at_start, held, peak, sweep
from costing.sizing.formulas.mechanisms import scissor_forces

# Keeps the forces finite for a height that the bars cannot reach, which a condition then reports.
_ALMOST_UPRIGHT = 1 - 1e-9


@element(
    cylinder_force=Output("N", "peak push of all cylinders together"),
    cylinder_force_open=Output("N", "their push, open"),
    force_ratio=Output("", "peak push for each unit of load"),
    stroke=Output("mm", "cylinder's stroke"),
    closed_length=Output("mm", "cylinder pin to pin, closed"),
    open_length=Output("mm", "cylinder pin to pin, open"),
    cylinder_angle_closed=Output("deg", "cylinder above level, closed"),
    cylinder_angle_open=Output("deg", "cylinder above level, open"),
    lift=Output("mm", "rise of the deck"),
    base_pin_force=Output("N", "peak force on one frame's floor pin"),
    centre_pin_force=Output("N", "peak force between the centre pin and one bar"),
    deck_pin_force=Output("N", "peak force on one frame's deck pin"),
    deck_roller_force=Output("N", "peak force on one frame's deck roller"),
    floor_roller_uplift=Output("N", "peak force with which one floor roller must be held down"),
    bar_moment=Output("N m", "peak bending moment in one bar, at the centre pin"),
    bar_compression=Output("N", "peak force along one bar, between floor pin and centre pin"),
)
def scissor_lift(
    load: Annotated[Real, Input("N", "weight on the bars, the deck's included")],
    bar_length: Annotated[Real, Input("mm", "length of a bar between its end pins")],
    closed_height: Annotated[Real, Input("mm", "from the floor pins to the deck pins, closed")],
    open_height: Annotated[Real, Input("mm", "from the floor pins to the deck pins, open")],
    foot_reach: Annotated[
        Real | None, Input("mm", "cylinder's foot, along from the floor pin; by default the closed span")
    ] = None,
    foot_drop: Annotated[Real, Input("mm", "cylinder's foot, below the floor pin", closed=True)] = 0.0,
    load_position: Annotated[
        Real | None, Input("mm", "load from the deck pin; by default half the closed span", closed=True)
    ] = None,
    frames: Annotated[
        Real, Input("", "pairs of crossed bars that share the load", low=1, closed=True, whole=True)
    ] = 2.0,
) -> Outcome:
    """A one-stage scissor table, with a cylinder that pushes from the floor on the centre pin.

    Deck and bars are balanced as free bodies at 151 heights. The cylinder's force does not depend on where
    the load stands, but the pins' forces do. In this layout the floor rollers pull upwards, so their track
    must hold them down. Bars are rigid and weightless, the frames share the load evenly, pins and rollers
    have no friction, and the motion is slow.
    """
    highest = bar_length * _ALMOST_UPRIGHT
    heights = sweep(np.minimum(closed_height, highest), np.minimum(open_height, highest))
    closed_span = np.sqrt(bar_length**2 - at_start(heights) ** 2)
    unit = scissor_forces(
        1.0,
        heights,
        bar_length=held(bar_length),
        foot_reach=held(closed_span if foot_reach is None else foot_reach),
        foot_drop=held(foot_drop),
        load_position=held(closed_span / 2 if load_position is None else load_position),
    )
    share = load / frames
    results = {
        "cylinder_force": load * peak(unit.cylinder),
        "cylinder_force_open": load * at_end(unit.cylinder),
        "force_ratio": peak(unit.cylinder),
        "stroke": at_end(unit.cylinder_length) - at_start(unit.cylinder_length),
        "closed_length": at_start(unit.cylinder_length),
        "open_length": at_end(unit.cylinder_length),
        "cylinder_angle_closed": at_start(unit.cylinder_angle),
        "cylinder_angle_open": at_end(unit.cylinder_angle),
        "lift": open_height - closed_height,
        "base_pin_force": share * peak(np.hypot(*unit.base_pin)),
        "centre_pin_force": share * np.maximum(peak(np.hypot(*unit.centre_pin)), 2 * peak(unit.deck_pin)),
        "deck_pin_force": share * peak(unit.deck_pin),
        "deck_roller_force": share * peak(unit.deck_roller),
        "floor_roller_uplift": share * peak(np.minimum(unit.floor_roller, 0)),
        "bar_moment": share * peak(unit.bar_moment),
        "bar_compression": share * peak(unit.bar_compression),
    }
    conditions = [
        Condition(
            open_height > closed_height, "The open height must be above the closed one.", "open_height"
        ),
        Condition(open_height < bar_length, "The bars are too short to reach this height.", "open_height"),
    ]
    curve = Curve("Cylinder force", heights, held(load) * unit.cylinder, "Height", "mm", "N")
    return Outcome(results, conditions=conditions, curves=[curve])
