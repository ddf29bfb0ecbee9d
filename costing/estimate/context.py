"""What an estimate is asked to cost, and with what.

In this package an array has a row for each BOM line (or for each of some `lines`), and one column or one a draw.
"""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, cast

import numpy as np

from costing.arrays import Flags, Floats, Ints, Real
from costing.estimate.line_rules import LINE_INPUTS, LineInput, line_rules
from costing.formulas.display import percent, significant
from costing.formulas.formula import Formula
from costing.formulas.rules import Calculation, Rule, is_left_out
from costing.formulas.scope import Scope, measured
from costing.problems import Origin, Problem, Problems, Severity, bad_input
from costing.problems.causes import of_one_cause
from costing.project.bom import Bom
from costing.project.catalogue import Catalogue
from costing.project.prices import Prices
from costing.project.project import Project
from costing.project.spec import PROCESS_VOLUME
from costing.sizing.steps.step import StepResult

Stage = Literal["prototype", "production"]


class LineCalculation(Calculation):
    """The line rules applied to a BOM's columns."""

    def take(self, *names: str) -> dict[str, Floats]:
        """These values. The steps on the way are let go at once, as they are large with draws."""
        found = {name: np.atleast_2d(self[name]) for name in names}
        self._values.clear()
        return found


@dataclass(frozen=True, eq=False)
class EstimateContext:
    """A project at one stage, with the names and prices that it is costed at. `problems` has those found so far."""

    project: Project
    stage: Stage
    scope: Scope
    prices: Prices
    step: Callable[[str], StepResult]
    problems: Problems = field(default_factory=Problems)

    @cached_property
    def batch(self) -> Real:
        figure = self.scope.figure("batch")
        batch = measured(figure.quantity, "", "batch", figure.origin)
        if np.any(batch < 1):
            raise bad_input("out-of-range", "a batch is at least 1 unit.", figure.origin)
        return batch

    @cached_property
    def volume(self) -> Real | None:
        """The units over which processes are chosen. With none, the first listed is used."""
        figure = self.scope.find(PROCESS_VOLUME) if self.stage == "production" else None
        if figure is None:
            return None
        volume = measured(figure.quantity, "", PROCESS_VOLUME, figure.origin)
        if np.any(volume <= 0):
            raise bad_input("out-of-range", "the volume must be above zero.", figure.origin)
        return volume

    @property
    def bom(self) -> Bom:
        return self.project.bom

    @property
    def catalogue(self) -> Catalogue:
        return self.project.catalogue

    def measure(self, name: str, unit: str, lines: Ints | None = None) -> Floats:
        """A BOM column in SI, with NaN for blanks."""
        rows = self.bom.rows(name)
        if name not in self.bom.columns:
            return np.full((len(rows if lines is None else lines), 1), np.nan)
        return np.asarray(
            self.bom.columns[name].measure(rows if lines is None else rows[lines], self.scope, unit).value
        )

    @cached_property
    def inputs(self) -> dict[str, Floats | int]:
        """The columns that the line rules use. One that is empty, or in error, is just what a blank counts as."""
        found: dict[str, Floats | int] = {each.name: each.blank for each in LINE_INPUTS}
        for each in LINE_INPUTS:
            with self.problems.collecting():
                if each.name in self.bom.columns and self.bom.columns[each.name].filled.any():
                    found[each.name] = self._input(each)
        return found

    def _input(self, column: LineInput) -> Floats:
        values = np.nan_to_num(self.measure(column.name, ""), nan=column.blank)
        is_share, words = column.kind == "share", column.header.lower()
        message = (
            f"{words} of {{value}} is not {column.in_words}." + " Write 5% for five in a hundred." * is_share
        )
        wrong = Rule("allowed", f"value {column.lower} and value {column.upper}")(value=values) == 0
        shown = (lambda share: percent(share, 0)) if is_share else significant
        self.report(
            "out-of-range", wrong, column.name, message, "error", value=lambda line: shown(values[line, 0])
        )
        return values

    def calculation(self, **given: Real | Callable[[], Real]) -> LineCalculation:
        """The line rules on the BOM's inputs and these values. A rule whose value is given is not worked out."""
        given = {**self.inputs, **given}
        rules = (rule for name, rule in line_rules().items() if name not in given)
        left_out = {name: cast(int, each) for name, each in given.items() if is_left_out(each)}
        return LineCalculation(rules, given, left_out)

    def staged(self, name: str) -> dict[str, tuple[str, Ints]]:
        """The lines with each text of a column such as Process, and the column that gives it at this stage."""
        groups = {text: (name, lines) for text, lines in self.bom.groups(name).items()}
        if self.stage == "production" or not (own := self.bom.groups(f"prototype_{name}")):
            return groups
        replaced = np.concatenate(list(own.values()))
        groups = {text: (name, np.setdiff1d(lines, replaced)) for text, (_, lines) in groups.items()}
        # A space keeps the two columns' texts apart: no cell's text ends in one.
        groups |= {f"{text} ": (f"prototype_{name}", lines) for text, lines in own.items()}
        return {text: group for text, group in groups.items() if len(group[1])}

    def rests_on_assumed(self, formula: Formula, local: Container[str]) -> bool:
        """Whether a formula's names, but for its local ones, lead to an estimate."""
        figures = (self.scope.figure(name, formula.origin) for name in formula.names if name not in local)
        return any(map(self.project.rests_on_assumed, figures))

    def report(
        self,
        code: str,
        among: Flags | Ints,
        where: str | Callable[[int], Origin],
        message: str,
        severity: Severity = "warning",
        **fields: Callable[[int], object] | Sequence[object],
    ) -> None:
        """One cause at some lines. `where` is a column of the BOM, or gives a line's place.

        Each of the `fields` gives a line's text for its name in braces in the message.
        """

        def describe(line: int) -> tuple[str, Origin]:
            texts = {name: each(line) if callable(each) else each[line] for name, each in fields.items()}
            place = self.bom.origin(line, where) if isinstance(where, str) else where(line)
            return message.format(**texts) if fields else message, place

        self.problems.extend(line_problems(code, among, describe, severity))


def line_problems(
    code: str, among: Flags | Ints, describe: Callable[[int], tuple[str, Origin]], severity: Severity
) -> list[Problem]:
    """The problems of one cause. Its lines are listed, or are those where a flag is set in any draw."""
    if among.dtype == bool:
        among = np.flatnonzero(among if among.ndim == 1 else among.any(axis=1))
    return of_one_cause(code, among.tolist(), describe, severity)
