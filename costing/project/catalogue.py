"""All of a project's price lists as one. A later list's price wins; what it does not say is kept.

An *item* is a part or material. An *offer* is a row of a list, numbered through all the lists.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain

import numpy as np

from costing.arrays import Flags, Floats, Ints, factorised, grouped, non_blank, overwritten
from costing.formulas.display import price as shown_price
from costing.formulas.names import slug
from costing.formulas.scope import Scope
from costing.formulas.units import PLAIN, Quantity, parse_unit
from costing.problems import Origin, Problem, Problems, Severity, bad_input, did_you_mean
from costing.project.columns import Columns
from costing.project.counting import Counting, counting
from costing.tables.table import Table


class Catalogue:
    """The first `material_tables` tables are a rate card's materials, priced by the kg unless they say not."""

    def __init__(
        self, tables: Sequence[Table], material_tables: int, problems: Problems, currency: str = ""
    ) -> None:
        self._currency = currency
        self.lists = [Columns(table) for table in tables]
        self.starts = np.cumsum([0, *(table.size for table in tables)])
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
        self._list_of = np.repeat(np.arange(len(tables)), np.diff(self.starts))
        self.materials: Flags = self._latest(self._list_of < material_tables) >= 0
        self.price = self._numbers("price")
        self.doubts: dict[int, list[Problem]] = {}  # by item, to be reported only if the item is used
        self.pack_size = self._bounded("pack_size", 1.0)
        self._read_units()
        self.min_qty = self._bounded("min_qty", 0.0)
        self._read_breaks()
        for offer in np.flatnonzero(self.price < 0).tolist():
            self._doubt(offer, "out-of-range", "a price cannot be below zero.", "price", "error")
        if "" in keys:
            for offer in np.flatnonzero((self.item_of == keys.index("")) & ~np.isnan(self.price))[
                :5
            ].tolist():
                problems.warn(
                    "nameless-price", "this price names no part, so it is not used.", self.origin(offer)
                )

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
            texts = self.texts(name)
            self._describing[name] = self._latest(non_blank(texts))
        return self._describing[name]

    def property_names(self, items: Ints) -> list[str]:
        lists = np.unique(self._list_of[np.isin(self.item_of, items)])
        return list(dict.fromkeys(name for number in lists for name in self.lists[number].table.names))

    def has(self, name: str) -> bool:
        return any(name in columns for columns in self.lists)

    def measure(self, name: str, items: Ints, scope: Scope, unit: str | None = None) -> Quantity:
        """A property of some items, in SI, shaped (items, 1 or draws), with NaN where no list gives it."""
        values: Floats = np.full((len(items), 1), np.nan)
        offers = self.describing(name)[items] if self.has(name) else np.full(len(items), -1)
        dimension = None if unit is None else parse_unit(unit).dimension
        for columns, start, end in zip(self.lists, self.starts, self.starts[1:], strict=False):
            if len(here := np.flatnonzero((start <= offers) & (offers < end))):
                found = columns[name].measure(offers[here] - start, scope, unit)
                if dimension not in (None, found.dimension):
                    message = f"this column's unit does not fit the {name} of other catalogues."
                    raise bad_input("wrong-unit", message, columns.table.header(name))
                values, dimension = overwritten(values, here, found.value), found.dimension
        return Quantity(values, dimension or PLAIN)

    def unit_of(self, item: int) -> Counting:
        return self.units[int(self.item_units[item])]

    def _latest(self, among: Flags, first: bool = False) -> Ints:
        """For each item, its last (or first) offer among some, or -1."""
        offers = np.flatnonzero(among)[:: -1 if first else 1]
        latest = np.full(self.item_of.max(initial=-1) + 1, -1, np.intp)
        latest[self.item_of[offers]] = offers
        return latest

    def _numbers(self, name: str) -> Floats:
        return np.concatenate([[], *(columns.counted(name).numbers.values for columns in self.lists)])

    def _bounded(self, name: str, blank: float) -> Floats:
        values = self._numbers(name)
        wrong = np.flatnonzero((values < 0) | ((values == 0) & (blank > 0))).tolist()
        for columns, start in zip(self.lists, self.starts.tolist(), strict=False):
            wrong += [start + row for row in columns.counted(name).numbers.texts]
        for offer in wrong:
            message = (
                f'"{self.texts(name)[offer]}" cannot be a {name.replace("_", " ")}: give a number above zero.'
            )
            self._doubt(offer, "bad-number", message, name, "error")
        values[wrong] = np.nan
        return np.where(np.isnan(values), blank, values)

    def _doubt(self, offer: int, code: str, message: str, name: str, severity: Severity = "warning") -> None:
        problem = Problem(code, message, self.origin(offer, name), severity)
        self.doubts.setdefault(int(self.item_of[offer]), []).append(problem)

    def _read_units(self) -> None:
        """A price's own "per kg" wins, then the row's Unit, then the unit that the item had before."""
        words = list(self.texts("unit"))
        for columns, start in zip(self.lists, self.starts.tolist(), strict=False):
            numbers = columns.counted("price").numbers
            if not counting(numbers.unit).is_piece:
                end = start + columns.table.size
                words[start:end] = [word or numbers.unit for word in words[start:end]]
            for row, word in numbers.units.items():
                words[start + row] = word
        distinct, places = factorised([*words, "each", "kg"])
        self.units = [counting(word) for word in distinct]
        said = np.array([bool(word) for word in distinct])[places[:-2]]
        inherited = self._latest(said)
        usual = np.where(inherited >= 0, places[inherited], np.where(self.materials, places[-1], places[-2]))
        self.offer_units: Ints = np.where(said, places[:-2], usual[self.item_of])
        self.item_units: Ints = usual

    def _read_breaks(self) -> None:
        """Order the offers that count by item and Min qty: those of the last list that prices the item."""
        priced = np.concatenate(
            [np.zeros(0, bool), *(columns.counted("price").filled for columns in self.lists)]
        )
        remarks = priced & np.isnan(self.price)
        last = self._latest(priced)
        counts = priced & (self._list_of == self._list_of[last[self.item_of]])
        offers = np.flatnonzero(counts)
        dearest_first = -np.where(remarks, 0.0, self.price / self.pack_size)[offers]
        by_piece = np.array([unit.is_piece for unit in self.units])[self.offer_units]
        least = np.where(by_piece, np.maximum(self.min_qty, 1.0), self.min_qty)  # a blank and 1 are one break
        offers = offers[np.lexsort((dearest_first, least[offers], self.item_of[offers]))]
        same_item = np.diff(self.item_of[offers], prepend=-1) == 0
        repeated = same_item & (np.diff(least[offers], prepend=-1) == 0)
        for at in np.flatnonzero(repeated).tolist():
            self._listed_twice(int(offers[at - 1]), int(offers[at]))
        self.breaks: Ints = np.append(offers[~repeated], -1)
        self.break_count = np.bincount(self.item_of[self.breaks[:-1]], minlength=len(self.names))
        self.first_break = np.where(self.break_count, np.cumsum(self.break_count) - self.break_count, -1)
        self.item_units = np.where(
            self.break_count, self.offer_units[self.breaks[self.first_break]], self.item_units
        )
        self._doubt_changed_terms(priced & ~counts, last)
        self._doubt_later_breaks()
        self._doubt_multiples()

    def _listed_twice(self, kept: int, other: int) -> None:
        prices = self.price[[kept, other]] / self.pack_size[[kept, other]]
        currencies = {self.currency_of(offer) for offer in (kept, other)}
        if not np.isclose(prices[0], prices[1], rtol=1e-9, atol=0) or len(currencies) > 1:
            message = (
                f'"{self.names[self.item_of[kept]]}" is listed twice, at {shown_price(prices[0])} here and at '
                f"{shown_price(prices[1])} in {self.origin(other, 'price')}. This one is used; delete the wrong row."
            )
            self._doubt(kept, "duplicate-part", message, "price")

    def currency_of(self, offer: int) -> str:
        columns, row = self.place(offer)
        return columns.counted("price").currency(row)

    def _doubt_changed_terms(self, overridden: Flags, last: Ints) -> None:
        for old in np.flatnonzero(overridden & (self.pack_size != 1)).tolist():
            new = int(last[self.item_of[old]])
            if "pack_size" not in self.place(new)[0]:
                message = (
                    f"this price is taken as that of one unit, but {self.origin(old, 'pack_size')} has packs of "
                    f"{self.pack_size[old]:g}. Add a Pack size column to this list to settle it."
                )
                self._doubt(new, "pack-size-unclear", message, "price")

    def _doubt_multiples(self) -> None:
        offers = self.breaks[:-1]
        multiple = np.array([unit.is_multiple for unit in self.units])[self.offer_units[offers]]
        for name, counts in (("pack_size", self.pack_size), ("min_qty", self.min_qty)):
            for offer in offers[multiple & (counts[offers] > 1)].tolist():
                message = (
                    f'this is taken as {counts[offer]:g} times "{self.units[self.offer_units[offer]].label}". '
                    "To settle it, give a single Unit, and the number that the price is for as Pack size."
                )
                self._doubt(offer, "pack-size-unclear", message, name)

    def _doubt_later_breaks(self) -> None:
        """People leave a cell blank to mean "as above", but a blank has a meaning of its own."""
        offers = self.breaks[:-1]
        firsts = self.breaks[self.first_break[self.item_of[offers]]]
        offers, firsts = offers[offers != firsts], firsts[offers != firsts]
        if not len(offers):
            return
        for at in np.flatnonzero(self.offer_units[offers] != self.offer_units[firsts]).tolist():
            if self.units[self.offer_units[offers[at]]][1:] != self.units[self.offer_units[firsts[at]]][1:]:
                message = "this price break is in another unit than the part's first. Give them all in one."
                self._doubt(int(offers[at]), "wrong-unit", message, "unit", "error")
        no_pack = np.isnan(self._numbers("pack_size")[offers])
        for at in np.flatnonzero(no_pack & (self.pack_size[firsts] != 1)).tolist():
            message = (
                "this break's price is taken as that of one unit, but the first break has packs of "
                f"{self.pack_size[firsts[at]]:g}. Fill in this cell to settle it."
            )
            self._doubt(int(offers[at]), "pack-size-unclear", message, "pack_size")
        codes = np.concatenate(
            [each.counted("price").numbers.currencies or [""] * each.table.size for each in self.lists]
        )
        foreign = ~np.isin(codes[firsts], ["", self._currency])
        for at in np.flatnonzero(foreign & (codes[offers] == "")).tolist():
            message = (
                f"this break's price is taken as {self._currency}, but the first break is in "
                f"{codes[firsts[at]]}. Give its currency to settle it."
            )
            self._doubt(int(offers[at]), "unclear-currency", message, "price")
