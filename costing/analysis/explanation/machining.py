"""A routing's cost, operation by operation."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from costing.analysis.explanation.line import LineExplainer
from costing.analysis.explanation.nodes import Node, as_sum, by_rule, each_of, money, number
from costing.analysis.explanation.ruled import Operand, is_same, ruled, unless
from costing.arrays import first
from costing.estimate.line_rules import CUTTING_TIME, OPERATION_COST, REPEATED, TIME_COST
from costing.estimate.machining.cells import TURN
from costing.estimate.machining.records import Cell, Operation, Routing
from costing.project.shop import SIZES

# What the engine finds by code: in which unit, how, and from which cells.
_FOUND = {
    "idle_time": ("s", "out of the cut", ("approach", "allowance", "tool_change_time", "handling_time")),
    "wear": ("", "the edges worn out", ("edge_cost", "tool_life", "taylor_exponent")),
    "time": ("s", "the amount of {} over its rate", ("count", *SIZES, "sawing_rate", "deposition_rate")),
    "passes": (
        "",
        "by the rules of {}",
        ("passes", "depth_of_cut", "power", "efficiency", "specific_cutting_force"),
    ),
    "travel": ("mm", "by the rules of {}", ("travel", *SIZES)),
    "spindle_speed": ("rpm", "by the rules of {}", ("spindle_speed", "cutting_speed", "max_speed")),
    "added_time": ("min", "to round the batch's time up", ("billing_step",)),
}


def piece_cost(node: Node, part: LineExplainer, routing: Routing) -> Node:
    if not routing.operations:
        where = part.lines.bom.name_origin(part.line)
        return replace(node, rule="every operation has a Count of zero", where=where)
    return as_sum(node, lambda: (OperationExplainer(part, each).cost() for each in routing.operations))


def set_up_cost(node: Node, part: LineExplainer, routing: Routing) -> Node:
    def terms() -> Iterator[Node]:
        for each in routing.operations:
            if each.machine and first(each.set_up_time):
                own = OperationExplainer(part, each)
                yield own.time_cost(money(each.machine.name, each.set_up_cost), own.cell("set_up_time"))
        for rounding in routing.roundings:
            own = OperationExplainer(part, rounding.operations[0])
            cost = money(f"{rounding.machine.name}, billing step", rounding.cost)
            yield own.time_cost(cost, own.found("added_time", first(rounding.time)))

    return as_sum(node, terms)


@dataclass(frozen=True)
class OperationExplainer:
    """The explainer of one operation of a line."""

    part: LineExplainer
    operation: Operation

    def cost(self) -> Node:
        operation = self.operation
        node = replace(money(operation.name, operation.cost), where=operation.where)
        node = ruled(node, OPERATION_COST, self._of_cost) if node.value else node
        return node.noting(operation.machine.name if operation.machine else "")

    def time_cost(self, node: Node, time: Node) -> Node:
        return ruled(node, TIME_COST, {"time": time.called(time.label), "rate": self._rate()})

    def cell(self, name: str) -> Node:
        cell = self.operation.cells[name]
        sizes = each_of(partial(self._size, cell), cell.sizes)
        return self.part.cells.written(number(name, cell.value, cell.unit), cell.formula, sizes)

    def _size(self, cell: Cell, name: str) -> Node:
        if name == "diameter":
            return number(name, cell.sizes[name], "mm", self.operation.where).noting("at which it cuts")
        column = name.removeprefix("stock_")
        return self.part.stock_sizes().get(column) or self.part.measured(column)

    def found(self, name: str, value: float) -> Node:
        unit, how, names = _FOUND[name]
        node = replace(number(name, value, unit, self.operation.where), is_money=name == "wear")
        if name in self.operation.cells and is_same(self.cell(name), node):
            return self.cell(name)
        used = [each for each in names if each in self.operation.cells]
        return by_rule(node, how.format(self.operation.kind), each_of(self.cell, used))

    def _of_cost(self, name: str) -> Operand:
        operation, value = self.operation, first(getattr(self.operation, name))
        if name == "rate":
            return self._rate()
        if not value:
            return 0
        node = money(name, value) if name == "price" else number(name, value, "s")
        if name in operation.cells:
            return ruled(
                node, REPEATED, {"once": self.cell(name).called(name), "count": self._of_cut("count")}
            )
        if name == "time" and not math.isnan(first(operation.cut.spindle_speed)):
            return ruled(node, CUTTING_TIME, self._of_cut)
        return self.found(name, value)

    def _of_cut(self, name: str) -> Operand:
        if name in _FOUND:
            return self.found(
                name, first(getattr(self.operation.cut, name)) * (TURN if name == "spindle_speed" else 1)
            )
        return unless(1, self.cell(name)) if name in self.operation.cells else 1

    def _rate(self) -> Node:
        operation = self.operation
        node = number("rate", operation.rate, "/h")
        names = [name for name in ("rate", "labour_rate") if name in operation.cells]
        if len(names) < 2:
            return self.cell(*names) if names else replace(node, where=operation.where)
        key = (self.part.lines.context.stage, *(operation.cells[name].formula.origin for name in names))
        return as_sum(replace(node, key=key), lambda: map(self.cell, names))
