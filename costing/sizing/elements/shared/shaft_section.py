"""The sections that shafts come in, their standard sizes, and the search for the least size."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from costing.arrays import SLACK, Real
from costing.sizing.element import Check, Choice, Condition, Input, MissingInputError, Output
from costing.sizing.elements.shared.free_sizes import next_size
from costing.sizing.formulas import sections, shaft_stress

# The bores of rolling bearings (ISO 15), so that a bearing fits whatever size is found.
_ROUND = (3, 4, 5, 6, 8, 10, 12, 15, 17, *range(20, 111, 5), *range(120, 201, 10), 220, 240)
_SQUARE = (3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100)
_SMALLEST = 1e-5

ShaftDiameter = Annotated[
    Real | None, Input("mm", "outside diameter; the smallest standard one that passes, if left out")
]
ShaftWall = Annotated[Real | None, Input("mm", "wall thickness, if the shaft is a tube")]
ShaftShape = Annotated[str, Choice(("round", "square"), "for a square bar, `diameter` is its side")]
SIZE_RESULTS = {
    "diameter": Output("mm", "outside diameter"),
    "required_diameter": Output("mm", "the least that passes"),
}


@dataclass(frozen=True)
class ShaftSection:
    """A round bar, a tube of a fixed wall or a square bar, at any size."""

    wall: Real | None = None
    square: bool = False

    def __post_init__(self) -> None:
        if self.square and self.wall is not None:
            raise MissingInputError("A square shaft is solid here: leave out wall.")

    def bore(self, size: Real) -> Real:
        return 0.0 if self.wall is None else np.maximum(size - 2 * self.wall, 0.0)

    def area(self, size: Real) -> Real:
        return size**2 if self.square else sections.round_area(size, self.bore(size))

    def second_moment(self, size: Real) -> Real:
        if self.square:
            return sections.rectangle_second_moment(size, size)
        return sections.round_second_moment(size, self.bore(size))

    def torsion_constant(self, size: Real) -> Real:
        return shaft_stress.square_torsion_constant(size) if self.square else 2 * self.second_moment(size)

    def bending_stress(self, moment: Real, size: Real) -> Real:
        # A square bar that turns is at some point bent about its diagonal.
        fibre = size / 2**0.5 if self.square else size / 2
        stress: Real = moment * fibre / self.second_moment(size)
        return stress

    def shear_stress(self, torque: Real, size: Real) -> Real:
        if self.square:
            return shaft_stress.square_torsion_stress(torque, size)
        return shaft_stress.round_torsion_stress(torque, size, self.bore(size))

    def sizes(self, given: Real | None, checks: Callable[[Real], Sequence[Check]]) -> dict[str, Real]:
        """The least size that passes, and the size to use: the given one, or else the next standard one."""
        required = _least_size(checks)
        if given is None:
            solid = 0.0 if self.wall is None else 2 * self.wall
            series = [mm / 1e3 for mm in (_SQUARE if self.square else _ROUND)]
            given = next_size(np.maximum(required, solid), series)
        return {"diameter": given, "required_diameter": required}

    def conditions(self, size: Real) -> list[Condition]:
        if self.wall is None:
            return []
        thin = "The wall is under a fiftieth of the diameter, and may buckle before it yields."
        return [
            Condition(
                2 * self.wall <= size * (1 + SLACK), "The wall is more than half the diameter.", "wall"
            ),
            Condition(size <= 50 * self.wall * (1 + SLACK), thin, "wall", fatal=False),
        ]


def _least_size(checks: Callable[[Real], Sequence[Check]]) -> Real:
    """The size at which the highest utilisation is 1.

    Utilisation falls nearly as a power of the size, between the first and the fourth. On logarithmic axes that
    is nearly a straight line, so the secant method needs only a few steps.
    """

    def excess(log_size: Real) -> Real:
        highest: Real = 1e-30
        for check in checks(np.exp(log_size)):
            highest = np.maximum(highest, check.utilisation)
        return np.log(highest)

    size: Real = np.log(0.03)
    slope: Real = 3.0
    error = excess(size)
    for _ in range(30):
        step = np.maximum(error / slope, np.log(_SMALLEST) - size)
        moving = np.abs(step) > 1e-12
        if not moving.any():
            break
        size, before = size + step, error
        error = excess(size)
        slope = np.clip((before - error) / np.where(moving, step, 1.0), 0.8, 5.0)
    return np.exp(size)
