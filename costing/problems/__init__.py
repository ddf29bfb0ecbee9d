"""Where a value came from, and what is wrong with it. Internal, but for the names in `costing.__all__`."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import islice
from pathlib import Path
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "note"]


@dataclass(frozen=True, slots=True)
class Origin:
    """A place in the user's input: a cell, a row, a line of the project file, or an option."""

    file: str
    sheet: str | None = None
    column: str | None = None
    row: int | None = None
    line: int | None = None
    labels: str = field(default="", compare=False, repr=False)  # of the row and column, in a DataFrame

    def __str__(self) -> str:
        parts = [self.file] if self.file else []
        if self.sheet:
            parts.append(f"sheet {self.sheet}")
        if self.column and self.row:
            parts.append(f"cell {self.column}{self.row}")
        elif self.row:
            parts.append(f"row {self.row}")
        elif self.column:
            parts.append(f"column {self.column}")
        if self.line:
            parts.append(f"line {self.line}")
        return ", ".join(parts) + (f" ({self.labels})" if self.labels else "")


class Cause(NamedTuple):
    """What ties together the problems that one rule found at once, however each of them is worded.

    Both messages are as they were then, without any words that a caller has put around them.
    """

    first_message: str
    own_message: str


@dataclass(frozen=True, slots=True)
class Problem:
    """One error, warning or note. `code` is a stable name for its kind, such as `unpriced-line`.

    It holds at `count` places, of which `where` is the first.
    """

    code: str
    message: str
    where: Origin | None = None
    severity: Severity = "error"
    count: int = 1
    gathered: tuple["Problem", ...] = field(default=(), repr=False)
    cause: Cause | None = field(default=None, repr=False, compare=False)

    @property
    def instances(self) -> tuple["Problem", ...]:
        """A problem for each place, with its own message. Of very many, the last stands for the rest."""
        if not (self.gathered and self.cause):
            return (self,)
        # Words that have since been put around the whole message hold for each place.
        before, _, after = self.message.partition(self.cause.own_message)
        return tuple(replace(each, message=before + each.message + after) for each in self.gathered)

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message


def instances_of(problems: Iterable[Problem]) -> Iterator[Problem]:
    return (each for problem in problems for each in problem.instances)


class InputError(Exception):
    """The error for input that cannot be used. `problems` holds every error found, each with its place."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def at(self, where: Origin | None) -> "InputError":
        """The same, with a place for the problems that have none."""
        return InputError(*(each if each.where else replace(each, where=where) for each in self.problems))


def bad_input(code: str, message: str, where: Origin | None = None) -> InputError:
    """The exception for one error."""
    return InputError(Problem(code, message, where))


class Problems:
    """A collection of problems, each once, so that they can be reported together.

    It keeps them place by place, so that those of two stages or runs can be compared. `causes.by_cause`
    gathers them for the reader.
    """

    def __init__(self, found: Iterable[Problem] = ()) -> None:
        self._found = dict.fromkeys(instances_of(found))

    def __iter__(self) -> Iterator[Problem]:
        return iter(self._found)

    def extend(self, found: Iterable[Problem]) -> None:
        self._found.update(dict.fromkeys(instances_of(found)))

    def error(self, code: str, message: str, where: Origin | None = None) -> None:
        self.extend([Problem(code, message, where)])

    def warn(self, code: str, message: str, where: Origin | None = None) -> None:
        """The figures may be wrong, or the design is: every command shows it."""
        self.extend([Problem(code, message, where, "warning")])

    def note(self, code: str, message: str, where: Origin | None = None) -> None:
        """A finding that leaves the figures sound: only the audit shows it."""
        self.extend([Problem(code, message, where, "note")])

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Record an InputError raised in the block, and carry on after it."""
        try:
            yield
        except InputError as error:
            self.extend(error.problems)

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self if problem.severity == "error"]

    def raise_errors(self) -> None:
        if errors := self.errors:
            raise InputError(*errors)


def did_you_mean(name: str, known: Iterable[str], most: int = 1, likeness: float = 0.6) -> str:
    """A sentence to append to a message, with the known names nearest to `name`; empty if none is near.

    >>> did_you_mean("6205-2RZ", ["6205-2RS", "M8 nut"])
    ' Did you mean "6205-2RS"?'
    """
    spelling = {candidate.casefold(): candidate for candidate in known}
    wanted = name.casefold()[:200]
    candidates: Iterable[str] = spelling
    if len(spelling) > 2000:  # difflib would take seconds on a large catalogue
        candidates = islice((key for key in spelling if key.startswith(wanted[:-2])), 2000)
    near = get_close_matches(wanted, list(candidates), n=most, cutoff=likeness)
    return " Did you mean " + " or ".join(f'"{spelling[key]}"' for key in near) + "?" if near else ""


def did_you_mean_file(path: Path) -> str:
    """The same for a file that is not there, among those beside it. A folder that cannot be listed gives none."""
    try:
        return did_you_mean(path.name, [other.name for other in path.parent.iterdir()])
    except (OSError, ValueError):
        return ""


def nearest_or_all(name: str, known: Collection[str], most: int = 1) -> str:
    """As `did_you_mean`, but it lists the known names if none is near.

    >>> nearest_or_all("oval", ["disc", "tube"])
    ' There are: disc, tube.'
    """
    return did_you_mean(name, known, most) or f" There are: {', '.join(known) or 'none'}."
