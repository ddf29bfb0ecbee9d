"""The JSON of `costing sensitivity`, `risk` and `solve`. A varied value is in the `unit` beside it."""

from costing.analysis.cases import Case
from costing.analysis.risk import Risk, Spread
from costing.analysis.sensitivity import Sensitivity
from costing.analysis.solve import Solution
from costing.analysis.sweep import Sweep
from costing.analysis.variables import Variable
from costing.formulas.units import parse_unit
from costing.model.listings import plain
from costing.model.model import Model
from costing.outputs.json_documents.frame import Document, heading


def _opening(model: Model) -> Document:
    return {**heading(model.project), "complete": not model.unpriced}


def _in_unit(variable: Variable, value: float) -> float:
    return float(f"{value / parse_unit(variable.unit).factor:.15g}")


def _case(case: Case) -> Document:
    return {
        "valid": not case.errors,
        "errors": [str(error) for error in case.errors],
        "figures": {name: plain(value) for name, value in case.figures.items()},
        "design": dict(case.design),
        "failed_steps": list(case.failed),
        "unmet_requirements": list(case.unmet),
    }


def _variable(variable: Variable) -> Document:
    return {
        "name": variable.name,
        "label": variable.label,
        "kind": variable.kind,
        "unit": variable.unit,
        "value": _in_unit(variable, variable.value),
        "low": _in_unit(variable, variable.ends[0]),
        "high": _in_unit(variable, variable.ends[1]),
        "distribution": variable.range and variable.range.distribution,
        "where": variable.where and str(variable.where),
    }


def sensitivity_document(model: Model, result: Sensitivity) -> Document:
    return {
        **_opening(model),
        "figure": result.figure.name,
        "base": _case(result.base),
        "effects": [
            {
                **_variable(effect.variable),
                "swing": plain(effect.swing(result.figure.name)),
                "at_low": _case(effect.low),
                "at_high": _case(effect.high),
            }
            for effect in result.effects
        ],
        "prices_not_varied": result.prices.left_out,
    }


def sweep_document(model: Model, result: Sweep) -> Document:
    variables = [axis.variable for axis in result.axes]
    return {
        **_opening(model),
        "inputs": [{"name": each.name, "unit": each.unit} for each in variables],
        "points": [
            {"values": list(map(_in_unit, variables, point)), **_case(case)}
            for point, case in zip(result.points, result.cases, strict=True)
        ],
        "steps": [
            {
                "from": _in_unit(variables[0], step.start),
                "to": _in_unit(variables[0], step.end),
                "changes": step.after.changes_from(step.before),
                "failed_steps": list(step.after.failed),
            }
            for step in result.steps
        ],
    }


def _spread(spread: Spread) -> Document:
    return {"mean": plain(spread.mean), **{f"p{at}": plain(spread.percentile(at)) for at in (10, 50, 90)}}


def risk_document(model: Model, result: Risk) -> Document:
    figures = {
        name: {"planned": plain(result.base.figure(name)), **_spread(spread)}
        for name, spread in result.spreads.items()
    }
    if "npv" in figures:
        figures["npv"]["chance_below_zero"] = result.spreads["npv"].chance_below_zero
        never = result.spreads["payback_months"].never
        figures["payback_months"] |= {"never": never, "mean_of_draws": result.draws - never}
    return {
        **_opening(model),
        "draws": result.draws,
        "seed": result.seed,
        **{name: figures.get(name) for name in ("unit_cost", "npv", "payback_months")},
        "paid_back_by": [{"months": months, "chance": each} for months, each in result.paid_back_by.items()],
        "chance_design_fails": result.design_fails,
        "steps": [{"name": name, "chance_fails": each} for name, each in result.step_fails.items()],
        "requirements": [
            {"name": name, "chance_unmet": each} for name, each in result.requirement_unmet.items()
        ],
        "drivers": [{"name": each.label, "correlations": each.correlations} for each in result.drivers],
        "drawn": [*map(_variable, (*result.inputs, *(price.variable for price in result.prices.prices)))],
        "prices_not_drawn": result.prices.left_out,
    }


def solution_document(model: Model, solution: Solution) -> Document:
    variable, goal, found, nearest = solution.variable, solution.goal, solution.found, solution.nearest
    return {
        **_opening(model),
        "input": variable.name,
        "value": found and _in_unit(variable, found.value),
        "unit": variable.unit,
        "value_si": found and found.value,
        "set": [f"{name}={text}" for name, text in solution.settings.items()],
        "outcome": solution.outcome,
        "exact": solution.is_exact,
        "figure": goal.figure.name,
        "comparison": ">=" if goal.at_least else "<=",
        "target": goal.target,
        "searched": [_in_unit(variable, end) for end in solution.span],
        "base": _case(solution.base),
        "solved": found and _case(found.case),
        "other_values": [_in_unit(variable, value) for value in solution.others],
        "nearest": nearest and {"value": _in_unit(variable, nearest.value), **_case(nearest.case)},
        "value_outside_range": solution.outside and solution_document(model, solution.outside)["value"],
    }
