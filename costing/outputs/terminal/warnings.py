"""The warnings that follow a command's result."""

import sys
from collections import Counter
from collections.abc import Sequence

from costing.formulas.display import counted
from costing.outputs.terminal.screen import report
from costing.problems import Problem, instances_of
from costing.problems.ranks import Rank, rank_of

MOST_SHOWN = 8


def show_warnings(warnings: Sequence[Problem], in_full: bool) -> None:
    """`warnings` has one for each cause, the gravest first. `in_full` gives a line to each of their places."""
    if in_full:
        report(instances_of(warnings))
        return
    shown = _gravest(warnings)
    report(shown)
    if hidden := len(warnings) - len(shown):
        print(f"And {counted(hidden, 'more warning')}. Add --all-warnings to list them all.", file=sys.stderr)


def _gravest(warnings: Sequence[Problem]) -> list[Problem]:
    """Within a rank, each code gets a line before any gets a second."""
    seen = Counter[str]()
    priority: dict[Problem, tuple[Rank, int]] = {}
    for warning in warnings:
        seen[warning.code] += 1
        priority[warning] = rank_of(warning.code), seen[warning.code]
    chosen = set(sorted(priority, key=priority.__getitem__)[:MOST_SHOWN])
    return [warning for warning in priority if warning in chosen]
