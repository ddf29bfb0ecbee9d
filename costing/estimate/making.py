"""How each made line is made, by its Process cell.

A Process cell lists alternatives with `or` or `;`, and steps that follow each other with `+`. It calls the
part's own operations `Machining`, which is also what a blank cell means for a part that has any.
"""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from costing.arrays import Ints
from costing.estimate.buying import Buying
from costing.estimate.job import Job
from costing.estimate.machining.process import Router, routed_lines
from costing.estimate.options import Making, Option, choose
from costing.estimate.processes import cost_process, line_variables
from costing.estimate.quoted_tools import quoted_tools, warn_of_unclear_quotes, with_own_tool
from costing.formulas.units import Quantity
from costing.problems import Origin, Problem, bad_input, did_you_mean
from costing.project.rate_card import Process
from costing.project.routing import MACHINING

_OR = r"[;|\n]|,\s|\s+or\s+"


def plan_making(job: Job, router: Router, buying: Buying) -> list[Making]:
    needed, groups = router.quantities.needed, _groups(job)
    known = line_variables(router.masses, buying) if groups else {}
    makings: list[Making] = []
    tooled = np.zeros(job.bom.size, bool)
    for text, column, lines, routed in groups:
        with job.problems.collecting():
            own = {MACHINING.casefold(): router.process} if routed else {}
            routes = _routes(job.project.rate_card.processes | own, text, job.bom.origin(lines[0], column))
            tooled[lines] = any(process.tooling for route in routes for process in route)
            routes = routes[: 1 if job.volume is None else None]
            quotable = column == "process"  # a Tool cost is not that of a prototype's own process
            if quotable:
                warn_of_unclear_quotes(job, lines, routes)
            options = [_option(job, route, lines, known, router, quotable) for route in routes]
            makings.append(Making(lines, options, choose(job, options, lines, needed, buying)))
    _warn_of_ignored_operations(job)
    job.problems.extend(problem for making in makings for problem in _beyond_machines(making))
    return makings + quoted_tools(job, tooled)


def _groups(job: Job) -> list[tuple[str, str, Ints, bool]]:
    """Each Process text with its column and its lines, apart for those that have operations."""
    groups, routed = job.staged("process"), routed_lines(job)
    if groups and not (job.project.rate_card.processes or job.project.routings):
        if not job.project.bom_alone:
            message = "no rate card has processes, so this column adds no cost. Name one under `rates`."
            job.problems.warn("no-processes", message, job.bom.table.header("process"))
        return []
    blank = routed.copy()
    found = []
    for text, (column, lines) in groups.items():
        blank[lines] = False
        found += [(text.strip(), column, lines[routed[lines] == has], has) for has in (False, True)]
    found.append((MACHINING, "process", np.flatnonzero(blank), True))
    return [group for group in found if len(group[2])]


def _warn_of_ignored_operations(job: Job) -> None:
    """Operations may be there for the prototype alone."""
    for line in np.flatnonzero(routed_lines(job)).tolist():
        cells = [job.bom.text(column)[line] for column in ("process", "prototype_process")]
        named = {name.strip().casefold() for cell in cells for name in re.split(rf"{_OR}|\+", cell)}
        if cells[0] and MACHINING.casefold() not in named:
            message = (
                f'the operations of "{job.bom.names[line]}" add no cost, as this cell does not name them. '
                f'Write "{cells[0]} + {MACHINING}", or clear it.'
            )
            job.problems.warn("unused-operations", message, job.bom.origin(line, "process"))


def _beyond_machines(making: Making) -> Iterator[Problem]:
    for routing, chosen in making.routings():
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
    job: Job, route: list[Process], lines: Ints, known: dict[str, Quantity], router: Router, quotable: bool
) -> Option:
    steps = [cost_process(job, each, lines, known) if each.formulas else router.cost(lines) for each in route]
    tooled = [at for at, process in enumerate(route) if process.tooling]
    for at in tooled:
        steps[at] = with_own_tool(job, steps[at], takes_quote=quotable and at == tooled[0])
    return Option(steps)
