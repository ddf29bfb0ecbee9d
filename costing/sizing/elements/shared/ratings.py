"""Checks against ratings that only a bought part supplies."""

from collections.abc import Mapping

from costing.arrays import Mask, Real
from costing.sizing.element import Check, Condition


def rated(name: str, demand: Real | None, rating: Real | None, unit: str) -> list[Check]:
    """The check, or none if either side of it is not given."""
    return [] if demand is None or rating is None else [Check(name, demand, rating, unit)]


def missing_ratings(ratings: Mapping[str, Real | None], **needless: Mask) -> list[Condition]:
    """A warning for each rating that a part lacks. `needless` says, by rating, when none is due.

    A part that lacks one rating, perhaps through a misspelt header, would seem to pass. A step with no rating
    at all gets no warning, as it only reports what is needed.
    """
    if all(rating is None for rating in ratings.values()):
        return []
    message = (
        "No {} is given, so that check is left out. Give it in the step, or as a column of the catalogue."
    )
    return [
        Condition(needless.get(name, False), message.format(name), name, fatal=False)
        for name, rating in ratings.items()
        if rating is None
    ]
