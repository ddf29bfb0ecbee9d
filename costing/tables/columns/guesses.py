"""Warns where the meaning of a column was a guess, or a column that bears on the cost is not used."""

from collections.abc import Iterable, Sequence

import numpy as np

from costing.formulas.units import parse_unit
from costing.tables.cells.headers import COUNTS, MONEY, Match
from costing.tables.cells.numerals import is_unit
from costing.tables.columns.meanings import Meanings
from costing.tables.regions.region import Column

_MEASURES = {"mass": "kg", "length": "m", "area": "m2"}


def is_counting(column: Column) -> bool:
    values = column.values[~np.isnan(column.values)]
    whole = len(values) > 0 and column.is_numeric and not (values % 1).any()
    return bool(whole and values.max() > 1 and np.median(values) < 100)


def warn_of_guess(meanings: Meanings, meaning: str, column: Column) -> None:
    header = column.header
    expected = {"quantity": COUNTS, "total": {"total", "amount"}}.get(meaning, MONEY | {"amount"})
    price = meanings.columns.get("unit_price")
    if meaning == "total" and price and price.header.kind == "unit_price":
        expected = MONEY | {"amount"}
    if not header.is_sure or (header.kind not in expected and not (header.kind == "unit" and header.sign)):
        message = (
            f"{column} is taken as the {meaning.replace('_', ' ')}. Confirm it with "
            f"--column {meaning}={column.letter}, or name another column, or none."
        )
        meanings.problems.warn("guessed-column", message, column.origin())


def warn_of_packs(meanings: Meanings, price: Column) -> None:
    pack, quantity = map(meanings.columns.get, ("pack_size", "quantity"))
    if (
        meanings.is_open("pack_size")
        and "pack" in price.header.classes
        and quantity
        and (quantity.values > 1).any()
    ):
        message = (
            f"{price} is for a pack, but no column gives its size, so {quantity} is taken to count packs. "
            "Confirm it with --column pack_size=none, or name the column."
        )
        meanings.problems.warn("guessed-column", message, price.origin())
    if "pack_size" in meanings.chosen or not pack or not (pack.values > 1).any():
        return
    if "pack" not in price.header.classes and not price.header.match == pack.header.match == Match.OWN:
        message = (
            f"{price} is taken as the price of a pack of {pack}, and the quantity as pieces. Confirm it with "
            f"--column pack_size={pack.letter}; if a line costs quantity x price, use --column pack_size=none."
        )
        meanings.problems.warn("guessed-column", message, pack.origin())


def warn_of_unused(meanings: Meanings, money: Sequence[Column], fitted: bool) -> None:
    given = meanings.columns
    unused = [column for column in money if column not in given.values() and column.number_count]
    if {"unit_price", "total"} & meanings.chosen:
        _warn_of_further_costs(meanings, unused)
        return
    if "unit_price" not in given and "total" not in given:
        full = (
            c for c in meanings.free("") if not c.header.text and c.number_count > meanings.region.size / 2
        )
        signed = (c for c in meanings.free("") if any(each.sign for each in c.figures.typed.values()))
        unused += dict.fromkeys(
            [*full, *(c for c in signed if c.is_numeric and "other" not in c.header.classes)]
        )
    for column in unused:
        kind = column.header.kind
        if (not fitted and "pack" not in column.header.classes) or (
            kind == "total" and column.header.is_sure
        ):
            meaning = "total" if kind == "total" or "unit_price" in given else "unit_price"
            message = (
                f"{column} is not used. To cost the lines by it, use --column {meaning}={column.letter}."
            )
            meanings.problems.warn("unused-column", message, column.origin())


def _warn_of_further_costs(meanings: Meanings, unused: Sequence[Column]) -> None:
    """To choose "Material cost" is not to say that "Labour cost" is no part of the cost."""
    taken = meanings.columns.get("total") or meanings.columns.get("unit_price")
    for column in unused if taken and taken.header.kind == "cost" else ():
        if column.header.kind == "cost" and not column.header.is_sure:
            message = f"{column} is not added to {taken}. To count both, give their sum a column."
            meanings.problems.warn("unused-column", message, column.origin())


def warn_of_measures(meanings: Meanings) -> None:
    """Beside a price by the kg or the metre, the quantity may count pieces whose size is in another column."""
    price, quantity = map(meanings.columns.get, ("unit_price", "quantity"))
    if not price or not quantity or quantity.header.unit or "unit" in meanings.columns:
        return
    rates = {price.header.unit, *(each.unit for each in price.figures.typed.values())}
    units = {rate[1:] for rate in rates if rate.startswith("/") and is_unit(rate[1:])}
    names = {column.header.name for column in meanings.region.columns} | set(meanings.columns)
    name = next((name for name, unit in _MEASURES.items() if _alike(unit, units)), None)
    if name is None or ("width" if name == "area" else name) in names:
        return
    for column in meanings.free(""):
        header = column.header
        own_units = {header.unit, *(each.unit for each in column.figures.typed.values())}
        if column.number_count and (_alike(_MEASURES[name], own_units) or "other" in header.classes):
            advice = (
                "multiply the quantity by it" if name == "area" else f"use --column {name}={column.letter}"
            )
            message = (
                f"{column} is not used, so {quantity} is taken to be in {min(units)}, as the price is. "
                f"If it is the {name} of one piece, {advice}."
            )
            meanings.problems.warn("unused-column", message, column.origin())


def _alike(unit: str, others: Iterable[str]) -> bool:
    return any(
        is_unit(other) and parse_unit(other).dimension == parse_unit(unit).dimension for other in others
    )


def warn_of_charges(meanings: Meanings) -> None:
    for column in meanings.free(""):
        charge = "charge" in column.header.classes and not column.header.classes & {"", "other"}
        if charge and np.nansum(np.abs(column.values)) > 0:
            message = f"{column} is not applied. To count it, work it into the prices."
            meanings.problems.warn("unused-column", message, column.origin())


def warn_of_no_quantity(meanings: Meanings) -> None:
    if not meanings.is_open("quantity"):
        return
    figures = [column for column in meanings.free("") if column.number_count and column.is_numeric]
    likely = [column for column in figures if not column.header.unit and is_counting(column)]
    if "unit_price" in meanings.columns:
        likely += figures
    for column in likely[:1]:
        message = (
            f"no column is known as the quantity. If {column} is, use --column quantity={column.letter}."
        )
        meanings.problems.warn("unused-column", message, column.origin())


def warn_of_other_quantities(meanings: Meanings, quantities: Sequence[Column]) -> None:
    """In an indented BOM a second quantity is usual: it is the first, multiplied out."""
    taken = meanings.columns.get("quantity")
    if (
        not taken
        or "quantity" in meanings.chosen
        or "level" in meanings.columns
        or "pack" in taken.header.classes
    ):
        return
    for column in quantities:
        if column.header.is_sure and np.nansum(np.abs(column.values - taken.values)) > 0:
            message = (
                f"{taken} is taken as the quantity, and {column} is not used. "
                f"Confirm it with --column quantity={taken.letter}, or use --column quantity={column.letter}."
            )
            meanings.problems.warn("unused-column", message, column.origin())
