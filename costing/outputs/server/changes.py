"""What moved when a project's files were saved, from old to new."""

from collections.abc import Iterator
from typing import NamedTuple

from costing.analysis.comparison.bridge import Cause
from costing.analysis.comparison.compare import Comparison, compare
from costing.analysis.comparison.snapshot import snapshot_of
from costing.formulas.display import fixed
from costing.model.model import Model
from costing.outputs.page.labels import formula_label

_FIGURES = {
    "payback_months": "Payback in months",
    "npv": "Net present value",
    "unit_cost": "Unit cost",
    "investment": "Investment",
}
_CAUSES: dict[Cause, str] = {
    "price": "Price of ",
    "quantity": "Quantity of ",
    "part": "Part for ",
    "process": "Making of ",
}


class Move(NamedTuple):
    """A figure, input or line that changed, in words."""

    what: str
    old: str
    new: str


def changes(old: Model, new: Model) -> list[Move]:
    """The key figures first, then the inputs, then the lines by their effect. Raises InputError."""
    found = compare(snapshot_of(old), snapshot_of(new))
    values = [
        Move(formula_label(new, each.name), *(side.text if side else "none" for side in (each.old, each.new)))
        for each in found.values
        if any(side and side.typed for side in (each.old, each.new))
    ]
    return list(dict.fromkeys([*_figures(found), *values, *_lines(found)]))


def _figures(found: Comparison) -> Iterator[Move]:
    for name, label in _FIGURES.items():
        values = (getattr(side, name) for side in (found.old, found.new))
        before, after = ("none" if value is None else fixed(value) for value in values)
        if before != after:
            yield Move(label, before, after)
    if found.old.design_passes != found.new.design_passes:
        yield Move(
            "The design", *("passes" if side.design_passes else "fails" for side in (found.old, found.new))
        )


def _lines(found: Comparison) -> Iterator[Move]:
    for change in found.changes:
        if change.cause == "added":
            yield Move(change.name, "none", change.new or "added")
        elif change.cause == "removed":
            yield Move(change.name, change.old or "listed", "removed")
        else:
            yield Move(_CAUSES.get(change.cause, "") + change.name, change.old, change.new)
