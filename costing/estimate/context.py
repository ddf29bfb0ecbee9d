"""What an estimate is asked to cost, and with what.

In this package an array has a row for each BOM line (or for each of some `lines`), and one column or one a draw.
"""

from collections.abc import Callable, Container
from dataclasses import dataclass
from typing import Literal

import numpy as np

from costing.arrays import Flags, Floats, Ints, Real
from costing.formulas.formula import Formula
from costing.formulas.scope import Scope
from costing.problems import Origin, Problem, Problems, Severity
from costing.problems.causes import of_one_cause
from costing.project.bom import Bom
from costing.project.catalogue import Catalogue
from costing.project.prices import Prices
from costing.project.project import Project
from costing.sizing.steps.step import StepResult

Stage = Literal["prototype", "production"]
MOST_NAMED = 20  # lines named one by one in messages of one kind


@dataclass(frozen=True)
class EstimateContext:
    project: Project
    stage: Stage
    batch: Real
    volume: Real | None  # the units over which processes are chosen; with none, the first listed is used
    scope: Scope
    prices: Prices
    step: Callable[[str], StepResult]
    problems: Problems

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
        among: Flags,
        describe: Callable[[int], tuple[str, Origin]],
        severity: Severity = "warning",
    ) -> None:
        self.problems.extend(line_problems(code, among, describe, severity))


def line_problems(
    code: str, among: Flags, describe: Callable[[int], tuple[str, Origin]], severity: Severity
) -> list[Problem]:
    """The problems of one cause, which holds at the lines where `among` is set in any draw."""
    lines = np.flatnonzero(among if among.ndim == 1 else among.any(axis=1)).tolist()
    return of_one_cause(code, lines, describe, severity)
