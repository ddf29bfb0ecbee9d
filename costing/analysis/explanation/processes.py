"""What a process adds to a line: its formula and variables, its share of set-up, and its tool."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from costing.analysis.explanation import machining
from costing.analysis.explanation.line import LineExplainer
from costing.analysis.explanation.nodes import Node, by_formula, money, number, product
from costing.arrays import first
from costing.estimate.charges import Charge
from costing.formulas.formula import Formula
from costing.formulas.units import Quantity


@dataclass(frozen=True)
class ChargeTracer:
    """One process of one line, which is at the place `at` among the charge's lines."""

    piece: LineExplainer
    charge: Charge
    at: int
    price: Callable[[], Node]

    @property
    def _name(self) -> str:
        return self.charge.cost.process.name

    def running(self) -> Node:
        cost = self.charge.cost
        node = money("piece_cost", cost.piece[self.at])
        if cost.routings:
            node = machining.piece_cost(node, self.piece, cost.routings[self.at])
        else:
            node = self._written(node, cost.process.cost)
        count = self.piece.count()
        factors = {
            "piece_cost": self.piece.keyed(node, self._name),
            "quantity": None if count.value == 1 else count,
        }
        return product(money(self._name, self.charge.running[self.at]), factors)

    def set_up(self) -> Node:
        cost = self.charge.cost
        node = money("set_up", cost.set_up[self.at])
        if cost.routings:
            node = machining.set_up_cost(node, self.piece, cost.routings[self.at])
        else:
            node = self._written(node, cost.process.set_up)
        factors = {"set_up": node, "share": self._share(), "/batch": self.piece.cells.named("batch")}
        return product(money(f"{self._name}, set-up", self.charge.set_up[self.at]), factors)

    def tool(self) -> Node:
        piece, process = self.piece, self.charge.cost.process
        share = piece.measured("tool_share") if piece.has("tool_share") else None
        whole = self.charge.cost.tool[self.at, 0] / (share.value if share else 1.0)
        if piece.has("tool_cost") and np.isclose(piece.measured("tool_cost").value, whole):
            tool = replace(piece.measured("tool_cost"), is_money=True)
        else:
            tool = self._written(money("tool_cost", whole), process.tooling)
        factors = {"tool_cost": tool, "tool_share": share, "share": self._share()}
        return product(money(f"{piece.name}, {process.name}", self.charge.tool[self.at]), factors)

    def _share(self) -> Node | None:
        """Lines of one part share its set-up and its tool."""
        count, pieces = self.piece.count(), self.charge.pieces[self.at, 0]
        if count.value == pieces:
            return None
        where = self.piece.lines.bom.name_origin(self.piece.line)
        pooled = number("pieces", pieces, where=where).noting("of this part, over all its lines")
        return product(number("share", count.value / pieces), {"quantity": count, "/pieces": pooled})

    def _written(self, node: Node, formula: Formula | None) -> Node:
        if formula is None:
            return replace(node, where=self.charge.cost.process.origin)
        local = {name: partial(self._variable, name) for name in self.charge.cost.variables}
        return self.piece.cells.written(node, formula, local)

    def _variable(self, name: str) -> Node:
        given, declared = self.charge.cost.variables[name], self.charge.cost.process.variables.get(name)
        node = Node(name, Quantity(first(np.asarray(given.value)[self.at]), given.dimension))
        if declared and declared.taken_in:
            source = self._source(name, None)
            return by_formula(node, f"value / (1 {declared.taken_in})", {"value": lambda: source})
        return self._source(name, node)

    def _source(self, name: str, node: Node | None) -> Node:
        piece, masses = self.piece, self.piece.lines.masses
        weighed = not np.isnan(masses.finished[piece.line, 0])
        if name in ("mass", "stock_mass") and not np.isnan(masses.bought[piece.line, 0]):
            return piece.mass() if name == "mass" else piece.stock_mass()
        if name == "material_cost":
            return self._material_cost()
        if name == "material_price" and weighed:
            cost, mass = self._material_cost(), piece.stock_mass()
            by_mass = replace(number(name, cost.value / (mass.value or 1.0), "/kg"), is_money=True)
            listed = [
                part
                for part in cost.parts()
                if part.name == "unit_price" and np.isclose(part.value, by_mass.value)
            ]
            return listed[0] if listed else product(by_mass, {"material_cost": cost, "/stock_mass": mass})
        if name == "volume" and weighed and not np.isnan(density := masses.density[piece.line, 0]):
            volume = number(name, masses.finished[piece.line] / density, "cm3")
            if not piece.has(name) or piece.has("mass"):
                return product(volume, {"mass": piece.mass(), "/density": piece.density()})
        if piece.has(name):
            return piece.measured(name)
        default = self.charge.cost.process.variables[name].default
        assert default is not None  # or the line could not have been costed
        node = node or Node(name, piece.cells.scope.evaluate(default))
        return piece.cells.written(replace(node, unit=default.unit), default).noting("the default")

    def _material_cost(self) -> Node:
        """As a plain amount, also for a line that is counted in metres."""
        price, lines = self.price(), self.piece.lines
        if not price.unit:
            return price
        node = money("material_cost", np.nan_to_num(lines.buying.price[self.piece.line]))
        return by_formula(
            node, f"price * 1 {lines.quantities.unit(self.piece.line).label}", {"price": lambda: price}
        )
