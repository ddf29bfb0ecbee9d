"""The tree that a formula is parsed into."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")


@dataclass(frozen=True, slots=True)
class Number:
    value: float
    text: str


@dataclass(frozen=True, slots=True)
class UnitSymbol:
    symbol: str


@dataclass(frozen=True, slots=True)
class Currency:
    """A currency's code, which is worth its exchange rate."""

    code: str


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Negation:
    operand: "Node"


@dataclass(frozen=True, slots=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True, slots=True)
class Chain:
    """Operands with operators of one precedence, applied from the left. The operator " " joins number and unit."""

    operands: tuple["Node", ...]
    operators: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Call:
    function: str
    arguments: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Brackets:
    inner: "Node"


Node: TypeAlias = Number | UnitSymbol | Currency | Name | Negation | Power | Chain | Call | Brackets


def walk(node: Node) -> Iterator[Node]:
    """The node and all that is under it."""
    yield node
    match node:
        case Negation(child) | Brackets(child):
            yield from walk(child)
        case Power(base, exponent):
            yield from walk(base)
            yield from walk(exponent)
        case Chain(children, _) | Call(_, children):
            for child in children:
                yield from walk(child)


def is_condition(node: Node) -> bool:
    """Whether the node is true or false, and not an amount."""
    if isinstance(node, Brackets):
        return is_condition(node.inner)
    return isinstance(node, Chain) and node.operators[0] in (*COMPARISONS, "and", "or")


def adds_percentage(node: Node) -> bool:
    """Whether the node is a percentage of nothing, such as `10%`, or a sum with one."""
    match node:
        case Negation(child) | Brackets(child):
            return adds_percentage(child)
        case Chain(operands, ("+" | "-", *_)):
            return any(map(adds_percentage, operands))
        case Chain((Number(), UnitSymbol("%" | "percent")), (" ",)):
            return True
    return False


def sides(node: Node) -> tuple[Node, str, Node] | None:
    """The two sides and the operator of a single comparison."""
    if isinstance(node, Brackets):
        return sides(node.inner)
    if isinstance(node, Chain) and len(node.operators) == 1 and node.operators[0] in COMPARISONS:
        return node.operands[0], node.operators[0], node.operands[1]
    return None
