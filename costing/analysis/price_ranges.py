"""The prices that a project rests on, as factors that can be varied."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from costing.analysis.ranges import Range
from costing.analysis.variables import Variable, factor
from costing.arrays import SLACK, Flags, Floats, Ints, first
from costing.formulas.display import price as shown_price
from costing.formulas.formula import Formula
from costing.formulas.scope import measured
from costing.formulas.units import Quantity
from costing.model.model import Model
from costing.problems import Origin, Problems, bad_input
from costing.project.columns import is_remark
from costing.project.prices import PRICE_FACTORS, PRICES

_ENDS = ("price_low", "price_high")


@dataclass(frozen=True)
class Price:
    """One part's price, as a factor to vary."""

    variable: Variable
    cost: float  # what one unit spends on it as the project stands
    category: str  # the catalogue's, if any


@dataclass(frozen=True)
class PriceList:
    """The dearest prices, how many more there are, and what one unit spends on those."""

    prices: list[Price]
    left_out: int
    left_out_cost: float


def prices_paid(model: Model, most: int) -> PriceList:
    """The catalogue's and the BOM's own prices that count as the project stands."""
    bom, lines = model.project.bom, model.estimate.lines
    costs, offers = _item_costs(model)
    counts = _looked_up(model)
    for result in model.steps:
        if result.selection:
            counts[result.selection.items] = False
    for estimate in model.estimates.values():
        bought = estimate.lines.buying.items[:, 0] if estimate.is_used else np.zeros(0, np.intp)
        counts[bought[bought >= 0]] = True
    own = np.flatnonzero(lines.buying.has_own_price)
    parts, firsts, places = np.unique(bom.part_numbers[own], return_index=True, return_inverse=True)
    own_costs = np.bincount(places, lines.purchase[own, 0], len(parts))
    items = np.flatnonzero(counts)
    amounts = np.concatenate([costs[items], own_costs])
    found, problems = dict[str, Price](), Problems()
    order = np.argsort(-np.abs(amounts), kind="stable")
    for at in order[:most].tolist():
        with problems.collecting():
            if at < len(items):
                price = _catalogue_price(model, int(items[at]), int(offers[items[at]]), amounts[at])
            else:
                line = int(own[firsts[at - len(items)]])
                price = Price(_variable(bom.names[line], bom.name_origin(line)), amounts[at], "")
            if _is_open(model, price):
                found.setdefault(price.variable.name.casefold(), price)
    problems.raise_errors()
    return PriceList([*found.values()], len(order[most:]), float(amounts[order[most:]].sum()))


def uncertain_prices(model: Model, most: int) -> PriceList:
    """The catalogue's prices with a range, also of parts that a sizing step could take but does not."""
    catalogue = model.project.catalogue
    costs, offers = _item_costs(model)
    ranged = np.any([catalogue.describing(end) >= 0 for end in _ENDS], axis=0)
    items = np.flatnonzero(_looked_up(model) & ranged)
    items = items[np.argsort(-costs[items], kind="stable")]
    found, problems = [], Problems()
    for item in items[:most].tolist():
        with problems.collecting():
            price = _catalogue_price(model, item, int(offers[item]), costs[item])
            if price.variable.range and _is_open(model, price):
                found.append(price)
    problems.raise_errors()
    return PriceList(found, len(items[most:]), float(costs[items[most:]].sum()))


def _is_open(model: Model, price: Price) -> bool:
    """Whether it has a name to override it by, and is not set for this run."""
    part = price.variable.name.removeprefix(PRICE_FACTORS).casefold()
    return bool(part) and not {PRICES + part, PRICE_FACTORS + part} & model.overrides.keys()


def _looked_up(model: Model) -> Flags:
    """For each catalogue item, whether the evaluation asked for its price."""
    catalogue = model.project.catalogue
    asked = np.zeros(len(catalogue.names), bool)
    for estimate in model.estimates.values():
        for offers in estimate.prices.quoted:
            asked[catalogue.item_of[offers[offers >= 0]]] = True
    return asked


def _item_costs(model: Model) -> tuple[Floats, Ints]:
    """For each catalogue item, what one unit spends on it, and the price break that holds."""
    catalogue, lines = model.project.catalogue, model.estimate.lines
    bought = np.flatnonzero(lines.buying.items[:, 0] >= 0)
    items, spent = lines.buying.items[bought, 0], np.nan_to_num(lines.buying.price * lines.quantities.needed)
    offers = catalogue.first_offer
    offers[items] = lines.buying.offers[bought, 0]
    return np.bincount(items, spent[bought, 0], len(catalogue.names)).astype(float), offers


def _variable(part: str, where: Origin | None) -> Variable:
    name = PRICE_FACTORS + part
    return replace(factor(name, f"price of {part}", "price", {name: Quantity(1.0)}), where=where)


def _catalogue_price(model: Model, item: int, offer: int, cost: float) -> Price:
    catalogue = model.project.catalogue
    variable = _variable(catalogue.names[item], catalogue.origin(offer, "price") if offer >= 0 else None)
    price = Price(variable, float(cost), catalogue.item_texts("category")[item])
    if offer < 0 or not _is_open(model, price):
        return price
    low, high = _factors(model, item, offer)
    return replace(price, variable=replace(variable, range=Range(low, 1.0, high) if high > low else None))


def _factors(model: Model, item: int, offer: int) -> Iterator[float]:
    """Each end as a share of the price in its own row, which is the one that holds if that has a range."""
    catalogue, prices = model.project.catalogue, model.estimate.prices
    has_own = any(catalogue.texts(end)[offer] for end in _ENDS)
    row = offer if has_own else max(int(catalogue.describing(end)[item]) for end in _ENDS)
    listed, holding = prices.unit_prices(np.full((2, 1), item), np.array([[row], [offer]]))[:, 0]
    price = holding if np.isnan(listed) else listed
    for end, side in zip(_ENDS, (-1, 1), strict=True):
        if row < 0 or not catalogue.texts(end)[row] or not price > 0:
            yield 1.0
            continue
        amount = _amount(model, row, end)
        if amount < 0 or side * (amount - price) < -SLACK * price:
            fault = "below zero" if amount < 0 else "above" if side < 0 else "below"
            message = (
                f'the {end.removeprefix("price_")} price of "{catalogue.names[item]}", {shown_price(amount)}, is '
                f"{fault}{'' if amount < 0 else f' its price, {shown_price(price)}'}. Mend the range, or clear it."
            )
            raise bad_input("bad-range", message, catalogue.origin(row, end))
        yield 1.0 + side * abs(amount / price - 1.0)


def _amount(model: Model, offer: int, end: str) -> float:
    """A Price low or Price high for one unit, in the project's currency."""
    catalogue, scope = model.project.catalogue, model.scope
    (columns, row), where = catalogue.place(offer), catalogue.origin(offer, end)
    column = columns.counted(end)
    if (text := column.text(row)) is None:
        own = column.numbers.currencies[row] if column.numbers.currencies else ""
        amount = column.numbers.values[row] * scope.exchange_rate(own or catalogue.currency_of(offer), where)
    elif is_remark(text, scope):
        raise bad_input("bad-number", f'"{text}" is not a price.', where)
    else:
        amount = measured(scope.evaluate(Formula.read(text, where)), "", "this price", where)
    return first(amount / catalogue.pack_size[offer])
