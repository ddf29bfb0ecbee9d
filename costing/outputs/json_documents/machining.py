"""The JSON of `costing machining`."""

from collections.abc import Sequence

from costing.estimate.estimate import Estimate
from costing.estimate.lines import Lines
from costing.estimate.machining.records import Operation, Routing
from costing.estimate.piece_costs import piece_costs
from costing.model.listings import plain, si_unit
from costing.outputs.json_documents.frame import Document, heading


def machining_document(estimate: Estimate, routings: Sequence[Routing]) -> Document:
    return {
        **heading(estimate.project),
        "stage": estimate.stage,
        "batch": plain(estimate.batch),
        "parts": [_part(estimate.lines, routing) for routing in routings],
    }


def _part(lines: Lines, routing: Routing) -> Document:
    bom, operations = lines.bom, routing.operations
    return {
        "part": bom.names[routing.line],
        "quantity": plain(lines.quantities.needed[routing.line]),
        "pieces_in_batch": plain(routing.pieces),
        **piece_costs(lines, routing),
        "priced": not lines.unpriced[routing.line],
        "time_s": plain(sum(each.time for each in operations)),
        "idle_time_s": plain(sum(each.idle_time for each in operations)),
        "set_up_time_s": plain(sum(each.set_up_time for each in operations)),
        "billing_time_s": plain(sum(each.time for each in routing.roundings)),
        "passed": routing.passed,
        "operations": [_operation(each) for each in operations],
        "where": str(bom.name_origin(routing.line)),
    }


def _operation(operation: Operation) -> Document:
    cut = operation.cut
    figures = {
        "count": operation.count,
        "time_s": operation.time,
        "idle_time_s": operation.idle_time,
        "set_up_time_s": operation.set_up_time,
        "cutting_speed_m_min": cut.cutting_speed * 60,
        "spindle_speed_rpm": cut.spindle_speed * 60,
        "feed_mm": cut.feed * 1000,
        "depth_of_cut_mm": cut.depth_of_cut * 1000,
        "travel_mm": cut.travel * 1000,
        "passes": cut.passes,
        "power_w": cut.power,
        "hourly_rate": operation.rate * 3600,
        "tool_wear": operation.wear,
        "price": operation.price,
        "cost": operation.cost,
    }
    return {
        "name": operation.name,
        "kind": operation.kind,
        "machine": operation.machine and operation.machine.name,
        **{name: plain(figure) for name, figure in figures.items()},
        "checks": [
            {
                "name": limit.name,
                "demand": plain(limit.demand),
                "capacity": plain(limit.capacity),
                "unit": si_unit(limit.unit),
                "passed": bool(limit.passed.all()),
            }
            for limit in operation.limits
        ],
        "where": str(operation.where),
    }
