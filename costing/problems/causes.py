"""One cause is one warning, with a count and the first few places. An error stays one for each place."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace

from costing.problems import Cause, Origin, Problem, Problems, Severity
from costing.problems.ranks import rank_of

# Wording a message can take a search of the catalogue, so only so many are worded. The count stays true.
MOST_INSTANCES = 100
MOST_ERRORS = 20
_MOST_PLACES_NAMED = 3

# Each sizing step or requirement that fails does so for a reason of its own.
_NEVER_GATHERED = ("no-part-passes", "failed-check", "unmet-requirement")
_SUGGESTION = re.compile(r' Did you mean ".*?"\?')
_PARTICULARS = re.compile(r'"[^"]*"|\b[A-Z]{1,3}\d*\b|[-+]?\d(?:[\d.,]*\d)?')
_PLURAL = re.compile(r"(# \w+?)s\b")


def of_one_cause(
    code: str, rows: Sequence[int], describe: Callable[[int], tuple[str, Origin]], severity: Severity
) -> list[Problem]:
    """One warning or note for all the `rows`, or an error for each. `describe` gives a row's message and place."""
    most = MOST_ERRORS if severity == "error" else MOST_INSTANCES
    found = [Problem(code, *describe(row), severity) for row in rows[:most]]
    if unworded := rows[most:]:
        places = [describe(row)[1] for row in unworded[:_MOST_PLACES_NAMED]]
        found[-1] = _with_others(found[-1], len(unworded), places)
    if severity == "error" or not found:
        return found
    return [_gathered([replace(each, cause=Cause(found[0].message, each.message)) for each in found])]


def by_cause(problems: Iterable[Problem]) -> list[Problem]:
    """One problem for each cause, the gravest first. Those of one rank keep their order."""
    causes: dict[Hashable, list[Problem]] = {}
    for problem in Problems(problems):
        causes.setdefault(_cause_of(problem), []).append(problem)
    return sorted(map(_gathered, causes.values()), key=lambda problem: rank_of(problem.code))


def in_reading_order(problems: Iterable[Problem]) -> list[Problem]:
    """Each file's or sheet's together, from the top down, so that they can be mended in one pass."""
    sheets: dict[Hashable, list[Problem]] = {}
    for problem in problems:
        sheets.setdefault(problem.where and (problem.where.file, problem.where.sheet), []).append(problem)
    return [problem for each in sheets.values() for problem in sorted(each, key=_row)]


def _row(problem: Problem) -> int:
    return (problem.where and (problem.where.line or problem.where.row)) or 0


def _cause_of(problem: Problem) -> Hashable:
    """Problems share a cause if they are in one file, and say the same but for names, cells and numbers."""
    if problem.severity == "error" or problem.where is None or problem.code in _NEVER_GATHERED:
        return problem
    message = problem.message
    if problem.cause:  # words put before it since, such as "in some draws", still set it apart
        message = message.replace(problem.cause.own_message, problem.cause.first_message)
    pattern = _PLURAL.sub(r"\1", _PARTICULARS.sub("#", _SUGGESTION.sub("", message)))
    return problem.code, problem.severity, problem.where.file, pattern


def _gathered(instances: Sequence[Problem]) -> Problem:
    first, *others = instances
    if not others:
        return first
    places = [each.where for each in others if each.where]
    whole = _with_others(first, sum(each.count for each in others), places)
    return replace(whole, gathered=tuple(instances), cause=Cause(first.message, whole.message))


def _with_others(problem: Problem, more: int, places: Sequence[Origin]) -> Problem:
    named = places[:_MOST_PLACES_NAMED]
    words = [*dict.fromkeys(_beside(place, problem.where) for place in named)]
    words += ["others"] * (more > len(named))
    listed = " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
    message = f"{problem.message} The same holds for {more:,} more: {listed}."
    return replace(problem, message=message, count=problem.count + more)


def _beside(place: Origin, known: Origin | None) -> str:
    """A place, without what it shares with one that has just been named."""
    if known is None or place.file != known.file:
        return str(place)
    sheet = place.sheet if place.sheet != known.sheet else None
    if place.column and place.row:
        return f"{sheet}!" * bool(sheet) + f"{place.column}{place.row}"
    within = str(replace(place, file="", sheet=None)).removeprefix(", ")
    return " of ".join(filter(None, [within, sheet and f"sheet {sheet}"])) or str(place)
