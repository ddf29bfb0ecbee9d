"""How many of a BOM line are needed, and what one of them weighs."""

from collections.abc import Iterator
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
    number,
    product,
)
from costing.estimate.lines import Lines
from costing.formulas.display import usual_unit
from costing.formulas.units import Quantity
from costing.project.unit_of_measure import LENGTH, MASS, VOLUME


@dataclass(frozen=True)
class LineExplainer:
    """One line. Sizes and masses are for one of its unit."""

    lines: Lines
    cells: Cells
    line: int

    @property
    def name(self) -> str:
        return self.lines.bom.names[self.line] or "(no name)"

    def keyed(self, node: Node, what: object) -> Node:
        return replace(node, key=(self.lines.context.stage, self.line, what))

    def has(self, column: str) -> bool:
        return bool(self.lines.bom.text(column)[self.line])

    def cell(self, node: Node, column: str, unit: str = "") -> Node:
        bom = self.lines.bom
        return self.cells.cell(node, bom.columns.counted(column), int(bom.rows(column)[self.line]), unit)

    def measured(self, column: str) -> Node:
        bom = self.lines.bom
        found = bom.columns[column].measure(bom.rows(column)[[self.line]], self.cells.scope)
        header = bom.columns[column].numbers.unit
        unit = usual_unit(found.dimension) if header in ("", "-") else header
        return self.cell(
            Node(column, Quantity(float(np.max(found.value)), found.dimension), unit or None), column
        )

    def qty(self) -> Node:
        """For one of the parent."""
        quantities = self.lines.quantities
        unit = quantities.unit(self.line)
        node = self.cell(counted_in("qty", quantities.each[self.line], unit), "quantity", unit.label)
        return (
            node
            if self.has("quantity") and not quantities.unreadable[self.line]
            else node.noting("taken as 1")
        )

    def count(self) -> Node:
        """For one machine, as a plain number of the line's unit."""
        quantity = self.quantity()
        if quantity.unit is None:
            return quantity
        node = number("quantity", self.lines.quantities.needed[self.line])
        return by_formula(node, f"needed / (1 {quantity.unit})", {"needed": lambda: quantity})

    def quantity(self) -> Node:
        """For one machine, with scrap."""
        quantities = self.lines.quantities
        node = counted_in("quantity", quantities.needed[self.line], quantities.unit(self.line))
        text = "qty" + " * (1 + scrap)" * bool(quantities.scrap[self.line, 0])
        text += " * assemblies" * (self.assemblies() is not None)
        if text == "qty":
            return replace(self.qty(), label="quantity")
        operands = {
            "qty": self.qty,
            "scrap": lambda: self.cell(number("scrap", quantities.scrap[self.line], "%"), "scrap"),
            "assemblies": lambda: self.assemblies() or node,
        }
        return self.keyed(by_formula(node, text, operands), "quantity")

    def assemblies(self) -> Node | None:
        """How many of the parent go into a machine; None if that is one."""
        parent = int(self.lines.bom.parents[self.line])
        if parent < 0 or self.lines.quantities.needed[parent, 0] == 1:
            return None
        above = replace(self, line=parent)
        return above.count().noting(f"of {above.name}")

    def stock_sizes(self) -> dict[str, Node]:
        for stock in self.lines.masses.stock:
            for at in np.flatnonzero(stock.lines == self.line):
                sizes = {name: number(name, size[at], "mm") for name, size in stock.dimensions.items()}
                by_length = self.lines.quantities.unit(self.line).kind == LENGTH
                return {
                    name: replace(node, where=self.lines.bom.origin(self.line, "unit"))
                    if name == "length" and by_length
                    else self.cell(node, name)
                    for name, node in sizes.items()
                }
        return {}

    def stock_mass(self) -> Node:
        """The material that is bought."""
        if not (sizes := self.stock_sizes()) or np.isnan(density := self.lines.masses.density[self.line, 0]):
            return self.mass()
        mass = self.lines.masses.bought[self.line, 0]
        shape = self.lines.bom.text("shape")[self.line]
        volume = by_rule(
            number("stock_volume", mass / density, "cm3"), f"of a {shape}", each_of(sizes.__getitem__, sizes)
        )
        node = product(number("stock_mass", mass, "kg"), {"stock_volume": volume, "density": self.density()})
        return self.keyed(node, "stock mass")

    def density(self) -> Node:
        return self._listed(number("density", self.lines.masses.density[self.line], "kg/m3"), "materials")

    def _listed(self, node: Node, kind: str) -> Node:
        catalogue, item = self.lines.catalogue, getattr(self.lines.items, kind)[self.line, 0]
        where = catalogue.origin(catalogue.describing(node.label)[item], node.label)
        return replace(node, rule=f"of {catalogue.names[item]}", where=where)

    def mass(self) -> Node:
        """Of the finished piece, in the order in which `Masses` looks for it."""
        masses, bom, unit = self.lines.masses, self.lines.bom, self.lines.quantities.unit(self.line)
        node = self.keyed(number("mass", masses.finished[self.line], "kg"), "mass")
        has_density = not np.isnan(masses.density[self.line, 0])
        if unit.kind == MASS or (unit.kind == VOLUME and has_density and not self.has("mass")):
            return replace(node, rule=f"of one {unit.label}", where=bom.origin(self.line, "unit"))
        if self.has("mass"):
            return self.cell(node, "mass")
        if has_density and self.has("volume"):
            return product(node, {"volume": self.measured("volume"), "density": self.density()})
        if has_density and self.stock_sizes():
            return replace(self.stock_mass(), label="mass")
        if bom.is_assembly[self.line]:
            return as_sum(node, partial(masses_under, self.lines, self.cells, self.line))
        return self._listed(node, "parts")


def masses_under(lines: Lines, cells: Cells, parent: int) -> Iterator[Node]:
    """What each part of an assembly adds to its mass. The machine's own parent is -1."""
    known = ~np.isnan(lines.masses.finished[:, 0])
    for line in np.flatnonzero((lines.bom.parents == parent) & known).tolist():
        piece, count = LineExplainer(lines, cells, line), lines.quantities.each[line, 0]
        node = number(piece.name, lines.masses.finished[line] * count, "kg")
        qty = (
            piece.qty()
            if piece.qty().unit is None
            else replace(number("qty", count), where=piece.qty().where)
        )
        yield product(node, {"mass": piece.mass(), "qty": None if count == 1 else qty})
