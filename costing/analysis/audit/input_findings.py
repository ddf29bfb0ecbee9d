"""Inputs that nothing uses, and those in use that are only assumed."""

from collections.abc import Iterator
from contextlib import suppress

from costing.analysis.audit.findings import Finding, Instance, gathered_finding
from costing.analysis.variables import inputs_asked_for
from costing.formulas.display import counted, shown
from costing.formulas.scope import Figure
from costing.model.model import Model
from costing.problems import InputError
from costing.project.project import Project, is_assumed


def input_findings(model: Model) -> Iterator[Finding]:
    project, used = model.project, _inputs_used(model.project)
    formulas = [formula for each in project.rate_card.processes.values() for formula in each.formulas]
    formulas += [formula for key, formula in project.formulas.items() if key.startswith(("inputs.", "risk."))]
    spare = {name for formula in formulas for name in formula.names}
    if unused := [model.scope.figure(name) for name in project.spec.inputs if name not in used | spare]:
        scenario = f" in the scenario {project.scenario}" if project.scenario else ""
        message = f"no result depends on {counted(len(unused), 'input')}{scenario}."
        yield gathered_finding("advice", "unused-input", message, [*map(_instance, unused)])
    business = project.spec.business
    sections = (business.investments, business.fixed_costs, business.savings) if business else ()
    entries = [entry for section in (project.spec.unit_costs, *sections) for entry in section.values()]
    names = [name for name, spec in project.inputs.items() if name in used and is_assumed(spec.source)]
    names += [entry.amount.name for entry in entries if is_assumed(entry.source)]
    if names:
        names.sort(key=lambda name: name in project.rate_card.rates)
        message = f"the results rest on {counted(len(names), 'assumed value')}. See `costing sensitivity`."
        instances = [_instance(_figure(model, name)) for name in names]
        yield gathered_finding("advice", "assumed-input", message, instances)


def _figure(model: Model, name: str) -> Figure:
    """An entry of `unit_costs` may be for the prototype alone."""
    figure = model.scope.figure(name)
    return figure if figure.origin else model.estimates["prototype"].scope.figure(name)


def _instance(figure: Figure) -> Instance:
    return Instance(f"{figure.name} = {shown(figure.quantity, figure.unit)}", figure.origin)


def _inputs_used(project: Project) -> set[str]:
    """Those that a fresh model asks for on its way to the results."""
    model = Model(project, {}, allow_unpriced=True)
    _ = model.steps, model.requirements, model.stated, model.has_business and model.business.appraisal
    for estimate in model.estimates.values():
        with suppress(InputError):  # a project need not be able to cost a prototype
            _ = estimate.unit_cost
    return set(inputs_asked_for(model))
