"""All of a project's price lists as one. A later list's price wins; what it does not say is kept.

An *item* is a part or material. An *offer* is a row of a list, numbered through all the lists.
-1 stands for "none". So that it can be used as an index, an array may end in one more entry: the value for none.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain

import numpy as np

from costing.arrays import Flags, Floats, Ints, assign_rows, factorised, grouped, non_blank
from costing.formulas.names import label_of, slug
from costing.formulas.scope import Scope
from costing.formulas.units import PLAIN, Quantity, parse_unit
from costing.problems import InputError, Origin, bad_input, did_you_mean
from costing.project.columns import Column, Columns, is_remark
from costing.project.unit_of_measure import UnitOfMeasure, unit_named
from costing.tables.table import Table

_TEXT_COLUMNS = ("part", "description", "category", "supplier", "source", "unit", "currency", "price_date")


class Catalogue:
    """The parts and materials of all a project's price lists, with their offers.

    The first `material_tables` tables are a rate card's materials, priced by the kg unless they say otherwise.
    """

    def __init__(self, tables: Sequence[Table], material_tables: int, currency: str = "") -> None:
        self.lists = [Columns(table, currency) for table in tables]
        self.starts = np.cumsum([0, *(table.size for table in tables)])
        self.numbered = list(zip(self.starts[:-1].tolist(), self.lists, strict=True))  # with the first offer
        self._columns = {name for table in tables for name in table.names}
        self._texts: dict[str, list[str]] = {}
        self._describing: dict[str, Ints] = {}
        labels = [
            part or text for part, text in zip(self.texts("part"), self.texts("description"), strict=True)
        ]
        keys, self.item_of = factorised([label.casefold() for label in labels])
        self._items = {key: item for item, key in enumerate(keys) if key}
        self.names: list[str] = [
            labels[offer] for offer in self._latest(np.ones(len(labels), bool), first=True).tolist()
        ]
        self.list_of = np.repeat(np.arange(len(tables)), np.diff(self.starts))
        self.materials: Flags = self._latest(self.list_of < material_tables) >= 0
        self.price = self.numbers("price")
        self.pack_size = np.nan_to_num(self._above_zero("pack_size"), nan=1.0)
        self.min_qty = np.nan_to_num(self._above_zero("min_qty"))
        self._read_units()
        self._read_breaks()

    def find(self, name: str) -> int | None:
        return self._items.get(name.casefold())

    def find_all(self, names: Sequence[str]) -> Ints:
        """Each name's item, or -1."""
        return np.fromiter((self._items.get(name.casefold(), -1) for name in names), np.intp, len(names))

    def find_slug(self, name: str) -> int | None:
        item = self.find(name)
        return self._slugs.get(slug(name)) if item is None else item

    @cached_property
    def _slugs(self) -> dict[str, int | None]:
        """None where two names have one slug."""
        slugs: dict[str, int | None] = {}
        for item, name in enumerate(self.names):
            slugs[slug(name)] = None if slug(name) in slugs else item
        return slugs

    @cached_property
    def categories(self) -> dict[str, Ints]:
        """The items of each Category, in lower case."""
        return grouped([category.casefold() for category in self.item_texts("category")])

    def unknown(self, name: str, material: bool = False) -> str:
        """The sentence for a name that is not here."""
        if material:
            known = [self.names[item] for item in np.flatnonzero(self.materials)]
            return f'no rate card has the material "{name}".{did_you_mean(name, known)}'
        return f'no catalogue has the part "{name}".{did_you_mean(name, self.names)}'

    def place(self, offer: int) -> tuple[Columns, int]:
        """The list that an offer is in, and its row there."""
        number = int(np.searchsorted(self.starts, offer, "right")) - 1
        return self.lists[number], offer - int(self.starts[number])

    def by_list(self, offers: Ints) -> Iterator[tuple[Columns, Ints, Ints]]:
        """Each list that has some of the offers, with their places among the offers and their rows in it."""
        for columns, start, end in zip(self.lists, self.starts, self.starts[1:], strict=False):
            if len(here := np.flatnonzero((start <= offers) & (offers < end))):
                yield columns, here, offers[here] - start

    def origin(self, offer: int, name: str | None = None) -> Origin:
        columns, row = self.place(offer)
        return columns.table.origin(row, name)

    def texts(self, name: str) -> list[str]:
        """A column's text for each offer."""
        if name not in self._texts:
            self._texts[name] = list(chain.from_iterable(columns.table.text(name) for columns in self.lists))
        return self._texts[name]

    def item_texts(self, name: str) -> list[str]:
        """For each item, the last thing that any list says of it in a column."""
        if (key := f"{name} by item") not in self._texts:
            texts = [*self.texts(name), ""]
            self._texts[key] = [texts[offer] for offer in self.describing(name).tolist()]
        return self._texts[key]

    def describing(self, name: str) -> Ints:
        """For each item, the last offer with something in a column, or -1."""
        if name not in self._describing:
            self._describing[name] = self._latest(non_blank(self.texts(name)))
        return self._describing[name]

    def property_names(self, items: Ints) -> list[str]:
        lists = np.unique(self.list_of[np.isin(self.item_of, items)])
        return list(dict.fromkeys(name for number in lists for name in self.lists[number].table.names))

    @cached_property
    def meanings(self) -> set[str]:
        """The columns that are no properties."""
        readings = (reading for columns in self.lists for reading in columns.table.readings)
        return {column.meaning for reading in readings for column in reading.columns if column.meaning}

    def has(self, name: str) -> bool:
        return name in self._columns

    def holds_text(self, name: str, items: Ints, scope: Scope) -> bool:
        """Whether what some items have in a column is words for people, and not figures with a slip among them."""
        lists = [(columns[name], rows) for columns, _, rows in self.by_list(self.describing(name)[items])]
        words = [column.text(row) for column, rows in lists for row in rows[column.places[rows] >= 0]]
        if name in _TEXT_COLUMNS:  # a part number such as 608-2 would pass for arithmetic
            return bool(words)
        return sum(is_remark(text or "", scope) for text in words) > sum(len(rows) for _, rows in lists) / 2

    def measure(self, name: str, items: Ints, scope: Scope, unit: str | None = None) -> Quantity:
        """A property of some items, in SI, shaped (items, 1 or draws), with NaN where no list gives it."""
        values: Floats = np.full((len(items), 1), np.nan)
        offers = self.describing(name)[items] if self.has(name) else np.full(len(items), -1)
        dimension = None if unit is None else parse_unit(unit).dimension
        if unit is None and self.has(name) and self.holds_text(name, items, scope):
            example = self.texts(name)[offers.max()]
            message = f'the column {label_of(name)} holds text, such as "{example}", which is not a figure.'
            raise bad_input("not-a-figure", message)
        for columns, here, rows in self.by_list(offers):
            found = columns[name].measure(rows, scope, unit)
            if dimension not in (None, found.dimension):
                message = f"this column's unit does not fit the {name} of other catalogues."
                raise bad_input("wrong-unit", message, columns.table.header(name))
            values, dimension = assign_rows(values, here, found.value), found.dimension
        return Quantity(values, dimension or PLAIN)

    def unit_of(self, item: int) -> UnitOfMeasure:
        return self.units[int(self.item_units[item])]

    def price_origin(self, item: int) -> Origin:
        """The cell that gives an item's first price, or that would."""
        return self.origin(self._first_row(item), "price")

    def _first_row(self, item: int) -> int:
        return int(
            self.first_offer[item] if self.break_count[item] else max(self.describing("part")[item], 0)
        )

    def unit_origin(self, item: int) -> Origin:
        """The cell or header that gives an item's unit, or that would."""
        offer = self._first_row(item)
        columns, row = self.place(int(self._unit_offers[offer]) if self._unit_offers[offer] >= 0 else offer)
        table, prices = columns.table, columns.counted("price").numbers
        if row in prices.units:
            return table.origin(row, "price")
        return (
            table.header("price")
            if prices.unit and not table.text("unit")[row]
            else table.origin(row, "unit")
        )

    def _latest(self, among: Flags, first: bool = False) -> Ints:
        """For each item, its last (or first) offer among some, or -1."""
        offers = np.flatnonzero(among)[:: -1 if first else 1]
        latest = np.full(self.item_of.max(initial=-1) + 1, -1, np.intp)
        latest[self.item_of[offers]] = offers
        return latest

    def numbers(self, name: str) -> Floats:
        """A column's numbers as typed, for each offer."""
        return np.concatenate([[], *(columns.counted(name).numbers.values for columns in self.lists)])

    @cached_property
    def ranges(self) -> list[tuple[int, Column]]:
        """The columns Price low and Price high, each after its list's first offer."""
        found = []
        for start, columns in self.numbered:
            for end in filter(columns.__contains__, ("price_low", "price_high")):
                with suppress(InputError):  # only `risk` needs them, and it reports their faults
                    found.append((start, columns.counted(end)))
        return found

    def _above_zero(self, name: str) -> Floats:
        values = self.numbers(name)
        return np.where(values > 0, values, np.nan)

    def _read_units(self) -> None:
        """A price's own "per kg" wins, then the row's Unit, then the unit that the item had before."""
        labels = {word: word if unit_named(word).label else "" for word in set(self.texts("unit"))}
        words = [labels[word] for word in self.texts("unit")]
        for start, columns in self.numbered:
            numbers = columns.counted("price").numbers
            if not unit_named(numbers.unit).is_piece:
                end = start + columns.table.size
                words[start:end] = [word or numbers.unit for word in words[start:end]]
            for row, word in numbers.units.items():
                words[start + row] = word
        distinct, places = factorised([*words, "each", "kg"])
        places, (each, kg) = places[:-2], places[-2:]
        self.units = [unit_named(word) for word in distinct]
        said = np.array([bool(word) for word in distinct])[places]
        inherited = self._latest(said)
        usual = np.where(inherited >= 0, places[inherited], np.where(self.materials, kg, each))
        self.offer_units: Ints = np.where(said, places, usual[self.item_of])
        self.item_units: Ints = usual
        self._unit_offers: Ints = np.where(said, np.arange(len(said)), inherited[self.item_of])

    def _read_breaks(self) -> None:
        """Order the offers that count by item and Min qty: those of the last list that prices the item."""
        priced = np.concatenate([np.zeros(0, bool), *(each.counted("price").filled for each in self.lists)])
        self.last_priced = self._latest(priced)  # for each item
        counts = priced & (self.list_of == self.list_of[self.last_priced[self.item_of]])
        self.superseded: Flags = priced & ~counts
        offers = np.flatnonzero(counts)
        dearest_first = -np.nan_to_num(self.price / self.pack_size)[offers]
        by_piece = np.array([unit.is_piece for unit in self.units])[self.offer_units]
        least = np.where(by_piece, np.maximum(self.min_qty, 1.0), self.min_qty)  # a blank and 1 are one break
        offers = offers[np.lexsort((dearest_first, least[offers], self.item_of[offers]))]
        same_item = np.diff(self.item_of[offers], prepend=-1) == 0
        repeated = same_item & (np.diff(least[offers], prepend=-1) == 0)
        # Each offer that repeats a break, after the one before it.
        self.repeats = [(int(offers[at - 1]), int(offers[at])) for at in np.flatnonzero(repeated).tolist()]
        self.breaks: Ints = np.append(offers[~repeated], -1)  # an item with no price has the last
        self.break_count = np.bincount(self.item_of[self.breaks[:-1]], minlength=len(self.names))
        self.first_break = np.where(self.break_count, np.cumsum(self.break_count) - self.break_count, -1)
        self.first_offer: Ints = self.breaks[self.first_break]  # for each item; -1 if it has no price
        self.item_units = np.where(self.break_count, self.offer_units[self.first_offer], self.item_units)

    def name_of(self, offer: int) -> str:
        return self.names[int(self.item_of[offer])]

    def currency_of(self, offer: int) -> str:
        columns, row = self.place(offer)
        return columns.counted("price").currency(row)
