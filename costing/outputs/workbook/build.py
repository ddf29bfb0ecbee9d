"""Puts the workbook together, and sends each of the engine's names to the sheet that works it out."""

from costing.arrays import first
from costing.formulas.excel import Term
from costing.formulas.scope import Figure
from costing.model import business
from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.workbook.business import BusinessCase
from costing.outputs.workbook.cells import Book
from costing.outputs.workbook.checks import Checks
from costing.outputs.workbook.inputs import Inputs
from costing.outputs.workbook.prices import PriceList
from costing.outputs.workbook.sizing import add_sizing
from costing.outputs.workbook.stage import Stage
from costing.outputs.workbook.summary import Summary
from costing.outputs.workbook.unit_cost import UnitCost
from costing.outputs.workbook.writing import as_xlsx


def workbook(model: Model) -> bytes:
    """The .xlsx of one evaluation whose overrides are formulas, not draws. Raises InputError."""
    return as_xlsx(_Builder(model).build())


class _Builder:
    """The sheets of one workbook while they are filled."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._book = Book(wording.title(model.project))
        self._inputs = Inputs(model, self._book, Checks(self._book), self._term)
        self._summary = Summary(self._inputs)
        self._prices = PriceList(self._inputs, model.estimate)
        owners: dict[tuple[str, int], str] = {}
        self._costs = {
            each.scope.prefix: UnitCost(Stage(self._inputs, self._prices, each, owners))
            for each in model.estimates.values()
        }
        self._business = (
            BusinessCase(self._inputs, self._summary, self._costs[""])
            if model.project.spec.business
            else None
        )

    def build(self) -> Book:
        model, summary = self._model, self._summary
        summary.add_cost("unit_cost")
        if first(model.estimate.tooling_cost):
            summary.add_cost("tooling_cost")
        if self._business:
            self._business.add_sheets()
        summary.add_requirements()
        if model.estimates["prototype"].scope.worked_out("unit_cost"):
            summary.add_cost("prototype.unit_cost")
        add_sizing(self._inputs, self._prices)
        summary.close(self._inputs.checks.close())
        return self._book

    def _term(self, figure: Figure) -> Term:
        head = figure.name.removeprefix(figure.scope.prefix).partition(".")[0]
        if self._business and head in (*business.NAMES, *business.FAMILIES):
            return self._business.term(figure)
        return self._costs[figure.scope.prefix].term(figure)
