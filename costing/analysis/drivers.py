"""Which of the drawn values the results go with most closely."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from costing.analysis.price_ranges import Price
from costing.analysis.variables import Variable
from costing.arrays import Floats
from costing.formulas.units import Quantity

_SAMPLE = 20_000  # the first draws, which settle a correlation to about 0.01
_MOST = 200  # past this many, the cheaper prices with no category are not followed
_CHANCE_ERRORS = 3  # a correlation within so many standard errors of zero is taken for chance


@dataclass(frozen=True)
class Driver:
    """An input, or the prices of a category, and its rank correlation with each figure."""

    name: str
    correlations: dict[str, float]


def _ranks(values: Floats) -> Floats:
    """Centred and scaled, so that the product of two is their rank correlation. Ties share a rank."""
    _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    ranks = (np.cumsum(counts) - counts / 2)[places] - len(values) / 2
    return np.asarray(ranks / (np.linalg.norm(ranks) or 1.0))


class DriverSample:
    """A sample of the draws, in which a category's prices count as one, weighted by what is spent on each."""

    def __init__(self, inputs: Sequence[Variable], prices: Sequence[Price]) -> None:
        self._weights = {each.label: {each.name: 1.0} for each in inputs}
        for price in prices:
            if price.cost and (price.category or len(self._weights) < _MOST):
                label = f"prices of {price.category}" if price.category else price.variable.label
                self._weights.setdefault(label, {})[price.variable.name] = price.cost
        self._samples: dict[str, list[Floats]] = {label: [] for label in self._weights}

    def add(self, overrides: Mapping[str, Quantity], start: int, count: int) -> None:
        if (wanted := min(count, _SAMPLE - start)) > 0:
            for label, weights in self._weights.items():
                terms = (np.asarray(overrides[name].value)[:wanted] * each for name, each in weights.items())
                self._samples[label].append(sum(terms, np.zeros(wanted)))

    def ranked(self, figures: Mapping[str, Floats]) -> list[Driver]:
        """By the NPV, or else the unit cost. Those that go with no figure are left out."""
        results = {name: _ranks(values[:_SAMPLE]) for name, values in figures.items()}
        chance = _CHANCE_ERRORS / np.sqrt(len(results["unit_cost"]))
        found = []
        for label, sample in self._samples.items():
            ranks = _ranks(np.concatenate(sample))
            found.append(Driver(label, {name: float((ranks * each).sum()) for name, each in results.items()}))
        main = "npv" if "npv" in figures else "unit_cost"
        found = [each for each in found if max(map(abs, each.correlations.values())) > chance]
        return sorted(found, key=lambda each: -abs(each.correlations[main]))
