"""Runs one sizing step, and says what is wrong with its result."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from costing.arrays import Flags, Floats, Ints, Real, first
from costing.formulas.display import in_unit, percent
from costing.formulas.scope import Figure, Scope
from costing.formulas.units import Quantity
from costing.problems import Origin, Problems, bad_input
from costing.problems.failures import attempt
from costing.project.prices import Prices
from costing.project.steps import Step
from costing.sizing.element import Check, Element
from costing.sizing.steps.arguments import Binder
from costing.sizing.steps.candidates import Candidates, materials_of, parts_of
from costing.sizing.steps.passed_over import passed_over, unread_properties
from costing.sizing.steps.requirements import Requirement
from costing.sizing.steps.selection import Selection, select
from costing.sizing.steps.trial import Trial, element_of, run_trial


@dataclass(frozen=True)
class StepResult:
    """`sources` has the step's `part` and `material`, if any. `selection` is there if it chose among several."""

    step: Step
    element: Element
    scope: Scope
    sources: dict[str, Candidates]
    selection: Selection | None
    trial: Trial

    def items(self, source: str) -> Ints | None:
        """The catalogue item of the `part` or `material`, for each draw."""
        return self.sources[source].chosen if source in self.sources else None

    def name_of(self, source: str, draw: int = 0) -> str | None:
        if (items := self.items(source)) is None:
            return None
        return self.sources[source].catalogue.names[int(items[draw if len(items) > 1 else 0])]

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
            quantity = Quantity(self.utilisation)
            return Figure(
                full,
                quantity,
                self.scope,
                "%",
                rule="the highest of its checks",
                origin=self.step.name.origin,
            )
        head, _, bare = name.rpartition(".")
        for kind, source in self.sources.items():
            if head in ("", kind) and source.gives(bare):
                quantity = source.measure(bare)
                if (blank := np.isnan(quantity.value)).any():
                    message = f"{full} is needed, but this cell is blank."
                    raise bad_input("missing-value", message, source.origin(bare, int(np.argmax(blank))))
                rule = f"a property of {self.name_of(kind)}"
                return Figure(full, quantity, self.scope, rule=rule, origin=source.origin(bare))
        return None

    def names(self) -> list[str]:
        properties = [name for source in self.sources.values() for name in source.properties()]
        return list(
            dict.fromkeys([*self.trial.results, *self.trial.arguments.figures, *properties, "utilisation"])
        )


def run_step(step: Step, scope: Scope, prices: Prices, batch: Real, problems: Problems) -> StepResult:
    errors = Problems()
    element = attempt(errors, element_of, step)
    found = {
        "part": attempt(errors, parts_of, step, prices.catalogue, scope),
        "material": attempt(errors, materials_of, step, prices.catalogue, scope),
    }
    if errors.errors:
        attempt(errors, Binder(step, scope, {}, True).check_given, element)
        errors.raise_errors()
    sources = {kind: source for kind, source in found.items() if source}
    open_choices = [kind for kind, source in sources.items() if len(source.items) > 1]
    if len(open_choices) > 1:
        message = f'step "{step.name}" can select a part or a material, not both. Name one material.'
        raise bad_input("bad-step", message, step.name.origin)
    selection = None
    for kind in open_choices:

        def run(candidates: Candidates, kind: str = kind) -> Trial:
            return run_trial(step, element, scope, sources | {kind: candidates}, strict=False)

        selection = select(step, sources[kind], prices, batch, run)
        sources[kind] = sources[kind].seen(selection.choice)
    result = StepResult(
        step, element, scope, sources, selection, run_trial(step, element, scope, sources, True)
    )
    _require_sense(result, problems)
    _warn_of_unchecked_part(result, problems)
    named = _properties_named(result)
    if selection:
        properties = named | (result.trial.arguments.figures.keys() - step.inputs.keys())
        problems.extend(passed_over(step, selection, sources[open_choices[0]], prices, properties))
    if "part" in sources:
        problems.extend(unread_properties(step, element, sources["part"], result.trial, named))
    _report_failures(result, open_choices[0] if open_choices else None, problems)
    return result


def _require_sense(result: StepResult, problems: Problems) -> None:
    step, trial = result.step, result.trial
    for condition in trial.outcome.conditions:
        if not np.all(condition.holds):
            figure = trial.arguments.figures.get(condition.input or "")
            where = (figure and figure.origin) or step.name.origin
            message = f'step "{step.name}": {condition.message.rstrip(".")}.'
            if condition.fatal:
                raise bad_input("impossible-design", message, where)
            problems.warn("outside-method", message, where)
    values = {**trial.outcome.results, **{check.name: check.utilisation for check in trial.checks}}
    for name, value in values.items():
        if np.isnan(value).any():
            message = (
                f'step "{step.name}": these inputs give no value for {name}. Check the geometry and units.'
            )
            raise bad_input("impossible-design", message, step.name.origin)


def _warn_of_unchecked_part(result: StepResult, problems: Problems) -> None:
    """With no rating, as when a catalogue's headers are spelt otherwise, an element passes any part."""
    step, element, arguments = result.step, result.element, result.trial.arguments
    if step.spec.element is None or "part" not in result.sources:
        return
    if element.ratings and not any(name in arguments.values for name in element.ratings):
        lack = f"has none of the ratings that {element.name} checks ({', '.join(element.ratings)})"
    elif not _uses_part(result):
        lack = f"has no column that {element.name} takes, and no requirement uses it"
    else:
        return
    message = (
        f'step "{step.name}": "{result.name_of("part")}" {lack}, so it may be too weak. '
        "Head the catalogue's columns with the element's names, or give them in the step."
    )
    problems.warn("unchecked-part", message, step.name.origin)


def _uses_part(result: StepResult) -> bool:
    """Whether an input of the element or a requirement takes anything from the part."""
    return bool(_properties_named(result)) or any(map(result.sources["part"].gives, result.element.inputs))


def _properties_named(result: StepResult) -> set[str]:
    """Those of the part that the step's formulas use."""
    step = result.step
    formulas = map(result.scope.in_force, [*step.formulas(), *step.spec.require.values()])
    return {
        name.removeprefix("part.") for each in formulas for name in each.names if name.startswith("part.")
    }


def shortfall(check: Check, draw: int = 0) -> str:
    """A check's demand and capacity in words."""
    if isinstance(check, Requirement) and not check.graded:
        return f"{check.formula.text} does not hold"
    demand, capacity = (in_unit(first(value, draw), check.unit) for value in (check.demand, check.capacity))
    over = first(check.utilisation, draw) - 1
    margin = f", {percent(over, 0 if over >= 0.1 else 1)} over" if np.isfinite(over) and over > 0 else ""
    return f"{demand} against a limit of {capacity}{margin}"


def _report_failures(result: StepResult, selected: str | None, problems: Problems) -> None:
    if result.passed.all():
        return
    step, draw = result.step, int(np.argmin(result.passed))
    failed = [check for check in result.trial.checks if not first(np.asarray(check.passed, float), draw)]
    reasons = "; ".join(f"{check.name}: {shortfall(check, draw)}" for check in failed)
    draws = (
        f" in {int((~result.passed).sum()):,} of {result.passed.size:,} draws"
        if result.passed.size > 1
        else ""
    )
    if selected:
        message = f'no {selected} passes{draws}. The nearest, "{result.name_of(selected, draw)}", is priced, but fails'
        problems.warn("no-part-passes", f'step "{step.name}": {message} ({reasons}).', step.name.origin)
    else:
        part = f' with "{name}"' if (name := result.name_of("part")) else ""
        problems.warn("failed-check", f'step "{step.name}" fails{part}{draws} ({reasons}).', step.name.origin)
