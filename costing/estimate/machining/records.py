"""What a routing comes to, operation by operation. All is in SI: a rate is money a second."""

from dataclasses import dataclass

import numpy as np

from costing.arrays import Flags, Real
from costing.estimate.line_rules import OPERATION_COST, TIME_COST
from costing.formulas.formula import Formula
from costing.problems import Origin, Problem
from costing.project.shop import Machine, Row


@dataclass(frozen=True)
class Cell:
    """A figure that an operation took from its own row, the cutting data or its machine."""

    formula: Formula  # with any unit that it takes from its column. Its origin is the cell
    value: Real
    unit: str  # to show it in
    sizes: dict[str, Real]  # those of the workpiece that the formula names


@dataclass(frozen=True)
class Limit:
    """One check against the machine. `failure` is the warning, if it is not passed in some draw."""

    name: str
    passed: Flags
    failure: Problem | None
    demand: Real = np.nan
    capacity: Real = np.nan
    unit: str = ""


@dataclass(frozen=True)
class Cut:
    """An operation done once. What its kind does not have is NaN."""

    time: Real  # in the cut, or as given
    approach_time: Real = 0.0
    cutting_speed: Real = np.nan
    spindle_speed: Real = np.nan  # revolutions a second
    feed: Real = np.nan  # for a revolution, or for a tooth of a milling cutter
    depth_of_cut: Real = np.nan
    passes: Real = np.nan
    travel: Real = np.nan  # of one pass
    power: Real = np.nan  # at the motor
    edges: Real = 0.0  # worn out


@dataclass(frozen=True)
class Operation:
    """A row of the routing. Times and amounts are for one piece, with the row's `count` in them."""

    name: str
    kind: str | None  # None for one that has only a given time or price
    row: Row
    machine: Machine | None
    count: Real
    cells: dict[str, Cell]  # by column; `rate` and `labour_rate` add up to `rate`
    cut: Cut
    time: Real
    idle_time: Real  # approach, allowance, tool change and handling
    set_up_time: Real  # for a batch
    rate: Real
    wear: Real
    price: Real
    limits: list[Limit]
    assumed: bool

    @property
    def where(self) -> Origin:
        return self.row.origin()

    @property
    def cost(self) -> Real:
        return OPERATION_COST(
            time=self.time, idle_time=self.idle_time, rate=self.rate, wear=self.wear, price=self.price
        )

    @property
    def set_up_cost(self) -> Real:
        return TIME_COST(time=self.set_up_time, rate=self.rate)


@dataclass(frozen=True)
class Rounding:
    """The time that a machine's billing step adds to a batch."""

    machine: Machine
    operations: list[Operation]  # those that are billed so
    step: Real
    time: Real

    @property
    def cost(self) -> Real:
        return TIME_COST(time=self.time, rate=self.operations[0].rate)


@dataclass(frozen=True)
class Routing:
    """The operations of one BOM line. `pieces` of its part make a batch."""

    line: int
    pieces: Real
    operations: list[Operation]
    roundings: list[Rounding]

    @property
    def passed(self) -> bool:
        """Whether the machines can do all of it, in every draw."""
        return not any(limit.failure for operation in self.operations for limit in operation.limits)

    @property
    def piece_cost(self) -> Real:
        return sum(operation.cost for operation in self.operations)

    @property
    def set_up_cost(self) -> Real:
        """For a batch, with what billing steps add to it."""
        return sum(each.set_up_cost for each in self.operations) + sum(each.cost for each in self.roundings)
