"""The sheet Operations: routings, with their times frozen and their rates and prices live."""

from collections.abc import Container
from functools import partial

from costing.arrays import Real, first
from costing.estimate.line_rules import ADDED_TIME, BATCH_TIME, OPERATION_COST, REPEATED, TIME_COST
from costing.estimate.machining.records import Operation, Rounding, Routing
from costing.formulas.excel import ZERO, Term, constant
from costing.formulas.scope import Figure
from costing.formulas.units import Quantity, parse_unit
from costing.outputs.workbook.bom import BomSheet
from costing.outputs.workbook.cells import MEASURE, MONEY, PRICE, Cell, Column
from costing.outputs.workbook.ruled import ruled
from costing.outputs.workbook.stage import Stage
from costing.project.unit_of_measure import LENGTH

_NOTE = (
    "Times and tool wear are frozen, as they follow from sizes and cutting data. Rates and prices are live."
)
_MINUTE, _HOURLY = parse_unit("min").factor, parse_unit("/h").factor
_LIVE = ("rate", "labour_rate", "price")
_FROZEN = ("time", "idle", "set_up", "wear")
_TIMES = "Machining times"


class Operations:
    """The sheet of routings, with a row for each operation and for each billing step."""

    def __init__(self, stage: Stage, bom: BomSheet) -> None:
        self._stage, self._bom, self._scope = stage, bom, stage.estimate.scope
        currency = stage.estimate.project.currency
        self._table = stage.table(
            "Operations",
            [
                Column("part", "Part"),
                Column("operation", "Operation"),
                Column("machine", "Machine"),
                Column("time", "Working time [min]", MEASURE),
                Column("idle", "Idle time [min]", MEASURE),
                Column("set_up", "Set-up of a batch [min]", MEASURE),
                Column("billed", "Added to a batch [min]", MEASURE),
                Column("rate", f"Rate [{currency}/h]", MONEY),
                Column("wear", f"Tool wear{stage.money}", PRICE),
                Column("price", f"Bought in{stage.money}", MONEY),
                Column("piece", f"Cost of a piece{stage.money}", MONEY),
                Column("batch", f"Cost of a batch's set-up{stage.money}", MONEY),
                Column("where", "From"),
            ],
            _NOTE,
        )

    def add(self, routing: Routing) -> tuple[str, str]:
        """The formulas for the cost of a piece, and for the set-up of a batch."""
        table, total = self._table, self._stage.inputs.book.total
        rows = [self._add_operation(routing.line, operation) for operation in routing.operations]
        billed = [self._add_rounding(routing, rounding, rows) for rounding in routing.roundings]
        self.watch(routing, _TIMES, _LIVE)
        return total(table.runs("piece", rows)), total(table.runs("batch", rows + billed))

    def watch(self, routing: Routing, feeds: str, but: Container[str]) -> None:
        """Every value that the routing was worked out from, `but` for those of some columns."""
        stage, sizes = self._stage, self._bom.sizes
        rows = stage.estimate.project.routings[stage.bom.names[routing.line].casefold()]
        used = (c.formula for each in routing.operations for name, c in each.cells.items() if name not in but)
        for formula in filter(None, (*used, *(row.formula("count") for row in rows))):
            stage.inputs.watch_all(formula, self._scope, feeds)
        if "rate" not in but:
            stage.inputs.watch_labelled(
                [f"{self._owner(each, name)}: " for each in routing.operations for name in _LIVE], feeds
            )
        for name in stock.dimensions if (stock := sizes.stock_of(routing.line)) else ():
            stage.inputs.checks.later(partial(sizes.watch, name, routing.line, feeds))

    def close(self) -> None:
        table, inputs = self._table, self._stage.inputs
        for column in table.shown:
            if column.key in _FROZEN:
                span = table.span(column.key)
                label = f'The sum of "{column.header}" on {table.sheet}'
                inputs.checks.watch(label, f"SUM({span})", inputs.book.sum_of([span]), "It is frozen")

    def _owner(self, operation: Operation, name: str) -> str:
        return (
            operation.machine.name if operation.machine and not operation.row.text(name) else operation.name
        )

    def _live(self, line: int, operation: Operation, name: str) -> Term | None:
        """A formula that is the same for every line gets one cell on Inputs."""
        if (cell := operation.cells.get(name)) is None:
            return None
        inputs, label = self._stage.inputs, f"{self._owner(operation, name)}: {name.replace('_', ' ')}"
        if not cell.sizes:
            return inputs.labelled(label, cell.formula, self._scope)
        sizes = {size: self._size(line, operation, size, value) for size, value in cell.sizes.items()}
        return inputs.translate(cell.formula, self._scope, sizes)

    def _size(self, line: int, operation: Operation, name: str, value: Real) -> Term:
        """The diameter at which an operation cuts follows from those before it, so it is frozen as its time is."""
        if name != "diameter":
            return self._bom.sizes.of_stock(name.removeprefix("stock_"), line)
        label, size = f"{operation.name}: diameter", Quantity(first(value), LENGTH)
        return self._stage.inputs.frozen(Figure(label, size, self._scope, "mm", origin=operation.where))

    def _hours(self, key: str) -> Term:
        """A time in the row that is being added, in the unit of the rate."""
        return Term(self._table.at(key, self._table.size)) / constant(60)

    def _add_operation(self, line: int, operation: Operation) -> int:
        table = self._table
        rates = [rate for name in _LIVE[:2] if (rate := self._live(line, operation, name))]
        rate = sum(rates[1:], rates[0]) if rates else ZERO
        price = self._live(line, operation, "price")
        hourly, wear, bought = (table.at(key, table.size) for key in ("rate", "wear", "price"))
        times = {"time": self._hours("time"), "idle_time": self._hours("idle")}
        cost = ruled(OPERATION_COST, **times, rate=hourly, wear=wear, price=bought if price else ZERO)
        price = price and ruled(REPEATED, once=price, count=constant(first(operation.count))).to(1.0)
        return table.add(
            part=self._stage.part(line),
            operation=operation.name,
            machine=operation.machine.name if operation.machine else "",
            time=Cell(first(operation.time) / _MINUTE, kind="frozen"),
            idle=Cell(first(operation.idle_time) / _MINUTE, kind="frozen"),
            set_up=Cell(first(operation.set_up_time) / _MINUTE, kind="frozen"),
            rate=Cell(first(operation.rate) / _HOURLY, rate.to(_HOURLY).text),
            wear=Cell(first(operation.wear), kind="frozen"),
            price=Cell(first(operation.price), price.text) if price else None,
            piece=Cell(first(operation.cost), cost.text),
            batch=Cell(
                first(operation.set_up_cost), ruled(TIME_COST, time=self._hours("set_up"), rate=hourly).text
            ),
            where=self._stage.inputs.place(operation.where),
        )

    def _add_rounding(self, routing: Routing, rounding: Rounding, rows: list[int]) -> int:
        """A batch's time on a machine is billed in whole steps."""
        stage, table, total = self._stage, self._table, self._stage.inputs.book.total
        billed = set(map(id, rounding.operations))
        own = [row for row, each in zip(rows, routing.operations, strict=True) if id(each) in billed]
        pieces = Term(self._bom.needed_by(stage.bom.lines_named(stage.bom.names[routing.line]).tolist()))
        set_up, time, idle = (total(table.runs(key, own)) for key in ("set_up", "time", "idle"))
        batch_time = ruled(
            BATCH_TIME, set_up_time=set_up, pieces=pieces * stage.batch, time=time, idle_time=idle
        )
        step = constant(first(rounding.step) / _MINUTE)
        cost = ruled(TIME_COST, time=self._hours("billed"), rate=table.at("rate", table.size))
        return table.add(
            part=stage.part(routing.line),
            operation=f"Billing in steps of {step.text} min",
            machine=rounding.machine.name,
            billed=Cell(
                first(rounding.time) / _MINUTE, ruled(ADDED_TIME, batch_time=batch_time, step=step).text
            ),
            rate=Cell(first(rounding.operations[0].rate) / _HOURLY, table.at("rate", own[0])),
            batch=Cell(first(rounding.cost), cost.text),
        )
