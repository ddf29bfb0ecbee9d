"""The sheet Processes: each process of each line, with the rate card's formula and its share of set-up."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from costing.estimate.charges import Charge
from costing.estimate.line_rules import MATERIAL_PRICE, PROCESS_COST, RUNNING, SET_UP, SHARE, VOLUME_OF_MASS
from costing.estimate.options import ProcessSelection
from costing.estimate.processes import ProcessCost
from costing.formulas.excel import ZERO, Term, compared
from costing.formulas.formula import Formula
from costing.formulas.units import parse_unit
from costing.outputs.workbook.bom import BomSheet
from costing.outputs.workbook.cells import MONEY, NUMBER, PRICE, Cell, Column
from costing.outputs.workbook.operations import Operations
from costing.outputs.workbook.ruled import ruled
from costing.outputs.workbook.stage import Stage
from costing.project.spec import PROCESS_VOLUME

_NOTE = (
    "Set-up is paid once a batch for each part, and shared by the lines that use it. "
    "Which process makes a part is frozen."
)
_CHOICE = "The choice of process"


@dataclass(frozen=True)
class Use:
    """A process on one line, which is at the place `at` among the lines of its charge."""

    charge: Charge
    at: int
    line: int

    @property
    def cost(self) -> ProcessCost:
        return self.charge.cost


class Processes:
    """The sheet of processes, with a row for each use of one."""

    def __init__(self, stage: Stage, bom: BomSheet) -> None:
        self._stage, self._bom, self._scope = stage, bom, stage.estimate.scope
        self._operations = Operations(stage, bom)
        self._table = stage.table(
            "Processes",
            [
                Column("part", "Part"),
                Column("process", "Process"),
                Column("needed", "Qty for a unit", NUMBER),
                Column("piece", f"Cost of a piece{stage.money}", PRICE),
                Column("set_up", f"Set-up of a batch{stage.money}", MONEY),
                Column("pieces", "Qty on all the part's lines", NUMBER),
                Column("cost", f"Cost for a unit{stage.money}", MONEY),
                Column("limits", "Within limits"),
                Column("formula", "Cost of a piece, as written"),
                Column("where", "From"),
            ],
            _NOTE,
        )
        self.uses = sorted(self._active_uses(), key=lambda use: use.line)
        self._rows: dict[int, list[int]] = {}
        self._pools: dict[tuple[str, int], list[int]] = {}
        for use in self.uses:
            self._pools.setdefault(self._pool(use), []).append(use.line)
        self._pooled: dict[tuple[str, int], str] = {}
        for use in self.uses:
            if stage.lines.processed[use.line] and (use.cost.process.formulas or use.cost.routings):
                self._rows.setdefault(use.line, []).append(self._add(use))
        self._close()

    def of_line(self, line: int) -> str:
        rows = self._rows.get(line)
        return self._stage.inputs.book.total(self._table.runs("cost", rows)) if rows else ""

    def pieces(self, use: Use, mark: str) -> Cell:
        """The part's quantity over all its lines with this process, for the cell at `mark`."""
        owner = self._pooled.setdefault(self._pool(use), mark)
        formula = self._bom.needed_by(self._pools[self._pool(use)]) if owner == mark else owner
        return Cell(float(use.charge.pieces[use.at, 0]), formula)

    def amount(self, use: Use, formula: Formula, what: str) -> Term:
        """One of the process's formulas. If it is the same for every line, it gets one cell on Inputs."""
        inputs = self._stage.inputs
        local = {name: self._as_taken(use, name) for name in formula.names if name in use.cost.variables}
        if local:
            return inputs.translate(formula, self._scope, local).to(1.0)
        return inputs.labelled(f"{use.cost.process.name}: {what}", formula, self._scope).to(1.0)

    def _active_uses(self) -> Iterator[Use]:
        for charge in self._stage.lines.charges:
            for at in np.flatnonzero(charge.active[:, 0]).tolist():
                yield Use(charge, at, int(charge.cost.lines[at]))

    def _pool(self, use: Use) -> tuple[str, int]:
        return use.cost.process.name, int(self._stage.bom.part_numbers[use.line])

    def _add(self, use: Use) -> int:
        stage, table, process = self._stage, self._table, use.cost.process
        if use.cost.routings:
            piece, set_up = self._operations.add(use.cost.routings[use.at])
        else:
            piece = self.amount(use, process.cost, "cost").text if process.cost else ""
            set_up = self.amount(use, process.set_up, "set-up").text if process.set_up else ""
        row = table.add(
            part=stage.part(use.line),
            process=process.name,
            needed=Cell(float(stage.lines.quantities.needed[use.line, 0]), self._bom.needed(use.line)),
            piece=Cell(float(use.cost.piece[use.at, 0]), piece or "0"),
            limits=self._limits(use),
            formula=process.cost.text if process.cost else "see Operations" * bool(use.cost.routings),
            where=stage.inputs.place(process.origin),
        )
        needed, shared = table.at("needed", row), ZERO
        if set_up:
            pieces = table.put("pieces", row, self.pieces(use, table.at("pieces", row)))
            set_up = table.put("set_up", row, Cell(float(use.cost.set_up[use.at, 0]), set_up))
            share = ruled(SHARE, quantity=needed, pieces=pieces)
            shared = ruled(SET_UP, set_up=set_up, share=share, batch=stage.batch)
        running = ruled(RUNNING, piece_cost=table.at("piece", row), quantity=needed)
        cost = PROCESS_COST(running=use.charge.running[use.at, 0], set_up=use.charge.set_up[use.at, 0])
        table.put("cost", row, Cell(float(cost), ruled(PROCESS_COST, running=running, set_up=shared).text))
        return row

    def _variable(self, use: Use, name: str) -> Term:
        sources, process = use.cost.sources[name], use.cost.process
        if not sources.blank[use.at]:
            return (
                self._worked_out(name, use.line)
                if sources.is_worked_out
                else self._bom.sizes.given(name, use.line)
            )
        default = process.variables[name].default
        assert default is not None
        return self._stage.inputs.labelled(f"{process.name}: default {name}", default, self._scope)

    def _worked_out(self, name: str, line: int) -> Term:
        sizes = self._bom.sizes
        if name == "material_cost":
            return self._bom.price(line)
        mass = sizes.finished(line) if name in ("mass", "volume") else sizes.bought(line)
        assert mass is not None
        if name == "material_price":
            return ruled(MATERIAL_PRICE, material_cost=self._bom.price(line), stock_mass=mass)
        density = sizes.density(line) if name == "volume" else None
        return ruled(VOLUME_OF_MASS, mass=mass, density=density) if density else mass

    def _as_taken(self, use: Use, name: str) -> Term:
        term, declared = self._variable(use, name), use.cost.process.variables.get(name)
        return (
            term.number_of(parse_unit(declared.taken_in).factor) if declared and declared.taken_in else term
        )

    def _limits(self, use: Use) -> Cell | None:
        translate = partial(self._stage.inputs.translate, scope=self._scope)
        conditions = [
            compared(self._variable(use, name), sign, translate(limit)).text
            for name, declared in use.cost.process.variables.items()
            for sign, limit in ((">=", declared.low), ("<=", declared.high))
            if limit and name in use.cost.variables
        ]
        return Cell("yes", f'IF(AND({",".join(conditions)}),"yes","NO")') if conditions else None

    def _close(self) -> None:
        table, inputs = self._table, self._stage.inputs
        if "limits" in table.cells:
            rule = f"Each part on {table.sheet} is within the limits of its process"
            inputs.checks.require(rule, f'COUNTIF({table.span("limits")},"NO")=0')
        if table.size:
            table.add_total("part", ["cost"])
        self._operations.close()
        for selection in self._stage.lines.selections:
            if selection.options[1:]:
                inputs.watch(PROCESS_VOLUME, self._scope, _CHOICE)
                inputs.watch("batch", self._scope, _CHOICE)
                inputs.checks.later(partial(self._watch_choice, selection))

    def _watch_choice(self, selection: ProcessSelection) -> None:
        """Whatever any of the alternatives costs could tip the choice."""
        stage, inputs, lines = self._stage, self._stage.inputs, selection.lines.tolist()
        steps = [step for option in selection.options for step in option.steps]
        for step in steps:
            declared = (
                f for each in step.process.variables.values() for f in (each.default, each.low, each.high)
            )
            for formula in filter(None, (*step.process.formulas, *declared)):
                inputs.watch_all(formula, self._scope, _CHOICE, step.variables)
            for routing in step.routings:
                self._operations.watch(routing, _CHOICE, ())
        inputs.watch_labelled([f"{step.process.name}: " for step in steps], _CHOICE)
        sources = [each for step in steps for each in step.sources.items()]
        columns = {"tool_cost", "tool_share", *(name for name, each in sources if not each.is_worked_out)}
        by_mass, sizes = any(each.is_worked_out for _, each in sources), self._bom.sizes
        for line in lines:
            for name in sorted(columns):
                sizes.watch(name, line, _CHOICE)
            masses = (sizes.finished(line), sizes.bought(line)) if by_mass else (None, None)
            cells = {"quantity": Term(self._bom.needed(line)), "price": self._bom.price(line)}
            for what, term in (*cells.items(), *zip(("mass", "stock mass"), masses, strict=True)):
                if term and term.text != "0":
                    value = inputs.book.sum_of([term.text])
                    inputs.checks.watch(f"The {what} of {stage.part(line)}", term.text, value, _CHOICE)
