"""What one piece of a routed line costs, by kind of cost."""

from costing.arrays import first, ratio
from costing.estimate.lines import Lines
from costing.estimate.machining.records import Routing
from costing.project.routing import MACHINING


def piece_costs(lines: Lines, routing: Routing) -> dict[str, float]:
    """The parts of the BOM's cost for one piece of a routed line, and that `cost`."""
    line, needed = routing.line, lines.quantities.needed[routing.line]
    others = sum(
        first(charge.amount[charge.cost.lines == line])
        for charge in lines.charges
        if charge.cost.process.name != MACHINING and line in charge.cost.lines
    )
    costs = {
        "operations_cost": first(routing.piece_cost),
        "set_up_cost": first(ratio(routing.set_up_cost, routing.pieces)),
        "material_cost": first(ratio(lines.bought_cost[line], needed)),
        "other_processes_cost": first(ratio(others, needed)),
    }
    return {**costs, "cost": sum(costs.values())}
