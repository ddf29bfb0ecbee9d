"""How cost and profit go with the number of units."""

from dataclasses import dataclass

import numpy as np

from costing.analysis.variables import with_formula
from costing.arrays import Floats, first
from costing.formulas.formula import Formula
from costing.model.model import Model, run
from costing.project.project import Project

_MOST_POINTS, _FEWEST_POINTS = 40, 6
_CELLS = 500_000  # BOM lines times points, which bounds the time


@dataclass(frozen=True)
class CostCurve:
    """The cost of one unit at each count. The plan's own count is at `planned`, if it has one."""

    units: Floats
    cost: Floats
    planned: int | None

    @property
    def is_flat(self) -> bool:
        return bool(np.ptp(self.cost) <= 1e-6 * np.abs(self.cost).max())


@dataclass(frozen=True)
class BreakEvenLines:
    """A year's revenue and costs at each count of units, at the plan's first price and unit cost."""

    units: Floats
    revenue: Floats
    costs: Floats


def _counts(model: Model, low: float, high: float, planned: float) -> tuple[Floats, int | None]:
    points = min(_MOST_POINTS, max(_FEWEST_POINTS, _CELLS // model.project.bom.size))
    counts = np.geomspace(low, high, points).round()
    if planned < 1:
        return np.unique(counts), None
    counts = np.union1d(counts, [planned])
    return counts, int(np.searchsorted(counts, planned))


def cost_by_batch(model: Model) -> CostCurve:
    """The unit cost as price breaks are reached and set-up is spread, up to ten times the project's batch."""
    batch = first(model.estimate.batch)
    units, planned = _counts(model, 1, max(100, 10 * batch), batch)
    cost = run(model.project, {"batch": units}, allow_unpriced=True).estimate.unit_cost
    return CostCurve(units, cost + np.zeros(len(units)), planned)


def has_process_choice(model: Model) -> bool:
    """Whether the cheapest process of some part could differ from the one in use."""
    if not model.estimate.lines.selections:
        return False
    lines = _by_cheapest_process(model.project, np.ones(1)).estimate.lines
    return any(len(making.options) > 1 for making in lines.selections)


def cost_by_volume(model: Model, cheapest_process: bool = False) -> CostCurve:
    """The unit cost plus each unit's share of all the tools used up, by how many are made in all.

    The batch stays the project's. Parts are made as planned, or by the process that is cheapest at each count.
    """
    volume = first(model.scope.figure("planned_volume").value) if model.has_business else 0.0
    batch = first(model.estimate.batch)
    low = max(batch, volume / 100) if volume > batch else batch
    units, planned = _counts(model, low, max(100 * low, 10 * volume), volume)
    if cheapest_process:
        estimate = _by_cheapest_process(model.project, units).estimate
        tools = estimate.lines.tooling_for(units[None, :])[0]
    else:
        estimate = model.estimate
        tools = estimate.lines.tooling_for(units[:, None])[:, 0]
    return CostCurve(units, estimate.unit_cost + tools / units, planned)


def _by_cheapest_process(project: Project, units: Floats) -> Model:
    volume = Formula.read("1", None, "process_volume")
    choosing = with_formula(project, volume, process_volume=volume)
    return run(choosing, {volume.name: units}, allow_unpriced=True)


def break_even_lines(model: Model) -> BreakEvenLines:
    """From none to somewhat past both the break-even and the planned sales."""
    appraisal = model.business.appraisal
    marks = np.array([first(appraisal.break_even_units), first(model.business.yearly_sales)])
    units = np.linspace(0, 1.35 * np.nanmax(marks), 28)
    costs = first(appraisal.annual_fixed_costs) + first(appraisal.plan.unit_cost) * units
    return BreakEvenLines(units, first(appraisal.plan.price) * units, costs)
