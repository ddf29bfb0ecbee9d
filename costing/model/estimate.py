"""The cost of one unit at one stage, and the names by which formulas reach its parts."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from costing.arrays import Floats, Ints, Real, grouped, narrowed
from costing.estimate.doubts import report_doubts
from costing.estimate.job import Job, Stage
from costing.estimate.lines import Lines, cost_lines
from costing.formulas.display import counted
from costing.formulas.names import slug
from costing.formulas.scope import Family, Figure, Scope, measured
from costing.formulas.units import PLAIN, Dimension, Quantity
from costing.model.amounts import check_amount
from costing.problems import Problems, bad_input
from costing.project.counting import MASS
from costing.project.prices import Prices
from costing.project.project import Project, is_assumed
from costing.project.routing import MACHINING
from costing.project.spec import PROCESS_VOLUME, UnitCostSpec
from costing.sizing.link.step import StepResult

NAMES = ("bom_cost", "unit_cost", "tooling_cost", "mass")
FAMILIES = ("category", "line", "process", "tooling", "subtotal", "prices")


class Estimate:
    """Nothing is worked out until it is asked for. `problems` has the warnings found so far."""

    def __init__(
        self, project: Project, stage: Stage, scope: Scope, prices: Prices, step: Callable[[str], StepResult]
    ) -> None:
        self.project = project
        self.stage = stage
        self.scope = scope
        self.prices = prices
        self.problems = Problems()
        self._step = step
        self._entries = {label: e for label, e in project.spec.unit_costs.items() if e.stage in (None, stage)}
        self._define_names()

    @property
    def lines(self) -> Lines:
        return self.scope.once("the BOM", self._cost_lines, self.project.spec.bom.file.origin)

    @property
    def is_used(self) -> bool:
        return self.scope.worked_out("the BOM")

    @property
    def batch(self) -> Real:
        figure = self.scope.figure("batch")
        batch = measured(figure.quantity, "", "batch", figure.origin)
        if np.any(batch < 1):
            raise bad_input("out-of-range", "a batch is at least 1 unit.", figure.origin)
        return batch

    @property
    def bom_cost(self) -> Floats:
        return np.asarray(self.lines.total.sum(axis=0))

    @property
    def unit_cost(self) -> Real:
        return self.scope.figure("unit_cost").value

    @property
    def tooling_cost(self) -> Floats:
        return np.asarray(self.lines.tooling.sum(axis=0))

    @property
    def complete(self) -> bool:
        return not self.lines.unpriced.any()

    @property
    def unit_costs(self) -> dict[str, Figure]:
        """What the project file adds to each unit at this stage, by its label."""
        return {str(label): self.scope.figure(entry.amount.name) for label, entry in self._entries.items()}

    @property
    def categories(self) -> dict[str, Floats]:
        """The BOM's categories and the project's unit costs, which add up to the unit cost."""
        amounts = {
            name: self.lines.total[lines].sum(axis=0) for name, lines in self.lines.category_lines.items()
        }
        for label, figure in self.unit_costs.items():
            amounts[label] = amounts.get(label, np.zeros(1)) + figure.value
        return amounts

    @property
    def assumed_cost(self) -> Floats:
        """The part of the unit cost that rests on prices, sizes or inputs marked `assumed`."""
        inputs, cost = self.project.inputs, self.lines.assumed.sum(axis=0)
        for entry, figure in zip(self._entries.values(), self.unit_costs.values(), strict=True):
            names = (used.name.removeprefix(self.scope.prefix) for used in figure.reach())
            if is_assumed(entry.source) or any(is_assumed(inputs[n].source) for n in names if n in inputs):
                cost = cost + np.maximum(figure.value, 0.0)
        return np.asarray(cost)

    @property
    def assumed_share(self) -> Floats:
        """As a fraction of the unit cost before any credits."""
        credits = sum(np.minimum(figure.value, 0.0) for figure in self.unit_costs.values())
        gross = self.unit_cost - credits
        return np.where(gross > 0, self.assumed_cost / np.where(gross > 0, gross, 1.0), 0.0)

    def _cost_lines(self) -> Lines:
        job = Job(
            self.project,
            self.stage,
            self.batch,
            self._volume(),
            self.scope,
            self.prices,
            self._step,
            self.problems,
        )
        with np.errstate(over="ignore", invalid="ignore"):  # what overflows is refused, with its line
            lines = cost_lines(job)
        report_doubts(lines)
        return lines

    def _volume(self) -> Real | None:
        figure = self.scope.find(PROCESS_VOLUME) if self.stage == "production" else None
        if figure is None:
            return None
        volume = measured(figure.quantity, "", PROCESS_VOLUME, figure.origin)
        if np.any(volume <= 0):
            raise bad_input("out-of-range", "the volume must be above zero.", figure.origin)
        return volume

    def _define_names(self) -> None:
        scope = self.scope
        scope.rules["bom_cost"] = lambda: self._figure(
            "bom_cost", self.bom_cost, "the sum of the BOM's lines"
        )
        scope.rules["tooling_cost"] = lambda: self._figure(
            "tooling_cost", self.tooling_cost, "the first set of tools"
        )
        scope.rules["unit_cost"] = lambda: self._sum("unit_cost", len(self._entries))
        if "mass" not in self.project.inputs:
            scope.rules["mass"] = self._mass
        for entry in self.project.spec.unit_costs.values():
            scope.rules[entry.amount.name] = partial(self._entry, entry)
        for place, entry in enumerate(self._entries.values()):
            name = entry.amount.name.replace("unit_costs.", "subtotal.", 1)
            scope.rules[name] = partial(self._sum, name, place)
        total, rolled_up = (lambda: self.lines.total), (lambda: self.lines.rolled_up)
        self._define_family(
            "category", "the lines of this category", total, lambda: self.lines.category_lines
        )
        self._define_family("line", "these lines, with all under them", rolled_up, lambda: self._named_lines)
        self._define_family("process", "the lines made by this process", total, lambda: self._process_lines)
        scope.families["tooling"] = Family(self._tooling, lambda: map(slug, self._process_lines))
        scope.families["prices"] = Family(self._price, lambda: map(slug, self.project.catalogue.names))

    def _figure(self, name: str, value: Floats, rule: str, dimension: Dimension = PLAIN) -> Figure:
        return Figure(self.scope.prefix + name, Quantity(narrowed(value), dimension), self.scope, rule=rule)

    def _sum(self, name: str, entries: int) -> Figure:
        uses = ("bom_cost", *(entry.amount.name for entry in list(self._entries.values())[:entries]))
        origins = (self.project.spec.bom.file.origin, *(label.origin for label in self._entries))
        figures = map(self.scope.figure, uses, origins)
        total = sum((figure.value for figure in figures), np.zeros(1))
        return replace(self._figure(name, np.asarray(total), " + ".join(uses)), uses=uses)

    def _entry(self, entry: UnitCostSpec) -> Figure:
        name = entry.amount.name
        if entry.stage not in (None, self.stage):
            return self._figure(name, np.zeros(1), f"charged only at the {entry.stage} stage")
        wants_subtotal = "subtotal" in self.scope.in_force(entry.amount).names and not self.scope.knows(
            "subtotal"
        )
        aliases = {"subtotal": name.replace("unit_costs.", "subtotal.", 1)} if wants_subtotal else {}
        local = {short: self.scope.figure(full).quantity for short, full in aliases.items()}
        figure = self.scope.figure_of(entry.amount, local).with_aliases(aliases)
        measured(figure.quantity, "", f"{name}, an amount of money for each unit,", figure.origin)
        check_amount(figure, self.problems)
        return figure

    def _mass(self) -> Figure:
        masses = self.lines.masses
        if len(unknown := np.flatnonzero(masses.unknown)):
            message = f"a formula uses the machine's mass, which leaves out {counted(len(unknown), 'line')} with none"
            self.problems.warn(
                "mass-incomplete", f"{message}, such as this.", self.project.bom.origin(unknown[0], "mass")
            )
        return self._figure("mass", masses.machine, "the sum of the lines' masses", MASS)

    @cached_property
    def _named_lines(self) -> dict[str, Ints]:
        return grouped(self.project.bom.names)

    @cached_property
    def _process_lines(self) -> dict[str, Ints]:
        found = {process.name: np.zeros(0, np.intp) for process in self.project.rate_card.processes.values()}
        found |= {MACHINING: np.zeros(0, np.intp)} if self.project.routings else {}
        for charge in self.lines.charges:
            name, used = charge.cost.process.name, charge.cost.lines[charge.active[:, 0]]
            found[name] = np.union1d(found.get(name, used), used)
        return found

    def lines_of(self, name: str) -> Ints:
        """The BOM lines behind a name such as `category.gears`, `line.frame` or `process.welding`."""
        head, _, rest = name.partition(".")
        groups = {"category": self.lines.category_lines, "line": self._named_lines}.get(
            head, self._process_lines
        )
        return np.concatenate(
            [np.zeros(0, np.intp), *(lines for key, lines in groups.items() if slug(key) == slug(rest))]
        )

    def _define_family(
        self, head: str, rule: str, amounts: Callable[[], Floats], groups: Callable[[], Mapping[str, Ints]]
    ) -> None:
        def find(rest: str) -> Figure | None:
            if slug(rest) not in map(slug, groups()):
                return None
            name = f"{head}.{slug(rest)}"
            return self._figure(name, amounts()[self.lines_of(name)].sum(axis=0), rule)

        self.scope.families[head] = Family(find, lambda: map(slug, groups()))

    def _tooling(self, rest: str) -> Figure | None:
        if slug(rest) not in map(slug, self._process_lines):
            return None
        tools = (c.tool.sum(axis=0) for c in self.lines.charges if slug(c.cost.process.name) == slug(rest))
        return self._figure(f"tooling.{slug(rest)}", sum(tools, np.zeros(1)), "the tools of this process")

    def _price(self, rest: str) -> Figure | None:
        """A catalogue price at its first break, with the dimension of its unit: so much a kg, or a piece."""
        catalogue = self.project.catalogue
        if (item := catalogue.find_slug(rest)) is None:
            return None
        unit, offer = catalogue.unit_of(item), catalogue.breaks[catalogue.first_break[item]]
        price = self.prices.at(np.array([[item]]), 0.0)[0]
        if np.isnan(price).any():
            where = catalogue.origin(max(offer, catalogue.describing("part")[item], 0), "price")
            raise bad_input(
                "unpriced-line",
                f'a formula uses the price of "{catalogue.names[item]}", which has none.',
                where,
            )
        per = PLAIN.times(unit.kind, -1) if isinstance(unit.kind, Dimension) else PLAIN
        figure = self._figure(f"prices.{slug(rest)}", price / unit.factor, "the catalogue's price", per)
        cell = catalogue.origin(offer, "price") if offer >= 0 else None
        return replace(figure, origin=cell, unit=None if per == PLAIN else f"/{unit.label}")
