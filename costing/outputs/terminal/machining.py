"""What `costing machining` prints: an operation sheet for each routed part."""

import math
from collections.abc import Sequence
from itertools import groupby

from costing.arrays import Real, first
from costing.estimate.estimate import Estimate
from costing.estimate.lines import Lines
from costing.estimate.machining.records import Operation, Routing
from costing.estimate.piece_costs import piece_costs
from costing.formulas.display import counted, fixed, significant
from costing.outputs import wording
from costing.outputs.terminal.screen import say, table

_HEADERS = ("rpm", "Feed [mm]", "Passes", "Cut [s]", "Idle [s]", "Cost")


def show_machining(estimate: Estimate, routings: Sequence[Routing]) -> None:
    name, lines = wording.title(estimate.project), estimate.lines
    if not routings:
        say(f"{name} has no routed parts. Give a part rows on the sheet Operations, beside the BOM.")
        return
    cost = sum(first(lines.total[routing.line]) for routing in routings)
    least = "at least " * any(lines.unpriced[routing.line] for routing in routings)
    amount = least + wording.money(cost, estimate.project.currency)
    say(f"{name}: {amount} a unit goes on {counted(len(routings), 'routed part')}.", strong=True)
    for routing in routings:
        _show_part(lines, routing)


def _show_part(lines: Lines, routing: Routing) -> None:
    costs, operations = piece_costs(lines, routing), routing.operations
    amount = wording.money(costs["cost"], lines.context.project.currency)
    say()
    say(f"{lines.bom.names[routing.line]}: {amount} a piece{_stock(lines, routing.line)}.", strong=True)
    rows = []
    for machine, group in groupby(operations, lambda each: each.machine):
        rows.append([machine.name if machine else "Subcontracted"])
        rows += [_row(operation) for operation in group]
    set_up = "Set-up and billing steps" if routing.roundings else "Set-up"
    others = {
        f"{set_up}, over {significant(first(routing.pieces))}": costs["set_up_cost"],
        "Material": costs["material_cost"],
        "Other processes": costs["other_processes_cost"],
    }
    rows += [[label, *[""] * 5, fixed(cost)] for label, cost in others.items() if cost]
    if lines.unpriced[routing.line]:
        rows.append(["Material", *[""] * 5, "no price"])
    times = (sum(first(each.time) for each in operations), sum(first(each.idle_time) for each in operations))
    table(
        ("Operation", *_HEADERS),
        rows,
        "lrrrrrr",
        ("Total", "", "", "", *map(fixed, times), fixed(costs["cost"])),
    )
    for operation in operations:
        if failed := [limit.name for limit in operation.limits if limit.failure]:
            say(f"BEYOND THE MACHINE: {operation.name} ({', '.join(failed)}).")


def _stock(lines: Lines, line: int) -> str:
    material = int(lines.items.materials[line, 0])
    for stock in (each for each in lines.masses.stock if line in each.lines):
        sizes = (significant(1000 * first(size[stock.lines == line])) for size in stock.dimensions.values())
        shape = lines.bom.text("shape")[line]
        return f", from {' x '.join(sizes)} mm {shape} of {lines.catalogue.names[material]}"
    return ""


def _row(operation: Operation) -> list[str]:
    cut, count = operation.cut, first(operation.count)
    return [
        f". {operation.name}{f' x {significant(count)}' * (count != 1)}",
        _figure(cut.spindle_speed * 60, 2),
        _figure(cut.feed * 1000, 3),
        _figure(cut.passes, 1),
        *(fixed(first(amount)) for amount in (operation.time, operation.idle_time, operation.cost)),
    ]


def _figure(value: Real, digits: int) -> str:
    return "" if math.isnan(first(value)) else significant(first(value), digits)
