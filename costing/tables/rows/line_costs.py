"""Whether the figures under a bare "Price" look as if each were for a whole line, or for a pack.

A project's "Price" is always for one piece, as in its catalogues.
"""

import math

import numpy as np

from costing.arrays import Floats
from costing.tables.rows.lines import Kind, Lines

_MANY_PIECES = 4
_LONGEST_HAND_KEPT = 200  # lines; a longer list is an export, whose prices are for one piece


def may_be_line_costs(lines: Lines) -> bool:
    """Enough for a warning: much depends on it, or every price divides by its quantity."""
    prices, quantities = _figures(lines)
    several = (quantities > 1) & (quantities % 1 == 0)
    cents, pieces = np.round(prices[several] * 100).astype(int), quantities[several].astype(int)
    # A round price divides by many quantities, whatever it is the price of.
    roundness = np.where(cents % 100 == 0, 100, np.where(cents % 10 == 0, 10, 1))
    by_chance = math.prod((np.gcd(pieces, roundness) / pieces).tolist())
    return (not (cents % pieces).any() and by_chance < 0.05) or (
        len(prices) > 4 and _matters(prices, quantities)
    )


def are_likely_line_costs(lines: Lines) -> bool:
    """Enough for a question: what is bought by the dozen costs about as much as what is bought singly."""
    prices, quantities = _figures(lines)
    many = quantities >= _MANY_PIECES
    if (
        not (8 <= len(prices) <= _LONGEST_HAND_KEPT and _matters(prices, quantities))
        or many.all()
        or not many.any()
    ):
        return False
    return bool(np.median(prices[many]) >= 0.6 * np.median(prices[~many]))


def _figures(lines: Lines) -> tuple[Floats, Floats]:
    quantities = np.nan_to_num(lines.quantity, nan=1)
    priced = (
        lines.of_kind(Kind.LINE) & (lines.price > 0) & (lines.price * quantities < 1e12) & (quantities < 1e9)
    )
    priced &= not lines.region.source.in_project
    return lines.price[priced], quantities[priced]


def _matters(prices: Floats, quantities: Floats) -> bool:
    return bool((prices * quantities).sum() > 1.5 * prices.sum())
