"""The ways in which a BOM's columns may give the cost of a line, and how likely each is before any total is seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import product
from typing import NamedTuple

import numpy as np

from costing.arrays import round_up
from costing.tables.cells.headers import Match
from costing.tables.columns.meanings import Meanings, goes_back
from costing.tables.columns.pools import Pools, is_counting
from costing.tables.regions.region import Column
from costing.tables.totals.formulas import multiplied_columns
from costing.tables.totals.sums import agree

_MOST_LINES, _SOME_LINES = 0.6, 0.25
_SAMPLE = 2000  # lines of a long table that are multiplied out
# How well a kind of header suits a role. A bare "Cost" suits both alike; a bare "Price" is rather for a piece.
_AS_TOTAL = {"total": 4, "amount": 2, "cost": 2, "price": 1, "": 1}
_AS_PRICE = {"unit_price": 3, "price": 2, "cost": 2, "amount": 2, "unit": 2, "": 2}
_EXACT = 5  # totals that are quantity x price, whatever their header


class Standing(IntEnum):
    """How likely a reading is, before any total is seen."""

    RULED_OUT = 0  # by the headers or the arithmetic; it can still explain a total that is wrong
    REMOTE = 1  # nothing speaks for it, unless it gives the file's own total
    PLAUSIBLE = 2


@dataclass(frozen=True)
class Roles:
    """The columns that a line's cost is read from: its total, or else quantity x price / pack size."""

    quantity: Column | None
    price: Column | None
    pack: Column | None
    total: Column | None
    standing: Standing = Standing.PLAUSIBLE
    multiplies: bool = False  # the totals are worked out from the prices, by their figures or their formulas
    likeness: tuple[int, ...] = ()  # how well the headers suit

    @property
    def columns(self) -> dict[str, Column]:
        meanings = ("quantity", "unit_price", "pack_size", "total")
        columns = (self.quantity, self.price, self.pack, self.total)
        return {meaning: column for meaning, column in zip(meanings, columns, strict=True) if column}

    @property
    def money(self) -> Column | None:
        return self.total or self.price

    def at_most(self, standing: Standing) -> "Roles":
        return replace(self, standing=min(self.standing, standing))


class _Product(NamedTuple):
    """Columns whose product may be a column of line totals."""

    quantity: Column
    price: Column
    pack: Column | None
    total: Column
    share: float  # of the lines on which it is


def all_roles(meanings: Meanings) -> list[Roles]:
    """Every way to read the table that the user's options leave open, the likeliest first."""
    pools = Pools(meanings)
    sums = {total for total in pools.totals if not pools.is_chosen("total") and _sums_sections(pools, total)}
    products = {total: each for total, each in _products(pools).items() if total not in sums}
    exact = [each for each in products.values() if each.share >= _MOST_LINES]
    factors = {column for each in exact for column in (each.price, each.quantity)}
    results = {each.total for each in exact}
    ways: list[Roles] = []
    for price in pools.prices if not pools.is_chosen("total") else ():
        most = Standing.RULED_OUT if price in factors | results else Standing.PLAUSIBLE
        ways += [roles.at_most(most) for roles in _by_price(pools, price)]
    for total in dict.fromkeys([*pools.totals, *(each.total for each in exact)]):
        most = Standing.RULED_OUT if total in factors else Standing.PLAUSIBLE
        if total not in sums:
            ways += [roles.at_most(most) for roles in _by_total(pools, total, products.get(total), exact)]
    if all(roles.standing < Standing.PLAUSIBLE for roles in ways):
        ways += [
            Roles(quantity, None, pools.pack, None, standing, False, likeness)
            for quantity, standing, likeness in _quantities(pools, None)
        ]
    return sorted(ways, key=lambda roles: (roles.standing, roles.multiplies, roles.likeness), reverse=True)


def _products(pools: Pools) -> dict[Column, _Product]:
    """For each column that may hold line totals, the factors that explain most of them."""
    trials = [
        _Product(quantity, price, pack, total, _share(quantity, price, pack, total))
        for total, price, quantity, pack in product(*pools.factors())
        if len({total, price, quantity, pack}) == 4
    ]
    trials = [each for each in trials if each.share >= _least_share(each, pools)]
    trials.sort(key=lambda each: (-each.share, *_oddities(each, pools)))
    found: dict[Column, _Product] = {}
    for each in trials:
        # Where nearly every quantity is 1, the price is also a product of the total.
        reversed_ = any(each.total is other.price and other.share >= _MOST_LINES for other in found.values())
        if not reversed_:
            found.setdefault(each.total, each)
    return found


def _least_share(each: _Product, pools: Pools) -> float:
    """Against its header, or with none, a column must show more to be taken for the line totals."""
    total = each.total
    if total.header.kind == "unit_price" and total.header.is_sure:
        return 0.95 if (each.quantity.values > 1).sum() > 2 else np.inf
    if total not in pools.money and "other" in total.header.classes and not (each.quantity.values > 1).any():
        return np.inf
    if total not in pools.money and (total.values > 0).sum() * 2 < (each.price.values > 0).sum():
        return np.inf
    return _SOME_LINES


def _oddities(each: _Product, pools: Pools) -> tuple[float, ...]:
    """What speaks against one of several products that fit equally well, the weightiest first."""
    quantity, price, pack, total, _ = each
    unknown = not quantity.header.kind
    return (
        unknown,
        total.header.kind == "unit_price",
        -price.header.match,
        price.index > total.index,
        pack is not pools.pack,
        int(np.count_nonzero(quantity.values % 1 > 0)) * unknown,
    )


def _share(quantity: Column, price: Column, pack: Column | None, total: Column) -> float:
    rows = slice(None, None, total.region.size // _SAMPLE + 1)
    prices, totals = price.values[rows], total.values[rows]
    packs = quantity.values[rows] / (np.where(pack.values[rows] > 0, pack.values[rows], 1) if pack else 1)
    known = ~np.isnan(packs * prices + totals) & (totals != 0)
    fitting = agree(packs * prices, totals, packs)
    if pack:
        fitting |= agree(round_up(packs) * prices, totals)
    return float(fitting[known].sum() / max(known.sum(), 1))


def _by_total(
    pools: Pools, total: Column, found: _Product | None, exact: Sequence[_Product]
) -> Iterator[Roles]:
    """The readings in which each line costs what one column says."""
    suits = pools.suits_total(total, _AS_TOTAL)
    if found and found in exact:
        headed = total in pools.money or not any(each.total in pools.money for each in exact)
        at_home = total.header.sign == pools.currency
        standing = Standing.PLAUSIBLE if headed else Standing.REMOTE
        counted = pools.own_quantity or found.quantity
        pack = found.pack if counted is found.quantity else pools.pack
        yield Roles(counted, found.price, pack, total, standing, True, (_EXACT, at_home))
        return
    price = worked_from = _price_in_formula(pools, total)
    if found and total in pools.money and total.index > found.price.index and suits:
        price, suits = found.price, max(suits, _AS_TOTAL["total"])  # the other prices may be for packs
    elif not price:
        price = pools.price_beside(total, any_header=suits == _AS_TOTAL["total"])
    if pools.is_chosen("unit_price") and not price:
        return
    standing = Standing.PLAUSIBLE if suits or worked_from or pools.is_chosen("total") else Standing.REMOTE
    if total.header.kind == "unit_price" and total.header.is_sure and not pools.is_chosen("total"):
        standing = Standing.RULED_OUT
    for quantity, its_standing, counts in _quantities(pools, price):
        if its_standing == Standing.PLAUSIBLE and quantity is not total:
            likeness = (suits, total.header.match, *counts, 0)
            pack = pools.pack if price else None
            yield Roles(quantity, price, pack, total, standing, bool(worked_from), likeness)


def _price_in_formula(pools: Pools, total: Column) -> Column | None:
    """The price that a column's formulas multiply by another figure of the line."""
    region = total.region
    for row in np.flatnonzero(total.values > 0)[:3].tolist():
        used = multiplied_columns(region.grid, region.start + row, total.index)
        if len(used) > 1:
            return next((c for c in pools.prices if c.index in used and c in pools.money), None)
    return None


def _sums_sections(pools: Pools, total: Column) -> bool:
    """Whether a column gives each section's sum, on its first line or its last, or the sum so far."""
    price = pools.price_beside(total, any_header=True)
    if not price:
        return False
    products = price.values * (pools.quantities[0].values if pools.quantities else 1)
    amounts, products = total.values[~np.isnan(products)], products[~np.isnan(products)]
    rows = np.flatnonzero(~np.isnan(amounts))
    if not len(rows) or agree(products, amounts, 10)[rows].all():
        return False
    sums = np.append(0, np.cumsum(products))
    ending, starting = np.diff(sums[rows + 1], prepend=0), np.diff(sums[rows], append=sums[-1])
    of_first_lines = len(rows) == 1 and agree(sums[2:], amounts[rows]).any()
    return bool(of_first_lines) or any(
        agree(each, amounts[rows], 10).all() for each in (ending, starting, sums[rows + 1])
    )


def _by_price(pools: Pools, price: Column) -> Iterator[Roles]:
    """The readings in which each line costs its quantity x its price."""
    suits = _AS_PRICE.get(price.header.kind, 0) if price in pools.money else 0
    usual = Standing.PLAUSIBLE if suits or pools.is_chosen("unit_price") else Standing.REMOTE
    for quantity, standing, counts in _quantities(pools, price):
        for place, (pack, pack_standing) in enumerate(_packs(pools, price, quantity)):
            if quantity is not price:
                likeness = (suits, price.header.match, *counts, -place)
                yield Roles(quantity, price, pack, None, min(usual, standing, pack_standing), False, likeness)


def _quantities(
    pools: Pools, price: Column | None
) -> Iterator[tuple[Column | None, Standing, tuple[int, ...]]]:
    """The columns that may count a line's pieces, each with its standing and its likeness."""
    by_pack = bool(price and "pack" in price.header.classes and not pools.pack)

    def likeness(column: Column) -> tuple[int, ...]:
        beside_prices = not price or (column.filled & price.filled).sum() * 2 >= price.filled.sum()
        return beside_prices, ("pack" in column.header.classes) == by_pack, column.header.match

    ranked = sorted(pools.quantities, key=likeness, reverse=True)
    for column in ranked:
        best, own = likeness(ranked[0]), likeness(column)
        is_rival = own[:2] == best[:2] and (column.header.is_sure or is_counting(column))
        is_rival = is_rival and bool(price) and not pools.is_indented
        yield column, Standing.PLAUSIBLE if own == best or is_rival else Standing.REMOTE, own
    if not ranked:
        yield None, Standing.PLAUSIBLE, (0, 0, 0)
    for column in pools.unknown_quantities:
        counts = is_counting(column) and not column.header.unit
        if not ranked and price and not price.header.kind and counts and goes_back(column):
            yield column, Standing.PLAUSIBLE, (0, 0, 1)  # where no header is known, the figures must tell
        elif not ranked and column.header.text and (counts or (price and price.header.kind == "unit_price")):
            yield column, Standing.PLAUSIBLE, (0, 0, -1)
        else:
            yield column, Standing.REMOTE, (0, 0, -1)


def _packs(pools: Pools, price: Column, quantity: Column | None) -> list[tuple[Column | None, Standing]]:
    """Whether a price is for the pack size beside it: the likelier answer first."""
    pack = pools.pack
    if not pack or pools.is_chosen("pack_size"):
        return [(pack, Standing.PLAUSIBLE)]
    per_pack = "pack" in price.header.classes
    beside_pack_price = not per_pack and any("pack" in column.header.classes for column in pools.money)
    if beside_pack_price or (quantity and "pack" in quantity.header.classes):
        return [(None, Standing.PLAUSIBLE), (pack, Standing.REMOTE)]
    sure = per_pack or price.header.match == pack.header.match == Match.OWN
    return [(pack, Standing.PLAUSIBLE), (None, Standing.REMOTE if sure else Standing.PLAUSIBLE)]
