"""The cross-section of a beam, member or column: its inputs, its properties and its free dimension."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from typing import Any, NamedTuple

import numpy as np

from costing.arrays import Mask, Real
from costing.sizing.element import (
    Check,
    Choice,
    Condition,
    Input,
    MissingInputError,
    Outcome,
    Output,
    next_size,
)
from costing.sizing.formulas import sections
from costing.sizing.formulas.standard_sizes import BAR_DIAMETERS, FLAT_SIZES

# Each shape's dimensions. The first is the one whose need is reported when none is free.
_SHAPES = {
    "round": ("diameter",),
    "tube": ("diameter", "wall"),
    "rectangle": ("height", "width"),
    "square": ("width",),
    "box": ("height", "width", "wall"),
    "I": ("height", "width", "web", "flange"),
    "channel": ("height", "width", "web", "flange"),
}
_OUTER_SIZES = {"diameter": BAR_DIAMETERS, "width": FLAT_SIZES, "height": FLAT_SIZES}
_DIMENSIONS = (*_OUTER_SIZES, "wall", "web", "flange")
_TABULATED = ("area", "second_moment", "section_modulus", "weak_second_moment")
# Rounded corners and tapered flanges keep a rolled section's second moment within this of the sharp shape's.
_TABLE_TOLERANCE = 0.25
# The free dimension is sought between these, in m, to about one part in 1e8.
_SMALLEST, _LARGEST, _BISECTIONS = 1e-6, 1e3, 32

PROFILE_INPUTS: Mapping[str, Input | Choice] = {
    "section": Choice(
        (*_SHAPES, "properties"), "The shape; leave out one outer dimension to have a stock size found"
    ),
    "diameter": Input("mm", "Outer diameter of a round or a tube"),
    "width": Input("mm", "Size across the plane of bending; a square's side"),
    "height": Input("mm", "Size in the plane of bending; a plate's thickness"),
    "wall": Input("mm", "Wall of a tube or a box"),
    "web": Input("mm", "Web thickness of an I or a channel"),
    "flange": Input("mm", "Flange thickness of an I or a channel"),
    "area": Input("cm2", "Tabulated area; it and the next three win over the shape's own"),
    "second_moment": Input("cm4", "Tabulated second moment in the plane of bending"),
    "section_modulus": Input("cm3", "Tabulated elastic section modulus in the plane of bending"),
    "weak_second_moment": Input("cm4", "Tabulated second moment about the other axis, for buckling"),
}
PROFILE_RESULTS: Mapping[str, Output] = {
    **{name: Output("mm", f"The section's {name}, given or found") for name in _OUTER_SIZES},
    **{f"required_{name}": Output("mm", f"The {name} that just passes") for name in _OUTER_SIZES},
    "area": Output("cm2", "Area of the section"),
    "second_moment": Output("cm4", "Second moment in the plane of bending"),
    "section_modulus": Output("cm3", "Elastic section modulus"),
}


class Section(NamedTuple):
    """`shear_area` turns a shear force into the peak shear stress: I t / Q at the neutral axis."""

    area: Real
    second_moment: Real
    section_modulus: Real
    weak_second_moment: Real | None = None
    shear_area: Real | None = None


Judge = Callable[[Section], Sequence[Check]]


@dataclass(frozen=True)
class Profile:
    """What a step says of its section."""

    shape: str
    dimensions: Mapping[str, Real]
    tabulated: Mapping[str, Real]

    def fit(self, judge: Judge) -> tuple[Section, dict[str, Real], list[Condition]]:
        """The section, with its free dimension the smallest that `judge` passes; its results; its limits."""
        if self.shape == "properties":
            section = self._from_properties()
            return section, _results(section), []
        free, sizes, results = self._free_dimension(), dict(self.dimensions), {}
        if not self.tabulated:
            name = free or _SHAPES[self.shape][0]
            results[f"required_{name}"] = required = self._required(name, judge)
            sizes.setdefault(name, next_size(required, _OUTER_SIZES[name]))
        sharp = _section(self.shape, sizes)
        section = sharp._replace(**self.tabulated)
        results |= {name: sizes[name] for name in _OUTER_SIZES if name in sizes} | _results(section)
        return section, results, _conditions(sizes, section.second_moment / sharp.second_moment)

    def _from_properties(self) -> Section:
        if not set(_TABULATED[:3]) <= set(self.tabulated):
            raise MissingInputError(
                f"Give section ({', '.join(_SHAPES)}) with its dimensions, or else area, second_moment "
                "and section_modulus."
            )
        return Section(**self.tabulated)

    def _free_dimension(self) -> str | None:
        needed = _SHAPES[self.shape]
        takes = f'The section "{self.shape}" takes {", ".join(needed)}'
        if spare := [name for name in self.dimensions if name not in needed]:
            raise MissingInputError(f"{takes}, and no {spare[0]}.")
        missing = [name for name in needed if name not in self.dimensions]
        if missing and self.tabulated:
            raise MissingInputError(f"{takes}. With tabulated properties none is free: give {missing[0]}.")
        if len(missing) > 1 or not set(missing) <= set(_OUTER_SIZES):
            raise MissingInputError(f"{takes}. Only one outer dimension may be left out: give {missing[-1]}.")
        return missing[0] if missing else None

    def _required(self, name: str, judge: Judge) -> Real:
        """Bisect on the logarithm: every check eases as an outer dimension grows."""
        low: Real = np.maximum(_solid_size(name, self.dimensions), _SMALLEST)
        high: Real = _LARGEST
        for _ in range(_BISECTIONS):
            middle = np.sqrt(low * high)
            passes: Mask = True
            for check in judge(_section(self.shape, {**self.dimensions, name: middle})):
                passes = passes & (check.demand <= check.capacity)
            low, high = np.where(passes, low, middle), np.where(passes, middle, high)
        return low


def with_profile(function: Callable[..., Outcome]) -> Callable[..., Outcome]:
    """Give an element the inputs of `PROFILE_INPUTS`, which reach it as its first argument, a `Profile`."""

    @wraps(function)
    def gather(section: str = "properties", **inputs: Any) -> Outcome:
        dimensions, tabulated = (
            {name: value for name in names if (value := inputs.pop(name, None)) is not None}
            for names in (_DIMENSIONS, _TABULATED)
        )
        return function(Profile(section, dimensions, tabulated), **inputs)

    keyword = inspect.Parameter.KEYWORD_ONLY
    own = [parameter.replace(kind=keyword) for parameter in inspect.signature(function).parameters.values()]
    shared = [
        inspect.Parameter(name, keyword, default="properties" if name == "section" else None)
        for name in PROFILE_INPUTS
    ]
    vars(gather)["__signature__"] = inspect.Signature(own[1:] + shared)
    return gather


def _results(section: Section) -> dict[str, Real]:
    return {name: getattr(section, name) for name in _TABULATED[:3]}


def _solid_size(name: str, sizes: Mapping[str, Real]) -> Real:
    """The outer dimension at which the walls meet."""
    if "wall" in sizes:
        return 2 * sizes["wall"]
    return 2 * sizes.get("flange", 0.0) if name == "height" else sizes.get("web", 0.0)


def _conditions(sizes: Mapping[str, Real], tabulated_over_sharp: Real) -> list[Condition]:
    fits = [
        Condition(
            sizes[name] >= _solid_size(name, sizes),
            f"The section's walls are too thick for its {name}.",
            name,
        )
        for name in _OUTER_SIZES
        if name in sizes
    ]
    agrees = Condition(
        np.abs(tabulated_over_sharp - 1) <= _TABLE_TOLERANCE,
        "The tabulated second moment is not that of these dimensions. The tabulated one is used.",
        "second_moment",
        fatal=False,
    )
    return [*fits, agrees]


def _section(shape: str, sizes: Mapping[str, Real]) -> Section:
    """Walls that overlap are cut back to the solid shape, so that a broken condition still gives numbers."""
    if "diameter" in sizes:
        diameter = sizes["diameter"]
        return _round(diameter, np.maximum(diameter - 2 * sizes.get("wall", np.inf), 0.0))
    width = sizes["width"]
    height = sizes.get("height", width)
    if shape == "box":
        return _box(width, height, np.minimum(sizes["wall"], np.minimum(width, height) / 2))
    if "web" in sizes:
        web, flange = np.minimum(sizes["web"], width), np.minimum(sizes["flange"], height / 2)
        weak = sections.i_weak_second_moment if shape == "I" else sections.channel_weak_second_moment
        return _flanged(width, height, web, flange, weak(width, height, web, flange))
    return Section(
        width * height,
        sections.rectangle_second_moment(width, height),
        sections.rectangle_section_modulus(width, height),
        sections.rectangle_second_moment(height, width),
        2 / 3 * width * height,
    )


def _round(diameter: Real, bore: Real) -> Section:
    second_moment = sections.round_second_moment(diameter, bore)
    shear_area = 12 * second_moment / (diameter**2 + diameter * bore + bore**2)
    area = sections.round_area(diameter, bore)
    return Section(area, second_moment, 2 * second_moment / diameter, second_moment, shear_area)


def _box(width: Real, height: Real, wall: Real) -> Section:
    """In the plane of bending a box is an I whose web is its two walls."""
    return _flanged(width, height, 2 * wall, wall, sections.box_second_moment(height, width, wall))


def _flanged(width: Real, height: Real, web: Real, flange: Real, weak_second_moment: Real) -> Section:
    second_moment = sections.flanged_second_moment(width, height, web, flange)
    first_moment = (width * height**2 - (width - web) * (height - 2 * flange) ** 2) / 8
    return Section(
        sections.flanged_area(width, height, web, flange),
        second_moment,
        2 * second_moment / height,
        weak_second_moment,
        second_moment * web / first_moment,
    )
