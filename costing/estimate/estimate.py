"""The cost of one unit at one stage."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from costing.arrays import Floats, Ints, Real, grouped, narrowed, ratio
from costing.estimate.context import EstimateContext
from costing.estimate.cost_warnings import report_warnings
from costing.estimate.lines import Lines, cost_lines
from costing.estimate.zero_costs import report_zero_costs
from costing.formulas.names import slug
from costing.formulas.scope import Figure
from costing.formulas.units import Quantity
from costing.project.document import Text
from costing.project.project import is_assumed
from costing.project.routing import MACHINING
from costing.project.spec import UnitCostSpec


class Estimate(EstimateContext):
    """The cost of one unit at one stage. Nothing is worked out until it is asked for."""

    @cached_property
    def entries(self) -> dict[Text, UnitCostSpec]:
        """The project file's `unit_costs` that hold at this stage."""
        listed = self.project.spec.unit_costs.items()
        return {label: entry for label, entry in listed if entry.stage in (None, self.stage)}

    @property
    def lines(self) -> Lines:
        return self.scope.once("the BOM", self.cost_lines, self.project.spec.bom.file.origin)

    @property
    def is_used(self) -> bool:
        return self.scope.worked_out("the BOM")

    @property
    def bom_cost(self) -> Floats:
        return np.asarray(self.lines.total.sum(axis=0))

    @property
    def unit_cost(self) -> Real:
        """What `add_up` gives, remembered under the name by which formulas know it."""
        return self.scope.figure("unit_cost").value

    def add_up(self, name: str = "unit_cost", count: int | None = None) -> Figure:
        """The BOM's cost plus the entries of `unit_costs`: all of them, or for a subtotal the first `count`."""
        terms = {"bom_cost": self.project.spec.bom.file.origin}
        terms |= {entry.amount.name: label.origin for label, entry in list(self.entries.items())[:count]}
        total = np.zeros(1)
        for term, where in terms.items():
            total = total + self.scope.figure(term, where).value
        quantity, rule = Quantity(narrowed(total)), " + ".join(terms)
        return Figure(self.scope.prefix + name, quantity, self.scope, rule=rule, uses=tuple(terms))

    @property
    def tooling_cost(self) -> Floats:
        return np.asarray(self.lines.tooling.sum(axis=0))

    @property
    def complete(self) -> bool:
        return not self.lines.unpriced.any()

    @property
    def unit_costs(self) -> dict[str, Figure]:
        """What the project file adds to each unit at this stage, by its label."""
        return {str(label): self.scope.figure(entry.amount.name) for label, entry in self.entries.items()}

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
        cost = self.lines.assumed.sum(axis=0)
        for entry, figure in zip(self.entries.values(), self.unit_costs.values(), strict=True):
            if is_assumed(entry.source) or self.project.rests_on_assumed(figure):
                cost = cost + np.maximum(figure.value, 0.0)
        return np.asarray(cost)

    @property
    def assumed_share(self) -> Floats:
        """As a fraction of the unit cost before any credits."""
        credits = sum(np.minimum(figure.value, 0.0) for figure in self.unit_costs.values())
        gross = self.unit_cost - credits
        return ratio(self.assumed_cost, np.maximum(gross, 0.0))

    def cost_lines(self) -> Lines:
        """Cost them afresh. `lines` remembers the result."""
        _ = self.batch, self.volume  # a mistake in these is reported even if no line uses them
        with np.errstate(over="ignore", invalid="ignore"):  # what overflows is refused, with its line
            lines = cost_lines(self)
        report_warnings(lines)
        report_zero_costs(lines)
        return lines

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

    def groups(self, family: str) -> Mapping[str, Ints]:
        """The BOM lines of each `category`, each `line` or each `process`."""
        if family == "category":
            return self.lines.category_lines
        return self._named_lines if family == "line" else self._process_lines

    def lines_of(self, name: str) -> Ints:
        """The BOM lines behind a name such as `category.gears`, `line.frame` or `process.welding`."""
        family, _, member = name.partition(".")
        found = [lines for label, lines in self.groups(family).items() if slug(label) == slug(member)]
        return np.concatenate([np.zeros(0, np.intp), *found])
