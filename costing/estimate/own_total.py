"""Sets the cost of a BOM's lines beside the total that its file states."""

from dataclasses import dataclass

from costing.arrays import first
from costing.estimate.lines import Lines
from costing.formulas.display import fixed
from costing.problems import Origin

_BEYOND_THE_FILE = (
    "The lines as they are written do add up to it. The difference comes from what is worked in here: "
    "scrap, units, exchange rates, or a project's catalogues and processes."
)


@dataclass(frozen=True)
class OwnTotal:
    """A file's own total, and what its lines cost in the same currency."""

    value: float
    where: Origin
    lines: float
    agrees: bool
    cause: str  # the likeliest, if it does not agree

    @property
    def difference(self) -> str:
        gap = self.lines - self.value
        return f"its lines come to {fixed(self.lines)}, {fixed(abs(gap))} {'more' if gap > 0 else 'less'}. {self.cause}"


def own_total(lines: Lines) -> OwnTotal | None:
    """None if the file states no total, or if draws or changed prices make the lines other than the file's."""
    context, stated = lines.context, lines.bom.table.file_total
    if not stated or lines.total.shape[1] > 1 or context.prices.overridden_names():
        return None
    # The file may have added up in its own currency, or converted first.
    codes, ours = context.bom.currencies, float(lines.total.sum())
    rate = first(context.scope.exchange_rate(codes[0], stated.where)) if len(codes) == 1 else 1.0
    ours = ours if abs(ours - stated.value) <= stated.rounding else ours / rate
    agrees = abs(ours - stated.value) <= stated.rounding
    return OwnTotal(
        stated.value, stated.where, ours, agrees, "" if agrees else stated.cause or _BEYOND_THE_FILE
    )
