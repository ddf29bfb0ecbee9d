"""What a sizing element is: a function with declared inputs, results and checks. Internal.

An element judges one design. Its arguments are SI numbers or arrays that broadcast together: draws along
the last axis and, while a part is being selected, candidates along the first. So it never branches on a
value and never raises for one: what makes a design impossible is returned as a `Condition`.
"""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from costing.arrays import SLACK, Floats, Mask, Real


@dataclass(frozen=True)
class Input:
    """A number that an element takes. It arrives in SI; `unit` is the one in which it is shown.

    It must lie above `low` (or on it, with `closed`) and not above `high`, both in SI. With `many` it is
    a list in the project file and arrives as a tuple.
    """

    unit: str
    meaning: str
    low: float = 0.0
    high: float = math.inf
    closed: bool = False
    whole: bool = False
    many: bool = False


@dataclass(frozen=True)
class Choice:
    """A word that an element takes, one of `options`."""

    options: tuple[str, ...]
    meaning: str


@dataclass(frozen=True)
class Output:
    """A result. It leaves in SI; `unit` is the one in which it is shown."""

    unit: str
    meaning: str


@dataclass(frozen=True)
class Check:
    """Passes when the demand, safety factor included, is within the capacity. Both are SI magnitudes."""

    name: str
    demand: Real
    capacity: Real
    unit: str = ""

    @property
    def utilisation(self) -> Floats:
        demand, capacity = np.asarray(self.demand, float), np.asarray(self.capacity, float)
        with np.errstate(divide="ignore", invalid="ignore"):
            if not (capacity <= 0).any():
                return np.asarray(demand / capacity)
            return np.where(capacity <= 0, np.where(demand <= capacity, 0.0, np.inf), demand / capacity)

    @property
    def passed(self) -> Mask:
        return self.utilisation <= 1 + SLACK


@dataclass(frozen=True)
class Condition:
    """Something that must hold for the results to mean anything. `message` says what is wrong if not.

    Broken, it is an error at the line of `input`, and rules a candidate part out. With `fatal` off it is a
    warning: the method is used outside its range.
    """

    holds: Mask
    message: str
    input: str | None = None
    fatal: bool = True


@dataclass(frozen=True)
class Curve:
    """A value over a mechanism's stroke, in SI, with the positions on an added last axis."""

    name: str
    x: Floats
    y: Floats
    x_label: str
    x_unit: str
    y_unit: str


@dataclass(frozen=True)
class Outcome:
    """What an element finds. A result that the given inputs do not determine is left out."""

    results: Mapping[str, Real]
    checks: Sequence[Check] = ()
    conditions: Sequence[Condition] = ()
    curves: Sequence[Curve] = ()


class MissingInputError(ValueError):
    """Raised by an element when the inputs given do not go together, whatever their values."""


@dataclass(frozen=True)
class Element:
    """An element as steps use it. The function's docstring gives the method, its reference and limits."""

    name: str
    function: Callable[..., Outcome]
    inputs: Mapping[str, Input | Choice]
    results: Mapping[str, Output]
    defaults: Mapping[str, Any] = field(default_factory=dict)

    @property
    def ratings(self) -> list[str]:
        """The inputs that say what a bought part can bear, which are named rated_... or ..._rating."""
        return [name for name in self.inputs if name.startswith("rated_") or name.endswith("_rating")]


ELEMENTS: dict[str, Element] = {}
_Function = TypeVar("_Function", bound=Callable[..., Outcome])


def element(
    inputs: Mapping[str, Input | Choice], results: Mapping[str, Output]
) -> Callable[[_Function], _Function]:
    """Register a function as the element of its name. An argument with a default is optional."""

    def register(function: _Function) -> _Function:
        parameters = inspect.signature(function).parameters
        if set(parameters) != set(inputs):
            raise TypeError(f"{function.__name__}: declared inputs and arguments differ")
        defaults = {name: p.default for name, p in parameters.items() if p.default is not p.empty}
        ELEMENTS[function.__name__] = Element(function.__name__, function, inputs, results, defaults)
        return function

    return register


def next_size(required: Real, series: Sequence[float]) -> Floats:
    """The smallest size of a rising series that is at least `required`; the largest, if none is.

    >>> next_size(np.array([0.0489, 0.05, 9.0]), [0.045, 0.05, 0.055]).tolist()
    [0.05, 0.05, 0.055]
    """
    sizes = np.asarray(series, float)
    place = np.searchsorted(sizes, np.asarray(required) * (1 - SLACK))
    return np.asarray(sizes[np.minimum(place, len(sizes) - 1)])


def smallest_passing(series: Sequence[float], checks: Callable[[float], Sequence[Check]]) -> Floats:
    """The smallest size of a rising series whose checks all pass; the largest, if none does."""
    chosen: Floats = np.asarray(np.nan)
    for size in series:
        passes: Mask = True
        for check in checks(size):
            passes = passes & check.passed
        chosen = np.where(np.isnan(chosen) & passes, size, chosen)
        if not np.isnan(chosen).any():
            break
    return np.where(np.isnan(chosen), series[-1], chosen)
