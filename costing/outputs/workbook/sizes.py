"""The sheet Sizes: the dimensions and masses that some cost rests on, each placed when it is first needed."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import cast

import numpy as np

from costing.arrays import first
from costing.estimate.conversion import converting_sizes, unit_ratio
from costing.estimate.line_rules import MASS_IN_PARENT, MASS_OF_VOLUME
from costing.estimate.masses import item_property
from costing.estimate.shapes import VOLUMES, Stock
from costing.formulas.display import usual_unit
from costing.formulas.excel import ONE, Term, constant
from costing.formulas.formula import Formula
from costing.formulas.scope import Figure
from costing.formulas.units import PLAIN, Quantity, UnitError, parse_unit
from costing.outputs.workbook.cells import MEASURE, NUMBER, Cell, Column
from costing.outputs.workbook.ruled import ruled
from costing.outputs.workbook.stage import Stage
from costing.project.unit_of_measure import LENGTH, MASS, VOLUME, UnitOfMeasure

_NOTE = "Sizes and masses are those of one piece, or of one unit of a line that is not counted in pieces."
_RESULTS = (
    Column("=stock", "Stock mass [kg]", MEASURE),
    Column("=finished", "Finished mass [kg]", MEASURE),
    Column("=in_parent", "Mass in its assembly [kg]", MEASURE),
)


class Sizes:
    """The rows of the sheet Sizes, which give a cell to each size and mass that the engine has used.

    `each` gives the cell of a line's quantity in its parent.
    """

    def __init__(self, stage: Stage, each: Callable[[int], str]) -> None:
        self._stage = stage
        self._each = each
        self._masses = stage.lines.masses
        labels = [Column("=part", "Part"), Column("=material", "Material"), Column("=shape", "Shape")]
        self._table = stage.table("Sizes", [*labels, *_RESULTS], _NOTE)
        self._rows: dict[int, int] = {}
        self._scales: dict[str, float] = {}
        self._finished: dict[int, Term | None] = {}

    def is_given(self, name: str, line: int) -> bool:
        bom = self._stage.bom
        return name in bom.columns and bool(bom.columns[name].filled[bom.rows(name)[line]])

    def given(self, name: str, line: int) -> Term:
        """A line's cell in any column of the user's BOM."""
        stage, table, row = self._stage, self._table, self._row(line)
        source, scope = stage.bom.columns[name], stage.estimate.scope
        code = stage.currency(source, line)
        if not table.has(name, row):
            quantity = source.measure(stage.bom.rows(name)[[line]], scope)
            scale = self._scales.get(name) or self._add_column(name, source.numbers.unit, quantity)
            value = first(quantity.value) / scale / first(scope.exchange_rate(code, None))
            cell = stage.given(source, line, table.at(name, row), value, scale)
            foreign = code not in ("", scope.currency)
            table.put(name, row, cell._replace(format=f'#,##0.00 "{code}"') if foreign else cell)
        return Term(table.at(name, row), self._scales[name]) * stage.inputs.exchange_rate(code)

    def of_stock(self, name: str, line: int) -> Term:
        """Stock that is counted in metres is one of them long."""
        unit = self._stage.lines.quantities.unit(line)
        is_counted = name == "length" and unit.kind == LENGTH and self.stock_of(line)
        return Term("1", unit.factor) if is_counted else self.given(name, line)

    def watch(self, name: str, line: int, feeds: str) -> None:
        if self.is_given(name, line):
            self.given(name, line)
            mark = self._table.at(name, self._rows[line])
            label = f"The {name.replace('_', ' ')} of {self._stage.part(line)}"
            self._stage.inputs.checks.watch(label, mark, self._stage.inputs.book.sum_of([mark]), feeds)

    def finished(self, line: int) -> Term | None:
        if line not in self._finished:
            mass = self._own_mass(line) or self._children_mass(line)
            value = self._masses.finished[line, 0]
            self._finished[line] = mass and self._result("=finished", line, mass, value)
        return self._finished[line]

    def bought(self, line: int) -> Term | None:
        return self._stock_mass(line) or self.finished(line)

    def density(self, line: int) -> Term | None:
        return self._property(int(self._stage.lines.items.materials[line, 0]), "density", "kg/m3")

    def machine_mass(self) -> Term:
        return self._children_mass(-1) or Term("NA()")

    def conversion(self, line: int, priced: UnitOfMeasure) -> Term:
        """How many of a price's unit one of the line's takes, for a line that the engine could convert."""
        own, size = self._stage.lines.quantities.unit(line), None
        names = converting_sizes(own, priced)
        if names == ("mass",):
            size = self.bought(line)
        elif names and all(self.is_given(name, line) for name in names):
            size = math.prod((self.given(name, line) for name in names), start=ONE)
        return size.number_of(priced.factor) if size else constant(unit_ratio(own, priced))

    def stock_of(self, line: int) -> Stock | None:
        return self._masses.stock_of[line][0] if line in self._masses.stock_of else None

    @cached_property
    def _children(self) -> dict[int, list[int]]:
        children: dict[int, list[int]] = {}
        for line, parent in enumerate(self._stage.bom.parents.tolist()):
            children.setdefault(parent, []).append(line)
        return children

    def _row(self, line: int) -> int:
        if line not in self._rows:
            stage, stock = self._stage, self.stock_of(line)
            item = int(stage.lines.items.materials[line, 0])
            labels = {
                "=part": stage.part(line) or f"line {line + 1}",
                "=material": stage.estimate.project.catalogue.names[item] if item >= 0 else "",
                "=shape": stock.shape.replace("_", " ") if stock else "",
            }
            self._rows[line] = row = self._table.add(**labels)
            self._table.order[row] = ("", line)
        return self._rows[line]

    def _add_column(self, name: str, header_unit: str, quantity: Quantity) -> float:
        unit = "" if quantity.dimension == PLAIN else header_unit or usual_unit(quantity.dimension)
        try:
            scale = parse_unit(unit).factor
        except UnitError:
            unit, scale = str(quantity.dimension), 1.0
        header = name.replace("_", " ").capitalize() + (f" [{unit}]" if unit else "")
        self._table.columns.insert(-len(_RESULTS), Column(name, header, NUMBER))
        self._scales[name] = scale
        return scale

    def _result(self, key: str, line: int, mass: Term, value: float) -> Term:
        """Place a mass: its formula, with the engine's figure as the value that the formula must give."""
        # The engine has no mass for an assembly whose parts all weigh nothing. Their sum here is zero.
        cell = Cell(0.0 if math.isnan(value) else float(value), mass.to(1.0).text)
        return Term(self._table.put(key, self._row(line), cell))

    def _property(self, item: int, name: str, unit: str) -> Term | None:
        """A property of a catalogue item, as a frozen cell, because sizing may rest on it too."""
        stage, catalogue = self._stage, self._stage.estimate.project.catalogue
        if item < 0 or math.isnan(
            value := first(item_property(stage.lines.context, np.array([[item]]), name, unit))
        ):
            return None
        offer, scope = int(catalogue.describing(name)[item]), stage.inputs.model.scope
        columns, row = catalogue.place(offer)
        if text := columns[name].text(row):
            stage.inputs.watch_all(Formula.read(text), scope, f"The {name} of {catalogue.names[item]}")
        label, quantity = f"{name} of {catalogue.names[item]}", Quantity(value, parse_unit(unit).dimension)
        return stage.inputs.frozen(Figure(label, quantity, scope, unit, origin=catalogue.origin(offer, name)))

    def _stock_mass(self, line: int) -> Term | None:
        if not (stock := self.stock_of(line)) or not (density := self.density(line)):
            return None
        if not self._table.has("=stock", self._row(line)):
            sizes = {name: self.of_stock(name, line) for name in stock.dimensions}
            volume = cast(Term, VOLUMES[stock.shape](**sizes))
            self._result(
                "=stock",
                line,
                ruled(MASS_OF_VOLUME, volume=volume, density=density),
                self._masses.bought[line, 0],
            )
        return Term(self._table.at("=stock", self._rows[line]))

    def _own_mass(self, line: int) -> Term | None:
        lines = self._stage.lines
        unit = lines.quantities.unit(line)
        match self._masses.source(line):
            case "unit":
                return constant(unit.factor)
            case "mass":
                return self.given("mass", line)
            case "volume" if density := self.density(line):
                volume = Term("1", unit.factor) if unit.kind == VOLUME else self.given("volume", line)
                return ruled(MASS_OF_VOLUME, volume=volume, density=density)
            case "stock":
                return self._stock_mass(line)
            case "catalogue":
                return self._listed_mass(line, int(lines.items.parts[line, 0]))
        return None

    def _listed_mass(self, line: int, item: int) -> Term | None:
        if not (mass := self._property(item, "mass", "kg")):
            return None
        catalogue = self._stage.estimate.project.catalogue
        unit = catalogue.units[catalogue.offer_units[catalogue.describing("mass")[item]]]
        return mass if unit.kind == MASS else mass * self.conversion(line, unit)

    def _children_mass(self, line: int) -> Term | None:
        marks = []
        for child in self._children.get(line, ()):
            if mass := self.finished(child):
                each = self._stage.lines.quantities.each[child, 0]
                value = float(MASS_IN_PARENT(mass=self._masses.finished[child, 0], qty=each))
                formula = ruled(MASS_IN_PARENT, mass=mass, qty=self._each(child))
                marks.append(self._result("=in_parent", child, formula, value).text)
        return Term(self._stage.inputs.book.total(marks)) if marks else None
