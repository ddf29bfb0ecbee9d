"""Draws a project's uncertain values.

Each value has a random stream of its own, seeded by its name. So its draws depend neither on how many are
taken at a time nor on what else is drawn, and two scenarios meet the same luck.
"""

from collections.abc import Sequence
from statistics import NormalDist

import numpy as np

from costing.analysis.price_ranges import Price
from costing.analysis.ranges import Range, range_of
from costing.analysis.variables import Variable
from costing.arrays import Floats, Real, first, ratio
from costing.formulas.scope import CONSTANTS
from costing.formulas.units import Quantity
from costing.model.model import Model
from costing.problems import Problems, bad_input, did_you_mean

USUAL_CORRELATION = 0.5
_NORMAL = NormalDist()


def triangular(chances: Floats, low: Real, likeliest: Real, high: Real) -> Floats:
    """The value that is not exceeded with each chance.

    >>> triangular(np.array([0.0, 0.25, 1.0]), 10.0, 11.0, 14.0).tolist()
    [10.0, 11.0, 14.0]
    """
    width = high - low
    rising = chances * width < likeliest - low
    reach = np.sqrt(np.where(rising, chances * (likeliest - low), (1 - chances) * (high - likeliest)) * width)
    return np.where(rising, low + reach, high - reach)


def drawn(span: Range, stream: np.random.Generator, count: int) -> Floats:
    low, high = np.minimum(span.low, span.high), np.maximum(span.low, span.high)
    likeliest = np.clip(span.likeliest, low, high)
    if span.distribution == "pert":
        lean = 4 * ratio(likeliest - low, high - low)
        return np.asarray(low + (high - low) * stream.beta(1 + lean, 5 - lean, count))
    chances = stream.random(count)
    if span.distribution == "uniform":
        return np.asarray(low + (high - low) * chances)
    if span.distribution == "normal":
        below, above = (np.vectorize(_NORMAL.cdf)(ratio(end - likeliest, span.sd)) for end in (low, high))
        chances = np.clip(below + (above - below) * chances, 1e-16, 1 - 1e-16)
        return np.asarray(likeliest + span.sd * np.fromiter(map(_NORMAL.inv_cdf, chances.tolist()), float))
    return triangular(chances, low, likeliest, high)


class Sampler:
    """The source of a simulation's draws. Each call of `take` goes on where the last one ended."""

    def __init__(self, model: Model, inputs: Sequence[Variable], prices: Sequence[Price], seed: int) -> None:
        self._model = model
        self._seed = seed
        self._inputs = sorted(inputs, key=lambda each: self._depth(each.name) if each.follows else 0)
        self._prices = prices
        self._correlations = _correlations(model, prices)
        self._streams: dict[str, np.random.Generator] = {}

    def take(self, count: int) -> dict[str, Quantity]:
        """The next draws, as overrides. Raises InputError if they leave a range without a value."""
        overrides = self._price_factors(count)
        for each in self._inputs:
            assert each.range
            span = each.range
            if each.follows:
                so_far = Model(self._model.project, overrides, self._model.allow_unpriced)
                span = range_of(self._model.project.inputs[each.name], so_far.scope)
            overrides |= each.overrides(drawn(span, self._stream(each.name), count))
        return overrides

    def _stream(self, name: str) -> np.random.Generator:
        if name not in self._streams:
            self._streams[name] = np.random.default_rng([self._seed, *name.encode()])
        return self._streams[name]

    def _price_factors(self, count: int) -> dict[str, Quantity]:
        """A price takes its category's luck with the chance sqrt(r), so any two have the rank correlation r."""
        shared = {name: self._stream(f"category {name}").random(count) for name in self._correlations}
        factors = {}
        for price in self._prices:
            span, category = price.variable.range, price.category.casefold()
            assert span
            chances = self._stream(price.variable.name.casefold()).random(count)
            if joins := self._correlations.get(category, 0.0) ** 0.5:
                chances = np.where(chances < joins, shared[category], (chances - joins) / (1 - joins or 1))
            factors[price.variable.name] = Quantity(triangular(chances, span.low, 1.0, span.high))
        return factors

    def _depth(self, name: str, above: frozenset[str] = frozenset()) -> int:
        """How many inputs in a row this one rests on. One that rests on a result comes after all that do not."""
        inputs, scope = self._model.project.inputs, self._model.scope
        spec, depths = inputs[name], [0]
        for formula in filter(None, (spec.value, spec.low, spec.high, spec.sd)):
            for used in scope.figure(formula.name).reach():
                if used.name in inputs.keys() - above - {name}:
                    depths.append(self._depth(used.name, above | {name}))
                elif used.formula is None and used.name not in inputs and used.name not in CONSTANTS:
                    depths.append(len(inputs))
        return 1 + max(depths)


def _correlations(model: Model, prices: Sequence[Price]) -> dict[str, float]:
    """For each category of the prices, in lower case, how closely they move together."""
    spec, catalogue, problems = model.project.spec.risk, model.project.catalogue, Problems()
    given: dict[str | None, float] = {None: USUAL_CORRELATION}
    for label, formula in ((None, spec.price_correlation), *spec.categories.items()) if spec else ():
        with problems.collecting():
            if label and label.casefold() not in catalogue.categories:
                hint = did_you_mean(label, set(catalogue.item_texts("category")))
                raise bad_input(
                    "unknown-name", f'no catalogue has the Category "{label}".{hint}', label.origin
                )
            if formula:
                given[label and label.casefold()] = value = first(model.scope.number(formula))
                if not 0 <= value <= 1:
                    raise bad_input("out-of-range", "a correlation is from 0% to 100%.", formula.origin)
    problems.raise_errors()
    categories = dict.fromkeys(price.category.casefold() for price in prices if price.category)
    return {name: given.get(name, given[None]) for name in categories}
