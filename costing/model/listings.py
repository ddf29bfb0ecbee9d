"""A model's results as plain columns, which JSON, pandas and the terminal all show. With draws: the first."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from costing.arrays import Floats, Real, first, ratio
from costing.estimate.estimate import Estimate
from costing.estimate.line_rules import further_costs
from costing.estimate.lines import Lines
from costing.estimate.purchases import purchase_list
from costing.finance.appraisal import Appraisal
from costing.finance.cash_flow_rules import cash_columns
from costing.formulas.units import parse_unit
from costing.problems import Origin
from costing.sizing.steps.step import StepResult

Listing = dict[str, list[Any]]


def plain(value: Real) -> float | None:
    """The number, or None where there is none."""
    number = first(value)
    return number + 0.0 if math.isfinite(number) else None


def _column(values: Floats) -> list[float | None]:
    column = values[:, 0] + 0.0
    return (
        column.tolist()
        if np.isfinite(column).all()
        else [v if math.isfinite(v) else None for v in column.tolist()]
    )


def rows_of(listing: Listing) -> list[dict[str, Any]]:
    return [dict(zip(listing, row, strict=True)) for row in zip(*listing.values(), strict=True)]


def part_of(lines: Lines, line: int) -> str:
    """The part that a sizing step chose for a line, or else the line's own name."""
    context = lines.context
    return (
        context.catalogue.names[lines.items.parts[line, 0]]
        if lines.items.sized[line]
        else context.bom.names[line]
    )


def description_of(lines: Lines, line: int) -> str:
    bom, part = lines.bom, int(lines.items.parts[line, 0])
    own = bom.text("description")[line] or (bom.text("part")[line] if lines.items.sized[line] else "")
    return own or (lines.catalogue.item_texts("description")[part] if part >= 0 else "")


def price_origin(lines: Lines, line: int) -> Origin | None:
    """The cell that holds the price of what a line buys."""
    buying = lines.buying
    if buying.has_own_price[line]:
        return lines.bom.origin(line, buying.own.column(line))
    offer = buying.offers[line, 0]
    return lines.catalogue.origin(offer, "price") if offer >= 0 else None


def process_names(lines: Lines) -> list[str]:
    names = [""] * lines.bom.size
    for selection in lines.selections:
        options = [option.name for option in selection.options]
        for line, chosen in zip(selection.lines.tolist(), selection.chosen[:, 0].tolist(), strict=True):
            names[line] = names[line] or (options[chosen] if lines.processed[line] else "")
    return names


def line_listing(estimate: Estimate) -> Listing:
    """`total` is a line's own cost, so the column adds up to the BOM's; `rolled_up` adds what is under it."""
    lines, bom = estimate.lines, estimate.project.bom
    each, needed = range(bom.size), lines.quantities.needed
    nothing = (lines.unpriced & (lines.total[:, 0] == 0))[:, None]
    unit_price = np.where(needed == 0, lines.buying.price, ratio(lines.total, needed))
    return {
        "level": (bom.depths + 1).tolist(),
        "part": [part_of(lines, line) for line in each],
        "description": [description_of(lines, line) for line in each],
        "category": lines.categories,
        "process": process_names(lines),
        "quantity": _column(needed),
        "unit": [lines.quantities.unit(line).label for line in each],
        "unit_price": _column(np.where(nothing, np.nan, unit_price)),
        **{rule.name: _column(lines.costs[rule.name]) for rule in further_costs()},
        "total": _column(np.where(nothing, np.nan, lines.total)),
        "rolled_up": _column(lines.rolled_up),
        "tooling": _column(lines.tooling),
        "mass_kg": _column(lines.masses.finished * bom.multiplied_down(lines.quantities.each)),
        "priced": (~lines.unpriced).tolist(),
        "assumed": (lines.assumed[:, 0] != 0).tolist(),
        "where": [str(bom.name_origin(line)) for line in each],
        "price_from": [origin and str(origin) for origin in (price_origin(lines, line) for line in each)],
    }


def category_listing(estimate: Estimate) -> Listing:
    """The dearest first."""
    amounts = sorted(
        ((name, first(cost)) for name, cost in estimate.categories.items()), key=lambda pair: -pair[1]
    )
    return {"category": [name for name, _ in amounts], "total": [cost for _, cost in amounts]}


def assembly_listing(estimate: Estimate) -> Listing:
    bom = estimate.project.bom
    assemblies = np.flatnonzero(bom.is_assembly)
    return {
        "level": (bom.depths[assemblies] + 1).tolist(),
        "assembly": [bom.names[line] for line in assemblies.tolist()],
        "quantity": _column(estimate.lines.quantities.needed[assemblies]),
        "total": _column(estimate.lines.rolled_up[assemblies]),
    }


def purchase_listing(estimate: Estimate) -> Listing:
    purchases = purchase_list(estimate.lines)
    texts, numbers = (
        ("supplier", "part", "description", "unit"),
        ("needed", "ordered", "pack_size", "unit_price", "total"),
    )
    return {
        **{name: [getattr(each, name) for each in purchases] for name in texts},
        **{name: [plain(getattr(each, name)) for each in purchases] for name in numbers},
        "where": [str(each.where) for each in purchases],
    }


def period_listing(appraisal: Appraisal) -> Listing:
    """The parts of `net` are signed, and add up to it."""
    names = [*(column.name for column in cash_columns()), "depreciation", "profit"]
    series = {name: _column(appraisal.flow[name]) for name in names}
    return {"period": list(range(appraisal.plan.horizon + 1)), **series}


def check_listing(steps: Sequence[StepResult]) -> Listing:
    pairs = [(result, check) for result in steps for check in result.trial.checks]
    return {
        "step": [str(result.step.name) for result, _ in pairs],
        "part": [result.name_of("part") for result, _ in pairs],
        "name": [str(check.name) for _, check in pairs],
        "demand": [plain(check.demand) for _, check in pairs],
        "capacity": [plain(check.capacity) for _, check in pairs],
        "unit": [si_unit(check.unit) for _, check in pairs],
        "utilisation": [plain(check.utilisation) for _, check in pairs],
        "passed": [bool(np.asarray(check.passed).flat[0]) for _, check in pairs],
    }


def si_unit(unit: str) -> str:
    return str(parse_unit(unit).dimension)
