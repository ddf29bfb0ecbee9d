"""A part's routing as one of the processes that make a line."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Ints, Real, pooled, stacked
from costing.estimate.context import EstimateContext
from costing.estimate.items import Items
from costing.estimate.machining.records import Routing
from costing.estimate.machining.routing import route
from costing.estimate.machining.workpiece import workpiece_of
from costing.estimate.masses import Masses
from costing.estimate.processes import ProcessCost
from costing.estimate.quantities import Quantities
from costing.formulas.units import PLAIN, Dimension
from costing.problems import Problems, bad_input
from costing.project.rate_card import Process
from costing.project.routing import MACHINING


def routed_lines(context: EstimateContext) -> Flags:
    """Whether each line's part has operations."""
    routed = np.zeros(context.bom.size, bool)
    for part in context.project.routings:
        routed[context.bom.lines_named(part)] = True
    return routed


def machining_process(context: EstimateContext) -> Process:
    """It has no formulas: its cost is in the `routings` of its ProcessCost."""
    rows = next(iter(context.project.routings.values()))
    return Process(MACHINING, rows[0].columns.table.header("operation"))


@dataclass(frozen=True)
class Router:
    """The coster of lines that have operations."""

    context: EstimateContext
    quantities: Quantities
    items: Items
    masses: Masses

    def cost(self, lines: Ints) -> ProcessCost:
        context, errors = self.context, Problems()
        pieces = pooled(context.bom.part_numbers[:, None], self.quantities.needed)[lines] * context.batch
        routings = []
        for line, in_batch in zip(lines.tolist(), pieces, strict=True):
            with errors.collecting():
                routings.append(self._route(line, in_batch))
        errors.raise_errors()
        nothing = np.zeros((len(lines), 1))
        return ProcessCost(
            machining_process(context),
            lines,
            {},
            stacked([routing.piece_cost for routing in routings]),
            stacked([routing.set_up_cost for routing in routings]),
            nothing,
            nothing + np.inf,
            [],
            np.array([[any(each.assumed for each in routing.operations)] for routing in routings]),
            routings,
        )

    def _route(self, line: int, pieces: Real) -> Routing:
        unit = self.quantities.unit(line)
        if isinstance(unit.kind, Dimension) and unit.kind != PLAIN:
            message = (
                f"operations are for one piece, but this line is counted in {unit.label}. "
                "Give the number of pieces, and the size of one in Length or Mass."
            )
            raise bad_input("wrong-unit", message, self.context.bom.origin(line, "unit"))
        work = workpiece_of(self.context, line, self.items.materials[line], self.masses)
        return route(self.context, line, work, pieces)
