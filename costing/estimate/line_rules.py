"""The arithmetic of a BOM line. The engine works these rules out, `explain` shows them and the export writes them.

To add one, see "Adding a line rule" in docs/architecture.md.
"""

from dataclasses import dataclass
from typing import Literal

from costing.formulas.names import label_of
from costing.formulas.rules import Rule

# A count is in the line's unit, and a price is for one of that unit.
Kind = Literal["count", "price", "money", "share"]


@dataclass(frozen=True)
class LineRule(Rule):
    """A rule of a line's cost. One that `is_cost` is a term of the line's total."""

    header: str = ""
    kind: Kind = "money"
    is_cost: bool = False


@dataclass(frozen=True)
class LineInput:
    """A BOM column of plain numbers that the rules of a line use by its name."""

    name: str
    blank: Literal[0, 1]  # what an empty cell counts as
    lower: str  # its bounds, each a comparison
    upper: str
    in_words: str
    kind: Kind = "share"

    @property
    def header(self) -> str:
        return label_of(self.name)


LINE_INPUTS = [
    LineInput("scrap", 0, ">=0", "<1", "from 0 to under 100 %"),
]

# The rules of every line, for one machine. Besides the inputs and each other, they can use:
#   qty         the line's Qty, for one of its parent
#   assemblies  the parent's quantity. The walk down the tree needs `quantity` to be proportional to it
#   unit_price  the price of one of the unit that it is quoted for, in the project's currency
#   size        how many of that unit one of the line's takes
#   pays        0 where a process has the material in its own cost, else 1
#   lump_sum    1 where the line has a `line_total` of its own but a Qty of zero, else 0
#   processing  what the line's processes cost
LINE_RULES = [
    LineRule("quantity", "qty * (1 + scrap) * assemblies", "Qty for a unit", "count"),
    LineRule("price", "size * unit_price", "Unit price", "price"),
    LineRule(
        "purchase", "pays * if(lump_sum, line_total * assemblies, quantity * price)", "Purchase", is_cost=True
    ),
]

# A line's own total as a price. That of a quoted price is in project/prices.py, as sizing needs it too.
PRICE_BY_TOTAL = Rule("unit_price", "if(qty, line_total / qty, 0)")

# One piece.
MASS_OF_VOLUME = Rule("mass", "volume * density")
VOLUME_OF_MASS = Rule("volume", "mass / density")
MASS_IN_PARENT = Rule("mass", "mass * qty")
MATERIAL_PRICE = Rule("material_price", "if(stock_mass, material_cost / stock_mass, 0)")

# One process of a line, for one machine. The lines of a part, which take `pieces` in all, share set-up and tool.
SHARE = Rule("share", "if(pieces, quantity / pieces, 0)")
RUNNING = Rule("running", "piece_cost * quantity")
SET_UP = Rule("set_up", "set_up * share / batch")
PROCESS_COST = Rule("cost", "running + set_up")
TOOLING = Rule("tooling", "tool_cost * tool_share * share")

# One operation of a routing, for one piece.
CUTTING_TIME = Rule("time", "count * passes * travel / (feed * teeth * spindle_speed / rev)")
REPEATED = Rule("repeated", "once * count")
OPERATION_COST = Rule("cost", "(time + idle_time) * rate + wear + price")

# One machine of a routing, for a batch. Its time may be billed in whole steps.
TIME_COST = Rule("cost", "time * rate")
BATCH_TIME = Rule("batch_time", "set_up_time + pieces * (time + idle_time)")
ADDED_TIME = Rule("added_time", "if(step, max(ceil(batch_time, step) - batch_time, 0), 0)")


def line_rules() -> dict[str, LineRule]:
    """By name, and last the line's own `total`, which leaves out the lines under it."""
    total = LineRule("total", " + ".join([*bought_costs(), "processing"]), "Line cost")
    return {rule.name: rule for rule in (*LINE_RULES, total)}


def bought_costs() -> list[str]:
    """The terms of a line's total, but for its processes."""
    return [rule.name for rule in LINE_RULES if rule.is_cost]


def further_costs() -> list[LineRule]:
    """Those besides the purchase. Each has a column of its own where lines are listed."""
    return [rule for rule in LINE_RULES if rule.is_cost and rule.name != "purchase"]
