"""Settles what the words beside a column's numbers mean: a unit, a currency, or that the cell is no number."""

import re
from dataclasses import replace

import numpy as np

from costing.formulas.parser import INCH_FRACTION
from costing.formulas.unit_words import plain
from costing.formulas.units import PLAIN, UnitError, respelt
from costing.project.unit_of_measure import split_currency, unit_named
from costing.tables.cells.currencies import code_of
from costing.tables.table import Numbers, Table
from costing.tables.vocabulary import MONTHS, word_classes

PRICE_COLUMNS = ("price", "unit_price", "total", "price_low", "price_high")
_SIZES_OF_ORDER = ("pack_size", "min_qty")
_NUMBER_AND_WORDS = re.compile(r"([0-9]+(?:\.[0-9]{1,2})?) ?([^\d\s.,*+^(=<>-].*)")
_LIKE_DIGITS = re.compile("[OoIl|]+|[^\\W\\d]")


def measured_numbers(table: Table, name: str) -> Numbers:
    """A column of sizes, rates or the like, with its units as formulas spell them."""
    numbers = table.numbers(name)
    unit, texts = _symbols(numbers.unit), numbers.texts
    if unit in ("in", "inch", "inches"):
        texts = {row: f"{text} in" if INCH_FRACTION.fullmatch(text) else text for row, text in texts.items()}
    units = {row: _symbols(word) for row, word in numbers.units.items()}
    return replace(numbers, unit=unit, units=units, texts=texts)


def counted_numbers(table: Table, name: str, currency: str) -> Numbers:
    """A column of quantities or prices. `currency` is the project's, which settles a sign such as $."""
    numbers = table.numbers(name)
    if numbers.texts or numbers.units:
        numbers = _with_words_sorted(numbers, table, name)
    if unit_named(numbers.unit).is_unknown and all(word_classes(numbers.unit)):
        numbers = replace(numbers, unit="")  # a remark, as in "Price [net]"
    if name in PRICE_COLUMNS and "unit" in table.names:
        numbers = _with_currencies_of_units(numbers, table, currency)
    return numbers


def _symbols(unit: str) -> str:
    """What is no unit is left, to be named where it is used."""
    try:
        return respelt(unit)
    except UnitError:
        return unit


def _with_words_sorted(numbers: Numbers, table: Table, name: str) -> Numbers:
    """So that "2 dozen" is a number with a unit, and "2O" is text."""
    values, units, texts = numbers.values.copy(), dict(numbers.units), dict(numbers.texts)
    currencies = list(numbers.currencies or [""] * len(values))
    for row, word in numbers.units.items():
        if _is_slip(word, table.text("unit")[row], name):
            values[row], texts[row] = np.nan, table.text(name)[row]
            del units[row]
    for row, text in numbers.texts.items():
        if name in _SIZES_OF_ORDER and (whole := unit_named(text)).is_multiple and whole.kind == PLAIN:
            values[row] = whole.factor
            del texts[row]
        elif (found := _NUMBER_AND_WORDS.fullmatch(text)) and _is_unit_of(name, found[2]):
            sign, units[row] = split_currency(found[2])
            values[row], currencies[row] = (
                float(found[1]),
                code_of(sign, currencies) if sign else currencies[row],
            )
            del texts[row]
    for row, word in list(units.items()) if name in _SIZES_OF_ORDER else ():
        typed, own = unit_named(word), unit_named(table.text("unit")[row])
        if typed.kind == own.kind:
            values[row] *= typed.factor / own.factor
            del units[row]
    return Numbers(values, numbers.unit, units, texts, currencies if any(currencies) else None)


def _is_slip(word: str, unit_of_row: str, name: str) -> bool:
    """Whether what follows a number is a mistyped digit or the rest of a date, and so no unit."""
    unit = unit_named(word)
    if word.startswith("/") or unit.is_piece or unit.kind == unit_named(unit_of_row).kind:
        return False
    if unit.is_unknown:
        return plain(word) in MONTHS or (word.isascii() and bool(_LIKE_DIGITS.fullmatch(word)))
    return name in PRICE_COLUMNS and (word in ("l", "S") or plain(word) == "min")


def _is_unit_of(name: str, words: str) -> bool:
    """Whether the words after a number are a unit that may stand in the column. Arithmetic is not."""
    unit, is_price = unit_named(words), name in PRICE_COLUMNS
    divides = bool(re.match(r"/|per\s", split_currency(words)[1]))
    if not re.search(r"[^\W\d]", words) or divides != is_price or name == "total":
        return False
    if unit.is_multiple and not unit.is_unknown:
        return is_price or not words.casefold().startswith("x")
    return is_price and bool(unit.pack)


def _with_currencies_of_units(numbers: Numbers, table: Table, currency: str) -> Numbers:
    """A price that is marked with no currency is in that of its Unit, as in "EUR/kg"."""
    words = table.text("unit")
    codes = {word: code_of(sign, [currency]) for word in set(words) if (sign := split_currency(word)[0])}
    if not codes:
        return numbers
    marked = numbers.currencies or [""] * len(words)
    return replace(
        numbers, currencies=[own or codes.get(word, "") for own, word in zip(marked, words, strict=True)]
    )
