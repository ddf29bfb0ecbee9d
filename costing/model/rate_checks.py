"""Rates of the rate cards that are in use, and look like slips."""

from collections.abc import Container, Iterator, Sequence
from contextlib import suppress

import numpy as np

from costing.arrays import first
from costing.estimate.estimate import Estimate
from costing.formulas.display import shown
from costing.formulas.scope import Figure
from costing.problems import InputError, Problem
from costing.project.price_checks import FAR
from costing.project.project import Project
from costing.project.spec import InputSpec


def doubtful_rates(
    project: Project, estimates: Sequence[Estimate], set_for_run: Container[str]
) -> Iterator[Problem]:
    for name, rate in project.rate_card.rates.items():
        scope = next((each.scope for each in estimates if name in each.scope.asked), None)
        if scope is None or name in set_for_run or name in project.spec.inputs or rate.value.names:
            continue
        figure = scope.figure(name)
        if not np.any(figure.value) and figure.unit != "%":
            message = f"the rate {name} is zero, so what it pays for is counted as free."
            yield Problem("zero-rate", message, figure.origin, "warning")
        elif fault := _far_outside(figure, rate):
            message = (
                f"the rate {name}, {shown(figure.quantity, figure.unit)}, is far {fault}. Mend one of them."
            )
            yield Problem("outside-range", message, figure.origin, "warning")


def _far_outside(figure: Figure, rate: InputSpec) -> str:
    """How a rate lies far beyond an end of its range; empty if it does not."""
    for end, side in ((rate.low, "below its Low"), (rate.high, "above its High")):
        if end and not end.names:
            with suppress(InputError):  # `risk`, which needs the range, reports what is wrong with it
                limit = figure.scope.evaluate(end)
                lower, higher = (
                    (figure.value, limit.value) if end is rate.low else (limit.value, figure.value)
                )
                if limit.dimension == figure.quantity.dimension and 0 < first(lower) * FAR < first(higher):
                    return f"{side}, {shown(limit, figure.unit)}"
    return ""
