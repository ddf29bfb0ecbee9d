"""What is paid to buy each line: its own price, else its catalogue part, else its material."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Ints, or_zero, pooled
from costing.estimate.conversion import unit_conversion
from costing.estimate.items import Items
from costing.estimate.job import Job
from costing.estimate.masses import Masses
from costing.estimate.own_prices import OwnPrices, read_own_prices
from costing.estimate.quantities import Quantities
from costing.estimate.unit_checks import check_currencies_of_units, check_units, why_no_conversion
from costing.formulas.units import PLAIN
from costing.problems import Origin
from costing.project.counting import MASS


@dataclass(frozen=True)
class Buying:
    """`items` and `offers` are the catalogue's, or -1 for a line that it does not price."""

    own: OwnPrices
    has_own_price: Flags
    items: Ints
    offers: Ints
    amount: Floats  # of the item's unit, for one of the line's
    item_price: Floats  # for one of the item's unit
    price: Floats  # for one of the line's unit; NaN if there is none


def buy(job: Job, quantities: Quantities, items: Items, masses: Masses) -> Buying:
    catalogue = job.project.catalogue
    own = read_own_prices(job, quantities, masses)
    has_own_price = ~np.isnan(own.price[:, 0]) & ~job.bom.is_assembly
    bought = np.where((has_own_price | job.bom.is_assembly)[:, None], -1, items.bought)
    places = np.append(catalogue.item_units, -1)[bought[:, 0]]
    amount = unit_conversion(job, quantities, catalogue.units, places, masses.bought)
    # A made part with no size is not so many kg of its material, unless its Unit says so.
    pieces = ~np.isnan(quantities.sizes(PLAIN)[:, 0])
    by_mass = np.array([*(unit.kind == MASS for unit in catalogue.units), False])[places]
    amount[(items.parts[:, 0] < 0) & pieces & by_mass & np.isnan(masses.bought[:, 0])] = np.nan
    offers = job.prices.offers(bought, _demand(job, bought, or_zero(amount) * quantities.needed))
    item_price = job.prices.unit_prices(bought, offers)
    job.problems.extend(job.prices.doubts(bought))
    price = np.where(has_own_price[:, None], own.price, item_price * amount)
    buying = Buying(own, has_own_price, bought, offers, amount, item_price, price)
    check_units(job, quantities, bought[:, 0], items.parts[:, 0] < 0, amount, masses)
    check_currencies_of_units(job, has_own_price)
    return buying


def _demand(job: Job, items: Ints, amounts: Floats) -> Floats:
    """Each line's item is bought for all its lines and the whole batch at once."""
    if np.append(job.project.catalogue.break_count, 0)[items].max() < 2:
        return amounts
    return pooled(items, amounts) * job.batch


def why_unconverted(
    job: Job, quantities: Quantities, buying: Buying, masses: Masses, line: int
) -> tuple[str, Origin]:
    return why_no_conversion(job, quantities, int(buying.items[line, 0]), masses, line)
