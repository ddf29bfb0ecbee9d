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
    """One row of an order. `needed` and `ordered` are in `unit`. The prices are NaN if there is none."""

    supplier: str
    part: str
    description: str
    unit: str
    needed: float
    ordered: float
    pack_size: float
    unit_price: float
    total: float
    where: Origin


def purchase_list(lines: Lines) -> list[Purchase]:
    """By supplier, then part. With draws, it is that of the first."""
    found = [*_from_catalogue(lines), *_from_bom(lines)]
    return sorted(found, key=lambda each: (not each.supplier, each.supplier.casefold(), each.part.casefold()))


def _purchase(
    names: tuple[str, str, str],
    unit: UnitOfMeasure,
    needed: float,
    pack: float,
    least: float,
    price: float,
    where: Origin,
) -> Purchase:
    ordered = max(needed, least)
    # 2.3 kg can be bought; 2.3 bolts or rolls cannot.
    is_counted = unit.kind == PLAIN or isinstance(unit.kind, str) or bool(unit.pack)
    if pack != 1 or is_counted:
        ordered = float(round_up(ordered / pack)) * pack
    return Purchase(*names, unit.label or "each", needed, ordered, pack, price, ordered * price, where)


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
        price = float(prices[line, 0])
        found.append(
            _purchase(names, catalogue.unit_of(item), float(demand[line]), pack, least, price, where)
        )
    return found


def _from_bom(lines: Lines) -> list[Purchase]:
    bom, buying, counts = lines.bom, lines.buying, _batch_counts(lines)[:, 0]
    unlisted = lines.unpriced & (buying.items[:, 0] < 0) & ~bom.is_assembly
    own = (buying.has_own_price | unlisted) & (counts > 0)
    same: dict[tuple[object, ...], list[int]] = {}
    for line in np.flatnonzero(own).tolist():
        terms = (bom.text("supplier")[line], f"{buying.price[line, 0]:.9g}", buying.own.pack_size[line, 0])
        same.setdefault((bom.part_numbers[line], lines.quantities.unit(line).measure, *terms), []).append(
            line
        )
    found = []
    for line, *others in same.values():
        names = (bom.text("supplier")[line], bom.names[line], bom.text("description")[line])
        needed, pack = float(counts[[line, *others]].sum()), float(buying.own.pack_size[line, 0])
        price, where = float(buying.price[line, 0]), bom.origin(line, "unit_price")
        found.append(_purchase(names, lines.quantities.unit(line), needed, pack, 0.0, price, where))
    return found
