"""The speed, passes, time, power and tool wear of an operation done once."""

from functools import partial

import numpy as np

from costing.arrays import Real, round_up
from costing.estimate.line_rules import CUTTING_TIME
from costing.estimate.machining.cells import TURN, Cells
from costing.estimate.machining.paths import PATHS, Path
from costing.estimate.machining.records import Cut
from costing.estimate.masses import item_property
from costing.problems import bad_input


def work_out_cut(cells: Cells) -> Cut:
    """A given Time or Price takes the place of the time that the row's sizes would give."""
    if cells.kind is None or cells.in_row("time") or cells.in_row("price"):
        return Cut(cells.get("time", 0.0))
    if cells.kind == "sawing":
        return Cut(_sawn_section(cells) / cells.need("sawing_rate"))
    return _weld(cells) if cells.kind == "welding" else _cut(cells, PATHS[cells.kind](cells))


def _sawn_section(cells: Cells) -> Real:
    if cells.in_row("width"):
        return cells.need("width") * cells.need("depth")
    if cells.in_row("diameter") or np.isnan(cells.work.section).any():
        return np.pi / 4 * cells.need("diameter", cells.work.sizes.get("diameter", np.nan)) ** 2
    return cells.work.section


def _weld(cells: Cells) -> Cut:
    """A mitre fillet's section is its throat squared."""
    length, throat, rate = cells.need("length"), cells.need("throat"), cells.need("deposition_rate")
    density = item_property(cells.context, cells.materials[None], "density", "kg/m3")[0]
    if np.isnan(density).any():
        message = "welding needs a Material with a Density, in this row or on the BOM line."
        raise bad_input("missing-value", message, cells.row.origin("material"))
    return Cut(throat**2 * length * density / rate, travel=length)


def _cut(cells: Cells, path: Path) -> Cut:
    feed = cells.need("feed")
    speed = _spindle_speed(cells, path.diameter)
    force = cells.get("specific_cutting_force", np.nan) / cells.get("efficiency", 1.0)
    power_for_depth = force * path.breadth * feed * path.teeth * speed
    available = cells.get("power", np.inf)
    layers = _layers(cells, path, available / power_for_depth)
    depth = path.depth / layers if path.in_passes else path.depth
    power = power_for_depth * depth
    # The passes of a radial cut step in by twice the depth, so this is their mean diameter.
    diameter = path.diameter - (layers - 1) * depth if path.radial else path.diameter
    speed = _spindle_speed(cells, diameter)
    speed_is_given = cells.in_row("spindle_speed") or cells.in_row("cutting_speed")
    if (path.fixed_tool or not path.in_passes) and not speed_is_given:
        slowed = np.fmin(available / power, 1.0)
        speed, power = speed * slowed, power * slowed
    passes, travel = layers * path.side_by_side, cells.get("travel", path.travel)
    time_for = partial(
        CUTTING_TIME, count=1, passes=passes, feed=feed, teeth=path.teeth, spindle_speed=speed * TURN
    )
    time, cutting_speed = time_for(travel=travel), np.pi * diameter * speed
    return Cut(
        time,
        time_for(travel=cells.get("approach", 0.0)),
        cutting_speed,
        speed,
        feed,
        depth,
        passes,
        travel,
        power,
        time / _tool_life(cells, cutting_speed),
    )


def _spindle_speed(cells: Cells, diameter: Real) -> Real:
    """In revolutions a second, and no more than the machine gives."""
    given = cells.find("spindle_speed")
    wanted = cells.need("cutting_speed") / (np.pi * diameter) if given is None else given / TURN
    return np.minimum(wanted, cells.get("max_speed", np.inf) / TURN)


def _layers(cells: Cells, path: Path, deepest_by_power: Real) -> Real:
    """The row pins the cut by giving its Passes or its Depth of cut."""
    if cells.in_row("passes") or not path.in_passes:
        return cells.get("passes", 1.0)
    deepest = cells.need("depth_of_cut")
    if not (cells.in_row("depth_of_cut") or path.fixed_tool):
        deepest = np.fmin(deepest, deepest_by_power)
    return np.maximum(round_up(path.depth / deepest), 1.0)


def _tool_life(cells: Cells, cutting_speed: Real) -> Real:
    """By Taylor, speed x life^n is constant. A life in the operation's own row is taken as it stands."""
    if not np.any(cells.get("edge_cost", 0.0)):
        return np.inf
    life = cells.need("tool_life")
    reference = None if cells.in_row("tool_life") else cells.listed("cutting_speed", "tool_life_speed")
    if reference is None:
        return life
    return life * (reference / cutting_speed) ** (1 / cells.need("taylor_exponent"))
