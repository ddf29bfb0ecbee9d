"""Material and work that come to nothing, because a cell that they rest on is zero or blank."""

import numpy as np

from costing.arrays import Ints
from costing.estimate.context import line_problems
from costing.estimate.lines import Lines
from costing.estimate.machining.records import Operation
from costing.estimate.processes import ProcessCost
from costing.formulas.names import label_of
from costing.problems import Origin


def report_zero_costs(lines: Lines) -> None:
    _report_free_stock(lines)
    for charge in lines.charges:
        free = charge.active.any(axis=1) & (charge.cost.piece == 0).all(axis=1) & charge.pieces.any(axis=1)
        if charge.cost.process.formulas and free.any():
            _report_free_work(lines, charge.cost, np.flatnonzero(free))
    for routing in lines.routings:
        for operation in routing.operations:
            _report_free_operation(lines, operation)


def _report_free_stock(lines: Lines) -> None:
    """A line that is free altogether is reported as such. Here a process hides the zero."""
    bom, buying = lines.bom, lines.buying

    def describe(line: int) -> tuple[str, Origin]:
        if buying.has_own_price[line]:
            return f'"{bom.names[line]}" is bought for nothing.', bom.origin(line, buying.own.column(line))
        column = next((name for name in ("mass", "volume", "length") if bom.text(name)[line]), None)
        return f'"{bom.names[line]}" has a size of zero, so its material costs nothing.', bom.origin(
            line, column
        )

    paid = lines.pays_for_material.all(axis=1) & lines.quantities.needed.any(axis=1)
    no_amount = (buying.items[:, 0] >= 0) & (buying.amount == 0).all(axis=1)
    no_price = buying.has_own_price & (buying.price == 0).all(axis=1) & lines.total.any(axis=1)
    lines.context.problems.extend(
        line_problems("zero-price", paid & (no_amount | no_price), describe, "warning")
    )


def _report_free_work(lines: Lines, cost: ProcessCost, places: Ints) -> None:
    """A zero among the rate card's rates is reported at its own cell."""
    context, process = lines.context, cost.process
    if process.cost is None or not process.cost.names:
        if not process.tooling:  # a process may be there for its tool alone
            message = f'the process "{process.name}" has no cost for a piece, so that is counted as free.'
            context.problems.warn("zero-rate", message, process.cost_origin)
        return
    for name in (
        name for name in process.cost.names if name in cost.variables and name in context.bom.columns
    ):
        zero = ~np.asarray(cost.variables[name].value)[places].any(axis=1)
        message = f'{label_of(name)} is zero, so "{process.name}" costs nothing for a piece.'
        context.report("zero-rate", cost.lines[places[zero]], name, message)


def _report_free_operation(lines: Lines, operation: Operation) -> None:
    for name in ("rate", "price"):
        cell = operation.cells.get(name)
        if cell and not np.any(cell.value) and not cell.formula.names and not np.any(operation.rate):
            subject = operation.machine.name if operation.machine and name == "rate" else operation.name
            message = f'the {name} of "{subject}" is zero, so its work is counted as free.'
            lines.context.problems.warn("zero-rate", message, cell.formula.origin)
