"""How each made line is made, and what that adds to a machine's cost and tooling.

A Process cell lists alternatives with `or` or `;`, and steps that follow each other with `+`. It calls the
part's own operations `Machining`, which is also what a blank cell means for a part that has any.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from costing.arrays import Flags, Floats, Ints, Real, pooled, ratio, round_up
from costing.estimate.buying import Buying
from costing.estimate.job import Job
from costing.estimate.machining.process import Router, routed_lines
from costing.estimate.machining.records import Routing
from costing.estimate.processes import ProcessCost, cost_process, line_variables
from costing.formulas.units import Quantity
from costing.problems import InputError, Origin, Problem, bad_input, did_you_mean
from costing.project.rate_card import Process
from costing.project.routing import MACHINING

QUOTED_TOOLS = "Quoted tools"
_OR = r"[;|\n]|,\s|\s+or\s+"


@dataclass(frozen=True)
class Option:
    """One way of making some lines."""

    steps: list[ProcessCost]

    @property
    def name(self) -> str:
        return " + ".join(step.process.name for step in self.steps)

    @property
    def includes_material(self) -> bool:
        return any(step.process.includes_material for step in self.steps)


@dataclass(frozen=True)
class Making:
    """Lines with the same Process cell. `chosen` is each one's place among the options."""

    lines: Ints
    options: list[Option]
    chosen: Ints

    def routings(self) -> Iterator[tuple[Routing, Flags]]:
        """Those of the chosen options, each with the draws in which it is."""
        for place, option in enumerate(self.options):
            for step in option.steps:
                for routing, chosen in zip(step.routings, self.chosen, strict=False):
                    if (chosen == place).any():
                        yield routing, chosen == place


@dataclass(frozen=True)
class Charge:
    """What one process adds to one machine, for the lines of `cost`. It is zero where another was chosen.

    Lines of one part share its set-up and its tool, by their quantities.
    """

    cost: ProcessCost
    active: Flags
    running: Floats
    set_up: Floats
    tool: Floats
    pieces: Floats  # of the part, over all its lines, for one machine

    def tooling_for(self, units: Real) -> Floats:
        """The cost of all the tools that so many machines use up."""
        return self.tool * tools_needed(self.pieces * units, self.cost.life)


def tools_needed(pieces: Real, life: Real) -> Floats:
    return np.maximum(round_up(pieces / life), 1.0)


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
                _warn_of_unclear_quotes(job, lines, routes)
            options = [_option(job, route, lines, known, router, quotable) for route in routes]
            makings.append(Making(lines, options, _choose(job, options, lines, needed, buying)))
    _warn_of_ignored_operations(job)
    job.problems.extend(problem for making in makings for problem in _beyond_machines(making))
    return makings + _quoted_tools(job, tooled)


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
        takes_quote = quotable and at == tooled[0]
        quote = _not_negative(job, "tool_cost", lines) if takes_quote else np.nan
        tool = np.where(np.isnan(quote), steps[at].tool, quote) * _tool_share(job, lines)
        steps[at] = replace(steps[at], tool=tool, takes_quote=takes_quote)
    return Option(steps)


def _warn_of_unclear_quotes(job: Job, lines: Ints, routes: list[list[Process]]) -> None:
    tooled = sum(any(process.tooling for process in route) for route in routes)
    if not tooled or "tool_cost" not in job.bom.columns:
        return
    bom = job.bom
    quoted = bom.columns["tool_cost"].filled[bom.rows("tool_cost")]
    for line in lines[quoted[lines]].tolist() if tooled > 1 else ():
        message = "this is taken as the cost of the tool whichever of the line's processes is chosen."
        job.problems.warn("unclear-tool-cost", message, bom.origin(line, "tool_cost"))
    for line in lines[~quoted[lines] & np.isin(bom.part_numbers[lines], bom.part_numbers[quoted])].tolist():
        message = "another line of this part has a Tool cost, but this line's share is the process's. Give it here too."
        job.problems.warn("unclear-tool-cost", message, bom.origin(line, "tool_cost"))


def _not_negative(job: Job, name: str, lines: Ints) -> Floats:
    values = job.measure(name, "", lines)
    for line in lines[(values < 0).any(axis=1)][:1]:
        raise bad_input("out-of-range", "this cannot be below zero.", job.bom.origin(line, name))
    return values


def _tool_share(job: Job, lines: Ints) -> Floats:
    shares = np.nan_to_num(_not_negative(job, "tool_share", lines), nan=1.0)
    for line in lines[(shares > 1).any(axis=1)].tolist():
        message = "this share is more than the whole tool. Write 50% for a half."
        job.problems.warn("out-of-range", message, job.bom.origin(line, "tool_share"))
    return shares


def _quoted_tools(job: Job, tooled: Flags) -> list[Making]:
    """A Tool cost on a line with no tooled process, such as a supplier's die."""
    if job.stage == "prototype" or "tool_cost" not in job.bom.columns:
        return []
    lines = np.flatnonzero(job.bom.columns["tool_cost"].filled[job.bom.rows("tool_cost")] & ~tooled)
    process = Process(QUOTED_TOOLS, job.bom.table.header("tool_cost"), None, None, None, None, False, "")
    cost = replace(
        cost_process(job, process, lines, {}),
        tool=_not_negative(job, "tool_cost", lines) * _tool_share(job, lines),
    )
    return [Making(lines, [Option([cost])], np.zeros((len(lines), 1), np.intp))] if len(lines) else []


def piece_cost(job: Job, option: Option, price: Floats, pieces: Floats) -> Floats:
    """The cost of one piece made in one way, with its material and its share of set-up, but no tooling."""
    material = 0.0 if option.includes_material else np.nan_to_num(price)
    return np.asarray(
        material + sum(step.piece + ratio(step.set_up, pieces * job.batch) for step in option.steps)
    )


def _choose(job: Job, options: list[Option], lines: Ints, needed: Floats, buying: Buying) -> Ints:
    """The option that costs least over the job's volume, tools included, of those that can make the part."""
    chosen: Ints = np.zeros((len(lines), 1), np.intp)
    if job.volume is not None and len(options) > 1:
        pieces = pooled(job.bom.part_numbers[lines, None], needed[lines])
        totals = []
        for option in options:
            total = piece_cost(job, option, buying.price[lines], pieces) * pieces * job.volume
            for step in option.steps:
                total = total + step.tool * tools_needed(pieces * job.volume, step.life)
                for beyond, _ in step.out_of_range:
                    total = np.where(beyond, np.inf, total)
            totals.append(total)
        chosen = np.argmin(np.broadcast_arrays(*totals), axis=0)
    for place, option in enumerate(options):
        limits = [limit for step in option.steps for limit in step.out_of_range]
        if broken := [problem for beyond, problem in limits if (beyond & (chosen == place)).any()]:
            raise InputError(*broken)
    return chosen[:, :1] if (chosen == chosen[:, :1]).all() else chosen


def charges(job: Job, makings: list[Making], needed: Floats) -> Iterator[Charge]:
    uses: dict[str, list[tuple[ProcessCost, Flags]]] = {}
    for making in makings:
        for place, option in enumerate(making.options):
            if (active := making.chosen == place).any():
                for step in option.steps:
                    uses.setdefault(step.process.name, []).append((step, active))
    for group in uses.values():
        counts = [needed[step.lines] * active for step, active in group]
        width = max(count.shape[1] for count in counts)
        stacked = np.vstack([np.broadcast_to(count, (len(count), width)) for count in counts])
        parts = job.bom.part_numbers[np.concatenate([step.lines for step, _ in group])]
        pools = np.split(pooled(parts[:, None], stacked), np.cumsum([len(count) for count in counts])[:-1])
        for (step, active), count, pieces in zip(group, counts, pools, strict=True):
            share = ratio(count, pieces)
            yield Charge(
                step, active, step.piece * count, step.set_up * share / job.batch, step.tool * share, pieces
            )
