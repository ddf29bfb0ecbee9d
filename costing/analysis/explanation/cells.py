"""Users' formulas and workbook cells as nodes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from costing.analysis.explanation.nodes import Node, Operands, by_formula
from costing.formulas.formula import Formula
from costing.formulas.scope import Figure, Scope
from costing.formulas.units import PLAIN
from costing.project.columns import Column, is_remark

NO_OPERANDS: Operands = {}


@dataclass(frozen=True)
class Cells:
    """The explainer of what users wrote. `trace` gives the node of any named figure."""

    scope: Scope
    trace: Callable[[Figure], Node]

    def named(self, name: str) -> Node:
        return self.trace(self.scope.figure(name))

    def written(self, node: Node, formula: Formula, local: Operands = NO_OPERANDS, unit: str = "") -> Node:
        """The node as a user's formula. If that gives a plain number, it is one of `unit`."""
        node = replace(node, where=formula.origin)
        rates = [f"exchange_rates.{code}" for code in formula.currencies if code != self.scope.currency]
        if formula.unit is not None and not rates:
            return node
        if unit and node.quantity and node.quantity.dimension != PLAIN:
            known = {name: q for name in formula.names if name in local and (q := local[name]().quantity)}
            if self.scope.evaluate(formula, known).dimension == PLAIN:
                formula = Formula.read(f"({formula.text}) * 1 {unit}", formula.origin)
        node = by_formula(
            node, formula, {name: partial(self.named, name) for name in formula.names} | {**local}
        )
        for rate in rates:
            node = node.with_part(partial(self.named, rate))
        return node

    def cell(self, node: Node, column: Column, row: int, unit: str = "", currency: str = "") -> Node:
        """The node as a cell, which may hold a formula. If that names no currency, it is in `currency`."""
        where, text = column.table.origin(row, column.name), column.numbers.texts.get(row)
        if text is None or is_remark(text, self.scope):
            return replace(node, where=where)
        formula = Formula.read(text, where)
        if currency not in ("", self.scope.currency) and not formula.currencies:
            formula = Formula.read(f"({text}) {currency}", where)
        return self.written(node, formula, unit=unit or column.numbers.unit)
