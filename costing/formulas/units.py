"""The units that formulas know, and numbers that carry a dimension.

The list is closed on purpose. Units and names share one syntax (`30 h / week * wage`), so with a general
library's thousands of symbols a mistyped name would often be a unit. Here a year is 52 weeks, money is a
plain number, and an angle is a dimension, so that `1500 / min` is never taken for `1500 rpm`.
"""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from costing.arrays import Real
from costing.formulas.unit_words import DOUBTFUL, EVERYDAY, PER, SPELLINGS, plain
from costing.problems import Origin, bad_input, did_you_mean


class Dimension(NamedTuple):
    """A physical dimension, as the exponents of the base units."""

    kg: float = 0
    m: float = 0
    A: float = 0
    rad: float = 0
    s: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        if other == PLAIN:
            return self
        return Dimension(*(round(a + power * b, 9) for a, b in zip(self, other, strict=True)))

    def __str__(self) -> str:
        """The SI unit; empty for a plain number."""
        for symbol in ("N", "Pa", "N m", "W", "V"):
            if parse_unit(symbol).dimension == self:
                return symbol
        above: list[str] = []
        below: list[str] = []
        for name, power in self._asdict().items():
            if power:
                (above if power > 0 else below).append(name if abs(power) == 1 else f"{name}^{abs(power):g}")
        return "/".join([" ".join(above) or "1", *below]) if above or below else ""


PLAIN = Dimension()


@dataclass(frozen=True, slots=True)
class Quantity:
    """A value in SI, with its dimension."""

    value: Real
    dimension: Dimension = PLAIN


class Unit(NamedTuple):
    """A unit, with the `factor` that turns a number of it into SI."""

    factor: float
    dimension: Dimension = PLAIN


class UnitError(ValueError):
    """The error for a text that is no unit. It is worded late, as the search for a near unit is slow."""

    def __str__(self) -> str:
        return why_unknown(self.args[0])


WEEK = 7 * 24 * 3600.0
YEAR = 52 * WEEK
MONTH = YEAR / 12
GRAVITY = 9.80665

# Spellings, how many, of what. Each row uses only the rows above it.
_DERIVED: tuple[tuple[str, float, str], ...] = (
    ("each ea pc pcs piece pieces", 1, ""),
    ("% percent", 0.01, ""),
    ("kilogram kilograms", 1, "kg"),
    ("g gram grams", 1e-3, "kg"),
    ("mg", 1e-6, "kg"),
    ("t tonne tonnes", 1e3, "kg"),
    ("lb lbs", 0.45359237, "kg"),
    ("oz", 1 / 16, "lb"),
    ("metre metres meter meters", 1, "m"),
    ("km", 1e3, "m"),
    ("dm", 0.1, "m"),
    ("cm", 1e-2, "m"),
    ("mm", 1e-3, "m"),
    ("um µm μm", 1e-6, "m"),
    ("in inch inches", 0.0254, "m"),
    ("ft foot feet", 12, "in"),
    ("yd", 3, "ft"),
    ("l L litre litres liter liters", 1e-3, "m^3"),
    ("ml mL cc", 1e-6, "m^3"),
    ("gal", 231, "in^3"),
    ("sec second seconds", 1, "s"),
    ("ms", 1e-3, "s"),
    ("min minute minutes", 60, "s"),
    ("h hr hour hours", 3600, "s"),
    ("day days", 24, "h"),
    ("week weeks", WEEK, "s"),
    ("month months", MONTH, "s"),
    ("quarter quarters", YEAR / 4, "s"),
    ("year years yr", YEAR, "s"),
    ("Hz", 1, "1/s"),
    ("deg degree degrees °", math.pi / 180, "rad"),
    ("rev revs", 2 * math.pi, "rad"),
    ("rpm", 1, "rev/min"),
    ("N", 1, "kg m/s^2"),
    ("kN", 1e3, "N"),
    ("MN", 1e6, "N"),
    ("kgf", GRAVITY, "N"),
    ("lbf", GRAVITY, "lb m/s^2"),
    ("kip", 1e3, "lbf"),
    ("Nm J", 1, "N m"),
    ("Nmm mNm", 1e-3, "N m"),
    ("kNm kJ", 1e3, "N m"),
    ("Pa", 1, "N/m^2"),
    ("kPa", 1e3, "Pa"),
    ("MPa", 1e6, "Pa"),
    ("GPa", 1e9, "Pa"),
    ("bar", 1e5, "Pa"),
    ("psi", 1, "lbf/in^2"),
    ("ksi kpsi", 1e3, "psi"),
    ("W", 1, "J/s"),
    ("kW", 1e3, "W"),
    ("hp", 550, "ft lbf/s"),
    ("Wh", 1, "W h"),
    ("kWh", 1, "kW h"),
    ("mA", 1e-3, "A"),
    ("Ah", 1, "A h"),
    ("mAh", 1, "mA h"),
    ("V", 1, "W/A"),
    ("ohm Ω", 1, "V/A"),
)

UNITS = {name: Unit(1.0, Dimension(**{name: 1})) for name in Dimension._fields}
_TYPED: dict[str, str] = dict(SPELLINGS)  # symbols by what people type for them; capitals are added below
_TYPED_WORD = re.compile(r"[^\W\d_²³⁴]+\.?")
_TERM = re.compile(r"\s*([/*·]|per\b)?\s*(1|%|°|[^\W\d_²³⁴]+)(?:\^?(-?\d)|([²³⁴]))?\s*")


@cache
def parse_unit(text: str) -> Unit:
    """Read a unit such as `kg/m3`, `N m` or `/ h`. A `/` divides by the one symbol that follows it.

    >>> parse_unit("g/cm3").factor
    999.9999999999999
    """
    factor, dimension, position = 1.0, PLAIN, 0
    while text[position:].strip():
        term = _TERM.match(text, position)
        if not term or len(text) > 60 or not (symbol := _symbol_of_term(term)):
            raise UnitError(text)
        power = int(term[3] or ("²³⁴".index(term[4]) + 2 if term[4] else 1))
        power *= -1 if term[1] in ("/", "per") else 1
        unit = UNITS.get(symbol, Unit(1.0))
        factor, dimension = factor * unit.factor**power, dimension.times(unit.dimension, power)
        position = term.end()
    return Unit(factor, dimension)


def _symbol_of_term(term: re.Match[str]) -> str | None:
    """Beside other units, as in KG/M3, a lone letter is a unit in either case."""
    word = term[2]
    is_alone = term.string.strip(" /") == word
    return (
        word
        if word == "1"
        else symbol_of(word) or (None if is_alone or word[1:] else _TYPED.get(plain(word)))
    )


def symbol_of(word: str) -> str | None:
    """The unit that a word stands for even among names and other words; None if it may be something else.

    >>> [symbol_of(word) for word in ("mm", "MM", "hrs", "n", "Min")]
    ['mm', 'mm', 'h', None, None]
    """
    if word in UNITS:
        return word
    symbol = _TYPED.get(plain(word))
    is_word = len(word) == 1 or plain(word) in EVERYDAY
    return None if symbol is None or is_word or UNITS[symbol].dimension == PLAIN else symbol


@cache
def respelt(text: str) -> str:
    """A text that can only be a unit, as formulas spell it. Raises UnitError.

    >>> [respelt(text) for text in ("KG/M3", "per Std.", "sq m", "N m")]
    ['kg/m3', '/ h', 'm2', 'N m']
    """
    text = text.strip()
    if text not in UNITS and plain(text) in _TYPED:
        return _TYPED[plain(text)]

    def symbol(found: re.Match[str]) -> str:
        word = found[0].rstrip(".")
        divides = plain(word) in PER and word not in UNITS and found.end() < len(text)
        known = "/" if divides else word if word in UNITS else _TYPED.get(plain(word), word)
        return known + " " * (found[0].endswith(".") and found.end() < len(text))

    symbols = _TYPED_WORD.sub(symbol, text)
    parse_unit(symbols)
    return symbols


def why_unknown(text: str) -> str:
    """The sentence for a text that is no unit."""
    for word in _TYPED_WORD.findall(text):
        if why := DOUBTFUL.get(plain(word)):
            return f'"{word}" {why}.'
    return f'"{text}" is not a unit that is known.{did_you_mean(text, UNITS, likeness=0.75)}'


def read_unit(text: str, where: Origin) -> Unit:
    """A unit that a user gave. Raises InputError."""
    try:
        return parse_unit(respelt(text))
    except UnitError as error:
        raise bad_input("wrong-unit", str(error), where) from None


def _define_units() -> None:
    for spellings, count, definition in _DERIVED:
        base = parse_unit(definition)
        UNITS.update(dict.fromkeys(spellings.split(), Unit(count * base.factor, base.dimension)))
    for length in ("mm", "cm", "dm", "m", "in", "ft"):
        for power, raised in ((2, "²"), (3, "³"), (4, "⁴")):
            UNITS[f"{length}{power}"] = UNITS[f"{length}{raised}"] = parse_unit(f"{length}^{power}")
    _TYPED.update({plain(name): name for name in reversed(UNITS) if plain(name) not in {*_TYPED, *DOUBTFUL}})


_define_units()


def describe(dimension: Dimension) -> str:
    """A dimension as a message names it.

    >>> describe(parse_unit("kN").dimension), describe(PLAIN)
    ('a value in N', 'a plain number')
    """
    return "a plain number" if dimension == PLAIN else f"a value in {dimension}"
