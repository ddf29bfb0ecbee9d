"""How work goes on past a mistake: the part that failed is marked, and whatever needs it fails in silence.

A mistake is reported once, where it is found. Whatever needs the failed part raises `consequence()`, an error
like any other, so no figure can come of it. It is only left out of the final list.
"""

from collections.abc import Callable, Iterable
from typing import Any, NoReturn, TypeVar, cast

from costing.problems import InputError, Problem, Problems

_T = TypeVar("_T")
_CONSEQUENCE = Problem("consequence", "this needs something that could not be read.")

# Takes the place of a text of the input that failed. It reads as a name, so it can stand for a formula.
FAILED_TEXT = "could_not_be_read"
# Among the names that failed, this says that a file or section is lost, which may have defined any name.
ANY_NAME = "<any>"


def consequence() -> InputError:
    """The error of something that needs a part whose own mistake has been reported."""
    return InputError(_CONSEQUENCE)


class _Failed:
    """A stand-in for an object that could not be read. Any use of an attribute raises `consequence()`."""

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(name) if name.startswith("__") else consequence()


FAILED: Any = _Failed()


def attempt(problems: Problems, read: Callable[..., _T], *arguments: object) -> _T:
    """What `read` gives. If it raises InputError, that is recorded, and FAILED is given in its place."""
    try:
        return read(*arguments)
    except InputError as error:
        problems.extend(error.problems)
        return cast(_T, FAILED)


def attempt_each(read: Callable[..., _T], arguments: Iterable[Iterable[object]]) -> list[_T]:
    """What `read` gives for each set of arguments. Raises InputError with the mistakes of all of them."""
    problems = Problems()
    found = [attempt(problems, read, *each) for each in arguments]
    problems.raise_errors()
    return found


def without_consequences(errors: Iterable[Problem]) -> InputError:
    """The exception that lists the mistakes themselves. It is never empty."""
    return InputError(*[each for each in errors if each.code != _CONSEQUENCE.code] or [_CONSEQUENCE])
