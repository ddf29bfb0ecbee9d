"""An evaluation, as programs see it."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from costing.analysis.comparison.snapshot import traced_lines
from costing.api.arguments import loaded, require_stage
from costing.arrays import Real, first
from costing.estimate.context import Stage
from costing.formulas.formula import Formula
from costing.formulas.scope import measured
from costing.formulas.units import read_unit
from costing.model import business, listings
from costing.model.model import Model, run
from costing.problems import Origin, Problem, bad_input
from costing.project.overrides import Given
from costing.project.project import Project

if TYPE_CHECKING:
    import pandas as pd


def evaluate(
    project: Project,
    overrides: Mapping[str, Given] | None = None,
    *,
    stage: Stage = "production",
    allow_unpriced: bool = False,
) -> "Result":
    """Size, cost and appraise a project. It reads no file and changes nothing.

    An override replaces an input, a rate or a value such as `business.price` with a formula (`"160 kg"`), a
    number or an array of draws, or those with their unit (`(masses, "kg")`). `stage` is the one that the
    result's costs and tables describe; the business case is always that of production. Raises InputError.
    """
    require_stage(stage)
    return Result(run(loaded(project), overrides, allow_unpriced), stage)


class Result:
    """The cost and the business case of a project, with their tables.

    A figure is a float, or None if it does not exist. With draws it is an array, with NaN for None.
    The figures of the business case raise InputError if the project has none, or if the cost is not `complete`
    and that was not allowed. Tables are pandas DataFrames, and need an evaluation without draws.
    """

    def __init__(self, model: Model, stage: Stage) -> None:
        self._model = model
        self._estimate = model.estimates[stage]
        self.currency: str = model.project.currency
        self.unit_cost: Real = self._shaped(self._estimate.unit_cost)
        self.tooling_cost: Real = self._shaped(self._estimate.tooling_cost)
        self.mass_kg: Real | None = self._optional(self._estimate.lines.masses.machine)
        self.assumed_share: Real = self._shaped(self._estimate.assumed_share)
        self.complete: bool = self._estimate.complete

    def __repr__(self) -> str:
        draws = self._model.draws
        cost = f"{draws} draws" if draws else f"unit cost {self.unit_cost:.2f} {self.currency}"
        return f"<Result of {self._model.project.name}: {cost}>"

    def _repr_html_(self) -> str:
        from costing.outputs.notebook import Notebook

        return Notebook(self._show).html(self, self.warnings)

    def _show(self) -> None:
        from costing.outputs.terminal import business, cost, screen

        if self._model.draws:
            screen.say(f"{self._model.project.name}: each figure is an array of {self._model.draws:,} draws.")
        elif self._model.has_business and self._estimate.stage == "production":
            business.show_payback(self._model)
        else:
            cost.show_cost(self._estimate, False)

    @property
    def warnings(self) -> list[Problem]:
        return self._model.warnings(stage=self._estimate.stage)

    @property
    def price(self) -> Real | None:
        case = self._model.business
        return self._optional(case.appraisal.plan.price if case.is_sold else np.nan)

    @property
    def investment(self) -> Real:
        return self._shaped(self._model.business.appraisal.investment)

    @property
    def break_even_units(self) -> Real | None:
        """Units a year, not rounded."""
        return self._optional(self._model.business.appraisal.break_even_units)

    @property
    def payback_months(self) -> Real | None:
        return self._optional(self._model.business.appraisal.payback_months)

    @property
    def payback_period(self) -> Real | None:
        return self._optional(self._model.business.appraisal.payback_period)

    @property
    def discounted_payback_months(self) -> Real | None:
        return self._optional(self._model.business.appraisal.discounted_payback_months)

    @property
    def peak_funding(self) -> Real:
        return self._shaped(self._model.business.appraisal.peak_funding)

    @property
    def npv(self) -> Real:
        return self._shaped(self._model.business.appraisal.npv)

    @property
    def irr(self) -> Real | None:
        """Effective, a year, as a fraction."""
        return self._optional(self._model.business.appraisal.irr)

    @property
    def mirr(self) -> Real | None:
        return self._optional(self._model.business.appraisal.mirr)

    def value(self, formula: str, unit: str = "") -> Real | None:
        """Any formula on the project's names, in a unit: `result.value("ram.bore", "mm")`."""
        where = Origin("value")
        factor = read_unit(unit, where).factor
        scope, parsed = self._estimate.scope, Formula.read(formula, where)
        quantity = scope.evaluate(parsed)
        reached = {
            used.name.partition(".")[0] for name in parsed.names for used in scope.figure(name).reach()
        }
        if reached & {*business.NAMES, *business.FAMILIES} - self._model.project.inputs.keys():
            _ = self._model.business  # refuses if lines have no price
        return self._optional(measured(quantity, unit, formula, where) / factor)

    @property
    def lines(self) -> "pd.DataFrame":
        """The BOM's lines for one unit. `total` leaves out a line's children, and `rolled_up` has them."""
        return self._table(traced_lines(self._estimate))

    @property
    def categories(self) -> "pd.DataFrame":
        return self._table(listings.category_listing(self._estimate))

    @property
    def assemblies(self) -> "pd.DataFrame":
        return self._table(listings.assembly_listing(self._estimate))

    @property
    def purchases(self) -> "pd.DataFrame":
        """What to order for one batch, by supplier."""
        return self._table(listings.purchase_listing(self._estimate))

    @property
    def checks(self) -> "pd.DataFrame":
        """A row for each check of each sizing step, with demand and capacity in SI."""
        return self._table(listings.check_listing(self._model.steps))

    @property
    def cash_flow(self) -> "pd.DataFrame":
        """A row for each period from 0, so that `loc[12]` is period 12."""
        return self._table(listings.period_listing(self._model.business.appraisal))

    def _shaped(self, value: Real) -> Real:
        return value + np.zeros(self._model.draws) if self._model.draws else first(value)

    def _optional(self, value: Real) -> Real | None:
        if not self._model.draws:
            return listings.plain(value)
        return self._shaped(np.where(np.isinf(value), np.nan, value))

    def _table(self, listing: listings.Listing) -> "pd.DataFrame":
        import pandas as pd

        if self._model.draws:
            raise bad_input(
                "bad-override", "a table shows one case. Evaluate one draw alone to see its tables."
            )
        return pd.DataFrame(listing)
