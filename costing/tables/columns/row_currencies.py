"""The currency of each cell of a column: as typed, or from the Currency column, the format or the header."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from costing.arrays import Flags
from costing.problems import Problems
from costing.tables.cells.currencies import code_of, codes_of, sign_in, sign_of_format
from costing.tables.regions.region import Column, Region

_PRICES = ("unit_price", "total", "price", "price_low", "price_high", "tool_cost", "stated_total")
_PARTNERS = {"total": "unit_price", "unit_price": "total"}
Codes = NDArray[np.object_]


class RowCurrencies:
    """The currencies of a table's cells."""

    def __init__(
        self, region: Region, columns: Mapping[str, Column], kept: Flags, problems: Problems
    ) -> None:
        self._region, self._columns, self._kept, self._problems = region, columns, kept, problems

    def of(self, name: str) -> Sequence[str] | None:
        """A code or "" for each row kept; None if no row has one."""
        header = self._columns[name].header
        if header.kind in ("quantity", "pack_size", "level") or (
            header.unit[:1].isalpha() and name not in _PRICES
        ):
            return None  # a currency format on a count or a mass has been copied there by mistake
        codes = self._codes(name)
        if _PARTNERS.get(name) in self._columns and not codes.all():
            # People mark the currency on the price or on the total, and mean both.
            codes = np.where(codes.astype(bool), codes, self._codes(_PARTNERS[name]))
        return codes.tolist() if codes.any() else None

    def _codes(self, name: str) -> Codes:
        column = self._columns[name]
        named = [*_exact([column.header.sign]), *self._named]
        in_header = code_of(column.header.sign, named) if column.header.sign else ""
        codes = np.full(self._region.size, in_header, dtype=object)
        for sign in {sign_of_format(style.number_format) for style in self._region.grid.styles} - {""}:
            rows = _formatted_in(column, sign)
            codes[rows] = code_of(sign, named)
            if (
                in_header not in ("", code_of(sign, named))
                and (rows := rows & self._kept & column.filled).any()
            ):
                message = f"the header says {in_header}, but this cell's format says {sign}, which is taken."
                self._problems.warn("conflicting-currency", message, column.origin(int(rows.argmax())))
        if name in _PRICES and "currency" in self._columns:
            texts = self._columns["currency"].texts
            listed = {text: code_of(sign_in(text) or text, named) for text in set(texts) - {"", "-"}}
            codes[:] = list(map(listed.get, texts, codes.tolist()))
        for row, numeral in column.figures.typed.items():
            if numeral.sign and codes[row] not in codes_of(numeral.sign):
                codes[row] = code_of(numeral.sign, named)
        return codes[self._kept]

    @cached_property
    def _named(self) -> list[str]:
        """What settles a sign such as $: a code in any header of the table, then the project's currency."""
        signs = [column.header.sign for column in self._region.columns]
        named = [*_exact(signs), self._region.source.currency or ""]
        if self._region.source.in_project:
            return named
        # One dollar is often formatted as "$" in one column, and as the writer's own in the next.
        formats = sorted({sign_of_format(style.number_format) for style in self._region.grid.styles})
        money = [self._columns[name] for name in _PARTNERS if name in self._columns]
        return named + _exact(
            [sign for sign in formats if sign and any(_formatted_in(c, sign).any() for c in money)]
        )


def _exact(signs: Sequence[str]) -> list[str]:
    return [codes_of(sign)[0] for sign in signs if sign and len(codes_of(sign)) == 1]


def _formatted_in(column: Column, sign: str) -> Flags:
    return column.styled(lambda style: sign_of_format(style.number_format) == sign)
