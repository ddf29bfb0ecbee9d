"""From load case to payback: sizing, cost estimates and business cases for machine designs.

The public API is `__all__` here, in `costing.sizing` and in `costing.finance`. All else is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from costing.model.result import Result, evaluate
    from costing.problems import InputError, Problem
    from costing.project.loading import load
    from costing.project.project import Project

__all__ = ["InputError", "Problem", "Project", "Result", "evaluate", "load"]

# Imported when first used, so that `costing --help` does not wait for numpy.
_HOMES = {
    "InputError": "problems",
    "Problem": "problems",
    "Project": "project.project",
    "Result": "model.result",
    "evaluate": "model.result",
    "load": "project.loading",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
