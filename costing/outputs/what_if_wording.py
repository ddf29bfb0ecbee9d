"""The sentences that state a sensitivity, a risk or a solution, for the terminal and for pages."""

import math

from costing.analysis.cases import Case
from costing.analysis.risk import Risk
from costing.analysis.sensitivity import Sensitivity
from costing.analysis.solve import Solution
from costing.analysis.user_input import OutputFigure
from costing.analysis.variables import USUAL_VARIATION
from costing.formulas.display import counted, fixed, in_unit, percent
from costing.model.model import Model
from costing.outputs.wording import horizon_words, money, title

_LABELS = {"payback_months": "payback", "npv": "NPV", "unit_cost": "unit cost", "irr": "IRR", "mirr": "MIRR"}
MONEY_FIGURES = ("npv", "unit_cost", "bom_cost", "tooling_cost", "peak_funding")
NO_RANGE_NOTE = f"* Has no range, so it is varied by {percent(USUAL_VARIATION, 0)} either way."


def label(figure: str) -> str:
    return _LABELS.get(figure, figure)


def heading(figure: str) -> str:
    return {"payback_months": "Payback", "unit_cost": "Unit cost"}.get(figure, label(figure))


def number(figure: str, value: float, unit: str = "") -> str:
    """A figure's value for a table."""
    if not math.isfinite(value):
        return "never" if value > 0 else "none"
    if figure in MONEY_FIGURES or figure.endswith("payback_months"):
        return fixed(value, 0 if figure == "npv" else 2)
    return in_unit(value, unit, 5)


def figure_cell(case: Case, name: str, followed: OutputFigure) -> str:
    """A case's figure for a table. Only the one that the analysis `followed` can have a unit."""
    unit = followed.unit if name == followed.name else ""
    return "invalid" if case.errors else number(name, case.figure(name), unit)


def units_note(model: Model) -> str:
    money_note = f"Money is in {model.project.currency}." if model.project.currency else ""
    if not model.has_business:
        return money_note
    return f"Payback is in months; never means not within {horizon_words(model)}. {money_note}"


def amount(model: Model, figure: OutputFigure, value: float) -> str:
    """A figure's value for a sentence."""
    text = number(figure.name, value, figure.unit)
    if math.isfinite(value) and figure.name in MONEY_FIGURES:
        return f"{text} {model.project.currency}".strip()
    if figure.name.endswith("payback_months"):
        return f"{text} months" if math.isfinite(value) else f"not within {horizon_words(model)}"
    return text


def chance(fraction: float) -> str:
    """Never rounded to none or to all.

    >>> chance(0.0), chance(0.0002), chance(0.5), chance(0.9999)
    ('0.0 %', '< 0.1 %', '50.0 %', '> 99.9 %')
    """
    return "< 0.1 %" if 0 < fraction < 0.001 else "> 99.9 %" if 0.999 < fraction < 1 else percent(fraction)


def faults(case: Case, base: Case) -> list[str]:
    """What is wrong with a case, and is not with the project as it stands."""
    if case.errors:
        return [f"the project is not valid: {case.errors[0].message.removesuffix('.')}"]
    return [
        *(f"step {name} fails a check" for name in case.failed if name not in base.failed),
        *(f'"{name}" is not met' for name in case.unmet if name not in base.unmet),
    ]


def differences(before: Case, after: Case) -> list[str]:
    return [
        *(
            f"{name} goes from {before.design.get(name)} to {new}"
            for name, new in after.changes_from(before).items()
        ),
        *(f"step {name} fails a check" for name in after.failed if name not in before.failed),
        *(f"step {name} passes" for name in before.failed if name not in after.failed),
    ]


def sensitivity_verdict(model: Model, result: Sensitivity) -> str:
    figure, name = result.figure, title(model.project)
    now = f"The {label(figure.name)} of {name} is {amount(model, figure, result.base.figure(figure.name))}"
    if not result.effects or not result.effects[0].swing(figure.name):
        return f"{now}, and none of the values that were varied moves it."
    return f"{now}. What moves it most: {result.effects[0].variable.label}."


def risk_verdict(model: Model, result: Risk) -> str:
    name = title(model.project)
    if (payback := result.spreads.get("payback_months")) is None:
        low, high = (result.spreads["unit_cost"].percentile(each) for each in (10, 90))
        return f"{name} costs from {fixed(low)} to {money(high, model.project.currency)} in 8 draws of 10."
    middle, late = payback.percentile(50), payback.percentile(90)
    never = f"in {chance(payback.never / result.draws)} it does not within {horizon_words(model)}"
    if payback.never == result.draws:
        return f"{name} does not pay back within {horizon_words(model)} in any draw."
    if math.isinf(middle):
        return f"{name} does not pay back in most draws: {never}."
    rest = never if math.isinf(late) else f"within {fixed(late, 1)} in 9 of 10"
    return f"{name} pays back within {fixed(middle, 1)} months in half the draws, and {rest}."


def what_is_drawn(result: Risk) -> str:
    return f"{counted(len(result.inputs), 'input')} and {counted(len(result.prices.prices), 'price')}"


def risk_basis(result: Risk) -> str:
    draws = f"{counted(result.draws, 'draw')} (seed {result.seed})"
    return f"From {draws} of {what_is_drawn(result)}. All else is taken as certain."


def goal_words(model: Model, solution: Solution) -> str:
    goal = solution.goal
    side = "at least" if goal.at_least else "at most"
    return f"the {label(goal.figure.name)} is {side} {amount(model, goal.figure, goal.target)}"


def solution_verdict(model: Model, solution: Solution) -> str:
    variable, goal = solution.variable, goal_words(model, solution)
    if solution.found and solution.beyond:
        side = "more" if solution.found.value > solution.beyond.value else "less"
        value = solution.settings.get(variable.name) or variable.shown(solution.found.value, 8)
        return f"With {variable.label} at {value} or {side}, {goal}."
    span = f"{variable.label} from {variable.shown(solution.span[0])} to {variable.shown(solution.span[1])}"
    if solution.outcome == "all":
        return f"Every {'valid ' * bool(solution.invalid)}value of {span} meets the goal that {goal}."
    return f"No value of {span} meets the goal that {goal}."


def solution_remarks(model: Model, solution: Solution) -> list[str]:
    variable, figure = solution.variable, solution.goal.figure

    def at(case: Case) -> str:
        return amount(model, figure, case.figure(figure.name))

    found = []
    if solution.found and solution.beyond and not solution.is_exact:
        here, there = solution.found.case, solution.beyond.case
        why = "".join(f"; {each}" for each in differences(here, there))
        step = faults(there, here)[0] if there.errors else f"it is {at(there)}{why}"
        found.append(f"No value gives just the target. Here it is {at(here)}, and just beyond, {step}.")
    if solution.found and (wrong := faults(solution.found.case, solution.base)):
        found.append(f"At this value, {'; '.join(wrong)}.")
    if solution.others:
        others = ", ".join(variable.shown(value) for value in solution.others)
        found.append(f"This holds only so far: the goal also starts or stops being met at {others}.")
    if solution.nearest:
        found.append(
            f"The nearest is {at(solution.nearest.case)}, at {variable.shown(solution.nearest.value)}."
        )
    if solution.invalid and not solution.found:
        first = min(solution.invalid, key=lambda point: abs(point.value - variable.value))
        reason = faults(first.case, solution.base)[0]
        found.append(f"At {variable.shown(first.value)}, {reason}.")
    if solution.outside:
        found.append(f"Outside that range: {solution_verdict(model, solution.outside)}")
        found += solution_remarks(model, solution.outside)
    return found
