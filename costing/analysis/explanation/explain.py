"""Unfolds a figure into a tree of limited depth, with the numbers filled in."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace

from costing.analysis.explanation.figures import Tracer
from costing.analysis.explanation.lookup import looked_up
from costing.analysis.explanation.nodes import Node
from costing.estimate.context import Stage
from costing.formulas.display import fixed, price, shown
from costing.formulas.units import PLAIN, Quantity, parse_unit
from costing.model.model import Model

MOST_TERMS = 6
MOST_BRANCHES = 36


@dataclass
class Branch:
    """One figure of an explanation as it is shown, with the figures under it.

    Those are left out if it is `cut` by the depth, or `repeated` from elsewhere.
    """

    node: Node
    value: str
    filled_in: str = ""
    branches: list["Branch"] = field(default_factory=list)
    cut: bool = False
    repeated: bool = False


@dataclass(frozen=True)
class Explanation:
    """The answer to how a figure comes about: a tree of the figures behind it.

    `others` are figures that the same words may name. `summed` says that small terms were joined.
    """

    tree: Branch
    stage: Stage
    depth: int
    others: list[str]
    cut: bool
    summed: bool


def explain(model: Model, words: str, stage: Stage, depth: int | None, in_full: bool = False) -> Explanation:
    """Level by level, so that a figure which comes up twice is unfolded where it is nearest to the top.

    With no `depth`, it has as many levels as make about a screen. Raises InputError.
    """
    node, others = looked_up(Tracer(model), words, stage)
    tree, summed, count, reached = _branch(node), False, 1, 0
    level: list[Branch] = [tree]
    unfolded: set[Hashable] = set()
    while opening := list(_with_parts(level, unfolded)):
        listed = [(branch, parts if in_full else _shortened(branch.node, parts)) for branch, parts in opening]
        count += sum(len(parts) for _, parts in listed)
        if reached == depth or (depth is None and reached and count > MOST_BRANCHES):
            for branch in level:
                if branch.repeated and branch.node.key not in unfolded:  # its twin is cut too
                    branch.cut, branch.repeated = True, False
            for branch, _ in opening:
                branch.cut = True
            return Explanation(tree, stage, reached, others, True, summed)
        for branch, parts in listed:
            of_money = branch.node.is_sum and branch.node.is_money
            branch.branches = [_branch(replace(part, is_money=part.is_money or of_money)) for part in parts]
            unfolded.add(branch.node.key)
        summed |= any(len(some) < len(every) for (_, some), (_, every) in zip(listed, opening, strict=True))
        level, reached = [each for branch, _ in listed for each in branch.branches], reached + 1
    return Explanation(tree, stage, reached, others, False, summed)


def _with_parts(level: list[Branch], unfolded: set[Hashable]) -> Iterator[tuple[Branch, list[Node]]]:
    """The branches of a level that have parts and come up for the first time. It fills their formulas in."""
    seen = set(unfolded)
    for branch in level:
        if not (parts := list(branch.node.parts())):
            continue
        branch.repeated = branch.node.key is not None and branch.node.key in seen
        seen.add(branch.node.key)
        if formula := branch.node.formula:
            values = {part.name: _in_formula(part) for part in parts if part.name}
            branch.filled_in = formula.filled_in(values.__getitem__)
        if not branch.repeated:
            yield branch, parts


def _shortened(whole: Node, terms: list[Node]) -> list[Node]:
    if not whole.is_sum or len(terms) <= MOST_TERMS + 1:
        return terms
    terms = terms if whole.in_order else sorted(terms, key=lambda term: -abs(term.value))
    rest = terms[MOST_TERMS:]
    total = Quantity(sum(term.value for term in rest), whole.quantity.dimension if whole.quantity else PLAIN)
    return [*terms[:MOST_TERMS], Node(f"{len(rest):,} more", total, whole.unit)]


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
