"""What `costing size` prints."""

from collections.abc import Sequence

import numpy as np

from costing.arrays import first
from costing.formulas.display import counted, in_unit, percent, shown
from costing.formulas.scope import Figure
from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.terminal.screen import WIDTH, say, table
from costing.sizing.element import Check, Curve
from costing.sizing.steps.requirements import Requirement
from costing.sizing.steps.step import StepResult

_CURVE_ROWS = 6


def show_sizing(model: Model, steps: Sequence[StepResult], with_inputs: bool) -> None:
    name = wording.title(model.project)
    failed = [str(result.step.name) for result in steps if not result.passed.all()]
    checks, in_all = sum(len(result.trial.checks) for result in steps), counted(len(steps), "sizing step")
    if not steps:
        say(f"{name} has no sizing steps.", strong=True)
    elif failed:
        say(f"{name} fails {len(failed)} of {in_all}: {', '.join(failed)}.", strong=True)
    else:
        say(f"{name} passes: {counted(checks, 'check')} in {in_all}.", strong=True)
    for result in steps:
        _show_step(result, with_inputs)
    if steps:
        say()
        say(wording.PRELIMINARY_SIZING)


def _show_step(result: StepResult, with_inputs: bool) -> None:
    verdict = "FAILS" if not result.passed.all() else "passes" if result.trial.checks else "nothing to check"
    say()
    say(f"== {result.step.name} ({result.element.name}): {verdict}", strong=True)
    if result.step.spec.description:
        say(result.step.spec.description)
    for kind in result.sources:
        reason = f" ({selection.reason})" if (selection := result.selection_of(kind)) else ""
        say(f"{kind.capitalize()}: {result.name_of(kind)}{reason}")
    if with_inputs:
        say("Inputs:")
        _show_figures(result.trial.arguments.figures)
        say("Results:")
    _show_figures(result.trial.results)
    for curve in result.trial.outcome.curves:
        _show_curve(curve)
    if result.trial.checks:
        table(
            ("Check", "Demand", "Capacity", "Used", "Verdict"), map(_check_row, result.trial.checks), "lrrrr"
        )


def _show_curve(curve: Curve) -> None:
    places = np.linspace(0, curve.y.size - 1, _CURVE_ROWS).round().astype(int)
    points = zip(curve.x.ravel()[places], curve.y.ravel()[places], strict=True)
    rows = [(in_unit(x, curve.x_unit), in_unit(y, curve.y_unit)) for x, y in points]
    table((curve.x_label, curve.name), rows, "rr")


def _show_figures(figures: dict[str, Figure]) -> None:
    """In two columns, where they fit."""
    pairs = [f"{name} = {shown(figure.quantity, figure.unit)}" for name, figure in figures.items()]
    half = WIDTH // 2 - 1
    while pairs:
        both = len(pairs) > 1 and max(map(len, pairs[:2])) < half
        say(f"{pairs.pop(0):{half}}{pairs.pop(0)}" if both else pairs.pop(0), indent=2)


def _check_row(check: Check) -> tuple[str, ...]:
    verdict = "ok" if np.all(check.passed) else "FAILS"
    if isinstance(check, Requirement) and np.isnan(first(check.demand)):
        return check.name, "", "", "", verdict
    used = "" if isinstance(check, Requirement) and not check.graded else percent(first(check.utilisation), 0)
    demand, capacity = (in_unit(first(value), check.unit) for value in (check.demand, check.capacity))
    return check.name, demand, capacity, used, verdict
