"""The rules of one BOM line, its cells, and what one of it weighs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from costing.analysis.explanation.cells import Cells
from costing.analysis.explanation.nodes import (
    Node,
    as_sum,
    by_formula,
    by_rule,
    counted_in,
    each_of,
    money,
    number,
    priced_by,
)
from costing.analysis.explanation.ruled import Operand, ruled, unless
from costing.arrays import first
from costing.estimate.line_rules import (
    LINE_INPUTS,
    MASS_IN_PARENT,
    MASS_OF_VOLUME,
    VOLUME_OF_MASS,
    Kind,
    line_rules,
)
from costing.estimate.lines import Lines
from costing.formulas.display import usual_unit
from costing.formulas.units import Quantity
from costing.project.columns import Column
from costing.project.unit_of_measure import LENGTH, VOLUME, UnitOfMeasure


@dataclass(frozen=True)
class LineExplainer:
    """The explainer of one line. Sizes and masses are for one of its unit."""

    lines: Lines
    cells: Cells
    line: int

    @property
    def name(self) -> str:
        return self.lines.bom.names[self.line] or "(no name)"

    @property
    def unit(self) -> UnitOfMeasure:
        return self.lines.quantities.unit(self.line)

    def keyed(self, node: Node, what: object) -> Node:
        return replace(node, key=(self.lines.context.stage, self.line, what))

    def has(self, column: str) -> bool:
        return bool(self.lines.bom.text(column)[self.line])

    def source(self, column: str) -> tuple[Column, int]:
        return self.lines.bom.columns.counted(column), int(self.lines.bom.rows(column)[self.line])

    def cell(self, node: Node, column: str, unit: str = "") -> Node:
        return self.cells.cell(node, *self.source(column), unit)

    def measured(self, name: str) -> Node:
        column, row = self.lines.bom.columns[name], int(self.lines.bom.rows(name)[self.line])
        found, header = column.measure(np.array([row]), self.cells.scope), column.numbers.unit
        unit = usual_unit(found.dimension) if header in ("", "-") else header
        node = Node(name, Quantity(first(found.value), found.dimension), unit or None)
        return self.cells.cell(node, column, row, currency=column.currency(row))

    def by_rule(self, name: str, operand: Callable[[str], Operand] | None = None) -> Node:
        """One of the line rules. It takes another `operand` than the line's own if it rests on a price."""
        rule = line_rules()[name]
        return ruled(self.keyed(self._figure(name, rule.kind), name), rule, operand or self.operand)

    def operand(self, name: str, others: Callable[[str], Operand] | None = None) -> Operand:
        """A name of the line rules, but for those of a price."""
        if name == "qty":
            return self.qty()
        if name == "assemblies":
            above = replace(self, line=int(self.lines.bom.parents[self.line]))
            return 1 if self.lines.figure(name, self.line) == 1 else above.count().noting(f"of {above.name}")
        if name in line_rules():
            node = self.by_rule(name, others)
            return node if node.where or list(node.parts()) else unless(0, node)
        for each in (each for each in LINE_INPUTS if each.name == name):
            is_blank = self.lines.figure(name, self.line) == each.blank
            return each.blank if is_blank else self.cell(self._figure(name, each.kind), name)
        return int(self.lines.figure(name, self.line))  # a flag

    def _figure(self, name: str, kind: Kind) -> Node:
        value = self.lines.figure(name, self.line)
        if kind in ("count", "price"):
            return (counted_in if kind == "count" else priced_by)(name, value, self.unit)
        return money(name, value) if kind == "money" else number(name, value, "%")

    def qty(self) -> Node:
        """For one of the parent."""
        node, bom = self._figure("qty", "count"), self.lines.bom
        if self.lines.quantities.unreadable[self.line]:
            rule = f'"{bom.text("quantity")[self.line]}" gives no count, so it is taken as 1'
            return replace(node, rule=rule, where=bom.origin(self.line, "quantity"))
        node = self.cell(node, "quantity", self.unit.label)
        return node if self.has("quantity") else node.noting("taken as 1")

    def count(self) -> Node:
        """For one machine, as a plain number of the line's unit."""
        quantity = self.by_rule("quantity")
        if quantity.unit is None:
            return quantity
        node = number("quantity", self.lines.quantities.needed[self.line])
        return by_formula(node, f"needed / (1 {quantity.unit})", {"needed": lambda: quantity})

    def stock_sizes(self) -> dict[str, Node]:
        if self.line not in self.lines.masses.stock_of:
            return {}
        stock, at = self.lines.masses.stock_of[self.line]
        sizes = {
            name: self.cell(number(name, size[at], "mm"), name) for name, size in stock.dimensions.items()
        }
        if "length" in sizes and self.unit.kind == LENGTH:
            where = self.lines.bom.origin(self.line, "unit")
            sizes["length"] = number("length", stock.dimensions["length"][at], "mm", where)
        return sizes

    def stock_mass(self) -> Node:
        """The material that is bought."""
        if not (sizes := self.stock_sizes()) or np.isnan(density := self.lines.masses.density[self.line, 0]):
            return self.mass()
        mass = self.lines.masses.bought[self.line, 0]
        shape = self.lines.bom.text("shape")[self.line]
        volume = number("stock_volume", VOLUME_OF_MASS(mass=mass, density=density), "cm3")
        volume = by_rule(volume, f"of a {shape}", each_of(sizes.__getitem__, sizes)).called("stock_volume")
        node = ruled(
            number("stock_mass", mass, "kg"), MASS_OF_VOLUME, {"volume": volume, "density": self.density()}
        )
        return self.keyed(node, "stock mass")

    def density(self) -> Node:
        return self._listed(number("density", self.lines.masses.density[self.line], "kg/m3"), "materials")

    def _listed(self, node: Node, kind: str) -> Node:
        catalogue, item = self.lines.catalogue, getattr(self.lines.items, kind)[self.line, 0]
        where = catalogue.origin(catalogue.describing(node.label)[item], node.label)
        return replace(node, rule=f"of {catalogue.names[item]}", where=where)

    def mass(self) -> Node:
        """Of the finished piece."""
        masses, unit = self.lines.masses, self.unit
        node = self.keyed(number("mass", masses.finished[self.line], "kg"), "mass")
        source = masses.source(self.line)
        if source == "unit" or (source == "volume" and unit.kind == VOLUME):
            return replace(node, rule=f"of one {unit.label}", where=self.lines.bom.origin(self.line, "unit"))
        match source:
            case "mass":
                return self.cell(node, "mass")
            case "volume":
                return ruled(
                    node, MASS_OF_VOLUME, {"volume": self.measured("volume"), "density": self.density()}
                )
            case "stock":
                return replace(self.stock_mass(), label="mass")
            case "catalogue":
                return self._listed(node, "parts")
        return as_sum(node, partial(masses_under, self.lines, self.cells, self.line))


def masses_under(lines: Lines, cells: Cells, parent: int) -> Iterator[Node]:
    """What each part of an assembly adds to its mass. The machine's own parent is -1."""
    known = ~np.isnan(lines.masses.finished[:, 0])
    for line in np.flatnonzero((lines.bom.parents == parent) & known).tolist():
        part, count = LineExplainer(lines, cells, line), lines.quantities.each[line, 0]
        qty = part.qty() if part.qty().unit is None else number("qty", count, where=part.qty().where)
        node = number(part.name, MASS_IN_PARENT(mass=lines.masses.finished[line], qty=count), "kg")
        yield ruled(node, MASS_IN_PARENT, {"mass": part.mass(), "qty": unless(1, qty)})
