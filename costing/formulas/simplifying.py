"""Takes out of a formula's tree what adds nothing and what multiplies by one."""

from collections.abc import Callable, Iterable

from costing.formulas.tree import Brackets, Call, Chain, Name, Negation, Node, Number, Power

ZERO, ONE = Number(0.0, "0"), Number(1.0, "1")


def simplified(node: Node, left_out: Callable[[str], int | None]) -> Node:
    """The tree without the names for which `left_out` gives 0 or 1.

    A product ends at its first zero, and a settled `if` takes one branch: the other names are not asked about.
    """

    def simple(node: Node) -> Node:
        match node:
            case Name(name):
                counts_as = left_out(name)
                return node if counts_as is None else ONE if counts_as else ZERO
            case Brackets(inner):
                return simple(inner)
            case Negation(operand):
                return _negated(simple(operand))
            case Power(base, exponent):
                base = simple(base)
                return ONE if base == ONE else Power(_atom(base), _atom(simple(exponent)))
            case Call("if", (condition, then, otherwise)) if (truth := simple(condition)) in (ZERO, ONE):
                return simple(then if truth == ONE else otherwise)
            case Call(function, arguments):
                return Call(function, tuple(map(simple, arguments)))
            case Chain(operands, ("+" | "-", *_) as signs):
                return _sum(zip(("+", *signs), map(simple, operands), strict=True))
            case Chain(operands, ("*" | "/", *_) as signs):
                return _product(zip(("*", *signs), map(simple, operands), strict=True))
            case Chain(operands, signs):
                return Chain(tuple(_bracketed(simple(operand)) for operand in operands), signs)
        return node

    return simple(node)


def _sum(terms: Iterable[tuple[str, Node]]) -> Node:
    kept = [(sign, term) for sign, term in terms if term != ZERO]
    if not kept or kept == [("+", ONE), ("-", ONE)]:
        return ZERO
    (sign, first), *rest = kept
    return _chain(_negated(first) if sign == "-" else first, rest, bare=("*", "/"))


def _product(factors: Iterable[tuple[str, Node]]) -> Node:
    """The minus of its first factor becomes that of the whole, so that it needs no brackets."""
    kept = []
    for sign, factor in factors:
        if (sign, factor) == ("*", ZERO):
            return ZERO
        if factor != ONE:
            kept.append((sign, factor))
    first = kept.pop(0)[1] if kept and kept[0][0] == "*" else ONE
    return _negated(_chain(first.operand, kept)) if isinstance(first, Negation) else _chain(first, kept)


def _chain(first: Node, rest: list[tuple[str, Node]], bare: tuple[str, ...] = ()) -> Node:
    if not rest:
        return first
    head = first if isinstance(first, Negation) else _bracketed(first, ("*", "/"))
    return Chain((head, *(_bracketed(node, bare) for _, node in rest)), tuple(sign for sign, _ in rest))


def _negated(node: Node) -> Node:
    return ZERO if node == ZERO else Negation(_bracketed(node, ("*", "/")))


def _bracketed(node: Node, bare: tuple[str, ...] = ()) -> Node:
    """In brackets if it has operators, unless they are among those that may stand `bare`."""
    loose = isinstance(node, Chain) and node.operators[0] not in (" ", *bare)
    return Brackets(node) if loose or isinstance(node, Negation) else node


def _atom(node: Node) -> Node:
    return Brackets(node) if isinstance(node, Chain | Negation | Power) else node
