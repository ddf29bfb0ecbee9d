"""What is wrong or unclear in a catalogue's rows. It is reported only for the items that are bought."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from costing.formulas.display import price
from costing.formulas.names import label_of
from costing.problems import Problem, Problems, Severity
from costing.project.catalogue import Catalogue
from costing.project.unit_of_measure import currency_clash, unit_named

_MOST_NAMELESS = 5
FAR = 1.5  # a price this many times beyond an end of its range is more like a slip than a new quotation


class _Fault(NamedTuple):
    """What is wrong in one cell of a price list."""

    offer: int
    column: str
    code: str
    message: str
    severity: Severity = "warning"


def price_problems(catalogue: Catalogue, currency: str) -> dict[int, list[Problem]]:
    """By item. `currency` is the project's."""
    found: dict[int, list[Problem]] = {}
    for offer, column, code, message, severity in (
        *_bad_numbers(catalogue),
        *_repeats(catalogue),
        *_lost_packs(catalogue),
        *_later_breaks(catalogue, currency),
        *_multiples(catalogue),
        *_zeros_and_blanks(catalogue),
        *_outside_ranges(catalogue),
        *_clashes(catalogue),
    ):
        problem = Problem(code, message, catalogue.origin(offer, column), severity)
        found.setdefault(int(catalogue.item_of[offer]), []).append(problem)
    return found


def warn_of_nameless_prices(catalogue: Catalogue, problems: Problems) -> None:
    """No line can buy these, so they are reported at once."""
    if "" not in catalogue.names:
        return
    nameless = (catalogue.item_of == catalogue.names.index("")) & ~np.isnan(catalogue.price)
    for offer in np.flatnonzero(nameless)[:_MOST_NAMELESS].tolist():
        problems.warn(
            "nameless-price", "this price names no part, so it is not used.", catalogue.origin(offer)
        )


def _bad_numbers(catalogue: Catalogue) -> Iterator[_Fault]:
    out_of_range = {
        "pack_size": catalogue.numbers("pack_size") <= 0,
        "min_qty": catalogue.numbers("min_qty") < 0,
    }
    for name, wrong in out_of_range.items():
        offers = np.flatnonzero(wrong).tolist()
        for start, columns in catalogue.numbered:
            offers += [start + row for row in columns.counted(name).numbers.texts]
        for offer in offers:
            text, label = catalogue.texts(name)[offer], name.replace("_", " ")
            message = f'"{text}" cannot be a {label}: give a number above zero.'
            yield _Fault(offer, name, "bad-number", message, "error")
    for offer in np.flatnonzero(catalogue.price < 0).tolist():
        yield _Fault(offer, "price", "out-of-range", "a price cannot be below zero.", "error")


def _repeats(catalogue: Catalogue) -> Iterator[_Fault]:
    for kept, other in catalogue.repeats:
        here, there = catalogue.price[[kept, other]] / catalogue.pack_size[[kept, other]]
        same_currency = catalogue.currency_of(kept) == catalogue.currency_of(other)
        if not (same_currency and np.isclose(here, there, rtol=1e-9, atol=0)):
            message = (
                f'"{catalogue.name_of(kept)}" is listed twice, at {price(here)} here and at '
                f"{price(there)} in {catalogue.origin(other, 'price')}. This one is used; "
                "delete the wrong row, or give each its Min qty."
            )
            yield _Fault(kept, "price", "duplicate-part", message)


def _lost_packs(catalogue: Catalogue) -> Iterator[_Fault]:
    """A later list with no Pack size may mean the packs of the list whose price it replaces."""
    for old in np.flatnonzero(catalogue.superseded & (catalogue.pack_size != 1)).tolist():
        new = int(catalogue.last_priced[catalogue.item_of[old]])
        if "pack_size" not in catalogue.place(new)[0]:
            message = (
                f"this price is taken as that of one unit, but {catalogue.origin(old, 'pack_size')} has packs of "
                f"{catalogue.pack_size[old]:g}. Add a Pack size column to this list to settle it."
            )
            yield _Fault(new, "price", "pack-size-unclear", message)


def _later_breaks(catalogue: Catalogue, currency: str) -> Iterator[_Fault]:
    """People leave a cell blank to mean "as above", but a blank has a meaning of its own."""
    offers = catalogue.breaks[:-1]
    firsts = catalogue.first_offer[catalogue.item_of[offers]]
    offers, firsts = offers[offers != firsts], firsts[offers != firsts]
    if not len(offers):
        return
    own_units, first_units = catalogue.offer_units[offers], catalogue.offer_units[firsts]
    for at in np.flatnonzero(own_units != first_units).tolist():
        if catalogue.units[own_units[at]].measure != catalogue.units[first_units[at]].measure:
            message = "this price break is in another unit than the part's first. Give them all in one."
            columns, row = catalogue.place(int(offers[at]))
            column = "price" if row in columns.counted("price").numbers.units else "unit"
            yield _Fault(int(offers[at]), column, "wrong-unit", message, "error")
    no_pack = np.isnan(catalogue.numbers("pack_size")[offers])
    for at in np.flatnonzero(no_pack & (catalogue.pack_size[firsts] != 1)).tolist():
        message = (
            "this break's price is taken as that of one unit, but the first break has packs of "
            f"{catalogue.pack_size[firsts[at]]:g}. Fill in this cell to settle it."
        )
        yield _Fault(int(offers[at]), "pack_size", "pack-size-unclear", message)
    codes = np.concatenate(
        [each.counted("price").numbers.currencies or [""] * each.table.size for each in catalogue.lists]
    )
    foreign = ~np.isin(codes[firsts], ["", currency])
    for at in np.flatnonzero(foreign & (codes[offers] == "")).tolist():
        message = (
            f"this break's price is taken as {currency}, but the first break is in "
            f"{codes[firsts[at]]}. Give its currency to settle it."
        )
        yield _Fault(int(offers[at]), "price", "unclear-currency", message)


def _zeros_and_blanks(catalogue: Catalogue) -> Iterator[_Fault]:
    offers = catalogue.breaks[:-1]
    for offer in offers[catalogue.price[offers] == 0].tolist():
        message = f'the price of "{catalogue.name_of(offer)}" is zero, so it is counted as free.'
        yield _Fault(offer, "price", "zero-price", message)
    filled = [columns.counted("price").filled for columns in catalogue.lists]
    # A list with no price at all only adds properties.
    blank = np.concatenate([np.zeros(0, bool), *(~each & each.any() for each in filled)])
    priced = catalogue.last_priced[catalogue.item_of]
    overruled = blank & (priced >= 0) & (catalogue.list_of >= catalogue.list_of[priced])
    for offer in np.flatnonzero(overruled).tolist():
        item, least = catalogue.item_of[offer], catalogue.min_qty[offer]
        subject = f'"{catalogue.names[item]}"' + (f" from {least:g} on" if least > 1 else "")
        message = f"the price of {subject} is blank, so that in {catalogue.price_origin(item)} is used."
        yield _Fault(offer, "price", "blank-price", message)


def _outside_ranges(catalogue: Catalogue) -> Iterator[_Fault]:
    for start, column in catalogue.ranges:
        limits, is_low = column.numbers.values, column.name == "price_low"
        prices = catalogue.price[start : start + len(limits)]
        far = prices * FAR < limits if is_low else prices > limits * FAR
        for row in np.flatnonzero(far & (prices > 0)).tolist():
            offer = start + row
            if not catalogue.superseded[offer] and column.currency(row) in ("", catalogue.currency_of(offer)):
                message = (
                    f'the price of "{catalogue.name_of(offer)}", {price(prices[row])}, is far '
                    f"{'below' if is_low else 'above'} its {label_of(column.name)}, {price(limits[row])}. "
                    "Mend one of them."
                )
                yield _Fault(offer, "price", "outside-range", message)


def _clashes(catalogue: Catalogue) -> Iterator[_Fault]:
    """A row's Unit that is at odds with its currency, its price's header, its Pack size or its Min qty."""
    for start, columns in catalogue.numbered:
        words, prices = columns.table.text("unit"), columns.counted("price")
        header, distinct = unit_named(prices.numbers.unit), set(words)
        marked = {word for word in distinct if currency_clash(word, "XXX")}
        unlike = {
            word for word in distinct if unit_named(word).label and unit_named(word).measure != header.measure
        }
        unlike = set() if header.is_piece else unlike
        for row, word in enumerate(words) if marked or unlike else ():
            if word in marked and (clash := currency_clash(word, prices.currency(row))):
                yield _Fault(start + row, "unit", "conflicting-currency", clash, "error")
            if word in unlike and row not in prices.numbers.units:
                message = (
                    f'the price is taken as that of one "{unit_named(word).label}", but its header, '
                    f'{columns.table.header("price")}, says "{header.label}". Make them agree.'
                )
                yield _Fault(start + row, "unit", "unit-unclear", message)
        for name in ("pack_size", "min_qty"):
            for row, word in columns.counted(name).numbers.units.items():
                unit = catalogue.units[catalogue.offer_units[start + row]]
                if unit_named(word).measure != unit.measure:
                    number = columns.counted(name).numbers.values[row]
                    message = (
                        f'this is taken as {number:g} of the part\'s unit, "{unit.label}", and not "{word}".'
                    )
                    yield _Fault(start + row, name, "pack-size-unclear", message)


def _multiples(catalogue: Catalogue) -> Iterator[_Fault]:
    offers = catalogue.breaks[:-1]
    multiple = np.array([unit.is_multiple for unit in catalogue.units])[catalogue.offer_units[offers]]
    for name, counts in (("pack_size", catalogue.pack_size), ("min_qty", catalogue.min_qty)):
        for offer in offers[multiple & (counts[offers] > 1)].tolist():
            unit = catalogue.units[catalogue.offer_units[offer]]
            message = (
                f'this is taken as {counts[offer]:g} times "{unit.label}". '
                "To settle it, give a single Unit, and the number that the price is for as Pack size."
            )
            yield _Fault(offer, name, "pack-size-unclear", message)
