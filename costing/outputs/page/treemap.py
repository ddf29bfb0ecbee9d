"""The cost of a unit as nested boxes, from its assemblies down to its parts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle

import numpy as np
import plotly.graph_objects as go

from costing.arrays import Floats, Ints, first
from costing.estimate.estimate import Estimate
from costing.formulas.display import counted, fixed
from costing.model.listings import description_of, part_of, process_names
from costing.model.model import Model
from costing.outputs.page.cards import Card, Chart
from costing.outputs.page.labels import is_part_number, share_of
from costing.outputs.page.plots import INK, literal, plot, tip
from costing.outputs.wording import money

_MOST_BOXES = 400
_MOST_CATEGORIES = 40  # with more, they are no help in grouping
_LONGEST_NAME, _LONGEST_ROLE = 30, 22
_ROOT = "unit"
_TINTS = ("#9cc9e6", "#f5d08a", "#9fd9c5", "#e6bcd5", "#c3cfdb", "#f0b996", "#c9e4f7", "#e9e3a4")


@dataclass(frozen=True)
class _Box:
    """A part, an assembly or a category in the treemap."""

    key: str
    parent: str
    name: str
    cost: float  # with all that is inside it
    area: float = 0.0  # its own, apart from what is inside it
    detail: str = ""


def treemap(model: Model) -> Iterator[Card]:
    estimate = model.estimate
    whole, currency = first(estimate.unit_cost), estimate.project.currency
    added = {label: first(figure.value) for label, figure in estimate.unit_costs.items()}
    boxes = [_Box(_ROOT, "", estimate.project.name, whole), *_bom_boxes(estimate)]
    boxes += [_Box(f"added {name}", _ROOT, name, cost, cost) for name, cost in added.items() if cost > 0]
    if len(boxes) < 3:
        return
    decimals = 0 if whole >= 10_000 else 2
    trace = go.Treemap(
        ids=[literal(box.key, 400) for box in boxes],
        parents=[literal(box.parent, 400) for box in boxes],
        values=[box.area for box in boxes],
        labels=[literal(_heading(box, whole, decimals), 400) for box in boxes],
        text=[f"{literal(box.name, 12)}<br><b>{fixed(box.cost, decimals)}</b>" for box in boxes],
        hovertext=[_tip(box, whole, currency) for box in boxes],
        textinfo="text",
        textfont={"color": INK, "size": 12},
        marker={
            "colors": _colours(boxes),
            "line": {"color": "white", "width": 1.5},
            "pad": {"t": 24, "l": 3, "r": 3, "b": 3},
        },
        maxdepth=3,
        pathbar={"visible": False},
        tiling={"pad": 1},
    )
    figure = plot([trace])
    figure.layout.margin = {"l": 10, "r": 10, "t": 0, "b": 10}
    figure.layout.uniformtext = {"minsize": 10, "mode": "hide"}
    credits = float(np.minimum(estimate.lines.total, 0).sum()) + sum(min(cost, 0) for cost in added.values())
    note = f"Credits of {fixed(-credits)} {currency} count in the totals, but have no box."
    unit = f", in {currency}" if currency else ""
    lead = f"For one unit{unit}. Click a box to open it, and again to go back."
    yield Card(lead, Chart(figure), notes=[note] if credits else [])


def _tip(box: _Box, whole: float, currency: str) -> str:
    share = f"{share_of(box.cost, whole)} of the unit cost"
    return tip(box.name, box.detail, money(box.cost, currency), share)


def _heading(box: _Box, whole: float, decimals: int) -> str:
    """A heading that does not fit is hidden, so a small box's has no amount."""
    return f"{box.name}: {fixed(box.cost, decimals)}" if box.cost >= 0.15 * whole else box.name


def _colours(boxes: list[_Box]) -> list[str]:
    """A tint for each outermost box, the dearest first, which all inside it share."""
    outer = sorted((box for box in boxes if box.parent == _ROOT), key=lambda box: -box.cost)
    tints = {_ROOT: "#eef2f5", **dict(zip((box.key for box in outer), cycle(_TINTS)))}
    return [tints.get(box.key) or tints.setdefault(box.key, tints[box.parent]) for box in boxes]


def _bom_boxes(estimate: Estimate) -> Iterator[_Box]:
    """The dearest lines, each after its parent. What is left of an assembly is one box."""
    lines, bom = estimate.lines, estimate.project.bom
    own = np.maximum(lines.total[:, 0], 0.0)
    areas = bom.added_up(own[:, None])[:, 0]
    ranked = np.lexsort((bom.depths, -areas))[:_MOST_BOXES]
    kept = ranked[areas[ranked] > 0]
    groups, parents = _groups(estimate)
    keys = {-1: _ROOT, **{line: f"line {line}" for line in kept.tolist()}}
    keys |= {-2 - at: box.key for at, box in enumerate(groups)}
    if len(tops := np.flatnonzero(parents == -1)) == 1 and bom.is_assembly[tops[0]]:
        keys[int(tops[0])] = _ROOT  # the machine itself needs no second frame
    yield from groups
    processes = process_names(lines) if lines.processed[kept].any() else []
    for line in sorted(kept.tolist(), key=lambda line: bom.depths[line]):
        key, parent, cost = keys[line], keys[int(parents[line])], float(lines.rolled_up[line, 0])
        name, detail = _names(estimate, line)
        if key != _ROOT:
            area = 0.0 if bom.is_assembly[line] else own[line]
            yield _Box(key, parent, name, cost, area, "" if detail == name else detail)
        if bom.is_assembly[line] and own[line]:
            work = (processes and processes[line]) or "Assembly work"
            yield _Box(f"work {line}", key, work, own[line], own[line], name)
    yield from _small_lines(estimate, kept, parents, keys, areas)


def _names(estimate: Estimate, line: int) -> tuple[str, str]:
    """For the box, and for its hover text. A short description tells more than a part number."""
    lines, item = estimate.lines, int(estimate.lines.items.parts[line, 0])
    part, description = part_of(lines, line), description_of(lines, line)
    listed = estimate.project.catalogue.item_texts("description")[item] if item >= 0 else ""
    if is_part_number(part) and (item >= 0 or not estimate.project.bom.is_assembly[line]):
        names_a_role = lines.items.sized[line] and len(description) <= _LONGEST_ROLE  # such as "Lift motor"
        for text in (description, listed) if names_a_role else (listed or description,):
            short = re.split(r", | (?=\d+ ?x)", text)[0]  # up to its first clause or its sizes
            if short[:1].isalpha() and len(short) <= _LONGEST_NAME:
                return short, f"{part}: {description}"
    return part, description


def _groups(estimate: Estimate) -> tuple[list[_Box], Ints]:
    """A flat BOM is grouped by category. Each line's parent: a line, -1 for none, or from -2 down a group."""
    bom, categories = estimate.project.bom, estimate.lines.category_lines
    if bom.is_assembly.any() or not 1 < len(categories) <= _MOST_CATEGORIES:
        return [], bom.parents
    parents, groups = bom.parents.copy(), []
    for at, (name, members) in enumerate(categories.items()):
        parents[members] = -2 - at
        groups.append(_Box(f"group {at}", _ROOT, name, float(estimate.lines.total[members, 0].sum())))
    return groups, parents


def _small_lines(
    estimate: Estimate, kept: Ints, parents: Ints, keys: dict[int, str], areas: Floats
) -> Iterator[_Box]:
    left = np.setdiff1d(np.flatnonzero((areas > 0) & np.isin(parents, [*keys])), kept)
    for parent in np.unique(parents[left]).tolist():
        members = left[parents[left] == parent]
        cost, area = float(estimate.lines.rolled_up[members, 0].sum()), float(areas[members].sum())
        yield _Box(f"rest {parent}", keys[parent], counted(len(members), "smaller line"), cost, area)
