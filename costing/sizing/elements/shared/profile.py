"""The cross-section of a beam, member or column: its inputs, its properties and its free dimension."""

from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, NamedTuple

import numpy as np

from costing.arrays import Mask, Real
from costing.sizing.element import Check, Choice, Condition, Input, MissingInputError, Output
from costing.sizing.elements.shared.free_sizes import next_size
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

PROFILE_RESULTS: Mapping[str, Output] = {
    **{name: Output("mm", f"The section's {name}, given or found") for name in _OUTER_SIZES},
    **{f"required_{name}": Output("mm", f"The {name} that just passes") for name in _OUTER_SIZES},
    "area": Output("cm2", "Area of the section"),
    "second_moment": Output("cm4", "Second moment in the plane of bending"),
    "section_modulus": Output("cm3", "Elastic section modulus"),
}


class Section(NamedTuple):
    """The properties of a cross-section. Shear force over `shear_area`, I t / Q, is the peak shear stress."""

    area: Real
    second_moment: Real
    section_modulus: Real
    weak_second_moment: Real | None = None
    shear_area: Real | None = None


Judge = Callable[[Section], Sequence[Check]]


class Profile(NamedTuple):
    """The inputs that describe a cross-section: its shape, its dimensions and any tabulated properties."""

    section: Annotated[
        str,
        Choice(
            (*_SHAPES, "properties"), "The shape; leave out one outer dimension to have a stock size found"
        ),
    ] = "properties"
    diameter: Annotated[Real | None, Input("mm", "Outer diameter of a round or a tube")] = None
    width: Annotated[Real | None, Input("mm", "Size across the plane of bending; a square's side")] = None
    height: Annotated[Real | None, Input("mm", "Size in the plane of bending; a plate's thickness")] = None
    wall: Annotated[Real | None, Input("mm", "Wall of a tube or a box")] = None
    web: Annotated[Real | None, Input("mm", "Web thickness of an I or a channel")] = None
    flange: Annotated[Real | None, Input("mm", "Flange thickness of an I or a channel")] = None
    area: Annotated[
        Real | None, Input("cm2", "Tabulated area; it and the next three win over the shape's own")
    ] = None
    second_moment: Annotated[Real | None, Input("cm4", "Tabulated second moment in the plane of bending")] = (
        None
    )
    section_modulus: Annotated[
        Real | None, Input("cm3", "Tabulated elastic section modulus in the plane of bending")
    ] = None
    weak_second_moment: Annotated[
        Real | None, Input("cm4", "Tabulated second moment about the other axis, for buckling")
    ] = None

    def fit(self, judge: Judge) -> tuple[Section, dict[str, Real], list[Condition]]:
        """The section, its results and its conditions. A free dimension is the least that `judge` passes."""
        sizes, tabulated = self._given(_DIMENSIONS), self._given(_TABULATED)
        if self.section == "properties":
            section = _from_properties(tabulated)
            return section, _results(section), []
        free, results = _free_dimension(self.section, sizes, bool(tabulated)), {}
        if not tabulated:
            name = free or _SHAPES[self.section][0]
            results[f"required_{name}"] = required = _required_size(self.section, name, sizes, judge)
            sizes.setdefault(name, next_size(required, _OUTER_SIZES[name]))
        sharp = _section(self.section, sizes)
        section = sharp._replace(**tabulated)
        results |= {name: sizes[name] for name in _OUTER_SIZES if name in sizes} | _results(section)
        return section, results, _conditions(sizes, section.second_moment / sharp.second_moment)

    def _given(self, names: Sequence[str]) -> dict[str, Real]:
        return {name: value for name in names if (value := getattr(self, name)) is not None}


def _from_properties(tabulated: Mapping[str, Real]) -> Section:
    if not set(_TABULATED[:3]) <= set(tabulated):
        raise MissingInputError(
            f"Give section ({', '.join(_SHAPES)}) with its dimensions, or else area, second_moment "
            "and section_modulus."
        )
    return Section(**tabulated)


def _free_dimension(shape: str, sizes: Mapping[str, Real], is_tabulated: bool) -> str | None:
    needed = _SHAPES[shape]
    takes = f'The section "{shape}" takes {", ".join(needed)}'
    if spare := [name for name in sizes if name not in needed]:
        raise MissingInputError(f"{takes}, and no {spare[0]}.")
    missing = [name for name in needed if name not in sizes]
    if missing and is_tabulated:
        raise MissingInputError(f"{takes}. With tabulated properties none is free: give {missing[0]}.")
    if len(missing) > 1 or not set(missing) <= set(_OUTER_SIZES):
        raise MissingInputError(f"{takes}. Only one outer dimension may be left out: give {missing[-1]}.")
    return missing[0] if missing else None


def _required_size(shape: str, name: str, sizes: Mapping[str, Real], judge: Judge) -> Real:
    """Bisect on the logarithm: every check eases as an outer dimension grows."""
    low: Real = np.maximum(_solid_size(name, sizes), _SMALLEST)
    high: Real = _LARGEST
    for _ in range(_BISECTIONS):
        middle = np.sqrt(low * high)
        passes: Mask = True
        for check in judge(_section(shape, {**sizes, name: middle})):
            passes = passes & (check.demand <= check.capacity)
        low, high = np.where(passes, low, middle), np.where(passes, middle, high)
    return low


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
