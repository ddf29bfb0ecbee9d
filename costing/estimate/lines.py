"""The cost of every BOM line for one machine."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from costing.arrays import LARGEST, Flags, Floats, Ints, Real, assign_rows, factorised, grouped, or_zero
from costing.estimate.charges import Charge, charges
from costing.estimate.context import EstimateContext
from costing.estimate.items import Items, find_items
from costing.estimate.machining.process import Router
from costing.estimate.machining.records import Routing
from costing.estimate.masses import Masses, weigh
from costing.estimate.options import ProcessSelection
from costing.estimate.process_selection import select_processes
from costing.estimate.purchase_prices import PurchasePrices, buy
from costing.estimate.quantities import Quantities, read_quantities
from costing.estimate.quoted_tools import QUOTED_TOOLS
from costing.project.bom import Bom
from costing.project.catalogue import Catalogue
from costing.project.project import is_assumed


@dataclass(frozen=True)
class Lines:
    """Amounts are for one machine, and a line's are its own: an assembly's leave out its children's."""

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
        included: Floats = np.zeros((self.bom.size, 1))
        for charge in self.charges:
            if charge.cost.process.includes_material:
                included = assign_rows(
                    included, charge.cost.lines, included[charge.cost.lines] + charge.active
                )
        return np.asarray(included == 0)

    @cached_property
    def purchase(self) -> Floats:
        cost = or_zero(self.buying.price) * self.quantities.needed
        if (unnumbered := (self.quantities.each == 0) & ~np.isnan(self.buying.own.total)).any():
            needed = self.quantities.needed
            above = np.vstack([needed, np.ones_like(needed[:1])])[self.bom.parents]  # -1 is the machine
            cost = np.where(
                unnumbered & self.buying.has_own_price[:, None], self.buying.own.total * above, cost
            )
        return cost if self.pays_for_material.all() else cost * self.pays_for_material

    @cached_property
    def processing(self) -> Floats:
        """Processes, with their set-up."""
        return self._by_line([(charge, charge.running + charge.set_up) for charge in self.charges])

    @cached_property
    def tooling(self) -> Floats:
        """The first set of tools."""
        return self._by_line([(charge, charge.tool) for charge in self.charges])

    @cached_property
    def total(self) -> Floats:
        return self.purchase + self.processing

    @cached_property
    def rolled_up(self) -> Floats:
        """Each line with all that is under it."""
        return self.bom.added_up(self.total)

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
        price = _are_assumed([*self.catalogue.texts("source"), ""])[self.buying.offers]
        processes: list[tuple[Charge, Real]] = []
        for charge in self.charges:
            cost = charge.cost
            rests_on_estimate = cost.assumed | (cost.needs_material_price & price[cost.lines])
            processes.append((charge, (charge.running + charge.set_up) * rests_on_estimate))
        return np.where(whole_line, self.total, self.purchase * price + self._by_line(processes))

    @cached_property
    def categories(self) -> list[str]:
        """Each line's own, else that of the line above it, else its part's, else one by its kind."""
        bom, catalogue = self.bom, self.catalogue
        names, places = factorised(["", *bom.text("category")])
        places = bom.inherited(places[1:], 0)
        if places.all():
            return [names[place] for place in places.tolist()]
        listed = [*catalogue.item_texts("category"), ""]
        kinds = np.where(
            self.processed, "Made parts", np.where(self.items.materials[:, 0] >= 0, "Stock", "Bought parts")
        )
        kinds = np.where(bom.is_assembly, "Assembly work", kinds)
        lines = zip(places.tolist(), self.items.parts[:, 0].tolist(), kinds.tolist(), strict=True)
        return [names[place] or listed[part] or kind for place, part, kind in lines]

    @cached_property
    def category_lines(self) -> dict[str, Ints]:
        """The lines of each category. Spellings that differ only in case are one, and bare assemblies none."""
        counts = ~self.bom.is_assembly | self.processed
        spelling: dict[str, str] = {}
        named = zip(self.categories, counts.tolist(), strict=True)
        return grouped(
            [spelling.setdefault(name.casefold(), name) if counted else "" for name, counted in named]
        )

    def _by_line(self, amounts: list[tuple[Charge, Real]]) -> Floats:
        sums: Floats = np.zeros((self.bom.size, 1))
        for charge, amount in amounts:
            sums = assign_rows(sums, charge.cost.lines, sums[charge.cost.lines] + amount)
        return sums


def _are_assumed(sources: Sequence[str]) -> Flags:
    texts, places = factorised(sources)
    return np.array([is_assumed(text) for text in texts])[places]


def cost_lines(context: EstimateContext) -> Lines:
    """Raises InputError. Each stage reports all its own errors, and runs only if those before it had none."""
    with context.problems.collecting():
        quantities = read_quantities(context)
    with context.problems.collecting():
        items = find_items(context)
    context.problems.raise_errors()
    masses = weigh(context, quantities, items)
    context.problems.raise_errors()
    buying = buy(context, quantities, items, masses)
    selections = select_processes(context, Router(context, quantities, items, masses), buying)
    context.problems.raise_errors()
    lines = Lines(
        context,
        quantities,
        items,
        masses,
        buying,
        selections,
        list(charges(context, selections, quantities.needed)),
    )
    _require_in_bounds(lines)
    return lines


def _require_in_bounds(lines: Lines) -> None:
    context, amounts = lines.context, (lines.quantities.needed, lines.total, lines.tooling)
    message = "this line's quantity or cost is too large to work with."
    for amount in amounts:
        largest = np.maximum(amount.max(axis=1), -amount.min(axis=1))
        context.report(
            "too-large", ~(largest < LARGEST), lambda line: (message, context.bom.origin(line)), "error"
        )
    context.problems.raise_errors()
