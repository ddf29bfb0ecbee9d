"""The path of the tool in each kind of cut, from the row's sizes and the workpiece."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from costing.arrays import SLACK, Real, round_up
from costing.estimate.machining.cells import Cells

SKIM = 0.001  # what facing and face milling take off, unless the row says
DRILL_POINT = 0.3  # the length of a 118 degree point, in diameters


@dataclass(frozen=True)
class Path:
    """The tool takes off a section of `breadth` times its depth of cut, along its feed."""

    diameter: Real  # where the cutting speed is highest
    travel: Real  # of one pass
    breadth: Real
    depth: Real
    in_passes: bool = False  # the depth is shared among passes; if not, each takes it all
    fixed_tool: bool = False  # the tool's own width is the depth of cut, so more passes take no less
    radial: bool = False  # each pass is at another diameter
    side_by_side: Real = 1.0  # passes at each depth
    teeth: Real = 1.0


def _within(cells: Cells, name: str, size: Real, stock: Real) -> Real:
    cells.refuse(size > stock * (1 + SLACK), name, "this is {}, but the stock is only {}.", size, stock)
    return size


def _size(cells: Cells, name: str, stock: Real, default: Real = np.nan) -> Real:
    return _within(cells, name, cells.need(name, default), stock)


def _travel(cells: Cells, name: str, stock: Real) -> Real:
    """A size along the feed, which a row that gives its Travel may leave out."""
    return _size(cells, name, stock, np.nan if cells.in_row(name) else cells.get("travel", np.nan))


def _outside(cells: Cells) -> Real:
    cells.diameter = _size(cells, "diameter", cells.work.diameter, cells.work.diameter)
    return cells.diameter


def _to_the_bore(cells: Cells, diameter: Real) -> Real:
    bore = cells.get("bore", cells.work.bore)
    cells.refuse(bore >= diameter, "bore", "a bore of {} leaves nothing of a diameter of {}.", bore, diameter)
    return (diameter - bore) / 2


def _facing(cells: Cells) -> Path:
    diameter, depth = _outside(cells), _within(cells, "depth", cells.get("depth", SKIM), cells.work.length)
    return Path(diameter, _to_the_bore(cells, diameter), np.pi * diameter, depth, cells.in_row("depth"))


def _turning(cells: Cells) -> Path:
    work = cells.work
    finished, length = _size(cells, "diameter", work.roundest), _travel(cells, "length", work.length)
    start = _size(cells, "from_diameter", work.diameter, work.before_turning(finished, length))
    cells.refuse(finished > start * (1 + SLACK), "diameter", "{} cannot be turned from {}.", finished, start)
    cells.refuse(
        finished <= work.bore, "diameter", "{} is inside the stock's bore of {}.", finished, work.bore
    )
    work.turn(finished, length, cells.done)
    cells.diameter = start
    return Path(start, length, np.pi * start, np.maximum(start - finished, 0.0) / 2, True, radial=True)


def _boring(cells: Cells) -> Path:
    work = cells.work
    cells.diameter = finished = _size(cells, "diameter", work.breadth)
    hole = np.where(np.isnan(work.hole) & (work.bore > 0), work.bore, work.hole)
    start, length = cells.need("from_diameter", hole), _travel(cells, "length", work.longest)
    cells.refuse(finished < start * (1 - SLACK), "diameter", "{} cannot be bored from {}.", finished, start)
    work.open_hole(finished, cells.done)
    return Path(finished, length, np.pi * finished, np.maximum(finished - start, 0.0) / 2, True, radial=True)


def _grooving(cells: Cells) -> Path:
    diameter = _outside(cells)
    depth = _travel(cells, "depth", (diameter - cells.work.bore) / 2)
    if not cells.in_row("width"):
        return Path(diameter, depth, np.pi * diameter, cells.get("depth_of_cut", np.nan))
    width = _size(cells, "width", cells.work.length)
    return Path(diameter, depth, np.pi * diameter, width, True, fixed_tool=True)


def _parting(cells: Cells) -> Path:
    diameter = _outside(cells)
    insert = cells.need("width") if cells.in_row("width") else cells.get("depth_of_cut", np.nan)
    return Path(diameter, _to_the_bore(cells, diameter), np.pi * diameter, insert)


def _hole(cells: Cells) -> tuple[Real, Real]:
    """Its diameter and depth, which the row may call its Length."""
    cells.diameter = _size(cells, "diameter", cells.work.breadth)
    depth = "length" if cells.in_row("length") and not cells.in_row("depth") else "depth"
    return cells.diameter, _travel(cells, depth, cells.work.longest)


def _drilling(cells: Cells) -> Path:
    diameter, depth = _hole(cells)
    cells.work.open_hole(diameter, cells.done)
    return Path(diameter, depth + DRILL_POINT * diameter, np.pi * diameter / 2, diameter / 2)


def _tapping(cells: Cells) -> Path:
    """In and out at the pitch. The thread's groove has a section of about a quarter of the pitch squared."""
    diameter, depth = _hole(cells)
    return Path(diameter, 2 * depth, np.pi * diameter, cells.need("feed") / 4)


def _milling(cells: Cells, width: Real, travel: Real, depth: Real) -> Path:
    beside = round_up(width / cells.diameter)
    return Path(
        cells.diameter, travel, width / beside, depth, True, side_by_side=beside, teeth=cells.need("teeth")
    )


def _slot_milling(cells: Cells) -> Path:
    work = cells.work
    width = _size(cells, "width", work.longest)
    cells.diameter = cutter = cells.get("diameter", width)
    cells.refuse(
        cutter > width * (1 + SLACK), "diameter", "a {} cutter cannot mill a {} slot.", cutter, width
    )
    return _milling(cells, width, _travel(cells, "length", work.longest), _size(cells, "depth", work.longest))


def _face_milling(cells: Cells) -> Path:
    """The cutter runs clear of the face, so it travels its own diameter more."""
    work = cells.work
    cells.diameter = cells.need("diameter")
    width = _size(cells, "width", work.longest, work.breadth)
    length = _size(cells, "length", work.longest, work.sizes.get("length", work.breadth))
    return _milling(cells, width, length + cells.diameter, _size(cells, "depth", work.longest, SKIM))


PATHS: dict[str, Callable[[Cells], Path]] = {
    "facing": _facing,
    "turning": _turning,
    "boring": _boring,
    "grooving": _grooving,
    "parting": _parting,
    "drilling": _drilling,
    "tapping": _tapping,
    "slot milling": _slot_milling,
    "face milling": _face_milling,
}
