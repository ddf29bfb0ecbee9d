"""What a finding does to the results: the project is evaluated again, with one amount moved."""

from collections.abc import Mapping
from dataclasses import replace

from costing.analysis.audit.findings import Effect
from costing.analysis.variables import with_formula
from costing.arrays import first
from costing.estimate.context import Stage
from costing.formulas.formula import Formula
from costing.model.listings import plain
from costing.model.model import Model, run
from costing.problems import InputError, Origin
from costing.project.document import Text
from costing.project.project import Project
from costing.project.spec import InvestmentSpec

# The total that each family of figures is a part of.
_TOTALS = {"category": "bom_cost", "line": "bom_cost", "process": "bom_cost", "tooling": "tooling_cost"}
_AMOUNTS = ("bom_cost", "unit_cost", "tooling_cost", "unit_costs", "business", *_TOTALS)


def of_figure(model: Model, premise: str, name: str, amount: float) -> Effect | None:
    """If a figure were higher by an amount. None for one from which no money follows."""
    stage: Stage = "prototype" if name.startswith("prototype.") else "production"
    name = name.removeprefix(f"{stage}.")
    head = name.partition(".")[0]
    if head not in _AMOUNTS and name not in model.project.inputs and name != "price":
        return None
    name = model.estimates[stage].scope.figure(name).name.removeprefix("prototype.")
    return _effect(model, premise, {(stage, name): amount, (stage, _TOTALS.get(head, name)): amount})


def of_lines(model: Model, premise: str, amounts: Mapping[Stage, float]) -> Effect | None:
    """If the BOM cost so much more at each stage."""
    return _effect(model, premise, {(stage, "bom_cost"): each for stage, each in amounts.items()})


def of_tools(model: Model, premise: str, amount: float) -> Effect | None:
    """If the tools cost so much more. Where no investment follows them, they are paid for at the start."""
    effect = of_figure(model, premise, "tooling_cost", amount)
    if effect and effect.npv == 0 and (paid := of_investment(model, premise, amount)):
        return replace(paid, tooling_cost=amount)
    return effect


def of_investment(model: Model, premise: str, amount: float) -> Effect | None:
    """If so much more were invested at the start."""
    project, where = model.project, Origin("check")
    if (business := project.spec.business) is None:
        return None
    formula = Formula.read(repr(amount), where, "business.investments.left out")
    entry = {Text(formula.name, where): InvestmentSpec.model_construct(amount=formula)}
    business = business.model_copy(update={"investments": business.investments | entry})
    return _effect(model, premise, {}, with_formula(project, formula, business=business))


def _effect(
    model: Model, premise: str, shifts: Mapping[tuple[Stage, str], float], project: Project | None = None
) -> Effect | None:
    try:
        then = run(project or model.project, allow_unpriced=True, shifts=shifts)
    except InputError:  # such as a stated price below zero, with which no plan can be made
        return None

    def moved(name: str) -> float:
        return first(then.scope.figure(name).value - model.scope.figure(name).value)

    effect = Effect(premise, moved("unit_cost"), moved("tooling_cost"))
    if not model.has_business or model.unpriced:
        return effect
    old, new = model.business.appraisal, then.business.appraisal
    return replace(
        effect,
        investment=first(new.investment - old.investment),
        npv=first(new.npv - old.npv),
        payback_months_now=plain(old.payback_months),
        payback_months_then=plain(new.payback_months),
    )
