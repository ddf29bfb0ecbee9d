"""What is paid to buy each line: its own price, else its catalogue part, else its material."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Ints, distinct, or_zero, pooled
from costing.estimate.conversion import unit_conversion
from costing.estimate.items import Items
from costing.estimate.job import Job
from costing.estimate.masses import Masses
from costing.estimate.own_prices import OwnPrices, read_own_prices
from costing.estimate.quantities import Quantities
from costing.formulas.units import PLAIN
from costing.problems import Origin
from costing.project.counting import AREA, LENGTH, MASS, VOLUME

_SIZE_NEEDED = {
    MASS: "a Mass, Volume or Shape",
    LENGTH: "a Length",
    AREA: "a Length and Width",
    VOLUME: "a Volume",
}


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
    for item in distinct(bought)[0].tolist() if job.project.price_doubts else ():
        job.problems.extend(job.project.price_doubts.get(item, ()))
    price = np.where(has_own_price[:, None], own.price, item_price * amount)
    buying = Buying(own, has_own_price, bought, offers, amount, item_price, price)
    unconverted = (bought[:, 0] >= 0) & np.isnan(amount[:, 0]) & (items.parts[:, 0] >= 0)
    job.report(
        "wrong-unit",
        unconverted,
        lambda line: why_unconverted(job, quantities, buying, masses, line),
        "error",
    )
    return buying


def _demand(job: Job, items: Ints, amounts: Floats) -> Floats:
    """Each line's item is bought for all its lines and the whole batch at once."""
    if np.append(job.project.catalogue.break_count, 0)[items].max() < 2:
        return amounts
    return pooled(items, amounts) * job.batch


def why_unconverted(
    job: Job, quantities: Quantities, buying: Buying, masses: Masses, line: int
) -> tuple[str, Origin]:
    catalogue, item = job.project.catalogue, buying.items[line, 0]
    name, priced, own = catalogue.names[item], catalogue.unit_of(item), quantities.unit(line)
    sized = job.bom.text("volume")[line] or job.bom.text("shape")[line]
    if priced.kind == MASS and sized and np.isnan(masses.density[line, 0]):
        return (
            f'"{name}" is priced by mass, but has no Density to turn this line\'s size into one.',
            job.bom.origin(line),
        )
    if own.kind == PLAIN and isinstance(priced.kind, tuple) and priced.kind in _SIZE_NEEDED:
        message = f'"{name}" is priced by the {priced.label}, so give this line {_SIZE_NEEDED[priced.kind]}.'
    else:
        message = (
            f'"{name}" is priced in "{priced.label}", which does not convert to this line\'s "{own.label}".'
        )
    return message, job.bom.origin(line, "unit")
