"""Chooses the cheapest candidate that passes every check, or else the one that comes nearest."""

from collections.abc import Iterator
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

_FIRST_ROUND, _LARGEST_ROUND = 4, 32  # how many candidates are tried together against many draws
_SAMPLED = 100  # draws whose prices set the order of trying
_UNPRICED = 1e300  # stands for a missing price, so that such a part is taken only if no priced one passes
# Added to the distance of a part that breaks an equality, such as its number of teeth. Any other is nearer.
_WRONG_KIND = 1e6
_Kind = TypeVar("_Kind", bound=np.generic)


@dataclass(frozen=True)
class Selection:
    """The choice among a step's candidates, and how each of them fared in the first draw.

    With draws, candidates that are too dear to matter are not tried. They count as failed.
    """

    kind: str  # "part" or "material"
    items: Ints
    choice: Ints  # the place of the chosen one among the items, for each draw
    prices: Floats  # of one SI unit of each; NaN where there is none
    worst: Floats  # the highest utilisation; NaN for one that was not tried, or cannot be checked or built
    passes: Flags
    is_one_design: bool  # nothing that it rests on has draws

    @property
    def reason(self) -> str:
        """Why the part of the first draw was chosen."""
        passing, count = int(self.passes.sum()), len(self.items)
        if not passing:
            return f"the nearest: none of {count} passes"
        return f"the cheapest of {passing} that pass, among {count}"

    @property
    def cheaper(self) -> Ints:
        """The places of those that cost less than the chosen one."""
        return np.flatnonzero(self.prices < self.prices[self.choice[0]])

    @property
    def rivals(self) -> Ints:
        """The places of the others that pass."""
        return np.setdiff1d(np.flatnonzero(self.passes), self.choice[:1])


class _Tried(NamedTuple):
    """The verdicts of one round, with a row for each candidate. `distance` ranks them by nearness to passing."""

    places: Ints
    worst: Floats
    distance: Floats
    passes: Flags


class Search:
    """A selection under way. It hands out candidates in rounds, the cheapest first, and keeps their verdicts."""

    def __init__(self, step: Step, kind: str, candidates: Candidates, prices: Prices, batch: Real) -> None:
        self._step = step
        self._kind = kind
        self._items = candidates.items
        self._prices = _comparable_prices(step, candidates, prices, batch)
        self._cost = np.where(np.isnan(self._prices), _UNPRICED, self._prices)
        self._tried: list[_Tried] = []
        self._best: Floats = np.full(1, np.inf)  # the least cost that has passed, for each draw

    def rounds(self) -> Iterator[Ints]:
        """The places of the candidates to try next. Each round must be recorded before the next is asked for.

        One design tries them all, so that it can say how many pass. With draws, the search ends as soon as
        every draw has a part that is cheaper than all that are left.
        """
        # A long double keeps the sum of many `_UNPRICED` finite.
        order = np.argsort(self._cost[:, :_SAMPLED].mean(axis=1, dtype=np.longdouble), kind="stable")
        least_from = accumulate(np.minimum, self._cost[order[::-1]])[::-1]
        start, end = 0, _FIRST_ROUND
        while start < len(order):
            yield order[start:end]
            start = end
            if len(self._best) == 1:
                end = len(order)
            elif start < len(order) and np.all(self._best < least_from[start]):
                return
            else:
                end += min(_FIRST_ROUND + start, _LARGEST_ROUND)

    def record(self, places: Ints, trial: Trial) -> None:
        tried = _judged(self._step, trial, places)
        self._tried.append(tried)
        self._best = np.minimum(self._best, np.where(tried.passes, self._cost[places], np.inf).min(axis=0))

    def choose(self) -> Selection:
        worst, passes = np.full(len(self._items), np.nan), np.zeros(len(self._items), bool)
        for each in self._tried:
            worst[each.places], passes[each.places] = each.worst[:, 0], each.passes[:, 0]
        choice = _choice(self._tried, self._cost, self._best)
        choice = choice[:1] if (choice == choice[0]).all() else choice
        prices = self._prices[:, 0].copy()  # a view would keep the prices of all draws in memory
        return Selection(self._kind, self._items, choice, prices, worst, passes, len(self._best) == 1)


def _choice(tried: list[_Tried], cost: Floats, best: Floats) -> Ints:
    """The cheapest that passes, or the strongest of several at that price.

    If none passes, it is the nearest, or the cheapest of several as near. Any tie goes to the first listed.
    """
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
    """The price of one SI unit of each. Price breaks count as if each machine of the batch took one."""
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
