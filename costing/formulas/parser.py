"""Turns the text of a formula into its tree.

From loosest to tightest: `or`, `and`, comparisons, `+ -`, `* /`, a leading minus, a number with its units,
`^`. So `30 h / 2 weeks` divides one time by another.
"""

import math
import re
import unicodedata
from functools import lru_cache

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
from costing.formulas.units import UNITS, symbol_of
from costing.problems import did_you_mean

MOST_CHARACTERS = 4000
MOST_NESTING = 25

CURRENCY_CODE = re.compile(r"[A-Z]{3}")
KEYWORDS = ("and", "or", "per")
# Units only when they follow a number, so that they can also be names: `hours * wage`.
_PLURALS = ("seconds", "minutes", "hours", "days", "weeks", "months", "quarters", "years", "pieces")
_LEVELS = (("or",), ("and",), COMPARISONS, ("+", "-"), ("*", "/"))
_SPELLINGS = {
    "=": "==",
    "<>": "!=",
    "≤": "<=",
    "≥": ">=",
    "**": "^",
    "×": "*",
    "·": "*",
    "−": "-",
    "per": "/",
}
GROUPED_DIGITS = r"[0-9]{1,3}(?:[ \u00a0\u202f'’_][0-9]{3})+(?![0-9])"
_TOKEN = re.compile(
    rf"""\s*(?:
    (?P<number>(?:{GROUPED_DIGITS}(?:\.[0-9]*)?|[0-9]+\.?[0-9]*|\.[0-9]+)
        (?:[eE][+-]?[0-9]+)?)
    |(?P<word>[^\W\d]\w*(?:\.\w+)*|[%°])
    |(?P<sign><=|>=|==|!=|<>|\*\*|[-+*/^(),<>=≤≥×·−])
    )""",
    re.VERBOSE,
)
INCH_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]{1,2})/(2|4|8|16|32|64)")
_INCHES = re.compile(rf"(?<![\w./^]){INCH_FRACTION.pattern} ?(?:in|inch|inches)\b", re.IGNORECASE)
_INCH_MARK = re.compile('(?<=[0-9]) ?["”″]')
_FRACTION_SIGNS = {
    ord(sign): " " + unicodedata.normalize("NFKD", sign).replace("⁄", "/") for sign in "½¼¾⅛⅜⅝⅞"
}
_COMMA_NUMBER = re.compile(r"(?<![\w.,])[0-9][0-9.]*(?:,[0-9]+)+(?:\.[0-9]+)?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")


class FormulaError(ValueError):
    """The error for a formula that cannot be read or worked out. Whoever knows its place adds that."""


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    if len(text) > MOST_CHARACTERS:
        raise FormulaError(f"a formula may have at most {MOST_CHARACTERS:,} characters.")
    text = _with_decimal_inches(text.strip().removeprefix("="))
    parser = _Parser(_tokens(_without_thousands_commas(text)))
    tree = parser.expression()
    parser.expect("")
    return tree


def _with_decimal_inches(text: str) -> str:
    """A fraction of an inch is one length, though in any other `3/8 m` the unit would divide.

    >>> _with_decimal_inches('1 1/2" + 3/8 in')
    '1.5 in + 0.375 in'
    """

    def decimal(found: re.Match[str]) -> str:
        return f"{int(found[1] or 0) + int(found[2]) / int(found[3])} in"

    return _INCHES.sub(decimal, _INCH_MARK.sub(" in", " ".join(text.translate(_FRACTION_SIGNS).split())))


def _without_thousands_commas(text: str) -> str:
    """Drop commas that can only group thousands; refuse those that might be something else."""

    def settle(found: re.Match[str]) -> str:
        typed = found[0]
        grouped = _THOUSANDS.fullmatch(typed)
        if _inside_call(text[: found.start()]):
            if grouped:
                raise FormulaError(
                    f'"{typed}" could be one number or two. Drop the comma or put a space after it.'
                )
            return typed
        if grouped and (typed.count(",") > 1 or "." in typed):
            return typed.replace(",", "")
        decimal = typed.replace(".", "").replace(",", ".")
        if grouped:
            raise FormulaError(
                f'"{typed}" can be read two ways. Write {typed.replace(",", "")} or {decimal}.'
            )
        raise FormulaError(f'"{typed}" has a comma. Write decimals with a point, as in {decimal}.')

    return _COMMA_NUMBER.sub(settle, text) if "," in text else text


def _inside_call(before: str) -> bool:
    calls: list[bool] = []
    for bracket in re.finditer(r"(\w\s*)?\(|\)", before):
        calls = calls[:-1] if bracket[0] == ")" else [*calls, bool(bracket[1])]
    return bool(calls and calls[-1])


def _tokens(text: str) -> list[tuple[str, str]]:
    tokens, position, text = [], 0, text.rstrip()
    while position < len(text):
        found = _TOKEN.match(text, position)
        if not found or not found.lastgroup:
            stray = text[position:].lstrip()[0]
            hint = " Write money as a plain number, or with its code: 100 USD." if stray in "$€£¥" else ""
            raise FormulaError(f'"{stray}" has no meaning in a formula.{hint}')
        token = found[found.lastgroup]
        tokens.append(("sign" if token in KEYWORDS else found.lastgroup, _SPELLINGS.get(token, token)))
        position = found.end()
    return [*tokens, ("sign", "")]


def ungrouped(number: str) -> str:
    """A number's text without what sets its thousands apart."""
    return re.sub(r"[^0-9eE.+-]", "", number)


def is_name(word: str) -> bool:
    """Whether a formula would read the word as a name, and not as a unit, a currency or anything else."""
    return bool(re.fullmatch(r"[^\W\d]\w*", word)) and word not in KEYWORDS and isinstance(_word(word), Name)


def _word(word: str, after_number: bool = False) -> Node:
    if word in UNITS and (after_number or word not in _PLURALS):
        return UnitSymbol(word)
    if CURRENCY_CODE.fullmatch(word):
        return Currency(word)
    symbol = symbol_of(word) if after_number else None  # no name can stand there
    return UnitSymbol(symbol) if symbol else Name(word)


class _Parser:
    """A recursive-descent parser, with a method for each level of precedence."""

    def __init__(self, tokens: list[tuple[str, str]]) -> None:
        self._tokens = tokens
        self._at = 0
        self._depth = 0

    def expression(self, level: int = 0) -> Node:
        if level == len(_LEVELS):
            return self._signed(with_units=True)
        operands, operators = [self.expression(level + 1)], []
        while operator := self._take(*_LEVELS[level]):
            operators.append(operator)
            operands.append(self.expression(level + 1))
        return Chain(tuple(operands), tuple(operators)) if operators else operands[0]

    def expect(self, sign: str) -> None:
        token = self._tokens[self._at][1]
        if token != sign:
            raise FormulaError(
                f'"{token}" is not expected here.' if token else "a closing bracket is missing."
            )
        self._at += 1

    def _take(self, *signs: str) -> str | None:
        kind, token = self._tokens[self._at]
        if kind == "sign" and token in signs:
            self._at += 1
            return token
        return None

    def _signed(self, with_units: bool) -> Node:
        self._depth += 1
        if self._depth > MOST_NESTING:
            raise FormulaError(f"a formula may be nested at most {MOST_NESTING} deep.")
        if sign := self._take("-", "+"):
            node = self._signed(with_units)
            node = Negation(node) if sign == "-" else node
        else:
            node = self._measured() if with_units else self._power()
        self._depth -= 1
        return node

    def _measured(self) -> Node:
        operands = [self._power()]
        while self._tokens[self._at][0] == "word":
            word = self._tokens[self._at][1]
            if isinstance(_word(word, after_number=True), Name):
                hint = did_you_mean(word, UNITS) or " To multiply by a name, write * before it."
                raise FormulaError(f'"{word}" is not a unit.{hint}')
            operands.append(self._power(after_number=True))
        return Chain(tuple(operands), (" ",) * (len(operands) - 1)) if operands[1:] else operands[0]

    def _power(self, after_number: bool = False) -> Node:
        base = self._primary(after_number)
        return Power(base, self._signed(with_units=False)) if self._take("^") else base

    def _primary(self, after_number: bool) -> Node:
        if self._take("("):
            inner = self.expression()
            self.expect(")")
            return Brackets(inner)
        kind, token = self._tokens[self._at]
        if kind == "sign":
            raise FormulaError(f'a value is missing before "{token}".' if token else "a value is missing.")
        self._at += 1
        if kind == "number":
            value = float(ungrouped(token))
            if math.isinf(value):
                raise FormulaError(f"{token} is too large a number.")
            return Number(value, token)
        if not self._take("("):
            return _word(token, after_number)
        arguments = [self.expression()]
        while self._take(","):
            arguments.append(self.expression())
        self.expect(")")
        return Call(token.lower(), tuple(arguments))
