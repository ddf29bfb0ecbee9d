"""Chooses the cheapest candidate that passes every check, or else the one that comes nearest."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Ints, Mask, Real, accumulate
from costing.problems import bad_input
from costing.project.prices import Prices
from costing.project.steps import Step
from costing.sizing.link.candidates import Candidates
from costing.sizing.link.requirements import Requirement
from costing.sizing.link.trial import Trial

# Candidates tried together against many draws, at first and at most. The search stops when no cheaper one is left.
_AT_ONCE, _MOST_AT_ONCE = 4, 32
_UNPRICED = 1e300  # a part with no price is taken only if no priced one passes, and then shows as unpriced
_WRONG_KIND = (
    1e6  # one that breaks an equality, such as its number of teeth, is further than any that does not
)


@dataclass(frozen=True)
class Selection:
    """`choice` is a place among the candidates for each draw. The other arrays have a row a candidate.

    With draws, candidates too dear to matter are not tried: they count as failed, with NaN for `worst`.
    """

    items: Ints
    choice: Ints
    prices: Floats
    worst: Floats  # the highest utilisation; NaN for one that cannot be checked or cannot be built
    passes: Flags


def select(
    step: Step, candidates: Candidates, prices: Prices, batch: Real, run: Callable[[Candidates], Trial]
) -> Selection:
    listed = _comparable_prices(step, candidates, prices, batch)
    cost = np.where(np.isnan(listed), _UNPRICED, listed)
    waiting = np.argsort(cost.mean(axis=1, dtype=np.longdouble), kind="stable")
    tried: list[tuple[Ints, Floats, Floats, Flags]] = []
    best: Floats = np.full(1, np.inf)
    least_left = accumulate(np.minimum, cost[waiting[::-1]])  # by how many are still waiting
    while len(waiting) and not (len(best) > 1 and np.all(best < least_left[len(waiting) - 1])):
        count = min(_AT_ONCE + len(cost) - len(waiting), _MOST_AT_ONCE)
        count = count if not tried or len(best) > 1 else len(waiting)
        places, waiting = waiting[:count], waiting[count:]
        worst, distance, passes = _judged(step, run(candidates.seen(places[:, None])), len(places))
        tried.append((places, worst, distance, passes))
        best = np.minimum(best, np.where(passes, cost[places], np.inf).min(axis=0))
    shape = (len(cost), max(each[1].shape[1] for each in tried))
    worst, distance, passes = np.full(shape, np.nan), np.full(shape, np.inf), np.zeros(shape, bool)
    for places, *found in tried:
        worst[places], distance[places], passes[places] = found
    # Of equally cheap ones the stronger, and of equally near ones the cheaper.
    cheapest = np.where(passes & (cost == best), distance, np.inf).argmin(axis=0)
    nearest = np.where(distance == distance.min(axis=0), cost, np.inf).argmin(axis=0)
    choice = np.where(np.isfinite(best), cheapest, nearest)
    return Selection(
        candidates.items, choice[:1] if (choice == choice[0]).all() else choice, listed, worst, passes
    )


def _comparable_prices(step: Step, candidates: Candidates, prices: Prices, batch: Real) -> Floats:
    """For one SI unit of each, at the break that one for each machine of the batch would reach."""
    catalogue = candidates.catalogue
    units = [catalogue.unit_of(item) for item in candidates.items]
    if len({unit.kind for unit in units}) > 1:
        labels = " and ".join(sorted({unit.label for unit in units}))
        message = (
            f'step "{step.name}" cannot compare prices that are by {labels}. Select from parts of one unit.'
        )
        raise bad_input("wrong-unit", message, step.name.origin)
    return np.asarray(prices.at(candidates.items[:, None], batch) / [[unit.factor] for unit in units])


def _judged(step: Step, trial: Trial, count: int) -> tuple[Floats, Floats, Flags]:
    """Each candidate's highest utilisation, how far it is from passing, and whether it passes."""
    fatal = [condition.holds for condition in trial.outcome.conditions if condition.fatal]
    if not any(np.ndim(check.passed) == 2 for check in trial.checks):
        message = (
            f'step "{step.name}" has no check that depends on what it selects, so it would just take the cheapest. '
            "Check that the catalogue's headers name the element's ratings, or add `require`."
        )
        raise bad_input("bad-step", message, step.name.origin)
    worst: Floats = np.zeros((count, 1))
    penalty: Real = 0.0
    passes: Mask = True
    for check in trial.checks:
        utilisation, passed = check.utilisation, check.passed
        if isinstance(check, Requirement) and not check.graded:
            utilisation, penalty = (
                np.where(np.isnan(utilisation), np.nan, 0.0),
                penalty + _WRONG_KIND * ~np.asarray(passed),
            )
        worst, passes = np.maximum(worst, utilisation), passes & passed
    for holds in (trial.arguments.usable, *fatal):
        worst = np.where(holds, worst, np.nan)
    distance = np.where(np.isnan(worst), np.inf, np.minimum(worst, _WRONG_KIND) + penalty)
    return worst + 0 * np.asarray(penalty), distance, np.isfinite(distance) & passes
