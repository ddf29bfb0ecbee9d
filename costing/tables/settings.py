"""Messages name command-line options. For a file of a project, they also spell out the project file's setting."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from costing.problems import InputError, Problem, Problems
from costing.tables.table import TableSource

_SETTINGS = {
    r"--column (\w+)=(\w+)": r"columns: {\1: \2}",
    r'--sheet ("[^"]+"|\w+)': r"sheet: \1",
    r"--rows ([\d,-]*\d)": r'rows: "\1"',
    r"--decimal ": "decimal: point",
    r"--header-row (\d+)": r"header_row: \1",
    r"--encoding": "encoding: NAME",
}


def _with_setting(problem: Problem, source: TableSource) -> Problem:
    if source.where and source.where.line:
        for option, setting in _SETTINGS.items():
            if found := re.search(option, problem.message):
                example = f"{{file: {source.written or source.label}, {found.expand(setting)}}}"
                return replace(
                    problem, message=f"{problem.message} In {source.where}, write it as {example}."
                )
    return problem


class FileProblems(Problems):
    """The problems of one file, which are passed on to the caller's list."""

    def __init__(self, source: TableSource, problems: Problems) -> None:
        super().__init__()
        self._source, self._problems = source, problems

    def extend(self, found: Iterable[Problem]) -> None:
        self._problems.extend(_with_setting(problem, self._source) for problem in found)


@contextmanager
def naming_settings(source: TableSource) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(*(_with_setting(problem, source) for problem in error.problems)) from None
