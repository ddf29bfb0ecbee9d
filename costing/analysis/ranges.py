"""How far a value is uncertain, and the check that its range makes sense."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import SLACK, Real, first
from costing.formulas.display import in_unit, usual_unit
from costing.formulas.formula import Formula
from costing.formulas.scope import Scope, measured
from costing.problems import bad_input
from costing.project.spec import InputSpec

_DEVIATIONS_IN_RANGE = 6  # of a normal distribution that is given by its low and high alone
_DEVIATIONS_TO_END = 2  # where a normal distribution with no low or high is varied to


@dataclass(frozen=True)
class Range:
    """The uncertainty of a value, in SI. Only a normal distribution has an `sd`, or may be open at an end."""

    low: Real
    likeliest: Real
    high: Real
    distribution: str = "triangular"
    sd: Real = 0.0

    @property
    def ends(self) -> tuple[float, float]:
        """Low and high, with an open end taken at two standard deviations."""
        reach = _DEVIATIONS_TO_END * self.sd
        return (
            first(np.where(np.isfinite(self.low), self.low, self.likeliest - reach)),
            first(np.where(np.isfinite(self.high), self.high, self.likeliest + reach)),
        )


def range_of(spec: InputSpec, scope: Scope) -> Range:
    """An input's range as the scope works it out, which may be one a draw."""
    quantity = scope.figure(spec.value.name).quantity

    def given(formula: Formula | None, default: Real) -> Real:
        if formula is None:
            return default
        what = f"the {formula.name.rpartition('.')[2]} of {spec.value.name}"
        found = scope.figure(formula.name)
        return measured(found.quantity, str(quantity.dimension), what, found.origin)

    low = given(spec.low, -np.inf if spec.sd else quantity.value)
    high = given(spec.high, np.inf if spec.sd else quantity.value)
    sd = given(spec.sd, (high - low) / _DEVIATIONS_IN_RANGE if spec.distribution == "normal" else 0.0)
    return Range(low, quantity.value, high, spec.distribution, sd)


def checked_range(spec: InputSpec, scope: Scope) -> Range | None:
    """None if the input has no range, or one of no width. Raises InputError for one that makes no sense."""
    name, where = spec.value.name, spec.value.origin
    if spec.sd and spec.distribution != "normal":
        message = f"{name} has an sd, so it needs distribution: normal."
        raise bad_input("bad-range", message, spec.sd.origin)
    if not (spec.low or spec.high or spec.sd):
        if "distribution" in spec.model_fields_set:
            needs = "an sd, or low and high" if spec.distribution == "normal" else "low and high"
            raise bad_input("bad-range", f"{name} has a distribution, so it needs {needs}.", where)
        return None
    found, figure = range_of(spec, scope), scope.figure(name)
    unit = usual_unit(figure.quantity.dimension) if figure.unit is None else figure.unit
    low, value, high = (in_unit(first(each), unit, 6) for each in (found.low, found.likeliest, found.high))
    slack = SLACK * abs(first(found.likeliest))
    if spec.low and spec.high and found.low > found.high + slack:
        message = f"the low of {name}, {low}, is above its high, {high}."
        raise bad_input("bad-range", message, spec.low.origin)
    if spec.low and found.low > found.likeliest + slack:
        message = f"the low of {name}, {low}, is above its value, {value}. Widen the range."
        raise bad_input("bad-range", message, spec.low.origin)
    if spec.high and found.high < found.likeliest - slack:
        message = f"the high of {name}, {high}, is below its value, {value}. Widen the range."
        raise bad_input("bad-range", message, spec.high.origin)
    if spec.sd and found.sd < 0:
        raise bad_input("bad-range", f"the sd of {name} cannot be below zero.", spec.sd.origin)
    return found if found.high > found.low and (found.sd > 0 or not spec.sd) else None
