"""A BOM's rows while they are being sorted into lines, headings and totals."""

from collections.abc import Mapping
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from costing.arrays import Flags, Floats
from costing.tables.cells.currencies import sign_in
from costing.tables.cells.headers import read_header
from costing.tables.cells.numerals import read_numeral
from costing.tables.columns.meanings import Meanings
from costing.tables.columns.prices import agree
from costing.tables.regions.region import Column
from costing.tables.rows.labels import Says, rows_that_may_say_total, says
from costing.tables.vocabulary import key

_FILLED_DOWN = ("level", "unit", "currency", "pack_size", "scrap")


class Kind(IntEnum):
    BLANK = 0
    LINE = 1
    WORDS = 2  # and no figure: a heading, a remark or a line with no price
    AMOUNT = 3  # and no quantity: a sum or a line
    TOTAL = 4
    HEADING = 5
    LEFT_OUT = 6


class Stated(NamedTuple):
    """An amount that a row gives, which may be the sum of other rows."""

    row: int
    says: Says
    amount: float
    column: Column | None


class Lines:
    def __init__(self, meanings: Meanings) -> None:
        self.region, self.position = meanings.region, meanings.position
        self.columns: Mapping[str, Column] = dict(meanings.columns)
        named = [*map(self.columns.get, ("part", "description", "sized_by")), meanings.second_name]
        self.name_columns = [column for column in named if column]
        self.quantity, self.price, self.total = map(self._values, ("quantity", "unit_price", "total"))
        self.stated: dict[int, Stated] = {}
        self.reasons: dict[int, str] = {}
        self.headings: dict[int, str] = {}
        self._fill_merged_quantities()
        # A formula that is filled down gives 0 where there is no price.
        self.total[(self.total == 0) & np.isnan(self.price)] = np.nan
        self.kinds = np.full(self.region.size, Kind.LINE, dtype=np.int8)
        worded = self._plainly_words()
        self.kinds[worded] = Kind.WORDS
        for row in np.flatnonzero(~self._plainly_lines() & ~worded).tolist():
            self.kinds[row] = self._kind(row)

    def _values(self, meaning: str) -> Floats:
        column = self.columns.get(meaning)
        return column.values.copy() if column else np.full(self.region.size, np.nan)

    def _fill_merged_quantities(self) -> None:
        if column := self.columns.get("quantity"):
            self.quantity[list(column.merged_into)] = self.quantity[list(column.merged_into.values())]

    def filled(self, meaning: str) -> Flags:
        column = self.columns.get(meaning)
        return column.filled if column else self.region.flags(())

    def of_kind(self, *kinds: Kind) -> Flags:
        return np.isin(self.kinds, kinds)

    @property
    def amount_column(self) -> Column | None:
        return self.columns.get("total") or self.columns.get("unit_price")

    @cached_property
    def named(self) -> Flags:
        return self.region.in_any(column.has_text for column in self.name_columns)

    @cached_property
    def products(self) -> Floats:
        """Quantity x price, for each row."""
        packs = self._values("pack_size")
        price = self.columns.get("unit_price")
        packs = np.where(packs > 0, packs, price.header.per if price else 1)
        return np.where(np.isnan(self.quantity), 1, self.quantity) * self.price / packs

    @property
    def amounts(self) -> Floats:
        """What each row costs, NaN if it does not say."""
        return np.where(np.isnan(self.total), self.products, self.total)

    def name(self, row: int) -> str:
        """What a row is called: by its name, or else by any words on it."""
        name = next(filter(None, [column.texts[row] for column in self.name_columns]), "")
        return name or next(iter(self.words(row).values()), "")

    def words(self, row: int) -> dict[Column, str]:
        """The cells of a row that hold text."""
        return {
            column: text
            for column, text in self.region.entries(row).items()
            if isinstance(column.cells[row], str) and any(map(str.isalpha, text)) and not read_numeral(text)
        }

    def leave_out(self, row: int, reason: str, kind: Kind = Kind.LEFT_OUT) -> Kind:
        self.kinds[row], self.reasons[row] = kind, reason
        return kind

    def _plainly_lines(self) -> Flags:
        figure = self.quantity if self.usually_counted else np.fmax(self.quantity, self.amounts)
        return self.named & ~np.isnan(figure) & ~self._may_say_total & ~self._lacking_price

    @cached_property
    def _may_say_total(self) -> Flags:
        columns = self.name_columns
        return self.region.flags(row for column in columns for row in rows_that_may_say_total(column.texts))

    def _plainly_words(self) -> Flags:
        """Rows with a name and no figure, which are neither a total nor the header again."""
        worded = self.named & np.isnan(self.quantity) & ~self._may_say_total
        for meaning in ("quantity", "unit_price", "total"):
            worded &= ~self.filled(meaning)
        rows = np.flatnonzero(worded).tolist()
        worded[rows] = [any(map(str.isalpha, self.name(row))) for row in rows]
        for column in self.region.columns if rows else ():
            if header := column.header.text.casefold():
                worded[[row for row in rows if column.texts[row].casefold() == header]] = False
        return worded

    @cached_property
    def _lacking_price(self) -> Flags:
        """Rows with a total and no unit price, among lines that have both: a sum may sum the quantities too."""
        lacking: Flags = ~np.isnan(self.total + self.quantity) & ~self.filled("unit_price")
        return lacking if lacking.sum() < np.count_nonzero(~np.isnan(self.price)) else self.region.flags(())

    @cached_property
    def usually_counted(self) -> bool:
        """Whether lines have a quantity as a rule, so that a row with none stands out."""
        counted = ~np.isnan(self.quantity)
        return bool(counted.sum() * 2 > (self.named & ~counted & ~np.isnan(self.amounts)).sum())

    def _kind(self, row: int) -> Kind:
        entries = self._telling_entries(row)
        if not entries:
            return Kind.BLANK
        if self._repeats_header(row, entries):
            return self._repeated_header(row)
        counted, priced = not np.isnan(self.quantity[row]), not np.isnan(self.price[row])
        said = self._says(row, in_any_column=not (counted and priced))
        if counted and priced and (said is Says.OTHER_TOTAL or self._multiplies_out(row)):
            return Kind.LINE
        quantity_alone = list(entries) == [self.columns.get("quantity")]
        if quantity_alone and self.quantity[row] == np.nansum(self.quantity[:row]):
            return self.leave_out(row, "the sum of the quantities")
        if said is Says.PERHAPS_TOTAL and counted and (priced or np.isnan(self.total[row])):
            return Kind.LINE
        stated = self._stated(row, said)
        is_total = self._sums_fail(row) if said is Says.PERHAPS_TOTAL else said is not Says.NOTHING
        if is_total:
            self.stated[row] = stated
            return self.leave_out(row, f'a total: "{self.name(row)}"', Kind.TOTAL)
        totalled = priced and "total" in self.columns and not self._sums_column(row)
        ordinary = (self.named[row] and not self._lacking_price[row]) or totalled
        if counted and said is Says.NOTHING and ordinary:
            return Kind.LINE
        if stated.column:
            self.stated[row] = stated
            return Kind.AMOUNT
        if not self.named[row] and self._sums_fail(row):
            self.stated[row] = stated
            return self.leave_out(row, "a total with no value", Kind.TOTAL)
        figured = any(self.filled(meaning)[row] for meaning in ("quantity", "unit_price"))
        return Kind.LINE if counted or (figured and self.named[row]) else Kind.WORDS

    def _multiplies_out(self, row: int) -> bool:
        """Whatever its name, a row of several pieces at a price is a line, unless it repeats a lone one."""
        fits = self.quantity[row] > 1 and agree(self.products[row], self.total[row])
        return bool(fits) and not self._sums_column(row)

    def _sums_column(self, row: int) -> bool:
        """Whether the quantity and the total are both the sums of those above, as in a row of column sums."""
        quantities, totals = self._running
        return bool(agree(quantities[row], 2 * self.quantity[row]) & agree(totals[row], 2 * self.total[row]))

    @cached_property
    def _running(self) -> tuple[Floats, Floats]:
        return np.nancumsum(self.quantity), np.nancumsum(self.total)

    def _sums_fail(self, row: int) -> bool:
        """Whether the row's only figure is a formula with no value."""
        column = self.amount_column
        bare = np.isnan([self.quantity[row], self.price[row]]).all()
        return bool(column and bare and row in column.figures.faults)

    def _telling_entries(self, row: int) -> dict[Column, str]:
        """The row's cells but for what a template has on every row, dashes, and the zeros of idle formulas."""
        idle = [self.position, *map(self.columns.get, _FILLED_DOWN)]
        entries = {}
        for column, text in self.region.entries(row).items():
            numeral = read_numeral(text)
            zero = numeral and numeral.with_point in (0, None) and numeral.with_comma in (0, None)
            if not (column in idle and (numeral or len(text) < 5)) and not zero and key(text):
                entries[column] = text
        return entries

    def _repeats_header(self, row: int, entries: Mapping[Column, str]) -> bool:
        def repeats(column: Column, text: str) -> bool:
            header = column.header
            return key(text) == key(header.text) or (
                read_header(text).is_sure and read_header(text).kind == header.kind
            )

        figures = np.isnan([self.quantity[row], self.price[row], self.total[row]])
        if len(entries) < 2 or not figures.all():
            return False
        return sum(repeats(column, text) for column, text in entries.items()) > 1

    def _repeated_header(self, row: int) -> Kind:
        title = self.name(row) if self.named[row] else ""
        if (
            title
            and not read_header(title).is_sure
            and not any(title == c.header.text for c in self.name_columns)
        ):
            self.headings[row] = title
        return self.leave_out(row, "the header again", Kind.HEADING)

    def _says(self, row: int, in_any_column: bool) -> Says:
        """Beside a name, "Total" is a supplier or a remark, unless the row is only an amount."""
        texts = [text for column in self.name_columns if (text := column.texts[row])]
        if np.isnan([self.quantity[row], self.price[row], self.total[row]]).all():
            texts = [text for text in texts if not read_numeral(text)]  # a total's amount, beside its label
        names = list(map(says, texts))
        if not in_any_column and Says.NOTHING in names:
            return Says.NOTHING
        others = [says(text) for text in self.words(row).values()] if in_any_column else []
        if names and Says.NOTHING in names:
            sure = np.isnan(self.quantity[row]) and any(said is not Says.NOTHING for said in names + others)
            return Says.PERHAPS_TOTAL if sure and not np.isnan(self.amounts[row]) else Says.NOTHING
        return max(names or others, key=lambda said: said.value, default=Says.NOTHING)

    def _stated(self, row: int, said: Says) -> Stated:
        for meaning, values in (("total", self.total), ("unit_price", self.price)):
            if not np.isnan(values[row]):
                return Stated(row, said, float(values[row]), self.columns[meaning])
        if said not in (Says.NOTHING, Says.PERHAPS_TOTAL):
            label = max((c.index for c, text in self.words(row).items() if says(text) is said), default=0)
            for column, text in self.region.entries(row).items():
                spare = not column.header.text or column.header.kind == "total" or column in self.name_columns
                if (spare or sign_in(text)) and column.index > label and not np.isnan(column.values[row]):
                    return Stated(row, said, float(column.values[row]), column)
        return Stated(row, said, np.nan, None)
