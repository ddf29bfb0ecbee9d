"""The ways of making each part that has several, and the volume at which a way's tools start to pay."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from costing.arrays import SLACK, first, pooled, round_up
from costing.estimate.lines import Lines
from costing.estimate.options import ProcessSelection, piece_cost, tools_needed

_MOST_STEPS = 1000  # each passes the purchase of a tool


@dataclass(frozen=True)
class Way:
    """One way of making a part, of which a unit takes `pieces`. Each tool is its cost and its life in pieces."""

    name: str
    piece: float  # with its material and its share of set-up
    tools: list[tuple[float, float]]
    pieces: float
    possible: bool = True

    @property
    def tooling(self) -> float:
        return sum(cost for cost, _ in self.tools)

    @property
    def long_run(self) -> float:
        """The cost of a unit's pieces, with the wear of the tools."""
        return self.pieces * (self.piece + sum(cost / life for cost, life in self.tools))

    def total(self, units: float) -> float:
        made = self.pieces * units
        return self.piece * made + sum(cost * first(tools_needed(made, life)) for cost, life in self.tools)

    def next_tool(self, units: float) -> float:
        """The fewest units beyond these that need one more tool."""
        lives = [life for _, life in self.tools if math.isfinite(life)]
        ends = (first(tools_needed(self.pieces * units, life)) * life / self.pieces for life in lives)
        return min((math.floor(end * (1 + SLACK)) + 1 for end in ends), default=math.inf)


@dataclass(frozen=True)
class Choice:
    """The ways of making the part of a line, and the one that is taken."""

    line: int
    ways: list[Way]
    chosen: Way

    def pays_from(self, way: Way) -> int | None:
        """The fewest units at which no other way is cheaper; None if there always is one.

        >>> printing, moulding = Way("Printing", 5, [], 1), Way("Moulding", 2, [(1000, math.inf)], 1)
        >>> Choice(0, [printing, moulding], printing).pays_from(moulding)
        334
        """
        rivals = [other for other in self.ways if other is not way and other.possible]
        return _first_cheapest(way, rivals) if way.possible and way.pieces > 0 else None


def _first_cheapest(way: Way, rivals: Sequence[Way]) -> int | None:
    units = 1.0
    for _ in range(_MOST_STEPS):
        cheaper = [rival for rival in rivals if way.total(units) > rival.total(units) * (1 + SLACK)]
        if not cheaper:
            return int(units)
        units = max(_next_chance(way, rival, units) for rival in cheaper)
        if math.isinf(units):
            break
    return None


def _next_chance(way: Way, rival: Way, units: float) -> float:
    """A dearer way catches up by its saving on each unit, or when its rival buys another tool."""
    if (way.long_run - rival.long_run) * units > rival.tooling + SLACK * rival.total(units):
        return math.inf
    saving, behind = (rival.piece - way.piece) * way.pieces, way.total(units) - rival.total(units)
    caught_up = units + first(round_up(behind / saving)) if saving > 0 else math.inf
    return min(caught_up, rival.next_tool(units))


def process_choices(lines: Lines) -> list[Choice]:
    """One for each part with alternatives, in the first draw. There are none unless a volume is given."""
    found = (
        choice
        for selection in lines.selections
        if len(selection.options) > 1
        for choice in _choices(lines, selection)
    )
    return sorted(found, key=lambda choice: choice.line)


def _choices(lines: Lines, selection: ProcessSelection) -> Iterator[Choice]:
    context, parts = lines.context, lines.bom.part_numbers[selection.lines]
    pieces = pooled(parts[:, None], lines.quantities.needed[selection.lines])
    costs = [
        piece_cost(context, option, lines.buying.price[selection.lines], pieces)
        for option in selection.options
    ]
    for at in np.unique(parts, return_index=True)[1].tolist():
        ways = [
            Way(
                option.name,
                first(cost[at]),
                [(first(step.tool[at]), first(step.life[at])) for step in option.steps if step.tool[at, 0]],
                first(pieces[at]),
                not any(beyond[at, 0] for step in option.steps for beyond, _ in step.out_of_range),
            )
            for option, cost in zip(selection.options, costs, strict=True)
        ]
        yield Choice(int(selection.lines[at]), ways, ways[selection.chosen[at, 0]])
