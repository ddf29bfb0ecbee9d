"""Finds the value at which a goal starts to be met.

Part selection makes figures jump and stand still, so there is no root to home in on. The span is scanned for
neighbours of which one meets the goal and one does not, and the gap between them is narrowed.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from itertools import pairwise
from operator import attrgetter
from typing import Literal, NamedTuple

import numpy as np

from costing.analysis.cases import Case, CaseRunner, Progress, chunk_size, silent
from costing.analysis.user_input import OutputFigure, output_figure, span_of, value_of, variable_named
from costing.analysis.variables import Variable
from costing.formulas.display import usual_unit
from costing.formulas.units import parse_unit
from costing.model.model import Model
from costing.problems import Origin, bad_input
from costing.project.set_cost import ADJUSTMENT, UNIT_COST, adjustment

_MORE_IS_BETTER = ("npv", "irr", "mirr", "net_cash", "cumulative_cash", "planned_volume")
_SCANNED, _SCANNED_IF_LARGE, _PARTS = 120, 24, 8
_ROUNDS, _MOST_BREAKS = 4, 40
_WIDEST = 100  # a value with no range is tried from zero to this many times itself
_CLOSE = 1e-10  # the gap, as a share of the value, at which the search ends
_ROUNDING = 1e-12  # what a figure may miss its target by through rounding errors alone
_FEWEST_DIGITS = 6


@dataclass(frozen=True)
class Goal:
    """A `target` that a figure must reach, or stay within."""

    figure: OutputFigure
    at_least: bool
    target: float

    def met_in(self, case: Case) -> bool:
        margin = case.figure(self.figure.name) - self.target
        return (margin if self.at_least else -margin) >= -_ROUNDING * abs(self.target)


class Point(NamedTuple):
    """A value that was tried, and what it came to."""

    value: float
    case: Case


@dataclass(frozen=True)
class Solution:
    """The outcome of a goal seek. `found` meets the goal, and `beyond`, just beside it, does not.

    `settings` give `found`, as `--set` takes them. With the outcome "none", `nearest` is the best that was
    seen, and `outside` may solve it past the range.
    """

    variable: Variable
    goal: Goal
    span: tuple[float, float]
    base: Case
    outcome: Literal["solved", "none", "all"]
    found: Point | None = None
    beyond: Point | None = None
    settings: dict[str, str] = field(default_factory=dict)
    others: list[float] = field(default_factory=list)  # near these too the goal starts or stops being met
    nearest: Point | None = None
    outside: "Solution | None" = None
    invalid: list[Point] = field(default_factory=list)  # among the values scanned

    @property
    def is_exact(self) -> bool:
        """Whether the figure comes to the target, and does not jump past it or stop short at a limit."""
        if not (self.found and self.beyond):
            return False
        here, there, before = (
            case.figure(self.goal.figure.name) for case in (self.found.case, self.beyond.case, self.base)
        )
        scale = abs(self.goal.target) or (abs(before) if np.isfinite(before) else 1.0)
        return abs(here - self.goal.target) <= 1e-3 * scale and not np.isnan(there)


def goal_seek(model: Model, vary: str, target: str, progress: Progress = silent) -> Solution:
    """`vary` is NAME or NAME=FROM:TO. `target` is FIGURE=VALUE, or has <= or >= to say which side meets it."""
    where = Origin(f"--vary {vary}")
    name, equals, rest = vary.partition("=")
    model, variable = variable_named(model, name.strip(), where)
    search = _Search(model, variable, _goal(model, target), progress)
    if equals:
        if len(ends := rest.split(":")) != 2:
            raise bad_input("bad-option", "write NAME or NAME=FROM:TO.", where)
        return search.over(search.evenly(*sorted(span_of(model, variable, ends[0], ends[1], where))))
    if not variable.range:
        return search.over(search.widely())
    within = search.over(search.evenly(*variable.ends))
    if within.outcome != "solved" and (outside := search.over(search.widely())).outcome == "solved":
        return replace(within, outside=outside)
    return within


def _goal(model: Model, text: str) -> Goal:
    where = Origin(f"--target {text}")
    if not (parts := re.fullmatch(r"([^<>=]+)(<=|>=|=)([^<>=]+)", text)):
        raise bad_input("bad-option", "write FIGURE=VALUE, as in payback_months=24.", where)
    figure = output_figure(model, parts[1], where)
    at_least = parts[2] == ">=" or (parts[2] == "=" and figure.name.partition(".")[0] in _MORE_IS_BETTER)
    target = value_of(model, parts[3], figure.dimension, figure.name, where)
    if figure.unit == "%" and target > 1 and parts[3].strip().replace(".", "", 1).isdecimal():
        message = f"{parts[3].strip()} means {100 * target:g} %. Write it with %, as in {target:g}%."
        raise bad_input("out-of-range", message, where)
    return Goal(figure, at_least, target)


class _Search:
    """A search along one variable for the value at which a goal starts to be met."""

    def __init__(self, model: Model, variable: Variable, goal: Goal, progress: Progress) -> None:
        self._variable, self._goal, self._progress = variable, goal, progress
        self._cases = CaseRunner(model, goal.figure.formula)
        self._whole = self._cases.takes_whole_numbers(variable)
        self._count = _SCANNED if chunk_size(model) > _SCANNED else _SCANNED_IF_LARGE

    def evenly(self, low: float, high: float) -> list[float]:
        own = [self._variable.value] if low < self._variable.value < high else []
        values = self._tidied([*np.linspace(low, high, self._count + 1), *own])
        return [value for value in values if low <= value <= high] or [low, high]

    def widely(self) -> list[float]:
        if value := self._variable.value:
            return self._tidied([0.0, value, *(value * np.geomspace(1 / _WIDEST, _WIDEST, self._count))])
        return self._tidied([0.0, *np.geomspace(1e-4, 1e9, self._count)])

    def over(self, values: list[float]) -> Solution:
        variable, goal = self._variable, self._goal
        points = self._tried(values, self._progress)
        if not self._edges(points):
            points = self._closer_at_breaks(points)
        invalid = [point for point in points if point.case.errors]
        solution = Solution(
            variable, goal, (values[0], values[-1]), self._cases.base, "none", invalid=invalid
        )
        edges = [self._narrowed(*edge) for edge in self._edges(points)[:6]]
        # Where the figure itself crosses the target, it answers better than where the design gives out.
        crossings = [edge for edge in edges if not goal.met_in(edge[1].case) and not edge[1].case.errors]
        meets = [self._meets(point.case) for point in points if not point.case.errors]
        limits = [edge for edge in edges if not edge[1].case.errors]
        for found, beyond in crossings or limits or ([] if all(meets) else edges):
            others = [other.value for other, _ in crossings if other is not found]
            return replace(self._written(solution, found, beyond), others=others)
        if any(meets):
            return replace(solution, outcome="all")
        return replace(solution, nearest=self._nearest(points))

    def _tried(self, values: list[float], progress: Progress = silent) -> list[Point]:
        return list(map(Point, values, self._cases.along(self._variable, values, progress)))

    def _nearest(self, points: list[Point]) -> Point | None:
        def miss(point: Point) -> float:
            return abs(point.case.figure(self._goal.figure.name) - self._goal.target)

        sound = [point for point in points if self._is_sound(point.case) and np.isfinite(miss(point))]
        return min(sound, key=miss, default=None)

    def _closer_at_breaks(self, points: list[Point]) -> list[Point]:
        """The goal may be met only just short of where the design steps, or the project stops being valid."""
        for _ in range(_ROUNDS):
            gaps = [(a.value, b.value) for a, b in pairwise(points) if _state(a.case) != _state(b.case)]
            inside = [
                value for gap in gaps[:_MOST_BREAKS] for value in np.linspace(*gap, _PARTS + 1).tolist()
            ]
            values = sorted({*self._tidied(inside)} - {point.value for point in points})
            points = sorted([*points, *self._tried(values)], key=attrgetter("value"))
        return points

    def _tidied(self, values: Sequence[float]) -> list[float]:
        return sorted({float(round(value) if self._whole else value) for value in values})

    def _is_sound(self, case: Case) -> bool:
        """A design that newly fails a check is priced with a part that does not do, so its figures are no answer."""
        return not case.errors and {*case.failed} <= {*self._cases.base.failed}

    def _meets(self, case: Case) -> bool:
        return self._is_sound(case) and self._goal.met_in(case)

    def _edges(self, points: list[Point]) -> list[tuple[Point, Point]]:
        """Neighbours that meet the goal and do not, in that order. The nearest to today's value come first."""
        edges = [
            (one, other) if self._meets(one.case) else (other, one)
            for one, other in pairwise(points)
            if self._meets(one.case) != self._meets(other.case)
        ]
        return sorted(edges, key=lambda edge: abs((edge[0].value + edge[1].value) / 2 - self._variable.value))

    def _narrowed(self, found: Point, beyond: Point) -> tuple[Point, Point]:
        least = _CLOSE * max(abs(found.value), abs(beyond.value))
        while abs(found.value - beyond.value) > least:
            parts = 2 if beyond.case.errors else _PARTS  # invalid cases cannot be evaluated together
            ends = {found.value, beyond.value}
            grid = self._tidied(np.linspace(min(ends), max(ends), parts + 1).tolist())
            if not (values := sorted({*grid} - ends)):
                break
            found, beyond = self._edges(
                sorted([found, *self._tried(values), beyond], key=attrgetter("value"))
            )[0]
        return found, beyond

    def _written(self, solution: Solution, found: Point, beyond: Point) -> Solution:
        """With the shortest number that still meets the goal when it is read back as it is printed."""
        factor = parse_unit(self._variable.unit).factor
        for number in _roundings(found.value / factor, upwards=found.value > beyond.value):
            settings = self._settings(number)
            overrides = {ADJUSTMENT: adjustment(settings[UNIT_COST])} if UNIT_COST in settings else settings
            if self._meets(case := self._cases.one(overrides)):
                point = Point(float(number) * factor, case)
                return replace(solution, outcome="solved", found=point, beyond=beyond, settings=settings)
        message = f"the goal is met at about {self._variable.shown(found.value)}, but by no value that can be typed."
        raise bad_input("no-value", message, Origin("--vary"))

    def _settings(self, number: Decimal) -> dict[str, str]:
        variable = self._variable
        if len(variable.targets) == 1:
            return {variable.name: _typed(number, variable.unit)}
        settings = {}
        for name, each in variable.overrides(float(number) * parse_unit(variable.unit).factor).items():
            unit = "/year" if usual_unit(each.dimension) else ""
            settings[name] = _typed(Decimal(f"{each.value / parse_unit(unit).factor:.14g}"), unit)
        return settings


def _state(case: Case) -> object:
    return bool(case.errors), case.design, case.failed


def _roundings(value: float, upwards: bool) -> Iterator[Decimal]:
    """From short to long. The nearest comes first, as the search ends a hair from an answer that is round."""
    for digits in range(_FEWEST_DIGITS, 18):
        nearest = Context(digits).create_decimal_from_float(value)
        yield nearest
        away = Context(digits, ROUND_CEILING if upwards else ROUND_FLOOR).create_decimal_from_float(value)
        if away != nearest:
            yield away


def _typed(number: Decimal, unit: str) -> str:
    """
    >>> _typed(Decimal("35.50"), "/h"), _typed(Decimal("1.2E+3"), "kN")
    ('35.5/h', '1200 kN')
    """
    unit = unit.removeprefix("1")
    return f"{number.normalize():f}{'' if unit[:1] in ('', '/', '%') else ' '}{unit}"
