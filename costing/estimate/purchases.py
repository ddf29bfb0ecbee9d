"""What to order for one batch, rounded up to packs and minimum quantities."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Floats, or_zero, pooled, round_up
from costing.estimate.lines import Lines
from costing.formulas.units import PLAIN
from costing.problems import Origin
from costing.project.unit_of_measure import UnitOfMeasure


@dataclass(frozen=True)
class Purchase:
    """One row of an order. Its quantities are `counted_in` one unit. The prices are NaN if there is none."""

    supplier: str
    part: str
    description: str
    counted_in: UnitOfMeasure
    needed: float
    least: float
    pack_size: float
    unit_price: float
    where: Origin

    @property
    def unit(self) -> str:
        return self.counted_in.label or "each"

    @property
    def ordered(self) -> float:
        """2.3 kg can be bought; 2.3 bolts or rolls cannot."""
        wanted, unit = max(self.needed, self.least), self.counted_in
        in_packs = self.pack_size != 1 or unit.kind == PLAIN or isinstance(unit.kind, str) or unit.pack
        return float(round_up(wanted / self.pack_size)) * self.pack_size if in_packs else wanted

    @property
    def total(self) -> float:
        return self.ordered * self.unit_price


def purchase_list(lines: Lines) -> list[Purchase]:
    """By supplier, then part. With draws, it is that of the first."""
    found = [*_from_catalogue(lines), *_from_bom(lines)]
    return sorted(found, key=lambda each: (not each.supplier, each.supplier.casefold(), each.part.casefold()))


def _batch_counts(lines: Lines) -> Floats:
    return np.asarray((lines.quantities.needed * lines.pays_for_material * lines.context.batch)[:, :1], float)


def _from_catalogue(lines: Lines) -> list[Purchase]:
    catalogue, buying = lines.catalogue, lines.buying
    demand = pooled(buying.items[:, :1], _batch_counts(lines) * or_zero(buying.amount[:, :1]))[:, 0]
    items, firsts = np.unique(buying.items[:, 0], return_index=True)
    prices = np.asarray(
        lines.context.calculation(**lines.facts | {"size": 1})["price"]
    )  # for one of the item's unit
    found = []
    for item, line in zip(items.tolist(), firsts.tolist(), strict=True):
        if item < 0 or demand[line] == 0:
            continue
        offer = int(buying.offers[line, 0])
        listed = offer >= 0
        supplier = catalogue.texts("supplier")[offer] if listed else ""
        supplier = supplier or lines.bom.text("supplier")[line]
        least = float(catalogue.min_qty[catalogue.first_offer[item]]) if listed else 0.0
        pack = float(catalogue.pack_size[offer]) if listed else 1.0
        where = catalogue.origin(offer, "price") if listed else lines.bom.name_origin(line)
        names = (supplier, catalogue.names[item], catalogue.item_texts("description")[item])
        needed, price = float(demand[line]), float(prices[line, 0])
        found.append(Purchase(*names, catalogue.unit_of(item), needed, least, pack, price, where))
    return found


def _from_bom(lines: Lines) -> list[Purchase]:
    bom, buying, counts = lines.bom, lines.buying, _batch_counts(lines)[:, 0]
    unlisted = lines.unpriced & (buying.items[:, 0] < 0) & ~bom.is_assembly
    own = (buying.has_own_price | unlisted) & (counts > 0)
    same: dict[tuple[object, ...], list[int]] = {}
    for line in np.flatnonzero(own).tolist():
        terms = (bom.text("supplier")[line], f"{buying.price[line, 0]:.9g}", buying.own.pack_size[line, 0])
        key = (bom.part_numbers[line], lines.quantities.unit(line).measure, *terms)
        same.setdefault(key, []).append(line)
    found = []
    for line, *others in same.values():
        names = (bom.text("supplier")[line], bom.names[line], bom.text("description")[line])
        needed, pack = float(counts[[line, *others]].sum()), float(buying.own.pack_size[line, 0])
        price, where = float(buying.price[line, 0]), bom.origin(line, "unit_price")
        found.append(Purchase(*names, lines.quantities.unit(line), needed, 0.0, pack, price, where))
    return found
