"""What a process adds to a line: its formula and variables, its share of set-up, and its tool."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from costing.analysis.explanation import machining
from costing.analysis.explanation.line import LineExplainer
from costing.analysis.explanation.nodes import Node, by_formula, money, number
from costing.analysis.explanation.ruled import Operand, is_same, ruled, unless
from costing.arrays import first
from costing.estimate.charges import Charge
from costing.estimate.line_rules import MATERIAL_PRICE, RUNNING, SET_UP, SHARE, TOOLING, VOLUME_OF_MASS
from costing.formulas.formula import Formula
from costing.formulas.units import Quantity


@dataclass(frozen=True)
class ChargeExplainer:
    """The explainer of one process of one line, which is at the place `at` among the charge's lines."""

    part: LineExplainer
    charge: Charge
    at: int
    price: Callable[[], Node]

    def running(self) -> Node:
        cost, name = self.charge.cost, self.charge.cost.process.name
        node = money("piece_cost", cost.piece[self.at])
        if cost.routings:
            node = machining.piece_cost(node, self.part, cost.routings[self.at])
        else:
            node = self._written(node, cost.process.cost)
        operands = {"piece_cost": self.part.keyed(node, name), "quantity": unless(1, self.part.count())}
        return ruled(money(name, self.charge.running[self.at]), RUNNING, operands)

    def set_up(self) -> Node:
        cost = self.charge.cost
        node = money("set_up", cost.set_up[self.at])
        if cost.routings:
            node = machining.set_up_cost(node, self.part, cost.routings[self.at])
        else:
            node = self._written(node, cost.process.set_up)
        operands = {"set_up": node, "share": self._share(), "batch": self.part.cells.named("batch")}
        return ruled(money(f"{cost.process.name}, set-up", self.charge.set_up[self.at]), SET_UP, operands)

    def tool(self) -> Node:
        part, cost = self.part, self.charge.cost
        if cost.is_quoted(self.at):
            tool = replace(part.measured("tool_cost"), is_money=True)
        else:
            tool = self._written(money("tool_cost", cost.tool_cost[self.at]), cost.process.tooling)
        paid: Operand = part.measured("tool_share") if part.has("tool_share") else 1
        node = money(f"{part.name}, {cost.process.name}", self.charge.tool[self.at])
        return ruled(node, TOOLING, {"tool_cost": tool, "tool_share": paid, "share": self._share()})

    def _share(self) -> Operand:
        count, pieces = self.part.count(), self.charge.pieces[self.at, 0]
        where = self.part.lines.bom.name_origin(self.part.line)
        pooled = number("pieces", pieces, where=where).noting("of this part, over all its lines")
        share = number("share", SHARE(quantity=count.value, pieces=pieces))
        return unless(1, ruled(share, SHARE, {"quantity": count, "pieces": pooled}))

    def _written(self, node: Node, formula: Formula | None) -> Node:
        if formula is None:
            return replace(node, where=self.charge.cost.process.origin)
        local = {name: partial(self._variable, name) for name in self.charge.cost.variables}
        return self.part.cells.written(node, formula, local)

    def _variable(self, name: str) -> Node:
        given, declared = self.charge.cost.variables[name], self.charge.cost.process.variables.get(name)
        node = Node(name, Quantity(first(np.asarray(given.value)[self.at]), given.dimension))
        if declared and declared.taken_in:
            source = self._source(name, None)
            return by_formula(node, f"value / (1 {declared.taken_in})", {"value": lambda: source})
        return self._source(name, node)

    def _source(self, name: str, node: Node | None) -> Node:
        part, sources = self.part, self.charge.cost.sources[name]
        if not sources.blank[self.at]:
            return self._worked_out(name) if sources.is_worked_out else part.measured(name)
        default = self.charge.cost.process.variables[name].default
        assert default is not None  # or the line could not have been costed
        node = node or Node(name, part.cells.scope.evaluate(default))
        return part.cells.written(replace(node, unit=default.unit), default).noting("the default")

    def _worked_out(self, name: str) -> Node:
        """Where a rule only leads back to a cell's own figure, that is shown."""
        part = self.part
        if name in ("mass", "stock_mass"):
            return part.mass() if name == "mass" else part.stock_mass()
        if name == "volume":
            mass, density = part.mass(), part.density()
            node = number(name, VOLUME_OF_MASS(mass=mass.value, density=density.value), "cm3")
            if part.has(name) and is_same(part.measured(name), node):
                return part.measured(name)
            return ruled(node, VOLUME_OF_MASS, {"mass": mass, "density": density})
        cost = self._material_cost()
        if name == "material_cost":
            return cost
        mass = part.stock_mass()
        node = number(name, MATERIAL_PRICE(material_cost=cost.value, stock_mass=mass.value), "/kg")
        for listed in (part for part in cost.parts() if part.name == "unit_price" and is_same(part, node)):
            return listed
        return ruled(
            replace(node, is_money=True), MATERIAL_PRICE, {"material_cost": cost, "stock_mass": mass}
        )

    def _material_cost(self) -> Node:
        """As a plain amount, also for a line that is counted in metres."""
        price, part = self.price(), self.part
        node = money("material_cost", part.lines.figure("price", part.line))
        return (
            by_formula(node, f"price * 1 {part.unit.label}", {"price": lambda: price})
            if price.unit
            else price
        )
