"""The ways in which some lines can be made, and the one that each takes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Floats, Ints, Real, or_zero, pooled, round_up
from costing.estimate.context import EstimateContext
from costing.estimate.line_rules import PROCESS_COST, SET_UP, SHARE
from costing.estimate.machining.records import Routing
from costing.estimate.processes import ProcessCost
from costing.estimate.purchase_prices import PurchasePrices
from costing.problems import InputError


@dataclass(frozen=True)
class Option:
    """One way of making some lines."""

    steps: list[ProcessCost]

    @property
    def name(self) -> str:
        return " + ".join(step.process.name for step in self.steps)

    @property
    def includes_material(self) -> bool:
        return any(step.process.includes_material for step in self.steps)


@dataclass(frozen=True)
class ProcessSelection:
    """The ways to make the lines that have one Process cell. `chosen` is each line's place among them."""

    lines: Ints
    options: list[Option]
    chosen: Ints

    def routings(self) -> Iterator[tuple[Routing, Flags]]:
        """Those of the chosen options, each with the draws in which it is."""
        for place, option in enumerate(self.options):
            for step in option.steps:
                for routing, chosen in zip(step.routings, self.chosen, strict=False):
                    if (chosen == place).any():
                        yield routing, chosen == place


def tools_needed(pieces: Real, life: Real) -> Floats:
    return np.maximum(round_up(pieces / life), 1.0)


def piece_cost(context: EstimateContext, option: Option, price: Floats, pieces: Floats) -> Floats:
    """The cost of one piece made in one way, with its material and its share of set-up, but no tooling."""
    material = 0.0 if option.includes_material else or_zero(price)
    share = SHARE(quantity=1, pieces=pieces)
    costs = (
        PROCESS_COST(running=step.piece, set_up=SET_UP(set_up=step.set_up, share=share, batch=context.batch))
        for step in option.steps
    )
    return np.asarray(material + sum(costs))


def choose(
    context: EstimateContext, options: list[Option], lines: Ints, needed: Floats, buying: PurchasePrices
) -> Ints:
    """The option that costs least over the volume, tools included, of those that can make the part."""
    chosen: Ints = np.zeros((len(lines), 1), np.intp)
    if context.volume is not None and len(options) > 1:
        pieces = pooled(context.bom.part_numbers[lines, None], needed[lines])
        totals = []
        for option in options:
            total = piece_cost(context, option, buying.price[lines], pieces) * pieces * context.volume
            for step in option.steps:
                total = total + step.tool * tools_needed(pieces * context.volume, step.life)
                for beyond, _ in step.out_of_range:
                    total = np.where(beyond, np.inf, total)
            totals.append(total)
        chosen = np.argmin(np.broadcast_arrays(*totals), axis=0)
    for place, option in enumerate(options):
        limits = [limit for step in option.steps for limit in step.out_of_range]
        if broken := [problem for beyond, problem in limits if (beyond & (chosen == place)).any()]:
            raise InputError(*broken)
    return chosen[:, :1] if (chosen == chosen[:, :1]).all() else chosen
