"""The stock of a routed line, and what the operations so far have left of it."""

from dataclasses import dataclass, field

import numpy as np

from costing.arrays import SLACK, Flags, Ints, Real, or_zero
from costing.estimate.context import EstimateContext
from costing.estimate.masses import Masses

_SIZES = ("diameter", "length", "width", "thickness", "height", "wall")


@dataclass
class Workpiece:
    """A piece being machined. `sizes` are its stock's, by their BOM columns. One that is not known is NaN."""

    materials: Ints  # one catalogue item, or one a draw; -1 for none
    shape: str
    sizes: dict[str, Real]
    section: Real
    hole: Real = np.nan  # the diameter last drilled or bored
    _turned: list[tuple[Real, Real]] = field(default_factory=list)

    @property
    def length(self) -> Real:
        """Along the axis on which it turns."""
        return self._size("thickness" if self.shape == "disc" else "length")

    @property
    def diameter(self) -> Real:
        """Of the circle that it sweeps, over its corners."""
        width = self._size("width")
        corners = {"square_bar": width * np.sqrt(2), "hex_bar": width * 2 / np.sqrt(3)}
        diagonal: Real = corners[self.shape] if self.shape in corners else np.hypot(width, self._height)
        return self.sizes.get("diameter", diagonal)

    @property
    def roundest(self) -> Real:
        """The largest diameter that can be turned from it."""
        return self.sizes.get("diameter", np.fmin(self._size("width"), self._height))

    @property
    def breadth(self) -> Real:
        """The largest size across it."""
        return self.sizes.get("diameter", np.fmax(self._size("width"), self._height))

    @property
    def longest(self) -> Real:
        """NaN unless it is known both along and across."""
        return np.maximum(self.length, self.breadth)

    @property
    def bore(self) -> Real:
        """That of a tube, or zero."""
        return or_zero(self._size("diameter") - 2 * self._size("wall"))

    def before_turning(self, diameter: Real, length: Real) -> Real:
        """The smallest diameter above this one that has been turned over at least this length, else the stock's."""
        start = self.diameter
        for turned, over in self._turned:
            fits = (turned > diameter * (1 + SLACK)) & (over >= length * (1 - SLACK))
            start = np.where(fits, np.fmin(start, turned), start)
        return start

    def turn(self, diameter: Real, length: Real, done: Flags) -> None:
        self._turned.append((np.where(done, diameter, np.nan), length))

    def open_hole(self, diameter: Real, done: Flags) -> None:
        self.hole = np.where(done, diameter, self.hole)

    @property
    def _height(self) -> Real:
        return self.sizes.get("height", self._size("thickness"))

    def _size(self, name: str) -> Real:
        return self.sizes.get(name, np.nan)


def workpiece_of(context: EstimateContext, line: int, materials: Ints, masses: Masses) -> Workpiece:
    """A line with no Shape, such as a casting or a bought bar, has whatever sizes its row gives."""
    if line in masses.stock_of:
        stock, at = masses.stock_of[line]
        sizes: dict[str, Real] = {name: size[at] for name, size in stock.dimensions.items()}
        section = stock.volume[at] / sizes.get("length", sizes.get("thickness", np.nan))
        return Workpiece(materials, stock.shape, sizes, section)
    given = {name: context.measure(name, "mm", np.array([line]))[0] for name in _SIZES}
    sizes = {name: size for name, size in given.items() if not np.isnan(size).any()}
    return Workpiece(materials, "", sizes, np.nan)
