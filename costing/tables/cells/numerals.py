"""Numbers as people type them: `1.234,56`, `R 1 400`, `(40.00)`, `10 pcs`, `≈400`."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from costing.formulas.units import UnitError, parse_unit
from costing.tables.cells.currencies import SIGN, sign_in
from costing.tables.vocabulary import APPROXIMATELY, MULTIPLIERS

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5E)}
_PLAINER = _FULL_WIDTH | {ord(odd): ord(plain) for odd, plain in zip("−–’￥", "--'¥", strict=True)}
_ABOUT = re.compile(
    "(?:{})(?![a-z])\\s*".format("|".join(map(re.escape, sorted(APPROXIMATELY, key=len, reverse=True)))),
    re.IGNORECASE,
)
_PLAIN = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:(\.)(?:[0-9]{1,2}|[0-9]{4,20}))?")
_PARTS = re.compile(
    r"([^0-9]*?)((?:[0-9]|(?<![^\W\d])[.,](?=[0-9]))(?:[0-9]|[.,' ](?=[0-9]))*)([eE][-+]?[0-9]+)?(?:[.,/]-+|\.)?(.*)"
)
_STYLES = {
    mark: re.compile(
        rf"(?:\d*|[1-9]\d{{0,2}}(?P<gap>[{other}' ])\d{{3}}(?:(?P=gap)\d{{3}})*{indian})(?:[{mark}]\d+)?"
    )
    for mark, other, indian in ((".", ",", r"|[1-9]\d?(?:,\d\d)+,\d{3}"), (",", ".", ""))
}
_UNIT_WORD = re.compile(r"[^\W\d_]+\.?")


class Numeral(NamedTuple):
    """A typed number. It has a value for each decimal mark with which it can be read."""

    with_point: float | None
    with_comma: float | None
    sign: str = ""  # of a currency
    unit: str = ""  # "%" is already in the value
    approximate: bool = False
    remark: str = ""  # what else the cell says, which is not applied

    def read_with(self, mark: str | None) -> float | None:
        """Its value with a decimal mark, which is a point unless known; None if it is not written so."""
        return self.with_comma if mark == "," else self.with_point

    def value(self, mark: str | None) -> float:
        """With the mark if it can be, and else with the other."""
        return next(each for each in (self.read_with(mark), *self[:2]) if each is not None)

    @property
    def is_ambiguous(self) -> bool:
        return None not in (self.with_point, self.with_comma) and self.with_point != self.with_comma


def read_numeral(text: str) -> Numeral | None:
    """The number that a trimmed text holds; None for anything else, such as a range or a formula.

    >>> read_numeral("0,5 m")
    Numeral(with_point=None, with_comma=0.5, sign='', unit='m', approximate=False, remark='')
    >>> read_numeral("($1,234)")[:3], read_numeral("2 * arms"), read_numeral("60-200")
    ((-1234.0, -1.234, '$'), None, None)
    """
    if plain := _PLAIN.fullmatch(text):
        return Numeral(float(text), None if plain[1] else float(text))
    if len(text) > 100:
        return None
    text = text.translate(_PLAINER).removeprefix("'")
    text = re.sub(r"(?<=\d)\*+$", "", text)  # the mark of a footnote
    if text.endswith(")") and _ABOUT.match(text, 1) and text.startswith("("):
        text = text[1:-1]  # these brackets mark an estimate, and not a credit
    if about := _ABOUT.match(text):
        text = re.sub(r"(?<=\s)\([^()]*\)$", "", text[about.end() :]).strip()
    parts = _PARTS.fullmatch(text)
    if not parts or not (affixes := _affixes(parts[1].strip(), parts[4].strip())):
        return None
    factor, sign, unit = affixes
    point, comma = (_value(parts[2], parts[3] or "", mark, factor, unit == "%") for mark in ".,")
    return None if point is None and comma is None else Numeral(point, comma, sign, unit, bool(about))


def _value(digits: str, exponent: str, mark: str, factor: int, percent: bool) -> float | None:
    if not _STYLES[mark].fullmatch(digits):
        return None
    value = factor * float(re.sub(rf"[^\d{mark}]", "", digits).replace(mark, ".") + exponent)
    return (value / 100 if percent else value) if math.isfinite(value) else None


@lru_cache(maxsize=4096)
def _affixes(before: str, after: str) -> tuple[int, str, str] | None:
    """What stands round the digits: 1 or -1, the currency and the unit."""
    sign = sign_in(f"{before} {after}")
    before, after = SIGN.sub("", before).replace(" ", ""), SIGN.sub("", after).strip()
    if (before, after) in (("(", ")"), ("", "-")):
        return -1, sign, ""
    unit = "" if after in ("x", "X", "×") else _unit(after, priced=bool(sign))
    if unit is None or before not in ("", "+", "-", "x", "×"):
        return None
    return -1 if before == "-" else 1, sign, unit


def _unit(text: str, priced: bool) -> str | None:
    """A lone word, or a unit that formulas know. `10 / arms` is a formula, but `$10 / roll` is a price."""
    text = re.sub(r"^(?:/|per\s)\s*", "/", text)
    if text.rstrip(".") in MULTIPLIERS:
        return None
    if _UNIT_WORD.fullmatch(text.removeprefix("/") if priced else text):
        return text.rstrip(".")
    return text if not text or (is_unit(text) and not re.search(r"^[*·]|(?<![\w^-])\d", text)) else None


def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except UnitError:
        return False
    return bool(text)
