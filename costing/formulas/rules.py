"""The engine's own arithmetic. A rule is written once, as a formula, and is worked out, explained and exported.

A rule is in the language of users' formulas, on plain numbers. It is written for the fullest case. What a project
does not use counts as 0 or 1 and is taken out first, so it costs no time and shows in no explanation or workbook.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

import numpy as np

from costing.arrays import Floats, Mask, Real
from costing.formulas.excel import Rank, Term, translated
from costing.formulas.formula import Formula, written
from costing.formulas.parser import parse
from costing.formulas.simplifying import ONE, ZERO, simplified
from costing.formulas.tree import Call, Name, Negation
from costing.formulas.units import Quantity

# 0 or 1 for a name that is left out, and None for one that stays.
LeftOut: TypeAlias = Callable[[str], int | None]


@dataclass(frozen=True)
class Rule:
    """A formula of the engine, with the name of what it gives. It is parsed when first used.

    >>> needed = Rule("needed", "quantity * (1 + scrap) * assemblies")
    >>> float(needed(quantity=4, scrap=0.25, assemblies=2))
    10.0
    >>> needed.formula({"scrap": 0}.get).text
    'quantity * assemblies'
    >>> needed.term({"quantity": Term("B2"), "scrap": Term("C2"), "assemblies": Term("1")}.get).text
    'B2*(1+C2)'
    """

    name: str
    text: str

    def formula(self, left_out: LeftOut = lambda name: None) -> Formula:
        """As `explain` shows it."""
        tree = simplified(parse(self.text), left_out)
        return Formula(written(tree), tree)

    def value(self, values: Callable[[str], Real]) -> Real:
        """On numbers or arrays, which broadcast. Nothing is left out, so every NaN and shape carries through."""
        return worked_out(self.formula(), values)

    def __call__(self, **given: Real | Mask) -> Floats:
        """The same, but a name that is given as the integer 0 or 1 is left out, and so costs no time."""
        left_out = tuple((name, int(each)) for name, each in given.items() if is_left_out(each))
        formula = unguarded(_without(self, left_out), lambda guard: bool(np.all(given[guard])))
        return np.asarray(worked_out(formula, lambda name: np.asarray(given[name], float)))

    def term(self, cells: Callable[[str], Term]) -> Term:
        """As a spreadsheet's formula. A name whose cell is just "0" or "1" is left out."""
        tree = simplified(parse(self.text), lambda name: _counts_as(cells(name)))
        negated = isinstance(tree, Negation)
        term = translated(tree.operand if isinstance(tree, Negation) else tree, lambda n: cells(written(n)))
        if negated and "^" not in term.text:  # -A1*B1 needs no brackets, but a spreadsheet's -2^2 is 4
            return Term(f"-{term.within(Rank.PRODUCT)}", term.scale, Rank.SUM)
        return -term if negated else term


class Calculation:
    """A table of rules applied to given values. Each name is worked out when first asked for, and once.

    A value may be given as a function, which is then called only if it is needed.

    >>> rules = [Rule("duty", "price * duty_rate"), Rule("landed", "price + duty + freight")]
    >>> line = Calculation(rules, {"price": 10.0, "freight": lambda: 2.0}, left_out={"duty_rate": 0})
    >>> line["landed"], line.formula("landed").text, line.left_out("duty")
    (12.0, 'price + freight', 0)
    """

    def __init__(
        self,
        rules: Iterable[Rule],
        given: Mapping[str, Real | Callable[[], Real]],
        left_out: Mapping[str, int],
    ) -> None:
        self.rules = {rule.name: rule for rule in rules}
        self._given, self._left_out = given, left_out
        self._formulas: dict[str, Formula] = {}
        self._values: dict[str, Real] = {}

    def __getitem__(self, name: str) -> Real:
        """The result may be an operand itself, so it must not be changed in place."""
        if name not in self._values:
            self._values[name] = self._work_out(name)
        return self._values[name]

    def formula(self, name: str) -> Formula:
        """A rule without what is left out."""
        if name not in self._formulas:
            self._formulas[name] = self.rules[name].formula(self.left_out)
        return self._formulas[name]

    def left_out(self, name: str) -> int | None:
        """The 0 or 1 that a name counts as, if it is left out or nothing else remains of its rule."""
        if name in self.rules:
            tree = self.formula(name).tree
            return 0 if tree == ZERO else 1 if tree == ONE else None
        return self._left_out.get(name)

    def _work_out(self, name: str) -> Real:
        if name in self.rules:
            return worked_out(self.formula(name), self.__getitem__)
        given = self._left_out[name] + 0.0 if name in self._left_out else self._given[name]
        return given() if callable(given) else given


def unguarded(formula: Formula, is_not_zero: Callable[[str], bool]) -> Formula:
    """Of `if(x, y / x, 0)`, just `y / x` where x is not zero. That is quicker, and easier to read."""
    match formula.tree:
        case Call("if", (Name(guard), then, _)) if is_not_zero(guard):
            return Formula(written(then), then)
    return formula


def is_left_out(value: object) -> bool:
    return isinstance(value, int) and value in (0, 1)


@cache
def _without(rule: Rule, left_out: tuple[tuple[str, int], ...]) -> Formula:
    return rule.formula(dict(left_out).get)


def _counts_as(cell: Term) -> int | None:
    """One litre is "1" too, but its unit must stay."""
    return 0 if cell.text == "0" else 1 if (cell.text, cell.scale) == ("1", 1.0) else None


def worked_out(formula: Formula, values: Callable[[str], Real]) -> Real:
    return formula.evaluate(lambda leaf: Quantity(values(written(leaf)))).value
