"""Ranks what a result rests on, by varying one value at a time."""

import math
from dataclasses import dataclass

from costing.analysis.cases import Case, CaseRunner, Progress, silent
from costing.analysis.price_ranges import PriceList, prices_paid
from costing.analysis.user_input import OutputFigure, output_figure
from costing.analysis.variables import Variable, inputs_in_use, typed_values
from costing.model.model import Model
from costing.problems import Origin

_MOST_PRICES, _FEWEST_PRICES = 100, 10
_PRICE_CELLS = 1_000_000  # prices times BOM lines, which bounds the time


@dataclass(frozen=True)
class Effect:
    """One variable's effect on the figures: `low` and `high` are the cases at its two `ends`."""

    variable: Variable
    low: Case
    high: Case
    base: Case

    @property
    def ends(self) -> list[tuple[float, Case]]:
        return list(zip(self.variable.ends, (self.low, self.high), strict=True))

    def swing(self, figure: str) -> float:
        """From the least to the most that the figure comes to; infinite if it sometimes does not exist."""
        values = [case.figure(figure) for case in (self.base, self.low, self.high) if not case.errors]
        found = [value for value in values if math.isfinite(value)]
        if len(found) < len(values):
            return math.inf if found else 0.0
        swing = max(found) - min(found)
        return swing if swing > 1e-10 * max(map(abs, found)) else 0.0

    @property
    def matters(self) -> bool:
        """Whether anything at all differs at either end."""
        return any(map(self.swing, self.base.figures)) or any(
            (case.errors, case.failed, case.unmet) != ((), self.base.failed, self.base.unmet)
            for case in (self.low, self.high)
        )


@dataclass(frozen=True)
class Sensitivity:
    """The effects on a `figure`, the largest first. `prices` tells how many cheap ones were not varied."""

    figure: OutputFigure
    base: Case
    effects: list[Effect]
    prices: PriceList


def usual_figure(model: Model) -> str:
    if not model.has_business:
        return "unit_cost"
    return "payback_months" if 0 < model.scope.figure("payback_months").value < math.inf else "npv"


def rank_effects(model: Model, figure: str | None = None, progress: Progress = silent) -> Sensitivity:
    """By default the figure is the payback; or the NPV if there is none, or the unit cost with no business."""
    variables = [*inputs_in_use(model), *typed_values(model)]
    ranked = output_figure(model, figure or usual_figure(model), Origin("--figure"))
    cases = CaseRunner(model, ranked.formula)
    most = min(_MOST_PRICES, max(_FEWEST_PRICES, _PRICE_CELLS // model.project.bom.size))
    prices = prices_paid(model, most)
    variables += [price.variable for price in prices.prices]
    effects = effects_of(cases, [each for each in variables if each.value or each.range], progress)
    tie = "npv" if model.has_business else "unit_cost"
    effects.sort(key=lambda effect: (-effect.swing(ranked.name), -effect.swing(tie)))
    return Sensitivity(ranked, cases.base, effects, prices)


def effects_of(cases: CaseRunner, variables: list[Variable], progress: Progress = silent) -> list[Effect]:
    # One that follows others cannot be held at its own value while they vary, so it is evaluated apart.
    groups = [
        [each for each in variables if not each.follows],
        *([each] for each in variables if each.follows),
    ]
    effects: list[Effect] = []

    def advance(done: int, _: int) -> None:
        progress(len(effects) + done // 2, len(variables))

    for group in groups:
        found = cases.many([[(each, end)] for each in group for end in each.ends], advance)
        effects.extend(Effect(*ends, cases.base) for ends in zip(group, found[::2], found[1::2], strict=True))
    return effects
