"""What a price comes from: its cell, pack, currency and price break, and the change of unit."""

from collections.abc import Callable, Mapping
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
)
from costing.analysis.explanation.ruled import Operand, ruled, unless
from costing.analysis.explanation.steps import StepTracer
from costing.arrays import first
from costing.estimate.conversion import converting_sizes
from costing.estimate.line_rules import PRICE_BY_TOTAL
from costing.estimate.purchase_prices import as_quoted
from costing.formulas.display import significant
from costing.formulas.formula import Formula
from costing.formulas.rules import Rule
from costing.formulas.scope import Override
from costing.project.columns import Column
from costing.project.prices import PRICE_FACTORS, PRICES, UNIT_PRICE, Prices
from costing.project.project import is_assumed
from costing.project.unit_of_measure import UnitOfMeasure, unit_named


@dataclass(frozen=True)
class PriceExplainer:
    """The explainer of the look-ups behind a price."""

    cells: Cells
    prices: Prices
    steps: StepTracer
    overrides: Mapping[str, Override]

    def operand(self, line: LineExplainer, name: str) -> Operand:
        """Any name of the line rules."""
        if name == "price":
            return self.line_price(line)
        look_ups = {"unit_price": self._unit_price, "size": _size, "line_total": self._own_total}
        return look_ups[name](line) if name in look_ups else line.operand(name, partial(self.operand, line))

    def line_price(self, line: LineExplainer) -> Node:
        """For one of the line's unit."""
        lines, at = line.lines, line.line
        if np.isnan(lines.buying.price[at, 0]):
            node = priced_by("price", 0.0, line.unit)
            return replace(node, rule="NO PRICE: counted as free", where=lines.bom.name_origin(at))
        node = line.by_rule("price", partial(self.operand, line))
        if step := lines.bom.text("sized_by")[at] * (not lines.context.project.bom_alone):
            kind = "part" if lines.items.sized[at] else "material"
            if kind in lines.context.step(step).sources and (kind == "part" or not line.has("material")):
                node = node.with_part(partial(self.steps.choice, step, kind))
        return line.keyed(node, "price")

    def item_price(self, item: int, offer: int, value: float) -> Node:
        catalogue = self.prices.catalogue
        name, unit = catalogue.names[item], catalogue.unit_of(item)

        def quoted(node: Node) -> Node:
            columns, row = catalogue.place(offer)
            pack = columns.table.origin(row, "pack_size")
            note = f"of {name}" + ", assumed" * is_assumed(catalogue.texts("source")[offer])
            size = unless(1, number("pack_size", catalogue.pack_size[offer], where=pack))
            return self._quoted(node, columns.counted("price"), row, unit, size, note)

        return self._overridden(priced_by("price", value, unit), name, quoted)

    def _unit_price(self, line: LineExplainer) -> Node:
        lines, at, catalogue = line.lines, line.line, self.prices.catalogue
        buying, item = lines.buying, int(lines.buying.items[at, 0])
        if item < 0:
            node = priced_by("price", lines.figure("unit_price", at), lines.priced_by(at))
            return self._overridden(node, lines.bom.names[at], partial(self._own_price, line))
        node = self.item_price(item, offer := int(buying.offers[at, 0]), buying.item_price[at, 0])
        if catalogue.break_count[item] < 2 or self.prices.is_replaced(catalogue.names[item]):
            return node
        same, least = buying.items[:, 0] == item, significant(catalogue.min_qty[offer])
        demand = np.nansum((buying.amount * lines.quantities.needed)[same, 0]) * first(lines.context.batch)
        return node.noting(f"the price break from {least}, as a batch takes {significant(demand)}")

    def _own_price(self, line: LineExplainer, node: Node) -> Node:
        lines, at = line.lines, line.line
        if lines.buying.own.column(at) == "total":
            return ruled(
                node, PRICE_BY_TOTAL, {"line_total": self._own_total(line), "qty": unless(1, line.qty())}
            )
        pack = number("pack_size", lines.buying.own.pack_size[at], where=lines.bom.origin(at, "pack_size"))
        return self._quoted(node, *line.source("unit_price"), lines.priced_by(at), unless(1, pack))

    def _own_total(self, line: LineExplainer) -> Node:
        node = money("line_total", line.lines.figure("line_total", line.line))
        return self._quoted(node, *line.source("total"), unit_named(""), 1)

    def _quoted(
        self, node: Node, column: Column, row: int, unit: UnitOfMeasure, pack: Operand, note: str = ""
    ) -> Node:
        amount, code = as_quoted(column, row, unit, self.cells.scope)
        listed = priced_by("listed_price", amount, unit)
        listed = self.cells.cell(listed, column, row, listed.unit or "")
        listed = listed if listed.unit or unit.is_piece else listed.noting(f"per {unit.label}")
        listed = listed.noting(code and f"in {code}").noting(note)
        rate: Operand = self.cells.named(f"exchange_rates.{code}") if code else 1
        return ruled(node, UNIT_PRICE, {"listed_price": listed, "exchange_rate": rate, "pack_size": pack})

    def _overridden(self, node: Node, name: str, quoted: Callable[[Node], Node]) -> Node:
        """The price as it is `quoted`, unless --set replaces or scales it."""
        new, scale = (self.overrides.get(prefix + name.casefold()) for prefix in (PRICES, PRICE_FACTORS))
        operands: dict[str, Node] = {}
        before = node
        if isinstance(scale, Formula) and node.quantity:
            factor = self.cells.written(number("", self.cells.scope.evaluate(scale).value), scale)
            operands["price_factor"] = factor
            if not factor.value:
                return _product(node, operands)
            before = replace(node, quantity=replace(node.quantity, value=node.value / factor.value))
        if isinstance(new, Formula):
            return _product(
                node, {"set_price": self.cells.written(before, new, unit=node.unit or ""), **operands}
            )
        return _product(node, {"quoted_price": quoted(before), **operands})


def _product(node: Node, factors: dict[str, Node]) -> Node:
    return ruled(node, Rule(node.label, " * ".join(factors)), factors)


def _size(line: LineExplainer) -> Operand:
    """How much of the price's unit one of the line's takes. Between two units of one kind, the units say it."""
    lines, at, own = line.lines, line.line, line.unit
    priced, amount = lines.priced_by(at), lines.figure("size", at)
    physical = is_physical(own), is_physical(priced)
    if (own.kind == priced.kind and all(physical)) or (amount == 1 and not any(physical)):
        return 1
    size, sources = counted_in("size", amount, priced, own), {}
    names = converting_sizes(own, priced)
    if names == ("mass",):
        if not np.isnan(lines.masses.bought[at, 0]):
            sources = {"stock_mass" if line.stock_sizes() else "mass": line.stock_mass()}
    elif all(map(line.has, names)):
        sources = {name: line.measured(name) for name in names}
    if sources and physical == (False, True):
        return _product(size, sources).called(next(iter(sources)) if len(sources) == 1 else "size")
    rule = f"of the price's unit, {priced.label or 'a piece'}, in one of the line's"
    size = replace(size, where=lines.bom.origin(at, "unit"))
    return by_rule(size, rule, each_of(sources.__getitem__, sources))
