"""A parsed formula with its place, and how it is worked out and shown."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import assert_never

import numpy as np

from costing.formulas import functions
from costing.formulas.parser import GROUPED_DIGITS, FormulaError, parse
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
    walk,
)
from costing.formulas.units import UNITS, Quantity, UnitError, parse_unit
from costing.problems import InputError, Origin, bad_input

Lookup = Callable[[Name | Currency], Quantity]
# A number, any currency, and the rest.
_LITERAL = re.compile(
    rf"[-+]?(?:{GROUPED_DIGITS}|[0-9.])[0-9.,]*(?:[eE][-+]?[0-9]+)?\s*(?:[A-Z]{{3}}\b)?(.*)"
)
# A number that is not the power of a unit, as the 3 is in "kg/m3" and "m^-3".
_SECOND_NUMBER = re.compile(r"(?<![\w^])(?<!\^-)[0-9]")


@dataclass(frozen=True)
class Formula:
    """A formula as it was typed and as it was parsed, with its place.

    `name` is what an override calls it: `wage`, `business.price`. A formula in a cell has none.
    """

    text: str
    tree: Node
    origin: Origin | None = None
    name: str = ""

    @classmethod
    def read(cls, text: str, origin: Origin | None = None, name: str = "") -> "Formula":
        try:
            return cls(text.strip(), parse(text), origin, name)
        except FormulaError as error:
            raise _located(text, error, origin) from None

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.name for node in walk(self.tree) if isinstance(node, Name)))

    @cached_property
    def currencies(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(node.code for node in walk(self.tree) if isinstance(node, Currency)))

    @cached_property
    def unit(self) -> str | None:
        """The unit, less any currency, of a formula that is just a number with one; else None.

        >>> [Formula.read(text).unit for text in ("20 kN", "30 EUR / h", "7", "2 * wage", "38 / 19")]
        ['kN', '/h', '', None, None]
        """
        literal = _LITERAL.fullmatch(self.text)
        if self.names or not literal or _SECOND_NUMBER.search(literal[1]):
            return None
        try:
            parse_unit(literal[1])
        except UnitError:
            return None
        return re.sub(r"\s*/\s*", "/", literal[1].strip())

    def evaluate(self, lookup: Lookup, node: Node | None = None) -> Quantity:
        """Work out the formula, or one node of it. The result may hold NaN or infinity."""
        try:
            with np.errstate(all="ignore"):
                return _evaluate(node or self.tree, lookup)
        except FormulaError as error:
            raise _located(self.text, error, self.origin) from None

    def filled_in(self, show: Callable[[str], str]) -> str:
        """The formula with each name replaced by what `show` gives for it.

        >>> Formula.read("hours*wage + 5").filled_in({"hours": "2 h", "wage": "30/h"}.get)
        '2 h * (30/h) + 5'
        """
        return written(self.tree, show)


def _located(text: str, error: FormulaError, origin: Origin | None) -> InputError:
    shown = text if len(text) <= 60 else text[:57] + "..."
    return bad_input("bad-formula", f'in "{shown}": {error}', origin)


def _evaluate(node: Node, lookup: Lookup) -> Quantity:
    match node:
        case Number(value, _):
            return Quantity(value)
        case UnitSymbol(symbol):
            return Quantity(*UNITS[symbol])
        case Name() | Currency():
            return lookup(node)
        case Brackets(inner):
            return _evaluate(inner, lookup)
        case Negation(operand):
            inside = _evaluate(operand, lookup)
            return Quantity(0.0 - inside.value, inside.dimension)  # a plain minus would make -0 of 0
        case Power(base, exponent):
            return functions.power(_evaluate(base, lookup), _evaluate(exponent, lookup))
        case Call(function, arguments):
            return functions.call(function, [_evaluate(argument, lookup) for argument in arguments])
        case Chain(operands, operators):
            return _chained([_evaluate(operand, lookup) for operand in operands], operators)
    assert_never(node)


def _chained(values: list[Quantity], operators: tuple[str, ...]) -> Quantity:
    if operators[0] in COMPARISONS:  # a < b < c means both, as in mathematics
        truths = map(functions.operate, operators, values, values[1:])
        return reduce(lambda a, b: functions.operate("and", a, b), truths)
    result = values[0]
    for operator, value in zip(operators, values[1:], strict=True):
        result = functions.operate(operator, result, value)
    return result


def written(node: Node, show: Callable[[str], str] = str) -> str:
    """A tree as text, with each name as `show` gives it."""
    match node:
        case Number(_, text) | UnitSymbol(text) | Currency(text):
            return text
        case Name(name):
            shown = show(name)
            return f"({shown})" if "/" in shown or shown.startswith("-") else shown
        case Brackets(inner):
            return f"({written(inner, show)})"
        case Negation(operand):
            return f"-{written(operand, show)}"
        case Power(base, exponent):
            shown = written(base, show)
            shown = f"({shown})" if " " in shown and isinstance(base, Name) and shown[0] != "(" else shown
            return f"{shown}^{written(exponent, show)}"
        case Call(function, arguments):
            return f"{function}({', '.join(written(argument, show) for argument in arguments)})"
        case Chain(operands, operators):
            joints = [" " if operator == " " else f" {operator} " for operator in operators]
            return "".join(j + written(o, show) for j, o in zip(["", *joints], operands, strict=True))
    assert_never(node)
