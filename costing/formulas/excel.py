"""A formula as a spreadsheet would have it, given the cell that holds each name.

A cell keeps the unit in which its user wrote it. Units travel beside the text as a `scale`, and show as a
factor only where they do not cancel: hours times a wage an hour is just `hours*wage`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import reduce
from typing import assert_never

from costing.arrays import SLACK
from costing.formulas.tree import (
    COMPARISONS,
    Brackets,
    Call,
    Chain,
    Currency,
    Name,
    Negation,
    Node,
    Number,
    Power,
    UnitSymbol,
)
from costing.formulas.units import UNITS


class Rank(IntEnum):
    """How tightly a text holds together. A TRUTH is TRUE or FALSE, and no number yet."""

    TRUTH = 0
    SUM = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


def numeral(value: float) -> str:
    """To the 15 digits that a spreadsheet keeps."""
    return f"{value + 0.0:.15G}"


@dataclass(frozen=True)
class Term:
    """Text for a spreadsheet's formula. Its value times `scale` is the value in SI.

    >>> (Term("A1", 1e-3) ** 2 * Term("B1")).to(1e-6).text
    'A1^2*B1'
    >>> (Term("A1", 3600) + Term("B1", 60)).text
    'A1+B1/60'
    """

    text: str
    scale: float = 1.0
    rank: Rank = Rank.ATOM
    __array_ufunc__ = None  # so that a numpy number on the left leaves the product to this class

    def __str__(self) -> str:
        """The value in SI, safe to use beside any operator but ^."""
        return self.to(1.0).within(Rank.PRODUCT)

    def within(self, rank: Rank) -> str:
        """As a number, in brackets unless it holds together as tightly as `rank`."""
        if self.rank == Rank.TRUTH:
            return f"IF({self.text},1,0)"
        return self.text if self.rank >= rank else f"({self.text})"

    def to(self, scale: float) -> "Term":
        """The same value as a number of another unit."""
        factor = self.scale / scale
        if math.isclose(factor, 1.0, rel_tol=1e-13) or self.text == "0":
            return Term(self.within(Rank.SUM), scale, self.rank or Rank.ATOM)
        times, over = _factor(factor), _factor(1 / factor)
        divides = (len(over), factor > 1) < (len(times), factor < 1)
        bare = replace(self, scale=1.0)
        return replace(bare / Term(over) if divides else bare * Term(times), scale=scale)

    def number_of(self, scale: float) -> "Term":
        """How many of a unit it is, as a plain number."""
        return replace(self.to(scale), scale=1.0)

    @property
    def condition(self) -> str:
        return self.text if self.rank == Rank.TRUTH else f"{self.text}<>0"

    def __neg__(self) -> "Term":
        # A spreadsheet's minus binds tighter than ^: -2^2 is 4 there.
        return Term(f"-{self.within(Rank.ATOM)}", self.scale, Rank.SUM)

    def __add__(self, other: "Term") -> "Term":
        return Term(f"{self.within(Rank.SUM)}+{other.to(self.scale).text}", self.scale, Rank.SUM)

    def __sub__(self, other: "Term") -> "Term":
        right = other.to(self.scale).within(Rank.PRODUCT)
        return Term(f"{self.within(Rank.SUM)}-{right}", self.scale, Rank.SUM)

    def __mul__(self, other: "Term") -> "Term":
        scale = self.scale * other.scale
        if "1" in (self.text, other.text):
            kept = other if self.text == "1" else self
            return Term(kept.within(Rank.SUM), scale, kept.rank or Rank.ATOM)
        return Term(f"{self.within(Rank.PRODUCT)}*{other.within(Rank.PRODUCT)}", scale, Rank.PRODUCT)

    def __rmul__(self, number: float) -> "Term":
        return constant(number) * self

    def __truediv__(self, other: "Term") -> "Term":
        scale = self.scale / other.scale
        if other.text == "1":
            return Term(self.within(Rank.SUM), scale, self.rank or Rank.ATOM)
        return Term(f"{self.within(Rank.PRODUCT)}/{other.within(Rank.POWER)}", scale, Rank.PRODUCT)

    def __pow__(self, exponent: "Term | int") -> "Term":
        power = constant(exponent) if isinstance(exponent, int) else exponent.to(1.0)
        whole = power.text.removeprefix("-").isdecimal() and abs(int(power.text)) < 10
        base = self if whole else self.to(1.0)
        scale = base.scale ** int(power.text) if whole else 1.0
        if base.text == "1":
            return Term("1", scale)
        text = f"{base.within(Rank.ATOM)}^{power.within(Rank.ATOM)}"
        # Excel has no value for 0^0.
        return Term(text, scale, Rank.POWER) if power.text != "0" else ONE


ZERO, ONE = Term("0"), Term("1")
Lookup = Callable[[Name | Currency], Term]


def constant(value: float) -> Term:
    return Term(numeral(value), rank=Rank.SUM if value < 0 else Rank.ATOM)


def _factor(value: float) -> str:
    """Without the noise that converting to SI and back leaves in the last digits."""
    short = float(f"{value:.10g}")
    return numeral(short if math.isclose(short, value, rel_tol=1e-13) else value)


def rounded_up(text: str) -> str:
    """The next whole number, where 3.0000000000000004 counts as 3."""
    return f"-INT(-ROUND({text},9))"


def compared(left: Term, operator: str, right: Term) -> Term:
    """Values within a billionth of each other are equal.

    >>> compared(Term("A1"), "<=", Term("36")).text
    'A1-36<=1E-09*ABS(36)'
    """
    gap, slack = (left - right).text, f"{numeral(SLACK)}*ABS({right.to(left.scale).text})"
    if right.text == "0":
        return Term(f"{left.within(Rank.SUM)}{_SIGNS.get(operator, operator)}0", rank=Rank.TRUTH)
    if operator in _SIGNS:
        return Term(f"ABS({gap}){'<=' if operator == '==' else '>'}{slack}", rank=Rank.TRUTH)
    return Term(f"{gap}{operator}{'-' if operator in ('<', '>=') else ''}{slack}", rank=Rank.TRUTH)


_SIGNS = {"==": "=", "!=": "<>"}
_ARITHMETIC: dict[str, Callable[[Term, Term], Term]] = {
    "+": Term.__add__,
    "-": Term.__sub__,
    "*": Term.__mul__,
    " ": Term.__mul__,
    "/": Term.__truediv__,
}
_ROUNDINGS: dict[str, Callable[[str], Term]] = {
    "ceil": lambda text: Term(rounded_up(text), rank=Rank.SUM),
    "floor": lambda text: Term(f"INT(ROUND({text},9))"),
    "round": lambda text: Term(f"ROUND(ROUND({text},9),0)"),
    "mround": lambda text: Term(f"ROUND(ROUND({text},9),0)"),
}


def translated(node: Node, lookup: Lookup) -> Term:
    """The tree must be one that has been worked out, so that its units and functions are known to fit.

    >>> from costing.formulas.parser import parse
    >>> cells = {Name("time"): Term("B2", 60), Name("wage"): Term("B3", 1 / 3600)}
    >>> translated(parse("(time + 0.5 h) * wage - 2^2"), cells.get).to(1).text
    '((B2+0.5*60)*B3-2^2*60)/60'
    """
    match node:
        case Number(value, _):
            return constant(value)
        case UnitSymbol(symbol):
            return Term("1", UNITS[symbol].factor)
        case Name() | Currency():
            return lookup(node)
        case Brackets(inner):
            return translated(inner, lookup)
        case Negation(operand):
            return -translated(operand, lookup)
        case Power(base, exponent):
            return translated(base, lookup) ** translated(exponent, lookup)
        case Chain((Number(value, _), UnitSymbol("%")), (" ",)):
            return Term(f"{numeral(value)}%")
        case Chain(operands, operators):
            return _chained([translated(operand, lookup) for operand in operands], operators)
        case Call(function, arguments):
            return _called(function, [translated(argument, lookup) for argument in arguments])
    assert_never(node)


def _chained(terms: Sequence[Term], operators: Sequence[str]) -> Term:
    if operators[0] in COMPARISONS:
        truths = list(map(compared, terms, operators, terms[1:]))
        return _chained(truths, ["and"]) if truths[1:] else truths[0]
    if operators[0] in ("and", "or"):
        return Term(f"{operators[0].upper()}({','.join(term.condition for term in terms)})", rank=Rank.TRUTH)
    steps = zip(operators, terms[1:], strict=True)
    return reduce(lambda left, step: _ARITHMETIC[step[0]](left, step[1]), steps, terms[0])


def _called(function: str, terms: Sequence[Term]) -> Term:
    if function in _ROUNDINGS:
        step = terms[1] if terms[1:] else ONE
        return _ROUNDINGS[function]((terms[0] / step).to(1.0).text) * step
    conditions, values = ([terms[0].condition], terms[1:]) if function == "if" else ([], terms)
    scale = values[0].scale if function in ("if", "min", "max", "abs") else 1.0
    return Term(f"{function.upper()}({','.join([*conditions, *(v.to(scale).text for v in values)])})", scale)
