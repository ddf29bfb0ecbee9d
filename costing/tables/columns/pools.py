"""The columns of a BOM that could hold its quantities, prices, pack sizes and line totals."""

from collections.abc import Mapping, Sequence

import numpy as np

from costing.tables.cells.headers import MONEY, Match
from costing.tables.columns.meanings import Meanings
from costing.tables.regions.region import Column

_MOST = 6  # columns of each kind that are tried against each other
_NUMBERINGS = {"id", "index", "item_no", "line", "pos", "position", "ref"}
_OWN_ONLY = {"sized_by", "prototype_process", "stated_total", "tool_cost"}


def is_counting(column: Column) -> bool:
    """Whether a column holds small whole numbers, as counts of pieces are."""
    values = column.values[~np.isnan(column.values)]
    whole = len(values) > 0 and column.is_numeric and not (values % 1).any()
    return bool(whole and values.max() > 1 and np.median(values) < 100)


class Pools:
    """The candidates for each role. Where the user has named a column, or none, that is the only one."""

    def __init__(self, meanings: Meanings) -> None:
        self._meanings = meanings
        source, names = meanings.region.source, {column.header.name for column in meanings.region.columns}
        self.currency = source.currency
        # In a BOM of our own kind, a header with unknown words is a process's variable and never a role.
        self._ours = bool(names & _OWN_ONLY) or {"process", "material"} <= names
        self.pack = meanings.columns.get("pack_size")
        self._unknown = [
            column
            for column in meanings.free("")
            if column.number_count and column.is_numeric and not (self._ours and column.header.text)
            if not column.header.classes & {"other", "charge"} and not column.header.unit
        ]
        # Hours or a "Share" take a role only where the arithmetic proves it.
        self._about_other_things = [
            column
            for column in meanings.free("")
            if column.number_count and column.is_numeric and not (self._ours or source.in_project)
            if "other" in column.header.classes
        ][:_MOST]
        quantities, self.money = self._by_header()
        unheaded = [column for column in self._unknown if not (column.header.text and source.in_project)]
        self.quantities = self._open("quantity", quantities)
        self.unknown_quantities = [] if "quantity" in meanings.chosen else self._unknown[:_MOST]
        self.prices = self._open("unit_price", [c for c in self.money if c.header.kind != "total"] + unheaded)
        self.totals = self._open("total", self.money + unheaded + self._amounts(quantities))
        if not self.quantities:  # beside a price by the kg, a mass may be the quantity
            measures = (
                c for c in meanings.free("") if any(p.header.unit == f"/{c.header.unit}" for p in self.prices)
            )
            self.unknown_quantities += [column for column in measures if "quantity" not in meanings.chosen]
        # Beside our own "Qty" of an indented or a project's BOM, another quantity is worked out from it.
        self.is_indented = "level" in meanings.columns or meanings.is_numbered
        keeps_own = self._ours or source.in_project or self.is_indented
        own = [column for column in self.quantities if column.header.match == Match.OWN and keeps_own]
        self.own_quantity = own[0] if len(own) == 1 else None

    def is_chosen(self, meaning: str) -> bool:
        return meaning in self._meanings.columns and meaning in self._meanings.chosen

    def factors(self) -> tuple[Sequence[Column], Sequence[Column], Sequence[Column], Sequence[Column | None]]:
        """The totals, prices, quantities and pack sizes to multiply out."""
        prices = [c for c in self.prices if c in self.money and c.number_count]
        # With no other price, a "Subtotal" may be that of one piece.
        prices = prices or self.prices + self._open("unit_price", self.money)
        sums = [
            c for c in self.money if c.header.kind == "total" and not c.header.classes & {"price", "cost"}
        ]
        counts = self._open(
            "quantity", self.quantities + sums + self.unknown_quantities + self._about_other_things
        )
        chosen = "pack_size" in self._meanings.chosen
        packs = (
            [self.pack]
            if chosen
            else dict.fromkeys([self.pack, None, *(self.quantities + self.unknown_quantities)[:_MOST]])
        )
        return self._open("total", self.totals + self._about_other_things), prices, counts, list(packs)

    def suits_total(self, column: Column, points: Mapping[str, int]) -> int:
        """The `points` of a column's header as a line total. "Amount" is one if a price stands beside it."""
        header = column.header
        if column not in self.money:
            return 0
        if header.kind == "amount" and len(self.money) > 1:
            return points["total"]
        about_money = header.is_sure or header.classes & {"price", "cost"} or column.is_signed
        return points.get(header.kind, 0) if about_money else 0

    def price_beside(self, total: Column, any_header: bool) -> Column | None:
        """The unit price that goes with totals which it does not explain: only a sure one, unless `any_header`."""
        prices = [
            column
            for column in self.prices
            if column is not total and (column in self.money or self.is_chosen("unit_price"))
            if any_header
            or (self.is_chosen("total") and self.is_chosen("unit_price"))
            or _is_for_a_piece(column)
            if not (column.header.sign and total.header.sign) or column.header.sign == total.header.sign
        ]
        return max(prices, key=lambda column: (_is_for_a_piece(column), column.header.match), default=None)

    def _open(self, meaning: str, columns: list[Column]) -> list[Column]:
        if meaning in self._meanings.chosen:
            return [self._meanings.columns[meaning]] if self.is_chosen(meaning) else []
        return sorted(dict.fromkeys(columns), key=lambda column: not column.filled.any())[: 2 * _MOST]

    def _by_header(self) -> tuple[list[Column], list[Column]]:
        """The columns whose headers speak of quantities, and those that speak of money."""
        meanings = self._meanings

        def headed(*kinds: str) -> list[Column]:
            columns = [
                c for c in meanings.free(*kinds) if c.header.is_sure or (not self._ours and c.number_count)
            ]
            return [column for column in columns if column.filled.any()] or columns[:1]

        quantities, money = headed("quantity"), headed(*MONEY - {"total"}) + headed("total")
        chosen = [meanings.columns[meaning] for meaning in ("unit_price", "total") if self.is_chosen(meaning)]
        money += chosen
        for column in meanings.free("amount"):
            counted = quantities or "quantity" in meanings.columns
            is_money = counted or column.is_signed or (not money and (column.values % 1 > 0).any())
            (money if is_money else quantities).append(column)
        if meanings.is_open("unit"):
            numbered = meanings.free("unit")  # those that are left hold numbers
            (money if quantities else quantities).extend(numbered)
        if not quantities and not self._ours:
            numbers = meanings.free("position", "min_qty", "name")
            quantities = [c for c in numbers if is_counting(c) and c.header.name not in _NUMBERINGS]
        if not money and not meanings.region.source.in_project:
            money = [column for column in self._unknown if column.is_signed]
        return quantities, money

    def _amounts(self, quantities: Sequence[Column]) -> list[Column]:
        """With no prices anywhere, an "Amount" too large for a count of pieces may be money."""
        if self.money or self._meanings.region.source.in_project:
            return []
        amounts = [column for column in quantities if column.header.kind == "amount" and column.number_count]
        return [column for column in amounts if np.nanmedian(column.values) > 10]


def _is_for_a_piece(column: Column) -> bool:
    return column.header.kind == "unit_price"
