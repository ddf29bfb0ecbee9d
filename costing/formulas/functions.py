"""The functions and operators of the formula language, on quantities."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from costing.arrays import SLACK, Real, round_up
from costing.formulas.parser import FormulaError
from costing.formulas.units import PLAIN, Dimension, Quantity, describe
from costing.problems import did_you_mean

ANGLE = Dimension(rad=1)


def _shared_dimension(action: str, values: Sequence[Quantity]) -> Dimension:
    """The dimension that values must share. A plain zero fits any."""
    dimensions = [q.dimension for q in values if q.dimension != PLAIN or np.ndim(q.value) or q.value != 0]
    for other in dimensions[1:]:
        if other != dimensions[0]:
            hint = " Give both a unit, or neither." if PLAIN in (dimensions[0], other) else ""
            raise FormulaError(f"cannot {action} {describe(dimensions[0])} and {describe(other)}.{hint}")
    return dimensions[0] if dimensions else PLAIN


def _compare(operator: str, left: Real, right: Real) -> Real:
    equal = np.isclose(left, right, rtol=SLACK, atol=0)
    less, more = np.less(left, right) & ~equal, np.greater(left, right) & ~equal
    truth = {"<": less, "<=": ~more, ">": more, ">=": ~less, "==": equal, "!=": ~equal}[operator]
    return np.where(np.isnan(left) | np.isnan(right), np.nan, truth)


def operate(operator: str, left: Quantity, right: Quantity) -> Quantity:
    """Apply an operator. True is 1 and false is 0."""
    a, b = left.value, right.value
    if operator in (" ", "*"):
        return Quantity(np.multiply(a, b), left.dimension.times(right.dimension))
    if operator == "/":
        return Quantity(np.divide(a, b), left.dimension.times(right.dimension, -1))
    if operator in ("+", "-"):
        dimension = _shared_dimension("add" if operator == "+" else "subtract", (left, right))
        return Quantity(a + b if operator == "+" else a - b, dimension)
    if operator in ("and", "or"):
        combine = np.minimum if operator == "and" else np.maximum
        return Quantity(combine(np.abs(np.sign(a)), np.abs(np.sign(b))))
    _shared_dimension("compare", (left, right))
    return Quantity(_compare(operator, a, b))


def power(base: Quantity, exponent: Quantity) -> Quantity:
    if exponent.dimension != PLAIN:
        raise FormulaError(f"an exponent must be a plain number, not {describe(exponent.dimension)}.")
    value = np.power(base.value, exponent.value)
    if base.dimension == PLAIN:
        return Quantity(value)
    if np.ndim(exponent.value) or not np.isfinite(exponent.value):
        raise FormulaError("a value with a unit can only be raised to a fixed power.")
    return Quantity(value, PLAIN.times(base.dimension, float(exponent.value)))


def _extreme(pick: np.ufunc) -> Callable[..., Quantity]:
    def extreme(*values: Quantity) -> Quantity:
        return Quantity(reduce(pick, (q.value for q in values)), _shared_dimension("compare", values))

    return extreme


def _rounding(to_whole: Callable[[Real], Real]) -> Callable[..., Quantity]:
    def rounded(value: Quantity, step: Quantity | None = None) -> Quantity:
        step = step or Quantity(1.0)
        if step.dimension != value.dimension:
            raise FormulaError("to round a value, give a step with the same unit, as in ceil(time, 15 min).")
        return Quantity(to_whole(np.divide(value.value, step.value)) * step.value, value.dimension)

    return rounded


def _nearest(value: Real) -> Real:
    return np.copysign(round_up(-np.abs(value) - 0.5), value)


def _fixed(function: Callable[[Real], Any], takes: Dimension, gives: Dimension) -> Callable[..., Quantity]:
    def applied(value: Quantity) -> Quantity:
        if value.dimension != takes:
            wanted = "an angle, such as 30 deg" if takes == ANGLE else describe(takes)
            raise FormulaError(f"this function takes {wanted}, not {describe(value.dimension)}.")
        return Quantity(function(value.value), gives)

    return applied


def _choose(condition: Quantity, then: Quantity, otherwise: Quantity) -> Quantity:
    value = np.where(np.not_equal(condition.value, 0), then.value, otherwise.value)
    dimension = _shared_dimension("choose between", (then, otherwise))
    return Quantity(np.where(np.isnan(condition.value), np.nan, value), dimension)


# The function, and the least and most arguments that it takes.
FUNCTIONS: dict[str, tuple[Callable[..., Quantity], int, int]] = {
    "min": (_extreme(np.minimum), 2, 99),
    "max": (_extreme(np.maximum), 2, 99),
    "abs": (lambda q: Quantity(np.abs(q.value), q.dimension), 1, 1),
    "sqrt": (lambda q: power(q, Quantity(0.5)), 1, 1),
    "ceil": (_rounding(round_up), 1, 2),
    "floor": (_rounding(lambda value: -round_up(-value)), 1, 2),
    "round": (_rounding(_nearest), 1, 1),  # a second value would be decimals in Excel, and a step here
    "mround": (_rounding(_nearest), 2, 2),
    "if": (_choose, 3, 3),
    "sin": (_fixed(np.sin, ANGLE, PLAIN), 1, 1),
    "cos": (_fixed(np.cos, ANGLE, PLAIN), 1, 1),
    "tan": (_fixed(np.tan, ANGLE, PLAIN), 1, 1),
    "asin": (_fixed(np.arcsin, PLAIN, ANGLE), 1, 1),
    "acos": (_fixed(np.arccos, PLAIN, ANGLE), 1, 1),
    "atan": (_fixed(np.arctan, PLAIN, ANGLE), 1, 1),
    "exp": (_fixed(np.exp, PLAIN, PLAIN), 1, 1),
    "ln": (_fixed(np.log, PLAIN, PLAIN), 1, 1),
    "log10": (_fixed(np.log10, PLAIN, PLAIN), 1, 1),
}


def call(name: str, arguments: Sequence[Quantity]) -> Quantity:
    if name not in FUNCTIONS:
        raise FormulaError(f'there is no function "{name}".{did_you_mean(name, FUNCTIONS)}')
    function, least, most = FUNCTIONS[name]
    if not least <= len(arguments) <= most:
        count = f"{least}" if least == most else f"{least} to {most}"
        raise FormulaError(f"{name}() takes {count} values, not {len(arguments)}.")
    return function(*arguments)
