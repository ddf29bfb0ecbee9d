"""A table's rows under one reading of its columns, sorted by what each shows on its own."""

from collections.abc import Mapping
from enum import IntEnum
from functools import cached_property

import numpy as np

from costing.arrays import Flags, Floats
from costing.tables.cells.currencies import sign_in
from costing.tables.cells.headers import MONEY, read_header
from costing.tables.cells.numerals import read_numeral
from costing.tables.columns.meanings import Meanings
from costing.tables.columns.roles import Roles
from costing.tables.regions.region import Column
from costing.tables.rows.labels import SUMS, Label, has_total_word, is_bare_total, label_of, may_say_total
from costing.tables.totals.formulas import is_sum
from costing.tables.totals.sums import agree
from costing.tables.vocabulary import key

_FILLED_DOWN = ("level", "unit", "currency", "pack_size", "scrap")
_FORMULAS_READ = 300  # of a table's rows, from each end


class Kind(IntEnum):
    """What a row is."""

    BLANK = 0
    LINE = 1
    WORDS = 2  # and no figure: a heading, a remark or a line with no price
    AMOUNT = 3  # and not all that a part has: a sum or a line
    TOTAL = 4
    HEADING = 5
    CHARGE = 6  # shipping or tax that follows a total
    LEFT_OUT = 7


class Lines:
    """The rows of one table, each with its kind and its figures.

    A row with a name, a quantity and a price is a LINE from the start, so no later guess at sums can drop it.
    """

    def __init__(self, meanings: Meanings, roles: Roles) -> None:
        self.meanings, self.roles, self.region = meanings, roles, meanings.region
        labels = {name: column for name, column in meanings.columns.items() if name != "pack_size"}
        self.columns: Mapping[str, Column] = labels | roles.columns
        named = [*map(self.columns.get, ("part", "description", "sized_by")), meanings.second_name]
        self.name_columns = [column for column in named if column]
        self.quantity, self.price, self.total = map(self._values, ("quantity", "unit_price", "total"))
        if roles.quantity:
            merged = roles.quantity.merged_into
            self.quantity[list(merged)] = self.quantity[list(merged.values())]
            # Money under the quantities has slipped there from the next column.
            self.quantity[[row for row, each in roles.quantity.figures.typed.items() if each.sign]] = np.nan
        # A formula that is filled down gives 0 where there is no price.
        self.total[(self.total == 0) & np.isnan(self.price) & bool(roles.price or roles.multiplies)] = np.nan
        self.labels: dict[int, Label] = {}
        self.reasons: dict[int, str] = {}
        self.headings: dict[int, str] = {}
        self.repeated_headers: list[int] = []
        self.kinds = np.full(self.region.size, Kind.LINE, dtype=np.int8)
        worded = self._plainly_words()
        self.kinds[worded] = Kind.WORDS
        for row in np.flatnonzero(~self._plainly_lines() & ~worded).tolist():
            self.kinds[row] = self._kind(row)
        for row in self._continuations():
            self.leave_out(row, "goes on with the line above, whose price is merged over it")

    def _values(self, meaning: str) -> Floats:
        column = self.columns.get(meaning)
        return column.values.copy() if column else np.full(self.region.size, np.nan)

    def filled(self, meaning: str) -> Flags:
        column = self.columns.get(meaning)
        return column.filled if column else self.region.flags(())

    def of_kind(self, *kinds: Kind) -> Flags:
        return np.isin(self.kinds, kinds)

    @cached_property
    def named(self) -> Flags:
        return self.region.in_any(column.has_text for column in self.name_columns)

    @cached_property
    def products(self) -> Floats:
        """Quantity x price, for each row."""
        packs, price = self._values("pack_size"), self.roles.price
        packs = np.where(packs > 0, packs, price.header.per if price else 1)
        return np.where(np.isnan(self.quantity), 1, self.quantity) * self.price / packs

    @property
    def amounts(self) -> Floats:
        """What each row costs, NaN if it does not say."""
        return np.where(np.isnan(self.total), self.products, self.total)

    def figure(self, row: int) -> float:
        """The amount that is written on a row, should it be a sum."""
        return float(self.price[row] if np.isnan(self.total[row]) else self.total[row])

    @cached_property
    def usually_counted(self) -> bool:
        """Whether lines have a quantity as a rule, so that a row with none stands out."""
        counted = ~np.isnan(self.quantity)
        return bool(counted.sum() * 2 > (self.named & ~counted & ~np.isnan(self.amounts)).sum())

    @cached_property
    def lacking_price(self) -> Flags:
        """Rows with a quantity and a total but no price, among lines that have all three."""
        priced = ~np.isnan(self.price) | (self.filled("unit_price") & self.named)  # a price may be a formula
        lacking: Flags = ~np.isnan(self.total + self.quantity) & ~priced
        return lacking if lacking.sum() < np.count_nonzero(~np.isnan(self.price)) else self.region.flags(())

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

    def take_as_total(self, row: int) -> Kind:
        return self.leave_out(
            row, f'a total: "{self.name(row)}"' if self.name(row) else "a total", Kind.TOTAL
        )

    def _plainly_lines(self) -> Flags:
        figure = self.quantity if self.usually_counted else np.fmax(self.quantity, self.amounts)
        unusual = self._may_say_total | self.lacking_price | self._formula_sums
        return self.named & ~np.isnan(figure) & ~unusual

    @cached_property
    def _may_say_total(self) -> Flags:
        return self.region.flags(row for column in self.name_columns for row in may_say_total(column.texts))

    @cached_property
    def _formula_sums(self) -> Flags:
        """The rows whose amount is a formula that adds up others. One with a quantity and a price is not asked."""
        money, region = self.roles.money, self.region
        if not money:
            return region.flags(())
        rows = np.flatnonzero(money.filled & np.isnan(self.quantity + self.price)).tolist()
        rows = list({*rows[:_FORMULAS_READ], *rows[-_FORMULAS_READ:]})
        return region.flags(row for row in rows if is_sum(region.grid, region.start + row, money.index))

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

    def _continuations(self) -> list[int]:
        """The rows with no figure of their own under a merged price. In a project they may be catalogue parts."""
        money, quantity = self.roles.money, self.roles.quantity
        merged = [row for column in (self.roles.price, money) if column for row in column.merged_into]
        if self.region.source.in_project:
            return []
        return [
            row for row in merged if np.isnan(self.figure(row)) and not (quantity and quantity.filled[row])
        ]

    def _kind(self, row: int) -> Kind:
        entries = self._telling_entries(row)
        if not entries:
            return Kind.BLANK
        if self._repeats_header(row, entries):
            return self._repeated_header(row)
        counted, has_amount = not np.isnan(self.quantity[row]), not np.isnan(self.figure(row))
        if list(entries) == [self.roles.quantity] and self.quantity[row] == self._quantities_above[row]:
            return self.leave_out(row, "the sum of the quantities")
        complete = counted and has_amount and not self.lacking_price[row]
        label = self.labels[row] = self._label(row, in_any_column=not (complete and self.named[row]))
        if self._formula_sums[row]:
            return self.take_as_total(row)
        if complete:
            return self._kind_of_complete(row, label)
        if label in SUMS or (
            not counted and (label is not Label.NONE or not self.named[row]) and self._fails(row)
        ):
            return self.take_as_total(row)
        if has_amount:
            return Kind.AMOUNT
        has_money = any(column.header.kind in MONEY or sign_in(text) for column, text in entries.items())
        if not counted and has_money and has_total_word(self.name(row)):
            return self.take_as_total(row)  # its amount is in another column, or among its words
        figured = self.filled("quantity")[row] or self.filled("unit_price")[row]
        return Kind.LINE if counted or (figured and self.named[row]) else Kind.WORDS

    def _kind_of_complete(self, row: int, label: Label) -> Kind:
        """A row with a quantity and a price is a line, unless it has no name of its own or does not multiply out."""
        multiplies = bool(agree(self.products[row], self.total[row], self.quantity[row]))
        nameless = (
            not self.name(row) or is_bare_total(self.name(row)) or (label in SUMS and not self.named[row])
        )
        worded = label is not Label.NONE and self.quantity[row] > 2
        if (nameless or worded) and self._sums_columns(row) and (label in SUMS or not multiplies):
            return self.take_as_total(row)
        if nameless and label in SUMS and not (multiplies and self.quantity[row] > 1):
            return Kind.AMOUNT if self.quantity[row] == 1 else self.take_as_total(row)
        at_odds = not multiplies and not np.isnan(self.products[row] + self.total[row])
        return (
            Kind.AMOUNT
            if at_odds and label is not Label.NONE and has_total_word(self.name(row))
            else Kind.LINE
        )

    def _sums_columns(self, row: int) -> bool:
        """Whether the quantity and the amount are both the sums of those above, as in a row of column sums."""
        if not np.isclose(self.quantity[row], self._quantities_above[row]):
            return False
        sums = np.array([np.nansum(self.amounts[:row]), np.nansum(self.price[:row])])
        several = self.name(row) or np.count_nonzero(self.quantity[:row] > 0) > 1
        return bool(several and agree(sums, np.array(self.figure(row))).any())

    @cached_property
    def _quantities_above(self) -> Floats:
        return np.append(0, np.nancumsum(self.quantity))

    def _fails(self, row: int) -> bool:
        """Whether the row's only figure is a formula with no value."""
        return bool(self.roles.money and np.isnan(self.price[row]) and row in self.roles.money.figures.faults)

    def _telling_entries(self, row: int) -> dict[Column, str]:
        """The row's cells but for what a template has on every row, dashes, and the zeros of idle formulas."""
        idle = [self.meanings.position, *map(self.columns.get, _FILLED_DOWN)]
        entries = {}
        for column, text in self.region.entries(row).items():
            numeral = read_numeral(text)
            zero = numeral and numeral.with_point in (0, None) and numeral.with_comma in (0, None)
            if not (column in idle and (numeral or len(text) < 5)) and not zero and key(text):
                entries[column] = text
        return entries

    def _repeats_header(self, row: int, entries: Mapping[Column, str]) -> bool:
        def repeats(column: Column, text: str) -> bool:
            header = read_header(text)
            return key(text) == key(column.header.text) or (
                header.is_sure and header.kind == column.header.kind
            )

        figures = np.isnan([self.quantity[row], self.price[row], self.total[row]])
        return bool(figures.all()) and sum(repeats(column, text) for column, text in entries.items()) > 1

    def _repeated_header(self, row: int) -> Kind:
        title = self.name(row) if self.named[row] else ""
        if (
            title
            and not read_header(title).is_sure
            and all(title != c.header.text for c in self.name_columns)
        ):
            self.headings[row] = title
        self.repeated_headers.append(row)
        return self.leave_out(row, "the header again", Kind.HEADING)

    def _label(self, row: int, in_any_column: bool) -> Label:
        """Beside a name, "Total" is a supplier or a remark, unless the row is only an amount."""
        texts = [text for column in self.name_columns if (text := column.texts[row])]
        if np.isnan([self.quantity[row], self.price[row], self.total[row]]).all():
            texts = [text for text in texts if not read_numeral(text)]  # a total's amount, beside its label
        names = [label_of(text) for text in texts if key(text)]
        others = [label_of(text) for text in self.words(row).values()] if in_any_column else []
        if Label.NONE in names:
            only_amount = np.isnan(self.quantity[row]) and not np.isnan(self.figure(row))
            return Label.PERHAPS_TOTAL if only_amount and max(names + others) > Label.NONE else Label.NONE
        return max(names or others, default=Label.NONE)
