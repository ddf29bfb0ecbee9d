"""The values that the served page lets its reader move."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from costing.analysis.variables import Variable, main_inputs, schedules
from costing.formulas.formula import Formula
from costing.formulas.units import Quantity, parse_unit
from costing.model.model import Model
from costing.outputs.page.labels import variable_label
from costing.problems import Origin, bad_input
from costing.project.overrides import read_overrides
from costing.project.project import Project

_REACH = 0.5  # of a slider to either side of the value, unless its range goes further
_STEPS = 50  # of a slider, at least


@dataclass(frozen=True)
class Control:
    """A slider, with numbers in the variable's unit. `value` is the one in the files."""

    variable: Variable
    label: str
    value: float
    low: float
    high: float
    step: float


def controls_of(model: Model) -> list[Control]:
    """What sets the income comes first, and a rate card's rates last. Raises InputError."""
    typed = [
        each
        for each in schedules(model)[-1:]
        if len(each.targets) > 1 and not any(model.scope.figure(name).uses for name in each.targets)
    ]
    leading = {used.name for formula in _income(model) for used in model.scope.figure(formula.name).reach()}
    variables = [*typed, *main_inputs(model)]
    variables.sort(key=lambda each: (each.kind == "rate", not leading & each.targets.keys()))
    return [_control(model, each) for each in variables]


def _income(model: Model) -> list[Formula]:
    if (business := model.project.spec.business) is None:
        return []
    savings = (entry.amount for entry in business.savings.values())
    return [each for each in (business.price, business.markup, *business.sales.values(), *savings) if each]


def _control(model: Model, variable: Variable) -> Control:
    factor = parse_unit(variable.unit).factor
    value = float(f"{variable.value / factor:.10g}")
    reach = _REACH * abs(value) or 1.0
    ends = [value - reach * bool(value), value + reach, *(end / factor for end in variable.ends)]
    step = 10.0 ** math.floor(math.log10((max(ends) - min(ends)) / _STEPS))
    if value.is_integer() and not variable.unit and value > 1:  # most likely a count
        step = max(step, 1.0)
    low, high = (float(f"{round(end / step) * step:.10g}") for end in (min(ends), max(ends)))
    return Control(variable, variable_label(model, variable).text, value, low, high, step)


def moved(controls: Sequence[Control], typed: Mapping[str, str]) -> dict[str, float]:
    """The numbers that were given, by name. That of a value which has left the project is dropped."""
    found = {}
    for control in controls:
        if (text := typed.get(name := control.variable.name)) is not None:
            try:
                found[name] = float(text)
            except ValueError:
                found[name] = math.nan
            if not math.isfinite(found[name]):
                raise bad_input("bad-value", f'"{text}" is not a number.', Origin(control.label))
    return found


def with_controls(
    project: Project, controls: Sequence[Control], numbers: Mapping[str, float], own: Sequence[Control] = ()
) -> Project:
    """The project as if each number had been given with `--set`, so that every analysis holds it.

    In another scenario, whose controls are `own`, a share such as 120 % of the sales is one of its own sales.
    """
    theirs = {control.variable.name: control.variable for control in own}
    given: dict[str, Quantity] = {}
    for variable in (control.variable for control in controls if control.variable.name in numbers):
        value = numbers[variable.name] * parse_unit(variable.unit).factor
        is_share = len(variable.targets) > 1
        given |= (theirs.get(variable.name, variable) if is_share else variable).overrides(value)
    return replace(
        project, overrides={**project.overrides, **read_overrides(project, given, "the control for")}
    )
