"""Every built-in name that formulas can use, with what defines it. Each is worked out only when it is asked for."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

from costing.estimate.context import Stage
from costing.estimate.estimate import Estimate
from costing.finance.appraisal import FIGURES
from costing.formulas.agenda import Task
from costing.formulas.names import slug
from costing.formulas.scope import Definitions, Figure, Namespace, Scope
from costing.model import business as business_names
from costing.model.business import Business
from costing.model.estimate_names import CostFigures
from costing.model.settings import overridden_input
from costing.problems import InputError, Problem, bad_input
from costing.project.project import Project
from costing.project.spec import ProjectSpec, subtotal_name
from costing.sizing.steps.step import StepResult

_StepTask = Callable[[str], Task[StepResult]]
# No input may take these. One that takes another built-in name, such as `price` or `mass`, hides it.
_RESULTS = {"bom_cost", "unit_cost", "tooling_cost", *business_names.NAMES} - {"price", "investment"}
# No step may take these.
_PREFIXES = {
    *("category", "line", "process", "tooling", "subtotal", "prices", "part", "material"),
    *("production", "prototype", *business_names.FAMILIES, *ProjectSpec.model_fields),
}


def define_names(
    estimates: Mapping[Stage, Estimate], business: Business | None, step_task: _StepTask
) -> None:
    """Each stage has its own costs. The design and the business case are those of production."""
    production, prototype = estimates["production"], estimates["prototype"]
    project = production.project
    of_business = _business_names(business) if business else {}
    production.scope.definitions |= _step_formulas(production) | _unless_inputs(of_business, project)
    shared = [*of_business, *(name for name in project.formulas if name.startswith("business."))]
    for name in shared:
        if name not in project.inputs:
            prototype.scope.definitions[name] = partial(production.scope.figure, name)
    prototype.scope.definitions["batch"] = partial(prototype.scope.figure, "prototype_batch")
    for estimate in estimates.values():
        scope, costs = estimate.scope, CostFigures(estimate)
        scope.definitions |= _unless_inputs(_cost_names(costs, estimate), project)
        for name in project.inputs.keys() & scope.overrides.keys():
            scope.definitions[name] = partial(overridden_input, project.inputs[name].value, scope)
        scope.namespaces = {
            **{name: _step_namespace(estimate.step, step_task, name) for name in project.steps},
            **{stage: _stage_namespace(each.scope) for stage, each in estimates.items()},
            **_cost_namespaces(costs, project),
        }
    if business:
        for head in business_names.FAMILIES:
            production.scope.namespaces[head] = Namespace(
                partial(business.cash, head), lambda: ["0", "1", "2"]
            )


def _cost_names(costs: CostFigures, estimate: Estimate) -> Definitions:
    names: Definitions = {
        "bom_cost": costs.bom_cost,
        "unit_cost": estimate.add_up,
        "tooling_cost": costs.tooling_cost,
        "mass": costs.mass,
    }
    for entry in estimate.project.spec.unit_costs.values():
        names[entry.amount.name] = partial(costs.entry, entry)
    for above, entry in enumerate(estimate.entries.values()):
        name = subtotal_name(entry.amount.name)
        names[name] = partial(estimate.add_up, name, above)
    return names


def _cost_namespaces(costs: CostFigures, project: Project) -> dict[str, Namespace]:
    return {
        "category": Namespace(partial(costs.group, "category"), partial(costs.members, "category")),
        "line": Namespace(partial(costs.group, "line"), partial(costs.members, "line")),
        "process": Namespace(partial(costs.group, "process"), partial(costs.members, "process")),
        "tooling": Namespace(costs.tooling, partial(costs.members, "process")),
        "prices": Namespace(costs.price, lambda: map(slug, project.catalogue.names)),
    }


def _business_names(business: Business) -> Definitions:
    """`FIGURES` are the methods of `Appraisal` that are marked `@figure`, such as `npv` and `payback_months`."""
    appraised: Definitions = {name: partial(business.appraised, name) for name in FIGURES}
    return appraised | {"price": business.price, "planned_volume": business.planned_volume}


def _unless_inputs(names: Definitions, project: Project) -> Definitions:
    return {name: each for name, each in names.items() if name in _RESULTS or name not in project.inputs}


def _stage_namespace(scope: Scope) -> Namespace:
    def members() -> list[str]:
        groups = ((head, scope.namespaces[head].members()) for head in ("category", "process"))
        own = (name for name in scope.definitions if not name.startswith("sizing."))
        return [*own, *(f"{head}.{name}" for head, names in groups for name in names)]

    return Namespace(scope.find, members, scope.task)


def _step_namespace(step: Callable[[str], StepResult], task: _StepTask, name: str) -> Namespace:
    return Namespace(lambda rest: step(name).figure(rest), lambda: step(name).names(), lambda _: task(name))


def _step_formulas(estimate: Estimate) -> Definitions:
    """The lines of the steps, by the names that override them, such as `sizing.ram.force`."""

    def figure(name: str) -> Figure:
        formula = estimate.project.formulas[name]
        try:
            return estimate.scope.figure_of(formula)
        except InputError:  # it may be a word, such as "pinned", or use the part, which only its step knows
            _, step, key = name.split(".", 2)
            if found := estimate.step(step).figure(key):
                return found
            message = f'{name} is "{formula.text}", which is not a figure.'
            raise bad_input("not-a-figure", message) from None

    return {name: partial(figure, name) for name in estimate.project.formulas if name.startswith("sizing.")}


def taken_names(project: Project) -> Iterator[tuple[str, Problem]]:
    """The inputs and steps that have a built-in name, each with its error."""
    for name, spec in project.inputs.items():
        if name in _RESULTS:
            message = f'"{name}" is the name of a result. Call the input something else.'
            yield name, Problem("bad-name", message, spec.value.origin)
    for name, step in project.steps.items():
        if name in _PREFIXES:
            message = f'"{name}" has a meaning of its own. Call the step something else.'
            yield name, Problem("bad-name", message, step.name.origin)
