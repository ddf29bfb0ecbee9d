"""One run of a step's element and requirements, on the candidates or on the chosen part."""

from dataclasses import dataclass

import numpy as np

from costing.formulas.scope import Figure, Scope
from costing.formulas.units import Quantity, parse_unit
from costing.problems import bad_input, nearest_or_all
from costing.project.steps import Step
from costing.sizing.element import Check, Element, MissingInputError, Outcome
from costing.sizing.elements import all_elements
from costing.sizing.steps.arguments import Arguments
from costing.sizing.steps.candidates import step_error
from costing.sizing.steps.requirements import requirement

# For a step that names no element: it selects or checks by its own requirements alone.
_NO_ELEMENT = Element("selection", lambda: Outcome({}), inputs={}, results={}, defaults={})


@dataclass(frozen=True)
class Trial:
    """A design, or a column of candidates, as checked: by the element, then by the step's requirements."""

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
        raise step_error(step, "unknown-element", f'there is no element "{name}".{hint}', name.origin)
    return elements[name]


def run_trial(step: Step, element: Element, scope: Scope, arguments: Arguments) -> Trial:
    # Python's floats raise an error when divided by zero. Numpy's give infinity, which a condition explains.
    values = {name: np.float64(v) if isinstance(v, float) else v for name, v in arguments.values.items()}
    try:
        with np.errstate(all="ignore"):
            outcome = element.function(**values)
    except MissingInputError as error:
        raise step_error(step, "missing-key", f"{str(error).rstrip('.')}.") from None
    results = _figures(step, element, scope, arguments, outcome)
    own = {figure.name: figure.quantity for figure in (arguments.figures | results).values()}
    checks = list(outcome.checks)
    for name, written in step.spec.require.items():
        formula = scope.in_force(written)
        checks.append(requirement(name, formula, scope, own | arguments.properties_in(formula)))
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
