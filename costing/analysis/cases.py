"""Evaluates a project at many values, together where it can, and keeps what each came to."""

import gc
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np

from costing.analysis.variables import Variable
from costing.arrays import Floats, first
from costing.formulas.display import in_unit
from costing.formulas.formula import Formula
from costing.formulas.scope import Figure
from costing.formulas.units import Quantity
from costing.gc_pause import gc_paused
from costing.model.model import Model, run
from costing.problems import InputError, Problem
from costing.project.overrides import Given
from costing.sizing.steps.step import StepResult

Progress = Callable[[int, int], None]  # told how many are done, and of how many
Change = Sequence[tuple[Variable, float]]
_CELLS = 1_400_000  # rows times draws in one evaluation: about 350 MB


def silent(done: int, total: int) -> None:
    """Progress that is shown nowhere."""


@dataclass(frozen=True)
class Case:
    """The outcome of one evaluation. A payback that never comes is infinite. With `errors` there is no more."""

    figures: Mapping[str, float] = field(default_factory=dict)
    design: Mapping[str, str] = field(default_factory=dict)  # each part, size and process that was chosen
    failed: tuple[str, ...] = ()  # the sizing steps that fail a check
    unmet: tuple[str, ...] = ()  # the requirements
    errors: tuple[Problem, ...] = ()

    def figure(self, name: str) -> float:
        return self.figures.get(name, np.nan)

    def changes_from(self, other: "Case") -> dict[str, str]:
        return {name: choice for name, choice in self.design.items() if other.design.get(name) != choice}


def chunk_size(model: Model) -> int:
    """How many draws to evaluate at once. A candidate part takes about a sixteenth of the memory of a row."""
    periods = model.business.appraisal.plan.horizon if model.has_business else 0
    candidates = sum(len(result.selection.items) for result in model.steps if result.selection)
    return max(2, _CELLS // (model.project.bom.size + periods + candidates // 16))


def main_figures(model: Model) -> dict[str, Floats]:
    """Raises InputError if lines have no price, and that is not allowed."""
    model.require_priced_business()
    if model.unpriced and not model.allow_unpriced:
        message = "this needs every line priced. To count these as free, give --allow-unpriced."
        raise InputError(*model.unpriced, Problem("incomplete-cost", message))
    names = ("unit_cost", "npv", "payback_months") if model.has_business else ("unit_cost",)
    return {name: np.atleast_1d(model.scope.figure(name).value) for name in names}


@contextmanager
def freed_afterwards() -> Iterator[None]:
    """A model's parts refer to each other, so only the cycle collector frees its arrays, and it comes seldom.

    Pausing it keeps the block's objects in the youngest generation, which is quick to collect.
    """
    with gc_paused():
        try:
            yield
        finally:
            gc.collect(0)


class CaseRunner:
    """An evaluator of one model's variations. Besides the main figures, it reads the `extra` formula."""

    def __init__(self, model: Model, extra: Formula | None = None) -> None:
        self._model = model
        self._extra = extra
        self.base = self._read(model, 1)[0]

    def one(self, overrides: Mapping[str, Given]) -> Case:
        try:
            return self._evaluated(overrides, 1)[0]
        except InputError as error:
            return Case(errors=error.problems)

    def many(self, changes: Sequence[Change], progress: Progress = silent) -> list[Case]:
        """A case for each change. Where one leaves out a variable of another's, that must not `follow`."""
        size, cases = chunk_size(self._model), list[Case]()
        for start in range(0, len(changes), size):
            cases += self._together(changes[start : start + size])
            progress(len(cases), len(changes))
        return cases

    def along(self, variable: Variable, values: Sequence[float], progress: Progress = silent) -> list[Case]:
        return self.many([[(variable, value)] for value in values], progress)

    def takes_whole_numbers(self, variable: Variable) -> bool:
        """Whether the project refuses the values beside the variable's own, but not the next whole one."""

        def valid(step: float) -> bool:
            return not self.one(variable.overrides(variable.value + step)).errors

        whole = not variable.unit and variable.value.is_integer()
        return whole and not (valid(0.01) or valid(-0.01)) and (valid(1) or valid(-1))

    def _together(self, changes: Sequence[Change]) -> list[Case]:
        """One invalid case stops an evaluation, as does a value that sets timing, so halve until it is alone."""
        if len(changes) == 1:
            return [self.one({k: q for each, value in changes[0] for k, q in each.overrides(value).items()})]
        variables = {each.name: each for change in changes for each, _ in change}
        values = [{each.name: value for each, value in change} for change in changes]
        overrides: dict[str, Quantity] = {}
        for name, each in variables.items():
            overrides |= each.overrides(np.array([given.get(name, each.value) for given in values]))
        try:
            return self._evaluated(overrides, len(changes))
        except InputError:
            half = len(changes) // 2
        return [*self._together(changes[:half]), *self._together(changes[half:])]

    def _evaluated(self, overrides: Mapping[str, Given], count: int) -> list[Case]:
        with freed_afterwards():
            return self._read(run(self._model.project, overrides, self._model.allow_unpriced), count)

    def _read(self, model: Model, count: int) -> list[Case]:
        figures = main_figures(model)
        if self._extra:
            figures[self._extra.text] = np.atleast_1d(model.scope.evaluate(self._extra).value)
        design = {name: np.broadcast_to(words, count) for name, words in _choices(model)}
        steps = {str(result.step.name): np.broadcast_to(result.passed, count) for result in model.steps}
        met = {each.name: np.broadcast_to(each.passed, count) for each in model.requirements}
        return [
            Case(
                {name: first(values, at) for name, values in figures.items()},
                {name: str(words[at]) for name, words in design.items()},
                tuple(name for name, passed in steps.items() if not passed[at]),
                tuple(name for name, passed in met.items() if not passed[at]),
            )
            for at in range(count)
        ]


def chosen_sizes(result: StepResult) -> dict[str, Figure]:
    """The inputs that a step was not given, and found for itself."""
    free = result.element.inputs.keys() - result.trial.arguments.figures.keys()
    return {name: figure for name, figure in result.trial.results.items() if name in free}


def _choices(model: Model) -> Iterator[tuple[str, list[str]]]:
    """What the engine chose, in words: once, or for each draw."""
    names = model.project.catalogue.names
    for result in model.steps:
        for source in result.sources.values():
            if len(source.items) > 1:
                yield str(result.step.name), [names[item] for item in source.chosen.tolist()]
        for figure in chosen_sizes(result).values():
            sizes = np.atleast_1d(figure.value).tolist()
            yield figure.name, [in_unit(size, figure.unit or "") for size in sizes]
    for making in model.estimate.lines.selections:
        if len(making.options) > 1:
            for line, places in zip(making.lines.tolist(), making.chosen.tolist(), strict=True):
                yield model.project.bom.names[line], [making.options[place].name for place in places]
