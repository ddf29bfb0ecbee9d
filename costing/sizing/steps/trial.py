"""One run of a step's element and requirements, on the candidates or on the chosen part."""

from dataclasses import dataclass

import numpy as np

from costing.formulas.scope import Figure, Scope
from costing.formulas.units import Quantity, parse_unit
from costing.problems import bad_input, nearest_or_all
from costing.project.steps import Step
from costing.sizing.element import Check, Element, MissingInputError, Outcome
from costing.sizing.elements import all_elements
from costing.sizing.steps.arguments import Arguments, Binder, Sources, properties_in
from costing.sizing.steps.requirements import requirement

# For a step that names no element: it selects or checks by its own requirements alone.
_NO_ELEMENT = Element("selection", lambda: Outcome({}), inputs={}, results={}, defaults={})


@dataclass(frozen=True)
class Trial:
    arguments: Arguments
    outcome: Outcome
    results: dict[str, Figure]
    checks: list[Check]


def element_of(step: Step) -> Element:
    name = step.spec.element
    if name is None:
        if step.inputs or not (step.spec.require or step.spec.part):
            raise bad_input("missing-key", f'step "{step.name}" needs an element.', step.name.origin)
        return _NO_ELEMENT
    elements = all_elements()
    if name not in elements:
        hint = nearest_or_all(name, sorted(elements), 3)
        raise bad_input(
            "unknown-element", f'step "{step.name}": there is no element "{name}".{hint}', name.origin
        )
    return elements[name]


def run_trial(step: Step, element: Element, scope: Scope, sources: Sources, strict: bool) -> Trial:
    arguments = Binder(step, scope, sources, strict).bind(element)
    # As arrays, a zero divides to infinity, which the conditions then explain, and raises nothing.
    values = {name: np.float64(v) if isinstance(v, float) else v for name, v in arguments.values.items()}
    try:
        with np.errstate(all="ignore"):
            outcome = element.function(**values)
    except MissingInputError as error:
        message = f'step "{step.name}": {str(error).rstrip(".")}.'
        raise bad_input("missing-key", message, step.name.origin) from None
    results = _figures(step, element, scope, arguments, outcome)
    own = {figure.name: figure.quantity for figure in (arguments.figures | results).values()}
    checks = list(outcome.checks)
    for name, written in step.spec.require.items():
        formula = scope.in_force(written)
        checks.append(requirement(name, formula, scope, own | properties_in(formula, sources, strict)))
    return Trial(arguments, outcome, results, checks)


def _figures(
    step: Step, element: Element, scope: Scope, arguments: Arguments, outcome: Outcome
) -> dict[str, Figure]:
    uses = tuple(figure.name for figure in arguments.figures.values())
    figures: dict[str, Figure] = {}
    for name, value in outcome.results.items():
        declared = element.results[name]
        figures[name] = arguments.figures.get(name) or Figure(
            f"{step.name}.{name}",
            Quantity(value, parse_unit(declared.unit).dimension),
            scope,
            declared.unit,
            rule=f"{declared.meaning.rstrip('.')}, by the element {element.name}",
            uses=uses,
            origin=step.name.origin,
        )
    return figures
