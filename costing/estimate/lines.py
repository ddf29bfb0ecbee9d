"""The cost of every BOM line for one machine."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from costing.arrays import (
    LARGEST,
    Flags,
    Floats,
    Ints,
    Real,
    assign_rows,
    factorised,
    grouped,
    or_zero,
    picked,
)
from costing.estimate.charges import Charge, charges
from costing.estimate.context import EstimateContext, LineCalculation
from costing.estimate.items import Items, find_items
from costing.estimate.line_rules import bought_costs
from costing.estimate.machining.process import Router
from costing.estimate.machining.records import Routing
from costing.estimate.masses import Masses, weigh
from costing.estimate.options import ProcessSelection
from costing.estimate.process_selection import read_processes, select_processes
from costing.estimate.purchase_prices import PurchasePrices, buy
from costing.estimate.quantities import Quantities, read_quantities
from costing.estimate.quoted_tools import QUOTED_TOOLS
from costing.problems import InputError
from costing.project.bom import Bom
from costing.project.catalogue import Catalogue
from costing.project.project import is_assumed
from costing.project.unit_of_measure import UnitOfMeasure


@dataclass(frozen=True)
class Lines:
    """The costed lines of a BOM, for one machine. A line's amounts leave out those of the lines under it."""

    context: EstimateContext
    quantities: Quantities
    items: Items
    masses: Masses
    buying: PurchasePrices
    selections: list[ProcessSelection]
    charges: list[Charge]

    @property
    def bom(self) -> Bom:
        return self.context.bom

    @property
    def catalogue(self) -> Catalogue:
        return self.context.catalogue

    @cached_property
    def pays_for_material(self) -> Flags:
        """Off where a process's cost has the material in it."""
        including = (charge for charge in self.charges if charge.cost.process.includes_material)
        return np.asarray(self._by_line(lambda charge: charge.active, including) == 0)

    @cached_property
    def lump_sum(self) -> Flags:
        has_total = ~np.isnan(self.buying.own.total) & self.buying.has_own_price[:, None]
        return np.asarray(has_total & (self.quantities.each == 0))

    @property
    def facts(self) -> dict[str, Real | Callable[[], Real]]:
        """What the line rules work on. The quantity is among them, as it takes the walk down the tree."""
        needed = self.quantities.needed
        return {
            "qty": self.quantities.each,
            "quantity": needed,
            "assemblies": lambda: np.where((self.bom.parents < 0)[:, None], 1.0, needed[self.bom.parents]),
            "size": self.buying.amount,
            "unit_price": self.buying.item_price,
            "line_total": self.buying.own.total,
            "lump_sum": self.lump_sum * 1.0 if self.lump_sum.any() else 0,
            "pays": 1 if self.pays_for_material.all() else self.pays_for_material * 1.0,
            "processing": self.processing,
        }

    def _calculation(self) -> LineCalculation:
        """A line with no price counts as free, and is `unpriced`."""
        return self.context.calculation(**self.facts, price=lambda: or_zero(self.buying.price))

    @cached_property
    def costs(self) -> dict[str, Floats]:
        """The total and its terms."""
        costs = self._calculation().take(*bought_costs(), "total")
        return {name: np.broadcast_to(cost, (self.bom.size, cost.shape[1])) for name, cost in costs.items()}

    @cached_property
    def _figures(self) -> LineCalculation:
        return self._calculation()

    def figure(self, name: str, line: int) -> float:
        """The value of any name of the line rules, in the first draw. With no price, it is zero."""
        values = np.asarray(self._figures[name])
        value = float(values[line, 0] if values.ndim else values)
        return 0.0 if math.isnan(value) else value

    @property
    def purchase(self) -> Floats:
        return self.costs["purchase"]

    @property
    def bought_cost(self) -> Floats:
        """The total but for processes."""
        return reduce(np.add, (self.costs[name] for name in bought_costs()))

    @property
    def total(self) -> Floats:
        return self.costs["total"]

    @cached_property
    def processing(self) -> Floats:
        """Processes, with their set-up."""
        return self._by_line(lambda charge: charge.amount, self.charges)

    @cached_property
    def tooling(self) -> Floats:
        """The first set of tools."""
        return self._by_line(lambda charge: charge.tool, self.charges)

    @cached_property
    def rolled_up(self) -> Floats:
        """Each line with all that is under it."""
        return self.bom.added_up(self.total)

    def priced_by(self, line: int) -> UnitOfMeasure:
        """The unit that a line's `unit_price` is for."""
        own, unit = self.buying.own, self.quantities.unit(line)
        if (item := int(self.buying.items[line, 0])) >= 0:
            return self.catalogue.unit_of(item)
        is_replaced = own.column(line) == "total" or self.context.prices.is_replaced(self.bom.names[line])
        return unit if is_replaced else own.units.get(line, unit)

    def tooling_for(self, units: Floats) -> Floats:
        """For each count of machines (counts, 1 or draws), the cost of the tools bought by then."""
        spent: Floats = self.tooling.sum(axis=0) + np.zeros((len(units), 1))
        for charge in self.charges:
            if (charge.pieces * units.max(axis=0) > charge.cost.life).any():
                spent = spent + (charge.tooling_for(units[:, None]) - charge.tool).sum(axis=1)
        return spent

    @cached_property
    def routings(self) -> list[Routing]:
        """Those in use, in the BOM's order."""
        used = (routing for selection in self.selections for routing, _ in selection.routings())
        return sorted(used, key=lambda routing: routing.line)

    @cached_property
    def processed(self) -> Flags:
        made = np.zeros(self.bom.size, bool)
        for charge in self.charges:
            made[charge.cost.lines] |= charge.cost.process.name != QUOTED_TOOLS
        return made

    @cached_property
    def unpriced(self) -> Flags:
        """Lines whose cost is not all there. A line that is a process alone, such as testing, needs no price."""
        bom = self.bom
        wants_price = np.array(self.pays_for_material.any(axis=1))
        for charge in self.charges:
            wants_price[charge.cost.lines] |= charge.cost.needs_material_price & charge.active.any(axis=1)
        is_thing = (
            (self.items.bought[:, 0] >= 0) | ~np.isnan(self.masses.bought[:, 0]) | self.buying.own.remarks
        )
        for column in ("material", "shape", "volume"):
            for lines in bom.groups(column).values() if self.processed.any() else ():
                is_thing[lines] = True
        missing = np.isnan(self.buying.price) & (self.quantities.needed != 0)
        no_price = missing.any(axis=1) & wants_price & ~bom.is_assembly & (is_thing | ~self.processed)
        no_count = self.quantities.unreadable & (np.isnan(self.buying.own.total[:, 0]) | bom.is_assembly)
        return np.asarray(no_price | no_count)

    @cached_property
    def assumed(self) -> Floats:
        """The part of each line's cost that rests on an estimate."""
        whole_line = _are_assumed(self.bom.text("source"))[:, None]
        price = picked(_are_assumed(self.catalogue.texts("source")), self.buying.offers, False)

        def assumed_part(charge: Charge) -> Floats:
            by_price = charge.cost.needs_material_price & price[charge.cost.lines]
            return np.where(charge.cost.assumed | by_price, charge.amount, 0.0)

        in_part = self.bought_cost * price + self._by_line(assumed_part, self.charges)
        return np.where(whole_line, self.total, in_part)

    @cached_property
    def categories(self) -> list[str]:
        """Each line's own, else that of the line above it, else its part's, else one by its kind."""
        bom, catalogue = self.bom, self.catalogue
        names, places = factorised(["", *bom.text("category")])
        places = bom.inherited(places[1:], 0)
        if places.all():
            return [names[place] for place in places.tolist()]
        listed = catalogue.item_texts("category")
        kinds = np.where(
            self.processed, "Made parts", np.where(self.items.materials[:, 0] >= 0, "Stock", "Bought parts")
        )
        kinds = np.where(bom.is_assembly, "Assembly work", kinds)
        lines = zip(places.tolist(), self.items.parts[:, 0].tolist(), kinds.tolist(), strict=True)
        return [names[place] or (part >= 0 and listed[part]) or kind for place, part, kind in lines]

    @cached_property
    def category_lines(self) -> dict[str, Ints]:
        """The lines of each category. Spellings that differ only in case are one, and bare assemblies none."""
        counts = ~self.bom.is_assembly | self.processed
        spelling: dict[str, str] = {}
        named = zip(self.categories, counts.tolist(), strict=True)
        return grouped(
            [spelling.setdefault(name.casefold(), name) if counted else "" for name, counted in named]
        )

    def _by_line(self, amount: Callable[[Charge], Floats | Flags], charges: Iterable[Charge]) -> Floats:
        sums: Floats = np.zeros((self.bom.size, 1))
        for charge in charges:
            sums = assign_rows(sums, charge.cost.lines, sums[charge.cost.lines] + amount(charge))
        return sums


def _are_assumed(sources: Sequence[str]) -> Flags:
    texts, places = factorised(sources)
    return np.array([is_assumed(text) for text in texts], bool)[places]


def cost_lines(context: EstimateContext) -> Lines:
    """Raises InputError. The mistakes in what the lines are come together, and then those in their costs."""
    problems = context.problems
    with problems.collecting():
        items = find_items(context)
        processes = read_processes(context)
        quantities = read_quantities(context)
        masses = weigh(context, quantities, items)
    if problems.errors:
        # Without a business case this is only a warning, which the errors would hide until the next run.
        unknown = [
            each for each in problems if each.code == "unknown-material" and not context.project.spec.business
        ]
        raise InputError(*problems.errors, *(replace(each, severity="error") for each in unknown))
    buying = buy(context, quantities, items, masses)
    selections = select_processes(context, processes, Router(context, quantities, items, masses), buying)
    problems.raise_errors()
    charged = list(charges(context, selections, quantities.needed))
    lines = Lines(context, quantities, items, masses, buying, selections, charged)
    for amount in (quantities.needed, lines.total, lines.tooling):
        largest = np.maximum(amount.max(axis=1), -amount.min(axis=1))
        message = "this line's quantity or cost is too large to work with."
        context.report("too-large", ~(largest < LARGEST), context.bom.origin, message, "error")
    problems.raise_errors()
    return lines
