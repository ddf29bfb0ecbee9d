"""A column's cells as numbers, with one decimal mark for them all."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, partial

import numpy as np

from costing.arrays import Floats
from costing.tables.cells.numerals import Numeral, read_numeral
from costing.tables.grid import Cell, Fault, cell_text

_ERROR_TEXT = re.compile(r"#(?:[¡¿]?[^\W\d_][\w/.' ]*[!?]|N/[AD]|NV|#+)|Err:\d{3}")
_REMARK_BEFORE = re.compile(r"(.{1,60}=|[^\d$€£¥]{1,60}?\w:?(?= ))\s*(.{1,20})")
_REMARK_AFTER = re.compile(
    r"([^()]{1,30}?)\s*((?<! )/[^\W\d]+|\+(?:\s*[^\W\d][^\d]*)?|\([^()]*[^\W\d][^()]*\))"
)
_DASH = re.compile(r"[-–—−]+")
_ACCOUNTING_ZERO = re.compile(r"[$€£¥]\s*-|-\s*[$€£¥]")
_POINT_CURRENCIES = ("$", "US$", "£", "¥", "₹", "円", "元", "₩", "Rs", "Rs.", "JPY", "CNY", "RMB", "INR")


@dataclass
class Figures:
    """A column's cells as numbers. Rows are in one of `values`, `texts` and `faults`, or are blank."""

    values: Floats
    typed: dict[int, Numeral] = field(default_factory=dict)  # the values that were text in the file
    texts: dict[int, str] = field(default_factory=dict)
    faults: dict[int, Fault] = field(default_factory=dict)
    undecided: list[int] = field(default_factory=list)  # read with a decimal point until that is settled
    contrary: list[int] = field(default_factory=list)  # written with the other mark

    def marks(self) -> set[str]:
        """The decimal marks that the typed numbers prove."""
        numerals = set(self.typed.values())
        return {
            "." if each.with_comma is None else ","
            for each in numerals
            if each.with_comma is None or each.with_point is None
        }

    def suggests_point(self, header_sign: str) -> bool:
        """In `$1,200` the sign shows that the comma sets off thousands."""
        return all(
            (each.sign or header_sign) in _POINT_CURRENCIES
            and abs(each.with_point or 0) > abs(each.with_comma or 0)
            for each in self.typed.values()
            if each.is_ambiguous
        )

    def suggests_thousands(self) -> bool:
        """`12.990` and `1.234 €` are more like thousands than prices to a tenth of a cent."""
        return any(
            (each.with_comma or 0) % 10 == 0 or each.sign not in ("", *_POINT_CURRENCIES)
            for each in set(self.typed.values())
            if each.is_ambiguous
        )

    def read_with(self, mark: str | None) -> "Figures":
        """The figures with their typed numbers given a value."""
        read = Figures(self.values.copy(), self.typed, self.texts, self.faults)
        values = []
        for row, numeral in self.typed.items():
            if mark is None and numeral.is_ambiguous:
                read.undecided.append(row)
            elif mark and numeral.read_with(mark) is None:
                read.contrary.append(row)
            values.append(numeral.value(mark))
        read.values[list(self.typed)] = values
        return read


def sort_cells(cells: Sequence[Cell], remarks: bool = False) -> Figures:
    """The figures of a column before its decimal mark is known: typed numbers have no value yet.

    With `remarks`, a number may have words after it, as in "10 (min. order)". In a project that may be a formula.
    """
    numbers = [cell if type(cell) is float else math.nan for cell in cells]
    figures = Figures(np.array(numbers, dtype=float))
    figures.values[np.isinf(figures.values)] = math.nan
    read = cache(partial(_read_text, remarks=remarks))
    for row in [row for row in np.flatnonzero(np.isnan(figures.values)).tolist() if cells[row] != ""]:
        cell = cells[row]
        content = cell if isinstance(cell, Fault) else read(cell if type(cell) is str else cell_text(cell))
        if isinstance(content, Numeral):
            figures.typed[row] = content
        elif isinstance(content, Fault):
            figures.faults[row] = content
        elif content:
            figures.texts[row] = content
    return figures


def _read_text(cell: str, remarks: bool) -> Numeral | Fault | str:
    text = cell_text(cell)
    if numeral := read_numeral(text):
        return numeral
    if remarks and (numeral := _number_with_remark(text)):
        return numeral
    if _ACCOUNTING_ZERO.fullmatch(text):
        return Numeral(0.0, 0.0)
    return Fault(text) if _ERROR_TEXT.fullmatch(text) else "" if _DASH.fullmatch(text) else text


def _number_with_remark(text: str) -> Numeral | None:
    """
    >>> texts = "10 (min. order)", "9.95+tax", "2 x $5 = $10", "Acme 6.53€", "$5 or $8", "$8 for 10"
    >>> [(numeral := _number_with_remark(text)) and numeral.with_point for text in texts]
    [10.0, 9.95, 10.0, 6.53, None, None]
    """
    if (found := _REMARK_AFTER.fullmatch(text)) and (numeral := read_numeral(found[1])):
        return numeral._replace(remark=found[2])
    if (found := _REMARK_BEFORE.fullmatch(text)) and (numeral := read_numeral(found[2])) and numeral.sign:
        return numeral._replace(remark=found[1])
    return None
