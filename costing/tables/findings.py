"""Reports one kind of finding for some rows of a table, without burying the user when they are many."""

from collections.abc import Callable, Sequence

from costing.problems import Origin, Problem, Severity

_MOST_LISTED = 10


def for_rows(
    code: str,
    rows: Sequence[int],
    message: Callable[[int], str],
    where: Callable[[int], Origin],
    severity: Severity = "warning",
) -> list[Problem]:
    listed = rows[:_MOST_LISTED]
    found = [Problem(code, message(row), where(row), severity) for row in listed]
    if more := len(rows) - len(listed):
        row = rows[len(listed)]
        others = f" The same holds for {more - 1:,} more." if more > 1 else ""
        found.append(Problem(code, message(row) + others, where(row), severity))
    return found
