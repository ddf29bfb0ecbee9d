"""Tells the quantity, unit price, pack size and line total apart, by their headers and their arithmetic."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from costing.arrays import Flags, Floats, round_up
from costing.tables.cells.headers import MONEY, Match
from costing.tables.columns.guesses import (
    is_counting,
    warn_of_charges,
    warn_of_guess,
    warn_of_measures,
    warn_of_no_quantity,
    warn_of_other_quantities,
    warn_of_packs,
    warn_of_unused,
)
from costing.tables.columns.meanings import Meanings, only
from costing.tables.regions.region import Column

HALF_A_CENT = 0.0051  # what rounding for display can hide, and a little more
_MOST_CANDIDATES = 8  # of each kind, tried against each other
_NUMBERINGS = {"id", "index", "item_no", "line", "pos", "position", "ref"}
_OWN_ONLY = {"sized_by", "prototype_process", "stated_total", "tool_cost"}


class _Fit(NamedTuple):
    """Three columns of which the last is the product of the others."""

    quantity: Column
    price: Column
    total: Column
    share: float
    packed: bool  # only when divided by the pack size


def agree(first: Floats, second: Floats, pieces: Floats | float = 1.0) -> Flags:
    """Whether amounts are equal but for the rounding of a price that is paid `pieces` times."""
    slack = np.minimum(HALF_A_CENT * (1 + np.abs(pieces)), HALF_A_CENT + 0.03 * np.abs(second))
    close: Flags = np.abs(first - second) <= slack + 1e-9 * np.abs(second)
    return close


def give_catalogue_figures(meanings: Meanings) -> None:
    prices = [c for c in meanings.free("unit_price", "price", "cost") if c.header.is_sure or c.number_count]
    if not prices:
        prices = [c for c in meanings.free("amount", "total") if c.header.is_sure]
    meanings.give_best("pack_size", [column for column in meanings.free("pack_size") if _may_be_pack(column)])
    meanings.give_best("price", prices)
    price = meanings.columns.get("price")
    if price and "price" not in meanings.chosen:
        warn_of_guess(meanings, "price", price)
        _drop_pack_size_of_piece_price(meanings, price, prices)
    warn_of_charges(meanings)
    for column in meanings.free("quantity"):
        if column.header.is_sure and meanings.is_open("pack_size") and (column.values > 1).any():
            message = (
                f"{column} is not used, so each price is for one unit. If it says how many a price is for, "
                f"use --column pack_size={column.letter}; if it is a price break, --column min_qty={column.letter}. "
                "If neither, --column pack_size=none."
            )
            meanings.problems.warn("unused-column", message, column.origin())


def give_bom_figures(meanings: Meanings) -> Column | None:
    """Returns a lone "Cost" or "Price", given as the unit price, if it might as well be the line total."""
    given = meanings.columns
    meanings.give_best("pack_size", [column for column in meanings.free("pack_size") if _may_be_pack(column)])
    quantities, money = _candidates(meanings)
    fit = _best_fit(meanings, quantities, money)
    if fit:
        own = [column for column in quantities if column.header.match == Match.OWN]
        meanings.give("quantity", [fit.quantity] if fit.quantity in own else own or [fit.quantity])
        meanings.give("unit_price", [fit.price])
        meanings.give("total", [fit.total])
        if not fit.packed and "pack_size" not in meanings.chosen and given.get("quantity") is fit.quantity:
            given.pop("pack_size", None)
    else:
        _give_by_header(meanings, quantities, money)
    warn_of_unused(meanings, money, fitted=fit is not None)
    _drop_section_totals(meanings)
    if "total" not in given:
        warn_of_charges(meanings)
        warn_of_no_quantity(meanings)
        warn_of_measures(meanings)
    price, quantity = given.get("unit_price"), given.get("quantity")
    if not price or not quantity or "total" in given or {"unit_price", "total"} & meanings.chosen:
        return None
    several = (quantity.values != 1) & ~np.isnan(quantity.values) & ~np.isnan(price.values)
    return price if price.header.kind in ("price", "cost", "amount") and several.any() else None


def _may_be_pack(column: Column) -> bool:
    """A header such as "Pack" also stands over words, such as "reel"."""
    return column.header.match == Match.OWN or column.is_numeric


def _candidates(meanings: Meanings) -> tuple[list[Column], list[Column]]:
    """In a BOM of our own kind, a header with unknown words is a process's variable and never a role."""
    ours = any(column.header.name in _OWN_ONLY for column in meanings.region.columns)
    ours |= {"process", "material"} <= {column.header.name for column in meanings.region.columns}

    def plausible(*kinds: str) -> list[Column]:
        return [c for c in meanings.free(*kinds) if c.header.is_sure or (not ours and c.number_count)]

    quantities, money = plausible("quantity"), plausible(*MONEY)
    for column in meanings.free("amount"):
        counted = quantities or "quantity" in meanings.columns
        priced = column.header.sign or any(each.sign for each in column.figures.typed.values())
        alone = not money and not {"unit_price", "total"} & set(meanings.columns)
        is_money = counted or priced or (alone and (column.values % 1 > 0).any())
        (money if is_money else quantities).append(column)
    if meanings.is_open("unit"):
        numbered = meanings.free("unit")  # those that are left hold numbers
        (money if quantities else quantities).extend(numbered)
    if not quantities and not ours:
        quantities = [
            c
            for c in meanings.free("position", "min_qty", "name")
            if is_counting(c) and c.header.name not in _NUMBERINGS
        ]
    return quantities, money


def _best_fit(meanings: Meanings, quantities: list[Column], money: list[Column]) -> _Fit | None:
    def options(meaning: str, columns: Sequence[Column]) -> Sequence[Column]:
        if meaning in meanings.chosen:
            return [meanings.columns[meaning]] if meaning in meanings.columns else []
        return [column for column in columns if column.number_count][:_MOST_CANDIDATES]

    unheaded = [column for column in meanings.free("") if not column.header.text]
    counts = [c for c in money if c.header.kind == "total" and not c.header.classes & {"price", "cost"}]
    prices = [column for column in money if column.header.kind != "total"]
    totals = [c for c in money if not (c.header.kind == "unit_price" and c.header.is_sure)]
    unknown = [] if quantities else meanings.free("")
    trios = product(
        options("quantity", [*quantities, *counts, *unknown]),
        options("unit_price", prices or unheaded),
        options("total", totals if len(money) > 1 or not prices else [*totals, *unheaded]),
    )
    pack = meanings.columns.get("pack_size")
    fits = [fit for trio in trios if len(set(trio)) == 3 and (fit := _fit(*trio, pack)).share >= 0.6]
    if not fits:
        return None
    fits.sort(key=lambda fit: (-fit.share, -fit.price.header.match, fit.price.index > fit.total.index))
    fits = [fit for fit in fits if fit is fits[0] or fit.total is not fits[0].price]
    home = [fit for fit in fits if fit.total.header.sign == meanings.region.source.currency]
    total = only("total", list(dict.fromkeys(fit.total for fit in home or fits)))
    return next(fit for fit in fits if fit.total is total)


def _fit(quantity: Column, price: Column, total: Column, pack: Column | None) -> _Fit:
    pieces, amounts = quantity.values, total.values
    whole = pieces * price.values
    known = ~np.isnan(whole + amounts) & (amounts != 0)
    plain = agree(whole, amounts, pieces)[known].sum()
    packed = 0
    if pack:
        packs = pieces / np.where(pack.values > 0, pack.values, 1)
        bought = agree(packs * price.values, amounts, packs) | agree(round_up(packs) * price.values, amounts)
        packed = bought[known].sum()
    return _Fit(quantity, price, total, max(plain, packed) / max(known.sum(), 1), packed >= plain)


def _give_by_header(meanings: Meanings, quantities: list[Column], money: list[Column]) -> None:
    def unused(*kinds: str) -> list[Column]:
        return [c for c in money if c.header.kind in kinds and c not in meanings.columns.values()]

    packs = [column for column in quantities if "pack" in column.header.classes]
    by_pack = all("pack" in column.header.classes for column in money) and "pack_size" not in meanings.columns
    meanings.give_best("quantity", packs if packs and money and by_pack else quantities)
    priced = [
        c
        for c in unused("total")
        if c.header.is_sure or c.header.classes & {"price", "cost"} or c.header.sign
    ]
    meanings.give_best("total", priced)
    meanings.give_best("unit_price", unused("unit_price"))
    if "unit_price" in meanings.columns or unused("price", "cost"):
        meanings.give_best("total", unused("amount"))
    meanings.give_best("unit_price", unused("price", "cost", "amount") or unused("unit"))
    _give_partly_fitting_total(meanings, unused("price", "cost"))
    for meaning in {"quantity", "unit_price", "total"} - meanings.chosen:
        if meaning in meanings.columns:
            warn_of_guess(meanings, meaning, meanings.columns[meaning])
    if (price := meanings.columns.get("unit_price")) and "total" not in meanings.columns:
        _drop_pack_size_of_piece_price(meanings, price, money)
        if meanings.columns.get("quantity") in packs:
            if "pack_size" not in meanings.chosen:
                meanings.columns.pop("pack_size", None)
        else:
            warn_of_packs(meanings, price)
        warn_of_other_quantities(meanings, [column for column in quantities if column not in packs])


def _give_partly_fitting_total(meanings: Meanings, columns: Sequence[Column]) -> None:
    """Where many prices are for packs, only some of the line totals are quantity x price."""
    quantity, price = map(meanings.columns.get, ("quantity", "unit_price"))
    if quantity and price:
        fitting = [
            c for c in columns if c.index > price.index and _fit(quantity, price, c, None).share >= 0.25
        ]
        meanings.give_best("total", fitting)


def _drop_section_totals(meanings: Meanings) -> None:
    """A column of totals may give each section's sum, on its first line or its last, or the sum so far."""
    quantity, price, total = map(meanings.columns.get, ("quantity", "unit_price", "total"))
    if not (quantity and price and total) or "total" in meanings.chosen:
        return
    products = quantity.values * price.values
    amounts, products = total.values[~np.isnan(products)], products[~np.isnan(products)]
    rows = np.flatnonzero(~np.isnan(amounts))
    if not len(rows) or agree(products, amounts)[rows].all():
        return
    sums = np.append(0, np.cumsum(products))
    ending, starting = np.diff(sums[rows + 1], prepend=0), np.diff(sums[rows], append=sums[-1])
    if any(agree(sections, amounts[rows], 10).all() for sections in (ending, starting, sums[rows + 1])):
        del meanings.columns["total"]
        meanings.problems.note(
            "unused-column", f"{total} sums several lines, and is not read.", total.origin()
        )


def _drop_pack_size_of_piece_price(meanings: Meanings, price: Column, prices: Sequence[Column]) -> None:
    """Beside a price for the pack, the other price is for one piece."""
    beside = any("pack" in column.header.classes for column in prices if column is not price)
    if beside and "pack" not in price.header.classes and "pack_size" not in meanings.chosen:
        meanings.columns.pop("pack_size", None)
