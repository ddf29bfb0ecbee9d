"""Unfolds a figure into a tree of limited depth, with the numbers filled in."""

import math
from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass, field, replace

from costing.analysis.explanation.figures import Tracer
from costing.analysis.explanation.lookup import looked_up
from costing.analysis.explanation.nodes import Node
from costing.estimate.job import Stage
from costing.formulas.display import fixed, price, shown
from costing.formulas.units import PLAIN, Quantity, parse_unit
from costing.model.model import Model

MOST_TERMS = 6


@dataclass
class Branch:
    """A node with those under it. They are left out if it is `cut` by the depth, or `repeated` from elsewhere."""

    node: Node
    value: str
    filled_in: str = ""
    branches: list["Branch"] = field(default_factory=list)
    cut: bool = False
    repeated: bool = False


@dataclass(frozen=True)
class Explanation:
    """`others` are further things that the same words may name. `summed` says that small terms were put together."""

    tree: Branch
    stage: Stage
    depth: int
    others: list[str]
    cut: bool
    summed: bool


def explain(model: Model, words: str, stage: Stage, depth: int, in_full: bool = False) -> Explanation:
    """Level by level, so that a figure which comes up twice is unfolded where it is nearest to the top."""
    node, others = looked_up(Tracer(model), words, stage)
    tree, cut, summed = _branch(node), False, False
    waiting = deque([(tree, 0)])
    unfolded: set[Hashable] = set()
    while waiting:
        branch, level = waiting.popleft()
        if not (parts := list(branch.node.parts())):
            continue
        if branch.node.key in unfolded:
            branch.repeated = True
            continue
        if formula := branch.node.formula:
            values = {part.name: _in_formula(part) for part in parts if part.name}
            branch.filled_in = formula.filled_in(values.__getitem__)
        if level == depth:
            branch.cut = cut = True
            continue
        if branch.node.key is not None:
            unfolded.add(branch.node.key)
        if branch.node.is_sum:
            parts = [replace(part, is_money=part.is_money or branch.node.is_money) for part in parts]
            if not in_full and len(parts) > MOST_TERMS + 1:
                parts, summed = _largest(branch.node, parts), True
        branch.branches = [_branch(part) for part in parts]
        waiting.extend((each, level + 1) for each in branch.branches)
    return Explanation(tree, stage, depth, others, cut, summed)


def _largest(whole: Node, terms: list[Node]) -> list[Node]:
    terms = sorted(terms, key=lambda term: -abs(term.value))
    rest = terms[MOST_TERMS:]
    total = Quantity(sum(term.value for term in rest), whole.quantity.dimension if whole.quantity else PLAIN)
    return [*terms[:MOST_TERMS], Node(f"{len(rest):,} more", total, whole.unit, is_money=whole.is_money)]


def _branch(node: Node) -> Branch:
    node = node.opened() if node.opened else node
    return Branch(node, _value(node))


def _value(node: Node) -> str:
    if node.text or node.quantity is None:
        return node.text
    if not math.isfinite(node.value):
        return "never" if node.value > 0 else "none"
    if node.is_money and (node.unit or node.quantity.dimension == PLAIN):
        return price(node.value / parse_unit(node.unit or "").factor) + (node.unit or "")
    return shown(node.quantity, node.unit)


def _in_formula(node: Node) -> str:
    """With as many digits as it takes to check the formula by hand."""
    if node.quantity is None or not math.isfinite(node.value):
        return _value(node)
    if node.is_money and not node.unit and abs(node.value - float(fixed(node.value).replace(",", ""))) < 1e-9:
        return _value(node)
    return shown(node.quantity, node.unit)
