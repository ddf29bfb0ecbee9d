"""A line rule as a node."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import cast

from costing.analysis.explanation.nodes import Node, by_formula
from costing.formulas.rules import Rule, unguarded

# The 0 or 1 that a name counts as, if there is nothing to show of it. A node with a `name` is shown by that.
Operand = Node | int


def ruled(node: Node, rule: Rule, operands: Mapping[str, Operand] | Callable[[str], Operand]) -> Node:
    """The node, which has the engine's value, as the rule's formula. A lone operand stands in its place."""
    operand = cache(operands if callable(operands) else operands.__getitem__)

    def left_out(name: str) -> int | None:
        return found if isinstance(found := operand(name), int) else None

    formula = unguarded(rule.formula(left_out), lambda name: cast(Node, operand(name)).value != 0)
    parts = {name: part for name in formula.names if isinstance(part := operand(name), Node)}
    if formula.text in parts and is_same(parts[formula.text], node):
        lone = parts[formula.text]
        return replace(lone, label=node.label, name="", is_money=node.is_money or lone.is_money)
    text = formula.filled_in(lambda name: parts[name].name or name)
    return by_formula(node, text, {part.name or name: partial(replace, part) for name, part in parts.items()})


def unless(usual: int, node: Node) -> Operand:
    """Left out if it is just the 0 or 1 that changes nothing."""
    return usual if node.value == usual and not node.unit else node


def is_same(one: Node, other: Node) -> bool:
    return math.isclose(one.value, other.value, rel_tol=1e-9, abs_tol=1e-12)
