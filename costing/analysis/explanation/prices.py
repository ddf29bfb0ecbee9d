"""What a line's price comes from: its cell, pack, currency and price break, and the change of unit."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from costing.analysis.explanation.cells import Cells
from costing.analysis.explanation.line import LineExplainer
from costing.analysis.explanation.nodes import (
    Node,
    by_rule,
    counted_in,
    each_of,
    is_physical,
    money,
    number,
    priced_by,
    product,
)
from costing.analysis.explanation.steps import StepTracer
from costing.arrays import first
from costing.estimate.conversion import SIZE_COLUMNS
from costing.formulas.display import significant
from costing.formulas.formula import Formula
from costing.formulas.scope import Override
from costing.formulas.units import PLAIN
from costing.project.columns import Column
from costing.project.prices import PRICE_FACTORS, PRICES, Prices
from costing.project.project import is_assumed
from costing.project.unit_of_measure import MASS, UnitOfMeasure, unit_named

_EACH = unit_named("")


@dataclass(frozen=True)
class PriceTracer:
    cells: Cells
    prices: Prices
    steps: StepTracer
    overrides: Mapping[str, Override]

    def line_price(self, piece: LineExplainer) -> Node:
        """For one of the line's unit."""
        lines, line = piece.lines, piece.line
        buying, bom = lines.buying, lines.bom
        node = priced_by("price", np.nan_to_num(buying.price[line]), lines.quantities.unit(line))
        if np.isnan(buying.price[line, 0]):
            return replace(node, rule="NO PRICE: counted as free", where=bom.name_origin(line))
        node = self._own(node, piece) if buying.has_own_price[line] else self._from_catalogue(node, piece)
        if step := bom.text("sized_by")[line] * (not lines.context.project.bom_alone):
            kind = "part" if lines.items.sized[line] else "material"
            if kind in lines.context.step(step).sources and (kind == "part" or not piece.has("material")):
                node = node.with_part(partial(self.steps.choice, step, kind))
        return piece.keyed(node, "price")

    def item_price(self, item: int, offer: int, value: float) -> Node:
        catalogue = self.prices.catalogue
        name, unit = catalogue.names[item], catalogue.unit_of(item)
        node = priced_by("price", value, unit)
        if replaced := self._replaced(node, name):
            return replaced
        columns, row = catalogue.place(offer)
        listed = self._typed(columns.counted("price"), row, unit)
        assumed = ", assumed" * is_assumed(catalogue.texts("source")[offer])
        factors = {
            "listed_price": listed["listed_price"].noting(f"of {name}{assumed}"),
            "exchange_rate": listed.get("exchange_rate"),
            "/pack_size": _pack(catalogue.pack_size[offer], columns.counted("pack_size"), row),
        }
        return product(node, factors | self._factor(name))

    def _from_catalogue(self, node: Node, piece: LineExplainer) -> Node:
        lines, line, catalogue = piece.lines, piece.line, self.prices.catalogue
        buying = lines.buying
        item, offer = int(buying.items[line, 0]), int(buying.offers[line, 0])
        each = self.item_price(item, offer, buying.item_price[line, 0])
        if catalogue.break_count[item] > 1 and not self.prices.is_replaced(catalogue.names[item]):
            same = buying.items[:, 0] == item
            demand = np.nansum((buying.amount * lines.quantities.needed)[same, 0]) * first(
                lines.context.batch
            )
            least = significant(catalogue.min_qty[offer])
            each = each.noting(f"the price break from {least}, as a batch takes {significant(demand)}")
        return _converted(node, each, piece, catalogue.unit_of(item), buying.amount[line, 0])

    def _own(self, node: Node, piece: LineExplainer) -> Node:
        lines, line = piece.lines, piece.line
        bom, own, unit = lines.bom, lines.buying.own, lines.quantities.unit(line)
        if replaced := self._replaced(node, bom.names[line]):
            return replaced
        factor = self._factor(bom.names[line])
        if not np.isnan(own.total[line, 0]):
            qty = piece.qty() if lines.quantities.each[line, 0] != 1 or node.unit else None
            return product(node, {"line_total": self.own_total(piece), "/qty": qty} | factor)
        column, row = bom.columns.counted("unit_price"), int(bom.rows("unit_price")[line])
        header = column.numbers.unit if column.numbers.unit.startswith("/") else ""
        per = unit_named(column.numbers.units.get(row, header))
        per = unit if per.is_piece or row in column.numbers.texts else per
        typed = self._typed(column, row, per)
        pack = _pack(
            own.pack_size[line, 0], bom.columns.counted("pack_size"), int(bom.rows("pack_size")[line])
        )
        terms: dict[str, Node | None] = {**typed, "/pack_size": pack, **factor}
        si = np.prod([term.value for term in (*typed.values(), *factor.values())]) / own.pack_size[line, 0]
        value = si * (per.factor if is_physical(per) else 1.0)
        each = product(priced_by("price", value, per), terms)
        return _converted(node, each, piece, per, own.price[line, 0] / value if value else 1.0)

    def own_total(self, piece: LineExplainer) -> Node:
        bom, node = piece.lines.bom, money("line_total", piece.lines.buying.own.total[piece.line])
        return product(
            node, self._typed(bom.columns.counted("total"), int(bom.rows("total")[piece.line]), _EACH)
        )

    def _typed(self, column: Column, row: int, unit: UnitOfMeasure) -> dict[str, Node]:
        """A price as its cell has it, and its exchange rate. A formula may give its own currency."""
        scope, value = self.cells.scope, column.numbers.values[row]
        code = column.numbers.currencies[row] if column.numbers.currencies else ""
        if text := column.numbers.texts.get(row):
            formula = Formula.read(text)
            found = scope.evaluate(formula)
            value = first(found.value) * (1.0 if found.dimension == PLAIN else unit.factor)
            code = "" if formula.currencies else code
        node = priced_by("listed_price", value, unit)
        node = self.cells.cell(node, column, row, node.unit or "")
        node = node if node.unit or unit.is_piece else node.noting(f"per {unit.label}")
        if code in ("", scope.currency):
            return {"listed_price": node}
        return {
            "listed_price": node.noting(f"in {code}"),
            "exchange_rate": self.cells.named(f"exchange_rates.{code}"),
        }

    def _replaced(self, node: Node, name: str) -> Node | None:
        if not isinstance(given := self.overrides.get(PRICES + name.casefold()), Formula):
            return None
        factor = self._factor(name)
        scale = np.prod([each.value for each in factor.values()]) or 1.0
        alone = replace(node, quantity=node.quantity and replace(node.quantity, value=node.value / scale))
        return product(node, {"set_price": self.cells.written(alone, given, unit=node.unit or ""), **factor})

    def _factor(self, name: str) -> dict[str, Node]:
        if not isinstance(given := self.overrides.get(PRICE_FACTORS + name.casefold()), Formula):
            return {}
        return {"price_factor": self.cells.written(number("", self.cells.scope.evaluate(given).value), given)}


def _pack(size: float, column: Column, row: int) -> Node | None:
    return None if size == 1 else number("pack_size", size, where=column.table.origin(row, column.name))


def _converted(node: Node, each: Node, piece: LineExplainer, priced: UnitOfMeasure, amount: float) -> Node:
    """The price of one of the line's unit, from that of one of another."""
    own = piece.lines.quantities.unit(piece.line)
    if (own.kind == priced.kind and node.unit and each.unit) or (
        amount == 1 and not (node.unit or each.unit)
    ):
        return replace(each, label=node.label)
    size, name = counted_in("size", amount, priced, own), "size"
    sources: dict[str, Node] = {}
    if (
        own.kind != priced.kind
        and priced.kind == MASS
        and not np.isnan(piece.lines.masses.bought[piece.line, 0])
    ):
        sources = {"stock_mass" if piece.stock_sizes() else "mass": piece.stock_mass()}
    elif own.kind != priced.kind and all(map(piece.has, columns := SIZE_COLUMNS.get(priced.kind, ()))):
        sources = {column: piece.measured(column) for column in columns}
    if sources and each.unit and not node.unit:
        name, size = next(iter(sources)) if len(sources) == 1 else name, product(size, sources)
    else:
        rule = f"of the price's unit, {priced.label or 'a piece'}, in one of the line's"
        size = replace(size, where=piece.lines.bom.origin(piece.line, "unit"))
        size = by_rule(size, rule, each_of(sources.__getitem__, sources))
    return product(node, {name: size, "unit_price": each})
