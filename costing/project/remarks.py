"""Tells a formula in a number's cell from a remark that only happens to parse as one, such as "30/35"."""

import math
import re
from functools import lru_cache

from costing.formulas.parser import FormulaError, parse
from costing.formulas.tree import COMPARISONS, Chain, Currency, Name, Node, Number, UnitSymbol, walk

_DATE = re.compile(r"\d+([-/])\d+\1\d+|\d{1,2}/20[2-9]\d")
_ALIKE, _ALIKE_IF_UNSPACED = 2, 4  # two figures within this factor of each other may be two prices


@lru_cache(maxsize=4096)
def why_no_number(text: str) -> str:
    """Why a text that parses and uses no name is still not one number, as the end of a sentence; else empty.

    >>> [bool(why_no_number(text)) for text in ("30/35", "18.50 +10%", "POA", "12 or 15", "30 - 35 mm")]
    [True, True, True, True, True]
    >>> [why_no_number(text) for text in ("120 / 4", "1/3", "3/8 in", "18.50 * (1 + 10%)", "2 * arms")]
    ['', '', '', '', '']
    """
    try:
        tree = parse(text)
    except FormulaError:
        return ""
    nodes = list(walk(tree))
    if any(isinstance(node, Name) for node in nodes):
        return ""
    if _DATE.fullmatch(text):
        return "looks like a date, and is not one number."
    if not any(isinstance(node, Number) for node in nodes):
        return "is not a number."
    return _why_no_sum(tree, text) if isinstance(tree, Chain) else ""


def _why_no_sum(chain: Chain, text: str) -> str:
    operator, figures = chain.operators[0], [_figure(operand) for operand in chain.operands]
    if operator in (*COMPARISONS, "and", "or"):
        return "is not one number."
    if operator in ("+", "-"):
        if any(isinstance(operand, Currency | UnitSymbol) for operand in chain.operands):
            return "is not one number."
        shares = [_unit(operand) == "%" for operand in chain.operands]
        if any(shares) and not all(shares) and figures[0] != 1:
            return "is not one number. To add 10 % to a figure, multiply it: 20 * (1 + 10%)."
    one, other = figures[:2]
    if one is None or other is None or any(figure is not None for figure in figures[2:]):
        return ""
    if chain.operators[0] == "-" and len(figures) == 2 and (one < other or not _unit(chain.operands[0])):
        return "is not one number. Give one figure, not a range."
    same_unit = _unit(chain.operands[0]) in ("", _unit(chain.operands[1]))
    if operator == "/" and same_unit and _may_be_two_figures(one, other, text):
        return f"is not one number. Give one figure or, to divide, put it in brackets: ({text})."
    return ""


def _may_be_two_figures(one: float, other: float, text: str) -> bool:
    if (
        one <= 0
        or other <= 0
        or (one == 1 and other.is_integer())
        or (one, other) == (3, 4)
        or other in (100, 1000)
    ):
        return False
    return abs(math.log(one / other)) < math.log(_ALIKE if " /" in text else _ALIKE_IF_UNSPACED)


def _figure(node: Node) -> float | None:
    """The value of a number, less its unit; None for anything else."""
    if isinstance(node, Chain) and node.operators[0] == " ":
        node = node.operands[0]
    return node.value if isinstance(node, Number) else None


def _unit(node: Node) -> str:
    if isinstance(node, Chain) and node.operators[0] == " ":
        return " ".join(each.symbol for each in node.operands if isinstance(each, UnitSymbol))
    return ""
