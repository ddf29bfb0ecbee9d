"""Warns where a header was not known for sure, or where a column that bears on the cost is not used."""

from collections.abc import Iterable

import numpy as np

from costing.formulas.units import parse_unit
from costing.problems import Problems
from costing.tables.cells.headers import COUNTS, MONEY
from costing.tables.cells.numerals import is_unit
from costing.tables.columns.meanings import Meanings
from costing.tables.columns.roles import Roles
from costing.tables.regions.region import Column

_MEASURES = {"mass": "kg", "length": "m", "area": "m2"}


def warn_of_columns(meanings: Meanings, roles: Roles, confirmed: bool, problems: Problems) -> None:
    """`confirmed`: the file's own total agrees."""
    if not roles.total:
        warn_of_charges(meanings, problems)
    if confirmed and (not roles.money or roles.money.header.text):
        return
    if not roles.money and not {"unit_price", "total"} & meanings.chosen:
        _warn_of_possible_prices(meanings, problems)
    if not roles.multiplies or not any(column.header.kind in MONEY for column in roles.columns.values()):
        for meaning in ("quantity", "total" if roles.total else "unit_price"):
            if meaning in roles.columns and meaning not in meanings.chosen:
                warn_of_guess(meaning, roles.columns[meaning], problems)
    _warn_of_further_costs(meanings, roles, problems)
    if not roles.total:
        _warn_of_packs(meanings, roles, problems)
        _warn_of_measures(meanings, roles, problems)


def warn_of_guess(meaning: str, column: Column, problems: Problems) -> None:
    header = column.header
    expected = COUNTS if meaning == "quantity" else MONEY | {"amount"}
    if not header.is_sure or (header.kind not in expected and not (header.kind == "unit" and header.sign)):
        message = (
            f"{column} is taken as the {meaning.replace('_', ' ')}. Confirm it with "
            f"--column {meaning}={column.letter}, or name another column, or none."
        )
        problems.warn("guessed-column", message, column.origin())


def _warn_of_possible_prices(meanings: Meanings, problems: Problems) -> None:
    for column in meanings.free(""):
        header, is_full = column.header, column.number_count > meanings.region.size / 2
        with_cents = (column.values % 1 > 0).any() and not meanings.region.source.in_project
        looks_like_money = (
            (column.is_signed or with_cents) and not header.unit and "other" not in header.classes
        )
        if is_full and (looks_like_money or not header.text):
            message = (
                f"{column} is not used. If it holds the prices, use --column unit_price={column.letter}."
            )
            problems.warn("unused-column", message, column.origin())


def _warn_of_packs(meanings: Meanings, roles: Roles, problems: Problems) -> None:
    price, quantity = roles.price, roles.quantity
    if not price or not quantity or not meanings.is_open("pack_size") or not (quantity.values > 1).any():
        return
    if "pack" in price.header.classes - quantity.header.classes:
        message = (
            f"{price} is for a pack, but no column gives its size, so {quantity} is taken to count packs. "
            "Confirm it with --column pack_size=none, or name the column."
        )
        problems.warn("guessed-column", message, price.origin())


def _warn_of_further_costs(meanings: Meanings, roles: Roles, problems: Problems) -> None:
    """To choose "Material cost" is not to say that "Labour cost" is no part of the cost."""
    taken, is_chosen = roles.money, {"unit_price", "total"} & meanings.chosen
    for column in meanings.free("cost") if is_chosen and taken and taken.header.kind == "cost" else ():
        if not column.header.is_sure and column.number_count and column not in roles.columns.values():
            message = f"{column} is not added to {taken}. To count both, give their sum a column."
            problems.warn("unused-column", message, column.origin())


def _warn_of_measures(meanings: Meanings, roles: Roles, problems: Problems) -> None:
    """Beside a price by the kg or the metre, the quantity may count pieces whose size is in another column."""
    price, quantity = roles.price, roles.quantity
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
            problems.warn("unused-column", message, column.origin())


def _alike(unit: str, others: Iterable[str]) -> bool:
    return any(
        is_unit(other) and parse_unit(other).dimension == parse_unit(unit).dimension for other in others
    )


def warn_of_charges(meanings: Meanings, problems: Problems) -> None:
    for column in meanings.free(""):
        charge = "charge" in column.header.classes and not column.header.classes & {"", "other"}
        if charge and np.nansum(np.abs(column.values)) > 0:
            message = f"{column} is not applied. To count it, work it into the prices."
            problems.warn("unused-column", message, column.origin())
