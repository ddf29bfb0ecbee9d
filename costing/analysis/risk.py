"""Monte Carlo over the ranges of a project's inputs, rates and prices."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from costing.analysis.cases import (
    Case,
    CaseRunner,
    Progress,
    chunk_size,
    freed_afterwards,
    main_figures,
    silent,
)
from costing.analysis.drivers import Driver, DriverSample
from costing.analysis.price_ranges import PriceList, uncertain_prices
from costing.analysis.sampling import Sampler
from costing.analysis.sensitivity import effects_of
from costing.analysis.user_input import value_of
from costing.analysis.variables import Variable, inputs_in_use
from costing.arrays import SLACK, Floats, Mask
from costing.estimate.machining.limits import BEYOND_MACHINE
from costing.formulas.display import counted, significant
from costing.formulas.units import PLAIN, Quantity
from costing.model.model import Model, run
from costing.problems import InputError, Origin, Problem, Problems, bad_input

USUAL_DRAWS = 10_000
_MOST_PRICES = 1000
_WARNED_OF_IN_DRAWS = ("outside-method", "unpriced-line", BEYOND_MACHINE)


@dataclass(frozen=True)
class Spread:
    """A figure in every draw. A payback that never comes is infinite, and so is a percentile among those."""

    values: Floats

    def percentile(self, percent: float) -> float:
        """The least value that this share of all draws does not exceed."""
        return float(np.percentile(self.values, percent, method="inverted_cdf"))

    @property
    def never(self) -> int:
        return int(np.isinf(self.values).sum())

    @property
    def mean(self) -> float:
        """Of the draws in which it exists; NaN if it does in none."""
        found = self.values[np.isfinite(self.values)]
        return float(found.mean()) if len(found) else np.nan

    def chance_at_most(self, limit: float) -> float:
        return float(np.mean(self.values <= limit + SLACK * abs(limit)))

    @property
    def chance_below_zero(self) -> float:
        return float(np.mean(self.values < 0))


@dataclass(frozen=True)
class Risk:
    """The outcome of a Monte Carlo simulation. Chances are fractions."""

    draws: int
    seed: int
    base: Case
    inputs: list[Variable]
    prices: PriceList
    spreads: dict[str, Spread]  # of unit_cost, and with a business case of npv and payback_months
    paid_back_by: dict[float, float]  # by months, with the horizon last
    design_fails: float
    step_fails: dict[str, float]
    unmet: dict[str, float]  # by requirement
    drivers: list[Driver]
    warnings: list[Problem]


def simulate(
    model: Model,
    draws: int = USUAL_DRAWS,
    seed: int = 0,
    by: Sequence[str] = (),
    progress: Progress = silent,
    chunk: int | None = None,
) -> Risk:
    """`by` has times, such as "24 months", for the chance of having paid back. Raises InputError."""
    inputs = [each for each in inputs_in_use(model) if each.range]
    cases, prices = CaseRunner(model), uncertain_prices(model, _MOST_PRICES)
    dates, sampler = _dates(model, by), Sampler(model, inputs, prices.prices, seed)
    tally = _Tally(cases.base, draws, inputs, DriverSample(inputs, prices.prices))
    size = chunk or chunk_size(model)
    for start in range(0, draws, size):
        count = min(size, draws - start)
        try:
            with freed_afterwards():
                tally.add(model, sampler.take(count), start, count)
        except InputError as error:
            raise InputError(*error.problems, _why_invalid(cases, inputs)) from None
        progress(start + count, draws)
    spreads = {name: Spread(values) for name, values in tally.figures.items()}
    return Risk(
        draws=draws,
        seed=seed,
        base=cases.base,
        inputs=inputs,
        prices=prices,
        spreads=spreads,
        paid_back_by={months: spreads["payback_months"].chance_at_most(months) for months in dates},
        design_fails=tally.design_fails / draws,
        step_fails={name: tally.step_fails[name] / draws for name in model.project.steps},
        unmet={each.name: tally.unmet[each.name] / draws for each in model.requirements},
        drivers=tally.drivers.ranked(tally.figures),
        warnings=[*_range_warnings(model, inputs, prices), *tally.warnings],
    )


class _Tally:
    """A running record of the draws: three figures each, and counts."""

    def __init__(self, base: Case, draws: int, inputs: list[Variable], drivers: DriverSample) -> None:
        self.figures: dict[str, Floats] = {name: np.empty(draws) for name in base.figures}
        self.design_fails = 0
        self.step_fails, self.unmet = Counter[str](), Counter[str]()
        self.drivers = drivers
        self.warnings = Problems()
        self._open_ended = [each for each in inputs if each.range and np.isinf(each.range.low)]

    def add(self, base: Model, overrides: Mapping[str, Quantity], start: int, count: int) -> None:
        def failures(passed: Mask) -> int:
            return count - int(np.broadcast_to(passed, count).sum())

        model = run(base.project, overrides, base.allow_unpriced)
        for name, values in main_figures(model).items():
            self.figures[name][start : start + count] = values
        passes = np.ones(count, bool)
        for result in model.steps:
            self.step_fails[str(result.step.name)] += failures(result.passed)
            passes &= result.passed
        self.design_fails += failures(passes)
        for each in model.requirements:
            self.unmet[each.name] += failures(each.passed)
        self.drivers.add(overrides, start, count)
        self._note_warnings(base, model, overrides)

    def _is_told(self, found: Problem, known: list[Problem]) -> bool:
        """A machine's limit is told with a draw's own numbers, which differ in each chunk."""
        told = ((each.code, each.where) for each in (*known, *self.warnings))
        return found.code == BEYOND_MACHINE and (found.code, found.where) in told

    def _note_warnings(self, base: Model, model: Model, overrides: Mapping[str, Quantity]) -> None:
        known = base.problems(business=False)
        for found in model.problems(business=False):
            if found.code in _WARNED_OF_IN_DRAWS and found not in known and not self._is_told(found, known):
                self.warnings.extend([replace(found, message=f"in some draws, {found.message}")])
        for each in self._open_ended:
            if each.value > 0 and np.any(overrides[each.name].value < 0):
                message = f"some draws of {each.name} are below zero. If it cannot be, give it low: 0."
                self.warnings.warn("negative-draws", message, each.where)


def _dates(model: Model, by: Sequence[str]) -> list[float]:
    if not (by or model.has_business):
        return []
    horizon, dates = model.business.horizon_months, set()
    for text in by:
        where = Origin(f"--by {text}")
        months = value_of(model, text, PLAIN, "payback_months", where)
        if not 0 <= months <= horizon * (1 + SLACK):
            message = f"give a time from today within the horizon of {significant(horizon)} months, such as 2 years."
            raise bad_input("out-of-range", message, where)
        dates.add(min(months, horizon))
    return sorted({*dates, horizon})


def _why_invalid(cases: CaseRunner, inputs: list[Variable]) -> Problem:
    """Figures that left such draws out would look safer than the project is, so there are none."""
    ends = [
        (effect.variable, f"{effect.variable.name} at {effect.variable.shown(end)}")
        for effect in effects_of(cases, inputs)
        for end, case in effect.ends
        if case.errors
    ]
    cause = f" It is enough to have {' or '.join(words for _, words in ends)}." if ends else ""
    message = (
        f"the project is valid as it stands, but not in every draw.{cause} Narrow the range, hold the value with "
        "--set, or make what depends on it follow it, with round() where it must be whole."
    )
    return Problem("invalid-draws", message, ends[0][0].where if ends else None)


def _range_warnings(model: Model, inputs: list[Variable], prices: PriceList) -> Problems:
    found, where = Problems(), Origin(str(model.project.files[0]))
    if not (inputs or prices.prices):
        message = (
            "nothing has a range, so every draw is the same. Give inputs low and high, or prices theirs."
        )
        found.warn("no-ranges", message, where)
    if prices.left_out:
        message = (
            f"only the {_MOST_PRICES:,} dearest prices are drawn. The spread leaves out that of "
            f"{counted(prices.left_out, 'other')}, which make up {significant(prices.left_out_cost)} of the unit cost."
        )
        found.warn("prices-not-drawn", message, where)
    return found
