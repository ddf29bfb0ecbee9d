"""Reports one cause for some rows of a table, without burying the user when they are many."""

from collections.abc import Callable, Sequence

from costing.problems import Origin, Problem, Severity
from costing.problems.causes import of_one_cause


def for_rows(
    code: str,
    rows: Sequence[int],
    message: Callable[[int], str],
    where: Callable[[int], Origin],
    severity: Severity = "warning",
) -> list[Problem]:
    return of_one_cause(code, rows, lambda row: (message(row), where(row)), severity)
