"""The figures by which formulas reach an estimate and its parts."""

from dataclasses import replace

import numpy as np

from costing.arrays import Floats, narrowed
from costing.estimate.estimate import Estimate
from costing.formulas.display import counted
from costing.formulas.names import slug
from costing.formulas.scope import Figure, measured
from costing.formulas.units import PLAIN, Dimension, Quantity
from costing.model.money_checks import check_amount
from costing.problems import bad_input
from costing.project.spec import UnitCostSpec, subtotal_name
from costing.project.unit_of_measure import MASS

_GROUP_RULES = {
    "category": "the lines of this category",
    "line": "these lines, with all under them",
    "process": "the lines made by this process",
}


class CostFigures:
    """The definitions of the built-in names of one stage's estimate, such as `bom_cost` and `category.gears`."""

    def __init__(self, estimate: Estimate) -> None:
        self._estimate, self._scope, self._project = estimate, estimate.scope, estimate.project

    def bom_cost(self) -> Figure:
        return self._figure("bom_cost", self._estimate.bom_cost, "the sum of the BOM's lines")

    def tooling_cost(self) -> Figure:
        return self._figure("tooling_cost", self._estimate.tooling_cost, "the first set of tools")

    def _figure(self, name: str, value: Floats, rule: str, dimension: Dimension = PLAIN) -> Figure:
        return Figure(self._scope.prefix + name, Quantity(narrowed(value), dimension), self._scope, rule=rule)

    def entry(self, entry: UnitCostSpec) -> Figure:
        name = entry.amount.name
        if entry.stage not in (None, self._estimate.stage):
            return self._figure(name, np.zeros(1), f"charged only at the {entry.stage} stage")
        used = self._scope.in_force(entry.amount).names
        wants_subtotal = "subtotal" in used and not self._scope.knows("subtotal")
        aliases = {"subtotal": subtotal_name(name)} if wants_subtotal else {}
        local = {short: self._scope.figure(full).quantity for short, full in aliases.items()}
        figure = self._scope.figure_of(entry.amount, local).with_aliases(aliases)
        measured(figure.quantity, "", f"{name}, an amount of money for each unit,", figure.origin)
        check_amount(figure, self._estimate.problems)
        return figure

    def mass(self) -> Figure:
        masses = self._estimate.lines.masses
        if len(unknown := np.flatnonzero(masses.unknown)):
            message = f"a formula uses the machine's mass, which leaves out {counted(len(unknown), 'line')} with none"
            self._estimate.problems.warn(
                "mass-incomplete", f"{message}, such as this.", self._project.bom.origin(unknown[0], "mass")
            )
        return self._figure("mass", masses.machine, "the sum of the lines' masses", MASS)

    def members(self, family: str) -> list[str]:
        return [slug(label) for label in self._estimate.groups(family)]

    def group(self, family: str, rest: str) -> Figure | None:
        if slug(rest) not in self.members(family):
            return None
        name, lines = f"{family}.{slug(rest)}", self._estimate.lines
        amounts = lines.rolled_up if family == "line" else lines.total
        return self._figure(name, amounts[self._estimate.lines_of(name)].sum(axis=0), _GROUP_RULES[family])

    def tooling(self, rest: str) -> Figure | None:
        if slug(rest) not in self.members("process"):
            return None
        charges = self._estimate.lines.charges
        tools = (
            charge.tool.sum(axis=0) for charge in charges if slug(charge.cost.process.name) == slug(rest)
        )
        return self._figure(f"tooling.{slug(rest)}", sum(tools, np.zeros(1)), "the tools of this process")

    def price(self, rest: str) -> Figure | None:
        """A catalogue price at its first break, with the dimension of its unit: so much a kg, or a piece."""
        catalogue = self._project.catalogue
        if (item := catalogue.find_slug(rest)) is None:
            return None
        unit, offer = catalogue.unit_of(item), catalogue.first_offer[item]
        price = self._estimate.prices.at(np.array([[item]]), 0.0)[0]
        if np.isnan(price).any():
            message = f'a formula uses the price of "{catalogue.names[item]}", which has none.'
            raise bad_input("unpriced-line", message, catalogue.price_origin(item))
        per = PLAIN.times(unit.kind, -1) if isinstance(unit.kind, Dimension) else PLAIN
        figure = self._figure(f"prices.{slug(rest)}", price / unit.factor, "the catalogue's price", per)
        cell = catalogue.origin(offer, "price") if offer >= 0 else None
        return replace(figure, origin=cell, unit=None if per == PLAIN else f"/{unit.label}")
