"""Prints a command's warnings, and gives it the option that shows them all."""

import inspect
from collections.abc import Callable, Sequence
from contextvars import ContextVar
from functools import wraps
from typing import Annotated, Any

import typer

from costing.problems import Problem

_AllWarnings = Annotated[bool, typer.Option("--all-warnings", help="List every warning, at every place.")]
_in_full = ContextVar("in_full", default=False)


def with_warnings_option(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command --all-warnings, which `print_warnings` obeys while the command runs.

    Typer reads a command's options from its signature, so the wrapper is given one with the option added.
    """
    own = inspect.signature(command)
    added = inspect.Parameter(
        "all_warnings", inspect.Parameter.KEYWORD_ONLY, default=False, annotation=_AllWarnings
    )

    @wraps(command)
    def extended(*, all_warnings: bool, **given: Any) -> None:
        before = _in_full.set(all_warnings)
        try:
            command(**given)
        finally:
            _in_full.reset(before)

    vars(extended)["__signature__"] = own.replace(parameters=[*own.parameters.values(), added])
    return extended


def print_warnings(warnings: Sequence[Problem]) -> None:
    from costing.outputs.terminal.warnings import show_warnings

    show_warnings(warnings, _in_full.get())
