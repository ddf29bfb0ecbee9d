"""What a project asks of its results (`requirements`), and what someone says they are (`stated`)."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from costing.arrays import SLACK, Mask, Real, first
from costing.formulas.display import shown
from costing.formulas.formula import Formula
from costing.formulas.parser import ungrouped
from costing.formulas.scope import Scope, measured
from costing.formulas.tree import Name, Number, sides, walk
from costing.formulas.units import Quantity, parse_unit
from costing.project.document import Text
from costing.project.spec import StatedSpec
from costing.sizing.steps.requirements import Requirement


@dataclass(frozen=True)
class Stated:
    """A figure that someone states, beside ours. `formula` is the entry's key, which gives `computed`."""

    formula: Formula
    stated: Quantity
    computed: Quantity
    unit: str | None
    agrees: Mask
    source: str


def compare_stated(scope: Scope, key: Text, spec: StatedSpec) -> Stated:
    """A number holds to its last digit, unless the entry gives a tolerance: an amount, or a share such as 0.5%."""
    formula = Formula.read(key, key.origin)
    computed, stated = scope.evaluate(formula), scope.evaluate(spec.value)
    unit = str(computed.dimension)
    value = measured(stated, unit, f"the stated {key}", spec.value.origin)
    tolerance: Real
    if spec.tolerance is None:
        tolerance = _half_a_last_digit(spec.value) + SLACK * np.abs(value)
    elif spec.tolerance.unit == "%" and spec.value.unit != "%":
        tolerance = scope.evaluate(spec.tolerance).value * np.abs(value)
    else:
        tolerance = measured(scope.evaluate(spec.tolerance), unit, "the tolerance", spec.tolerance.origin)
    return Stated(
        formula, stated, computed, spec.value.unit, np.abs(computed.value - value) <= tolerance, spec.source
    )


def _half_a_last_digit(formula: Formula) -> float:
    if formula.unit is None:
        return 0.005 if not formula.names else 0.0
    number = next(node for node in walk(formula.tree) if isinstance(node, Number))
    exponent = Decimal(ungrouped(number.text)).as_tuple().exponent
    return float(f"0.5e{exponent}") * parse_unit(formula.unit).factor


def requirement_detail(requirement: Requirement, scope: Scope) -> str:
    """What the requirement compares, with its values: "mass is 1.6 kg, and must be < 1.5 kg"."""
    formula = requirement.formula
    if (compared := sides(formula.tree)) is None:
        return formula.filled_in(lambda name: _value(scope.figure(name).quantity, scope.figure(name).unit))
    left, operator, right = compared
    unit = scope.figure(left.name).unit if isinstance(left, Name) else None
    has, limit = (_value(scope.evaluate(formula, node=side), unit) for side in (left, right))
    return f"{left.name if isinstance(left, Name) else 'it'} is {has}, and must be {_WORDS[operator]} {limit}"


_WORDS = {"<": "under", "<=": "at most", ">": "over", ">=": "at least", "==": "equal to", "!=": "other than"}


def _value(quantity: Quantity, unit: str | None) -> str:
    return "never reached" if first(quantity.value) == np.inf else shown(quantity, unit)
