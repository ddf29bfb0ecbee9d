"""Splits the difference between two unit costs into its causes, line by line, with nothing left over."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from costing.analysis.comparison.matching import matched
from costing.analysis.comparison.snapshot import Line, Snapshot
from costing.estimate.line_rules import further_costs
from costing.formulas.display import price, significant
from costing.project.unit_of_measure import unit_named

Cause = str  # one of `cause_headers`


def cause_headers() -> dict[Cause, str]:
    """Every cause, in the order shown. Each further cost of the line rules is one."""
    return {
        "price": "Prices",
        "quantity": "Quantities",
        "part": "Other parts",
        "process": "Processes",
        **{rule.name: rule.header for rule in further_costs()},
        "added": "Added",
        "removed": "Removed",
        "unit_costs": "Costs on top of the BOM",
    }


@dataclass(frozen=True)
class Change:
    """What one cause adds to the unit cost through one line. `old` and `new` say what changed, in words."""

    cause: Cause
    name: str
    old: str
    new: str
    amount: float
    where: str | None = None


def bridge(old: Snapshot, new: Snapshot) -> list[Change]:
    """The largest first. A change of part or process is listed even if it costs nothing."""
    changes = [
        change for before, after in matched(old.lines, new.lines) for change in _of_pair(before, after)
    ]
    return sorted([*changes, *_of_entries(old, new)], key=lambda change: -abs(change.amount))


def same(one: float, other: float) -> bool:
    """Equal, but for rounding errors."""
    return math.isclose(one, other, rel_tol=1e-12, abs_tol=1e-12)


def _of_entries(old: Snapshot, new: Snapshot) -> Iterator[Change]:
    for label in old.unit_costs | new.unit_costs:
        before, after = old.unit_costs.get(label), new.unit_costs.get(label)
        if before is None or after is None:
            yield Change(
                "added" if before is None else "removed", label, "", "", (after or 0.0) - (before or 0.0)
            )
        elif not same(before, after):
            yield Change("unit_costs", label, price(before), price(after), after - before)


def _of_pair(old: Line | None, new: Line | None) -> Iterator[Change]:
    if old and new and bool(old.quantity) == bool(new.quantity):
        yield from _of_line(_without_further_costs(old), _without_further_costs(new))
        yield from _of_further_costs(old, new)
        return
    if new and (new.total or (new.total is None and new.quantity)):
        yield Change("added", new.name, "", _count(new.quantity, new.unit), new.total or 0.0, new.where)
    if old and (old.total or (old.total is None and old.quantity)):
        yield Change("removed", old.name, _count(old.quantity, old.unit), "", -(old.total or 0.0), old.where)


def _without_further_costs(line: Line) -> Line:
    further = sum(line.further_costs.values())
    return replace(line, total=(line.total or 0.0) - further) if further else line


def _of_further_costs(old: Line, new: Line) -> Iterator[Change]:
    for name, after in new.further_costs.items():
        if not same(before := old.further_costs[name], after):
            yield Change(name, new.name, price(before), price(after), after - before, new.where)


def _of_line(old: Line, new: Line) -> Iterator[Change]:
    """The quantity goes first, at the old price and process. The rest is at the new quantity."""

    def change(cause: Cause, before: str, after: str, amount: float) -> Change:
        return Change(cause, new.name, before, after, amount, new.where)

    pieces = _growth(old.quantity, old.unit, new.quantity, new.unit)
    bought = _growth(old.bought_quantity, old.bought_unit, new.bought_quantity, new.bought_unit)
    swapped = _what_is_bought(old).casefold() != _what_is_bought(new).casefold()
    amounts = _count(old.quantity, old.unit), _count(new.quantity, new.unit)
    pieces = 1.0 if pieces is None else pieces
    if swapped or bought is None:
        bought = pieces
    elif not same(bought, pieces):
        amounts = _count(old.bought_quantity, old.bought_unit), _count(new.bought_quantity, new.bought_unit)
    purchase, processing = _purchase(old) * bought, old.processing * pieces
    if not same(purchase + processing, old.total or 0.0):
        yield change("quantity", *amounts, purchase + processing - (old.total or 0.0))
    dearer, made_dearer = _purchase(new) - purchase, new.processing - processing
    if swapped:
        yield change("part", _what_is_bought(old), _what_is_bought(new), dearer)
    elif old.process != new.process and not (_purchase(old) and _purchase(new)):
        made_dearer += dearer  # one of the processes has the material in its cost
    elif not same(new.total or 0.0, purchase + new.processing) or (old.total is None) != (new.total is None):
        yield change("price", _price(old), _price(new), dearer)
    if old.process != new.process:
        yield change("process", old.process or "none", new.process or "none", made_dearer)
    elif not same(new.processing, processing):
        each = (price(line.processing / (line.quantity or 1.0)) for line in (old, new))
        yield change("process", next(each), next(each), made_dearer)


def _growth(old: float, old_unit: str, new: float, new_unit: str) -> float | None:
    """How many times the old quantity the new one is; None if they cannot be compared."""
    before, after = unit_named(old_unit), unit_named(new_unit)
    return new * after.factor / (old * before.factor) if old and before.kind == after.kind else None


def _what_is_bought(line: Line) -> str:
    return line.material if line.material and line.part == line.name else line.part


def _purchase(line: Line) -> float:
    return (line.total or 0.0) - line.processing


def _price(line: Line) -> str:
    if line.total is None:
        return "no price"
    unit = "" if line.bought_unit in ("", "each") else f"/{line.bought_unit}"
    return price(_purchase(line) / (line.bought_quantity or 1.0)) + unit


def _count(quantity: float, unit: str) -> str:
    return f"{significant(quantity)} {'' if unit == 'each' else unit}".strip()
