"""How each made line is made, by its Process cell.

A Process cell lists alternatives with `or` or `;`, and steps that follow each other with `+`. It calls the
part's own operations `Machining`, which is also what a blank cell means for a part that has any.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from costing.arrays import Ints
from costing.estimate.context import EstimateContext
from costing.estimate.machining.process import Router, machining_process, routed_lines
from costing.estimate.options import Option, ProcessSelection, choose
from costing.estimate.processes import cost_process, line_variables
from costing.estimate.purchase_prices import PurchasePrices
from costing.estimate.quoted_tools import quoted_tools, warn_of_unclear_quotes, with_own_tool
from costing.formulas.units import Quantity
from costing.problems import Origin, Problem, bad_input, did_you_mean
from costing.project.rate_card import Process
from costing.project.routing import MACHINING

_OR = r"[;|\n]|,\s|\s+or\s+"


class ProcessCell(NamedTuple):
    """The lines that have one text in a column of processes. Each route is one way to make them, step by step."""

    column: str
    lines: Ints
    routes: list[list[Process]]


def read_processes(context: EstimateContext) -> list[ProcessCell]:
    found = []
    for text, column, lines, routed in _groups(context):
        with context.problems.collecting():
            own = {MACHINING.casefold(): machining_process(context)} if routed else {}
            where = context.bom.origin(lines[0], column)
            found.append(
                ProcessCell(column, lines, _routes(context.project.rate_card.processes | own, text, where))
            )
    return found


def select_processes(
    context: EstimateContext, cells: list[ProcessCell], router: Router, buying: PurchasePrices
) -> list[ProcessSelection]:
    selections: list[ProcessSelection] = []
    tooled = np.zeros(context.bom.size, bool)
    for column, lines, routes in cells:
        with context.problems.collecting():
            tooled[lines] = any(process.tooling for route in routes for process in route)
            routes = routes[: 1 if context.volume is None else None]
            quotable = column == "process"  # a Tool cost is not that of a prototype's own process
            if quotable:
                warn_of_unclear_quotes(context, lines, routes)
            known = line_variables(router.masses, buying, lines)
            options = [_option(context, route, lines, known, router, quotable) for route in routes]
            chosen = choose(context, options, lines, router.quantities.needed, buying)
            selections.append(ProcessSelection(lines, options, chosen))
    _warn_of_ignored_operations(context)
    context.problems.extend(problem for selection in selections for problem in _beyond_machines(selection))
    return selections + quoted_tools(context, tooled)


def _groups(context: EstimateContext) -> list[tuple[str, str, Ints, bool]]:
    """Each Process text with its column and its lines, apart for those that have operations."""
    groups, routed = context.staged("process"), routed_lines(context)
    if groups and not (context.project.rate_card.processes or context.project.routings):
        if not context.project.bom_alone:
            message = "no rate card has processes, so this column adds no cost. Name one under `rates`."
            context.problems.warn("no-processes", message, context.bom.table.header("process"))
        return []
    blank = routed.copy()
    found = []
    for text, (column, lines) in groups.items():
        blank[lines] = False
        found += [(text.strip(), column, lines[routed[lines] == has], has) for has in (False, True)]
    found.append((MACHINING, "process", np.flatnonzero(blank), True))
    return [group for group in found if len(group[2])]


def _warn_of_ignored_operations(context: EstimateContext) -> None:
    """Operations may be there for the prototype alone."""
    for line in np.flatnonzero(routed_lines(context)).tolist():
        cells = [context.bom.text(column)[line] for column in ("process", "prototype_process")]
        named = {name.strip().casefold() for cell in cells for name in re.split(rf"{_OR}|\+", cell)}
        if cells[0] and MACHINING.casefold() not in named:
            message = (
                f'the operations of "{context.bom.names[line]}" add no cost, as this cell does not name them. '
                f'Write "{cells[0]} + {MACHINING}", or clear it.'
            )
            context.problems.warn("unused-operations", message, context.bom.origin(line, "process"))


def _beyond_machines(selection: ProcessSelection) -> Iterator[Problem]:
    for routing, chosen in selection.routings():
        for limit in (limit for operation in routing.operations for limit in operation.limits):
            if limit.failure and (chosen & ~limit.passed).any():
                yield limit.failure


def _routes(processes: Mapping[str, Process], text: str, where: Origin) -> list[list[Process]]:
    def split(text: str, separator: str) -> list[str]:
        return (
            [text] if text.casefold() in processes else [part.strip() for part in re.split(separator, text)]
        )

    routes = [split(option, r"\+") for option in split(text, _OR) if option]
    for name in (name for route in routes for name in route):
        if name.casefold() == MACHINING.casefold() and name.casefold() not in processes:
            message = f'"{MACHINING}" stands for the part\'s rows on the Operations sheet, and it has none.'
            raise bad_input("unknown-process", message, where)
        if name.casefold() not in processes:
            hint = did_you_mean(name, [process.name for process in processes.values()])
            raise bad_input("unknown-process", f'no rate card has the process "{name}".{hint}', where)
    if not routes:
        raise bad_input("unknown-process", "this cell names no process.", where)
    return [[processes[name.casefold()] for name in route] for route in routes]


def _option(
    context: EstimateContext,
    route: list[Process],
    lines: Ints,
    known: dict[str, Quantity],
    router: Router,
    quotable: bool,
) -> Option:
    steps = [
        cost_process(context, each, lines, known) if each.formulas else router.cost(lines) for each in route
    ]
    tooled = [at for at, process in enumerate(route) if process.tooling]
    for at in tooled:
        steps[at] = with_own_tool(context, steps[at], takes_quote=quotable and at == tooled[0])
    return Option(steps)
