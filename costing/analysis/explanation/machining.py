"""A routing's cost, operation by operation."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from costing.analysis.explanation.line import LineExplainer
from costing.analysis.explanation.nodes import (
    Node,
    Operands,
    as_sum,
    by_formula,
    by_rule,
    each_of,
    money,
    number,
    product,
)
from costing.arrays import first
from costing.estimate.machining.cells import TURN
from costing.estimate.machining.records import Operation, Routing
from costing.project.shop import SIZES

_IDLE = ("approach", "allowance", "tool_change_time", "handling_time")
_OF_A_CUT = {
    "passes": ("passes", "depth_of_cut", "power", "efficiency", "specific_cutting_force"),
    "travel": ("travel", *SIZES),
    "spindle_speed": ("spindle_speed", "cutting_speed", "max_speed"),
}
_UNITS = {"passes": "", "travel": "mm", "spindle_speed": "rpm"}


def piece_cost(node: Node, piece: LineExplainer, routing: Routing) -> Node:
    if not routing.operations:
        return replace(
            node,
            rule="every operation has a Count of zero",
            where=piece.lines.bom.name_origin(piece.line),
        )
    return as_sum(node, lambda: (_operation(piece, each) for each in routing.operations))


def set_up_cost(node: Node, piece: LineExplainer, routing: Routing) -> Node:
    def terms() -> Iterator[Node]:
        for each in routing.operations:
            if each.machine and first(each.set_up_time):
                factors = {"set_up_time": _cell(piece, each, "set_up_time"), "rate": _rate(piece, each)}
                yield product(money(each.machine.name, each.set_up_time * each.rate), factors)
        for rounding in routing.roundings:
            own = next(
                each
                for each in routing.operations
                if each.machine is rounding.machine and "billing_step" in each.cells
            )
            added = _from_cells(
                number("", rounding.time, "min"),
                "to round the batch's time up",
                piece,
                own,
                ("billing_step",),
            )
            term = money(f"{rounding.machine.name}, billing step", rounding.time * rounding.rate)
            yield product(term, {"added_time": added, "rate": _rate(piece, own)})

    return as_sum(node, terms)


def _operation(piece: LineExplainer, operation: Operation) -> Node:
    node = replace(money(operation.name, operation.cost), where=operation.where)
    times = [name for name in ("time", "idle_time") if first(getattr(operation, name))]
    terms = [f"({' + '.join(times)}) * rate" if times[1:] else f"{name} * rate" for name in times[:1]]
    terms += [name for name in ("wear", "price") if first(getattr(operation, name))]
    if not terms:
        return node
    from_cells = partial(_from_cells, piece=piece, operation=operation)
    operands: Operands = {
        "time": partial(_time, piece, operation),
        "idle_time": partial(from_cells, number("", operation.idle_time, "s"), "out of the cut", names=_IDLE),
        "rate": partial(_rate, piece, operation),
        "wear": partial(
            from_cells,
            money("", operation.wear),
            "the edges worn out",
            names=("edge_cost", "tool_life", "taylor_exponent"),
        ),
        "price": lambda: product(money("", operation.price), _counted(piece, operation, "price")),
    }
    return by_formula(node, " + ".join(terms), operands).noting(
        operation.machine.name if operation.machine else ""
    )


def _counted(piece: LineExplainer, operation: Operation, name: str) -> dict[str, Node | None]:
    count = _cell(piece, operation, "count") if first(operation.count) != 1 else None
    return {name: _cell(piece, operation, name), "count": count}


def _time(piece: LineExplainer, operation: Operation) -> Node:
    node, cut = number("time", operation.time, "s"), operation.cut
    if "time" in operation.cells:
        return product(node, _counted(piece, operation, "time"))
    if math.isnan(first(cut.spindle_speed)):
        names = ("count", *SIZES, "sawing_rate", "deposition_rate")
        return _from_cells(node, f"the amount of {operation.kind} over its rate", piece, operation, names)

    def operand(name: str) -> Node:
        if name not in _OF_A_CUT:
            return _cell(piece, operation, name)
        worked = number(name, getattr(cut, name) * (TURN if name == "spindle_speed" else 1.0), _UNITS[name])
        if name in operation.cells and math.isclose(first(operation.cells[name].value), worked.value):
            return _cell(piece, operation, name)
        return _from_cells(worked, f"by the rules of {operation.kind}", piece, operation, _OF_A_CUT[name])

    count, teeth = "count * " * (first(operation.count) != 1), " * teeth" * ("teeth" in operation.cells)
    names = ("count", "feed", "teeth", *_OF_A_CUT)
    return by_formula(
        node, f"{count}passes * travel / (feed{teeth} * spindle_speed / rev)", each_of(operand, names)
    )


def _rate(piece: LineExplainer, operation: Operation) -> Node:
    node = replace(number("rate", operation.rate, "/h"), where=operation.where)
    names = [name for name in ("rate", "labour_rate") if name in operation.cells]
    if len(names) < 2:
        return _cell(piece, operation, *names) if names else node
    key = (piece.lines.context.stage, *(operation.cells[name].formula.origin for name in names))
    return as_sum(
        replace(node, where=None, key=key), lambda: (_cell(piece, operation, name) for name in names)
    )


def _from_cells(
    node: Node, rule: str, piece: LineExplainer, operation: Operation, names: tuple[str, ...]
) -> Node:
    used = [name for name in names if name in operation.cells]
    return by_rule(
        replace(node, where=operation.where), rule, each_of(partial(_cell, piece, operation), used)
    )


def _cell(piece: LineExplainer, operation: Operation, name: str) -> Node:
    cell = operation.cells[name]
    sizes = {f"stock_{size}": node for size, node in piece.stock_sizes().items()}
    local = each_of(sizes.__getitem__, [size for size in sizes if not piece.cells.scope.knows(size)])
    unit = operation.row.columns[name].numbers.unit if operation.row.formula(name) else ""
    return piece.cells.written(number(name, cell.value, cell.unit), cell.formula, local, unit or cell.unit)
