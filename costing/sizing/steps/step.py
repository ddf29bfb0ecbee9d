"""The result of a sizing step, and the figures that formulas can take from it."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from costing.arrays import Flags, Floats, Ints, first
from costing.formulas.display import in_unit, percent
from costing.formulas.formula import Formula
from costing.formulas.scope import Figure, Scope
from costing.formulas.units import Quantity
from costing.problems import Origin, bad_input
from costing.project.steps import Step
from costing.sizing.element import Check, Element
from costing.sizing.steps.arguments import ArgumentReader
from costing.sizing.steps.candidates import Candidates
from costing.sizing.steps.requirements import Requirement
from costing.sizing.steps.selection import Selection
from costing.sizing.steps.trial import Trial, run_trial


@dataclass(frozen=True)
class StepResult:
    """A sizing step that has been run: what it chose, and the checks and results of that design."""

    step: Step
    element: Element
    scope: Scope
    sources: dict[str, Candidates]  # its "part" and its "material", where it has them
    selection: Selection | None  # there if it chose among several
    trial: Trial

    def items(self, source: str) -> Ints | None:
        """The catalogue item of the `part` or `material`, for each draw."""
        return self.sources[source].chosen if source in self.sources else None

    def name_of(self, source: str, draw: int = 0) -> str | None:
        return self.sources[source].name(draw) if source in self.sources else None

    def selection_of(self, source: str) -> Selection | None:
        return self.selection if self.selection and self.selection.kind == source else None

    def trial_of(self, source: str, place: int) -> Trial:
        """The step as it would be with another of its candidates."""
        sources = self.sources | {source: self.sources[source].at(np.array([place]))}
        arguments = ArgumentReader(self.step, self.element, self.scope).read(sources, is_final=False)
        return run_trial(self.step, self.element, self.scope, arguments)

    @cached_property
    def formulas(self) -> list[Formula]:
        """Those of its inputs and requirements, after any override."""
        written = [*self.step.formulas(), *self.step.spec.require.values()]
        return [self.scope.in_force(formula) for formula in written]

    @cached_property
    def passed(self) -> Flags:
        """For each draw, whether every check passes."""
        return reduce(np.logical_and, (check.passed for check in self.trial.checks), np.ones(1, bool))

    @cached_property
    def utilisation(self) -> Floats:
        return reduce(np.maximum, (check.utilisation for check in self.trial.checks), np.zeros(1))

    def origin(self, check: Check) -> Origin | None:
        return check.formula.origin if isinstance(check, Requirement) else self.step.name.origin

    def figure(self, name: str) -> Figure | None:
        """A result, an input, or a property of the part or material; `part.NAME` is always the part's."""
        if found := self.trial.results.get(name) or self.trial.arguments.figures.get(name):
            return found
        full = f"{self.step.name}.{name}"
        if name == "utilisation":
            rule, origin = "the highest of its checks", self.step.name.origin
            return Figure(full, Quantity(self.utilisation), self.scope, "%", rule=rule, origin=origin)
        if (kind := self.source_of(name)) is None:
            return None
        source, bare = self.sources[kind], name.rpartition(".")[2]
        quantity = source.measure(bare)
        if (blank := np.isnan(quantity.value)).any():
            message = f"{full} is needed, but this cell is blank."
            raise bad_input("missing-value", message, source.origin(bare, int(np.argmax(blank))))
        rule = f"a property of {source.name()}"
        return Figure(full, quantity, self.scope, rule=rule, origin=source.origin(bare))

    def source_of(self, name: str) -> str | None:
        """Whether the figure of this name is a property of the "part", of the "material", or of neither."""
        if name in self.trial.results or name in self.trial.arguments.figures:
            return self.trial.arguments.taken_from.get(name)
        head, _, bare = name.rpartition(".")
        kinds = (kind for kind, source in self.sources.items() if head in ("", kind) and source.gives(bare))
        return next(kinds, None)

    def names(self) -> list[str]:
        properties = [name for source in self.sources.values() for name in source.properties()]
        return list(
            dict.fromkeys([*self.trial.results, *self.trial.arguments.figures, *properties, "utilisation"])
        )


def against_limit(check: Check, draw: int = 0) -> str:
    """A check's demand and capacity in words."""
    demand, capacity = (in_unit(first(value, draw), check.unit) for value in (check.demand, check.capacity))
    return f"{demand} against a limit of {capacity}"


def shortfall(check: Check, draw: int = 0) -> str:
    """Why a check fails, and by how much."""
    if isinstance(check, Requirement) and not check.graded:
        return f"{check.formula.text} does not hold"
    over = first(check.utilisation, draw) - 1
    margin = f", {percent(over, 0 if over >= 0.1 else 1)} over" if np.isfinite(over) and over > 0 else ""
    return against_limit(check, draw) + margin


def failures(trial: Trial, draw: int = 0) -> str:
    """Each check that fails in a draw, with its shortfall."""
    failed = (check for check in trial.checks if not first(np.asarray(check.passed, float), draw))
    return "; ".join(f"{check.name}: {shortfall(check, draw)}" for check in failed)
