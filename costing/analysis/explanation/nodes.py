"""A value with what lies behind it, which is looked up only when it is asked for."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from costing.arrays import Real, first
from costing.formulas.formula import Formula
from costing.formulas.units import PLAIN, Dimension, Quantity, Unit, parse_unit
from costing.problems import Origin
from costing.project.unit_of_measure import UnitOfMeasure


@dataclass(frozen=True)
class Node:
    """A value in an explanation, with those that it follows from.

    It is the sum of its `parts`, or its `formula` of those that have a `name`, or else follows by its `rule`.
    One with no `quantity`, such as the choice of a part, has `text` in its place. Nodes with one `key` are
    the same figure.
    """

    label: str
    quantity: Quantity | None = None
    unit: str | None = None
    text: str = ""
    is_money: bool = False
    is_sum: bool = False
    in_order: bool = False  # its terms follow each other in time, so they are not sorted by size
    formula: Formula | None = None
    rule: str = ""
    where: Origin | None = None
    name: str = ""
    key: Hashable = None
    parts: Callable[[], Iterable["Node"]] = field(default=tuple)
    opened: Callable[[], "Node"] | None = None  # gives the whole node, if this has just its label and value

    @property
    def value(self) -> float:
        return first(self.quantity.value) if self.quantity else 0.0

    def called(self, name: str) -> "Node":
        """As the formula above it knows it."""
        return replace(self, name=name, label=name)

    def noting(self, rule: str) -> "Node":
        return replace(self, rule="; ".join(filter(None, (self.rule, rule))))

    def with_part(self, extra: Callable[[], "Node"]) -> "Node":
        return replace(self, parts=lambda: [*self.parts(), extra()])


Operands = Mapping[str, Callable[[], Node]]


def number(label: str, value: Real, unit: str = "", where: Origin | None = None) -> Node:
    """An SI value, to be shown in a unit."""
    return Node(label, Quantity(first(value), parse_unit(unit).dimension), unit or None, where=where)


def money(label: str, value: Real) -> Node:
    return Node(label, Quantity(first(value)), is_money=True)


def counted_in(label: str, value: Real, unit: UnitOfMeasure, per: UnitOfMeasure | None = None) -> Node:
    """So many of a unit, or so many of it for each of another. What is no physical unit stays a plain number."""
    (factor, kind), (per_factor, per_kind) = _physical(unit), _physical(per)
    shown_in = (unit.label if kind != PLAIN else "") + (f"/{per.label}" if per and per_kind != PLAIN else "")
    return Node(
        label, Quantity(first(value) * factor / per_factor, kind.times(per_kind, -1)), shown_in or None
    )


def priced_by(label: str, value: Real, unit: UnitOfMeasure) -> Node:
    return replace(counted_in(label, value, UnitOfMeasure("", 1.0, PLAIN), unit), is_money=True)


def is_physical(unit: UnitOfMeasure) -> bool:
    """Whether formulas know it. They know no "set", and no multiple such as "250 g"."""
    return isinstance(unit.kind, Dimension) and unit.kind != PLAIN and not unit.label[0].isdigit()


def _physical(unit: UnitOfMeasure | None) -> Unit:
    return parse_unit(unit.label if unit and is_physical(unit) else "")


def by_formula(node: Node, formula: Formula | str, operands: Operands) -> Node:
    """The node, as a formula of those of the operands that it names."""
    parsed = Formula.read(formula) if isinstance(formula, str) else formula
    return replace(
        node, formula=parsed, parts=lambda: [operands[name]().called(name) for name in parsed.names]
    )


def as_sum(node: Node, terms: Callable[[], Iterable[Node]]) -> Node:
    return replace(node, is_sum=True, parts=terms)


def by_rule(node: Node, rule: str, operands: Operands) -> Node:
    return replace(node, rule=rule, parts=lambda: [make().called(name) for name, make in operands.items()])


def each_of(make: Callable[[str], Node], names: Iterable[str]) -> dict[str, Callable[[], Node]]:
    return {name: partial(make, name) for name in names}
