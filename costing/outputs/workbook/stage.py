"""What the sheets of one stage share, and how a cell of the user's BOM comes into them."""

from dataclasses import dataclass, field
from functools import cached_property

from costing.estimate.estimate import Estimate
from costing.estimate.lines import Lines
from costing.formulas.excel import Term, numeral
from costing.formulas.formula import Formula
from costing.formulas.units import PLAIN
from costing.model.listings import part_of
from costing.outputs.workbook.cells import Cell, Column, Table
from costing.outputs.workbook.inputs import Inputs
from costing.outputs.workbook.prices import PriceList
from costing.project.bom import Bom
from costing.project.columns import Column as Source
from costing.project.columns import is_remark


@dataclass
class Stage:
    """What the sheets of a stage share.

    `owners` has the one input cell for each cell of the user's BOM, whichever line or stage uses it.
    """

    inputs: Inputs
    prices: PriceList
    estimate: Estimate
    owners: dict[tuple[str, int], str]
    _formulas: dict[str, Formula | None] = field(default_factory=dict)

    @cached_property
    def lines(self) -> Lines:
        return self.estimate.lines

    @property
    def bom(self) -> Bom:
        return self.estimate.project.bom

    @cached_property
    def batch(self) -> Term:
        batch = self.inputs.term("batch", self.estimate.scope)
        self.inputs.checks.require("A batch is at least 1 unit", f"{batch}>=1")
        return batch

    @cached_property
    def money(self) -> str:
        """What follows the header of a column of amounts."""
        return f" [{code}]" if (code := self.estimate.project.currency) else ""

    def table(self, sheet: str, columns: list[Column], note: str) -> Table:
        if self.estimate.stage == "prototype":
            sheet = f"Prototype {sheet if sheet.isupper() else sheet.lower()}"
        return self.inputs.book.table(sheet, columns, note)

    def prices_of(self, item: int) -> PriceList:
        """Production's list, but for a price that follows the stage, as one that uses `batch` does."""
        return self._own_prices if self.prices.differs(item, self.estimate.scope) else self.prices

    @cached_property
    def _own_prices(self) -> PriceList:
        return PriceList(self.inputs, self.estimate)

    def part(self, line: int) -> str:
        return self.bom.names[line] or part_of(self.lines, line)

    def formula(self, source: Source, line: int) -> Formula | None:
        """The line's cell in a column of the user's BOM, if it follows other cells."""
        if not source.texts or not (text := source.text(self.bom.rows(source.name)[line])):
            return None
        if text not in self._formulas:
            words = is_remark(text, self.estimate.scope, not self.estimate.project.bom_alone)
            formula = None if words else Formula.read(text)
            self._formulas[text] = formula if formula and self.inputs.varies(formula) else None
        return self._formulas[text]

    def given(self, source: Source, line: int, mark: str, value: float, scale: float = 1.0) -> Cell:
        """The cell to put at `mark` for a cell of the user's BOM. `value` is in a unit of `scale` in SI."""
        if formula := self.formula(source, line):
            scope = self.estimate.scope
            scale = 1.0 if scope.evaluate(formula).dimension == PLAIN else scale
            return Cell(value, self.inputs.translate(formula, scope).to(scale).text)
        owner = self.owners.setdefault((source.name, int(self.bom.rows(source.name)[line])), mark)
        value = float(numeral(value))
        return Cell(value, kind=self.inputs.checks.given) if owner == mark else Cell(value, owner)

    def currency(self, source: Source, line: int) -> str:
        """What the cell is marked as, unless it is a formula that names a currency itself."""
        row = self.bom.rows(source.name)[line]
        code, text = source.currency(row), source.numbers.texts.get(row)
        return "" if code and text and Formula.read(text).currencies else code
