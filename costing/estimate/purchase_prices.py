"""What is paid to buy each line: its own price, else its catalogue part, else its material."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Ints, or_zero, pooled
from costing.estimate.context import EstimateContext
from costing.estimate.conversion import unit_conversion
from costing.estimate.items import Items
from costing.estimate.masses import Masses
from costing.estimate.own_prices import OwnPrices, read_own_prices
from costing.estimate.quantities import Quantities
from costing.estimate.unit_checks import check_currencies_of_units, check_units, why_no_conversion
from costing.formulas.units import PLAIN
from costing.problems import Origin
from costing.project.unit_of_measure import MASS


@dataclass(frozen=True)
class PurchasePrices:
    """`items` and `offers` are the catalogue's, or -1 for a line that it does not price."""

    own: OwnPrices
    has_own_price: Flags
    items: Ints
    offers: Ints
    amount: Floats  # of the item's unit, for one of the line's
    item_price: Floats  # for one of the item's unit
    price: Floats  # for one of the line's unit; NaN if there is none


def buy(context: EstimateContext, quantities: Quantities, items: Items, masses: Masses) -> PurchasePrices:
    catalogue = context.catalogue
    own = read_own_prices(context, quantities, masses)
    has_own_price = ~np.isnan(own.price[:, 0]) & ~context.bom.is_assembly
    bought = np.where((has_own_price | context.bom.is_assembly)[:, None], -1, items.bought)
    places = np.append(catalogue.item_units, -1)[bought[:, 0]]
    amount = unit_conversion(context, quantities, catalogue.units, places, masses.bought)
    # A made part with no size is not so many kg of its material, unless its Unit says so.
    pieces = ~np.isnan(quantities.sizes(PLAIN)[:, 0])
    by_mass = np.array([*(unit.kind == MASS for unit in catalogue.units), False])[places]
    amount[(items.parts[:, 0] < 0) & pieces & by_mass & np.isnan(masses.bought[:, 0])] = np.nan
    offers = context.prices.offers(bought, _demand(context, bought, or_zero(amount) * quantities.needed))
    item_price = context.prices.unit_prices(bought, offers)
    context.problems.extend(context.prices.problems_of(bought))
    price = np.where(has_own_price[:, None], own.price, item_price * amount)
    buying = PurchasePrices(own, has_own_price, bought, offers, amount, item_price, price)
    check_units(context, quantities, bought[:, 0], items.parts[:, 0] < 0, amount, masses)
    check_currencies_of_units(context, has_own_price)
    return buying


def _demand(context: EstimateContext, items: Ints, amounts: Floats) -> Floats:
    """Each line's item is bought for all its lines and the whole batch at once."""
    if np.append(context.catalogue.break_count, 0)[items].max() < 2:
        return amounts
    return pooled(items, amounts) * context.batch


def why_unconverted(
    context: EstimateContext, quantities: Quantities, buying: PurchasePrices, masses: Masses, line: int
) -> tuple[str, Origin]:
    return why_no_conversion(context, quantities, int(buying.items[line, 0]), masses, line)
