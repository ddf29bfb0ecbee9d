"""The sheet Tooling: the first set of tools, and how fast the plan wears them out."""

import math

from costing.estimate.line_rules import SHARE, TOOLING
from costing.estimate.quoted_tools import QUOTED_TOOLS
from costing.formulas.excel import ONE
from costing.formulas.names import slug
from costing.outputs.workbook.bom import BomSheet
from costing.outputs.workbook.cells import MONEY, NUMBER, WHOLE, Cell, Column
from costing.outputs.workbook.processes import Processes, Use
from costing.outputs.workbook.ruled import ruled
from costing.outputs.workbook.stage import Stage

_NOTE = (
    "Lines of one part share its tool. A tool with a life is bought again in the cash flow as it wears out."
)


class Tooling:
    """The sheet of tools, with a row for each line's share of one."""

    def __init__(self, stage: Stage, bom: BomSheet, processes: Processes) -> None:
        self._stage, self._bom, self._processes = stage, bom, processes
        self._table = stage.table(
            "Tooling",
            [
                Column("part", "Part"),
                Column("process", "Process"),
                Column("tool", f"Share paid of one tool{stage.money}", MONEY),
                Column("needed", "Qty for a unit", NUMBER),
                Column("pieces", "Qty on all the part's lines", NUMBER),
                Column("first", f"First tool{stage.money}", MONEY),
                Column("life", "Tool life [pieces]", WHOLE),
                Column("wear", "Tools worn by a unit", "0.000000"),
                Column("formula", "Cost of a tool, as written"),
            ],
            _NOTE,
        )
        self._rows: dict[str, list[int]] = {}
        for use in processes.uses:
            if use.cost.process.tooling or use.cost.process.name == QUOTED_TOOLS:
                self._rows.setdefault(slug(use.cost.process.name), []).append(self._add(use))
        self._last = self._table.size - 1
        self.total = self._table.at("first", self._table.add_total("part", ["first"])) if self._rows else "0"

    def of_process(self, name: str) -> str:
        return self._stage.inputs.book.total(self._table.runs("first", self._rows.get(name, ())))

    @property
    def wears(self) -> bool:
        return "wear" in self._table.cells

    def replaced_by(self, units: str) -> str:
        """What the tools after the first set have cost, by the time that so many units are made."""
        tools, wear = (self._table.span(key, 0, self._last) for key in ("first", "wear"))
        worn = f"ROUND({wear}*{units},9)"
        return f"SUMPRODUCT({tools}*({worn}>1)*(ROUNDUP({worn},0)-1))"

    def _add(self, use: Use) -> int:
        stage, table, sizes, process = self._stage, self._table, self._bom.sizes, use.cost.process
        if process.tooling and not use.cost.is_quoted(use.at):
            tool, written = self._processes.amount(use, process.tooling, "tooling"), process.tooling.text
        else:
            tool, written = sizes.given("tool_cost", use.line), "a quotation, on Sizes"
        paid = sizes.given("tool_share", use.line) if sizes.is_given("tool_share", use.line) else ONE
        life = float(use.cost.life[use.at, 0])
        cost, needed, pieces, lasts = (
            table.at(key, table.size) for key in ("tool", "needed", "pieces", "life")
        )
        wears = process.tool_life if math.isfinite(life) else None
        first = ruled(
            TOOLING, tool_cost=cost, tool_share=ONE, share=ruled(SHARE, quantity=needed, pieces=pieces)
        )
        return table.add(
            part=stage.part(use.line),
            process=process.name,
            tool=Cell(
                float(use.cost.tool[use.at, 0]),
                ruled(TOOLING, tool_cost=tool, tool_share=paid, share=ONE).to(1.0).text,
            ),
            needed=Cell(float(stage.lines.quantities.needed[use.line, 0]), self._bom.needed(use.line)),
            pieces=self._processes.pieces(use, pieces),
            first=Cell(float(use.charge.tool[use.at, 0]), first.text),
            life=Cell(life, self._processes.amount(use, wears, "tool life").text) if wears else None,
            wear=Cell(float(use.charge.pieces[use.at, 0]) / life, f"{pieces}/{lasts}") if wears else None,
            formula=written,
        )
