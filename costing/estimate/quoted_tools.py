"""A BOM's own word on tools: its columns Tool cost and Tool share."""

from dataclasses import replace

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.estimate.context import EstimateContext
from costing.estimate.options import Option, ProcessSelection
from costing.estimate.processes import ProcessCost, cost_process
from costing.project.rate_card import Process

QUOTED_TOOLS = "Quoted tools"


def with_own_tool(context: EstimateContext, cost: ProcessCost, takes_quote: bool) -> ProcessCost:
    """A process with each line's share of its tool, at the line's Tool cost if it `takes_quote` and has one."""
    shares = np.nan_to_num(_not_negative(context, "tool_share", cost.lines), nan=1.0)
    message = "this share is more than the whole tool. Write 50% for a half."
    context.report("out-of-range", cost.lines[(shares > 1).any(axis=1)], "tool_share", message)
    if not takes_quote:
        return replace(cost, tool_share=shares)
    quote = _not_negative(context, "tool_cost", cost.lines)
    tool_cost = np.where(np.isnan(quote), cost.tool_cost, quote)
    return replace(cost, tool_cost=tool_cost, tool_share=shares, quoted=~np.isnan(quote[:, 0]))


def quoted_tools(context: EstimateContext, tooled: Flags) -> list[ProcessSelection]:
    """A Tool cost on a line with no tooled process, such as a supplier's die."""
    if context.stage == "prototype" or "tool_cost" not in context.bom.columns:
        return []
    lines = np.flatnonzero(_has_quote(context) & ~tooled)
    process = Process(QUOTED_TOOLS, context.bom.table.header("tool_cost"))
    cost = with_own_tool(context, cost_process(context, process, lines, {}), takes_quote=True)
    return (
        [ProcessSelection(lines, [Option([cost])], np.zeros((len(lines), 1), np.intp))] if len(lines) else []
    )


def warn_of_unclear_quotes(context: EstimateContext, lines: Ints, routes: list[list[Process]]) -> None:
    tooled = sum(any(process.tooling for process in route) for route in routes)
    if not tooled or "tool_cost" not in context.bom.columns:
        return
    quoted, parts = _has_quote(context), context.bom.part_numbers
    if tooled > 1:
        message = "this is taken as the cost of the tool whichever of the line's processes is chosen."
        context.report("unclear-tool-cost", lines[quoted[lines]], "tool_cost", message)
    unquoted = lines[~quoted[lines] & np.isin(parts[lines], parts[quoted])]
    message = (
        "another line of this part has a Tool cost, but this line's share is the process's. Give it here too."
    )
    context.report("unclear-tool-cost", unquoted, "tool_cost", message)


def _not_negative(context: EstimateContext, name: str, lines: Ints) -> Floats:
    values = context.measure(name, "", lines)
    context.report(
        "out-of-range", lines[(values < 0).any(axis=1)], name, "this cannot be below zero.", "error"
    )
    return values


def _has_quote(context: EstimateContext) -> Flags:
    return context.bom.columns["tool_cost"].filled[context.bom.rows("tool_cost")]
