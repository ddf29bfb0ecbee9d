"""What the chosen processes add to one machine's cost and tooling."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Real, pooled
from costing.estimate.context import EstimateContext
from costing.estimate.line_rules import PROCESS_COST, RUNNING, SET_UP, SHARE, TOOLING
from costing.estimate.options import ProcessSelection, tools_needed
from costing.estimate.processes import ProcessCost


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

    @property
    def amount(self) -> Floats:
        return PROCESS_COST(running=self.running, set_up=self.set_up)

    def tooling_for(self, units: Real) -> Floats:
        """The cost of all the tools that so many machines use up."""
        return self.tool * tools_needed(self.pieces * units, self.cost.life)


def charges(context: EstimateContext, selections: list[ProcessSelection], needed: Floats) -> Iterator[Charge]:
    uses: dict[str, list[tuple[ProcessCost, Flags]]] = {}
    for selection in selections:
        for place, option in enumerate(selection.options):
            if (active := selection.chosen == place).any():
                for step in option.steps:
                    uses.setdefault(step.process.name, []).append((step, active))
    for group in uses.values():
        counts = [needed[step.lines] * active for step, active in group]
        width = max(count.shape[1] for count in counts)
        stacked = np.vstack([np.broadcast_to(count, (len(count), width)) for count in counts])
        parts = context.bom.part_numbers[np.concatenate([step.lines for step, _ in group])]
        pools = np.split(pooled(parts[:, None], stacked), np.cumsum([len(count) for count in counts])[:-1])
        for (step, active), count, pieces in zip(group, counts, pools, strict=True):
            share = SHARE(quantity=count, pieces=pieces)
            running = RUNNING(piece_cost=step.piece, quantity=count)
            set_up = SET_UP(set_up=step.set_up, share=share, batch=context.batch)
            tool = TOOLING(tool_cost=step.tool_cost, tool_share=step.tool_share, share=share)
            yield Charge(step, active, running, set_up, tool, pieces)
