"""A BOM's own word on tools: its columns Tool cost and Tool share."""

from dataclasses import replace

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.estimate.job import Job
from costing.estimate.options import Making, Option
from costing.estimate.processes import ProcessCost, cost_process
from costing.problems import bad_input
from costing.project.rate_card import Process

QUOTED_TOOLS = "Quoted tools"


def with_own_tool(job: Job, cost: ProcessCost, takes_quote: bool) -> ProcessCost:
    """A process with each line's share of its tool, at the line's Tool cost if it `takes_quote` and has one."""
    quote = _not_negative(job, "tool_cost", cost.lines) if takes_quote else np.nan
    tool = np.where(np.isnan(quote), cost.tool, quote) * _tool_share(job, cost.lines)
    return replace(cost, tool=tool, takes_quote=takes_quote)


def quoted_tools(job: Job, tooled: Flags) -> list[Making]:
    """A Tool cost on a line with no tooled process, such as a supplier's die."""
    if job.stage == "prototype" or "tool_cost" not in job.bom.columns:
        return []
    lines = np.flatnonzero(_has_quote(job) & ~tooled)
    process = Process(QUOTED_TOOLS, job.bom.table.header("tool_cost"))
    cost = replace(
        cost_process(job, process, lines, {}),
        tool=_not_negative(job, "tool_cost", lines) * _tool_share(job, lines),
    )
    return [Making(lines, [Option([cost])], np.zeros((len(lines), 1), np.intp))] if len(lines) else []


def warn_of_unclear_quotes(job: Job, lines: Ints, routes: list[list[Process]]) -> None:
    tooled = sum(any(process.tooling for process in route) for route in routes)
    if not tooled or "tool_cost" not in job.bom.columns:
        return
    bom = job.bom
    quoted = _has_quote(job)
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


def _has_quote(job: Job) -> Flags:
    return job.bom.columns["tool_cost"].filled[job.bom.rows("tool_cost")]
