"""Checks an operation against what its machine can do."""

from collections.abc import Iterator

import numpy as np

from costing.arrays import SLACK, Real, first
from costing.estimate.machining.cells import Cells
from costing.estimate.machining.paths import PATHS
from costing.estimate.machining.records import Cut, Limit
from costing.formulas.display import in_unit
from costing.problems import Problem
from costing.project.shop import KINDS, Machine

BEYOND_MACHINE = "machine-limit"


def check_limits(cells: Cells, machine: Machine, cut: Cut, subject: str, is_first: bool) -> list[Limit]:
    """The work's size is checked at its first operation on the machine. `subject` opens each warning."""
    demands = [
        ("power", "power", cut.power, "power", "needs {} of power, but {} has {}"),
        (
            "speed",
            "spindle_speed",
            cells.get("spindle_speed", np.nan),
            "max_speed",
            "asks for {}, but {} is held to {}",
        ),
        (
            "tool shank",
            "shank",
            cells.get("shank", np.nan),
            "max_shank",
            "has a tool shank of {}, but {} takes {}",
        ),
    ]
    if is_first:
        across = cells.work.breadth if machine.type != "lathe" else cells.work.diameter
        demands += [
            ("work diameter", "machine", across, "max_diameter", "has stock {} across, but {} takes {}"),
            ("work length", "machine", cells.work.length, "max_length", "has stock {} long, but {} takes {}"),
        ]
    found = [
        _limit(cells, machine, name, column, demand, capacity, f"{subject} {words}")
        for name, column, demand, capacity, words in demands
        if not np.isnan(demand).all() and cells.find(capacity) is not None
    ]
    if cells.kind in PATHS and "feed" in cells.used and "power" in cells.used and np.isnan(cut.power).all():
        message = (
            f"{subject} is not checked for power: that needs a Specific cutting force and a Depth of cut."
        )
        cells.context.problems.warn("power-unchecked", message, cells.row.origin())
    return [*found, *_suitability(cells, machine, subject)]


def _limit(
    cells: Cells, machine: Machine, name: str, column: str, demand: Real, capacity: str, words: str
) -> Limit:
    cell = cells.used[capacity]
    beyond = np.asarray((demand > cell.value * (1 + SLACK)) & cells.done)
    needs, has = (in_unit(first(each, int(beyond.argmax())), cell.unit, 3) for each in (demand, cell.value))
    before, between, after, _ = words.rsplit("{}", 3)
    message = f"{before}{needs}{between}{machine.name}{after}{has} ({cell.formula.origin})."
    failure = Problem(BEYOND_MACHINE, message, cells.row.origin(column), "warning") if beyond.any() else None
    return Limit(name, ~beyond, failure, demand, cell.value, cell.unit)


def _suitability(cells: Cells, machine: Machine, subject: str) -> Iterator[Limit]:
    if cells.kind is None or not machine.type or machine.type in (types := KINDS[cells.kind]):
        return
    if machine.type == "lathe" and "mill" in types:
        name, passed = "live tooling", machine.live_tooling
        message = f"{subject} needs a mill or live tooling, but {machine.name} has none."
    else:
        name, passed = "type of machine", False
        message = f"{subject} needs a {' or '.join(types)}, but {machine.name} is a {machine.type}."
    failure = None if passed else Problem(BEYOND_MACHINE, message, cells.row.origin("machine"), "warning")
    yield Limit(name, passed | ~cells.done, failure)
