"""A BOM's own word on tools: its columns Tool cost and Tool share."""

from dataclasses import replace

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.estimate.context import EstimateContext
from costing.estimate.options import Option, ProcessSelection
from costing.estimate.processes import ProcessCost, cost_process
from costing.problems import bad_input
from costing.project.rate_card import Process

QUOTED_TOOLS = "Quoted tools"


def with_own_tool(context: EstimateContext, cost: ProcessCost, takes_quote: bool) -> ProcessCost:
    """A process with each line's share of its tool, at the line's Tool cost if it `takes_quote` and has one."""
    quote = _not_negative(context, "tool_cost", cost.lines) if takes_quote else np.nan
    tool = np.where(np.isnan(quote), cost.tool, quote) * _tool_share(context, cost.lines)
    return replace(cost, tool=tool, takes_quote=takes_quote)


def quoted_tools(context: EstimateContext, tooled: Flags) -> list[ProcessSelection]:
    """A Tool cost on a line with no tooled process, such as a supplier's die."""
    if context.stage == "prototype" or "tool_cost" not in context.bom.columns:
        return []
    lines = np.flatnonzero(_has_quote(context) & ~tooled)
    process = Process(QUOTED_TOOLS, context.bom.table.header("tool_cost"))
    cost = replace(
        cost_process(context, process, lines, {}),
        tool=_not_negative(context, "tool_cost", lines) * _tool_share(context, lines),
    )
    return (
        [ProcessSelection(lines, [Option([cost])], np.zeros((len(lines), 1), np.intp))] if len(lines) else []
    )


def warn_of_unclear_quotes(context: EstimateContext, lines: Ints, routes: list[list[Process]]) -> None:
    tooled = sum(any(process.tooling for process in route) for route in routes)
    if not tooled or "tool_cost" not in context.bom.columns:
        return
    bom = context.bom
    quoted = _has_quote(context)
    for line in lines[quoted[lines]].tolist() if tooled > 1 else ():
        message = "this is taken as the cost of the tool whichever of the line's processes is chosen."
        context.problems.warn("unclear-tool-cost", message, bom.origin(line, "tool_cost"))
    for line in lines[~quoted[lines] & np.isin(bom.part_numbers[lines], bom.part_numbers[quoted])].tolist():
        message = "another line of this part has a Tool cost, but this line's share is the process's. Give it here too."
        context.problems.warn("unclear-tool-cost", message, bom.origin(line, "tool_cost"))


def _not_negative(context: EstimateContext, name: str, lines: Ints) -> Floats:
    values = context.measure(name, "", lines)
    for line in lines[(values < 0).any(axis=1)][:1]:
        raise bad_input("out-of-range", "this cannot be below zero.", context.bom.origin(line, name))
    return values


def _tool_share(context: EstimateContext, lines: Ints) -> Floats:
    shares = np.nan_to_num(_not_negative(context, "tool_share", lines), nan=1.0)
    for line in lines[(shares > 1).any(axis=1)].tolist():
        message = "this share is more than the whole tool. Write 50% for a half."
        context.problems.warn("out-of-range", message, context.bom.origin(line, "tool_share"))
    return shares


def _has_quote(context: EstimateContext) -> Flags:
    return context.bom.columns["tool_cost"].filled[context.bom.rows("tool_cost")]
