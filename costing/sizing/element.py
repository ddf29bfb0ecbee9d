"""What a sizing element is: a function with declared inputs, results and checks.

An element checks one design. Its arguments are SI numbers or arrays. Draws run along the last axis, and the
candidates of a selection along the first. As one call covers many designs, an element never branches on a
value and never raises for one. It returns a `Condition` to say that a design is impossible.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from inspect import Parameter, signature
from typing import Annotated, Any, get_args, get_origin

import numpy as np

from costing.arrays import SLACK, Floats, Mask, Real


@dataclass(frozen=True)
class Input:
    """A number that an element takes. It arrives in SI; `unit` is the one in which it is shown.

    It must be above `low` and at most `high`, both in SI. With `closed` it may also equal `low`.
    With `many` it is a list in the project file and arrives as a tuple.
    """

    unit: str
    meaning: str
    low: float = 0.0
    high: float = math.inf
    closed: bool = False
    whole: bool = False
    many: bool = False

    def allows(self, value: Real) -> Mask:
        above = np.greater_equal(value, self.low) if self.closed else np.greater(value, self.low)
        fits: Mask = above & np.less_equal(value, self.high + SLACK * abs(self.high))
        return fits & (np.abs(value - np.round(value)) < SLACK) if self.whole else fits


@dataclass(frozen=True)
class Choice:
    """A word that an element takes, one of `options`."""

    options: tuple[str, ...]
    meaning: str


@dataclass(frozen=True)
class Output:
    """A result of an element. It leaves in SI; `unit` is the one in which it is shown."""

    unit: str
    meaning: str


@dataclass(frozen=True)
class Check:
    """A demand held against a capacity, both SI magnitudes. The demand includes the safety factor."""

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

    A broken condition is an error at the line of `input`. In a selection it rules the candidate out.
    One that is not `fatal` only warns that the method is used outside its range.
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
    """The error of an element whose inputs do not go together, whatever their values."""


@dataclass(frozen=True)
class Element:
    """An element as steps use it. The function's docstring gives the method, its reference and limits."""

    name: str
    function: Callable[..., Outcome]
    inputs: Mapping[str, Input | Choice]
    results: Mapping[str, Output]
    defaults: Mapping[str, Any]

    @property
    def ratings(self) -> list[str]:
        """The inputs that say what a bought part can bear, which are named rated_... or ..._rating."""
        return [name for name in self.inputs if name.startswith("rated_") or name.endswith("_rating")]


ELEMENTS: dict[str, Element] = {}


def element(**results: Output) -> Callable[[Callable[..., Outcome]], Callable[..., Outcome]]:
    """Register a function as the element of its name, which gives these results.

    Each argument is an input, written `force: Annotated[Real, Input("N", "peak push")]`, and is optional if
    it has a default. Inputs that several elements take together are the fields of a NamedTuple. A step gives
    those one by one, and the function gets them as a single argument of that type.
    """

    def register(function: Callable[..., Outcome]) -> Callable[..., Outcome]:
        parameters: dict[str, Parameter] = {}
        groups: dict[str, Any] = {}
        for name, parameter in signature(function).parameters.items():
            if get_origin(parameter.annotation) is Annotated:
                parameters[name] = parameter
            elif hasattr(parameter.annotation, "_fields"):
                groups[name] = parameter.annotation
                parameters |= signature(parameter.annotation).parameters
            else:
                raise TypeError(f"{function.__name__}: annotate {name} with an Input or a Choice")

        @wraps(function)
        def with_groups(**values: Any) -> Outcome:
            for name, group in groups.items():
                values[name] = group(**{key: values.pop(key) for key in group._fields if key in values})
            return function(**values)

        inputs = {name: get_args(each.annotation)[1] for name, each in parameters.items()}
        defaults = {name: each.default for name, each in parameters.items() if each.default is not each.empty}
        run = with_groups if groups else function
        ELEMENTS[function.__name__] = Element(function.__name__, run, inputs, results, defaults)
        return run

    return register
