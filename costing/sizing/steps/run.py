"""Runs one sizing step, and says what is wrong with its result."""

import numpy as np

from costing.arrays import Real
from costing.formulas.scope import Scope
from costing.problems import Problems
from costing.problems.failures import attempt
from costing.project.catalogue import Catalogue
from costing.project.prices import Prices
from costing.project.steps import Step
from costing.sizing.element import Element
from costing.sizing.steps.arguments import ArgumentReader, Arguments
from costing.sizing.steps.candidates import Candidates, kind_to_select, materials_of, parts_of, step_error
from costing.sizing.steps.passed_over import passed_over, unread_properties
from costing.sizing.steps.selection import Search
from costing.sizing.steps.step import StepResult, failures
from costing.sizing.steps.trial import element_of, run_trial


def run_step(step: Step, scope: Scope, prices: Prices, batch: Real, problems: Problems) -> StepResult:
    """Check the step's candidates, if it has several, and choose one. Then check the design that is chosen."""
    element, sources = _look_up(step, prices.catalogue, scope)
    reader = ArgumentReader(step, element, scope)

    selection = None
    if kind := kind_to_select(step, sources):
        candidates = sources[kind]
        search = Search(step, kind, candidates, prices, batch)
        for places in search.rounds():
            arguments = reader.read(sources | {kind: candidates.at(places[:, None])}, is_final=False)
            search.record(places, run_trial(step, element, scope, arguments))
        selection = search.choose()
        sources[kind] = candidates.at(selection.choice)

    trial = run_trial(step, element, scope, reader.read(sources, is_final=True))
    result = StepResult(step, element, scope, sources, selection, trial)
    _require_possible(result, problems)
    _warn_of_catalogue(result, prices, problems)
    _warn_of_failure(result, problems)
    return result


def _look_up(step: Step, catalogue: Catalogue, scope: Scope) -> tuple[Element, dict[str, Candidates]]:
    """The step's element and candidates. If one is unknown, mistakes in the inputs are raised along with it."""
    errors = Problems()
    element = attempt(errors, element_of, step)
    found = {
        "part": attempt(errors, parts_of, step, catalogue, scope),
        "material": attempt(errors, materials_of, step, catalogue, scope),
    }
    if errors.errors:
        attempt(errors, ArgumentReader(step, element, scope).check_given, Arguments({}, is_final=True))
        errors.raise_errors()
    return element, {kind: source for kind, source in found.items() if source}


def _require_possible(result: StepResult, problems: Problems) -> None:
    """Raise if the design is impossible, and warn if it is outside the range of the element's method."""
    step, trial = result.step, result.trial
    for condition in trial.outcome.conditions:
        if not np.all(condition.holds):
            figure = trial.arguments.figures.get(condition.input or "")
            where = (figure and figure.origin) or step.name.origin
            message = f"{condition.message.rstrip('.')}."
            if condition.fatal:
                raise step_error(step, "impossible-design", message, where)
            problems.warn("outside-method", f'step "{step.name}": {message}', where)
    values = {**trial.outcome.results, **{check.name: check.utilisation for check in trial.checks}}
    for name, value in values.items():
        if np.isnan(value).any():
            message = f"these inputs give no value for {name}. Check the geometry and units."
            raise step_error(step, "impossible-design", message)


def _warn_of_catalogue(result: StepResult, prices: Prices, problems: Problems) -> None:
    """Warn where a blank cell or a misspelt header, and not a check, may have decided the step."""
    step, selection, part = result.step, result.selection, result.sources.get("part")
    names = {name for formula in result.formulas for name in formula.names}
    named = {name.removeprefix("part.") for name in names if name.startswith("part.")}
    if part and step.spec.element is not None:
        _warn_of_unchecked_part(result, named, problems)
    if selection:
        properties = named | (result.trial.arguments.figures.keys() - step.inputs.keys())
        problems.extend(passed_over(step, selection, result.sources[selection.kind], prices, properties))
    if part:
        problems.extend(unread_properties(step, result.element, part, result.trial, named))


def _warn_of_unchecked_part(result: StepResult, named: set[str], problems: Problems) -> None:
    """An element that gets no rating passes any part. `named` are the properties in the step's formulas."""
    step, element, part = result.step, result.element, result.sources["part"]
    if element.ratings and not any(name in result.trial.arguments.values for name in element.ratings):
        lack = f"has none of the ratings that {element.name} checks ({', '.join(element.ratings)})"
    elif not named and not any(map(part.gives, element.inputs)):
        lack = f"has no column that {element.name} takes, and no requirement uses it"
    else:
        return
    message = (
        f'step "{step.name}": "{part.name()}" {lack}, so it may be too weak. '
        "Head the catalogue's columns with the element's names, or give them in the step."
    )
    problems.warn("unchecked-part", message, step.name.origin)


def _warn_of_failure(result: StepResult, problems: Problems) -> None:
    step, passed = result.step, result.passed
    if passed.all():
        return
    draw = int(np.argmin(passed))
    reasons = failures(result.trial, draw)
    draws = f" in {int((~passed).sum()):,} of {passed.size:,} draws" if passed.size > 1 else ""
    if result.selection:
        kind = result.selection.kind
        message = (
            f'no {kind} passes{draws}. The nearest, "{result.name_of(kind, draw)}", is priced, but fails'
        )
        problems.warn("no-part-passes", f'step "{step.name}": {message} ({reasons}).', step.name.origin)
    else:
        part = f' with "{name}"' if (name := result.name_of("part")) else ""
        problems.warn("failed-check", f'step "{step.name}" fails{part}{draws} ({reasons}).', step.name.origin)
