"""Compares each line's own total with its quantity times its price, and says what the difference looks like."""

import numpy as np

from costing.arrays import Flags, Floats, round_up
from costing.estimate.context import EstimateContext
from costing.estimate.quantities import Quantities
from costing.formulas.display import counted, price, significant

_ROUNDING = 0.05  # a gap no larger may come from a price that is shown rounded
_FEWEST_ALIKE = 3  # lines that must share a ratio to show a markup, unless they are all the lines


def differs(stated: Floats, computed: Floats) -> Flags:
    """Whether two amounts differ by more than rounding to the cent explains."""
    return np.abs(stated - computed) > 0.005 + 1e-9 * np.abs(computed) + 1e-9


def compare_totals(
    context: EstimateContext, quantities: Quantities, listed: Floats, total: Floats, pack: Floats
) -> None:
    """`listed` is the price of one of each line's unit, and `pack` its Pack size."""
    bom, each = context.bom, quantities.each
    product = listed * each
    compared = ~np.isnan(product + total) & ~(bom.is_assembly | quantities.unreadable)[:, None]
    odd = compared & differs(total, product)
    whole_packs = odd & ~differs(total, listed * pack * round_up(each / pack))
    odd &= ~whole_packs
    one_pack = odd & (each > 1) & ~differs(total, listed)
    odd &= ~one_pack
    odd &= ~_warn_of_markup(context, total[:, 0], product[:, 0], odd[:, 0], compared[:, 0])[:, None]
    figures = {
        "total": lambda line: price(total[line, 0]),
        "qty": lambda line: significant(each[line, 0], 6),
        "sum": lambda line: f"{price(listed[line, 0])} is {price(product[line, 0])}",
    }
    for among, doubt in (
        (odd, ", but {qty} x {sum}. Is the price for a pack, or the total out of date?"),
        (one_pack, ". It is the price itself, so that seems to be for one pack that holds all {qty}."),
    ):
        context.report(
            "line-total",
            among,
            "total",
            "the line's total, {total}, is counted" + doubt,
            "warning",
            **figures,
        )
    if len(lines := np.flatnonzero(whole_packs[:, 0])):
        message = (
            f"the totals of {counted(len(lines), 'line')}, such as this, are for whole packs, and are counted. "
            f"The pieces used alone would cost {price((total - product)[lines, 0].sum())} less."
        )
        context.problems.warn("whole-packs", message, bom.origin(lines[0], "total"))


def _warn_of_markup(
    context: EstimateContext, total: Floats, product: Floats, odd: Flags, compared: Flags
) -> Flags:
    """One warning for the odd totals that are one multiple of quantity x price. Gives their lines."""
    compared = compared & (product != 0)
    odd = odd & (np.abs(total - product) > np.maximum(0.01 * np.abs(product), _ROUNDING))
    lines = np.flatnonzero(odd & compared & (total != 0))
    if len(lines) < 2:
        return np.zeros_like(odd)
    ratios = total[lines] / product[lines]
    middle = np.sort(ratios)[len(ratios) // 2]
    near = lines[np.abs(ratios - middle) <= 0.01 * abs(middle)]
    largest = near[np.abs(product[near]).argmax()]  # rounding to the cent blurs its ratio least
    ratio = total[largest] / product[largest]
    alike: Flags = compared & (np.abs(total - ratio * product) <= 0.0101)
    count, is_all = int(alike.sum()), bool((alike | ~compared).all())
    if (alike & odd).sum() < _FEWEST_ALIKE and not is_all:
        return np.zeros_like(odd)
    subject = "every total is" if is_all else f"the totals of {counted(count, 'line')}, such as this, are"
    gap = float((total - product)[alike].sum())
    causes = "tax, a markup" if ratio > 1 else "a discount"
    message = (
        f"{subject} {significant(ratio)} x quantity x price, as with {causes} or another currency. "
        f"The totals are counted: they come to {price(abs(gap))} {'more' if gap > 0 else 'less'}."
    )
    context.problems.warn("line-total", message, context.bom.origin(int(alike.argmax()), "total"))
    return alike
