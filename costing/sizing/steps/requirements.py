"""Turns a comparison that the user wrote into a check with a demand and a capacity."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from costing.arrays import Floats, Mask
from costing.formulas.display import usual_unit
from costing.formulas.formula import Formula
from costing.formulas.scope import NO_LOCALS, Scope
from costing.formulas.tree import is_condition, sides
from costing.formulas.units import PLAIN, Quantity
from costing.problems import bad_input
from costing.sizing.element import Check


@dataclass(frozen=True, kw_only=True)
class Requirement(Check):
    """A check that the user wrote as a comparison.

    An equality or a compound condition just holds or fails. It has no margin, so it is not `graded`.
    """

    formula: Formula
    truth: Floats  # 1, 0, or NaN where a value that it needs does not exist
    graded: bool

    @property
    def passed(self) -> Mask:
        return np.asarray(self.truth == 1)

    @property
    def utilisation(self) -> Floats:
        margin = self.graded & np.greater_equal(self.demand, 0) & np.greater(self.capacity, 0)
        values = np.where(margin, super().utilisation, np.where(self.passed, 0.0, np.inf))
        return np.where(np.isnan(self.truth), np.nan, values)


def requirement(
    name: str, formula: Formula, scope: Scope, local: Mapping[str, Quantity] = NO_LOCALS
) -> Requirement:
    if not is_condition(formula.tree):
        message = f'"{name}" must be a comparison, such as mass <= 20 kg.'
        raise bad_input("bad-requirement", message, formula.origin)
    truth = np.asarray(scope.evaluate(formula, local).value, float)
    if (compared := sides(formula.tree)) is None:
        return Requirement(name, np.nan, np.nan, formula=formula, truth=truth, graded=False)
    left, operator, right = compared
    demand, capacity = (scope.evaluate(formula, local, side) for side in (left, right))
    if operator.startswith(">"):
        demand, capacity = capacity, demand
    unit = usual_unit(capacity.dimension if demand.dimension == PLAIN else demand.dimension)
    graded = operator not in ("==", "!=")
    return Requirement(name, demand.value, capacity.value, unit, formula=formula, truth=truth, graded=graded)
