"""The sheet Prices: a cell for each catalogue price that is used, with its pack, currency and breaks."""

import math

import numpy as np

from costing.arrays import first
from costing.estimate.estimate import Estimate
from costing.estimate.purchase_prices import as_quoted
from costing.formulas.excel import Term, numeral
from costing.formulas.formula import Formula
from costing.formulas.scope import Scope
from costing.formulas.units import PLAIN
from costing.outputs.workbook.cells import MEASURE, NUMBER, PRICE, Cell, Column
from costing.outputs.workbook.inputs import Inputs
from costing.outputs.workbook.ruled import ruled
from costing.project.columns import is_remark
from costing.project.prices import PRICE_FACTORS, PRICES, UNIT_PRICE
from costing.project.unit_of_measure import UnitOfMeasure, unit_named

_NOTE = (
    "A price is for one pack. Of a part's price breaks, the highest that a batch reaches holds for all of it."
)


class PriceList:
    """The rows of the catalogues that the workbook uses, each placed when it is first needed."""

    def __init__(self, inputs: Inputs, estimate: Estimate) -> None:
        self._inputs = inputs
        self._model, self._estimate = inputs.model, estimate
        self._catalogue = inputs.model.project.catalogue
        currency = inputs.model.project.currency
        self._table = inputs.book.table(
            "Prices",
            [
                Column("part", "Part"),
                Column("description", "Description"),
                Column("min_qty", "Min qty", NUMBER),
                Column("price", "Price", PRICE),
                Column("currency", "Currency"),
                Column("pack", "Pack size", NUMBER),
                Column("unit", "Unit"),
                Column("each", f"Unit price [{currency}]", PRICE),
                Column("production_demand", "A batch takes", MEASURE),
                Column("production", "Unit price that holds", PRICE),
                Column("prototype_demand", "Prototypes take", MEASURE),
                Column("prototype", "Unit price for prototypes", PRICE),
                Column("supplier", "Supplier"),
                Column("source", "Source"),
                Column("where", "From"),
            ],
            _NOTE,
            "Prices that differ for a prototype" if estimate.stage == "prototype" else "",
        )
        self._rows: dict[int, range] = {}
        inputs.checks.later(self._require_sense)

    def has_breaks(self, item: int) -> bool:
        return len(self.offers(item)) > 1

    def offers(self, item: int) -> list[int]:
        """The item's rows of the catalogue that count; just -1 if its price is set for this run."""
        catalogue = self._catalogue
        if self._estimate.prices.is_replaced(catalogue.names[item]):
            return [-1]
        start = catalogue.first_break[item]
        return [int(offer) for offer in catalogue.breaks[start : start + catalogue.break_count[item]]] or [-1]

    def differs(self, item: int, scope: Scope) -> bool:
        """Whether the item's price is a formula that may come to something else in another scope."""
        places = (self._catalogue.place(offer) for offer in self.offers(item) if offer >= 0)
        texts = (columns.counted("price").text(row) for columns, row in places)
        formulas = (Formula.read(text) for text in texts if text and not is_remark(text, scope))
        return any(self._inputs.is_staged(formula, scope) for formula in formulas)

    def first_price(self, item: int) -> str:
        return self._table.at("each", self._listed(item)[0])

    def price_at(self, item: int, demand: str) -> str:
        if not self.has_breaks(item):
            return self.first_price(item)
        rows = self._listed(item)
        least, prices = (self._table.span(key, rows[0], rows[-1]) for key in ("min_qty", "each"))
        return f"LOOKUP(MAX({demand}*(1+1E-9),{self._table.at('min_qty', rows[0])}),{least},{prices})"

    def price_for(self, item: int, stage: str, demand: Cell, price: float) -> str:
        """The cell with the break that a stage's demand reaches."""
        row = self._listed(item)[0]
        formula = self.price_at(item, self._table.put(f"{stage}_demand", row, demand))
        return self._table.put(stage, row, Cell(price, formula))

    def overridden(self, name: str, price: Term | None, unit: UnitOfMeasure) -> Term:
        """After what --set says of a part. There need be no `price` if it is replaced."""
        price = self._override(PRICES + name.casefold(), unit) or price
        assert price is not None
        factor = self._override(PRICE_FACTORS + name.casefold(), unit_named(""))
        return price * factor if factor else price

    def _override(self, name: str, unit: UnitOfMeasure) -> Term | None:
        if not isinstance(formula := self._model.overrides.get(name), Formula):
            return None
        return self._for_one(formula, self._inputs.labelled(name, formula, self._estimate.scope), unit)

    def _for_one(self, formula: Formula, term: Term, unit: UnitOfMeasure) -> Term:
        """A price with a dimension, such as 2 / kg, as that of one unit."""
        is_plain = self._estimate.scope.evaluate(formula).dimension == PLAIN
        return term.number_of(1.0 if is_plain else 1 / unit.factor)

    def _listed(self, item: int) -> range:
        if item not in self._rows:
            offers, start = self.offers(item), self._table.size
            # A price may be a formula of another, which must not get its row among these.
            self._table.size += len(offers)
            self._rows[item] = range(start, self._table.size)
            for row, offer in zip(self._rows[item], offers, strict=True):
                self._fill(row, item, offer)
        return self._rows[item]

    def _fill(self, row: int, item: int, offer: int) -> None:
        catalogue, table = self._catalogue, self._table
        name, unit = catalogue.names[item], catalogue.unit_of(item)
        texts = {"part": name, "description": catalogue.item_texts("description")[item], "unit": unit.label}
        if offer >= 0:
            texts |= {key: catalogue.texts(key)[offer] for key in ("supplier", "source")}
            texts["where"] = self._inputs.place(catalogue.origin(offer, "price"))
        for key, text in texts.items():
            if text:
                table.put(key, row, Cell(text))
        if self.has_breaks(item):
            table.put("min_qty", row, Cell(float(catalogue.min_qty[offer]), kind=self._inputs.checks.given))
        value = first(self._estimate.prices.unit_prices(np.array([[item]]), np.array([[offer]])))
        if math.isnan(value):
            # Its lines would be unpriced, which must not pass for free if an edit reaches this break.
            table.put("each", row, Cell("no price"))
        else:
            listed = self._quoted(row, offer) if offer >= 0 else None
            table.put("each", row, Cell(value, self.overridden(name, listed, unit).to(1.0).text))

    def _quoted(self, row: int, offer: int) -> Term:
        catalogue, table, inputs = self._catalogue, self._table, self._inputs
        columns, at = catalogue.place(offer)
        source, unit = columns.counted("price"), catalogue.units[catalogue.offer_units[offer]]
        amount, code = as_quoted(source, at, unit, self._estimate.scope)
        cell = Cell(amount, kind=inputs.checks.given)
        if text := source.text(at):
            formula = Formula.read(text)
            term = self._for_one(formula, inputs.translate(formula, self._estimate.scope), unit)
            cell = Cell(float(numeral(amount)), term.text, "plain" if inputs.varies(formula) else cell.kind)
        table.put("currency", row, Cell(code or self._model.project.currency))
        pack = table.put("pack", row, Cell(float(catalogue.pack_size[offer]), kind=inputs.checks.given))
        listed = table.put("price", row, cell)
        return ruled(
            UNIT_PRICE, listed_price=listed, exchange_rate=inputs.exchange_rate(code), pack_size=pack
        )

    def _require_sense(self) -> None:
        table, checks = self._table, self._inputs.checks
        if table.size:
            checks.require("No catalogue price is below zero", f"MIN({table.span('each')})>=0")
        if "min_qty" in table.cells:
            above, below = (
                [table.span(key, start, table.size - 2 + start) for key in ("part", "min_qty")]
                for start in (0, 1)
            )
            checks.require(
                "Each part's price breaks are in rising order",
                f"SUMPRODUCT(EXACT({above[0]},{below[0]})*({below[1]}<={above[1]}))=0",
            )
