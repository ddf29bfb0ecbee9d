"""Takes a piece through its operations, from machine to machine."""

import numpy as np

from costing.arrays import Flags, Ints, Real
from costing.estimate.context import EstimateContext
from costing.estimate.line_rules import ADDED_TIME, BATCH_TIME, REPEATED
from costing.estimate.machining.cells import Cells
from costing.estimate.machining.cutting import work_out_cut
from costing.estimate.machining.limits import check_limits
from costing.estimate.machining.records import Operation, Rounding, Routing
from costing.estimate.machining.workpiece import Workpiece
from costing.formulas.names import label_of
from costing.problems import Problems, bad_input, nearest_or_all
from costing.project.shop import KINDS, SIZES, Machine, Row

# A figure in one of these that the operation has no use for is more likely a slip than a remark.
_MEANT_TO_COUNT = (*SIZES, "travel", "passes", "cutting_speed", "feed", "depth_of_cut")


class _Visits:
    """The machines that a piece has been on. A row that a draw leaves out does not move it in that draw."""

    def __init__(self) -> None:
        self.last: Machine | None = None
        self._numbers: dict[str, int] = {}
        self._at: Ints = np.full(1, -1, np.intp)
        self._set_up: dict[str, Flags] = {}

    def move(self, machine: Machine | None, done: Flags) -> tuple[Flags, Flags]:
        """Whether the piece is put on the machine here, and whether for the first time."""
        name = machine.name if machine else ""
        number = self._numbers.setdefault(name, len(self._numbers))
        before = self._set_up.get(name, np.zeros(1, bool))
        arrives = done & (self._at != number)
        self.last, self._at, self._set_up[name] = machine, np.where(done, number, self._at), before | done
        return arrives, done & ~before


def route(context: EstimateContext, line: int, work: Workpiece, pieces: Real) -> Routing:
    """Raises InputError, with the errors of all its rows."""
    part, visits, errors = context.bom.names[line], _Visits(), Problems()
    operations = []
    for row in context.project.routings[part.casefold()]:
        with errors.collecting(), np.errstate(all="ignore"):  # draws that skip a row may hold anything
            if (cells := Cells(context, row, work)).done.any():
                operations.append(_operation(cells, part, visits))
    errors.raise_errors()
    if not operations:
        message = f'every operation of "{part}" has a Count of zero, so machining it costs nothing.'
        context.problems.warn(
            "unused-operations", message, context.project.routings[part.casefold()][0].origin("count")
        )
    return Routing(line, pieces, operations, _roundings(operations, pieces))


def _operation(cells: Cells, part: str, visits: _Visits) -> Operation:
    row = cells.row
    name = row.text("description") or row.text("operation")
    cells.machine = machine = _machine(cells, visits.last)
    arrives, is_first = visits.move(machine, cells.done)
    cut = work_out_cut(cells)
    subject = f'"{name}" of "{part}"'
    limits = check_limits(cells, machine, cut, subject, bool(is_first.any())) if machine else []

    def where_done(amount: Real) -> Real:
        if not np.isfinite(amount := np.where(cells.done, amount, 0.0)).all():
            raise bad_input(
                "no-value", f"the figures of {subject} give no finite time or cost.", row.origin()
            )
        return amount

    time = where_done(REPEATED(once=cut.time, count=cells.count))
    idle_time = (
        cells.count * cut.approach_time
        + time * cells.get("allowance", 0.0)
        + cells.get("tool_change_time", 0.0)
        + cells.get("handling_time", 0.0) * (arrives | cells.in_row("handling_time"))
    )
    set_up_time = cells.get("set_up_time", 0.0) * (is_first | cells.in_row("set_up_time"))
    rate = cells.get("rate", 0.0) + cells.get("labour_rate", 0.0)
    wear = cells.count * cut.edges * cells.need("edge_cost") if np.any(cut.edges > 0) else 0.0
    price = REPEATED(once=cells.get("price", 0.0), count=cells.count)
    cells.find("billing_step")
    _warn_of_unused_cells(cells)
    return Operation(
        name,
        cells.kind,
        row,
        machine,
        cells.count,
        cells.used,
        cut,
        time,
        where_done(idle_time),
        where_done(set_up_time),
        rate,
        where_done(wear),
        where_done(price),
        limits,
        cells.assumed,
    )


def _is_subcontracted(row: Row) -> bool:
    times = ("time", "set_up_time", "handling_time", "tool_change_time")
    return bool(row.text("price")) and not any(map(row.text, ("machine", *times)))


def _machine(cells: Cells, last: Machine | None) -> Machine | None:
    """The one named; else that of the row above, if it can do the work; else the first of the right type."""
    row, machines = cells.row, cells.context.project.rate_card.machines
    known = [machine.name for machine in machines.values()]
    if name := row.text("machine"):
        if name.casefold() not in machines:
            hint = nearest_or_all(name, known)
            raise bad_input(
                "unknown-machine", f'no rate card has the machine "{name}".{hint}', row.origin("machine")
            )
        return machines[name.casefold()]
    if _is_subcontracted(row):
        return None
    types = KINDS.get(cells.kind or "", ())
    if last and (last.type in types or (last.live_tooling and "mill" in types)):
        return last
    if found := next((each for kind in types for each in machines.values() if each.type == kind), None):
        return found
    hint = f"There are: {', '.join(known)}." if known else "Add the sheet Machines to the rate card."
    message = f"this row needs a Machine of the rate card, to price its time. {hint}"
    raise bad_input("missing-value", message, row.origin("machine"))


def _warn_of_unused_cells(cells: Cells) -> None:
    """Beside a given Time or Price, sizes are only a record."""
    if cells.in_row("time") or cells.in_row("price"):
        return
    for name in _MEANT_TO_COUNT:
        if cells.in_row(name) and name not in cells.used:
            message = f"this {label_of(name)} has no effect on the time of {cells.kind}."
            cells.context.problems.warn("unused-cell", message, cells.row.origin(name))


def _roundings(operations: list[Operation], pieces: Real) -> list[Rounding]:
    billed: dict[str, tuple[Machine, list[Operation]]] = {}
    for operation in operations:
        if operation.machine and "billing_step" in operation.cells:
            billed.setdefault(operation.machine.name, (operation.machine, []))[1].append(operation)
    found = []
    for machine, group in billed.values():
        step = group[0].cells["billing_step"].value
        time = sum(
            BATCH_TIME(set_up_time=each.set_up_time, pieces=pieces, time=each.time, idle_time=each.idle_time)
            for each in group
        )
        found.append(Rounding(machine, group, step, ADDED_TIME(batch_time=time, step=step)))
    return found
