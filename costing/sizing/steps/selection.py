"""Chooses the cheapest candidate that passes every check, or else the one that comes nearest."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from costing.arrays import Flags, Floats, Ints, Mask, Real, accumulate
from costing.problems import bad_input
from costing.project.prices import Prices
from costing.project.steps import Step
from costing.sizing.steps.candidates import Candidates
from costing.sizing.steps.requirements import Requirement
from costing.sizing.steps.trial import Trial, element_of

# Candidates tried together against many draws, at first and at most. The search stops when no cheaper one is left.
_AT_ONCE, _MOST_AT_ONCE = 4, 32
_SAMPLED = 100  # draws whose prices set the order of trying
_Kind = TypeVar("_Kind", bound=np.generic)
_UNPRICED = 1e300  # a part with no price is taken only if no priced one passes, and then shows as unpriced
# One that breaks an equality, such as its number of teeth, is further than any that does not.
_WRONG_KIND = 1e6


@dataclass(frozen=True)
class Selection:
    """`choice` is a place among the candidates for each draw. The others are columns, of the first draw.

    With draws, candidates too dear to matter are not tried: they count as failed, with NaN for `worst`.
    """

    items: Ints
    choice: Ints
    prices: Floats
    worst: Floats  # the highest utilisation; NaN for one that cannot be checked or cannot be built
    passes: Flags
    is_one_design: bool  # nothing that it rests on has draws

    @property
    def reason(self) -> str:
        """For the choice in the first draw."""
        passing, count = int(self.passes[:, 0].sum()), len(self.items)
        if not passing:
            return f"the nearest: none of {count} passes"
        return f"the cheapest of {passing} that pass, among {count}"


class _Tried(NamedTuple):
    """Some candidates, a row each: the highest utilisation, how far it is from passing, and whether it passes."""

    places: Ints
    worst: Floats
    distance: Floats
    passes: Flags


def select(
    step: Step, candidates: Candidates, prices: Prices, batch: Real, run: Callable[[Candidates], Trial]
) -> Selection:
    listed = _comparable_prices(step, candidates, prices, batch)
    cost = np.where(np.isnan(listed), _UNPRICED, listed)
    waiting = np.argsort(cost[:, :_SAMPLED].mean(axis=1, dtype=np.longdouble), kind="stable")
    tried: list[_Tried] = []
    best: Floats = np.full(1, np.inf)
    least_left = accumulate(np.minimum, cost[waiting[::-1]])  # by how many are still waiting
    while len(waiting) and not (len(best) > 1 and np.all(best < least_left[len(waiting) - 1])):
        count = min(_AT_ONCE + len(cost) - len(waiting), _MOST_AT_ONCE)
        count = count if not tried or len(best) > 1 else len(waiting)
        places, waiting = waiting[:count], waiting[count:]
        tried.append(_judged(step, run(candidates.seen(places[:, None])), places))
        best = np.minimum(best, np.where(tried[-1].passes, cost[places], np.inf).min(axis=0))
    worst, passes = np.full(len(cost), np.nan), np.zeros(len(cost), bool)
    for each in tried:
        worst[each.places], passes[each.places] = each.worst[:, 0], each.passes[:, 0]
    choice = _choice(tried, cost, best)
    choice = choice[:1] if (choice == choice[0]).all() else choice
    prices_now = listed[:, :1].copy()
    return Selection(candidates.items, choice, prices_now, worst[:, None], passes[:, None], len(best) == 1)


def _choice(tried: list[_Tried], cost: Floats, best: Floats) -> Ints:
    """Of equally cheap ones the stronger, of equally near ones the cheaper, and else the first listed."""
    places = np.concatenate([each.places for each in tried])
    order = np.argsort(places)
    places, cost = places[order], cost[places[order]]

    def stacked(parts: list[NDArray[_Kind]]) -> NDArray[_Kind]:
        width = max(part.shape[1] for part in parts)
        return np.concatenate([np.broadcast_to(part, (len(part), width)) for part in parts])[order]

    distance, passes = stacked([each.distance for each in tried]), stacked([each.passes for each in tried])
    choice = np.where(passes & (cost == best), distance, np.inf).argmin(axis=0)
    if not np.isfinite(best).all():
        nearest = np.where(distance == distance.min(axis=0), cost, np.inf).argmin(axis=0)
        choice = np.where(np.isfinite(best), choice, nearest)
    return np.asarray(places[choice])


def _comparable_prices(step: Step, candidates: Candidates, prices: Prices, batch: Real) -> Floats:
    """For one SI unit of each, at the break that one for each machine of the batch would reach."""
    catalogue = candidates.catalogue
    units = [catalogue.unit_of(item) for item in candidates.items]
    kinds = [unit.kind for unit in units]
    if len(set(kinds)) > 1:
        odd = candidates.items[min(range(len(kinds)), key=lambda place: kinds.count(kinds[place]))]
        labels = " and ".join(sorted({unit.label for unit in units}))
        message = (
            f'step "{step.name}" cannot compare prices that are by {labels}. Select from parts of one unit: '
            f"see {catalogue.unit_origin(odd)}."
        )
        raise bad_input("wrong-unit", message, step.name.origin)
    return np.asarray(prices.at(candidates.items[:, None], batch) / [[unit.factor] for unit in units])


def _judged(step: Step, trial: Trial, places: Ints) -> _Tried:
    fatal = [condition.holds for condition in trial.outcome.conditions if condition.fatal]
    verdicts = [(check, check.utilisation, check.passed) for check in trial.checks]
    if not any(np.ndim(passed) == 2 for _, _, passed in verdicts):
        ratings = ", ".join(element_of(step).ratings) or "its inputs"
        message = (
            f'step "{step.name}" has no check that depends on what it selects, so it would just take the cheapest. '
            f"Name the catalogue's columns as the element does ({ratings}), or add `require`."
        )
        raise bad_input("bad-step", message, step.name.origin)
    worst: Floats = np.zeros((len(places), 1))
    penalty: Real = 0.0
    passes: Mask = True
    for check, utilisation, passed in verdicts:
        if isinstance(check, Requirement) and not check.graded:
            utilisation = np.where(np.isnan(utilisation), np.nan, 0.0)
            penalty = penalty + _WRONG_KIND * ~np.asarray(passed)
        worst, passes = np.maximum(worst, utilisation), passes & passed
    for holds in (trial.arguments.usable, *fatal):
        worst = worst if np.all(holds) else np.where(holds, worst, np.nan)
    distance = np.where(np.isnan(worst), np.inf, np.minimum(worst, _WRONG_KIND) + penalty)
    return _Tried(places, worst, distance, np.isfinite(distance) & passes)
