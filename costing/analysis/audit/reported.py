"""The warnings and notes of reading and evaluating a project, as findings."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from costing.analysis.audit import effects
from costing.analysis.audit.findings import Effect, Finding, Instance, Severity, gathered_finding
from costing.analysis.audit.stated_values import parents_needed
from costing.arrays import first, round_up
from costing.estimate.line_totals import differs
from costing.model.model import Model
from costing.problems import Problem

# The codes that are failures, each with what is said of several at once.
FAILURES = {
    "unpriced-line": "lines have no price, so every total is too low.",
    "no-part-passes": "sizing steps find no part that passes.",
    "failed-check": "sizing steps fail their checks.",
    "machine-limit": "operations are beyond their machines.",
    "unmet-requirement": "requirements are not met.",
    "no-margin": "sales earn nothing.",
    "line-total": "line totals are not quantity x price.",
    "file-total": "the files' own totals are not those of their lines.",
    "wrong-subtotal": "subtotals are not those of their lines.",
    "tooling-not-budgeted": "tools are not among the investments.",
    "machine-not-paid-for": "the machine's own cost is not counted.",
}


def from_problems(model: Model, problems: Iterable[Problem]) -> Iterator[Finding]:
    """One finding for each code."""
    groups: dict[str, list[Problem]] = {}
    for problem in problems:
        groups.setdefault(problem.code, []).append(problem)
    for code, group in groups.items():
        severity, effect = _severity(group[0]), _EFFECTS[code](model) if code in _EFFECTS else None
        if len(group) == 1:
            yield Finding(severity, code, group[0].message, group[0].where, effect)
        else:
            instances = [Instance(each.message, each.where) for each in group]
            message = FAILURES.get(code, "there are several of this kind.")
            yield gathered_finding(severity, code, message, instances, effect)


def _severity(problem: Problem) -> Severity:
    if problem.code in FAILURES or problem.severity == "error":
        return "failure"
    return "warning" if problem.severity == "warning" else "advice"


def _by_pieces(model: Model, premise: str, whole_packs: bool) -> Effect | None:
    """If the lines whose totals are, or are not, for whole packs were counted at quantity x price."""
    lines = model.estimate.lines
    own, each = lines.buying.own, lines.quantities.each
    packed = ~differs(own.total, own.listed * own.pack_size * round_up(each / own.pack_size))
    odd = differs(own.total, own.listed * each) & (packed == whole_packs)
    counts = odd[:, 0] & lines.buying.has_own_price & ~lines.quantities.unreadable
    gaps = np.asarray(lines.context.calculation(qty=own.listed * each - own.total, assemblies=1)["quantity"])
    gap = float(np.sum(gaps[:, 0] * parents_needed(lines), where=counts))
    return effects.of_lines(model, premise, {"production": gap, "prototype": gap})


def _file_total(model: Model) -> Effect | None:
    stated = model.project.bom.table.file_total
    gap = stated.value - first(model.estimate.bom_cost) if stated else 0.0
    return effects.of_lines(model, "With the file's total", {"production": gap})


_EFFECTS: dict[str, Callable[[Model], Effect | None]] = {
    "line-total": lambda model: _by_pieces(model, "At quantity x price", whole_packs=False),
    "whole-packs": lambda model: _by_pieces(model, "With the pieces used alone", whole_packs=True),
    "file-total": _file_total,
    "tooling-not-budgeted": lambda model: effects.of_investment(
        model, "With the tools paid for at the start", first(model.estimate.tooling_cost)
    ),
    "machine-not-paid-for": lambda model: effects.of_investment(
        model, "With one machine paid for at the start", first(model.estimate.unit_cost)
    ),
}
