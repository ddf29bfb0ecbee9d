"""The sheet Unit cost, and the cells behind the names of one stage's cost, such as `category.gears`."""

from functools import cached_property

from costing.arrays import first
from costing.formulas.excel import ZERO, Term
from costing.formulas.scope import Figure
from costing.outputs.workbook.bom import BomSheet
from costing.outputs.workbook.cells import MONEY, Cell, Chart, Column
from costing.outputs.workbook.processes import Processes
from costing.outputs.workbook.stage import Stage
from costing.outputs.workbook.tooling import Tooling

_NOTE = "The BOM's categories, and what the project adds to each unit."
_MOST_BARS = 15


class UnitCost:
    """The cost sheets of a stage. Each is made when first needed, so a prototype that nothing uses has none."""

    def __init__(self, stage: Stage) -> None:
        self._stage, self._inputs, self._estimate = stage, stage.inputs, stage.estimate
        self._book = stage.inputs.book

    @cached_property
    def _sheets(self) -> tuple[BomSheet, Processes]:
        bom = BomSheet(self._stage)
        processes = Processes(self._stage, bom)
        bom.add_costs(processes.of_line)
        return bom, processes

    @cached_property
    def tooling(self) -> Tooling:
        return Tooling(self._stage, *self._sheets)

    def term(self, figure: Figure) -> Term:
        name = figure.name.removeprefix(figure.scope.prefix)
        head, _, rest = name.partition(".")
        if head == "unit_costs":  # one that belongs to the other stage
            return ZERO
        if head == "prices":
            catalogue = self._estimate.project.catalogue
            item = catalogue.find_slug(rest)
            assert item is not None
            return Term(self._stage.prices_of(item).first_price(item), 1 / catalogue.unit_of(item).factor)
        if head == "unit_cost":
            return Term(self._book.name(figure.name, self._add_table(first(figure.value))))
        if head == "bom_cost":
            return Term(self._book.name(figure.name, self._sheets[0].total))
        return self._inputs.worked_out(figure, self._formula(figure, name))

    def _formula(self, figure: Figure, name: str) -> str:
        head, _, rest = name.partition(".")
        if head == "subtotal":
            return "+".join(str(self._inputs.term(used, figure.scope)) for used in figure.uses)
        if head == "mass":
            return self._sheets[0].sizes.machine_mass().text
        if head in ("tooling_cost", "tooling"):
            return self.tooling.of_process(rest) if rest else self.tooling.total
        return self._sheets[0].cost_of(self._estimate.lines_of(name).tolist(), with_children=head == "line")

    def _add_table(self, unit_cost: float) -> str:
        estimate, lines, bom = self._estimate, self._stage.lines, self._sheets[0]
        parts = [
            (name, "BOM", Cell(float(lines.total[rows, 0].sum()), bom.cost_of(rows.tolist())))
            for name, rows in lines.category_lines.items()
        ]
        for label, figure in estimate.unit_costs.items():
            term = self._inputs.term(figure.name.removeprefix(estimate.scope.prefix), estimate.scope)
            parts.append((label, "Inputs", Cell(first(figure.value), str(term))))
        columns = [
            Column("category", "Category"),
            Column("cost", f"Cost{self._stage.money}", MONEY),
            Column("share", "Share", "0.0%"),
            Column("sheet", "Worked out on"),
        ]
        table = self._book.table("Unit cost", columns, _NOTE, estimate.stage.capitalize())
        total = table.at("cost", len(parts))
        for name, sheet, cell in sorted(parts, key=lambda part: -float(part[2].value or 0)):
            share = Cell(
                float(cell.value or 0) / unit_cost if unit_cost else 0.0,
                f"IF({total}=0,0,{table.at('cost', table.size)}/{total})",
            )
            table.add(
                category=name, cost=cell, share=share, sheet=bom.table.sheet if sheet == "BOM" else sheet
            )
        if estimate.stage == "production":
            bars = min(table.size, _MOST_BARS)
            title = "Unit cost by category" + f": the {bars} dearest" * (bars < table.size)
            series = {"Cost": table.span("cost", 0, bars - 1)}
            currency = estimate.project.currency
            self._book.charts.append(
                Chart("bars", title, table.span("category", 0, bars - 1), series, "", currency, bars)
            )
        table.add_total("category", ["cost"])
        return total
