"""From load case to payback: sizing, cost estimates and business cases for machine designs.

The public API is `__all__` here, in `costing.sizing` and in `costing.finance`. All else is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from costing.api.audit import check
    from costing.api.comparison import compare
    from costing.api.evaluation import Result, evaluate
    from costing.api.explanation import explain
    from costing.api.loading import load
    from costing.api.what_if import risk, sensitivity, solve
    from costing.api.writing import export, report
    from costing.problems import InputError, Problem
    from costing.project.project import Project

__all__ = [
    "InputError",
    "Problem",
    "Project",
    "Result",
    "check",
    "compare",
    "evaluate",
    "explain",
    "export",
    "load",
    "report",
    "risk",
    "sensitivity",
    "solve",
]

# Imported when first used, so that `costing --help` does not wait for numpy.
_HOMES = {
    "api.audit": ("check",),
    "api.comparison": ("compare",),
    "api.evaluation": ("Result", "evaluate"),
    "api.explanation": ("explain",),
    "api.loading": ("load",),
    "api.what_if": ("risk", "sensitivity", "solve"),
    "api.writing": ("export", "report"),
    "problems": ("InputError", "Problem"),
    "project.project": ("Project",),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
