"""Once an evaluation has failed, looks for the mistakes that its first errors may hide."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from costing.arrays import Ints
from costing.estimate.cost_warnings import unpriced_problems
from costing.estimate.estimate import Estimate
from costing.problems import InputError, Problem, Problems
from costing.problems.causes import MOST_ERRORS

# The search of a BOM ends after so many parts of it are costed: fewer of a long one, as each then takes longer.
_MOST_PARTS, _MOST_PARTS_IF_LONG, _LONG = 400, 40, 5000
# Errors that an assembly's own row can have, whatever is under it.
_OF_THE_ROW = ("unknown-", "bad-", "wrong-unit")


def errors_in_formulas(estimate: Estimate) -> Problems:
    """Those of each formula of the project file by itself, as what uses it may have failed before reaching it."""
    project, scope, errors = estimate.project, estimate.scope, Problems()
    business = [formula for name, formula in project.formulas.items() if name.startswith("business.")]
    costs = [entry.amount for entry in estimate.entries.values()]
    conditions = [formula for step in project.steps.values() for formula in step.spec.require.values()]
    for formula in map(scope.in_force, [*business, *costs, *conditions]):
        for name in formula.names:
            if name != "subtotal" and not name.startswith(("part.", "material.")):  # known only in its place
                with errors.collecting():
                    scope.figure(name, formula.origin)
    for formula in business:
        with errors.collecting():
            scope.figure(formula.name)
    return errors


def errors_in_lines(estimate: Estimate, with_unpriced: bool) -> Iterator[Problem]:
    """Those of all the BOM's lines. A BOM is costed by column, so one line that fails stops the others.

    A part of the BOM that fails is therefore halved and costed again, until the failing lines stand alone.
    """
    bom, said = estimate.project.bom, set[str]()
    waiting = deque([np.flatnonzero(bom.parents < 0)])  # each part is some lines, with all under them
    for _ in range(_MOST_PARTS if bom.size < _LONG else _MOST_PARTS_IF_LONG):
        if not waiting or len(said) > MOST_ERRORS:
            return
        tops = waiting.popleft()
        found, failed = _errors_of(estimate, bom.under(tops), with_unpriced)
        if failed and len(tops) > 1:
            waiting.extend(np.array_split(tops, 2))
        elif failed and bom.is_assembly[tops[0]] and not bom.is_left_out(tops[0]):
            waiting.append(np.flatnonzero(bom.parents == tops[0]))
            found += [
                each for each in _errors_of(estimate, tops, False)[0] if each.code.startswith(_OF_THE_ROW)
            ]
        # An error that many lines share, such as a missing exchange rate, names the first in each part.
        yield from [each for each in found if each.message not in said or each.code == "unpriced-line"]
        said.update(each.message for each in found)


def _errors_of(whole: Estimate, lines: Ints, with_unpriced: bool) -> tuple[list[Problem], bool]:
    """The errors of some lines, and whether they kept those lines from being costed."""
    project = replace(whole.project, bom=whole.project.bom.only(lines))
    part = Estimate(project, whole.stage, whole.scope, whole.prices, whole.step)
    try:
        costed = part.cost_lines()
    except InputError as error:
        return list(error.problems), True
    return at_their_causes(unpriced_problems(costed, "error"), part.problems) if with_unpriced else [], False


def at_their_causes(unpriced: list[Problem], warnings: Problems) -> list[Problem]:
    """A line is sound if its catalogue has words in place of the price, so the error moves to that cell."""
    remarks = {f": see {each.where}.": each for each in warnings if each.code == "price-remark"}
    moved = []
    for problem in unpriced:
        lack, see, cell = problem.message.rpartition(": see ")
        remark = remarks.get(see + cell)
        moved.append(
            replace(problem, message=f"{lack}: {remark.message}", where=remark.where) if remark else problem
        )
    return moved
