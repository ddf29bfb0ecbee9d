"""A project's figures over a span of one or two values, and where its design steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, permutations, product

import numpy as np

from costing.analysis.cases import Case, CaseRunner, Progress, silent
from costing.analysis.sensitivity import usual_figure
from costing.analysis.user_input import OutputFigure, output_figure, span_of, variable_named
from costing.analysis.variables import Variable
from costing.model.model import Model
from costing.problems import Origin, bad_input

MOST_VALUES = 200
_USUAL_VALUES = {1: 11, 2: 5}  # by how many are varied
_PARTS, _ROUNDS, _MOST_STEPS = 12, 4, 60  # of the search for steps between the values


@dataclass(frozen=True)
class Axis:
    """A variable, and the values that a sweep gives it."""

    variable: Variable
    values: list[float]


@dataclass(frozen=True)
class DesignStep:
    """A change of the design, or of whether it passes, between two values that lie close together."""

    start: float
    end: float
    before: Case
    after: Case


@dataclass(frozen=True)
class Sweep:
    """A case for each of `points`, with the last axis running fastest. Only one axis gives `steps`."""

    figure: OutputFigure
    axes: list[Axis]
    points: list[tuple[float, ...]]
    cases: list[Case]
    steps: list[DesignStep]


def sweep(
    model: Model, spans: Sequence[str], figure: str | None = None, progress: Progress = silent
) -> Sweep:
    """Each span is `NAME=FROM:TO`, with `:STEPS` for how many values; `NAME` alone takes its range."""
    if len(spans) not in _USUAL_VALUES:
        raise bad_input("bad-option", "a sweep varies one or two values.", Origin("--vary"))
    axes = []
    for span in spans:
        model, axis = _axis(model, span, _USUAL_VALUES[len(spans)])
        axes.append(axis)
    variables = [axis.variable for axis in axes]
    _require_apart(model, variables)
    shown = output_figure(model, figure or usual_figure(model), Origin("--figure"))
    cases = CaseRunner(model, shown.formula)
    points = list(product(*(axis.values for axis in axes)))
    found = cases.many([list(zip(variables, point, strict=True)) for point in points], progress)
    return Sweep(shown, axes, points, found, [] if axes[1:] else _steps(cases, axes[0], found))


def _require_apart(model: Model, variables: list[Variable]) -> None:
    for one, other in permutations(variables, 2):
        if one.targets.keys() & other.targets.keys():
            raise bad_input("bad-option", "these two vary the same value.", Origin("--vary"))
        scaled = one.targets if len(one.targets) > 1 else ()
        if one.offset or any(model.scope.figure(name).uses for name in scaled):
            message = f"{one.name} is worked out from other values, so it can only be varied alone."
            raise bad_input("bad-option", message, Origin("--vary"))


def _axis(model: Model, span: str, count: int) -> tuple[Model, Axis]:
    where = Origin(f"--vary {span}")
    name, equals, rest = span.partition("=")
    model, variable = variable_named(model, name.strip(), where)
    parts = [part.strip() for part in rest.split(":")]
    if (equals and len(parts) not in (2, 3)) or not (equals or variable.value or variable.range):
        raise bad_input("bad-option", "write NAME=FROM:TO or NAME=FROM:TO:STEPS.", where)
    ends = span_of(model, variable, parts[0], parts[1], where) if equals else variable.ends
    if parts[2:]:
        if not (parts[2].isdecimal() and 2 <= float(parts[2]) <= MOST_VALUES):
            raise bad_input("bad-option", f"STEPS is how many values to try, from 2 to {MOST_VALUES}.", where)
        count = int(parts[2])
    values = np.linspace(*ends, count)
    if not parts[2:] and CaseRunner(model).takes_whole_numbers(variable):
        values = values.round()
    return model, Axis(variable, list(dict.fromkeys(values.tolist())))


def _differing(values: Sequence[float], cases: Sequence[Case]) -> list[DesignStep]:
    valid = [(value, case) for value, case in zip(values, cases, strict=True) if not case.errors]
    return [
        DesignStep(start, end, before, after)
        for (start, before), (end, after) in pairwise(valid)
        if (before.design, before.failed) != (after.design, after.failed)
    ]


def _steps(cases: CaseRunner, axis: Axis, found: list[Case]) -> list[DesignStep]:
    steps = _differing(axis.values, found)
    for _ in range(_ROUNDS):
        if not 0 < len(steps) <= _MOST_STEPS or cases.takes_whole_numbers(axis.variable):
            break
        grids = [np.linspace(step.start, step.end, _PARTS + 1).tolist() for step in steps]
        between = iter(cases.along(axis.variable, [value for grid in grids for value in grid[1:-1]]))
        steps = [
            closer
            for step, grid in zip(steps, grids, strict=True)
            for closer in _differing(grid, [step.before, *(next(between) for _ in grid[1:-1]), step.after])
        ]
    return steps
