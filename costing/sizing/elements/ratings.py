"""Checks against ratings that only a bought part supplies. Internal."""

from costing.arrays import Real
from costing.sizing.element import Check


def rated(name: str, demand: Real | None, rating: Real | None, unit: str) -> list[Check]:
    """The check, or none if either side of it is not given."""
    return [] if demand is None or rating is None else [Check(name, demand, rating, unit)]
